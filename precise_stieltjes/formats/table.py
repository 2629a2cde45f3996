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
    names, misaligned = _header(above, width, len(usual), sheet.delimiter == BLANKS)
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


def _header(above: list[Row], width: int, numeric_columns: int, has_blanks: bool) -> tuple[list[str], Row | None]:
    """The nearest line that names the most roles, joined with the lines of units or sub-headings next to it."""
    split = [_split_at_blanks(row, width) if has_blanks else _resplit(row, width) for row in above]
    fits = [
        len(names) == width if has_blanks else sum(map(bool, names)) >= min(numeric_columns, 3) - 1 and len(names) > 1
        for names in split
    ]
    best = max(range(len(above)), key=lambda i: (_roles(split[i]) if fits[i] else -1, i), default=None)
    is_found = (
        best is not None
        and fits[best]
        and (_roles(split[best]) > 0 or (best == len(above) - 1 and len(split[best]) == width))
    )
    if best is None or not is_found or _roles(split[best]) < 2:
        suspects = [row for row in above[-3:] if _roles(re.split(r"[\s,;]+", row.text)) >= 3]
        if suspects:
            return [], suspects[-1]
    if best is None or not is_found:
        return [], None
    names = list(split[best])
    if any(map(bool, names)) and len(names) < width and not has_blanks and numeric_columns > len(names):
        return names, above[best]
    neighbours = [i for i in range(best + 1, len(above)) if fits[i] or _is_unit_row(split[i], has_blanks)]
    if best and len(split[best - 1]) <= width and (not has_blanks or fits[best - 1]):
        if _is_unit_row(split[best - 1], False) or (role_of(split[best - 1][0]) == "frequency" and _roles(names) < 3):
            neighbours.append(best - 1)
    for index in neighbours:
        names += [""] * (len(split[index]) - len(names))
        for column, cell in enumerate(split[index]):
            if not is_missing(cell):
                names[column] = f"{names[column]} ({cell.strip('()[]')})" if names[column] else cell
    return names, None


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
