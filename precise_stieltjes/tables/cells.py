"""From a text file or a workbook to rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from ..formats.files import decode
from ..limits import MAX_FILE_BYTES, MAX_ROWS
from .numerals import is_numeric

BLANKS = "blanks"
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", BLANKS: "blanks"}
_COMMENT = re.compile(r"\s*(?:#(?![A-Z/0]+[!?]|N/A)|%|!|//)+\s*")
_SPACED_COMPLEX = re.compile(r"(?<=[0-9.])\s+([+-])\s*(?=[0-9.][0-9.eEdD+-]*[ij]\b)")
_NUMBERED_LINE = re.compile(r'[\r\n][ \t"+.-]*[0-9]')
_QUOTED_OR_BARE = re.compile(r'"[^"]*"(?=\s|$)|\S+')
#: Titles and notes may add this many lines to the limit on rows.
_SPARE_LINES = 10_000


class Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False
    #: The line as written, for a header whose names hold blanks.
    text: str = ""


class Sheet(NamedTuple):
    rows: list[Row]
    description: str
    delimiter: str = ""


def read_sheet(content: bytes, name: str, sheet: str | None) -> Sheet:
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, name, sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old or an encrypted Excel file; save it as .xlsx or CSV.")
    if sheet is not None:
        raise InputError(f"{name} is text and has no sheets; leave --sheet out.")
    text, encoding = decode(content, name)
    require_few_rows(sum(1 for _ in islice(_NUMBERED_LINE.finditer(f"\n{text}"), MAX_ROWS + 1)), name)
    lines = [(n, line) for n, line in enumerate(re.split(r"\r*\n|\r", text), 1) if line and not line.isspace()]
    require_few_rows(len(lines) - _SPARE_LINES, name)
    if '"' in text:
        lines = list(_rejoined(lines))
    probe = lines if len(lines) < 600 else lines[:: len(lines) // 300]
    delimiter = max(_DELIMITERS, key=lambda candidate: _score([_row(*line, candidate) for line in probe]))
    rows = [row for row in (_row(*line, delimiter) for line in lines) if row.cells]
    return Sheet(rows, f"{encoding} text, separated by {_DELIMITERS[delimiter]}", delimiter)


def require_few_rows(count: int, name: str) -> None:
    if count > MAX_ROWS:
        raise InputError(f"{name} is past the limit of {MAX_ROWS:,} rows; thin it out.")


def _rejoined(lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """With a quoted cell that runs over a few lines put on one. A quote that never closes is only text."""
    resume = 0
    for position, (number, line) in enumerate(lines):
        if position < resume:
            continue
        if line.count('"') % 2 and re.search(r'(?:^|[,;\t])"[^"]*$', line):
            for end in range(position + 2, min(position + 12, len(lines) + 1)):
                joined = " ".join(text for _, text in lines[position:end])
                if joined.count('"') % 2 == 0:
                    line, resume = joined, end
                    break
        yield number, line


def _row(number: int, line: str, delimiter: str) -> Row:
    comment = _COMMENT.match(line)
    line = line[comment.end() :] if comment else line.partition(" # ")[0]
    if delimiter == BLANKS:
        cells = [
            cell.strip('"') if cell[0] == '"' else cell
            for cell in _QUOTED_OR_BARE.findall(_SPACED_COMPLEX.sub(r"\1", line))
        ]
    elif '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    else:
        cells = line.split(delimiter)
    return Row(number, _trimmed(cells), comment is not None, line)


def _trimmed(cells: Sequence[str]) -> list[str]:
    stripped = [cell.strip().strip("\u200b") for cell in cells]
    while stripped and not stripped[-1]:
        stripped.pop()
    return stripped


def _score(rows: Sequence[Row]) -> tuple[int, float]:
    """How many rows of numbers have the commonest width, and the share of numbers among their cells."""
    counted = [(len(row.cells), sum(map(is_numeric, row.cells))) for row in rows if not row.is_comment]
    counted = [(width, numbers) for width, numbers in counted if numbers >= 2]
    if not counted:
        return 0, 0.0
    commonest, count = Counter(width for width, _ in counted).most_common(1)[0]
    return count, sum(numbers for width, numbers in counted if width == commonest) / (count * commonest)


def _workbook(content: bytes, name: str, wanted: str | None) -> Sheet:
    try:
        sheets = _worksheets(content, name)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its zip and XML readers do
        raise InputError(f"{name} is not a readable .xlsx workbook ({type(error).__name__}); save it as CSV.") from None
    if wanted is not None:
        if wanted not in sheets:
            raise InputError(f"{name} has no sheet {wanted!r}; choose from {', '.join(sheets)}.")
        return Sheet(sheets[wanted], f"the sheet {wanted!r}")
    tables = [title for title, rows in sheets.items() if _score(rows[:600])[0]]
    if len(tables) > 1:
        raise InputError(f"{name} has numbers on several sheets ({', '.join(tables)}); choose one with --sheet.")
    return Sheet(sheets[tables[0]], f"the sheet {tables[0]!r}") if tables else Sheet([], "")


def _worksheets(content: bytes, name: str) -> dict[str, list[Row]]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > 5 * MAX_FILE_BYTES:
            raise InputError(f"{name} unpacks to more than {5 * MAX_FILE_BYTES // 10**6} MB; thin it out.")
    sheets: dict[str, list[Row]] = {}
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which hold no data
        for worksheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
            worksheet.reset_dimensions()  # some writers state too few rows
            rows = sheets[worksheet.title] = []
            for number, values in enumerate(worksheet.iter_rows(values_only=True), 1):
                if cells := _trimmed(["" if value is None else str(value) for value in values]):
                    rows.append(Row(number, cells, bool(_COMMENT.match(cells[0])), " ".join(cells)))
                    require_few_rows(len(rows) - _SPARE_LINES, name)
    return sheets
