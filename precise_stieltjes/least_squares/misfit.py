"""The weighted least-squares misfit of a positive measure, at a cost that does not grow with the number of rows.

A measure is a set of rates t with masses, for Σ mass·(1 + t)/(s + t). So t = 0 is the pole at zero, t = ∞ the constant.
Those two rates are the ends, and any other is a pole. scipy loads when it is first needed.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernel import Kernel
from .float_samples import Complexes, Floats, Units

#: Rates are sought this far beyond the data; farther ones look like the constant, or like the pole at zero.
REACH = 1e6
#: A pole this many times beyond the data already looks much like one of those.
FAR = 10
#: A smaller fit is judged by whole units of χ². So it is near enough to its best once a step gains less than this
#: share of the squares of one row.
NEAR_ENOUGH = 0.03
#: Over 2 units of ln ω, 32 Chebyshev nodes carry every 1/(s + t) to the precision of float64.
_BIN_WIDTH, _BIN_NODES = 2.0, 32
_CHUNK, _MANY_COLUMNS = 4096, 40
#: Far beyond any frequency, yet its square is still a float.
_AS_GOOD_AS_INFINITE = 1e140


def are_poles(rates: Floats) -> NDArray[np.bool_]:
    return np.asarray((rates > 0) & np.isfinite(rates))


class Measure(NamedTuple):
    #: Ascending.
    rates: Floats
    masses: Floats
    #: The weighted sum of squared residuals.
    squares: float

    @property
    def is_pole(self) -> NDArray[np.bool_]:
        return are_poles(self.rates)

    @property
    def pole_rates(self) -> Floats:
        return self.rates[self.is_pole]

    @property
    def ends(self) -> Floats:
        return self.rates[~self.is_pole]

    @property
    def poles(self) -> int:
        return int(self.is_pole.sum())

    @property
    def parameters(self) -> int:
        return len(self.rates) + self.poles

    def __call__(self, omega: Floats) -> Complexes:
        values = np.zeros(len(omega), complex)
        for rate, mass in zip(self.rates, self.masses, strict=True):
            values += mass * atoms(omega, np.array([rate]))[:, 0]
        return values

    def kernel(self, units: Units, digits: int) -> Kernel:
        masses = dict(zip(self.rates.tolist(), self.masses.tolist(), strict=True))
        constant, at_zero = masses.pop(np.inf, 0) * units.value, units.residue(0, masses.pop(0, 0))
        residues = [units.residue(rate, mass) for rate, mass in masses.items()]
        return Kernel(map(units.pole, masses), residues, constant, at_zero, digits=digits)


def atoms(omega: Floats, rates: Floats) -> Complexes:
    finite = np.minimum(rates, _AS_GOOD_AS_INFINITE)
    share = (1 + finite) / (finite * finite + (omega * omega)[:, None])
    values = np.empty(share.shape, complex)
    values.real, values.imag = share * finite, share * omega[:, None]
    return values


def triangle_of(*columns: Floats) -> Floats:
    """The R of their QR factorisation, side by side."""
    return np.asarray(np.linalg.qr(np.column_stack(columns), mode="r"))


def nonnegative_solution(matrix: Floats, target: Floats) -> Floats:
    from scipy import optimize

    if not matrix.size:  # scipy's nnls would corrupt the heap
        return np.zeros(matrix.shape[1])
    if _MANY_COLUMNS < matrix.shape[1] < len(matrix) / 2:  # LAPACK's blocks reduce the rows far sooner than nnls does
        triangle = triangle_of(matrix, target)
        matrix, target = triangle[:, :-1], triangle[:, -1]
    norms = np.sqrt(np.einsum("ij,ij->j", matrix, matrix))
    solution: Floats = optimize.nnls(matrix / norms, target, maxiter=200 * max(matrix.shape))[0] / norms
    return solution


class Misfit:
    """Σ|weight·(fit − value)|² = ‖columns(rates)·masses − target‖² + irreducible.

    Where rows crowd, a few nodes stand for them. `irreducible` is the part of their squares that no function which is
    smooth between those nodes can lower; it is 0 if no rows crowd.
    """

    def __init__(
        self,
        omega: Floats,
        values: Complexes,
        weights: Floats,
        *,
        ends: Sequence[float],
        fastest: float = np.inf,
        slowest: float = 0,
    ) -> None:
        """`ends` are those of the rates 0 and ∞ that are allowed. Poles' rates lie from `slowest` to `fastest`."""
        from scipy import sparse

        self.rows, self.ends, self._fastest, self._slowest = len(omega), np.array(ends, float), fastest, slowest
        dynamic = omega[omega > 0]
        self.lowest, self.highest = float(dynamic.min()), float(dynamic.max())
        bins = np.where(omega > 0, np.log(np.maximum(omega, self.lowest) / self.lowest) // _BIN_WIDTH, -1)
        labels, counts = np.unique(bins, return_counts=True)
        if counts.max() <= _BIN_NODES:
            parts = [_as_given(omega, values, weights)]
        else:
            parts = [_compressed(omega[rows], values[rows], weights[rows]) for rows in (bins == k for k in labels)]
        nodes, blocks, targets, irreducible = zip(*parts, strict=True)
        self._nodes, self._mixing = np.concatenate(nodes), sparse.block_diag(blocks, format="csr")
        #: A sparse product is slow for the usual few rows, where the mixing is only a diagonal.
        self._weights = self._mixing.diagonal()[:, None] if self._mixing.nnz == len(self._nodes) == self.rows else None
        self.target, self.irreducible = stacked(np.concatenate(targets)), float(sum(irreducible))
        #: What rounding in float64 alone leaves of the sum of squares.
        self.rounding = float(self.target @ self.target) * 1e-30

    def mixed(self, function: Callable[[Floats], Complexes]) -> Floats:
        """The weighted rows of any function of ω that is as smooth as an atom."""
        return stacked(self._mixing @ function(self._nodes))

    def columns(self, rates: Floats) -> Floats:
        return self._rows(atoms(self._nodes, rates))

    def _rows(self, values: Complexes) -> Floats:
        if self._weights is not None:
            return stacked(self._weights * values)
        return stacked((self._mixing @ np.ascontiguousarray(values).view(float)).view(complex))  # the mixing is real

    def slopes(self, rates: Floats) -> Floats:
        """The derivatives of the columns in ln t."""
        s = -1j * self._nodes[:, None]
        return self._rows(rates * (s - 1) / (s + rates) ** 2)

    def curvatures(self, rates: Floats) -> Floats:
        """Their second derivatives."""
        s = -1j * self._nodes[:, None]
        return self._rows(rates * (s - 1) * (s - rates) / (s + rates) ** 3)

    def residual(self, measure: Measure) -> Floats:
        return self.target - self.columns(measure.rates) @ measure.masses

    def best_masses(self, rates: Floats) -> Measure:
        """The best measure on these rates, without those that get no mass."""
        rates = np.unique(rates)
        columns = self.columns(rates)
        masses = nonnegative_solution(columns, self.target)
        residual = self.target - columns @ masses
        return Measure(rates[masses > 0], masses[masses > 0], float(residual @ residual) + self.irreducible)

    def limits(self, reach: float = REACH) -> tuple[float, float]:
        """Of a pole's rate."""
        slowest = max(min(self.lowest, self._fastest) / reach, min(self._slowest, self._fastest / 2))
        return slowest, min(self.highest * reach, self._fastest)

    def are_beyond(self, rates: Floats, reach: float) -> NDArray[np.bool_]:
        """Which are poles that lie farther from the data than this factor."""
        return are_poles(rates) & ((rates < self.lowest / reach) | (rates > self.highest * reach))

    def grid(self, per_decade: int) -> Floats:
        """Log-spaced rates: dense up to a decade beyond the data, a quarter as dense from there to the reach."""

        def spaced(low: float, high: float, density: float) -> Floats:
            return np.geomspace(low, high, 2 + int(density * np.log10(high / low)))

        (slowest, fastest), (low, high) = self.limits(), self.limits(10)
        below, above = spaced(slowest, low, per_decade / 4), spaced(high, fastest, per_decade / 4)
        return np.concatenate([below[:-1], spaced(low, high, per_decade), above[1:]])


def stacked(numbers: Complexes) -> Floats:
    return np.concatenate([numbers.real, numbers.imag])


def _as_given(omega: Floats, values: Complexes, weights: Floats) -> tuple[Floats, Any, Complexes, float]:
    from scipy import sparse

    return omega, sparse.diags(weights), weights * values, 0.0


def _compressed(omega: Floats, values: Complexes, weights: Floats) -> tuple[Floats, Any, Complexes, float]:
    """Nodes, the matrix that turns values there into weighted rows, the target of those rows, and what is left over."""
    if len(omega) <= _BIN_NODES or not omega.all():
        return _as_given(omega, values, weights)
    logs, chebyshev = np.log(omega), np.polynomial.chebyshev
    centre = (logs.min() + logs.max()) / 2
    points = chebyshev.chebpts1(_BIN_NODES)
    triangle = np.zeros((_BIN_NODES + 2, _BIN_NODES + 2))
    for start in range(0, len(omega), _CHUNK):
        rows = slice(start, start + _CHUNK)
        basis = chebyshev.chebvander((logs[rows] - centre) / (_BIN_WIDTH / 2), _BIN_NODES - 1)
        block = np.column_stack([basis, values[rows].real, values[rows].imag]) * weights[rows, None]
        triangle = np.asarray(np.linalg.qr(np.vstack([triangle, block]), mode="r"))
    mixing = triangle[:-2, :-2] @ np.linalg.inv(chebyshev.chebvander(points, _BIN_NODES - 1))
    target = triangle[:-2, -2] + 1j * triangle[:-2, -1]
    return np.exp(centre + points * _BIN_WIDTH / 2), mixing, target, float((triangle[-2:, -2:] ** 2).sum())
