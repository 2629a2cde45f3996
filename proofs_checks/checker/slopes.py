"""What a derivative shows: that a function is constant, or that it rises from a value that is not negative."""

import sympy

from . import Expr
from .algebra import NOT_FINITE, OPERATORS, is_regular, is_zero
from .assumptions import assuming_only
from .plain_signs import plain_signs
from .signs import is_nonnegative, is_positive

_MOST_DERIVATIVES = 4


@assuming_only(())  # the path to the one point may leave the range that is assumed
def is_constantly_zero(expression: Expr) -> bool:
    """If it is smooth, has no slope, and is zero at one point of a connected domain."""
    domains = {symbol: plain_signs(symbol) for symbol in expression.free_symbols}
    if not domains or expression.has(*OPERATORS) or any(signs in (None, {0}, {-1, 1}) for signs in domains.values()):
        return False
    # Whole numbers are let run through the reals between them.
    reals = {symbol: sympy.Dummy(**{_KINDS[signs or frozenset()]: True}) for symbol, signs in domains.items()}
    function = expression.xreplace(reals)
    if not is_regular(function, {}) or not all(is_zero(function.diff(variable)) for variable in reals.values()):
        return False
    return is_zero(function.subs({variable: -1 if variable.is_nonpositive else 1 for variable in reals.values()}))


_KINDS = {
    frozenset({1}): "positive",
    frozenset({0, 1}): "nonnegative",
    frozenset({-1}): "negative",
    frozenset({-1, 0}): "nonpositive",
    frozenset({-1, 0, 1}): "real",
}


@assuming_only(())
def rises_from_zero(expression: Expr) -> bool:
    """Whether a function of one positive symbol is positive, since it and some derivatives start at 0 or above."""
    if len(expression.free_symbols) != 1 or expression.has(*OPERATORS):
        return False
    (symbol,) = expression.free_symbols
    if not is_positive(symbol):
        return False
    x = sympy.Dummy(positive=True)
    function = expression.xreplace({symbol: x})
    for _ in range(_MOST_DERIVATIVES):
        if not (is_regular(function, {}) and is_regular(function, {x: sympy.S.Zero})):
            return False
        start = function.subs(x, 0)
        if start.has(*NOT_FINITE) or not is_nonnegative(start):
            return False
        function = function.diff(x)
        if is_positive(function):
            return True
    return False
