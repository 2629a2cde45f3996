"""Where every Stieltjes function that agrees with some data lies at other frequencies."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from flint import arb, fmpq
from mpmath import inf, mpf, ninf

from ..arithmetic.exact import Number, decimal_mpf, decimal_text, exact_real, positive
from ..arithmetic.precision import bits_for, working_bits
from ..display.digits import optional_text, range_texts
from ..display.kernels import texts
from ..display.summary import Block, PreciseResult, Table
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, check_count
from ..samples import Samples
from ..units import radians_per
from . import wording
from .preparation import as_samples
from .ranges.boxes import Box, Span, hull, least_size
from .reading import MOST_RETREATS, Reading

_FLOAT_DIGITS = 15


@dataclass(frozen=True)
class Bound:
    """A box round the region at ω in rad/s, in the sign convention that the data were given in."""

    omega: mpf
    real: tuple[mpf, mpf]
    imag: tuple[mpf, mpf]


@dataclass(frozen=True)
class Bounds(PreciseResult):
    """Where every Stieltjes function that some data allow lies. It comes from `bounds`, and is not made by hand.

    Attributes
    ----------
    boxes
        One box for each frequency that was asked for. Each has `omega` in rad/s, and `real` and `imag` as pairs
        (least, greatest) of mpmath numbers, in the sign convention that the data were given in. Where the data bound
        nothing, an end is infinite and a warning says so.
    rigorous
        Always true: the boxes are certified, for the accuracy of the data that the last note names.
    digits
        The significant digits of the ends, which are rounded outwards.
    noise
        The relative RMS noise that was assumed; None for samples that are exact, or only rounded.
    within_noise
        False if the stated noise was too small for the data, and had to be raised.
    notes
        Sentences that say what was understood and assumed.
    warnings
        Sentences that say what is doubtful.
    at
        The frequencies as they were asked for, as text.
    unit
        Their unit.

    Examples
    --------
    >>> from precise_stieltjes import bounds
    >>> found = bounds([1], ["0.5+0.5j"], at=[2])
    >>> [round(float(end), 4) for end in found.boxes[0].imag], found.noise
    ([0.25, 0.4375], None)
    """

    boxes: tuple[Bound, ...]
    rigorous: bool
    digits: int
    noise: float | None
    within_noise: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    at: tuple[str, ...] = field(default=(), compare=False)
    unit: str = "rad/s"

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `bounds`, as plain data.

        Returns
        -------
        dict
            `bounds` lists the boxes, each with `omega` in rad/s, and `real` and `imag` as [least, greatest].
            `rigorous`, `noise`, `notes` and `warnings` are the attributes. Real numbers are decimal text.

        Examples
        --------
        >>> from precise_stieltjes import bounds
        >>> bounds([1], ["0.5+0.5j"], at=[2], digits=3).to_dict()["bounds"]
        [{'omega': '2', 'real': ['0.199', '0.501'], 'imag': ['0.249', '0.438']}]
        """
        return {
            "bounds": [{name: texts(value, self.digits) for name, value in vars(box).items()} for box in self.boxes],
            "rigorous": self.rigorous,
            "noise": optional_text(self.noise),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }

    def _report(self, *, all_digits: bool = False) -> Iterator[Block]:
        def ends(span: tuple[mpf, mpf]) -> Any:
            return texts(span, self.digits) if all_digits else range_texts(*span, self.digits)

        rows = []
        for label, box in zip(self.at or [decimal_text(box.omega) for box in self.boxes], self.boxes, strict=True):
            rows += [(label, "real", *ends(box.real)), ("", "imaginary", *ends(box.imag))]
        *of_the_file, guarantee = self.notes
        yield Table((f"frequency ({self.unit})", "part", "at least", "at most"), rows)
        yield from ("", guarantee, "The signs are the file's own.", *of_the_file)


