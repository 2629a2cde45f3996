"""The greatest relative error of a kernel over a whole band, and a rigorous bound on it.

In u = ln ω the error E = kernel/f − 1 is analytic for |Im u| < π/2, so `interval_bound` applies.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.exact import decimal_mpf
from ..arithmetic.interval_bound import Piece, Sampling, bound_on_rectangle, pieces, stieltjes_majorant
from ..arithmetic.precision import bits_for, escalate, log_size, on_axis, working_bits
from ..evidence import FIGURE_DIGITS
from ..kernel import Kernel, PartialFractions, annotated, enclose_sum, enclose_value
from ..samples import Band
from . import wording
from .response import Response

#: The share of the error that truncation and the width of the balls may each add to the bound; and the oversampling.
_USUAL, _TIGHT = (fmpq(1, 200), 5), (fmpq(1, 2000), 18)
#: Half-heights of the ellipse: near π/2 where theory bounds E, less where boxes must cover it.
_PROVED_HEIGHT, _COVERED_HEIGHT = fmpq(13, 10), fmpq(3, 5)


class BandError(NamedTuple):
    #: The greatest error found.
    peak: arb
    #: Proved for every frequency of the band; None where the function allows no proof.
    bound: arb | None
    #: Where the peak was found.
    worst_omega: arb


def relative_error(response: Response, kernel: PartialFractions, s: acb, remainder: acb) -> acb:
    """(kernel − f)/f, or over the loss; written so that it stays finite at s = 0 where both have a pole."""
    constant, residue_at_zero = response.known_parts()
    difference = arb(kernel.constant) - constant + enclose_sum(kernel, s) - remainder
    regular = remainder if response.is_relative_to_loss else constant + remainder
    if residue_at_zero.is_zero() and not kernel.residue_at_zero:
        return difference / regular
    difference = s * difference + (arb(kernel.residue_at_zero) - residue_at_zero)
    return difference / (s * regular + residue_at_zero)


def error_at(response: Response, kernel: PartialFractions, omega: Callable[[], arb], tolerance: arb) -> acb:
    """A ball round the relative error, no wider than `tolerance`. `omega` is asked again at each precision."""

    def attempt() -> acb | None:
        s = on_axis(omega())
        error = relative_error(response, kernel, s, response.remainder(s))
        return error if error.is_finite() and error.rad() <= tolerance else None

    first_bits = max(0, int(-log_size(tolerance) / math.log(2))) + 48
    return escalate(
        attempt, first_bits, f"evaluate {response.description}, which may have a pole or a zero in the band"
    )


def band_error(response: Response, kernel: Kernel, band: Band, *, tight: bool = False) -> BandError:
    """The bound is about 6% above the peak; if `tight`, 0.5%, for four times the work."""
    with working_bits(bits_for(band.shared_digits()) + 96):
        return Survey(response, kernel, band, tight=tight).run()


def error_of_the_loss(response: Response, kernel: PartialFractions, band: Band) -> arb | None:
    """The greatest that is seen, relative to f − f(∞); None unless f(∞) is most of f somewhere."""
    with working_bits(bits_for(band.shared_digits() + kernel.stored_digits) + 64):
        constant, (low, high) = response.known_parts()[0], band.edges()
        if response.is_relative_to_loss or not constant > 0:
            return None

        def loss_and_error(omega: arb) -> tuple[acb, acb]:
            s, remainder = on_axis(omega), response.remainder_at(omega, kernel.stored_digits + 5)
            value = response.reference(s, remainder)
            return value - constant, relative_error(response, kernel, s, remainder) * value

        if not abs(loss_and_error(high)[0]) < constant / 2:
            return None
        low, count = low if low > 0 else high / 10**6, 10 * len(kernel._terms) + 30
        shares = (arb.sin_pi_fmpq(fmpq(k, 2 * count)) for k in range(count + 1))  # crowded toward the top
        errors = [
            abs(error / loss) for loss, error in (loss_and_error((low * (high / low) ** x).mid()) for x in shares)
        ]
        return max(error.mid() for error in errors) if all(error.is_finite() for error in errors) else None


def with_band_error(kernel: Kernel, response: Response, band: Band, error: BandError) -> Kernel:
    """With all the evidence that does not depend on the method."""
    with working_bits(bits_for(kernel.stored_digits + 5)):
        edges = tuple(decimal_mpf(edge, kernel.stored_digits) for edge in band.edges())
    return annotated(
        kernel,
        response.quantity,
        source=response.description,
        band=edges,
        max_relative_error=decimal_mpf(error.peak, FIGURE_DIGITS),
        error_bound=None if error.bound is None else decimal_mpf(error.bound, FIGURE_DIGITS, "up"),
        relative_to="loss" if response.is_relative_to_loss else "value",
        notes=[*response.notes, *wording.small_loss(error.peak, error_of_the_loss(response, kernel, band))],
        warnings=[*response.warnings, *wording.doubts_about(response, is_bounded=error.bound is not None)],
    )


class Survey:
    """For a Stieltjes kernel. Any other sum of poles needs its own `_suspects`, `_pieces` and `_stieltjes_majorant`."""

    def __init__(self, response: Response, kernel: PartialFractions, band: Band, *, tight: bool) -> None:
        self._response, self._kernel = response, kernel
        self._slack, self._oversampling = _TIGHT if tight else _USUAL
        # Rounded outwards, so that exact pieces of ln ω cover the band.
        self._low, self._high = band.edges()[0].lower(), band.edges()[1].upper()
        #: Below this, the error is that of writing the coefficients down.
        self._rounding = arb(10) ** -(kernel.stored_digits + 2)
        self._peak, self._worst = arb(0), self._high
        self._is_proved = response.is_rigorous

    def run(self) -> BandError:
        start = self._low if self._low > 0 else self._slowest_frequency() / 1000
        count = 2 * len(self._kernel._terms) + 7
        for k in range(count + 1):
            self._size_at((start.log() + (self._high / start).log() * k / count).mid())
        for omega in self._suspects():
            if self._low < omega < self._high:
                self._size_at(omega.log().mid())
        bounds = []
        if self._low.is_zero():
            start, near_zero = self._near_zero(start)
            bounds.append(near_zero)
        bounds += [self._bound_on(piece, height) for piece, height in self._pieces(start.log(), self._high.log())]
        bound = max(bound.upper() for bound in bounds)
        # The decimals that are written out differ from the binary numbers used here by far less than this.
        bound += self._rounding * (1 + bound) * self._value_over_loss() / 10_000
        return BandError(self._peak, bound.upper() if self._is_proved else None, self._worst)

    def _suspects(self) -> list[arb]:
        """Frequencies of peaks that a coarse grid could miss."""
        return []

    def _full_height(self) -> arb:
        is_covered = self._is_proved and not self._response.is_proved_stieltjes
        return arb(_COVERED_HEIGHT if is_covered else _PROVED_HEIGHT)

    def _pieces(self, start: arb, stop: arb) -> Iterator[tuple[Piece, arb]]:
        """Each with the half-height of an ellipse round it that holds no pole of the kernel."""
        return ((piece, self._full_height()) for piece in pieces(start, stop))

    def _value_over_loss(self) -> arb:
        """At its greatest, which is at the top of the band."""
        if not self._response.is_relative_to_loss:
            return arb(1)
        loss = self._response.reference(on_axis(self._high), self._response.remainder_at(self._high, 5))
        return 1 + abs(self._response.known_parts()[0] / loss).upper()

    def _slowest_frequency(self) -> arb:
        return min([self._high, *(abs(pole).mid() for pole, _ in self._kernel._terms[:1])]).mid()

    def _allowance(self) -> arb:
        return (max(self._peak, self._rounding.mid()) * self._slack).mid()

    def _size_at(self, u: arb | Callable[[], arb]) -> arb:
        point: Callable[[], arb] = u.exp if isinstance(u, arb) else (lambda: u().exp())
        size = abs(error_at(self._response, self._kernel, point, (self._allowance() / 10_000).mid()))
        if size.mid() > self._peak:
            self._peak, self._worst = size.mid(), point().mid()
        return size

    def _near_zero(self, edge: arb) -> tuple[arb, arb]:
        """An edge so small that one ball holds the error on all of [0, edge], and the size of that ball."""
        response, fallback = self._response, (edge / 10**6).mid()
        if self._is_proved:
            with working_bits(bits_for(self._kernel.stored_digits) + 64):
                for _ in range(self._kernel.stored_digits + 40):
                    s = on_axis(arb(0).union(edge))
                    size = abs(relative_error(response, self._kernel, s, response.remainder_round_zero(s)))
                    self._size_at(edge.log().mid())
                    if size < self._peak + 4 * self._allowance():
                        return edge, size
                    edge = (edge / 16).mid()
        self._is_proved = False
        return fallback, arb(0)

    def _bound_on(self, piece: Piece, height: arb) -> arb:
        majorant, is_inverted = self._majorant(piece, height)
        if majorant < self._peak and not is_inverted:
            return majorant
        sampling = Sampling(piece, height, majorant, self._allowance(), self._oversampling)
        angles = sampling.angles
        sizes = [self._size_at(partial(piece.point, angle)) for angle in angles]
        # The bound needs no more; the peak that is reported is sought between the samples too.
        for k in range(1, len(angles) - 1):
            before, here, after = (size.mid() for size in sizes[k - 1 : k + 2])
            if before < here >= after and here > 0.9 * self._peak:
                vertex = (before - after) / (2 * (before - 2 * here + after)) / len(angles)
                self._size_at((piece.centre + piece.half * (angles[k] + vertex).cos_pi()).mid())
        if not is_inverted:
            return sampling.bound(sizes)
        # Either of |k/f − 1| and |f/k − 1| is at most e/(1 − e), where e is the other.
        inverted = sampling.bound(size / (1 - size) for size in sizes)
        self._is_proved &= all(size < 1 for size in (*sizes, inverted))
        return inverted / (1 - inverted) if self._is_proved else arb(0)

    def _majorant(self, piece: Piece, height: arb) -> tuple[arb, bool]:
        """A bound on |E| in the ellipse of this half-height round the piece; or, with True, on |f/kernel − 1|.

        Boxes must show that the divisor has no zero. That is hard for a formula that cancels, and easy for a kernel.
        """
        if self._is_proved and not self._response.is_proved_stieltjes:
            for is_inverted in (True, False) if self._peak < self._slack / 10 else (False, True):
                size_on = self._inverted_size_if_analytic if is_inverted else self._size_if_analytic
                covered = bound_on_rectangle(size_on, piece.centre, piece.reach(height), height)
                if covered is not None:
                    return covered + self._rounding, is_inverted
            self._is_proved = False
        return self._stieltjes_majorant(piece, height), False

    def _stieltjes_majorant(self, piece: Piece, height: arb) -> arb:
        ratio = escalate(
            partial(self._ratio_on_real_axis, piece.centre), 96, "evaluate the function on the positive axis"
        )
        return stieltjes_majorant(piece, height, ratio)

    def _ratio_on_real_axis(self, u: arb) -> arb | None:
        x = acb(u.exp())
        response = self._response
        remainder = response.remainder(x)
        ratio = abs(1 + relative_error(response, self._kernel, x, remainder))
        # The kernel and the constant are each Stieltjes, though their difference may not be.
        if response.is_relative_to_loss:
            ratio += abs(2 * response.known_parts()[0] / response.reference(x, remainder))
        return ratio.upper() if ratio.is_finite() and ratio.rad() < 1 + ratio.mid() / 100 else None

    def _size_if_analytic(self, u: acb) -> arb:
        """Finite only if the box holds no cut, pole or zero of f."""
        s = acb(0, -1) * u.exp()
        return abs(relative_error(self._response, self._kernel, s, self._response.analytic_remainder(s)))

    def _inverted_size_if_analytic(self, u: acb) -> arb:
        """Finite only if the box holds no cut or pole of f, and no zero of the kernel."""
        s, response = acb(0, -1) * u.exp(), self._response
        fitted = enclose_value(self._kernel, s) - (response.known_parts()[0] if response.is_relative_to_loss else 0)
        return abs(response.reference(s, response.analytic_remainder(s)) / fitted - 1)
