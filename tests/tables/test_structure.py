"""Files with more in them than one plain table."""

import cmath
import io
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import IS_THOROUGH, ONE_POLE, close
from written import ROWS, options_in, rows_of

from precise_stieltjes import InputError, fit, read_samples

LOG = "".join(f"{k},0.{k}1,2{k}.5\n" for k in range(1, 9))
TABS = ONE_POLE.replace(",", "\t")


def with_columns(before="", after=""):
    return "".join(f"{before}{line}{after}\n".replace("@", str(k)) for k, line in enumerate(ONE_POLE.split(), 1))


SAME_TABLE = {
    "after a longer table": f"time (s),U (V),T (C)\n{LOG}[spectrum]\nomega,Re Z,Im Z\n{ONE_POLE}",
    "before a longer table": f"omega,Re Z,Im Z\n{ONE_POLE}\ntime (s),U (V),T (C)\n{LOG}",
    "before a narrower table": f"omega,Re Z,Im Z\n{ONE_POLE}Circuit\nname,value,error\nR,1.0,0.1\nC,1.0,0.2\n",
    "after settings": f"first frequency,last frequency,points\n1,3,3\nomega,re,im\n{ONE_POLE}",
    "after a run at one frequency": "omega,re,im,time\n" + "5,1.5,2.5,7\n" * 9 + f"omega,re,im\n{ONE_POLE}",
    "after a log with other separators": "t;U;I\n" + "1;2;3\n" * 9 + f"omega,re,im\n{ONE_POLE}",
    "on two pages": "omega,re,im\n1,0.5,0.5\n2,0.2,0.4\nomega,re,im\n3,0.1,0.3\n",
    "with a footer": f"omega,re,im\n{ONE_POLE}end of data\nOperator:,B\n",
    "units after a marker": "No\tFreq\tZre\tZim\n#\trad/s\tohm\tohm\n" + with_columns("@,").replace(",", "\t"),
    "the same between blanks": "No Freq Zre Zim\n# rad/s ohm ohm\n" + with_columns("@,").replace(",", " "),
    "a label before the names": "Results:\tNo.\tFrequency\tReal\tImaginary\n\t\t[rad/s]\t[-]\t[-]\n"
    + with_columns(",@,").replace(",", "\t"),
    "names in one quoted cell": "\"  Freq(rad/s)   Z'(a)   Z''(b)  Err\"\n" + with_columns(after=",0"),
    "a remark under the names": f"omega\tZ'\tZ''\nEnd of header\n{TABS}",
    "two quantities, merged": ",Y,,Impedance,\nomega,Re,Im,Re,Im\n1,1,-1,0.5,0.5\n2,1,-2,0.2,0.4\n3,1,-3,0.1,0.3",
    "three rows of names": f"Frequency,Impedance,\n,Real,Imaginary\nrad/s,Ohm,Ohm\n{ONE_POLE}",
    "parts above units": f"omega,Z,\n(rad/s),real,imag\n{ONE_POLE}",
    "after a voltage and a current": "E Real,E Imag,I Real,I Imag,omega,Z Real,Z Imag\n" + with_columns("1,0,2.@,3,"),
    "parts out of order": "omega,Eps',Y'',Y',Eps''\n1,0.5,7,8,0.5\n2,0.2,7,8,0.4\n3,0.1,7,8,0.3\n",
    "before another Stieltjes quantity": "omega,Eps',Eps'',Zs',Zs''\n" + with_columns(after=",7,8"),
    "beside a conductivity": "omega,Eps',Eps'',Sigma' (S/m),Sigma'' (S/m)\n" + with_columns(after=",0.01,0.02"),
    "beside another's uncertainty": "omega,Z',Z'',Y',Y'',std Y\n" + with_columns(after=",7,8,0.1"),
    "with an error flag": "omega,re,im,Err\n1,0.5,0.5,0\n2,0.2,0.4,2\n3,0.1,0.3,0\n",
    "in rad/s and in Hz": "omega,f (Hz),re,im\n1,0.159,0.5,0.5\n2,0.318,0.2,0.4\n3,0.477,0.1,0.3\n",
    "beside a fixed frequency": "clock frequency,omega,re,im\n" + with_columns("50,"),
    "side by side": "f1,Y',Y'',omega,Z',Z''\n" + with_columns("7@,1,2,").replace("72", "99"),
    "a loss tangent": "omega,Eps',tan(delta)\n1,0.5,1\n2,0.2,2\n3,0.1,3\n",
    "a loss tangent in percent": "omega,C',tan δ (%)\n1,0.5,100\n2,0.2,200\n3,0.1,300\n",
}


