"""Sections 5.1 and 5.2: the integral representation of the tortuosity."""

import sympy
from sympy import Heaviside, I, Symbol, conjugate, oo

from precise_stieltjes.exact import exact_real

from .. import printed
from ..calculus import D_TRUE, in_w, laplace_of_decay
from ..checks import agrees, all_identical, has_dimension, identical
from ..evidence import Evidence, all_of, remark, step
from ..ledger import claim, erratum
from ..numerics import model, random_kernels
from ..symbols import (
    C2,
    K0,
    Expr,
    F,
    K,
    M,
    P,
    Theta,
    Theta1,
    a,
    alpha,
    mu0,
    mu1,
    nu,
    omega,
    p,
    p1,
    physical,
    r,
    s,
    second,
    t,
    w,
    x,
    xi,
)  # fmt: skip

_R, _T = Symbol("R"), Symbol("T")
_T_OF_P = alpha / (s * P)


@claim("T.from-R", printed.T_OF_R, ["recon-tortu", "Tort-R"], "T = −α∞/R")
def from_r(stated: Expr) -> Evidence:
    return identical(
        printed.TORTUOSITY, physical(stated.subs(_R, I * omega * F / nu * K)), "With R = −s(F/ν)K and F = α∞/φ"
    )


@claim(
    "T.class-S",
    printed.CLASS_S_INTEGRAND,
    ["section 5.1"],
    "g(ζ) = −R(−ζ) is in the class S, with no constant and the measure dλ",
)
def class_s(stated: Expr) -> Evidence:
    return identical(-(printed.R_INTEGRAND / Theta).subs({xi: -x, Theta: t}), stated, "The integrand of −R at ξ = −x")


@claim("T.reciprocal", printed.POSITIVE, ["section 5.1"], "Berg: if g is in S, so is 1/(ζg)", expected="cited")
def reciprocal(sign: Expr) -> Evidence:
    holds = True
    for kernel in random_kernels(10, 6):
        dual = kernel.dual()
        holds &= all(sympy.sign(weight) == sign for weight in (*dual.residues, dual.constant, dual.residue_at_zero))
        holds &= abs(float(3 * exact_real(dual(3)) * exact_real(kernel(3)) - 1)) < 1e-70
    return step(
        "checked", "Tried on 10 random measures: the partial fractions of 1/(ζg) are positive, and sum to it.", holds
    )


@claim("T.representation", printed.T_TERMS, ["T-IRF", "conclusion"], "T = a·i/ω + ∫dσ(t)/(1 − iωt)")
def representation(stated: Expr) -> Evidence:
    derived = [(-xi * term).subs(xi, printed.XI_OF_OMEGA) for term in (a, 1 / (t - xi))]
    return remark("By T.reciprocal, α∞/(ξR) = a + ∫dσ/(t − ξ); and T is −ξ times that.") & all_identical(
        derived, stated, "The first term", "The integrand"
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
            (strength, strength / I, strength / I), list(map(physical, stated)), "ωT at ω = 0", "a", "In terms of C₂"
        ),
        has_dimension(stated[1], 1 / second),
        agrees(stated[0] / sympy.Rational(small), model().T(small), "At a tiny ω the library's T"),
    )


@claim("T.infinity", printed.T_AT_INFINITY, ["section 5.1"], "T → α∞ as ω → ∞, so dσ has the mass α∞ at t = 0")
def infinity(stated: Expr) -> Evidence:
    large = 10**60 * (1 / model().c2 + model().c1 / model().c2 ** 2)
    return all_of(
        identical(
            sympy.limit(x * printed.P_INTEGRAND.subs(s, x), x, oo), 1, "Each mode of sP tends to 1, and dG has mass 1"
        ),
        identical(_T_OF_P.subs(P, 1 / s), stated, "So T = α∞/(sP) tends to"),
        identical(sympy.limit(1 / (1 + x * t), x, oo), 0, "While only t = 0 survives in ∫dσ/(1 + st)"),
        agrees(stated, model().T(large), "At a huge ω the library's T"),
    )


@claim("sigma.mass", printed.SIGMA_0, ["mu-relation", "D-def"], "μ₀(dσ) = D(0) is finite, and equals α∞μ₁(dλ)/μ₀(dλ)²")
def mass(stated: Expr) -> Evidence:
    series = mu0 - mu1 * s + Symbol("c") * s**2
    derived = sympy.cancel(alpha / (s * series) - alpha / (mu0 * s)).subs(s, 0)
    moments = dict(zip((mu0, mu1), model().moments(2), strict=True))
    return all_of(
        remark("Put P = μ₀ − μ₁s + O(s²) into D = α∞/(sP) − a/s, with a = α∞/μ₀ and μ₀ = FK₀/ν."),
        all_identical(
            [physical(derived.subs(mu0, C2))] * 3,
            [physical(form.subs(mu0, C2)) for form in stated],
            "The first form",
            "The second",
            "The third",
        ),
        agrees(stated[2], model().D(0), "The library's D(0)", moments),
    )


