"""Samples from a file, as people save them. Nothing is dropped or guessed without a note or a warning."""

import math
from collections.abc import Sequence
from dataclasses import replace

from flint import fmpq

from ..arithmetic.exact import Number, decimal_text
from ..errors import InputError
from ..formats.files import PathLike, display_name, read_bytes
from ..from_data.preparation import oriented, reciprocal_of, within
from ..kernel import QUANTITIES
from ..limits import check_choice
from ..samples import Band, Samples
from ..units import UNITS
from .cells import BLANKS, Row, read_sheet, require_few_rows
from .columns import Layout, choose_columns
from .headings import mentions_frequency_unit, role_of
from .numerals import DECIMAL_MARKS, decimal_mark, is_missing, is_numeric
from .table import Table, find_table
from .values import (
    from_polar,
    not_a_number,
    read_numbers,
    relative_rounding,
    relative_uncertainty,
    tolerance_of_frequencies,
    tolerance_of_parts,
    tolerance_of_polar,
)

_LINES_NAMED = 10


def read_samples(
    path: PathLike,
    *,
    unit: str | None = None,
    columns: str | None = None,
    band: Sequence[Number] | None = None,
    quantity: str | None = None,
    convention: str = "auto",
    decimal: str = "auto",
    sheet: str | None = None,
    reciprocal: bool = False,
) -> Samples:
    """Read a text table or an .xlsx workbook ('-' is standard input), for `fit`, `check`, `bounds` and their kin.

    Decimal text is read exactly. The result's `notes` say what was understood, its `warnings` what was doubtful.
    Raises InputError, naming the line and the remedy, for a file that is ambiguous or damaged.
    """
    name = display_name(path)
    if columns is not None and not isinstance(columns, str):
        raise InputError(f'columns is {columns!r}; give text such as "1,2,3".')
    check_choice(decimal, "decimal", DECIMAL_MARKS)
    content = read_sheet(read_bytes(path), name, sheet)
    table = find_table(content, name)
    require_few_rows(len(table.rows), name)
    layout = choose_columns(table, columns, name)
    rows, warnings = _usable_rows(table, layout, content.delimiter == BLANKS, name)
    cells = ((row.line, row.cells[column.index]) for row in rows for column in layout.columns)
    mark, doubts = decimal_mark(cells, decimal, name)
    unit, unit_note, unit_warnings = _frequency_unit(table, layout, unit)
    named = next((column.heading.quantity for column in layout.values if column.heading.quantity), "stieltjes")
    notes = [
        f"Read {name} as {content.description}, with a decimal {mark}.",
        f"Columns: {'; '.join(map(str, layout.columns))}." + ("" if any(table.names) else " There is no header."),
        unit_note,
    ]
    if (factor := layout.values[0].heading.factor) != 1:
        notes.append(f"The values are multiplied by {decimal_text(factor, 8)}, as their unit says.")
    samples = _samples(rows, layout, mark, name, unit, notes, [*layout.warnings, *warnings, *doubts, *unit_warnings])
    if band is not None:
        samples = within(samples, Band.of(band, unit))
    if reciprocal:
        samples, named = reciprocal_of(samples), "stieltjes"
    if quantity and named not in (quantity, "stieltjes") and quantity != "stieltjes":
        warning = f"The header names a {named}, but the values are taken as a {quantity}, as asked, and not converted."
        samples = replace(samples, warnings=(*samples.warnings, warning))
    samples = replace(samples, quantity=check_choice(quantity or named, "quantity", QUANTITIES))
    return oriented(samples, convention)


def _frequency_unit(table: Table, layout: Layout, given: str | None) -> tuple[str, str, list[str]]:
    heading = layout.frequency.heading
    warnings = [heading.warning] if heading.warning else []
    unit = check_choice(given or heading.unit or "Hz", "unit", UNITS)
    if given and heading.unit and given != heading.unit:
        warnings.append(f"The header says {heading.unit}, but the frequencies are read as {given}, as asked.")
    if not (given or heading.unit):
        for row in table.preamble[-30:]:
            if (mentioned := mentions_frequency_unit(row.text[:500])) and mentioned.lower() != "hz":
                warnings.append(
                    f"Line {row.line} mentions {mentioned}, but Hz is assumed; put the unit in the header, "
                    "or give --unit."
                )
    why = (
        "as asked"
        if given
        else "as the header says"
        if heading.unit
        else "assumed, since the file does not say (--unit changes it)"
    )
    converted = f" The column is multiplied by {decimal_text(heading.factor)}." if heading.factor != 1 else ""
    return unit, f"Frequencies are in {unit}, {why}.{converted}", warnings


