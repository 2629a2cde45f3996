"""Other people's fitters and ours, by law and by error. Each is scaled, and tuned, as its own manual advises."""

import time
import warnings

import baryrat
import numpy as np
import skrf
from common import show
from skrf.vectorFitting import VectorFitting
from trials.implementations import OURS, fit_aaa, fit_nnls

from precise_stieltjes.laws import check_method


def baryrats_aaa(omega, values):
    """It leaves spurious poles in, and its residues may be NaN. So, as in Chebfun, both are mended by least squares."""
    unit, size = np.sqrt(omega.min() * omega.max()), abs(values).max()
    s, f = np.concatenate([-1j * omega, 1j * omega]), np.concatenate([values, values.conj()])

    def refit(poles):
        terms = np.column_stack([1 / (s[:, None] - poles), np.ones(len(s))]) / f[:, None]
        norms = np.linalg.norm(terms, axis=0)
        shares = np.linalg.lstsq(terms / norms, np.ones(len(s)), rcond=1e-15)[0]
        return shares / norms, abs(shares)

    poles = baryrat.aaa(s / unit, f / size, tol=1e-12).poles()
    poles = unit * poles[np.isfinite(poles)]
    poles = poles[abs(poles[:, None] / s - 1).min(axis=1) > 1e-12]  # a weight of 0 leaves one on its node
    poles = poles[refit(poles)[1][:-1] > 1e-6]
    *residues, constant = refit(poles)[0]
    return poles, residues, constant


def vector_fitting(omega, values):
    """From log-spaced real poles, as for any smooth response; the order rises while that halves the relative error."""
    order = np.argsort(omega)
    unit, size = np.sqrt(omega.min() * omega.max()), abs(values).max()
    # Its s is +iω, and its frequencies are in Hz.
    hertz, response = omega[order] / unit / (2 * np.pi), values[order].conj() / size
    network = skrf.Network(frequency=skrf.Frequency.from_f(hertz, unit="Hz"), s=response)
    best, least, failures = None, np.inf, 0
    for count in (1, 2, 3, *range(4, 31, 2)):
        fit = VectorFitting(network)
        fit.vector_fit(n_poles_real=count, n_poles_cmplx=0, init_pole_spacing="log", enforce_dc=False)
        error = abs(fit.get_model_response(0, 0, hertz) / response - 1).max()
        if error < least / 2:
            best, least, failures = fit, error, 0
        elif (failures := failures + 1) == 3:
            break
        if least < 1e-9:
            break
    poles, residues, is_paired = best.poles, best.residues[0], best.poles.imag != 0
    poles, residues = (np.concatenate([column, column[is_paired].conj()]) for column in (poles, residues))
    return unit * poles, unit * size * residues, size * best.constant_coeff[0]


#: Each with the laws that it does not promise. Vector fitting minimises the absolute error, and `noise` is relative.
FITTERS = {
    "scipy's AAA": (fit_aaa, ["real", "stable", "passive", "relaxation", "noise"]),
    "baryrat's AAA": (baryrats_aaa, ["real", "stable", "passive", "relaxation", "noise"]),
    "scikit-rf's vector fitting": (vector_fitting, ["passive", "relaxation", "noise"]),
    "examples/nnls.py": (fit_nnls, []),
    **OURS,
}


def row(name):
    method, unpromised = FITTERS[name]
    start = time.process_time()
    with warnings.catch_warnings(action="ignore"):
        report = check_method(method, fitter=True, time_limit=120)
    for law in report.laws:
        if law.is_refuted:
            print(f"{name}, {law.name}: {law.counter_example.fault} ({law.counter_example.function})")
    words = [("yes" if law.holds else "no") if law.name in unpromised else law.verdict for law in report.laws]
    cells = [f"({word})" if law.name in unpromised else word for law, word in zip(report.laws, words, strict=True)]
    fit = report.fit
    return name, *cells, fit.typical_error, fit.worst_error, fit.mean_poles, f"{time.process_time() - start:.0f}"


if __name__ == "__main__":
    laws = "answer", "real", "stable", "passive", "relaxation", "accuracy", "order", "scale", "noise"
    rows = list(map(row, FITTERS))
    show("In brackets: never promised", ("fitter", *laws, "typical error", "worst", "poles", "s"), rows)
    assert not any("FAILS" in found for found in rows if found[0] in OURS)
