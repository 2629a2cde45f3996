"""Section 5.1: the integral representation of the tortuosity."""

import sympy
from sympy import I, Limit, Symbol, conjugate, oo

from ...checks import agrees, all_identical, has_sign, identical, nonnegative, positive
from ...evidence import Evidence, all_of, by, let, step
from ...ledger import claim
from ...textbook import CONVERGENCE, IDENTITY, INTEGRAL, NEVANLINNA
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
    v,
    x,
    xi,
)

R = Symbol("R")
_GIVEN = let("Let K have the representation (19): dG has the mass 1 on (0, Θ₁], and dλ = Θ dG.")


@claim("T.from-R", printed.T_OF_R, ["recon-tortu", "Tort-R"], "T = −α∞/R")
def from_r(stated: Expr) -> Evidence:
    tortuosity = sympy.Subs(printed.TORTUOSITY, K, R * physical(nu / F) / (I * omega))
    return identical(tortuosity, stated, "With R = −s(F/ν)K and F = α∞/φ, the definition (3) of T gives this")


@claim(
    "T.class-S",
    printed.CLASS_S_INTEGRAND,
    ["section 5.1"],
    "g(ζ) = −R(−ζ) is in the class S, with no constant and the measure dλ",
    rests_on=[INTEGRAL],
)
def class_s(stated: Expr) -> Evidence:
    return all_of(
        _GIVEN,
        identical(
            -(printed.R_INTEGRAND / Theta).subs({xi: -x, Theta: t}), stated, "At ξ = −x, the integrand of −R over dλ is"
        ),
        by(INTEGRAL, "So g has the form that defines S."),
    )


@claim(
    "T.no-zeros",
    printed.POSITIVE,
    ["section 5.1", "T-IRF"],
    "R is analytic, and has no zero, off [0, Θ₁]. The paper needs the second to confine dσ, and does not state it",
    rests_on=["T.class-S", "stieltjes.positive-real", "moments.derivatives", INTEGRAL],
)
def no_zeros(sign: Expr) -> Evidence:
    below = Symbol("d", nonnegative=True)
    return all_of(
        _GIVEN,
        by("moments.derivatives", "P is analytic off (−∞, −1/Θ₁]; so R = −sP is, for ξ = −1/s off [0, Θ₁]."),
        by("T.class-S", "−R(−ζ) is in the class S, and is not zero."),
        by("stieltjes.positive-real", "So R has no zero off [0, ∞)."),
        has_sign(
            printed.R_INTEGRAND.subs(xi, Theta + below + v),
            sign,
            "At ξ = Θ₁ + v with v > 0, the term of each Θ = Θ₁ − d is positive",
        ),
        by(INTEGRAL, "So R is positive on (Θ₁, ∞)."),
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
    rests_on=["T.from-R", "T.class-S", "T.reciprocal", "T.no-zeros", NEVANLINNA, INTEGRAL, CONVERGENCE, IDENTITY],
)
def representation(stated: Expr) -> Evidence:
    frequency, time, rest = Symbol("omega"), Symbol("t", nonnegative=True), Symbol("d", nonnegative=True)
    general = [term.subs({omega: frequency, t: time}) for term in stated]
    in_frequency = {xi: printed.XI_OF_OMEGA.subs(omega, frequency)}
    return all_of(
        _GIVEN,
        by("T.class-S", "g(ζ) = −R(−ζ) is in the class S, and is not zero."),
        by("T.reciprocal", "So α∞/(ζg), which is α∞/(ξR), is a + ∫dσ/(t − ξ) over t ≥ 0, with a, σ ≥ 0."),
        by("T.no-zeros", "That function is analytic at each ξ off [0, Θ₁]."),
        by(NEVANLINNA, "So dσ has no mass beyond Θ₁."),
        nonnegative(
            (1 + time + rest) / (1 + time) - 1,
            "For t = Θ₁ − d, the term of ξ = −1 is at least 1/(1 + Θ₁)",
            equals=rest / (1 + time),
        ),
        by(INTEGRAL, "So the mass of dσ is finite."),
        by(CONVERGENCE, "Then the integral is analytic off [0, Θ₁] too."),
        by(IDENTITY, "So the formula holds at all those ξ."),
        by("T.from-R", "T is −ξ times α∞/(ξR)."),
        all_identical(
            [(-xi * term).subs(in_frequency) for term in (a, 1 / (time - xi))],
            general,
            "The constant gives the first term",
            "The integrand becomes the stated one",
        ),
        step("cross-check", "The library finds it so for 5 random measures.", _holds_for_random_measures()),
    )


def _bounded_by_one(term: Expr, what: str) -> Evidence:
    return positive(1 - sympy.expand_complex(term * conjugate(term)), what)


