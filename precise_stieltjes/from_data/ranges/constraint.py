"""What the data ask of a function: its values v at some nodes have Rv − y in a ball, or in a box.

Rv − y is complex, and counts as a real vector: the real parts, and then the imaginary. So does a multiplier z.
R is real and block-diagonal. A plain block is one row of data, with its weight as R, and its weighted value as y.
A compressed block stands for the many rows of one octave, on fewer nodes.

Each constraint is implied by the data's own: it may allow more functions than they do, and never fewer.
Frequencies and values are in the units of `FloatSamples`. Use all of this at the precision `BITS`.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, repeat
from operator import mul
from typing import NamedTuple

import numpy as np
from flint import acb, arb, arb_mat, ctx, fmpq

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import escalate
from ...least_squares.float_samples import Complexes, Floats, FloatSamples
from .boxes import INFINITE

BITS = 128
_ZERO = arb(0)
_CHUNK = 2000
#: The greatest radius of a ball in a compressed block: far below the square of any noise that float64 can use.
_SHARP = 1e-40


class _Block(NamedTuple):
    """Some rows, for which Σ|weight·(p − value)|² = ‖mixing·v − target‖² + unexplained.

    Here p is the polynomial in ω that takes the values v at the nodes.

    Attributes
    ----------
    sum_of_rows
        The z for which z·mixing·v is Σ weight·p. Only a search uses it.
    unexplained
        The part of the sum of squares that no values at the nodes remove.
    interpolation_error
        At each row, p misses an atom by at most this share of its size.
    """

    nodes: list[arb]
    mixing: arb_mat
    target: list[acb]
    sum_of_rows: list[float]
    unexplained: arb = _ZERO
    interpolation_error: arb = _ZERO


class Functional(NamedTuple):
    """Σ Re(conj(coefficient)·v) ≤ bound, for all the values v that are allowed."""

    coefficients: list[acb]
    bound: arb


class Combination(NamedTuple):
    """Σ weight·v lies in the ball `value`, for all the values v that are allowed. The weights are real."""

    weights: list[arb]
    value: acb


class Constraint:
    """A ball, ‖Rv − y‖ ≤ `radius`; or, if it has `half_widths`, a box with each part of Rv − y within its own.

    `blur` is the most by which the compression moves an allowed function's distance from the samples.
    `omega`, `target`, `mixing` and `sum_of_rows` are in float64, for those who search. No bound rests on them.
    """

    def __init__(
        self, blocks: Sequence[_Block], radius: arb, half_widths: Floats | None = None, blur: arb = _ZERO
    ) -> None:
        self._blocks, self.radius, self.half_widths, self._blur = blocks, radius, half_widths, blur
        self.nodes = [node for block in blocks for node in block.nodes]
        self._y = [target for block in blocks for target in block.target]
        self._block_of_node = np.repeat(np.arange(len(blocks)), [len(block.nodes) for block in blocks])
        self.omega = np.array([float(node) for node in self.nodes])
        self.target = _real_then_imaginary(np.array([complex(y) for y in self._y]))
        self.sum_of_rows = [share for block in blocks for share in block.sum_of_rows]
        self._last_part: dict[tuple[int, ...], Constraint] = {}

    @cached_property
    def mixing(self) -> Floats:
        from scipy.linalg import block_diag

        return np.asarray(block_diag(*(np.array(block.mixing.tolist(), float) for block in self._blocks)))

    def around(self, omega: float, reach: float, enough: int) -> "Constraint | None":
        """What it asks of the blocks nearest to ω: those within a factor `reach`, until they have enough nodes.

        Leaving blocks out keeps Rv − y in the same ball, or in the same sides of the box.
        """
        distances = np.zeros(len(self._blocks))
        np.maximum.at(distances, self._block_of_node, np.abs(np.log(self.omega / omega)))
        farthest = np.sort(distances[self._block_of_node])[:enough][-1]
        kept = tuple(np.flatnonzero(distances <= min(farthest, math.log(reach))).tolist())
        if kept and kept not in self._last_part:
            is_kept = np.tile(np.isin(self._block_of_node, kept), 2)
            widths = None if self.half_widths is None else self.half_widths[is_kept]
            self._last_part = {kept: Constraint([self._blocks[k] for k in kept], self.radius, widths)}
        return self._last_part.get(kept)

    def functional(self, z: Floats) -> Functional:
        """z·Rv = z·y + z·(Rv − y), and the last is at most radius·‖z‖ in a ball, or Σ|z|·half-width in a box."""
        real, imag = ([arb(x) for x in part.tolist()] for part in np.split(z, 2))
        coefficients: list[acb] = []
        for block in self._blocks:
            own = slice(len(coefficients), len(coefficients) + len(block.nodes))
            coefficients += map(acb, *(arb_mat([real[own], imag[own]]) * block.mixing).tolist())
        at_the_data = sum((a * y.real + b * y.imag for a, b, y in zip(real, imag, self._y, strict=True)), arb(0))
        if self.half_widths is None:
            spread = self.radius * sum((x * x for x in real + imag), arb(0)).sqrt()
        else:
            widths = zip(real + imag, self.half_widths.tolist(), strict=True)
            spread = sum((abs(x) * width for x, width in widths), arb(0))
        return Functional(coefficients, at_the_data + spread)

    def combination(self, z: Floats) -> Combination:
        """For one real z at each node, z·Rv round z·y.

        The functional of z on one part bounds that part from above. The constraint is symmetric about y, so the part
        is no farther below.
        """
        nothing = np.zeros(len(z))
        real, imag = self.functional(np.concatenate([z, nothing])), self.functional(np.concatenate([nothing, z]))
        centre = sum((arb(x) * y for x, y in zip(z.tolist(), self._y, strict=True)), acb(0))
        spread = acb(arb(0, (real.bound - centre.real).upper()), arb(0, (imag.bound - centre.imag).upper()))
        return Combination([c.real for c in real.coefficients], centre + spread)

    def least_distance(self, z: Floats | None) -> arb:
        """From the samples, of any function in the ball, given a z for which every one has z·Rv ≥ 0.

        Then ‖z‖·‖Rv − y‖ ≥ z·(Rv − y) ≥ −z·y. The blocks' unexplained squares add to that, and the blur comes off.
        """
        compressed = arb(0)
        if z is not None and z.any():
            length = sum((arb(x) * x for x in z.tolist()), arb(0)).sqrt()
            at_the_data = self.functional(z).bound - self.radius * length
            compressed = _not_negative(-at_the_data / length)
        squares = _not_negative(compressed * compressed + sum(block.unexplained for block in self._blocks))
        return _not_negative(squares.sqrt() - self._blur)


def _not_negative(least: arb) -> arb:
    """An exact lower bound on a number that is at least this, and at least 0."""
    return least.lower().max(arb(0))


def _real_then_imaginary(numbers: Complexes) -> Floats:
    return np.concatenate([numbers.real, numbers.imag])


def _row(floats: FloatSamples, index: int) -> tuple[arb, acb]:
    """Its frequency and its value, from the exact samples."""
    samples, unit = floats.samples, floats.value_unit
    value = acb(arb(samples.real[index] / unit), arb(samples.imag[index] / unit))
    return arb(samples.frequencies[index] / floats.frequency_unit), value


def _plain(floats: FloatSamples, index: int, weight: float) -> _Block:
    node, value = _row(floats, index)
    return _Block([node], arb_mat([[weight]]), [value * weight], [1.0])


def box(floats: FloatSamples, rows: Sequence[int], tolerances: Complexes) -> Constraint:
    """For these rows, each part is within its tolerance: a share of the value's size, as a real or imaginary part."""
    weights = 1 / np.abs(floats.values[rows])
    blocks = [_plain(floats, index, weight) for index, weight in zip(rows, weights.tolist(), strict=True)]
    half_widths = _real_then_imaginary(tolerances[rows]) * (1 + 1e-12)  # the weights were rounded
    return Constraint(blocks, INFINITE, half_widths)


