"""A proved bound on |kernel/f − 1| over a whole band, for every f that lies in the boxes given.

For any Stieltjes f the error is analytic in u = ln ω for |Im u| < π/2, and the sector inequality bounds it there. So by
`interval_bound`, the boxes at enough frequencies bound it at all; where boxes are costly, `between` does with fewer.
Only the greatest error counts, so a box is narrowed only while it would raise that.
"""

import heapq
from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.interval_bound import Piece, Sampling, pieces, stieltjes_majorant
from .between import Point, bounds_between, grid
from .boxes import INFINITE, Box, Effort, error_in, least_size, relative_width

_HEIGHT = fmpq(13, 10)
#: A quick box serves if its error is at most this many times the greatest that a search has left.
LEEWAY = 1.3
#: The share of that greatest error which is given up to the truncation of Chebyshev's series.
_TRUNCATION = fmpq(1, 20)
#: Shares of the band. The error is often greatest just inside an end, and one that is found early spares searches.
_FIRST_LOOK = [fmpq(k, 44) for k in (43, 1, 0, 44, 22, 13, 31)]
#: A grid's weights are found in float64, which resolves no smaller error.
_LEAST_FOR_A_GRID = 2e-12
#: Toward a static value, the band's low edge is divided by the first number, at most the second number of times.
_DESCENT, _MOST_DESCENTS = 8, 80


class Worst(NamedTuple):
    error: arb
    #: In the unit of the band.
    omega: arb


class Widest(NamedTuple):
    omega: float
    #: As `relative_width` gives it.
    width: arb
    #: False if nothing narrowed the lens there.
    was_narrowed: bool


def widest(box_at: Callable[[float, Effort], Box], frequencies: Iterable[float]) -> Widest:
    """Where the range is widest for its size. A box is narrowed only while it may be the widest."""
    of_lens = {omega: relative_width(box_at(omega, Effort.LENS)) for omega in frequencies}
    queue = [(-width, Effort.LENS, omega) for omega, width in of_lens.items()]
    heapq.heapify(queue)
    while queue[0][1] < Effort.ROUGH:  # each pass takes one frequency a level further
        _, effort, omega = queue[0]
        effort = Effort(effort + 1)
        heapq.heapreplace(queue, (-relative_width(box_at(omega, effort)), effort, omega))
    width, _, omega = queue[0]
    return Widest(omega, -width, -width < of_lens[omega])


def bound_below(static: Box, at_edge: Box, kernel_at_zero: arb, kernel_at_edge: acb) -> arb:
    """On the error between 0 and an edge e, from the boxes at both.

    There f − i(ω/e)·Im f(e) lies in the disc whose diameter runs from Re f(e) to f(0), and |f| ≥ |f(e)|. The kernel has
    such a disc too, and two points of the two discs are no farther apart than their far ends.
    """
    real = (static.real.high - kernel_at_edge.real).max(kernel_at_zero - at_edge.real.low)
    imag = (at_edge.imag.high - kernel_at_edge.imag).max(kernel_at_edge.imag - at_edge.imag.low)
    bound = (real + imag) / least_size(at_edge)
    return bound.upper() if bound.is_finite() else INFINITE


