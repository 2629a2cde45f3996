"""Section 4.1: the linear system and the four steps."""

from fractions import Fraction

import sympy
from sympy import I, conjugate

from precise_stieltjes import JKD, approximate
from precise_stieltjes.exact import decimal_text

from .. import printed
from ..calculus import P_TRUE, poles_are_means
from ..checks import all_identical, has_dimension, identical
from ..evidence import Evidence, all_of, remark, step
from ..ledger import claim, erratum
from ..numerics import ball
from ..symbols import C1, C2, Expr, F, M, P, k, metre, nu, omega, p, p1, physical, r, s, second, x, y


def _k_over_p(stated: Expr) -> Evidence:
    ratio = printed.K_JKD / physical(P_TRUE).subs(s, -I * omega)
    return identical(ratio, physical(stated), "K/P, here for JKD") & has_dimension(stated, metre**2 / second)


erratum(
    "data.factor",
    printed.K_OVER_P_AT_THE_DATA,
    ["R-reconstruct"],
    "The data are K(ωⱼ) = P(sⱼ)",
    corrected=nu / F,
    correction="The data are K(ωⱼ) = (ν/F)P(sⱼ)",
    slip=True,
)(_k_over_p)
erratum(
    "symmetry.factor",
    printed.K_OVER_P_IN_THE_SYMMETRY,
    ["R-reconstruct"],
    "(F/ν)P(conj sⱼ) = K(−ωⱼ)",
    corrected=nu / F,
    correction="(ν/F)P(conj sⱼ) = K(−ωⱼ)",
    slip=True,
)(_k_over_p)


@erratum(
    "symmetry.range",
    printed.MIRRORED_SAMPLES,
    ["R-reconstruct"],
    "The symmetry adds a point for each j = 1, …, 2M",
    corrected=M,
    correction="It adds one for each j = 1, …, M, which makes 2M in all",
    slip=True,
)
def mirrored(stated: Expr) -> Evidence:
    return identical(printed.EQUATIONS_AND_UNKNOWNS[1], M + stated, "The points in all, one for each unknown")


@claim(
    "system.rows",
    printed.SYSTEM_ROW,
    ["linear-sys", "PLM-Pade"],
    "The conditions are linear: aₖ has the entry sᵏ, bₖ has −Psᵏ, and the right side is P",
)
def rows(stated: Expr) -> Evidence:
    a_k, b_k, other_a, other_b = sympy.symbols("a_k b_k A B")
    condition = (a_k * s**k + other_a) - P * (1 + b_k * s**k + other_b)
    derived = condition.diff(a_k), condition.diff(b_k), -condition.subs({a_k: 0, b_k: 0, other_a: 0, other_b: 0})
    return remark(
        "Multiply by the denominator; A and B stand for the other terms. This must vanish:", condition
    ) & all_identical(derived, stated, "The entry of aₖ", "The entry of bₖ", "The right side")


@claim(
    "system.size",
    printed.EQUATIONS_AND_UNKNOWNS,
    ["linear-sys"],
    "There are 4M real equations for 2M unknowns; but each equation is there twice, so the system is in effect square",
)
def size(stated: Expr) -> Evidence:
    entries = [1, x + I * y]
    stacked = sympy.Matrix(
        [
            [part(side(entry)) for entry in entries]
            for part in (sympy.re, sympy.im)
            for side in (sympy.sympify, conjugate)
        ]
    )
    return remark("A sample and its conjugate give these rows, for any complex entry x + iy:", stacked) & all_identical(
        (stacked.rows * M, stacked.rank() * M),
        stated,
        "The equations",
        "The independent ones are as many as the unknowns",
    )


@claim(
    "system.tikhonov",
    printed.TIKHONOV_FUNCTIONAL,
    ["R-reconstruct"],
    "Steps 1 to 3 damp the component along a singular value σ by σ²/(σ² + γ²)",
)
def tikhonov(functional: Expr) -> Evidence:
    sigma, datum, gamma = printed.SINGULAR_VALUE, printed.DATUM, printed.GAMMA
    minimiser = sigma * datum / (sigma**2 + gamma**2)
    return all_of(
        remark(
            "Scaling the columns changes the unknowns and no solution. "
            "In the singular basis the functional splits into terms",
            functional,
        ),
        identical(functional.diff(y), 2 * (sigma**2 + gamma**2) * (y - minimiser), "Each is least at y = σd/(σ² + γ²)"),
    )


@erratum(
    "filter",
    printed.FILTER_EDGE,
    ["R-reconstruct", "section 4"],
    "In theory the poles lie where P is not analytic, (−∞, −1/C₁] ∪ {−1/ξp}, and step 4 may discard all others",
    corrected=-1 / printed.XI_P,
    correction="The poles fill (−∞, −1/ξp], the gap between the cut and the pole included; step 4 must keep those",
)
def pole_filter(edge: Expr) -> Evidence:
    kernel = approximate(JKD.from_constants(1, 1), (Fraction(1, 2), 5), 4, spacing="equal")
    pole, unit = ball(kernel.poles[0]).real, {C1: 1, C2: 1}
    is_kept = pole < ball(edge, unit).real or abs(pole + ball(1 / printed.XI_P, unit).real) < 1e-20
    text = (
        f"For C₁ = C₂ = 1 and ω = 0.5, 2, 3.5, 5 the exact interpolant has the pole {decimal_text(pole, 11)}, "
        "between −1/C₁ = −1 "
        f"and −1/ξp = −0.618034, with {decimal_text(kernel.residues[0], 5)} of the unit mass"
    )
    return all_of(
        step("cross-check", f"{text}; it is kept.")
        if is_kept
        else step("certified", f"{text}; it would be discarded.", False),
        poles_are_means(),
        identical(printed.POLE_IN_S, edge, "The support of JKD's measure ends at its pole, so the poles do"),
    )


@claim("kernel.two-forms", printed.RELAXATION_FORM, ["P-est", "D-est"], "r/(s − p) = (−r/p)/(1 + s(−1/p))")
def two_forms(stated: Expr) -> Evidence:
    return identical(r / (s - p), stated, "A term in its two forms")


@claim("kernel.moments", printed.MOMENT_OF_A_TERM, ["momentE", "D-est"], "μₖ = (−1)ᵏ⁺¹ Σ rⱼ/pⱼᵏ⁺¹, for every k")
def moments(stated: Expr) -> Evidence:
    return identical(
        (r / p1) * (1 / p1) ** k,
        stated.subs(p, -p1),
        "A pole at −p₁ is the weight r/p₁ at the time 1/p₁, whose kth moment is",
    )
