"""The names of a table's columns, from the lines above it."""

import re
from collections.abc import Sequence

from ..cells import Row
from ..numerals import is_missing, is_numeric
from .heading_units import is_a_known_unit
from .headings import VALUE_ROLES, role_of

_ONLY_A_FREQUENCY_UNIT = re.compile(r"[kmg]?(?:hz|rad/s(?:ec)?)", re.IGNORECASE)
_ANGLE_UNIT = re.compile(r"[(\[]?deg(?:rees)?[)\]]?", re.IGNORECASE)
_LONGEST_NAME, _MOST_NAMES = 200, 100


def count_roles(names: Sequence[str]) -> int:
    return len({role_of(name[:_LONGEST_NAME]) for name in names[:_MOST_NAMES]} - {None, "other"})


def names_in(row: Row, width: int, has_blanks: bool) -> list[str]:
    """A line cut into names, each over its column."""
    cells = row.cells
    if has_blanks or len(cells) == 1:
        names = _split_at_blanks(row, width)
        if len(names) == width and (has_blanks or count_roles(names)):  # else it is a remark of as many words
            return names
        cells = names if has_blanks and _is_tabbed(row) else cells
    indent = row.indent or (has_blanks and row.is_comment and len(cells) == width - 1 and count_roles(cells) < 2)
    return [""] * indent + cells if indent + len(cells) <= width else cells


def is_heading(row: Row, first: Row, has_blanks: bool) -> bool:
    """Whether this line names the columns of that row of numbers."""
    names = names_in(row, len(first.cells), has_blanks)
    over_numbers = [name for name, cell in zip(names, first.cells, strict=False) if is_numeric(cell)]
    if any(map(is_numeric, over_numbers)):
        return False
    if count_roles(names) >= 2:
        return not has_blanks or not row.is_comment or len(names) == len(first.cells)
    if len(row.cells) == 1:
        return False
    said = [name for name in over_numbers if not is_missing(name)]
    is_full = len(said) == sum(map(is_numeric, first.cells)) and (not has_blanks or len(names) == len(first.cells))
    return is_full and not row.is_comment and len(set(said)) > 1


class Header:
    def __init__(self, rows: Sequence[Row], width: int, numeric_columns: int, has_blanks: bool) -> None:
        self._rows, self._width, self._numeric_columns, self._has_blanks = rows, width, numeric_columns, has_blanks
        self._lines = [names_in(row, width, has_blanks) for row in rows]

    def read(self) -> tuple[list[str], Row | None]:
        """The names, and the line that should have given them if it does not line up with the columns."""
        best = self._best_line()
        if best is None or count_roles(self._lines[best]) < 2:
            suspects = [row for row in self._rows[-3:] if count_roles(re.split(r"[\s,;]+", row.text)) >= 3]
            if suspects or best is None:
                return [], suspects[-1] if suspects else None
        above, below = self._above(best), self._below(best)
        lines = [*above, self._lines[best], *below]
        length = max(map(len, lines))
        if length < self._numeric_columns:
            return list(self._lines[best]), self._rows[best]
        lines = [[cell[:1000] for cell in line] + [""] * (length - len(line)) for line in lines]
        roles = [
            next(filter(None, map(role_of, (cells[len(above)], *cells))), None) for cells in zip(*lines, strict=True)
        ]
        return [
            _joined(cells, len(above)) for cells in zip(*(_spread(line, roles) for line in lines), strict=True)
        ], None

    def _fits(self, names: list[str]) -> bool:
        if self._has_blanks:
            return len(names) == self._width
        return len(names) > 1 and sum(map(bool, names)) >= min(self._numeric_columns, 3) - 1

    def _best_line(self) -> int | None:
        """The nearest line that names the most roles; one that names none must be the last, and fill the width."""
        last = len(self._lines) - 1
        scores = {index: count_roles(names) for index, names in enumerate(self._lines) if self._fits(names)}
        named = [i for i, score in scores.items() if score or (i == last and len(self._lines[i]) == self._width)]
        if last in named and len(self._lines[last]) == self._width:
            named = [i for i in named if scores[i] > 1 or len(self._lines[i]) == self._width]  # not 'Frequency:,10'
        return max(named, key=lambda index: (scores[index], index), default=None)

    def _below(self, best: int) -> list[list[str]]:
        """Lines of units or of sub-headings. A line such as ',mD,' says too little to fit, but has a unit."""
        return [
            line
            for row, line in zip(self._rows[best + 1 :], self._lines[best + 1 :], strict=True)
            if _is_unit_row(line, self._has_blanks)
            or (self._fits(line) and (not row.is_comment or count_roles(line)))
            or (len(line) > 1 and not any(line[:-1]) and is_a_known_unit(line[-1]))
        ]

    def _above(self, best: int) -> list[list[str]]:
        """Lines of units or of main headings, as against titles and settings."""
        names, lines = self._lines[best], []
        for line in self._lines[max(0, best - 2) : best][::-1]:
            if not 0 < len(line) <= self._width or (self._has_blanks and not self._fits(line)):
                break
            is_unit_row = _is_unit_row(line, False)
            if not is_unit_row and not (len(line) > 1 and _stands_over(line, names)):
                break
            lines.append([f"({cell.strip('()[]')})" if is_unit_row and cell else cell for cell in line])
        return lines[::-1]


