"""Section 3: permeability, tortuosity and multipoint Padé approximation."""

import random
from functools import cache

import sympy
from flint import arb, fmpq, fmpq_mat, fmpq_poly
from sympy import I, Rational, Symbol, conjugate, sqrt

from precise_stieltjes import Medium, Slit
from precise_stieltjes.precision import private_context, working_bits
from precise_stieltjes.rational import distinct_roots

from .. import printed
from ..calculus import poles_are_means
from ..checks import agrees, has_dimension, has_sign, identical, positive
from ..evidence import Evidence, all_of, remark, step
from ..ledger import background, claim, erratum
from ..numerics import ball, function_of, medium, model
from ..symbols import (
    K0,
    Expr,
    K,
    Theta,
    Theta1,
    alpha,
    eta,
    k1,
    k2,
    k3,
    kg,
    metre,
    nu,
    omega,
    p,
    phi,
    rho,
    second,
    x,
    xi,
    y,
)  # fmt: skip


@claim("tortuosity.definition", printed.TORTUOSITY, ["tortuosity-permeability"], "T = iηφ/(ωρ_f K)")
def definition(stated: Expr) -> Evidence:
    tortuosity, gradient = Symbol("T"), Symbol("G")
    flux = -K * gradient / eta
    momentum = sympy.Eq(-I * omega * rho * tortuosity * flux / phi, -gradient)
    return all_of(
        remark(
            "T is the factor on the fluid's inertia in its balance of momentum, with Darcy's flux and the gradient G:",
            momentum,
        ),
        identical(sympy.solve(momentum, tortuosity)[0], stated, "Solving for T"),
        has_dimension(stated, 1),
    )


@claim("skin-depth", printed.SKIN_DEPTH, ["section 3.1"], "The viscous skin depth is √(2η/(ρ_f ω))")
def skin_depth(stated: Expr) -> Evidence:
    rate = sqrt(omega * rho / eta) * (1 - I) / sqrt(2)
    return all_of(
        identical(eta / rho * rate**2, -I * omega, "A shear wave e^{−κx} needs νκ² = −iω"),
        identical(1 / sympy.re(rate), stated, "It decays over 1/Re κ"),
        has_dimension(stated, metre),
    )


@claim(
    "low-frequency-drag",
    (printed.CRITICAL_FREQUENCY, printed.DRAG),
    ["section 3.1"],
    "ω_c = φη/(ρ_f α∞K₀) and b = ηφ²/K₀",
)
def drag(stated: Expr) -> Evidence:
    viscous = printed.TORTUOSITY.subs(K, K0)
    return all_of(
        identical(
            sympy.solve(sympy.Eq(viscous / I, alpha), omega)[0], stated[0], "At ω_c the viscous part of T equals α∞"
        ),
        identical(
            -I * omega * rho * phi * viscous, stated[1], "b is the force on a unit volume per unit of fluid velocity"
        ),
        has_dimension(stated[0], 1 / second),
        has_dimension(stated[1], kg / (metre**3 * second)),
    )


@claim(
    "jkd.viscous-correction",
    printed.VISCOUS_CORRECTION_AT_ZERO,
    ["section 3.1"],
    "The factor F(ω) on the drag tends to 1 as ω → 0",
)
def viscous_correction(stated: Expr) -> Evidence:
    factor = sympy.simplify(-I * omega * rho * phi * (printed.T_JKD - alpha) / printed.DRAG)
    return remark("For JKD the factor is", factor) & identical(factor.subs(omega, 0), stated, "Its value at ω = 0")


@claim(
    "jkd.permeability",
    (printed.T_JKD, printed.K_JKD),
    ["JKD-permeability", "tortuosity-permeability"],
    "The JKD permeability follows from the JKD tortuosity",
)
def permeability(stated: Expr) -> Evidence:
    tortuosity, permeability = stated
    frequency = 1 / model().c1
    return all_of(
        identical(printed.TORTUOSITY.subs(K, permeability), tortuosity, "Putting K^D into T = iηφ/(ωρ_f K) gives T^D"),
        has_dimension(permeability, metre**2),
        agrees(permeability, model().K(frequency), "At ω = 1/C₁ the library's K", {omega: frequency}),
        agrees(tortuosity, model().T(frequency), "And its T", {omega: frequency}),
    )


