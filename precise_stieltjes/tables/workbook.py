"""From an .xlsx workbook to rows of cells that keep their type and their format.

openpyxl's reader is not used: it pads each row to its last column, cannot read strict OOXML, cannot tell a formula with
no value from an empty cell, and can be kept quiet only by changing the whole process's warning filters.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Context, Decimal
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from ..errors import InputError
from ..limits import MAX_CELLS, MAX_LINE_LENGTH, MAX_ROWS, MAX_UNPACKED_BYTES
from .cells import COMMENT, Row, Sheet, require_few_rows
from .numerals import UNCOMPUTED, Typed

_MOST_PARTS, _DEEPEST, _PIECE = 10_000, 100, 1 << 16
#: Far more elements than Excel puts in a row, a text or a list of styles; and than any part needs for its cells.
_LARGEST_ELEMENT, _LARGEST_PART = 300_000, 4 * MAX_CELLS
_CELLS_IN_TEXT, _TEXT_LENGTH = 100, 500
_EXCELS_ROWS = 1 << 20
_EXACT = Context(prec=400)
_FAR_CELL = re.compile(rb""" r=["']([A-Z]{2,3})[0-9]+["'][^<>/]{0,200}>""")
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, EOFError, RuntimeError, ArithmeticError)


def workbook_sheets(content: bytes, name: str, wanted: str | None) -> dict[str, Sheet]:
    """By their titles: all of them, or the one wanted."""
    try:
        book = _Workbook(content, name)
        if wanted is not None and wanted not in book.sheets:
            raise InputError(f"{name} has no sheet {wanted!r}; choose from {', '.join(book.sheets)}.")
        parts = {title: book.part(path) for title, path in book.sheets.items() if wanted in (None, title)}
        if sum(_area(xml, name) for xml in parts.values()) > MAX_CELLS:
            raise _too_many_cells(name)
        strings, formats = book.strings(), book.formats()
        return {
            title: Sheet(list(book.counted(_rows(xml, strings, formats))), f"the sheet {title!r}")
            for title, xml in parts.items()
        }
    except InputError:
        raise
    except (*_DAMAGE, OSError) as error:
        raise InputError(f"{name} is not a readable .xlsx workbook ({type(error).__name__}); save it as CSV.") from None


def _too_many_cells(name: str) -> InputError:
    return InputError(
        f"{name} is past the limit of {MAX_CELLS:,} cells, counting each row out to the last column used; "
        "keep only the columns that you need."
    )


