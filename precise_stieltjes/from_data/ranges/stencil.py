"""What a Stieltjes function's values near a frequency ω say of it there, by linear algebra alone.

With y = (ω′ − ω)/(ω′ + ω) and ζ = (t + iω)/(t − iω), an atom is 1/(t − iω′) = (1 − y)·Σ (yζ)ᵏ/(t − iω). As |ζ| = 1,

    f(−iω′) = (1 − y)·Σ aₖyᵏ,      a₀ = f(−iω),      |aₖ| ≤ ∫dμ/|t − iω| ≤ √2·|f(−iω)|.

So weights whose moments in y are nearly eₖ give Σ eₖaₖ from the values. `searching.weights` proposes them, and
`Stencil.misses` bounds what they miss; so poor weights only widen a bound.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul

import numpy as np
from flint import arb, arb_mat

#: Nodes are used up to this factor from ω, where |y| is 0.7.
REACH = 5.6
_MOST_MOMENTS = 110


def position(omega: arb, node: arb) -> arb:
    """The y of a node."""
    return (node - omega) / (node + omega)


class Stencil:
    def __init__(self, omega: arb, nodes: Sequence[arb], accuracy: float, least_moments: int = 1) -> None:
        """The nodes are positive. Moments are matched until they fall below the `accuracy` that is hoped for."""
        self._y = [position(omega, node) for node in nodes]
        y = np.array([float(each) for each in self._y])
        wanted = math.ceil(math.log(min(accuracy, 1) / 100) / math.log(max(np.abs(y).max(), 1e-9)))
        self._count = max(min(wanted, _MOST_MOMENTS), least_moments)
        self.float_powers = (1 - y) * y ** np.arange(self._count)[:, None]

    def misses(self, weights: arb_mat, wanted: Sequence[Sequence[arb]]) -> list[arb]:
        """For each row of weights and wanted moments e, |Σ weight·f(node) − Σ eₖaₖ| is at most this times max|aₖ|.

        That difference is Σ (mₖ − eₖ)·aₖ, with the moments mₖ = Σ weight·(1 − y)·yᵏ. The first n are computed. Beyond
        them e is 0, and each node adds at most |weight|·|(1 − y)·yⁿ|/(1 − |y|), the tail of a geometric series.
        """
        powers = [list(accumulate(repeat(y, self._count), mul, initial=1 - y)) for y in self._y]
        tails = [abs(row.pop()) / (1 - abs(y)) for row, y in zip(powers, self._y, strict=True)]
        found = []
        for row, moments, goals in zip(weights.tolist(), (weights * arb_mat(powers)).tolist(), wanted, strict=True):
            for k, goal in enumerate(goals):
                moments[k] -= goal
            found.append(sum(map(abs, moments), arb(0)) + sum(map(mul, map(abs, row), tails), arb(0)))
        return found
