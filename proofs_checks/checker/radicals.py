"""Other forms of an expression with complex square roots, in which only real ones are left."""

import sympy
from sympy import I, sqrt

from . import Expr
from .signs import is_off_the_cut, is_positive, is_real


def without_half_angles(expression: Expr) -> Expr:
    """sympy writes the parts of a complex root with the cosine and the sine of half an arctangent."""
    forms = {}
    for call in expression.atoms(sympy.cos, sympy.sin):
        factor, angle = call.args[0].as_coeff_Mul()
        if factor == sympy.S.Half and isinstance(angle, sympy.atan | sympy.atan2):
            y, x = (*angle.args, sympy.S.One)[:2]
            if is_real(x) and is_real(y) and is_off_the_cut(x + I * y):
                size = sqrt(x**2 + y**2)
                cosine = sqrt(size + x) / sqrt(2 * size)
                forms[call] = cosine if isinstance(call, sympy.cos) else y / (2 * size * cosine)
    return expression.xreplace(forms)


def in_real_roots(expression: Expr) -> tuple[Expr, ...]:
    """Its real and its imaginary part, by √(a + ib) = √((m + a)/2) ± i·√((m − a)/2), where m = √(a² + b²).

    There are none unless it has such a root, with b of one sign.
    """
    in_letters: dict[Expr, Expr] = {}
    values: dict[Expr, Expr] = {}
    for root in (power for power in expression.atoms(sympy.Pow) if power.exp.is_Rational and power.exp.q == 2):
        a, b = sympy.expand(root.base).as_independent(I, as_Add=True)
        b = sympy.expand(b / I)
        if is_real(a) and (is_positive(b) or is_positive(-b)):
            p, q, size = sympy.Dummy(positive=True), sympy.Dummy(positive=True), sqrt(a**2 + b**2)
            in_letters[root] = (p + (I if is_positive(b) else -I) * q) ** root.exp.p
            values |= {p: sqrt((size + a) / 2), q: sqrt((size - a) / 2)}
    parts = expression.xreplace(in_letters).as_real_imag() if in_letters else ()
    return tuple(part.xreplace(values) for part in parts)
