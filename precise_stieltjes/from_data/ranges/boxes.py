"""Boxes in the complex plane, with exact edges, that hold a function's value."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from flint import acb, arb

from ...arithmetic.precision import widened

INFINITE = arb.pos_inf()


class Effort(IntEnum):
    """How hard to try for a narrow box. Each level costs several times the one before, and every box is proved."""

    #: The samples beside the frequency alone, which serves where they are dense.
    NEIGHBOURS = 0
    #: Also the lens.
    LENS = 1
    #: Also certificates adapted from a search at a frequency nearby.
    SHORTCUT = 2
    #: A search that ends within about 15% of the sharp box.
    ROUGH = 3
    #: One that ends within about 1%.
    FULL = 4


class Span(NamedTuple):
    low: arb
    high: arb


class Box(NamedTuple):
    real: Span
    imag: Span


#: Where every Stieltjes function lies.
QUADRANT = Box(Span(arb(0), INFINITE), Span(arb(0), INFINITE))


def box_round(points: Sequence[acb]) -> Box:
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


def least_size(box: Box) -> arb:
    return abs(acb(box.real.low.max(arb(0)), box.imag.low.max(arb(0)))).lower()


def error_in(box: Box, value: acb) -> arb:
    """The greatest |value/f − 1| for f in the box, or a little more."""
    least = least_size(box)
    if not (least > 0 and all(edge.is_finite() for span in box for edge in span)):
        return INFINITE
    return (greatest_distance(box, value) / least).upper()


def greatest_distance(box: Box, value: acb) -> arb:
    return max(abs(value - acb(x, y)).upper() for x in box.real for y in box.imag)


def relative_width(box: Box) -> arb:
    """Half the diagonal, over the size of the centre."""
    (left, right), (bottom, top) = box
    width = abs(acb(right - left, top - bottom)) / abs(acb(right + left, top + bottom))
    return width.mid() if width.is_finite() else INFINITE
