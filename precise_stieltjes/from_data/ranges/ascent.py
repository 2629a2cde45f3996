"""The search for the greatest ∫q dμ that the data allow, and for a certificate of it, in float64.

The measure that maximises ∫q dμ − κ·‖residual‖²/2 has a certificate in κ times its residual. The stiffness κ is moved
until the residual uses up the noise. Certificates close in from above, and the measures that were met from below.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...least_squares.float_samples import Floats
from .search import MOST_ROUNDS, Proposal, Pull, Quantity, Search, Solution, enriched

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
    """Where a search ended, so that one for a neighbouring quantity can start there."""

    solution: Solution | None = None
    #: κ, over the value that a search would start with.
    stiffness: float = 1.0


class _Round(NamedTuple):
    """A measure that was pulled toward a greater integral."""

    value: float
    #: From the data.
    distance: float
    #: The κ for which this measure is the best.
    stiffness: float
    #: A certificate on the grid.
    z: Floats


class _Stiffness:
    """κ, by the secant rule in logarithms: the share of the spare noise that is used falls as a power of it."""

    def __init__(self, value: float) -> None:
        self.value, self._power = value, 1.0
        self._last: tuple[float, float] | None = None

    def update(self, value: float, share: float) -> None:
        log_value, log_share = math.log(value), math.log(share)
        if self._last and abs(step := log_value - self._last[0]) > _TELLING_STEP:
            self._power = min(1.0, max(_LEAST_POWER, (self._last[1] - log_share) / step))
        self._last = log_value, log_share
        self.value = value * math.exp(min(_LONGEST_STEP, max(-_LONGEST_STEP, log_share / self._power)))


class Ascent:
    def __init__(self, search: Search, quantity: Quantity, trail: Trail) -> None:
        self._search, self._quantity, self._trail, self._budget = search, quantity, trail, search.budget()
        # A quantity that is infinite at an end says nothing at the nearest measure, which may have a trace there.
        self._is_regular = bool(np.isfinite(quantity(np.array([0, np.inf]))).all())
        self._start = self._value_at_the_centre()
        self._natural = (abs(self._start) or 1.0) / float(np.linalg.norm(search.target)) / self._budget.spare
        self._stiffness = _Stiffness(self._natural * trail.stiffness)
        self._solution, self._failures = trail.solution or search.centre, np.empty(0)
        #: The last measure's value, and a guess at how much more there is to gain.
        self._reached, self._room = self._start, 0.0

    def run(self, ceiling: float, slack: float) -> Proposal | None:
        """A certificate within a share `slack` of the best; None if none is found below the known `ceiling`."""
        attained = self._start if self._is_regular else -math.inf
        best, idle = None, 0
        for _ in range(MOST_ROUNDS):
            found = self._pulled()
            if found is None:
                continue
            attained = max(attained, self._attained_by(found, slack))
            reach = self._reach(found, attained)
            self._failures, repair = self._search.failures(found.z, self._quantity)
            trial = self._search.judged(found.z + repair * self._search.positive, reach)
            if best is None or trial.bound < best.bound:
                best, idle = trial, 0
            elif self._uses_up_the_noise(found):
                idle += 1
            self._aim_after(found, ceiling)
            if min(best.bound, ceiling) - attained <= slack * reach or idle == _PATIENCE:
                break
        self._trail.solution, self._trail.stiffness = self._solution, self._stiffness.value / self._natural
        return best if best is not None and best.bound < ceiling else None

    def _value_at_the_centre(self) -> float:
        rates, masses, _ = self._search.centre
        if not self._is_regular:
            omega = self._search.constraint.omega
            rates = np.clip(rates, omega[omega > 0].min(), omega.max())
        return float(self._quantity(rates) @ masses)

    def _pulled(self) -> _Round | None:
        """The next measure; None if the goal was within reach, and has been moved on."""
        lead = _FAR_BEYOND * self._room + 3 * self._stiffness.value * self._budget.spare**2
        pull = Pull(self._quantity, math.sqrt(lead * self._stiffness.value), self._reached + lead)
        self._solution = rates, masses, residual = self._search.solve(enriched(self._solution, self._failures), pull)
        if not residual[-1] > 0:
            self._reached, self._room = pull.goal, 3 * lead
            return None
        stiffness = pull.unit / float(residual[-1])
        z = -stiffness * (residual[:-1] @ self._search.projection)
        return _Round(float(self._quantity(rates) @ masses), float(np.linalg.norm(residual[:-1])), stiffness, z)

    def _tangent(self, found: _Round) -> float:
        """The value that a linear guess expects where the residual just uses up the noise."""
        return found.value + found.stiffness * found.distance * (self._budget.radius - found.distance)

    def _attained_by(self, found: _Round, slack: float) -> float:
        """A value that some allowed measure has, by this round's evidence."""
        radius, floor, _ = self._budget
        if found.distance <= radius * (1 + slack):
            return min(found.value, self._tangent(found))
        if self._is_regular:  # by convexity, on the way from the nearest measure
            return self._start + (found.value - self._start) * (radius - floor) / (found.distance - floor)
        return -math.inf

    def _reach(self, found: _Round, attained: float) -> float:
        """The size of the range, as far as it is known."""
        if self._is_regular:
            return abs(attained - self._start)
        return min(abs(found.value), _FAR_BEYOND * found.stiffness * self._budget.spare**2)

    def _uses_up_the_noise(self, found: _Round) -> bool:
        radius, floor, _ = self._budget
        return abs(found.distance - radius) < _NEAR * (radius - floor)

    def _aim_after(self, found: _Round, ceiling: float) -> None:
        _, floor, spare = self._budget
        used = math.sqrt(max(found.distance**2 - floor**2, 0)) / spare
        self._stiffness.update(found.stiffness, max(used, 1e-3))  # the floor keeps its logarithm finite
        gained = abs(found.value - self._start if self._is_regular else found.value)
        self._reached = found.value
        self._room = min(abs(min(self._tangent(found), ceiling) - found.value), _MOST_GROWTH * gained)
