"""Section 5.3: the JKD tortuosity, and Tables 4 and 5."""

from typing import Any

import sympy
from sympy import Rational, erfc, exp, pi, sqrt

from .. import printed, printed_tables
from ..calculus import D_TRUE, coefficient_of_a_term, in_w, over_the_cut, rationalised
from ..checks import agrees, has_dimension, identical, matches, positive
from ..evidence import Evidence, all_of, remark
from ..experiments import as_in_the_tables
from ..ledger import claim, erratum
from ..numerics import cut_quadrature, function_of, half_line_quadrature, model
from ..symbols import C1, C2, Expr, Theta, a, alpha, k, n, physical, s, t, u, v, w, x
from .tables import estimated_columns, exact_column, with_entries

_D = D_TRUE.subs(a, alpha / C2)


@claim("jkd.D", printed.D_JKD, ["DD-def"], "D^D = α∞ + α∞(√(1 + C₁s) − 1)/(C₂s)")
def function_d(stated: Expr) -> Evidence:
    return (
        identical(_D, stated, "α∞/(sP^D) − a/s")
        & has_dimension(stated, 1)
        & agrees(stated, model().D(2 - 1j), "The library's D", {s: 2 - sympy.I})
    )


@claim(
    "jkd.sigma",
    alpha * sqrt((C1 - u) / u) / (pi * C2),
    ["DD-def", "T-IRF"],
    "For JKD the representation of T holds with dσ = α∞δ₀ + α∞√((C₁ − u)/u)/(πC₂) du on [0, C₁], "
    "which the paper leaves implicit",
)
def sigma(density: Expr) -> Evidence:
    integral, evidence = over_the_cut(density / (1 + (w**2 - 1) / C1 * u), (sympy.S.One, 1 / w))
    point = {s: 2 / model().c1, u: model().c1 / 3}
    return all_of(
        positive(density.subs(u, C1 * v / (1 + v)), "The density is positive"),
        evidence,
        identical(
            alpha + integral,
            rationalised(in_w(_D)),
            "At s = (w² − 1)/C₁, and so everywhere off the cut, α∞ plus the integral is D^D",
        ),
        agrees(
            _D - alpha, cut_quadrature(density / (1 + s * u), u, point), "At s = 2/C₁, quadrature", point, digits=10
        ),
        agrees(density, model().measure("sigma").density(point[u]), "The library's density", point),
    )


@claim(
    "jkd.memory",
    alpha / C2 * (sqrt(C1 / (pi * t)) * exp(-t / C1) - erfc(sqrt(t / C1))),
    ["T-quad", "DD-def"],
    "The exponentials approximate the memory (α∞/C₂)(√(C₁/(πt))·e^{−t/C₁} − erfc√(t/C₁)), "
    "which the paper leaves implicit",
)
def memory(stated: Expr) -> Evidence:
    scaled = sympy.expand(stated.subs(t, C1 * t) * C1)
    transform = sympy.laplace_transform(scaled, t, x, noconds=True)
    integral = half_line_quadrature(function_of(scaled * exp(-2 * t), t), -70, 4, 0.125)
    return all_of(
        identical((_D - alpha).subs(s, x / C1), transform, "Its Laplace transform at s = x/C₁ is D^D − α∞"),
        agrees((_D - alpha).subs(s, 2 / C1), integral, "At s = 2/C₁, quadrature", digits=10),
    )


@claim(
    "jkd.taylor.c0",
    printed.C_0,
    ["mu0-sig", "section 5.3"],
    "The singularity of D^D at 0 is removable, with c₀ = μ₀(dσ) = α∞ + 2K₀α∞²/(φΛ²)",
)
def first_coefficient(stated: Expr) -> Evidence:
    regular = sympy.cancel(in_w(_D))
    return all_of(
        remark("In w = √(1 + C₁s), D^D is regular at w = 1:", sympy.factor(regular - alpha) + alpha),
        identical(physical(regular.subs(w, 1)), stated, "Its value there"),
        has_dimension(stated, 1),
        agrees(stated, model().D(0), "The library's D(0)"),
    )


