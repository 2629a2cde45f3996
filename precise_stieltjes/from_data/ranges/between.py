"""A proved bound on |kernel/f − 1| at all frequencies between those of a grid, from the boxes on that grid.

The kernel must be a Stieltjes function, as f is. Then round the middle of a gap, kernel − f is (1 − y)·Σ aₖyᵏ, as in
`stencil`. The gap is cut into parts, and on each:

1. The terms up to some degree are a polynomial in y, which is a mean of its weights in Bernstein's basis.
2. Each of those weights is a sum Σ eₖaₖ. A stencil bounds it by the distances |kernel − f| on the grid.
3. The later terms are at most a geometric series. That bounds |kernel − f| on the part.
4. A lower bound on |f| there turns it into a relative error.

The grid, the degree and the stencil's weights are chosen in float64. They affect only how sharp the bound is.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from flint import acb, arb, arb_mat, arb_poly

from ...arithmetic.precision import working_bits
from .boxes import INFINITE, Box, Span, greatest, greatest_distance, least_size
from .searching.weights import sparse_weights
from .stencil import REACH, Stencil, position

#: Times the density at which the values just determine a Stieltjes function to the accuracy.
_OVERSAMPLING = 1.5
#: The share of the error that is given up to the terms that a stencil misses.
_MISSED = 0.02
#: |f| is taken at its least on parts of this length in ln ω.
_PART = 0.1
_BITS = 100


class Point(NamedTuple):
    """A frequency of the grid, a box that holds f there, and the kernel's value."""

    omega: arb
    box: Box
    value: acb


def grid(low: arb, high: arb, error: float) -> list[arb]:
    """For an error of about this size. It is even in ln ω, but crowds toward the ends, as Zolotarev's points do."""
    half = float((high / low).log()) / 2
    turn = math.acosh(math.exp(half)) if half > 1e-6 else math.sqrt(2 * half)
    # A rule of thumb. Any count is sound, and too few points only loosen the bound.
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
    """`distances` bound |kernel − f| at the nodes, which are the grid's frequencies near the gap."""
    middle, length = (left.omega * right.omega).sqrt().mid(), (right.omega / left.omega).log()
    # |aₖ| ≤ √2·(|kernel| + |f|) at the middle. Both are greater at the left, where |f| ≤ |kernel| + their distance.
    most_a = arb(2).sqrt() * (2 * abs(left.value) + greatest_distance(left.box, left.value))
    most_y = abs(position(middle, left.omega)).max(abs(position(middle, right.omega))).upper()

    shares = np.clip([float(distance / most_a) for distance in distances], 1e-16, 1)
    accuracy = _MISSED * float(np.median(shares))
    degree = math.ceil(math.log(accuracy) / math.log(max(float(most_y), 1e-9))) - 1
    count = math.ceil(float(length) / _PART) or 1
    edges = [left.omega, *((left.omega * (length * k / count).exp()).mid() for k in range(1, count)), right.omega]
    spans = [Span(position(middle, low), position(middle, high)) for low, high in pairwise(edges)]
    wanted = [moments for span in spans for moments in _bernstein_weights(span.low, span.high, degree)]
    stencil = Stencil(middle, nodes, accuracy, degree + 1)
    weights = sparse_weights(stencil, np.array(wanted, float).T, shares)
    if not np.isfinite(weights).all():
        return INFINITE

    # |Σ eₖaₖ| ≤ Σ|weight|·distance + miss·max|aₖ|, for each of Bernstein's weights on each part.
    misses = stencil.misses(arb_mat(weights.tolist()), wanted)
    sums = (arb_mat(np.abs(weights).tolist()) * arb_mat(len(nodes), 1, distances)).entries()
    sizes = [(total + most_a * miss).upper() for total, miss in zip(sums, misses, strict=True)]
    later_terms = most_a * most_y ** (degree + 1) / (1 - most_y)
    bounds = []
    for part, (span, top) in enumerate(zip(spans, edges[1:], strict=True)):
        distance = (1 - span.low) * (max(sizes[part * (degree + 1) : (part + 1) * (degree + 1)]) + later_terms)
        # |f| is least at the part's top. The last two hold there since |f| never rises, and ω·|f| never falls.
        by_the_kernel = abs(kernel_at(acb(0, -top))) - distance
        lower_bounds = by_the_kernel, least_size(right.box), least_size(left.box) * left.omega / top
        bounds.append(distance / max(each.lower() for each in lower_bounds))
    return greatest(bounds)


def _bernstein_weights(low: arb, high: arb, degree: int) -> Iterator[list[arb]]:
    """Of 1, y, y², … on [low, high]. The weight i of yᵏ is the mean product of k out of i highs and the other lows."""
    for i in range(degree + 1):
        product = arb_poly([1, high]) ** i * arb_poly([1, low]) ** (degree - i)
        yield [product[k] / math.comb(degree, k) for k in range(degree + 1)]
