"""A table of poles from a file, as people save it.

A sample that is left out costs a little accuracy, but a term that is left out could change a verdict. So a row that
looks like a term is used, or the file is refused; and any other line with a number on it gets a warning.

The steps are `_chosen_table`, then `columns.of_poles.layout_of`, which also says what a term's position and strength
are, and then `_from_cells`. `name` is always the file's, for messages.
"""

import json
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpq

from ..arithmetic.exact import ZERO, counted, digits_carried, exact_real
from ..arithmetic.gaussian import Gaussian
from ..auditing.forms import FORMS
from ..auditing.pole_sum import PoleTable
from ..auditing.pole_sum import Row as PoleRow
from ..errors import InputError, option
from ..formats.files import PathLike, decode, display_name, read_bytes
from ..limits import MAX_POLES, check_count
from ..quantities import MODEL_QUANTITIES
from .cells import Row, Sheet
from .choice import sheets_in
from .columns.of_poles import THE_FORMS, Entry, PoleLayout, layout_of
from .names.header import names_in
from .names.pole_headings import is_a_pole_header, lone_unit, with_under_it
from .numerals import Ratio, decimal_mark, is_meant_as_a_number, is_missing, is_numeric, looks_like_a_ratio, plain
from .table import Table, find_tables

#: The first line of our own CSV, with its quantity.
_EXPORTED = re.compile(r"Passive kernel: (\w+) with")
_HEADER_LINES = 6
_BOTH_SIGNS = re.compile(r"[0-9.]\s*[±∓]\s*[0-9.ij]")
_JSON_KEYS = ("poles", "residues", "constant", "residue_at_zero")
#: A value that starts as a number does, at any depth of a list as `json.dumps` writes it.
_JSON_NUMBER = re.compile(r'(?:\[|[,:] )"?[-+−]?\.?[0-9]')


class _Found(NamedTuple):
    table: Table
    #: The rows in which a number that is not read gets a warning.
    surroundings: list[Row]
    #: Of the sheet, in a workbook.
    title: str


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
    """Read text, .xlsx or a kernel's JSON. `table` counts the tables from 1, through all the sheets that are read."""
    name, content = display_name(path), read_bytes(path)
    if b"precise-stieltjes/tensor-kernel" in content or b"\nterm,pole,v1,v2" in content:
        raise InputError(f"{name} holds a tensor kernel, which is passive by its form; give a table of a scalar one.")
    if is_json(content):
        return _from_json(decode(content, name)[0], name, form)
    found = _chosen_table(content, name, sheet, table)
    return _from_cells(found.table, layout_of(found.table, form, name), found.surroundings, decimal, name)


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
    quantity = document.get("quantity") if document.get("quantity") in MODEL_QUANTITIES else None
    notes = (f"Read {name} as a kernel in JSON, with {counted(len(table.rows), 'term')}.",)
    table = replace(table, constant=constant, residue_at_zero=at_zero, quantity=quantity, notes=notes)
    return replace(table, warnings=tuple(_about_other_keys(document)))


def _about_other_keys(document: dict[str, Any]) -> Iterator[str]:
    """One warning, if a key that is not read holds numbers. In our own files those are the evidence, and no terms."""
    others = (key for key in document if key not in _JSON_KEYS)
    keys = [repr(key[:30]) for key in others if _JSON_NUMBER.search(json.dumps([document[key]], ensure_ascii=False))]
    if keys and not str(document.get("format")).startswith("precise-stieltjes/"):
        yield f"The numbers under {', '.join(keys[:8])} are not used. The keys that are read: {', '.join(_JSON_KEYS)}."


def _joined(entry: Any) -> Any:
    """A complex number in JSON is [real, imag]."""
    return f"{entry[0]}+{entry[1]}j" if isinstance(entry, list) and len(entry) == 2 else entry


def _chosen_table(content: bytes, name: str, sheet: str | None, number: int | None) -> _Found:
    """The table of that number; else the only one with a pole table's headings; else the only one of all."""
    tables = _tables_in(content, name, sheet)
    if not tables:
        raise InputError(f"{name} holds no table of numbers; it needs columns of {THE_FORMS}.")
    if number is not None:
        if check_count(number, "table", 10**9) > len(tables):
            raise InputError(f"{name} has no table {number}; it has {len(tables)}.")
        # A user who names a table knows of the others. But the lines up to the next one may be this one's footer.
        table, rows, title = tables[number - 1]
        end = next((x.table.rows[0].line for x in tables[number:] if x.title == title), math.inf)
        return _Found(table, [row for row in rows if (table.preamble or table.rows)[0].line <= row.line < end], title)
    named = [found for found in tables if is_a_pole_header(found.table.names)] or tables
    if len(named) > 1:
        places = ", ".join(f"{tables.index(x) + 1} ({x.title}{x.title and ', '}{x.table.place})" for x in named[:5])
        raise InputError(
            f"{name} has several tables: {places}. Choose one, as in {option('table', tables.index(named[0]) + 1)}."
        )
    return named[0]


