"""A float in a statement means the decimal that was typed."""

from decimal import Decimal
from typing import Any

import sympy
from mpmath import libmp

from precise_stieltjes import InputError

from . import Expr

#: One computed double in ten has a form of 15 digits, and one in ten thousand a form of 12.
_SPARE_DIGITS = 3


def expression_of(value: Any) -> Expr:
    """A user's number or expression. Text is refused, since sympy would run it."""
    if isinstance(value, Decimal) and value.is_finite():
        return sympy.Rational(*value.as_integer_ratio())
    try:
        expression = sympy.sympify(value, strict=True)
    except sympy.SympifyError:
        expression = None
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise InputError(f"{value!r} cannot be compared; give a number or a scalar sympy expression.")
    return expression


def _shortest(number: Expr) -> tuple[str, int]:
    """The shortest decimal that rounds to a Float, and its count of digits."""
    digits = 1
    while libmp.from_str(text := libmp.to_str(number._mpf_, digits), number._prec, "n") != number._mpf_:
        digits += 1
    return text, digits


def as_typed(expression: Expr) -> Expr:
    decimals = {number: sympy.Rational(_shortest(number)[0]) for number in expression.atoms(sympy.Float)}
    return expression.xreplace(decimals)


def computed_floats(*expressions: Expr) -> dict[Expr, str]:
    """Floats with nearly all the digits that their precision keeps: like 0.1 + 0.2, they may not have been typed."""
    decimals = {number: _shortest(number) for part in expressions for number in part.atoms(sympy.Float)}
    return {f: text for f, (text, digits) in decimals.items() if digits > libmp.prec_to_dps(f._prec) - _SPARE_DIGITS}
