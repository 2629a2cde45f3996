"""Section 4.1: the linear system and the four steps."""

from fractions import Fraction

import sympy
from sympy import Adjoint, I, Identity, MatrixSymbol, Symbol, conjugate

from precise_stieltjes import JKD, Medium, approximate
from precise_stieltjes.arithmetic.exact import decimal_text

from ...checks import agrees, all_identical, equation, follows, identical, positive, unless
from ...evidence import Evidence, all_of, by, let, remark
from ...ledger import claim, erratum, keep_corrected_id
from ...values import ball
from .. import printed
from ..calculus import P_TRUE, has_dimension
from ..numerics import parameters
from ..symbols import C1, C2, Expr, F, M, P, k, metre, n, nu, omega, p, p1, physical, r, s, second, x, y


def _k_over_p(stated: Expr) -> Evidence:
    ratio = printed.K_JKD / sympy.Subs(physical(P_TRUE), s, -I * omega)
    return identical(ratio, physical(stated), "For JKD the ratio K/P is this") & has_dimension(
        stated, metre**2 / second
    )


erratum(
    "data.factor",
    printed.K_OVER_P_AT_THE_DATA,
    ["R-reconstruct"],
    "The data are K(ωⱼ) = P(sⱼ)",
    corrected=nu / F,
    correction="The data are K(ωⱼ) = (ν/F)P(sⱼ), as (22) has it; shown here for JKD",
    slip=True,
    effect="None: (22) defines P, and the system is written in P",
)(_k_over_p)
erratum(
    "symmetry.factor",
    printed.K_OVER_P_IN_THE_SYMMETRY,
    ["R-reconstruct"],
    "(F/ν)P(conj sⱼ) = K(−ωⱼ)",
    corrected=nu / F,
    correction="The factor is ν/F, as (22) has it; shown here for JKD",
    slip=True,
    effect="None: the factor stands on both sides, and cancels",
)(_k_over_p)


@claim(
    "symmetry.range",
    printed.MIRRORED_NODE,
    ["R-reconstruct"],
    "The symmetry P(conj sⱼ) = conj P(sⱼ) holds at all 2M points, the M nodes and the M that it adds",
)
def mirrored(mirror: Expr) -> Evidence:
    either_sign = {omega: Symbol("omega", real=True)}
    at_node = printed.P_INTEGRAND.subs(s, printed.S_OF_OMEGA).subs(either_sign)
    return identical(
        sympy.expand_complex(conjugate(at_node)),
        printed.P_INTEGRAND.subs(s, mirror).subs(either_sign),
        "The integrand has the symmetry at s = −iω, for ω of either sign",
    )


keep_corrected_id("symmetry.range")


@claim(
    "system.rows",
    printed.SYSTEM_ROW,
    ["PLM-Pade", "linear-sys"],
    "The conditions are linear: aₖ has the entry sᵏ, bₖ has −Psᵏ, and the right side is P",
)
def rows(stated: Expr) -> Evidence:
    a_k, b_k, other_a, other_b = sympy.symbols("a_k b_k A B")
    numerator, denominator = a_k * s**k + other_a, 1 + b_k * s**k + other_b
    return let("Let A and B stand for the other terms of the numerator and the denominator.") & identical(
        (numerator / denominator - P) * denominator,
        a_k * stated[0] + b_k * stated[1] + other_a - P * other_b - stated[2],
        "Times the denominator, the misfit at a node is linear, with those entries",
    )


