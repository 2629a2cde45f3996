"""What an impedance tube gives, from a Johnson–Champoux–Allard medium that is written out here."""

import numpy as np
import pytest

from precise_stieltjes import InputError, fit, load_kernel

PHI, SIGMA, ALPHA, LENGTH, RHO, ETA, PRESSURE = 0.9, 20000, 1.3, 6e-5, 1.2, 1.8e-5, 1e5
MEDIUM = f"--phi {PHI} --viscosity {ETA} --fluid-density {RHO}"
HERTZ = np.geomspace(40, 6000, 14)
OMEGA = 2 * np.pi * HERTZ
S = 1j * OMEGA
DENSITY = ALPHA * RHO / PHI + SIGMA / S * np.sqrt(1 + 4 * S * ALPHA**2 * ETA * RHO / (SIGMA * LENGTH * PHI) ** 2)
COMPRESSIBILITY = PHI / (1.4 * PRESSURE) * (1.4 - 0.4 / (1 + 9000 / S * np.sqrt(1 + S / 18000)))
IMPEDANCE, WAVENUMBER = np.sqrt(DENSITY / COMPRESSIBILITY), OMEGA * np.sqrt(DENSITY * COMPRESSIBILITY)


def table(columns):
    header = ",".join(["f (Hz)", *(f"{part} {name}" for name in columns for part in ("Re", "Im"))])
    parts = [HERTZ, *(part for values in columns.values() for part in (values.real, values.imag))]
    return "\n".join([header, *(",".join(f"{x:.8e}" for x in row) for row in zip(*parts, strict=True))])


BULK = table({"rho (kg/m3)": DENSITY, "K (Pa)": 1 / COMPRESSIBILITY})
TUBE = table({"Zc (Pa s/m)": IMPEDANCE, "k (1/m)": WAVENUMBER})


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        (BULK, "--quantity density", DENSITY),
        (BULK, "--quantity compressibility", COMPRESSIBILITY),
        (BULK, "--quantity compressibility --reciprocal", COMPRESSIBILITY),
        (table({"K (kPa)": 1e-3 / COMPRESSIBILITY}), "--quantity compressibility", COMPRESSIBILITY),
        (table({"C (1/Pa)": COMPRESSIBILITY}), "--quantity compressibility", COMPRESSIBILITY),
        (TUBE, "--quantity density", DENSITY),
        (TUBE, "--quantity compressibility", COMPRESSIBILITY),
        (table({"rho/rho0": DENSITY / RHO}), MEDIUM, DENSITY),
    ],
    ids=range(8),
)
def test_the_kernel_is_of_the_quantity_asked_for_and_has_its_form(run, content, flags, expected):
    run("fit - --tol 1e-3 -o k.json " + flags, stdin=content)
    kernel = load_kernel("k.json")
    assert np.abs(kernel(S) / expected - 1).max() < 1e-3 and kernel.constant > 0
    assert float(kernel.residue_at_zero) == (pytest.approx(SIGMA, rel=0.01) if expected is DENSITY else 0)


@pytest.mark.parametrize(("quantity", "expected"), [("density", DENSITY), ("compressibility", COMPRESSIBILITY)])
def test_the_rounding_of_both_factors_is_allowed_for(read, quantity, expected):
    samples = read(TUBE, quantity=quantity)
    values = np.array([complex(float(x), -float(y)) for x, y in zip(samples.real, samples.imag, strict=True)])
    shares = np.abs(values / expected - 1) / np.real(samples.tolerance)
    assert 0.1 < shares.max() <= 1


def test_a_relative_density_gives_the_medium(run):
    found = run("params - --json " + MEDIUM, stdin=table({"rho/rho0": DENSITY / RHO})).json
    assert 0.99 * ETA / SIGMA < float(found["k0_lower_bound"]) <= ETA / SIGMA
    assert ALPHA <= float(found["alpha_inf_upper_bound"]) < 1.6 and found["is_physical"]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"C (1/Pa)": COMPRESSIBILITY}, "are a compressibility"),
        ({"F": COMPRESSIBILITY}, "α∞ is at least 1"),
        ({"Z": IMPEDANCE / np.tanh(0.03j * WAVENUMBER) / 410}, "α∞ is at least 1"),
    ],
)
def test_params_refuses_what_is_no_permeability(run, columns, message):
    assert message in run("params - " + MEDIUM, stdin=table(columns), status=2).stderr


def test_a_bound_below_one_on_alpha_is_no_result(run):
    result = run("params - --json " + MEDIUM, stdin=table({"rho (kg/m3)": DENSITY / 2}), status=1)
    assert not result.json["is_physical"] and float(result.json["alpha_inf_upper_bound"]) < 1
    assert "α∞" in result.stderr


def test_a_layer_is_not_called_active(run):
    layer = IMPEDANCE / np.tanh(0.025j * WAVENUMBER)
    assert layer.real.min() > 0 and layer.imag.min() < 0 < layer.imag.max()
    warnings = " ".join(fit(OMEGA, layer).evidence.warnings)
    assert "may be passive, but it resonates" in warnings and "density and the compressibility" in warnings


def test_a_fast_pole_is_named_and_can_be_capped(run):
    content = table({"rho (kg/m3)": DENSITY})
    assert "--fastest-pole 6e4" in run("fit -", stdin=content).stderr
    assert "--fastest-pole" not in run("fit - --fastest-pole 6e4 -o k.json", stdin=content).stderr
    kernel = load_kernel("k.json")
    assert -kernel.poles[-1] <= 2 * np.pi * 6e4 and np.abs(kernel(S) / DENSITY - 1).max() < 1e-4


def test_an_impedance_in_another_unit_is_refused(read):
    with pytest.raises(InputError, match="is not in 1/m"):
        read(TUBE.replace("1/m", "1/mm"), quantity="density")
