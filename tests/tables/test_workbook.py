import datetime
import io
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import openpyxl
import pytest
from written import ROWS, rows_of

from precise_stieltjes import InputError, read_samples

TABLE = [["omega", "Re", "Im"], [1, 0.5, 0.5], [2, 0.2, 0.4], [3, 0.1, 0.3]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(*sheets, edit=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"run {number}")
        for row in rows:
            sheet.append(row)
    edit(book.worksheets[0])
    book.save(file)
    return file.getvalue()


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def rewritten(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return zipped({name: change(name, archive.read(name)) for name in archive.namelist()})


def with_rows(xml):
    return rewritten(workbook(TABLE), lambda _, part: part.replace(b"</sheetData>", xml + b"</sheetData>"))


SHARING = b"<row>" + b'<c t="s"><v>0</v></c>' * 100 + b"</row>"


def with_texts(texts, rows):
    relation = b'<Relationship Id="texts" Type="any/sharedStrings" Target="texts.xml"/>'
    with zipfile.ZipFile(io.BytesIO(with_rows(rows))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    links = "xl/_rels/workbook.xml.rels"
    parts[links] = parts[links].replace(b"<Relationship ", relation + b"<Relationship ", 1)
    return zipped({**parts, "xl/texts.xml": b"<sst>" + texts + b"<si/><si/></sst>"})


def test_the_sheet_with_the_table_is_found(read):
    table = [["A title"], [], *([None, *row] for row in TABLE[:2]), [None, 2, "0.2", 0.4], [None, *TABLE[3]]]
    assert rows_of(read(workbook([["Notes only"]], [["t", "U"], [1, 2], [3, 4]], table))) == ROWS


def test_two_sheets_that_could_serve(read):
    content = workbook(TABLE[:3], TABLE)
    with pytest.raises(InputError, match=r'several sheets.*sheet="run 1"'):
        read(content)
    assert rows_of(read(content, sheet="run 2")) == ROWS


def test_merged_cells(read):
    def merge(sheet):
        sheet.merge_cells("A1:A2")
        sheet.merge_cells("B1:C1")

    samples = read(workbook([["omega", "Density (g/cm3)"], [None, "Re", "Im"], *TABLE[1:]], edit=merge))
    assert samples.quantity == "density" and rows_of(samples) == [(f, 1000 * x, 1000 * y) for f, x, y in ROWS]


@pytest.mark.parametrize("heading", ["error", "error (%)"])
@pytest.mark.parametrize("shown_as", ["0%", "0.000%"])
def test_a_cell_shown_as_a_percentage(read, heading, shown_as):
    def show(sheet):
        sheet["D2"].number_format = shown_as

    assert read(workbook([["f", "Re", "Im", heading], [1, 30, 40, 0.02]], edit=show)).uncertainty == (0.02,)


def test_a_number_among_text_with_decimal_commas(read):
    samples = read(workbook([TABLE[0], [1, "2,5", "0,5"], [2, 1.375, "0,4"]]))
    assert rows_of(samples)[1] == (2, Fraction(11, 8), Fraction(2, 5)) and not samples.warnings


def test_strict_ooxml(read):
    def strict(_, part):
        for usual, other in ((b"spreadsheetml/2006", b"spreadsheetml"), (b"officeDocument/2006", b"officeDocument")):
            part = part.replace(b"schemas.openxmlformats.org/" + usual, b"purl.oclc.org/ooxml/" + other)
        return part

    assert rows_of(read(rewritten(workbook(TABLE), strict))) == ROWS


def test_a_formula_gives_its_stored_value(read):
    content = with_rows(b"<row><c><f>2+2</f><v>4</v></c><c><v>0.10000000000000001</v></c><c><v>2</v></c></row>")
    assert rows_of(read(content))[-1] == (4, Fraction(1, 10), 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: workbook([TABLE[0], [1, "=1/2", "=B2"], [2, "=1/5", "=2*B3"]]), "formula with no stored value"),
        (lambda: workbook([*TABLE, [4, "=1/17", 0.2]]), "line 5 has a formula"),
        (lambda: workbook([*TABLE, [4, datetime.date(2020, 5, 1), 0.2]]), "line 5, column 2: 'a date"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(500), r"\.xls"),
        (lambda: zipped({"mimetype": "spreadsheet", "content.xml": "<a/>"}), r"\.ods"),
        (lambda: zipped({"data.csv": "1,2,3"}), "unpack it"),
        (lambda: with_rows(b"<row>" + b"<c/>" * 400_000 + b"</row>"), "not a readable"),
        (lambda: with_rows(b"<row>"), "not a readable"),
        (lambda: with_rows(b"<a>" * 200 + b"</a>" * 200), "not a readable"),
    ],
)
def test_a_workbook_that_cannot_be_read_gets_its_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content())


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        (lambda: "1,1,1\n" * 1_000_001, "1,000,000 rows"),
        (lambda: "a,1,1,1\n" * 1_000_001, "1,000,000 rows"),
        (lambda: "a\n" * 1_020_000, "1,000,000 rows"),
        (lambda: "\r" * 4_000_000, "1,000,000 rows"),
        (lambda: "1,2,3\n" + "1," * 200_000, "200,000 characters"),
        (lambda: ("1 " * 10_000 + "\n") * 1001, "10,000,000 cells"),
        (lambda: with_rows(b"<row><c><v>1</v></c></row>" * 1_000_001), "1,000,000 rows"),
        (lambda: with_rows(b'<row><c r="XFD5"><v>1</v></c></row>' * 1000), "10,000,000 cells"),
        (lambda: with_rows((b"<row>" + b"<c/>" * 10_000 + b"</row>") * 1001), "10,000,000 cells"),
        (lambda: with_rows(b"<a/>" * 41_000_000), "10,000,000 cells"),
        (lambda: with_texts(b"<si/>" * 10_000_001, b""), "10,000,000 cells"),
        (lambda: with_texts(b"<si><t>%b</t></si>" % (b"a" * 200_001), SHARING), "200,000 characters"),
        (lambda: with_texts(b"<si><t>%b</t></si>" % (b"a" * 30_000), SHARING * 90), "250 MB"),
        (lambda: with_rows(b" " * 250_000_000), "250 MB"),
    ],
)
def test_the_limits(read, content, limit):
    with pytest.raises(InputError, match=limit):
        read(content())


def test_the_limit_on_a_files_size(tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(InputError, match="100 MB"):
        read_samples(tmp_path / "large")


def test_threads_leave_the_warning_filters_alone(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook(TABLE))
    filters = warnings.filters, list(warnings.filters)
    with ThreadPoolExecutor(8) as pool:
        assert all(rows_of(samples) == ROWS for samples in pool.map(read_samples, [tmp_path / "a.xlsx"] * 64))
    assert warnings.filters is filters[0] and warnings.filters == filters[1]
