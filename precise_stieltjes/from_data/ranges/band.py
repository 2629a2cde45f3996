"""A proved bound on |kernel/f − 1| over a whole band, for every f that lies in the ranges given.

For any Stieltjes f the error is analytic in u = ln ω for |Im u| < π/2, and the sector inequality bounds it there. So by
`interval_bound`, the ranges at enough frequencies bound it at all.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.interval_bound import Piece, Sampling, pieces
from .lens import Box

_HEIGHT = fmpq(13, 10)
INFINITE = arb.pos_inf()


class BandBound(NamedTuple):
    bound: arb
    #: Where the range is widest for its size, in the unit of the band.
    widest: arb


def error_in(box: Box, value: acb) -> arb:
    """The greatest |value/f − 1| for f in the box, or a little more."""
    least = least_size(box)
    if not (least > 0 and all(edge.is_finite() for part in box for edge in part)):
        return INFINITE
    return (max(abs(value - acb(x, y)).upper() for x in box[0] for y in box[1]) / least).upper()


def least_size(box: Box) -> arb:
    return abs(acb(box[0][0].max(arb(0)), box[1][0].max(arb(0)))).lower()


def relative_width(box: Box) -> arb:
    (left, right), (bottom, top) = box
    width = abs(acb(right - left, top - bottom)) / abs(acb(right + left, top + bottom))
    return width.mid() if width.is_finite() else INFINITE


class Survey:
    """`box_at` gives the range at a frequency, told what half-width is enough. `kernel_at` takes s in the same unit."""

    def __init__(self, box_at: Callable[[arb, arb], Box], kernel_at: Callable[[acb], acb], oversampling: int) -> None:
        self._box_at, self._kernel_at, self._oversampling = box_at, kernel_at, oversampling
        self._peak, self._width, self._widest = arb(0), arb(-1), arb(0)

    def run(self, low: arb, high: arb, static: Box | None, progress: Callable[[int, int], None]) -> BandBound:
        """From `low` to `high`; or from 0, if the range of the static value is given."""
        first_look = [(low.log() + (high / low).log() * fmpq(k, 11)).exp() for k in (0, 11, *range(1, 11))]
        if not all(self._error(omega)[0].is_finite() for omega in first_look):
            return BandBound(INFINITE, self._widest)
        bounds = [self._peak]
        if static is not None:
            low, near_zero = self._near_zero(low, static)
            bounds.append(near_zero)
        if high > low:
            plans = [(piece, self._sampling(piece)) for piece in pieces(low.log(), high.log(), longest=6)]
            total, done = sum(len(sampling.angles) for _, sampling in plans if sampling), 0
            for piece, sampling in plans:
                if sampling is None:
                    return BandBound(INFINITE, self._widest)
                sizes = []
                for angle in sampling.angles:
                    sizes.append(self._error(piece.point(angle).exp())[0])
                    progress(done := done + 1, total)
                bounds.append(sampling.bound(sizes))
        is_finite = all(bound.is_finite() for bound in bounds)
        return BandBound(max(bound.upper() for bound in bounds) if is_finite else INFINITE, self._widest)

    def _error(self, omega: arb) -> tuple[arb, Box]:
        value = self._kernel_at(acb(0, -omega))
        box = self._box_at(omega, self._peak * abs(value) / 2)
        error = error_in(box, value)
        self._peak = max(self._peak, error)
        if (width := relative_width(box)) > self._width:
            self._width, self._widest = width, omega
        return error, box

    def _sampling(self, piece: Piece) -> Sampling | None:
        """On the positive axis f(x) ≥ |f(−ix)|/√2; along it, the ratio to the kernel changes no faster than x does."""
        omega, height = piece.centre.exp(), arb(_HEIGHT)
        error, box = self._error(omega)
        if not error.is_finite():
            return None
        ratio = abs(self._kernel_at(acb(omega))) * arb(2).sqrt() / least_size(box)
        majorant = 1 + ratio * piece.reach(height).exp() / (arb.pi() / 4 + height / 2).cos() ** 2
        return Sampling(piece, height, majorant, (self._peak / 40).mid(), self._oversampling)

    def _near_zero(self, edge: arb, static: Box) -> tuple[arb, arb]:
        """A low edge, and a bound below it. There |f − f(0)| is at most f(0) − Re f + Im f, taken at the edge."""
        at_zero, (least, most) = self._kernel_at(acb(0)).real, static[0]
        best = edge, INFINITE
        for _ in range(math.ceil(20 - float(self._peak.log()) if self._peak > 0 else 20)):
            (real, _), (_, imag) = self._box_at(edge, arb(0))
            value = self._kernel_at(acb(0, -edge))
            drift = most - real + imag
            gap = abs(at_zero - least).max(abs(at_zero - most)) + drift + (at_zero - value.real + value.imag)
            bound = (gap / (least - drift)).upper() if least - drift > 0 else INFINITE
            if best[1].is_finite() and not bound < 0.7 * best[1]:
                break
            best, edge = (edge, bound), (edge / 8).mid()
            if bound < self._peak:
                break
        return best
