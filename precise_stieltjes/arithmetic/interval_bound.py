"""A rigorous bound on an analytic function over a real interval, from its values and a crude bound off the axis.

If |E| ≤ B on the Bernstein ellipse ρ round a piece, then on the piece E is within 2Bρ⁻ⁿ/(ρ − 1) of a polynomial of
degree n; and such a polynomial is at most sec(nπ/2N) times its greatest size at N Chebyshev points (Ehlich and Zeller).
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from flint import acb, arb, fmpq

from .precision import log_size

_MOST_BOXES = 3000


class Piece(NamedTuple):
    centre: arb
    half: arb

    def point(self, angle: fmpq) -> arb:
        """At the working precision. The angle is in units of π."""
        return self.centre + self.half * arb.cos_pi_fmpq(angle)

    def reach(self, height: arb | fmpq) -> arb:
        """The half-width of the ellipse with this half-height, whose foci are the ends of the piece."""
        return (self.half**2 + height**2).sqrt()


def pieces(start: arb, stop: arb, longest: int = 3) -> Iterator[Piece]:
    """Exact pieces that cover [start, stop]."""
    count = math.ceil(float(stop - start) / longest) or 1
    half = (stop - start) / (2 * count)
    for k in range(count):
        centre = start + (2 * k + 1) * half
        yield Piece(centre.mid(), (half + centre.rad()).upper())


class Sampling:
    """Where to evaluate a function that is at most `majorant` on an ellipse, for a bound within about `allowance`."""

    def __init__(self, piece: Piece, height: arb, majorant: arb, allowance: arb, oversampling: int = 5) -> None:
        self._oversampling = oversampling
        rho = (height + piece.reach(height)) / piece.half
        scale = 2 * majorant / (rho - 1)
        degree = max(2, math.ceil(log_size(scale / allowance) / log_size(rho)))
        count = oversampling * degree
        self._truncation = scale / rho**degree
        self.angles = [fmpq(2 * k + 1, 2 * count) for k in range(count)]

    def bound(self, sizes: Iterable[arb]) -> arb:
        """On the whole piece, from the function's sizes at all the angles."""
        sampled = max(size.upper() for size in sizes)
        return self._truncation + (sampled + self._truncation) / arb.cos_pi_fmpq(fmpq(1, 2 * self._oversampling))


def stieltjes_majorant(piece: Piece, height: arb, ratio: arb) -> arb:
    """A bound on |k/f − 1| at s = −i·exp(u), for u in the ellipse, if k/f is at most `ratio` at s = exp(centre).

    For a Stieltjes g and |arg s| ≤ θ, |g(s)|/g(|s|) lies between cos(θ/2) and its reciprocal; and on the positive axis
    g falls while x·g rises, so k/f changes by no more than x does.
    """
    return 1 + ratio * piece.reach(height).exp() / (arb.pi() / 4 + height / 2).cos() ** 2


def bound_on_rectangle(size_on: Callable[[acb], arb], centre: arb, width: arb, height: arb) -> arb | None:
    """The greatest size on boxes that cover a rectangle; None if some stay without a finite one."""
    boxes, greatest = [(acb(centre), width, height)], arb(0)
    for _ in range(_MOST_BOXES):
        if not boxes:
            return greatest
        middle, width, height = boxes.pop()
        size = size_on(middle + acb(arb(0, width), arb(0, height)))
        if size.is_finite():
            greatest = max(greatest, size.upper())
        elif width > height:
            boxes += [(middle + sign * width / 2, width / 2, height) for sign in (-1, 1)]
        else:
            boxes += [(middle + acb(0, sign * height / 2), width, height / 2) for sign in (-1, 1)]
    return None
