"""Integrals, series, limits and derivatives from values alone.

Each gives a ball whose radius is an estimate, not a bound, or NaN if it did not converge. So they can support a proof,
or cast doubt on it, but never refute.
"""

from collections.abc import Callable
from math import comb
from typing import Any, TypeAlias

from flint import acb, arb

from precise_stieltjes.arithmetic.precision import private_context

Function: TypeAlias = Callable[[acb], acb]

NAN = acb(arb("nan"))
#: One for all calls, since it keeps the nodes of the quadrature. The lock on the balls' precision guards it too.
_CONTEXT = private_context(36)
#: What an estimate must reach, and the radius it is given, relative to the size of what was summed.
_TOLERANCE = 1e-14
_NEGLIGIBLE = 1e-30
_FAR = 1e30
#: Balls cannot tell an end from a point that is so near it.
_TOO_NEAR = 1e-170


class _NotFiniteError(Exception):
    pass


def _widened(value: acb, radius: Any) -> acb:
    return value + acb(arb(0, radius), arb(0, radius))


def _in_mpmath(function: Function) -> Callable[[Any], Any]:
    def value(argument: Any) -> Any:
        ball = function(acb(arb(argument)))
        if not ball.is_finite() or not (ball.rel_accuracy_bits() > 40 or ball.rad() < _NEGLIGIBLE):
            raise _NotFiniteError
        return _CONTEXT.mpc(ball.mid()) if ball.imag != 0 else _CONTEXT.mpf(ball.real.mid())

    return value


def quadrature(integrand: Function, low: arb, high: arb) -> acb:
    """By mpmath's tanh-sinh rule, which bears singular ends. An end may be infinite."""
    if low.is_finite() == high.is_finite():
        return _quadrature(integrand, low, high, 1)
    start, way = (low, 1 if high > 0 else -1) if low.is_finite() else (high, 1 if low > 0 else -1)
    far, farther = (abs(integrand(acb(start + way * distance))) for distance in (_FAR, 10 * _FAR))
    has_a_slow_tail = farther > far / 80  # it falls more slowly than 1/t²
    return _quadrature(integrand, low, high, 8 if has_a_slow_tail else 1)


def _quadrature(integrand: Function, low: arb, high: arb, power: int) -> acb:
    """A half-line is taken in this power of the variable, which shortens a slow tail."""
    if low.is_finite() and high.is_finite():
        function, ends = _in_mpmath(lambda x: integrand(low + (high - low) * x) * (high - low)), [0, 1]
    elif low.is_finite() or high.is_finite():
        start, way = (low, 1 if high > 0 else -1) if low.is_finite() else (high, 1 if low > 0 else -1)
        orientation = way if low.is_finite() else -way

        def turned(x: acb) -> acb:
            is_lost_in_the_end = abs(x**power) < abs(start) * _TOO_NEAR
            return (
                acb(0)
                if is_lost_in_the_end
                else orientation * power * x ** (power - 1) * integrand(start + way * x**power)
            )

        function = _in_mpmath(turned)
        ends = [0, 1, _CONTEXT.inf]
    else:
        return quadrature(integrand, low, arb(0)) + quadrature(integrand, arb(0), high)
    try:
        # mpmath's tolerance is absolute, so the integrand is scaled first.
        size = _CONTEXT.quad(lambda x: abs(function(x)), ends, maxdegree=2) or 1
        value, error = _CONTEXT.quad(lambda x: function(x) / size, ends, error=True, maxdegree=8)
    except _NotFiniteError:
        return NAN
    if error > _TOLERANCE / 1000:
        return NAN
    return _widened(acb(value * size), arb(size) * _TOLERANCE)


def series(term: Function, first: int) -> acb:
    """By mpmath's extrapolation of the partial sums, which must give the same when the first terms are set apart."""
    function = _in_mpmath(term)
    try:
        head = [function(_CONTEXT.mpf(index)) for index in range(first, first + 3)]
        whole, tail = (_CONTEXT.nsum(function, [start, _CONTEXT.inf], maxterms=120) for start in (first, first + 3))
    except (_NotFiniteError, ZeroDivisionError):
        return NAN
    size = abs(whole) + sum(map(abs, head))
    if not abs(term(acb(2**40 + 1))) < arb(size) * 1e-5:  # extrapolation gives a divergent series a value too
        return NAN
    is_settled = abs(whole - sum(head) - tail) <= size * _TOLERANCE / 1000
    return _widened(acb(whole), arb(size) * _TOLERANCE) if is_settled else NAN


def _settled(rough: acb, fine: acb) -> acb:
    radius = 4 * abs(fine - rough).upper()
    is_settled = radius < abs(fine) * _TOLERANCE or radius < _NEGLIGIBLE
    return _widened(fine, radius) if is_settled else NAN


def limit(function: Function, point: acb, side: int, reach: int) -> acb:
    """From two values very near the point, which may be ±∞: past the square of any constant with `reach` bits."""
    steps = acb(2) ** (-240 - 2 * reach), acb(2) ** (-280 - 2 * reach)
    if point.is_finite():
        return _settled(*(function(point + side * step) for step in steps))
    return _settled(*(function((1 if point.real > 0 else -1) / step) for step in steps))


def derivative(function: Function, point: acb, order: int) -> acb:
    """From central differences with two tiny steps."""

    def difference(step: acb) -> acb:
        values = ((-1) ** k * comb(order, k) * function(point + (order - 2 * k) * step) for k in range(order + 1))
        return sum(values, acb(0)) / (2 * step) ** order

    return _settled(difference(acb(2) ** -90), difference(acb(2) ** -94))
