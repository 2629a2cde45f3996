"""A table of poles from a file, as people save it. Its rows are all used, or the file is refused."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..arithmetic.exact import ZERO, counted, digits_carried, exact_real
from ..arithmetic.gaussian import Gaussian
from ..auditing.forms import FORMS
from ..auditing.pole_sum import PoleTable
from ..auditing.pole_sum import Row as PoleRow
from ..errors import InputError
from ..formats.files import PathLike, decode, display_name, read_bytes
from ..kernel import QUANTITIES
from ..limits import MAX_POLES, check_count
from .cells import BLANKS, Row, Sheet
from .choice import sheets_in
from .columns.of_poles import THE_FORMS, Entry, layout_of, other_columns
from .names.header import names_in
from .names.pole_headings import is_a_pole_header, with_under_it
from .numerals import Ratio, decimal_mark, is_meant_as_a_number, is_missing, is_numeric, looks_like_a_ratio, plain
from .table import Table, find_tables

_EXPORTED = re.compile(r"Passive kernel: (\w+) with")
_HEADER_LINES = 6
_BOTH_SIGNS = re.compile(r"[0-9.]\s*[±∓]\s*[0-9.ij]")


class _Found(NamedTuple):
    sheet: Sheet
    title: str
    table: Table


def is_json(content: bytes) -> bool:
    return content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def read_pole_table(
    path: PathLike,
    *,
    form: str | None = None,
    decimal: str = "auto",
    sheet: str | None = None,
    table: int | None = None,
) -> PoleTable:
    name, content = display_name(path), read_bytes(path)
    if b"precise-stieltjes/tensor-kernel" in content or b"\nterm,pole,v1,v2" in content:
        raise InputError(f"{name} holds a tensor kernel, which is passive by its form; give a table of a scalar one.")
    if is_json(content):
        return _from_json(decode(content, name)[0], name, form)
    found = _chosen(content, name, sheet, table)
    form, first, second, factor, warnings = layout_of(found.table, form, name)
    used = [column for column in (*first, *second) if column is not None]
    warnings += other_columns(found.table, used, name)
    mark, doubts = decimal_mark(
        ((row.line, cell) for row in found.table.rows for cell in _cells(row, used)), decimal, name
    )

    def number(row: Row, entry: Entry) -> Gaussian:
        real, imag = (cell and plain(cell, mark) for cell in _cells(row, entry))
        value = Gaussian.of(real, f"{name}, line {row.line}: an entry")
        return (
            value + Gaussian(ZERO, exact_real(imag, f"{name}, line {row.line}: an imaginary part")) if imag else value
        )

    rows, constant, lines = [], ZERO, set()
    for row in _rows_of(found, first, second, name):
        lines.add(row.line)
        if _is_the_constant(row):
            constant += exact_real(plain(row.cells[second.real], mark), f"{name}, line {row.line}: the constant")
        else:
            rows.append(PoleRow(number(row, first) * Gaussian(factor), number(row, second), f"line {row.line}"))
    check_count(len(rows), f"{name}: the number of terms", MAX_POLES, least=0)
    columns = (" and ".join(str(column + 1) for column in entry if column is not None) for entry in (first, second))
    listed = "; ".join(f"{kind}s in {where}" for kind, where in zip(FORMS[form].columns, columns, strict=True))
    said = next(filter(None, (_EXPORTED.match(row.text) for row in found.table.preamble[:1])), None)
    return PoleTable(
        tuple(rows),
        form,
        constant,
        digits=max(digits_carried(plain(cell, mark)) for row in found.table.rows for cell in _cells(row, used)),
        quantity=said[1] if said and said[1] in QUANTITIES[:-1] else None,
        notes=(f"Read {name} as {FORMS[form].formula}, with {counted(len(rows), 'row')}. Columns: {listed}.",),
        warnings=(*warnings, *doubts, *_unread(found.table.preamble if table else found.sheet.rows, lines)),
    )


def _from_json(text: str, name: str, form: str | None) -> PoleTable:
    try:
        document = json.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid JSON ({error}); give a saved kernel, or a table.") from None
    if not all(isinstance(document.get(key), list) for key in ("poles", "residues")):
        raise InputError(f"{name} has no lists of poles and residues; give a saved kernel, or a table.")
    try:
        table = PoleTable.of(map(_joined, document["poles"]), map(_joined, document["residues"]), form or "pole")
        constant, at_zero = (exact_real(document.get(key) or 0, key) for key in ("constant", "residue_at_zero"))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    quantity = document.get("quantity") if document.get("quantity") in QUANTITIES[:-1] else None
    notes = (f"Read {name} as a kernel in JSON, with {counted(len(table.rows), 'term')}.",)
    return replace(table, constant=constant, residue_at_zero=at_zero, quantity=quantity, notes=notes)


def _joined(entry: object) -> object:
    """A complex number in JSON is [real, imag]."""
    return f"{entry[0]}+{entry[1]}j" if isinstance(entry, list) and len(entry) == 2 else entry


def _chosen(content: bytes, name: str, sheet: str | None, number: int | None) -> _Found:
    """Of the ways to cut a text into cells, the first with a pole table's headings; else the likeliest."""
    cuts = [{title: _with_ratios(each) for title, each in cut.items()} for cut in sheets_in(content, name, sheet)]
    for row in (row for each in cuts[0].values() for row in each.rows if not row.is_comment):
        if _BOTH_SIGNS.search(" ".join(row.cells)):
            raise InputError(f"{name}, line {row.line} has ±; write one of each pair, and give --add-conjugates.")
    readings = [
        [_Found(each, title, _headed(table, each)) for title, each in sheets.items() for table in find_tables(each)]
        for sheets in cuts
    ]
    tables = next((found for found in readings if any(is_a_pole_header(x.table.names) for x in found)), readings[0])
    if not tables:
        raise InputError(f"{name} holds no table of numbers; it needs columns of {THE_FORMS}.")
    if number is not None:
        if check_count(number, "table", 10**9) > len(tables):
            raise InputError(f"{name} has no table {number}; it has {len(tables)}.")
        return tables[number - 1]
    named = [found for found in tables if is_a_pole_header(found.table.names)] or tables
    if len(named) > 1:
        places = ", ".join(f"{tables.index(x) + 1} ({x.title}{x.title and ', '}{x.table.place})" for x in named[:5])
        raise InputError(
            f"{name} has several tables: {places}. Choose one, as in --table {tables.index(named[0]) + 1}."
        )
    return named[0]