class Survey:
    """`box_at` gives a box at a frequency, and `kernel_at` takes s in the same unit."""

    def __init__(
        self, box_at: Callable[[arb, Effort], Box], kernel_at: Callable[[acb], acb], leeway: float = LEEWAY
    ) -> None:
        self._box_at, self._kernel_at, self._leeway = box_at, kernel_at, leeway
        #: The greatest error in a box that was narrowed as far as a search goes, and that in any box.
        self._peak = self._greatest = Worst(arb(0), arb(0))
        self._is_lens_enough = True

    def bound(self, low: arb, high: arb, static: Box | None, progress: Callable[[int, int], None]) -> arb:
        """From `low` to `high`; or from 0, if the box of the static value is given."""
        for share in _FIRST_LOOK:
            if not self._error((low.log() + (high / low).log() * share).exp())[0].is_finite():
                return INFINITE
        bounds = [self._greatest.error]
        if static is not None:
            low, near_zero = self._descend(low, static)
            bounds.append(near_zero)
        if high > low and bounds[-1].is_finite():
            is_costly = not self._is_lens_enough and self._peak.error > _LEAST_FOR_A_GRID
            bounds.append((self._bound_from_a_grid if is_costly else self._bound_between)(low, high, progress))
        return max(bound.upper() for bound in bounds) if all(bound.is_finite() for bound in bounds) else INFINITE

    def worst_frequency(self) -> arb:
        """Where the bound was made. A quick box may only seem the worst, so it is narrowed first."""
        self._error(self._greatest.omega, leeway=1)
        return self._peak.omega

    def _error(self, omega: arb, leeway: float | None = None) -> tuple[arb, Box]:
        value, errors = self._kernel_at(acb(0, -omega)), {}
        for effort in (Effort.NEIGHBOURS, Effort.LENS, Effort.SHORTCUT, Effort.ROUGH):
            box = self._box_at(omega, effort)
            error = errors[effort] = error_in(box, value)
            if error < (leeway or self._leeway) * self._peak.error:
                break
        else:
            self._peak = max(self._peak, Worst(error, omega), key=lambda worst: worst.error)
        self._greatest = max(self._greatest, Worst(error, omega), key=lambda worst: worst.error)
        self._is_lens_enough &= not error < errors.get(Effort.LENS, error)
        return error, box

    def _descend(self, edge: arb, static: Box) -> tuple[arb, arb]:
        """An edge so low that the bound below it is near the greatest error, and that bound."""
        at_zero = self._kernel_at(acb(0)).real
        for _ in range(_MOST_DESCENTS):
            edge = (edge / _DESCENT).mid()
            error, box = self._error(edge)
            bound = bound_below(static, box, at_zero, self._kernel_at(acb(0, -edge)))
            if not error.is_finite() or bound < 1.5 * self._leeway * max(
                self._peak.error, error_in(static, acb(at_zero))
            ):
                break
        return edge, bound

    def _bound_from_a_grid(self, low: arb, high: arb, progress: Callable[[int, int], None]) -> arb:
        """It takes a third of the boxes that Chebyshev's points do, and gives a little more away."""
        frequencies, points = grid(low, high, float(self._peak.error)), []
        for omega in frequencies:
            error, box = self._error(omega)
            if not error.is_finite():
                return INFINITE
            points.append(Point(omega, box, self._kernel_at(acb(0, -omega))))
            progress(len(points), len(frequencies))
        return max(bounds_between(points, self._kernel_at))

    def _bound_between(self, low: arb, high: arb, progress: Callable[[int, int], None]) -> arb:
        plans = [(piece, self._sampling(piece)) for piece in pieces(low.log(), high.log(), longest=6)]
        total, done, bounds = sum(len(sampling.angles) for _, sampling in plans if sampling), 0, []
        for piece, sampling in plans:
            if sampling is None:
                return INFINITE
            sizes = []
            for angle in sampling.angles:
                sizes.append(self._error(piece.point(angle).exp())[0])
                progress(done := done + 1, total)
                if not sizes[-1].is_finite():
                    return INFINITE
            bounds.append(sampling.bound(sizes).upper())
        return max(bounds)

    def _sampling(self, piece: Piece) -> Sampling | None:
        """On the positive axis f(x) ≥ |f(−ix)|/√2, which bounds the ratio there."""
        omega, height = piece.centre.exp(), arb(_HEIGHT)
        error, box = self._error(omega)
        if not error.is_finite():
            return None
        ratio = abs(self._kernel_at(acb(omega))) * arb(2).sqrt() / least_size(box)
        majorant = stieltjes_majorant(piece, height, ratio)
        # Twice the points cost a factor 1.08 in place of 1.41, which is worth it where boxes are cheap.
        oversampling = 4 if self._is_lens_enough else 2
        return Sampling(piece, height, majorant, (self._peak.error * _TRUNCATION).mid(), oversampling)
