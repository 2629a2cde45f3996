"""A table's error at some samples; and what our own fit makes of as many poles."""

from typing import NamedTuple

from flint import arb

from ..arithmetic.exact import decimal_mpf
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError, PrecisionError
from ..evidence import FIGURE_DIGITS
from ..from_data.fitting import fit_of
from ..from_data.reading import Reading
from ..interpolation.recipe import Recipe
from ..kernel import Kernel, enclose_value
from ..samples import Samples
from .points import points_of
from .pole_sum import PoleSum


class Misfit(NamedTuple):
    greatest: arb
    rms: arb
    worst_omega: arb


def misfit_of(function: PoleSum, samples: Samples) -> Misfit:
    with working_bits(2 * bits_for(function.stored_digits)):
        points = points_of(samples)
        balls = (abs(enclose_value(function, s) / value - 1) for s, value, _ in points)
        errors = [ball.mid() if ball.is_finite() else arb("inf") for ball in balls]
        worst = max(range(len(errors)), key=errors.__getitem__)
        greatest = errors[worst]
        rms = (sum(e * e for e in errors) / arb(len(errors))).sqrt() if greatest.is_finite() else greatest
        return Misfit(greatest, rms, -points[worst].s.imag)


def fits_beside(function: PoleSum, error: arb, samples: Samples) -> tuple[Kernel | None, int | None]:
    """The least-squares kernel with at most as many poles, and the size of the smallest that reaches the error."""
    reading = Reading(samples)
    try:
        best = fit_of(reading, Recipe("least-squares", poles=max(1, len(function.terms))))
        if not error.is_finite() or not error > 0:
            return best, None
        smallest = fit_of(reading, Recipe("least-squares", tol=decimal_mpf(error, FIGURE_DIGITS, "up")))
    except (InputError, PrecisionError):  # the data may be far from any Stieltjes function, where the table is not
        return None, None
    return best, len(smallest.poles) if smallest.evidence.target_reached else None
