"""The error that the nodes alone allow, whatever the Stieltjes function: the claim `interpolant.error`.

On the imaginary axis the Blaschke product of the nodes is B = Π|tanh((u − uⱼ)/4)|, with u = ln ω. Between two nodes
ln B is concave, so its tangent at any point bounds it; outside them it rises toward the ends of the band.
A real node x gives the factor √((c − 1)/(c + 1)) instead, with c = √2·cosh((u − ln x)/2).
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from flint import arb, fmpq

from ..arithmetic.precision import bits_for, working_bits
from ..samples import Band

_HALVINGS = 14
_PIECES = 400


def a_priori_bound(frequencies: Sequence[fmpq], band: Band) -> arb | None:
    """An upper bound on 4B/(1 − B)² over the band. None if there is none, as for a band from 0."""
    with working_bits(bits_for(band.shared_digits()) + 128):
        if not band.edges()[0] > 0:
            return None
        nodes = [arb(omega).log() for omega in sorted(frequencies)]
        peaks = [_product(edge.log(), nodes) for edge in band.edges()]
        peaks += [_peak_between(left, right, nodes) for left, right in pairwise(nodes)]
        return _error_for(peaks)


def bound_from_real_nodes(nodes: Sequence[fmpq], band: Band) -> arb | None:
    """The same over a band of frequencies. On each piece of it, each factor is greatest at one of the ends."""
    with working_bits(bits_for(band.shared_digits()) + 128):
        low, high = band.edges()
        if not low > 0:
            return None
        ends = [low * (high / low) ** arb(fmpq(k, _PIECES)) for k in range(_PIECES + 1)]
        spreads = [[(omega + x) / (2 * omega * x).sqrt() for x in nodes] for omega in ends]
        factors = [[((c - 1) / (c + 1)).sqrt() for c in row] for row in spreads]
        return _error_for([math.prod(map(arb.max, left, right), start=arb(1)) for left, right in pairwise(factors)])


def _error_for(products: Sequence[arb]) -> arb | None:
    greatest = max(product.upper() for product in products)
    return (4 * greatest / (1 - greatest) ** 2).upper() if greatest < 1 else None


def _product(u: arb, nodes: Sequence[arb]) -> arb:
    return math.prod((abs(((u - node) / 4).tanh()) for node in nodes), start=arb(1))


def _log_slope(u: arb, nodes: Sequence[arb]) -> arb:
    return sum((1 / (2 * ((u - node) / 2).sinh()) for node in nodes), arb(0))


def _peak_between(left: arb, right: arb, nodes: Sequence[arb]) -> arb:
    """The peak stays between `left` and `right`, which move only where the sign of the slope is certain."""
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        slope = _log_slope(middle, nodes)
        if slope.contains(0):
            break
        left, right = (middle, right) if slope > 0 else (left, middle)
    middle = (left + right) / 2
    return _product(middle, nodes) * (abs(_log_slope(middle, nodes)) * (right - left) / 2).exp()
