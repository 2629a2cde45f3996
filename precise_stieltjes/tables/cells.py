"""From text to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from typing import NamedTuple, TypeAlias

from ..errors import InputError
from ..limits import MAX_CELLS, MAX_LINE_LENGTH, MAX_ROWS
from .numerals import is_numeric, looks_like_a_ratio

Line: TypeAlias = tuple[int, str]

BLANKS = "blanks"
COMMENT = re.compile(r"\s*(?:#(?![A-Z/0]+[!?]|N/A)|%|!|//)+\s*")
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", BLANKS: "blanks"}
_SPACED_COMPLEX = re.compile(r"(?<=[0-9.])\s+([+-])\s*(?=[0-9.][0-9.eEdD+-]*[ij]\b)")
_SAID = re.compile(r"\S[^\r\n]*")
_ROW_OF_NUMBERS = re.compile(r'^[ \t"+.-]{0,40}[0-9]|[0-9][,;| \t"]{1,40}[-+.]{0,2}[0-9]')
_FLOAT = r"[-+]?[0-9]+\.[0-9]+(?:[eE][-+]?[0-9]+)?"
#: Circuit simulators write a complex number as 're,im', in a line whose other numbers no comma parts.
_PAIR = re.compile(rf"(?<=[0-9)][ \t])( {{0,20}})\(?({_FLOAT}),[ \t]{{0,20}}({_FLOAT})\)?(?!\S)")
_QUOTED_OR_BARE = re.compile(r'"[^"]*"(?=\s|$)|\S+')
#: Titles and notes may add this many lines to the limit on rows.
_SPARE_LINES = 10_000
_PROBED_LINES, _PROBED_CHARACTERS = 600, 200_000
#: Up to this many characters, a file is worth cutting again at another separator.
_SMALL = 500_000


class Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False
    #: The line as written, for a header whose names hold blanks.
    text: str = ""
    #: The columns that a comment's marker stands in, as '#' does over a column of point numbers.
    indent: int = 0
    #: The number of cells that its separators make, the empty ones at the end included.
    fields: int = 0

    def cell(self, column: int) -> str:
        """Empty, past the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    rows: list[Row]
    description: str
    #: Whether its cells are separated by blanks, between which an empty cell leaves no trace.
    has_blanks: bool = False


