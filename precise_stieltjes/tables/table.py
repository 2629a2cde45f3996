"""The tables among a file's rows. Each is ended by the next heading."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

from .cells import Row, Sheet
from .names.header import Header, count_roles, is_heading
from .names.headings import role_of
from .numerals import EVEN, UNCOMPUTED, is_missing, is_numeric, roughly, unevenness

#: The columns of a row that hold numbers.
Pattern: TypeAlias = tuple[int, ...]

_PROBED_ROWS = 2000
_HEADER_DISTANCE = 30


class Table(NamedTuple):
    #: One for each column; empty where it has none.
    names: list[str]
    rows: list[Row]
    preamble: list[Row]
    #: A line that looks like a header, but whose names do not line up with the columns.
    misaligned: Row | None
    pattern: Pattern
    has_blanks: bool

    def cells(self, column: int, most: int | None = 200) -> list[str]:
        return [row.cells[column] for row in self.rows[:most] if column < len(row.cells)]

    def numbers(self, column: int, most: int | None = 200) -> list[float]:
        """Good enough to compare, and no more."""
        return [roughly(cell) for cell in self.cells(column, most) if is_numeric(cell)]

    def counts_the_rows(self, column: int, most: int | None = 200) -> bool:
        """Whether its cells run 0, 1, 2, … or 1, 2, 3, …"""
        cells = self.cells(column, most)
        return cells in ([str(first + k) for k in range(len(cells))] for first in (0, 1))

    def bare_name(self, column: int) -> str:
        """In lower case, and without its unit."""
        return re.split(r"\s*[(\[/]", self.names[column])[0].lower()

    def column_called(self, name: str) -> int | None:
        """By its heading, or by its number, or by its heading without the unit."""
        whole = [text.lower() for text in self.names]
        if name and whole.count(name.lower()) == 1:
            return whole.index(name.lower())
        if name.isascii() and name.isdigit() and len(name) < 7 and 1 <= int(name) <= len(whole):
            return int(name) - 1
        bare = [self.bare_name(column) for column in range(len(whole))]
        return bare.index(name.lower()) if name and bare.count(name.lower()) == 1 else None

    @property
    def place(self) -> str:
        return f"lines {self.rows[0].line} to {self.rows[-1].line}"


def find_tables(sheet: Sheet) -> list[Table]:
    rows, has_blanks = sheet.rows, sheet.has_blanks
    cuts = [0, *_starts(rows, has_blanks), len(rows)]
    tables: list[Table] = []
    for start, end in pairwise(cuts):
        table = _table(rows[start:end], has_blanks)
        if table and tables and _is_next_page(tables[-1], table):
            tables[-1].rows.extend(table.rows)
        elif table:
            tables.append(table)
    return tables


def _starts(rows: Sequence[Row], has_blanks: bool) -> Iterator[int]:
    """Where text between two runs of numbers has a heading for the second, or the two can be no parts of one table."""
    position, usual = 0, None
    gap: list[Row] = []
    for has_numbers, group in groupby(rows, _has_numbers):
        run = list(group)
        if not has_numbers:
            gap = run
        else:
            pattern = _usual(run[:20])
            first = next(row for row in run if _pattern(row) == pattern)
            text = gap[next((i for i, row in enumerate(gap) if not _is_data(row, usual or ())), len(gap)) :]
            is_apart = (
                len(run) > 1 and not _are_nested(pattern, usual or ()) and any(not row.is_comment for row in text)
            )
            if usual and (is_apart or any(is_heading(row, first, has_blanks) for row in text[-_HEADER_DISTANCE:])):
                yield position - len(text)
                usual = None
            usual = usual if usual and _are_nested(pattern, usual) and len(usual) > len(pattern) else pattern
        position += len(run)


def _are_nested(first: Pattern, second: Pattern) -> bool:
    return set(first) <= set(second) or set(second) <= set(first)


def _is_number(cell: str) -> bool:
    return is_numeric(cell) or cell is UNCOMPUTED


def _has_numbers(row: Row) -> bool:
    numbers = filter(_is_number, row.cells)
    return not row.is_comment and next(numbers, None) is not None and next(numbers, None) is not None


def _pattern(row: Row) -> Pattern:
    return tuple(column for column, cell in enumerate(row.cells) if _is_number(cell))


def _usual(rows: Sequence[Row]) -> Pattern:
    counts = Counter(map(_pattern, rows))
    return max(counts, key=lambda pattern: (counts[pattern], len(pattern)))


def _is_data(row: Row, usual: Pattern) -> bool:
    cells = [row.cells[column] for column in usual if column < len(row.cells)]
    numbers = sum(map(_is_number, cells))
    return not row.is_comment and numbers > 0 and (numbers >= 2 or all(_is_number(c) or is_missing(c) for c in cells))


def _table(rows: list[Row], has_blanks: bool) -> Table | None:
    probe = [index for index, row in enumerate(rows[: 5 * _PROBED_ROWS]) if _has_numbers(row)][:_PROBED_ROWS]
    if not probe:
        return None
    usual = _usual([rows[index] for index in probe])
    complete = [index for index in probe if _pattern(rows[index]) == usual]
    start, width = complete[0], Counter(len(rows[index].cells) for index in complete).most_common(1)[0][0]
    # Rows with gaps may come before the first complete one.
    for index in range(start - 1, -1, -1):
        if _is_data(rows[index], usual):
            start = index
        elif not rows[index].is_comment or count_roles(rows[index].cells) >= 2:
            break
    above = rows[max(0, start - _HEADER_DISTANCE) : start]
    names, misaligned = Header(above, width, len(usual), has_blanks).read()
    body = [row for row in rows[start:] if not row.is_comment]
    if len(body[0].cells) == 1 and body[0].cells[0] == str(sum(map(_has_numbers, body))):  # the number of points
        del body[0]
    table = Table(names + [""] * (width - len(names)), body, rows[:start], misaligned, usual, has_blanks)
    if misaligned:
        names, misaligned = Header(above, width - 1, len(usual) - 1, has_blanks).read()
        shifted = table._replace(names=["", *names], misaligned=None)
        if not misaligned and len(names) == width - 1 and _has_row_names(shifted):
            return shifted
    return table


def _has_row_names(table: Table) -> bool:
    """R and pandas may number the rows and give that column no name. Such numbers could be frequencies, too."""
    is_quoted = table.rows[0].text.startswith('"') and table.rows[0].text.count('"') == 2
    columns = [index for index, name in enumerate(table.names) if role_of(name) == "frequency"]
    return table.counts_the_rows(0) and (is_quoted or any(unevenness(table.numbers(i)) < EVEN for i in columns))


def _is_next_page(table: Table, following: Table) -> bool:
    """The same heading again, over frequencies that go on as they were going."""
    column = next((index for index, name in enumerate(table.names) if role_of(name) == "frequency"), None)
    if column is None or following.names != table.names:
        return False
    frequencies = table._replace(rows=table.rows[-2:]).numbers(column) + following.numbers(column, 2)
    steps = [after - before for before, after in pairwise(frequencies)]
    return len(steps) > 1 and (min(steps) > 0 or max(steps) < 0)
