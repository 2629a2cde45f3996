"""The best kernel beside the best interpolant, and beside the tables that openwind ships for a tube's loss."""

import numpy as np
from common import BONE, best_time, show
from openwind.continuous import thermoviscous_models
from scipy.special import ive

from precise_stieltjes import Medium, Tube, approximate

TUBE, TUBE_BAND = Tube(Medium(phi=1, viscosity=1, fluid_density=1), 1), (8, 2e6)


def of_bone(band, count):
    seconds, kernel = best_time(lambda: approximate(BONE, band, count, method="minimax"))
    lower, upper = float(kernel.evidence.error_lower_bound), float(kernel.evidence.error_bound)
    assert upper <= 1.05 * lower and (count != 20 or seconds < 5)
    interpolant = float(approximate(BONE, band, count).evidence.max_relative_error)
    errors = (interpolant, float(kernel.evidence.max_relative_error), lower, upper)
    return f"{band[0]:g} – {band[1]:g}", count, *(f"{error:.3e}" for error in errors), f"{seconds:.1f}"


def of_the_tube(count):
    """Relative to the loss T − 1, from scipy's Bessel functions."""
    s = -1j * np.geomspace(*TUBE_BAND, 20_000)
    loss = ive(0, np.sqrt(s)) / ive(2, np.sqrt(s)) - 1
    static, weights, times = getattr(thermoviscous_models, f"DIFF_REPR_COEFS_{count}")
    fits = [static / s + (np.array(weights) / (np.array(times) * s[:, None] + 1)).sum(axis=1)]
    for options in ({}, {"method": "minimax", "relative_to": "loss"}):
        fits.append(approximate(TUBE, TUBE_BAND, count, quantity="tortuosity", **options)(s) - 1)
    theirs, default, best = (np.abs(fit / loss - 1).max() for fit in fits)
    assert best < theirs
    return count, f"{theirs:.2e}", f"{default:.2e}", f"{best:.2e}", f"{theirs / best:.1f}"


if __name__ == "__main__":
    cases = (((1, 4e6), 10), ((1, 4e6), 20), ((1, 4e6), 30), ((40, 4000), 10))
    headings = ("band, rad/s", "M", "interpolant", "minimax", "lower bound", "upper bound", "s")
    show("Bone's permeability", headings, [of_bone(*case) for case in cases])
    headings = ("M", "openwind", "our default", "minimax on the loss", "ratio")
    show("A tube's loss", headings, [of_the_tube(count) for count in (4, 8, 16)])
