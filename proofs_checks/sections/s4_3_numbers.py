"""Section 4.3: the numbers. They are bone's, whatever the medium in force."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
import sympy

from precise_stieltjes import Kernel, Medium
from precise_stieltjes.exact import as_fraction, decimal_text, exact_real, rounded

from .. import printed, printed_tables
from ..checks import has_dimension, matches, satisfies
from ..evidence import Evidence, all_of, remark, step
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
from ..ledger import claim, erratum
from ..numerics import ball, parameters
from ..symbols import C1, C2, Expr, a, eta, metre, rho, second
from .tables import estimated_columns, exact_column

_BONE = parameters(Medium.bone())


@claim(
    "table2",
    printed.BONE_CONSTANTS,
    ["table-para", "section 5.3"],
    "Table 2 gives C₁ = 0.17994, C₂ = 3.98687e-4, −1/ξp = −5.55724 and a = 2708.895",
    expected="reproduced",
)
def table_2(stated: Any) -> Evidence:
    values = {"C₁": C1, "C₂": C2, "−1/ξp": -1 / printed.XI_P, "a": a}
    entries = {name: (ball(value, _BONE), number) for (name, value), number in zip(values.items(), stated, strict=True)}
    return has_dimension(eta / rho, metre**2 / second) & matches(entries, "From the parameters")


@erratum(
    "table2.branch-point",
    printed.BONE_BRANCH_POINT,
    ["table-para"],
    "−1/C₁ = −5.55726",
    corrected=Decimal("-5.55727"),
    correction="−1/C₁ = −5.55727: the printed number is cut off, not rounded",
    slip=True,
    expected="reproduced",
)
def branch_point(stated: Decimal) -> Evidence:
    return matches({"−1/C₁": (ball(-1 / C1, _BONE), stated)}, "From the parameters")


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


@cache
def _closest_to_table_3(radians: Fraction) -> float:
    """The least, over γ, of the greatest relative difference from the column M = 4."""
    experiment = Experiment("P", (radians, 51 * radians), 4)
    column = np.array(printed_tables.TABLE_3[4], float)

    def difference(log_gamma: float) -> float:
        return float(
            np.abs(np.array(regularised(experiment, repr(10.0**log_gamma)).moments(10), float) / column - 1).max()
        )

    centre, reach = -5.0, 4.0
    for _ in range(5):
        centre, reach = min((centre + reach * k / 16 for k in range(-16, 17)), key=difference), reach / 16
    return difference(centre)


@erratum(
    "units",
    printed.RADIANS_PER_UNIT,
    ["NuRe-K", "table-moments", "DT-moments", "1-51-pole-res"],
    "The frequencies 1 to 51 of the tables are in Hz",
    corrected=sympy.S.One,
    correction="They are values of ω in rad/s; so the bands are 2π times lower than their labels say",
    expected="reproduced",
)
def units(radians: Expr) -> Evidence:
    factor = rounded(ball(radians).real, 20)
    closest = _closest_to_table_3(as_fraction(factor))
    text = (
        f"With ω = {decimal_text(factor, 4)} × (1 to 51), "
        f"the γ that comes closest to Table 3's column M = 4 misses it by {closest:.2g} of an entry."
    )
    return step("reproduced", text, closest < 1e-5)


@erratum(
    "mhz.mass",
    printed.MASS_IN_THE_MHZ_BAND,
    ["NuRe-K"],
    "In the MHz band the residues sum to nearly 1 (read as: to 1.0)",
    corrected=(Decimal("0.74"), Decimal("0.93")),
    correction=(
        "They sum to between 0.74 (M = 4) and 0.93 (M = 10); the rest of the mass is at times too short for the band"
    ),
    expected="reproduced",
)
def mass(stated: Any) -> Evidence:
    sums = {count: sum(map(exact_real, regularised(Experiment("P", MHZ_BAND, count)).residues)) for count in (4, 10)}
    return matches(
        {f"Σr for M = {count}": (total, number) for (count, total), number in zip(sums.items(), stated, strict=True)},
        "By the paper's algorithm",
    )


@claim(
    "mhz.moments",
    printed.POOR_MOMENTS,
    ["NuRe-K", "rel-err-1-51"],
    "Data in the MHz band do not give the moments (read as: μ₀ is more than half wrong)",
    expected="certified",
)
def poor_moments(relation: Expr) -> Evidence:
    found = as_fraction(exact_real(exact(Experiment("P", MHZ_BAND, 10)).moments(1)[0]))
    return satisfies(
        relation,
        {"with M = 10": 1 - found / true_moments("P")[0]},
        "The exact interpolant's relative error in μ₀",
        "certified",
    )


@erratum(
    "to4000.errors",
    (printed.LOWEST_NODE, printed.ERRORS_TO_4000),
    ["NuRe-K", "0to4000-rel-err-M10-R+9p1"],
    "Ten equal nodes from ω = 40 to 4000 err by 6.25e-2 at most, by 1.43e-4 past the first interval, "
    "and by 1e-3 at ω = 0",
    corrected=(Decimal(1), printed.ERRORS_TO_4000),
    correction="Those errors come out with nodes from ω = 1 to 4000; from 40, the error at ω = 0 is near 0.2",
    expected="reproduced",
)
def errors_to_4000(stated: Any) -> Evidence:
    lowest, (greatest, beyond, at_zero) = stated
    experiment = Experiment("P", (lowest, 4000), 10)
    kernel, grid = regularised(experiment), error_grid(experiment.band)
    found = errors("P", kernel, grid)
    later = found[grid >= float(experiment.nodes[1])].max()
    return all_of(
        matches(
            {"the greatest error": (found.max(), greatest), "that past the first interval": (later, beyond)},
            f"From ω = {lowest}, at the corner of the L-curve",
            "0.1",
        ),
        matches({"the error at ω = 0": (errors("P", kernel, np.zeros(1))[0], at_zero)}, "And"),
    )


@erratum(
    "to4000.steps",
    (printed.STEP_OF_TEN_NODES, printed.STEP_OF_NINE_NODES),
    ["NuRe-K"],
    "On [40, 4000], ten equal nodes are δω = 440 apart, and nine are 500 apart",
    corrected=(Decimal(440), Decimal(495)),
    correction="Nine are 495 apart; 500 is the step on [1, 4000], rounded",
    slip=True,
    expected="reproduced",
)
def steps(stated: Any) -> Evidence:
    return matches(
        {
            f"δω for {count} nodes": (Fraction(4000 - 40, count - 1), number)
            for count, number in zip((10, 9), stated, strict=True)
        },
        "On [40, 4000]",
    )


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
        relation, ratios, "Modified over equal for the exact interpolant, at worst for M = 4 to 14"
    ) & remark(
        f"With regularisation it depends on γ, which is not printed. At the greatest curvature of the L-curve, which "
        "has several corners here, the ratio for P up to 180000 reaches "
        f"{worst_ratio(regularised, 'P', TO_180_000):.2g}."
    )
