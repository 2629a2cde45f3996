"""The optimal passive fit of some samples, and the kernels that come from it. It computes in float64."""

import math

import numpy as np

from ..arithmetic.caching import cached_property
from ..arithmetic.precision import working_bits
from ..errors import InputError
from ..kernel import FLOAT64_DIGITS, Kernel, annotated
from ..quantities import QUANTITIES
from .float_samples import Complexes, Floats, FloatSamples
from .misfit import Measure, Misfit
from .noise import SIGNIFICANT, SMOOTH, Noise, Norm, Shares, estimated, is_bias_telling, noise_of, rms, scatter
from .optimum import MANY_POLES, OPTIMAL, optimal_measure
from .reduction import descent, down_to, drawn_in, leap, smallest, with_ends_for_far_poles

#: Removing poles may raise the RMS residual by this factor at most, unless the noise is known to be larger.
_MOST_RISE = 1.1
#: No noise makes a sample greater than the truth by the inverse of this; and so a wild row cannot take over the fit.
_LEAST_SHARE = 0.4
_MOST_WEIGHINGS, _SETTLED = 6, 0.01
_EQUAL = Shares()
#: The greatest error of a fit is taken to be under so many times its RMS.
_CREST = 5


class PassiveFit:
    optimum: Measure

    def __init__(
        self, floats: FloatSamples, stated: Noise | None = None, shares: Shares = _EQUAL, fastest: float = np.inf
    ) -> None:
        """`fastest` caps the rates, in the floats' unit."""
        self.stated, self._fastest, self._shares = stated, fastest, shares
        self.floats, samples = floats, floats.samples
        self._ends = floats.ends(is_capped=fastest < np.inf)
        self._keep_ends = QUANTITIES[samples.quantity].has_known_parts
        self._fit_for(np.abs(floats.values), "|sample|")
        if self._is_pulled_low():
            self._weigh_by_the_fit()
        optimum = self.optimum
        # A few terms may be fitting rounding errors alone. Among many that hardly shows, and would take long to find.
        if optimum.squares < 1e8 * self.misfit.rounding and optimum.poles <= 2 * MANY_POLES:
            self.optimum = smallest(self.misfit, optimum, lambda _: optimum.squares + self.misfit.rounding)
        self.noise = noise_of(self.optimum.squares, self.optimum.parameters, len(samples), stated, samples.rounding)
        self.estimated_noise = estimated(self.optimum.squares, self.optimum.parameters, len(samples))
        #: The noise level that the user gave, if it was not too small; else 0.
        self.stated_level = self.noise.level if stated and not self.noise.refused else 0.0

    def _fit_for(self, sizes: Floats, name: str) -> None:
        #: Those of the true values, as far as they are known.
        self.sizes = sizes
        self.norm = Norm(self._shares.weights(self.floats.values, sizes), name)
        self.misfit = self.misfit_with(self.weights)
        self.optimum, self.gap = optimal_measure(self.misfit)
        if not len(self.optimum.rates):
            raise InputError(
                "No Stieltjes function fits these data better than zero does: their real parts are negative. "
                "Check the signs and the columns."
            )

    def _is_pulled_low(self) -> bool:
        residuals = self.residuals()[np.argsort(self.floats.omega, kind="stable")]
        level, stated = rms(residuals), self.stated.level if self.stated else 0
        is_noise = level < max(SMOOTH * scatter(residuals), 2 * stated)
        return bool(np.any(self._shares.proportional)) and is_noise and is_bias_telling(level, len(residuals))

    def _weigh_by_the_fit(self) -> None:
        least = _LEAST_SHARE * np.abs(self.floats.values)
        for _ in range(_MOST_WEIGHINGS):
            fitted, before = np.abs(self.optimum(self.floats.omega)), self.sizes
            name = "|best fit|" if np.all(fitted >= least) else f"max(|best fit|, {_LEAST_SHARE}·|sample|)"
            self._fit_for(np.maximum(fitted, least), name)
            if np.abs(self.sizes / before - 1).max() < _SETTLED:
                break

    @property
    def weights(self) -> Floats:
        return self.norm.weights

    def residuals(self) -> Complexes:
        """Of the best fit, over the sizes."""
        return np.asarray((self.optimum(self.floats.omega) - self.floats.values) / self.sizes)

    @property
    def is_optimal(self) -> bool:
        return self.gap < OPTIMAL

    def misfit_with(self, weights: Floats) -> Misfit:
        return Misfit(self.floats.omega, self.floats.values, weights, ends=self._ends, fastest=self._fastest)

    def errors(self, measure: Measure) -> Floats:
        return np.abs(measure(self.floats.omega) / self.floats.values - 1)

    def rms(self, measure: Measure) -> float:
        return rms(self.errors(measure))

    @cached_property
    def justified(self) -> Measure:
        """The fewest poles that lose only noise: χ² may rise by the 1 expected of each parameter removed, or by 4."""
        best, variance = self.optimum, self.noise.variance
        most = self.noise.greatest_squares(self.misfit.rows)
        if not self.stated_level:
            most = min(most, best.squares * _MOST_RISE**2 + self.misfit.rounding)

        def goal_for(parameters: int) -> float:
            return min(most, best.squares + variance * max(4, best.parameters - parameters))

        measure = smallest(self.misfit, best, goal_for, keep_ends=self._keep_ends)
        # Many responses have a constant, so it takes three standard deviations to prefer a far pole.
        measure = with_ends_for_far_poles(self.misfit, measure, min(most, measure.squares + SIGNIFICANT * variance))
        return drawn_in(self.misfit, measure, min(variance, most - measure.squares))

    def with_poles(self, count: int) -> Measure:
        start = self.optimum
        if start.poles > max(count, MANY_POLES):
            # A leap only spares steps, so it stops well short of the count, and the descent polishes the rest.
            start = leap(self.misfit, start, math.inf, fewest=count + 8)
        return down_to(self.misfit, start, count) or self.optimum

    def within(self, tolerance: float) -> Measure:
        """The fewest poles with every sample's error under the tolerance; the optimum if none has that."""
        start = leap(self.misfit, self.optimum, self.misfit.rows * (tolerance / _CREST) ** 2)
        chosen = start = start if self.errors(start).max() <= tolerance else self.optimum
        for measure in descent(self.misfit, start):
            if self.rms(measure) > tolerance:
                break
            chosen = measure if self.errors(measure).max() <= tolerance else chosen
        return chosen

    def kernel(self, measure: Measure) -> Kernel:
        with working_bits(128):
            return annotated(measure.kernel(self.floats.units(), FLOAT64_DIGITS), method="least-squares")
