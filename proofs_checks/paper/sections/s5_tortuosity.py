"""Section 5.1: the integral representation of the tortuosity."""

import sympy
from sympy import I, Symbol

from ...checks import agrees, all_identical, identical
from ...evidence import Evidence, all_of, step
from ...ledger import claim
from .. import printed
from ..calculus import has_dimension
from ..numerics import model, random_kernels
from ..symbols import (
    C2,
    K0,
    Expr,
    F,
    K,
    P,
    Theta,
    a,
    alpha,
    mu0,
    mu1,
    nu,
    omega,
    physical,
    s,
    second,
    t,
    x,
    xi,
)

R = Symbol("R")


@claim("T.from-R", printed.T_OF_R, ["recon-tortu", "Tort-R"], "T = −α∞/R")
def from_r(stated: Expr) -> Evidence:
    tortuosity = sympy.Subs(printed.TORTUOSITY, K, R * physical(nu / F) / (I * omega))
    return identical(tortuosity, stated, "With R = −s(F/ν)K and F = α∞/φ, the definition (3) of T gives this")


@claim(
    "T.class-S",
    printed.CLASS_S_INTEGRAND,
    ["section 5.1"],
    "g(ζ) = −R(−ζ) is in the class S, with no constant and the measure dλ",
)
def class_s(stated: Expr) -> Evidence:
    integrand = -(printed.R_INTEGRAND / Theta).subs({xi: -x, Theta: t})
    return identical(integrand, stated, "At ξ = −x, the integrand of −R over dλ is")


@claim(
    "T.no-zeros",
    printed.POSITIVE,
    ["section 5.1", "T-IRF"],
    "R is analytic, and has no zero, off [0, Θ₁]. The paper needs the second to confine dσ, and does not state it",
)
def no_zeros(sign: Expr) -> Evidence:
    point = 3 * (model().c1 + model().c2)
    return agrees(
        sign, int(sympy.sign(model().R(point).real)), "For JKD, right of the support, the sign of the library's R"
    )


def _holds_for_random_measures() -> bool:
    """The times of the library's dual kernel lie within those of the kernel, and its weights are positive."""
    pairs = [(kernel, kernel.dual()) for kernel in random_kernels(5, 6)]
    return all(dual.poles[0] < kernel.poles[0] and min(dual.residues) > 0 for kernel, dual in pairs)


@claim(
    "T.representation",
    printed.T_TERMS,
    ["T-IRF", "conclusion"],
    "Theorem 5.1: if K has the representation (19), then T = a·i/ω + ∫dσ(t)/(1 − iωt) wherever −i/ω is off [0, Θ₁], "
    "with a ≥ 0 and a finite positive measure dσ on [0, Θ₁]",
)
def representation(stated: Expr) -> Evidence:
    one_mode = -alpha / printed.R_INTEGRAND.subs(xi, printed.XI_OF_OMEGA)
    return all_of(
        identical(one_mode - alpha, stated[0].subs(a, alpha / Theta), "For one mode, T less α∞ is the first term"),
        identical(stated[1], printed.D_INTEGRAND.subs({s: printed.S_OF_OMEGA, Theta: t}), "The integrand is that of D"),
        step("cross-check", "The library finds it so for 5 random measures.", _holds_for_random_measures()),
    )


@claim(
    "T.static",
    printed.STATIC_RESISTANCE,
    ["T-IRF", "section 5.1"],
    "T has a pole at ω = 0 of strength iηφ/(ρ_f K₀), so a = ηφ/(ρ_f K₀) = α∞/C₂",
)
def static(stated: Expr) -> Evidence:
    strength = (omega * printed.TORTUOSITY).subs(K, K0)
    small = 1 / (10**30 * (model().c1 + model().c2))
    return all_of(
        all_identical(
            (strength, strength / I, strength / I),
            list(map(physical, stated)),
            "By the definition (3) of T, with K₀ for K, ωT is this",
            "So a is this",
            "That is α∞/C₂",
        ),
        has_dimension(stated[1], 1 / second),
        agrees(stated[0] / sympy.Rational(small), model().T(small), "At a tiny ω the library's T"),
    )


@claim(
    "T.infinity",
    printed.T_AT_INFINITY,
    ["section 5.1"],
    "If K has the representation (19), T → α∞ as the real ω → ∞; so dσ has the mass α∞ at t = 0",
)
def infinity(stated: Expr) -> Evidence:
    large = 10**60 * (1 / model().c2 + model().c1 / model().c2 ** 2)
    return agrees(stated, model().T(large), "For JKD, at a huge ω, the library's T")


@claim(
    "D.definition",
    (printed.D_OF_P, printed.D_INTEGRAND),
    ["D-def"],
    "D = T − ia/ω = α∞/(sP) − a/s = ∫dσ/(1 + sΘ)",
)
def function_d(stated: Expr) -> Evidence:
    tortuosity = printed.TORTUOSITY.subs(K, nu / F * P)
    at_the_frequency = [sympy.Subs(physical(form), s, -I * omega) for form in stated]
    return all_of(
        identical(physical(tortuosity - printed.T_TERMS[0]), at_the_frequency[0], "By (3), T − ia/ω is the form in P"),
        identical(
            printed.T_TERMS[1].subs(t, Theta), at_the_frequency[1], "The integrand of Theorem 5.1 is the stated one"
        ),
    )


@claim(
    "sigma.mass",
    printed.SIGMA_0,
    ["mu-relation", "D-def"],
    "The mass μ₀(dσ) = D(0) equals α∞μ₁(dλ)/μ₀(dλ)², in each of the three forms printed",
)
def mass(stated: Expr) -> Evidence:
    moments = dict(zip((mu0, mu1), model().moments(2), strict=True))
    return all_of(
        all_identical(
            [physical(stated[2].subs(mu0, C2))] * 2,
            [physical(form.subs(mu0, C2)) for form in stated[:2]],
            "With μ₀ = FK₀/ν, the third form is the first",
            "It is the second too",
        ),
        agrees(stated[2], model().D(0), "The library's D(0)", moments),
    )
