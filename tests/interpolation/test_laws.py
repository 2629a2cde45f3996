"""Properties of the interpolant, over random media, measures and nodes."""

from fractions import Fraction
from itertools import pairwise

import flint
import mpmath
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import close, decades, exact_value, jkd_p, measures, media, node_sets, real

from precise_stieltjes import JKD, approximate, fit, interpolate

SLACK = mpmath.mpf(10) ** -29


def jkd_samples(constants, omega):
    with mpmath.workdps(400):
        return [jkd_p(-1j * real(w), *constants) for w in omega]


@given(media, node_sets())
def test_poles_are_simple_and_left_of_the_support_and_residues_positive(constants, omega):
    kernel = interpolate(omega, jkd_samples(constants, omega))
    c1, c2 = map(real, constants)
    assert len(kernel.poles) == len(omega)
    assert kernel.poles[0] <= -(1 - SLACK) * 2 / (c1 + mpmath.sqrt(c1**2 + 4 * c2**2))
    assert all(slow > fast for slow, fast in pairwise(kernel.poles))
    assert min(kernel.residues) > 0
    assert sum(kernel.residues) <= 1 + SLACK


@given(media, node_sets())
def test_the_interpolation_conditions_hold(constants, omega):
    values = jkd_samples(constants, omega)
    kernel = interpolate(omega, values)
    terms = list(zip(kernel.poles, kernel.residues, strict=True))
    assert close([sum(r / (-1j * real(w) - p) for p, r in terms) for w in omega], values, 30)


@given(media, node_sets(least=2))
def test_poles_and_zeros_interlace(constants, omega):
    kernel = interpolate(omega, jkd_samples(constants, omega), digits=90)
    zeros = kernel.dual().poles
    assert all(slow > zero > fast for (slow, fast), zero in zip(pairwise(kernel.poles), zeros, strict=True))
    for zero in zeros:
        assert kernel(zero * (1 - mpmath.mpf(10) ** -80)) * kernel(zero * (1 + mpmath.mpf(10) ** -80)) < 0


@given(media)
def test_the_measure_g_has_unit_mass(constants):
    measure = JKD.from_constants(*constants).measure("G")
    c1 = real(constants[0])
    reach = 25 + int(abs(mpmath.log(c1 / real(constants[1]))))
    # u = C₁/(1 + e^{−2x}) spreads the peaks at both ends, and the trapezoid rule then converges geometrically.
    shares = [1 / (1 + mpmath.exp(-mpmath.mpf(k))) for k in range(-2 * reach, 2 * reach)]
    mass = sum(measure.density(c1 * x) * c1 * x * (1 - x) for x in shares)
    assert close(mass + measure.atoms[0][1], 1, 7)


@given(measures(), node_sets(least=8, most=9), st.sampled_from([0, Fraction(3, 7)]), st.sampled_from([0, 5]))
def test_a_kernel_is_recovered_exactly_from_enough_samples(measure, omega, constant, at_zero):
    kernel = interpolate(omega, [exact_value(measure, w, constant, at_zero) for w in omega])
    rates = sorted(measure)
    assert close(kernel.poles, [-t for t in rates], 33)
    assert close(kernel.residues, [measure[t] for t in rates], 33)
    assert close([kernel.constant, kernel.residue_at_zero], [constant, at_zero], 33)


@given(measures(), st.data())
def test_m_poles_are_recovered_from_m_samples(measure, data):
    omega = data.draw(node_sets(len(measure), len(measure)))
    assert close(interpolate(omega, [exact_value(measure, w) for w in omega]).poles, [-t for t in sorted(measure)], 33)


@given(measures(least=4, most=8), node_sets(most=3))
def test_the_interpolant_never_exceeds_the_mass_or_the_static_value(measure, omega):
    kernel = interpolate(omega, [exact_value(measure, w) for w in omega])
    assert sum(kernel.residues) <= real(sum(measure.values())) * (1 + SLACK)
    assert kernel(0) <= real(sum(r / t for t, r in measure.items())) * (1 + SLACK)


@given(media, node_sets(most=5))
def test_the_three_routes_agree(constants, omega):
    values = jkd_samples(constants, omega)
    certified = interpolate(omega, values)
    for other in (fit(omega, values, method="pade", dps=250), fit(omega, values, method="tikhonov", gamma=0, dps=250)):
        assert close(other.poles + other.residues, certified.poles + certified.residues, 33)


@given(media, node_sets(), st.randoms())
def test_the_order_of_the_nodes_changes_nothing(constants, omega, generator):
    shuffled = generator.sample(omega, len(omega))
    assert interpolate(omega, jkd_samples(constants, omega)) == interpolate(shuffled, jkd_samples(constants, shuffled))


@given(measures(least=5, most=7), node_sets(most=4), decades(-40, 40), decades(-40, 40))
def test_rescaling_only_rescales(measure, omega, rate, size):
    values = [exact_value(measure, w) for w in omega]
    plain = interpolate(omega, values)
    scaled = interpolate([w * rate for w in omega], [sympy.Rational(size) * value for value in values])
    assert close(scaled.poles, [p * real(rate) for p in plain.poles], 33)
    assert close(scaled.residues, [r * real(rate * size) for r in plain.residues], 33)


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