@claim(
    "system.size",
    printed.EQUATIONS_AND_UNKNOWNS,
    ["linear-sys"],
    "There are 4M real equations for 2M unknowns; but each equation is there twice, so the system is in effect square",
    expected="argued",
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
    return remark(
        "This is a count. A sample and its conjugate give four rows, as here for the entries 1 and x + iy:", stacked
    ) & all_identical(
        (stacked.rows * M, stacked.rank() * M),
        stated,
        "So the equations number this",
        "Those that differ by more than a sign are as many as the unknowns",
    )


@claim(
    "system.tikhonov",
    printed.TIKHONOV_WEIGHT,
    ["equation 30", "R-reconstruct"],
    "A solution y of (B†B + γ²)y = B†d is the one minimiser in step 2, and its component along a singular vector is "
    "σ/(σ² + γ²) times that of d",
)
def tikhonov(weight: Expr) -> Evidence:
    matrix, data, left = MatrixSymbol("B", n, M), MatrixSymbol("d", n, 1), MatrixSymbol("u", n, 1)
    best, move, right = (MatrixSymbol(name, M, 1) for name in "yhv")
    sigma, gamma = Symbol("sigma", nonnegative=True), printed.GAMMA

    def square(vector: Expr) -> Expr:
        return Adjoint(vector).doit() * vector

    def functional(vector: Expr) -> Expr:
        return square(matrix * vector - data) + weight * square(vector)

    damped = Adjoint(matrix) * matrix + gamma**2 * Identity(M)
    normal = equation(damped * best, Adjoint(matrix) * data)
    mirrored = equation(Adjoint(best) * damped, Adjoint(data) * matrix)
    singular = (
        equation(Adjoint(right) * Adjoint(matrix), sigma * Adjoint(left)),
        equation(Adjoint(left) * matrix, sigma * Adjoint(right)),
    )
    return all_of(
        let(
            "Let J be the functional of step 2, and let y solve the normal equations, or their adjoint:",
            normal,
            mirrored,
        ),
        follows(
            equation(functional(best + move) - functional(best), square(matrix * move) + gamma**2 * square(move)),
            "Any move h raises J by a sum of squares",
            (Adjoint(move), normal),
            (1, mirrored, move),
        ),
        positive(gamma**2, "That is zero only for h = 0, since the weight is positive"),
        let("Take singular vectors u and v, so that", *singular),
        follows(
            equation((sigma**2 + gamma**2) * Adjoint(right) * best, sigma * Adjoint(left) * data),
            "Then the component of y is as stated",
            (Adjoint(right), normal),
            (1, singular[0], data - matrix * best),
            (-sigma, singular[1], best),
        ),
    )


@erratum(
    "filter",
    printed.FILTER_EDGE,
    ["R-reconstruct", "section 4"],
    "In theory the poles lie where P is not analytic, (−∞, −1/C₁] ∪ {−1/ξp}, and step 4 may discard all others",
    corrected=-1 / printed.XI_P,
    correction="Theory confines the poles only to (−∞, −1/ξp], which includes the gap between the cut and the pole",
    effect=(
        "Step 4 discards a true pole that falls in the gap, and it may carry most of the mass. "
        "For the paper's bone the gap is only 2.7e-5 wide"
    ),
    rests_on=["jkd.theorem", "pade.interlacing"],
)
def pole_filter(edge: Expr) -> Evidence:
    kernel = approximate(JKD.from_constants(1, 1), (Fraction(1, 2), 5), 4, spacing="equal")
    pole, unit = ball(kernel.poles[0]).real, {C1: 1, C2: 1}
    is_discarded = pole > ball(edge, unit).real + 1e-20 and abs(pole + ball(1 / printed.XI_P, unit).real) > 1e-20
    facts = (
        f"For C₁ = C₂ = 1 and ω = 0.5, 2, 3.5, 5 the exact interpolant has the pole {decimal_text(pole, 11)}, "
        f"between −1/C₁ = −1 and −1/ξp = −0.618034, with {decimal_text(kernel.residues[0], 5)} of the unit mass"
    )
    gap = ball(1 / C1 - 1 / printed.XI_P, parameters(Medium.bone()))
    return all_of(
        unless(is_discarded, facts, "it would be discarded"),
        by("jkd.theorem", "The measure dG of JKD has infinite support, which ends at Θ₁ = ξp."),
        identical(printed.POLE_IN_S, edge, "The pole of P^D is the edge −1/Θ₁"),
        by("pade.interlacing", "No pole of the interpolant lies right of that."),
        agrees(2.73e-5, gap, "For bone, the width of the gap", digits=3),
    )


@claim("kernel.two-forms", printed.RELAXATION_FORM, ["P-est", "D-est"], "r/(s − p) = (−r/p)/(1 + s(−1/p))")
def two_forms(stated: Expr) -> Evidence:
    return identical(r / (s - p), stated, "The two forms of a term are equal")


@claim(
    "kernel.moments",
    printed.MOMENT_OF_A_TERM,
    ["momentE", "D-est"],
    "The kernel's own measure has the moments (−1)ᵏ⁺¹ Σ rⱼ/pⱼᵏ⁺¹, for every k ≥ 0",
)
def moments(stated: Expr) -> Evidence:
    order = Symbol("k", integer=True, nonnegative=True)
    return identical(
        (r / p1) * (1 / p1) ** order,
        stated.subs({p: -p1, k: order}),
        "The weight r/p₁ at the time 1/p₁ has the stated moment",
    )
