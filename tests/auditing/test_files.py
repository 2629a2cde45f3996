"""The command `audit`: a table of poles however it is saved."""

from pathlib import Path

import mpmath
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import ONE_POLE, close

from precise_stieltjes import InputError
from precise_stieltjes.auditing.pole_sum import sum_of
from precise_stieltjes.tables.poles import read_pole_table

BONE = "jkd --material bone --band 1 1e3"


def terms_in(text, **options):
    Path("t.csv").write_text(text)
    function = sum_of(read_pole_table("t.csv", **options))
    return [(term.pole.text(), term.residue.text()) for term in function.terms]


@pytest.mark.parametrize(
    "text, form",
    [
        ("pole,residue\n-2,3\n-12.5,-5\n", None),
        ("Residues;Poles\n3;-2\n-5;-12,5\n", None),
        ("# rate residue\n2 3\n1.25D+01 -5\n", None),
        ("k\ttau (ms)\tweight\n1\t500\t1.5\n2\t80\t-0.4\n", None),
        ("tau,weight\nms,\n500,1.5\n80,-0.4\n", None),
        ("tau\tweight\n[ms]\t\n500\t1.5\n80\t-0.4\n", None),
        ("time,weight\nms,ohm\n500,1.5\n80,-0.4\n", None),
        (
            "Table 3\n\n| j | pole (rad/s) | residue |\n|--|--|--|\n| 1 | −2 | 3 |\n| 2 | −12.5 | −5 |\nThe end.\n",
            None,
        ),
        ("pole_re,pole_im,residue_re,residue_im\n-2,,3,\n-12.5,0,-5,0\n", None),
        ("pole,residue\n-2,1\n-12.5,-5\n-2.0,2\n", None),
        ("tau/ms,weight,error\n500,1.5,7\n80,-0.4,7\n", None),
        ("rate 1/s,residue/Pa\n2,3\n12.5,-5\n", None),
        ("2 3\n12.5 -5\n", "rate"),
        ("1 2 3\n2 12.5 -5\n", "rate"),
        ("a,b\n0.5,1.5\n0.08,-0.4\n", "time"),
        ("weight,b\n1.5,0.5\n-0.4,0.08\n", "time"),
        ("pole,residue\n2,3\n12.5,-5\n", "rate"),
        ('{"poles": [-2, "-12.5"], "residues": [3.0, -5]}', None),
    ],
)
def test_real_terms(run, text, form):
    assert terms_in(text, form=form) == [("-2", "3"), ("-12.5", "-5")]


@pytest.mark.parametrize(
    "text, form",
    [
        ("pole,residue\n(-1+3j),(2-0.5j)\n(-1-3j),(2+0.5j)\n", None),
        ("rate residue\n1 - 3i   2 - 0.5i\n1 + 3i   2 + 0.5i\n", None),
        ("Re(pole) Im(pole) Re(residue) Im(residue)\n-1 3 2 -0.5\n-1 -3 2 0.5\n", None),
        ("Re pole,Re residue,Im pole,Im residue\n-1,2,3,-0.5\n-1,2,-3,0.5\n", None),
        ("pole,,residue,\nRe,Im,Re,Im\n-1,3,2,-0.5\n-1,-3,2,0.5\n", None),
        ('{"poles": [[-1, 3], [-1, -3]], "residues": [[2, -0.5], "2+0.5j"]}', None),
        ("Re pole,Im,Re residue,Im\n-1,3,2,-0.5\n-1,-3,2,0.5\n", None),
        ("-1 3 2 -0.5\n-1 -3 2 0.5\n", "pole"),
        ("time,weight\n0.1+0.3i,0.35+0.55i\n0.1-0.3i,0.35-0.55i\n", None),
    ],
)
def test_complex_terms(run, text, form):
    assert terms_in(text, form=form) == [("-1-3j", "2+0.5j"), ("-1+3j", "2-0.5j")]


