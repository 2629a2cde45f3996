"""The paper's interpolation as users write it, in right ways and with one mistake; and our own methods as fitters."""

import runpy
from pathlib import Path

import numpy as np
import scipy.linalg

from precise_stieltjes import approximate, fit

_EXAMPLES = Path(__file__).parents[2] / "examples"
pencil = runpy.run_path(str(_EXAMPLES / "pencil.py"))["pencil"]
fit_aaa = runpy.run_path(str(_EXAMPLES / "aaa.py"))["fit_aaa"]
fit_nnls = runpy.run_path(str(_EXAMPLES / "nnls.py"))["fit_nnls"]


def linear_system(omega, values, gamma=0.0):
    """The paper's, with its columns scaled and the conjugate rows stacked."""
    count = len(omega)
    s, f = np.concatenate([-1j * omega, 1j * omega]), np.concatenate([values, values.conj()])
    powers = s[:, None] ** np.arange(count + 1)
    matrix = np.hstack([powers[:, :-1], -f[:, None] * powers[:, 1:]])
    norms = np.linalg.norm(matrix, axis=0)
    rows, right = np.vstack([matrix.real, matrix.imag]) / norms, np.concatenate([f.real, f.imag])
    rows, right = np.vstack([rows, gamma * np.eye(2 * count)]), np.concatenate([right, np.zeros(2 * count)])
    solution = np.linalg.lstsq(rows, right, rcond=0)[0] / norms
    numerator, denominator = solution[:count][::-1], np.append(solution[count:][::-1], 1)
    poles = np.roots(denominator)
    return poles, np.polyval(numerator, poles) / np.polyval(np.polyder(denominator), poles)


def loewner(omega, values):
    """The generalised eigenvalues of Loewner's matrices, unscaled and complex; then the residues by a linear solve."""
    s = -1j * omega
    gaps = s.conj()[:, None] - s
    plain, shifted = (values.conj()[:, None] - values) / gaps, ((s * values).conj()[:, None] - s * values) / gaps
    poles = scipy.linalg.eigvals(shifted, plain)
    return poles, np.linalg.solve(1 / (s[:, None] - poles), values)


def rounded_otherwise(method, seed):
    """As on another machine: each part of each value is off by up to one unit in its last place."""
    generator = np.random.default_rng(seed)

    def nudged(part):
        return part + np.spacing(part) * generator.integers(-1, 2, len(part))

    return lambda omega, values: method(omega, nudged(values.real) + 1j * nudged(values.imag))


def tikhonov(omega, values):
    """The paper's algorithm, in float64 as there, with as many poles as serve it best."""
    return fit(omega, values, method="tikhonov", dps="float64", tol=1e-6)


def least_squares(omega, values):
    return fit(omega, values, method="least-squares")


def minimax(omega, values):
    """It takes a function, and no samples; so it reduces their fit."""
    return approximate(least_squares(omega, values), (min(omega), max(omega)), tol=5e-3, method="minimax")


#: Each with the laws that it does not promise. What the paper's filter discards, it loses in any units.
OURS = {
    "tikhonov": (tikhonov, ["accuracy", "scale", "noise"]),
    "least-squares": (least_squares, []),
    "minimax": (minimax, []),
}


def _after(change):
    return lambda omega, values: change(*pencil(omega, values))


def _when(condition, change):
    def method(omega, values):
        result = pencil(omega, values)
        return change(*result) if condition(omega, values) else result

    return method


def _drops_small_residues(poles, residues):
    return poles[residues > 1e-14], residues[residues > 1e-14]


RIGHT = {"pencil": pencil, "linear system": linear_system, "loewner": loewner}
#: Each with a few words of the cause that should be named, where it is a usual one.
WRONG = {
    "Hz for rad/s": (lambda omega, values: pencil(omega / (2 * np.pi), values), "Hz stands for rad/s"),
    "rad/s for Hz": (lambda omega, values: pencil(2 * np.pi * omega, values), "taken for Hz"),
    "s = +iω": (lambda omega, values: linear_system(-omega, values), "other sign convention"),
    "expects conjugates": (lambda omega, values: pencil(omega, values.conj()), "other sign convention"),
    "rates for poles": (_after(lambda poles, residues: (-poles, residues)), "rates and residues"),
    "times and weights": (_after(lambda poles, residues: (-1 / poles, -residues / poles)), "times and weights"),
    "weights for residues": (_after(lambda poles, residues: (poles, -residues / poles)), "are weights"),
    "swapped": (_after(lambda poles, residues: (residues, poles)), "swapped"),
    "sorts the poles alone": (_after(lambda poles, residues: (np.sort(poles), residues)), "same order"),
    "sorts the nodes alone": (lambda omega, values: pencil(np.sort(omega), values), "sorted"),
    "single precision": (lambda omega, values: pencil(omega, values.astype(np.complex64).astype(complex)), "digits"),
    "regularised": (lambda omega, values: linear_system(omega, values, gamma=1e-7), None),
    "an absolute threshold": (_after(_drops_small_residues), "absolute"),
    "a guard against zero": (lambda omega, values: pencil(omega, values + 1e-22), None),
    "wrong for one node": (_when(lambda omega, _: len(omega) == 1, lambda p, r: (p, 2 * r)), None),
    "wrong from four nodes": (_when(lambda omega, _: len(omega) >= 4, lambda p, r: (p, r * 1.001)), None),
    "wrong near 1e-15": (
        _when(lambda _, values: 1e-16 < abs(values).max() < 1e-14, lambda p, r: (p, r * 1.001)),
        None,
    ),
}
