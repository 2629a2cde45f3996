"""A kernel's proved error over a band, against every function that the data allow."""

from collections.abc import Callable
from typing import NamedTuple

from flint import acb, arb, fmpq
from mpmath import inf, mpf

from ..arithmetic.exact import decimal_mpf, rounded
from ..arithmetic.precision import bits_for, log_size, on_axis, working_bits
from ..evidence import FIGURE_DIGITS
from ..kernel import Kernel, annotated, enclose_value
from ..samples import Band
from ..units import radians_per
from . import wording
from .ranges.band import LEEWAY, NoFunctionError, Survey
from .ranges.boxes import Effort, error_in, relative_width
from .reading import MOST_RETREATS, Reading

Progress = Callable[[int, int], None]


class BandBound(NamedTuple):
    error: mpf
    #: Where it was made: in the band's unit, and in rad/s.
    worst: arb
    worst_omega: mpf


def bound_over(
    band: Band, kernel: Kernel, reading: Reading, progress: Progress | None = None, leeway: float = LEEWAY
) -> BandBound:
    """|kernel/f − 1| is at most this over the band, for every f that the reading allows, in either sign convention.

    The band is in the samples' unit. It may start at 0 if they hold a static value. If the survey proves that no
    function is allowed, the reading takes a coarser accuracy.
    """
    for _ in range(MOST_RETREATS):
        try:
            return _surveyed(band, kernel, reading, progress, leeway)
        except NoFunctionError:
            if not reading.give_up_the_accuracy():
                raise
    return _surveyed(band, kernel, reading, progress, leeway)


def _surveyed(band: Band, kernel: Kernel, reading: Reading, progress: Progress | None, leeway: float) -> BandBound:
    with working_bits(_bits(kernel, reading)):
        radians = radians_per(band.unit)
        survey = Survey(reading.box, lambda s: enclose_value(kernel, s * radians), leeway)
        low = band.low or min(frequency for frequency in reading.distinct.frequencies if frequency)
        static = None if band.low else reading.box(fmpq(0))
        bound = survey.bound(arb(low), arb(band.high), static, progress or (lambda done, total: None))
        worst = survey.worst_frequency()
        # The decimals that are written out differ from the binary numbers used here by far less than this.
        bound += (1 + bound) * arb(10) ** -(kernel.stored_digits + 6)
        return BandBound(
            decimal_mpf(bound.upper(), FIGURE_DIGITS, "up") if bound.is_finite() else inf,
            worst,
            decimal_mpf(rounded(worst * radians, min(17, FIGURE_DIGITS + band.shared_digits())), 17),
        )


def _bits(kernel: Kernel, reading: Reading) -> int:
    return max(reading.allowed.bits, bits_for(kernel.stored_digits + 10))


def with_error_bound(kernel: Kernel, reading: Reading, band: Band, progress: Progress | None = None) -> Kernel:
    """With the bound, what sets it, and all doubts about the accuracy that it assumes."""
    error_bound, worst, worst_omega = bound_over(band, kernel, reading, progress)
    with working_bits(_bits(kernel, reading)):
        limit = _limit(reading, worst, enclose_value(kernel, on_axis(worst * radians_per(band.unit))))
    return annotated(
        kernel,
        error_bound=error_bound,
        worst_omega=worst_omega,
        notes=[wording.kernel_bounded(reading, band, error_bound, worst, limit)],
        warnings=[
            warning for warning in wording.doubts_about_the_accuracy(reading) if warning not in kernel.evidence.warnings
        ],
    )


def _limit(reading: Reading, omega: arb, value: acb) -> wording.Limit:
    """What makes the error at this frequency, where the kernel has this value. It is a guess, for the wording."""
    box = reading.box(omega, Effort.ROUGH)
    width, error = relative_width(box), error_in(box, value)
    # A kernel inside a narrow box errs by at most twice its half-width.
    if width < 0.1 and error > 4 * width:
        return "kernel"
    nearest = min(filter(None, reading.distinct.frequencies), key=lambda f: abs(log_size(omega / f)))
    return "accuracy" if 2 * relative_width(reading.box(nearest, Effort.ROUGH)) > width else "gap"
