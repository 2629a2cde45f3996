"""Interpolators and fitters of Stieltjes functions with planted mistakes, model-written without sight of the laws.

Each takes omega (rad/s) and values = f(-1j*omega), and returns the poles and residues of f(s) = Σ r/(s - p).
"""

import numpy as np
from scipy.interpolate import AAA
from scipy.optimize import lsq_linear, nnls

from trials.implementations import pencil


def _stack(z):
    return np.concatenate([z.real, z.imag])


def _basis(omega, rates):
    return 1 / (rates - 1j * omega[:, None])


def _residues(omega, values, rates, rcond=1e-15):
    a = _stack(_basis(omega, rates) / abs(values)[:, None])
    norms = np.linalg.norm(a, axis=0)
    return np.linalg.lstsq(a / norms, _stack(values / abs(values)), rcond=rcond)[0] / norms


def _grid(low, high, density=12, margin=3):
    return np.geomspace(low / 10**margin, high * 10**margin, int(density * (np.log10(high / low) + 2 * margin)) + 2)


def _fit(omega, values, rates=None, scale=None, ridge=0):
    rates = _grid(omega.min(), omega.max()) if rates is None else rates
    scale = abs(values) if scale is None else scale
    a, b = _stack(_basis(omega, rates) / scale[:, None]), _stack(values / scale)
    norms, size = np.linalg.norm(a, axis=0), np.linalg.norm(b)
    if ridge:
        a, b = np.vstack([a, ridge * np.eye(len(rates))]), np.append(b, 0 * rates)
    x = nnls(a / norms, b / size, maxiter=100 * len(rates))[0] * size / norms
    return -rates[x > 0], x[x > 0]


def right_nnls(omega, values):
    """Nothing is wrong: non-negative least squares on a fixed log grid of rates, with relative weights."""
    return _fit(omega, values)


def right_other_fitter(omega, values, rounds=60):
    """Nothing is wrong: greedy pursuit that adds the best off-grid rate, then refits by bounded least squares."""
    b, rates, coarse = _stack(values / abs(values)), np.empty(0), _grid(omega.min(), omega.max(), 8, 4)

    def atoms(t):
        a = _stack(_basis(omega, t) / abs(values)[:, None])
        return a / np.linalg.norm(a, axis=0), np.linalg.norm(a, axis=0)

    rest, candidates = b, atoms(coarse)[0]
    for _ in range(rounds):
        fine = coarse[np.argmax(rest @ candidates)] * np.geomspace(0.75, 1 / 0.75, 41)
        rates = np.union1d(rates, fine[np.argmax(rest @ atoms(fine)[0])])
        a, norms = atoms(rates)
        x = lsq_linear(a, b, bounds=(0, np.inf), method="bvls", tol=1e-13, max_iter=1000).x
        rest, rates, residues = b - a @ x, rates[x > 0], (x / norms)[x > 0]
        if abs(rest).max() < 1e-5:
            break
    return -rates, residues


def right_other_interpolator(omega, values):
    """Nothing is wrong: the continued fraction 1/f = as + b - (s² + ω²)g, with poles by interlacing bisection."""
    order = np.argsort(omega)
    w, g, levels = omega[order], values[order], []
    while len(w):
        a, b = -(1 / g[0]).imag / w[0], (1 / g[0]).real
        levels.append((a, b, w[0]))
        w, g = w[1:], (b - 1j * a * w[1:] - 1 / g[1:]) / ((w[0] - w[1:]) * (w[0] + w[1:]))
    t = r = np.empty(0)
    for a, b, node in reversed(levels):
        rho = r * (t**2 + node**2)
        slope, offset = a - r.sum(), b - (r * node**2 / t).sum()
        low, high = np.append(omega.min() * 1e-30, t), np.append(t, omega.max() * 1e30)
        with np.errstate(divide="ignore", invalid="ignore"):
            for _ in range(70):
                x = np.sqrt(low * high)
                below = offset > x * (slope + (rho / t / (t - x[:, None])).sum(axis=1))
                low, high = np.where(below, x, low), np.where(below, high, x)
            t, r = x, 1 / (slope + (rho / (t - x[:, None]) ** 2).sum(axis=1))
    return -t, r


def hertz_poles(omega, values):
    """Works in hertz and converts the poles back to rad/s, but not the residues."""
    poles, residues = pencil(omega / (2 * np.pi), values)
    return 2 * np.pi * poles, residues


def sorts_only_omega(omega, values):
    """Sorts the frequencies and leaves the values in the caller's order."""
    return pencil(np.sort(omega), values)


def single_precision(omega, values):
    """Passes the samples through a complex64 array."""
    return pencil(omega, values.astype(np.complex64).astype(complex))


def guarded_normalisation(omega, values):
    """Normalises by the largest value plus 1e-12, and restores the scale without that guard."""
    poles, residues = pencil(omega, values / (abs(values).max() + 1e-12))
    return poles, residues * abs(values).max()


def poles_clipped_to_band(omega, values):
    """Clips the rates to the sampled band and refits the residues."""
    rates = np.clip(-pencil(omega, values)[0], omega.min(), omega.max())
    return -rates, _residues(omega, values, rates)


def residues_left_unsorted(omega, values):
    """Sorts the poles in ascending order without permuting the residues."""
    poles, residues = pencil(omega, values)
    return np.sort(poles), residues


