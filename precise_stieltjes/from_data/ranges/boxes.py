"""Discs that hold what is given of a function, and boxes with exact edges that hold what is proved of it."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from flint import acb, arb

from ...arithmetic.precision import widened

INFINITE = arb.pos_inf()


class Effort(IntEnum):
    """How hard to try for a narrow box. Each level costs several times the one before, and every box is proved.

    Attributes
    ----------
    NEIGHBOURS
        The samples beside the frequency alone, which serves where they are dense.
    LENS
        Also the lens.
    SHORTCUT
        Also certificates adapted from a search at a frequency nearby.
    ROUGH, FULL
        A search that ends within about 15% of the sharp box, or within about 1%.
    """

    NEIGHBOURS = 0
    LENS = 1
    SHORTCUT = 2
    ROUGH = 3
    FULL = 4


class Disc(NamedTuple):
    """The numbers within the radius of the centre. Unlike a complex ball, it does not grow when it is turned."""

    centre: acb
    radius: arb

    @property
    def greatest_size(self) -> arb:
        return abs(self.centre) + self.radius

    @property
    def least_size(self) -> arb:
        """It is negative if the disc holds 0."""
        return abs(self.centre) - self.radius

    def times(self, factor: acb) -> "Disc":
        return Disc(factor * self.centre, abs(factor) * self.radius)

    def plus(self, other: "Disc") -> "Disc":
        return Disc(self.centre + other.centre, self.radius + other.radius)

    def minus(self, other: "Disc") -> "Disc":
        return Disc(self.centre - other.centre, self.radius + other.radius)


class Row(NamedTuple):
    """At s = −iω, a function lies in the disc `value`; and df/ds lies in `slope`, if that is known."""

    omega: arb
    value: Disc
    slope: Disc | None = None

    @property
    def data(self) -> list[Disc]:
        return [self.value, self.slope] if self.slope else [self.value]


class Span(NamedTuple):
    low: arb
    high: arb


class Box(NamedTuple):
    real: Span
    imag: Span

    @property
    def is_crossed(self) -> bool:
        """Edges that cross prove that no function is allowed."""
        return any(low > high for low, high in self)


#: Where every Stieltjes function lies.
QUADRANT = Box(Span(arb(0), INFINITE), Span(arb(0), INFINITE))


def box_round(points: Sequence[acb]) -> Box:
    """Holds these balls. If one is not finite, it says only what holds for every function."""
    if not all(point.is_finite() for point in points):
        return QUADRANT
    return Box(_span_round([point.real for point in points]), _span_round([point.imag for point in points]))


def _span_round(balls: Sequence[arb]) -> Span:
    return Span(min(ball.lower() for ball in balls), max(ball.upper() for ball in balls))


def square(centre: acb, radius: arb) -> Box:
    return box_round([widened(centre, radius)])


def hull(boxes: Sequence[Box]) -> Box:
    return Box(*(Span(min(s.low for s in spans), max(s.high for s in spans)) for spans in zip(*boxes, strict=True)))


def intersection(boxes: Sequence[Box]) -> Box:
    """Of these boxes and the quadrant."""
    parts = zip(QUADRANT, *boxes, strict=True)
    return Box(*(Span(max(s.low for s in spans), min(s.high for s in spans)) for spans in parts))


def greatest(bounds: Sequence[arb]) -> arb:
    """An exact number above all these balls. A nan would lose a plain comparison, and so counts as infinite."""
    return max(bound.upper() for bound in bounds) if all(bound.is_finite() for bound in bounds) else INFINITE


def least_size(box: Box) -> arb:
    """Of a Stieltjes function in the box: that of the lower left corner, since neither part is negative."""
    return abs(acb(box.real.low.max(arb(0)), box.imag.low.max(arb(0)))).lower()


def error_in(box: Box, value: acb) -> arb:
    """The greatest |value/f − 1| for f in the box, or a little more."""
    least = least_size(box)
    if not (least > 0 and all(edge.is_finite() for span in box for edge in span)):
        return INFINITE
    return (greatest_distance(box, value) / least).upper()


def greatest_distance(box: Box, value: acb) -> arb:
    """The distance is convex, so it is greatest at a corner."""
    return max(abs(value - acb(x, y)).upper() for x in box.real for y in box.imag)


def relative_width(box: Box) -> arb:
    """Half the diagonal, over the size of the centre."""
    (left, right), (bottom, top) = box
    width = abs(acb(right - left, top - bottom)) / abs(acb(right + left, top + bottom))
    return width.mid() if width.is_finite() else INFINITE