def _tables_in(content: bytes, name: str, sheet: str | None) -> list[_Found]:
    """Text can be cut at several separators: take the first cut that shows a pole table's headings, or the likeliest.

    A row such as '-1±10i' is refused first of all, since it would not be recognised as a row of numbers.
    """
    cuts = [{title: _with_ratios(each) for title, each in cut.items()} for cut in sheets_in(content, name, sheet)]
    for row in (row for each in cuts[0].values() for row in each.rows if not row.is_comment):
        if _BOTH_SIGNS.search(" ".join(row.cells)):
            raise InputError(
                f"{name}, line {row.line} has ±; write one of each pair, and give {option('add_conjugates')}."
            )
    by_cut = [
        [_Found(_with_pole_header(x), each.rows, title) for title, each in cut.items() for x in find_tables(each)]
        for cut in cuts
    ]
    return next((tables for tables in by_cut if any(is_a_pole_header(x.table.names) for x in tables)), by_cut[0])


def _with_ratios(sheet: Sheet) -> Sheet:
    """Mark cells such as -1/3 as numbers, which they are not in a table of samples."""

    def marked(row: Row) -> Row:
        return row._replace(cells=[Ratio(cell) if looks_like_a_ratio(cell) else cell for cell in row.cells])

    return sheet._replace(rows=[marked(row) if any("/" in cell for cell in row.cells) else row for row in sheet.rows])


def _with_pole_header(table: Table) -> Table:
    """Name the columns from the nearest line above them that has a pole table's headings, if there is one.

    `find_tables` knows only the headings of samples, so it may have taken another line. A line between the headings
    and the table joins the rows if it has numbers. Else it joins the headings, as their parts or units; but a single
    cell is a remark, unless it is a unit. Between blanks a line lines up only if it has a cell for each column.
    """
    above, width = table.preamble[-_HEADER_LINES:], len(table.names)
    lines = [names_in(row, width, table.has_blanks) for row in above]
    headers = [index for index, line in enumerate(lines) if is_a_pole_header(line)]
    if not headers or (table.has_blanks and len(lines[headers[-1]]) != width):
        return table
    names, first_rows, below = lines[headers[-1]], [], headers[-1] + 1
    for row, line in zip(above[below:], lines[below:], strict=True):
        is_no_remark = len(line) > 1 or (not row.is_comment and any(map(lone_unit, line)))
        if any(map(is_numeric, row.cells)) or sum(map(is_meant_as_a_number, row.cells)) >= 2 or _says_constant(row):
            first_rows += [] if row.is_comment else [row]
        elif is_no_remark and (len(line) == width or not table.has_blanks):
            names = with_under_it(names, line)
    return table._replace(names=names, rows=first_rows + table.rows)


def _from_cells(table: Table, layout: PoleLayout, surroundings: Sequence[Row], decimal: str, name: str) -> PoleTable:
    """Read each row as the constant, as a term, or as words. Unread numbers among `surroundings` get a warning."""
    cells = [(row.line, row.cell(column)) for row in table.rows for column in layout.position + layout.strength]
    mark, doubts = decimal_mark(cells, decimal, name)
    terms, constant, lines_read = [], ZERO, set()
    for row in _possible_terms(table, layout):
        where = f"{name}, line {row.line}"
        if _is_the_constant(row, layout):
            constant += _constant(row, table, layout, mark, where)
            lines_read.add(row.line)
        elif _is_a_term(row, layout, where):
            _require_whole(row, table, layout, where)
            position, strength = (_number(row, entry, mark, where) for entry in (layout.position, layout.strength))
            terms.append(PoleRow(position * layout.to_si, strength, f"line {row.line}"))
            lines_read.add(row.line)
    check_count(len(terms), f"{name}: the number of terms", MAX_POLES, least=0)
    exported = _EXPORTED.match(table.preamble[0].text) if table.preamble else None
    return PoleTable(
        tuple(terms),
        layout.form,
        constant,
        digits=max(digits_carried(plain(cell, mark)) for _, cell in cells),
        quantity=exported[1] if exported and exported[1] in MODEL_QUANTITIES else None,
        notes=(_how_it_was_read(layout, len(terms), name),),
        warnings=(*layout.warnings, *doubts, *_about_unread(surroundings, lines_read)),
    )


