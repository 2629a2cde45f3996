"""The paper's linear system for (a₀ + … + a_{M−1}s^{M−1})/(1 + b₁s + … + b_M s^M), and its partial fractions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb

from ..arithmetic.precision import bits_for, working_bits
from ..samples import SampleSource
from .conditions import Conditions, as_conditions
from .continued_fraction import Node
from .linear_algebra import Arithmetic, Array


class Term(NamedTuple):
    """residue/(s − pole), as computed: neither need be real. The balls are points and prove nothing."""

    pole: acb
    residue: acb


class _Parts(NamedTuple):
    """A complex number by its parts, which numpy, mpmath and balls all multiply alike."""

    real: Any
    imag: Any


def scaled_system(nodes: Sequence[Node], number: Callable[[arb], Any]) -> tuple[Array, Array, Array]:
    """The matrix with columns of norm 1, the right side, and the norms that the columns had.

    Real parts stand over imaginary ones. An odd count of conditions gives the numerator a term of the degree M too.
    """
    count = sum(node.real_conditions for node in nodes)
    upper, lower = [], []
    for node in nodes:
        point, *series = (_Parts(number(acb(x).real), number(acb(x).imag)) for x in (node.point, *node.series))
        zero = _Parts(point.real * 0, point.real * 0)
        one = [_Parts(zero.real + 1, zero.imag), *[zero] * (len(series) - 1)]
        negated = [_Parts(-real, -imag) for real, imag in series]
        columns = _times_powers(one, point, count - count // 2) + _times_powers(negated, point, count // 2 + 1)[1:]
        for row in zip(*columns, series, strict=True):
            upper.append([entry.real for entry in row])
            lower += [] if node.is_real else [[entry.imag for entry in row]]
    matrix, right = np.hsplit(np.array(upper + lower), [count])
    norms = (matrix * matrix).sum(axis=0) ** 0.5
    norms[norms == 0] = 1
    return matrix / norms, right[:, 0], norms


def _times_powers(series: list[_Parts], point: _Parts, count: int) -> list[list[_Parts]]:
    """The Taylor coefficients at the point of series·sᵏ, for k < count."""
    (x, y), products = point, [series]
    for _ in range(count - 1):
        first, *rest = (_Parts(u * x - v * y, u * y + v * x) for u, v in series)
        series = [first, *(_Parts(a.real + b.real, a.imag + b.imag) for a, b in zip(rest, series, strict=False))]
        products.append(series)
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
    def of(cls, source: Conditions | SampleSource, arithmetic: Arithmetic) -> "PadeSystem":
        conditions = as_conditions(source)
        nodes = [conditions.accurate_node(index, arithmetic.digits + 5) for index in range(len(conditions))]
        with working_bits(bits_for(arithmetic.digits + 5)):
            scaled, omega_unit, value_unit = in_units(nodes)
            return cls(arithmetic, *scaled_system(scaled, arithmetic.number), omega_unit, value_unit)

    def constant(self, solution: Array) -> arb:
        """The limit at infinity, which only an odd count of conditions gives."""
        if len(solution) % 2 == 0:
            return arb(0)
        numerator, denominator = self._polynomials(solution)
        with working_bits(bits_for(self.arithmetic.digits + 5)):
            return arb(numerator[-1] / denominator[-1]) * self.value_unit

    def _polynomials(self, solution: Array) -> tuple[Array, Array]:
        numerator, rest = np.split(solution / self.norms, [len(solution) - len(solution) // 2])
        return numerator, np.concatenate([[numerator[0] * 0 + 1], rest])

    def partial_fractions(self, solution: Array) -> list[Term]:
        with np.errstate(all="ignore"):  # an overflow leaves a term that is not finite, which the filter reports
            numerator, denominator = self._polynomials(solution)
            slope = denominator[1:] * np.arange(1, len(denominator)).tolist()
            poles = self.arithmetic.roots(denominator) if len(slope) else []
            residues = [_horner(numerator, pole) / _horner(slope, pole) for pole in poles]
        with working_bits(bits_for(self.arithmetic.digits + 5)):
            terms = [
                Term(_point(pole) * self.omega_unit, _point(residue) * self.omega_unit * self.value_unit)
                for pole, residue in zip(poles, residues, strict=True)
            ]
            return sorted(terms, key=lambda term: abs(term.pole).mid())


def in_units(nodes: Sequence[Node]) -> tuple[list[Node], arb, arb]:
    """The nodes in the units of s and of f that bring them near 1, and those two units."""
    s_unit, f_unit = _power_of_two(_size_of_s(nodes)), _power_of_two(max(abs(node.series[0]) for node in nodes))
    scaled = [Node(z / s_unit, [x * s_unit**k / f_unit for k, x in enumerate(series)]) for z, series in nodes]
    return scaled, s_unit, f_unit


def _size_of_s(nodes: Sequence[Node]) -> arb:
    """The farthest node. For moments alone, the rate at which they fall, so that they all come near 1."""
    farthest, series = max(abs(node.point) for node in nodes), nodes[0].series
    if not farthest.is_zero():
        return arb(farthest)
    return arb(abs(series[0] / series[-1])).root(len(series) - 1) if len(series) > 1 and series[-1] != 0 else arb(1)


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
