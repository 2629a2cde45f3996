import contextlib
import gzip
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import ONE_POLE, close
from written import ROWS, rows_of

from precise_stieltjes import InputError, fit

HEADER = "omega (rad/s),Re,Im\n"


def with_header(header, separator=","):
    return header + "\n" + ONE_POLE.replace(",", separator)


SAME_TABLE = {
    "tabs": with_header("omega\tRe\tIm", "\t"),
    "blanks, units apart": with_header("omega (rad/s)  Re f  Im f", "   "),
    "blanks, names of two words": with_header("# angular frequency real part imaginary part", " "),
    "semicolons and decimal commas": "omega;Re;-Im\n1;0,5;-0,5\n2;0,2;-0,4\n3;0,1;-0,3\n",
    "quoted decimal commas": 'omega,Re,Im\n1,"0,5","0,5"\n2,"0,2","0,4"\n3,"0,1","0,3"\n',
    "blanks and decimal commas": "omega re im\n1,0 0,5 0,5\n2,0 0,2 0,4\n3,0 0,1 0,3\n",
    "title, units, comments, gaps": (
        'Run 7, "dry", 2024\n\nw,real,imag\nrad/s,-,-\n# first\n1,0.5,0.5\n,,\n\n2,0.2,0.4 # ok\n3,0.1,0.3\n'
    ),
    "extra columns, other order": "id,IM,when,RE,OMEGA,time/s\nc,0.3,1 May,0.1,3,7\na,0.5,,0.5,1,8\nb,0.4,x,0.2,2,9\n",
    "an index column": ",omega,re,im\n0,1,0.5,0.5\n1,2,0.2,0.4\n2,3,0.1,0.3\n",
    "primes": "ω,-Z'',Z'\n1,0.5,0.5\n2,0.4,0.2\n3,0.3,0.1\n",
    "conjugated": HEADER + "1,0.5,-0.5\n2,0.2,−0.4\n3,0.1,-0.3\n",
    "complex": "omega,value\n1,0.5+0.5j\n2,(0.2 + 0.4i)\n3,1e-1+3e-1j\n",
    "complex between blanks": "omega value\n1 0.5 + 0.5i\n2 0.2 + 0.4i\n3 0.1 + 0.3i\n",
    "Fortran": "omega re im\n 1.0D+00 5.0D-01 .5d0\n 2. 2.0D-01 4.0D-01\n +3 1.0D-01 3.0D-01\n",
    "a header cell on two lines": '"omega\n(rad/s)",Re,Im\n' + ONE_POLE,
    "comments under the header": HEADER + "# 0.5,0.8,0.4\n# run 2, repeated, dry\n" + ONE_POLE,
    "old Mac line ends": (HEADER + ONE_POLE).replace("\n", "\r"),
    **{
        encoding: ("Messung bei 20 °C\r\n" + HEADER + ONE_POLE).encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
}


@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_the_same_table_however_it_is_saved(read, content):
    samples = read(content)
    assert rows_of(samples) == ROWS and samples.unit == "rad/s" and not samples.warnings


@pytest.mark.parametrize(
    ("header", "unit", "frequency", "value", "quantity"),
    [
        ("Z Freq, Z Real, Z Imag", "Hz", 1, 1, "stieltjes"),
        ("f [kHz],Re K (m²),Im K (m²)", "Hz", 1000, 1, "permeability"),
        ("FREQUENCY/MHz,k_re (darcy),k_im", "Hz", 10**6, Fraction("9.869233e-13"), "permeability"),
        ("freq_mHz,Re k [mD],Im k [mD]", "Hz", Fraction(1, 1000), Fraction("9.869233e-16"), "permeability"),
        ("f,Re K (1e-9 m^2),Im K (1e-9 m^2)", "Hz", 1, Fraction("1e-9"), "permeability"),
        ("Frequency in rad/s,Re tortuosity,Im tortuosity", "rad/s", 1, 1, "tortuosity"),
        ("omega/2pi,Re rho (g/cm3),Im rho (g/cm3)", "Hz", 1, 1000, "density"),
        ("omega (10³ rad/s),Re K(ω) (1.0e-9 m2),Im K(ω) (10**-9 m2)", "rad/s", 1000, Fraction("1e-9"), "permeability"),
        ("f/kHz,Re(K)/10⁻⁹ m²,Im(K)", "Hz", 1000, Fraction("1e-9"), "permeability"),
        ("f,Re C (F/cm2),Im C (F/cm2)", "Hz", 1, 1, "stieltjes"),
        ("f,Re Z(t) (K/W),Im Z(t) (K/W)", "Hz", 1, 1, "stieltjes"),
        ("f,Re rho/rho0,Im rho/rho0", "Hz", 1, 1, "stieltjes"),
        ("f,Re(permeability) [darcy],Im (run 2) [darcy]", "Hz", 1, Fraction("9.869233e-13"), "permeability"),
        ("f,Real part (K),Imaginary part (K)", "Hz", 1, 1, "permeability"),
        ("f,Re(K(omega)),Im(K(omega))", "Hz", 1, 1, "permeability"),
        ("f,Re(mD),Im(mD)", "Hz", 1, Fraction("9.869233e-16"), "permeability"),
        ("Freq(Hz),Z'(a),Z''(b)", "Hz", 1, 1, "stieltjes"),
        ("f,Re(D),Im D", "Hz", 1, 1, "stieltjes"),
        ("f,K_re_m2,K_im_m2", "Hz", 1, 1, "permeability"),
        ("Freq,Eps1,Eps2", "Hz", 1, 1, "stieltjes"),
        ("f (Hz),Re(Z)/Ohm cm2,Im(Z)/Ohm cm2", "Hz", 1, 1, "stieltjes"),
    ],
)
def test_units_and_quantities(read, header, unit, frequency, value, quantity):
    samples = read(with_header(header))
    assert (samples.unit, samples.quantity) == (unit, quantity)
    assert rows_of(samples) == [(f * frequency, x * value, y * value) for f, x, y in ROWS]


@pytest.mark.parametrize(
    ("header", "angle", "options"),
    [
        ("f,|Z|,Phase (deg)", "-60", {}),
        ("f,mag,phase", "60", {}),
        ("f,mag,phase (mrad)", "1047.19755119659774615", {}),
        ("a,b,c", "1.04719755119659774615", {"columns": "f,mag,rad"}),
    ],
)
def test_magnitude_and_phase(read, header, angle, options):
    ((_, real, imag),) = rows_of(read(f"{header}\n1,2,{angle}\n", **options))
    assert close([real, imag], [1, mpmath.sqrt(3)], 19)


@pytest.mark.parametrize("columns", ["1,4,2", "a,d,b", "im=2,re=d,f=1", "f,im,skip,re"])
def test_columns_can_be_named(read, columns):
    assert rows_of(read("a,b,c,d\n1,0.5,9,0.5\n2,0.4,9,0.2\n3,0.3,9,0.1\n", columns=columns)) == ROWS


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("sigma", "0.05"),
        ("rel. error", "0.01"),
        ("error (%)", "1"),
        ("noise", "1%"),
        ("error (ppm)", "1e4"),
        ("std Re,std Im", "0.03,0.04"),
    ],
)
def test_an_uncertainty_column(read, header, cells):
    samples = read(f"f,re,im,{header}\n1,3,4,{cells}\n")
    assert (
        samples.uncertainty == pytest.approx((0.01,)) and fit(samples).evidence.noise_source == "the uncertainty column"
    )