background("stokes-equations", ["LNSE-3"], "The unsteady Stokes equations in the pore space")
background(
    "biot-equations", ["stress-strain-1", "stress-strain-4", "motion-x", "motion-z"], "Biot's equations in plane strain"
)


@claim(
    "stokes.modes",
    (printed.RELAXATION_TIME, printed.ALPHA_FROM_MODES, printed.K_INTEGRAND),
    ["stokes_expansion", "K-omega-IRF"],
    "Avellaneda and Torquato: with Θₙ = 1/(νεₙ), α∞ = 1/Σbₙ² and (F/ν)K = ∫Θ dG/(1 − iωΘ)",
    expected="cited",
)
def modes(stated: Expr) -> Evidence:
    time, tortuosity, integrand = stated
    context, cosine_squared = private_context(25), Rational(1, 2)
    fluid = Medium(phi=medium().phi, viscosity=medium().viscosity, fluid_density=medium().fluid_density, alpha_inf=2)
    viscosity = Rational(fluid.kinematic_viscosity)
    root = Symbol("j", positive=True)
    term = (
        2
        / root**2
        * integrand.subs(Theta, time.subs(printed.EIGENVALUE, root**2)).subs({omega: 3 * viscosity, nu: viscosity})
        * viscosity
    )
    mode = function_of(term, root)
    total = context.nsum(
        lambda n: context.mpc(mode((arb(n) - 0.5) * arb.pi()).mid()), [1, context.inf], method="richardson"
    )
    return all_of(
        remark("Tried on slits of half-width 1 at 45° to the flow: εₙ = j² and bₙ² = 1/j², with j = (n − ½)π."),
        identical(
            cosine_squared**-1,
            tortuosity.subs(printed.SUM_OF_SQUARES, cosine_squared),
            "Σbₙ² = cos² 45°, and the path gives α∞ = 2",
        ),
        agrees(
            ball(total) * ball(phi / 2),
            Slit(fluid, 1).K(3 * viscosity),
            "At ω = 3ν, where the modes are summed, the closed form",
            digits=12,
            kind="checked",
        ),
    )


@erratum(
    "darcy.resistance",
    printed.DARCY_RESISTANCE,
    ["Darcy-freq"],
    "ηφK⁻¹ = −iω(ρ_f/φ)T in Darcy's law",
    corrected=eta / K,
    correction="The factor on q is ηK⁻¹, without φ: that is what −iω(ρ_f/φ)T equals",
)
def darcy(stated: Expr) -> Evidence:
    return identical(-I * omega * rho / phi * printed.TORTUOSITY, stated, "The factor on the flux q")


@claim(
    "darcy.dissipation",
    printed.POSITIVE,
    ["Darcy-freq", "section 3.2"],
    "The real part of 1/K is a dissipation: it is positive",
)
def dissipation(sign: Expr) -> Evidence:
    return has_sign(
        sympy.re(printed.K_INTEGRAND), sign, "Each mode has a positive real part; so has their sum K, and so has 1/K"
    )


@claim(
    "causality",
    printed.MIRROR,
    ["section 3.2", "K-omega-IRF"],
    "K is analytic for Im ω > 0, and K(−conj ω) = conj K(ω)",
)
def causality(mirror: Expr) -> Evidence:
    mode = printed.K_INTEGRAND.subs(omega, x + I * y)
    return all_of(
        positive(sympy.re(Theta / mode), "At ω = x + iy with y > 0, no mode's denominator vanishes"),
        identical(conjugate(mode), printed.K_INTEGRAND.subs(omega, mirror), "Each mode has the symmetry"),
    )


@cache
def _pade_trials() -> list[tuple[bool, int]]:
    """For random measures on [1, 5] and mixed conditions: whether the poles lie inside, and the residues' sign."""
    generator, trials = random.Random(1978), []
    for _ in range(20):
        degree = generator.randint(1, 4)
        atoms = [
            (fmpq(place, 100), fmpq(generator.randint(1, 99)))
            for place in generator.sample(range(100, 501), degree + 3)
        ]
        pairs = generator.randint(0, degree)
        at_infinity = generator.randint(0, 2 * (degree - pairs))
        nodes = fmpq_poly([1])
        for index in range(2 * (degree - pairs) - at_infinity):
            nodes *= fmpq_poly([generator.choice((index, -6 - index)), 1])
        for index in range(pairs):
            nodes *= fmpq_poly([index - 3, 1]) ** 2 + generator.randint(1, 9)
        trials.append(_pade_signs(atoms, nodes, degree))
    return trials


