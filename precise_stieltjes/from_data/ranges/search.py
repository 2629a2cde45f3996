"""The search for a certificate, in float64. Nothing here need be right: a poor result only makes a bound wider.

With a(t) the column of an atom, any z with z·a(t) ≥ q(t) for all t bounds ∫q dμ. The measure that maximises
∫q dμ − κ·‖residual‖²/2 on a grid of rates has such a z, on that grid, in κ times its residual. κ is moved until the
residual uses up the noise, while the rates at which the inequality fails join the grid.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import linalg, optimize

from ...least_squares.float_samples import Floats
from .constraint import Constraint

#: q at some rates, scaled by 1 + t as the atoms are. It is −∞ at an end where an atom can only lower the integral.
Quantity: TypeAlias = Callable[[Floats], Floats]

_MOST_ROUNDS = 30
_PATIENCE = 6
#: The search is erratic below this relative radius, so it aims no lower. Its z is still judged at the true one.
_LEAST_LEVEL = 1e-11


class Proposal(NamedTuple):
    z: Floats
    #: The bound that z should prove.
    bound: float
    #: The multiple of the positive direction that costs a small share of the range.
    margin: float


class _Solution(NamedTuple):
    rates: Floats
    masses: Floats
    residual: Floats


@dataclass
class Trail:
    """Where a search ended, so that one for a neighbouring quantity can start there."""

    solution: _Solution | None = None
    #: κ, over the value that a search would start with.
    stiffness: float = 1.0


class _Stiffness:
    """κ, by the secant rule in logarithms: the share of the spare noise that is used falls as a power of it."""

    def __init__(self, value: float) -> None:
        self.value, self._power = value, 1.0
        self._last: tuple[float, float] | None = None

    def update(self, value: float, share: float) -> None:
        point = math.log(value), math.log(share)
        if self._last and abs(point[0] - self._last[0]) > 0.2:
            self._power = min(1.0, max(0.2, (self._last[1] - point[1]) / (point[0] - self._last[0])))
        self._last = point
        self.value = value * math.exp(min(5.0, max(-5.0, point[1] / self._power)))


def _spaced(low: float, high: float, per_decade: int) -> Floats:
    return np.geomspace(low, high, 2 + int(per_decade * math.log10(high / low)))


class Search:
    def __init__(self, constraint: Constraint) -> None:
        self._constraint, widths = constraint, constraint.half_widths
        self.positive = constraint.positive_direction()
        self._cost_of_positive = float(self.positive @ constraint.target) + constraint.spread(self.positive)
        dynamic = constraint.omega[constraint.omega > 0]
        low, high = dynamic.min() / 5, dynamic.max() * 5
        ends = [np.inf] if len(dynamic) < len(constraint.omega) else [0, np.inf]
        self._scan = np.unique(
            [*ends, *_spaced(low / 1e12, low, 8), *_spaced(low, high, 48), *_spaced(high, high * 1e12, 8)]
        )
        self._grid = np.unique(
            [*ends, *_spaced(low / 1e5, low, 2), *_spaced(low, high, 12), *_spaced(high, high * 1e5, 2)]
        )
        self._scan_columns, self._grid_columns = constraint.columns(self._scan), constraint.columns(self._grid)
        self._scan_positive = self.positive @ self._scan_columns
        if widths is None:
            self._weigh(np.ones(len(constraint.target)), constraint.radius)
        else:
            # The search runs in the ball round the box, but each z is judged by the box.
            self._weigh(1 / np.clip(widths, _LEAST_LEVEL, 1), math.sqrt(len(widths)))

    def _weigh(self, weights: Floats, radius: float) -> None:
        """Keep only the few directions that the weighted columns span, and that of what is left of the target."""
        columns, target = weights[:, None] * self._scan_columns[:, ::4], weights * self._constraint.target
        self._weights, self._radius = weights, max(radius, _LEAST_LEVEL * float(np.linalg.norm(target)))
        #: The accuracy of the data, roughly, as a share of their size.
        self.level = self._radius / float(np.linalg.norm(target))
        left, singular, _ = linalg.svd(
            columns / np.linalg.norm(columns, axis=0), full_matrices=False, lapack_driver="gesvd"
        )
        basis = left[:, singular > 1e-4 * self.level]
        if basis.shape[1] < len(target):
            basis = np.linalg.qr(np.column_stack([basis, target]))[0]
        self._projection = basis.T * weights
        self._target = self._projection @ self._constraint.target
        self._reduced_grid = self._projection @ self._grid_columns
        self._centre, self._against = self._nearest()

    def _solve(self, extra: Floats, pull: tuple[Quantity, float, float] | None = None) -> _Solution:
        """`pull` is a quantity, the unit in which it is weighed, and a goal for it."""
        rates = np.concatenate([self._grid, extra])
        matrix, target = (
            np.hstack([self._reduced_grid, self._projection @ self._constraint.columns(extra)]),
            self._target,
        )
        if pull is not None:
            quantity, unit, goal = pull
            row = quantity(rates) / unit
            usable = np.isfinite(row)
            rates, matrix, target = rates[usable], np.vstack([matrix, row])[:, usable], np.append(target, goal / unit)
        norms = np.linalg.norm(matrix, axis=0)
        matrix = matrix / norms
        try:
            masses = optimize.nnls(matrix, target, maxiter=30 * matrix.shape[1])[0]
        except RuntimeError:
            masses = np.zeros(len(rates))
        used = masses > 0
        # By projection, since target − matrix·masses would have lost most of its digits.
        rest = np.linalg.qr(matrix[:, used], mode="complete")[0][:, used.sum() :]
        return _Solution(rates[used], (masses / norms)[used], rest @ (rest.T @ target))

    def _nearest(self) -> tuple[_Solution, Floats]:
        """The measure nearest to the data, and a z that is nowhere negative, for which the data are most so."""
        extra, best = np.empty(0), np.zeros(len(self.positive))
        for _ in range(_MOST_ROUNDS):
            solution = self._solve(extra)
            distance = float(np.linalg.norm(solution.residual))
            if distance < 0.02 * self._radius:
                break
            z = -(solution.residual @ self._projection) / distance
            failures, repair = self._failures(z, np.zeros_like)
            best = z + repair * self.positive
            if repair * self._cost_of_positive < 0.01 * distance:
                break
            extra = _enriched(solution, failures)
        return solution, best

    def _failures(self, z: Floats, quantity: Quantity) -> tuple[Floats, float]:
        """Where z·a − q dips below zero, and the multiple of the positive direction that mends it."""
        values = (z @ self._scan_columns - quantity(self._scan)) / self._scan_positive
        inner = np.flatnonzero((self._scan > 0) & np.isfinite(self._scan))[1:-1]
        dips = inner[(values[inner] < values[inner - 1]) & (values[inner] <= values[inner + 1])]
        logs, step = np.log(self._scan[dips]), np.log(self._scan[dips + 1] / self._scan[dips - 1]) / 2
        least = values[dips]
        for _ in range(2 if self.level > 1e-4 else 5):  # parabolas through ever closer points
            rates = np.exp(logs + np.array([[-1], [0], [1]]) * step).ravel()
            columns = self._constraint.columns(rates)
            before, here, after = ((z @ columns - quantity(rates)) / (self.positive @ columns)).reshape(3, -1)
            curvature = before - 2 * here + after
            shift = np.clip((before - after) / (2 * np.where(curvature > 0, curvature, np.inf)), -1, 1)
            least = here + shift * (after - before) / 2 + shift**2 * curvature / 2
            logs, step = logs + shift * step, step / 8
        lowest = self._scan[[np.argmin(values)]]
        return np.concatenate([np.exp(logs[least < 0]), lowest]), max(0.0, -values.min(), -least.min(initial=0))

    def _judged(self, z: Floats, reach: float) -> Proposal:
        bound = float(z @ self._constraint.target) + self._constraint.spread(z)
        noise = 1e-15 * float(np.abs(z) @ np.abs(self._constraint.target))
        return Proposal(z, bound, (0.003 * abs(reach) + noise) / self._cost_of_positive)

    def greatest(
        self,
        quantity: Quantity,
        ceiling: float = math.inf,
        slack: float = 0.01,
        enough: float = 0,
        trail: Trail | None = None,
    ) -> Proposal | None:
        """A certificate for the greatest ∫q dμ; None if it finds none below the `ceiling`, which is known already.

        It stops within a share `slack` of the best, or within `enough` of the nearest measure's value.
        """
        centre, floor = self._centre, float(np.linalg.norm(self._centre.residual))
        radius = max(self._radius, 1.01 * floor)
        # A quantity that is infinite at an end says nothing at the nearest measure, which may have a trace there.
        is_regular = bool(np.isfinite(quantity(np.array([0, np.inf]))).all())
        middle = float(quantity(centre.rates) @ centre.masses) if is_regular else self._typical_value(quantity)
        spare = math.sqrt(radius**2 - floor**2)
        natural = (abs(middle) or 1.0) / float(np.linalg.norm(self._target)) / spare
        trail = trail or Trail()
        stiffness, solution, failures = _Stiffness(natural * trail.stiffness), trail.solution or centre, np.empty(0)
        reached, attained, room, best, idle = middle, middle if is_regular else -math.inf, 0.0, None, 0
        for _ in range(_MOST_ROUNDS):
            # One more row of least squares, with a goal far beyond what can be reached, pulls as a linear term would.
            lead = 10 * room + 3 * stiffness.value * spare**2
            unit = math.sqrt(lead * stiffness.value)
            solution = self._solve(_enriched(solution, failures), (quantity, unit, reached + lead))
            distance, pull = float(np.linalg.norm(solution.residual[:-1])), float(solution.residual[-1])
            if not pull > 0:  # the goal was within reach after all
                reached, room = reached + lead, 3 * lead
                continue
            reached = float(quantity(solution.rates) @ solution.masses)
            z = -(solution.residual[:-1] @ self._projection) * (unit / pull)
            tangent = reached + unit / pull * distance * (radius - distance)
            failures, repair = self._failures(z, quantity)
            if distance <= radius * (1 + slack):
                attained = max(attained, min(reached, tangent))
            elif is_regular:  # by convexity, this much is attained on the way from the nearest measure
                attained = max(attained, middle + (reached - middle) * (radius - floor) / (distance - floor))
            scale = abs(attained - middle) if is_regular else min(abs(reached), 10 * unit / pull * spare**2)
            trial = self._judged(z + repair * self.positive, scale)
            if best is None or trial.bound < best.bound:
                best, idle = trial, 0
            elif abs(distance - radius) < 0.1 * (radius - floor):
                idle += 1
            stiffness.update(unit / pull, math.sqrt(max(distance**2 - floor**2, 1e-6 * spare**2)) / spare)
            bound = min(best.bound, ceiling)
            if bound - attained <= slack * scale or (enough and bound - middle <= enough) or idle == _PATIENCE:
                break
            room = min(
                abs(min(tangent, ceiling) - reached), 30 * (abs(reached - middle) if is_regular else abs(reached))
            )
        trail.solution, trail.stiffness = solution, stiffness.value / natural
        return best if best is not None and best.bound < ceiling else None

    def _typical_value(self, quantity: Quantity) -> float:
        """That of the nearest measure, with its rates drawn in to the data's band."""
        omega = self._constraint.omega
        return float(quantity(np.clip(self._centre.rates, omega[omega > 0].min(), omega.max())) @ self._centre.masses)

    def refutation(self) -> Proposal | None:
        """A certificate that no measure is allowed: a z ≥ 0 at all rates, whose bound is negative."""
        widths, saved = self._constraint.half_widths, (self._weights, self._radius)
        shares = np.ones(len(self.positive))
        found = None
        for _ in range(1 if widths is None else 12):
            trial = self._judged(self._against, float(self._against @ self._constraint.target))
            if trial.bound < 0:
                found = trial._replace(margin=min(trial.margin, -0.1 * trial.bound / self._cost_of_positive))
                break
            columns = self._constraint.columns(self._centre.rates)
            errors = np.abs(columns @ self._centre.masses - self._constraint.target) * saved[0]
            if widths is None or errors.max() <= 1:
                break
            shares = np.maximum(shares * errors / np.mean(shares * errors), 1e-4)  # Lawson's weights, toward the box
            self._weigh(saved[0] * np.sqrt(shares), saved[1])
        if self._weights is not saved[0]:
            self._weigh(*saved)
        return found


def _enriched(solution: _Solution, failures: Floats) -> Floats:
    """The rates in use, and those where the inequality failed. Two neighbours often stand for one atom between them."""
    is_inner = (solution.rates > 0) & np.isfinite(solution.rates)
    order = np.argsort(solution.rates[is_inner])
    logs, masses = np.log(solution.rates[is_inner][order]), solution.masses[is_inner][order]
    gaps = np.diff(logs)
    centres, is_close = logs[:-1] + gaps * masses[1:] / (masses[:-1] + masses[1:]), gaps < 0.25
    between = [logs[:-1] + gaps / 2, *((centres + share * gaps)[is_close] for share in (-0.05, 0, 0.05))]
    return np.concatenate([np.exp(np.concatenate([logs, *between])), failures[(failures > 0) & np.isfinite(failures)]])