def bounds(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    at: Iterable[Number],
    noise: Number | None = None,
    unit: str | None = None,
    digits: int = DEFAULT_DIGITS,
    exact: bool = False,
    absolute_noise: Number | None = None,
) -> Bounds:
    """Certify the range, at other frequencies, of every Stieltjes function that some data allow.

    Parameters
    ----------
    omega
        The frequencies, in `unit`; or `Samples`, such as `read_samples` gives.
    values
        The complex value at each frequency, in either sign convention. Leave it out with `Samples`.
    at
        The frequencies to bound at, in `unit`. They must be above 0, and may lie outside the band of the data.
    noise
        The RMS error of a value, as a share of its size: 0.01 is 1%. Give it for measured data.
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz". The default is that of the `Samples`, or else "rad/s".
    digits
        How many significant digits the bounds have, if no noise is assumed. Under noise they have at least 15.
    exact
        Take the values as exact, and not as rounded to their digits. No noise may then be given.
    absolute_noise
        An RMS error of one size for all samples, in the SI unit of the values. It adds to `noise` in squares.

    Returns
    -------
    Bounds
        A box round the real and the imaginary part at each frequency.

    Raises
    ------
    InputError
        If the input is bad, or two options conflict.

    Notes
    -----
    The bounds assume only how accurate the data are, and the result's last note names that assumption. With a noise or
    an uncertainty column, a function is allowed if its χ² is below the 95% quantile; so one truth in twenty is not.
    Otherwise a file is trusted to half a unit in its last digit, a float to 1e-14 of its size, and any other number
    exactly. If no Stieltjes function comes so close, the noise is estimated from the residuals of the best fit.

    Examples
    --------
    One exact value of 1/(s + 1) confines the real part at twice the frequency:

    >>> from precise_stieltjes import bounds
    >>> box = bounds([1], ["0.5+0.5j"], at=[2]).boxes[0]
    >>> [round(float(end), 3) for end in box.real]
    [0.2, 0.5]
    """
    check_count(digits, "digits", MAX_DIGITS)
    reading = Reading(as_samples(omega, values, unit), noise, digits, exact=exact, absolute_noise=absolute_noise)
    return bounds_of(reading, at, digits)


def bounds_of(reading: Reading, at: Iterable[Number], digits: int) -> Bounds:
    samples = reading.samples
    at = list(at) if isinstance(at, Iterable) and not isinstance(at, str) else [at]
    frequencies = [positive(frequency, "A frequency to bound at") for frequency in at]
    for _ in range(MOST_RETREATS):
        allowed = reading.allowed
        boxes = [allowed.box(frequency) for frequency in frequencies]
        if not any(box.is_crossed for box in boxes) or not reading.give_up_the_accuracy():
            break
    if allowed.noise:
        digits = max(_FLOAT_DIGITS, 4 - math.floor(math.log10(allowed.noise.level)))
    unbounded = [frequency for frequency, box in zip(frequencies, boxes, strict=True) if not least_size(box) > 0]
    if reading.mirror:
        others = (reading.mirror.box(frequency) for frequency in frequencies)
        boxes = [hull([box, Box(real, _negated(imag))]) for box, (real, imag) in zip(boxes, others, strict=True)]
    warnings = [*samples.warnings, *wording.doubts_about_the_accuracy(reading)]
    if unbounded:
        warnings.append(wording.nothing_bounded(unbounded, samples.unit))
    return Bounds(
        _rounded(samples, frequencies, boxes, digits),
        rigorous=True,
        digits=digits,
        noise=allowed.noise.level if allowed.noise else None,
        within_noise=not (allowed.noise and allowed.noise.refused),
        notes=(*samples.notes, wording.boxes_bounded(reading)),
        warnings=tuple(warnings),
        at=tuple(str(x) if isinstance(x, str | int) else decimal_text(exact_real(x), _FLOAT_DIGITS) for x in at),
        unit=samples.unit,
    )


def _negated(span: Span) -> Span:
    return Span(span.high.neg(exact=True), span.low.neg(exact=True))


def _rounded(samples: Samples, frequencies: Sequence[fmpq], boxes: Sequence[Box], digits: int) -> tuple[Bound, ...]:
    def outwards(low: arb, high: arb) -> tuple[mpf, mpf]:
        return decimal_mpf(low, digits, "down") if low.is_finite() else ninf, decimal_mpf(
            high, digits, "up"
        ) if high.is_finite() else inf

    with working_bits(bits_for(digits + 5)):
        return tuple(
            Bound(
                decimal_mpf(frequency * radians_per(samples.unit), digits),
                outwards(*real),
                outwards(*_negated(imag)) if samples.conjugated else outwards(*imag),
            )
            for frequency, (real, imag) in zip(frequencies, boxes, strict=True)
        )