@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_the_table_is_found_without_a_warning(read, content):
    samples = read(content)
    assert rows_of(samples) == ROWS and samples.unit == "rad/s"
    assert samples.warnings == () and samples.uncertainty is None


OTHER = "1,5,6\n2,4,7\n3,3,8\n"


@pytest.mark.parametrize(
    "content",
    [
        f"f,re,im\n{OTHER}\nf,re,im\n{ONE_POLE}",
        f"f,re,im\n{OTHER}# f (Hz),Re Z,Im Z2\n".replace("Re Z,Im Z2", "real,imag") + ONE_POLE,
        "f,Re Z1,Im Z1,Re Z2,Im Z2\n1,5,6,0.5,0.5\n2,4,7,0.2,0.4\n3,3,8,0.1,0.3\n",
        f"f re im\n{OTHER}cell was refilled\n{ONE_POLE}".replace(",", " "),
    ],
)
@pytest.mark.usefixtures("flags")
def test_where_two_could_serve_the_warning_gives_the_other(read, content):
    samples = read(content)
    assert [row[1] for row in rows_of(samples)] == [5, 4, 3]
    assert rows_of(read(content, **options_in(samples.warnings[0]))) == ROWS


@pytest.mark.parametrize(
    "content",
    [
        f"f,Eps',Zs''\n{ONE_POLE}",
        f"f,S11 real,S11 imag\n{ONE_POLE}",
        "f,re,im,f,re,im\n" + with_columns(after=",@,1,2"),
    ],
)
@pytest.mark.usefixtures("flags")
def test_a_refusal_gives_the_option_that_settles_it(read, content):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert rows_of(read(content, **options_in(refusal.value))) == ROWS


def test_the_quantity_taken_is_named_and_can_be_asked_for(read):
    content = "f,Re K,Im K,Re T,Im T\n1,5,6,0.5,0.5\n2,4,7,0.2,0.4\n3,3,8,0.1,0.3\n"
    assert any("K is taken" in note for note in read(content).notes)
    assert rows_of(read(content, quantity="tortuosity")) == ROWS


def test_a_reciprocal_is_taken_of_the_modulus(read):
    assert rows_of(read("omega,J',J'',G',G''\n1,9,9,1,1\n2,9,9,1,2\n3,9,9,1,3\n", reciprocal=True)) == ROWS


def test_a_table_that_is_not_there(read):
    with pytest.raises(InputError, match=r"no table 3; it has table 1 \(lines 2 to 4\), table 2"):
        read(f"f,re,im\n{OTHER}f,re,im\n{ONE_POLE}", table=3)


def test_a_unit_in_a_merged_cell(read):
    samples = read(f"f,Permeability (darcy),\n,Re,Im\n{ONE_POLE}")
    darcy = Fraction("9.869233e-13")
    assert samples.quantity == "permeability" and rows_of(samples) == [(f, x * darcy, y * darcy) for f, x, y in ROWS]


def test_a_large_k_is_no_permeability(read):
    assert [read(f"f,Re K,Im K\n1,{k},1\n").quantity for k in ("2.2e9", "0.9")] == ["stieltjes", "permeability"]


@pytest.mark.parametrize("columns", [2, 3])
def test_what_numpy_saves(read, columns):
    omega = np.array([1.0, 2, 3])
    values, file = np.array([0.5 + 0.5j, 0.25 + 0.375j, 0.125 + 0.25j]), io.StringIO()
    np.savetxt(file, np.column_stack([omega, values] if columns == 2 else [omega + 0j, values.real, values.imag]))
    assert rows_of(read(file.getvalue())) == list(zip(omega, values.real, values.imag, strict=True))


