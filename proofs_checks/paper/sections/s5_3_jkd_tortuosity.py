"""Section 5.3: the JKD tortuosity, and Tables 4 and 5."""

from typing import Any

import sympy
from sympy import Derivative, Limit, Rational, erf, erfc, exp, oo, pi, sqrt

from ...checks import agrees, identical, matches
from ...derivation.series import taylor
from ...evidence import Evidence, all_of, by, let
from ...formula_checks import as_derived, has_measure
from ...ledger import claim, erratum, keep_corrected_id
from ...textbook import CALCULUS
from .. import printed, printed_tables
from ..calculus import D_TRUE, T_TRUE, has_dimension, in_rates
from ..experiments import as_in_the_tables
from ..numerics import cut_quadrature, function_of, half_line_quadrature, model
from ..symbols import C1, C2, Expr, a, alpha, k, physical, s, t, u, x
from .tables import estimated_columns, exact_column, with_entries

_D = D_TRUE.subs(a, alpha / C2)
_DENSITY = alpha * sqrt((C1 - u) / u) / (pi * C2)


@claim("jkd.D", printed.D_JKD, ["DD-def"], "D^D = α∞ + α∞(√(1 + C₁s) − 1)/(C₂s)")
def function_d(stated: Expr) -> Evidence:
    return all_of(
        identical(_D, stated, "With a = α∞/C₂, that is α∞/(sP^D) − a/s"),
        has_dimension(stated, 1),
        agrees(stated, model().D(2 - 1j), "The library's D", {s: 2 - sympy.I}),
    )


@claim(
    "jkd.taylor.c0",
    printed.C_0,
    ["section 5.3", "mu0-sig"],
    "The singularity of D^D at 0 is removable, with c₀ = α∞ + 2K₀α∞²/(φΛ²); so D^D is analytic off s ≤ −1/C₁",
)
def first_coefficient(stated: Expr) -> Evidence:
    measure, derivation = as_derived(T_TRUE, "measure.sheets")
    (only,) = measure.poles
    return all_of(
        derivation,
        identical(T_TRUE - only.residue / (s - only.pole), _D, "Without its one pole, which is at 0, it is D^D"),
        identical(physical(taylor(T_TRUE, 1)[0]), stated, "The series that is derived for that starts with c₀"),
        has_dimension(stated, 1),
        agrees(stated, model().D(0), "The library's D(0)"),
    )


@claim(
    "jkd.sigma",
    _DENSITY,
    ["DD-def", "T-IRF"],
    "For JKD the representation of T holds with dσ = α∞δ₀ + α∞√((C₁ − u)/u)/(πC₂) du on [0, C₁], "
    "which the paper leaves implicit",
)
def sigma(density: Expr) -> Evidence:
    cut, in_t = in_rates(density)
    point = {s: 2 / model().c1, u: model().c1 / 3}
    return all_of(
        identical(_D + alpha / (C2 * s), T_TRUE, "With a = α∞/C₂, the tortuosity D^D + a/s is this"),
        in_t,
        has_measure(T_TRUE, constant=alpha, poles=[(0, alpha / C2)], cuts=[cut]),
        agrees(
            _D - alpha, cut_quadrature(density / (1 + s * u), u, point), "At s = 2/C₁, quadrature", point, digits=10
        ),
        agrees(density, model().measure("sigma").density(point[u]), "The library's density", point),
    )


@claim(
    "jkd.memory",
    alpha / C2 * (sqrt(C1 / (pi * t)) * exp(-t / C1) - erfc(sqrt(t / C1))),
    ["T-quad", "DD-def"],
    "Not in the paper: for s > 0, D^D − α∞ is the Laplace transform of (α∞/C₂)(√(C₁/(πt))·e^{−t/C₁} − erfc√(t/C₁))",
    rests_on=[CALCULUS],
)
def memory(stated: Expr) -> Evidence:
    scaled = sympy.expand(stated.subs(t, C1 * t) * C1)
    primitive = alpha * C1 / (C2 * x) * (sqrt(1 + x) * erf(sqrt((1 + x) * t)) + exp(-x * t) * erfc(sqrt(t)))
    integral = half_line_quadrature(function_of(scaled * exp(-2 * t), t), -70, 4, 0.125)
    return all_of(
        let("Measure time in units of C₁, and take s = x/C₁."),
        identical(Derivative(primitive, t), scaled * exp(-x * t), "The integrand has this antiderivative"),
        by(CALCULUS, "It is smooth for t > 0, so the transform is the difference of its limits."),
        identical(Limit(primitive, t, oo) - Limit(primitive, t, 0), (_D - alpha).subs(s, x / C1), "That is D^D − α∞"),
        agrees((_D - alpha).subs(s, 2 / C1), integral, "At s = 2/C₁, quadrature", digits=10),
    )


