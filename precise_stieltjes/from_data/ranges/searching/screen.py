"""An estimate in float64 of what balls will say of a multiplier z: whether it is a certificate, and of which bound.

The constraint keeps Rv − y small, for a function's values v. The *column* a(t) is Rv for the atom (1 + t)/(s + t); that
scale makes t = ∞ the constant. A z is a certificate for a quantity q if z·a(t) ≥ q(t) at all rates t, and then
∫q dμ ≤ z·Rv, which is at most the *cost* of z. The *positive direction* is a z with z·a(t) > 0 at all rates, so that
enough of it mends any other.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ....least_squares.float_samples import Floats
from ....least_squares.misfit import are_poles, atoms
from ..constraint import Constraint

#: q at some rates, scaled by 1 + t as the atoms are. It is −∞ at an end where an atom can only lower the integral.
Quantity: TypeAlias = Callable[[Floats], Floats]

#: The share of a range that is given up so that balls bear a certificate out, and what float64 blurs of its bound.
_MARGIN, _ROUNDING = 0.003, 1e-15


class Proposal(NamedTuple):
    """A multiplier `z`, the `bound` that it should prove, and a multiple of the positive direction to add to it.

    That `margin` costs a small share of the range, and lets balls show the inequality with room to spare.
    """

    z: Floats
    bound: float
    margin: float


class Failures(NamedTuple):
    """The `rates` at which z·a − q dips below zero, and the multiple of the positive direction that is its `repair`."""

    rates: Floats
    repair: float


def _rates(omega: Floats, per_decade: int, reach: float, per_decade_beyond: int) -> Floats:
    """Dense over the band, sparse for a factor `reach` beyond it, and the ends. A static sample rules out t = 0."""

    def spaced(low: float, high: float, density: int) -> Floats:
        return np.geomspace(low, high, 2 + int(density * math.log10(high / low)))

    low, high = omega[omega > 0].min() / 5, omega.max() * 5
    below, above = spaced(low / reach, low, per_decade_beyond), spaced(high, high * reach, per_decade_beyond)
    return np.unique([*([0] if omega.all() else []), *below, *spaced(low, high, per_decade), *above, np.inf])


class Screen:
    """A certificate is tried on the fine `scan` of rates. Least squares starts from the coarse `grid`."""

    def __init__(self, constraint: Constraint) -> None:
        self.constraint = constraint
        self.scan, self.grid = _rates(constraint.omega, 48, 1e12, 8), _rates(constraint.omega, 12, 1e5, 2)
        self.scan_columns, self.grid_columns = self.columns(self.scan), self.columns(self.grid)
        self.positive = np.tile(constraint.sum_of_rows, 2)
        self.cost_of_positive = self.cost(self.positive)
        self._positive_on_scan = self.positive @ self.scan_columns

    def columns(self, rates: Floats) -> Floats:
        values, mixing = atoms(self.constraint.omega, rates), self.constraint.mixing
        return np.concatenate([mixing @ values.real.copy(), mixing @ values.imag.copy()])

    def cost(self, z: Floats) -> float:
        """The bound that z proves, if it is a certificate: `Constraint.functional` in float64."""
        radius, widths = self.constraint.radius, self.constraint.half_widths
        spread = float(radius) * np.linalg.norm(z) if widths is None else np.abs(z) @ widths
        return float(z @ self.constraint.target + spread)

    def proposal(self, z: Floats, size_of_range: float) -> Proposal:
        rounding = _ROUNDING * float(np.abs(z) @ np.abs(self.constraint.target))
        return Proposal(z, self.cost(z), (_MARGIN * abs(size_of_range) + rounding) / self.cost_of_positive)

    def failures(self, z: Floats, quantity: Quantity, accuracy: float) -> Failures:
        """Each local minimum on the scan is followed to its bottom: more closely, the more accurate the data are."""
        excess = (z @ self.scan_columns - quantity(self.scan)) / self._positive_on_scan
        inner = np.flatnonzero(are_poles(self.scan))[1:-1]
        dips = inner[(excess[inner] < excess[inner - 1]) & (excess[inner] <= excess[inner + 1])]
        logs, step = np.log(self.scan[dips]), np.log(self.scan[dips + 1] / self.scan[dips - 1]) / 2
        for _ in range(2 if accuracy > 1e-4 else 5):  # parabolas in ln t, through ever closer points
            rates = np.exp(logs + np.array([[-1], [0], [1]]) * step).ravel()
            before, here, after = self._excess(z, quantity, rates).reshape(3, -1)
            curvature = before - 2 * here + after
            shift = np.clip((before - after) / (2 * np.where(curvature > 0, curvature, np.inf)), -1, 1)
            bottoms = here + shift * (after - before) / 2 + shift**2 * curvature / 2
            logs, step = logs + shift * step, step / 8
        rates = np.append(np.exp(logs[bottoms < 0]), self.scan[np.argmin(excess)])
        return Failures(rates, max(0.0, -excess.min(), -bottoms.min(initial=0)))

    def _excess(self, z: Floats, quantity: Quantity, rates: Floats) -> Floats:
        """z·a − q, in units of the positive direction. Mixing z first is much quicker than making the columns."""
        real, imag = np.split(np.array([z, self.positive]), 2, axis=1)
        values, mixing = atoms(self.constraint.omega, rates), self.constraint.mixing
        of_z, of_positive = (real @ mixing) @ values.real + (imag @ mixing) @ values.imag
        return np.asarray((of_z - quantity(rates)) / of_positive)
