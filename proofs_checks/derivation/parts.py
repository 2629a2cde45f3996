"""What a derivation finds: f(s) = constant + Σ residue/(s − pole) + Σ ∫ density(t)/(s + t) dt, and how."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import sympy

from precise_stieltjes.arithmetic.effort import within_steps

from ..checker import Expr
from ..checker.evaluation import evaluate
from ..checker.signs import is_positive
from .identities import normal

_STEPS_TO_RATIONALISE = 200_000


class Pole(NamedTuple):
    pole: Expr
    residue: Expr
    condition: Expr = sympy.true
    index: Expr = None


class Cut(NamedTuple):
    low: Expr
    high: Expr
    density: Expr


@dataclass(frozen=True)
class Measure:
    """`Derivation` describes its fields, and those of its poles and cuts."""

    constant: Expr
    poles: Sequence[Pole]
    cuts: Sequence[Cut]
    mass: Expr
    variable: Expr
    other_sheet: Sequence[Pole] = ()


class Step(NamedTuple):
    """`Derivation` describes its fields."""

    rule: str
    text: str
    formulas: Sequence[Expr] = ()


@dataclass
class Workings:
    """The parts of a measure as they are found, in these symbols."""

    variable: Expr
    index: Expr
    poles: list[Pole] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    other_sheet: list[Pole] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)

    def say(self, rule: str, text: str, *formulas: Expr) -> None:
        self.steps.append(Step(f"measure.{rule}", text, formulas))


def equation(left: Expr, right: Expr) -> Expr:
    return sympy.Eq(sympy.Symbol(left) if isinstance(left, str) else left, right, evaluate=False)


def unused_name(name: str, symbols: Iterable[Expr]) -> str:
    """With a number after it, if one of these has that name."""
    taken = {symbol.name for symbol in symbols}
    return next(each for k in range(len(taken) + 1) if (each := f"{name}{k or ''}") not in taken)


def between(low: Expr, high: Expr, v: Expr) -> Expr:
    """It runs from a finite `low` to `high` as v runs over (0, ∞)."""
    return low + v if high == sympy.oo else (low + high * v) / (1 + v)


def sign_of(value: Expr) -> int:
    """Or 0, if it is not shown to be one and the same."""
    if not value.free_symbols:
        ball = evaluate(value, {}).ball
        return (ball.real > 0) - (ball.real < 0) if ball.imag.is_zero() else 0
    return 1 if is_positive(value) else -1 if is_positive(-value) else 0


def tidy(formula: Expr) -> Expr:
    """The shortest of a few equal forms."""
    if formula.has(sympy.CRootOf, sympy.Piecewise, sympy.oo):
        return formula
    factored = sympy.factor(formula)
    forms = [sympy.powsimp(factored), factored, sympy.powsimp(formula), sympy.factor(normal(formula))]
    roots = [power for power in formula.atoms(sympy.Pow) if power.exp.is_Rational and power.exp.q == 2]
    if 0 < len({root.base for root in roots}) <= 2 and not formula.atoms(sympy.Function):
        rationalised = within_steps(_STEPS_TO_RATIONALISE, lambda: sympy.radsimp(factored)) or factored
        forms += [sympy.expand(formula), sympy.factor(sympy.expand(formula))]
        # A conjugate that may vanish would leave 0/0.
        forms += [sympy.factor(sympy.expand(rationalised))] * bool(sign_of(sympy.denom(rationalised)))
    return min(forms, key=_length)


def _length(formula: Expr) -> int:
    """A fraction inside a sum counts heavily, since it is set as one inside another."""
    terms = (term for part in formula.atoms(sympy.Add) for term in part.args)
    return int(sympy.count_ops(formula)) + 3 * sum(not term.as_coeff_Mul()[0].is_Integer for term in terms)
