"""Samples of a tensor from a table with columns such as Re Kxx, Im Kxy or K11. Each entry is read as a scalar is."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from flint import arb

from ..arithmetic.exact import Number, exact_real
from ..arithmetic.precision import working_bits
from ..errors import InputError, option
from ..formats.files import PathLike
from ..from_data.preparation import within
from ..least_squares.float_samples import Complexes, Floats
from ..limits import check_choice
from ..quantities import QUANTITIES
from ..samples import FLOAT64_ROUNDING, FLOAT_TOLERANCE, Band
from ..tensors.kernel import SIZES
from ..tensors.samples import TensorSamples, traces
from ..tensors.terms import entry_sizes
from .choice import Wanted
from .columns.choice import choose_columns, in_one_unit
from .columns.layout import Layout, column_in
from .context import Roles, by_column
from .names.headings import role_of, subject_of
from .quantities import LARGEST_PERMEABILITY, Candidate, family_of, quantities_in, standing
from .reader import labels_for, opened, read_frequencies, rows_and_notes
from .rows import Selection
from .table import Table
from .values import Values, read_values, tolerance_of_frequencies

_EXAMPLE = "such as Re Kxx, Im Kxx, Re Kxy, Im Kxy, Re Kyy and Im Kyy"


def read_tensor(
    path: PathLike,
    *,
    unit: str | None = None,
    band: Sequence[Number] | None = None,
    quantity: str | None = None,
    convention: str = "auto",
    decimal: str = "auto",
    sheet: str | None = None,
    table: int | None = None,
    select: Selection | None = None,
) -> TensorSamples:
    """Kxy alone stands for Kyx too, and a pair that is given in neither order is 0."""
    name, source, position = opened(path, Wanted(sheet, table, quantity, False), select, decimal)
    if position:
        raise InputError(f"With {option('tensor')}, select a sweep by the value in one of its columns.")
    entries, axes, doubts = _entries(source.table, quantity, name)
    columns = [
        column_in(source.table, *pair)
        for each in entries.values()
        for pair in zip(each.columns, each.form, strict=True)
    ]
    frequency = choose_columns(source.table, None, name, quantity, False).frequency
    layout = Layout(frequency, in_one_unit(tuple(columns), name), warnings=doubts)
    rows, mark, layout, blank = rows_and_notes(source, layout, name, unit, decimal)
    frequencies, by_index = read_frequencies(rows, layout, mark, name), {each.index: each for each in layout.values}
    read = {}
    for place, entry in entries.items():
        of_the_entry = replace(layout, values=tuple(by_index[i] for i in entry.columns))
        read[place] = read_values(rows, of_the_entry, frequencies.values, mark, name)
    values, tolerance = _as_arrays(read, len(axes))
    sums, diagonal = traces(values), [read[i, i] for i in range(len(axes))]
    of_the_entries = dict.fromkeys(note for entry in read.values() for note in entry.notes)  # each only once
    unknown_units = [column.heading.warning for column in layout.values if column.heading.warning]
    trace = replace(
        blank,
        frequencies=tuple(frequencies.values),
        real=tuple(map(exact_real, sums.real)),
        imag=tuple(map(exact_real, sums.imag)),
        lines=[row.line for row in rows],
        rounding=max(FLOAT64_ROUNDING, float(np.median([each.rounding for each in diagonal]))),
        frequency_tolerance=tolerance_of_frequencies(frequencies, [part for each in diagonal for part in each.parts]),
        labels=labels_for(layout, blank.unit, None),
        quantity=check_choice(quantity or _named(layout, entries[0, 0], sums), "quantity", QUANTITIES),
        notes=(*blank.notes, *of_the_entries, f"Rows used: {len(rows)}, on lines {rows[0].line} to {rows[-1].line}."),
        warnings=(*blank.warnings, *unknown_units[:1]),
    )
    kept = trace if band is None else within(trace, Band.of(band, trace.unit))
    used = np.isin(trace.lines, kept.lines)
    return TensorSamples(kept, values[used], tolerance[used], axes).oriented(convention)


def _entries(
    table: Table, wanted: str | None, name: str
) -> tuple[dict[tuple[int, int], Candidate], str, tuple[str, ...]]:
    """Those of the likeliest tensor, by their places in it; the names of its axes; and any doubts."""
    roles, quantities = quantities_in(table)
    found = [each._replace(family=family_of(each.tensor)) for each in quantities if each.tensor]
    if not found:
        raise InputError(
            f"{name} has no entries of a tensor; name its columns, {_EXAMPLE}, or leave {option('tensor')} out."
        )
    symbol = min(found, key=lambda each: (standing(each, wanted, False), each.columns)).tensor
    own = [each for each in found if each.tensor == symbol]
    axes = "".join(sorted({axis for each in own for axis in each.axes}))
    entries: dict[tuple[int, int], Candidate] = {}
    for each in own:  # the most direct form comes first
        place = axes.index(each.axes[0]), axes.index(each.axes[1])
        if entries.setdefault(place, each) is not each and entries[place].form == each.form:
            raise InputError(f"{name} has two sets of columns for {each.name}; keep one.")
    missing = [f"{symbol}{axis}{axis}" for i, axis in enumerate(axes) if (i, i) not in entries]
    _require_every_entry_to_be_read(table, roles, own, name)
    if missing or len(axes) not in SIZES:
        lacking = f"lacks {missing[0]}, or a part of it" if missing else f"has the axes {', '.join(axes)}"
        raise InputError(f"{name} {lacking}; give a 2 × 2 or 3 × 3 tensor with its whole diagonal, {_EXAMPLE}.")
    absent = [
        f"{symbol}{axes[i]}{axes[j]}"
        for i, j in combinations(range(len(axes)), 2)
        if not {(i, j), (j, i)} & entries.keys()
    ]
    unused = [each.name for each in quantities if each.tensor != symbol]
    doubts = []
    if absent and unused:
        doubts.append(f"{absent[0]} is taken as 0, and {unused[0]!r} is not used; rename it if it is that entry.")
    elif others := [each.tensor for each in found if each.tensor != symbol]:
        doubts.append(f"The tensor {symbol} is taken rather than {others[0]}; {option('quantity')} chooses.")
    if "uncertainty" in roles:
        doubts.append(
            f"The columns of uncertainties are not used for a tensor; state the noise with {option('noise')}."
        )
    return entries, axes, tuple(doubts)


def _require_every_entry_to_be_read(table: Table, roles: Roles, entries: Sequence[Candidate], name: str) -> None:
    """An entry that the header names would otherwise be taken as 0."""
    role_by_column = by_column(roles)
    for index, text in enumerate(table.names):
        role = role_by_column.get(index, role_of(text))
        part = Candidate(subject_of(text, role or ""), None, (), ())
        is_an_entry = role != "uncertainty" and part.tensor == entries[0].tensor
        if not is_an_entry or any(each.axes == part.axes for each in entries):
            continue
        if index in role_by_column:
            raise InputError(f"{name}: the column {text!r} lacks its other part; give both, or neither.")
        row = next((row for row in table.rows if row.cells[index:] and row.cells[index]), table.rows[0])
        found = (
            f"{row.cells[index][:40]!r} is not a plain number" if row.cells[index : index + 1] > [""] else "it is empty"
        )
        raise InputError(
            f"{name}, line {row.line}, column {index + 1} ({text!r}): {found}. Correct it, or remove the column."
        )


def _as_arrays(read: dict[tuple[int, int], Values], size: int) -> tuple[Complexes, Floats]:
    """The entries, and how far rounding may have moved each."""
    rows = len(read[0, 0].real)
    values, errors = np.zeros((2, rows, size, size), complex)
    with working_bits(64):
        for (i, j), entry in read.items():
            for place in {(i, j), (j, i)} - (read.keys() - {(i, j)}):
                values[:, *place] = [complex(arb(x), arb(y)) for x, y in zip(entry.real, entry.imag, strict=True)]
                errors[:, *place] = np.abs(values[:, *place]) * entry.tolerance
    # A written 0 shows no digits. It is taken as fine as its other part, or else as the diagonal, for its size.
    finer = np.minimum(errors.real, errors.imag)
    own = np.hypot(np.where(values.real, errors.real, finer), np.where(values.imag, errors.imag, finer))
    sizes = entry_sizes(values)
    coarsest = np.einsum("kii->ki", own / sizes).max(axis=1)[:, None, None] * sizes
    return values, np.where(values, own, coarsest) + FLOAT_TOLERANCE * sizes


def _named(layout: Layout, entry: Candidate, sums: Complexes) -> str:
    """By its unit, or else by its symbol."""
    by_unit = next((each.heading.quantity for each in layout.values if each.heading.unit), "")
    named = entry.family if by_unit == "" else by_unit
    is_too_large = named == "permeability" and not by_unit and sums.real.max() > LARGEST_PERMEABILITY
    return named if named in QUANTITIES and not is_too_large else "stieltjes"
