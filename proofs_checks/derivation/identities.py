"""One form for what can be written in many, and whether two formulas are one function for s > 0."""

from functools import lru_cache

import sympy
from sympy import besseli, besselk

from ..checker import Expr
from ..checker.algebra import cancels, is_zero
from ..checker.allowed import in_order
from .atoms import spelled

HYPERBOLIC = sympy.sinh, sympy.cosh, sympy.tanh, sympy.coth
_MOST_RECURRENCES = 8


@lru_cache(maxsize=4096)
def normal(formula: Expr) -> Expr:
    """With arguments and radicands factored, and a power of a product of positive factors taken factor by factor."""
    if not formula.args or not isinstance(formula, sympy.Expr):
        return formula
    parts = [normal(part) for part in formula.args]
    if formula.is_Pow and not formula.exp.is_Integer:
        factors = sympy.Mul.make_args(sympy.factor(parts[0]))
        rest = sympy.Mul(*(factor for factor in factors if not factor.is_positive))
        return sympy.Mul(*(factor ** parts[1] for factor in factors if factor.is_positive)) * rest ** parts[1]
    return formula.func(*(map(sympy.factor, parts) if formula.is_Function else parts))


def by_two_orders(formula: Expr, lower: Expr) -> Expr:
    """With each Bessel function of the kind and argument of `lower` in terms of that one and the next above it."""
    kind, (base, w) = type(lower), lower.args
    way = -1 if kind is besseli else 1

    def of(steps: int) -> Expr:
        if steps > 1:
            return of(steps - 2) + way * 2 * (base + steps - 1) / w * of(steps - 1)
        if steps < 0:
            return of(steps + 2) - way * 2 * (base + steps + 1) / w * of(steps + 1)
        return kind(base + steps, w)

    calls = {call: call.order - base for call in formula.atoms(kind) if call.argument == w}
    return formula.xreplace({call: of(n) for call, n in calls.items() if n.is_Integer and abs(n) <= _MOST_RECURRENCES})


def same(left: Expr, right: Expr) -> bool:
    """False means "not shown"."""
    gap = spelled(left) - spelled(right)
    if gap == 0:
        return True
    plain = normal(normal(gap).replace(sympy.erf, lambda z: 1 - sympy.erfc(z)))
    for call in in_order(plain.atoms(besseli, besselk)):
        plain = by_two_orders(plain, call) if plain.has(call) else plain
    plain = plain.replace(lambda part: isinstance(part, HYPERBOLIC), lambda call: call.rewrite(sympy.exp))
    return cancels(sympy.expand_log(plain)) or is_zero(gap)