def ball(floats: FloatSamples, weights: Floats, radius: float) -> Constraint:
    """Σ|weight·(f − value)|² is at most radius². Write ‖·‖ for the root of such a weighted sum over the rows.

    1. At each row the polynomial p of its block has |p − f| ≤ error·∫dμ/|s + t| ≤ error·√2·|f|.
    2. ‖f‖ ≤ ‖value‖ + radius. So ‖p − f‖ is at most the blur, √2·error·(‖value‖ + radius).
    3. So ‖Rv − y‖² + Σ unexplained = ‖p − value‖² ≤ (radius + blur)².
    """
    size = float(np.linalg.norm(weights * floats.values))
    # An error of this share in every value is small beside what the noise leaves over the best fit. On an octave
    # each node divides the error by over five. Both constants affect only sharpness, as the blur has the true error.
    share = 0.003 * radius / size / math.sqrt(len(weights))
    count = math.ceil(math.log(max(share, 1e-18) / 2) / math.log(0.18))
    blocks: list[_Block] = []
    for rows in _octaves(floats):
        if len(rows) <= count:
            blocks += [_plain(floats, row, float(weights[row])) for row in rows]
        else:
            attempt = partial(_compressed, floats, rows, weights, count)
            blocks.append(escalate(attempt, ctx.prec + 16 * count, "tell apart the frequencies of the samples"))
    allowed, greatest_size = arb(radius) * (1 + 1e-12), arb(size) * 1.001  # both were rounded
    blur = arb(2).sqrt() * max(block.interpolation_error.upper() for block in blocks) * (greatest_size + allowed)
    left = (allowed + blur) ** 2 - sum(block.unexplained for block in blocks)
    return Constraint(blocks, left.upper().max(arb(0)).sqrt(), blur=blur)


