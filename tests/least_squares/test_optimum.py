import numpy as np
import pytest
from oracles import bone_k, with_noise
from scipy.optimize import nnls

from precise_stieltjes import fit


def best_on_a_grid(omega, values):
    rates = np.geomspace(omega.min() / 1e4, omega.max() * 1e4, 1500)
    s = -1j * omega[:, None]
    columns = np.hstack([1 / (s + rates), 1 / s, np.ones_like(s)]) / values[:, None]
    matrix = np.vstack([columns.real, columns.imag])
    target = np.repeat([1.0, 0.0], len(omega))
    return nnls(matrix / np.linalg.norm(matrix, axis=0), target, maxiter=10**6)[1] / np.sqrt(len(omega))


@pytest.mark.parametrize(("rows", "sigma"), [(60, 1e-2), (60, 1e-5), (900, 1e-3)])
def test_the_optimum_is_no_worse_than_a_fine_grid(rows, sigma):
    omega = np.geomspace(1, 1e5, rows)
    values = with_noise(bone_k(omega), sigma, 3)
    ratio = fit(omega, values).evidence.optimal_rms_relative_error / best_on_a_grid(omega, values)
    assert 0.99 < ratio < 1 + 1e-4  # the share that the optimality check forgives
