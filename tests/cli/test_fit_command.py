"""The commands that read a data file, on cases that break other fitters and on public measurements."""

from pathlib import Path

import mpmath
import numpy as np
import pytest
from oracles import ALPHA, BONE, K0, ONE_POLE, bone_k, close, value_of, with_noise, write_table

HEADER = "omega (rad/s),Re,Im\n"
FLUID = "--phi 0.67 --viscosity 0.03 --fluid-density 1060"


@pytest.mark.quick
@pytest.mark.parametrize(
    ("table", "pole", "residue", "said"),
    [
        (HEADER + ONE_POLE, -1, 1, "e^{−iωt}"),
        (HEADER + "1,0.5,-0.5\n2,0.2,-0.4\n3,0.1,-0.3\n", -1, 1, "e^{+iωt}"),
        (HEADER + ONE_POLE + "2,0.2,0.4\n", -1, 1, "Rows used: 4"),
        (HEADER + ONE_POLE + "0,1,0\n", -1, 1, "Rows used: 4"),
        (HEADER + ONE_POLE + "4,NaN,1\n", -1, 1, "line 5"),
        (HEADER + "1,5e-21,5e-21\n2,2e-21,4e-21\n3,1e-21,3e-21\n", -1, "1e-20", "rad/s"),
        (HEADER + "1,5e19,5e19\n2,2e19,4e19\n3,1e19,3e19\n", -1, "1e20", "rad/s"),
        ("f (Hz),Re,Im\n" + ONE_POLE, "-2pi", "2pi", "Hz, as the header says"),
        (ONE_POLE, "-2pi", "2pi", "Hz, assumed"),
    ],
)
def test_one_pole(run, table, pole, residue, said):
    document = run("fit - --json", stdin=table).json
    expected = [-2 * mpmath.pi, 2 * mpmath.pi] if pole == "-2pi" else [pole, residue]
    assert document["certified"] and close(document["poles"] + document["residues"], expected, 34)
    assert document["constant"] == document["residue_at_zero"] == "0"
    assert said in run("fit -", stdin=table).output


def test_a_constant_and_a_pole_at_zero(run):
    document = run("fit - --json", stdin=HEADER + "1,1.5,2.5\n2,1.2,1.4\n0.5,1.8,4.4\n").json
    assert [document[key] for key in ("constant", "residue_at_zero", "poles", "residues")] == ["1", "2", ["-1"], ["1"]]


def test_a_repeat_that_differs(run):
    table = HEADER + ONE_POLE + "2,0.202,0.404\n"
    document = run("fit - --json", stdin=table).json
    assert document["method"] == "least-squares" and "lines 3 and 5" in document["warnings"][0]
    assert "lines 3 and 5" in run("fit - --method certified", stdin=table, status=2).stderr


def test_the_error_reported_is_the_true_large_one(run):
    document = run("fit - --json --unit rad/s", stdin="1,1,0\n2,1,0\n3,1,0\n4,1,0\n5,2,0\n").json
    true = max(abs(value_of(document, -1j * w) / f - 1) for w, f in enumerate([1, 1, 1, 1, 2], 1))
    assert true > 0.4 and close(document["max_relative_error"], true, 5)


@pytest.mark.quick
def test_both_quantities_come_with_a_medium(run):
    omega = np.geomspace(1, 1e8, 50)
    write_table(
        "rho.csv",
        omega,
        with_noise(np.array([complex(BONE.T(w)) for w in omega]) * 1060 / 0.67, 1e-5, 0),
        "omega,Re rho,Im rho",
    )
    document = run(f"fit rho.csv --json {FLUID}").json
    assert document["quantity"] == "density"
    assert close(
        [value_of(document[name], -300j) for name in ("permeability", "tortuosity")], [BONE.K(300), BONE.T(300)], 4
    )
    assert close(run(f"params rho.csv --json {FLUID}").json["jkd"]["alpha_inf"]["value"], ALPHA, 4)


def test_check_bounds_and_params(run):
    omega = np.geomspace(1, 1e7, 40)
    values = with_noise(bone_k(omega), 1e-3, 1).conj()
    write_table("k.csv", omega / (2 * np.pi), values, "f (Hz),Re K,Im K")
    assert run("check - --json", stdin=ONE_POLE).json["stieltjes"] is True
    assert run("check k.csv --json", status=1).json["outliers"] == []
    assert run("check k.csv --json --noise 1e-3").json["within_noise"] is True
    (box,) = run("bounds k.csv --json --at 50 --plot b.png").json["bounds"]
    truth = bone_k(100 * np.pi).conj()
    assert close(box["omega"], 100 * mpmath.pi, 14)
    assert float(box["real"][0]) < truth.real < float(box["real"][1]) and float(box["imag"][0]) < truth.imag < float(
        box["imag"][1]
    )
    assert "too small" in run("bounds k.csv --at 50 --noise 1e-5", status=1).stderr
    document = run(f"params k.csv --json {FLUID}").json
    assert close(document["k0"], K0, 2) and 1.08 < float(document["alpha_inf_upper_bound"]) < 1.3
    shown = run(f"params k.csv {FLUID}").stdout.split("α∞ ≤ ")[1].split()[0]
    assert 0 <= float(shown) - float(document["alpha_inf_upper_bound"]) < 1e-3
    assert Path("b.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "rows", "best", "said"),
    [
        ("impedance-clean.csv", 81, 2.7e-4, ["e^{+iωt}", "Hz, assumed"]),
        ("permittivity.txt", 55, 1.5e-3, ["e^{−iωt}"]),
        ("impedance-instrument.mpt", 43, 2.8e-2, ["(-Im(Z)/Ohm): minus imag"]),
        ("impedance-inductive-tail.csv", 66, 0.12, ["9 highest frequencies", "inductive"]),
        ("density-empirical.csv", 391, 2.3e-2, ["worst (15%) at line 2, 100 Hz", "not Stieltjes"]),
        ("modulus.csv", 206, 0.59, ["grows with frequency", "reciprocal"]),
    ],
)
def test_public_measurements(run, shared, name, rows, best, said):
    document = run("fit --json", shared(f"data/{name}")).json
    assert document["samples"] == rows and 0.9 * best < float(document["rms_relative_error"]) < 1.2 * best
    assert all(words in " ".join(document["notes"] + document["warnings"]) for words in said)
    assert any("stand out" not in warning for warning in document["warnings"]) == (best > 0.01 and "mpt" not in name)


def test_the_remedies_for_poor_fits_work(run, shared):
    assert (
        float(run("fit --json --band 0 1260", shared("data/impedance-inductive-tail.csv")).json["rms_relative_error"])
        < 0.02
    )
    assert float(run("fit --json --reciprocal", shared("data/modulus.csv")).json["rms_relative_error"]) < 0.1
