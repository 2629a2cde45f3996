"""The optimal passive fit of some samples, and the kernels that come from it. It computes in float64."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from flint import acb, arb

from ..arithmetic.exact import Number, counted, decimal_mpf, decimal_text, positive
from ..arithmetic.precision import accurate, to_mpc, working_bits
from ..errors import InputError
from ..evidence import FIGURE_DIGITS, Evidence
from ..from_model.response import ResponseSamples
from ..kernel import FLOAT64_DIGITS, Kernel, with_evidence
from ..samples import Samples
from .float_samples import Floats, FloatSamples
from .misfit import Measure, Misfit
from .noise import LEAST_NOISE, Noise, noise_of
from .optimum import OPTIMAL, optimal_measure
from .reduction import descent, drawn_in, smallest

#: Removing poles may raise the RMS residual by this factor at most, unless the noise is known to be larger.
_MOST_RISE = 1.1


class PassiveFit:
    def __init__(self, samples: Samples, noise: Number | None = None) -> None:
        self.floats = FloatSamples.of(samples)
        stated, shares = stated_noise(samples, noise)
        self.weights = 1 / (np.abs(self.floats.values) * shares)
        self._sum_only = samples.quantity == "permeability"
        self._keep_ends = samples.quantity in ("tortuosity", "density")
        self.misfit = self.misfit_with(self.weights)
        optimum, self.gap = optimal_measure(self.misfit)
        if not len(optimum.rates):
            raise InputError(
                "No passive kernel fits these data better than zero does: their real parts are negative. "
                "Check the signs and the columns."
            )
        self.optimum = optimum
        if optimum.squares < 1e8 * self.misfit.rounding:  # terms may then be fitting rounding errors alone
            self.optimum = smallest(self.misfit, optimum, lambda m: m.squares <= optimum.squares + self.misfit.rounding)
        self.noise = noise_of(self.optimum, len(samples), stated, samples.rounding)
        #: The noise level that the user gave, if it was not too small; else 0.
        self.stated_level = self.noise.level if self.noise is stated else 0.0

    def misfit_with(self, weights: Floats) -> Misfit:
        return Misfit(self.floats.omega, self.floats.values, weights, sum_only=self._sum_only)

    def errors(self, measure: Measure) -> Floats:
        return np.abs(measure(self.floats.omega) / self.floats.values - 1)

    def rms(self, measure: Measure) -> float:
        return math.sqrt(np.mean(self.errors(measure) ** 2))

    def justified(self) -> Measure:
        """The fewest poles that lose only noise: χ² may rise by the 1 expected of each parameter removed, or by 4."""
        best, variance = self.optimum, self.noise.variance
        most = self.noise.greatest_squares(self.misfit.rows)
        if not self.stated_level:
            most = min(most, best.squares * _MOST_RISE**2 + self.misfit.rounding)

        def is_good(measure: Measure) -> bool:
            return measure.squares <= min(most, best.squares + variance * max(4, best.parameters - measure.parameters))

        measure = smallest(self.misfit, best, is_good, keep_ends=self._keep_ends)
        return drawn_in(self.misfit, measure, min(variance, most - measure.squares))

    def with_poles(self, count: int) -> Measure:
        measure = self.optimum
        if measure.poles > count:
            measure = next((m for m in descent(self.misfit, measure) if m.poles <= count), measure)
        return measure

    def within(self, tolerance: float) -> Measure:
        """The fewest poles with every sample's error under the tolerance; the optimum if none has that."""
        chosen = self.optimum
        for measure in descent(self.misfit, self.optimum):
            if self.rms(measure) > tolerance:
                break
            chosen = measure if self.errors(measure).max() <= tolerance else chosen
        return chosen

    def kernel(self, measure: Measure) -> Kernel:
        masses = dict(zip(measure.rates.tolist(), measure.masses.tolist(), strict=True))
        with working_bits(128):
            rate_unit, value_unit = self.floats.omega_unit(), arb(self.floats.value_unit)
            constant, at_zero = masses.pop(math.inf, 0) * value_unit, masses.pop(0, 0) * value_unit * rate_unit
            poles = [-rate * rate_unit for rate in masses]
            residues = [mass * (1 + arb(rate)) * rate_unit * value_unit for rate, mass in masses.items()]
        return Kernel(poles, residues, constant, at_zero, digits=FLOAT64_DIGITS, evidence=self._evidence(measure))

    def _evidence(self, measure: Measure) -> Evidence:
        figure: Callable[[float], Number] = partial(decimal_mpf, digits=FIGURE_DIGITS)
        best = self.rms(self.optimum)
        verdict = "holds" if self.gap < OPTIMAL else "is not met in float64"
        notes = [
            f"The best passive fit has {counted(self.optimum.poles, 'pole')} and the RMS error "
            f"{decimal_text(best, 3)}. "
            "Its optimality "
            f"condition {verdict} (checked: "
            f"one more pole removes a share {decimal_text(self.gap, 2)} of the squared residual).",
            f"The noise is {self.noise}. Least squares computes in float64.",
        ]
        if measure.poles < self.optimum.poles:
            notes.append(
                f"Reducing it to {counted(measure.poles, 'pole')} takes the RMS error to "
                f"{decimal_text(self.rms(measure), 3)}."
            )
        return Evidence(
            method="least-squares",
            noise=figure(self.noise.level),
            noise_source=self.noise.source,
            optimal_rms_relative_error=figure(best),
            optimality_gap=figure(self.gap),
            notes=tuple(notes),
            warnings=self.noise.warnings,
        )


def stated_noise(samples: Samples, noise: Number | None) -> tuple[Noise | None, Floats]:
    """The noise that the user gave, and each sample's share of it."""
    shares = np.ones(len(samples)) if samples.uncertainty is None else np.array(samples.uncertainty)
    level = math.sqrt(np.mean(shares**2))
    if noise is not None:
        given = positive(noise, "noise")
        if given >= 1:
            raise InputError(f"noise is {noise}; give it as a fraction below 1, such as 0.01 for 1%.")
        stated = Noise(float(arb(given)), "the value stated")
        return max(stated, Noise(LEAST_NOISE, "the limit of float64")), shares / level
    return None if samples.uncertainty is None else Noise(level, "the uncertainty column"), shares / level


def fit_response(source: ResponseSamples) -> list[Kernel]:
    """The least-squares kernels of a model's remainder, from the most poles that help down to one."""

    def value(index: int) -> acb:
        return accurate(lambda: source.enclose(index)[1], 20, "evaluate the model")

    samples = Samples.of(source.frequencies, [to_mpc(value(index)) for index in range(len(source.frequencies))])
    fit = PassiveFit(replace(samples, quantity=source.response.quantity))
    evidence = Evidence(method="least-squares", notes=("Least squares computes in float64.",))
    return [
        with_evidence(fit.kernel(measure), evidence) for measure in (fit.optimum, *descent(fit.misfit, fit.optimum))
    ]
