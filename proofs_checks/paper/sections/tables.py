"""Comparing the printed tables with their recomputation."""

from decimal import Decimal
from typing import Any

from ...checks import matches
from ...evidence import Evidence, all_of, let, step
from ..experiments import FITTED_GAMMA, as_in_the_tables, true_moments
from ..printed_tables import Columns

#: With γ rounded to five digits, the columns can be met to this.
TOLERANCE = "1e-5"


def with_entries(table: Columns, changes: dict[tuple[int, int], str]) -> Columns:
    return tuple(
        tuple(Decimal(changes.get((i, j), entry)) for j, entry in enumerate(column)) for i, column in enumerate(table)
    )


def exact_column(function: str, column: tuple[Decimal, ...], tolerance: str | None = None) -> Evidence:
    entries = {f"μ_{k}": pair for k, pair in enumerate(zip(true_moments(function), column, strict=True))}
    return matches(entries, "In exact rational arithmetic", tolerance)


def estimated_columns(function: str, sizes: tuple[int, ...], kept: tuple[Any, ...], columns: Columns) -> Evidence:
    parts = [let("The paper prints no γ; one for each column is fitted.")]
    for size, count, column in zip(sizes, kept, columns, strict=True):
        kernel = as_in_the_tables(function, size)
        entries = {f"μ_{k}": pair for k, pair in enumerate(zip(kernel.moments(10), column, strict=True))}
        parts.append(matches(entries, f"M = {size}, γ = {FITTED_GAMMA[function, size]}", TOLERANCE))
        parts.append(step("reproduced", f"It keeps M′ = {len(kernel.poles)} poles.", len(kernel.poles) == count))
    return all_of(*parts)
