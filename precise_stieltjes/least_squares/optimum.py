"""The best positive measure for a misfit: on a grid first, then off it, until Caprini's condition holds."""

from typing import NamedTuple

import numpy as np

from .float_samples import Floats
from .misfit import REACH, Measure, Misfit, triangle_of

#: The fit counts as optimal when no further pole could remove more than this share of the squared residual.
OPTIMAL = 1e-4
_MOST_ROUNDS, _MOST_STEPS = 12, 100
_CREEPING = 0.01
#: With more poles a step is costly, and a search ends once it gains under the second share, or under one unit of χ².
MANY_POLES, _COSTLY_CREEPING = 40, 1e-3


class Optimum(NamedTuple):
    measure: Measure
    gap: float


def optimal_measure(misfit: Misfit) -> Optimum:
    grid_fit, rates = _on_finer_grids(misfit)
    measure = refined(misfit, rates)
    scan = np.concatenate([misfit.ends, misfit.grid(64)])
    scan.sort()
    for round_number in range(_MOST_ROUNDS + 1):
        gains = _gains(misfit, measure, scan)
        enough = max(OPTIMAL, 1 / misfit.rows) if measure.poles > MANY_POLES else OPTIMAL
        if gains.max() < enough or round_number == _MOST_ROUNDS:
            break
        padded = np.pad(gains, 1)
        peaks = scan[(gains > padded[:-2]) & (gains >= padded[2:])]
        # Far outside the band the gain is a plateau, whose peak alone would let a pole creep across it.
        plateau = scan[gains > gains.max() / 2][::4]
        unmerged = grid_fit.rates if grid_fit.squares < measure.squares else np.empty(0)
        trial = refined(misfit, np.concatenate([measure.rates, peaks, plateau, unmerged]), until=1e-7)
        fewer = refined(misfit, _merged(trial, 0.02))
        trial = fewer if fewer.squares <= trial.squares * (1 + OPTIMAL / 10) else trial
        if not trial.squares < measure.squares:
            break
        measure = trial
    return Optimum(measure, float(gains.max()))


def _on_finer_grids(misfit: Misfit) -> tuple[Measure, Floats]:
    """The best measure on a grid, and its rates with neighbours merged.

    A grid holds each pole as two neighbours. It is refined round them until merging those loses little, since on a grid
    the problem is convex, whereas poles that move from a poor start creep along narrow valleys.
    """
    coarse, spacing = np.concatenate([misfit.ends, misfit.grid(12)]), 0.2
    measure = misfit.best_masses(coarse)
    merged = _merged(measure, 1.25 * spacing)
    while spacing > 1e-3 and misfit.best_masses(merged).squares > 1.3 * measure.squares + misfit.rounding:
        spacing /= 4
        near = np.outer(
            merged[(merged > 0) & np.isfinite(merged)], np.exp(spacing * np.array([-4, -2, -1, 0, 1, 2, 4]))
        )
        measure = misfit.best_masses(
            np.concatenate([misfit.ends, coarse[::2], measure.rates, np.clip(near.ravel(), *misfit.limits())])
        )
        merged = _merged(measure, min(0.25, 5 * spacing))
    return measure, merged


def _gains(misfit: Misfit, measure: Measure, rates: Floats) -> Floats:
    """The share of the squared residual that a pole at each rate would remove, with the others refitted.

    The problem is convex, so the measure is optimal exactly when no rate has a positive gradient (Caprini's condition).
    The gradient alone says little, though: the other poles can mimic a new one to 1e-5, and so multiply its effect.
    """
    poles = measure.rates[measure.is_pole]
    slowest, fastest = misfit.limits()
    movable = poles[(poles > 1.001 * slowest) & (poles < fastest / 1.001)]
    fixed, free = misfit.columns(measure.rates), misfit.slopes(movable)
    columns, residual = misfit.columns(rates), misfit.residual(measure)
    columns /= np.linalg.norm(columns, axis=0)
    gains = np.zeros(len(rates))
    # With the masses alone refitted, a pole that has yet to settle shows too.
    for directions in (fixed, np.hstack([fixed, free])):
        basis = np.linalg.qr(directions)[0]
        new, rest = (vectors - basis @ (basis.T @ vectors) for vectors in (columns, residual))
        gains = np.maximum(gains, np.maximum(rest @ new, 0) ** 2 / ((new**2).sum(axis=0) + 1e-22))
    return gains / (measure.squares + misfit.rounding / OPTIMAL)


