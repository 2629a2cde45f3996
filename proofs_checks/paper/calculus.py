"""Derivations that several claims share. sympy's `integrate` fails on those over the cut, or doubles them."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

import sympy
from sympy import I, Symbol, oo, pi, sqrt

from ..checker.algebra import is_zero, with_simple_roots
from ..checks import equation, identical, positive
from ..evidence import Evidence, all_of, by, step
from .symbols import C1, C2, DIMENSIONS, Expr, a, alpha, s, t, u, v, w, x, y

#: JKD in the notation that the claims derive from; `jkd.constants` and `jkd.D` tie these to the physical formulas.
P_TRUE = C2 / (C2 * s + sqrt(1 + C1 * s))
D_TRUE = alpha / (s * P_TRUE) - a / s

Y, GAP = Symbol("Y", positive=True), Symbol("g", positive=True)
X = Y + GAP
#: Then ξp = X², and no nested root is left. The claim `jkd.parameters` shows that every medium has this form.
RATIONAL = {C1: GAP * (X + Y), C2: X * Y}
POLES_OF_PSI = X / Y, Y / X
IN_X_AND_Y = by("jkd.parameters", "Write C₁ = X² − Y² and C₂ = XY, with X = Y + g and Y, g > 0.")
#: As t runs over (0, ∞), this runs over the cut: the claim `jkd.cut`.
ALONG_THE_CUT = C1 * t**2 / (1 + t**2)


def rationalised(expression: Expr) -> Expr:
    return with_simple_roots(expression.subs(a, alpha / C2).subs(RATIONAL, simultaneous=True))


def in_w(expression: Expr) -> Expr:
    """With w = √(1 + C₁s) for s. The plane cut along s ≤ −1/C₁ is Re w > 0, and its upper half is Im w > 0."""
    return sympy.factor(with_simple_roots(expression.subs(s, (w**2 - 1) / C1)))


def imaginary_part(expression: Expr) -> Expr:
    """Of a rational function of w, at w = x + iy."""
    return sympy.factor(sympy.im(sympy.expand_complex(expression.subs(w, x + I * y))))


class Integral(NamedTuple):
    value: Expr
    evidence: Evidence


def _lorentzian(width: Expr) -> Expr:
    return sympy.Integral(1 / (t**2 + width**2), (t, 0, oo))


@cache
def over_the_cut(integrand: Expr, poles: Sequence[Expr]) -> Integral:
    """∫₀^C₁ du, where u = C₁t²/(1 + t²) makes the integrand Σ c/(t² + β²) with these β, largest first.

    A β that holds w may meet the others, so they are shown to differ for w > X/Y.
    """
    rational = sympy.factor(rationalised(integrand.subs(u, ALONG_THE_CUT) * sympy.diff(ALONG_THE_CUT, t)))
    weights = [sympy.factor(sympy.factor(rational * (t**2 + pole**2)).subs(t, I * pole)) for pole in poles]
    terms = list(zip(weights, poles, strict=True))
    gaps = [(larger - smaller).subs(w, X / Y + v) for larger, smaller in combinations(poles, 2)]
    evidence = all_of(
        IN_X_AND_Y,
        by("jkd.cut", "Substitute u = C₁t²/(1 + t²), for t from 0 to ∞."),
        identical(
            rational,
            sum(weight / (t**2 + pole**2) for weight, pole in terms),
            f"The integrand becomes a sum of {len(poles)} terms c/(t² + β²), with β = {', '.join(map(str, poles))}",
        ),
        positive(sympy.Mul(*gaps), "No two β meet" + (" for w = X/Y + v" if integrand.has(w) else "")),
        *(
            by("jkd.cut", "A term adds its c times this:", equation(_lorentzian(pole), pi / (2 * pole)), at={v: pole})
            for pole in poles
        ),
    )
    return Integral(sympy.factor(sum(weight * pi / (2 * pole) for weight, pole in terms)), evidence)


def has_dimension(expression: Expr, dimension: Expr) -> Evidence:
    """A cross-check: the right dimension proves nothing, but the wrong one spoils a proof."""
    rescaled = expression.subs({symbol: symbol * unit for symbol, unit in DIMENSIONS.items()}, simultaneous=True)
    holds = is_zero(rescaled - dimension * expression)
    return step("cross-check", f"Its dimension is {'' if holds else 'not '}{dimension}.", holds)


def laplace(kernel: Expr) -> Expr:
    """∫₀^∞ kernel·e^{−xt} dt, unevaluated, for real x > 0."""
    return sympy.Integral(kernel * sympy.exp(-x * t), (t, 0, oo))
