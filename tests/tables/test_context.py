"""Columns whose meaning comes from the columns beside them, or from their numbers."""

import cmath
import math

import pytest
from written import options_in, rows_of

from precise_stieltjes import InputError

pytestmark = pytest.mark.quick

OMEGA = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20]
VALUES = [1 + 4 / (1 - 1j * omega) for omega in OMEGA]


def table(header, row):
    """The row's fields are its number k, the frequency w, and the value's x, y, tangent t, size m and phase p."""
    lines = [header] if header else []
    for k, (w, z) in enumerate(zip(OMEGA, VALUES, strict=True), 1):
        p = math.degrees(cmath.phase(z))
        numbers = {"x": z.real, "y": z.imag, "t": z.imag / z.real, "m": abs(z), "p": p, "delta": 90 - p}
        lines.append(row.format(k=k, w=w, **{key: f"{number:.9e}" for key, number in numbers.items()}))
    return "\n".join(lines) + "\n"


def is_the_table(samples):
    rows = rows_of(samples)
    values = [complex(x, y) for _, x, y in rows]
    return [float(row[0]) for row in rows] == OMEGA and values == pytest.approx(VALUES, rel=1e-8)


RHEOMETER = "Point No.\tAngular Frequency\tStorage Modulus\tLoss Modulus\tLoss Factor\tShear Strain\tTorque\tStatus"
UNITS = "\t[rad/s]\t[Pa]\t[Pa]\t[1]\t[%]\t[mN·m]"
READ = {
    "tabs, and a label before names with blanks": (
        f"Test:\tgel 4\n\nInterval and data points:\t1\t8\nInterval data:\t{RHEOMETER}\n\n\t{UNITS}",
        "\t{k}\t{w}\t{x}\t{y}\t{t}\t1\t0.{k}\tsteady",
    ),
    "tabs, and an empty column": (f"{RHEOMETER}\tTime\n{UNITS}", "{k}\t{w}\t{x}\t{y}\t{t}\t1\t0.{k}\t\t{k}0"),
    "a pair with a comma and a tab": ("Index   frequency    v(10)\n-----------", "{k}\t{w}\t{x},\t-{y}\t"),
    "a pair with a comma": ("Freq.\tV(in)/I(V1)", "{w}\t{x},-{y}"),
    "a pair in brackets": ("f value", "{w} ({x},{y})"),
    "commas and tabs throughout": ("f,\tre,\tim", "{w},\t{x},\t{y}"),
    "a plain Z": ("f,Z,Phase (deg)", "{w},{m},{p}"),
    "a plain impedance": ("f,Impedance (Ohm),Phase (deg),Z (mm)", "{w},{m},{p},{k}"),
    "a plain resistivity": ("f,Rho (Ohm m),Phase (deg)", "{w},{m},{p}"),
    "a starred modulus": ("f,G* (Pa),δ (°)", "{w},{m},{p}"),
    "a drive in volts": ("Frequency,Amplitude (V),Z (Ohm),Phase (deg)", "{w},0.0{k},{m},{p}"),
    "a fixed drive": ("Frequency,Amplitude,|Z|,Phase (deg)", "{w},0.01,{m},{p}"),
    "an amplitude that is the response": ("f,Amplitude (V),Phase (deg),T", "{w},{m},{p},2{k}"),
    "a word after the unit": ("f,|Z|(Ohm)-data,theta-z(deg)-data,|Z|(Ohm)-fit", "{w},{m},{p},{k}"),
    "a viscosity and δ": ("f,|η*| (Pa s),δ (°)", "{w},{m},{delta}"),
    "a viscosity and a phase angle": ("f,Complex viscosity (Pa s),Phase angle", "{w},{m},{delta}"),
    "a viscosity and its own phase": ("f,|eta*|,Phase angle (deg)", "{w},{m},-{p}"),
    "elastic and viscous": (
        "f,Shear modulus (viscous component),Shear modulus (elastic component),Phase angle (°)",
        "{w},{y},{x},{p}",
    ),
    "Cp and D": ("f,Cp (F),D", "{w},{x},{t}"),
    "Cs and D beside Z": ("f,Cs,D,Z,theta (deg)", "{w},{k},{t},{m},{p}"),
    "a permittivity and tan δ": ("f,Relative permittivity,tan δ", "{w},{x},{t}"),
    "a modulus's loss factor": ("f,Storage Modulus,Loss Factor", "{w},{x},{t}"),
    "parts in square brackets": ("f,Z [Re],Z [Im]", "{w},{x},{y}"),
    "X and R": ("f,X (Ohm),R (Ohm)", "{w},{y},{x}"),
    "Zr and Zi": ("f,Zr,Zi,bias", "{w},{x},{y},0"),
    "a resistivity's parts": ("f,rho' (Ohm m),rho'' (Ohm m)", "{w},{x},{y}"),
    "quoted row numbers": ('"f","re","im"', '"{k}",{w},{x},{y}'),
    "bare row numbers": ("f re im", "{k} {w} {x} {y}"),
    "a count of the points": ("f,re,im\n8", "{w},{x},{y}"),
    "a count and no header": ("8", "{w} {x} {y}"),
}


