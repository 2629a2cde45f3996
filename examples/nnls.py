"""A fitter: non-negative least squares on a fixed grid of rates. Its sum is one of relaxations by construction."""

import numpy as np
from scipy.optimize import nnls


def fit_nnls(omega, values, per_decade=12):
    low, high = omega.min() / 100, omega.max() * 100
    rates = np.geomspace(low, high, round(per_decade * np.log10(high / low)))
    # Each row is divided by its sample, so that errors are relative; each column by its norm, so that units drop out.
    terms = 1 / (rates - 1j * omega[:, None]) / values[:, None]
    matrix = np.vstack([terms.real, terms.imag])
    norms = np.linalg.norm(matrix, axis=0)
    wanted = np.concatenate([np.ones(len(omega)), np.zeros(len(omega))])
    residues = nnls(matrix / norms, wanted, maxiter=50 * len(rates))[0] / norms
    return -rates[residues > 0], residues[residues > 0]
