"""A kernel with a proved error from as few values as will do: each next one is taken where the range is widest."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np
from flint import arb

from ..arithmetic.exact import Number, decimal_mpf, exact_complex, exact_real, positive
from ..arithmetic.precision import log_size, working_bits
from ..errors import InputError
from ..interpolation.recipe import Recipe
from ..kernel import DEFAULT_DIGITS, Kernel, annotated
from ..least_squares.noise import relative_noise
from ..limits import MAX_DIGITS, MAX_MEASUREMENTS, check_count
from ..samples import Band
from ..units import radians_per
from . import wording
from .fitting import kernel_of
from .kernel_bound import with_error_bound
from .preparation import as_samples
from .ranges.band import relative_width
from .reading import Reading

#: Once the range at the samples is this share of the widest, it is the noise that makes it wide.
_NOISE_BOUND = 0.7


def reconstruct(
    measure: Callable[[float], Number],
    band: Sequence[Number],
    *,
    tol: Number,
    noise: Number | None = None,
    unit: str = "rad/s",
    known: Iterable[tuple[Number, Number]] = (),
) -> Kernel:
    """A passive kernel within `tol` of a costly function over the band, from few calls of `measure(frequency)`.

    The values may be in either sign convention; `noise` is their relative RMS error, if it is above float64's.
    `known` has (frequency, value) pairs that are at hand already.

    >>> kernel = reconstruct(lambda omega: (1 - 1j * omega) ** -0.5, (1, 100), tol=1e-3)
    >>> len(kernel.evidence.nodes) < 10, kernel.evidence.error_bound < 1e-3
    (True, True)

    If the noise forbids the tolerance, the closest kernel comes back with `evidence.target_reached` false. Any
    exception, an interrupt too, passes through with the pairs so far as its attribute `measured`: give those as `known`
    to go on.
    """
    exact_band, tolerance = Band.of(band, unit), positive(tol, "tol")
    if not callable(measure):
        raise InputError(f"measure is {measure!r}; give a function from a frequency to a complex value.")
    if not (1e-100 < float(arb(exact_band.high)) < 1e100 and exact_band.shared_digits() < 12):
        raise InputError(f"The band {exact_band} is too narrow or too far out for float64; rescale or widen it.")
    if noise is not None:
        relative_noise(noise)
    digits = max(DEFAULT_DIGITS, int(-log_size(arb(tolerance)) / math.log(10)) + 5)
    check_count(digits, "The number of digits that this tolerance needs", MAX_DIGITS)
    measured = _pairs(known)
    try:
        return _Campaign(measure, measured, exact_band, tolerance, noise, digits).run()
    except BaseException as error:
        error.measured = measured  # type: ignore[attr-defined]
        if measured:
            error.add_note(wording.values_so_far(measured))
        raise


def _pairs(known: Iterable[tuple[Number, Number]]) -> list[tuple[Number, Number]]:
    try:
        return [(frequency, value) for frequency, value in known]
    except (TypeError, ValueError):
        raise InputError("known must hold (frequency, value) pairs, such as an exception's `measured`.") from None


class _Campaign:
    def __init__(
        self,
        measure: Callable[[float], Number],
        measured: list[tuple[Number, Number]],
        band: Band,
        tolerance: Number,
        noise: Number | None,
        digits: int,
    ) -> None:
        self._measure, self._measured, self._band = measure, measured, band
        self._tolerance, self._noise, self._digits = tolerance, noise, digits
        self._ends = float(band.low), float(band.high)

    def run(self) -> Kernel:
        for end in self._ends:
            if end not in self._frequencies():
                self._take(end)
        while True:
            frequencies, values = zip(*self._measured, strict=True)
            reading = Reading(as_samples(frequencies, values, self._band.unit), self._noise, self._digits)
            frequency, width, width_at_samples = self._widest(reading)
            is_last = len(self._measured) >= MAX_MEASUREMENTS or frequency in self._frequencies()
            is_noise_bound = width_at_samples > _NOISE_BOUND * width
            # A kernel lies near the edge of the range, so its error is about twice this half-width.
            if is_last or (not reading.has_a_flimsy_estimate and (is_noise_bound or 1.5 * width < self._tolerance)):
                kernel = self._kernel(reading)
                if arb(kernel.evidence.error_bound) < self._tolerance:
                    return kernel
                if is_last or is_noise_bound:
                    warning = wording.tolerance_missed(kernel, self._tolerance, reading, by_noise=is_noise_bound)
                    return annotated(kernel, target_reached=False, warnings=[warning])
            self._take(frequency)

    def _frequencies(self) -> list[float]:
        return sorted({abs(float(exact_real(frequency, "A known frequency"))) for frequency, _ in self._measured})

    def _take(self, frequency: float) -> None:
        value = self._measure(frequency)
        if isinstance(value, np.ndarray) and value.size == 1:
            value = value.ravel()[0]
        if not any(exact_complex(value, f"The value at {frequency!r} {self._band.unit}")):
            raise InputError(f"The value at {frequency!r} {self._band.unit} is zero, which no passive response is.")
        self._measured.append((frequency, value))

    def _widest(self, reading: Reading) -> tuple[float, arb, arb]:
        """The frequency of the widest range, its relative half-width, and that at the samples beside it."""
        allowed = reading.allowed

        def width_at(frequency: float) -> arb:
            with working_bits(allowed.bits):
                return relative_width(allowed.box(exact_real(frequency), enough=arb(0)))

        def between(left: float, right: float, count: int) -> list[float]:
            points: list[float] = np.geomspace(left or right / 1000, right, count + 2).tolist()
            return points[1:-1] if left else points[:1]

        inside = [frequency for frequency in self._frequencies() if self._ends[0] <= frequency <= self._ends[1]]
        gaps = {gap: max(map(width_at, between(*gap, 3 if allowed.is_quick else 1))) for gap in pairwise(inside)}
        gap = max(gaps, key=gaps.__getitem__)
        widths = {frequency: width_at(frequency) for frequency in between(*gap, 11 if allowed.is_quick else 5)}
        frequency = max(widths, key=widths.__getitem__)
        return frequency, widths[frequency], max(width_at(end) for end in gap if end)

    def _kernel(self, reading: Reading) -> Kernel:
        kernel = with_error_bound(kernel_of(reading, Recipe(digits=self._digits)), reading, self._band)
        with working_bits(128):
            radians = radians_per(self._band.unit)
            nodes = tuple(decimal_mpf(arb(f) * radians, kernel.stored_digits) for f in self._frequencies())
            band = tuple(decimal_mpf(edge, min(kernel.stored_digits, 30)) for edge in self._band.edges())
        source = f"the function {getattr(self._measure, '__name__', type(self._measure).__name__)}"
        return annotated(kernel, nodes=nodes, band=band, source=source)
