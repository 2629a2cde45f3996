"""Equal forms of a sympy expression, on which wide balls stay narrow."""

from functools import lru_cache
from itertools import count
from typing import Any

import sympy
from flint import acb, arb

from .precision import accurate, widened
from .symbolic import NAN, BallFunction, enclose

_Z = sympy.Dummy("z")
_SERIAL = count()
#: Functions that vanish somewhere, and where.
_ZEROS = {getattr(sympy, name): 0 for name in ("sinh", "tanh", "sin", "tan", "atan", "erf")} | {sympy.log: 1}


class _ScaledK(BallFunction):
    """U(z) = √z·e^z·K_n(z) for n ≥ 0: the integral of (1 + t/2z)^(n − ½) over t > 0, against a positive weight.

    Where Re z > 0, |1 + t/2z| is at least |t/2z|, and between (1 + t/2|z|)/√2 and 1 + t/2|z|.
    So |U′(z)| ≤ 2^¼·|n − ½|·U(|z|)/|z|; and on the positive axis, U(x)/√x falls.
    """

    def ball(self, *arguments: acb) -> acb:
        order, z = arguments
        if not z.real > 0:
            return NAN
        # Cut to a few bits, so that many balls share the value there.
        mantissa, exponent = map(int, z.abs_lower().man_exp())
        spare = max(mantissa.bit_length() - 5, 0)
        greatest = _on_the_axis(self.args[0], mantissa >> spare, exponent + spare) * z.abs_upper().sqrt()
        steepest = arb(2).root(4) * (order - 0.5) * greatest / z.abs_lower()
        return _within(z.mid().sqrt() * _scaled_k(self.args[0], z.mid()), z, steepest)


def _scaled_k(order: Any, z: acb) -> acb:
    """At an exact point. Its series cancels, by as many digits as |z| is great."""
    return accurate(lambda: z.bessel_k(enclose(order, {}), scaled=True), 4, "evaluate a Bessel function")


@lru_cache(1024)
def _on_the_axis(order: Any, mantissa: int, exponent: int) -> acb:
    return _scaled_k(order, mantissa * acb(2) ** exponent)


class _ScaledI(BallFunction):
    """e^(−z)·I_n(z) for a whole n: the mean of e^(−z(1 − cos t))·cos nt over 0 < t < π.

    So its derivative is at most that of e^(−x)·I₀(x) in size, at the least x = Re z.
    """

    def ball(self, *arguments: acb) -> acb:
        order, z = arguments
        if not z.real > 1:
            return z.bessel_i(order, scaled=True)
        least = acb(z.real.lower())
        steepest = least.bessel_i(0, scaled=True) - least.bessel_i(1, scaled=True)
        return _within(z.mid().bessel_i(order, scaled=True), z, steepest)


def _within(at_the_middle: acb, z: acb, steepest: acb) -> acb:
    return widened(at_the_middle, abs(steepest) * (z - z.mid()).abs_upper())


def _with_scaled_bessels(expression: Any) -> Any:
    """With the exponential growth of I and K written out, so that in a ratio it cancels before it widens a ball."""

    def scaled(part: Any) -> Any:
        order, z = part.args
        if isinstance(part, sympy.besselk):
            return sympy.exp(-z) * _ScaledK(abs(order), z) / sympy.sqrt(z) if order.is_Rational else part
        return sympy.exp(z) * _ScaledI(order, z) if order.is_Integer else part

    return expression.replace(lambda part: isinstance(part, sympy.besselk | sympy.besseli), scaled)


class _Slope(BallFunction):
    """F(z)/(z − c) for a zero c of F: a mean of F′ between c and z. A subclass has F′ and c."""

    derivative: Any
    zero: int

    def ball(self, *arguments: acb) -> acb:
        return enclose(self.derivative, {_Z: arguments[0].union(acb(self.zero))}, analytic=True)


def with_zeros_factored_out(expression: Any, s: Any) -> Any:
    """With tanh z as z times a slope, and so on, wherever z makes it vanish at s = 0: then 0/0 cancels there."""

    def factored(part: Any) -> Any:
        z = part.args[-1]
        zero = 0 if isinstance(part, sympy.besseli) else _ZEROS[type(part)]
        if z.subs(s, 0) != zero:
            return part
        derivative = part.func(*part.args[:-1], _Z).diff(_Z)
        slope = type(f"SlopeOf{type(part).__name__}", (_Slope,), {"derivative": derivative, "zero": zero})
        return (z - zero) * slope(z)

    def may_vanish(part: Any) -> bool:
        if isinstance(part, sympy.besseli):
            return bool(part.args[0] == 1)
        return type(part) in _ZEROS and len(part.args) == 1

    return expression.replace(sympy.coth, lambda z: 1 / sympy.tanh(z, evaluate=False)).replace(may_vanish, factored)


class _Centred(BallFunction):
    """A function of s, by its value at the middle of a ball and its derivative on the ball. A subclass has both."""

    formula: Any
    derivative: Any

    def ball(self, *arguments: acb) -> acb:
        (s,) = arguments
        plain = enclose(self.formula, {_Z: s}, analytic=True)
        if not plain.is_finite() or not plain.contains(0):
            return plain
        slope = enclose(self.derivative, {_Z: s}, analytic=True)
        return _within(enclose(self.formula, {_Z: s.mid()}), s, slope) if slope.is_finite() else plain


def for_wide_balls(expression: Any, s: Any) -> Any:
    """With Bessel's functions scaled; and each sum in a divisor centred, since it may cancel as x − tanh x does."""

    def centred(power: Any) -> Any:
        formula = power.base.xreplace({s: _Z})
        parts = {"formula": _with_scaled_bessels(formula), "derivative": _with_scaled_bessels(formula.diff(_Z))}
        # sympy tells functions apart by the names of their classes.
        return type(f"Centred{next(_SERIAL)}", (_Centred,), parts)(s) ** power.exp

    divisors = (part for part in expression.atoms(sympy.Pow) if part.base.is_Add and part.exp.is_negative)
    return _with_scaled_bessels(expression.xreplace({part: centred(part) for part in divisors if part.base.has(s)}))
