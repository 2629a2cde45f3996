"""The symbolic route for limits. sympy is never asked for one: it gives 0 for e⁻ᵗ·tan t at ∞.

A limit is the constant term of an expansion whose other terms and whose error tend to 0. That is built part by part,
from Taylor's theorem at points where a function is analytic, and from the classical series at infinity.
"""

from functools import reduce
from operator import add, mul

import sympy
from sympy import Dummy, I, Rational, factorial, oo, pi

from . import Expr
from .algebra import NOT_FINITE, is_regular
from .expansions import Expansion, NotShownError, at_most, taylor, term
from .scales import ONE, X, is_at_most, is_below
from .signs import is_nonnegative, is_off_the_cut, is_positive, is_real

#: Every limit is put as one for v → 0 from above, and v is 1/x.
_V, _Z = Dummy("v", positive=True), Dummy("z")
#: How many terms of each series are taken; more are needed where the first ones cancel.
_LENGTHS = 2, 4, 8
_HIGHEST_POWER = 64
QUOTIENTS = {
    sympy.tan: (sympy.sin, sympy.cos),
    sympy.cot: (sympy.cos, sympy.sin),
    sympy.tanh: (sympy.sinh, sympy.cosh),
    sympy.coth: (sympy.cosh, sympy.sinh),
    sympy.sec: (None, sympy.cos),
    sympy.csc: (None, sympy.sin),
    sympy.sech: (None, sympy.cosh),
    sympy.csch: (None, sympy.sinh),
}


def limit(expression: Expr, variable: Expr, point: Expr, side: int) -> Expr:
    """The finite limit from one side, which for ±∞ is the only one; None if it is not shown."""
    if point not in (oo, -oo) and point.has(*NOT_FINITE):
        return None
    near = _near(expression, variable, point, side)
    if is_regular(near, {_V: sympy.S.Zero}):
        return near.subs(_V, 0)
    expansion = _telling_expansion(near)
    return expansion and expansion.limit()


def tends_to_infinity(expression: Expr, variable: Expr, point: Expr) -> bool:
    """To +∞, from the right or toward ∞, for every value of the parameters."""
    expansion = _telling_expansion(_near(expression, variable, point, 1))
    return expansion is not None and expansion.way_to_infinity() > 0


def _near(expression: Expr, variable: Expr, point: Expr, side: int) -> Expr:
    return expression.subs(variable, sympy.sign(point) / _V if point in (oo, -oo) else point + side * _V)


def _telling_expansion(near: Expr) -> Expansion | None:
    """The shortest that has a limit or a first term; more terms would change neither."""
    for length in _LENGTHS:
        try:
            expansion = _Expander(length).of(near)
        except NotShownError:
            continue
        if expansion.limit() is not None or expansion.first_term():
            return expansion
    return None


