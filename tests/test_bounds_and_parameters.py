from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from oracles import (
    ALPHA,
    BONE,
    C2,
    K0,
    LENGTH,
    bone_k,
    close,
    decades,
    exact_value,
    jkd_p,
    measures,
    media,
    node_sets,
    real,
    with_noise,
)
from scipy.optimize import linprog, minimize
from scipy.stats import chi2

from precise_stieltjes import (
    InputError,
    Medium,
    Tube,
    alpha_inf_from_moments,
    approximate,
    bounds,
    estimate_parameters,
    jkd_from_moments,
    viscous_length_from_moments,
)  # fmt: skip

FLUID = Medium(phi="0.67", viscosity="0.03", fluid_density=1060)


def inside(box, value, slack=0):
    margin = slack * abs(value)
    return (
        box.real[0] - margin <= value.real <= box.real[1] + margin
        and box.imag[0] - margin <= value.imag <= box.imag[1] + margin
    )


@given(measures(most=8), node_sets(most=5), decades(-4, 6))
def test_a_measure_lies_inside_its_exact_bounds(measure, omega, at):
    static = sum(r / t for t, r in measure.items())
    values, truth = [exact_value(measure, w) for w in omega], mpmath.mpmathify(exact_value(measure, at).n(110))
    for found in (bounds(omega, values, at=[at]), bounds([0, *omega], [static, *values], at=[at])):
        assert found.rigorous and inside(found.boxes[0], truth, 1e-40)


@given(media, node_sets(most=4), decades(-4, 6))
def test_jkd_lies_inside_its_exact_bounds_in_either_convention(constants, omega, at):
    for sign in (-1, 1):
        with mpmath.workdps(400):
            values = [jkd_p(sign * 1j * real(w), *constants) for w in omega]
        assert inside(bounds(omega, values, at=[at]).boxes[0], jkd_p(sign * 1j * real(at), *constants), 1e-40)


@pytest.mark.parametrize("omega", [[1], [1, 4], [0, 1, 4]])
@pytest.mark.parametrize("at", [0.3, 2, 11])
def test_the_lens_is_as_sharp_as_a_linear_programme(omega, at):
    values = np.array([complex(jkd_p(-1j * w, 1, 1)) for w in omega])
    rates = np.concatenate([np.geomspace(1e-6, 1e-2, 100), np.geomspace(1e-2, 1e2, 3000), np.geomspace(1e2, 1e6, 100)])
    *known, wanted = (np.hypot(rates, 0 if 0 in omega else 1) / (rates - 1j * w) for w in (*omega, at))
    if 0 in omega:
        known, wanted = np.array(known) * (1 + 1 / rates) ** 0.5, wanted * (1 + 1 / rates) ** 0.5
    equations = np.vstack([np.real(known), np.imag(known)]), np.concatenate([values.real, values.imag])
    box = bounds(omega, values, at=[at]).boxes[0]
    for limits, part in ((box.real, wanted.real), (box.imag, wanted.imag)):
        extremes = [sign * linprog(sign * part, None, None, *equations).fun for sign in (1, -1)]
        assert np.allclose(np.array(limits, float), extremes, rtol=0, atol=0.01 * float(limits[1] - limits[0]))


def test_the_noisy_range_is_that_of_a_general_optimiser():
    omega, sigma = np.geomspace(0.1, 10, 6), 0.02
    values = with_noise(1 / np.sqrt(1 - 1j * omega), sigma, 0)
    rates = np.geomspace(1e-3, 1e3, 70)
    columns = np.hypot(rates, 1) / (rates - 1j * omega[:, None]) / values[:, None]
    wanted = (np.hypot(rates, 1) / (rates - 2j)).real
    constraint = {
        "type": "ineq",
        "fun": lambda x: 1 - np.sum(np.abs(columns @ x - 1) ** 2) / (sigma**2 / 2 * chi2.ppf(0.95, 12)),
    }
    extremes = [
        sign
        * minimize(
            lambda x, c=sign * wanted: (c @ x, c),
            np.full(70, 0.01),
            jac=True,
            bounds=[(0, None)] * 70,
            constraints=constraint,
            options={"maxiter": 999, "ftol": 1e-10},
        ).fun
        for sign in (1, -1)
    ]
    found = bounds(omega, values, at=[2], noise=sigma)
    assert not found.rigorous and np.allclose(
        np.array(found.boxes[0].real, float), extremes, atol=0.03 * np.ptp(extremes), rtol=0
    )


