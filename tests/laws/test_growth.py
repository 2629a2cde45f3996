"""Sizes from 1 to 20: a smooth loss of digits passes, and a sudden fall or a crash does not."""

import time

import mpmath
import numpy as np
import pytest
from trials.implementations import linear_system, pencil
from trials.planted import LATE

from precise_stieltjes import InputError, interpolate
from precise_stieltjes.laws import check_method, parametrize_with_laws


def checked(method, *arguments, **options):
    return check_method(method, *arguments, examples=1, **options)


def refuted(report):
    return {law.name: law.counter_example for law in report.laws if law.is_refuted}


def at_most(size, failure=ValueError):
    def method(omega, values):
        if len(omega) > size:
            raise failure
        return pencil(omega, values)

    return method


@pytest.fixture(autouse=True)
def no_hard_problems(monkeypatch):
    """They only measure the digits that a method wastes, which test_verdicts.py tests."""
    monkeypatch.setattr("precise_stieltjes.laws.interpolators.hard_problems", list)


@pytest.fixture
def one_ladder(monkeypatch):
    monkeypatch.setattr("precise_stieltjes.laws.ladder._LADDERS", 1)


def with_digits(digits_at):
    """Right to just so many digits at each size, of 60; a text is the error that it raises."""

    def method(omega, values):
        digits = digits_at(len(omega))
        if isinstance(digits, str):
            raise ArithmeticError(digits)
        kernel = interpolate(omega, values, 60)
        return kernel.poles, [residue * (1 - mpmath.mpf(10) ** -digits) for residue in kernel.residues]

    return method


def test_the_digits_of_each_size_are_those_that_were_planted(one_ladder):
    report = checked(with_digits(lambda size: 60 if size <= 5 else 75 - 4 * size), 60)
    assert report.passed and [size.poles for size in report.sizes] == list(range(1, 21))
    assert [size.digits for size in report.sizes[5:]] == [*range(51, 0, -4), 0, 0]
    assert "keeps 7 digits or more up to 17 poles, and has fewer than 6 at 18" in report.reliance


@pytest.mark.parametrize(
    "later, breaks_at",
    [
        ([50, 50, 44.2], None),
        ([50, 50, 43.8], 8),
        ([50, 47, 38.2], None),
        ([50, 47, 37.8], 8),
        ([50] * 14 + [40], 20),
        ([50, 50, 43, 36, 29, 22, 15, 8, 1], None),  # its guard digits are spent
        ([50] * 14 + [43, 36], None),
        ([50, 45, 40, 35, "overflow"], 10),
        ([50, 45, 40, 35, "the matrix is numerically singular"], None),
        ([50, 45, 40, 35, 30, 25, "overflow"], None),
        ([50, 50, 50, "the matrix is numerically singular"], 9),
    ],
)
def test_which_falls_are_sudden(one_ladder, later, breaks_at):
    digits = [60, 60, 60, 55, 53.5, *later]
    report = checked(with_digits(lambda size: digits[min(size, len(digits)) - 1]), 60, skip="order,scale")
    assert [len(example.omega) for example in refuted(report).values()] == [breaks_at] * bool(breaks_at)
    assert report.passed == (breaks_at is None)


@pytest.mark.parametrize("method", LATE, ids=lambda method: method.__name__)
def test_a_late_mistake_fails_at_its_smallest_size(method):
    report = checked(method)
    (example,) = refuted(report).values()
    assert not report.passed and len(example.omega) == LATE[method] and f"breaks at {LATE[method]}" in str(report)
    with pytest.raises(AssertionError):
        exec(example.snippet.replace("as method", "as wrong"), {"method": method})
    exec(example.snippet.replace("as method", "as wrong"), {"method": pencil})


def test_a_crash_breaks_the_count_unless_it_lies_past_the_sizes_relied_on():
    report = checked(at_most(7))
    assert list(refuted(report)) == ["count"] and "with 8 it raised ValueError" in refuted(report)["count"].fault
    assert (report.sizes[7].digits, report.sizes[6].failure) == (0, None) and "ValueError" in report.sizes[7].failure
    assert checked(at_most(7), poles=7).passed and not checked(at_most(7), poles=8).passed
    assert checked(at_most(2), poles=2).passed
    assert [law.name for law in checked(at_most(1), poles=1).laws if law.is_skipped] == ["interlacing"]


def test_one_problem_in_seven_is_enough():
    calls = iter(range(10**6))
    method = lambda omega, values: None if len(omega) == 9 and next(calls) == 3 else pencil(omega, values)  # noqa: E731
    report = checked(method)
    assert len(refuted(report)["count"].omega) == 9 and report.sizes[8].digits > 10


def test_the_linear_system_passes_until_it_is_relied_on():
    assert checked(linear_system).passed and checked(linear_system, poles=6).passed
    sizes = [len(example.omega) for example in refuted(checked(linear_system, poles=12)).values()]
    assert 7 <= min(sizes) <= 8
    assert checked(pencil, poles=12).laws[0].sizes_judged == tuple(range(1, 13))


def test_a_hang_fails_and_a_slow_method_does_not(one_ladder):
    def waiting(seconds):
        return lambda omega, values: time.sleep(seconds.get(len(omega), 0)) or pencil(omega, values)

    assert "gave no answer" in refuted(checked(waiting({7: 60}), time_limit=2))["count"].fault
    slow = checked(waiting({6: 0.1, 7: 60}), time_limit=2)
    assert slow.passed and {size.digits for size in slow.sizes[6:]} == {None} and "too slow" in slow.reliance


def test_pytest_sees_the_fall():
    cases = {case.id: case.values for case in parametrize_with_laws([at_most(5)], examples=1).mark.args[1]}
    method, law = cases["method-count"]
    with pytest.raises(AssertionError, match="with 6 it raised"):
        law(method)


def test_a_skipped_law_is_named_and_its_problems_are_spared():
    def sorted_only(omega, values):
        return pencil(np.sort(omega), values)

    report = checked(sorted_only, skip=["order"], poles=7)
    assert report.passed and not report.laws[9].holds and report.laws[9].verdict == "skipped"
    assert "passes all 10 laws that it promises" in str(report)
    marks = [case.marks for case in parametrize_with_laws([pencil], skip="mass").mark.args[1]]
    assert list(map(len, marks)) == [0] * 6 + [1] + [0] * 4


def test_skipping_the_count_passes_nothing_untried():
    report = checked(at_most(2), skip="count")
    assert not report.passed and not refuted(report)


@pytest.mark.parametrize(
    "options",
    [
        {"poles": 0},
        {"poles": 21},
        {"poles": 5, "fitter": True},
        {"tol": 0.1},
        {"tol": 1, "fitter": True},
        {"tol": "-1", "fitter": True},
        {"skip": "noise"},
        {"skip": 3},
        {"skip": "answer,real,stable,passive,relaxation,accuracy,order,scale,noise", "fitter": True},
    ],
)
def test_options_that_make_no_sense(options):
    with pytest.raises(InputError):
        check_method(pencil, **options)