@claim(
    "T.static",
    printed.STATIC_RESISTANCE,
    ["T-IRF", "section 5.1"],
    "T has a pole at ω = 0 of strength iηφ/(ρ_f K₀), so a = ηφ/(ρ_f K₀) = α∞/C₂",
    rests_on=["T.representation", "moments.derivatives"],
)
def static(stated: Expr) -> Evidence:
    strength, regular = (omega * printed.TORTUOSITY).subs(K, K0), Symbol("D")
    small = 1 / (10**30 * (model().c1 + model().c2))
    return all_of(
        by("T.representation", "T is a·i/ω + D, where D is ∫dσ/(1 − iωt)."),
        by("moments.derivatives", "Both D and K are analytic at ω = 0."),
        identical(Limit(omega * (printed.T_TERMS[0] + regular), omega, 0), I * a, "So ωT tends to ia"),
        all_identical(
            (strength, strength / I, strength / I),
            list(map(physical, stated)),
            "By the definition (3) of T it tends to this",
            "So a is this",
            "That is α∞/C₂",
        ),
        identical(
            Limit(omega * printed.TORTUOSITY.subs(K, K0 + regular * omega), omega, 0),
            physical(stated[0]),
            "The rest of the series of K leaves that limit as it is",
        ),
        has_dimension(stated[1], 1 / second),
        agrees(stated[0] / sympy.Rational(small), model().T(small), "At a tiny ω the library's T"),
    )


@claim(
    "T.infinity",
    printed.T_AT_INFINITY,
    ["section 5.1"],
    "If K has the representation (19), T → α∞ as the real ω → ∞; so dσ has the mass α∞ at t = 0",
    rests_on=["T.from-R", "T.representation", CONVERGENCE],
)
def infinity(stated: Expr) -> Evidence:
    mode = printed.R_INTEGRAND.subs(xi, printed.XI_OF_OMEGA)
    static_term, term = printed.T_TERMS
    large = 10**60 * (1 / model().c2 + model().c1 / model().c2 ** 2)
    return all_of(
        _GIVEN,
        _bounded_by_one(mode, "Each mode of R is less than 1 in size"),
        identical(Limit(mode, omega, oo), -1, "It tends to −1, as Θ > 0"),
        by(CONVERGENCE, "So R tends to −1."),
        by("T.from-R", "T is −α∞/R."),
        identical(
            Limit(printed.T_OF_R.subs(R, mode), omega, oo), stated, "So T has the limit that it has for one mode"
        ),
        by("T.representation", "T is also a·i/ω + ∫dσ/(1 − iωt), whose integrand is 1 at t = 0."),
        _bounded_by_one(term, "For t > 0 it is less than 1 in size"),
        identical(Limit(static_term + term, omega, oo), 0, "There it tends to 0, as does the first term"),
        by(CONVERGENCE, "So the limit of T is the mass of dσ at t = 0."),
        agrees(stated, model().T(large), "At a huge ω the library's T"),
    )


@claim(
    "D.definition",
    (printed.D_OF_P, printed.D_INTEGRAND),
    ["D-def"],
    "D = T − ia/ω = α∞/(sP) − a/s = ∫dσ/(1 + sΘ)",
    rests_on=["T.representation"],
)
def function_d(stated: Expr) -> Evidence:
    tortuosity = printed.TORTUOSITY.subs(K, nu / F * P)
    at_the_frequency = [sympy.Subs(physical(form), s, -I * omega) for form in stated]
    return all_of(
        identical(physical(tortuosity - printed.T_TERMS[0]), at_the_frequency[0], "By (3), T − ia/ω is the form in P"),
        by("T.representation", "It is also ∫dσ/(1 − iωΘ)."),
        identical(printed.T_TERMS[1].subs(t, Theta), at_the_frequency[1], "That integrand is the stated one"),
    )


@claim(
    "sigma.mass",
    printed.SIGMA_0,
    ["mu-relation", "D-def"],
    "The mass μ₀(dσ) = D(0) equals α∞μ₁(dλ)/μ₀(dλ)², in each of the three forms printed",
    rests_on=["D.definition", "T.static", "moments.derivatives"],
)
def mass(stated: Expr) -> Evidence:
    series = mu0 - mu1 * x + Symbol("c", real=True) * x**2
    function = printed.D_OF_P.subs({P: series, a: alpha / mu0}).subs(s, x)
    moments = dict(zip((mu0, mu1), model().moments(2), strict=True))
    return all_of(
        by("D.definition", "D is ∫dσ/(1 + sΘ), and also α∞/(sP) − a/s."),
        by("moments.derivatives", "So μ₀(dσ) = D(0); and P = μ₀ − μ₁s + cs², where c stays bounded near 0."),
        by("T.static", "The constant a is α∞/C₂, where C₂ = FK₀/ν is P(0) = μ₀."),
        identical(Limit(function, x, 0), stated[2], "At s = x → 0, D tends to the third form"),
        all_identical(
            [physical(stated[2].subs(mu0, C2))] * 2,
            [physical(form.subs(mu0, C2)) for form in stated[:2]],
            "With μ₀ = FK₀/ν, that is the first form",
            "It is the second too",
        ),
        agrees(stated[2], model().D(0), "The library's D(0)", moments),
    )
