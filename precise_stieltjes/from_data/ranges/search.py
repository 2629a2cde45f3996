"""The ground on which certificates are sought, in float64. Nothing here need be right: errors only widen a bound.

With a(t) the column of an atom, any z with z·a(t) ≥ q(t) for all t bounds ∫q dμ. Such a z comes from the residual of
non-negative least squares on a grid of rates; the rates at which the inequality then fails join the grid.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import linalg, optimize

from ...least_squares.float_samples import Floats
from .constraint import Constraint

#: q at some rates, scaled by 1 + t as the atoms are. It is −∞ at an end where an atom can only lower the integral.
Quantity: TypeAlias = Callable[[Floats], Floats]

MOST_ROUNDS = 30
#: The search is erratic below this relative radius, so it aims no lower. Its z is still judged at the true one.
_LEAST_LEVEL = 1e-11
#: The share of a range that is given up so that balls bear a certificate out, and what float64 blurs of its bound.
_MARGIN, _ROUNDING = 0.003, 1e-15


class Proposal(NamedTuple):
    z: Floats
    #: The bound that z should prove.
    bound: float
    #: The multiple of the positive direction that costs a small share of the range.
    margin: float


class Solution(NamedTuple):
    rates: Floats
    masses: Floats
    residual: Floats


class Budget(NamedTuple):
    """Of the distance from the data: what is allowed, what even the nearest measure uses, and what that leaves."""

    radius: float
    floor: float
    spare: float


class Pull(NamedTuple):
    """One more row of least squares: ∫q dμ should be the goal, weighed in the unit."""

    quantity: Quantity
    unit: float
    goal: float


def _spaced(low: float, high: float, per_decade: int) -> Floats:
    return np.geomspace(low, high, 2 + int(per_decade * math.log10(high / low)))


class Search:
    """A constraint, reduced to ‖projection·a(t)·μ − target‖ ≤ radius. `centre` is the measure nearest to the data."""

    def __init__(self, constraint: Constraint) -> None:
        self.constraint, widths = constraint, constraint.half_widths
        self.positive = constraint.positive_direction()
        self.cost_of_positive = self.cost(self.positive)
        dynamic = constraint.omega[constraint.omega > 0]
        low, high = dynamic.min() / 5, dynamic.max() * 5
        ends = [np.inf] if len(dynamic) < len(constraint.omega) else [0, np.inf]
        self.scan = np.unique(
            [*ends, *_spaced(low / 1e12, low, 8), *_spaced(low, high, 48), *_spaced(high, high * 1e12, 8)]
        )
        self._grid = np.unique(
            [*ends, *_spaced(low / 1e5, low, 2), *_spaced(low, high, 12), *_spaced(high, high * 1e5, 2)]
        )
        self._scan_columns, self._grid_columns = constraint.columns(self.scan), constraint.columns(self._grid)
        self._scan_positive = self.positive @ self._scan_columns
        if widths is None:
            self._weigh(np.ones(len(constraint.target)), constraint.radius)
        else:
            # The search runs in the ball round the box, but each z is judged by the box.
            self._weigh(1 / np.clip(widths, _LEAST_LEVEL, 1), math.sqrt(len(widths)))

    def _weigh(self, weights: Floats, radius: float) -> None:
        """Keep only the few directions that the weighted columns span, and that of what is left of the target."""
        columns, target = weights[:, None] * self._scan_columns[:, ::4], weights * self.constraint.target
        self._weights, self.radius = weights, max(radius, _LEAST_LEVEL * float(np.linalg.norm(target)))
        #: The accuracy of the data, roughly, as a share of their size.
        self.level = self.radius / float(np.linalg.norm(target))
        left, singular, _ = linalg.svd(
            columns / np.linalg.norm(columns, axis=0), full_matrices=False, lapack_driver="gesvd"
        )
        basis = left[:, singular > 1e-4 * self.level]
        if basis.shape[1] < len(target):
            basis = np.linalg.qr(np.column_stack([basis, target]))[0]
        self.projection = basis.T * weights
        self.target = self.projection @ self.constraint.target
        self._reduced_grid = self.projection @ self._grid_columns
        self.centre, self._against = self._nearest()

    def solve(self, extra: Floats, pull: Pull | None = None) -> Solution:
        """The nearest measure on the grid and the extra rates."""
        rates = np.concatenate([self._grid, extra])
        matrix, target = (
            np.hstack([self._reduced_grid, self.projection @ self.constraint.columns(extra)]),
            self.target,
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
        return Solution(rates[used], (masses / norms)[used], rest @ (rest.T @ target))

    def _nearest(self) -> tuple[Solution, Floats]:
        """The measure nearest to the data, and a z that is nowhere negative, for which the data are most so."""
        extra, best = np.empty(0), np.zeros(len(self.positive))
        for _ in range(MOST_ROUNDS):
            solution = self.solve(extra)
            distance = float(np.linalg.norm(solution.residual))
            if distance < 0.02 * self.radius:
                break
            z = -(solution.residual @ self.projection) / distance
            failures, repair = self.failures(z, np.zeros_like)
            best = z + repair * self.positive
            if repair * self.cost_of_positive < 0.01 * distance:
                break
            extra = enriched(solution, failures)
        return solution, best

    def failures(self, z: Floats, quantity: Quantity) -> tuple[Floats, float]:
        """Where z·a − q dips below zero, and the multiple of the positive direction that mends it."""
        values = (z @ self._scan_columns - quantity(self.scan)) / self._scan_positive
        inner = np.flatnonzero((self.scan > 0) & np.isfinite(self.scan))[1:-1]
        dips = inner[(values[inner] < values[inner - 1]) & (values[inner] <= values[inner + 1])]
        logs, step = np.log(self.scan[dips]), np.log(self.scan[dips + 1] / self.scan[dips - 1]) / 2
        least = values[dips]
        for _ in range(2 if self.level > 1e-4 else 5):  # parabolas through ever closer points
            rates = np.exp(logs + np.array([[-1], [0], [1]]) * step).ravel()
            sums, positive = self.constraint.sums(np.array([z, self.positive]), rates)
            before, here, after = ((sums - quantity(rates)) / positive).reshape(3, -1)
            curvature = before - 2 * here + after
            shift = np.clip((before - after) / (2 * np.where(curvature > 0, curvature, np.inf)), -1, 1)
            least = here + shift * (after - before) / 2 + shift**2 * curvature / 2
            logs, step = logs + shift * step, step / 8
        lowest = self.scan[[np.argmin(values)]]
        return np.concatenate([np.exp(logs[least < 0]), lowest]), max(0.0, -values.min(), -least.min(initial=0))

    def cost(self, z: Floats) -> float:
        """The bound that z proves, if it is a certificate."""
        return float(z @ self.constraint.target) + self.constraint.spread(z)

    def judged(self, z: Floats, reach: float) -> Proposal:
        """`reach` is the size of the range that z bounds."""
        rounding = _ROUNDING * float(np.abs(z) @ np.abs(self.constraint.target))
        return Proposal(z, self.cost(z), (_MARGIN * abs(reach) + rounding) / self.cost_of_positive)

    def budget(self) -> Budget:
        floor = float(np.linalg.norm(self.centre.residual))
        radius = max(self.radius, 1.01 * floor)
        return Budget(radius, floor, math.sqrt(radius**2 - floor**2))

    def nearest_certificate(self) -> Proposal:
        """A z ≥ 0 at all rates, which shows how far the data are from every measure."""
        return self.judged(self._against, float(self._against @ self.constraint.target))

    def refutation(self) -> Proposal | None:
        """A certificate that no measure is allowed: a z ≥ 0 at all rates, whose bound is negative."""
        widths, saved = self.constraint.half_widths, (self._weights, self.radius)
        shares = np.ones(len(self.positive))
        found = None
        for _ in range(1 if widths is None else 12):
            trial = self.nearest_certificate()
            if trial.bound < 0:
                found = trial._replace(margin=min(trial.margin, -0.1 * trial.bound / self.cost_of_positive))
                break
            columns = self.constraint.columns(self.centre.rates)
            errors = np.abs(columns @ self.centre.masses - self.constraint.target) * saved[0]
            if widths is None or errors.max() <= 1:
                break
            shares = np.maximum(shares * errors / np.mean(shares * errors), 1e-4)  # Lawson's weights, toward the box
            self._weigh(saved[0] * np.sqrt(shares), saved[1])
        if self._weights is not saved[0]:
            self._weigh(*saved)
        return found


def enriched(solution: Solution, failures: Floats) -> Floats:
    """The rates in use, and those where the inequality failed. Two neighbours often stand for one atom between them."""
    is_inner = (solution.rates > 0) & np.isfinite(solution.rates)
    order = np.argsort(solution.rates[is_inner])
    logs, masses = np.log(solution.rates[is_inner][order]), solution.masses[is_inner][order]
    gaps = np.diff(logs)
    centres, is_close = logs[:-1] + gaps * masses[1:] / (masses[:-1] + masses[1:]), gaps < 0.25
    between = [logs[:-1] + gaps / 2, *((centres + share * gaps)[is_close] for share in (-0.05, 0, 0.05))]
    return np.concatenate([np.exp(np.concatenate([logs, *between])), failures[(failures > 0) & np.isfinite(failures)]])