@claim(
    "h.stieltjes",
    (printed.H_OF_R, printed.H_OF_T, printed.H_INTEGRAND),
    ["LM-Pade-h"],
    "h = a − α∞/(ξR) = a + iωT = ∫dσ/(ξ − Θ), with h(−ξ) = conj h(ξ) for real ω",
)
def function_h(stated: Expr) -> Evidence:
    of_r, of_t, integrand = stated
    on_axis = integrand.subs(xi, printed.XI_OF_OMEGA)
    return all_of(
        identical(of_r.subs(xi, printed.XI_OF_OMEGA), of_t.subs(_T, printed.T_OF_R), "The two definitions agree"),
        identical(
            of_t.subs(_T, sum(printed.T_TERMS)).subs(t, Theta),
            on_axis,
            "The pole of T cancels a, and leaves the integrand",
        ),
        identical(conjugate(on_axis), integrand.subs(xi, -printed.XI_OF_OMEGA), "The symmetry"),
    )


@claim("T.from-poles", printed.T_FROM_POLES, ["pol-res-T", "pole-res-def"], "T ≈ a/(−iω) + Σ (rⱼ/pⱼ)/(−iω + 1/pⱼ)")
def from_poles(stated: Expr) -> Evidence:
    approximant = (r / (xi - p1)).subs(xi, printed.XI_OF_OMEGA)
    return identical(sympy.solve(printed.H_OF_T - approximant, _T)[0], stated, "Solving h = a + iωT, term by term")


@erratum(
    "T.static-in-time",
    printed.STATIC_TERM_IN_TIME,
    ["T-quad-xi", "T-quad", "section 5.3"],
    "In time, the term a/(−iω) of T is a·δ(t)",
    corrected=a * Heaviside(printed.TIME),
    correction="It is the step a·H(t): the Darcy drag does not fade",
)
def static_in_time(stated: Expr) -> Evidence:
    transform = sympy.laplace_transform(stated, printed.TIME, s, noconds=True)
    return identical(a / s, transform, "The term of T, against the transform of the term in time")


@claim(
    "T.memory-in-time",
    printed.MEMORY_IN_TIME,
    ["T-quad-xi", "T-quad"],
    "The other terms of T are the exponentials (rⱼ/pⱼ)e^{−t/pⱼ}, or rⱼe^{pⱼt} for poles in s",
)
def memory_in_time(stated: Expr) -> Evidence:
    transforms = laplace_of_decay(stated[0]), laplace_of_decay(stated[1].subs(p, -p1))
    return all_identical(
        ((r / p1) / (s + 1 / p1), r / (s + p1)), transforms, "The Laplace transform of the first", "Of the second"
    )


@claim("D.definition", (printed.D_OF_P, printed.D_INTEGRAND), ["D-def"], "D = T − ia/ω = α∞/(sP) − a/s = ∫dσ/(1 + sΘ)")
def function_d(stated: Expr) -> Evidence:
    tortuosity = printed.TORTUOSITY.subs(K, nu / F * P)
    return all_identical(
        (physical(tortuosity - printed.T_TERMS[0]), printed.T_TERMS[1].subs(t, Theta)),
        [physical(form.subs(s, -I * omega)) for form in stated],
        "D in terms of P",
        "Its integrand",
    )


@erratum(
    "D.unknowns",
    printed.LAST_NUMERATOR_INDEX,
    ["LM-Pade-D"],
    "The unknowns are a₀, …, a_M and b₁, …, b_M",
    corrected=M - 1,
    correction="They are a₀, …, a_{M−1} and b₁, …, b_M",
    slip=True,
)
def unknowns(last: Expr) -> Evidence:
    return identical(printed.EQUATIONS_AND_UNKNOWNS[1], last + 1 + M, "The number of unknowns")


@erratum(
    "D.constant",
    printed.APPROXIMANT_AT_INFINITY,
    ["res-pol-D", "pole-res-def", "T-quad", "T-quad-xi"],
    "D is a sum of terms rⱼ/(s − pⱼ) alone, and T in time has no term in α∞",
    corrected=alpha,
    correction=(
        "The mass at t = 0 is the constant α∞, or α∞δ(t) in time: interpolate D − α∞ and add it. "
        "Table 5's kernels imitate it by a far pole, so do not add it to those"
    ),
)
def constant(at_infinity: Expr) -> Evidence:
    one_mode = sympy.cancel(printed.D_OF_P.subs({P: Theta1 / (1 + s * Theta1), a: alpha / Theta1}))
    return all_of(
        identical(
            one_mode, at_infinity, "A medium with one relaxation time has a constant D, which no such sum can give"
        ),
        identical(sympy.limit(in_w(D_TRUE.subs(a, alpha / C2)), w, oo), at_infinity, "For JKD too, D at infinity"),
    )
