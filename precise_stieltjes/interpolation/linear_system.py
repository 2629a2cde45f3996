"""The paper's linear system for (a₀ + … + a_{M−1}s^{M−1})/(1 + b₁s + … + b_M s^M), and its partial fractions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb

from ..arithmetic.precision import accurate, bits_for, working_bits
from ..samples import FieldRow, SampleSource
from .linear_algebra import Arithmetic, Array


class Term(NamedTuple):
    """residue/(s − pole), as computed: neither need be real. The balls are points and prove nothing."""

    pole: acb
    residue: acb


def scaled_matrix(rows: Sequence[FieldRow]) -> tuple[Array, Array]:
    """Real over imaginary parts of the conditions, with columns of norm 1, and the norms they had."""
    count = len(rows)
    upper, lower = [], []
    for omega, real, imag in rows:
        powers = (
            _times_powers(omega * 0 + 1, omega * 0, omega, count) + _times_powers(-real, -imag, omega, count + 1)[1:]
        )
        upper.append([x for x, _ in powers])
        lower.append([y for _, y in powers])
    matrix = np.array(upper + lower)
    norms = (matrix * matrix).sum(axis=0) ** 0.5
    norms[norms == 0] = 1
    return matrix / norms, norms


def _times_powers(real: Any, imag: Any, omega: Any, count: int) -> list[tuple[Any, Any]]:
    """(real + i·imag)·sᵏ for k < count, with s = −iω."""
    products = [(real, imag)]
    for _ in range(count - 1):
        real, imag = imag * omega, -real * omega
        products.append((real, imag))
    return products


@dataclass(frozen=True)
class PadeSystem:
    """matrix·y = right, where y/norms are the coefficients.

    The conjugate samples only repeat these rows, and with them each column's norm is √2 times as large, so the
    paper's stacked 4M × 2M matrix has the singular values and the regularised solutions of this square one.
    """

    arithmetic: Arithmetic
    matrix: Array
    right: Array
    norms: Array
    #: Powers of two that bring frequencies and values near 1 without rounding; they keep sᴹ inside float64.
    omega_unit: arb
    value_unit: arb

    @classmethod
    def of(cls, source: SampleSource, arithmetic: Arithmetic) -> "PadeSystem":
        indices = range(len(source.frequencies))
        values = [accurate(partial(_value, source, i), arithmetic.digits + 5, "evaluate the samples") for i in indices]
        with working_bits(bits_for(arithmetic.digits + 5)):
            omega = [source.enclose(i)[0] for i in indices]
            omega_unit, value_unit = _power_of_two(max(omega)), _power_of_two(max(abs(value) for value in values))
            number = arithmetic.number
            rows = [
                (number(w / omega_unit), number(f.real / value_unit), number(f.imag / value_unit))
                for w, f in zip(omega, values, strict=True)
            ]
        matrix, norms = scaled_matrix(rows)
        right = np.array([real for _, real, _ in rows] + [imag for _, _, imag in rows])
        return cls(arithmetic, matrix, right, norms, omega_unit, value_unit)

    def partial_fractions(self, solution: Array) -> list[Term]:
        count = len(solution) // 2
        with np.errstate(all="ignore"):  # an overflow leaves a term that is not finite, which the filter reports
            coefficients = solution / self.norms
            numerator = coefficients[:count]
            denominator = np.concatenate([[coefficients[0] * 0 + 1], coefficients[count:]])
            slope = denominator[1:] * np.arange(1, count + 1).tolist()
            poles = self.arithmetic.roots(denominator)
            residues = [_horner(numerator, pole) / _horner(slope, pole) for pole in poles]
        with working_bits(bits_for(self.arithmetic.digits + 5)):
            terms = [
                Term(_point(pole) * self.omega_unit, _point(residue) * self.omega_unit * self.value_unit)
                for pole, residue in zip(poles, residues, strict=True)
            ]
            return sorted(terms, key=lambda term: abs(term.pole).mid())


def _value(source: SampleSource, index: int) -> acb:
    return source.enclose(index)[1]


def _power_of_two(size: arb) -> arb:
    mantissa, exponent = size.mid().man_exp()
    return arb((1, exponent + mantissa.bit_length()))


def _horner(coefficients: Array, point: Any) -> Any:
    total = point * 0
    for coefficient in coefficients[::-1]:
        total = total * point + coefficient
    return total


def _point(number: Any) -> acb:
    return acb(arb(number.real), arb(number.imag))
