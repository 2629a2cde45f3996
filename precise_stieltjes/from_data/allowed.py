"""The Stieltjes functions that some samples allow, at a given accuracy. Whatever is said of them is proved in balls.

Frequencies are in the samples' unit, and s is −i times that; so a mass or a residue in Hz is 2π too small.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from flint import acb, arb, fmpq

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import exact_real
from ..arithmetic.precision import working_bits
from ..interpolation.certified import CertifiedFraction
from ..least_squares.float_samples import Complexes, Floats, FloatSamples
from ..least_squares.noise import Noise, Norm
from ..samples import Samples
from .ranges.boxes import INFINITE, Box, Effort, Span, intersection, relative_width, square
from .ranges.lens import lens_box
from .ranges.rounded_lens import Disc, RoundedLens, bits_needed

if TYPE_CHECKING:
    from .ranges.duality import Duality

#: A lens that owes less than the first share of its width to the samples' errors is within a small factor of sharp,
#: which serves a survey. Duality, as it searches in float64, has nothing to add to one narrower than the second.
_SHARP, _BEYOND_FLOAT64 = 0.05, 1e-12
_FARTHEST = 10**9
#: Of the rows' own tolerances, about this many are used. Leaving rows out only widens a range.
_MOST_ROWS = 240


class Allowed(ABC):
    #: The noise that is assumed; None for samples that are exact, or only rounded.
    noise: Noise | None = None
    #: The working precision at which a box is as sharp as it can be.
    bits = 160
    #: What the values alone allow, if this knows their slopes too.
    of_values: "Allowed | None" = None

    @abstractmethod
    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        """Holds f(−iω) for every allowed f."""


class Exactly(Allowed):
    """The functions through distinct samples, of which there is at least one."""

    def __init__(self, samples: Samples, fraction: CertifiedFraction, digits: int) -> None:
        self._samples, self._fraction, self._digits = samples, fraction, digits
        self.bits = 4 * fraction.first_bits(digits)

    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        return lens_box(self._samples, self._fraction, frequency, self._digits)


class Nearly(Allowed):
    """The functions that are within each sample's tolerance, or within the noise."""

    def __init__(self, floats: FloatSamples, tolerance: Complexes, suspects: Callable[[], list[int]] = list) -> None:
        """`suspects` gives the rows that are most likely to be beyond their tolerance; thinning keeps those."""
        self._floats, self.tolerance = floats, tolerance
        self._sizes = np.abs(tolerance)
        self.bits = max(self.bits, bits_needed(max(self._sizes.min(), 1e-280), len(tolerance)))
        self._rows = _thinned(floats.omega, self._sizes)
        if len(self._rows) < len(tolerance):
            self._rows = sorted({*self._rows, *suspects()})

    @cached_property
    def duality(self) -> "Duality":
        from .ranges.constraint import box
        from .ranges.duality import Duality

        return Duality(self._floats, partial(box, self._floats, self._rows, self.tolerance))

    @cached_property
    def _lens(self) -> RoundedLens:
        samples = self._floats.samples
        best = {samples.frequencies[row]: row for row in sorted(self._rows, key=lambda row: -self._sizes[row])}
        rows = [row for frequency, row in best.items() if frequency]
        with working_bits(self.bits):
            values = [acb(arb(samples.real[row]), arb(samples.imag[row])) for row in rows]
            discs = [
                Disc(arb(samples.frequencies[row]), value, abs(value) * float(self._sizes[row]) * (1 + 1e-12))
                for row, value in zip(rows, values, strict=True)
            ]
        return RoundedLens(discs, self.bits, self._static_box().real.high)

    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        with working_bits(self.bits):
            if frequency == 0:
                box, blur = self._static_box(), INFINITE
            elif nearer := self._nearer(frequency):
                return _extended(self.box(nearer, effort), arb(frequency) / nearer)
            else:
                box, blur = self._lens.range(arb(frequency))
            if effort == Effort.LENS or is_sharp_enough(box, blur, effort):
                return box
            return intersection([box, self.duality.box(frequency, effort)])

    def _nearer(self, frequency: fmpq | arb) -> fmpq | None:
        """For a frequency too far from the data for the search in float64, the farthest that is not."""
        omega, unit = self._floats.omega, self._floats.frequency_unit
        low, high = exact_real(omega[omega > 0].min()) * unit / _FARTHEST, exact_real(omega.max()) * unit * _FARTHEST
        return low if arb(frequency) < low / 2 else high if arb(frequency) > 2 * high else None

    def mirrored(self) -> "Nearly | None":
        """The same for the data in the other sign convention; None if it is proved that no function is allowed then."""
        if not self._may_be_mirrored():
            return None
        samples = self._floats.samples
        conjugates = replace(samples, imag=tuple(-imag for imag in samples.imag), conjugated=not samples.conjugated)
        other = self._for(replace(self._floats, samples=conjugates, values=self._floats.values.conj()))
        return None if other.is_empty() else other

    def _may_be_mirrored(self) -> bool:
        values = self._floats.values
        return bool(np.all(values.imag <= 1.001 * self.tolerance.imag * np.abs(values)))

    def _for(self, floats: FloatSamples) -> "Nearly":
        return Nearly(floats, self.tolerance)

    def least_static_value_and_mass(self) -> tuple[arb, arb]:
        static, mass = self.duality.least_static_value().lower(), self.duality.least_mass().lower()
        ends = self._lens.ends()
        return max(static, ends.least_static_value), max(mass, ends.least_mass)

    def greatest_residue_at_zero_and_constant(self) -> tuple[arb, arb]:
        residue, constant = self.duality.greatest_residue_at_zero().upper(), self.duality.greatest_constant().upper()
        ends = self._lens.ends()
        return min(residue, ends.greatest_residue_at_zero), min(constant, ends.greatest_constant)

    def _static_box(self) -> Box:
        """From the static rows alone, if there are any."""
        samples, boxes = self._floats.samples, []
        with working_bits(self.bits):
            for row in (row for row in self._rows if not self._floats.omega[row]):
                value = acb(arb(samples.real[row]), arb(samples.imag[row]))
                radius = abs(value) * self.tolerance[row].real * (1 + 1e-12)
                boxes.append(Box(square(value, radius).real, Span(arb(0), arb(0))))
            return intersection(boxes)

    def is_empty(self) -> bool:
        """True only if it is proved."""
        return self._lens.is_empty() or self.duality.is_empty()


