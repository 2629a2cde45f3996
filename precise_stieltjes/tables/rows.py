"""Which rows of a table are used: those selected, that have a number in every chosen column."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from ..errors import InputError
from .cells import Row
from .columns.layout import Layout
from .numerals import UNCOMPUTED, is_missing, is_numeric, is_overload, roughly
from .table import Table
from .values import not_a_number

#: 'COLUMN=VALUE', several of those, or the values by their columns.
Selection: TypeAlias = str | Sequence[str] | Mapping[str, object]

_LINES_NAMED = 10


def conditions_of(select: Selection | None) -> list[tuple[str, str]]:
    if isinstance(select, Mapping):
        return [(str(column), str(value)) for column, value in select.items()]
    conditions = []
    for item in select if isinstance(select, list | tuple) else [] if select is None else [select]:
        if not isinstance(item, str) or "=" not in item:
            raise InputError(f'The selection {item!r} is not of the form COLUMN=VALUE; write it as in "cycle=2".')
        column, _, value = item.rpartition("=")
        conditions.append((column.strip(), value.strip()))
    return conditions


def labels_of(rows: Sequence[Row], column: int) -> list[str]:
    """A label that is written once holds until the next, as a merged cell does."""
    labels, label = [], ""
    for row in rows:
        label = row.cells[column] if column < len(row.cells) and row.cells[column] else label
        labels.append(label)
    return labels


def _column_meant(table: Table, text: str) -> int | None:
    """The start of a name will do, or of a word in it, if only one name has it."""
    if (column := table.column_called(text)) is not None or len(text) < 3:
        return column
    for form in (r"^{}\b", r"(?<![^\W_]){}"):
        pattern = re.compile(form.format(re.escape(text)), re.IGNORECASE)
        if found := [index for index, name in enumerate(table.names) if pattern.search(name)]:
            return found[0] if len(found) == 1 else None
    return None


def selected(table: Table, column_name: str, value: str, name: str) -> tuple[Table, str]:
    """With the column's whole name."""
    column = _column_meant(table, column_name)
    if column is None:
        listed = ", ".join(repr(text[:30]) for text in table.names[:30] if text) or "a column's number"
        raise InputError(f"{name} has no one column {column_name!r} to select by; choose from {listed}.")
    labels = labels_of(table.rows, column)
    distinct = list(dict.fromkeys(labels))
    wanted = roughly(value) if is_numeric(value) else math.nan
    matching = {x for x in distinct if x.lower() == value.lower() or (is_numeric(x) and roughly(x) == wanted)}
    if not matching:
        listed = ", ".join(label[:30] for label in distinct[:_LINES_NAMED]) + (", …" if distinct[_LINES_NAMED:] else "")
        raise InputError(f"{name}: no row has {value!r} under {column_name!r}; choose from {listed}.")
    rows = [row for row, label in zip(table.rows, labels, strict=True) if label in matching]
    return table._replace(rows=rows), table.names[column] or column_name


def usable_rows(table: Table, layout: Layout, has_blanks: bool, name: str) -> tuple[list[Row], list[str]]:
    """The rows with a number in every chosen column, and warnings that name the others."""
    width, indices = len(table.names), [column.index for column in layout.columns]
    fewest_fields = min((row.fields for row in table.rows if len(row.cells) >= width), default=0)
    usable: list[Row] = []
    incomplete: list[Row] = []
    wordy: list[Row] = []
    overloaded: list[Row] = []
    for row in table.rows:
        cells = [row.cells[index] if index < len(row.cells) else "" for index in indices]
        if all(map(is_numeric, cells)):
            # Columns that every row has, though mostly empty and with no name, are left alone.
            if row.fields > fewest_fields and any(map(is_numeric, row.cells[width:])):
                raise InputError(
                    f"{name}, line {row.line} has more numbers than the table has columns ({width}); "
                    "check its separators."
                )
            # Between blanks an empty cell leaves no trace, so the others of a short row may have shifted.
            is_short = has_blanks and len(row.cells) < width and len(row.cells) < len(table.rows[0].cells)
            (incomplete if is_short else overloaded if any(map(is_overload, cells)) else usable).append(row)
        elif any(cell is UNCOMPUTED for cell in cells):
            raise InputError(
                f"{name}, line {row.line} has a formula with no stored value; "
                "open the workbook in a spreadsheet program and save it, so that its formulas are computed."
            )
        elif not any(map(is_numeric, cells)) or not (is_missing(cells[0]) or any(map(str.isdigit, cells[0]))):
            (incomplete if all(map(is_missing, cells)) else wordy).append(row)
        elif bad := [k for k, cell in enumerate(cells) if not (is_numeric(cell) or is_missing(cell))]:
            raise not_a_number(row, layout.columns[bad[0]], name)
        else:
            incomplete.append(row)
    if not usable:
        raise InputError(
            f"{name} has no row with a number in each of the columns {', '.join(str(i + 1) for i in indices)}; "
            "check --columns."
        )
    incomplete, wordy = (
        [row for row in rows if _may_be_a_sample(row, usable, indices)] for rows in (incomplete, wordy)
    )
    if not any(table.names) and sum(len(row.cells) < len(indices) for row in incomplete) > len(usable):
        raise InputError(
            f"{name}: most of its lines are no samples: {len(usable)} of {len(usable) + len(incomplete)} have a "
            "frequency and a complex value. Give one sample a line, or name the columns in a header."
        )
    reasons = (
        (incomplete, "an empty or not finite cell"),
        (wordy, "text in place of numbers"),
        (overloaded, "an instrument's mark of overload, 9.9E37"),
    )
    return usable, [left_out([row.line for row in rows], reason) for rows, reason in reasons if rows]


def _may_be_a_sample(row: Row, usable: Sequence[Row], indices: Sequence[int]) -> bool:
    """Words under the table are its footer."""
    cells = [row.cells[index] for index in indices if index < len(row.cells)]
    is_filled = len(cells) == len(indices) and all(cells)
    return (
        row.line < usable[-1].line
        or any(map(is_numeric, cells))
        or (is_filled and any(c[0] in "0123456789#" or is_missing(c) for c in cells))
    )


def left_out(lines: Sequence[int], reason: str) -> str:
    more = f" and {len(lines) - _LINES_NAMED} more" if len(lines) > _LINES_NAMED else ""
    noun = "lines" if len(lines) > 1 else "line"
    return f"Left out, for {reason}: {noun} {', '.join(map(str, lines[:_LINES_NAMED]))}{more}."
