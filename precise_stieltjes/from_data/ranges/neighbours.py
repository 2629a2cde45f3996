"""A box from the samples beside a frequency alone. Where they are dense it is nearly sharp, and needs no search."""

import numpy as np
from flint import acb, arb, arb_mat, fmpq

from ...arithmetic.precision import widened, working_bits
from ...least_squares.float_samples import FloatSamples
from .boxes import QUADRANT, Box, box_round
from .constraint import BITS, Constraint
from .searching.weights import multiplier_for_the_value, noise_of_each_row
from .stencil import REACH, Stencil

_FEWEST_NODES, _ENOUGH_NODES = 10, 40


def box_from_neighbours(floats: FloatSamples, constraint: Constraint, frequency: fmpq | arb) -> Box:
    """Holds f(−iω), in the samples' own units.

    1. For any weights, the constraint puts the sum S = Σ weight·f(node) in a ball.
    2. The stencil, with e = (1, 0, …), bounds |S − f| by its miss times √2·|f|, which is share·|f|.
    3. So |f| ≤ |S|/(1 − share), and f is within share·|S|/(1 − share) of S.
    """
    with working_bits(BITS), np.errstate(all="ignore"):
        omega = arb(frequency) / floats.frequency_unit
        near = constraint.around(float(omega), REACH, _ENOUGH_NODES)
        if near is None or len(near.nodes) < _FEWEST_NODES:
            return QUADRANT
        noise = noise_of_each_row(near)
        stencil = Stencil(omega, near.nodes, float(np.median(noise) / np.abs(near.target).max()))
        z = multiplier_for_the_value(stencil, near, noise)
        if not np.isfinite(z).all():
            return QUADRANT
        weights, value = near.combination(z)
        share = arb(2).sqrt() * stencil.misses(arb_mat([weights]), [[arb(1)]])[0]
        if not share < 1:
            return QUADRANT
        return box_round([widened(value, share * abs(value) / (1 - share)) * acb(arb(floats.value_unit))])
