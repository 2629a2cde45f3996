"""From the optimal measure to a simpler one: with fewer poles, and with none farther from the data than it must be.

S is a measure's sum of squares, and a goal is a value of S that is good enough. Each function proposes rates, refits
the measure on them, and judges it by the S that it really has. So every result is passive, and a poor proposal can
cost a pole too many, but is never taken for better than it is. Nothing shows that a result has the fewest poles.
"""

from collections.abc import Callable, Iterator
from itertools import chain, takewhile
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .float_samples import Floats
from .misfit import FAR, NEAR_ENOUGH, Measure, Misfit
from .optimum import refined

#: The goal for a measure with so many parameters.
GoalFor: TypeAlias = Callable[[int], float]

#: So many ways of losing a pole are tried at each step.
_STARTS = 3
#: A leap keeps these shares of the poles at a stride: the first while that works, then the second.
_STRIDES = 0.7, 0.9
_FEWEST_AFTER_A_LEAP = 24


def _refitted(misfit: Misfit, rates: Floats, **options: Any) -> Measure:
    """`refined`, but only until a step gains a small share of one unit of χ²."""
    return refined(misfit, rates, until=NEAR_ENOUGH / misfit.rows, **options)


def descent(misfit: Misfit, measure: Measure, goal_for: GoalFor = lambda _: 0) -> Iterator[Measure]:
    """Measures with ever fewer poles, each made from the one before, down to the last that is not zero.

    Each is the best of a few starts. A goal only saves work: the first start that meets it ends that step's search,
    and the descent goes on whether or not it was met.
    """
    while measure.poles > (0 if len(misfit.ends) else 1):
        tried, goal = [], goal_for(2 * (measure.poles - 1) + len(misfit.ends))
        for rates in _with_one_pole_fewer(misfit, measure):
            tried.append(_refitted(misfit, rates, goal=goal))
            if tried[-1].squares <= goal_for(tried[-1].parameters):
                break
        measure = min(tried, key=lambda trial: trial.squares)
        if not len(measure.rates):
            return
        yield measure


def down_to(misfit: Misfit, measure: Measure, count: int) -> Measure | None:
    """The measure itself, or else the first of its descent, with at most so many poles; None if that ends too soon."""
    return next((each for each in chain([measure], descent(misfit, measure)) if each.poles <= count), None)


def _with_one_pole_fewer(misfit: Misfit, measure: Measure) -> Iterator[Floats]:
    """The poles' rates after each of the cheapest changes: one pole dropped, or two neighbours merged."""
    poles, masses = measure.pole_rates, measure.masses[measure.is_pole]
    centres = np.exp((np.log(poles[1:]) * masses[1:] + np.log(poles[:-1]) * masses[:-1]) / (masses[1:] + masses[:-1]))
    costs = _costs(misfit, measure, centres)
    for change in np.argsort(np.concatenate([costs.of_dropping, costs.of_merging]), kind="stable")[:_STARTS]:
        if change < len(poles):
            yield np.delete(poles, change)
        else:
            pair = change - len(poles)
            yield np.concatenate([poles[:pair], [centres[pair]], poles[pair + 2 :]])


class _Costs(NamedTuple):
    """Estimates of the rise of S, if the other rates stay and their masses are refitted with any sign."""

    #: For each pole.
    of_dropping: Floats
    #: For each pair of neighbours.
    of_merging: Floats


def _costs(misfit: Misfit, measure: Measure, centres: Floats) -> _Costs:
    """One factorisation gives them all. `centres` has the rate that each pair of neighbours would be merged into.

    Column k has a dual dₖ in the span of the columns: it is orthogonal to all the others, and mass k is dₖ·target.
    Dropping pole k loses the target's part along dₖ, whose square is mass²/‖dₖ‖². Dropping a pair loses its part ℓ in
    the plane of their two duals. The centre's column c then wins back (c·ℓ)²/‖c′‖², where c′ is the part of c that
    the remaining columns cannot make: that in the plane, and that outside the span.

    The true gain has c·(ℓ + r) in place of c·ℓ, where r is the measure's own residual. That is left out: it is small
    once the rates are refined, and these costs only rank proposals.
    """
    basis, triangle = np.linalg.qr(misfit.columns(measure.rates))
    duals = (basis @ np.linalg.pinv(triangle, 0).T)[:, measure.is_pole]
    planes = np.linalg.qr(np.stack([duals.T[:-1], duals.T[1:]], axis=2))[0]  # two orthonormal columns for each pair
    merged = misfit.columns(centres)
    lost, in_the_plane = misfit.target @ planes, np.einsum("ik,kij->kj", merged, planes)
    outside_the_span = merged - basis @ (basis.T @ merged)
    new_squares = (outside_the_span**2).sum(axis=0) + (in_the_plane**2).sum(axis=1)
    return _Costs(
        of_dropping=measure.masses[measure.is_pole] ** 2 / (duals**2).sum(axis=0),
        of_merging=(lost**2).sum(axis=1) - (in_the_plane * lost).sum(axis=1) ** 2 / new_squares,
    )


