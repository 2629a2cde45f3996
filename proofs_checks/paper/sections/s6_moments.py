"""Section 6: moments and the parameters of the medium."""

import sympy
from sympy import Rational, Subs, sqrt

from precise_stieltjes import Medium, alpha_inf_from_moments, jkd_from_moments, viscous_length_from_moments
from precise_stieltjes.arithmetic.exact import decimal_text

from ...checks import agrees, all_identical, identical, unless
from ...evidence import Evidence, all_of, by, let, remark
from ...ledger import claim, erratum, keep_corrected_id
from ...values import ball
from .. import printed
from ..calculus import has_dimension
from ..numerics import medium, model, parameters
from ..symbols import (
    C1,
    C2,
    K0,
    Expr,
    F,
    Lambda,
    Theta,
    alpha,
    metre,
    mu0,
    mu1,
    n,
    nu,
    phi,
    physical,
    s,
    second,
    sigma0,
)

#: The moments of JKD; `jkd.taylor.P` and `jkd.taylor.c0` derive them.
JKD_MOMENTS = {mu0: C2, mu1: C2 * (C2 + C1 / 2), sigma0: printed.C_0}


@claim(
    "T.analytic",
    printed.D_INTEGRAND,
    ["moment-remark"],
    "The two Stieltjes functions, P and the part D of T that is left without its pole, are analytic at s = 0",
)
def analytic(integrand: Expr) -> Evidence:
    return identical(integrand, 1 / (Theta * (s + 1 / Theta)), "The integrand of both has its one pole at −1/Θ")


keep_corrected_id("T.analytic")


@claim("moments.zeroth", printed.ZEROTH_MOMENT, ["zero-moment"], "μ₀(dλ) = FK₀/ν = α∞K₀/(φν)", expected="argued")
def zeroth(stated: Expr) -> Evidence:
    return all_of(
        remark("This is (22) read at s = 0, with the definitions K₀ = K(0) and F = α∞/φ."),
        all_identical(
            [physical(F / nu * K0)] * 2,
            list(map(physical, stated)),
            "So μ₀ = (F/ν)K(0) is the first form",
            "It is the second too",
        ),
        has_dimension(stated[1], second),
        agrees(stated[1], model().P(0), "The library's P(0)"),
    )


@claim(
    "moments.relation",
    printed.MOMENT_RELATION,
    ["moment-relation"],
    "μₙ(dλ) = (μ₀(dλ)/α∞) Σ μₖ(dσ)μⱼ(dλ) over k + j = n − 1, for every n ≥ 1",
)
def relation(stated: Expr) -> Evidence:
    factor, index_sum = stated
    lambdas, sigmas, total = model().moments(13), model().moments(13, "sigma"), int(index_sum.subs(n, 12))
    convolution = sum(sigmas[i] * lambdas[total - i] for i in range(total + 1))
    return agrees(
        factor * Rational(convolution), lambdas[12], "For JKD and n = 12, the library's μ₁₂", {mu0: lambdas[0]}
    )


@claim(
    "moments.alpha",
    printed.ALPHA_FROM_MOMENTS,
    ["alpha-moment"],
    "α∞ = μ₀(dσ)μ₀(dλ)²/μ₁(dλ), as an identity",
)
def alpha_identity(stated: Expr) -> Evidence:
    found = alpha_inf_from_moments(model().moments(2), model().moments(1, "sigma")[0])
    return agrees(stated.subs(JKD_MOMENTS), found, "For JKD the library")


_GUESS, _M0, _M1 = sympy.symbols("alpha_g m_0 m_1", positive=True)
#: What a reader can form from the moments m of K. Only dλ needs a value for α∞.
_FORMED = {mu0: _GUESS / (phi * nu) * _M0, mu1: _GUESS / (phi * nu) * _M1, sigma0: phi * nu * _M1 / _M0**2}
_FROM_DATA = all_of(
    let("The data give K, and so its moments m₀ = K₀ and m₁. To form P = (α∞/φν)K, assume a value α_g for α∞."),
    by("sigma.mass", "Then μ₀(dσ) is φν·m₁/m₀², whatever was assumed."),
)


@erratum(
    "moments.circular",
    printed.RECOVERED_ALPHA,
    ["zero-moment", "alpha-moment", "moment-remark", "section 4", "conclusion"],
    "α∞ can be recovered from low-frequency permeability through μ₀(dλ), given φ and ν",
    corrected=_GUESS,
    correction="Both (59) and (61) return whatever α∞ was assumed in forming P = (α∞/φν)K",
    effect=(
        "A reader gets their own guess back as a measurement. Under JKD, α∞ does follow from three moments of K: "
        "see moments.jkd"
    ),
    rests_on=["sigma.mass"],
)
def circular(stated: Expr) -> Evidence:
    formed = tuple(_FORMED), tuple(_FORMED.values())
    return _FROM_DATA & all_identical(
        (Subs(phi * nu * mu0 / _M0, *formed), Subs(printed.ALPHA_FROM_MOMENTS, *formed)),
        (stated, stated),
        "From μ₀, equation (59) returns this",
        "From the three moments, equation (61) returns this",
    )


