"""Section 4, its opening: the variables s and ξ, and the forms of the approximant."""

from itertools import pairwise

import sympy
from sympy import I, conjugate

from precise_stieltjes import interpolate

from .. import printed
from ..calculus import laplace_of_decay
from ..checks import agrees, all_identical, has_dimension, identical
from ..evidence import Evidence, all_of, step
from ..ledger import claim, erratum
from ..numerics import function_of, half_line_quadrature, model, random_kernels
from ..symbols import K0, Expr, F, Theta, nu, omega, p, p1, p2, r, r1, r2, s, second, t, x, xi, y


@claim(
    "transforms",
    (printed.S_OF_OMEGA, printed.XI_OF_S, printed.XI_OF_OMEGA, printed.P_INTEGRAND, printed.R_INTEGRAND),
    ["recon-perm", "P-function", "R-function", "transform"],
    "With s = −iω and ξ = −1/s = −i/ω, P = ∫Θ dG/(1 + sΘ) and R = −sP = ∫Θ dG/(ξ − Θ)",
)
def transforms(stated: Expr) -> Evidence:
    s_of_omega, xi_of_s, xi_of_omega, in_s, in_xi = stated
    return all_identical(
        (printed.K_INTEGRAND, xi_of_s.subs(s, s_of_omega), -s * in_s),
        (in_s.subs(s, s_of_omega), xi_of_omega, in_xi.subs(xi, xi_of_s)),
        "The integrand of K is that of P",
        "ξ in terms of ω",
        "The integrand of −sP is that of R",
    )


@claim(
    "R.stieltjes",
    printed.R_INTEGRAND,
    ["R-function", "Stieltjes-function", "LM-Pade"],
    "R is a Stieltjes function with R(conj ξ) = conj R(ξ), so M frequencies give 2M points",
)
def is_stieltjes(integrand: Expr) -> Evidence:
    point = x + I * y
    return all_of(
        identical(integrand * (xi - Theta), Theta, "R has the form of the definition, with the bounded measure Θ dG"),
        identical(
            conjugate(integrand.subs(xi, point)), integrand.subs(xi, conjugate(point)), "The integrand has the symmetry"
        ),
    )


@claim(
    "pade.interlacing",
    printed.POSITIVE,
    ["section 4"],
    "The interpolant of P has simple negative poles with positive residues, and its zeros lie between them",
    expected="cited",
)
def interlacing(sign: Expr) -> Evidence:
    holds = True
    for kernel in random_kernels(10, 7):
        interpolant = interpolate([1, 3, 9, 27], kernel([-1j, -3j, -9j, -27j]))
        zeros = interpolant.dual().poles
        holds &= all(slow > zero > fast for (slow, fast), zero in zip(pairwise(interpolant.poles), zeros, strict=True))
        holds &= all(sympy.sign(residue) == sign for residue in interpolant.residues)
    return step("checked", "Tried on 10 random measures of 7 atoms, with M = 4.", holds)


@claim(
    "pade.normalisation",
    printed.DENOMINATOR_AT_ZERO,
    ["LM-Pade", "PLM-Pade", "LM-Pade-D"],
    "The denominator's constant term can be made 1, with all coefficients real",
)
def normalisation(stated: Expr) -> Evidence:
    factor = (xi - p1) / -p1
    return identical(
        factor.subs(xi, 0),
        stated,
        "No pole is zero, so each real factor of the denominator can be scaled to start with 1",
    )


@claim("G.first-moment", printed.FIRST_MOMENT_OF_G, ["section 4", "K-omega-IRF"], "The first moment of dG is FK₀/ν")
def first_moment(stated: Expr) -> Evidence:
    return all_of(
        identical(printed.K_INTEGRAND.subs(omega, 0), Theta, "At ω = 0 the integral is the first moment"),
        identical(F / nu * K0, stated, "And its left side is (F/ν)K(0)"),
        has_dimension(stated, second),
        agrees(stated, model().moments(2, "G")[1], "The series of JKD"),
    )


@erratum(
    "K.pole-index",
    printed.K_TWO_TERMS,
    ["K-pol-res", "R-pol-res"],
    "K ≈ (ν/F) Σⱼ rⱼ/(1 − iωp_k)",
    corrected=nu / F * (r1 / (1 - I * omega * p1) + r2 / (1 - I * omega * p2)),
    correction="K ≈ (ν/F) Σⱼ rⱼ/(1 − iωpⱼ): each term has its own pole",
    slip=True,
)
def pole_index(stated: Expr) -> Evidence:
    approximant = (r1 / (xi - p1) + r2 / (xi - p2)).subs(xi, printed.XI_OF_OMEGA)
    return identical(nu / F * approximant / -printed.S_OF_OMEGA, stated, "K = −(ν/F)R/s, for two terms and k = 1")


@erratum(
    "fourier.factor",
    (printed.FOURIER_FACTOR, *printed.K_IN_TIME),
    ["K-quad", "T-quad-xi", "T-quad", "section 4.1"],
    "With the stated Fourier transform, which has the factor 1/√(2π), K in time is (ν/F) Σ (rⱼ/pⱼ)e^{−t/pⱼ}",
    corrected=(sympy.S.One, *printed.K_IN_TIME),
    correction=(
        "The kernels in time are inverse Laplace transforms: drop the 1/√(2π), or multiply every kernel by √(2π)"
    ),
    slip=True,
)
def kernel_in_time(stated: Expr) -> Evidence:
    factor, in_xi, in_s = stated
    point = {r: 2, p1: sympy.Rational(1, 3), s: 5}
    integral = half_line_quadrature(function_of(in_xi * sympy.exp(-s * t), t, point), -45, 4, 0.125)
    return all_of(
        identical(
            nu / F * r / (1 + s * p1),
            factor * laplace_of_decay(in_xi),
            "The transform of a term in time, against the term of K",
        ),
        identical(nu / F * r / (s + p1), factor * laplace_of_decay(in_s.subs(p, -p1)), "The same with a pole in s"),
        agrees(laplace_of_decay(in_xi), integral, "Quadrature", point, digits=12),
    )
