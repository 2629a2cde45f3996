"""Files that are easy to misread. Each is read rightly, or refused, or gets a warning."""

from itertools import permutations

import pytest

from precise_stieltjes import InputError
from precise_stieltjes.tables.poles import read_pole_table

pytestmark = pytest.mark.quick

MERGED = """temp,cycle,omega,real,imag
20,2,1,0.5,0.5
,2,2,0.2,0.4
,1,1,0.51,0.5
,1,2,0.21,0.4
30,1,1,0.9,0.3
,1,2,0.7,0.45
,2,3,0.5,0.5
,2,4,0.36,0.48
"""
SAMPLES = "omega,real,imag\n1,0.5,0.5\n2,0.2,0.4\n3,0.1,0.3\n"
POLES = "pole,residue\n-1,2\n-3,4\n"


@pytest.fixture
def poles(tmp_path):
    def from_text(text, **options):
        (tmp_path / "poles").write_text(text, encoding="utf-8")
        return read_pole_table(tmp_path / "poles", **options)

    return from_text


def terms_of(table):
    return [(row[0].text(), row[1].text()) for row in table.rows]


@pytest.mark.parametrize("temp, lines", [(20, [2, 3]), (30, [8, 9])])
def test_the_order_of_conditions_does_not_change_the_rows(read, temp, lines):
    for select in permutations([f"temp={temp}", "cycle=2"]):
        assert list(read(MERGED, select=select).lines) == lines


@pytest.mark.parametrize("heading, note", [("", ""), (" state", " ok")])
def test_a_short_first_row_between_blanks_is_left_out(read, heading, note):
    rows = ["1 0.5 20", "2 0.2 0.4 20", "3 0.1 0.3 20", "4 0.06 0.24 20"]
    samples = read(f"omega real imag temp{heading}\n" + "".join(f"{row}{note}\n" for row in rows))
    assert list(samples.lines) == [3, 4, 5]
    assert samples.warnings == ("Left out, for an empty or not finite cell: line 2.",)


def test_a_first_row_that_lacks_only_a_remark_is_used(read):
    samples = read("omega real imag state\n1 0.5 0.5\n2 0.2 0.4 ok\n3 0.1 0.3 ok\n")
    assert (len(samples), samples.warnings) == (3, ())


@pytest.mark.parametrize(
    "last, is_damaged",
    [
        ("4x,0.06x", True),
        ("4x,,-0.2x", True),
        ("4x", True),
        ("4.0e+", True),
        ("3 points,done", False),
        ("3 points", False),
        ("end", False),
    ],
)
def test_a_damaged_last_row_is_no_footer(read, last, is_damaged):
    expected = ("Left out, for text in place of numbers: line 5.",) if is_damaged else ()
    assert read(SAMPLES + last).warnings == expected


@pytest.mark.parametrize(
    "text, form, words",
    [
        ("pole,residue,constant\n-1,2,1\n-3,4,\n-5,6,\n", None, "column 3 .* not read"),
        ("constant,pole,residue\n1,-1,2\n", None, "column 1 .* not read"),
        ("term,pole,residue\npole,-1,2\npole,-3,4\nconstant,0,-0.5\n", None, "line 4 gives the constant a pole"),
        ("pole,residue,Im residue error\n-1.5,2,0.1\n-3,4,0.1\n", None, "column 3 .* not read"),
        ("tau (Ms),weight\n1.5,2\n", None, "in 'Ms', and they must be in seconds"),
    ],
)
def test_what_may_change_the_sum_is_refused(poles, text, form, words):
    with pytest.raises(InputError, match=words):
        poles(text, form=form)


@pytest.mark.parametrize(
    "header, form",
    [
        *((f"{time},weight", None) for time in ("tau^-1", "τ⁻¹", "tau**(-1)", "inverse time", "tauInv", "logTau")),
        ("tau,log10(G)", "time"),
        ("logtau,weight", "time"),
        ("tau^-1,weight", "time"),
        ("1/rate,residue", "rate"),
        ("rate,1/G", "rate"),
    ],
)
def test_a_scaled_column_is_refused(poles, header, form):
    with pytest.raises(InputError, match="undo that scale"):
        poles(f"{header}\n1.5,2\n3,4\n", form=form)


@pytest.mark.parametrize(
    "text, form",
    [
        ("tau^-1,residue\n1.5,2\n3,4\n", "rate"),
        ("1/s,Pa\n1.5,2\n3,4\n", "pole"),
        ("| a | b |\n|---|---|\n| 1.5 | 2 |\n| 3 | 4 |\n", "rate"),
        ("#,rate,residue\n1,1.5,2\n2,3,4\n", None),
        ("rate,residue,k\n1.5,2,1\n3,4,2\n", None),
        ('{"poles": [1.5, 3], "residues": [2, 4], "name": "foam 2", "stable": true}', None),
    ],
)
def test_what_only_resembles_those_is_read_without_a_warning(poles, text, form):
    table = poles(text, form=form)
    assert (terms_of(table), table.warnings) == ([("1.5", "2"), ("3", "4")], ())


@pytest.mark.parametrize(
    "text, options, words",
    [
        (POLES + "d = -0.5\n", {"table": 1}, "(1 line, from line 4)"),
        (POLES + "d = -0.5\n\n" + POLES, {"table": 1}, "(1 line, from line 4)"),
        ("pole,residue,Ge\n-1,2,1\n-3,4,\n", {}, "column 3 ('Ge') has numbers that are not read"),
        ("pole,G,error\n-1,2,0.1\n-3,4,0.1\n", {"form": "pole"}, "column 3 ('error') has numbers that are not read"),
        ('{"poles": [-1, -3], "residues": [2, 4], "d": -0.5}', {}, "under 'd' are not used"),
        ('{"poles": [-1, -3], "residues": [2, 4], "D": [[1]], "e": {"x": "2"}}', {}, "under 'D', 'e' are not used"),
    ],
)
def test_numbers_that_are_not_read_get_a_warning(poles, text, options, words):
    table = poles(text, **options)
    (warning,) = table.warnings
    assert words in warning
    assert terms_of(table) == [("-1", "2"), ("-3", "4")]


@pytest.mark.parametrize("number", [1, 2])
def test_a_table_that_is_named_gets_no_warning_of_the_others(poles, number):
    assert poles(f"{POLES}\n{POLES}", table=number).warnings == ()


def test_a_real_part_that_may_count_the_rows_gets_a_warning(poles):
    (warning,) = poles("1,-1.5,2,7\n2,-3,4,8\n3,-4,5,9\n", form="pole").warnings
    assert "column 1 is read as a real part" in warning
