"""One function of the class S, a Stieltjes function to the library: where its values lie, and its reciprocal."""

import sympy
from flint import arb
from sympy import I, Symbol, atan, cos

from ..checks import has_sign, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr, s, theta, x, y
from ..textbook import CONVERGENCE, INTEGRAL, NEVANLINNA
from ..values import ball
from .setting import STIELTJES, constant, imag, instance, interpolant, on_the_instance, real, size_squared, t

_HEIGHT = Symbol("h", real=True)
#: Its square is any point off the cut (−∞, 0].
_ROOT = x + I * _HEIGHT
_OFF_THE_CUT = let("Write any s off the cut (−∞, 0] as z², with z = x + ih and x > 0.")


@claim(
    "stieltjes.analytic",
    cos(theta / 2),
    [],
    "For |θ| < π and t ≥ 0, |xe^{iθ} + t| ≥ (x + t)·cos(θ/2); so a function in the class S, "
    "which is c + ∫dμ(t)/(s + t) over t ≥ 0 with c, μ ≥ 0, is analytic off (−∞, 0]",
    rests_on=[CONVERGENCE],
)
def analytic(factor: Expr) -> Evidence:
    size, cosine = size_squared(_ROOT), _in_terms_of_the_root(factor)
    return all_of(
        _OFF_THE_CUT,
        positive(cosine, "Then θ = 2·atan(h/x), and the factor cos(θ/2) is positive"),
        nonnegative(
            size_squared(_ROOT**2 + t) - ((size + t) * cosine) ** 2,
            "|s + t|² exceeds the square of the bound by a square",
            equals=(x**2 + _HEIGHT**2 - t) ** 2 * _HEIGHT**2 / (x**2 + _HEIGHT**2),
        ),
        by(CONVERGENCE, "So near any such s, a multiple of 1/(1 + t) dominates the integrand 1/(s + t)."),
    )


def _in_terms_of_the_root(factor: Expr) -> Expr:
    return factor.subs(theta, 2 * atan(_HEIGHT / x))


@claim(
    "stieltjes.positive-real",
    printed.POSITIVE,
    [],
    "For f in the class S and not zero, z·f(z²) has a positive real part for Re z > 0; so f has no zero off (−∞, 0]",
    rests_on=[INTEGRAL],
)
def positive_real(sign: Expr) -> Evidence:
    bottom = _ROOT**2 + t
    top = x * (x**2 + _HEIGHT**2 + t)
    return all_of(
        STIELTJES,
        _OFF_THE_CUT,
        identical(
            (_ROOT / bottom + sympy.conjugate(_ROOT / bottom)) / 2 * size_squared(bottom),
            top,
            "The real part of z/(z² + t), times |z² + t|², is this",
        ),
        has_sign(top, sign, "That is positive, as is Re z for the constant"),
        by(INTEGRAL, "So the real part of z·f(z²) is positive."),
        on_the_instance(real((1 + 9 * I) * instance((1 + 9 * I) ** 2)) > 0, "it is so at z = 1 + 9i"),
    )


@claim(
    "sector",
    cos(theta / 2),
    [],
    "For f in the class S, x > 0 and |θ| < π, cos(θ/2)·f(x) ≤ |f(xe^{iθ})| ≤ f(x)/cos(θ/2). "
    "The library's error bound rests on this",
    rests_on=["stieltjes.analytic", INTEGRAL],
)
def sector(factor: Expr) -> Evidence:
    size, cosine = x**2 + _HEIGHT**2, _in_terms_of_the_root(factor)
    turned, distance = _ROOT / sympy.sqrt(size) / (_ROOT**2 + t), size_squared(_ROOT**2 + t)
    point = 3 * (-3 + 4 * I) / 5
    ratio, limit = abs(ball(instance(point) / instance(3))), ball(factor, {theta: ball(point).arg()}).real
    return all_of(
        STIELTJES,
        _OFF_THE_CUT,
        identical(cosine**2 * size, x**2, "The factor is the real part of e^{iθ/2} = z/|z|, and at most 1"),
        by("stieltjes.analytic", "Each term has 1/|s + t| ≤ 1/((|s| + t)·cos(θ/2)), and the constant likewise."),
        by(INTEGRAL, "That gives the upper bound."),
        nonnegative(
            ((turned + sympy.conjugate(turned)) / 2 - cosine / (size + t)) * distance,
            "Re(e^{iθ/2}/(s + t)) exceeds cos(θ/2)/(|s| + t) by this, over |s + t|²",
            equals=4 * t * _HEIGHT**2 * x / (sympy.sqrt(size) * (size + t)),
        ),
        by(INTEGRAL, "So |f(s)| ≥ Re(e^{iθ/2}f(s)) ≥ cos(θ/2)·f(|s|), the lower bound."),
        on_the_instance(limit < ratio < 1 / limit, "both bounds hold at s = 3(−3 + 4i)/5"),
    )


@claim(
    "stieltjes.monotone",
    (printed.NEGATIVE, printed.POSITIVE),
    [],
    "On the positive axis an f in the class S never rises, and x·f(x) never falls. The error bound rests on this too",
    rests_on=[INTEGRAL],
)
def monotone(signs: Expr) -> Evidence:
    term = constant + 1 / (x + t)
    changes = [part.subs(x, x + y) - part for part in (term, x * term)]
    return all_of(
        STIELTJES,
        let("Move x to x + y, with y > 0."),
        identical(signs[0] * changes[0], y / ((x + t) * (x + y + t)), "A term of f falls by this"),
        identical(signs[1] * changes[1], constant * y + t * y / ((x + t) * (x + y + t)), "That of x·f rises by this"),
        nonnegative(constant * y + t * y / ((x + t) * (x + y + t)), "Neither amount is ever negative"),
        by(INTEGRAL, "The same holds for the integrals."),
    )


@claim(
    "T.reciprocal",
    printed.RECIPROCAL,
    ["section 5.1"],
    "Berg's step: if g is in the class S and is not zero, then 1/(ζg) is in S",
    rests_on=["stieltjes.analytic", "stieltjes.positive-real", INTEGRAL, NEVANLINNA],
)
def reciprocal(stated: Expr) -> Evidence:
    across, rise = Symbol("u", real=True), Symbol("v", nonnegative=True)
    above, value = across + I * y, across + I * rise
    dual = interpolant(3).dual()
    weights = [arb(weight) for weight in (*dual.residues, dual.constant, dual.residue_at_zero)]
    return all_of(
        by("stieltjes.analytic", "g is analytic off (−∞, 0]."),
        by("stieltjes.positive-real", "It has no zero there, and is positive on (0, ∞); so the same holds for 1/(ζg)."),
        let("Take ζ = u + iy with y > 0."),
        nonnegative(
            sympy.im(constant * above + above / (above + t), evaluate=False),
            "Each term of ζg has this imaginary part",
            equals=constant * y + t * y / ((across + t) ** 2 + y**2),
        ),
        by(INTEGRAL, "So ζg is some u + iv that is not zero, with v ≥ 0."),
        identical(
            imag(stated.subs(printed.G_OF_ZETA, value / s)) * size_squared(value),
            -rise,
            "Then the stated function has an imaginary part ≤ 0: times |ζg|² it is",
        ),
        by(NEVANLINNA, "Such a function is in S."),
        on_the_instance(all(weight > 0 for weight in weights), "the library's 1/(ζg) has positive partial fractions"),
    )
