"""Right code passes the laws, wrong code fails them, and a failure says what a user needs."""

import itertools
import time

import flint
import mpmath
import numpy as np
import pytest
from hypothesis import given
from oracles import IS_THOROUGH, close
from trials.implementations import RIGHT, WRONG, pencil

from precise_stieltjes import InputError, Kernel, interpolate
from precise_stieltjes.laws import check_method, parametrize_with_laws, problems
from precise_stieltjes.laws.running import examination_of
from precise_stieltjes.laws.settings import Settings
from precise_stieltjes.laws.theorems import LAWS
from precise_stieltjes.user_code.solver import Function
from proofs_checks.ledger import BUILT_IN

EXAMPLES = 1000 if IS_THOROUGH else 3


def failures(report):
    return {law.name: law.counter_example for law in report.laws if not law.holds}


def result_of(name, method, dps="float64", examples=EXAMPLES):
    """On small problems alone."""
    (law,) = (law for law in LAWS if law.name == name)
    return examination_of(Function(method, 10), Settings(dps, examples, poles=5)).result(law)


@parametrize_with_laws([pencil], examples=10)
def test_the_pencil_obeys(method, law):
    law(method)


@pytest.mark.parametrize("name, least, most", [("pencil", 0, 1), ("linear system", 11, 13), ("loewner", 1, 6)])
def test_right_code_passes_and_its_waste_is_measured(name, least, most):
    report = check_method(RIGHT[name], examples=10 * EXAMPLES, seed=7)
    assert report.passed and least <= report.excess_digits <= most, report


@pytest.mark.parametrize("name", WRONG)
def test_one_mistake_fails_and_a_usual_one_is_named(name):
    method, cause = WRONG[name]
    example = result_of("exact-recovery", method).counter_example
    assert example is not None
    assert cause is None or cause in example.likely_cause
    with pytest.raises((AssertionError, RuntimeWarning, np.linalg.LinAlgError)):
        exec(example.snippet, {"method": method})
    exec(example.snippet, {"method": pencil})


def changed(change):
    return lambda omega, values: change(*pencil(omega, values), omega, values)


@pytest.mark.quick
@pytest.mark.parametrize(
    "law, change",
    [
        ("count", lambda p, r, *_: (p[:3], r[:3])),
        ("real-poles", lambda p, r, *_: (p * (1 + 1e-7j), r)),
        ("real-poles", lambda p, r, *_: (p, r * (1 + 1e-7j))),
        ("pole-location", lambda p, r, *_: (p * (1 - 1e-7), r)),
        ("pole-location", lambda p, r, *_: (p * (1 + 1e-7), r)),
        ("positive-residues", lambda p, r, *_: (p, np.append(r[:-1], 0))),
        ("interpolation", lambda p, r, *_: (p, r * (1 - 1e-7))),
        ("interlacing", lambda p, r, *_: (p * 10 ** len(p), r)),
        ("interlacing", lambda p, r, *_: (p / 10 ** len(p), r)),
        ("mass", lambda p, r, *_: (p, r * (1 + 1e-7))),
        ("static-value", lambda p, r, *_: (p * (1 - 1e-7), r)),
        ("exact-recovery", lambda p, r, *_: (p, r * (1 - 1e-7))),
        ("order", lambda p, r, omega, _: (p, r * (1 + 1e-6 * (omega[0] > omega[-1])))),
        ("scale", lambda p, r, _, values: (p, r + 1e-24)),
    ],
)
def test_each_law_bites_by_itself(law, change):
    assert result_of(law, changed(change)).is_refuted


def test_every_law_allows_errors_just_inside_the_tolerance():
    """κ ≥ 2, so 7 digits more than the problem loses is at least 2.2e-9."""
    signs = itertools.cycle([1, -1, -1])

    def jittered(p, r, *_):
        return p * (1 + 2e-9 * next(signs)), r * (1 + 2e-9 * next(signs))

    assert failures(check_method(changed(jittered), examples=10 * EXAMPLES)) == {}


def test_a_failure_is_shrunk():
    def wrong_for_three_fast_nodes(p, r, omega, _):
        return p, r * (2 if len(p) >= 3 and omega.min() > 1.5 else 1)

    example = result_of("exact-recovery", changed(wrong_for_three_fast_nodes), examples=100).counter_example
    assert [float(w) / float(example.omega[0]) for w in example.omega] == [1, 2, 4]
    assert [float(r) for _, r in example.found] == [2 * float(r) for _, r in example.expected]


def test_the_laws_name_proved_claims():
    assert {claim.id for claim in BUILT_IN.select([law.claim for law in LAWS])} == {law.claim for law in LAWS}


def swallows_every_exception(omega, values):
    for _ in range(3):
        try:  # noqa: SIM105
            time.sleep(60)
        except:  # noqa: E722
            pass
    time.sleep(60)


@pytest.mark.parametrize(
    "method, words",
    [
        (lambda omega, values: 1 / 0, "raised ZeroDivisionError: division by zero (test_verdicts.py, line"),
        (lambda omega, values: exit(3), "raised SystemExit: 3"),
        (lambda omega, values: None, "returned None, and not (poles, residues)"),
        (lambda omega, values: (omega, values, omega), "and not (poles, residues)"),
        (lambda omega, values: (["a"], ["b"]), "returned a pole that is 'a'"),
        (lambda omega, values: (-omega, omega * np.inf), "a residue that is NaN or infinite"),
        (lambda omega, values: (-omega, range(9)), "1 pole and 9 residues"),
        (lambda omega, values: (itertools.count(), itertools.count()), "501 poles"),
        (lambda omega, values: Kernel([-1], [1], constant=1), "1 pole and a constant for 1 node"),
        (swallows_every_exception, "gave no answer in 0.2 s"),
    ],
)
def test_code_that_gives_no_answer_fails_and_breaks_nothing(method, words):
    report = check_method(method, examples=1, time_limit=0.2 if method is swallows_every_exception else 10)
    assert words in report.laws[0].counter_example.fault
    assert not any(law.holds for law in report.laws) and "count" in str(report)


