"""Weights for a stencil, by ridge regression in float64: their moments are near those wanted, and their noise small."""

import numpy as np

from ....least_squares.float_samples import Floats
from ..constraint import Constraint
from ..stencil import Stencil

#: The sum of the moments' errors is taken as so many times their Euclidean length.
_CREST = 6
_REWEIGHINGS = 2


def noise_of_each_row(constraint: Constraint) -> Floats:
    """Sizes n such that a real z moves z·(Rv − y) by about ‖n·z‖ at most."""
    if constraint.half_widths is None:
        return np.full(len(constraint.nodes), float(constraint.radius))
    return np.asarray(np.hypot(*np.split(constraint.half_widths, 2)) * len(constraint.nodes) ** 0.25)


def multiplier_for_the_value(stencil: Stencil, constraint: Constraint, noise: Floats) -> Floats:
    """A real z for which z·Rv is near f at the stencil's own frequency."""
    size = np.linalg.norm(constraint.target) / np.linalg.norm(constraint.mixing.sum(axis=1))
    return np.asarray(_ridge(stencil, np.ones((1, 1)), constraint.mixing * size / noise[:, None])[:, 0] * size / noise)


def sparse_weights(stencil: Stencil, wanted: Floats, errors: Floats) -> Floats:
    """A row for each column of wanted moments, with a small Σ|weight|·error over the nodes.

    Least squares comes near that sum of sizes if it is weighed again by its own result.
    """
    use = np.full(len(errors), 1 / len(errors))
    for _ in range(_REWEIGHINGS + 1):
        scales = np.sqrt(use) / errors
        weights = _ridge(stencil, wanted, np.diag(scales)).T * scales
        use = np.abs(weights).mean(axis=0) * errors
        use = np.maximum(use / use.sum(), 1e-6)
    return np.asarray(weights)


def _ridge(stencil: Stencil, wanted: Floats, mixing: Floats) -> Floats:
    """For each column of wanted moments, a z with the weights mixingᵀ·z, whose noise is the length of z."""
    matrix = np.vstack([_CREST * stencil.float_powers @ mixing.T, np.eye(len(mixing))])
    goals = np.zeros((len(matrix), wanted.shape[1]))
    goals[: len(wanted)] = _CREST * wanted
    basis, triangle = np.linalg.qr(matrix)
    return np.asarray(np.linalg.solve(triangle, basis.T @ goals))