@pytest.mark.parametrize(
    "text, flags, words",
    [
        ("1 2\n3 4\n", "", "form of t.csv is unclear"),
        ("pole,weight\n-1,2\n", "", "form of t.csv is unclear"),
        ("pole (Hz),residue\n-1,2\n", "", "must be in rad/s"),
        ("4 5 2\n2 7 4\n", "--form rate", "3 columns of numbers"),
        ("time,weight,time,weight\n1,2,3,4\n", "", "keep one column"),
        ("pole,residue\n-1,abc\n-2,3\n-3,4\n", "", "line 2 does not have a number"),
        ("pole,residue\n-1,1\n-2,\n-3,4\n", "", "line 3 does not have a number"),
        ("pole,residue\n-1,1\nnan,nan\n-3,4\n", "", "line 3 has no finite"),
        ("pole,residue\n-1±10i,1±5i\n-2,1\n-5,2\n", "", "line 2 has ±"),
        ("pole,residue\n-1x,1y\n-2,1\n-5,2\n", "", "line 2 does not have a number"),
        ("1 -3O\n2 1\n5 2\n", "--form rate", "line 1 does not have a number"),
        ("rate,residue,constant\n1,3,-1\n2,1,\n", "", "column 3 ('constant') has numbers that are not read"),
        ("time/min,weight\n1,3\n", "", "must be in seconds"),
        ("pole/2π,residue\n-1,3\n", "", "must be in rad/s"),
        ("pole_Hz,residue\n-1,3\n", "", "must be in rad/s"),
        ("log10 tau,weight\n1,3\n", "", "undo that scale"),
        ("Re pole,-Im,Re residue,Im\n-1,3,2,1\n", "", "heading '-Im'; undo that scale"),
        ("Re(-pole),residue\n1,3\n", "", "undo that scale"),
        ("pole,residue\nHz,\n-1,3\n", "", "must be in rad/s"),
        ("pole,residue\n-1,2\n-2,2\nconstant,- 0.5\n", "", "line 4 does not give the constant"),
        ("pole,residue\n-1,2\n-2,2\nconstant,-1,5\n", "", "line 4 does not give the constant"),
        ("term,pole,residue\nconstant,,(0.5)\npole,-1,2\n", "", "line 2 does not give the constant"),
        ("pole,Im,residue,Im\n-1,0,2,0\n-2,0,2,0\nconstant,,1,5\n", "", "line 4 does not give the constant"),
        ("1/tau,weight\n1,3\n", "", "undo that scale"),
        ("rate,residue (x1e-6)\n1,3\n", "", "undo that scale"),
        ("pole,residue\n-1,1\n-2,3\n-3,4,5\n-4,1\n", "", "line 4 does not have a number"),
        ("pole,residue\n-1,1\n-2,3\n\npole,residue\n-1,1\n-2,-3\n", "", "--table 1"),
        ("pole,residue\n-1,1\n", "--table 2", "has no table 2"),
        ("f (Hz),Re Z,Im Z\n" + ONE_POLE, "--form pole", "holds samples"),
        ("", "", "holds no table"),
        ("{", "", "not valid JSON"),
        ('{"poles": 3}', "", "no lists of poles"),
        ("pole,residue\n-1,1\n", "jkd --material bone", "needs a band"),
        ("pole,residue\n-1,1\n", "--phi 0.5", "name one"),
        ("pole,residue\n-1,1\n", "--columns 1,2", "file of --data"),
        ("pole,residue\n-1,1\n", "-o t.csv", "also an input"),
    ],
)
def test_what_is_unclear_is_refused(run, text, flags, words):
    Path("t.csv").write_text(text)
    (line,) = run(f"audit t.csv {flags}", status=2).stderr.splitlines()
    assert words in line


def test_a_number_outside_the_table_is_not_passed_over_in_silence(run):
    Path("t.csv").write_text("d = 0.5\npole,residue\n-1,1\n-2,3\n")
    assert "from line 1" in run("audit t.csv").stderr