def test_an_uncertain_row_weighs_less(read):
    kernel = fit(read("omega,re,im,rel err\n" + ONE_POLE.replace("\n", ",1e-6\n") + "4,0.1,0.1,0.9\n"))
    assert close(kernel.poles, [-1], 5)


def test_the_digits_printed_give_the_noise(read):
    rows = "".join(
        f"{w},{(1 / (1 - 1j * w) ** 0.5).real:.5f},{(1 / (1 - 1j * w) ** 0.5).imag:.5f}\n" for w in range(1, 40)
    )
    evidence = fit(read(HEADER + rows)).evidence
    assert evidence.noise_source == "the digits given" and 1e-5 < evidence.noise < 3e-5


@pytest.mark.parametrize(
    "row",
    [
        "4,,0.2",
        "4,NaN,0.2",
        "4,0.1,#N/A",
        "#DIV/0!,0.1,0.2",
        "#N/A,0.1,0.2",
        ",0.1,0.2",
        "4,0.1",
        "4,inf,1",
        "4,0,0",
        "Total,0.8,1.2",
        "end of data",
    ],
)
@pytest.mark.parametrize("line", [2, 5])
def test_a_row_that_is_left_out_is_named(read, row, line):
    lines = (HEADER + ONE_POLE).splitlines()
    if row == "end of data":  # above or below the table it would be a title or a footer
        line = 3 + (line == 5)
    samples = read("\n".join([*lines[: line - 1], row, *lines[line - 1 :]]))
    assert rows_of(samples) == ROWS and f"line {line}." in samples.warnings[0]


