"""Least squares over tensor measures: the scalar misfit for each entry."""

from collections.abc import Sequence

import numpy as np

from ..least_squares.float_samples import Complexes, Floats
from ..least_squares.misfit import NEAR_ENOUGH, Misfit, nonnegative_solution
from .terms import Terms, joined, with_few_ends

_MOST_ROUNDS, _MOST_STEPS = 40, 60


class TensorMisfit:
    def __init__(
        self, omega: Floats, values: Complexes, ends: list[float], sizes: Floats, *, is_inertial: bool
    ) -> None:
        """`ends` are those of the rates 0 and ∞ that are allowed. Each entry's error counts against its size."""
        self.omega, self.values, self.ends, self._size = omega, values, ends, values.shape[1]
        #: Whether the values are a tortuosity or a density.
        self.is_inertial = is_inertial
        self._pairs = list(zip(*np.triu_indices(self._size), strict=True))
        weights = 1 / sizes
        self._entries = [Misfit(omega, values[:, i, j], weights[:, i, j], ends=ends) for i, j in self._pairs]
        self._target = np.concatenate([entry.target for entry in self._entries])
        self._irreducible = sum(entry.irreducible for entry in self._entries)
        #: Where a rate may lie depends only on the frequencies, so any entry can say.
        self.limits, self.are_beyond = self._entries[0].limits, self._entries[0].are_beyond
        #: The number of complex data.
        self.rows = len(omega) * len(self._pairs)
        #: What rounding in float64 alone leaves of the sum of squares.
        self.rounding = 30 * sum(entry.rounding for entry in self._entries)

    def within(self, terms: Terms, reach: float) -> Terms:
        """A rate that lies farther from the band becomes an end, or else moves in."""
        low, high = self.limits(reach)
        rates = np.clip(terms.rates, low, high)
        rates[terms.rates < low] = 0 if 0 in self.ends else low
        rates[terms.rates > high] = np.inf if np.inf in self.ends else high
        return with_few_ends(Terms(rates, terms.vectors))

    def _atoms(self, rates: Floats) -> list[Floats]:
        return [entry.columns(rates) for entry in self._entries]

    def _columns(self, atoms: Sequence[Floats], vectors: Floats) -> Floats:
        return np.vstack(
            [each * vectors[:, i] * vectors[:, j] for each, (i, j) in zip(atoms, self._pairs, strict=True)]
        )

    def _residual(self, terms: Terms) -> Floats:
        return np.asarray(self._target - self._columns(self._atoms(terms.rates), terms.vectors).sum(axis=1))

    def squares(self, terms: Terms) -> float:
        return float(np.sum(self._residual(terms) ** 2)) + self._irreducible

    def _scales(self, atoms: Sequence[Floats]) -> Floats:
        """For each rate, the size of each component that makes a term as large as the data."""
        diagonal = [each for each, (i, j) in zip(atoms, self._pairs, strict=True) if i == j]
        return np.asarray(np.linalg.norm(diagonal, axis=1).T ** -0.5)

    def optimum(self) -> Terms:
        """The problem is convex. Each round adds, at many rates, the eigenvectors of the gradient that would help."""
        grid = np.concatenate([self.ends, self._entries[0].grid(5)])
        terms, residual, squares = Terms(np.empty(0), np.empty((0, self._size))), self._target, np.inf
        for round_number in range(_MOST_ROUNDS):
            # Beside the rates in use, at a distance that shrinks and grows again.
            beside = terms.rates[terms.is_pole] * np.exp(0.2 * (-0.3) ** (round_number % 4))
            rates = np.unique(np.concatenate([grid, terms.rates, np.clip(beside, *self.limits())]))
            trial = joined(terms, self._helpful(rates, residual))
            columns = self._columns(self._atoms(trial.rates), trial.vectors)
            masses = nonnegative_solution(columns, self._target)
            terms = Terms(trial.rates, trial.vectors * np.sqrt(masses)[:, None]).take(masses > 0)
            residual, before = self._target - columns @ masses, squares
            squares = float(residual @ residual) + self._irreducible
            if before - squares < 0.3 * squares / self.rows + self.rounding:
                break
        return terms

    def _helpful(self, rates: Floats, residual: Floats) -> Terms:
        atoms, gradient = self._atoms(rates), np.zeros((len(rates), self._size, self._size))
        for each, part, (i, j) in zip(atoms, np.split(residual, len(atoms)), self._pairs, strict=True):
            gradient[:, i, j] = gradient[:, j, i] = part @ each / (1 if i == j else 2)
        scales = self._scales(atoms)
        gains, axes = np.linalg.eigh(gradient * scales[:, :, None] * scales[:, None, :])
        places, modes = np.nonzero(gains > 0)
        return Terms(rates[places], axes[places, :, modes] * scales[places])

    def polished(self, terms: Terms, reach: float, goal: float = 0) -> Terms:
        """By Levenberg–Marquardt steps that follow the bend of the valley. It stops at a `goal` for the squares."""
        squares, damping, limits = self.squares(terms), 1e-2, self.limits(reach)
        for step_number in range(_MOST_STEPS):
            if squares <= max(goal, self.rounding):
                break
            residual, (jacobian, units) = self._residual(terms), self._jacobian(terms)
            left, singular, right = np.linalg.svd(jacobian, full_matrices=False)
            for _ in range(12):
                inverse = right.T * (singular / (singular**2 + damping * squares))
                step = np.clip(inverse @ (residual @ left), -1, 1)
                ahead, behind = (self._residual(_moved(terms, h * step, units, limits)) for h in (0.1, -0.1))
                step += inverse @ ((ahead + behind - 2 * residual) @ left) / 0.02
                trial = _moved(terms, np.clip(step, -2, 2), units, limits)
                if (found := self.squares(trial)) < squares:
                    break
                damping *= 8
            else:
                break
            terms, gain, squares, damping = trial, squares - found, found, damping / 8
            is_hopeless = goal > 0 and step_number > 3 and gain * _MOST_STEPS / 3 < squares - goal
            if gain < NEAR_ENOUGH * squares / self.rows or is_hopeless:
                break
        return terms

    def _jacobian(self, terms: Terms) -> tuple[Floats, Floats]:
        """In ln t and in each component, by the size of its term; and those sizes."""
        atoms, (count, size) = self._atoms(terms.rates), terms.vectors.shape
        scales = self._scales(atoms)
        units = scales * np.linalg.norm(terms.vectors / scales, axis=1, keepdims=True)
        jacobian = np.zeros((len(atoms), len(atoms[0]), count, size + 1))
        for block, each, entry, (i, j) in zip(jacobian, atoms, self._entries, self._pairs, strict=True):
            block[:, :, i] += each * terms.vectors[:, j] * units[:, i]
            block[:, :, j] += each * terms.vectors[:, i] * units[:, j]
            slopes = entry.slopes(np.where(terms.is_pole, terms.rates, 1)) * terms.is_pole
            block[:, :, size] = slopes * terms.vectors[:, i] * terms.vectors[:, j]
        return jacobian.reshape(len(self._target), -1), units


def _moved(terms: Terms, step: Floats, units: Floats, limits: tuple[float, float]) -> Terms:
    changes = step.reshape(len(terms.rates), -1)
    rates = np.where(terms.is_pole, np.clip(terms.rates * np.exp(changes[:, -1]), *limits), terms.rates)
    return Terms(rates, terms.vectors + changes[:, :-1] * units)
