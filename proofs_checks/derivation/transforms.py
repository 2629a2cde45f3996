"""An integral or a series that is a Stieltjes transform equals a formula, if its measure is that formula's."""

from collections.abc import Iterator

import sympy
from sympy import oo

from precise_stieltjes.arithmetic.effort import within_steps
from precise_stieltjes.from_model.formula_text import S

from ..checker import Expr
from ..checker.algebra import OPERATORS, STEPS_FOR_A_SEARCH, is_regular
from ..checker.allowed import in_order
from ..checker.assumptions import bearing_on
from ..checker.closed_forms import closed_form
from ..checker.signs import is_real, never_vanishes
from . import X
from .deriving import measured, rules_behind, verdict_on
from .identities import normal, same
from .parts import Measure, between, sign_of


def rules_that_show(gap: Expr) -> tuple[str, ...]:
    """The rules by which it is zero; none if that is not shown."""
    operators = gap.atoms(*OPERATORS)
    if len(operators) != 1 or not all(symbol.is_real for symbol in gap.free_symbols):
        return ()
    (operator,), unknown = operators, sympy.Dummy()
    if not isinstance(operator, sympy.Integral | sympy.Sum) or [len(each) for each in operator.limits] != [3]:
        return ()
    linear = gap.xreplace({operator: unknown})
    if (factor := linear.diff(unknown)).has(unknown) or not never_vanishes(factor):
        return ()
    value = -linear.subs(unknown, 0) / factor
    for formula, weight, place in within_steps(STEPS_FOR_A_SEARCH, lambda: list(_readings(operator, value))) or ():
        measure = measured(formula)[0] if verdict_on(formula).proof else None
        agrees = _is_the_family if isinstance(operator, sympy.Sum) else _is_the_cut
        if measure and measure.constant == 0 and agrees(measure, weight, place, *operator.limits[0]):
            return rules_behind(formula, with_measure=True)
    return ()


def _readings(operator: Expr, value: Expr) -> Iterator[tuple[Expr, Expr, Expr]]:
    """With s for a symbol or for its square: the value, and the weight and place of each term weight/(s + place)."""
    index, *ends = operator.limits[0]
    for x in in_order(operator.free_symbols):
        is_free = x.is_positive and not bearing_on({x}) and not any(end.has(x) for end in ends)
        if is_free and all(other.name != "s" for other in (operator.free_symbols | value.free_symbols | {index}) - {x}):
            for root in (X, sympy.sqrt(X)):
                outside, term = sympy.factor(operator.function.subs(x, root)).as_independent(index, as_Add=False)
                slope = sympy.factor((1 / term).diff(X))
                if slope != 0 and not slope.has(X):
                    constant, varying = outside.as_independent(X, as_Add=False)
                    formula = (value.subs(x, root) / varying).xreplace({X: S})
                    yield formula, constant / slope, sympy.cancel((1 / term).subs(X, 0) / slope)


def _is_the_family(measure: Measure, weight: Expr, place: Expr, index: Expr, first: Expr, last: Expr) -> bool:
    if measure.cuts or len(measure.poles) != 1 or last != oo or not first.is_Integer:
        return False
    pole, residue, condition, k = measure.poles[0]
    if k is None or condition is not sympy.true or k in (weight * place).free_symbols - {index}:
        return False
    return same(place.subs(index, k + first - 1), -pole) and same(weight.subs(index, k + first - 1), residue)


def _is_the_cut(measure: Measure, weight: Expr, place: Expr, variable: Expr, low: Expr, high: Expr) -> bool:
    """By substitution: as v runs over (0, ∞), the place must run once over the cut."""
    v = sympy.Dummy("v", positive=True)
    if measure.poles or len(measure.cuts) != 1 or not (low == -oo or is_real(low)):
        return False
    inside = sympy.log(v) if (low, high) == (-oo, oo) else between(low, high, v)
    path, (cut,) = sympy.factor(place.subs(variable, inside)), measure.cuts
    way = sign_of(sympy.factor(path.diff(v))) if is_regular(path, {}) else 0
    if not way or sign_of(sympy.factor(inside.diff(v))) != 1:
        return False
    for end, point in zip(cut[:2], (0, oo)[::way], strict=True):
        found = closed_form(sympy.Limit(1 / path if end == oo else path, v, point))
        if found.has(sympy.Limit) or not same(found, sympy.S.Zero if end == oo else end):
            return False
    derived = cut.density.subs(measure.variable, path) * way * path.diff(v)
    return same(normal(derived), normal(weight.subs(variable, inside) * inside.diff(v)))
