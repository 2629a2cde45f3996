"""From the optimal measure to one with fewer poles."""

from collections.abc import Callable, Iterator
from itertools import takewhile
from typing import Any

import numpy as np

from .float_samples import Floats
from .misfit import Measure, Misfit
from .optimum import refined

_STARTS = 3
_STRIDES, _FEWEST_AFTER_A_LEAP = (0.7, 0.9), 24
#: A pole this many times beyond the data looks much like the constant, or the pole at zero.
_FAR = 10
#: A smaller measure is judged by whole units of χ², so a small share of one is near enough to its best.
_NEAR_ENOUGH = 0.03


def descent(misfit: Misfit, measure: Measure, goal_for: Callable[[int], float] = lambda _: 0) -> Iterator[Measure]:
    """Measures with ever fewer poles, each the best found from the one before.

    `goal_for` gives a sum of squares that is good enough for so many parameters, and so saves seeking the best.
    """
    while measure.poles > (0 if len(misfit.ends) else 1):
        tried, goal = [], goal_for(2 * (measure.poles - 1) + len(misfit.ends))
        for rates in _most_promising(misfit, measure):
            tried.append(refined(misfit, rates, until=_NEAR_ENOUGH / misfit.rows, goal=goal))
            if tried[-1].squares <= goal_for(tried[-1].parameters):
                break
        measure = min(tried, key=lambda trial: trial.squares)
        if not len(measure.rates):
            return
        yield measure


def leap(misfit: Misfit, measure: Measure, goal: float, fewest: int = 0) -> Measure:
    """From many poles to fewer, and to no fewer than `fewest`, by strides that each meet the goal for the squares.

    Many poles stand for a smooth density. So fewer of them, spread as these are, are a good start.
    """
    for share in _STRIDES:
        while (count := int(share * measure.poles)) >= max(fewest, _FEWEST_AFTER_A_LEAP):  # each pass lowers the count
            logs = np.log(measure.rates[measure.is_pole])
            rates = np.exp(np.interp(np.linspace(0, len(logs) - 1, count), np.arange(len(logs)), logs))
            trial = refined(misfit, rates, until=_NEAR_ENOUGH / misfit.rows, goal=goal)
            if trial.squares > goal:
                break
            measure = trial
    for trial in descent(misfit, measure, lambda _: goal) if measure.poles > max(fewest, _FEWEST_AFTER_A_LEAP) else ():
        if trial.squares > goal or trial.poles < max(fewest, _FEWEST_AFTER_A_LEAP):
            break
        measure = trial
    return measure


def _most_promising(misfit: Misfit, measure: Measure) -> list[Floats]:
    """A few sets of rates with one pole dropped, or with two neighbours merged.

    They are ranked by what the change would cost with the other masses refitted, which one inverse gives for all.
    """
    poles, masses = measure.rates[measure.is_pole], measure.masses[measure.is_pole]
    centres = np.exp((np.log(poles[1:]) * masses[1:] + np.log(poles[:-1]) * masses[:-1]) / (masses[1:] + masses[:-1]))
    fixed = misfit.columns(measure.rates)
    basis, triangle = np.linalg.qr(fixed)
    duals = (basis @ np.linalg.pinv(triangle, 0).T)[:, measure.is_pole]
    merged = misfit.columns(centres)
    freed = np.linalg.qr(np.stack([duals.T[:-1], duals.T[1:]], axis=2))[0]  # by each pair of neighbours
    lost, regained = misfit.target @ freed, np.einsum("ik,kij->kj", merged, freed)
    new = ((merged - basis @ (basis.T @ merged)) ** 2).sum(axis=0) + (regained**2).sum(axis=1)
    merging = (lost**2).sum(axis=1) - (regained * lost).sum(axis=1) ** 2 / new
    dropping = masses**2 / (duals**2).sum(axis=0)

    def changed(k: int) -> Floats:
        if k < len(poles):
            return np.delete(poles, k)
        pair = k - len(poles)
        return np.concatenate([poles[:pair], [centres[pair]], poles[pair + 2 :]])

    cheapest = np.argsort(np.concatenate([dropping, merging]), kind="stable")[:_STARTS]
    return [np.concatenate([misfit.ends, changed(k)]) for k in cheapest]


def smallest(misfit: Misfit, measure: Measure, goal_for: Callable[[int], float], *, keep_ends: bool = False) -> Measure:
    """The last measure of the descent that meets its goal, then without whichever of its ends it can spare."""

    def is_good(trial: Measure) -> bool:
        return trial.squares <= goal_for(trial.parameters)

    if smaller := list(takewhile(is_good, descent(misfit, measure, goal_for))):
        polished = refined(misfit, smaller[-1].rates, until=_NEAR_ENOUGH / misfit.rows / 10)
        measure = polished if polished.squares <= smaller[-1].squares else smaller[-1]
    for end in [] if keep_ends else measure.rates[~measure.is_pole]:
        rates = measure.rates[measure.rates != end]
        if len(rates):
            trial = refined(misfit, rates, ends=rates[(rates == 0) | np.isinf(rates)], until=_NEAR_ENOUGH / misfit.rows)
            # A pole that only moves out to stand for the end has saved nothing.
            is_saving = (
                trial.poles < measure.poles or _far_poles(misfit, trial).sum() <= _far_poles(misfit, measure).sum()
            )
            measure = trial if len(trial.rates) and is_good(trial) and is_saving else measure
    return measure


def _far_poles(misfit: Misfit, measure: Measure) -> Any:
    return measure.is_pole & ((measure.rates > _FAR * misfit.highest) | (measure.rates < misfit.lowest / _FAR))


def with_ends_for_far_poles(misfit: Misfit, measure: Measure, most: float) -> Measure:
    """A far pole becomes the constant, or the pole at zero, if that keeps the squares under `most`."""
    for end in misfit.ends:
        is_replaced = _far_poles(misfit, measure) & ((measure.rates > misfit.highest) == (end > 0))
        if is_replaced.any():
            ends = np.union1d(measure.rates[~measure.is_pole], [end])
            trial = refined(misfit, measure.rates[~is_replaced], ends=ends, until=_NEAR_ENOUGH / misfit.rows)
            measure = trial if len(trial.rates) and trial.squares <= most else measure
    return measure


def drawn_in(misfit: Misfit, measure: Measure, allowance: float) -> Measure:
    """With its outer poles as near the data as `allowance` more in the squares permits; the data do not place them."""
    poles, ends, goal = measure.rates[measure.is_pole], measure.rates[~measure.is_pole], measure.squares + allowance
    for reach in (1, 10, 1e2, 1e3, 1e4):
        if np.all((poles >= misfit.lowest / reach) & (poles <= misfit.highest * reach)):
            break
        trial = refined(misfit, measure.rates, ends=ends, reach=reach, until=_NEAR_ENOUGH / misfit.rows, goal=goal)
        if trial.squares <= goal:
            trial = refined(misfit, trial.rates, ends=ends, reach=reach, until=_NEAR_ENOUGH / misfit.rows)
        if trial.squares <= goal and trial.poles == measure.poles:
            return trial
    return measure
