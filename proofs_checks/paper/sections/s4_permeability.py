"""Section 4, its opening: the variables s and ξ, and the forms of the approximant."""

from itertools import pairwise

import sympy
from sympy import I, Symbol, conjugate

from precise_stieltjes import interpolate

from ...checks import agrees, all_identical, identical
from ...evidence import Evidence, all_of, by, remark, step
from ...ledger import claim, erratum
from .. import printed
from ..calculus import has_dimension, laplace
from ..numerics import model, random_kernels
from ..symbols import K0, Expr, F, Theta, nu, omega, p, p1, p2, r, r1, r2, s, second, x, xi


@claim(
    "transforms",
    (printed.S_OF_OMEGA, printed.XI_OF_S, printed.XI_OF_OMEGA, printed.P_INTEGRAND, printed.R_INTEGRAND),
    ["recon-perm", "P-function", "R-function", "transform"],
    "With s = −iω and ξ = −1/s = −i/ω, (19) gives P = ∫Θ dG/(1 + sΘ) and R = −sP = ∫Θ dG/(ξ − Θ)",
)
def transforms(stated: Expr) -> Evidence:
    s_of_omega, xi_of_s, xi_of_omega, in_s, in_xi = stated
    return all_identical(
        (printed.K_INTEGRAND, xi_of_s.subs(s, s_of_omega), -s * in_s),
        (in_s.subs(s, s_of_omega), xi_of_omega, in_xi.subs(xi, xi_of_s)),
        "The integrand of K is that of P",
        "In terms of ω, the variable ξ is this",
        "The integrand of −sP is that of R",
    )


@claim(
    "R.stieltjes",
    printed.R_INTEGRAND,
    ["R-function", "Stieltjes-function", "LM-Pade"],
    "R is a Stieltjes function in the sense of (20), with R(conj ξ) = conj R(ξ), so M distinct ωₖ > 0 give 2M points",
)
def is_stieltjes(integrand: Expr) -> Evidence:
    point = Symbol("x", real=True) + I * Symbol("y", real=True)
    return all_of(
        identical(integrand * (xi - Theta), Theta, "R has the form (20), with the measure dG times this, at most Θ₁"),
        identical(
            sympy.expand_complex(conjugate(integrand.subs(xi, point))),
            integrand.subs(xi, conjugate(point)),
            "The integrand has the symmetry",
        ),
    )


def _interlace_on_trials() -> bool:
    holds = True
    for kernel in random_kernels(5, 7):
        interpolant = interpolate([1, 3, 9, 27], kernel([-1j, -3j, -9j, -27j]))
        zeros = interpolant.dual().poles
        holds &= all(slow > zero > fast for (slow, fast), zero in zip(pairwise(interpolant.poles), zeros, strict=True))
    return holds


@claim(
    "pade.interlacing",
    None,
    ["section 4", "PLM-Pade"],
    "If dG has at least M points of support, the interpolant of P at M distinct ωₖ > 0 has M simple poles in "
    "(−∞, −1/Θ₁], with positive residues that sum to at most 1; and just one zero lies between neighbouring poles",
)
def interlacing(_: None) -> Evidence:
    return step("cross-check", "The library finds it so for 5 random measures, with M = 4.", _interlace_on_trials())


@claim(
    "pade.normalisation",
    printed.DENOMINATOR_AT_ZERO,
    ["LM-Pade", "PLM-Pade", "LM-Pade-D"],
    "The denominator's constant term can be made 1, with all coefficients real",
    expected="argued",
    rests_on=["pade.interlacing"],
)
def normalisation(stated: Expr) -> Evidence:
    return all_of(
        by("pade.interlacing", "The poles −p are real and not zero, and the residues are real."),
        identical(((s + p1) / p1).subs(s, 0), stated, "Divided by p, each factor of the denominator starts with this"),
        remark("So does their product. The same goes for R and D, whose measures have more than M points."),
    )


@claim(
    "G.first-moment",
    printed.FIRST_MOMENT_OF_G,
    ["section 4", "K-omega-IRF"],
    "The first moment of dG is FK₀/ν",
    expected="argued",
)
def first_moment(stated: Expr) -> Evidence:
    return all_of(
        remark("This is (19) read at ω = 0, where the integrand is Θ, and K is K₀ by definition."),
        identical(F / nu * K0, stated, "The left side of (19) is then this"),
        has_dimension(stated, second),
        agrees(stated, model().moments(2, "G")[1], "The series of JKD"),
    )


@erratum(
    "K.pole-index",
    printed.K_TWO_TERMS,
    ["K-pol-res", "R-pol-res"],
    "K ≈ (ν/F) Σⱼ rⱼ/(1 − iωp_k), with the index k on the pole",
    corrected=nu / F * (r1 / (1 - I * omega * p1) + r2 / (1 - I * omega * p2)),
    correction="The index is j: each term rⱼ/(ξ − pⱼ) of R gives the term (ν/F)rⱼ/(1 − iωpⱼ) of K",
    slip=True,
    effect="None: k has no meaning there, and (27) has the right index",
)
def pole_index(stated: Expr) -> Evidence:
    approximant = (r1 / (xi - p1) + r2 / (xi - p2)).subs(xi, printed.XI_OF_OMEGA)
    return identical(nu / F * approximant / -printed.S_OF_OMEGA, stated, "For two terms, K = −(ν/F)R/s is this")


@erratum(
    "fourier.factor",
    (printed.FOURIER_FACTOR, *printed.K_IN_TIME),
    ["K-quad", "section 4.1", "T-quad-xi", "T-quad"],
    "Under the Fourier transform of section 3.2, which has the factor 1/√(2π), K in time is (ν/F) Σ (rⱼ/pⱼ)e^{−t/pⱼ}",
    corrected=(sympy.S.One, *printed.K_IN_TIME),
    correction="It is so under the transform ∫₀^∞ f(t)e^{−st} dt, without that factor; shown here for s > 0",
    slip=True,
    effect="None: the printed kernels are the ones to convolve with",
)
def kernel_in_time(stated: Expr) -> Evidence:
    factor, in_xi, in_s = stated
    return all_identical(
        (nu / F * r / (1 + x * p1), nu / F * r / (x + p1)),
        (factor * laplace(in_xi), factor * laplace(in_s.subs(p, -p1))),
        "At s = x, a term of K is the transform of its term in time",
        "So it is for a pole at s = −p₁",
    )
