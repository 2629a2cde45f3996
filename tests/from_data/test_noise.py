"""Noise is relative to the true value, and a certificate says which distance it was shown for."""

import re
from pathlib import Path

import numpy as np
import pytest
from oracles import IS_THOROUGH, inside, with_noise
from trials.tensors import families
from trials.tensors import with_noise as with_noisy_entries

from precise_stieltjes import bounds, check, fit, fit_tensor, read_samples
from precise_stieltjes.from_data.preparation import as_samples
from precise_stieltjes.from_data.reading import Reading

OMEGA = np.geomspace(0.1, 300, 800)
TRUTH = np.log(2 - 1j * OMEGA) / (1 - 1j * OMEGA)


@pytest.mark.parametrize("sigma", [0.05, 0.15, 0.3])
def test_much_noise_does_not_pull_a_fit_low(sigma):
    """Weights from the samples would lower it by about σ²; the mean of 800 rows varies by σ/40."""
    data = with_noise(TRUTH, sigma, 0)
    shift = np.mean(fit(OMEGA, data, noise=sigma)(-1j * OMEGA) / TRUTH).real - np.mean(data / TRUTH).real
    assert abs(shift) < sigma**2 / 5
    found = check(OMEGA, data, noise=sigma)
    assert found.within_noise and abs(found.noise / sigma - 1) < 0.06 and not found.warnings


@pytest.mark.parametrize("rows", [1, 30])
def test_the_truth_is_within_the_distance_nineteen_times_in_twenty(rows):
    """Of the draws within the 95% quantile of χ², hardly any may be lost through the estimate of the sizes."""
    from scipy.stats import chi2

    omega, truth, lost, count = OMEGA[:: len(OMEGA) // rows][:rows], TRUTH[:: len(OMEGA) // rows][:rows], 0, 60
    for seed in range(count):
        data = with_noise(truth, 0.3, seed)
        reading = Reading(as_samples(omega, data, None), 0.3)
        distance = np.linalg.norm(reading.allowed.norm.weights * (truth - data)) / float(reading.floats.value_unit)
        is_usual = np.sum(np.abs(data / truth - 1) ** 2) < 0.3**2 * chi2.ppf(0.95, 2 * rows) / 2
        lost += bool(is_usual and distance > reading.allowed.radius and not reading.samples.conjugated)
    assert lost <= count // 20


@pytest.mark.parametrize("seed", range(20 if IS_THOROUGH else 2))
def test_a_box_holds_the_truth_under_much_noise(seed):
    found = bounds(OMEGA, with_noise(TRUTH, 0.25, seed), at=[OMEGA[400]], noise=0.25)
    assert inside(found.boxes[0], TRUTH[400]) or not found.within_noise


@pytest.mark.parametrize("sigma, size", [(1e-3, "|sample|"), (0.1, "|best fit|")])
def test_a_certificate_states_its_distance(sigma, size):
    """The quantile of χ² for 1,600 degrees is 1694.2."""
    note = bounds(OMEGA, with_noise(TRUTH, sigma, 3), at=[1], noise=sigma).notes[-1]
    stated = re.search(rf"RMS of \|f − sample\|/{re.escape(size)} is at most (\S+)\.$", note)
    assert float(stated[1]) / sigma == pytest.approx((1694.2 / 1600) ** 0.5, rel=2e-3)


@pytest.mark.parametrize("heading", ["relative error", "sigma"])
def test_a_column_of_uncertainty_is_relative_to_the_truth_or_absolute(heading, tmp_path):
    data = with_noise(TRUTH, 0.25, 1)
    column = np.full(len(OMEGA), 0.25) if "relative" in heading else 0.25 * abs(TRUTH)
    path = Path(tmp_path, "data.csv")
    np.savetxt(
        path, np.c_[OMEGA, data.real, data.imag, column], delimiter=",", header=f"omega,Re,Im,{heading}", comments=""
    )
    kernel = fit(read_samples(path))
    assert abs(np.mean(kernel(-1j * OMEGA) / TRUTH).real - np.mean(data / TRUTH).real) < 0.01


def test_much_noise_does_not_pull_a_tensor_low():
    omega = np.geomspace(0.3, 300, 300)
    truth = families(omega)[:, :2, :2]
    data = with_noisy_entries(truth, 0.2)
    fitted = fit_tensor(omega, data, noise=0.2)(-1j * omega)
    assert all(abs(np.mean((fitted - data)[:, i, i] / truth[:, i, i]).real) < 0.012 for i in (0, 1))
