"""The signs that an expression can have, by the rules for sums, products and powers. Only its symbols are asked."""

from functools import lru_cache, reduce
from typing import TypeAlias

import sympy

from . import Expr

#: Some of −1, 0 and 1, wherever the expression is defined; None unless it is shown to be real.
Signs: TypeAlias = frozenset[int] | None

POSITIVE, NOT_NEGATIVE, ANY = frozenset({1}), frozenset({0, 1}), frozenset({-1, 0, 1})
_KEEP_THE_SIGN = sympy.atan, sympy.tanh, sympy.sinh, sympy.asinh, sympy.erf, sympy.sign, sympy.conjugate
_REAL_ON_THE_REAL_LINE = sympy.sin, sympy.cos, sympy.tan, sympy.floor, sympy.ceiling, sympy.Max, sympy.Min


def within(signs: Signs, allowed: frozenset[int]) -> bool:
    return signs is not None and signs <= allowed


@lru_cache(maxsize=20_000)
def plain_signs(expression: Expr) -> Signs:
    if expression.is_Atom:
        if not expression.is_real:
            return None
        excluded = {-1: expression.is_nonnegative, 0: expression.is_nonzero, 1: expression.is_nonpositive}
        return frozenset(sign for sign in ANY if not excluded[sign])
    if isinstance(expression, sympy.Abs):
        inner = plain_signs(expression.args[0])
        return NOT_NEGATIVE if inner is None else frozenset(map(abs, inner))
    if isinstance(expression, sympy.re | sympy.im | sympy.arg):
        return ANY
    if not (expression.is_Add or expression.is_Mul or expression.is_Pow or expression.is_Function):
        return None
    found = [plain_signs(part) if isinstance(part, sympy.Expr) else None for part in expression.args]
    parts = [signs for signs in found if signs is not None]
    if len(parts) < len(found):
        return None
    if expression.is_Add:
        return reduce(_of_a_sum, parts)
    if expression.is_Mul:
        return reduce(lambda left, right: frozenset(a * b for a in left for b in right), parts)
    return _of_a_power(parts[0], expression.exp) if expression.is_Pow else _of_a_function(expression, parts)


def _of_a_sum(left: frozenset[int], right: frozenset[int]) -> frozenset[int]:
    return frozenset().union(*(ANY if a * b < 0 else {a or b} for a in left for b in right))


def _of_a_power(base: frozenset[int], exponent: Expr) -> Signs:
    if base <= POSITIVE:
        return POSITIVE
    if exponent.is_Rational and (exponent.is_Integer or base <= NOT_NEGATIVE):
        signs = frozenset(sign ** abs(exponent.p) for sign in base)
        return signs - {0} if exponent < 0 else signs
    return NOT_NEGATIVE if base <= NOT_NEGATIVE else ANY if exponent.is_integer else None


def _of_a_function(call: Expr, arguments: list[frozenset[int]]) -> Signs:
    if isinstance(call, sympy.exp | sympy.cosh | sympy.erfc):
        return POSITIVE
    if isinstance(call, _KEEP_THE_SIGN):
        return arguments[0]
    if isinstance(call, sympy.gamma | sympy.factorial):
        return POSITIVE if arguments[0] <= (POSITIVE if isinstance(call, sympy.gamma) else NOT_NEGATIVE) else ANY
    if isinstance(call, sympy.log):
        return ANY if all(signs <= NOT_NEGATIVE for signs in arguments) else None
    return ANY if isinstance(call, _REAL_ON_THE_REAL_LINE) else None
