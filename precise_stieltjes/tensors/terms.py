"""A tensor kernel in float64 and in the units of its samples: Σ v·vᵀ·(1 + t)/(s + t), for rates t from 0 to ∞."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..least_squares.float_samples import Complexes, Floats
from ..least_squares.misfit import are_poles, atoms


class Terms(NamedTuple):
    rates: Floats
    vectors: Floats

    def __call__(self, omega: Floats) -> Complexes:
        products = self.vectors[:, :, None] * self.vectors[:, None, :]
        return np.asarray(np.tensordot(atoms(omega, self.rates), products, axes=1))

    @property
    def is_pole(self) -> NDArray[np.bool_]:
        return are_poles(self.rates)

    @property
    def parameters(self) -> int:
        """The m vectors of an end give a symmetric matrix, and so count for less than m² numbers."""
        ends = (int(np.sum(self.rates == end)) for end in (0, np.inf))
        return self.vectors.size + int(self.is_pole.sum()) - sum(count * (count - 1) // 2 for count in ends)

    def take(self, chosen: Any) -> "Terms":
        return Terms(self.rates[chosen], self.vectors[chosen])

    def turned(self, frame: Floats) -> "Terms":
        """Those of frameᵀ·F·frame."""
        return Terms(self.rates, self.vectors @ frame)


def joined(*parts: Terms) -> Terms:
    return Terms(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def with_few_ends(terms: Terms) -> Terms:
    """With no more vectors for the constant, or for the pole at zero, than they have components."""
    parts = [terms.take(terms.is_pole)]
    for end in (0, np.inf):
        triangle = np.linalg.qr(terms.vectors[terms.rates == end], mode="r")
        parts.append(Terms(np.full(len(triangle), end, float), np.asarray(triangle)))
    whole = joined(*parts)
    return whole.take(whole.vectors.any(axis=1))


def entry_sizes(values: Complexes) -> Floats:
    """√|Fᵢᵢ·Fⱼⱼ| for each row."""
    roots = np.sqrt(np.abs(np.einsum("kii->ki", values)))
    roots = np.maximum(roots, 1e-20 * roots.max(axis=1, keepdims=True))
    return np.asarray(roots[:, :, None] * roots[:, None, :])


def whitening(values: Complexes) -> Floats:
    """For each row a real W that brings WᵀFW near size 1 in every direction, since |vᵀFv| is near vᵀ(Re F + Im F)v."""
    sums = values.real + values.imag
    # To a unit diagonal first, since small eigenvalues would drown in the rounding of large ones.
    diagonal = np.abs(np.einsum("kii->ki", values))
    scales = np.maximum(diagonal, 1e-40 * diagonal.max(axis=1, keepdims=True)) ** -0.5
    sizes, axes = np.linalg.eigh(sums * scales[:, :, None] * scales[:, None, :])
    return np.asarray(scales[:, :, None] * axes / np.sqrt(np.maximum(np.abs(sizes), 1e-15))[:, None, :])


def spread_rows(omega: Floats, most: int) -> NDArray[np.intp]:
    """Those nearest to log-spaced frequencies, without a static one."""
    dynamic = np.flatnonzero(omega)
    if len(dynamic) <= most:
        return np.asarray(dynamic)
    order = dynamic[np.argsort(omega[dynamic])]
    places = np.searchsorted(omega[order], np.geomspace(omega[order[0]], omega[order[-1]], most))
    return np.asarray(order[np.unique(np.minimum(places, len(order) - 1))])
