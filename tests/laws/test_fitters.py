"""A fitter's laws judge its sum: each bites by itself, and forgives rounding."""

import subprocess
import sys
from functools import cache
from pathlib import Path

import mpmath
import numpy as np
import pytest
from oracles import IS_THOROUGH
from trials.implementations import OURS, fit_aaa, fit_nnls
from trials.planted import FITTERS

from precise_stieltjes import Kernel
from precise_stieltjes.laws import check_method, parametrize_with_laws
from precise_stieltjes.laws.fitters import problem
from precise_stieltjes.laws.fitters.problem import FitProblem

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def few_problems(monkeypatch):
    if not IS_THOROUGH:
        monkeypatch.setattr(problem, "_FIXED", problem._FIXED[:3])


def checked(method, *arguments, **options):
    return check_method(method, *arguments, **{"fitter": True, "examples": 100 if IS_THOROUGH else 1} | options)


def refuted(report):
    return {law.name: law.counter_example for law in report.laws if law.is_refuted}


@cache
def _fit(omega, values):
    return fit_nnls(np.array(omega), np.array(values))


def changed(change):
    """The change gets the poles, the residues, the lowest frequency and the greatest value."""
    return lambda omega, values: change(*_fit(tuple(omega), tuple(values)), omega.min(), abs(values).max())


def with_terms(*terms, constant=0):
    """In units of the lowest frequency and the greatest value."""
    poles, residues = np.array(terms).reshape(-1, 2).T
    return changed(lambda p, r, w, f: (np.r_[p, w * poles], np.r_[r, w * f * residues], f * constant))


def only_if(condition):
    return lambda omega, values: fit_nnls(omega, values * (1.2 if condition(omega, values) else 1))


def is_noisy(omega, values):
    return any(np.diff(values.real[np.argsort(omega)]) > 0)


@parametrize_with_laws([fit_nnls], fitter=True, examples=1)
def test_non_negative_least_squares_obeys(method, law):
    law(method)


@pytest.mark.quick
def test_aaa_is_accurate_and_no_sum_of_relaxations():
    report = checked(fit_aaa)
    assert list(refuted(report)) == ["relaxation", "noise"] and float(report.fit.worst_error) < 1e-5
    assert checked(fit_aaa, skip="relaxation,noise", tol="1e-5").passed


@pytest.mark.parametrize("name", OURS)
def test_our_fitters_keep_their_promises(name, few_problems, monkeypatch):
    if not IS_THOROUGH:  # the drawn problem has 200 rows, which take seconds in each of its forms
        monkeypatch.setattr(problem, "_COUNTS", (60,))
    method, skip = OURS[name]
    report = checked(method, skip=skip, time_limit=600)  # or the verdict would depend on the load
    assert report.passed, report


@pytest.mark.parametrize(
    "method, broken",
    [
        (changed(lambda p, r, *_: (p, r * (1 + 1e-4j))), "real relaxation"),
        (with_terms(constant=1e-5j), "real relaxation"),
        (with_terms((50, 1e-30)), "stable passive relaxation noise"),
        (with_terms((1e-6 + 1j, 1e-30), (1e-6 - 1j, 1e-30)), "stable passive relaxation noise"),
        (with_terms(constant=-1e-5), "passive relaxation"),
        (with_terms((0, -1e-4)), "passive relaxation"),
        (with_terms((-1e-4 + 0.01j, -1e-3), (-1e-4 - 0.01j, -1e-3)), "passive relaxation"),
        (with_terms((-1.2345, -1e-6)), "relaxation"),
        (with_terms((-2 + 1j, 1e-5), (-2 - 1j, 1e-5)), "relaxation"),
        (changed(lambda p, r, *_: (p, 1.02 * r)), "accuracy"),
        (only_if(lambda omega, _: omega[0] > omega[1]), "order"),
        (only_if(lambda omega, _: omega.min() > 100), "scale"),
        (only_if(is_noisy), "noise"),
    ],
)
def test_each_law_bites_and_its_snippet_repeats_that(method, broken, few_problems):
    examples = refuted(checked(method))
    assert list(examples) == broken.split()
    for example in examples.values():
        with pytest.raises(AssertionError):
            exec(example.snippet, {"method": method})
        exec(example.snippet, {"method": lambda omega, values: Kernel(*fit_nnls(omega, values))})


@pytest.mark.parametrize(
    "method",
    [
        changed(lambda p, r, *_: (p * (1 + 1e-10j), r * (1 - 1e-10j))),
        with_terms((-3.3, -1e-12), (-2 + 5j, 1e-12), constant=-1e-12 + 1e-12j),
        with_terms((1e-12, 1e-4)),
        with_terms((50, 0)),
        with_terms((-3.3, -1), (-3.3, 1.0001)),
        with_terms((-3 + 1e-7j, 1e-4), (-3 - 1e-7j, 1e-4)),
        changed(lambda p, r, *_: (np.r_[p, -np.arange(1, 600)], np.r_[r, np.zeros(599)])),
    ],
)
def test_rounding_is_no_fault_and_only_the_sum_counts(method, few_problems):
    report = checked(method)
    assert report.passed, report


def test_a_resonance_between_the_samples_is_found(few_problems):
    method = with_terms((-1e-7 + 7.77j, 1e-7), (-1e-7 - 7.77j, 1e-7))
    example = refuted(checked(method))["accuracy"]
    assert "At ω = 7.77 " in example.fault and "strays between them" in example.likely_cause


