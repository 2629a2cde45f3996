"""A table's error at some samples; and what our own fit makes of as many poles."""

from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.exact import decimal_mpf
from ..arithmetic.precision import bits_for, on_axis, working_bits
from ..errors import InputError, PrecisionError
from ..evidence import FIGURE_DIGITS
from ..from_data.fitting import fit_of
from ..from_data.reading import Reading
from ..interpolation.recipe import Recipe
from ..kernel import Kernel, enclose_value
from ..samples import Samples
from .pole_sum import PoleSum


class Misfit(NamedTuple):
    greatest: arb
    rms: arb
    worst_omega: arb


def points_of(samples: Samples, most: int | None = None) -> list[tuple[arb, acb]]:
    """Frequencies in rad/s with their values, at the working precision; if there are over `most`, a share of them."""
    return [samples.enclose(index) for index in range(0, len(samples), 1 + len(samples) // most if most else 1)]


def errors_at(function: PoleSum, points: list[tuple[arb, acb]]) -> list[arb]:
    errors = (abs(enclose_value(function, on_axis(omega)) / value - 1) for omega, value in points)
    return [error.mid() if error.is_finite() else arb("inf") for error in errors]


def misfit_of(function: PoleSum, samples: Samples) -> Misfit:
    with working_bits(2 * bits_for(function.stored_digits)):
        points = points_of(samples)
        errors = errors_at(function, points)
        worst = max(range(len(errors)), key=errors.__getitem__)
        if not errors[worst].is_finite():
            return Misfit(errors[worst], errors[worst], points[worst][0])
        return Misfit(errors[worst], (sum(e * e for e in errors) / arb(len(errors))).sqrt(), points[worst][0])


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
