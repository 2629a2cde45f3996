"""A proof that no Stieltjes kernel with its rates under a cap, however many they are, has less than some error.

Take numbers yᵢ for which Σ Re(conj(yᵢ)·a(sᵢ)) ≤ 0 whenever a is 1 or 1/(s + t) with t under the cap. The same then
holds for every such kernel k, so that Σ Re(conj(yᵢ)·hᵢ) ≤ Σ Re(conj(yᵢ)(hᵢ − kᵢ)) ≤ ε·Σ|yᵢ|/wᵢ. The weighted residuals
of the best least-squares fit are such numbers, nearly; a little of h is taken from them to make that strict.
"""

import math
from collections.abc import Sequence

import numpy as np
from flint import acb, arb, arb_mat

from ...arithmetic.positivity import Terms, is_never_negative, order_for
from ...arithmetic.precision import log_size, on_axis, working_bits
from ...least_squares.float_samples import Floats
from .grid import Grid

_NEGLIGIBLE_WEIGHT = 1e-9
_MOST_EXCHANGES = 300
#: Where rates are tried beside each that float64 found, in logarithm.
_BESIDE = np.outer([-1, 1], [1e-5, 1e-4, 1e-3, 4e-3, 1e-2, 2e-2]).ravel()
#: How much of h is taken: in units of the greatest pull that is left, and of the squared error.
_MARGINS = ((1.3, 1e-3), (2, 0.03), (4, 0.3))


def least_error_under(cap: arb, grid: Grid, weights: Floats, rates: Floats) -> arb:
    """`rates` are those of the fit with these weights, in units of the cap. 0 if nothing is proved."""
    with working_bits(grid.bits + 200):
        return _Certificate(cap.upper(), grid, weights, rates).bound()


class _Certificate:
    def __init__(self, cap: arb, grid: Grid, weights: Floats, rates: Floats) -> None:
        kept = np.flatnonzero(weights > _NEGLIGIBLE_WEIGHT).tolist()
        self._omega = [grid.omega[i] / cap for i in kept]
        self._values, self._scales = [grid.values[i] for i in kept], [grid.weights[i] for i in kept]
        self._roots = [(grid.weights[i] * math.sqrt(weights[i])).mid() for i in kept]
        self._constant = grid.response.known_parts()[0]
        lowest = min(max(float(self._omega[0]), 1e-200), 1)
        even = np.geomspace(lowest / 100, 1, 100 - int(30 * math.log10(lowest)))
        beside = np.outer(rates, np.exp(_BESIDE)).ravel()
        scan = np.unique([0, *even, *beside[beside < 1], *rates, math.inf])
        self._start = np.searchsorted(scan, rates).tolist()
        self._atoms = [self._row(self._atom(rate)) for rate in scan.tolist()]
        self._target = arb_mat([self._row(self._values)]).transpose()

    def _atom(self, rate: float) -> list[acb]:
        return [acb(1) if rate == math.inf else 1 / (on_axis(omega) + rate) for omega in self._omega]

    def _row(self, values: Sequence[acb]) -> list[arb]:
        weighted = (root * value for root, value in zip(self._roots, values, strict=True))
        return [part.mid() for value in weighted for part in (value.real, value.imag)]

    def bound(self) -> arb:
        residual, pull, gain = self._best_fit()
        for of_the_pull, of_the_gain in _MARGINS:
            parts = (residual - self._target * (max(pull, arb(0)) * of_the_pull + gain * of_the_gain)).entries()
            y = [(root * acb(*parts[2 * i : 2 * i + 2])).mid() for i, root in enumerate(self._roots)]
            if self._value(y) > 0 and self._is_feasible(y):
                return self._value(y).lower()
        return arb(0)

    def _best_fit(self) -> tuple[arb_mat, arb, arb]:
        """The residual; the greatest pull of a rate on it, as a share of that on h; and its share of h, squared.

        Lawson and Hanson's exchanges, since float64 resolves no pull as small as the square of the error.
        """
        atoms, target = arb_mat(self._atoms), self._target
        sizes = (atoms * target).entries()
        masses = dict.fromkeys(self._start, arb(1))
        for _ in range(_MOST_EXCHANGES):
            masses = self._positive_masses(masses)
            residual = (target - self._sum(masses)).mid()
            pulls = [(pull / size).mid() for pull, size in zip((atoms * residual).entries(), sizes, strict=True)]
            gain = ((residual.transpose() * residual)[0, 0] / (target.transpose() * target)[0, 0]).mid()
            worst = max(range(len(pulls)), key=pulls.__getitem__)
            if pulls[worst] < gain / 1000 or worst in masses:
                break
            masses[worst] = arb(0)
        return residual, pulls[worst], gain

    def _sum(self, masses: dict[int, arb]) -> arb_mat:
        if not masses:
            return self._target * 0
        return (arb_mat([list(masses.values())]) * arb_mat([self._atoms[k] for k in masses])).transpose()

    def _positive_masses(self, masses: dict[int, arb]) -> dict[int, arb]:
        """Move towards the best masses on these rates, and drop each rate whose mass reaches zero on the way."""
        while masses:
            rows = arb_mat([self._atoms[k] for k in masses])
            solution = (rows * rows.transpose()).solve(rows * self._target, nonstop=True, algorithm="approx")
            best = {k: mass.mid() for k, mass in zip(masses, solution.entries(), strict=True)}
            if not all(mass.is_finite() for mass in best.values()):
                break
            steps = {k: (masses[k] / (masses[k] - best[k])).mid() for k in masses if best[k] < 0}
            if not steps:
                return best
            first = min(steps, key=steps.__getitem__)
            masses = {k: (mass + steps[first] * (best[k] - mass)).mid() for k, mass in masses.items() if k != first}
        return masses

    def _value(self, y: Sequence[acb]) -> arb:
        """With the known constant in h, since a kernel's may be smaller."""
        rows = list(zip(y, self._values, self._scales, strict=True))
        product = sum(((each.conjugate() * (value + self._constant)).real for each, value, _ in rows), arb(0))
        return product / sum((abs(each) / scale for each, _, scale in rows), arb(0))

    def _is_feasible(self, y: Sequence[acb]) -> bool:
        if not sum((each.real for each in y), arb(0)) < 0:
            return False
        accuracy = max(math.exp(2 * log_size(self._value(y))) * 1e-12, 1e-100)
        return is_never_negative([(Terms(self._omega, order_for(accuracy)), [-each for each in y])], up_to_one=True)
