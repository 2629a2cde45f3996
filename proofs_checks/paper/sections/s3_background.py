"""Sections 3.1 and 3.2: permeability, tortuosity and Darcy's law."""

import sympy
from flint import arb
from sympy import Derivative, I, Limit, Rational, Symbol, conjugate

from precise_stieltjes import Medium, Slit
from precise_stieltjes.arithmetic.precision import private_context

from ...checks import agrees, identical, positive
from ...evidence import Evidence, all_of, by, let, remark
from ...ledger import background, claim, erratum
from ...values import ball
from .. import printed
from ..calculus import has_dimension
from ..numerics import function_of, medium, model
from ..symbols import K0, Expr, K, Theta, alpha, eta, kg, metre, nu, omega, phi, rho, rho_s, second, v, x, y


@claim(
    "tortuosity.definition",
    printed.TORTUOSITY,
    ["tortuosity-permeability"],
    "The definition T = iηφ/(ωρ_f K) makes T the factor on the fluid's inertia",
    expected="argued",
)
def definition(stated: Expr) -> Evidence:
    gradient = Symbol("G")
    flux = -K * gradient / eta
    return all_of(
        remark("Under the gradient G the flux is −KG/η, by Darcy's law, and the fluid's velocity is that over φ."),
        identical(-I * omega * rho * stated * flux / phi, -gradient, "With this T, the fluid's momentum balances"),
        has_dimension(stated, 1),
    )


@claim(
    "skin-depth",
    printed.SKIN_DEPTH,
    ["section 3.1"],
    "With the skin depth δ = √(2η/(ρ_f ω)), the shear wave e^{−(1 − i)x/δ} solves the viscous equation −iωρ_f u = ηu″",
)
def skin_depth(stated: Expr) -> Evidence:
    wave = sympy.exp(-(1 - I) * x / stated)
    return all_of(
        identical(eta * Derivative(wave, x, 2) / wave, -I * omega * rho, "The wave solves the equation"),
        positive(stated, "It decays away from the wall, since δ is positive"),
        has_dimension(stated, metre),
    )


@claim(
    "low-frequency-drag",
    (printed.CRITICAL_FREQUENCY, printed.DRAG),
    ["section 3.1"],
    "The definitions ω_c = φη/(ρ_f α∞K₀) and b = ηφ²/K₀ fit that of T",
    expected="argued",
)
def drag(stated: Expr) -> Evidence:
    viscous = printed.TORTUOSITY.subs(K, K0)
    return all_of(
        remark("At low frequencies K is K₀, and T is all drag: −iωρ_f φT is the force for a unit of velocity."),
        identical((viscous / I).subs(omega, stated[0]), alpha, "At ω_c the size of that T is α∞"),
        identical(-I * omega * rho * phi * viscous, stated[1], "The force on a unit volume is b"),
        has_dimension(stated[0], 1 / second),
        has_dimension(stated[1], kg / (metre**3 * second)),
    )


@claim(
    "jkd.viscous-correction",
    printed.VISCOUS_CORRECTION_AT_ZERO,
    ["equation 4", "section 3.1"],
    "For JKD, the factor F(ω) = −iωρ_f φ(T − α∞)/b on the drag tends to 1 as ω → 0",
)
def viscous_correction(stated: Expr) -> Evidence:
    factor = -I * omega * rho * phi * (printed.T_JKD - alpha) / printed.DRAG
    return identical(Limit(factor, omega, 0), stated, "The limit of the factor is this")


@claim(
    "jkd.permeability",
    (printed.T_JKD, printed.K_JKD),
    ["tortuosity-permeability", "equation 4", "JKD-permeability"],
    "The JKD permeability follows from the JKD tortuosity",
)
def permeability(stated: Expr) -> Evidence:
    tortuosity, permeability = stated
    frequency = 1 / model().c1
    return all_of(
        identical(printed.TORTUOSITY.subs(K, permeability), tortuosity, "Putting K^D into T = iηφ/(ωρ_f K) gives T^D"),
        has_dimension(permeability, metre**2),
        agrees(permeability, model().K(frequency), "At ω = 1/C₁ the library's K", {omega: frequency}),
        agrees(tortuosity, model().T(frequency), "There the library's T", {omega: frequency}),
    )


