"""Finding the table among a file's rows: where its numbers start, and what its columns are called."""

import re
from collections import Counter
from typing import NamedTuple

from ..errors import InputError
from .cells import BLANKS, Row, Sheet
from .headings import role_of
from .numerals import is_missing, is_numeric

_PROBED_ROWS = 2000
_HEADER_DISTANCE = 30


class Table(NamedTuple):
    #: One for each column; empty where it has none.
    names: list[str]
    rows: list[Row]
    preamble: list[Row]
    #: A line that looks like a header, but whose names do not line up with the columns.
    misaligned: Row | None


def find_table(sheet: Sheet, name: str) -> Table:
    rows = sheet.rows
    probe = [(i, _pattern(row)) for i, row in enumerate(rows[: 5 * _PROBED_ROWS]) if not row.is_comment]
    probe = [(i, pattern) for i, pattern in probe if len(pattern) >= 2][:_PROBED_ROWS]
    if not probe:
        raise InputError(
            f"{name} holds no table of numbers; it needs columns of frequency, real part and imaginary part."
        )
    counts = Counter(pattern for _, pattern in probe)
    usual = max(counts, key=lambda pattern: (counts[pattern], len(pattern)))
    start = next(i for i, pattern in probe if pattern == usual)
    width = Counter(len(rows[i].cells) for i, pattern in probe if pattern == usual).most_common(1)[0][0]
    # Rows with gaps may come before the first complete one.
    for index in range(start - 1, -1, -1):
        if _is_data(rows[index], usual):
            start = index
        elif not rows[index].is_comment or _roles(rows[index].cells) >= 2:
            break
    above = rows[max(0, start - _HEADER_DISTANCE) : start]
    names, misaligned = _Header(above, width, len(usual), sheet.delimiter == BLANKS).read()
    body = [row for row in rows[start:] if not row.is_comment]
    return Table(names + [""] * (width - len(names)), body, rows[:start], misaligned)


def _pattern(row: Row) -> tuple[int, ...]:
    return tuple(column for column, cell in enumerate(row.cells) if is_numeric(cell))


def _is_data(row: Row, usual: tuple[int, ...]) -> bool:
    cells = [row.cells[column] for column in usual if column < len(row.cells)]
    numbers = sum(map(is_numeric, cells))
    return (
        not row.is_comment
        and numbers > 0
        and (numbers >= 2 or all(is_numeric(cell) or is_missing(cell) for cell in cells))
    )


def _roles(names: list[str]) -> int:
    return len({role_of(name[:200]) for name in names[:100]} - {None, "other"})


class _Header:
    """The lines above a table, each cut into names."""

    def __init__(self, rows: list[Row], width: int, numeric_columns: int, has_blanks: bool) -> None:
        self._rows, self._width, self._numeric_columns, self._has_blanks = rows, width, numeric_columns, has_blanks
        self._lines = [_split_at_blanks(row, width) if has_blanks else _resplit(row, width) for row in rows]

    def read(self) -> tuple[list[str], Row | None]:
        """The names, and the line that should have given them if it does not line up with the columns."""
        best = self._best_line()
        if best is None or _roles(self._lines[best]) < 2:
            suspects = [row for row in self._rows[-3:] if _roles(re.split(r"[\s,;]+", row.text)) >= 3]
            if suspects or best is None:
                return [], suspects[-1] if suspects else None
        names = list(self._lines[best])
        if len(names) < self._numeric_columns:
            return names, self._rows[best]
        for line in self._neighbours(best):
            names += [""] * (len(line) - len(names))
            for column, cell in enumerate(line):
                if not is_missing(cell):
                    names[column] = f"{names[column]} ({cell.strip('()[]')})" if names[column] else cell
        return names, None

    def _fits(self, names: list[str]) -> bool:
        if self._has_blanks:
            return len(names) == self._width
        return len(names) > 1 and sum(map(bool, names)) >= min(self._numeric_columns, 3) - 1

    def _best_line(self) -> int | None:
        """The nearest line that names the most roles; one that names none must be the last, and fill the width."""
        last = len(self._lines) - 1
        scores = {index: _roles(names) for index, names in enumerate(self._lines) if self._fits(names)}
        named = [i for i, score in scores.items() if score or (i == last and len(self._lines[i]) == self._width)]
        return max(named, key=lambda index: (scores[index], index), default=None)

    def _neighbours(self, best: int) -> list[list[str]]:
        """Lines of units or of sub-headings below the header, and of units or of main headings just above it."""
        below = zip(self._rows[best + 1 :], self._lines[best + 1 :], strict=True)
        lines = [
            line
            for row, line in below
            if _is_unit_row(line, self._has_blanks) or (self._fits(line) and (not row.is_comment or _roles(line)))
        ]
        before = self._lines[best - 1] if best else []
        if 0 < len(before) <= self._width and (self._fits(before) or not self._has_blanks):
            completes = role_of(before[0]) == "frequency" and _roles(self._lines[best]) < 3
            if completes or _is_unit_row(before, False):
                lines.append(before)
        return lines


def _is_unit_row(cells: list[str], has_blanks: bool) -> bool:
    """Such as 'kHz,,' or '[Hz] [-] [-]': the first cell that says anything is a frequency's unit and no more."""
    said = [cell.strip("()[] ") for cell in cells if not is_missing(cell.strip("()[] "))]
    return (
        bool(said)
        and re.fullmatch(r"[kmg]?(?:hz|rad/s(?:ec)?)", said[0], re.IGNORECASE) is not None
        and (not has_blanks or len(said) == 1)
    )


def _resplit(row: Row, width: int) -> list[str]:
    """A header that is one cell may have separators of its own."""
    return (
        row.cells if len(row.cells) > 1 else names if len(names := _split_at_blanks(row, width)) == width else row.cells
    )


def _split_at_blanks(row: Row, width: int) -> list[str]:
    """Names may hold blanks themselves, so try each way to cut the line into as many names as there are columns."""
    text = re.sub(r"^columns?\s*:", "", row.text.strip()[:5000], flags=re.IGNORECASE).strip()
    words = re.split(r"\s+(?![(\[/\s]|in\s|(?<=[/]\s)|(?<=\bin\s))(?![^(\[]*[)\]])", text)
    by_role: list[str] = []
    for word in words:
        if by_role and role_of(word) in (None, role_of(by_role[-1])):
            by_role[-1] += f" {word}"
        else:
            by_role.append(word)
    units = re.findall(r"[(\[][^)\]]*[)\]]", text) if text[:1] in "([" else []
    cuts = (re.split(r"\s*[,;]\s*", text), re.split(r"\s*\t\s*|\s{2,}", text), units, words, row.cells, by_role)
    return next((names for names in cuts if len(names) == width), row.cells)