@pytest.mark.parametrize(
    ("header", "unit", "hertz", "is_doubted"),
    [("f", "kHz", 1e3, False), ("f (GHz)", "GHz", 1e9, False), ("f (Hz)", "MHz", 1e6, True)],
)
def test_a_prefixed_unit(read, header, unit, hertz, is_doubted):
    samples = read(f"{header},re,im\n{ONE_POLE}", unit=unit, band=(0, 2))
    assert len(samples) == 2 and bool(samples.warnings) == is_doubted
    assert close(fit(samples).poles, [-2 * math.pi * hertz], 14)


def polar(values, per_radian):
    rows = (f"{w:.6g},{abs(z):.7g},{cmath.phase(z) * per_radian:.7g}\n" for w, z in values.items())
    return "omega,amp,pha\n" + "".join(rows)


@pytest.mark.usefixtures("flags")
def test_a_phase_with_no_unit_is_judged_by_the_magnitude(read):
    weak = {w: 50 + 3 / (1 + 1j * w) for w in np.geomspace(0.01, 100, 13)}
    with pytest.raises(InputError, match="mrad") as refusal:
        read(polar(weak, 1000))
    assert close([fit(read(polar(weak, 1000), **options_in(refusal.value))).constant], [50], 5)
    strong = {w: 5 + 30 / (1 + 1j * w) for w in weak}
    assert close([fit(read(polar(strong, 180 / math.pi))).constant], [5], 5)


def sweeps(gains, label=lambda k: k, heading="run"):
    generator, omega = np.random.default_rng(0), np.geomspace(100, 0.01, 15)
    lines = [f"omega,re,im,{heading}"]
    for k, gain in enumerate(gains, 1):
        values = gain / (1 - 1j * omega) * (1 + 1e-3 * generator.normal(size=15))
        lines += [f"{w:.8g},{z.real:.8g},{z.imag:.8g},{label(k)}" for w, z in zip(omega, values, strict=True)]
    return lines


@pytest.mark.parametrize("gain", [1.01, 3])
@pytest.mark.parametrize("layout", ["labelled", "bare", "interleaved", "labelled once"])
@pytest.mark.usefixtures("flags")
def test_sweeps_that_differ(read, gain, layout):
    header, *rows = sweeps([1, gain], (lambda k: "") if layout == "bare" else lambda k: 10 * k, "T (°C)")
    if layout == "interleaved":
        rows = [row for pair in zip(rows[:15], rows[15:], strict=True) for row in pair]
    if layout == "labelled once":
        rows = [row if k % 15 == 0 else row.rpartition(",")[0] + "," for k, row in enumerate(rows)]
    content = "\n".join([header, *rows])
    (warning,) = read(content).warnings
    assert "2 sweeps differ" in warning and len(read(content, **options_in(warning))) == 15
    second = read(content, select="sweep=2" if layout == "bare" else {"T": 20.0})
    assert abs(fit(second)(0) / gain - 1) < 2e-3


def test_sweeps_that_agree_are_only_noted(read):
    samples = read("\n".join(sweeps([1, 1, 1])))
    assert not samples.warnings and len(samples) == 45 and any("3 sweeps" in note for note in samples.notes)


@pytest.mark.parametrize(
    ("select", "message"),
    [("run=7", "choose from 1, 2"), ("lap=1", "no one column"), ("run", "COLUMN=VALUE"), ("sweep=3", "from 1 to 2")],
)
def test_a_selection_of_nothing(read, select, message):
    with pytest.raises(InputError, match=message):
        read("\n".join(sweeps([1, 2])), select=select)


def impedance(hertz):
    return 20 + 80 / (1 + 1j * hertz / 2e6)


