"""Derivations that several claims share. sympy's own `integrate` fails on these integrals, or doubles them."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import sympy
from sympy import I, Symbol, oo, pi, sqrt

from .checks import identical, is_zero, positive, with_simple_roots
from .evidence import Evidence, all_of, remark, step
from .symbols import C1, C2, Expr, Theta, a, alpha, k, omega, s, t, u, v, w, x, y

#: JKD in the notation that the claims derive from; `jkd.constants` and `jkd.D` tie these to the physical formulas.
P_TRUE = C2 / (C2 * s + sqrt(1 + C1 * s))
D_TRUE = alpha / (s * P_TRUE) - a / s

_Y, _GAP = Symbol("Y", positive=True), Symbol("g", positive=True)
_X = _Y + _GAP
#: Every C₁, C₂ > 0 is X² − Y², XY for one X > Y > 0. Then ξp = X², and no nested root is left.
_RATIONAL = {C1: _GAP * (_X + _Y), C2: _X * _Y}
POLES_OF_PSI = _X / _Y, _Y / _X


def rationalised(expression: Expr) -> Expr:
    return with_simple_roots(expression.subs(a, alpha / C2).subs(_RATIONAL, simultaneous=True))


def in_w(expression: Expr) -> Expr:
    """With w = √(1 + C₁s) for s. The plane cut along s ≤ −1/C₁ is Re w > 0, and its upper half is Im w > 0."""
    return sympy.factor(with_simple_roots(expression.subs(s, (w**2 - 1) / C1)))


def imaginary_part(expression: Expr) -> Expr:
    """Of a rational function of w, at w = x + iy."""
    return sympy.factor(sympy.im(sympy.expand_complex(expression.subs(w, x + I * y))))


class Integral(NamedTuple):
    value: Expr
    evidence: Evidence


@cache
def over_the_cut(integrand: Expr, poles: Sequence[Expr]) -> Integral:
    """∫₀^C₁ du, where u = C₁t²/(1 + t²) makes the integrand Σ c/(t² + β²) with these β."""
    place = C1 * t**2 / (1 + t**2)
    rational = sympy.factor(rationalised(integrand.subs(u, place) * sympy.diff(place, t)))
    weights = [sympy.factor(sympy.factor(rational * (t**2 + pole**2)).subs(t, I * pole)) for pole in poles]
    fractions = sum(weight / (t**2 + pole**2) for weight, pole in zip(weights, poles, strict=True))
    antiderivative = sympy.atan(t / v) / v
    evidence = all_of(
        remark(
            "Write C₁ = X² − Y² and C₂ = XY with X = Y + g, and substitute u = C₁t²/(1 + t²). The integrand becomes",
            rational,
        ),
        step("proved", f"That is a sum of {len(poles)} terms c/(t² + v²).", is_zero(rational - fractions) or None),
        identical(sympy.diff(antiderivative, t), 1 / (t**2 + v**2), "Each has the antiderivative atan(t/v)/v"),
        identical(sympy.limit(antiderivative, t, oo), pi / (2 * v), "So each adds cπ/(2v)"),
    )
    return Integral(
        sympy.factor(sum(weight * pi / (2 * pole) for weight, pole in zip(weights, poles, strict=True))), evidence
    )


def laplace_of_decay(kernel: Expr) -> Expr:
    """∫₀^∞ kernel·e^{−st} dt for a decaying exponential, from an antiderivative that is differentiated back."""
    integrand = kernel * sympy.exp(-s * t)
    antiderivative = integrand / sympy.simplify(sympy.diff(integrand, t) / integrand)
    if not is_zero(sympy.diff(antiderivative, t) - integrand) or sympy.limit(kernel, t, oo) != 0:
        raise ValueError(f"{kernel} is not a decaying exponential")
    return -antiderivative.subs(t, 0)


def coefficient_of_a_term() -> tuple[Expr, Evidence]:
    """The Taylor coefficient of 1/(1 + sΘ) for general k, by induction."""
    derivative = (-Theta) ** k * sympy.factorial(k) / (1 + s * Theta) ** (k + 1)
    ratio = sympy.simplify(sympy.diff(derivative, s) / derivative.subs(k, k + 1))
    return (-Theta) ** k, all_of(
        identical(
            derivative.subs(k, 0),
            1 / (1 + s * Theta),
            "The kth derivative of 1/(1 + sΘ) is (−Θ)ᵏk!/(1 + sΘ)ᵏ⁺¹ for k = 0",
        ),
        identical(ratio, 1, "Differentiating it gives the same formula for k + 1"),
    )


def poles_are_means() -> Evidence:
    """Why no pole of an interpolant lies outside the convex hull of the measure's support, for every M."""
    term = 1 / (s + t)
    once = (term - term.subs(s, I * omega)) / (s - I * omega)
    twice = (once - once.subs(s, -I * omega)) / (s + I * omega)
    return all_of(
        remark(
            "Let f = ∫dμ(t)/(s + t) have the interpolant N/Q with a pole p, "
            "and let ℓ be Q/(s − p) with its coefficients "
            "conjugated. Then ℓ·(Qf − N) is ∫ℓQ(−t)dμ/(s + t) plus a polynomial of degree at most 2M − 2, "
            "and vanishes at the 2M nodes."
        ),
        identical(twice, term / (t**2 + omega**2), "A divided difference over a pair of nodes divides dμ by t² + ω²"),
        positive(t**2 + omega**2, "That weight is positive"),
        remark(
            "Over all the nodes the polynomial drops out, leaving ∫(t + p)|ℓ(−t)|²dμ/Π(t² + ωₖ²) = 0: "
            "so −p is a mean of t."
        ),
    )