def _usable_rows(table: Table, layout: Layout, has_blanks: bool, name: str) -> tuple[list[Row], list[str]]:
    """The rows with a number in every chosen column, and warnings that name the others."""
    width, indices = len(table.names), [column.index for column in layout.columns]
    usable: list[Row] = []
    incomplete: list[Row] = []
    wordy: list[Row] = []
    headings = [role_of(table.names[index]) for index in indices]
    for row in table.rows:
        cells = [row.cells[index] if index < len(row.cells) else "" for index in indices]
        if all(map(is_numeric, cells)):
            if any(map(is_numeric, row.cells[width:])):
                raise InputError(
                    f"{name}, line {row.line} has more numbers than the table has columns ({width}); "
                    "check its separators."
                )
            # Between blanks an empty cell leaves no trace, so the others of a short row may have shifted.
            is_short = has_blanks and len(row.cells) < width and len(row.cells) < len(table.rows[0].cells)
            (incomplete if is_short else usable).append(row)
        elif not any(map(is_numeric, cells)) or not (
            is_numeric(cells[0]) or is_missing(cells[0]) or any(map(str.isdigit, cells[0]))
        ):
            roles = [role_of(cell[:200]) for cell in cells]
            if (
                "frequency" in roles
                and all(roles)
                and (roles != headings or not table.names[indices[0]].startswith(cells[0]))
            ):
                raise InputError(
                    f"{name}, line {row.line} starts a second table with other headings; keep one table in a file."
                )
            (incomplete if all(map(is_missing, cells)) else wordy).append(row)
        elif bad := [
            column
            for column, cell in zip(layout.columns, cells, strict=True)
            if not (is_numeric(cell) or is_missing(cell))
        ]:
            raise not_a_number(row, bad[0], name)
        else:
            incomplete.append(row)
    if not usable:
        raise InputError(
            f"{name} has no row with a number in each of the columns {', '.join(str(i + 1) for i in indices)}; "
            "check --columns."
        )
    reasons = (incomplete, "an empty or not finite cell"), (wordy, "text in place of numbers")
    return usable, [left_out([row.line for row in rows], reason) for rows, reason in reasons if rows]


def left_out(lines: Sequence[int], reason: str) -> str:
    more = f" and {len(lines) - _LINES_NAMED} more" if len(lines) > _LINES_NAMED else ""
    noun = "lines" if len(lines) > 1 else "line"
    return f"Left out, for {reason}: {noun} {', '.join(map(str, lines[:_LINES_NAMED]))}{more}."


def _samples(
    rows: Sequence[Row], layout: Layout, mark: str, name: str, unit: str, notes: list[str], warnings: list[str]
) -> Samples:
    frequency_cells = read_numbers(rows, layout.frequency, mark, name)
    frequencies = frequency_cells.values
    for row, frequency in zip(rows, frequencies, strict=True):
        if frequency < 0:
            raise InputError(
                f"{name}, line {row.line}: the frequency is negative. Keep the positive half of a spectrum, "
                "and check --columns."
            )
    if len(layout.values) == 1:
        first, second = (read_numbers(rows, layout.values[0], mark, name, part) for part in (0, 1))
    else:
        first, second = (read_numbers(rows, column, mark, name) for column in layout.values)
    if layout.values[0].heading.role == "magnitude":
        real, imag, phase_notes = from_polar(first, second, layout.values[1], name)
        radian = fmpq(1) if layout.values[1].heading.unit == "rad" else fmpq(573, 10)
        rounding = math.hypot(
            relative_rounding([first], first.values), relative_rounding([second], [radian] * len(rows))
        )
        tolerance = tolerance_of_polar(first, second, is_in_radians=radian == 1)
        notes += phase_notes
    else:
        real, imag, tolerance = first.values, second.values, tolerance_of_parts(first, second)
        rounding = relative_rounding(
            [first, second], [max(abs(x), abs(y)) for x, y in zip(real[:500], imag[:500], strict=True)]
        )
    uncertainty = None
    if layout.uncertainties:
        shares, doubts = relative_uncertainty(rows, layout.uncertainties, real, imag, mark, name)
        uncertainty, warnings = tuple(shares), warnings + doubts
    kept = [index for index in range(len(rows)) if real[index] or imag[index]]
    if not kept:
        raise InputError(f"{name}: every value is zero; check --columns, and the digits that the file was saved with.")
    if len(kept) < len(rows):
        warnings.append(
            left_out([row.line for row, x, y in zip(rows, real, imag, strict=True) if not (x or y)], "a value of zero")
        )
    notes.append(f"Rows used: {len(kept)}, on lines {rows[kept[0]].line} to {rows[kept[-1]].line}.")
    lines = [row.line for row in rows]
    samples = Samples(
        tuple(frequencies),
        tuple(real),
        tuple(imag),
        lines,
        unit,
        name,
        uncertainty,
        rounding,
        notes=tuple(notes),
        warnings=tuple(warnings),
        tolerance=tolerance,
        frequency_tolerance=tolerance_of_frequencies(frequency_cells, (first, second)),
    )
    return samples if len(kept) == len(rows) else samples.take(kept)
