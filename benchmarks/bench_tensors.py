"""Tensors: precise and noisy samples of a Stokes cell, beside least squares on fixed atoms; and the time in space."""

import numpy as np
from common import best_time, show
from trials.stokes_cell import StokesCell
from trials.tensors import families, on_fixed_atoms, rms_distance, to_digits, with_noise, worst_error

from precise_stieltjes import fit_tensor

if __name__ == "__main__":
    cell = StokesCell()
    dense = cell.slowest_rate() / 6 * np.geomspace(1, 1e4, 193)
    truth, rows = cell(dense), []
    for step in (48, 24, 16, 4):
        kernel = fit_tensor(dense[::step], to_digits(truth[::step], 12), quantity="permeability")
        rows.append((len(dense[::step]), len(kernel.poles), f"{worst_error(kernel(-1j * dense), truth):.1e}"))
    show("A Stokes cell, from 12 digits", ("samples", "terms", "greatest error, in any direction"), rows)
    assert float(rows[1][2]) < 2e-5

    rows = []
    for sigma in (1e-2, 1e-3, 1e-4):
        found = []
        for seed in range(20):
            noisy = with_noise(truth[::4], sigma, seed)
            kernel = fit_tensor(dense[::4], noisy, quantity="permeability")
            theirs, count = on_fixed_atoms(dense[::4], noisy, dense, per_decade=20 if sigma > 1e-4 else 60)
            distances = (rms_distance(each, truth) / sigma for each in (kernel(-1j * dense), theirs))
            found.append((*distances, len(kernel.poles), count))
        found = np.array(found)
        rows.append((sigma, *(f"{np.median(column):.2g}, {column.max():.2g}" for column in found.T)))
        assert found[:, 0].max() < 0.6 and np.all(found[:, 2] < found[:, 3])
    headings = ("σ", "distance/σ: ours", "fixed atoms", "terms: ours", "fixed atoms")
    show("49 noisy rows: the median and the greatest of 20 seeds", headings, rows)

    omega, rows = np.geomspace(0.3, 3000, 60), []
    for sigma in (1e-2, 1e-4, 1e-6, 0):
        noisy = with_noise(families(omega), sigma)
        seconds, kernel = best_time(lambda: fit_tensor(omega, noisy, quantity="permeability"))  # noqa: B023
        rows.append((sigma, len(kernel.poles), f"{seconds:.1f}"))
    show("3 × 3, with 60 rows", ("σ", "terms", "seconds"), rows)
