"""A proved bound on |kernel/f − 1| over a whole band, for every f that lies in the boxes given.

A box bounds the error at one frequency. Three arguments carry that to all the others:

- `Survey._bound_from_chebyshev`. For any Stieltjes f the error is analytic in u = ln ω for |Im u| < π/2, and the sector
  inequality bounds it there. So by `interval_bound`, the errors at enough of Chebyshev's points bound it at all.
- `Survey._bound_from_a_grid`. Where boxes are costly, `between` does with fewer.
- `bound_below`, for the stretch down to a static value, which ln ω never reaches.

The rest only saves work, and holds whichever way it decides: only the greatest error counts, so a box is narrowed only
while it would raise that.
"""

import heapq
from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.interval_bound import Piece, Sampling, pieces, stieltjes_majorant
from ...errors import InputError, option
from .between import Point, bounds_between, grid
from .boxes import INFINITE, QUADRANT, Box, Effort, error_in, greatest, least_size, relative_width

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


class _Look(NamedTuple):
    """A box at a frequency in the band's unit, and the greatest error of the kernel in that box."""

    omega: arb
    box: Box
    error: arb


class Widest(NamedTuple):
    """A frequency, the `relative_width` of its box, and whether anything narrowed the lens there."""

    omega: float
    width: arb
    was_narrowed: bool


