"""An estimate, before anything is solved, of the digits that interpolation will lose."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import acb, fmpq

from ..arithmetic.precision import log_size, working_bits
from ..samples import SampleSource
from .continued_fraction import Node

#: Each further derivative at a node costs 2.5 bits, log₂(1 + √2)², and about as many again in balls.
_BITS_A_REPEAT = 6


def estimate_lost_bits(source: SampleSource, indices: Sequence[int]) -> int:
    """The bits of a sample that the other samples already fix: −log₂ of their Blaschke product there.

    The product is that of the plane slit along (−∞, −rate], with the rate read off the lowest sample's phase.
    """
    if len(indices) < 2:
        return 0
    frequencies = source.frequencies
    lowest = min(indices, key=frequencies.__getitem__)
    with working_bits(64):
        _, value = source.enclose(lowest)
        phase = abs(float(value.real / value.imag)) / 2
    # Logarithms, since the ratios of frequencies may lie outside float64.
    logs = np.array([math.log(int(frequencies[i].p)) - math.log(int(frequencies[i].q)) for i in indices])
    omega = np.exp(np.minimum(logs - logs.min(), 300))
    rate = min(phase, 1e30) if math.isfinite(phase) else 0.0
    root = np.sqrt(rate - 1j * omega)
    sums = np.abs((root[:, None] + root) * (root[:, None] + root.conj()))
    factors = np.abs(omega[:, None] - omega) / sums * (omega[:, None] + omega) / sums
    np.fill_diagonal(factors, 1)
    return int(-np.log2(np.maximum(factors, 1e-80)).sum(axis=1).min())


def lost_bits_at(nodes: Sequence[Node]) -> int:
    """The same for any nodes, in the plane slit along (−∞, 0]. There two logarithms are |tanh(their gap/4)| apart."""
    finite = [node for node in nodes if not node.point.is_zero()]
    with working_bits(64):
        logs = np.array([complex(log_size(node.point), float(acb(node.point).arg())) for node in finite])
    counts = np.array([len(node.series) for node in finite])
    mirrored = np.array([0 if node.is_real else len(node.series) for node in finite])

    def bits(others: Any) -> Any:
        gaps = logs[:, None] - others
        # |√s − √z|/|√s + conj √z|, since the conjugate of z is a node too.
        near = np.sinh(np.clip(gaps.real, -100, 100) / 4) ** 2
        below, above = np.sin(gaps.imag / 4) ** 2, np.cos((logs[:, None] + others).imag / 4) ** 2
        return -np.log2(np.maximum((near + below) / (near + above + 1e-160), 1e-160)) / 2

    direct = bits(logs)
    np.fill_diagonal(direct, 0)
    repeats = _BITS_A_REPEAT * sum(len(node.series) - 1 for node in nodes)
    return int((direct @ counts + bits(logs.conj()) @ mirrored).max(initial=0) + repeats)


def span_bits(frequencies: Sequence[fmpq]) -> int:
    """log₂ of the ratio of the highest frequency to the lowest, rounded up."""
    return int((max(frequencies) / min(frequencies)).ceil()).bit_length() if frequencies else 0
