"""Lawson's iteration over passive kernels alone, with no rate above a cap. It computes in float64."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from flint import arb

from ...arithmetic.precision import working_bits
from ...kernel import Kernel
from ...least_squares.float_samples import Floats, Units
from ...least_squares.misfit import Measure, Misfit
from ...least_squares.optimum import optimal_measure, refined
from ...least_squares.reduction import down_to
from .grid import Grid

_CLOSE_ENOUGH, _MOST_STEPS = 1.005, 200
_LEAST_WEIGHT = 1e-10
#: Keeps a rate under the cap through rounding.
_MARGIN = 1 - 1e-13


class Outcome(NamedTuple):
    measure: Measure
    error: float
    #: Lawson's last weights, which sum to 1.
    weights: Floats


class FloatProblem:
    """Rates are in units of the cap, or without one, of the top of the band."""

    def __init__(self, grid: Grid, cap: arb | None) -> None:
        self.grid, self._is_capped = grid, cap is not None
        with working_bits(grid.bits):
            middle = grid.values[len(grid.values) // 2]
            self._units = Units(rate=(grid.omega[-1] if cap is None else cap).mid(), value=abs(middle).mid())
            self._omega = np.array([float(omega / self._units.rate) for omega in grid.omega])
            self._values = np.array([complex(value / self._units.value) for value in grid.values])
            self._scales = np.array([float(weight * self._units.value) for weight in grid.weights])
        self._even = np.full(len(self._omega), 1 / len(self._omega))

    def _misfit(self, weights: Floats) -> Misfit:
        ends, fastest = ([np.inf], _MARGIN) if self._is_capped else ([], np.inf)
        # A slower pole would hide from the grid, and spoil the kernel between the grid and 0.
        slowest = 3 * self._omega[0] if self.grid.reaches_zero else 0
        scales = self._scales * np.sqrt(weights)
        return Misfit(self._omega, self._values, scales, ends=ends, fastest=fastest, slowest=slowest)

    def _lawson(self, rates: Floats, improved: Callable[[Misfit, Floats, int], Measure]) -> Outcome:
        weights, best = self._even, None
        for step in range(_MOST_STEPS):
            misfit = self._misfit(weights)
            measure = improved(misfit, rates, step)
            rates, errors = measure.rates, np.abs(measure(self._omega) - self._values) * self._scales
            if best is None or errors.max() < best.error:
                best = Outcome(measure, float(errors.max()), weights)
            if best.error**2 < _CLOSE_ENOUGH**2 * measure.squares + 1e4 * misfit.rounding:
                break
            weights = np.maximum(weights * errors / (weights @ errors), _LEAST_WEIGHT)
        assert best is not None
        return best._replace(weights=weights)

    def from_rates(self, rates: Iterable[arb]) -> Outcome:
        with working_bits(64):
            return self._from(np.array([float(rate / self._units.rate) for rate in rates]))

    def _from(self, rates: Floats) -> Outcome:
        return self._lawson(rates, lambda misfit, rates, _: refined(misfit, rates, until=1e-3))

    def with_poles(self, count: int, any_size: Outcome) -> Outcome:
        """Starting from the poles of `of_any_size`, less those that matter least."""
        misfit = self._misfit(self._even)
        start = refined(misfit, any_size.measure.rates)
        return self._from((down_to(misfit, start, count) or start).rates)

    def of_any_size(self) -> Outcome:
        """With any number of poles, which makes each step a convex problem."""

        def improved(misfit: Misfit, rates: Floats, step: int) -> Measure:
            moved = refined(misfit, rates, until=1e-4) if step else None
            if moved and step % 16:
                return moved
            return min(filter(None, (moved, optimal_measure(misfit).measure)), key=lambda measure: measure.squares)

        return self._lawson(np.empty(0), improved)

    def least_squares_rates(self, outcome: Outcome) -> Floats:
        """Of the best measure for the outcome's weights."""
        misfit = self._misfit(outcome.weights)
        found = refined(misfit, outcome.measure.rates, until=1e-9), optimal_measure(misfit).measure
        return min(found, key=lambda measure: measure.squares).rates

    def kernel(self, measure: Measure, digits: int) -> Kernel | None:
        """Of the remainder alone; None if it is zero."""
        with working_bits(self.grid.bits):
            return measure.kernel(self._units, digits) if len(measure.rates) else None