FORMS = {
    "RI": lambda z: (z.real, z.imag),
    "MA": lambda z: (abs(z), math.degrees(cmath.phase(z))),
    "DB": lambda z: (20 * math.log10(abs(z)), math.degrees(cmath.phase(z))),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("head", "hertz", "parameter"),
    [
        ("! a remark\n# kHz Z {} R 25", 1e3, lambda z: z / 25),
        ("# {} s mhz r 75", 1e6, lambda z: (z - 75) / (z + 75)),
        ("# {}", 1e9, lambda z: (z - 50) / (z + 50)),
        ("[Version] 2.0\n# Hz Z {} R 25\n[Number of Ports] 1\n[Network Data]", 1, lambda z: z),
        ("[Version] 2.0\n# Hz S {} R 50\n[Reference]\n10\n[Network Data]", 1, lambda z: (z - 10) / (z + 10)),
    ],
)
def test_touchstone(read, head, hertz, parameter, form):
    frequencies = [1e5, 1e6, 3e6, 2e7]
    rows = ["{:.9g} {:.6g} {:.6g} ! ok".format(f / hertz, *FORMS[form](parameter(impedance(f)))) for f in frequencies]
    samples = read("\n".join([head.format(form), *rows]))
    assert samples.conjugated and [row[0] for row in rows_of(samples)] == frequencies
    for (f, real, imag), tolerance in zip(rows_of(samples), samples.tolerance, strict=True):
        assert abs(impedance(float(f)) / complex(real, -imag) - 1) <= abs(tolerance) < 1e-2


@pytest.mark.usefixtures("flags")
def test_a_touchstone_file_of_two_ports(tmp_path):
    (tmp_path / "a.s2p").write_text("# MHz S RI R 50\n" + with_columns(after=",1,2,3,4,5,6").replace(",", " "))
    with pytest.raises(InputError, match="S parameters of several ports") as refusal:
        read_samples(tmp_path / "a.s2p")
    assert rows_of(read_samples(tmp_path / "a.s2p", **options_in(refusal.value)))[0] == (10**6, 0.5, 0.5)


numbers = st.decimals(Fraction(1, 100), 999, places=2).map(str)
OTHER_NAMES = ["Pt", "time (s)", "U (V)", "Temp", "Range", "Bias", "Stress (Pa)", "I/mA", "step", "Status"]
OTHER_QUANTITIES = [("Re Y", "Im Y"), ("E Real", "E Imag"), ("M'", "M''"), ("|Y|", "Phase(Y)/deg")]
HEADINGS = [("Freq", "Z'", "Z''"), ("f", "Re(Z)", "Im(Z)"), ("Frequency", "Eps1", "Eps2"), ("freq", "Zreal", "Zimag")]
REMARKS = ["", "[step]", "Run 7", "# a comment", "Operator: B", "END", "Area|1.5|cm2", "Limits|0.1|20", "TABLE|12"]


@st.composite
def other_tables(draw):
    names = draw(st.lists(st.sampled_from(OTHER_NAMES), min_size=2, max_size=6, unique=True))
    rows = draw(st.lists(st.lists(numbers, min_size=len(names), max_size=len(names)), min_size=1, max_size=12))
    return [*(remark.split("|") for remark in draw(st.lists(st.sampled_from(REMARKS), max_size=2))), names, *rows]


@st.composite
def files(draw):
    """The text, and the rows of the one table in it that has a frequency."""
    known = draw(st.lists(st.tuples(numbers, numbers, numbers), min_size=2, max_size=7, unique_by=lambda row: row[0]))
    extra = draw(st.lists(st.sampled_from(OTHER_NAMES), max_size=3, unique=True))
    extra += [
        name for pair in draw(st.lists(st.sampled_from(OTHER_QUANTITIES), max_size=2, unique=True)) for name in pair
    ]
    table = [[*draw(st.sampled_from(HEADINGS)), *extra]]
    if draw(st.booleans()):
        table.append(["Hz", *["-"] * (2 + len(extra))])
    table += [[*row, *(draw(numbers) for _ in extra)] for row in known]
    order = draw(st.permutations(range(3 + len(extra))))
    before, after = (sum(draw(st.lists(other_tables(), max_size=2)), []) for _ in range(2))  # noqa: RUF017
    remarks = [remark.split("|") for remark in draw(st.lists(st.sampled_from(REMARKS), max_size=2))]
    separator, mark = draw(st.sampled_from([(",", "."), (";", ","), ("\t", "."), ("\t", ","), ("   ", ".")]))
    lines = [*before, *remarks, *([row[column] for column in order] for row in table), *after]
    return "\n".join(separator.join(cells).replace(".", mark) for cells in lines), known


