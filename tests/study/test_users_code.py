"""The study on the user's method, function and nodes."""

import csv
import json
import re
import shutil
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy
from oracles import BONE, bone_k, close, jkd_p
from trials.implementations import fit_aaa, fit_nnls, linear_system, pencil

from precise_stieltjes import InputError, interpolate, precision_study

WIDE = {"band": (1, 1e6), "poles": 10, "spacing": "log", "dps": "float64"}


def test_the_pencil_keeps_what_the_linear_system_loses():
    rows = precision_study(BONE, methods=[pencil, linear_system, "certified"], **WIDE)
    digits = {row["method"]: row["correct_digits"] for row in rows}
    assert digits["certified"] - 2 <= digits["pencil"] and digits["linear_system"] == 0


@pytest.mark.parametrize("error", [3e-5, 3e-9, 3e-7j])
def test_a_known_error_is_measured(error):
    def method(omega, values):
        poles, residues = pencil(omega, values)
        return poles[::-1] * (1 + error), residues[::-1]

    (row,) = precision_study(BONE, nodes=[500, 1, 20], methods=method, dps="float64")
    assert (row["correct_digits"], row["spurious_poles"]) == (int(-np.log10(abs(error))), 0)


def test_a_method_gets_the_nodes_at_its_precision():
    calls = []

    def method(omega, values):
        calls.append((omega, values, mpmath.mp.dps))
        return interpolate(omega, values, 50)

    s = sympy.Symbol("s")
    (row,) = precision_study(1 / sympy.sqrt(1 + s), nodes=["0.1", 2], unit="Hz", methods=method, dps=50)
    ((omega, values, dps),) = calls
    assert dps == 50 and close(omega, [mpmath.pi / 5, 4 * mpmath.pi], 50) and row["correct_digits"] >= 48
    assert close(values, [1 / mpmath.sqrt(1 - 1j * w) for w in omega], 49)


def test_a_method_that_fails_is_a_row():
    methods = [lambda omega, values: 1 / 0, lambda omega, values: (omega, omega), lambda omega, values: ([-9], [1])]
    raises, unstable, short = precision_study(BONE, nodes=[1, 20], methods=methods, dps="float64")
    assert "ZeroDivisionError" in raises["message"] and raises["status"] == unstable["status"] == "refused"
    assert (unstable["spurious_poles"], short["correct_digits"], short["method"]) == (2, 0, "<lambda> (3)")


def test_the_command_gives_the_same_rows_and_draws_them(run):
    shutil.copy(Path(__file__).parents[2] / "examples" / "pencil.py", ".")
    Path("mine.py").write_text("import mpmath\ndef f(s):\n    print('hello')\n    return mpmath.log(1 + s) / s\n")
    line = "study precision --model mine.py:f --nodes 1,2,5 --dps float64 --method pencil.py:pencil,pade"
    rows = run(line, "--json", "--plot", "digits.svg").json["rows"]
    options = {"nodes": [1, 2, 5], "unit": "Hz", "dps": "float64", "methods": ["pencil.py:pencil", "pade"]}
    assert rows == precision_study(lambda s: mpmath.log(1 + s) / s, **options)
    assert rows[0]["correct_digits"] >= 11 and "pencil.py:pencil" in Path("digits.svg").read_text()
    assert len(run("approximate mine.py:f --band 1 10 --poles 2 --json").json["poles"]) == 2


@pytest.mark.parametrize(
    "model, options, words",
    [
        (BONE, {}, "no frequencies"),
        (BONE, {"nodes": [1, 2], "poles": 2}, "leave those out"),
        (BONE, {"nodes": [1, "1.0"]}, "given twice"),
        (BONE, {"nodes": [0, 1]}, "positive"),
        (BONE, {"nodes": [1], "methods": "mine"}, "FILE.py:NAME"),
        (BONE, {"nodes": [1], "methods": []}, "is empty"),
        (BONE, {"band": (1, 2), "poles": "5:3"}, "is empty"),
        (BONE, {"band": (1, 2), "poles": "2:999999999"}, "limit of 500"),
        (BONE, {"band": (1, 2), "poles": "2:"}, "whole number"),
        (BONE, {"band": (1, 2), "spacing": ["log", "even"]}, "choose from"),
        (BONE, {"band": (1, 2), "spacing": "moments", "fitter": True}, "choose from"),
        (BONE, {"nodes": [1], "noise": [0, -1]}, "from 0 to below 1"),
        (BONE, {"nodes": [1], "methods": "pade", "fitter": True}, "no fitter"),
        (lambda s: 1 / np.sqrt(1 + complex(s)), {"nodes": [1]}, "Write it in mpmath"),
        (lambda s: s / (1 + s), {"nodes": [1]}, "not a Stieltjes function"),
        (lambda s: s.no_such_thing(), {"nodes": [1]}, "fails at"),
        (1 / (1 + sympy.Symbol("s")), {"nodes": [1, 2]}, "only 1 pole"),
    ],
)
def test_bad_input(model, options, words):
    with pytest.raises(InputError, match=words):
        precision_study(model, **options)


