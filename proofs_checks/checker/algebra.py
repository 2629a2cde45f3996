"""The symbolic route: zeros and continuity. False means "not shown", never "shown to be false"."""

from collections.abc import Collection, Mapping

import sympy

from precise_stieltjes.arithmetic.effort import within_steps

from . import Expr
from .radicals import in_real_roots, without_half_angles
from .signs import IS_ZERO, decide, is_nonnegative, is_off_the_cut, is_positive, is_real, never_vanishes

OPERATORS = sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit, sympy.Derivative, sympy.Subs
NOT_FINITE = sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.AccumBounds
#: For each of sympy's searches: for a simpler form, an antiderivative, or the closed form of a sum.
STEPS_FOR_A_SEARCH = 6_000_000

_BRANCHED = sympy.Pow, sympy.Abs, sympy.re, sympy.im, sympy.conjugate, sympy.sign, sympy.Max, sympy.Min
_ENTIRE = sympy.Add, sympy.Mul, sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf, sympy.erfc, sympy.Si
_SMOOTH_ON_THE_REAL_LINE = sympy.atan, sympy.tanh, sympy.asinh, sympy.erfi
_MEROMORPHIC = (
    *(sympy.tan, sympy.cot, sympy.sec, sympy.csc, sympy.tanh, sympy.coth, sympy.sech, sympy.csch),
    *(sympy.gamma, sympy.factorial),
)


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


def simplified(expression: Expr) -> Expr:
    simpler = within_steps(STEPS_FOR_A_SEARCH, lambda: sympy.simplify(expression, doit=False))
    return expression if simpler is None else simpler


def is_zero(expression: Expr) -> bool:
    """Whether it is shown to vanish wherever it is defined."""
    return bool(within_steps(2 * STEPS_FOR_A_SEARCH, lambda: _is_zero(expression)))


def _is_zero(expression: Expr) -> bool:
    plain = without_half_angles(opaque(expression))
    tidy = with_simple_roots(plain)
    if tidy.has(*NOT_FINITE):
        return False
    if cancels(tidy) or simplified(tidy) == 0:
        return True
    if not plain.has(*_BRANCHED):
        return False
    parts = in_real_roots(plain)
    return _roots_cancel(plain) or (bool(parts) and all(map(_roots_cancel, parts)))


def _roots_cancel(expression: Expr) -> bool:
    return (
        cancels(with_simple_roots(expression)) or decide(expression, IS_ZERO).is_shown or _has_equal_roots(expression)
    )


def cancels(expression: Expr) -> bool:
    return bool(sympy.expand(sympy.numer(sympy.together(expression))) == 0)


def _has_equal_roots(difference: Expr) -> bool:
    """One term may be the same square root as the rest: the squares agree, and the two are nowhere opposite."""
    terms = sympy.Add.make_args(difference)
    for one, other in ((term, term - difference) for term in terms[:3] if len(terms) > 1):
        if cancels(sympy.expand(one**2) - sympy.expand(other**2)) and never_vanishes(one + other):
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
    return all(is_regular(part, where) for part in expression.args) and _is_regular_itself(expression, where)


def is_smooth_where_defined(expression: Expr, variables: Collection[Expr]) -> bool:
    """Whether it is regular in these variables but for poles, at which it has no value."""
    if expression.is_Atom or not expression.has(*variables):
        return True
    if not all(is_smooth_where_defined(part, variables) for part in expression.args):
        return False
    if isinstance(expression, _MEROMORPHIC) or (expression.is_Pow and expression.exp.is_integer):
        return True
    # Along the real line these two meet their branch point only where they have no value.
    is_infinite_at_zero = isinstance(expression, sympy.log) or (expression.is_Pow and is_positive(-expression.exp))
    return (is_infinite_at_zero and is_real(expression.args[0])) or _is_regular_itself(expression, {})


def _is_regular_itself(expression: Expr, where: Mapping[Expr, Expr]) -> bool:
    """Given that its arguments are."""
    if isinstance(expression, _ENTIRE):
        return True
    if not (expression.is_Pow or expression.is_Function) or isinstance(expression, sympy.Piecewise):
        return False
    if not all(isinstance(part, sympy.Expr) for part in expression.args):
        return False
    first, *others = (part.subs(where, simultaneous=True) for part in expression.args)
    if expression.is_Pow and expression.exp.is_integer:
        return is_nonnegative(others[0]) or never_vanishes(first)
    if isinstance(expression, sympy.log) and others:
        return False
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
    if isinstance(expression, sympy.besseli | sympy.besselj | sympy.besselk):
        is_entire = expression.order.is_Integer and not isinstance(expression, sympy.besselk)
        return bool(is_entire) or (is_real(first) and is_positive(others[0]))
    return False