def test_thousands_marks(read):
    samples = read('f,re,im\n"1,000",0.5,0.5\n"2,000.5",0.2,0.4\n')
    assert [row[0] for row in rows_of(samples)] == [1000, Fraction("2000.5")] and "thousands" in samples.warnings[0]
    assert rows_of(read("f;re;im\n1,000;2,500;3\n", decimal="comma")) == [(1, Fraction(5, 2), 3)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no table"),
        ("f,re\n1,2\n2,3\n", "cannot tell"),
        ("1,2,3,4\n2,3,4,5\n", "--columns"),
        ("f,re,im\n1,0,5,0,5\n2,0,2,0,4\n", "do not line up"),
        ("f;re;im\n1,000;2,500;3\n", "--decimal"),
        ("f;re;im\n1;0,5;0.5\n", "mixes decimal"),
        ("f,mag,phase\n1,2,0.5\n", "degrees or in radians"),
        ("f,tan delta,time\n1,2,0.5\n", "cannot tell"),
        ("f,re,im\n1 Hz,2,3\n", "'1 Hz' is none"),
        ("f,Re C (nF),Im C (pF)\n1,2,3\n", "different units"),
        ("f,Re (kOhm),Im (kOhm),std (Ohm)\n1,2,3,1\n", "different units"),
        ("f,re,im,sigma\n1,2,3,5\n", "exceeds the values"),
        ("f (x1000 Hz),re,im\n1,2,3\n", "multiply or divide"),
        ("f,Re K ×10⁹,Im K ×10⁹\n1,2,3\n", "multiply or divide"),
        ("f (rpm),re,im\n1,2,3\n", "not known"),
        ("f,Re,Loss (dB)\n1,2,3\n", "logarithmic"),
        ("log10 f,re,im\n1,2,3\n", "logarithmic"),
        ("f,re,im,re\n1,2,3,4\n", "several columns"),
        ("f,Re (kOhm),Im (Ohm)\n1,2,3\n", "different units"),
        (HEADER + ONE_POLE + "4,0.O6,0.2\n", "line 5, column 2"),
        (HEADER + ONE_POLE + "4,1,0,2\n", "line 5 has more numbers"),
        (HEADER + "-1,2,3\n", "negative"),
        (HEADER + "1,1e99999999999999,3\n", "limit"),
        (gzip.compress(ONE_POLE.encode(), mtime=0), "not text"),
        (b"PK\x03\x04broken", "not a readable"),
    ],
)
@pytest.mark.usefixtures("flags")
def test_an_ambiguous_or_damaged_file_gets_its_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


numbers = st.decimals(Fraction(1, 1000), 10**5, places=4)


@given(
    st.lists(st.tuples(numbers, numbers, numbers), min_size=1, max_size=6),
    st.sampled_from([",.", ";,", "\t,", "\t.", " .", " ,", "|."]),
    st.permutations(range(3)),
)
def test_what_is_written_is_read_exactly(read, rows, marks, order):
    lines = [
        marks[0].join(str(row[i]).replace(".", marks[1]) for i in order) for row in [("freq", "real", "imag"), *rows]
    ]
    assert rows_of(read("\n".join(lines))) == sorted(tuple(map(Fraction, row)) for row in rows)


pieces = st.sampled_from(
    [
        *'\n\n\n,,;\t "#%-+.eDij()0123',
        "0.5",
        "1e400",
        "NaN",
        "f",
        "Re",
        "Im",
        "phase",
        "mag",
        "sigma",
        "kHz",
        "\n1,2,3",
        "\0",
        "²",
        "１",
    ]
)


@settings(max_examples=600)
@given(
    st.one_of(
        st.binary(),
        st.lists(pieces, max_size=40).map("".join),
        st.builds(
            lambda at, piece: (HEADER + ONE_POLE)[:at] + piece + (HEADER + ONE_POLE)[at:], st.integers(0, 50), pieces
        ),
    )
)
def test_any_bytes_give_a_kernel_or_a_clear_error(read, content):
    with contextlib.suppress(InputError):
        kernel = fit(read(content))
        assert kernel.evidence.samples >= 1 and kernel.evidence.rms_relative_error >= 0


@pytest.mark.parametrize("cell", ["- 0.25", "(0.25)", "0.25-", "\u20100.25", "±0.25"])
@pytest.mark.parametrize(
    "header, row",
    [
        ("f,Re Z,Im Z,sigma", "{f},9,4,{cell}"),
        ("f,Re K,Im K,|K|,phase K (deg)", "{f},9,{cell},9,4"),
        ("f,Re K,Im K,Re Z,Im Z", "{f},{cell},{cell},9,4"),
    ],
)
def test_a_column_that_the_header_names_is_not_dropped_for_its_numbers(read, header, row, cell):
    with pytest.raises(InputError, match=r"line 2, column [234]: .* is not a plain number"):
        read("\n".join([header, *(row.format(f=f, cell=cell) for f in (1, 2, 3))]))
