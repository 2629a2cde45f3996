"""The numbers behind the cross-checks: the medium in force, and quadrature over its cut."""

import math
import random
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from flint import acb, arb

from precise_stieltjes import JKD, InputError, Kernel, Medium
from precise_stieltjes.arithmetic.exact import BITS_PER_DIGIT, Number, decimal_text
from precise_stieltjes.arithmetic.precision import log_size, to_ball, working_bits
from precise_stieltjes.arithmetic.symbolic import enclose

from .checker.decimals import as_typed, computed_floats, expression_of
from .checker.evaluation import BITS as BITS
from .checker.evaluation import Value, evaluate
from .symbols import C1, C2, K0, Expr, F, Lambda, a, alpha, eta, nu, phi, rho

#: Past this, the exact decimal of a number would take too long to form.
_HUGE = arb(2) ** 10_000
_MEDIUM: ContextVar[Medium | None] = ContextVar("medium", default=None)
#: Every identity is tried on this too, since a medium with φ = 1 or α∞ = 1 would hide a wrong power of either.
_PLAIN_MEDIUM = Medium(phi="0.4", alpha_inf="1.7", k0="0.3", viscous_length="1.9", viscosity="2.3", fluid_density="1.3")


@contextmanager
def using(chosen: Medium) -> Iterator[None]:
    token = _MEDIUM.set(chosen)
    try:
        yield
    finally:
        _MEDIUM.reset(token)


def medium() -> Medium:
    return _MEDIUM.get() or Medium.bone()


def model() -> JKD:
    return JKD(medium())


def parameters(of: Medium | None = None) -> dict[Expr, Expr]:
    return dict(_parameters(of or medium()))


@lru_cache(maxsize=8)
def _parameters(chosen: Medium) -> dict[Expr, Expr]:
    jkd = JKD(chosen)
    values = {
        phi: chosen.phi,
        alpha: chosen.alpha_inf,
        K0: chosen.k0,
        Lambda: chosen.viscous_length,
        eta: chosen.viscosity,
        rho: chosen.fluid_density,
        nu: chosen.kinematic_viscosity,
        F: chosen.alpha_inf / chosen.phi,
        C1: jkd.c1,
        C2: jkd.c2,
        a: jkd.a,
    }
    return {symbol: sympy.Rational(value) for symbol, value in values.items()}


def media() -> list[dict[Expr, Expr]]:
    """The values that the paper's symbols take at the first sample points."""
    return [parameters(), parameters(_PLAIN_MEDIUM)]


def ball(expression: Expr, point: Mapping[Expr, Any] | None = None) -> acb:
    """A ball round an expression or a number. The medium's symbols take their values unless `point` has others."""
    return value_of(expression, point).ball


def value_of(expression: Expr, point: Mapping[Expr, Any] | None = None) -> Value:
    """The same ball, and whether it is rigorous; it is not if an estimate or a computed float went into it."""
    if isinstance(expression, float | complex):
        expression = expression_of(expression)
    if not isinstance(expression, sympy.Basic):
        return Value(_number(expression), True)
    values = parameters() | dict(point or {})
    if unknown := sorted(map(str, expression.free_symbols - set(values))):
        raise InputError(f"{', '.join(unknown)} has no value; give one in `point`.")
    known = {symbol: _number(value) for symbol, value in values.items() if symbol in expression.free_symbols}
    value = evaluate(as_typed(expression), known)
    return Value(value.ball, value.is_rigorous and not computed_floats(expression))


def _number(value: Number) -> acb:
    if isinstance(value, float | complex):
        value = expression_of(value)
    if isinstance(value, sympy.Basic):
        return evaluate(as_typed(value), {}).ball
    with working_bits(BITS):
        return acb(value) if isinstance(value, arb | acb) else to_ball(value)


def shown(value: acb, digits: int = 8) -> str:
    """With no more digits than the ball holds."""
    if not value.is_finite():
        return "not finite"

    def text(part: arb) -> str:
        if part.contains(0):
            return "0"
        held = max(1, min(digits, int(part.rel_accuracy_bits() / BITS_PER_DIGIT) - 1))
        return decimal_text(part, held) if 1 / _HUGE < abs(part) < _HUGE else part.str(held, radius=False)

    real, imag = text(value.real), text(value.imag)
    return real if imag == "0" else f"{imag}i" if real == "0" else f"{real} + {imag}i".replace("+ -", "− ")


def function_of(expression: Expr, symbol: Expr, point: Mapping[Expr, Any] | None = None) -> Callable[[arb], acb]:
    values = {key: _number(value) for key, value in (parameters() | dict(point or {})).items()}
    return lambda argument: enclose(expression, values | {symbol: acb(argument)})


def half_line_quadrature(integrand: Callable[[arb], acb], low: float, high: float, step: float = 0.25) -> acb:
    """∫₀^∞ by the trapezoid rule in ln t over [low, high], which converges geometrically. Checked, not certified."""
    with working_bits(BITS):
        points = [arb(index * step).exp() for index in range(math.floor(low / step), math.ceil(high / step) + 1)]
        return sum((integrand(point) * point for point in points), acb(0)).mid() * step


def cut_quadrature(expression: Expr, symbol: Expr, point: Mapping[Expr, Any] | None = None) -> acb:
    """∫ over [0, C₁], through u = C₁t²/(1 + t²), which sends both singular ends to infinity."""
    function, length = function_of(expression, symbol, point), ball(C1).real
    reach = 36 + abs(log_size(ball(C1 / C2)))
    return half_line_quadrature(
        lambda t: function(length * t * t / (1 + t * t)) * 2 * length * t / (1 + t * t) ** 2, -reach, reach
    )


def random_kernels(count: int, poles: int) -> Iterator[Kernel]:
    generator = random.Random(2014)
    for _ in range(count):
        rates = generator.sample(range(1, 4000), poles)
        yield Kernel(
            [Fraction(-rate, 40) for rate in rates],
            [Fraction(generator.randint(1, 999), 100) for _ in rates],
            digits=80,
        )
