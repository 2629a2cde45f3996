"""The symbolic route for limits.

With a parameter in it, sympy gives the limit for a general value, which may be wrong for a special one, or on a cut.
So those are taken here by a few rules, each of which holds for all values. Limits without a parameter are sympy's: the
numerical route then tries the only case there is.
"""

import sympy
from sympy import Dummy, oo

from . import Expr
from .algebra import NOT_FINITE, is_regular, is_zero
from .signs import is_positive, never_vanishes

#: Every limit is put as one for v → 0 from above.
_V = Dummy("v", positive=True)
_MOST_DERIVATIVES = 6
_SETTLING = sympy.exp, sympy.atan, sympy.tanh, sympy.erf, sympy.erfc, sympy.Si


def limit(expression: Expr, variable: Expr, point: Expr, side: int) -> Expr:
    """The finite limit from one side, which for ±∞ is the only one; None if it is not shown."""
    near = sympy.sign(point) / _V if point in (oo, -oo) else point + side * _V
    plain = expression.subs(variable, near)
    value = _limit(plain)
    return _limit(sympy.powsimp(sympy.factor(plain))) if value is None else value


def _limit(expression: Expr) -> Expr:
    if not expression.has(_V):
        return expression
    if expression.free_symbols == {_V}:
        value = sympy.limit(expression, _V, 0)
        return None if value.has(sympy.Limit, *NOT_FINITE) else value
    rules = _by_continuity, _part_by_part, _by_decay, _by_lhopital, _once_expanded
    return next((value for rule in rules if (value := rule(expression)) is not None), None)


def _by_continuity(expression: Expr) -> Expr:
    return expression.subs(_V, 0) if is_regular(expression, {_V: sympy.S.Zero}) else None


def _part_by_part(expression: Expr) -> Expr:
    parts = [_limit(part) for part in expression.args]
    if all(part is not None for part in parts):
        outer = expression.func(*parts, evaluate=False)
        if expression.is_Pow and parts[0] == 0 and is_positive(parts[1]):
            return sympy.S.Zero
        if expression.is_Pow and expression.exp.has(_V) and not is_positive(parts[0]):
            return None
        return expression.func(*parts) if parts and is_regular(outer, {}) else None
    if isinstance(expression, _SETTLING) and (way := _way_to_infinity(expression.args[0])):
        value = expression.func(way * oo)
        return value if value.is_finite else None
    return None


def _way_to_infinity(expression: Expr) -> int:
    """+1 or −1 if it is real and grows like a power of 1/v; else 0."""
    if not expression.is_real:
        return 0
    for power in (1, 2, sympy.S.Half, 3, 4):
        leading = _limit(sympy.factor(expression * _V**power))
        if leading is not None and (is_positive(leading) or is_positive(-leading)):
            return 1 if is_positive(leading) else -1
    return 0


def _by_decay(expression: Expr) -> Expr:
    """Zero, if an exponential beats a power, or a power beats what is bounded."""
    factors = sympy.Mul.make_args(sympy.powsimp(expression))
    for index, factor in enumerate(factors):
        others = factors[:index] + factors[index + 1 :]
        if isinstance(factor, sympy.exp) and _way_to_infinity(sympy.re(factor.args[0])) < 0:
            if all(_is_moderate(other, may_grow=True) for other in others):
                return sympy.S.Zero
        elif others and _limit(factor) == 0 and all(_is_moderate(other, may_grow=False) for other in others):
            return sympy.S.Zero
    return None


def _is_moderate(expression: Expr, *, may_grow: bool) -> bool:
    """Bounded; or, if it may grow, bounded by a power of 1/v."""
    base, power = expression.as_base_exp()
    if may_grow and base == _V and power.is_real and not power.has(_V):
        return True
    if isinstance(expression, sympy.sin | sympy.cos) and expression.args[0].is_real:
        return True
    if expression.is_Add or expression.is_Mul:
        return all(_is_moderate(part, may_grow=may_grow) for part in expression.args)
    if power.is_Integer and power > 1:
        return _is_moderate(base, may_grow=may_grow)
    return _limit(expression) is not None


def _by_lhopital(expression: Expr) -> Expr:
    """For a ratio of functions that are analytic at 0, whose denominator's first term is never zero."""
    top, bottom = sympy.together(expression).as_numer_denom()
    for _ in range(_MOST_DERIVATIVES):
        values = _by_continuity(top), _by_continuity(bottom)
        if None in values:
            return None
        if never_vanishes(values[1]):
            return values[0] / values[1]
        if not all(map(is_zero, values)):
            return None
        top, bottom = top.diff(_V), bottom.diff(_V)
    return None


def _once_expanded(expression: Expr) -> Expr:
    terms = sympy.Add.make_args(sympy.expand_mul(expression, deep=False))
    if len(terms) < 2 or expression.is_Add:
        return None
    limits = list(map(_limit, terms))
    return None if None in limits else sympy.Add(*limits)
