"""The search for the greatest ∫q dμ that the data allow, and for a certificate of it, in float64.

Take the measure that maximises ∫q dμ − κ·‖r‖²/2, where r is its residual and κ a *stiffness*. More of an atom cannot
raise that, so q(t) + κ·r·a(t) ≤ 0: which says that z = −κ·r is a certificate. It is the best one when ‖r‖ is just the
radius that the data allow, so κ is moved until that is so.

Least squares has no linear term, but the square ((goal − ∫q dμ)/unit)² of a `Pull` acts as one, with the stiffness
κ = unit²/(goal − ∫q dμ). With the goal far ahead, that hardly depends on where the measure ends up.

Each round gives an upper bound, the cost of its z, and a lower one, the value of a measure that is allowed. The search
stops when the two are close. Only the z is handed on, so neither bound is trusted.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....least_squares.float_samples import Floats
from .screen import Proposal, Quantity
from .search import MOST_ROUNDS, Pull, Search, Solution

#: The search gives up after so many rounds that bring no better certificate, with the residual this near the radius.
_PATIENCE, _NEAR = 6, 0.1
#: A goal pulls as a linear term would if it lies this many times beyond what is left to gain.
_FAR_BEYOND = 10
#: What is left to gain is taken as at most this many times what has been gained.
_MOST_GROWTH = 30
#: In logarithms: the least change of κ that shows a slope, the least slope that is believed, and the longest step.
_TELLING_STEP, _LEAST_POWER, _LONGEST_STEP = 0.2, 0.2, 5.0


@dataclass
class Trail:
    """Where a search ended, so that one for a neighbouring quantity can start there. Its κ is over the first guess."""

    solution: Solution | None = None
    stiffness: float = 1.0


class _Round(NamedTuple):
    """A measure that was pulled: its ∫q dμ, its distance from the data, the κ for which it is the best, and −κ·r."""

    value: float
    distance: float
    stiffness: float
    z: Floats


class _Stiffness:
    """κ, by the secant rule in logarithms: the share of the spare distance that is used falls as a power of it."""

    def __init__(self, value: float) -> None:
        self.value, self._power = value, 1.0
        self._last_log_value = self._last_log_share = math.nan

    def update(self, value: float, share: float) -> None:
        """Aim at the share 1, given that this κ has used this share."""
        log_value, log_share = math.log(value), math.log(share)
        if abs(step := log_value - self._last_log_value) > _TELLING_STEP:
            self._power = min(1.0, max(_LEAST_POWER, (self._last_log_share - log_share) / step))
        self._last_log_value, self._last_log_share = log_value, log_share
        self.value = value * math.exp(min(_LONGEST_STEP, max(-_LONGEST_STEP, log_share / self._power)))


class Ascent:
    """One search, which starts from the value of the centre, the measure nearest to the data.

    That holds for a quantity that is finite. One that is −∞ at t = 0 or ∞, such as minus the static value, says nothing
    at the centre, which may have a trace of mass there. It is measured from 0, and the centre gives only its scale.
    """

    def __init__(self, search: Search, quantity: Quantity, trail: Trail) -> None:
        self._search, self._quantity, self._trail, self._budget = search, quantity, trail, search.budget
        self._is_finite = bool(np.isfinite(quantity(np.array([0, np.inf]))).all())
        self._start = self._value_at_the_centre()
        self._first_guess = (abs(self._start) or 1.0) / float(np.linalg.norm(search.target)) / self._budget.spare
        self._stiffness = _Stiffness(self._first_guess * trail.stiffness)
        self._last_value, self._left_to_gain = self._start, 0.0

    def run(self, ceiling: float, slack: float) -> Proposal | None:
        """A certificate within a share `slack` of the best; None if none is found below the known `ceiling`."""
        search, screen = self._search, self._search.screen
        solution, failed_at = self._trail.solution or search.centre, np.empty(0)
        attained = self._start if self._is_finite else -math.inf
        best, idle = None, 0
        for _ in range(MOST_ROUNDS):
            lead = _FAR_BEYOND * self._left_to_gain + 3 * self._stiffness.value * self._budget.spare**2
            pull = Pull(self._quantity, unit=math.sqrt(lead * self._stiffness.value), goal=self._last_value + lead)
            solution = search.solve(solution.rates_to_add(failed_at), pull)
            if not solution.shortfall > 0:  # the goal was within reach, so it did not pull
                self._last_value, self._left_to_gain = pull.goal, 3 * lead
                continue
            found = self._round_of(solution, pull)
            attained = max(attained, self._attained_by(found, slack))
            size = self._size_of_range(found, attained)
            failed_at, repair = screen.failures(found.z, self._quantity, search.accuracy)
            trial = screen.proposal(found.z + repair * screen.positive, size)
            if best is None or trial.bound < best.bound:
                best, idle = trial, 0
            elif self._is_at_the_radius(found):
                idle += 1
            self._aim_after(found, ceiling)
            if min(best.bound, ceiling) - attained <= slack * size or idle == _PATIENCE:
                break
        self._trail.solution, self._trail.stiffness = solution, self._stiffness.value / self._first_guess
        return best if best is not None and best.bound < ceiling else None

    def _value_at_the_centre(self) -> float:
        rates, omega = self._search.centre.rates, self._search.screen.constraint.omega
        if not self._is_finite:
            rates = np.clip(rates, omega[omega > 0].min(), omega.max())
        return float(self._quantity(rates) @ self._search.centre.masses)

    def _round_of(self, solution: Solution, pull: Pull) -> _Round:
        value, stiffness = float(self._quantity(solution.rates) @ solution.masses), pull.unit / solution.shortfall
        return _Round(value, solution.distance, stiffness, -stiffness * (solution.residual @ self._search.projection))

    def _tangent(self, found: _Round) -> float:
        """The value to expect at the radius: the greatest value rises with the distance at the rate κ·distance."""
        return found.value + found.stiffness * found.distance * (self._budget.radius - found.distance)

    def _attained_by(self, found: _Round, slack: float) -> float:
        """A value that some allowed measure has, by this round's evidence.

        If the round's own measure is too far out, one on the way to it from the centre is not, since the distance is
        convex.
        """
        radius, nearest = self._budget.radius, self._budget.nearest
        if found.distance <= radius * (1 + slack):
            return min(found.value, self._tangent(found))
        if self._is_finite:
            return self._start + (found.value - self._start) * (radius - nearest) / (found.distance - nearest)
        return -math.inf

    def _size_of_range(self, found: _Round, attained: float) -> float:
        """As far as it is known. The slack and the margin are shares of it."""
        if self._is_finite:
            return abs(attained - self._start)
        return min(abs(found.value), _FAR_BEYOND * found.stiffness * self._budget.spare**2)

    def _is_at_the_radius(self, found: _Round) -> bool:
        return abs(found.distance - self._budget.radius) < _NEAR * (self._budget.radius - self._budget.nearest)

    def _aim_after(self, found: _Round, ceiling: float) -> None:
        """Set the stiffness and the goal of the next round."""
        share_used = math.sqrt(max(found.distance**2 - self._budget.nearest**2, 0)) / self._budget.spare
        self._stiffness.update(found.stiffness, max(share_used, 1e-3))  # so that its logarithm is finite
        gained = abs(found.value - self._start if self._is_finite else found.value)
        self._last_value = found.value
        self._left_to_gain = min(abs(min(self._tangent(found), ceiling) - found.value), _MOST_GROWTH * gained)
