"""The frequencies at which the error is minimised. A bound from below on them holds for the whole band."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from flint import acb, arb, fmpq

from ...arithmetic.exact import BITS_PER_DIGIT
from ...arithmetic.precision import on_axis, working_bits
from ...kernel import Kernel, enclose_sum
from ...samples import Band
from ..levelling import lowest_rate
from ..response import Response

_BETWEEN_NODES, _SPREAD = 10, 40


class Grid:
    def __init__(self, response: Response, band: Band, nodes: Sequence[fmpq], bits: int) -> None:
        """The best kernel's error varies as that of the interpolant at `nodes` does, so the points follow those."""
        self.response, self.bits, self.reaches_zero = response, bits, not band.low
        with working_bits(bits):
            self.omega = _frequencies(response, band, nodes)
        digits = int(bits / BITS_PER_DIGIT) - 8
        self.values = [response.remainder_at(omega, digits) for omega in self.omega]
        with working_bits(bits):
            #: One over the size that the error is relative to.
            self.weights = [
                1 / abs(response.reference(on_axis(omega), value))
                for omega, value in zip(self.omega, self.values, strict=True)
            ]

    def error_of(self, kernel: Kernel | None) -> arb:
        """The greatest, for a kernel of the remainder alone, or for none."""

        def fitted(omega: arb) -> acb:
            return enclose_sum(kernel, on_axis(omega)) + arb(kernel.constant) if kernel else acb(0)

        with working_bits(self.bits):
            rows = zip(self.omega, self.values, self.weights, strict=True)
            return max((abs(fitted(omega) - value) * weight).mid() for omega, value, weight in rows)


def _frequencies(response: Response, band: Band, nodes: Sequence[fmpq]) -> list[arb]:
    """Exact, and inside the band. They are spaced in asinh(ω/rate), as the nodes are."""
    rate, (low, high) = lowest_rate(response, band), band.edges()
    low, high = (low.upper() if low > 0 else (min([rate, *map(arb, nodes)]) / 1000).mid()), high.lower()
    start = (low / rate).asinh()
    length = (high / rate).asinh() - start
    marks = [0, *(float(((node / rate).asinh() - start) / length) for node in nodes), 1]
    spread = np.sin(np.linspace(0, np.pi / 2, _SPREAD + min(int(4 * float(length)), 200))) ** 2
    shares = np.unique(
        np.concatenate([spread, *(np.linspace(a, b, _BETWEEN_NODES + 1) for a, b in pairwise(marks))]).round(12)
    )
    inner = [(rate * (start + length * share).sinh()).mid() for share in shares.tolist() if 0 < share < 1]
    return [low, *(omega for omega in inner if low < omega < high), high]