def lines_of(text: str, name: str) -> list[Line]:
    """The lines that are not blank, with their numbers."""
    ends = max(text.count("\n"), text.count("\r"))
    require_few_rows(ends // 3, name)
    if ends > MAX_ROWS:  # before the lines take up memory
        require_few_rows(sum(1 for _ in islice(_SAID.finditer(text), _SPARE_LINES, 2 * MAX_ROWS)), name)
    for start in range(0, len(text) - MAX_LINE_LENGTH, MAX_LINE_LENGTH // 2):
        if all(text.find(end, start, start + MAX_LINE_LENGTH) < 0 for end in "\r\n"):
            raise InputError(
                f"{name} has a line past the limit of {MAX_LINE_LENGTH:,} characters; put each row on one."
            )
    pieces = re.split(r"\r\r?\n|\n|\r", text) if "\r" in text else text.split("\n")
    lines = [(number, line) for number, line in enumerate(pieces, 1) if line and not line.isspace()]
    require_few_rows(len(lines) - _SPARE_LINES, name)
    if len(lines) > MAX_ROWS:
        require_few_rows(sum(1 for _, line in lines if _ROW_OF_NUMBERS.search(line)), name)
    return lines


def require_few_rows(count: int, name: str) -> None:
    if count > MAX_ROWS:
        raise InputError(f"{name} is past the limit of {MAX_ROWS:,} rows; thin it out.")


def text_sheets(lines: Sequence[Line], encoding: str, name: str) -> Iterator[Sheet]:
    """The lines cut at the likeliest separator, and then at the others that give any numbers."""
    if any('"' in line for _, line in lines):
        lines = list(_rejoined(lines))
    probe = _probe(lines)
    scores = {delimiter: _score([_row(*line, delimiter) for line in probe]) for delimiter in _DELIMITERS}
    likeliest, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    if likeliest == BLANKS and scores["\t"][0] and _is_headed_at_tabs(lines[:_PROBED_LINES]):
        likeliest, others = "\t", [BLANKS, *(other for other in others if other != "\t")]
    is_small = sum(len(line) for _, line in lines) <= _SMALL
    for delimiter in [likeliest, *(other for other in others if is_small and scores[other][0])]:
        widths = (len(line.split()) if delimiter == BLANKS else line.count(delimiter) + 1 for _, line in lines)
        if any(total > MAX_CELLS for total in accumulate(widths)):
            raise InputError(f"{name} is past the limit of {MAX_CELLS:,} cells; keep only the columns that you need.")
        rows = [row for row in (_row(*line, delimiter) for line in lines) if row.cells]
        yield Sheet(rows, f"{encoding} text, separated by {_DELIMITERS[delimiter]}", delimiter == BLANKS)


def _is_headed_at_tabs(lines: Sequence[Line]) -> bool:
    """Whether tabs put a name over every number of a row, with empty cells among them that blanks would lose."""
    above: list[list[str]] = []
    for number, line in lines:
        if COMMENT.match(line):
            continue
        cells = _row(number, line[:5000], "\t").cells
        numeric = [column for column, cell in enumerate(cells) if is_numeric(cell)]
        headers = [names for names in above if len(names) >= len(cells) and all(names[i] for i in numeric)]
        if len(numeric) > 2 and headers:
            block = [*above[above.index(headers[0]) :], cells]
            is_indented = not any(row[0] for row in block if row)
            if any("" in row[is_indented:] for row in block):
                return True
        above = [] if numeric else [*above[-3:], cells]
    return False


def _probe(lines: Sequence[Line]) -> Sequence[Line]:
    """Some lines from all through the file."""
    probe = lines if len(lines) < _PROBED_LINES else lines[:: 2 * len(lines) // _PROBED_LINES]
    share = sum(len(line) for _, line in probe) // _PROBED_CHARACTERS
    return probe[:: -1 - min(share, len(probe) // 3)]


def _rejoined(lines: Sequence[Line]) -> Iterator[Line]:
    """With a quoted cell that runs over a few lines put on one. A quote that never closes is only text."""
    is_odd = [line.count('"') % 2 for _, line in lines]
    resume = 0
    for position, (number, line) in enumerate(lines):
        if position < resume:
            continue
        if is_odd[position] and line[: line.rindex('"')][-1:] in ",;\t" and 1 in is_odd[position + 1 : position + 11]:
            resume = is_odd.index(1, position + 1) + 1
            line = " ".join(text for _, text in lines[position:resume])
        yield number, line


def _row(number: int, line: str, delimiter: str) -> Row:
    comment = COMMENT.match(line)
    line = line[comment.end() :] if comment else line.partition(" # ")[0]
    if delimiter in ("\t", BLANKS) and "," in line:
        line = _PAIR.sub(lambda pair: f"{pair[1]}{pair[2]}{'' if pair[3][0] in '+-' else '+'}{pair[3]}j", line)
    if delimiter == BLANKS:
        cells = [
            cell.strip('"') if cell[0] == '"' else cell
            for cell in _QUOTED_OR_BARE.findall(_SPACED_COMPLEX.sub(r"\1", line))
        ]
    elif '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    else:
        cells = line.split(delimiter)
    indent = comment[0].count(delimiter) if comment else 0
    return Row(number, _trimmed(cells), comment is not None, line, indent, len(cells))


def _trimmed(cells: Sequence[str]) -> list[str]:
    stripped = [cell.strip().strip("\u200b") for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    return stripped


def _score(rows: Sequence[Row]) -> tuple[int, float]:
    """How many rows of numbers have the commonest width, and the share of numbers among their cells."""
    counted = [
        (len(row.cells), sum(is_numeric(cell) or looks_like_a_ratio(cell) for cell in row.cells))
        for row in reversed(rows)
        if not row.is_comment
    ]
    counted = [(width, numbers) for width, numbers in counted if numbers >= 2]
    if not counted:
        return 0, 0.0
    commonest, count = Counter(width for width, _ in counted).most_common(1)[0]
    return count, sum(numbers for width, numbers in counted if width == commonest) / (count * commonest)
