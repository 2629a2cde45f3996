"""A proved bound on |kernel/f − 1| at all frequencies between those of a grid, from the boxes on that grid.

Round the middle of a gap, kernel − f is (1 − y)·Σ aₖyᵏ, as in `stencil`. On a part of the gap, the first terms are a
mean of their weights in Bernstein's basis; and a stencil bounds each of those by the distances on the grid.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from flint import acb, arb, arb_mat, arb_poly

from ...arithmetic.precision import working_bits
from ...least_squares.float_samples import Floats
from .boxes import INFINITE, Box, greatest_distance, least_size
from .stencil import REACH, Stencil, position

#: Times the density at which the values just determine a Stieltjes function to the accuracy.
_OVERSAMPLING = 1.5
#: The share of the error that is given up to the terms that a stencil misses.
_MISSED = 0.02
#: |f| is taken at its least on parts of this length in ln ω.
_PART = 0.1
_REWEIGHINGS = 2
_BITS = 100


class Point(NamedTuple):
    omega: arb
    box: Box
    #: The kernel's.
    value: acb


def grid(low: arb, high: arb, error: float) -> list[arb]:
    """For an error of about this size. It is even in ln ω, but crowds toward the ends, as Zolotarev's points do."""
    half = float((high / low).log()) / 2
    turn = math.acosh(math.exp(half)) if half > 1e-6 else math.sqrt(2 * half)
    count = math.ceil(_OVERSAMPLING * 2 * math.log(2 / (_MISSED * min(error, 1))) * (turn + 0.3) / math.pi**2)
    steps = [arb(turn * k / count).cosh() for k in range(1, count + 1)]
    inner = [*(low * step for step in steps), *(high / step for step in steps[-2::-1])]
    return [low, *(omega.mid() for omega in inner), high]


def bounds_between(points: Sequence[Point], kernel_at: Callable[[acb], acb]) -> Iterator[arb]:
    """One for each gap."""
    distances = [greatest_distance(point.box, point.value) for point in points]
    logs = np.array([float((point.omega / points[0].omega).log()) for point in points])
    shared_bits = max(0, -math.floor(math.log2(logs[-1])))
    for gap, (left, right) in enumerate(pairwise(points)):
        near = np.flatnonzero(np.abs(logs - logs[gap : gap + 2].mean()) < math.log(REACH)).tolist()
        near = sorted({*near, gap, gap + 1})
        with working_bits(_BITS + shared_bits):
            bound = _bound_on_a_gap(
                left, right, [points[k].omega for k in near], [distances[k] for k in near], kernel_at
            )
        yield bound


def _bound_on_a_gap(
    left: Point, right: Point, nodes: list[arb], distances: list[arb], kernel_at: Callable[[acb], acb]
) -> arb:
    middle, length = (left.omega * right.omega).sqrt().mid(), (right.omega / left.omega).log()
    # |f| and |kernel| fall with the frequency, and |f| is at most the kernel's size plus their distance.
    most = arb(2).sqrt() * (2 * abs(left.value) + greatest_distance(left.box, left.value))
    shares = np.clip([float(distance / most) for distance in distances], 1e-16, 1)
    widest = abs(position(middle, left.omega)).max(abs(position(middle, right.omega))).upper()
    accuracy = _MISSED * float(np.median(shares))
    degree = math.ceil(math.log(accuracy) / math.log(max(float(widest), 1e-9))) - 1
    count = math.ceil(float(length) / _PART) or 1
    edges = [left.omega, *((left.omega * (length * k / count).exp()).mid() for k in range(1, count)), right.omega]
    parts = [(position(middle, low), position(middle, high)) for low, high in pairwise(edges)]
    wanted = [moments for low, high in parts for moments in _bernstein_weights(low, high, degree)]

    stencil = Stencil(middle, nodes, accuracy, degree + 1)
    weights = _sparse_weights(stencil, np.array(wanted, float).T, shares)
    if not np.isfinite(weights).all():
        return INFINITE
    misses = stencil.misses(arb_mat(weights.tolist()), wanted)
    sums = (arb_mat(np.abs(weights).tolist()) * arb_mat(len(nodes), 1, distances)).entries()
    sizes = [(total + most * miss).upper() for total, miss in zip(sums, misses, strict=True)]
    truncation = most * widest ** (degree + 1) / (1 - widest)

    bounds = []
    for part, ((low, _), top) in enumerate(zip(parts, edges[1:], strict=True)):
        distance = (1 - low) * (max(sizes[part * (degree + 1) : (part + 1) * (degree + 1)]) + truncation)
        # The last holds since ω·|f| rises.
        lower_bounds = (
            abs(kernel_at(acb(0, -top))) - distance,
            least_size(right.box),
            least_size(left.box) * left.omega / top,
        )
        bounds.append(distance / max(each.lower() for each in lower_bounds))
    return max(bound.upper() for bound in bounds) if all(bound.is_finite() for bound in bounds) else INFINITE


def _bernstein_weights(low: arb, high: arb, degree: int) -> Iterator[list[arb]]:
    """Of 1, y, y², … on [low, high]. The weight i of yᵏ is the mean product of k out of i highs and the other lows."""
    for i in range(degree + 1):
        product = arb_poly([1, high]) ** i * arb_poly([1, low]) ** (degree - i)
        yield [product[k] / math.comb(degree, k) for k in range(degree + 1)]


def _sparse_weights(stencil: Stencil, wanted: Floats, shares: Floats) -> Floats:
    """The bound adds the sizes of the terms, and least squares comes near that if it is weighed again by its result."""
    use = np.full(len(shares), 1 / len(shares))
    for _ in range(_REWEIGHINGS + 1):
        scales = np.sqrt(use) / shares
        weights = stencil.proposal(wanted, np.diag(scales)).T * scales
        use = np.abs(weights).mean(axis=0) * shares
        use = np.maximum(use / use.sum(), 1e-6)
    return np.asarray(weights)
