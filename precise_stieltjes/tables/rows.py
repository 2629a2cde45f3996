"""Which rows of a table of samples are used.

There are two steps. `selected` keeps the rows that the user asks for, before any column is chosen. `usable_rows` then
looks at the chosen columns, and does one of four things with each row: it uses it; leaves it out, with a warning;
refuses the file; or, if the row is a footer, passes over it in silence.
"""

import math
import re
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

from ..errors import InputError, option
from .cells import Row
from .columns.layout import Column
from .numerals import UNCOMPUTED, is_meant_as_a_number, is_missing, is_numeric, is_overload, roughly
from .table import Table
from .values import not_a_number

#: 'COLUMN=VALUE', several of those, or the values by their columns.
Selection: TypeAlias = str | Sequence[str] | Mapping[str, object]

#: Selects a sweep by its position, in a table that has no column of this name.
BY_POSITION = "sweep"
_MOST_LISTED = 10


class Selected(NamedTuple):
    table: Table
    #: The N of 'sweep=N'. It is left to the caller, since sweeps show only once the frequencies are read.
    position: str | None
    notes: list[str]


class _Flaw(Enum):
    """Why a row is left out, in the words of its warning."""

    GAP = "an empty or not finite cell"
    WORDS = "text in place of numbers"
    OVERLOAD = "an instrument's mark of overload, 9.9E37"


def selected(table: Table, select: Selection | None, name: str) -> Selected:
    """Keep the rows that meet every condition, in whichever order they come. `name` is the file's, for messages."""
    position, notes, kept = None, [], list(range(len(table.rows)))
    for heading, value in _conditions_in(select):
        if heading.lower() == BY_POSITION and table.column_called(heading) is None:
            position = value or "''"
        else:
            column = _column_meant(table, heading, name)
            labels = labels_of(table.rows, column)  # of all the rows, since a merged label may stand in one not kept
            matching = _matching([labels[index] for index in kept], heading, value, name)
            kept = [index for index in kept if labels[index] in matching]
            heading = table.names[column] or heading
        notes.append(f"Only the rows with {heading} = {value} are used.")
    return Selected(table._replace(rows=[table.rows[index] for index in kept]), position, notes)


def _conditions_in(select: Selection | None) -> list[tuple[str, str]]:
    """Each as a heading and a value. A heading may hold '=' itself, so text is cut at the last one."""
    if select is None:
        return []
    if isinstance(select, Mapping):
        return [(str(heading), str(value)) for heading, value in select.items()]
    conditions = []
    for item in select if isinstance(select, list | tuple) else [select]:
        if not isinstance(item, str) or "=" not in item:
            raise InputError(f'The selection {item!r} is not of the form COLUMN=VALUE; write it as in "cycle=2".')
        heading, _, value = item.rpartition("=")
        conditions.append((heading.strip(), value.strip()))
    return conditions


def _column_meant(table: Table, text: str, name: str) -> int:
    """The column of that name or number.

    Failing that, three characters or more may be the first words of a name; or, if no name starts so, the start of any
    word in a name. Either way, just one name may match.
    """

    def matching(pattern: str) -> list[int]:
        return [column for column, heading in enumerate(table.names) if re.search(pattern, heading, re.IGNORECASE)]

    if (column := table.column_called(text)) is not None:
        return column
    columns = matching(rf"^{re.escape(text)}\b") or matching(rf"(?<![^\W_]){re.escape(text)}")
    if len(text) < 3 or len(columns) != 1:
        listed = ", ".join(repr(heading[:30]) for heading in table.names[:30] if heading) or "a column's number"
        raise InputError(f"{name} has no one column {text!r} to select by; choose from {listed}.")
    return columns[0]


def _matching(labels: Sequence[str], heading: str, value: str, name: str) -> set[str]:
    """The labels that are the value: as text, in either case, or as a number, so that 2 finds 2.0."""
    distinct = list(dict.fromkeys(labels))
    number = roughly(value) if is_numeric(value) else math.nan
    matching = {x for x in distinct if x.lower() == value.lower() or (is_numeric(x) and roughly(x) == number)}
    if not matching:
        listed = ", ".join(label[:30] for label in distinct[:_MOST_LISTED]) + (", …" if distinct[_MOST_LISTED:] else "")
        raise InputError(f"{name}: no row has {value!r} under {heading!r}; choose from {listed}.")
    return matching


def labels_of(rows: Sequence[Row], column: int) -> list[str]:
    """One for each row. A label that is written once holds until the next, as a merged cell does."""
    labels, label = [], ""
    for row in rows:
        label = row.cell(column) or label
        labels.append(label)
    return labels