background("stokes-equations", ["LNSE-3"], "The unsteady Stokes equations in the pore space")
background(
    "biot-equations", ["stress-strain-1", "stress-strain-4", "motion-x", "motion-z"], "Biot's equations in plane strain"
)


@claim(
    "stokes.modes",
    (printed.RELAXATION_TIME, printed.ALPHA_FROM_MODES, printed.K_INTEGRAND),
    ["stokes_expansion", "equation 11", "K-omega-IRF"],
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
        let("Try it on slits of half-width 1 at 45° to the flow: εₙ = j² and bₙ² = 1/j², with j = (n − ½)π."),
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
    "darcy.flux",
    printed.MEANING_OF_Q,
    ["motion-x", "motion-z", "Darcy-freq"],
    "The variable q of Biot's equations is the fluid's velocity w relative to the solid",
    corrected=phi * printed.RELATIVE_VELOCITY,
    correction="The momentum ρv + ρ_f q of (16) and (17) needs the flux, q = φw",
    expected="argued",
    effect="A reader who takes q for the velocity is out by the factor φ",
    rests_on=["biot-equations"],
)
def flux(stated: Expr) -> Evidence:
    return all_of(
        by("biot-equations", "The left sides of (16) and (17) are the rate of change of ρv + ρ_f q."),
        remark(
            "That is the momentum of both phases, which move at v and v + w; and ρ = φρ_f + (1 − φ)ρ_s, as in Biot."
        ),
        identical(
            (1 - phi) * rho_s * v + phi * rho * (v + printed.RELATIVE_VELOCITY),
            (phi * rho + (1 - phi) * rho_s) * v + rho * stated,
            "The momentum of both phases must be ρv + ρ_f q",
        ),
    )


@erratum(
    "darcy.resistance",
    printed.DARCY_RESISTANCE,
    ["Darcy-freq"],
    "The two forms of Darcy's law agree: ηφK⁻¹ = −iω(ρ_f/φ)T",
    corrected=eta / K,
    correction="The factor on the flux q is ηK⁻¹, without φ: that is what −iω(ρ_f/φ)T equals",
    effect="With q the flux, as the other equations need, the first form gives φ times the true drag",
)
def darcy(stated: Expr) -> Evidence:
    drag = Symbol("q") * -I * omega * rho / phi * printed.TORTUOSITY
    return identical(Derivative(drag, Symbol("q")), stated, "The factor on q in the second form is that in the first")


@claim(
    "darcy.dissipation",
    printed.POSITIVE,
    ["Darcy-freq", "section 3.2"],
    "If K has the representation (19), the real part of 1/K is positive at every real frequency: a dissipation",
)
def dissipation(sign: Expr) -> Evidence:
    resistance = 1 / ball(model().K(1 / model().c1))
    return agrees(sign, resistance.real.sgn(), "For JKD at ω = 1/C₁, the sign of the library's Re(1/K)")


@claim(
    "causality",
    printed.MIRROR,
    ["section 3.2", "K-omega-IRF"],
    "If K has the representation (19), it is analytic for Im ω > 0, and there K(−conj ω) = conj K(ω)",
)
def causality(mirror: Expr) -> Evidence:
    across = Symbol("x", real=True)
    mode = printed.K_INTEGRAND.subs(omega, across + I * y)
    mirrored = printed.K_INTEGRAND.subs(omega, mirror.subs(x, across))
    return identical(sympy.expand_complex(conjugate(mode)), mirrored, "At ω = x + iy, each mode has the symmetry")
