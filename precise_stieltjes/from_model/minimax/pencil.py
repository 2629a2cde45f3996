"""The best real rational function of a type, by Lawson's iteration, with a lower bound that is proved.

If p/q has the greatest error ε against h, then Σλ|p − hq|²w² ≤ ε²Σλ|q|² for any λ ≥ 0. Both sides are quadratic forms
in the coefficients; so where the left side less d² times the right is positive definite, every p/q has ε > d. The least
eigenvalue of that pencil is the best such d², its eigenvector the next p/q, and λ is then multiplied by its errors.

The coefficients are changed once, in balls, to some in which the left side is well conditioned. The iteration then runs
in float64, however small ε is.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from flint import acb, arb, arb_mat, arb_poly
from scipy import linalg

from ...arithmetic.precision import on_axis, working_bits
from ...kernel import Kernel, from_polynomials
from ...least_squares.float_samples import Floats
from .grid import Grid

_CLOSE_ENOUGH, _MOST_STEPS = 1.002, 600
_LEAST_WEIGHT = 1e-12


class Solution(NamedTuple):
    #: None if it is not Stieltjes.
    kernel: Kernel | None
    #: No real rational function of the type does as well.
    lower: arb


def best_rational(grid: Grid, rates: Sequence[arb], digits: int, *, has_constant: bool) -> Solution | None:
    """Of as many poles as there are `rates`, which should be near the best ones. None if the grid has too few bits."""
    with working_bits(grid.bits):
        misfits, denominators = _columns(grid, rates, has_constant)
        factor = _cholesky((misfits.transpose() * misfits).tolist(), in_balls=False)
        if factor is None:
            return None
        size = len(factor)
        identity = arb_mat(size, size, [int(i == j) for i in range(size) for j in range(size)])
        change = arb_mat(factor).transpose().solve(identity, algorithm="approx").mid()
        misfits, denominators = misfits * change, denominators * arb_mat(change.tolist()[: len(rates) + 1])
        scale = max(abs(entry).mid() for entry in denominators.entries())
        denominators *= (1 / scale).mid()
        left, right = (
            np.array([float(x) for x in part.entries()]).reshape(-1, size) for part in (misfits, denominators)
        )
        if not np.abs(left.T @ left - np.eye(size)).max() < 1e-6:
            return None
        vector, weights, level = _lawson(left, right)
        coefficients = [entry.mid() for entry in (change * arb_mat(size, 1, vector.tolist())).entries()]
        lower = _proved(misfits, denominators, weights, level) * (1 / scale).mid()
        return Solution(_kernel(rates, coefficients, digits), lower.lower())


def _columns(grid: Grid, rates: Sequence[arb], has_constant: bool) -> tuple[arb_mat, arb_mat]:
    """Of (p − hq)w and of q, both over Π(s + t), with a real and an imaginary row for each frequency.

    q has the basis 1, t/(s + t), and comes first. p has the same, less the 1 unless it has a constant.
    """
    misfits, denominators = [], []
    for omega, value, weight in zip(grid.omega, grid.values, grid.weights, strict=True):
        s, target = on_axis(omega), -value * weight
        basis = [acb(1), *(rate / (s + rate) for rate in rates)]
        row = [target * term for term in basis] + [weight * term for term in basis[0 if has_constant else 1 :]]
        misfits += [[term.real for term in row], [term.imag for term in row]]
        denominators += [[term.real for term in basis], [term.imag for term in basis]]
    return arb_mat(misfits), arb_mat(denominators)


def _cholesky(matrix: list[list[arb]], *, in_balls: bool) -> list[list[arb]] | None:
    """The lower factor. In balls, its existence proves that the matrix is positive definite."""
    factor: list[list[arb]] = []
    for entries in matrix:
        row: list[arb] = []
        for entry, above in zip(entries, factor, strict=False):
            term = (entry - sum(map(arb.__mul__, row, above), arb(0))) / above[len(row)]
            row.append(term if in_balls else term.mid())
        pivot = entries[len(row)] - sum(map(arb.__mul__, row, row), arb(0))
        if not (pivot if in_balls else pivot.mid()) > 0:
            return None
        row.append(pivot.sqrt() if in_balls else pivot.mid().sqrt().mid())
        factor.append(row + [arb(0)] * (len(matrix) - len(row)))
    return factor


def _lawson(misfits: Floats, denominators: Floats) -> tuple[Floats, Floats, float]:
    """The coefficients with the least greatest error; and the weights with the greatest d, and that d."""
    size = misfits.shape[1]
    weights = np.ones(len(misfits) // 2)
    best_vector, least_error, best_weights, level = np.ones(size), np.inf, weights, 0.0
    for _ in range(_MOST_STEPS):
        root = np.sqrt(np.repeat(weights, 2))[:, None]
        left, right = misfits * root, denominators * root
        try:
            values, vectors = linalg.eigh(right.T @ right, left.T @ left, subset_by_index=[size - 1, size - 1])
        except linalg.LinAlgError:
            break
        above, below = (np.hypot(*(part @ vectors[:, 0]).reshape(-1, 2).T) for part in (misfits, denominators))
        errors = above / np.maximum(below, 1e-100)
        if errors.max() < least_error:
            best_vector, least_error = vectors[:, 0], errors.max()
        if values[0] ** -0.5 > level:
            best_weights, level = weights, float(values[0] ** -0.5)
        if least_error < _CLOSE_ENOUGH * level:
            break
        weights = weights * errors
        weights = np.maximum(weights / weights.max(), _LEAST_WEIGHT)
    return best_vector, best_weights, level


def _proved(misfits: arb_mat, denominators: arb_mat, weights: Floats, level: float) -> arb:
    """A d just below the level at which the pencil is positive definite; 0 if there is none."""
    roots = [arb(root) for root in np.sqrt(np.repeat(weights, 2)).tolist()]

    def form(columns: arb_mat) -> arb_mat:
        weighted = arb_mat([[root * entry for entry in row] for root, row in zip(roots, columns.tolist(), strict=True)])
        return weighted.transpose() * weighted

    left, right = form(misfits), form(denominators)
    for share in (0.99999, 0.999, 0.9, 0.1):
        bound = arb(share * level)
        if _cholesky((left - right * bound**2).tolist(), in_balls=True):
            return bound
    return arb(0)


def _kernel(rates: Sequence[arb], coefficients: Sequence[arb], digits: int) -> Kernel | None:
    def polynomial(constant: arb, masses: Sequence[arb]) -> arb_poly:
        total, product = arb_poly([constant]), arb_poly([1])
        for rate, mass in zip(rates, masses, strict=True):
            total, product = total * arb_poly([rate, 1]) + product * (mass * rate), product * arb_poly([rate, 1])
        return arb_poly([coefficient.mid() for coefficient in total.coeffs()])

    count = len(rates)
    if len(coefficients) == 1:
        return None
    constant = coefficients[count + 1] if len(coefficients) == 2 * count + 2 else arb(0)
    numerator = polynomial(constant, coefficients[len(coefficients) - count :])
    denominator = polynomial(coefficients[0], coefficients[1 : count + 1])
    if denominator.degree() < count:
        return None
    sign = denominator[count].sgn()
    with working_bits(4 * digits + 12 * count + 600):
        return from_polynomials(numerator * sign, denominator * sign, digits)