@settings(max_examples=1000 if IS_THOROUGH else 100)
@given(files())
def test_a_table_among_others_comes_back_whole_or_not_at_all(read, file):
    content, known = file
    try:
        samples = read(content)
    except InputError:
        # A setting with two numbers, just under the table, cannot be told from a damaged row.
        assert "Limits" in content or "Area" in content or "TABLE" in content
    else:
        assert rows_of(samples) == sorted(tuple(map(Fraction, row)) for row in known)


POINTS = ["1 0.5 -0.1", "2 0.4 -0.2", "3 0.3 -0.3"]
VERSION_2 = ["[Version] 2.0", "# MHz S RI R 75", "[Number of Ports] 1", "[Number of Frequencies] 3"]


@pytest.mark.parametrize(
    "lines",
    [
        ["# MHz S RI R 75.", *POINTS],
        ["# MHz S RI R +7.5E+01", *POINTS],
        [*VERSION_2, "[Network Data]", *POINTS, "[End]", "4 0.9 0.1"],
        [*VERSION_2, "[Begin Information]", "7 8 9", "made by us", "[End Information]", "[Network Data]", *POINTS],
        [*VERSION_2, "[Network Data]", "1 0.5", "-0.1", "2", "0.4 -0.2", POINTS[2]],
    ],
)
def test_touchstones_keywords_and_numbers(read, lines):
    samples = read("\n".join(lines))
    expected = [75 * (1 + s) / (1 - s) for s in (0.5 + 0.1j, 0.4 + 0.2j, 0.3 + 0.3j)]
    assert [complex(*row[1:]) for row in rows_of(samples)] == pytest.approx(expected) and not samples.warnings


def test_a_touchstone_file_that_is_cut_short(read):
    assert (
        "announces 3 frequencies and has 2" in read("\n".join([*VERSION_2, "[Network Data]", *POINTS[:2]])).warnings[0]
    )


def test_cells_under_no_name_are_left_alone(read):
    assert rows_of(read("f,Re,Im,,\n1,0.5,0.5,7,0.3\n2,0.2,0.4,,\n3,0.1,0.3,,")) == ROWS


def test_deviations_belong_to_the_columns_that_they_name(read):
    rows = [
        f"{f};{abs(z)};{abs(z) * 0.03};{cmath.phase(z)};0.04;{z.real};{z.imag}"
        for f, z in enumerate([0.5 + 0.5j, 0.2 + 0.4j, 0.1 + 0.3j], 1)
    ]
    samples = read("\n".join(["f;Abs(Z);Std(Abs);Phi(Z);Std(Phi);Re(Z);Im(Z)", *rows]))
    assert rows_of(samples) == ROWS and list(samples.uncertainty) == pytest.approx([0.05] * 3)


def test_a_tensor_is_called_one(read):
    samples = read(
        "f,Re Kxx,Im Kxx,Re Kxz,Im Kxz,Re Kzz,Im Kzz\n"
        + "\n".join(f"{f},{float(x)},{float(y)},-0.01,0.02,2,1" for f, x, y in ROWS)
    )
    (warning,) = samples.warnings
    assert rows_of(samples) == ROWS and "holds a tensor" in warning and "each diagonal entry" in warning


def test_a_table_of_poles_is_no_table_of_samples(read):
    with pytest.raises(InputError, match="most of its lines are no samples"):
        read("3 2 1\n-7\n2\n0.25\n-70\n3\n0.5\n")


@pytest.mark.parametrize("units", [",1e-3 m2,1e-3 m2", ",mm2,", ",[mm2],", ",,mm2"])
def test_a_line_of_units_counts_even_if_it_has_only_one(read, units):
    size = Fraction(1, 10**3 if "1e-3" in units else 10**6)
    samples = read(f"f (Hz),Re K,Im K\n{units}\n1,0.5,0.5\n2,0.2,0.4\n3,0.1,0.3\n")
    assert rows_of(samples) == [(f, real * size, imag * size) for f, real, imag in ROWS]