def _octaves(floats: FloatSamples) -> Iterator[list[int]]:
    """The rows of each. Static rows make a group of their own."""
    powers = np.where(floats.omega > 0, np.frexp(floats.omega)[1], 10**6)
    return (np.flatnonzero(powers == power).tolist() for power in np.unique(powers))


def _compressed(floats: FloatSamples, rows: list[int], weights: Floats, count: int) -> _Block | None:
    """These rows on at most `count` nodes; None if they crowd too closely for the working precision.

    The nodes are the rows' own frequencies, if those are so few. Else they are Chebyshev's points ωₖ, whose
    |Π(ω − ωₖ)| is at most 2·Π(half/2). An atom's relative error is that product over Π|t − iωₖ| ≥ Πωₖ.

    Let A hold the weighted powers of ω at the rows, b the weighted values, and x the coefficients of p. Cholesky's
    factor of the Gram matrix of (A, b) starts with the rows (U, y), where UᵀU = AᵀA and Uᵀy = Aᵀb. So

        ‖Ax − b‖² = ‖Ux − y‖² + ‖b‖² − ‖y‖²,

    and x comes from the values v by the inverse of the nodes' Vandermonde matrix.
    """
    frequencies = floats.samples.frequencies
    low, high = (edge(frequencies[row] for row in rows) / floats.frequency_unit for edge in (min, max))
    centre, half = arb((high + low) / 2), arb((high - low) / 2 or 1)
    if distinct := _few_distinct([frequencies[row] for row in rows], count):
        nodes, error = [arb(frequency / floats.frequency_unit) for frequency in distinct], arb(0)
    else:
        nodes = [centre + half * arb.cos_pi_fmpq(fmpq(2 * k + 1, 2 * count)) for k in range(count)]
        error = 2 * math.prod((half / (2 * node) for node in nodes), start=arb(1))
    size = len(nodes)
    real_b, imag_b, ones = range(size, size + 3)  # the columns that follow those of A

    def powers(omega: arb, first: arb) -> list[arb]:
        return list(accumulate(repeat((omega - centre) / half, size - 1), mul, initial=first))

    def line(row: int) -> list[arb]:
        (omega, value), weight = _row(floats, row), arb(float(weights[row]))
        return [*powers(omega, weight), weight * value.real, weight * value.imag, arb(1)]

    gram = arb_mat(size + 3, size + 3)
    for start in range(0, len(rows), _CHUNK):
        lines = arb_mat([line(row) for row in rows[start : start + _CHUNK]])
        gram += lines.transpose() * lines
    factor = _cholesky(gram.tolist(), size)
    to_coefficients = arb_mat([powers(node, arb(1)) for node in nodes]).inv(nonstop=True)
    mixing = arb_mat([line[:size] for line in factor]) * to_coefficients
    real, imag, sum_of_rows = ([line[column] for line in factor] for column in (real_b, imag_b, ones))
    unexplained = gram[real_b, real_b] + gram[imag_b, imag_b] - sum(x * x for x in real + imag)
    if not all(entry.rad() < _SHARP for entry in (*mixing.entries(), *real, *imag, unexplained)):
        return None
    return _Block(nodes, mixing, list(map(acb, real, imag)), list(map(float, sum_of_rows)), unexplained, error)


def _few_distinct(frequencies: Sequence[fmpq], most: int) -> list[fmpq]:
    """The distinct frequencies; none if there are more than `most`."""
    found: list[fmpq] = []
    for frequency in frequencies:
        if frequency not in found:
            if len(found) == most:
                return []
            found.append(frequency)
    return found


def _cholesky(gram: list[list[arb]], size: int) -> list[list[arb]]:
    """The first `size` rows of the upper factor."""
    factor: list[list[arb]] = []
    for i in range(size):
        rest = [gram[i][j] - sum(line[i] * line[j] for line in factor) for j in range(i, len(gram))]
        root = rest[0].sqrt()
        factor.append([arb(0)] * i + [entry / root for entry in rest])
    return factor