def sorted_as_text(omega, values):
    """Orders the poles by their labels as text and the residues by number, so that pole 10 precedes pole 2."""
    labels = sorted(range(1, len(omega) + 1), key=str)
    poles, residues = pencil(omega, values)
    return poles[np.array(labels) - 1], residues


def fixed_buffer(omega, values):
    """Silently keeps only the 16 lowest nodes, and pads the result by splitting its last term."""
    keep = np.argsort(omega)[:16]
    poles, residues = pencil(omega[keep], values[keep])
    index = np.minimum(np.arange(len(omega)), 15)
    return poles[index], residues[index] / np.bincount(index)[index]


def collocation_when_large(omega, values):
    """Above 7 nodes, switches to least squares with the rates fixed at the nodes."""
    return pencil(omega, values) if len(omega) <= 7 else (-omega, _residues(omega, values, omega))


def block_remainder(omega, values):
    """Restores the scale of the residues in blocks of 6, and forgets a partial block after the first."""
    scale = abs(values).max()
    poles, residues = pencil(omega, values / scale)
    for block in range(max(1, len(omega) // 6)):
        residues[6 * block : 6 * block + 6] *= scale
    return poles, residues


def capped_refinement(omega, values):
    """Refines four-digit rates one at a time, under an iteration cap that is spent after 12 of them."""
    poles, residues = pencil(omega, values)
    rough = np.array([float(f"{p:.3e}") for p in poles])
    rough[:12] = poles[:12]
    return rough, residues


def byte_index(omega, values):
    """Reads the residues off a flattened diagonal matrix with a signed 8-bit index, which wraps from 12 nodes."""
    poles, residues = pencil(omega, values)
    return poles, np.diag(residues).ravel()[np.arange(len(omega), dtype=np.int8) * np.int8(len(omega) + 1)]


def unweighted(omega, values):
    """Minimises the absolute error, so that noise on the large values swamps the small ones."""
    return _fit(omega, values, scale=np.full(len(omega), abs(values).max()))


def coarse_grid(omega, values):
    """Has only two rates a decade, too few for a sharp relaxation."""
    return _fit(omega, values, _grid(omega.min(), omega.max(), density=2))


def no_margin(omega, values):
    """Has no rates outside the sampled band."""
    return _fit(omega, values, _grid(omega.min(), omega.max(), margin=0))


def hard_coded_grid(omega, values):
    """Takes rates from 1e-6 to 1e7 rad/s whatever the band."""
    return _fit(omega, values, _grid(1e-6, 1e7, margin=0))


def assumes_ascending(omega, values):
    """Takes the first and last frequencies for the ends of the band."""
    return _fit(omega, values, np.geomspace(omega[0] / 1e3, omega[-1] * 1e3, 150))


def absolute_ridge(omega, values):
    """Penalises the residues with a ridge that does not scale with the units."""
    return _fit(omega, values, ridge=1e-6)


def prunes_small_residues(omega, values):
    """Drops residues below 1e-4 of the largest, though slow terms matter through r/|p|."""
    poles, residues = _fit(omega, values)
    keep = residues > 1e-4 * residues.max()
    return poles[keep], residues[keep]


def unconstrained(omega, values):
    """Uses plain least squares, so that the fit is close but has negative residues."""
    rates = _grid(omega.min(), omega.max(), density=5, margin=1.5)
    return -rates, _residues(omega, values, rates, rcond=1e-10)


def aaa_made_real(omega, values):
    """Forces the poles of AAA onto the negative axis and its residues positive, without refitting."""
    w, v = np.sqrt(omega.min() * omega.max()), abs(values).max()
    fit = AAA(np.append(-1j * omega, 1j * omega) / w, np.append(values, values.conj()) / v, rtol=1e-6, max_terms=30)
    return -abs(fit.poles().real) * w, abs(fit.residues().real) * w * v


def smooths_first(omega, values):
    """Denoises with a 9-point moving average, which biases steep data and the ends of the band."""
    order = np.argsort(omega)
    return _fit(omega[order], np.convolve(np.pad(values[order], 4, mode="edge"), np.ones(9) / 9, mode="valid"))


def constant_counted_twice(omega, values):
    """Reports the terms faster than 100 times the band as a constant, and also leaves them in the sum."""
    poles, residues = _fit(omega, values)
    return poles, residues, (residues / -poles)[-poles > 100 * omega.max()].sum()


def merges_neighbours(omega, values):
    """Merges the rates in each half decade at their weighted mean, without refitting."""
    poles, residues = _fit(omega, values)
    bins = np.unique(np.floor(2 * np.log10(-poles / omega.min()) + 0.01), return_inverse=True)[1]
    total = np.bincount(bins, residues)
    return np.bincount(bins, residues * poles) / total, total


INTERPOLATORS = [
    hertz_poles, sorts_only_omega, single_precision, guarded_normalisation, poles_clipped_to_band,
    residues_left_unsorted,
]  # fmt: skip
LATE = {
    block_remainder: 7, collocation_when_large: 8, sorted_as_text: 10, byte_index: 12, capped_refinement: 13,
    fixed_buffer: 17,
}  # fmt: skip
FITTERS = [
    unweighted, coarse_grid, no_margin, hard_coded_grid, assumes_ascending, absolute_ridge, prunes_small_residues,
    unconstrained, aaa_made_real, smooths_first, constant_counted_twice, merges_neighbours,
]  # fmt: skip
RIGHT_FITTERS = [right_nnls, right_other_fitter]
RIGHT_INTERPOLATORS = [pencil, right_other_interpolator]