def test_a_law_that_is_judged_only_in_part_neither_holds_nor_fails():
    report = check_method(lambda omega, values: pencil(omega, values) if len(omega) != 3 else None, examples=EXAMPLES)
    assert [law.verdict for law in report.laws] == ["FAILS", *["in part"] * 10]
    assert not any(law.holds for law in report.laws) and len(failures(report)["count"].omega) == 3
    assert (report.laws[1].sizes_judged, report.laws[1].sizes_unanswered) == ((1, 2, 4, 5), (3,))
    assert "on problems with 1, 2, 4 and 5 nodes: real-poles, " in str(report)


def test_only_the_laws_that_a_residue_of_zero_breaks_fail():
    report = check_method(changed(lambda p, r, *_: (p, np.append(r[:-1], 0))), examples=EXAMPLES)
    assert list(failures(report)) == ["positive-residues", "interpolation", "exact-recovery"]


@pytest.mark.parametrize("dps", ["float64", 30])
@pytest.mark.parametrize(
    "law, change",
    [
        ("order", lambda p, r, omega, _: (p, r * (2 + (omega[0] > omega[-1])))),
        ("scale", lambda p, r, omega, _: (p, r * (2 + (max(omega) > 1e5)))),
        ("interlacing", lambda p, r, *_: (p * 10 ** len(p), r)),
    ],
)
def test_a_snippet_for_a_law_of_two_answers_asserts_that_law(law, change, dps):
    def right(omega, values):
        kernel = interpolate(omega, values, 40)
        return np.array(kernel.poles), np.array(kernel.residues)

    def wrong(omega, values):
        return change(*right(omega, values), omega, values)

    snippet = result_of(law, wrong, dps).counter_example.snippet
    with pytest.raises(AssertionError):
        exec(snippet, {"method": wrong})
    exec(snippet, {"method": lambda omega, values: (right(omega, values)[0], 2 * right(omega, values)[1])})


def test_a_snippet_sees_a_constant():
    def method(omega, values):
        return Kernel(*pencil(omega, values), constant=1)

    with pytest.raises(AssertionError):
        exec(result_of("count", method).counter_example.snippet, {"method": method})


def test_after_a_hang_no_law_is_said_to_hold():
    def hangs_with_four_nodes(omega, values):
        time.sleep(60 * (len(omega) == 4))
        return pencil(omega, values)

    report = check_method(hangs_with_four_nodes, time_limit=1)
    assert [law.verdict for law in report.laws] == ["FAILS", *["no answer"] * 10]
    assert len(report.laws[0].counter_example.omega) == 4 and report.excess_digits is None


def test_it_gets_its_own_numbers_at_its_own_precision():
    seen = set()

    def method(omega, values):
        seen.add((type(omega), type(omega[0]), type(values[0]), mpmath.mp.dps))
        kernel = interpolate(omega, values, 40)
        omega[0], mpmath.mp.dps = 0, 5
        return reversed(kernel.poles), kernel.residues[::-1]

    before = mpmath.mp.dps, flint.ctx.prec
    assert result_of("order", method, 40).holds and result_of("order", method).holds
    assert seen == {(list, mpmath.mpf, mpmath.mpc, 40), (np.ndarray, np.float64, np.complex128, 15)}
    assert (mpmath.mp.dps, flint.ctx.prec) == before


def test_float64_inside_a_precise_method_is_found():
    def method(omega, values):
        return pencil(np.array(omega, float), np.array(values, complex))

    example = result_of("interpolation", method, 40).counter_example
    assert "only about 1" in example.likely_cause
    with pytest.raises(AssertionError):
        exec(example.snippet, {"method": method})


@given(problems(exact=True))
def test_a_problems_interpolant_takes_its_samples(problem):
    omega, values = problem.samples(50)
    kernel = problem.interpolant(50)
    terms = list(zip(kernel.poles, kernel.residues, strict=True))
    assert close([sum(r / (-1j * w - p) for p, r in terms) for w in omega], values, 49)
    assert len(terms) == len(omega) <= 5 and problem.digits_lost <= 4


@pytest.mark.parametrize(
    "arguments, options",
    [((3,), {}), ((pencil, 8), {}), ((pencil, "30"), {}), ((pencil,), {"examples": 0}), ((pencil,), {"time_limit": 0})],
)
def test_bad_arguments(arguments, options):
    with pytest.raises(InputError):
        check_method(*arguments, **options)


def test_a_case_of_pytest_fails_with_the_whole_story():
    mark = parametrize_with_laws([WRONG["rates for poles"][0]], examples=1).mark
    cases = {case.id: case.values for case in mark.args[1]}
    assert len(cases) == len(LAWS)
    method, law = cases["<lambda>-pole-location"]
    with pytest.raises(AssertionError, match=r"(?s)claim interpolant.poles.*should be.*rates and residues.*wanted ="):
        law(method)
