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

from precise_stieltjes import JKD, Kernel, Medium
from precise_stieltjes.arithmetic.precision import log_size, working_bits
from precise_stieltjes.arithmetic.symbolic import enclose

from ..values import BITS, ball, knowing
from .symbols import C1, C2, K0, Expr, F, Lambda, a, alpha, eta, nu, phi, rho, rho_s

_MEDIUM: ContextVar[Medium | None] = ContextVar("medium", default=None)
#: Every identity is tried on this too, since a medium with φ = 1 or α∞ = 1 would hide a wrong power of either.
_PLAIN_MEDIUM = Medium(phi="0.4", alpha_inf="1.7", k0="0.3", viscous_length="1.9", viscosity="2.3", fluid_density="1.3")


@contextmanager
def using(chosen: Medium | None) -> Iterator[None]:
    token = _MEDIUM.set(chosen)
    try:
        with knowing(media(medium())):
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
        rho_s: 2000,  # the paper gives none, and no claim depends on it
        nu: chosen.kinematic_viscosity,
        F: chosen.parameters()["alpha_inf"] / chosen.phi,
        C1: jkd.c1,
        C2: jkd.c2,
        a: jkd.a,
    }
    return {symbol: sympy.Rational(value) for symbol, value in values.items()}


def media(of: Medium) -> list[dict[Expr, Expr]]:
    """The values that the paper's symbols take at the first sample points."""
    return [parameters(of), parameters(_PLAIN_MEDIUM)]


def function_of(expression: Expr, symbol: Expr, point: Mapping[Expr, Any] | None = None) -> Callable[[arb], acb]:
    values = {key: ball(value) for key, value in (parameters() | dict(point or {})).items()}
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
