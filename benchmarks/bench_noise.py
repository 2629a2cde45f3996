"""Noisy JKD samples: the passive fit beside rational fitters; coverage of the uncertainties; cost against rows."""

import tempfile
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
from common import BONE, best_time, is_stieltjes, noisy, permeability, show
from scipy.interpolate import AAA
from scipy.optimize import nnls

from precise_stieltjes import estimate_parameters, fit, read_samples

K0 = float(BONE.medium.k0)


def passive_fit(omega, values, sigma):
    kernel = fit(omega, values)
    return kernel, np.array(kernel.poles, float), np.array(kernel.residues, float)


def aaa(omega, values, sigma, tuned=False):
    s, data = np.concatenate([-1j * omega, 1j * omega]), np.concatenate([values, values.conj()]) / K0
    fitted = AAA(s, data, **({"rtol": 2 * sigma} if tuned else {}))
    return lambda s: K0 * fitted(s), fitted.poles(), fitted.residues()


def weighted_vector_fit(omega, values, count):
    """Relaxed vector fitting (Gustavsen) with real poles and the weights 1/|f|, which scikit-rf does not offer."""
    s, data = -1j * omega, values / K0
    weights, poles, previous = 1 / np.abs(data), -np.geomspace(omega[0], omega[-1], count), np.inf

    def solved(columns, target):
        matrix = np.vstack([columns.real, columns.imag])
        norms = np.linalg.norm(matrix, axis=0)
        return np.linalg.lstsq(matrix / norms, np.concatenate([target.real, target.imag]))[0] / norms

    for _ in range(20):
        terms = 1 / (s[:, None] - poles)
        scaling = np.column_stack([terms, np.ones(len(s))])
        rows = np.vstack(
            [
                np.hstack([terms, -data[:, None] * scaling]) * weights[:, None],
                np.append(np.zeros(count), scaling.real.mean(axis=0)),
            ]
        )
        solution = solved(rows, np.append(np.zeros(len(s)), 1))
        zeros = np.linalg.eigvals(np.diag(poles) - solution[count:-1] / solution[-1])
        poles = -np.abs(zeros.real + zeros.imag / 2)  # a complex pair becomes two real poles
        terms = 1 / (s[:, None] - poles)
        residues = solved(terms * weights[:, None], data * weights)
        squares = np.sum(np.abs((terms @ residues - data) * weights) ** 2)
        if abs(previous - squares) < 1e-3 * squares:
            break
        previous = squares
    return poles, residues, squares


def as_function(poles, residues):
    return lambda s: K0 * (residues / (s[:, None] - poles)).sum(axis=1), poles, residues


def vector_fitting_given_the_order(omega, values, sigma):
    return as_function(*weighted_vector_fit(omega, values, POLES_CHOSEN[sigma])[:2])


def vector_fitting_finding_the_order(omega, values, sigma):
    """By Akaike's criterion, since the noise is not stated to us either; it stops after two orders without a gain."""
    best, least, idle = None, np.inf, 0
    for count in range(2, 40):
        poles, residues, squares = weighted_vector_fit(omega, values, count)
        score = 2 * len(omega) * np.log(squares) + 4 * count
        best, least, idle = ((poles, residues), score, 0) if score < least else (best, least, idle + 1)
        if idle == 2:
            break
    return as_function(*best)


def nonnegative_least_squares(omega, values, sigma):
    """On 20 fixed poles a decade, out to two decades beyond the data."""
    poles = -np.geomspace(omega[0] / 100, omega[-1] * 100, 181)
    columns = K0 / (-1j * omega[:, None] - poles) / values[:, None]
    matrix = np.vstack([columns.real, columns.imag])
    norms = np.linalg.norm(matrix, axis=0)
    residues = nnls(matrix / norms, np.repeat([1.0, 0.0], len(omega)), maxiter=10**5)[0] / norms
    return as_function(poles[residues > 0], residues[residues > 0])


