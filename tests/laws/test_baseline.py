"""A baseline fails what has got worse, passes what has only been rounded otherwise, and is never lost."""

import difflib
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from trials.implementations import fit_nnls, linear_system, pencil, rounded_otherwise

from precise_stieltjes import InputError
from precise_stieltjes.laws import check_method, parametrize_with_laws

STORED = Path(__file__).parents[1] / "stored"
EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(autouse=True)
def no_hard_problems(monkeypatch):
    """They only measure the digits that a method wastes, which test_verdicts.py tests."""
    monkeypatch.setattr("precise_stieltjes.laws.interpolators.hard_problems", list)


@pytest.fixture
def of_the_pencil(tmp_path):
    return Path(shutil.copy(STORED / "baseline-1-interpolator.json", tmp_path / "baseline.json"))


@pytest.fixture
def of_a_fitter(tmp_path):
    return Path(shutil.copy(STORED / "baseline-1-fitter.json", tmp_path / "fitter.json"))


def noisier(size, error):
    def method(omega, values):
        poles, residues = pencil(omega, values)
        return poles, residues * (1 + error * (len(omega) in size))

    return method


def test_a_stored_baseline_supplies_the_same_problems_whatever_the_seed(of_the_pencil, of_a_fitter):
    before, seen = of_the_pencil.read_bytes(), []
    for seed in (1, 2):
        seen.append([])
        report = check_method(
            lambda omega, values: seen[-1].append(list(omega)) or pencil(omega, values),
            seed=seed,
            baseline=of_the_pencil,
        )
        assert report.passed and report.regressions == () and report.seed == 0
    assert seen[0] == seen[1] and of_the_pencil.read_bytes() == before
    report, stored = check_method(fit_nnls, fitter=True, baseline=of_a_fitter), json.loads(of_a_fitter.read_text())
    assert report.regressions == () and report.laws[5].examples == len(stored["problems"]) / 4
    assert float(report.fit.worst_error) == pytest.approx(float(stored["fit"]["worst_error"]), rel=0.1)


def test_lost_digits_are_named_though_every_law_holds(of_the_pencil):
    report = check_method(noisier([9, 14, 15, 16], 1e-9), baseline=of_the_pencil)
    assert report.passed and len(report.regressions) == 2
    assert report.regressions[0].startswith("With 9 poles") and report.regressions[0].endswith(" to 9.0.")
    assert report.regressions[1].startswith("With 14 to 16 poles")
    assert check_method(noisier([14], 1e-10), baseline=of_the_pencil).regressions == ()


def test_a_law_that_held_is_named_unless_it_is_skipped(of_the_pencil):
    def sorted_only(omega, values):
        return pencil(np.sort(omega), values)

    assert "The law order held, and now fails." in check_method(sorted_only, baseline=of_the_pencil).regressions
    assert check_method(sorted_only, baseline=of_the_pencil, skip="order", poles=7).regressions == ()


def test_a_fitters_error_and_count_of_poles(of_a_fitter):
    def split(omega, values):
        poles, residues = fit_nnls(omega, values)
        return np.r_[poles, poles * 1.000001], np.r_[residues, residues] / 2

    def regressions(method):
        return check_method(method, fitter=True, tol=0.1, baseline=of_a_fitter).regressions

    assert regressions(lambda omega, values: fit_nnls(omega, values, 4))[0].startswith("The typical error grew from")
    assert [sentence[:23] for sentence in regressions(split)] == ["The mean count of poles"]
    assert regressions(rounded_otherwise(fit_nnls, 1)) == ()


def test_other_rounding_is_no_regression(tmp_path):
    options = {"examples": 1, "baseline": tmp_path / "b.json"}
    assert "is written" in check_method(linear_system, **options).baseline
    assert [check_method(rounded_otherwise(linear_system, seed), **options).regressions for seed in range(3)] == [
        ()
    ] * 3


MINE = "from pencil import pencil\ndef f(w, v):\n    p, r = pencil(w, v)\n    return p, r * (1 + {} * (len(w) == 9))\n"