def widest(box_at: Callable[[float, Effort], Box], frequencies: Iterable[float]) -> Widest:
    """Where the range is widest for its size, as a guide. A box is narrowed only while it may be the widest."""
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

    To see the disc, take the atom 1/(t − iω), and let D be its value less Re f(e) and i(ω/e)·Im f(e). Then
    Re(1/D) = t·(t² + e²)/(e² − ω²), which is least at ω = 0. So D lies in the disc on the diameter from 0 to D(0), and
    the discs of the atoms add up to that of f.
    """
    real = (static.real.high - kernel_at_edge.real).max(kernel_at_zero - at_edge.real.low)
    imag = (at_edge.imag.high - kernel_at_edge.imag).max(kernel_at_edge.imag - at_edge.imag.low)
    return greatest([(real + imag) / least_size(at_edge)])


class NoFunctionError(InputError):
    """The accuracy that is assumed of the samples allows no Stieltjes function."""


def _uncrossed(box: Box) -> Box:
    """Where no function is allowed, any bound would be true, and say nothing."""
    if box.is_crossed:
        raise NoFunctionError(
            "No Stieltjes function comes within the accuracy that is assumed of the samples, so no error can be "
            f"bounded; give a larger {option('noise')}."
        )
    return box


class Survey:
    """`box_at` gives a box at a frequency, and `kernel_at` takes s in the same unit.

    The kernel must be a Stieltjes function itself, as every `Kernel` is: all three arguments use that. Boxes that
    cross are refused; but that none does is no proof that some function is allowed.

    It keeps two looks: the *peak* has the greatest error among the boxes that were narrowed as far as a search goes,
    and the *greatest* has that among all.
    """

    def __init__(
        self, box_at: Callable[[arb, Effort], Box], kernel_at: Callable[[acb], acb], leeway: float = LEEWAY
    ) -> None:
        self._box_at, self._kernel_at, self._leeway = box_at, kernel_at, leeway
        self._peak = self._greatest = _Look(arb(0), QUADRANT, arb(0))
        self._is_lens_enough = True

    def bound(self, low: arb, high: arb, static: Box | None, progress: Callable[[int, int], None]) -> arb:
        """From `low` to `high`; or from 0, if the box of the static value is given."""
        for share in _FIRST_LOOK:
            if not self._look((low.log() + (high / low).log() * share).exp()).error.is_finite():
                return INFINITE
        bounds = [self._greatest.error]
        if static is not None:
            low, near_zero = self._descend(low, _uncrossed(static))
            bounds.append(near_zero)
        if high > low and bounds[-1].is_finite():
            is_costly = not self._is_lens_enough and self._peak.error > _LEAST_FOR_A_GRID
            bounds.append((self._bound_from_a_grid if is_costly else self._bound_from_chebyshev)(low, high, progress))
        return greatest(bounds)

    def worst_frequency(self) -> arb:
        """Where the bound was made. A quick box may only seem the worst, so it is narrowed first."""
        self._look(self._greatest.omega, leeway=1)
        return self._peak.omega

    def _look(self, omega: arb, leeway: float | None = None) -> _Look:
        """With the least effort that brings the error under the leeway times the peak."""
        value, errors = self._kernel_at(acb(0, -omega)), {}
        for effort in (Effort.NEIGHBOURS, Effort.LENS, Effort.SHORTCUT, Effort.ROUGH):
            box = _uncrossed(self._box_at(omega, effort))
            errors[effort] = error_in(box, value)
            look = _Look(omega, box, errors[effort])
            if look.error < (leeway or self._leeway) * self._peak.error:
                break
        else:
            self._peak = max(self._peak, look, key=lambda each: each.error)
        self._greatest = max(self._greatest, look, key=lambda each: each.error)
        self._is_lens_enough &= not look.error < errors.get(Effort.LENS, look.error)
        return look

    def _descend(self, edge: arb, static: Box) -> tuple[arb, arb]:
        """An edge so low that the bound below it is near the greatest error, and that bound."""
        at_zero = self._kernel_at(acb(0)).real
        for _ in range(_MOST_DESCENTS):
            edge = (edge / _DESCENT).mid()
            look = self._look(edge)
            bound = bound_below(static, look.box, at_zero, self._kernel_at(acb(0, -edge)))
            unavoidable = max(self._peak.error, error_in(static, acb(at_zero)))
            if not look.error.is_finite() or bound < 1.5 * self._leeway * unavoidable:
                break
        return edge, bound

    def _bound_from_a_grid(self, low: arb, high: arb, progress: Callable[[int, int], None]) -> arb:
        """It takes a third of the boxes that Chebyshev's points do, and gives a little more away."""
        frequencies, points = grid(low, high, float(self._peak.error)), []
        for omega in frequencies:
            look = self._look(omega)
            if not look.error.is_finite():
                return INFINITE
            points.append(Point(omega, look.box, self._kernel_at(acb(0, -omega))))
            progress(len(points), len(frequencies))
        return max(bounds_between(points, self._kernel_at))

    def _bound_from_chebyshev(self, low: arb, high: arb, progress: Callable[[int, int], None]) -> arb:
        """Each piece of the band in ln ω is bounded by the errors at its own points."""
        plans = [(piece, self._sampling(piece)) for piece in pieces(low.log(), high.log(), longest=6)]
        total, done, bounds = sum(len(sampling.angles) for _, sampling in plans if sampling), 0, []
        for piece, sampling in plans:
            if sampling is None:
                return INFINITE
            sizes = []
            for angle in sampling.angles:
                sizes.append(self._look(piece.point(angle).exp()).error)
                progress(done := done + 1, total)
                if not sizes[-1].is_finite():
                    return INFINITE
            bounds.append(sampling.bound(sizes))
        return greatest(bounds)

    def _sampling(self, piece: Piece) -> Sampling | None:
        """The points for a piece; None if nothing is known at its centre x.

        The error off the axis is bounded by the ratio kernel/f at s = x, where f(x) ≥ |f(−ix)|/√2.
        """
        look, height = self._look(piece.centre.exp()), arb(_HEIGHT)
        if not look.error.is_finite():
            return None
        ratio = abs(self._kernel_at(acb(look.omega))) * arb(2).sqrt() / least_size(look.box)
        majorant = stieltjes_majorant(piece, height, ratio)
        # Twice the points cost a factor 1.08 in place of 1.41, which is worth it where boxes are cheap.
        oversampling = 4 if self._is_lens_enough else 2
        return Sampling(piece, height, majorant, (self._peak.error * _TRUNCATION).mid(), oversampling)