POLES_CHOSEN = {}
FITTERS = {
    "fit": passive_fit,
    "non-negative least squares": nonnegative_least_squares,
    "weighted vector fit, given our order": vector_fitting_given_the_order,
    "weighted vector fit, finding its order": vector_fitting_finding_the_order,
    "AAA, default": aaa,
    "AAA, rtol = 2σ": lambda *data: aaa(*data, tuned=True),
}


def accuracy():
    omega, dense, rows = np.geomspace(1, 1e5, 60), np.geomspace(1, 1e5, 1000), []
    times = {}
    for sigma in (1e-2, 1e-4, 1e-6):
        for name, fitter in FITTERS.items():
            trials = []
            for seed in range(10):
                values = noisy(omega, sigma, seed)
                with warnings.catch_warnings(action="ignore"):
                    seconds, (function, poles, residues) = best_time(lambda: fitter(omega, values, sigma), 0.1)  # noqa: B023
                distance = np.sqrt(np.mean(abs(function(-1j * dense) / permeability(dense) - 1) ** 2)) / sigma
                trials.append((distance, len(poles), seconds, is_stieltjes(poles, residues)))
            distance, poles, seconds, _ = np.median(trials, axis=0)
            most, stieltjes = max(trial[1] for trial in trials), sum(trial[3] for trial in trials)
            POLES_CHOSEN.setdefault(sigma, round(poles))
            rows.append((f"{sigma:g}", name, f"{distance:.2f}", most, f"{stieltjes}/10", f"{seconds:.2g}"))
            assert fitter is not passive_fit or (distance <= 0.6 and most <= 25 and stieltjes == 10), rows[-1]
            times[sigma, fitter] = seconds
    show(
        "60 samples on [1, 1e5] rad/s, ten seeds",
        ("σ", "method", "RMS from truth/σ", "most poles", "Stieltjes", "s"),
        rows,
    )
    assert all(times[sigma, passive_fit] < times[sigma, vector_fitting_finding_the_order] for sigma in POLES_CHOSEN)


def coverage(trials=100):
    omega, hits = np.geomspace(1, 1e7, 40), []
    for seed in range(trials):
        found = estimate_parameters(omega, noisy(omega, 1e-3, seed), medium=BONE.medium)
        within = [abs(e.value - getattr(BONE.medium, name)) <= 2 * e.uncertainty for name, e in found.jkd.items()]
        hits.append([found.alpha_inf_upper_bound >= 1.08, *within])
    shares = np.mean(hits, axis=0)
    headings = ("under the bound on α∞", "K₀ within 2 sd", "α∞ within 2 sd", "Λ within 2 sd")
    show(f"40 samples on [1, 1e7] rad/s, σ = 1e-3 not stated, {trials} seeds", headings, [[f"{x:.0%}" for x in shares]])
    assert shares.min() >= 0.9


def cost_of_rows():
    costs = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "samples.csv"
        for count in (1000, 10_000, 100_000):
            omega = np.geomspace(1, 1e5, count)
            values = noisy(omega, 1e-3, 0)
            np.savetxt(path, np.column_stack([omega, values.real, values.imag]), "%.9e", ",", header="omega,Re,Im")
            seconds, _ = best_time(lambda: fit(read_samples(path)), 3)
            tracemalloc.start()
            fit(read_samples(path))
            costs[count] = seconds, tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
    first = costs[1000]
    rows = [
        (n, f"{s:.2f}", f"{s / first[0]:.1f}×", f"{mb:.0f}", f"{mb / first[1]:.1f}×") for n, (s, mb) in costs.items()
    ]
    show("Reading and fitting a file", ("rows", "s", "ratio", "peak MB allocated", "ratio"), rows)
    assert np.all(np.array(costs[10_000]) <= 12 * np.array(first))


if __name__ == "__main__":
    accuracy()
    coverage()
    cost_of_rows()