def _pade_signs(atoms: list[tuple[fmpq, fmpq]], nodes: fmpq_poly, degree: int) -> tuple[bool, int]:
    """With f = A/B, the conditions say that AQ − BP is the node polynomial times one of degree below deg B − n."""
    top, bottom, z = fmpq_poly([0]), fmpq_poly([1]), fmpq_poly([0, 1])
    for place, mass in atoms:
        top, bottom = top * (z - place) + bottom * mass, bottom * (z - place)
    columns = [top * z**i for i in range(degree)] + [-bottom * z**i for i in range(degree)]
    columns += [nodes * z**i for i in range(len(atoms) - degree)]
    rows = range(len(columns))
    unknowns = (
        fmpq_mat([[column[i] for column in columns] for i in rows])
        .solve(fmpq_mat([[-(top * z**degree)[i]] for i in rows]))
        .entries()
    )
    denominator, numerator = fmpq_poly([*unknowns[:degree], 1]), fmpq_poly(unknowns[degree : 2 * degree])
    with working_bits(200):
        poles = distinct_roots(denominator)
        residues = [(numerator.numer()(pole) / denominator.derivative().numer()(pole)).real for pole in poles]
    inside = len(poles) == degree and all(pole.imag.is_zero() and 1 < pole.real < 5 for pole in poles)
    return inside, 1 if all(residue > 0 for residue in residues) else -1


@claim(
    "pade.theorem",
    printed.POSITIVE,
    ["N-pade-thm", "Stieltjes-function", "res-pole-R"],
    "Gelfgren: the [n−1/n] multipoint Padé approximant of a Stieltjes function has poles in [a, "
    "b] and positive residues",
    expected="cited",
)
def gelfgren(sign: Expr) -> Evidence:
    trials = _pade_trials()
    holds = all(inside and found == sign for inside, found in trials)
    return step(
        "checked",
        f"Tried in exact arithmetic on {len(trials)} random measures, with real nodes, "
        "conjugate pairs and conditions at infinity.",
        holds,
    )


@erratum(
    "pade.count",
    printed.PADE_CONDITIONS,
    ["N-pade-thm"],
    "The conditions of the theorem number k₁ + k₂ + k₃ = 2n",
    corrected=k1 + 2 * k2 + k3,
    correction="They number k₁ + 2k₂ + k₃ = 2n, since each complex node comes with its conjugate",
    slip=True,
)
def count(stated: Expr) -> Evidence:
    pair = sympy.degree(sympy.expand((xi - x - I * y) * (xi - x + I * y)), xi)
    return identical(
        k1 * sympy.degree(xi - x, xi) + k2 * pair + k3,
        stated,
        "The degree of the node polynomial, plus the conditions at infinity",
    )


@erratum(
    "pade.open-interval",
    printed.POLES_BELOW_THE_EDGE,
    ["res-pole-R", "R-pol-res", "PLM-Pade", "pole-res-def", "res-pol-D"],
    "The poles lie strictly inside the support: p < Θ₁",
    corrected=p <= Theta1,
    correction="p ≤ Θ₁: a measure of exactly M atoms is its own interpolant, the atom at the end included",
    slip=True,
)
def open_interval(stated: Expr) -> Evidence:
    residue, function = Symbol("c"), Theta1 / (xi - Theta1)
    conditions = [
        sympy.numer(sympy.together((residue / (xi - p) - function).subs(xi, node))) for node in (I * y, -I * y)
    ]
    pole = sympy.solve(conditions, [residue, p], dict=True)[0][p]
    return all_of(
        step(
            "proved",
            "For one atom at Θ₁ and M = 1, the interpolant's pole is Θ₁ itself.",
            stated.subs(p, pole) is sympy.true,
            sympy.Eq(p, pole),
        ),
        poles_are_means(),
        identical(Theta1, stated.rhs, "So no relaxation time exceeds the greatest of the measure"),
        step("proved", "The statement is an upper bound.", stated.rel_op in ("<", "<=")),
    )
