"""The Stieltjes functions that some samples allow, at a given accuracy. Whatever is said of them is proved in balls.

Frequencies are in the samples' unit, and s is −i times that; so a mass or a residue in Hz is 2π too small.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from flint import acb, arb, fmpq

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import exact_real
from ..arithmetic.precision import log_size, working_bits
from ..interpolation.certified import CertifiedFraction
from ..least_squares.float_samples import Complexes, Floats, FloatSamples
from ..least_squares.noise import Noise, Norm
from ..samples import Samples
from .ranges import constraint
from .ranges.boxes import INFINITE, QUADRANT, Box, Disc, Effort, Row, Span, intersection, relative_width, square
from .ranges.lens import lens_box
from .ranges.neighbours import box_from_neighbours
from .ranges.rounded_lens import Ends, RoundedLens, bits_needed
from .windows import Windows, runs_of, size_of_a_search

if TYPE_CHECKING:
    from .ranges.duality import Duality

#: A lens that owes less than the first share of its width to the samples' errors is within a small factor of sharp,
#: which serves a survey. Duality, as it searches in float64, has nothing to add to one narrower than the second.
_SHARP, _BEYOND_FLOAT64 = 0.05, 1e-12
_FARTHEST = 10**9
#: Of the rows' own tolerances, about this many are used. Leaving rows out only widens a range.
_MOST_ROWS, _MOST_NEIGHBOURS = 240, 2000
_FEWEST_FOR_NEIGHBOURS = 40
#: Past these sizes the rows are taken by windows, which widens a box under noise by about a tenth.
_LARGE_FOR_A_SURVEY, _LARGE_FOR_ONE_SEARCH = 30, 80


class Allowed(ABC):
    """A set of Stieltjes functions.

    Attributes
    ----------
    noise
        The noise that is assumed; None for samples that are exact, or only rounded.
    bits
        The working precision at which a box is as sharp as it can be.
    of_values
        What the values alone allow, if this knows their slopes too.
    """

    noise: Noise | None = None
    bits = 160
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
    """The functions that are within each sample's tolerance: a share of its size, for each of its two parts.

    Each certificate of `ranges` is told a part of that: some of the rows, or a disc round each row's rectangle. That
    can only allow more functions. So each box holds them all, and the intersection does too.
    """

    def __init__(self, floats: FloatSamples, tolerance: Complexes, suspects: Callable[[], list[int]] = list) -> None:
        """`suspects` gives the rows that are most likely to be beyond their tolerance; thinning keeps those."""
        self._floats, self.tolerance = floats, tolerance
        self._sizes = np.abs(tolerance)
        self.bits = max(self.bits, bits_needed(max(self._sizes.min(), 1e-280), len(tolerance)))
        self._rows = _thinned(floats.omega, self._sizes, _MOST_ROWS)
        self._suspects = suspects() if len(self._rows) < len(tolerance) else []
        self._rows = sorted({*self._rows, *self._suspects})
        self._size = size_of_a_search(floats.omega, self._sizes)

    def _constraint_on(self, rows: Sequence[int]) -> constraint.Constraint:
        with working_bits(constraint.BITS):
            return constraint.box(self._floats, rows, self.tolerance)

    @cached_property
    def _dense_constraint(self) -> constraint.Constraint:
        return self._constraint_on(_thinned(self._floats.omega, self._sizes, _MOST_NEIGHBOURS))

    @cached_property
    def duality(self) -> "Duality":
        from .ranges.duality import Duality

        return Duality(self._floats, self._constraint_on(self._rows))

    @cached_property
    def _windows(self) -> Windows | None:
        runs = runs_of(self._floats.omega) if self._size > _LARGE_FOR_A_SURVEY else []
        return Windows(self, self._floats.omega, runs) if runs else None

    def _window_at(self, log_omega: float, effort: Effort = Effort.FULL) -> "Nearly":
        """What the rows round this frequency allow; or all the rows, if a search of those is quick enough."""
        if self._windows and (effort < Effort.FULL or self._size > _LARGE_FOR_ONE_SEARCH):
            return self._windows.near(log_omega)
        return self

    def on_rows(self, rows: list[int], used_elsewhere: float) -> "Nearly":
        """What these rows alone allow, given the sum of squares that the others have at least."""
        suspects = [rows.index(row) for row in set(rows) & set(self._suspects)]
        window = Nearly(self._floats.take(rows), self.tolerance[rows], lambda: suspects)
        window._windows = None
        return window

    def least_sum_of_squares(self, rows: list[int]) -> float:
        """That every allowed function has on these rows. Tolerances share no budget, and need none."""
        return 0.0

    @cached_property
    def _lens(self) -> RoundedLens:
        """Of the most precise row at each frequency above zero."""
        frequencies = self._floats.samples.frequencies
        best = {frequencies[row]: row for row in sorted(self._rows, key=lambda row: -self._sizes[row])}
        with working_bits(self.bits):
            rows = [Row(arb(omega), self._disc(row, self._sizes[row])) for omega, row in best.items() if omega]
        return RoundedLens(rows, self.bits, self._static_box().real.high)

    def _disc(self, row: int, share: float) -> Disc:
        """Round a sample, with this share of its size as the radius; and a little more, as the share was rounded."""
        value = acb(arb(self._floats.samples.real[row]), arb(self._floats.samples.imag[row]))
        return Disc(value, abs(value) * float(share) * (1 + 1e-12))

    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        """The cheap boxes first, and duality only if the effort asks for it and it may still narrow them."""
        with working_bits(self.bits):
            window = self._window_at(log_size(arb(frequency) / self._floats.frequency_unit), effort)
            if window is not self:
                return window.box(frequency, effort)
            if frequency == 0:
                box, blur = self._static_box(), INFINITE
            elif nearer := self._within_reach(frequency):
                return _extended(self.box(nearer, effort), arb(frequency) / nearer)
            elif effort == Effort.NEIGHBOURS:
                return self._from_neighbours(frequency)
            else:
                box, blur = self._lens.range(arb(frequency))
                box = intersection([box, self._from_neighbours(frequency)])
            if effort <= Effort.LENS or is_sharp_enough(box, blur, effort):
                return box
            return intersection([box, self.duality.box(frequency, effort)])

    def _from_neighbours(self, frequency: fmpq | arb) -> Box:
        if len(self.tolerance) < _FEWEST_FOR_NEIGHBOURS:
            return QUADRANT
        return intersection([box_from_neighbours(self._floats, self._dense_constraint, frequency)])

    def _within_reach(self, frequency: fmpq | arb) -> fmpq | None:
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
        other = self._like_this_for(replace(self._floats, samples=conjugates, values=self._floats.values.conj()))
        return None if other.is_empty() else other

    def _may_be_mirrored(self) -> bool:
        """Im f is not negative, so a conjugated sample is off by at least the imaginary part that it had."""
        values = self._floats.values
        return bool(np.all(values.imag <= 1.001 * self.tolerance.imag * np.abs(values)))

    def _like_this_for(self, floats: FloatSamples) -> "Nearly":
        return Nearly(floats, self.tolerance)

    def least_static_value_and_mass(self) -> tuple[arb, arb]:
        """f(0), and the limit of s·f(s). Each is the better of duality's bound and the lens's."""
        low, high = self._window_at(-math.inf), self._window_at(math.inf)
        static, mass = low.duality.least_static_value().lower(), high.duality.least_mass().lower()
        return max(static, low._ends.least_static_value), max(mass, high._ends.least_mass)

    def greatest_residue_at_zero_and_constant(self) -> tuple[arb, arb]:
        low, high = self._window_at(-math.inf), self._window_at(math.inf)
        residue, constant = low.duality.greatest_residue_at_zero().upper(), high.duality.greatest_constant().upper()
        return min(residue, low._ends.greatest_residue_at_zero), min(constant, high._ends.greatest_constant)

    @cached_property
    def _ends(self) -> Ends:
        return self._lens.ends()

    def _static_box(self) -> Box:
        """From the static rows alone, if there are any."""
        with working_bits(self.bits):
            discs = [self._disc(row, self.tolerance[row].real) for row in self._rows if not self._floats.omega[row]]
            return intersection([Box(square(disc.centre, disc.radius).real, Span(arb(0), arb(0))) for disc in discs])

    def is_empty(self) -> bool:
        """True only if it is proved."""
        if self._windows and self._size > _LARGE_FOR_ONE_SEARCH:
            return self._windows.is_empty()
        return self._lens.is_empty() or self.duality.is_empty()


class WithinNoise(Nearly):
    """The functions with Σ|weight·(f − sample)|² ≤ radius². By default the radius is that of the noise.

    One sample alone may use up all of that, which gives each a tolerance; and that is all that the lens is told.
    """

    noise: Noise

    def __init__(self, floats: FloatSamples, norm: Norm, noise: Noise, radius: float | None = None) -> None:
        self.noise, self.norm, self.radius = noise, norm, radius or noise.radius(len(norm.weights))
        super().__init__(floats, np.asarray(self.radius / (norm.weights * np.abs(floats.values)), complex))

    @cached_property
    def _dense_constraint(self) -> constraint.Constraint:
        with working_bits(constraint.BITS), np.errstate(all="ignore"):
            return constraint.ball(self._floats, self.norm.weights, self.radius)

    def _constraint_on(self, rows: Sequence[int]) -> constraint.Constraint:
        """It compresses the rows, and so has no need to leave any out."""
        return self._dense_constraint

    def on_rows(self, rows: list[int], used_elsewhere: float) -> "WithinNoise":
        """They have the budget that the others leave, rounded up."""
        # Where nothing is left, any radius is true; and the search needs one that is not zero.
        left = max(self.radius**2 * (1 + 1e-12) - used_elsewhere, self.radius**2 / len(self.tolerance) / 100)
        norm = self.norm._replace(weights=self.norm.weights[rows])
        window = WithinNoise(self._floats.take(rows), norm, self.noise, math.sqrt(left))
        window._windows = None
        return window

    def least_sum_of_squares(self, rows: list[int]) -> float:
        """Every allowed function is in the ball of these rows alone, so duality's least distance holds for it."""
        return float(self.on_rows(rows, 0).duality.least_distance()) ** 2 * (1 - 1e-12)

    def _may_be_mirrored(self) -> bool:
        """As for tolerances; but here those errors share the radius."""
        return bool(np.linalg.norm(self.norm.weights * np.maximum(self._floats.values.imag, 0)) <= 1.001 * self.radius)

    def _like_this_for(self, floats: FloatSamples) -> Nearly:
        return WithinNoise(floats, self.norm, self.noise)