def test_the_command_writes_compares_and_updates(run, monkeypatch):
    monkeypatch.setattr("precise_stieltjes.laws.ladder._LADDERS", 1)

    def with_error(error, *more, status=0):
        Path("mine.py").write_text(MINE.format(error))
        return run("test mine.py:f --examples 1 --baseline b.json --json", *more, status=status).json

    shutil.copy(EXAMPLES / "pencil.py", ".")
    assert "not written" in with_error(1, status=1)["baseline"] and not Path("b.json").exists()
    assert with_error(0)["regressions"] == []
    first = Path("b.json").read_text()
    assert len(with_error(1e-9, status=1)["regressions"]) == 1
    with_error(1, "--update-baseline", status=1)
    assert Path("b.json").read_text() == first
    with_error(1e-9, "--update-baseline")
    changes = difflib.ndiff(first.splitlines(), Path("b.json").read_text().splitlines())
    assert [line for line in changes if line.startswith("+")] == ['+     "9": 9.0,']


def edited(change):
    def edit(text):
        document = json.loads(text)
        change(document)
        return json.dumps(document)

    return edit


@pytest.mark.parametrize(
    "damage, words",
    [
        (lambda text: "", "not JSON"),
        (lambda text: text[: len(text) // 2], "not JSON"),
        (lambda text: "[" * 100_000, "not JSON"),
        (lambda text: "[1]", "no baseline"),
        (lambda text: (STORED / "kernel-1.json").read_text(), "Name another file"),
        (lambda text: text.replace("baseline/1", "baseline/2"), "Use the release that wrote it"),
        (lambda text: text.replace('"float64"', '"50 digits"'), "at the precision '50 digits'"),
        (lambda text: text.replace('"interpolator"', '"fitter"'), "for the kind 'fitter'"),
        (lambda text: text.replace('"16"]', '"17"]', 1), "altered"),
        (edited(lambda document: document["problems"].pop()), "altered"),
        (edited(lambda document: document["laws"].pop("mass")), "altered"),
        (edited(lambda document: document["digits"].pop("20")), "altered"),
        (edited(lambda document: document["digits"].update({"3": "many"})), "altered"),
        (edited(lambda document: document["digits"].update({"3": float("nan")})), "altered"),
        (edited(lambda document: document.update(seed=None)), "altered"),
        (edited(lambda document: document.pop("kind")), "altered"),
    ],
)
def test_a_file_that_cannot_serve_is_refused_and_kept(of_the_pencil, damage, words):
    of_the_pencil.write_text(text := damage(of_the_pencil.read_text()))
    with pytest.raises(InputError, match=words):
        check_method(pencil, baseline=of_the_pencil)
    assert of_the_pencil.read_text() == text


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("--update-baseline", "needs the file"),
        ("--baseline b.json -o b.json", "also the baseline"),
        ("--baseline pencil.py --update-baseline", "also an input"),
        ("--baseline absent/b.json", "Cannot write"),
        ("--baseline .", "Cannot read"),
    ],
)
def test_a_path_that_cannot_serve(run, arguments, words):
    shutil.copy(EXAMPLES / "pencil.py", ".")
    assert words in run(f"test pencil.py:pencil {arguments}", status=2).stderr


def test_pytest_gets_a_case_for_the_baseline(of_the_pencil):
    *_, case = parametrize_with_laws([pencil], baseline=of_the_pencil).mark.args[1]
    method, law = case.values
    law(method)
    with pytest.raises(AssertionError, match="With 9 poles"):
        law(noisier([9], 1e-9))
    with pytest.raises(InputError):
        parametrize_with_laws([pencil, linear_system], baseline=of_the_pencil)


def test_an_update_replaces_no_other_json(run):
    Path("mine.json").write_text('{"my": "results"}')
    refusal = run("test precise_stieltjes:interpolate --baseline mine.json --update-baseline", status=2)
    assert "Name another file" in refusal.stderr and Path("mine.json").read_text() == '{"my": "results"}'
