"""The numerical route: an expression at a point, in balls. It asks sympy for no integral, sum, limit or derivative."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple, TypeAlias

import sympy
from flint import acb, arb, ctx, fmpq, fmpq_poly

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.symbolic import NoBallFormError, enclose

from . import Expr, estimates
from .estimates import NAN, Function

Values: TypeAlias = Mapping[Expr, acb]

BITS = 640
#: Evaluations of summands and integrands, for one value.
_MOST_WORK = 40_000
_HIGHEST_DERIVATIVE, _MOST_BITS_OF_A_CONSTANT = 50, 4000


def _whole(ball: acb) -> int | None:
    return int(ball.real.unique_fmpz() or 0) if ball.imag.is_zero() and ball.real.is_integer() else None


def _of_reals(function: Callable[..., arb]) -> Callable[..., acb]:
    def value(*balls: acb) -> acb:
        return acb(function(*(ball.real for ball in balls))) if all(ball.imag.is_zero() for ball in balls) else NAN

    return value


def _binomial(top: acb, bottom: acb) -> acb:
    count = _whole(bottom)
    if count is None or count > _MOST_WORK:
        return (top + 1).gamma() * (bottom + 1).rgamma() * (top - bottom + 1).rgamma()
    if count < 0:
        return acb(0)
    return math.prod((top - k for k in range(count)), start=acb(1)) / math.factorial(count)


def _harmonic(count: acb, power: acb | int = 1) -> acb:
    last = _whole(count)
    if last is None or not 0 <= last <= _MOST_WORK:
        return NAN
    return sum((acb(k) ** -power for k in range(1, last + 1)), acb(0))


#: What the library's `enclose` lacks. Each follows sympy's branch, on its cuts too.
_FUNCTIONS: dict[type, Callable[..., acb]] = {
    sympy.asin: acb.asin,
    sympy.acos: acb.acos,
    sympy.asinh: acb.asinh,
    sympy.acosh: acb.acosh,
    sympy.atanh: acb.atanh,
    sympy.sec: acb.sec,
    sympy.csc: acb.csc,
    sympy.sech: acb.sech,
    sympy.csch: acb.csch,
    sympy.erfi: acb.erfi,
    sympy.Si: acb.si,
    sympy.sign: acb.sgn,
    sympy.binomial: _binomial,
    sympy.harmonic: _harmonic,
    sympy.RisingFactorial: acb.rising,
    sympy.arg: lambda z: NAN if z.contains(0) else acb(z.arg()),
    sympy.log: lambda z, base=None: z.log() if base is None else z.log() / base.log(),
    sympy.zeta: lambda z, shift=None: z.zeta() if shift is None else NAN,
    sympy.atan2: _of_reals(lambda y, x: NAN.real if x.contains(0) and y.contains(0) else acb(x, y).arg()),
    sympy.floor: _of_reals(arb.floor),
    sympy.ceiling: _of_reals(arb.ceil),
    sympy.Mod: _of_reals(lambda x, modulus: x - modulus * (x / modulus).floor()),
    sympy.Max: _of_reals(lambda *reals: reduce(arb.max, reals)),
    sympy.Min: _of_reals(lambda *reals: reduce(arb.min, reals)),
    type(sympy.EulerGamma): lambda: acb(arb.const_euler()),
    type(sympy.Catalan): lambda: acb(arb.const_catalan()),
    type(sympy.GoldenRatio): lambda: (1 + acb(5).sqrt()) / 2,
}
_OPERATORS = sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit, sympy.Derivative, sympy.Subs, sympy.Piecewise


class Value(NamedTuple):
    #: NaN where the expression has no value, or none was found.
    ball: acb
    #: False if an estimate went into it.
    is_rigorous: bool


class _TooMuchWorkError(Exception):
    pass


def evaluate(expression: Expr, values: Values, bits: int = BITS) -> Value:
    evaluation = _Evaluation()
    try:
        with working_bits(bits):
            return Value(evaluation.of(expression, values), evaluation.is_rigorous)
    except (NoBallFormError, _TooMuchWorkError):
        return Value(NAN, False)


@lru_cache(maxsize=4096)
def _outermost(expression: Expr) -> tuple[Expr, ...]:
    """The parts that are evaluated here, and handed to `enclose` as known."""
    if isinstance(expression, (*_OPERATORS, sympy.CRootOf)) or type(expression) in _FUNCTIONS:
        return (expression,)
    return tuple(dict.fromkeys(part for argument in expression.args for part in _outermost(argument)))


def roots_of(polynomial: Expr) -> list[acb]:
    """The distinct ones of a sympy Poly with rational coefficients. A real one has no imaginary part at all."""
    coefficients = [fmpq(c.p, c.q) for c in polynomial.all_coeffs()[::-1]]
    with_multiplicities: Any = fmpq_poly(coefficients).complex_roots()
    return [root for root, _ in with_multiplicities]


@lru_cache(maxsize=256)
def _real_root(root: Expr, _bits: int) -> acb:
    """sympy counts the real roots first, from the left."""
    reals = sorted((z for z in roots_of(root.poly) if z.imag.is_zero()), key=lambda z: z.real.mid())
    return reals[root.index] if root.index < len(reals) else NAN


class _Evaluation:
    def __init__(self) -> None:
        self.is_rigorous = True
        self._work = 0

    def of(self, expression: Expr, values: Values) -> acb:
        parts = {part: self._part(part, values) for part in _outermost(expression)}
        return enclose(expression, {**values, **parts})

    def _part(self, part: Expr, values: Values) -> acb:
        if type(part) in _FUNCTIONS:
            return _FUNCTIONS[type(part)](*(self.of(argument, values) for argument in part.args))
        if isinstance(part, sympy.CRootOf):
            return _real_root(part, ctx.prec)
        if isinstance(part, sympy.Piecewise):
            return self._piecewise(part, values)
        if isinstance(part, sympy.Subs):
            point = {name: self.of(value, values) for name, value in zip(part.variables, part.point, strict=True)}
            return self.of(part.expr, {**values, **point})
        if isinstance(part, sympy.Limit):
            return self._limit(part, values)
        if isinstance(part, sympy.Derivative):
            return self._derivative(part, values)
        *inner, outer = part.limits
        if len(outer) != 3:
            return NAN
        body = part.func(part.function, *inner) if inner else part.function
        variable, low, high = outer[0], self._end(outer[1], values), self._end(outer[2], values)
        if isinstance(part, sympy.Integral):
            return self._integral(body, variable, low, high, values)
        return self._terms(self._function(body, variable, values), low, high, isinstance(part, sympy.Sum))

    def _function(self, body: Expr, variable: Expr, values: Values) -> Function:
        def value(argument: acb) -> acb:
            self._work += 1
            if self._work > _MOST_WORK:
                raise _TooMuchWorkError
            return self.of(body, {**values, variable: argument})

        return value

    def _end(self, end: Expr, values: Values) -> acb:
        if end in (sympy.oo, -sympy.oo):
            return acb(arb.pos_inf() if end == sympy.oo else arb.neg_inf())
        ball = self.of(end, values)
        if not ball.is_finite():
            raise NoBallFormError(f"{end} has no finite value.")
        return ball

    def _integral(self, body: Expr, variable: Expr, low: acb, high: acb, values: Values) -> acb:
        if not (low.imag.is_zero() and high.imag.is_zero()):
            return NAN
        ball = _enclosed_integral(body, variable, low, high, values)
        if ball.is_finite():
            return ball
        self.is_rigorous = False
        return estimates.quadrature(self._function(body, variable, values), low.real, high.real)

    def _terms(self, term: Function, low: acb, high: acb, is_sum: bool) -> acb:
        """Term by term. Conventions differ for a range that runs backwards, so it has no value."""
        first, last = _whole(low), _whole(high)
        if first is not None and is_sum and not high.is_finite() and high.real > 0:
            self.is_rigorous = False
            return estimates.series(term, first)
        if first is None or last is None or last < first - 1:
            return NAN
        terms = (term(acb(index)) for index in range(first, last + 1))
        return sum(terms, acb(0)) if is_sum else math.prod(terms, start=acb(1))

    def _limit(self, limit: Expr, values: Values) -> acb:
        body, variable, point, way = limit.args
        self.is_rigorous = False
        function, reach = self._function(body, variable, values), _bits_of_the_longest_constant(body)
        with working_bits(BITS + 12 * reach):
            end = self._end(point, values)
            first, *other = (estimates.limit(function, end, 1 if side == "+" else -1, reach) for side in way.name)
        return first if all(first.overlaps(ball) and ball.is_finite() for ball in other) else NAN

    def _derivative(self, derivative: Expr, values: Values) -> acb:
        *inner, (variable, order) = derivative.variable_count
        count = _whole(self.of(order, values))
        if count is None or not 0 <= count <= _HIGHEST_DERIVATIVE:
            return NAN
        self.is_rigorous = False
        function = self._function(
            sympy.Derivative(derivative.expr, *inner) if inner else derivative.expr, variable, values
        )
        with working_bits(max(BITS, 100 * count + 200)):  # each difference cancels some 94 bits
            return estimates.derivative(function, self.of(variable, values), count)

    def _piecewise(self, piecewise: Expr, values: Values) -> acb:
        for branch, condition in piecewise.args:
            holds = self._holds(condition, values)
            if holds is not False:
                return self.of(branch, values) if holds else NAN
        return NAN

    def _holds(self, condition: Expr, values: Values) -> bool | None:
        if not condition.is_Relational:
            return True if condition is sympy.true else None
        gap = self.of(condition.lhs, values) - self.of(condition.rhs, values)
        if gap.is_zero():
            return condition.rel_op in ("==", "<=", ">=")
        if gap.contains(0) or not gap.is_finite():
            return None
        if condition.rel_op in ("==", "!="):
            return bool(condition.rel_op == "!=")
        return (gap.real > 0) == (condition.rel_op in (">", ">=")) if gap.imag.is_zero() else None


def _bits_of_the_longest_constant(expression: Expr) -> int:
    """Or 0, if all are short."""
    bits = max((max(abs(number.p), number.q).bit_length() for number in expression.atoms(sympy.Rational)), default=0)
    return min(bits, _MOST_BITS_OF_A_CONSTANT) if bits > 16 else 0


def _enclosed_integral(body: Expr, variable: Expr, low: acb, high: acb, values: Values) -> acb:
    """A rigorous ball, or NaN unless the integrand is analytic on the whole of a finite path."""

    def integrand(point: acb, _: bool) -> acb:
        return enclose(body, {**values, variable: point}, analytic=True)

    try:
        if not all(end.is_finite() and integrand(end, True).is_finite() for end in (low, high)):
            return NAN
    except NoBallFormError:
        return NAN
    with working_bits(160):
        ball = acb.integral(integrand, low, high, eval_limit=3000)
    return ball if ball.is_finite() and ball.rad() < 1e-30 * (1 + abs(ball.mid())) else NAN