def is_sharp_enough(box: Box, blur: arb, effort: Effort) -> bool:
    """Whether duality can be spared, for a box of the rounded lens."""
    half_width = min(span.high - span.low for span in box) / 2
    return bool((effort < Effort.FULL and blur < _SHARP * half_width) or relative_width(box) < _BEYOND_FLOAT64)


def _extended(box: Box, ratio: arb) -> Box:
    """At `ratio` times the frequency. Re f, |f| and Im f/ω never rise with ω; ω²·Re f, ω|f| and ω·Im f never fall.

    Two edges have no such rule of their own: the top at a higher frequency, and the right at a lower. |f| bounds them.
    """
    (left, right), (bottom, top) = box
    size = abs(acb(right, top))
    if ratio > 1:
        return Box(Span((left / ratio**2).lower(), right), Span((bottom / ratio).lower(), size.upper()))
    return Box(Span(left, (size / ratio).upper()), Span((bottom * ratio).lower(), (top / ratio).upper()))


def _thinned(omega: Floats, tolerances: Floats, most: int) -> list[int]:
    """The most precise row of each of equal runs, and the two ends."""
    order = np.argsort(omega, kind="stable")
    kept = [run[np.argmin(tolerances[run])] for run in np.array_split(order, min(len(order), most))]
    return sorted({int(row) for row in (order[0], *kept, order[-1])})