def _with_ratios(sheet: Sheet) -> Sheet:
    def marked(row: Row) -> Row:
        return row._replace(cells=[Ratio(cell) if looks_like_a_ratio(cell) else cell for cell in row.cells])

    return sheet._replace(rows=[marked(row) if any("/" in cell for cell in row.cells) else row for row in sheet.rows])


def _headed(table: Table, sheet: Sheet) -> Table:
    """The reader of samples knows no such headings, so it may have taken another line for them."""
    above, width, has_blanks = table.preamble[-_HEADER_LINES:], len(table.names), sheet.delimiter == BLANKS
    lines = [names_in(row, width, has_blanks) for row in above]
    start = next((k for k in reversed(range(len(lines))) if len(lines[k]) > 1 and is_a_pole_header(lines[k])), None)
    if start is None or (has_blanks and len(lines[start]) != width):
        return table
    names, rows = lines[start], []
    for row, line in zip(above[start + 1 :], lines[start + 1 :], strict=True):
        if any(map(is_numeric, row.cells)) or _looks_like_a_term(row.cells):
            rows.append(row)
        elif len(line) > 1 and (len(line) == width or not has_blanks):
            names = with_under_it(names, line)
    return table._replace(names=names, rows=[*(row for row in rows if not row.is_comment), *table.rows])


def _cells(row: Row, columns: Sequence[int | None]) -> list[str]:
    return [row.cells[column] if column is not None and column < len(row.cells) else "" for column in columns]


def _looks_like_a_term(cells: Sequence[str]) -> bool:
    return sum(is_meant_as_a_number(cell) for cell in cells) >= 2


def _is_a_damaged_row(row: Row, first: Entry, second: Entry) -> bool:
    return not row.is_comment and _looks_like_a_term(_cells(row, (first.real, second.real)))


def _is_the_constant(row: Row) -> bool:
    return row.cells[0].lower() == "constant"


def _rows_of(found: _Found, first: Entry, second: Entry, name: str) -> Iterator[Row]:
    """Words among the rows are passed over. A term that cannot be read would change the verdicts, and so is not."""
    table = found.table
    for row in [
        *(x for x in table.preamble if x not in table.rows and _is_a_damaged_row(x, first, second)),
        *table.rows,
    ]:
        reals, imags = _cells(row, (first.real, second.real)), _cells(row, (first.imag, second.imag))
        if _is_the_constant(row) and is_numeric(reals[1]) and not is_numeric(reals[0]):
            yield row
        elif not _is_the_constant(row) and any(map(is_meant_as_a_number, reals)):
            # Between blanks an empty cell leaves no trace, and a separator in a number makes one cell too many.
            is_short = found.sheet.delimiter == BLANKS and len(row.cells) < len(table.names)
            is_long = any(map(is_numeric, row.cells[len(table.names) :]))
            if is_short or is_long or not all(map(is_numeric, reals + [cell for cell in imags if cell])):
                raise InputError(f"{name}, line {row.line} does not have a number in each column; correct it.")
            yield row
        elif all(cell and is_missing(cell) for cell in reals):
            raise InputError(f"{name}, line {row.line} has no finite numbers; correct it, or remove it.")


def _unread(rows: Sequence[Row], used: set[int]) -> Iterator[str]:
    def has_a_number(row: Row) -> bool:
        return any(map(is_numeric, row.cells)) or bool(re.search(r"[=:]\s*[-+−]?\.?[0-9]", row.text))

    lines = [row.line for row in rows if row.line not in used and not row.is_comment and has_a_number(row)]
    if lines:
        yield (
            f"Numbers outside the table are not used ({counted(len(lines), 'line')}, from line {lines[0]}). "
            "--constant and --residue-at-zero add such terms."
        )