class _Expander:
    def __init__(self, length: int) -> None:
        self._orders = range(length)
        self._known: dict[Expr, Expansion] = {}

    def of(self, expression: Expr) -> Expansion:
        if expression not in self._known:
            self._known[expression] = self._expanded(expression)
        return self._known[expression]

    def _expanded(self, expression: Expr) -> Expansion:
        if not expression.has(_V):
            return term(expression)
        if expression == _V:
            return term(1, X**-1)
        if expression.is_Add or expression.is_Mul:
            return reduce(add if expression.is_Add else mul, map(self.of, expression.args))
        if expression.is_Pow:
            base, exponent = expression.args
            if not exponent.has(_V) and is_real(exponent):
                return self._power(self.of(base), exponent)
            return self._exp(self.of(exponent) * self._log(self.of(base)))
        if isinstance(expression, sympy.binomial | sympy.RisingFactorial | sympy.factorial):
            return self._by_gamma_functions(expression)
        if isinstance(expression, sympy.besseli | sympy.besselk | sympy.besselj) and not expression.order.has(_V):
            return self._bessel(expression.func, expression.order, self.of(expression.argument))
        if isinstance(expression, sympy.expint) and not expression.args[0].has(_V):
            return self._exponential_integral(expression.args[0], self.of(expression.args[1]))
        if expression.is_Function and len(expression.args) == 1:
            return self._function(expression.func, self.of(expression.args[0]))
        raise NotShownError

    def _function(self, function: Expr, f: Expansion) -> Expansion:
        if function is sympy.exp:
            return self._exp(f)
        if function is sympy.log:
            return self._log(f)
        if function in (sympy.re, sympy.im, sympy.conjugate):
            return f.part(function)
        if function is sympy.Abs:
            return self._modulus(f)
        if function is sympy.sign and f.sign():
            return term(f.sign())
        if function in QUOTIENTS:
            top, bottom = QUOTIENTS[function]
            return (self._function(top, f) if top else term(1)) * self._power(self._function(bottom, f), -1)
        if function in (sympy.floor, sympy.ceiling) and f.is_real:
            return f + at_most([ONE], is_real=True)
        if function is sympy.gamma and f.limit() == 0:
            return self._function(function, f + term(1)) * self._power(f, -1)
        return self._far_out(function, f) if f.limit() is None else self._analytic(function(_Z), f)

    def _analytic(self, formula: Expr, f: Expansion) -> Expansion:
        """Each function that is `is_regular` at a real point is real beside it."""
        centre = f.limit()
        if not is_regular(formula, {_Z: centre}):
            raise NotShownError
        coefficients = [formula.diff(_Z, k).subs(_Z, centre) / factorial(k) for k in self._orders]
        return taylor(coefficients, f.without([ONE]), is_real=f.is_real)

    def _power(self, f: Expansion, exponent: Expr) -> Expansion:
        """For a real exponent."""
        exponent = sympy.S(exponent)
        if exponent.is_Integer and 0 < exponent <= _HIGHEST_POWER:
            return reduce(mul, [f] * int(exponent))
        if f.first_term() is None and is_positive(exponent):
            return at_most((scale**exponent for scale in f.scales), is_real=False)
        c, scale, small = f.factored()
        first = (
            c**exponent if exponent.is_integer or not _turns(f) else sympy.exp(exponent * (sympy.log(c) - 2 * pi * I))
        )
        binomials = [sympy.Mul(*(exponent - j for j in range(k))) / factorial(k) for k in self._orders]
        return term(first, scale**exponent) * taylor(binomials, small, is_real=small.is_real)

    def _log(self, f: Expansion) -> Expansion:
        c, scale, small = f.factored()
        of_the_scale = Expansion.of(scale.logarithm(), (), is_real=True)
        coefficients = [-Rational((-1) ** k, k) if k else 0 for k in self._orders]
        rest = taylor(coefficients, small, is_real=small.is_real)
        return term(sympy.log(c) - 2 * pi * I * _turns(f)) + of_the_scale + rest

    def _exp(self, f: Expansion) -> Expansion:
        real = f if f.is_real else f.part(sympy.re)
        growing = {scale: c for scale, c in real.terms.items() if is_below(ONE, scale)}
        size = reduce(mul, (scale.exponential(c) for scale, c in growing.items()), ONE)
        rest = f + -Expansion.of(growing, (), is_real=True)
        if rest.limit() is not None:
            return term(1, size) * self._analytic(sympy.exp(_Z), rest)
        if all(is_at_most(scale, ONE) for scale in real.without(growing).scales):
            return at_most([size], is_real=f.is_real)
        if real.way_to_infinity() < 0:
            c, scale, _ = real.factored()
            return at_most([scale.exponential(c / 2)], is_real=f.is_real)
        raise NotShownError

    def _modulus(self, f: Expansion) -> Expansion:
        if f.first_term() is None:
            return at_most(f.scales, is_real=True)
        c, scale, small = f.factored()
        if small.is_real:
            return term(sympy.Abs(c), scale) * (term(1) + small)
        square = ((term(1) + small) * (term(1) + small.part(sympy.conjugate))).part(sympy.re)
        return term(sympy.Abs(c), scale) * self._power(square, sympy.S.Half)

    def _far_out(self, function: Expr, f: Expansion) -> Expansion:
        """Where the argument has no finite limit."""
        if function in (sympy.sin, sympy.cos, sympy.atan) and f.is_real and not f.way_to_infinity():
            return at_most([ONE], is_real=True)
        if function in (sympy.sin, sympy.cos):
            return at_most([ONE], is_real=True) if f.is_real else self._by_exponentials(function, f * term(I))
        if function in (sympy.sinh, sympy.cosh):
            return self._by_exponentials(function, f)
        if f.way_to_infinity() > 0:
            return self._at_infinity(function, f)
        if f.way_to_infinity() < 0 and function in (sympy.atan, sympy.erf, sympy.Si, sympy.asinh):
            return -self._at_infinity(function, -f)
        if f.way_to_infinity() < 0 and function is sympy.erfc:
            return term(2) + -self._at_infinity(function, -f)
        raise NotShownError

    def _by_exponentials(self, function: Expr, f: Expansion) -> Expansion:
        sign = -1 if function in (sympy.sin, sympy.sinh) else 1
        return (self._exp(f) + term(sign) * self._exp(-f)) * term(-I / 2 if function is sympy.sin else sympy.S.Half)

    def _at_infinity(self, function: Expr, f: Expansion) -> Expansion:
        """For a real f that tends to +∞. The series are in NIST's Digital Library of Mathematical Functions."""
        inverse = self._power(f, -1)
        if function is sympy.atan:
            return term(pi / 2) + -self._function(function, inverse)
        if function is sympy.asinh:
            return self._log(f + self._power(f * f + term(1), sympy.S.Half))
        if function is sympy.erf:
            return term(1) + -self._at_infinity(sympy.erfc, f)
        if function is sympy.erfc:  # 7.12.1
            series = taylor(
                [(-1) ** k * sympy.rf(sympy.S.Half, k) for k in self._orders], inverse * inverse, is_real=True
            )
            return self._exp(-f * f) * inverse * term(1 / sympy.sqrt(pi)) * series
        if function is sympy.Si:  # 6.2.19
            return term(pi / 2) + at_most(inverse.scales, is_real=True)
        if function is sympy.harmonic:  # 5.11.2
            return self._log(f) + taylor([sympy.EulerGamma, Rational(1, 2), Rational(-1, 12)], inverse, is_real=True)
        if function is sympy.gamma:  # 5.11.1
            series = taylor([0, Rational(1, 12), 0, Rational(-1, 360), 0], inverse, is_real=True)
            return term(sympy.sqrt(2 * pi)) * self._exp((f + term(Rational(-1, 2))) * self._log(f) + -f + series)
        raise NotShownError

    def _bessel(self, function: Expr, order: Expr, f: Expansion) -> Expansion:
        if f.limit() == 0 and f.sign() > 0 and is_nonnegative(order):
            return self._bessel_at_zero(function, order, f * term(sympy.S.Half))
        if f.limit() is not None:
            return self._analytic(function(order, _Z), f)
        if function is sympy.besselj or f.way_to_infinity() <= 0 or not is_real(order):
            raise NotShownError
        way = 1 if function is sympy.besseli else -1  # 10.40.1 and 10.40.2
        coefficients = [
            sympy.Mul(*(way * ((2 * j + 1) ** 2 - 4 * order**2) / (8 * (j + 1)) for j in range(k)))
            for k in self._orders
        ]
        size = term(pi ** Rational(-way, 2) / sympy.sqrt(2)) * self._exp(term(way) * f) * self._power(f, -sympy.S.Half)
        return size * taylor(coefficients, self._power(f, -1), is_real=True)

    def _bessel_at_zero(self, function: Expr, order: Expr, half: Expansion) -> Expansion:
        """Of twice `half`: 10.25.2, 10.31.1 and 10.30.2."""
        if function is not sympy.besselk:
            way = 1 if function is sympy.besseli else -1
            series = [way**k / (factorial(k) * sympy.rf(order + 1, k)) for k in self._orders]
            size = self._power(half, order) * term(1 / sympy.gamma(order + 1)) if order != 0 else term(1)
            return size * taylor(series, half * half, is_real=True)
        if not order.is_Integer:
            raise NotShownError
        first = term(factorial(order - 1) / 2) * self._power(half, -order) if order else -self._log(half)
        return first * (term(1) + at_most(half.scales, is_real=True)) + term(0 if order else -sympy.EulerGamma)

    def _exponential_integral(self, order: Expr, f: Expansion) -> Expansion:
        """8.20.2 at infinity, and 6.6.2 at 0."""
        if f.way_to_infinity() > 0 and is_real(order):
            inverse, series = self._power(f, -1), [(-1) ** k * sympy.rf(order, k) for k in self._orders]
            return self._exp(-f) * inverse * taylor(series, inverse, is_real=True)
        if order != 1 or f.limit() != 0 or f.sign() <= 0:
            raise NotShownError
        series = [-Rational((-1) ** k, k * factorial(k)) if k else -sympy.EulerGamma for k in self._orders]
        return -self._log(f) + taylor(series, f, is_real=True)

    def _by_gamma_functions(self, call: Expr) -> Expansion:
        first, last = call.args[0], call.args[-1]
        powers = {
            sympy.factorial: [(first + 1, 1)],
            sympy.binomial: [(first + 1, 1), (last + 1, -1), (first - last + 1, -1)],
            sympy.RisingFactorial: [(first + last, 1), (first, -1)],
        }[call.func]
        gammas = ((self._function(sympy.gamma, self.of(argument)), power) for argument, power in powers)
        return reduce(mul, (self._power(gamma, power) for gamma, power in gammas))


def _turns(f: Expansion) -> int:
    """1 if f nears the negative axis from below, where its argument is 2π less than that of its first term; else 0."""
    c, _, small = f.factored()
    if is_off_the_cut(c) or small.is_real or not small.scales:
        return 0
    side = f.part(sympy.im).sign() if is_positive(-c) else 0
    if not side:
        raise NotShownError
    return int(side < 0)
