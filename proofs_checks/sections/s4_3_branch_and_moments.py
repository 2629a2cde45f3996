"""Section 4.3: the branch in s, and the moments of dλ."""

import sympy
from sympy import I, pi, sqrt

from .. import printed
from ..calculus import P_TRUE, coefficient_of_a_term, imaginary_part, in_w, rationalised
from ..checks import agrees, all_identical, has_sign, identical, positive
from ..evidence import Evidence, all_of
from ..ledger import claim, erratum
from ..numerics import ball, cut_quadrature, model
from ..symbols import C1, C2, Expr, M, Theta, k, r, s, theta, u, w


@claim(
    "jkd.branch.s",
    printed.POLAR_ROOT_IN_S,
    ["NuRe-K", "PD-IRF"],
    "The root √r·e^{iθ/2} of 1 + C₁s, with −π ≤ θ < π, has its cut on s < −1/C₁",
)
def branch_in_s(root: Expr) -> Evidence:
    on_the_cut = C2 / (C2 * s + root.subs({r: 1, theta: -pi}))
    return all_of(
        identical(r * sympy.exp(I * theta), root**2, "Its square is 1 + C₁s"),
        identical(sqrt(r), root.subs(theta, 0), "It is positive for s > −1/C₁, which makes P^D(0) = C₂"),
        identical(-root.subs(theta, pi), root.subs(theta, -pi), "It changes sign across s < −1/C₁"),
        agrees(
            on_the_cut, model().P(-2 / model().c1), "On the cut, at s = −2/C₁, the library's P", {s: -2 / model().c1}
        ),
    )


@claim(
    "jkd.pole-in-s",
    printed.POLE_IN_S,
    ["NuRe-K"],
    "P^D is analytic off the cut but for a pole at (C₁ − √(C₁² + 4C₂²))/(2C₂²) = −1/ξp",
)
def pole_in_s(stated: Expr) -> Evidence:
    roots = sympy.solve(sympy.numer(in_w(1 / P_TRUE)).subs(w, theta), theta)
    negative, right = sorted(roots, key=lambda root: root.subs({C1: 1, C2: 1}))
    return all_of(
        positive(
            rationalised(-negative),
            "In w = √(1 + C₁s) the denominator is a quadratic; one root is negative, off this branch",
        ),
        positive(rationalised(right), "The other is positive"),
        identical((right**2 - 1) / C1, stated, "It is the pole"),
        identical(-1 / printed.XI_P, stated, "Which is −1/ξp"),
    )


@claim("jkd.half-planes", printed.NEGATIVE, ["NuRe-K", "PD-IRF"], "P^D maps the upper half-plane to the lower")
def half_planes(sign: Expr) -> Evidence:
    return all_of(
        has_sign(
            -imaginary_part(in_w(1 / P_TRUE)),
            sign,
            "With √(1 + C₁s) = x + iy and x, y > 0, Im P has the sign of −Im(1/P)",
        ),
        agrees(sign, int(sympy.sign(model().P(-3 + 1j).imag)), "At s = −3 + i the sign of the library's Im P"),
    )


@claim("moments.derivatives", printed.DERIVATIVE_TO_MOMENT, ["momentNP"], "μₖ = (−1)ᵏP⁽ᵏ⁾(0)/k!, for every k")
def derivatives(factor: Expr) -> Evidence:
    coefficient, evidence = coefficient_of_a_term()
    return evidence & identical(Theta**k, factor * coefficient * sympy.factorial(k), "So at s = 0, under the integral")


@claim(
    "jkd.taylor.P",
    printed.P_JKD,
    ["momentNP", "PD-IRF"],
    "The Taylor coefficients of P^D obey a three-term recurrence, and are the moments of dλ up to sign",
)
def taylor_of_p(function: Expr) -> Evidence:
    moments = [
        sympy.expand((-1) ** order * function.diff(s, order).subs(s, 0) / sympy.factorial(order)) for order in range(4)
    ]
    closed = C2, C2 * (C2 + C1 / 2), C2 * (C2**2 + C1 * C2 + 3 * C1**2 / 8)
    third = cut_quadrature(u**3 * printed.PSI, u) + ball(printed.RESIDUE * printed.XI_P**3)
    return all_of(
        identical(
            (1 + C1 * s - C2**2 * s**2) * function,
            C2 * (sqrt(1 + C1 * s) - C2 * s),
            "The recurrence for every k, against the binomial series, is this identity",
        ),
        all_identical(moments[:3], closed, "μ₀", "μ₁", "μ₂"),
        agrees(moments[3], third, "For μ₃, quadrature of the measure", digits=10),
        agrees(moments[3], model().moments(4)[3], "The library's μ₃"),
    )


@erratum(
    "nodes.first-index",
    (printed.NODE_STEP, printed.FIRST_NODE_INDEX),
    ["NuRe-K"],
    "The nodes are ω₀ = 1, ω₂ = 1 + δω, …, ω_M = 51, with δω = 50/(M − 1)",
    corrected=(printed.NODE_STEP, sympy.S.One),
    correction="The first node is ω₁ = 1",
    slip=True,
)
def first_index(stated: Expr) -> Evidence:
    step, index = stated
    node = 1 + step + (k - 2) * step
    return identical(node.subs(k, M), 51, "The last node") & identical(
        node.subs(k, index), 1, "The node with the first index"
    )