def test_a_users_result_is_judged_whole():
    def with_a_growing_term(omega, values):
        poles, residues = pencil(omega, values)
        return [*poles, 7], [*residues, 1e-8]

    (row,) = precision_study(BONE, nodes=[1, 20, 500], methods=with_a_growing_term, dps="float64")
    omega = np.geomspace(1, 500, 3000)
    poles, residues = map(np.array, with_a_growing_term(np.array([1.0, 20, 500]), bone_k(np.array([1.0, 20, 500]))))
    error = abs((residues / (-1j * omega[:, None] - poles)).sum(axis=1) / bone_k(omega) - 1).max()
    assert (row["correct_digits"], row["band_digits"], row["spurious_poles"]) == (0, 0, 1)
    assert close(row["max_relative_error"], error, 2)


def test_the_rows_as_a_table(run):
    Path("=a_b.py").write_text("def f(omega, values):\n    raise ValueError\n")
    line = "study precision --nodes 1,20 --dps 20 --method certified,=a_b.py:f"
    rows = run(line, "--json", "-o", "rows.csv").json["rows"]
    ours, theirs = csv.DictReader(Path("rows.csv").read_text().splitlines())
    assert ours == {key: str(value) for key, value in rows[0].items()}
    assert (theirs["method"], theirs["correct_digits"], theirs["status"]) == ("'=a_b.py:f", "", "refused")
    run(line, "-o", "rows.tex")
    assert re.search(r"=a\\_b.py:f & 20 digits & .multicolumn.* It raised ValueError", Path("rows.tex").read_text())
    shown = run(line).stdout
    assert re.search(r"=a_b.py:f +20 digits +refused \(1\)( +–){5} ", shown) and "(1) It raised ValueError" in shown
    run(line, "-o", "rows.txt")
    assert json.loads(Path("rows.txt").read_text())["rows"] == rows


def test_ranges_spacings_and_noise_for_a_formula(run):
    line = "study precision --model 1/sqrt(1+s) --band 1 30 --unit rad/s --dps 40 --method certified,pade --json"
    document = run(f"{line} --poles 2:3,3:7:4 --spacing log,real --noise 0,1e-30,1e-20 --plot lines.svg").json
    digits = {(r["spacing"], r["poles"], r["noise"], r["method"]): r["correct_digits"] for r in document["rows"]}
    assert len(digits) == len(document["rows"]) == 36 and {size for _, size, _, _ in digits} == {2, 3, 7}
    for each in document["conditioning"]:
        lost = max(float(each["digits_lost"][name]) for name in ("poles", "residues"))
        slight, strong = (digits[each["spacing"], each["poles"], noise, "certified"] for noise in ("1e-30", "1e-20"))
        assert slight - strong == 10 and abs(strong - (20 - lost)) < 2
    assert "certified" in Path("lines.svg").read_text()


def test_true_moments_are_those_of_the_model():
    omega = [mpmath.mpf(w) for w in (1, 2, 3, 4, 6, 8, 11, 15)]
    kernel = interpolate(omega, [jkd_p(-1j * w) for w in omega])
    errors = [abs((-1) ** k * kernel.moments(10)[k] / true - 1) for k, true in enumerate(mpmath.taylor(jkd_p, 0, 9))]
    (row,) = precision_study(BONE, nodes=omega, methods="certified", dps=60)
    assert row["true_moments"] == int(-mpmath.log10(max(errors))) > 2 and row["moment_digits"] > 45
    (row,) = precision_study("1/(1 + sqrt(s))", nodes=[1, 2], methods="certified", dps=20)
    assert row["true_moments"] is None and row["status"] == "ok"


def test_a_fitter_is_judged_by_its_values_and_its_error():
    def off_by(constant):
        return lambda omega, values: ([-1, -7], [1, 0], constant)

    methods = [off_by(3e-6), off_by(3e-6j), lambda omega, values: None]
    real, imaginary, none = precision_study("1/(1 + s)", (1, 100), 60, methods=methods, dps="float64", fitter=True)
    for row in (real, imaginary):
        assert (row["poles"], row["found_poles"], row["band_digits"], row["correct_digits"]) == (60, 1, 3, None)
        assert close(row["max_relative_error"], 3e-4, 3) and row["true_moments"] == 5
    assert (none["status"], none["band_digits"]) == ("refused", None)


def test_fitters_under_noise(run):
    options = {"methods": [fit_nnls, fit_aaa], "dps": "float64", "fitter": True, "noise": [0, "1e-3"]}
    errors = [float(row["max_relative_error"]) for row in precision_study(BONE, (1, 1000), 40, **options)]
    assert errors[1] < errors[0] < 1e-4 < errors[2] < 5e-3
    shown = run("study precision --band 1 100 --fitter --poles 30 --dps 16 --noise 1e-3 --plot f.png -o f.tex").stdout
    assert "least-squares" in shown and "found" in Path("f.tex").read_text()


def test_a_long_table_in_latex_is_split_and_loses_no_row(run):
    run(
        "study precision --band 1 100 --spacing log --poles 1,2 --method certified -o t.tex --dps",
        ",".join(map(str, range(20, 60))),
    )
    parts = Path("t.tex").read_text().split("\\begin{tabular}")[1:]
    counts = [part.count("certified") for part in parts]
    assert sum(counts) == 80 and max(counts) <= 40 and all("precision" in part for part in parts)
