import math
import re
from fractions import Fraction

import pytest
import sympy

from precise_stieltjes import JKD, InputError, Medium, Tube, approximate

pytestmark = pytest.mark.quick

FOAM = {"phi": "0.98", "fluid": "air", "alpha_inf": "1.1", "k0": "2e-9", "viscous_length": "1e-4"}
FLAGS = "--phi 0.98 --fluid air --alpha-inf 1.1 --band 20 2e4 --poles 3"


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("k0", "250mD", Fraction("9.869233e-13") / 4),
        ("k0", "2 D", Fraction("9.869233e-13") * 2),
        ("k0", "2D-9", "2e-9"),
        ("k0", "1.5e3 µm²", "1.5e-9"),
        ("k0", "3e-5 cm^2", "3e-9"),
        ("viscous_length", "3.8um", "3.8e-6"),
        ("viscous_length", "0.12\u00a0mm", "1.2e-4"),
        ("viscosity", "1.5 cP", "1.5e-3"),
        ("viscosity", "18.4 μPa·s", "1.84e-5"),
        ("fluid_density", "1.04 g/cm³", 1040),
        ("phi", "33.5%", "0.335"),
    ],
)
def test_a_unit_after_a_value(name, text, value):
    assert getattr(Medium(**FOAM | {name: text}), name) == Fraction(value)


@pytest.mark.parametrize("change", [{"k0": "3um"}, {"viscosity": "1 MPa.s"}, {"viscous_length": "5 furlongs"}])
def test_a_unit_of_another_kind_is_refused(change):
    with pytest.raises(InputError, match="not known for it; use"):
        Medium(**FOAM | change)


def test_flow_resistivity_and_the_fluids():
    assert Medium(phi=1, viscosity="2e-5", fluid="air", flow_resistivity="8 kPa.s/m2").k0 == Fraction("2.5e-9")
    # Tables give these kinematic viscosities at 20 °C.
    for fluid, nu in (("air", 1.51e-5), ("Water", 1.004e-6)):
        assert Medium(phi=1, fluid=fluid).kinematic_viscosity == pytest.approx(nu, rel=5e-3)
    with pytest.raises(InputError, match="keep one"):
        Medium(**FOAM, flow_resistivity=9000)


def test_flags_and_toml_say_the_same(run, tmp_path):
    toml = 'model = "JKD"\nphi\u00a0= 0.98\nfluid = "air"\nalpha_inf = 1.1\nk0 = "1 D"\nviscous_length = "90 um"\n'
    (tmp_path / "foam.toml").write_text(toml, encoding="utf-8")
    from_file = run("approximate JKD --material foam.toml --flow-resistivity 9065 --band 20 2e4 --poles 3 --json").json
    from_flags = run(f"approximate jkd {FLAGS} --k0 2e-9 --viscous-length 9e-5 --json").json
    assert from_file["poles"] == from_flags["poles"] and not from_file["warnings"]


def test_a_missing_length_gets_the_usual_estimate(run):
    suggestion = re.search(r"--viscous-length (\S+)\.$", run(f"approximate jkd {FLAGS} --k0 2e-9", status=2).stderr)
    assert float(suggestion[1]) == pytest.approx(math.sqrt(8 * 1.1 * 2e-9 / 0.98), rel=5e-3)


@pytest.mark.parametrize(
    ("change", "slip"),
    [
        ({"viscous_length": 80}, "80um"),
        ({"viscous_length": "0.08"}, "0.08mm"),
        ({"viscous_length": "0.03"}, "unit of Λ or of K₀"),
        ({"k0": 12000}, "flow resistivity"),
        ({"viscosity": "18.1"}, "uPa.s"),
        ({"fluid": "water", "fluid_density": "0.998"}, "g/cm3"),
    ],
)
def test_an_implausible_medium_gets_its_likely_slip(change, slip):
    warnings = approximate(JKD(Medium(**FOAM | change)), (1, 10), 1).evidence.warnings
    (warning,) = (warning for warning in warnings if "fastest_pole" not in warning)
    assert slip in warning


def test_plausible_media_get_none():
    shale = Medium(phi="0.05", fluid="water", alpha_inf=20, k0="100nD", viscous_length="15nm")
    models = [*map(JKD, (Medium.bone(), Medium(**FOAM), shale)), Tube(Medium(phi=1, fluid="air"), "8mm")]
    assert [model.doubts() for model in (*models, JKD.from_constants(3, 2))] == [[]] * 5


def test_the_transition_frequency(run):
    hertz = 0.98 * 1.813e-5 / 1.204 / (1.1 * 2e-9) / (2 * math.pi)
    assert f"is {hertz:.4g} Hz" in run(f"approximate jkd {FLAGS} --k0 2e-9 --viscous-length 100um").stdout


def test_a_medium_with_a_very_long_number_can_be_shown():
    medium = Medium(**FOAM | {"phi": sympy.Rational(10**5000 - 1, 10**5000 + 1)})
    assert repr(medium).startswith("Medium(phi=1…, viscosity=Fraction(")
