"""Bounds from data: how sharp they are, their cost, and the values that reconstruct takes."""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from common import BONE, best_time, permeability, show
from scipy.optimize import nnls
from trials import media

from precise_stieltjes import approximate, bounds, fit, reconstruct


def edges(box):
    return np.array([box.real, box.imag], np.longdouble)


def attained(omega, data, sigma, at, seeds, scales):
    """The widths that measures on a fine grid reach, by bisection on least squares; each is checked to be allowed.

    `scales` says only how far to look.
    """
    rates = np.concatenate([np.geomspace(omega[0] / 1e5, omega[-1] * 1e5, 700), seeds])
    allowed, widths = media.radius(sigma, len(omega)), []

    def solve(rates, part, goal, weight):
        columns = np.hypot(rates, at) / (rates - 1j * omega[:, None]) / np.abs(data)[:, None]
        matrix, row = np.vstack([columns.real, columns.imag]), part(np.hypot(rates, at) / (rates - 1j * at))
        target = np.concatenate([data.real, data.imag]) / np.tile(np.abs(data), 2)
        whole = np.vstack([matrix, weight * row])
        norms = np.linalg.norm(whole, axis=0)
        masses = nnls(whole / norms, np.append(target, weight * goal), maxiter=10**6)[0] / norms
        return row @ masses, np.linalg.norm(matrix @ masses - target) <= allowed, rates[masses > 0]

    for part, scale in zip((np.real, np.imag), scales, strict=True):
        centre, _, used = solve(rates, part, 0, 0)
        reached = []
        for sign in (-1, 1):
            low, high, best, finer = 0, 2 * scale, centre, used
            for step in range(20):
                reach = (low + high) / 2
                grid = np.concatenate([rates, np.outer(finer, np.exp(np.arange(-3, 4) * 0.02 / 1.5**step)).ravel()])
                value, is_allowed, finer = solve(grid, part, centre + sign * reach, 10 * allowed / scale)
                best = sign * max(sign * best, sign * value) if is_allowed else best
                low, high = (reach, high + (high - low) / 6) if is_allowed else (low - (high - low) / 6, reach)
            reached.append(best)
        widths.append(reached[1] - reached[0])
    return np.array(widths)


def excess_width(case):
    sigma, seed = case
    generator = np.random.default_rng(seed)
    truth = media.truth_of(media.KINDS[seed % 4], generator)
    omega = media.frequencies(generator, generator.integers(3, 61))
    data, at = (
        media.with_noise(truth.permeability(omega), sigma, generator),
        omega[0] * (omega[-1] / omega[0]) ** generator.uniform(-0.2, 1.2),
    )
    ours = np.ptp(edges(bounds(omega, data, at=[at], noise=sigma).boxes[0]), axis=1).astype(float)
    seeds = -np.array(fit(omega, data, noise=sigma, poles=500).poles, float)
    return (ours / attained(omega, data, sigma, at, seeds, ours)).max()


def sharpness(count=24):
    rows = []
    with ProcessPoolExecutor() as pool:
        for sigma in (1e-2, 1e-4, 1e-6, 1e-9):
            ratios = np.array(list(pool.map(excess_width, [(sigma, seed) for seed in range(count)])))
            rows.append((sigma, ratios.min(), np.median(ratios), ratios.max()))
    table = [(f"{sigma:g}", *(f"{x:.3f}" for x in ratios)) for sigma, *ratios in rows]
    show(f"Our width over one that measures attain, in {count} trials", ("σ", "least", "median", "greatest"), table)
    assert all(least > 0.999 and most < (1.1 if sigma >= 1e-4 else 6) for sigma, least, _, most in rows)