@pytest.mark.parametrize(("header", "row"), READ.values(), ids=READ)
def test_it_is_read_without_a_warning(read, header, row):
    samples = read(table(header, row))
    assert is_the_table(samples) and samples.warnings == () and samples.quantity == "stieltjes"


@pytest.mark.parametrize("marker", ["", "#"])
def test_units_between_tabs_keep_their_columns(read, marker):
    samples = read(table(f"\tNo\tFrequency\tRe\tIm\n\t{marker}\trad/s\tPa\tPa", "\t{k}\t{w}\t{x}\t{y}"))
    assert is_the_table(samples) and samples.unit == "rad/s"


def test_an_indent_is_no_column(read):
    assert is_the_table(read(table("\tf\tre\tim", "\t{w}\t{x}\t{y}"), columns="1,2,3"))


@pytest.mark.parametrize("counter", ["", "Unnamed: 0", "Index"])
def test_row_numbers_are_no_value(read, counter):
    assert is_the_table(read(table(f"{counter},f,a,b", "{k},{w},{x},{y}")))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{x},{y},{w}"),
        ("f,Amplitude,Z,Phase (deg)", "{w},0.0{k},{m},{p}"),
        ("f,Amplitude,Signal,Phase (deg)", "{w},0.01,{m},{p}"),
    ],
)
@pytest.mark.usefixtures("flags")
def test_a_doubt_gives_the_other_reading(read, header, row):
    (warning,) = read(table(header, row)).warnings
    assert is_the_table(read(table(header, row), **options_in(warning)))


@pytest.mark.parametrize("header", ["f,Eps',Loss factor", "f,Cs,D"])
@pytest.mark.usefixtures("flags")
def test_a_refusal_gives_the_loss_tangent(read, header):
    content = table(header, "{w},{x},{t}")
    with pytest.raises(InputError) as refusal:
        read(content)
    samples = read(content, **options_in(refusal.value))
    assert is_the_table(samples) and not samples.warnings


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("", "{k}\t{w}\t{k},\t{y}", "separator of another kind"),
        ("f,re,im", "{k},{x},{y},0.1", "do not line up"),
        ("f,X,Y,R", "{w},{x},{y},{m}", "cannot tell"),
        ("f,eta',tan delta", "{w},{x},{t}", "cannot tell"),
        ("f,Modulus (elastic component),Phase (deg)", "{w},{x},{p}", "cannot tell"),
        ("f,mag,phase", "{w},{m},{t}", "mrad=3"),
        ("Freq.\tV(out)", "{w}\t({m}dB,{p}°)", "in dB"),
    ],
)
def test_it_is_refused(read, header, row, message):
    with pytest.raises(InputError, match=message):
        read(table(header, row))


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("f,re,im", "{w},{x},0.000", "imaginary part is zero"),
        ("f,|eta|,phase (deg)", "{w},{m},{p}", "viscosity's own phase"),
        ("f,Eps',tan d,Eps' error,tan d error", "{w},{x},{t},0.1,0.01", "is not counted"),
    ],
)
def test_it_is_doubted(read, header, row, message):
    (warning,) = read(table(header, row)).warnings
    assert message in warning


@pytest.mark.parametrize("cells", ["+9.90000E+37,1", "1,-9.9e37", "9.91E+037,9.91E+037"])
def test_an_overload_is_no_value(read, cells):
    samples = read(table("f,re,im", "{w},{x},{y}") + f"50,{cells}\n")
    assert is_the_table(samples) and "9.9E37: line 10" in samples.warnings[0]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("phase (deg),std phase", f"30,{math.degrees(0.04)}"),
        ("phase (mrad),std phase", "500,40"),
        ("phase (deg),phase error (rad)", "30,0.04"),
    ],
)
def test_the_errors_of_magnitude_and_phase_add_up(read, header, cells):
    samples = read(f"f,mag,std mag,{header}\n1,10,0.3,{cells}\n")
    assert samples.uncertainty == pytest.approx((0.05,)) and not samples.warnings


def test_the_start_of_a_name_selects(read):
    content = table("f,re,im,cycle number,Temp. [°C],Time,Timer", "{w},{x},{y},2,30,0,0\n{w},1,1,1,20,0,0")
    assert is_the_table(read(content, select="cycle=2")) and is_the_table(read(content, select="Temp=30"))
    with pytest.raises(InputError, match="no one column"):
        read(content, select="Tim=0")
