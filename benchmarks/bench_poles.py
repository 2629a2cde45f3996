"""Poles needed for a relative error on the paper's four bands, for bone's permeability."""

import warnings

import numpy as np
from common import BONE, best_time, is_stieltjes, permeability, show
from scipy.interpolate import AAA

from precise_stieltjes import approximate

BANDS = ((1, 51), (40, 4000), (4000, 180_000), (750_000, 4_000_000))
MOST = 100


def with_spacing(spacing):
    def needed(band, tolerance):
        kernel = approximate(BONE, band, tol=tolerance, spacing=spacing)
        return len(kernel.poles) if kernel.evidence.target_reached else "none"

    return needed


def first_good(fitter):
    """The least size at which the error on 2000 log-spaced points is within the tolerance; * if not Stieltjes."""

    def needed(band, tolerance):
        omega = np.geomspace(*band, 2000)
        for count in range(1, MOST + 1):
            function, poles, residues = fitter(omega[np.linspace(0, 1999, 400).astype(int)], count)
            if np.abs(function(-1j * omega) / permeability(omega) - 1).max() <= tolerance:
                return f"{len(poles)}{'' if is_stieltjes(poles, residues) else '*'}"
        return "none"

    return needed


def fixed_poles(omega, count):
    """Linear least squares on poles log-spaced from a tenth of the band's bottom to ten times its top."""
    poles = -np.geomspace(omega[0] / 10, omega[-1] * 10, count)
    columns = -poles / (-1j * omega[:, None] - poles) / permeability(omega)[:, None]
    target = np.concatenate([np.ones(len(omega)), np.zeros(len(omega))])
    residues = -poles * np.linalg.lstsq(np.vstack([columns.real, columns.imag]), target, rcond=None)[0]
    return lambda s: (residues / (s[:, None] - poles)).sum(axis=1), poles, residues


def aaa(omega, count):
    values = permeability(omega)
    scale = abs(values).max()
    with warnings.catch_warnings(action="ignore"):
        data = np.concatenate([values, values.conj()]) / scale
        fitted = AAA(np.concatenate([-1j * omega, 1j * omega]), data, rtol=0, max_terms=count + 1, clean_up=False)
    return lambda s: scale * fitted(s), fitted.poles(), fitted.residues()


METHODS = {
    **{spacing: with_spacing(spacing) for spacing in ("optimal", "equal", "modified", "log")},
    "fixed poles": first_good(fixed_poles),
    "AAA": first_good(aaa),
}

if __name__ == "__main__":
    rows = [
        (f"{band[0]:g} – {band[1]:g}", f"{tolerance:g}", *(needed(band, tolerance) for needed in METHODS.values()))
        for band in BANDS
        for tolerance in (1e-3, 1e-6, 1e-9)
    ]
    show("Poles needed (* not Stieltjes)", ("band, rad/s", "error", *METHODS), rows)
    seconds, kernel = best_time(lambda: approximate(BONE, (1, 4e6), 20))
    print(f"\n20 optimal poles on [1, 4e6] with the bound {kernel.evidence.error_bound}: {seconds:.2f} s")
    assert seconds < 5