def half_of_aaa(omega, values):
    from scipy.interpolate import AAA

    fit = AAA(-1j * omega, values / abs(values).max(), rtol=1e-4)
    at_infinity = fit.weights @ fit.support_values / fit.weights.sum()
    return fit.poles(), fit.residues() * abs(values).max(), at_infinity * abs(values).max()


@pytest.mark.parametrize(
    "method, law, cause",
    [
        (changed(lambda p, r, *_: (-p, r)), "stable", "rates and residues"),
        (lambda omega, values: fit_nnls(omega / (2 * np.pi), values), "accuracy", "Hz stands for rad/s"),
        (lambda omega, values: fit_aaa(omega, values.conj()), "accuracy", "other sign convention"),
        (lambda omega, values: fit_nnls(np.sort(omega), values), "order", "sorted"),
        (changed(lambda p, r, *_: (p, r * (r > 1e-12))), "scale", "absolute"),
        (with_terms(constant=0.1), "accuracy", "a constant"),
        (with_terms((50, 1e-9)), "stable", "spurious"),
        (half_of_aaa, "real", "mirror images"),
        (lambda omega, values: fit_nnls(omega, values, per_decade=2), "accuracy", None),
    ],
)
def test_a_cause_is_named_on_evidence_alone(method, law, cause, few_problems):
    found = refuted(checked(method))[law].likely_cause
    assert cause in found if cause else found is None


@pytest.mark.parametrize("method", FITTERS, ids=lambda method: method.__name__)
def test_a_mistake_that_was_planted_blind_fails(method):
    assert refuted(checked(method))


def test_a_failure_is_shrunk():
    example = refuted(checked(only_if(lambda omega, _: omega.max() > 1e5 * omega.min())))["accuracy"]
    assert example.function == "a kernel of 2 poles, at 60 sorted frequencies from 1 to 1e6 rad/s"


@pytest.mark.parametrize(
    "result, words",
    [
        (([-1], [1], np.nan), "a constant that is NaN"),
        (([-1], [1], [1, 2]), "and not (poles, residues), (poles, residues, constant) or a Kernel"),
        (([-1], [1], 0, 0), "and not (poles"),
        ((-np.arange(1, 600), np.ones(599)), "599 poles, past the limit of 500"),
    ],
)
def test_what_is_no_answer(result, words, few_problems):
    report = checked(lambda omega, values: result)
    assert words in refuted(report)["answer"].fault and report.fit is None
    assert not any(law.holds for law in report.laws)


def test_an_empty_sum_is_passive_and_useless(few_problems):
    assert list(refuted(checked(lambda omega, values: ([], [])))) == ["accuracy"]


def test_a_tolerance_below_float64_is_judged_at_the_methods_precision(monkeypatch):
    monkeypatch.setattr("precise_stieltjes.laws.fitters.examination.fit_problems", lambda *_: problem._FIXED[:1])

    def one_pole(error):
        return lambda omega, values: ([mpmath.mpf(-10)], [10 * (1 + mpmath.mpf(error))])

    options = {"tol": "1e-30", "skip": "order,scale,noise"}
    assert checked(one_pole("9e-31"), 40, **options).passed
    example = refuted(checked(one_pole("11e-31"), 40, **options))["accuracy"]
    with pytest.raises(AssertionError):
        exec(example.snippet, {"method": one_pole("11e-31")})
    exec(example.snippet, {"method": one_pole("9e-31")})


def test_the_noise_has_its_stated_size():
    clean = problem._FIXED[4]
    noisy = FitProblem(clean.shape, clean.count, clean.decades, noise=problem._NOISES[0])
    errors = noisy.inputs("float64").arguments()[1] / clean.inputs("float64").arguments()[1] - 1
    assert np.sqrt(np.mean(abs(errors) ** 2)) == pytest.approx(1e-3, rel=0.1) and abs(errors.mean()) < 2e-4


PROGRAM = """
import sys
rows = [list(map(float, line.split())) for line in sys.stdin]
omega, value = rows[0][0], complex(*rows[0][1:])
residue = -omega / (1 / value).imag
print(-residue * (1 / value).real, residue)
print("constant", sys.argv[1])
"""


def test_a_program_may_write_a_constant(run, monkeypatch):
    monkeypatch.setattr("precise_stieltjes.laws.fitters.examination.fit_problems", lambda *_: problem._FIXED[:1])
    Path("one.py").write_text(PROGRAM)
    command = "test --fitter --skip order,scale --skip noise --json --program"
    found = run(command, f"{sys.executable} -S one.py 0").json
    assert found["passed"] and found["skipped"] == ["order", "scale", "noise"] and found["fit"]["most_poles"] == 1
    example = run(command, f"{sys.executable} -S one.py 0.5", status=1).json["laws"][5]["counter_example"]
    assert "constant 0.5" in subprocess.run(example["snippet"], shell=True, capture_output=True, text=True).stdout


def test_a_stale_cache_is_blamed_on_no_threshold():
    seen = {}

    def cached(omega, values):
        return seen.setdefault(omega.tobytes(), fit_nnls(omega, values))

    report = check_method(cached, fitter=True, examples=5)
    causes = [law.counter_example.likely_cause for law in report.laws if law.is_refuted]
    assert causes and not any("threshold" in (cause or "") for cause in causes)