def _leading_cells(row: Row, layout: PoleLayout) -> list[str]:
    """The position's and the strength's, without any column of imaginary parts."""
    return [row.cell(layout.position[0]), row.cell(layout.strength[0])]


def _possible_terms(table: Table, layout: PoleLayout) -> Iterator[Row]:
    """The table's rows, after any line above them that looks like a term, and may have been too damaged to count."""
    for row in table.preamble:
        if not row.is_comment and all(map(is_meant_as_a_number, _leading_cells(row, layout))) and row not in table.rows:
            yield row
    yield from table.rows


def _says_constant(row: Row) -> bool:
    return row.cells[0].lower() == "constant"


def _is_the_constant(row: Row, layout: PoleLayout) -> bool:
    """As in our own CSV: the row starts with that word, and has a strength."""
    return _says_constant(row) and is_meant_as_a_number(row.cell(layout.strength[0]))


def _constant(row: Row, table: Table, layout: PoleLayout, mark: str, where: str) -> fmpq:
    """The row's strength; refused if it has a position or an imaginary part, or if a separator may have split it."""
    if is_numeric(row.cell(layout.position[0])):
        raise InputError(f"{where} gives the constant a {layout.form}; leave that cell empty.")
    real, *imaginary = (row.cell(column) for column in layout.strength)
    is_complex = any(is_numeric(cell) and Gaussian.of(plain(cell, mark), f"{where}: an entry") for cell in imaginary)
    if not is_numeric(real) or is_complex or _is_long(row, table):
        raise InputError(f"{where} does not give the constant as one real number; correct it.")
    return exact_real(plain(real, mark), f"{where}: the constant")


def _is_long(row: Row, table: Table) -> bool:
    """Whether it has a number past the last column."""
    return any(map(is_numeric, row.cells[len(table.names) :]))


def _is_a_term(row: Row, layout: PoleLayout, where: str) -> bool:
    """Whether its position or its strength starts as a number does. A row with NaN or the like for both is refused."""
    cells = _leading_cells(row, layout)
    if all(cell and is_missing(cell) for cell in (cells[1:] if _says_constant(row) else cells)):
        raise InputError(f"{where} has no finite numbers; correct it, or remove it.")
    return not _says_constant(row) and any(map(is_meant_as_a_number, cells))


def _require_whole(row: Row, table: Table, layout: PoleLayout, where: str) -> None:
    """Each cell of a term must be a number, though an imaginary part may be empty; and none may have shifted.

    Between blanks an empty cell leaves no trace, so the row is short. A separator inside a number makes it long.
    """
    imaginary = [row.cell(column) for column in layout.position[1:] + layout.strength[1:] if row.cell(column)]
    is_short = table.has_blanks and len(row.cells) < len(table.names)
    if is_short or _is_long(row, table) or not all(map(is_numeric, _leading_cells(row, layout) + imaginary)):
        raise InputError(f"{where} does not have a number in each column; correct it.")


def _number(row: Row, entry: Entry, mark: str, where: str) -> Gaussian:
    """Exactly. The first cell may be complex itself; a second is an imaginary part, and an empty one is 0."""
    first, *second = (plain(row.cell(column), mark) for column in entry)
    number = Gaussian.of(first, f"{where}: an entry")
    return number + Gaussian(ZERO, exact_real(second[0], f"{where}: an imaginary part")) if any(second) else number


def _how_it_was_read(layout: PoleLayout, terms: int, name: str) -> str:
    form = FORMS[layout.form]
    columns = (" and ".join(str(column + 1) for column in entry) for entry in (layout.position, layout.strength))
    listed = "; ".join(f"{kind}s in {where}" for kind, where in zip(form.columns, columns, strict=True))
    return f"Read {name} as {form.formula}, with {counted(terms, 'row')}. Columns: {listed}."


def _about_unread(rows: Sequence[Row], lines_read: set[int]) -> Iterator[str]:
    """One warning, if any of these rows is unread and no comment, yet has a number, as a cell or as in 'd = 0.5'."""

    def has_a_number(row: Row) -> bool:
        return any(map(is_numeric, row.cells)) or bool(re.search(r"[=:]\s*[-+−]?\.?[0-9]", row.text))

    lines = [row.line for row in rows if row.line not in lines_read and not row.is_comment and has_a_number(row)]
    if lines:
        yield (
            f"Numbers outside the table are not used ({counted(len(lines), 'line')}, from line {lines[0]}). "
            f"{option('constant')} and {option('residue_at_zero')} add such terms."
        )
