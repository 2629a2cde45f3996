"""The range of a linear quantity over all positive measures that fit within the noise, on a grid of poles."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

from ..least_squares.float_samples import Floats
from ..least_squares.misfit import atoms, nonnegative_solution
from ..least_squares.noise import Noise
from ..least_squares.passive_fit import PassiveFit

_PER_DECADE = 24
#: With less noise than this, float64 no longer finds the extremes, and the ranges would come out too narrow.
_LEAST_NOISE = 1e-8


class NoisyRange:
    def __init__(self, fit: PassiveFit, per_decade: int = _PER_DECADE) -> None:
        misfit, optimum = fit.misfit, fit.optimum
        self.noise = fit.noise
        if fit.noise.level < _LEAST_NOISE:
            self.noise = Noise(_LEAST_NOISE, "the limit of this method in float64; the data are better")
        # With little noise the poles of the optimum are pinned far more finely than the grid.
        offsets = 0.1 * 0.25 ** np.arange(max(0, math.ceil(-math.log10(self.noise.level)) - 2))
        near = np.outer(optimum.rates[optimum.is_pole], np.exp([0, *offsets, *-offsets])).ravel()
        self.rates = np.unique(np.concatenate([misfit.ends, misfit.grid(per_decade), near]))
        columns = misfit.columns(self.rates)
        self._norms = np.linalg.norm(columns, axis=0)
        # The columns span few dimensions, and only those need be kept.
        left, singular, _ = np.linalg.svd(columns / self._norms, full_matrices=False)
        basis = left[:, singular > 1e-15 * singular[0]]
        self._columns, self._target = basis.T @ (columns / self._norms), basis.T @ misfit.target
        self._best = nonnegative_solution(self._columns, self._target)
        spare = self.noise.greatest_squares(misfit.rows) - optimum.squares
        self._allowed = self._squares(self._best) + spare

    def box(self, omega: float) -> tuple[tuple[float, float], tuple[float, float]]:
        """The ranges of the real and of the imaginary part."""
        values = atoms(np.array([omega]), self.rates)[0]
        real, imag = ((self.extreme(part, -1), self.extreme(part, 1)) for part in (values.real, values.imag))
        return real, imag

    def extreme(self, quantity: Floats, direction: int) -> float:
        """The least (−1) or greatest (+1) of Σ mass·quantity, for a quantity ≥ 0 given at each rate.

        One more row pulls the sum toward a goal. Every goal gives a point of the trade-off between the sum and the
        misfit, so it remains to find the goal at which the misfit has used up the noise.
        """
        row = quantity / self._norms
        centre = float(row @ self._best)
        unit = max(centre, self.noise.level * float(np.median(row)))
        matrix = np.vstack([self._columns, row / unit])

        matrix_norms, used = np.linalg.norm(matrix, axis=0), self._best > 0

        @cache
        def pulled(log_distance: float) -> Floats:
            target = np.append(self._target, centre / unit + direction * math.exp(log_distance))
            return np.asarray(_warm_solution(matrix / matrix_norms, target, used) / matrix_norms)

        def excess(log_distance: float) -> float:
            return math.log(max(self._squares(pulled(log_distance)), 1e-300) / self._allowed)

        near = far = math.log(self.noise.level)
        while excess(near) > 0 and near > -40:
            near, far = near - 2, near
        while excess(far) <= 0:
            if direction < 0 and (far > 20 or row @ pulled(far) <= 0):
                return 0.0
            near, far = far, far + 2
        crossing = optimize.brentq(excess, near, far, xtol=0.01) + 0.02 if excess(near) <= 0 else far
        return float(row @ pulled(crossing))

    def _squares(self, masses: Floats) -> float:
        residual = self._columns @ masses - self._target
        return float(residual @ residual)


def _warm_solution(matrix: Floats, target: Floats, used: NDArray[np.bool_]) -> Floats:
    """Non-negative least squares from the columns in `used`, which it updates, adding where the gradient peaks."""
    masses, least = np.zeros(len(used)), math.inf
    candidates = used.copy()
    while True:
        trial = np.zeros(len(used))
        if candidates.any():
            trial[candidates] = nonnegative_solution(matrix[:, candidates], target)
        residual = target - matrix @ trial
        if not residual @ residual < least * (1 - 1e-6):
            return masses
        masses, least, used[:] = trial, float(residual @ residual), trial > 0
        gradient = np.pad(residual @ matrix, 1)
        is_peak = (gradient[1:-1] > 0) & (gradient[1:-1] >= np.maximum(gradient[:-2], gradient[2:]))
        candidates = is_peak | (np.convolve(used, [1, 1, 1], "same") > 0)
