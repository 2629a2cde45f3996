"""Section 4.3: the branch in s, and the moments of dλ."""

import sympy
from sympy import Derivative, I, Rational, Subs, Symbol, binomial, pi, sqrt

from ...checks import agrees, all_identical, identical, positive
from ...derivation.series import taylor
from ...evidence import Evidence, all_of, remark
from ...formula_checks import as_derived
from ...ledger import claim, erratum
from ...values import ball
from .. import printed
from ..calculus import P_TRUE
from ..numerics import cut_quadrature, model
from ..symbols import C1, C2, Expr, M, Theta, k, r, s, theta, u

#: An order that may be 0.
ORDER = Symbol("k", integer=True, nonnegative=True)


@claim(
    "jkd.branch.s",
    printed.POLAR_ROOT_IN_S,
    ["NuRe-K", "PD-IRF"],
    "With −π ≤ θ < π, √r·e^{iθ/2} is a root of 1 + C₁s: positive for s > −1/C₁, it changes sign across s < −1/C₁",
)
def branch_in_s(root: Expr) -> Evidence:
    on_the_cut = C2 / (C2 * s + root.subs({r: 1, theta: -pi}))
    return all_of(
        identical(r * sympy.exp(I * theta), root**2, "Its square is 1 + C₁s"),
        identical(Subs(root, theta, 0), sqrt(r), "It is positive for s > −1/C₁, which makes P^D(0) = C₂"),
        identical(Subs(root, theta, -pi), -Subs(root, theta, pi), "It changes sign across s < −1/C₁"),
        agrees(
            on_the_cut, model().P(-2 / model().c1), "On the cut, at s = −2/C₁, the library's P", {s: -2 / model().c1}
        ),
    )


@claim(
    "jkd.pole-in-s",
    printed.POLE_IN_S,
    ["NuRe-K"],
    "Off the cut s ≤ −1/C₁, P^D is analytic but for a pole at (C₁ − √(C₁² + 4C₂²))/(2C₂²) = −1/ξp, right of the cut",
)
def pole_in_s(stated: Expr) -> Evidence:
    measure, derivation = as_derived(P_TRUE, "measure.sheets")
    (only,), (cut,) = measure.poles, measure.cuts
    return all_of(
        derivation,
        identical(only.pole, stated, "Its one pole is the stated one"),
        identical(-1 / printed.XI_P, stated, "That is −1/ξp"),
        identical(-cut.low, -1 / C1, "Its one cut ends here"),
        positive(stated + cut.low, "The pole lies right of that"),
    )


@claim(
    "jkd.half-planes",
    printed.NEGATIVE,
    ["NuRe-K", "PD-IRF"],
    "P^D maps the upper half-plane to the lower",
)
def half_planes(sign: Expr) -> Evidence:
    return agrees(sign, int(sympy.sign(model().P(-3 + 1j).imag)), "At s = −3 + i the sign of the library's Im P")


@claim(
    "moments.derivatives",
    printed.DERIVATIVE_TO_MOMENT,
    ["momentNP"],
    "For a finite measure on [0, Θ₁], P = ∫dλ/(1 + sΘ) is analytic off (−∞, −1/Θ₁], and μₖ = (−1)ᵏP⁽ᵏ⁾(0)/k! for all k",
)
def derivatives(factor: Expr) -> Evidence:
    third = Subs(Derivative(1 / (1 + s * Theta), s, 3), s, 0)
    return identical(factor.subs(k, 3) * third, Theta**3, "For one atom and k = 3, the stated factor gives the moment")


@claim(
    "jkd.root-series",
    binomial(Rational(1, 2), ORDER) * C1**ORDER,
    ["momentNP", "section 5.3"],
    "Not in the paper: the Taylor coefficient k of √(1 + C₁s) at 0 is binomial(½, k)·C₁ᵏ",
)
def root_series(coefficient: Expr) -> Evidence:
    derived = taylor(sqrt(1 + C1 * s), 5)[4]
    return identical(derived, coefficient.subs(ORDER, 4), "For k = 4, the series that is derived has that coefficient")


@claim(
    "jkd.taylor.P",
    (C2, C2 * (C2 + C1 / 2), C1, C2**2),
    ["momentNP", "PD-IRF"],
    "Not in the paper: the moments of JKD are μ₀ = C₂, μ₁ = C₂(C₂ + C₁/2), and for every k ≥ 2 "
    "μₖ = C₁μₖ₋₁ + C₂²μₖ₋₂ + C₂·binomial(½, k)(−C₁)ᵏ",
)
def taylor_of_p(stated: Expr) -> Evidence:
    zeroth, first, on_the_last, on_the_one_before = stated
    moments = [ball(zeroth), ball(first)]
    for order in range(2, 13):
        source = C2 * binomial(Rational(1, 2), order) * (-C1) ** order
        moments.append(ball(on_the_last) * moments[-1] + ball(on_the_one_before) * moments[-2] + ball(source))
    third = cut_quadrature(u**3 * printed.PSI, u) + ball(printed.RESIDUE * printed.XI_P**3)
    return all_of(
        all_identical(
            taylor(P_TRUE, 2),
            (zeroth, -first),
            "The series that is derived starts with μ₀",
            "Its next coefficient is −μ₁",
        ),
        agrees(moments[3], third, "For μ₃, quadrature of the measure", digits=10),
        agrees(moments[12], model().moments(13)[12], "The library's μ₁₂"),
    )


@erratum(
    "nodes.first-index",
    (printed.NODE_STEP, printed.FIRST_NODE_INDEX),
    ["NuRe-K"],
    "The nodes are ω₀ = 1, ω₂ = 1 + δω, …, ω_M = 51, with δω = 50/(M − 1)",
    corrected=(printed.NODE_STEP, sympy.S.One),
    correction="The first node is ω₁ = 1",
    slip=True,
    expected="argued",
    effect="None: the nodes themselves are right",
)
def first_index(stated: Expr) -> Evidence:
    step, index = stated
    node = 1 + step + (k - 2) * step
    return all_of(
        remark("This is a count: equal steps from ω₂ give ωₖ = 1 + (k − 1)δω."),
        identical(node.subs(k, M), 51, "The last node is 51"),
        identical(node.subs(k, index), 1, "The node with the first index is 1"),
    )