class WithinNoise(Nearly):
    def __init__(self, floats: FloatSamples, norm: Norm, noise: Noise) -> None:
        self.noise, self.norm, self.radius = noise, norm, noise.radius(len(norm.weights))
        # One sample alone may use up all the noise, and that is all that the lens is told.
        super().__init__(floats, np.asarray(self.radius / (norm.weights * np.abs(floats.values)), complex))

    @cached_property
    def duality(self) -> "Duality":
        from .ranges.constraint import ball
        from .ranges.duality import Duality

        return Duality(self._floats, partial(ball, self._floats, self.norm.weights, self.radius))

    def _may_be_mirrored(self) -> bool:
        return bool(np.linalg.norm(self.norm.weights * np.maximum(self._floats.values.imag, 0)) <= 1.001 * self.radius)

    def _for(self, floats: FloatSamples) -> Nearly:
        assert self.noise is not None
        return WithinNoise(floats, self.norm, self.noise)


def is_sharp_enough(box: Box, blur: arb, effort: Effort) -> bool:
    """Whether duality can be spared, for a box of the rounded lens."""
    half_width = min(span.high - span.low for span in box) / 2
    return bool((effort < Effort.FULL and blur < _SHARP * half_width) or relative_width(box) < _BEYOND_FLOAT64)


def _extended(box: Box, ratio: arb) -> Box:
    """At `ratio` times the frequency. Re f, |f| and Im f/ω never rise with ω; ω²·Re f, ω|f| and ω·Im f never fall."""
    (left, right), (bottom, top) = box
    size = abs(acb(right, top))
    if ratio > 1:
        return Box(Span((left / ratio**2).lower(), right), Span((bottom / ratio).lower(), size.upper()))
    return Box(Span(left, (size / ratio).upper()), Span((bottom * ratio).lower(), (top / ratio).upper()))


def _thinned(omega: Floats, tolerances: Floats) -> list[int]:
    """The most precise row of each of equal runs, and the two ends."""
    order = np.argsort(omega, kind="stable")
    kept = [run[np.argmin(tolerances[run])] for run in np.array_split(order, min(len(order), _MOST_ROWS))]
    return sorted({int(row) for row in (order[0], *kept, order[-1])})
