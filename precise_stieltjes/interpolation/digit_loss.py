"""An estimate, before anything is solved, of the digits that interpolation will lose."""

import math
from collections.abc import Sequence

import numpy as np
from flint import fmpq

from ..arithmetic.precision import working_bits
from ..samples import SampleSource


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


def span_bits(frequencies: Sequence[fmpq]) -> int:
    """log₂ of the ratio of the highest frequency to the lowest, rounded up."""
    return int((max(frequencies) / min(frequencies)).ceil()).bit_length() if frequencies else 0
