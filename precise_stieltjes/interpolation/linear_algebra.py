"""The linear algebra of the paper's method, in float64 or in mpmath at any precision."""

from abc import ABC, abstractmethod
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from flint import arb
from mpmath.libmp import NoConvergence
from numpy.typing import NDArray

from ..arithmetic.precision import private_context
from ..errors import PrecisionError, option
from ..kernel import FLOAT64_DIGITS
from ..limits import MAX_DIGITS, check_count

Array: TypeAlias = NDArray[Any]
FLOAT64 = "float64"


class Arithmetic(ABC):
    name: str
    #: The digits that it works with, and those that a kernel made in it keeps.
    digits: int
    kernel_digits: int

    @abstractmethod
    def number(self, ball: arb) -> Any: ...

    @abstractmethod
    def solve(self, matrix: Array, right: Array) -> Array: ...

    @abstractmethod
    def svd(self, matrix: Array) -> tuple[Array, Array, Array]:
        """U, σ and Vᵀ."""

    @abstractmethod
    def roots(self, coefficients: Array) -> list[Any]:
        """Of the polynomial with these coefficients, the constant first."""

    def too_low(self, task: str) -> PrecisionError:
        return PrecisionError(
            f"The precision ({self.name}) is too low to {task}, or the samples come from fewer poles. "
            f"Raise {option('dps')}, ask for fewer poles, or use {option('method', 'certified')}."
        )


def arithmetic_for(dps: int | str) -> Arithmetic:
    return Float64() if dps == FLOAT64 else Multiprecision(check_count(dps, "dps", MAX_DIGITS, least=2))


class Float64(Arithmetic):
    name, digits, kernel_digits = FLOAT64, 16, FLOAT64_DIGITS

    def number(self, ball: arb) -> Any:
        return np.float64(float(ball))

    def solve(self, matrix: Array, right: Array) -> Array:
        try:
            return np.linalg.solve(matrix, right)
        except np.linalg.LinAlgError:
            raise self.too_low(f"solve the Padé system for {len(right) // 2} poles") from None

    def svd(self, matrix: Array) -> tuple[Array, Array, Array]:
        try:
            return np.linalg.svd(matrix)
        except np.linalg.LinAlgError:
            raise self.too_low(f"factor the Padé system for {len(matrix) // 2} poles") from None

    def roots(self, coefficients: Array) -> list[Any]:
        try:
            return list(np.roots(coefficients[::-1]).astype(complex))
        except np.linalg.LinAlgError:
            raise self.too_low(f"find {len(coefficients) - 1} poles") from None


class Multiprecision(Arithmetic):
    def __init__(self, digits: int) -> None:
        self.name, self.digits, self.kernel_digits = f"{digits} digits", digits, digits
        self._context = private_context(digits)

    def number(self, ball: arb) -> Any:
        return self._context.mpf(ball.mid())

    def solve(self, matrix: Array, right: Array) -> Array:
        context = self._context
        try:
            return np.array(list(context.lu_solve(matrix.tolist(), right.tolist())), dtype=object)
        except (ZeroDivisionError, TypeError):  # mpmath's "numerically singular", and its failure to pick a pivot
            raise self.too_low(f"solve the Padé system for {len(right) // 2} poles") from None

    def svd(self, matrix: Array) -> tuple[Array, Array, Array]:
        try:
            left, values, right = self._context.svd_r(self._context.matrix(matrix.tolist()))
        except RuntimeError:
            raise self.too_low(f"factor the Padé system for {len(matrix) // 2} poles") from None
        return np.array(left.tolist(), object), np.array(list(values), object), np.array(right.tolist(), object)

    def roots(self, coefficients: Array) -> list[Any]:
        context = self._context
        terms = list(np.trim_zeros(coefficients, "b"))
        degree = len(terms) - 1
        # polyroots has an absolute tolerance, so scale the smallest root to about 1 and add bits for the largest.
        sizes = [abs(low / high) if low and high else context.one for low, high in pairwise(terms)]
        unit = min(sizes, default=context.one)
        starts = [-size / unit * context.expj((-1) ** k * (0.3 + k / (3 * degree))) for k, size in enumerate(sizes)]
        extra = context.mag(max(sizes, default=unit) / unit) + 4 * degree + 40
        try:
            with context.extraprec(extra):
                scaled = [term * unit**k for k, term in enumerate(terms)][::-1]
            roots = context.polyroots(scaled, 100 + 20 * degree, cleanup=False, extraprec=extra, roots_init=starts)
        except NoConvergence:
            raise self.too_low(f"find {degree} poles") from None
        return [context.mpc(root * unit) for root in roots]