@given(
    st.lists(
        st.sampled_from([*"-1,;. \t\n\n2j#e(", "pole", "residue", "time", "weight", "Im ", "constant", "\n-3,4\n"])
    )
)
def test_any_text_gives_a_table_or_a_message(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("".join(pieces))
    for form in (None, "time"):
        try:
            assert sum_of(read_pole_table(path, form=form)).stored_digits >= 35
        except InputError as error:
            assert str(error).endswith(".")


def test_a_workbook(run):
    book = openpyxl.Workbook()
    for row in ([1, 2], [3, 4]):
        book.active.append(row)
    sheet = book.create_sheet("kernel")
    for row in (["rate", "residue"], [1, 3], [2, -2]):
        sheet.append(row)
    book.save("t.xlsx")
    found = run("audit t.xlsx --json", status=1).json
    omega = mpmath.mpf(found["active_omega"])
    assert 3 / (1 + omega**2) - 4 / (4 + omega**2) < 0


def test_our_own_files_are_read_as_they_are_and_fit_points_here(run):
    made = run(f"approximate {BONE} --quantity tortuosity --poles 3 -o k.json --json").json
    run("export k.json --to csv -o k.csv")
    for name in ("k.json", "k.csv"):
        found = run(f"audit {name} {BONE} --json").json
        assert (found["quantity"], found["stieltjes"], found["warnings"]) == ("tortuosity", True, [])
        assert close(found["max_relative_error"], made["max_relative_error"], 4)
        assert all("`audit`" in run(f"{command} {name}", status=2).stderr for command in ("fit", "check"))
    Path("t.csv").write_text("rate,residue\n1,2\n3,4\n")
    assert "`audit`" in run("fit t.csv", status=2).stderr
    run("export k.json --to npz -o k.npz")
    run("audit k.npz", status=2)


def test_the_unit_is_the_bands_alone_and_the_tolerance_sets_the_status(run):
    Path("t.csv").write_text("pole,residue\n-1,1\n")
    Path("mine.py").write_text("import sympy\nf = 1 / (sympy.Symbol('s') + 2)\n")
    found = run("audit t.csv mine.py:f --band 1 10 --tol 0.1 --json", status=1).json
    assert close(found["max_relative_error"], 1 / abs(1 + 2j * mpmath.pi), 5) and found["passive"]
    assert close(found["worst_omega"], 2 * mpmath.pi, 9)
    run("audit t.csv mine.py:f --band 1 10 --tol 0.2")


@pytest.mark.parametrize("against", ["", BONE, "--data d.csv --unit rad/s"])
def test_the_plot(run, against):
    Path("t.csv").write_text("pole,residue\n-1,1\n-0.001+2.5j,-0.01\n30j,1\n")
    Path("d.csv").write_text("0,1,0\n" + ONE_POLE)
    run(f"audit t.csv {against} --add-conjugates --plot t.svg", status=1)
    text = Path("t.svg").read_text()
    assert "shown to be active" in text and ("The error" in text) == bool(against)


@pytest.mark.parametrize(
    "heading",
    [
        "rate (kHz)",
        "rate_kHz",
        "rateHz",
        "ratehz",
        "rate [Hz] real",
        "Re rate in MHz",
        "rate/kHz",
        "rate 1/ms",
        "rate rpm",
    ],
)
def test_a_unit_in_a_heading_is_never_ignored(run, heading):
    with pytest.raises(InputError, match="they must be in rad/s"):
        terms_in(f"{heading},residue\n2,3\n5,1\n")


@pytest.mark.parametrize("heading", ["tau msec", "tau_ms", "time (milliseconds)", "tau (ms) real", "tauMs"])
def test_a_time_is_converted(run, heading):
    assert terms_in(f"{heading},weight\n500,1.5\n") == [("-2", "3")]


@pytest.mark.parametrize(
    "heading", ["rate (k)", "rate_k", "rates", "decay rate", "rate (rad/s)", "rate_rad_s", "rate s^-1"]
)
def test_an_index_or_a_word_is_no_unit(run, heading):
    assert terms_in(f"{heading},residue\n2,3\n") == [("-2", "3")]


@pytest.mark.parametrize(
    "text, line",
    [
        ("k tau weight\nms Pa\n1 500 1.5\n2 80 2\n", 2),
        ("ms,Pa\ntau,weight\n500,1.5\n", 1),
        ("tau,weight\n# ms\n500,1.5\n", 2),
        ("Fitted from 1 to 10 kHz\npole,residue\n-500,1.5\n", None),
        ("pole residue\nrad/s\n-500 1.5\n", None),
    ],
)
def test_a_unit_that_joins_no_heading_gets_a_warning(run, text, line):
    Path("t.csv").write_text(text)
    expected = (f"t.csv, line {line}: the unit 'ms' is not used; put it in its column's heading.",) if line else ()
    assert read_pole_table("t.csv").warnings == expected


def test_a_constant_may_have_an_imaginary_part_of_zero(run):
    Path("t.csv").write_text("pole,Im,residue,Im\n-1,0,2,0\n-2,0,2,0\nconstant,,-3,0.0\n")
    assert read_pole_table("t.csv").constant == -3


def test_other_units_are_named(run):
    with pytest.raises(InputError, match="in 'rad/s' and 'Hz'"):
        terms_in("Re pole (rad/s),Im pole (Hz),residue\n-1,0,1\n")
    for text, form, words in [("rate,residue (mD/s)", None, "'mD/s'"), ("a (mD),b", "rate", "'mD'")]:
        Path("t.csv").write_text(f"{text}\n2,3\n")
        assert words in read_pole_table("t.csv", form=form).warnings[0]


def test_a_ratio_is_read_and_a_huge_number_is_refused_by_its_line(run):
    assert terms_in("pole,residue\n-1/4,3/2\n−2/1,0.5\n") == [("-0.25", "1.5"), ("-2", "0.5")]
    with pytest.raises(InputError, match=r"line 3: an entry is -1e99999, which is past the limit"):
        terms_in("pole,residue\n-1,1\n-1e99999,1\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("pole,residue,Im error\n-1,2,0.1\n", "are not read"),
        ("pole,residue\n-1,2\nconstant,nan\n", "no finite numbers"),
    ],
)
def test_what_may_be_a_part_of_the_sum_is_not_guessed_at(run, text, cause):
    Path("t.csv").write_text(text)
    assert cause in run("audit t.csv", status=2).stderr
