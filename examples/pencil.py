"""The interpolant in float64, from the eigenvalues of a Hermitian pencil (the claim interpolant.gram)."""

import numpy as np
from scipy.linalg import eigh


def pencil(omega, values):
    order = np.argsort(omega)
    s, values = -1j * omega[order], values[order]
    gaps = s.conj()[:, None] - s
    # With uₖ = 1/(sₖ + t), these are E = ∫ūⱼuₖ dμ and A = ∫t·ūⱼuₖ dμ.
    e = (values - values.conj()[:, None]) / gaps
    a = ((s * values).conj()[:, None] - s * values) / gaps
    # Scaled to a unit diagonal, the pencil no longer feels the width of the band.
    scale = 1 / np.sqrt(e.diagonal().real)
    both = np.outer(scale, scale)
    # The entries of A grow down its diagonal. From the upper triangle, LAPACK keeps the digits of the slow rates.
    rates, vectors = eigh(a * both, e * both, lower=False)
    residues = np.abs(vectors.conj().T @ (scale * values.conj())) ** 2
    return -rates, residues
