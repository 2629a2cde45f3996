"""The symbolic route: zeros and continuity. False means "not shown", never "shown to be false"."""

from collections.abc import Mapping

import sympy

from . import Expr
from .radicals import in_real_roots, without_half_angles
from .signs import IS_ZERO, decide, is_nonnegative, is_off_the_cut, is_positive, is_real, never_vanishes

OPERATORS = sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit, sympy.Derivative, sympy.Subs
NOT_FINITE = sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.AccumBounds

_BRANCHED = sympy.Pow, sympy.Abs, sympy.re, sympy.im, sympy.conjugate, sympy.sign, sympy.Max, sympy.Min
_ENTIRE = sympy.Add, sympy.Mul, sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf, sympy.erfc, sympy.Si
_SMOOTH_ON_THE_REAL_LINE = sympy.atan, sympy.tanh, sympy.asinh


def opaque(expression: Expr) -> Expr:
    """With an unknown for each part whose treatment by sympy holds only in general, or is not checked here."""
    hidden = expression.atoms(*OPERATORS, sympy.Piecewise)
    # sympy turns these into gamma functions, which is wrong where the first argument is a negative integer.
    for part in expression.atoms(sympy.binomial, sympy.RisingFactorial, sympy.FallingFactorial):
        first, second = part.args
        if second.is_Integer and second >= 0:
            expression = expression.xreplace({part: sympy.expand_func(part)})
        elif not (is_positive if isinstance(part, sympy.RisingFactorial) else is_nonnegative)(first):
            hidden.add(part)
    return expression.xreplace({part: sympy.Dummy() for part in hidden})


def with_simple_roots(expression: Expr) -> Expr:
    """With each radicand factored, so that squares come out from under their roots."""
    return expression.replace(
        lambda part: part.is_Pow and part.exp.is_Rational and not part.exp.is_Integer,
        lambda part: sympy.factor(sympy.expand(part.base)) ** part.exp,
    )


def is_zero(expression: Expr) -> bool:
    """Whether it is shown to vanish wherever it is defined."""
    plain = without_half_angles(opaque(expression))
    tidy = with_simple_roots(plain)
    if tidy.has(*NOT_FINITE):
        return False
    if _cancels(tidy) or sympy.simplify(tidy, doit=False) == 0:
        return True
    if not plain.has(*_BRANCHED):
        return False
    parts = in_real_roots(plain)
    return _roots_cancel(plain) or (bool(parts) and all(map(_roots_cancel, parts)))


def _roots_cancel(expression: Expr) -> bool:
    return (
        _cancels(with_simple_roots(expression)) or decide(expression, IS_ZERO).is_shown or _has_equal_roots(expression)
    )


def _cancels(expression: Expr) -> bool:
    return bool(sympy.expand(sympy.numer(sympy.together(expression))) == 0)


def _has_equal_roots(difference: Expr) -> bool:
    """One term may be the same square root as the rest: the squares agree, and the two are nowhere opposite."""
    terms = sympy.Add.make_args(difference)
    for one, other in ((term, term - difference) for term in terms[:3] if len(terms) > 1):
        if _cancels(sympy.expand(one**2) - sympy.expand(other**2)) and never_vanishes(one + other):
            return True
    return False


def is_regular(expression: Expr, where: Mapping[Expr, Expr]) -> bool:
    """Whether every part is finite and smooth, for all values of the symbols, with `where` put in for some.

    This is what keeps out a formula that holds only in general, as sin((m − n)t)/(m − n) does.
    """
    if expression.is_Atom:
        return bool(expression.is_Symbol or expression.is_finite)
    if isinstance(expression, (*OPERATORS, sympy.Piecewise)):
        return False
    if not all(is_regular(part, where) for part in expression.args):
        return False
    if isinstance(expression, _ENTIRE):
        return True
    first, *others = (part.subs(where, simultaneous=True) for part in expression.args)
    if expression.is_Pow and expression.exp.is_integer:
        return is_nonnegative(others[0]) or never_vanishes(first)
    if isinstance(expression, sympy.Pow | sympy.log):
        return is_off_the_cut(first) or (first.is_number and expression.args[0].is_number and never_vanishes(first))
    if isinstance(expression, _SMOOTH_ON_THE_REAL_LINE):
        return is_real(first)
    if isinstance(expression, sympy.asin | sympy.acos | sympy.atanh):
        return is_positive(1 - first**2) and is_real(first)
    if isinstance(expression, sympy.factorial | sympy.harmonic):
        return is_nonnegative(first)
    if isinstance(expression, sympy.gamma | sympy.RisingFactorial):
        return is_positive(first) and all(map(is_nonnegative, others))
    return False
