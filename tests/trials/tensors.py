"""Tensors with known values, their noise, and errors measured by routes of their own."""

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import nnls


def jkd(omega, c1, c2):
    s = -1j * np.asarray(omega)
    return c2 / (c2 * s + np.sqrt(1 + c1 * s))


def families(omega, seed=3):
    """Five families of pores in space, each JKD along its own direction; so the axes turn with frequency."""
    generator = np.random.default_rng(seed)
    directions = generator.normal(size=(5, 3))
    return sum(jkd(omega, *10 ** generator.uniform(-1.5, 0, 2))[:, None, None] * np.outer(v, v) for v in directions)


def sizes(values):
    roots = np.sqrt(np.abs(np.einsum("kii->ki", values)))
    return roots[:, :, None] * roots[:, None, :]


def with_noise(values, sigma, seed=0):
    noise = np.random.default_rng(seed).normal(size=(*values.shape, 2)) @ [1, 1j] / np.sqrt(2)
    return values + sigma * sizes(values) * (np.triu(noise) + np.triu(noise, 1).transpose(0, 2, 1))


def to_digits(values, digits):
    rounded = np.vectorize(lambda x: float(f"{x:.{digits - 1}e}"))
    return rounded(values.real) + 1j * rounded(values.imag)


def rms_distance(fitted, truth):
    rows, columns = np.triu_indices(truth.shape[1])
    return np.sqrt(np.mean(np.abs((fitted - truth) / sizes(truth))[:, rows, columns] ** 2))


def worst_error(fitted, truth, count=4000):
    """Over random directions, drawn so that the weak ones are met as often as the strong."""
    errors, points = [], np.random.default_rng(0).normal(size=(truth.shape[1], count))
    for found, true in zip(fitted, truth, strict=True):
        weights, axes = eigh(true.real + true.imag)
        v = axes / np.sqrt(weights) @ points
        errors.append(np.abs(np.sum(v * ((found - true) @ v), axis=0) / np.sum(v * (true @ v), axis=0)).max())
    return max(errors)


def on_fixed_atoms(omega, values, at, per_decade=10, angles=24):
    """Non-negative least squares in the plane: its values at other frequencies, and its number of terms."""
    rates = np.geomspace(omega[0] / 10, omega[-1] * 10, int(per_decade * np.log10(100 * omega[-1] / omega[0])))
    v = np.array([[np.cos(a), np.sin(a)] for a in np.arange(angles) * np.pi / angles])

    def atoms(omega):
        return np.einsum("kt,da,db->kabtd", 1 / (rates - 1j * omega[:, None]), v, v).reshape(len(omega), 2, 2, -1)

    rows, columns = np.triu_indices(2)
    matrix = (atoms(omega) / sizes(values)[..., None])[:, rows, columns].reshape(3 * len(omega), -1)
    target = (values / sizes(values))[:, rows, columns].ravel()
    matrix, target = np.vstack([matrix.real, matrix.imag]), np.concatenate([target.real, target.imag])
    norms = np.linalg.norm(matrix, axis=0)
    masses = nnls(matrix / norms, target, maxiter=10**6)[0] / norms
    return atoms(at) @ masses, np.count_nonzero(masses)
