"""Formulas and steps that several claims share."""

import sympy
from sympy import oo, sqrt

from ..checker.algebra import is_zero
from ..checks import identical
from ..derivation.parts import Cut
from ..evidence import Evidence, step
from .symbols import C1, C2, DIMENSIONS, Expr, a, alpha, s, t, u, x

#: JKD in the notation that the claims derive from; `jkd.constants` and `jkd.D` tie these to the physical formulas.
P_TRUE = C2 / (C2 * s + sqrt(1 + C1 * s))
D_TRUE = alpha / (s * P_TRUE) - a / s

T_TRUE = alpha * (1 + sqrt(1 + C1 * s) / (C2 * s))


def in_rates(density: Expr) -> tuple[Cut, Evidence]:
    """The cut of ∫density du/(1 + su) over (0, C₁), as `derive` writes one: in the rate t = 1/u."""
    in_t = density.subs(u, 1 / t) / t
    turned = (density / (1 + s * u)).subs(u, 1 / t) * -sympy.Derivative(1 / t, t)
    what = "With u = 1/t, the paper's integrand over (0, C₁) is this one over t > 1/C₁"
    return Cut(1 / C1, oo, in_t), identical(turned, in_t / (s + t), what)


def has_dimension(expression: Expr, dimension: Expr) -> Evidence:
    """A cross-check: the right dimension proves nothing, but the wrong one spoils a proof."""
    rescaled = expression.subs({symbol: symbol * unit for symbol, unit in DIMENSIONS.items()}, simultaneous=True)
    holds = is_zero(rescaled - dimension * expression)
    return step("cross-check", f"Its dimension is {'' if holds else 'not '}{dimension}.", holds)


def laplace(kernel: Expr) -> Expr:
    """∫₀^∞ kernel·e^{−xt} dt, unevaluated, for real x > 0."""
    return sympy.Integral(kernel * sympy.exp(-x * t), (t, 0, oo))
