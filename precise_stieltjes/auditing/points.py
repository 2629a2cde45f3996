"""What a table is compared with, point by point: a model's values, or samples. Balls are at the working precision."""

from collections.abc import Iterable
from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.precision import on_axis
from ..from_model.response import Response
from ..kernel import PartialFractions, enclose_value
from ..samples import Samples


class Point(NamedTuple):
    s: acb
    value: acb
    #: What an error is relative to.
    reference: acb


def point_on(response: Response, omega: arb, digits: int) -> Point:
    reference = response.reference(on_axis(omega), response.remainder_at(omega, digits))
    constant = response.known_parts()[0] if response.is_relative_to_loss else 0
    return Point(on_axis(omega), reference + constant, reference)


def points_of(samples: Samples, most: int | None = None) -> list[Point]:
    """If there are over `most`, an even share of them."""
    rows = map(samples.enclose, range(0, len(samples), 1 + len(samples) // most if most else 1))
    return [Point(on_axis(omega), value, value) for omega, value in rows]


def errors_at(function: PartialFractions, points: Iterable[Point]) -> list[arb]:
    errors = (abs((enclose_value(function, s) - value) / reference) for s, value, reference in points)
    return [error.mid() if error.is_finite() else arb("inf") for error in errors]
