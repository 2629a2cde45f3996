"""Where every Stieltjes function that agrees with some data lies at other frequencies."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from flint import arb, fmpq
from mpmath import mpf

from ..arithmetic.exact import Number, decimal_mpf, decimal_text, positive
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, check_count
from ..samples import Samples
from ..units import radians_per
from . import wording
from .lens import Box, lens_boxes
from .preparation import as_samples
from .reading import Reading

_FLOAT_DIGITS = 15
#: The range for noisy data is sought on poles within a million times the data's band, and holds well inside that.
_FARTHEST = 1e4


@dataclass(frozen=True)
class Bound:
    """A box round the region at ω in rad/s, in the sign convention that the data were given in."""

    omega: mpf
    real: tuple[mpf, mpf]
    imag: tuple[mpf, mpf]


@dataclass(frozen=True)
class Bounds:
    boxes: tuple[Bound, ...]
    #: True for the sharp lens of exact data; false for the range within the noise, which is checked, not proved.
    rigorous: bool
    #: The significant digits of the numbers, which are rounded outwards.
    digits: int
    noise: float | None
    #: False if the stated noise was too small and had to be raised.
    within_noise: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def bounds(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    at: Iterable[Number],
    noise: Number | None = None,
    unit: str | None = None,
    digits: int = DEFAULT_DIGITS,
) -> Bounds:
    """Bounds at the frequencies `at`, which are in the unit of the samples.

    >>> box = bounds([1], ["0.5+0.5j"], at=[2]).boxes[0]
    >>> [round(float(edge), 3) for edge in box.real]
    [0.2, 0.5]
    """
    return bounds_of(Reading(as_samples(omega, values, unit), noise), at, digits)


def bounds_of(reading: Reading, at: Iterable[Number], digits: int) -> Bounds:
    samples = reading.samples
    if isinstance(at, str) or not isinstance(at, Iterable):
        at = [at]
    frequencies = [positive(frequency, "A frequency to bound at") for frequency in at]
    check_count(digits, "digits", MAX_DIGITS)
    if not reading.is_exact:
        return _noisy_bounds(reading, frequencies)
    boxes = _rounded(
        samples, frequencies, lens_boxes(reading.distinct, reading.fraction, frequencies, digits + 2), digits
    )
    return Bounds(boxes, True, digits, None, True, (*samples.notes, wording.SHARP_BOXES), samples.warnings)


def _noisy_bounds(reading: Reading, frequencies: Sequence[fmpq]) -> Bounds:
    samples, fit, ranges = reading.samples, reading.passive, reading.ranges
    unit = fit.floats.value_unit
    boxes: list[Box] = []
    with working_bits(128):
        for frequency in frequencies:
            omega = float(arb(frequency / fit.floats.frequency_unit))
            if not fit.misfit.lowest / _FARTHEST <= omega <= fit.misfit.highest * _FARTHEST:
                raise InputError(
                    f"{decimal_text(frequency)} {samples.unit} is more than four decades from the data, "
                    "which say next to nothing there; choose a nearer frequency."
                )
            real, imag = ((arb(low) * unit, arb(high) * unit) for low, high in ranges.box(omega))
            boxes.append((real, imag))
    return Bounds(
        _rounded(samples, frequencies, boxes, _FLOAT_DIGITS),
        rigorous=False,
        digits=_FLOAT_DIGITS,
        noise=ranges.noise.level,
        within_noise=fit.noise.refused is None,
        notes=(*samples.notes, wording.checked_boxes(ranges.noise)),
        warnings=(*samples.warnings, *wording.doubts(reading)),
    )


def _rounded(samples: Samples, frequencies: Sequence[fmpq], boxes: Sequence[Box], digits: int) -> tuple[Bound, ...]:
    def outwards(low: arb, high: arb) -> tuple[mpf, mpf]:
        return decimal_mpf(low, digits, "down"), decimal_mpf(high, digits, "up")

    with working_bits(bits_for(digits + 5)):
        return tuple(
            Bound(
                decimal_mpf(frequency * radians_per(samples.unit), digits),
                outwards(*real),
                outwards(imag[1].neg(exact=True), imag[0].neg(exact=True)) if samples.conjugated else outwards(*imag),
            )
            for frequency, (real, imag) in zip(frequencies, boxes, strict=True)
        )
