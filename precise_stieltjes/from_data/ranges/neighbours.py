"""A box from the samples beside a frequency alone. Where they are dense it is nearly sharp, and needs no search."""

import numpy as np
from flint import acb, arb, arb_mat, fmpq

from ...arithmetic.precision import widened, working_bits
from ...least_squares.float_samples import FloatSamples
from .boxes import QUADRANT, Box, box_round
from .constraint import BITS, Constraint
from .stencil import REACH, Stencil

_FEWEST_NODES, _ENOUGH_NODES = 10, 40


def box_from_neighbours(floats: FloatSamples, constraint: Constraint, frequency: fmpq | arb) -> Box:
    """In the samples' own units."""
    with working_bits(BITS), np.errstate(all="ignore"):
        omega = arb(frequency) / floats.frequency_unit
        near = constraint.around(float(omega), REACH, _ENOUGH_NODES)
        if near is None or len(near.nodes) < _FEWEST_NODES:
            return QUADRANT
        noise = near.noise_of_each_row()
        size = np.linalg.norm(near.target) / np.linalg.norm(near.mixing.sum(axis=1))
        stencil = Stencil(omega, near.nodes, float(np.median(noise) / np.abs(near.target).max()))
        z = stencil.proposal(np.ones((1, 1)), near.mixing * size / noise[:, None])[:, 0] * size / noise
        if not np.isfinite(z).all():
            return QUADRANT
        weights, value = near.combination(z)
        share = arb(2).sqrt() * stencil.misses(arb_mat([weights]), [[arb(1)]])[0]
        if not share < 1:
            return QUADRANT
        # The value misses f by at most share·|f|, so |f| is at most |value|/(1 − share).
        return box_round([widened(value, share * abs(value) / (1 - share)) * acb(arb(floats.value_unit))])