@claim(
    "jkd.taylor.ck",
    printed.C_K,
    ["section 5.3", "sig-moment"],
    "cₖ = (−1)ᵏC₁ᵏ⁺¹α∞·Π(2j − 1)/((k + 1)!·2ᵏ⁺¹C₂), for every k ≥ 1",
)
def coefficients(stated: Expr) -> Evidence:
    return all_of(
        identical(taylor(T_TRUE, 4)[3], stated.subs(k, 3), "For k = 3 it is what is derived from the formula"),
        agrees(
            stated,
            cut_quadrature(-(u**7) * _DENSITY, u),
            "For k = 7, quadrature of the measure",
            {k: 7},
            digits=10,
        ),
        agrees(stated, model().moments(41, "sigma")[40], "For k = 40, the library", {k: 40}),
    )


@claim(
    "sigma.moments",
    printed.COEFFICIENT_TO_MOMENT,
    ["sig-moment"],
    "For JKD, μₖ(dσ) = (−1)ᵏcₖ for every k",
)
def moments(factor: Expr) -> Evidence:
    return all_of(
        identical(
            factor.subs(k, 1) * Limit((_D.subs(s, x) - taylor(T_TRUE, 1)[0]) / x, x, 0),
            alpha * C1**2 / (8 * C2),
            "For k = 1 it gives a positive moment",
        ),
        agrees(alpha * C1**2 / (8 * C2), cut_quadrature(u * _DENSITY, u), "Quadrature of the measure", digits=10),
    )


@claim(
    "table4.exact",
    printed_tables.TABLE_4[0],
    ["DT-moments"],
    "Table 4, the exact moments of dσ, but for the last digit of μ₆",
    expected="reproduced",
)
def table_4_exact(stated: Any) -> Evidence:
    return exact_column("D", stated, "1e-6")


keep_corrected_id("table4.exact")


@erratum(
    "table4",
    (printed_tables.TABLE_4_KEPT, printed_tables.TABLE_4[1:]),
    ["DT-moments", "fig-table8"],
    "Table 4, the moments of dσ from M = 9, 7, 5 and 3 frequencies, has μ₁ = 0.1096153e0 for M = 7",
    corrected=(printed_tables.TABLE_4_KEPT, with_entries(printed_tables.TABLE_4, {(2, 1): "0.1096153e2"})[1:]),
    correction="For M = 7, μ₁ is 0.1096153e2, like its neighbours; the other 39, and the poles kept, are right",
    expected="reproduced",
    effect="A reader who takes that entry from the table gets a hundredth of the moment",
)
def table_4(stated: Any) -> Evidence:
    return estimated_columns("D", printed_tables.TABLE_4_SIZES, *stated)


@erratum(
    "table5",
    printed_tables.TABLE_5,
    ["1-51-pole-res"],
    "Table 5, the poles and residues of D, has 81.3, 53.4, 29.5 and 8.94 for the last four residues with M = 9",
    corrected=with_entries(
        printed_tables.TABLE_5, {(1, j): str(printed_tables.TABLE_5[1][j].scaleb(1)) for j in range(4, 8)}
    ),
    correction="For M = 9, residues 5 to 8 are ten times the printed ones; only then does the table give Table 4's μ₀",
    expected="reproduced",
    effect="A reader who builds the kernel from that column gets D(0) = 140 for 245",
)
def table_5(stated: Any) -> Evidence:
    parts = []
    for index, size in enumerate(printed_tables.TABLE_5_SIZES):
        kernel, poles, residues = as_in_the_tables("D", size), stated[2 * index], stated[2 * index + 1]
        entries = {f"p_{j}": pair for j, pair in enumerate(zip(kernel.poles[::-1], poles, strict=True), 1)}
        entries |= {f"r_{j}": pair for j, pair in enumerate(zip(kernel.residues[::-1], residues, strict=True), 1)}
        total = sum(
            Rational(str(residue)) / -Rational(str(pole)) for pole, residue in zip(poles, residues, strict=True)
        )
        parts.append(matches(entries, f"M = {size}", "2e-5"))
        parts.append(
            matches(
                {"μ₀": (total, printed_tables.TABLE_4[1 + index][0])},
                "Summed from these entries, against Table 4",
                "1e-6",
            )
        )
    return all_of(*parts)
