"""The checker of proofs. It trusts the rules, and nothing that the search says."""

from collections.abc import Iterator, Sequence
from itertools import product

import sympy
from sympy import I, S

from precise_stieltjes.from_model.formula_text import S as VARIABLE

from ..checker import Expr
from ..checker.allowed import in_order
from ..checker.signs import holds
from . import StuckError, X
from .identities import HYPERBOLIC, same
from .numbers import Guide
from .rules import RULES, Proof
from .sectors import FALLING, OFF_THE_CUT, Sector

_ONE_VALUED = *HYPERBOLIC, sympy.exp, sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.erf, sympy.erfc, sympy.gamma
_WITH_AN_ORDER = sympy.besseli, sympy.besselj, sympy.besselk, sympy.expint
_MOST_IMAGINARY_ROOTS = 3


def on_the_axis(formula: Expr) -> Expr:
    return formula.xreplace({VARIABLE: X})


def without_imaginary_roots(formula: Expr) -> Expr:
    """√(−z) is ±i√z. Where the sign makes no difference, as in tan(√(−s))/√(−s), that takes its place."""
    roots = [power for power in formula.atoms(sympy.Pow) if (2 * power.exp).is_odd and power.has(VARIABLE)]
    bases = in_order({root.base for root in roots if on_the_axis(root.base).is_negative})
    if not 0 < len(bases) <= _MOST_IMAGINARY_ROOTS:
        return formula
    forms = set()
    for units in product((I, -I), repeat=len(bases)):
        unit = dict(zip(bases, units, strict=True))
        chosen = (root for root in roots if root.base in unit)
        forms.add(formula.xreplace({r: unit[r.base] ** (2 * r.exp) * (-r.base) ** r.exp for r in chosen}))
    return forms.pop() if len(forms) == 1 else formula


def branch_arguments(formula: Expr) -> Iterator[tuple[Expr, Sector]]:
    """The argument of each function that has a cut, on the axis, and the sector that keeps it off that cut."""
    if formula == VARIABLE or not formula.has(VARIABLE):
        return
    if formula.is_Pow and not formula.exp.is_Integer:
        yield on_the_axis(formula.base), OFF_THE_CUT
    elif isinstance(formula, sympy.log) and len(formula.args) == 1:
        yield on_the_axis(formula.args[0]), OFF_THE_CUT
    elif isinstance(formula, sympy.atan):
        yield on_the_axis(formula.args[0]), OFF_THE_CUT.times(S.Half)
    elif isinstance(formula, _WITH_AN_ORDER) and not formula.args[0].has(VARIABLE):
        if not (formula.args[0].is_Integer and isinstance(formula, sympy.besseli | sympy.besselj)):
            yield on_the_axis(formula.args[1]), OFF_THE_CUT
    elif not (formula.is_Add or formula.is_Mul or formula.is_Pow or isinstance(formula, _ONE_VALUED)):
        raise StuckError(f"no rule covers {formula}")
    for part in formula.args:
        yield from branch_arguments(part)


def steps_of(proofs: Sequence[Proof]) -> list[Proof]:
    """Each once, and after its premises."""
    ordered: dict[Proof, None] = {}

    def visit(proof: Proof) -> None:
        if proof not in ordered:
            for premise in proof.premises:
                visit(premise)
            ordered[proof] = None

    for proof in proofs:
        visit(proof)
    return list(ordered)


def replay(formula: Expr, proof: Proof, of_arguments: Sequence[Proof], numbers: Guide) -> None:
    """Raise StuckError unless these show that the formula, with its principal branches, is a Stieltjes function.

    `proof` shows it for the continuation from s > 0. The others show that no argument meets a cut, from the inside
    out; so the formula is that continuation.
    """
    plain = without_imaginary_roots(formula)
    for step in steps_of([proof, *of_arguments]):
        _check(step, numbers)
    if not _shows(proof, on_the_axis(plain), FALLING):
        raise StuckError("the proof ends in another statement")
    for argument, sector in branch_arguments(plain):
        if not any(_shows(each, argument, sector) and not each.sector.may_vanish for each in of_arguments):
            raise StuckError(f"{argument} may meet a cut")


def _shows(proof: Proof, formula: Expr, sector: Sector) -> bool:
    return proof.formula == formula and all(map(holds, proof.sector.inside(sector)))


def _check(step: Proof, numbers: Guide) -> None:
    formula, sector, needs = RULES[step.rule](step.detail, *step.premises)
    if (formula, sector) != (step.formula, step.sector) or not all(map(holds, needs)):
        raise StuckError(f"the rule {step.rule} does not give {step.formula}")
    if step.rule == "rewriting":
        before = step.premises[0].formula
        if numbers.tells_apart(before, formula) or not same(before, formula):
            raise StuckError(f"{formula} was not shown to be {before}")