_EXCESS, _TRUE_EXCESS = sympy.symbols("d_g d", positive=True)


@erratum(
    "moments.circular-Lambda",
    printed.RECOVERED_LAMBDA,
    ["mu0-sig", "JKD-Lambda", "moment-remark", "conclusion"],
    "Low-frequency permeability gives Λ too: first α∞ from μ₀(dλ), and then Λ from (62)",
    corrected=Lambda * _GUESS / alpha * sqrt(_TRUE_EXCESS / _EXCESS),
    correction=(
        "With the guess α_g < μ₀(dσ) it returns Λ·(α_g/α∞)·√((μ₀(dσ) − α∞)/(μ₀(dσ) − α_g)), which is Λ for the true α∞"
    ),
    effect="A wrong guess gives a wrong Λ. With the true α∞ the formulas are right: see moments.Lambda",
    rests_on=["sigma.mass", "moments.Lambda"],
)
def circular_length(stated: Expr) -> Evidence:
    returned = printed.LAMBDA_FROM_MOMENTS[0].subs(sigma0, alpha + _EXCESS).subs(alpha, _GUESS)
    true_length = printed.LAMBDA_FROM_MOMENTS[0].subs(sigma0, alpha + _TRUE_EXCESS)
    bone = parameters(Medium.bone())
    static = printed.C_0.subs(bone)
    points = [
        bone | {_GUESS: guess, _EXCESS: static - guess, _TRUE_EXCESS: static - bone[alpha]}
        for guess in (Rational("1.5"), Rational("2.16"))
    ]
    lengths = [ball(returned, point) for point in points]
    facts = (
        "For bone, whose α∞ is 1.08 and whose Λ is 1e-5, the guesses 1.5 and 2.16 return "
        f"{decimal_text(lengths[0].real, 3)} and {decimal_text(lengths[1].real, 3)}"
    )
    is_wrong = any(not length.overlaps(ball(stated, point)) for length, point in zip(lengths, points, strict=True))
    return all_of(
        _FROM_DATA,
        unless(is_wrong, facts, "neither is Λ"),
        let("Write d for μ₀(dσ) − α∞, and d_g for μ₀(dσ) − α_g."),
        by("moments.Lambda", "The true Λ is this:", true_length),
        identical(returned, Subs(stated, Lambda, true_length), "With the guess, the same formula returns this"),
    )


@claim(
    "moments.Lambda",
    printed.LAMBDA_FROM_MOMENTS,
    ["mu0-sig", "JKD-Lambda"],
    "For JKD, Λ = √(2K₀α∞²/(φ(μ₀(dσ) − α∞))) = √(2K₀α∞/(φ(μ₁/μ₀² − 1)))",
)
def viscous_length(stated: Expr) -> Evidence:
    return all_of(
        all_identical(
            [Lambda] * 2,
            [Subs(form, tuple(JKD_MOMENTS), tuple(map(physical, JKD_MOMENTS.values()))) for form in stated],
            "With the moments of JKD the first form is Λ",
            "So is the second",
        ),
        has_dimension(stated[1], metre),
        agrees(Lambda, viscous_length_from_moments(model().moments(2), medium()), "The library's formula"),
    )


_M = sympy.symbols("m_0 m_1 m_2", positive=True)
_C1_FROM_K = sympy.sqrt(8 * (_M[2] / _M[0] - (_M[1] / _M[0]) ** 2))


@claim(
    "moments.jkd",
    (_C1_FROM_K, _M[1] / _M[0] - _C1_FROM_K / 2),
    ["moment-remark"],
    "Not in the paper: for JKD the moments m of K give C₁ = √(8(m₂/m₀ − (m₁/m₀)²)) and C₂ = m₁/m₀ − C₁/2, and so "
    "α∞ = φνC₂/K₀",
)
def jkd_inversion(stated: Expr) -> Evidence:
    permeability = K0 / C2 * printed.P_JKD
    moments = {
        symbol: (-1) ** order * permeability.diff(s, order).subs(s, 0) / sympy.factorial(order)
        for order, symbol in enumerate(_M)
    }
    of_k = [moment * medium().parameters()["k0"] / model().c2 for moment in model().moments(3)]
    return all_of(
        all_identical(
            (C1, C2),
            [form.subs(moments) for form in stated],
            "With the coefficients of (−s)ᵏ in K, the first formula gives C₁",
            "The second gives C₂",
        ),
        agrees(alpha, jkd_from_moments(of_k, medium()).alpha_inf, "The library's inversion"),
    )
