"""The three JKD parameters, fitted directly to permeability data, with their covariance."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize

from ..least_squares.float_samples import Complexes, Floats
from ..least_squares.misfit import nonnegative_solution, stacked
from ..least_squares.noise import LEAST_NOISE
from ..least_squares.passive_fit import PassiveFit


class JKDFit(NamedTuple):
    """K = k0/(√(1 + c1·s) + k0·α∞·s/φν), in the units of the float samples."""

    k0: float
    alpha_inf: float
    c1: float
    #: Rows for ln k0, α∞ and ln c1, such that the covariance is spread·spreadᵀ for a noise level of 1.
    spread: Floats
    #: The noise level that the residuals imply.
    misfit: float
    #: K at some frequencies, and its derivatives there in the three unknowns.
    values: Callable[[Floats], Complexes]
    slopes: Callable[[Floats], Complexes]


def fit_jkd(passive: PassiveFit, phi_nu: float) -> JKDFit:
    s, values, weights = -1j * passive.floats.omega, passive.floats.values, passive.weights

    def model(unknowns: Floats, omega: Floats = passive.floats.omega) -> tuple[Complexes, Complexes]:
        """K and its derivatives, through 1/K = √(1 + c1·s)/k0 + α∞·s/φν."""
        s, (k0, c1) = -1j * omega, np.exp(unknowns[::2])
        root = np.sqrt(1 + c1 * s)
        fitted = 1 / (root / k0 + unknowns[1] * s / phi_nu)
        return fitted, np.column_stack([root / k0, -s / phi_nu, -c1 * s / (2 * k0 * root)]) * fitted[:, None] ** 2

    def residuals(unknowns: Floats) -> Floats:
        return stacked((model(unknowns)[0] - values) * weights)

    def jacobian(unknowns: Floats) -> Floats:
        return stacked(model(unknowns)[1] * weights[:, None])

    def start(log_c1: float) -> Floats:
        """For a given c1, 1/K is linear in 1/k0 and α∞ − 1."""
        columns = np.column_stack([np.sqrt(1 + math.exp(log_c1) * s), s / phi_nu]) * values[:, None]
        inverse, excess = nonnegative_solution(stacked(columns), stacked(1 - columns[:, 1]))
        return np.array([-math.log(max(inverse, 1e-60)), 1 + excess, log_c1])

    span = -math.log(passive.misfit.highest) - 14, -math.log(passive.misfit.lowest) + 14
    first = min(map(start, np.arange(span[0] + 0.5, span[1], 0.5)), key=lambda x: float(np.sum(residuals(x) ** 2)))
    limits = [-150, 1, span[0]], [150, np.inf, span[1]]
    tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": None}
    best = optimize.least_squares(residuals, first, jacobian, bounds=limits, x_scale="jac", max_nfev=500, **tight).x

    squares, degrees = float(np.sum(residuals(best) ** 2)), 2 * len(s) - 3
    misfit = max(math.sqrt(2 * squares / degrees), LEAST_NOISE)
    slopes = jacobian(best)
    norms = np.linalg.norm(slopes, axis=0)
    _, singular, right = np.linalg.svd(slopes / norms, full_matrices=False)
    spread = right.T / np.maximum(singular, 1e-16) / norms[:, None] / math.sqrt(2)
    return JKDFit(
        math.exp(best[0]),
        float(best[1]),
        math.exp(best[2]),
        spread,
        misfit,
        lambda omega: model(best, omega)[0],
        lambda omega: model(best, omega)[1],
    )