def against_the_lens():
    rows = []
    for count, band in ((5, (40, 4000)), (12, (40, 4000)), (20, (1, 4e6))):
        omega = np.geomspace(*band, count)
        values, dense = permeability(omega), np.geomspace(*band, 40 * count + 1)
        kernel = fit(omega, values, bound=True)
        boxes = np.array([edges(box) for box in bounds(omega, values, at=dense, exact=True).boxes], float)
        lens = (np.hypot(*np.ptp(boxes, axis=2).T) / np.abs(permeability(dense))).max()
        rows.append((count, band, float(kernel.evidence.error_bound), lens))
    table = [(count, band, f"{bound:.2e}", f"{lens:.2e}", f"{bound / lens:.2f}") for count, band, bound, lens in rows]
    show("fit --bound on floats, and the exact lens", ("rows", "band", "bound", "lens", "ratio"), table)
    assert all(bound < 6 * lens for *_, bound, lens in rows)


def with_its_slope(omega):
    value, root = complex(permeability(omega)), np.sqrt(1 - 1j * omega * float(BONE.c1))
    return value, 1j * value**2 * (float(BONE.c1) / (2 * root) + float(BONE.c2)) / float(BONE.medium.k0)


def values_taken():
    rows = []
    for band, tol in [((1, 4e6), tol) for tol in (1e-3, 1e-5)] + [((40, 4000), tol) for tol in (1e-3, 1e-6, 1e-9)]:
        dense, poles = np.geomspace(*band, 3000), len(approximate(BONE, band, tol=tol).poles)
        plain = reconstruct(lambda w: with_its_slope(w)[0], band, tol=tol)
        sloped = reconstruct(with_its_slope, band, tol=tol, slopes=True)
        rows.append([band, f"{tol:g}", poles])
        for kernel in (plain, sloped):
            error, bound = np.abs(kernel(-1j * dense) / permeability(dense) - 1).max(), kernel.evidence.error_bound
            rows[-1] += [len(kernel.evidence.nodes), f"{float(bound):.1e}", f"{error:.1e}"]
            assert error < bound < tol, rows[-1]
        assert len(sloped.evidence.nodes) / 0.65 <= len(plain.evidence.nodes) <= poles + 8, rows[-1]
    headings = ("band", "tol", "optimal's poles", "values", "proved", "true", "with slopes", "proved", "true")
    show("reconstruct, from float64", headings, rows)


def over_single_frequencies(case):
    """The bound over the band, as a multiple of the greatest error in a box of `bounds`; and the seconds of each."""
    rows, sigma, band, kind = case
    generator = np.random.default_rng([rows, round(-np.log10(sigma))])
    truth, omega = media.truth_of(kind, generator), np.geomspace(*band, rows)
    data = media.with_noise(truth.permeability(omega), sigma, generator)
    whole, kernel = best_time(lambda: fit(omega, data, noise=sigma, bound=True), 1e-9)
    at = np.array([*np.geomspace(*band, 6), float(kernel.evidence.worst_omega)])
    seconds, found = best_time(lambda: bounds(omega, data, at=at, noise=sigma), 1e-9)
    corners = np.array([[x + 1j * y for x in real for y in imag] for real, imag in map(edges, found.boxes)])
    allowed = np.abs(kernel(-1j * at)[:, None] / corners - 1).max()
    return float(kernel.evidence.error_bound) / allowed, whole, seconds / len(at)


def over_a_band():
    bands, table = ((1e3, 1e4), (1e2, 1e5), (10, 1e7)), []
    with ProcessPoolExecutor() as pool:
        for rows in (9, 30, 140, 200, 1000):
            cases = [
                (rows, 10.0**-digits, band, media.KINDS[(digits // 2 + turn) % 4])
                for digits in (2, 4, 6, 8, 10)
                for turn, band in enumerate(bands)
            ]
            ratios, whole, one = np.array(list(pool.map(over_single_frequencies, cases))).T
            table.append((rows, *(figure(x) for x in (ratios, whole, one) for figure in (np.median, np.max))))
    headings = ("rows", "median ratio", "greatest", "--bound, median s", "greatest", "a box, median s", "greatest")
    title = "fit --bound over what bounds allows, for σ from 1e-2 to 1e-10"
    show(title, headings, [(rows, *(f"{x:.2f}" for x in rest)) for rows, *rest in table])
    assert all(row[2] <= 5 for row in table)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (sharpness, over_a_band, against_the_lens, values_taken)}
    for name in sys.argv[1:] or parts:
        parts[name]()