def _stands_over(line: list[str], names: list[str]) -> bool:
    """Whether a line holds main headings: over the frequency it says so or nothing, and it has no setting's value."""
    roles = [role_of(name[:_LONGEST_NAME]) for name in names] + [None] * len(line)
    if any(map(is_numeric, line)) or line[0].endswith((":", "=")):
        return False
    if "frequency" not in roles:
        return any(role_of(cell[:_LONGEST_NAME]) == "frequency" for cell in line)
    over = [*line, *[""] * len(names)][roles.index("frequency")]
    return not over or role_of(over[:_LONGEST_NAME]) == "frequency"


def _spread(line: list[str], roles: list[str | None]) -> list[str]:
    """A merged cell is saved in its first column alone; it also stands over the parts of the value that follow."""
    cells, seen = list(line), set()
    for column, role in enumerate(roles):
        if cells[column]:
            seen = {role} if role in VALUE_ROLES and role_of(cells[column]) != role else set()
        elif seen and role in (*VALUE_ROLES, "uncertainty") and role not in seen:
            seen.add(role)
            cells[column] = (
                "" if role in ("phase", "tan", "uncertainty") and _has_unit(cells[column - 1]) else cells[column - 1]
            )
        else:
            seen = set()
    return cells


def _has_unit(cell: str) -> bool:
    return cell.endswith((")", "]")) or "/" in cell or " " not in cell


def _joined(cells: Sequence[str], main: int) -> str:
    """One column's cells as one name: any sign first, and any unit last."""
    role, names, units = role_of(cells[main]), [], []
    for position, cell in enumerate(cells):
        if position != main and (is_missing(cell.strip("()[] ")) or cell == cells[main]):
            continue
        is_a_part = role_of(cell) in VALUE_ROLES and not _ANGLE_UNIT.fullmatch(cell)
        if (position > main and not is_a_part and any(cells[:position])) or _is_bracketed(cell):
            units.append(f"({cell[1:-1] if _is_bracketed(cell) else cell})")
        elif cell and (position == main or role is None or role_of(f"{cell} {cells[main]}") == role):
            names.append(cell)
    names.sort(key=lambda name: (not name.startswith("-"), name.endswith((")", "]")) or "/" in name))
    return " ".join([*names, *units]) if len(cells) > 1 else cells[0]


def _is_bracketed(cell: str) -> bool:
    return cell[:1] in ("(", "[") and cell[-1] in ")]"


def _is_unit_row(cells: list[str], has_blanks: bool) -> bool:
    """Such as 'kHz,,' or '[Hz] [-] [-]': the first cell that says anything is a frequency's unit and no more."""
    said = [cell.strip("()[] ") for cell in cells if not is_missing(cell.strip("()[] "))]
    return bool(said and _ONLY_A_FREQUENCY_UNIT.fullmatch(said[0]) and (not has_blanks or len(said) == 1))


def _is_tabbed(row: Row) -> bool:
    return row.text.strip().count("\t") > 1 and '"' not in row.text and ",\t" not in row.text


def _split_at_blanks(row: Row, width: int) -> list[str]:
    """Names may hold blanks themselves, so try each way to cut the line into as many names as there are columns."""
    text = row.cells[0] if len(row.cells) == 1 else row.text
    text = re.sub(r"^columns?\s*:", "", text.strip()[:5000], flags=re.IGNORECASE).strip()
    at_gaps = re.split(r"\s*\t\s*|\s{2,}", text)
    if _is_tabbed(row):  # its words may be as many as the columns, by chance
        return at_gaps if len(at_gaps) == width else re.split(r"\s*\t\s*", text)
    words = re.split(r"\s+(?![(\[/\s]|in\s|(?<=[/]\s)|(?<=\bin\s))(?![^(\[]*[)\]])", text)
    by_role: list[str] = []
    for word in words[:_MOST_NAMES]:
        if by_role and role_of(word) in (None, role_of(by_role[-1])):
            by_role[-1] += f" {word}"
        else:
            by_role.append(word)
    units = re.findall(r"[(\[][^)\]]*[)\]]", text) if text[:1] in "([" else []
    quoted = row.cells if '"' in text else []
    cuts = (quoted, re.split(r"\s*[,;]\s*", text), at_gaps, units, words, row.cells, by_role)
    return next((names for names in cuts if len(names) == width), row.cells)
