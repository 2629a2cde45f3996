"""Non-negative least squares on a grid of rates, in float64, whose residuals are the multipliers that duality needs.

Where masses m ≥ 0 minimise ‖Am − y‖, the residual r = y − Am has r·a ≤ 0 for each column a of A: else more of that
column would lower it. So z = −r has z·a(t) ≥ 0 on the grid. Between the grid's rates that may fail; the rates at which
it does then join the grid, and the problem is solved again. A `Pull` turns the 0 into a quantity q(t).
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg, optimize

from ....least_squares.float_samples import Floats
from ....least_squares.misfit import are_poles
from .screen import Proposal, Quantity, Screen

MOST_ROUNDS = 30
_MOST_REWEIGHINGS = 12
#: The search is erratic below this relative radius, so it aims no lower. Its z is still judged at the true one.
_FINEST_ACCURACY = 1e-11


class Pull(NamedTuple):
    """One more row of least squares, which adds ((goal − ∫q dμ)/unit)² to the sum of squares."""

    quantity: Quantity
    unit: float
    goal: float


class Solution(NamedTuple):
    """A measure, and what it leaves of the data. Under a pull, `shortfall` is (goal − ∫q dμ)/unit."""

    rates: Floats
    masses: Floats
    residual: Floats
    shortfall: float

    @property
    def distance(self) -> float:
        return float(np.linalg.norm(self.residual))

    def rates_to_add(self, failures: Floats) -> Floats:
        """To the grid, for the next round: the rates in use, some between them, and those where z failed.

        Two close neighbours often stand for one atom near their centre of mass.
        """
        inner = are_poles(self.rates)
        order = np.argsort(self.rates[inner])
        logs, masses = np.log(self.rates[inner][order]), self.masses[inner][order]
        gaps = np.diff(logs)
        centres, is_close = logs[:-1] + gaps * masses[1:] / (masses[:-1] + masses[1:]), gaps < 0.25
        between = [logs[:-1] + gaps / 2, *((centres + share * gaps)[is_close] for share in (-0.05, 0, 0.05))]
        return np.concatenate([np.exp(np.concatenate([logs, *between])), failures[are_poles(failures)]])


class Budget(NamedTuple):
    """Distances from the data: the `radius` that is allowed, that of the `nearest` measure, and what that leaves.

    The three are the sides of a right triangle: spare² = radius² − nearest².
    """

    radius: float
    nearest: float
    spare: float


class Search:
    """The measures with ‖weights·(Rv − y)‖ ≤ radius, in the few directions that the columns and the data span.

    Attributes
    ----------
    accuracy
        The radius as a share of the data's size.
    projection, target
        The problem is ‖projection·Rv − target‖ ≤ radius. So a residual r stands for the multiplier −r·projection.
    centre
        The measure that is nearest to the data.
    separation
        A z with z·a ≥ 0 at all rates, and z·y as negative as it can be for its length: it parts the data from every
        measure. It is 0 if the centre all but meets the data.
    """

    def __init__(self, screen: Screen, weights: Floats, radius: float) -> None:
        self.screen, self._weights = screen, weights
        data = weights * screen.constraint.target
        size = float(np.linalg.norm(data))
        self._radius = max(radius, _FINEST_ACCURACY * size)
        self.accuracy = self._radius / size
        self.projection = _basis(weights[:, None] * screen.scan_columns[:, ::4], data, self.accuracy).T * weights
        self.target = self.projection @ screen.constraint.target
        self._grid_columns = self.projection @ screen.grid_columns
        self.centre, z = self._nearest()
        self.separation = screen.proposal(z, float(z @ screen.constraint.target))
        radius = max(self._radius, 1.01 * self.centre.distance)
        self.budget = Budget(radius, self.centre.distance, math.sqrt(radius**2 - self.centre.distance**2))

    @classmethod
    def of(cls, screen: Screen) -> "Search":
        """For a box it runs in the ball round that box, though the screen judges each z by the box itself."""
        widths = screen.constraint.half_widths
        if widths is None:
            return cls(screen, np.ones(len(screen.positive)), float(screen.constraint.radius))
        return cls(screen, 1 / np.clip(widths, _FINEST_ACCURACY, 1), math.sqrt(len(widths)))

    def solve(self, extra: Floats, pull: Pull | None = None) -> Solution:
        """The best measure on the grid and the extra rates."""
        rates, target = np.concatenate([self.screen.grid, extra]), self.target
        matrix = np.hstack([self._grid_columns, self.projection @ self.screen.columns(extra)])
        if pull:
            row = pull.quantity(rates) / pull.unit
            usable = np.isfinite(row)
            rates, matrix = rates[usable], np.vstack([matrix, row])[:, usable]
            target = np.append(target, pull.goal / pull.unit)
        norms = np.linalg.norm(matrix, axis=0)
        matrix = matrix / norms
        try:
            masses = optimize.nnls(matrix, target, maxiter=30 * matrix.shape[1])[0]
        except RuntimeError:
            masses = np.zeros(len(rates))
        used = masses > 0
        # By projection, since target − matrix·masses would have lost most of its digits.
        unspanned = np.linalg.qr(matrix[:, used], mode="complete")[0][:, used.sum() :]
        residual = unspanned @ (unspanned.T @ target)
        shortfall = float(residual[-1]) if pull else 0.0
        return Solution(rates[used], (masses / norms)[used], residual[: len(self.target)], shortfall)

    def _nearest(self) -> tuple[Solution, Floats]:
        """The centre and the separation. Rates are added until z needs hardly any repair."""
        screen, extra, mended = self.screen, np.empty(0), np.zeros(len(self._weights))
        for _ in range(MOST_ROUNDS):
            solution = self.solve(extra)
            if solution.distance < 0.02 * self._radius:
                break
            z = -(solution.residual @ self.projection) / solution.distance
            failures = screen.failures(z, np.zeros_like, self.accuracy)
            mended = z + failures.repair * screen.positive
            if failures.repair * screen.cost_of_positive < 0.01 * solution.distance:
                break
            extra = solution.rates_to_add(failures.rates)
        return solution, mended

    def refutation(self) -> Proposal | None:
        """A separation whose cost is negative, which no allowed measure could bear; None if none is found.

        A box may be empty though the ball round it is not. Lawson's iteration then weighs each row more, the farther
        the centre is outside its side of the box.
        """
        screen, search, shares = self.screen, self, np.ones(len(self._weights))
        for _ in range(_MOST_REWEIGHINGS):
            z, bound, margin = search.separation
            if bound < 0:  # the margin must leave it negative
                return Proposal(z, bound, min(margin, -0.1 * bound / screen.cost_of_positive))
            fitted = screen.columns(search.centre.rates) @ search.centre.masses
            errors = np.abs(fitted - screen.constraint.target) * self._weights
            if screen.constraint.half_widths is None or errors.max() <= 1:
                break
            shares = np.maximum(shares * errors / np.mean(shares * errors), 1e-4)
            search = Search(screen, self._weights * np.sqrt(shares), self._radius)
        return None


def _basis(columns: Floats, data: Floats, accuracy: float) -> Floats:
    """Orthonormal: of the directions in which the columns show at this accuracy, and of what is left of the data."""
    unit_columns = columns / np.linalg.norm(columns, axis=0)
    directions, sizes, _ = linalg.svd(unit_columns, full_matrices=False, lapack_driver="gesvd")
    basis = directions[:, sizes > 1e-4 * accuracy]
    return np.asarray(np.linalg.qr(np.column_stack([basis, data]))[0] if basis.shape[1] < len(data) else basis)