def test_the_uncertainties_cover_the_truth():
    omega, hits = np.geomspace(1, 1e7, 40), []
    for seed in range(30):
        values = with_noise(bone_k(omega), 1e-3, seed)
        found = estimate_parameters(omega, values, medium=FLUID, noise=1e-3)
        scores = [
            abs(found.jkd[name].value - true) / found.jkd[name].uncertainty
            for name, true in (("k0", K0), ("alpha_inf", ALPHA), ("viscous_length", LENGTH))
        ]
        is_inside = inside(bounds(omega, values, at=[777], noise=1e-3).boxes[0], bone_k(777))
        hits.append(
            [
                is_inside,
                1.08 <= found.alpha_inf_upper_bound < 1.3,
                found.k0_lower_bound <= K0,
                *(score < 2 for score in scores),
                scores[1] > 0.1,
            ]
        )
    assert np.all(np.mean(hits, axis=0)[:-1] >= 0.9)
    assert np.mean(hits, axis=0)[-1] > 0.7, "the uncertainty is too wide"


@pytest.mark.parametrize(("omega", "bound"), [(np.linspace(1, 51, 10), 15.7), (np.geomspace(1, 4e6, 20), 1.21)])
def test_the_bound_on_alpha_from_exact_data(omega, bound):
    found = estimate_parameters(omega, [jkd_p(-1j * mpmath.mpf(w)) * real(K0 / C2) for w in omega], medium=FLUID)
    assert found.rigorous and found.alpha_inf_upper_bound == pytest.approx(bound, rel=5e-3)
    assert 0.99 * K0 < found.k0_lower_bound <= K0


@pytest.mark.parametrize("digits", [7, 9, 12, 14, 17])
def test_the_bounds_hold_for_data_more_precise_than_the_solver(digits):
    omega = np.geomspace(1e4, 1e8, 40)
    values = [complex(f"{f.real:.{digits}g}+{f.imag:.{digits}g}j") for f in bone_k(omega)]
    noise = 1e-16 if digits == 17 else None  # these are Stieltjes as they stand, and would be taken as exact
    found, at = estimate_parameters(omega, values, medium=FLUID, noise=noise), [10, 1e6, 1e9, 1e11]
    assert 1.08 <= found.alpha_inf_upper_bound < 1.2 and found.k0_lower_bound <= K0
    assert all(map(inside, bounds(omega, values, at=at, noise=noise).boxes, bone_k(at)))


def test_what_the_band_cannot_determine_is_said():
    omega = np.linspace(1, 51, 20)
    found = estimate_parameters(omega, with_noise(bone_k(omega), 2e-2, 0), medium=FLUID)
    assert [estimate.determined for estimate in found.jkd.values()] == [True, False, False]
    assert "does not determine alpha_inf" in found.warnings[0]


def test_a_medium_that_is_not_jkd_is_said_to_be_so():
    omega, tube = np.geomspace(1, 1e5, 30), Tube(FLUID, "1e-3")
    found = estimate_parameters(omega, with_noise(np.array([complex(tube.K(w)) for w in omega]), 1e-4, 0), medium=FLUID)
    assert "JKD does not fit" in found.warnings[-1] and 1 <= found.alpha_inf_upper_bound < 1.05


def test_the_moment_formulas():
    found = jkd_from_moments(approximate(BONE, (1, 51), 10, spacing="equal").moments(3), FLUID)
    assert close([found.alpha_inf, found.viscous_length], ["1.0803", "1.0003e-5"], 4)
    assert close(alpha_inf_from_moments(["0.3986866e-3", "0.3602968e-4"], "0.2448054e3"), ALPHA, 6)
    assert close(
        viscous_length_from_moments(["0.3986866e-3", "0.3602968e-4"], replace(FLUID, k0=K0, alpha_inf=ALPHA)), LENGTH, 6
    )
    with pytest.raises(InputError, match="no JKD medium"):
        jkd_from_moments([1, 1, Fraction(1, 2)], FLUID)
