"""The positive measure with the least misfit. This is a search in float64, and it proves nothing.

Write S for a measure's sum of squares, r for its residual, and a(t) for the column of the rate t. S is convex in the
measure. So a measure with the best masses for its own rates is optimal exactly when r·a(t) ≤ 0 for every allowed t:
more mass helps nowhere. That is Caprini's condition. The search has three steps.

1. `_best_on_a_grid` finds the best masses on fixed rates, which needs no start.
2. `refined` moves the poles off the grid.
3. `_gains` tests the condition on a fine scan of rates. Poles are added where it fails, and step 2 runs again.

Every measure on the way has positive masses, so the result is passive wherever the search stops.
"""

from typing import NamedTuple

import numpy as np

from .float_samples import Floats
from .misfit import REACH, Measure, Misfit, are_poles, triangle_of

#: The fit counts as optimal when no further pole could remove more than this share of S.
OPTIMAL = 1e-4
_MOST_ROUNDS, _MOST_STEPS = 12, 100
#: A step that removes less than this share of S is creeping along a valley.
_CREEPING = 0.01
#: With more poles a step is costly, so `refined` ends once a step removes less than the second share of S.
MANY_POLES, _COSTLY_CREEPING = 40, 1e-3


class Optimum(NamedTuple):
    measure: Measure
    #: The greatest share of S that one more pole, at a rate of the scan, would remove.
    gap: float


class _GridFit(NamedTuple):
    measure: Measure
    #: Its rates, with each run of neighbours merged into the one pole that they stand for.
    merged_rates: Floats


def optimal_measure(misfit: Misfit) -> Optimum:
    """A round is kept only if it lowers S. If the search stalls, the gap says so by being above OPTIMAL.

    With more than MANY_POLES it stops on purpose at a gap below 1/rows, which may be above OPTIMAL too.
    """
    grid_fit = _best_on_a_grid(misfit)
    measure = refined(misfit, grid_fit.merged_rates)
    scan = np.sort(np.concatenate([misfit.ends, misfit.grid(per_decade=64)]))
    gains = _gains(misfit, measure, scan)
    for _ in range(_MOST_ROUNDS):
        # With many poles, a gain of about two units of χ² is not worth another round.
        negligible = max(OPTIMAL, 1 / misfit.rows) if measure.poles > MANY_POLES else OPTIMAL
        if gains.max() < negligible:
            break
        rates = [measure.rates, _promising_rates(scan, gains)]
        if grid_fit.measure.squares < measure.squares:  # merging lost something, so the grid's rates are offered again
            rates.append(grid_fit.measure.rates)
        trial = _without_twins(misfit, refined(misfit, np.concatenate(rates), until=1e-7))
        if not trial.squares < measure.squares:
            break
        measure, gains = trial, _gains(misfit, trial, scan)
    return Optimum(measure, float(gains.max()))


def _best_on_a_grid(misfit: Misfit) -> _GridFit:
    """A grid holds a pole that lies between its rates as two neighbours.

    It is made finer round those until merging them raises S by at most 30%. On a grid the problem is convex, whereas
    poles that move from a poor start creep along narrow valleys. `spacing` is in ln t.
    """
    coarse, spacing = np.concatenate([misfit.ends, misfit.grid(per_decade=12)]), 0.2
    measure = misfit.best_masses(coarse)
    merged = _merged(measure, 1.25 * spacing)
    while spacing > 1e-3 and misfit.best_masses(merged).squares > 1.3 * measure.squares + misfit.rounding:
        spacing /= 4
        factors = np.exp(spacing * np.array([-4, -2, -1, 0, 1, 2, 4]))
        near = np.clip(np.outer(merged[are_poles(merged)], factors).ravel(), *misfit.limits())
        measure = misfit.best_masses(np.concatenate([misfit.ends, coarse[::2], measure.rates, near]))
        merged = _merged(measure, min(0.25, 5 * spacing))
    return _GridFit(measure, merged)


def _gains(misfit: Misfit, measure: Measure, rates: Floats) -> Floats:
    """For each rate, the share of S that a new pole there would remove, with the measure's own terms refitted.

    r·a(t) alone says little: the other poles can mimic a new one to 1e-5, and so multiply its effect. So let P project
    out all that refitting can change. The best mass m ≥ 0 then lowers ‖Pr − m·Pa‖² by max(Pr·Pa, 0)²/‖Pa‖².
    This is an estimate, since it lets the old masses turn negative, and is linear in the moves of the old rates.
    """
    poles, (slowest, fastest) = measure.pole_rates, misfit.limits()
    movable = poles[(poles > 1.001 * slowest) & (poles < fastest / 1.001)]
    by_masses, by_rates = misfit.columns(measure.rates), misfit.slopes(movable)
    columns, residual = misfit.columns(rates), misfit.residual(measure)
    columns /= np.linalg.norm(columns, axis=0)

    def removed(refitted: Floats) -> Floats:
        basis = np.linalg.qr(refitted)[0]
        new, rest = (vectors - basis @ (basis.T @ vectors) for vectors in (columns, residual))
        return np.asarray(np.maximum(rest @ new, 0) ** 2 / ((new**2).sum(axis=0) + 1e-22))

    # With the masses alone refitted, a pole that has yet to settle shows too.
    squares = np.maximum(removed(by_masses), removed(np.hstack([by_masses, by_rates])))
    # The second term keeps a gain that is mere rounding below OPTIMAL.
    return squares / (measure.squares + misfit.rounding / OPTIMAL)