def _merged(measure: Measure, distance: float) -> Floats:
    """The rates, with each run of poles closer than `distance` in logarithm replaced by its centre of mass."""
    logs, masses = np.log(measure.rates[measure.is_pole]), measure.masses[measure.is_pole]
    runs = np.cumsum(np.diff(logs, prepend=-np.inf) > distance) - 1
    centres = np.exp(np.bincount(runs, logs * masses) / np.bincount(runs, masses)) if len(logs) else logs
    return np.concatenate([measure.rates[~measure.is_pole], centres])


def refined(
    misfit: Misfit,
    rates: Floats,
    *,
    ends: Floats | None = None,
    reach: float = REACH,
    until: float = OPTIMAL / 30,
    goal: float = 0,
) -> Measure:
    """Move the poles by Levenberg–Marquardt steps, with the masses projected out, `until` the share gained is small.

    With a `goal` for the sum of squares, it stops on reaching that, or once that is plainly out of reach.
    scipy's solvers keep a fixed set of unknowns, whereas here a pole leaves as soon as its mass reaches zero.
    """
    ends = misfit.ends if ends is None else ends
    limits = np.log(misfit.limits(reach))

    def at(logs: Floats) -> Measure:
        return misfit.best_masses(np.concatenate([ends, np.exp(np.clip(logs, *limits))]))

    measure = at(np.log(rates[(rates > 0) & np.isfinite(rates)]))
    damping, gain = 1e-6, 1.0
    for _ in range(_MOST_STEPS):
        if not measure.poles or measure.squares <= goal:
            break
        is_pole, columns = measure.is_pole, misfit.columns(measure.rates)
        poles, residual = measure.rates[is_pole], misfit.target - columns @ measure.masses
        # The lower right of one triangle holds the slopes and the residual, with the masses projected out.
        triangle = triangle_of(columns, misfit.slopes(poles) * measure.masses[is_pole], residual)
        jacobian, rest = triangle[len(is_pole) :, len(is_pole) : -1], triangle[len(is_pole) :, -1]
        logs, pull = np.log(poles), rest @ jacobian
        jacobian[:, ((logs < limits[0] + 1e-9) & (pull < 0)) | ((logs > limits[1] - 1e-9) & (pull > 0))] = 0
        if gain < _CREEPING:  # poles mimic each other so well that Newton's term outweighs Gauss's near the optimum
            bends = -(residual @ misfit.curvatures(poles)) * measure.masses[is_pole]
            jacobian = np.vstack([jacobian, np.diag(np.sqrt(np.maximum(bends, 0)))])
        left, singular, right = np.linalg.svd(jacobian, full_matrices=False)
        projected = rest @ left[: len(rest)]
        easing = 10.0
        while damping < 1e6:
            # The damping is measured against the residual, so it means the same at every noise level.
            shrunk = singular / (singular**2 + damping * (measure.squares + misfit.rounding))
            trial = at(logs + np.clip(right.T @ (shrunk * projected), -2, 2))
            if trial.squares < measure.squares:
                break
            damping, easing = damping * 10, 1.5
        else:
            break
        gain, measure = 1 - trial.squares / measure.squares, trial
        is_hopeless = goal > 0 and gain * _MOST_STEPS / 5 * measure.squares < measure.squares - goal
        is_slow = measure.poles > MANY_POLES and gain < _COSTLY_CREEPING
        if (gain < until or is_hopeless or is_slow) and damping < 1:
            break
        damping = max(damping / easing, 1e-9)
    return measure
