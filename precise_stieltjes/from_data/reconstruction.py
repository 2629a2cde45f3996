"""A kernel with a proved error from as few values as will do: each next one is taken where the range is widest."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from flint import arb, fmpq

from ..arithmetic.exact import Number, decimal_mpf, exact_complex, exact_real, positive
from ..arithmetic.precision import log_size, working_bits
from ..errors import InputError
from ..interpolation.recipe import Recipe
from ..kernel import DEFAULT_DIGITS, QUANTITIES, Kernel, annotated
from ..least_squares.noise import relative_noise
from ..limits import MAX_DIGITS, MAX_MEASUREMENTS, check_choice, check_count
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
#: The rounded lens amplifies errors, so there this share is enough, once so many values have not halved the range.
_AMPLIFIED, _PATIENCE = 0.003, 5


def reconstruct(
    measure: Callable[[float], Number],
    band: Sequence[Number],
    *,
    tol: Number,
    noise: Number | None = None,
    unit: str = "rad/s",
    quantity: str = "stieltjes",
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
    check_choice(quantity, "quantity", QUANTITIES)
    if noise is not None:
        relative_noise(noise)
    digits = max(DEFAULT_DIGITS, int(-log_size(arb(tolerance)) / math.log(10)) + 5)
    check_count(digits, "The number of digits that this tolerance needs", MAX_DIGITS)
    measured = _pairs(known)
    try:
        return _Campaign(measure, measured, exact_band, tolerance, noise, digits, quantity).run()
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


@dataclass
class _Campaign:
    measure: Callable[[float], Number]
    measured: list[tuple[Number, Number]]
    band: Band
    tolerance: fmpq
    noise: Number | None
    digits: int
    quantity: str

    @property
    def _ends(self) -> tuple[float, float]:
        return float(self.band.low), float(self.band.high)

    def run(self) -> Kernel:
        for end in self._ends:
            if end not in self._frequencies():
                self._take(end)
        widths: list[arb] = []
        while True:
            frequencies, values = zip(*self.measured, strict=True)
            samples = replace(as_samples(frequencies, values, self.band.unit), quantity=self.quantity)
            reading = Reading(samples, self.noise, self.digits)
            frequency, width, width_at_samples = self._widest(reading)
            is_last = len(self.measured) >= MAX_MEASUREMENTS or frequency in self._frequencies()
            widths.append(width)
            has_stalled = len(widths) > _PATIENCE and min(widths[-_PATIENCE:]) > min(widths[:-_PATIENCE]) / 2
            is_noise_bound = width_at_samples > width * (
                _AMPLIFIED if has_stalled and reading.allowed.is_quick else _NOISE_BOUND
            )
            # A kernel lies near the edge of the range, so its error is about twice this half-width.
            if is_last or (not reading.has_a_flimsy_estimate and (is_noise_bound or 1.5 * width < self.tolerance)):
                kernel = self._kernel(reading)
                if arb(kernel.evidence.error_bound) < self.tolerance:
                    return kernel
                if is_last or is_noise_bound:
                    warning = wording.tolerance_missed(kernel, self.tolerance, reading, by_noise=is_noise_bound)
                    return annotated(kernel, target_reached=False, warnings=[warning])
            self._take(frequency)

    def _frequencies(self) -> list[float]:
        return sorted({abs(float(exact_real(frequency, "A known frequency"))) for frequency, _ in self.measured})

    def _take(self, frequency: float) -> None:
        value = self.measure(frequency)
        if isinstance(value, np.ndarray) and value.size == 1:
            value = value.ravel()[0]
        if not any(exact_complex(value, f"The value at {frequency!r} {self.band.unit}")):
            raise InputError(f"The value at {frequency!r} {self.band.unit} is zero, which no passive response is.")
        self.measured.append((frequency, value))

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
        # Least squares in float64 cannot place poles for a tiny noise, and the interpolant is then as good.
        is_interpolated = self.noise is not None and reading.allowed.is_quick and reading.conflict is None
        source = Reading(reading.samples, digits=self.digits) if is_interpolated else reading
        kernel = with_error_bound(kernel_of(source, Recipe(digits=self.digits)), reading, self.band)
        with working_bits(128):
            radians = radians_per(self.band.unit)
            nodes = tuple(decimal_mpf(arb(f) * radians, kernel.stored_digits) for f in self._frequencies())
            band = tuple(decimal_mpf(edge, min(kernel.stored_digits, 30)) for edge in self.band.edges())
        name = f"the function {getattr(self.measure, '__name__', type(self.measure).__name__)}"
        return annotated(kernel, nodes=nodes, band=band, source=name)
