"""A table's error over a band, with a rigorous bound; and what minimax makes of as many poles."""

import math
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.interval_bound import Piece, pieces
from ..arithmetic.precision import bits_for, escalate, log_size, working_bits
from ..errors import PrecisionError
from ..from_model.band_error import BandError, Survey
from ..from_model.levelling import Levelled, optimal_nodes
from ..from_model.minimax.search import Minimax
from ..from_model.response import Response, ResponseSamples, fewest_poles_carried, with_known_parts
from ..interpolation.certified import certified_kernel
from ..interpolation.fewest import fewest_poles
from ..kernel import DEFAULT_DIGITS, Kernel
from ..limits import MAX_MINIMAX_POLES
from ..samples import Band
from .pole_sum import PoleSum

#: Each halving of the distance from a pole to the band costs a few pieces.
_MOST_PIECES = 20_000
#: A kernel reaches an error if it comes within the accuracy to which the greatest error is found.
_SAME = 1.0001
#: With more poles minimax takes long, and the levelled interpolant, which errs about twice as much, stands in for it.
_MOST_FOR_MINIMAX = 40


def error_of(function: PoleSum, response: Response, band: Band, *, tight: bool = False) -> BandError:
    dampings = [term.pole.real**2 / term.pole.norm() for term in function.terms if term.pole.real]
    with working_bits(64):
        sharpest = -log_size(arb(min(dampings, default=1))) / math.log(4)
    with working_bits(bits_for(band.shared_digits()) + 96 + int(sharpest)):
        if (omega := _pole_in_the_band(function, response, band)) is not None:
            return BandError(arb("inf"), arb("inf"), omega)
        return _AnySum(response, function, band, tight=tight).run()


def _pole_in_the_band(function: PoleSum, response: Response, band: Band) -> arb | None:
    if not band.low and function.residue_at_zero and response.known_parts()[1].is_zero():
        return arb(0)
    low, high = band.edges()
    on_the_axis = (abs(term.pole.imag) for term in function.terms if not term.pole.real)
    return next((arb(omega) for omega in on_the_axis if not (omega < low or omega > high)), None)


class _AnySum(Survey):
    """The table need not be Stieltjes, so its side is bounded term by term, on pieces that keep clear of its poles."""

    _kernel: PoleSum

    def _suspects(self) -> list[arb]:
        return [abs(pole.imag) for pole, _ in self._kernel._terms if pole.imag < 0]

    def _pieces(self, start: arb, stop: arb) -> Iterator[tuple[Piece, arb]]:
        pending = [(piece, self._full_height()) for piece in pieces(start, stop)]
        for _ in range(_MOST_PIECES):
            if not pending:
                return
            piece, height = pending.pop()
            if self._size_of_the_terms(piece, height * 1.1).is_finite():
                yield piece, height
            else:
                half = (piece.half / 2).upper()
                centres = [piece.centre + sign * half for sign in (-1, 1)]
                pending += [(Piece(c.mid(), (half + c.rad()).upper()), min(height, half)) for c in centres]
        raise PrecisionError("A pole lies too near the band to bound the error; choose a band that leaves it out.")

    def _size_of_the_terms(self, piece: Piece, height: arb) -> arb:
        """A bound on Σ|residue/(s − pole)| at s = −i·exp(u), for u in the rectangle round the piece's ellipse."""
        inner, outer = ((piece.centre + sign * piece.reach(height)).exp() for sign in (-1, 1))
        total = abs(arb(self._kernel.residue_at_zero)) / inner
        for pole, residue in self._kernel._terms:
            # The region is a sector of a ring about the ray s = −iω.
            angle = abs((pole * acb(0, 1)).arg()).lower()
            sideways = abs(pole) * min((angle - height).lower(), arb(1.5)).sin()
            distance = max(gap.lower() for gap in (sideways, abs(pole) - outer, inner - abs(pole)))
            if not distance > 0:
                return arb("inf")
            total += abs(residue) / distance
        return total

    def _stieltjes_majorant(self, piece: Piece, height: arb) -> arb:
        """For a Stieltjes g and |arg s| ≤ θ, |g(s)| ≥ cos(θ/2)·g(|s|); and g falls no faster than 1/x."""
        response = self._response

        def on_the_real_axis() -> arb | None:
            x = acb(piece.centre.exp())
            value = abs(response.reference(x, response.remainder(x)))
            return value.lower() if value.rad() < value.mid() / 100 else None

        least = escalate(on_the_real_axis, 96, "evaluate the function on the positive axis")
        least *= (arb.pi() / 4 + height / 2).cos() / piece.reach(height).exp()
        constant = self._kernel.constant - (response.known_parts()[0] if response.is_relative_to_loss else arb(0))
        return 1 + (abs(constant) + self._size_of_the_terms(piece, height)) / least


class Better(NamedTuple):
    """None where there is no answer."""

    kernel: Kernel | None = None
    error: arb | None = None
    fewest_poles: int | None = None
    method: str = "minimax"


def better_than(function: PoleSum, error: arb, response: Response, band: Band) -> Better:
    search, count = Minimax(response, band, DEFAULT_DIGITS, None), len(function.terms)
    if count > MAX_MINIMAX_POLES:
        return Better()

    @cache
    def levelled(size: int) -> Levelled:
        return optimal_nodes(response, band, size, DEFAULT_DIGITS)

    def log_error(size: int) -> float:
        return levelled(size).log_error if size > _MOST_FOR_MINIMAX else log_size(search.with_poles(size).error.peak)

    try:
        if count > _MOST_FOR_MINIMAX:
            remainder = certified_kernel(ResponseSamples(response, levelled(count).nodes), DEFAULT_DIGITS)
            with working_bits(64):
                found = Better(
                    with_known_parts(remainder, response), arb(log_error(count)).exp(), method="interpolating"
                )
        elif count or search.allows_no_pole:
            found = Better(search.with_poles(count).kernel, search.with_poles(count).error.peak)
        else:
            found = Better()
    except PrecisionError:
        return Better()
    if not error.is_finite() or not error > 0:
        return found
    try:
        goal = log_size(error) + math.log(_SAME)
        # Interpolants are quick, and err a little more; so they say where to look.
        by_interpolants = partial(fewest_poles, lambda size: levelled(size).log_error, goal, is_costly=True)
        size = fewest_poles_carried(by_interpolants, MAX_MINIMAX_POLES)
        if log_error(size) > goal:
            return found
        while size > (0 if search.allows_no_pole else 1) and log_error(size - 1) <= goal:
            size -= 1
    except PrecisionError:
        return found
    return found._replace(fewest_poles=size)