class _Workbook:
    def __init__(self, content: bytes, name: str) -> None:
        if content.count(b"PK\x01\x02") > _MOST_PARTS:
            raise InputError(f"{name} is past the limit of {_MOST_PARTS:,} parts; save the one sheet as CSV.")
        self._archive, self._name = zipfile.ZipFile(io.BytesIO(content)), name
        self._unpacked = self._characters = 0
        self._members = {member.filename.lower(): member for member in self._archive.infolist()}
        for part, kind in (("content.xml", "an OpenDocument file (.ods)"), ("xl/workbook.bin", "binary (.xlsb)")):
            if part in self._members:
                raise InputError(f"{name} is {kind}; save it as .xlsx or CSV.")
        if "_rels/.rels" not in self._members:
            raise InputError(f"{name} is a zip archive, and no workbook; unpack it.")
        main = next(path for kind, path in self._relations("").values() if kind == "officeDocument")
        self._related = self._relations(main)
        self.sheets = {}
        for sheet in _elements(self.part(main), "sheet"):
            kind, path = self._related[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet":
                self.sheets[sheet.attrib["name"]] = path

    def part(self, path: str) -> bytes:
        member = self._members[path.lower()]
        self._unpacked += member.file_size
        self._require_small(self._unpacked)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # no other can be read in pieces
            raise zipfile.BadZipFile
        with self._archive.open(member) as file:
            xml = file.read(member.file_size)
        if b"\0" in xml[:100] or b"<!DOCTYPE" in xml:  # either would hide the true size from `_area`
            raise ParseError
        if len(xml) > 4 * _LARGEST_PART and xml.count(b"<") - xml.count(b"</") > _LARGEST_PART:
            raise _too_many_cells(self._name)
        return xml

    def _require_small(self, size: int) -> None:
        if size > MAX_UNPACKED_BYTES:
            raise InputError(f"{self._name} unpacks past the limit of {MAX_UNPACKED_BYTES // 10**6} MB; thin it out.")

    def counted(self, rows: Iterator[Row]) -> Iterator[Row]:
        """With their text. Cells can share one long text, which is a compression of its own."""
        for row in rows:
            self._characters += sum(map(len, row.cells))
            self._require_small(self._characters)
            if max(map(len, row.cells)) > MAX_LINE_LENGTH:
                raise InputError(
                    f"{self._name}, line {row.line} is past the limit of {MAX_LINE_LENGTH:,} characters; shorten it."
                )
            yield row._replace(text=" ".join(row.cells[:_CELLS_IN_TEXT])[:_TEXT_LENGTH])

    def _relations(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by its id."""
        folder, file = posixpath.split(source)
        return {
            relation.attrib["Id"]: (
                relation.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, relation.attrib["Target"])).lstrip("/"),
            )
            for relation in _elements(self.part(posixpath.join(folder, "_rels", f"{file}.rels")), "Relationship")
        }

    def _of_kind(self, wanted: str) -> bytes:
        paths = [path for kind, path in self._related.values() if kind == wanted and path.lower() in self._members]
        return self.part(paths[0]) if paths else b"<none/>"

    def strings(self) -> list[str]:
        xml = self._of_kind("sharedStrings")
        if xml.count(b"<" + _prefix(xml, b"sst") + b"si") > MAX_CELLS:
            raise _too_many_cells(self._name)
        return [_text(item) for item in _elements(xml, "si")]

    def formats(self) -> dict[str, str]:
        """Of each style that shows a number as something else: 'percent' or 'date'."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        xml, kinds = self._of_kind("styles"), {}
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        for formats in _elements(xml, "numFmts"):
            codes |= {form.attrib["numFmtId"]: form.attrib["formatCode"][:300] for form in formats}
        for styles in _elements(xml, "cellXfs"):
            for index, style in enumerate(styles):
                code = codes.get(style.get("numFmtId", "0"), "")
                if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code):
                    kinds[str(index)] = "percent"
                elif is_date_format(code):
                    kinds[str(index)] = "date"
        return kinds


def _prefix(xml: bytes, tag: bytes) -> bytes:
    found = re.search(rb"<(\w+:)?" + tag, xml)
    return found[1] or b"" if found else b""


def _area(xml: bytes, name: str) -> int:
    """The cells that a sheet takes to hold, found without parsing it, so that a refusal is quick."""
    prefix = _prefix(xml, b"sheetData")
    rows = xml.count(b"<" + prefix + b"row")
    values = xml.count(b"</" + prefix + b"v>") + xml.count(b"</" + prefix + b"is>")
    require_few_rows(rows if rows > _EXCELS_ROWS else min(rows, values), name)
    start, end = (xml.find(mark + prefix + b"sheetData") for mark in (b"<", b"</"))
    if (cells := xml.count(b"<" + prefix + b"c", start, end)) > MAX_CELLS:  # empty ones take as long to parse
        return cells
    columns: set[bytes] = set()
    for start in range(0, len(xml), MAX_ROWS):
        columns.update(_FAR_CELL.findall(xml, start, start + MAX_ROWS + 300))
    return max(values, min(rows, values) * max((_column(letters.decode()) for letters in columns), default=0))


def _column(reference: str) -> int:
    """From 1."""
    number = 0
    for letter in reference.rstrip("0123456789")[:3]:
        number = 26 * number + ord(letter.upper()) - 64
    return number


def _local(element: Element) -> str:
    """Without the namespace, which is all that tells strict OOXML from the usual kind here."""
    return element.tag.rpartition("}")[2]


def _elements(xml: bytes, tag: str) -> Iterator[Element]:
    """Each element of that name, whole. All else is forgotten as it passes."""
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    path: list[Element] = []
    wanted, held = None, 0
    for start in range(0, len(xml), _PIECE):
        parser.feed(xml[start : start + _PIECE])
        for event, element in parser.read_events():  # type: ignore[misc]
            assert isinstance(element, Element)
            if event == "start":
                path.append(element)
                held = 0 if wanted is None else held + 1
                if len(path) > _DEEPEST or held > _LARGEST_ELEMENT:
                    raise ParseError
                if wanted is None and _local(element) == tag:
                    wanted = element
                continue
            path.pop()
            if element is wanted:
                yield element
                wanted = None
            if wanted is None and path:
                del path[-1][:]
    parser.close()


def _text(item: Element) -> str:
    """Plain or in runs; a phonetic guide is no part of it."""
    pieces = [piece for child in item if _local(child) != "rPh" for piece in child.iter() if _local(piece) == "t"]
    return "".join(piece.text or "" for piece in pieces).strip().strip("\u200b")


def _rows(xml: bytes, strings: list[str], formats: dict[str, str]) -> Iterator[Row]:
    number = 0
    for row in _elements(xml, "row"):
        number, column = int(row.get("r", number + 1)), 0
        cells: list[str] = []
        for cell in row:
            column = _column(cell.attrib["r"]) if "r" in cell.attrib else column + 1
            if len(cell) and (text := _cell(cell, strings, formats)):
                cells += [""] * (column - len(cells))
                cells[column - 1] = text
        if cells:
            yield Row(number, cells, bool(COMMENT.match(cells[0])) and cells[0] not in "#%")


def _cell(cell: Element, strings: list[str], formats: dict[str, str]) -> str:
    parts, kind = {_local(part): part for part in cell}, cell.get("t", "n")
    if "is" in parts:
        return _text(parts["is"])
    value = (parts["v"].text or "").strip() if "v" in parts else ""
    if not value:
        return UNCOMPUTED if "f" in parts and kind != "str" else ""
    if kind != "n":
        return strings[int(value)] if kind == "s" else str(value == "1") if kind == "b" else value
    number = value if value.lstrip("-").isdigit() else repr(float(value))  # 0.1 may be stored as 0.10000000000000001
    shown_as = formats.get(cell.get("s", "0"))
    if shown_as == "date":
        return f"a date or time ({number})"
    return Typed(f"{Decimal(number).scaleb(2, _EXACT):f}%" if shown_as == "percent" else number)