def _promising_rates(scan: Floats, gains: Floats) -> Floats:
    """Each local peak of the gain, and every fourth rate at which it is over half its greatest.

    Far outside the band the gain is a plateau, whose peak alone would let a pole creep across it.
    """
    padded = np.pad(gains, 1)
    peaks = scan[(gains > padded[:-2]) & (gains >= padded[2:])]
    return np.concatenate([peaks, scan[gains > gains.max() / 2][::4]])


def _without_twins(misfit: Misfit, measure: Measure) -> Measure:
    """With poles that lie within 2% of each other merged, unless that raises S by more than a tenth of OPTIMAL."""
    fewer = refined(misfit, _merged(measure, 0.02))
    return fewer if fewer.squares <= measure.squares * (1 + OPTIMAL / 10) else measure


def _merged(measure: Measure, distance: float) -> Floats:
    """The rates, with each run of poles closer than `distance` in ln t replaced by its centre of mass."""
    logs, masses = np.log(measure.pole_rates), measure.masses[measure.is_pole]
    runs = np.cumsum(np.diff(logs, prepend=-np.inf) > distance) - 1
    centres = np.exp(np.bincount(runs, logs * masses) / np.bincount(runs, masses)) if len(logs) else logs
    return np.concatenate([measure.ends, centres])


def refined(
    misfit: Misfit,
    rates: Floats,
    *,
    ends: Floats | None = None,
    reach: float = REACH,
    until: float = OPTIMAL / 30,
    goal: float = 0,
) -> Measure:
    """Move the poles by Levenberg–Marquardt steps in ln t, with the best masses taken afresh at each.

    Every step lowers S, and none adds a pole. scipy's solvers keep a fixed set of unknowns, whereas here a pole leaves
    as soon as its mass reaches zero.

    Parameters
    ----------
    rates
        Where the poles start. A 0 or an ∞ among them is ignored.
    ends
        Those of the rates 0 and ∞ that may get mass; by default, all that the misfit allows.
    reach
        No pole goes farther beyond the data than this factor.
    until
        It stops when a step removes less than this share of S.
    goal
        It also stops when S is at most this, or when that is plainly out of reach.
    """
    ends = misfit.ends if ends is None else ends
    log_limits = np.log(misfit.limits(reach))

    def with_poles_at(logs: Floats) -> Measure:
        return misfit.best_masses(np.concatenate([ends, np.exp(np.clip(logs, *log_limits))]))

    measure = with_poles_at(np.log(rates[are_poles(rates)]))
    damping, gain = 1e-6, 1.0
    for _ in range(_MOST_STEPS):
        if not measure.poles or measure.squares <= goal:
            break
        model = _linearised(misfit, measure, log_limits, is_creeping=gain < _CREEPING)
        easing = 10.0
        while damping < 1e6:
            # The damping is measured against S, so it means the same at every noise level.
            trial = with_poles_at(model.moved(damping * (measure.squares + misfit.rounding)))
            if trial.squares < measure.squares:
                break
            damping, easing = damping * 10, 1.5
        else:
            break  # not even the shortest step lowers S
        gain, measure = 1 - trial.squares / measure.squares, trial
        # A fifth of all the steps, each as good as this one, would not reach the goal.
        is_hopeless = goal > 0 and gain * _MOST_STEPS / 5 * measure.squares < measure.squares - goal
        is_too_costly = measure.poles > MANY_POLES and gain < _COSTLY_CREEPING
        if (gain < until or is_hopeless or is_too_costly) and damping < 1:  # a damped step gains little anywhere
            break
        damping = max(damping / easing, 1e-9)
    return measure


class _Linearised(NamedTuple):
    """After a move δ of the poles' ln t, S is about ‖r − Jδ‖² and a constant. J is held by its SVD, U·diag(σ)·Vᵀ."""

    logs: Floats
    singular_values: Floats
    #: Vᵀ.
    directions: Floats
    #: Uᵀr.
    residual: Floats

    def moved(self, damping: float) -> Floats:
        """ln t + δ, for the δ that minimises ‖r − Jδ‖² + damping·‖δ‖². No rate moves by more than the factor e²."""
        inverses = self.singular_values / (self.singular_values**2 + damping)
        return self.logs + np.clip(self.directions.T @ (inverses * self.residual), -2, 2)


def _linearised(misfit: Misfit, measure: Measure, log_limits: Floats, *, is_creeping: bool) -> _Linearised:
    """With all that a change of the masses could do projected out of J and r, since the masses are refitted."""
    poles, masses, count = measure.pole_rates, measure.masses[measure.is_pole], len(measure.rates)
    columns = misfit.columns(measure.rates)
    residual = misfit.target - columns @ measure.masses
    # Below the columns' own rows, the triangle holds the parts of the slopes and of r that are orthogonal to them.
    triangle = triangle_of(columns, misfit.slopes(poles) * masses, residual)
    jacobian, rest = triangle[count:, count:-1], triangle[count:, -1]
    logs, pull = np.log(poles), rest @ jacobian
    is_held_by_a_limit = ((logs < log_limits[0] + 1e-9) & (pull < 0)) | ((logs > log_limits[1] - 1e-9) & (pull > 0))
    jacobian[:, is_held_by_a_limit] = 0
    if is_creeping:
        # Poles mimic each other so well that Newton's term outweighs JᵀJ. These rows add it, where it is positive.
        bends = -(residual @ misfit.curvatures(poles)) * masses
        jacobian = np.vstack([jacobian, np.diag(np.sqrt(np.maximum(bends, 0)))])
    left, singular_values, directions = np.linalg.svd(jacobian, full_matrices=False)
    return _Linearised(logs, singular_values, directions, rest @ left[: len(rest)])
