"""What the data ask of a function: its values v at some nodes have R·v − y in a ball, or in a box.

R is real and block-diagonal. It is a diagonal of weights, unless an octave's rows are compressed onto fewer nodes.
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
from numpy.typing import NDArray
from scipy.linalg import block_diag

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import escalate
from ...least_squares.float_samples import Complexes, Floats, FloatSamples
from ...least_squares.misfit import atoms, stacked

BITS = 128
_NONE = arb(0)
_CHUNK = 2000
#: The greatest radius of a ball in a compressed block: far below the square of any noise that float64 can use.
_SHARP = 1e-40


class _Block(NamedTuple):
    nodes: list[arb]
    mixing: arb_mat
    target: list[acb]
    #: The z that adds up the weighted rows that the block stands for.
    total: list[float]
    #: The sum of squares that no values at the nodes remove.
    floor: arb = arb(0)
    #: The relative error of interpolating an atom from the nodes to the rows.
    error: arb = arb(0)


class Constraint:
    def __init__(
        self, blocks: Sequence[_Block], radius: arb | None, half_widths: Floats | None = None, blur: arb = _NONE
    ) -> None:
        """A ball has a `radius`. A box has `half_widths`, for the real parts and then the imaginary.

        `blur` is the most by which the compression moves an allowed function's distance from the samples.
        """
        self._blocks, self._radius, self.half_widths, self._blur = blocks, radius, half_widths, blur
        self.nodes = [node for block in blocks for node in block.nodes]
        self._targets = [target for block in blocks for target in block.target]
        self.omega = np.array([float(node) for node in self.nodes])
        self.target = stacked(np.array([complex(target) for target in self._targets]))
        self.radius = math.nan if radius is None else float(radius)
        self._last_part: tuple[tuple[int, ...], Constraint | None] = (), None

    @cached_property
    def mixing(self) -> Floats:
        return np.asarray(block_diag(*(np.array(block.mixing.tolist(), float) for block in self._blocks)))

    @cached_property
    def _owners(self) -> NDArray[np.intp]:
        """The block of each node."""
        return np.repeat(np.arange(len(self._blocks)), [len(block.nodes) for block in self._blocks])

    def around(self, omega: float, reach: float, enough: int) -> "Constraint | None":
        """What it asks of the blocks nearest to ω: those within a factor `reach`, until they have enough nodes."""
        distances = np.zeros(len(self._blocks))
        np.maximum.at(distances, self._owners, np.abs(np.log(self.omega / omega)))
        farthest = np.sort(distances[self._owners])[:enough][-1]
        kept = tuple(np.flatnonzero(distances <= min(farthest, math.log(reach))).tolist())
        if kept and kept != self._last_part[0]:
            widths = None if self.half_widths is None else self.half_widths[np.tile(np.isin(self._owners, kept), 2)]
            self._last_part = kept, Constraint([self._blocks[k] for k in kept], self._radius, widths)
        return self._last_part[1] if kept else None

    def noise_of_each_row(self) -> Floats:
        """Sizes n such that a real z moves z·(Rv − y) by about ‖n·z‖ at most."""
        if self.half_widths is None:
            return np.full(len(self.nodes), self.radius)
        return np.asarray(np.hypot(*np.split(self.half_widths, 2)) * len(self.nodes) ** 0.25)

    def combination(self, z: Floats) -> tuple[list[arb], acb]:
        """Real weights γ = z·R, and a ball that holds Σ γ·v for all the values v that are allowed."""
        nothing = np.zeros(len(z))
        sides = [self.functional(np.concatenate(pair)) for pair in ((z, nothing), (nothing, z))]
        exact = [arb(x) for x in z.tolist()]
        centre = sum((x * target for x, target in zip(exact, self._targets, strict=True)), acb(0))
        spreads = (
            arb(0, (bound - part).upper()) for (_, bound), part in zip(sides, (centre.real, centre.imag), strict=True)
        )
        return [c.real for c in sides[0][0]], centre + acb(*spreads)

    def columns(self, rates: Floats) -> Floats:
        values = atoms(self.omega, rates)
        return np.concatenate([self.mixing @ values.real.copy(), self.mixing @ values.imag.copy()])

    def sums(self, zs: Floats, rates: Floats) -> Floats:
        """zs·columns, for a few z; this order of the products is much the quicker."""
        (real, imag), values = np.split(zs, 2, axis=1), atoms(self.omega, rates)
        return np.asarray((real @ self.mixing) @ values.real + (imag @ self.mixing) @ values.imag)

    def positive_direction(self) -> Floats:
        """A z whose sum is positive at every rate: it adds up the real and imaginary parts of all weighted rows."""
        return np.tile([share for block in self._blocks for share in block.total], 2)

    def spread(self, z: Floats) -> float:
        """How far z·(Rv − y) may go, in float64."""
        return (
            self.radius * float(np.linalg.norm(z)) if self.half_widths is None else float(np.abs(z) @ self.half_widths)
        )

    def functional(self, z: Floats) -> tuple[list[acb], arb]:
        """Coefficients c, and a bound on Σ Re(conj(c)·v) = z·Rv for all the values v that are allowed."""
        real, imag = ([arb(x) for x in part.tolist()] for part in np.split(z, 2))
        coefficients: list[acb] = []
        start = 0
        for block in self._blocks:
            stop = start + len(block.nodes)
            mixed = (arb_mat([real[start:stop], imag[start:stop]]) * block.mixing).tolist()
            coefficients += map(acb, *mixed)
            start = stop
        centre = sum((x * t.real + y * t.imag for x, y, t in zip(real, imag, self._targets, strict=True)), arb(0))
        if self._radius is not None:
            return coefficients, centre + self._radius * sum((x * x for x in real + imag), arb(0)).sqrt()
        assert self.half_widths is not None
        widths = zip(real + imag, self.half_widths.tolist(), strict=True)
        return coefficients, centre + sum((abs(x) * width for x, width in widths), arb(0))

    def least_distance(self, z: Floats | None) -> arb:
        """From the samples, of any function in the ball. If all have z·Rv ≥ 0, then ‖Rv − y‖ ≥ −z·y/‖z‖."""
        assert self._radius is not None
        compressed = arb(0)
        if z is not None and z.any():
            length = sum((arb(x) * x for x in z.tolist()), arb(0)).sqrt()
            compressed = (self._radius - self.functional(z)[1] / length).lower().max(arb(0))
        squares = (compressed * compressed + sum(block.floor for block in self._blocks)).lower().max(arb(0))
        return (squares.sqrt() - self._blur).lower().max(arb(0))


def _row(floats: FloatSamples, index: int) -> tuple[arb, acb]:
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
    return Constraint(blocks, None, stacked(tolerances[rows]) * (1 + 1e-12))


def ball(floats: FloatSamples, weights: Floats, radius: float) -> Constraint:
    """Σ|weight·(f − value)|² is at most radius²."""
    allowed = arb(radius) * (1 + 1e-12)  # the weights were rounded
    size = float(np.linalg.norm(weights * floats.values))
    # An error of this share in every value is small beside what the noise leaves over the best fit.
    share = 0.003 * radius / size / math.sqrt(len(weights))
    count = math.ceil(math.log(max(share, 1e-18) / 2) / math.log(0.18))
    blocks: list[_Block] = []
    for rows in _octaves(floats):
        if len(rows) <= count:
            blocks += [_plain(floats, row, float(weights[row])) for row in rows]
        else:
            attempt = partial(_compressed, floats, rows, weights, count)
            blocks.append(escalate(attempt, ctx.prec + 16 * count, "tell apart the frequencies of the samples"))
    # ∫dμ/|s + t| is at most √2·|f|, and the weighted f is within the radius of the data.
    blur = arb(2).sqrt() * max(block.error.upper() for block in blocks) * (arb(size) * 1.001 + allowed)
    left = (allowed + blur) ** 2 - sum(block.floor for block in blocks)
    return Constraint(blocks, left.upper().max(arb(0)).sqrt(), blur=blur)


def _octaves(floats: FloatSamples) -> Iterator[list[int]]:
    powers = np.where(floats.omega > 0, np.frexp(floats.omega)[1], 10**6)
    return (np.flatnonzero(powers == power).tolist() for power in np.unique(powers))


def _compressed(floats: FloatSamples, rows: list[int], weights: Floats, count: int) -> _Block | None:
    """None if the rows crowd too closely for the working precision.

    f is replaced by the polynomial through its values at the nodes. Cholesky's factor of the rows' Gram matrix then
    turns their sum of squares into that of the block.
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
    real, imag, total = ([line[column] for line in factor] for column in range(size, size + 3))
    floor = gram[size, size] + gram[size + 1, size + 1] - sum(x * x for x in real + imag)
    if not all(entry.rad() < _SHARP for entry in (*mixing.entries(), *real, *imag, floor)):
        return None
    return _Block(nodes, mixing, list(map(acb, real, imag)), list(map(float, total)), floor, error)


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