@claim(
    "jkd.taylor.ck",
    printed.C_K,
    ["section 5.3", "sig-moment"],
    "cₖ = (−1)ᵏC₁ᵏ⁺¹α∞·Π(2j − 1)/((k + 1)!·2ᵏ⁺¹C₂), for every k ≥ 1",
)
def coefficients(stated: Expr) -> Evidence:
    power = (1 + C1 * s) ** (Rational(1, 2) - n)
    growth = sympy.simplify(power.diff(s).subs(s, 0)) / (n + 1)
    first = alpha / C2 * sqrt(1 + C1 * s).diff(s, 2).subs(s, 0) / 2
    closed = stated.doit()
    return all_of(
        remark(
            "cₖ is α∞/C₂ times the coefficient k + 1 of √(1 + C₁s), whose coefficient n + 1 is coefficient n times",
            growth,
        ),
        identical(first, closed.subs(k, 1), "The formula holds for k = 1"),
        identical(
            growth.subs(n, k + 1),
            sympy.expand_func(
                sympy.factor_terms(sympy.expand((closed.subs(k, k + 1) / closed).rewrite(sympy.gamma), power_exp=True))
            ),
            "And has the same ratio from k to k + 1",
        ),
        agrees(
            stated,
            cut_quadrature(-(u**7) * alpha * sqrt((C1 - u) / u) / (pi * C2), u),
            "For k = 7, quadrature of the measure",
            {k: 7},
            digits=10,
        ),
        agrees(stated, model().moments(41, "sigma")[40], "For k = 40, the library", {k: 40}),
    )


@claim("sigma.moments", printed.COEFFICIENT_TO_MOMENT, ["sig-moment"], "μₖ(dσ) = (−1)ᵏcₖ, for every k")
def moments(factor: Expr) -> Evidence:
    coefficient, evidence = coefficient_of_a_term()
    return evidence & identical(Theta**k, factor * coefficient, "So at s = 0, under the integral")


@erratum(
    "table4.exact",
    printed_tables.TABLE_4[0],
    ["DT-moments"],
    "Table 4, the exact moments of dσ",
    corrected=with_entries(printed_tables.TABLE_4, {(0, 6): "0.2666529e-3"})[0],
    correction="The exact μ₆ is 0.2666529e-3; the other nine are right",
    slip=True,
    expected="reproduced",
)
def table_4_exact(stated: Any) -> Evidence:
    return exact_column("D", stated)


@erratum(
    "table4",
    (printed_tables.TABLE_4_KEPT, printed_tables.TABLE_4[1:]),
    ["DT-moments", "fig-table8"],
    "Table 4, the moments of dσ from M = 9, 7, 5 and 3 frequencies, and the poles kept",
    corrected=(printed_tables.TABLE_4_KEPT, with_entries(printed_tables.TABLE_4, {(2, 1): "0.1096153e2"})[1:]),
    correction="For M = 7, μ₁ is 0.1096153e2, like its neighbours; the other 39 are right",
    slip=True,
    expected="reproduced",
)
def table_4(stated: Any) -> Evidence:
    return estimated_columns("D", printed_tables.TABLE_4_SIZES, *stated)


@erratum(
    "table5",
    printed_tables.TABLE_5,
    ["1-51-pole-res"],
    "Table 5, the poles and residues of D for M = 9 and 7",
    corrected=with_entries(
        printed_tables.TABLE_5, {(1, j): str(printed_tables.TABLE_5[1][j].scaleb(1)) for j in range(4, 8)}
    ),
    correction="For M = 9, residues 5 to 8 are ten times the printed ones; only then does the table give Table 4's μ₀",
    expected="reproduced",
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
