"""A proof in balls that g(t) = Σ Re(conj(cⱼ)/(t − iωⱼ)) + m is not negative for any t ≥ 0.

The half-line is cut into octaves, with one piece at each end. On a piece, each term is 1/(p + qx) with |q/p| ≤ 1/3 and
|x| ≤ 1; so g is a polynomial in x, up to a geometric tail. The polynomial is then bisected until its sign is plain.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul
from typing import NamedTuple

from flint import acb, arb, arb_mat, arb_poly

_MOST_HALVINGS = 60
_MOST_PARTS = 2000
_HALVES = arb_poly([-0.5, 0.5]), arb_poly([0.5, 0.5])


class _Piece(NamedTuple):
    """t = centre + half·x; or 1/t, at the far end, where the terms are multiplied by t."""

    power: int
    end: str = ""

    def variable(self) -> arb_poly:
        half = arb(2) ** (self.power - 1) if self.end != "far" else arb(2) ** (-self.power - 1)
        return arb_poly([half if self.end else 3 * half, half])

    def line(self, omega: arb) -> tuple[acb, acb]:
        centre, half = self.variable().coeffs()
        return (
            (acb(1, -omega * centre), acb(0, -omega * half)) if self.end == "far" else (acb(centre, -omega), acb(half))
        )


class Terms:
    """The series of 1/(t − iω) for some ω ≥ 0, on each piece that is asked for. Use it at one working precision."""

    def __init__(self, omegas: Sequence[arb], order: int) -> None:
        self.omegas, self._order = omegas, order
        self.is_static = [omega.is_zero() for omega in omegas]
        self.powers = [_power_of_two(omega) for omega in omegas if not omega.is_zero()]
        self._series: dict[_Piece, tuple[arb_mat, arb_mat]] = {}

    def series(self, piece: _Piece) -> tuple[arb_mat, arb_mat]:
        """Columns of the real and the imaginary parts of each term's coefficients, and a row of bounds on the tails.

        Near 0 a static term, 1/t, is left out.
        """
        if piece not in self._series:
            entries, tails = [], []
            for omega, is_static in zip(self.omegas, self.is_static, strict=True):
                p, q = piece.line(omega)
                coefficient, ratio = (acb(0), acb(0)) if is_static and piece.end == "near" else (1 / p, -q / p)
                size = abs(ratio).upper()
                tails.append(abs(coefficient) * size**self._order / (1 - size))
                series = list(accumulate(repeat(ratio, self._order - 1), mul, initial=coefficient))
                entries += [term.real for term in series] + [term.imag for term in series]
            # FLINT multiplies a matrix by a column a third faster than a row by a matrix.
            self._series[piece] = arb_mat(2 * len(tails), self._order, entries).transpose(), arb_mat([tails])
        return self._series[piece]


def _power_of_two(number: arb) -> int:
    mantissa, exponent = number.mid().man_exp()
    return int(exponent) + int(mantissa).bit_length() - 1


def order_for(accuracy: float) -> int:
    """The number of coefficients that leaves a tail of this relative size."""
    return max(4, math.ceil(math.log(accuracy) / math.log(1 / 3)))


def is_never_negative(sums: Sequence[tuple[Terms, Sequence[acb]]], mass: float = 0, *, up_to_one: bool = False) -> bool:
    """For the sum of each set of terms with its coefficients c, plus the constant `mass`. False means "not shown".

    With `up_to_one`, it is for t ≤ 1 alone.
    """
    powers = [power for terms, _ in sums for power in terms.powers]
    first, last = min(powers) - 1, max(powers) + 2
    pieces = [_Piece(first, "near"), *map(_Piece, range(first, last)), _Piece(last, "far")]
    if up_to_one:
        pieces = [_Piece(min(first, 0), "near"), *map(_Piece, range(first, 0))]
    columns = [
        (terms, arb_mat([[x] for c in cs for x in (c.real, c.imag)]), arb_mat([[abs(c)] for c in cs]))
        for terms, cs in sums
    ]
    static = sum((c.real for terms, cs in sums for c, flag in zip(cs, terms.is_static, strict=True) if flag), arb(0))
    for piece in pieces:
        polynomial = arb_poly()
        for terms, coefficients, sizes in columns:
            series, tails = terms.series(piece)
            polynomial += arb_poly((series * coefficients).entries())
            polynomial -= (tails * sizes)[0, 0].upper()
        if mass:
            polynomial = (polynomial * piece.variable() if piece.end == "far" else polynomial) + mass
        if piece.end == "near" and not static.is_zero():
            polynomial = polynomial * piece.variable() + static
        if not _is_positive(polynomial):
            return False
    return True


def _is_positive(polynomial: arb_poly) -> bool:
    """On [−1, 1]."""
    parts = [(polynomial, 0)]
    for _ in range(_MOST_PARTS):
        if not parts:
            return True
        part, depth = parts.pop()
        if _lower_bound(part) > 0:
            continue
        if depth == _MOST_HALVINGS or not part[0] > 0:
            return False
        parts += [(part(half), depth + 1) for half in _HALVES]
    return False


def _lower_bound(polynomial: arb_poly) -> arb:
    """From the parabola that lies below it on [−1, 1]."""
    slope = abs(polynomial[1])
    curvature = polynomial[2] - sum(map(abs, polynomial.coeffs()[3:]), arb(0))
    if 2 * curvature > slope:
        return polynomial[0] - slope * slope / (4 * curvature)
    # A lower curvature still lies below, and this one puts the parabola's least value at an end.
    return polynomial[0] - slope.upper() + min(curvature.lower(), (slope.upper() / 2).lower())
