"""Noisy JKD samples: the passive fit beside rational fitters; coverage of the uncertainties; cost against rows."""

import tempfile
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
import skrf
from common import BONE, best_time, is_passive, noisy, permeability, show
from scipy.interpolate import AAA
from skrf.vectorFitting import VectorFitting

from precise_stieltjes import bounds, estimate_parameters, fit, read_samples

K0 = float(BONE.medium.k0)


def passive_fit(omega, values, sigma):
    kernel = fit(omega, values)
    return kernel, np.array(kernel.poles, float), np.array(kernel.residues, float)


def aaa(omega, values, sigma, tuned=False):
    s, data = np.concatenate([-1j * omega, 1j * omega]), np.concatenate([values, values.conj()]) / K0
    fitted = AAA(s, data, **({"rtol": 2 * sigma} if tuned else {}))
    return lambda s: K0 * fitted(s), fitted.poles(), fitted.residues()


def vector_fitting(omega, values, sigma):
    """Given as many real poles as the passive fit chose. scikit-rf has the convention e^{+iωt}."""
    network = skrf.Network(frequency=skrf.Frequency.from_f(omega / (2 * np.pi), unit="Hz"), s=values.conj() / K0)
    fitting = VectorFitting(network)
    fitting.vector_fit(n_poles_real=POLES_CHOSEN[sigma], n_poles_cmplx=0, init_pole_spacing="log", enforce_dc=False)
    poles = np.concatenate([fitting.poles, fitting.poles[fitting.poles.imag != 0].conj()])
    residues = np.concatenate([fitting.residues[0], fitting.residues[0][fitting.poles.imag != 0].conj()])
    return lambda s: K0 * fitting.get_model_response(0, 0, -s.imag / (2 * np.pi)).conj(), poles, residues


POLES_CHOSEN = {}
FITTERS = {
    "passive fit": passive_fit,
    "AAA, default": aaa,
    "AAA, rtol = 2σ": lambda *data: aaa(*data, tuned=True),
    "vector fitting": vector_fitting,
}


def accuracy():
    omega, dense, rows = np.geomspace(1, 1e5, 60), np.geomspace(1, 1e5, 1000), []
    for sigma in (1e-2, 1e-4, 1e-6):
        for name, fitter in FITTERS.items():
            trials = []
            for seed in range(10):
                values = noisy(omega, sigma, seed)
                with warnings.catch_warnings(action="ignore"):
                    seconds, (function, poles, residues) = best_time(lambda: fitter(omega, values, sigma), 1e-9)  # noqa: B023
                distance = np.sqrt(np.mean(abs(function(-1j * dense) / permeability(dense) - 1) ** 2)) / sigma
                trials.append((distance, len(poles), seconds, is_passive(poles, residues)))
            distance, poles, seconds, _ = np.median(trials, axis=0)
            most, passive = max(trial[1] for trial in trials), sum(trial[3] for trial in trials)
            POLES_CHOSEN.setdefault(sigma, round(poles))
            rows.append((f"{sigma:g}", name, f"{distance:.2f}", most, f"{passive}/10", f"{seconds:.2g}"))
            assert fitter is not passive_fit or (distance <= 0.6 and most <= 25 and passive == 10), rows[-1]
    show(
        "60 samples on [1, 1e5] rad/s, ten seeds",
        ("σ", "method", "RMS from truth/σ", "most poles", "passive", "s"),
        rows,
    )


def coverage(trials=100):
    omega, at, hits = np.geomspace(1, 1e7, 40), (0.3, 77, 3e5, 3e7), []
    for seed in range(trials):
        values = noisy(omega, 1e-3, seed)
        found, boxes = estimate_parameters(omega, values, medium=BONE.medium), bounds(omega, values, at=at).boxes
        inside = all(
            box.real[0] <= true.real <= box.real[1] and box.imag[0] <= true.imag <= box.imag[1]
            for box, true in zip(boxes, permeability(at), strict=True)
        )
        within = [abs(e.value - getattr(BONE.medium, name)) <= 2 * e.uncertainty for name, e in found.jkd.items()]
        hits.append([inside, found.alpha_inf_upper_bound >= 1.08, *within])
    shares = np.mean(hits, axis=0)
    headings = ("inside all four boxes", "under the bound on α∞", "K₀ within 2 sd", "α∞ within 2 sd", "Λ within 2 sd")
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
