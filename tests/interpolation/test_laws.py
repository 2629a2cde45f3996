"""Our methods under the laws that we ship; and against the oracles, on problems too hard for those laws."""

from fractions import Fraction
from itertools import pairwise

import flint
import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import IS_THOROUGH, close, decades, exact_value, jkd_samples, measures, media, node_sets, real

from precise_stieltjes import JKD, approximate, fit, interpolate
from precise_stieltjes.laws import check_method
from precise_stieltjes.laws.strategies import hard_problems

SLACK = mpmath.mpf(10) ** -29


@pytest.mark.parametrize("dps", ["float64", 60])
@pytest.mark.parametrize("method", ["certified", "pade", "tikhonov"])
def test_our_methods_obey_the_laws(method, dps, monkeypatch):
    monkeypatch.setattr("precise_stieltjes.laws.interpolators.hard_problems", lambda: hard_problems()[:3])
    monkeypatch.setattr("precise_stieltjes.laws.ladder._LADDERS", 7 if IS_THOROUGH else 1)
    if dps == 60 and method != "certified" and not IS_THOROUGH:  # their cost grows as the cube of the size
        monkeypatch.setattr("precise_stieltjes.laws.ladder.LARGEST_SIZE", 10)

    def ours(omega, values):
        if method == "certified":
            return interpolate(omega, values, digits=60)
        return fit(omega, values, method=method, dps=dps, gamma=0 if method == "tikhonov" else None, exact=True)

    report = check_method(ours, dps, examples=1000 if IS_THOROUGH else 15)
    assert report.passed, report
    assert report.excess_digits == 0 if method == "certified" else report.excess_digits > 8


@given(media, node_sets(), decades(-40, 40), decades(-40, 40))
def test_jkd_is_interpolated_by_relaxations_in_any_units(constants, nodes, unit, size):
    omega, values = [w * unit for w in nodes], jkd_samples(constants, nodes, size)
    kernel = interpolate(omega, values)
    terms = list(zip(kernel.poles, kernel.residues, strict=True))
    assert len(terms) == len(omega) and sum(kernel.residues) <= (1 + SLACK) * real(unit * size)
    assert close([sum(r / (-1j * real(w) - p) for p, r in terms) for w in omega], values, 30)


@given(media, node_sets(least=2))
def test_poles_and_zeros_interlace(constants, omega):
    kernel = interpolate(omega, jkd_samples(constants, omega), digits=90)
    zeros = kernel.dual().poles
    assert all(slow > zero > fast for (slow, fast), zero in zip(pairwise(kernel.poles), zeros, strict=True))
    for zero in zeros:
        assert kernel(zero * (1 - mpmath.mpf(10) ** -80)) * kernel(zero * (1 + mpmath.mpf(10) ** -80)) < 0


@pytest.mark.quick
@given(measures(), node_sets(least=8, most=9), st.sampled_from([0, Fraction(3, 7)]), st.sampled_from([0, 5]))
def test_a_kernel_is_recovered_exactly_from_enough_samples(measure, omega, constant, at_zero):
    kernel = interpolate(omega, [exact_value(measure, w, constant, at_zero) for w in omega])
    rates = sorted(measure)
    assert close(kernel.poles, [-t for t in rates], 33)
    assert close(kernel.residues, [measure[t] for t in rates], 33)
    assert close([kernel.constant, kernel.residue_at_zero], [constant, at_zero], 33)


@given(media, node_sets(most=5))
def test_the_three_routes_agree(constants, omega):
    values = jkd_samples(constants, omega)
    certified = interpolate(omega, values)
    for other in (fit(omega, values, method="pade", dps=250), fit(omega, values, method="tikhonov", gamma=0, dps=250)):
        assert close(other.poles + other.residues, certified.poles + certified.residues, 33)


@given(media, node_sets(most=4), st.sampled_from([3, 15, 500]))
def test_the_callers_precision_is_neither_used_nor_changed(constants, omega, dps):
    values, model = jkd_samples(constants, omega), JKD.from_constants(*constants)

    def everything():
        kernel = interpolate(omega, values)
        derived = kernel(2j), kernel.moments(3), kernel.weights, kernel.dual(), kernel.impulse_response(1)
        optimal = approximate(model, (1, 30), 2)
        return kernel, derived, fit(omega, values, method="pade"), model.R(1j), optimal, optimal.evidence

    expected, saved = everything(), flint.ctx.prec
    with mpmath.workdps(dps):
        flint.ctx.prec = 2 + dps
        try:
            found = everything()
            assert (mpmath.mp.dps, flint.ctx.prec) == (dps, 2 + dps)
        finally:
            flint.ctx.prec = saved
    assert found == expected
