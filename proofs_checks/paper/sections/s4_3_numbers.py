"""Section 4.3: the numbers. They are bone's, whatever the medium in force."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
import sympy

from precise_stieltjes import Kernel, Medium
from precise_stieltjes.arithmetic.exact import as_fraction, decimal_mpf, decimal_text, exact_real, rounded

from ...checks import matches, satisfies
from ...evidence import Evidence, all_of, remark, step
from ...ledger import claim, erratum, keep_corrected_id
from ...values import ball
from .. import printed, printed_tables
from ..calculus import has_dimension
from ..experiments import (
    MHZ_BAND,
    TO_180_000,
    TO_4000,
    Experiment,
    error_grid,
    errors,
    exact,
    greatest_error,
    regularised,
    true_moments,
)
from ..numerics import parameters
from ..symbols import C1, C2, Expr, a, eta, metre, rho, second
from .tables import estimated_columns, exact_column

_BONE = parameters(Medium.bone())


@claim(
    "table2",
    printed.BONE_CONSTANTS,
    ["table-para", "section 5.3"],
    "The parameters of Table 2 give C₁ = 0.17994, C₂ = 3.98687e-4, −1/ξp = −5.55724 and a = 2708.895",
    expected="reproduced",
)
def table_2(stated: Any) -> Evidence:
    values = {"C₁": C1, "C₂": C2, "−1/ξp": -1 / printed.XI_P, "a": a}
    entries = {name: (ball(value, _BONE), number) for (name, value), number in zip(values.items(), stated, strict=True)}
    return has_dimension(eta / rho, metre**2 / second) & matches(entries, "From the parameters")


@claim(
    "table2.branch-point",
    printed.BONE_BRANCH_POINT,
    ["table-para"],
    "−1/C₁ = −5.55726, but for the last digit",
    expected="reproduced",
)
def branch_point(stated: Decimal) -> Evidence:
    return matches({"−1/C₁": (ball(-1 / C1, _BONE), stated)}, "From the parameters", "2e-6")


keep_corrected_id("table2.branch-point")


@claim(
    "table3.exact",
    printed_tables.TABLE_3[0],
    ["table-moments", "momentNP"],
    "Table 3, the exact moments of dλ",
    expected="reproduced",
)
def table_3_exact(stated: Any) -> Evidence:
    return exact_column("P", stated)


@claim(
    "table3",
    (printed_tables.TABLE_3_KEPT, printed_tables.TABLE_3[1:]),
    ["table-moments", "fig-table3"],
    "Table 3, the moments of dλ from M = 10, 8, 6 and 4 frequencies, and the poles kept",
    expected="reproduced",
)
def table_3(stated: Any) -> Evidence:
    return estimated_columns("P", printed_tables.TABLE_3_SIZES, *stated)


def _least_over_gamma(misfit: Callable[[str], float], centre: float, reach: float) -> float:
    """By a search in log₁₀ γ, on ever finer grids."""

    def at(log_gamma: float) -> float:
        return misfit(repr(10.0**log_gamma))

    for _ in range(5):
        centre, reach = min((centre + reach * k / 16 for k in range(-16, 17)), key=at), reach / 16
    return at(centre)


@cache
def _closest_to_the_last_column(function: str, radians: Fraction) -> float:
    """The least, over γ, of the greatest relative difference from the column with the fewest frequencies."""
    table, count = (printed_tables.TABLE_3, 4) if function == "P" else (printed_tables.TABLE_4, 3)
    experiment, column = Experiment(function, (radians, 51 * radians), count), np.array(table[4], float)

    def difference(gamma: str) -> float:
        return float(np.abs(np.array(regularised(experiment, gamma).moments(10), float) / column - 1).max())

    return _least_over_gamma(difference, -5, 4)


@erratum(
    "units",
    printed.RADIANS_PER_UNIT,
    ["NuRe-K", "table-moments", "DT-moments"],
    "Tables 3 and 4 label their band, ω from 1 to 51, as Hz",
    corrected=sympy.S.One,
    correction=(
        "Those tables come out with ω itself from 1 to 51, which is in rad/s; the paper applies no factor 2π. "
        "This says nothing of its other bands"
    ),
    expected="reproduced",
    slip=True,
    effect="None: section 4.3 gives the nodes as ω = 1, …, 51 and sets s = −iω, which yields the tables",
    rests_on=["table3", "table4.corrected"],
)
def units(radians: Expr) -> Evidence:
    factor = rounded(ball(radians).real, 20)
    closest = [_closest_to_the_last_column(function, as_fraction(factor)) for function in "PD"]
    text = (
        f"With ω = {decimal_text(factor, 4)} × (1 to 51), a search over γ comes no closer to the last columns of "
        f"Tables 3 and 4 than {closest[0]:.2g} and {closest[1]:.2g} of an entry."
    )
    return step("reproduced", text, max(closest) < 1e-5)


@claim(
    "mhz.mass",
    printed.MASS_NEAR_ONE,
    ["NuRe-K"],
    "In the MHz band the residues sum to nearly 1 (the paper names no M; read as: within 10%, for M from 8 to 20)",
    expected="checked",
)
def mass(relation: Expr) -> Evidence:
    kernels = {count: regularised(Experiment("P", MHZ_BAND, count)) for count in range(8, 21, 2)}
    gaps = {f"for M = {count}": abs(1 - sum(map(exact_real, kernel.residues))) for count, kernel in kernels.items()}
    return satisfies(relation, gaps, "By the paper's algorithm, the distance E of the sum from 1 is")


keep_corrected_id("mhz.mass")


@claim(
    "mhz.moments",
    printed.POOR_MOMENTS,
    ["NuRe-K", "rel-err-1-51"],
    "Data in the MHz band do not give the moments (read as: from 10 equal nodes, the exact interpolant's μ₀ is more "
    "than half wrong)",
    expected="certified",
)
def poor_moments(relation: Expr) -> Evidence:
    found = as_fraction(exact_real(exact(Experiment("P", MHZ_BAND, 10)).moments(1)[0]))
    return satisfies(
        relation,
        {"with M = 10": 1 - found / true_moments("P")[0]},
        "The exact interpolant's relative error E in μ₀ is",
        "certified",
    )


@erratum(
    "to4000.errors",
    (printed.LOWEST_NODE, printed.ERRORS_TO_4000),
    ["NuRe-K", "0to4000-rel-err-M10-R+9p1"],
    "Ten equal nodes from ω = 40 to 4000 err by 6.25e-2 at most, by 1.43e-4 past the first interval, "
    "and by 1e-3 at ω = 0",
    corrected=(Decimal(1), printed.ERRORS_TO_4000),
    correction=(
        "Nodes from ω = 1 to 4000 give 6.25e-2, 1.40e-4 and 1.26e-3, so the errors seem to be of that band, "
        "though the printed δω = 440 is that from 40"
    ),
    expected="reproduced",
    effect="A reader who samples from 40 gets K₀ wrong by over a tenth, where the paper promises 1e-3",
)
def errors_to_4000(stated: Any) -> Evidence:
    lowest, (greatest, beyond, at_zero) = stated
    experiment = Experiment("P", (lowest, 4000), 10)
    kernel, grid = regularised(experiment), error_grid(experiment.band)
    found = errors("P", kernel, grid)
    later = found[grid >= float(experiment.nodes[1])].max()
    least = min(errors("P", regularised(experiment, f"1e{power}"), np.zeros(1))[0] for power in range(-16, -1))
    return all_of(
        step(
            "reproduced",
            f"From ω = {lowest}, for γ at each power of ten from 1e-16 to 1e-2, "
            f"the error at ω = 0 is {decimal_text(decimal_mpf(float(least), 2, 'down'), 2)} or more.",
            bool(least < 2 * float(at_zero)),
        ),
        matches(
            {"the greatest error": (found.max(), greatest), "that past the first interval": (later, beyond)},
            f"From ω = {lowest}, at the corner of the L-curve",
            "0.03",
        ),
        matches({"the error at ω = 0": (errors("P", kernel, np.zeros(1))[0], at_zero)}, "At that corner"),
    )


@claim(
    "to4000.steps",
    (printed.STEP_OF_TEN_NODES, printed.STEP_OF_NINE_NODES),
    ["NuRe-K"],
    "Ten equal nodes from 40 to 4000 are δω = 440 apart, and nine over the range from 0 to 4000 are 500 apart",
    expected="reproduced",
)
def steps(stated: Any) -> Evidence:
    found = {"δω for 10 nodes": Fraction(4000 - 40, 9), "δω for 9 nodes": Fraction(4000, 8)}
    return matches(
        {name: (value, number) for (name, value), number in zip(found.items(), stated, strict=True)}, "By division"
    )


keep_corrected_id("to4000.steps")


@claim(
    "to4000.peak",
    printed.PEAK_SHARE,
    ["NuRe-K"],
    "The error peaks in the first interval, about δω/10 from its start (read as: within a factor 1.5)",
    expected="checked",
)
def peak(share: Expr) -> Evidence:
    experiment = Experiment("P", (40, 4000), 10)
    grid = error_grid(experiment.band)
    found = (grid[np.argmax(errors("P", regularised(experiment), grid))] - 40) / 440
    return step(
        "checked",
        f"On [40, 4000] with M = 10, the peak is {found:.2g}·δω from the first node.",
        bool(1 / 1.5 < found / float(share) < 1.5),
    )


@claim(
    "modified-spacing",
    printed.ERROR_RATIO_BELOW_ONE,
    ["NuRe-K", "rel-err-0-4k", "rel-err-4k-180k", "rel-err-0-4k-D", "rel-err-4k-180k-D", "conclusion"],
    "On the two wide bands the modified spacing has the smaller error (read as: without regularisation)",
    expected="checked",
)
def modified(relation: Expr) -> Evidence:
    def worst_ratio(solve: Callable[[Experiment], Kernel], function: str, band: tuple[int, int]) -> float:
        experiments = [Experiment(function, band, count) for count in range(4, 15)]
        return max(greatest_error(e, solve(e.modified())) / greatest_error(e, solve(e)) for e in experiments)

    ratios = {f"for {f} up to {band[1]}": worst_ratio(exact, f, band) for f in "PD" for band in (TO_4000, TO_180_000)}
    return satisfies(
        relation,
        ratios,
        "For the exact interpolant and M = 4 to 14, the ratio E of the errors, modified over equal, is at most",
    ) & remark(
        f"With regularisation it depends on γ, which is not printed. At the greatest curvature of the L-curve, which "
        "has several corners here, the ratio for P up to 180000 reaches "
        f"{worst_ratio(regularised, 'P', TO_180_000):.2g}."
    )
