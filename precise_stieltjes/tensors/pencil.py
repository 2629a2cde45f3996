"""Terms from b†(A + sE)⁻¹b, with A and E Hermitian and never negative: the interpolant, a smaller kernel, the dual.

Any such function is passive. Since A or E alone may be singular, each is diagonalised against A + E.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..errors import InputError
from ..least_squares.float_samples import Complexes, Floats
from ..least_squares.misfit import atoms
from .terms import Terms, spread_rows, whitening

_MOST_NODES = 80


def interpolants(omega: Floats, values: Complexes) -> Iterator[Terms]:
    """Through the samples, and then with ever more of the pencil left out, as errors in the samples may require."""
    rows = spread_rows(omega, _MOST_NODES)
    s, values = -1j * omega[rows], values[rows]
    # So scaled, an error in a sample has about the same size in every block.
    frames = whitening(values) / np.sqrt(1 + 1 / omega[rows])[:, None, None]
    gaps, size = (s.conj()[:, None] - s)[:, :, None, None], values[:, 0].size

    def differences(f: Complexes) -> Complexes:
        blocks = np.einsum("jpa,jkpq,kqb->jakb", frames, (f[None] - f.conj()[:, None]) / gaps, frames, optimize=True)
        return np.asarray(blocks.reshape(size, size))

    pencil = _Pencil(-differences(s[:, None, None] * values), differences(values))
    b = np.einsum("jpa,jpq->jaq", frames, values.conj()).reshape(size, -1)
    for rank in sorted({pencil.rank(10.0**-digits) for digits in range(2, 16)} - {0}, reverse=True):
        rates, vectors = pencil.terms(b, rank)
        # Only the sum over a repeated rate is real. The real part of c̄·cᵀ is two terms.
        yield Terms(np.tile(rates, 2), np.vstack([vectors.real, vectors.imag]))


class _Pencil:
    def __init__(self, a: Any, e: Any) -> None:
        self._a, self._e = a, e
        self._sizes, self._axes = np.linalg.eigh(a + e)

    def rank(self, cut: float) -> int:
        return int(np.sum(self._sizes > cut * abs(self._sizes[-1])))

    def terms(self, b: Any, rank: int) -> tuple[Floats, Any]:
        basis = self._axes[:, -rank:] / np.sqrt(np.abs(self._sizes[-rank:]))
        modes = basis @ np.linalg.eigh(basis.conj().T @ self._e @ basis)[1]
        # Rayleigh's quotients keep the digits of a rate that is far from 1.
        a, e = (np.maximum(np.sum(modes.conj() * (form @ modes), axis=0).real, 0) for form in (self._a, self._e))
        return np.divide(a, e, out=np.full(rank, np.inf), where=e > 0), modes.conj().T @ b


class Projection:
    """Smaller kernels for one: Galerkin's, on the memory variables' leading responses to the band."""

    def __init__(self, terms: Terms, omega: Floats, values: Complexes) -> None:
        rows = spread_rows(omega, _MOST_NODES)
        e = 1 / (1 + terms.rates)
        a = np.where(np.isfinite(terms.rates), np.minimum(terms.rates, 1e300) * e, 1)
        # Each variable is scaled by its energy at its own frequency.
        energy = a + e * np.clip(terms.rates, omega[rows].min(), omega[rows].max())
        self._a, self._e, self._b = a / energy, e / energy, terms.vectors / np.sqrt(energy)[:, None]
        shares = atoms(omega[rows], terms.rates) * np.sqrt(energy)
        responses = np.einsum("kj,ja,kab->jkb", shares, terms.vectors, whitening(values[rows])).reshape(len(e), -1)
        self._basis = np.linalg.svd(np.hstack([responses.real, responses.imag]), full_matrices=False)[0]
        self.most = self._basis.shape[1]

    def to(self, count: int) -> Terms:
        basis = self._basis[:, :count]
        pencil = _Pencil(basis.T @ (self._a[:, None] * basis), basis.T @ (self._e[:, None] * basis))
        return Terms(*pencil.terms(basis.T @ self._b, count))


def dual_terms(
    poles: Sequence[Any], vectors: Sequence[Sequence[Any]], constant: Sequence[Sequence[Any]], mp: Any, digits: int
) -> tuple[list[Any], list[list[Any]], Any]:
    """The poles, vectors and constant of (s·F)⁻¹, in the mpmath context `mp`, for a kernel of so many digits.

    s·F is what elimination leaves of A + sE, with E = diag(constant, I) and A = LᵀL, where L has the rows (v, −√rate).
    """
    n, rates = len(constant), [-mp.mpf(pole) for pole in poles]
    decaying = [j for j, rate in enumerate(rates) if rate]
    low, high = (rates[decaying[0]], rates[-1]) if decaying else (mp.one, mp.one)
    shift, size, negligible = mp.sqrt(low * high), n + len(decaying), mp.mpf(10) ** -(digits + 1)
    a, e = mp.zeros(size), mp.eye(size)
    e[:n, :n], at_the_shift = mp.matrix(constant), mp.matrix(constant)
    for rate, row in zip(rates, map(mp.matrix, vectors), strict=True):
        a[:n, :n] += row * row.T
        at_the_shift += row * row.T / (shift + rate)
    for place, j in enumerate(decaying, n):
        a[place, place], a[:n, place] = rates[j], -mp.sqrt(rates[j]) * mp.matrix(vectors[j])
        a[place, :n] = a[:n, place].T
    if not mp.det(at_the_shift) > negligible * mp.fprod(at_the_shift[i, i] for i in range(n)):
        raise InputError(
            "The kernel is zero in some direction, so it has no inverse. "
            "Take `along` a direction that is not blocked, or fit the open plane as a 2 × 2 tensor."
        )
    root = mp.inverse(mp.cholesky(a + shift * e))
    shares, modes = mp.eigsy(root * e * root.T)
    found_poles, found_vectors, found_constant = [], [], mp.zeros(n)
    for k, share in enumerate(shares):
        row, rest = root[:, :n].T * modes[:, k], 1 - shift * share  # the term is row·rowᵀ/(rest + s·share)
        if share * high < negligible**2 * rest:
            found_constant += row * row.T
        elif mp.fsum(row[i] ** 2 * shift * at_the_shift[i, i] for i in range(n)) > negligible**4:
            found_poles.append(0 if rest < negligible**2 * low * share else -rest / share)
            found_vectors.append(list(row / mp.sqrt(share)))
    return found_poles, found_vectors, found_constant


def dual_in_float64(terms: Terms) -> Terms | None:
    """The same for `Terms`; None if a direction is blocked."""
    (rates, vectors), constant = terms.take(np.isfinite(terms.rates)), terms.vectors[np.isinf(terms.rates)]
    n, count = vectors.shape[1], np.count_nonzero(rates)
    factor = np.hstack([vectors * np.sqrt(1 + rates)[:, None], -np.diag(np.sqrt(rates))[:, rates > 0]])
    a, e = factor.T @ factor, np.eye(n + count)
    e[:n, :n] = constant.T @ constant
    scales = np.maximum(np.diag(a + e), 1e-200) ** -0.5
    pencil = _Pencil(a * np.outer(scales, scales), e * np.outer(scales, scales))
    if pencil.rank(1e-15) < n + count:
        return None
    found = Terms(*pencil.terms(np.eye(n + count, n) * scales[:, None], n + count))
    # Each direction in which F lacks an end gives the dual that end, exactly.
    order = np.argsort(found.rates)
    found.rates[order[: max(0, n - len(rates) + count)]] = 0
    found.rates[order[::-1][: max(0, n - len(constant))]] = np.inf
    return found
