"""Section 6: moments and the parameters of the medium."""

import sympy
from sympy import Symbol

from precise_stieltjes import alpha_inf_from_moments, jkd_from_moments, viscous_length_from_moments

from .. import printed
from ..calculus import P_TRUE
from ..checks import agrees, all_identical, has_dimension, identical
from ..evidence import Evidence, all_of, remark
from ..ledger import claim, erratum
from ..numerics import medium, model
from ..symbols import (
    C1,
    C2,
    K0,
    Expr,
    F,
    Lambda,
    P,
    a,
    alpha,
    j,
    k,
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
    x,
)

#: The moments of JKD; `jkd.taylor.P` and `jkd.taylor.c0` derive them.
JKD_MOMENTS = {mu0: C2, mu1: C2 * (C2 + C1 / 2), sigma0: printed.C_0}


@erratum(
    "T.analytic",
    printed.ORDER_OF_THE_POLE_OF_T,
    ["moment-remark"],
    "Both the permeability and the tortuosity are analytic at s = 0",
    corrected=sympy.S.One,
    correction="T has a simple pole there; it is D = T − a/s that is analytic",
    slip=True,
)
def analytic(order: Expr) -> Evidence:
    return identical(
        -(alpha / (s * P_TRUE)).subs(s, x).leadterm(x)[1], order, "The order of the pole of T = α∞/(sP) at 0"
    )


@claim("moments.zeroth", printed.ZEROTH_MOMENT, ["zero-moment"], "μ₀(dλ) = FK₀/ν = α∞K₀/(φν)")
def zeroth(stated: Expr) -> Evidence:
    return all_of(
        all_identical(
            [physical(F / nu * K0)] * 2, list(map(physical, stated)), "μ₀ is P(0) = (F/ν)K(0)", "With F = α∞/φ"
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
    total, moment = Symbol("S"), Symbol("mu_n")
    sign, power = sympy.powsimp((s * (-s) ** k * (-s) ** j).subs(s, -x)).as_coeff_Mul()
    lambdas, sigmas = model().moments(13), model().moments(13, "sigma")
    convolution = sum(sigmas[i] * lambdas[11 - i] for i in range(12))
    return all_of(
        identical(P * (a + s * printed.D_OF_P), alpha, "P·(a + sD) is the constant α∞"),
        identical(
            n - (power.exp - k - j),
            index_sum,
            "In powers of −s, the term k of D and the term j of P reach the order n when k + j is",
        ),
        identical(
            sympy.solve(alpha / mu0 * moment + sign * total, moment)[0] / total,
            factor,
            "That order vanishes, and a = α∞/μ₀; so the factor on their sum is",
        ),
        agrees(
            factor * sympy.Rational(convolution),
            lambdas[12],
            "For JKD and n = 12, the library's μ₁₂",
            {mu0: lambdas[0]},
        ),
    )


@claim("moments.alpha", printed.ALPHA_FROM_MOMENTS, ["alpha-moment"], "α∞ = μ₀(dσ)μ₀(dλ)²/μ₁(dλ), as an identity")
def alpha_identity(stated: Expr) -> Evidence:
    first = sympy.Eq(mu1, printed.MOMENT_RELATION[0] * sigma0 * mu0)
    return all_of(
        identical(sympy.solve(first, alpha)[0], stated, "The moment relation for n = 1"),
        agrees(
            stated.subs(JKD_MOMENTS),
            alpha_inf_from_moments(model().moments(2), model().moments(1, "sigma")[0]),
            "For JKD the library",
        ),
    )


_GUESS = Symbol("alpha_g", positive=True)


@erratum(
    "moments.circular",
    printed.RECOVERED_ALPHA,
    ["zero-moment", "alpha-moment", "moment-remark", "section 4", "conclusion"],
    "α∞ can be recovered from low-frequency permeability through μ₀(dλ), given φ and ν",
    corrected=_GUESS,
    correction=(
        "The recipe returns whatever α∞ was assumed in forming P = (α∞/φν)K. Without a model, "
        "data bound α∞ only from above; "
        "under JKD it follows from three moments of K (moments.jkd)"
    ),
)
def circular(stated: Expr) -> Evidence:
    m0, m1 = Symbol("m_0", positive=True), Symbol("m_1", positive=True)
    formed = {mu0: _GUESS / (phi * nu) * m0, mu1: _GUESS / (phi * nu) * m1, sigma0: phi * nu * m1 / m0**2}
    return all_of(
        remark("The data give the moments m of K, and with them those of T. Those of dλ need a value α_g for α∞."),
        identical((phi * nu * mu0 / m0).subs(formed), stated, "What the recipe returns from μ₀"),
        identical(printed.ALPHA_FROM_MOMENTS.subs(formed), stated, "And from the three moments"),
    )


@claim(
    "moments.Lambda",
    printed.LAMBDA_FROM_MOMENTS,
    ["JKD-Lambda", "mu0-sig"],
    "For JKD, Λ = √(2K₀α∞²/(φ(μ₀(dσ) − α∞))) = √(2K₀α∞/(φ(μ₁/μ₀² − 1)))",
)
def viscous_length(stated: Expr) -> Evidence:
    return all_of(
        all_identical(
            [Lambda] * 2,
            [physical(form.subs(JKD_MOMENTS)) for form in stated],
            "The first form, with JKD's moments",
            "The second",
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
    "Not in the paper: the moments m of K give C₁ = √(8(m₂/m₀ − (m₁/m₀)²)) and C₂ = m₁/m₀ − C₁/2, and so α∞ = φνC₂/K₀",
)
def jkd_inversion(stated: Expr) -> Evidence:
    moments = {
        symbol: (-1) ** order * (K0 / C2 * P_TRUE).diff(s, order).subs(s, 0) / sympy.factorial(order)
        for order, symbol in enumerate(_M)
    }
    of_k = [moment * medium().k0 / model().c2 for moment in model().moments(3)]
    return all_of(
        all_identical((C1, C2), [form.subs(moments) for form in stated], "C₁", "C₂"),
        agrees(alpha, jkd_from_moments(of_k, medium()).alpha_inf, "The library's inversion"),
    )