def usable_rows(table: Table, columns: Sequence[Column], name: str) -> tuple[list[Row], list[str]]:
    """The rows with a number in every chosen column, and warnings that name the others.

    The first of `columns` is the frequency. Besides the refusals of single rows, the file is refused if no row is
    usable; or if it has no header, and more of its lines are too short to be samples than are usable, as when each
    sample runs over several lines.
    """
    indices = [column.index for column in columns]
    usable, flawed = _sorted_out(table, columns, name)
    if not usable:
        raise InputError(
            f"{name} has no row with a number in each of the columns {', '.join(str(i + 1) for i in indices)}; "
            f"check {option('columns')}."
        )
    lost = {flaw: [row for row in flawed[flaw] if not _is_a_footer(row, usable[-1], indices)] for flaw in _Flaw}
    too_short = [row for row in lost[_Flaw.GAP] if len(row.cells) < len(columns)]
    if not any(table.names) and len(too_short) > len(usable):
        raise InputError(
            f"{name}: most of its lines are no samples: {len(usable)} of {len(usable) + len(lost[_Flaw.GAP])} have a "
            "frequency and a complex value. Give one sample a line, or name the columns in a header."
        )
    return usable, [left_out([row.line for row in rows], flaw.value) for flaw, rows in lost.items() if rows]


def _sorted_out(table: Table, columns: Sequence[Column], name: str) -> tuple[list[Row], dict[_Flaw, list[Row]]]:
    """The usable rows, and the others by their flaws. The first row that is damaged stops the reading.

    A number past the last column is damage, since a stray separator may have shifted the cells before it. It is
    harmless only in a row with no more separators than every full row has: then it stands in a column with no name.
    """
    width = len(table.names)
    fewest_fields = min((row.fields for row in table.rows if len(row.cells) >= width), default=0)
    usable: list[Row] = []
    flawed: dict[_Flaw, list[Row]] = {flaw: [] for flaw in _Flaw}
    for row in table.rows:
        cells = [row.cell(column.index) for column in columns]
        if not all(map(is_numeric, cells)):
            flawed[_why_not_numbers(row, columns, name)].append(row)
        elif row.fields > fewest_fields and any(map(is_numeric, row.cells[width:])):
            raise InputError(
                f"{name}, line {row.line} has more numbers than the table has columns ({width}); check its separators."
            )
        elif table.has_blanks and len(row.cells) < width and _lacks_a_cell(row, table):
            flawed[_Flaw.GAP].append(row)  # between blanks an empty cell leaves no trace, and shifts those after it
        elif any(map(is_overload, cells)):
            flawed[_Flaw.OVERLOAD].append(row)
        else:
            usable.append(row)
    return usable, flawed


def _lacks_a_cell(row: Row, table: Table) -> bool:
    """Whether it is shorter than the first row, or has no number where most rows have one."""
    return len(row.cells) < len(table.rows[0].cells) or not all(is_numeric(row.cell(i)) for i in table.pattern)


def _why_not_numbers(row: Row, columns: Sequence[Column], name: str) -> _Flaw:
    """For a row with a chosen cell that is no number. 'Missing' is an empty cell, NaN, a dash or the like.

    ==================================================  ==============  =======
    the chosen cells; the first line that fits decides  for example     outcome
    ==================================================  ==============  =======
    one is a workbook's formula with no stored value                    refused
    all are missing                                     nan, nan, -     a gap
    none is a number, or the frequency is a word        mean, 0.5, 0.4  words
    one is neither a number nor missing                 10, 0.5x, 0.4   refused
    some are numbers, and the rest are missing          10, nan, 0.4    a gap
    ==================================================  ==============  =======
    """
    cells = [row.cell(column.index) for column in columns]
    if any(cell is UNCOMPUTED for cell in cells):
        raise InputError(
            f"{name}, line {row.line} has a formula with no stored value; "
            "open the workbook in a spreadsheet program and save it, so that its formulas are computed."
        )
    if all(map(is_missing, cells)):
        return _Flaw.GAP
    frequency_is_a_word = not is_missing(cells[0]) and not any(map(str.isdigit, cells[0]))
    if frequency_is_a_word or not any(map(is_numeric, cells)):
        return _Flaw.WORDS
    for column, cell in zip(columns, cells, strict=True):
        if not is_numeric(cell) and not is_missing(cell):
            raise not_a_number(row, column, name)
    return _Flaw.GAP


def _is_a_footer(row: Row, last_usable: Row, indices: Sequence[int]) -> bool:
    """Whether it stands below the samples, has no number in a chosen column, and does not look like a spoilt sample.

    A spoilt sample has two cells such as '10x'; or it fills every chosen column, and has one, or '#REF' or 'nan'. Or
    its frequency is one word that starts as a number, as '4.0e+' is where a file was cut off.
    """
    cells = [row.cell(index) for index in indices]
    is_spoilt = all(cells) and any(cell[0] in "0123456789#" or is_missing(cell) for cell in cells)
    is_spoilt |= sum(map(is_meant_as_a_number, cells)) >= 2
    is_spoilt |= is_meant_as_a_number(cells[0]) and " " not in cells[0]
    return row.line > last_usable.line and not any(map(is_numeric, cells)) and not is_spoilt


def left_out(lines: Sequence[int], reason: str) -> str:
    """The warning that names these lines."""
    more = f" and {len(lines) - _MOST_LISTED} more" if len(lines) > _MOST_LISTED else ""
    noun = "lines" if len(lines) > 1 else "line"
    return f"Left out, for {reason}: {noun} {', '.join(map(str, lines[:_MOST_LISTED]))}{more}."
