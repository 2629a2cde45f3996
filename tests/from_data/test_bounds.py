import mpmath
import numpy as np
import pytest
from hypothesis import given
from oracles import (
    decades,
    exact_value,
    inside,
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
    bounds,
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
