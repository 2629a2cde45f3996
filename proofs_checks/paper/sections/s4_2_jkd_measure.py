"""Section 4.2, second half: the JKD permeability is a Stieltjes function of a probability measure."""

import sympy
from sympy import Derivative, I, Integral, Limit, Rational, oo, pi, sqrt

from ...checks import agrees, all_identical, identical, positive
from ...evidence import Evidence, all_of, by, let
from ...ledger import claim, erratum
from ...textbook import CALCULUS, IDENTITY, RESIDUES
from ...values import ball
from .. import printed
from ..calculus import ALONG_THE_CUT, IN_X_AND_Y, P_TRUE, POLES_OF_PSI, in_w, over_the_cut, rationalised
from ..numerics import cut_quadrature, model
from ..symbols import C1, C2, Expr, F, nu, omega, physical, r1, r2, s, t, theta1, theta2, u, v, w, xi
from .s4_2_jkd_function import R_OF_THE_ROOT, ROOT, newton_pole

_ON_THE_CUT = C1 * v / (1 + v)


@claim(
    "jkd.density",
    printed.PSI,
    ["psi"],
    "Just above the cut R^D is bounded, and −Im R^D/π there is ψ = C₂√(u(C₁ − u))/(π(C₂² + u(C₁ − u)))",
    rests_on=["jkd.branch.xi"],
)
def density(stated: Expr) -> Evidence:
    above = R_OF_THE_ROOT.subs(ROOT, printed.POLAR_ROOT).subs(
        {r1: _ON_THE_CUT, r2: C1 / (1 + v), theta1: 0, theta2: pi}
    )
    point = model().c1 / 3
    just_above = model().R(Rational(point) * (1 + I / 10**40), 80)
    return all_of(
        by("jkd.branch.xi", "Just above u = C₁v/(1 + v) the angles are 0 and π, and R^D tends to this:", above),
        positive(sympy.expand_complex(abs(C2 / above) ** 2) - C2**2, "Its denominator exceeds C₂ in size"),
        identical(-sympy.im(above, evaluate=False) / pi, stated.subs(u, _ON_THE_CUT), "Its −Im R/π is ψ"),
        agrees(-pi * stated, just_above.imag, "Im R of the library, just above C₁/3,", {u: point}),
        agrees(stated, model().psi(point), "The library's ψ", {u: point}),
    )


@claim(
    "jkd.residue",
    printed.RESIDUE,
    ["r"],
    "The residue of R^D at ξp is r = 2C₂√(ξp(ξp − C₁))/(2ξp − C₁)",
    rests_on=["jkd.pole", RESIDUES],
)
def residue(stated: Expr) -> Evidence:
    derived = C2 / sympy.diff(C2 / printed.R_JKD, xi).subs(xi, printed.XI_P)
    step_size = min(model().c2, model().c2 ** 2 / model().c1) / 10**30
    near = ball(printed.R_JKD, {xi: newton_pole() + ball(step_size)}) * ball(step_size)
    return all_of(
        by("jkd.pole", "The denominator has a simple zero at ξp."),
        by(RESIDUES, "So the residue is the numerator over the denominator's derivative."),
        identical(derived, stated, "That is the stated r"),
        identical(stated, 2 * C2**2 / sqrt(C1**2 + 4 * C2**2), "It has this simpler form"),
        agrees(stated, near, "(ξ − ξp)·R^D beside the pole"),
        agrees(stated, model().r(), "The library's r"),
    )


@claim(
    "jkd.cut",
    (ALONG_THE_CUT, pi / (2 * v)),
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
    rests_on=["jkd.parameters", "jkd.cut", "jkd.pole-in-s", "moments.derivatives", IDENTITY],
)
def representation(stated: Expr) -> Evidence:
    density, atom = stated
    real_s = (w**2 - 1) / C1
    integral, evidence = over_the_cut(density / (1 + real_s * u), (*POLES_OF_PSI, 1 / w))
    point = {s: 2 / model().c1}
    numerical = cut_quadrature(density / (1 + s * u), u, point) + ball(atom / (1 + s * printed.XI_P), point)
    return all_of(
        let("Take a real s = (w² − 1)/C₁, with a large w."),
        evidence,
        identical(
            integral + rationalised(atom / (1 + real_s * printed.XI_P)),
            rationalised(in_w(P_TRUE)),
            "With the atom at ξp, the integral is P^D",
        ),
        by("jkd.pole-in-s", "P^D is analytic off (−∞, −1/ξp]."),
        by("moments.derivatives", "So is the integral, since ψ is bounded and the measure finite."),
        by(IDENTITY, "So the two agree there."),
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
    rests_on=["jkd.parameters", "jkd.cut"],
)
def unit_mass(stated: Expr) -> Evidence:
    integral, evidence = over_the_cut(printed.PSI / u, POLES_OF_PSI)
    atom = rationalised(printed.RESIDUE / printed.XI_P)
    return all_of(
        evidence,
        all_identical(
            (integral, atom, integral + atom),
            list(map(rationalised, stated)),
            "The mass of the cut is the first term stated",
            "The mass of the pole is the second",
            "Their sum is 1",
        ),
        agrees(stated[0], cut_quadrature(printed.PSI / u, u), "Quadrature over the cut", digits=10),
    )


@claim(
    "jkd.theorem",
    (printed.G_DENSITY, printed.G_ATOM),
    ["K-thm", "conclusion"],
    "K^D = (ν/F)∫u dG/(1 − iωu) with the probability measure dG = (ψ/u) du + (r/ξp)·δ at ξp",
    rests_on=["jkd.constants", "jkd.parameters", "jkd.representation", "jkd.unit-mass"],
)
def theorem(stated: Expr) -> Evidence:
    density, atom = stated
    return all_of(
        by("jkd.constants", "K^D(ω) is (ν/F)P^D(−iω)."),
        by("jkd.representation", "P^D is ∫dλ/(1 + su), with dλ = ψ du + r·δ at ξp."),
        IN_X_AND_Y,
        identical(u * density, printed.PSI, "On the cut, u dG is dλ"),
        identical(printed.XI_P * atom, printed.RESIDUE, "So it is at the atom"),
        identical(rationalised(atom), rationalised(printed.MASSES[1]), "The atom has the mass that (41) gives it"),
        positive(rationalised(density.subs(u, _ON_THE_CUT)), "The density is positive, at each u = C₁v/(1 + v)"),
        positive(rationalised(atom), "So is the atom"),
        by("jkd.unit-mass", "Their total is 1."),
    )
