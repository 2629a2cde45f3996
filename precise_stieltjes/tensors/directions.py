"""The greatest of |vᵀ(G − F)v|/|vᵀFv| over real directions v. It is found by a search, and proves nothing."""

import numpy as np

from ..least_squares.float_samples import Complexes, Floats
from .terms import whitening

_CHUNK, _REFINEMENTS = 500, 24


def _spread(size: int, count: int = 200) -> Floats:
    """Over a half circle, or over a half sphere by the golden angle."""
    shares = (np.arange(count) + 0.5) / count
    if size == 3:
        turns, radii = np.arange(count) * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - shares**2)
        return np.column_stack([radii * np.cos(turns), radii * np.sin(turns), shares])
    return np.column_stack([np.cos(np.pi * shares[::4]), np.sin(np.pi * shares[::4])])[:, :size]


def greatest_errors(fitted: Complexes, values: Complexes) -> Floats:
    """One for each row. In the frame where F has size 1, no direction is weak, and the ratio is smooth."""
    if len(values) > _CHUNK:
        starts = range(0, len(values), _CHUNK)
        return np.concatenate([greatest_errors(fitted[k : k + _CHUNK], values[k : k + _CHUNK]) for k in starts])
    frames, size, rows = whitening(values), values.shape[1], np.arange(len(values))
    top, bottom = (frames.transpose(0, 2, 1) @ matrices @ frames for matrices in (fitted - values, values))

    def best(directions: Floats) -> tuple[Floats, Floats]:
        above, below = (np.abs(np.sum((directions @ form) * directions, axis=2)) for form in (top, bottom))
        ratios = above / np.maximum(below, 1e-300)
        return ratios.max(axis=1), directions[rows, ratios.argmax(axis=1)]

    spread = _spread(size)
    errors, found = best(np.broadcast_to(spread, (len(rows), *spread.shape)))
    moves = np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
    for refinement in range(_REFINEMENTS):
        errors, found = best(found[:, None] + 0.1 * 0.75**refinement * moves)
    return errors


def upright(vectors: Floats) -> Floats:
    """The sign of a vector is free; each gets the one that makes its greatest component positive."""
    greatest = np.take_along_axis(vectors, np.abs(vectors).argmax(axis=-1, keepdims=True), axis=-1)
    return np.asarray(vectors * np.sign(greatest))


def text_of(direction: Floats) -> str:
    unit = upright(direction) / np.linalg.norm(direction)
    return f"({', '.join(f'{round(x, 3) + 0:g}' for x in unit)})"
