"""The rules of sectors. Each builds a function from its premises, and says which sector that has, and on what terms.

Each is the claim `sector.NAME` in the ledger, or for an atom `atom.NAME`.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import sympy
from sympy import I, S, oo

from ..checker import Expr
from ..checker.assumptions import Condition
from ..checker.closed_forms import closed_form
from ..checker.limits import tends_to_infinity
from ..checker.signs import holds, is_positive, is_real
from . import StuckError, X
from .atoms import Atom, spelled
from .sectors import FALLING, OFF_THE_CUT, RISING, Sector, hull

#: The root in a rational function of a root; and its real and imaginary parts.
W, _ACROSS, _UP = sympy.symbols("w x y", positive=True, cls=sympy.Dummy)


class Conclusion(NamedTuple):
    formula: Expr
    sector: Sector
    needs: Sequence[Condition] = ()


@dataclass(frozen=True, eq=False)
class Proof:
    rule: str
    premises: tuple["Proof", ...]
    #: What the rule takes besides: a constant, an exponent, an atom or another form.
    detail: Expr
    formula: Expr
    sector: Sector
    needs: Sequence[Condition] = ()


def _require(is_so: object, what: str) -> None:
    if not is_so:
        raise StuckError(what)


def constant(value: Expr) -> Conclusion:
    _require(not value.has(X), "it is no constant")
    return Conclusion(value, Sector(S.Zero, S.Zero, not is_positive(value)), [Condition(value)])


def variable(_: Expr) -> Conclusion:
    return Conclusion(X, Sector(S.One, S.One))


def product(_: Expr, *factors: Proof) -> Conclusion:
    """Arguments add."""
    lows, highs, may_vanish = zip(*(factor.sector for factor in factors), strict=True)
    sector = Sector(sympy.Add(*lows), sympy.Add(*highs), any(may_vanish))
    return Conclusion(sympy.Mul(*(factor.formula for factor in factors)), sector)


def power(exponent: Expr, base: Proof) -> Conclusion:
    """arg fᵖ = p·arg f, so long as f stays off the negative axis."""
    _require(is_real(exponent) and not exponent.has(X), "the exponent is no real constant")
    needs = [] if exponent.is_Integer else base.sector.inside(OFF_THE_CUT)
    needs += [Condition(exponent, True)] * base.sector.may_vanish
    sector = base.sector.times(exponent)._replace(may_vanish=base.sector.may_vanish)
    return Conclusion(base.formula**exponent, sector, needs)


def _convex_hull(parts: Sequence[Proof], may_vanish: bool) -> tuple[Sector, list[Condition]]:
    sector = hull((end for part in parts for end in part.sector[:2]), may_vanish)
    return sector, [Condition(1 - (sector.high - sector.low))]


def sum_of(_: Expr, *terms: Proof) -> Conclusion:
    """A cone narrower than a half-plane holds the sums of its points."""
    may_vanish = all(term.sector.may_vanish for term in terms)
    return Conclusion(sympy.Add(*(term.formula for term in terms)), *_convex_hull(terms, may_vanish))


def limit_at(formula: Expr, point: Expr) -> Expr:
    """At 0 or at ∞, along the positive axis; None unless it is shown to be finite."""
    value = closed_form(sympy.Limit(spelled(formula), X, point))
    if not value.has(sympy.Limit):
        return value
    bounds = (closed_form(sympy.Limit(bound, X, point)) for bound in _upper_bounds(spelled(formula)))
    return S.Zero if any(bound == 0 for bound in bounds) else None


def _upper_bounds(formula: Expr) -> Iterator[Expr]:
    """On its size, with one term for a divisor of positive terms; for when no term is known to outgrow the others."""
    factors = sympy.Mul.make_args(sympy.together(formula))
    for factor in factors:
        base, exponent = factor.as_base_exp()
        if base.is_Add and base.has(X) and is_positive(-exponent) and all(map(is_positive, base.args)):
            rest = sympy.Mul(*(other for other in factors if other is not factor))
            yield from (rest * term**exponent for term in base.args)


def _monotone(formula: Expr, sector: Sector) -> Conclusion:
    """A function with the imaginary part of that sector has the sector, if it is not negative where it is least."""
    least, greatest = (oo, S.Zero) if sector == FALLING else (S.Zero, oo)
    floor = limit_at(formula, least)
    _require(floor is not None, f"its limit at {least} was not found")
    if is_positive(floor):
        return Conclusion(formula, sector, [Condition(floor)])
    top = limit_at(formula, greatest)
    is_never_zero = tends_to_infinity(spelled(formula), X, greatest) if top is None else is_positive(top)
    return Conclusion(formula, sector._replace(may_vanish=not is_never_zero), [Condition(floor)])


def _class_of(proof: Proof) -> Sector:
    found = next((each for each in (FALLING, RISING) if all(map(holds, proof.sector.inside(each)))), None)
    if found is None:
        raise StuckError("its imaginary part may take both signs")
    return found


def shift(value: Expr, function: Proof) -> Conclusion:
    """f + c, for a real c of either sign."""
    _require(is_real(value) and not value.has(X), "the shift is no real constant")
    return _monotone(function.formula + value, _class_of(function))


def reflection(value: Expr, function: Proof) -> Conclusion:
    """c − f."""
    _require(is_real(value) and not value.has(X), "it is taken from no real constant")
    return _monotone(value - function.formula, RISING if _class_of(function) == FALLING else FALLING)


def _composed(outer: Sector, inner: Sector) -> Sector:
    _require(not inner.may_vanish, "the argument may be zero")
    return hull((a * b for a in outer[:2] for b in inner[:2]), outer.may_vanish)


def composition(_: Expr, outer: Proof, inner: Proof) -> Conclusion:
    formula = outer.formula.xreplace({X: inner.formula})
    return Conclusion(formula, _composed(outer.sector, inner.sector), inner.sector.inside(OFF_THE_CUT))


def atom(call: Atom, w: Proof) -> Conclusion:
    """The composition of an atom, or of z times it, with z = w^power."""
    _, order, times_z = call.args
    _require(not order.has(X) and times_z in (0, 1), "its order depends on s")
    z = w.sector.times(call.power)._replace(may_vanish=w.sector.may_vanish)
    sector = _composed(RISING if times_z else FALLING, z)
    return Conclusion(call.func(w.formula, order, times_z), sector, [*z.inside(OFF_THE_CUT), *call.needs(order)])


def root(detail: Expr) -> Conclusion:
    """A rational function of w = √(s + b), by its imaginary part in the quadrant that w covers."""
    rational, b = detail
    _require(not detail.has(X) and not b.has(W) and rational.is_rational_function(W), "it is not rational in a root")
    top, bottom = rational.as_numer_denom()
    _require(all(is_real(c) for part in (top, bottom) for c in sympy.Poly(part, W).coeffs()), "it is not real")
    turned = sympy.expand(top.subs(W, _ACROSS - I * _UP) * bottom.subs(W, _ACROSS + I * _UP))
    on_the_axis = [Condition(part.subs(W, sympy.sqrt(X + b)), True) for part in (top, bottom)]
    needs = [Condition(b), *on_the_axis, Condition(sympy.expand(turned.coeff(I) / _UP))]
    return Conclusion(rational.subs(W, sympy.sqrt(X + b)), FALLING, needs)


def bridge(_: Expr, along: Proof, across: Proof, load: Proof) -> Conclusion:
    """The impedance of a loaded lattice is a sum of its three impedances, with weights that are squared moduli."""
    _require(not any(part.sector.may_vanish for part in (along, across, load)), "an arm may be zero")
    a, b, z = along.formula, across.formula, load.formula
    return Conclusion((2 * a * b + z * (a + b)) / (a + b + 2 * z), *_convex_hull([along, across, load], False))


def rewriting(form: Expr, function: Proof) -> Conclusion:
    """Functions that agree for s > 0 have one continuation. `replay` checks that they do."""
    return Conclusion(form, function.sector)


RULES: dict[str, Callable[..., Conclusion]] = {
    rule.__name__.removesuffix("_of"): rule
    for rule in (constant, variable, product, power, sum_of, shift, reflection, composition, atom, root, bridge)
} | {"rewriting": rewriting}
