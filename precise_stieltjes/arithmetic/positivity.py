"""A proof in balls that g(t) = Σ Re(conj(cⱼ)/(t − iωⱼ)) + m is not negative for any t ≥ 0.

The half-line is cut into octaves, with one piece at each end. On a piece, each term is 1/(p + qx) with |q/p| ≤ 1/3 and
|x| ≤ 1; so g is a polynomial in x, up to the geometric tail of Chebyshev's series. The piece is then bisected until
the polynomial's weights in Bernstein's basis are all positive.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, repeat
from operator import mul
from typing import NamedTuple

from flint import acb, arb, arb_mat, arb_poly, ctx, fmpq, fmpz_poly

from .precision import working_bits

_MOST_HALVINGS = 60
_MOST_PARTS = 2000
#: Of successive terms in the series, where q/p is 1/3.
_GREATEST_RATIO = 3 - math.sqrt(8)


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
    """Chebyshev's series of 1/(t − iω) for some ω ≥ 0, on each piece asked for. Use it at one working precision."""

    def __init__(self, omegas: Sequence[arb], order: int) -> None:
        self.omegas, self._order = omegas, order
        self.is_static = [omega.is_zero() for omega in omegas]
        self.powers = [_power_of_two(omega) for omega in omegas if not omega.is_zero()]
        self._series: dict[_Piece, tuple[arb_mat, arb_mat]] = {}

    def series(self, piece: _Piece) -> tuple[arb_mat, arb_mat]:
        """Columns of the real and imaginary parts of each term's coefficients of xᵏ, and a row of bounds on the tails.

        Near 0 a static term, 1/t, is left out.
        """
        if piece not in self._series:
            entries, tails = [], []
            for omega, is_static in zip(self.omegas, self.is_static, strict=True):
                p, q = piece.line(omega)
                mean, ratio = (acb(0), acb(0)) if is_static and piece.end == "near" else _mean_and_ratio(p, q)
                size = abs(ratio).upper()
                tails.append(2 * abs(mean) * size**self._order / (1 - size))
                series = [mean, *accumulate(repeat(ratio, self._order - 2), mul, initial=2 * mean * ratio)]
                entries += [term.real for term in series] + [term.imag for term in series]
            # FLINT multiplies a matrix by a column a third faster than a row by a matrix.
            columns = arb_mat(2 * len(tails), self._order, entries).transpose()
            self._series[piece] = _to_powers(self._order) * columns, arb_mat([tails])
        return self._series[piece]


def _mean_and_ratio(p: acb, q: acb) -> tuple[acb, acb]:
    """1/(p + qx) = mean·(1 + 2·Σ ratioᵏ·Tₖ(x)), with Chebyshev's polynomials from k = 1."""
    root = p * (1 - (q / p) ** 2).sqrt()
    return 1 / root, -q / (p + root)


@lru_cache(maxsize=16)
def _to_powers(order: int) -> arb_mat:
    polynomials = [fmpz_poly.chebyshev_t(k) for k in range(order)]
    return arb_mat([[polynomial[power] for polynomial in polynomials] for power in range(order)])


def _power_of_two(number: arb) -> int:
    mantissa, exponent = number.mid().man_exp()
    return int(exponent) + int(mantissa).bit_length() - 1


def order_for(accuracy: float) -> int:
    """The number of coefficients that leaves a tail of this relative size."""
    return max(4, math.ceil(math.log(accuracy) / math.log(_GREATEST_RATIO)))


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
    """On [−1, 1]. It is a mean of its weights in Bernstein's basis; the first and last are its values at the ends."""
    coefficients = polynomial.coeffs() or [arb(0)]
    to_weights, halves = _bernstein(len(coefficients) - 1, ctx.prec)
    parts = [(to_weights * arb_mat(len(coefficients), 1, coefficients), 0)]
    for _ in range(_MOST_PARTS):
        if not parts:
            return True
        part, depth = parts.pop()
        weights = part.entries()
        if all(weight > 0 for weight in weights):
            continue
        if depth == _MOST_HALVINGS or not (weights[0] > 0 and weights[-1] > 0):
            return False
        parts += [(half * part, depth + 1) for half in halves]
    return False


@lru_cache(maxsize=16)
def _bernstein(degree: int, bits: int) -> tuple[arb_mat, list[arb_mat]]:
    """The matrix from powers of x to weights on [−1, 1], and de Casteljau's from those to the weights on each half."""
    places = range(degree + 1)
    # The weight i of xᵏ is the mean product of k numbers out of i ones and degree − i minus ones.
    products = [fmpz_poly([1, 1]) ** i * fmpz_poly([1, -1]) ** (degree - i) for i in places]
    to_weights = [[fmpq(product[k], math.comb(degree, k)) for k in places] for product in products]
    left = [[fmpq(math.comb(i, k), 2**i) for k in places] for i in places]
    right = [row[::-1] for row in left[::-1]]
    with working_bits(bits):
        return arb_mat(to_weights), [arb_mat(left), arb_mat(right)]
