"""Section 4.2, second half: the JKD permeability is a Stieltjes function of a probability measure."""

import sympy
from sympy import Derivative, I, Integral, Limit, Rational, oo, pi, sqrt

from ...checks import agrees, all_identical, identical, positive
from ...evidence import Evidence, all_of, by
from ...formula_checks import as_derived, has_measure
from ...ledger import claim, erratum
from ...textbook import CALCULUS
from ...values import ball
from .. import printed
from ..calculus import P_TRUE, in_rates
from ..numerics import cut_quadrature, model
from ..symbols import C1, C2, Expr, F, nu, omega, physical, s, t, u, v, xi
from .s4_2_jkd_function import newton_pole


@claim(
    "jkd.density",
    printed.PSI,
    ["psi"],
    "Just above the cut R^D is bounded, and −Im R^D/π there is ψ = C₂√(u(C₁ − u))/(π(C₂² + u(C₁ − u)))",
)
def density(stated: Expr) -> Evidence:
    measure, derivation = as_derived(P_TRUE, "measure.density")
    (cut,), point = measure.cuts, model().c1 / 3
    just_above = model().R(Rational(point) * (1 + I / 10**40), 80)
    derived = cut.density.subs(measure.variable, 1 / u) / u
    return all_of(
        derivation,
        identical(derived, stated, "At t = 1/u, that density over u is ψ", assuming=u < C1),
        agrees(-pi * stated, just_above.imag, "Im R of the library, just above C₁/3,", {u: point}),
        agrees(stated, model().psi(point), "The library's ψ", {u: point}),
    )


@claim(
    "jkd.residue",
    printed.RESIDUE,
    ["r"],
    "The residue of R^D at ξp is r = 2C₂√(ξp(ξp − C₁))/(2ξp − C₁)",
)
def residue(stated: Expr) -> Evidence:
    measure, derivation = as_derived(P_TRUE, "measure.sheets")
    (only,) = measure.poles
    step_size = min(model().c2, model().c2 ** 2 / model().c1) / 10**30
    near = ball(printed.R_JKD, {xi: newton_pole() + ball(step_size)}) * ball(step_size)
    return all_of(
        derivation,
        identical(-only.residue / only.pole, stated, "Times the relaxation time, that residue is the stated r"),
        identical(stated, 2 * C2**2 / sqrt(C1**2 + 4 * C2**2), "It has this simpler form"),
        agrees(stated, near, "(ξ − ξp)·R^D beside the pole"),
        agrees(stated, model().r(), "The library's r"),
    )


@claim(
    "jkd.cut",
    (C1 * t**2 / (1 + t**2), pi / (2 * v)),
    ["equation 41"],
    "Not in the paper: u = C₁t²/(1 + t²) runs once over the cut as t runs over (0, ∞); and ∫₀^∞ dt/(t² + β²) = π/(2β)",
    rests_on=[CALCULUS],
)
def cut(stated: Expr) -> Evidence:
    place, integral = stated
    return all_of(
        identical(Derivative(place, t), 2 * C1 * t / (1 + t**2) ** 2, "The place u has a positive derivative"),
        identical(Limit(place, t, 0), 0, "It starts at 0"),
        identical(Limit(place, t, oo), C1, "It ends at C₁"),
        by(CALCULUS, "So it may be substituted in an integral over the cut."),
        identical(Integral(1 / (t**2 + v**2), (t, 0, oo)), integral, "With v for β, the integral is this"),
    )


@claim(
    "jkd.representation",
    (printed.PSI, printed.RESIDUE),
    ["RD-IRF", "KD-IRF", "PD-IRF"],
    "R^D = ∫dλ/(ξ − u) and P^D = ∫dλ/(1 + su) for s off (−∞, −1/ξp], with dλ = ψ du + r·δ at ξp",
)
def representation(stated: Expr) -> Evidence:
    density, atom = stated
    cut, in_t = in_rates(density)
    pole, weight = -1 / printed.XI_P, atom / printed.XI_P
    point = {s: 2 / model().c1}
    numerical = cut_quadrature(density / (1 + s * u), u, point) + ball(atom / (1 + s * printed.XI_P), point)
    return all_of(
        in_t,
        identical(atom / (1 + s * printed.XI_P), weight / (s - pole), "The atom at ξp is this pole"),
        has_measure(P_TRUE, poles=[(pole, weight)], cuts=[cut]),
        identical(-s / (1 + s * u), 1 / (-1 / s - u), "Times −s, the integrand is that of R"),
        agrees(P_TRUE, numerical, "At s = 2/C₁, quadrature", point, digits=10),
    )


@erratum(
    "jkd.argument",
    printed.ARGUMENT_OF_K,
    ["KD-IRF"],
    "The sentence before the equation has a stray i: it calls the function K^D(iω)",
    corrected=omega,
    correction="The function P^D(−iω) is (F/ν)K^D(ω), as the equation itself has it",
    slip=True,
    effect="None: the displayed formula is right",
)
def argument(stated: Expr) -> Evidence:
    return identical(
        sympy.Subs(physical(P_TRUE), s, -I * omega),
        physical(F / nu) * printed.K_JKD.subs(omega, stated),
        "The function P^D(−iω) is (F/ν)K^D at that argument",
    )


@claim(
    "jkd.unit-mass",
    printed.MASSES,
    ["equation 41", "K-thm", "IRF-JKD-Perm"],
    "∫ψ/u du = C₁/√(C₁² + 4C₂²), and with r/ξp that makes 1",
)
def unit_mass(stated: Expr) -> Evidence:
    measure, derivation = as_derived(P_TRUE, "measure.parts")
    (only,) = measure.poles
    return all_of(
        derivation,
        all_identical(
            (measure.mass - only.residue, only.residue, measure.mass),
            stated,
            "The mass of the cut, which is all but the residue, is the first term stated",
            "The mass of the pole is the second",
            "Their sum is 1",
        ),
        agrees(stated[0], cut_quadrature(printed.PSI / u, u), "Quadrature over the cut", digits=10),
    )


@claim(
    "jkd.theorem",
    (printed.G_DENSITY, printed.G_ATOM),
    ["K-thm", "conclusion"],
    "At every real ω, K^D = (ν/F)∫u dG/(1 − iωu) with the probability measure dG = (ψ/u) du + (r/ξp)·δ at ξp",
)
def theorem(stated: Expr) -> Evidence:
    density, atom = stated
    return all_of(
        identical(u * density, printed.PSI, "On the cut, u dG is dλ"),
        identical(printed.XI_P * atom, printed.RESIDUE, "So it is at the atom"),
        identical(atom, printed.MASSES[1], "The atom has the mass that (41) gives it"),
        positive(density, "The density is positive on the cut", assuming=u < C1),
        positive(atom, "So is the atom"),
    )