def leap(misfit: Misfit, measure: Measure, goal: float, fewest: int = 0) -> Measure:
    """A short cut through the start of a long descent. The result meets the goal, or is the measure as it was given.

    Many poles stand for a smooth density. So fewer of them, spread as these are, are a good start. After such strides
    it goes on by single steps. It aims at no fewer poles than `fewest`, though a refit may lose some more.
    """
    fewest = max(fewest, _FEWEST_AFTER_A_LEAP)
    for share in _STRIDES:
        while (count := int(share * measure.poles)) >= fewest:  # each pass lowers the count
            logs = np.log(measure.pole_rates)
            spread_alike = np.exp(np.interp(np.linspace(0, len(logs) - 1, count), np.arange(len(logs)), logs))
            trial = _refitted(misfit, spread_alike, goal=goal)
            if trial.squares > goal:
                break
            measure = trial
    if measure.poles > fewest:
        for trial in descent(misfit, measure, lambda _: goal):
            if trial.squares > goal or trial.poles < fewest:
                break
            measure = trial
    return measure


def smallest(misfit: Misfit, measure: Measure, goal_for: GoalFor, *, keep_ends: bool = False) -> Measure:
    """The last measure of the descent before one misses its goal; then without whichever of its ends it can spare."""

    def meets_its_goal(trial: Measure) -> bool:
        return trial.squares <= goal_for(trial.parameters)

    def far_poles(trial: Measure) -> int:
        return int(misfit.are_beyond(trial.rates, FAR).sum())

    if smaller := list(takewhile(meets_its_goal, descent(misfit, measure, goal_for))):
        # The descent stopped refining it as soon as it met the goal.
        polished = refined(misfit, smaller[-1].rates, until=NEAR_ENOUGH / misfit.rows / 10)
        measure = polished if polished.squares <= smaller[-1].squares else smaller[-1]
    if keep_ends:
        return measure
    for end in measure.ends:
        other_ends = measure.ends[measure.ends != end]
        if measure.poles or len(other_ends):
            trial = _refitted(misfit, measure.rates, ends=other_ends)
            # A pole that only moves out to stand for the end has saved nothing.
            is_simpler = trial.poles < measure.poles or far_poles(trial) <= far_poles(measure)
            if len(trial.rates) and meets_its_goal(trial) and is_simpler:
                measure = trial
    return measure


def with_ends_for_far_poles(misfit: Misfit, measure: Measure, goal: float) -> Measure:
    """Poles far below the data become the pole at zero, and those far above the constant: each if S meets the goal."""
    for end in misfit.ends:
        is_on_its_side = (measure.rates > misfit.highest) == (end > 0)
        is_replaced = misfit.are_beyond(measure.rates, FAR) & is_on_its_side
        if is_replaced.any():
            trial = _refitted(misfit, measure.rates[~is_replaced], ends=np.union1d(measure.ends, [end]))
            if len(trial.rates) and trial.squares <= goal:
                measure = trial
    return measure


def drawn_in(misfit: Misfit, measure: Measure, allowance: float) -> Measure:
    """With as many poles, but the outer ones as near the data as a rise of S by `allowance` permits.

    The data hardly place such a pole, yet a fast one would set a solver's time step. The tightest reach is tried first.
    """
    goal = measure.squares + allowance
    for reach in (1, 10, 1e2, 1e3, 1e4):
        if not misfit.are_beyond(measure.rates, reach).any():
            break
        trial = _refitted(misfit, measure.rates, ends=measure.ends, reach=reach, goal=goal)
        if trial.squares <= goal:  # the search stopped there, so it is now finished
            trial = _refitted(misfit, trial.rates, ends=measure.ends, reach=reach)
        if trial.squares <= goal and trial.poles == measure.poles:
            return trial
    return measure
