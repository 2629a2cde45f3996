"""Partial fractions, in balls, of a rational function whose poles are known to be negative and simple."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb, arb_poly, ctx, fmpq_poly

from .precision import bits_for, log_size, working_bits

#: Closer than this, float64 guesses no longer lead Newton's method to distinct roots.
_LEAST_GAP = 1e-9


class Expansion(NamedTuple):
    """constant + residue_at_zero/s + Σ residues/(s − poles), slowest pole first."""

    poles: list[arb]
    residues: list[arb]
    constant: arb
    residue_at_zero: arb

    def digits_to_separate(self) -> int:
        """The fewest significant digits at which all poles print differently."""
        least_gap = min((((fast - slow) / fast).mid() for slow, fast in pairwise(self.poles)), default=arb(1))
        return math.ceil(1 - log_size(least_gap) / math.log(10))

    def is_positive_to(self, digits: int) -> bool:
        """Whether the signs and `digits` digits of every coefficient are proved."""
        sizes = [-pole for pole in self.poles] + self.residues
        sizes += [part for part in (self.constant, self.residue_at_zero) if not part.is_zero()]
        bits = bits_for(digits)
        return all(size > 0 and size.rel_accuracy_bits() >= bits for size in sizes)


def expand(numerator: arb_poly, denominator: arb_poly, digits: int) -> Expansion | None:
    """Aim at `digits` digits; None if the coefficients are too wide. A pole at zero must be an exact zero."""
    degree = denominator.degree()
    constant = numerator[degree] / denominator[degree]
    at_zero = denominator[0].is_zero()
    if at_zero:
        denominator = denominator.right_shift(1)
    residue_at_zero = numerator[0] / denominator[0] if at_zero else arb(0)
    known_bits = min(coefficient.rel_accuracy_bits() for coefficient in denominator.coeffs())
    if known_bits < bits_for(digits):
        return None
    # Bits beyond those that the coefficients hold cost time and prove nothing.
    with working_bits(min(ctx.prec, known_bits + 8)):
        numerator, denominator = numerator * arb(1), denominator * arb(1)
        slope = denominator.derivative()
        poles = _negative_roots(denominator, slope, bits_for(digits))
        if poles is None:
            return None
        residues = [numerator(pole) / (slope(pole) * pole if at_zero else slope(pole)) for pole in poles]
    return Expansion(poles, residues, constant, residue_at_zero)


def _negative_roots(polynomial: arb_poly, slope: arb_poly, bits: int) -> list[arb] | None:
    """Disjoint balls, each round one root, nearest zero first."""
    guesses = _guesses(polynomial, slope)
    if guesses is None:
        return None
    roots = [_refine(polynomial, slope, guess, bits) for guess in guesses]
    return roots if all(slow > fast for slow, fast in pairwise([arb(0), *roots])) else None


def _refine(polynomial: arb_poly, slope: arb_poly, point: arb, bits: int) -> arb:
    """Newton's method. Some root lies within degree·|step| of any point, which makes the result a proof."""
    precision = ctx.prec
    for _ in range(precision.bit_length() + 2):
        step = polynomial(point) / slope(point)
        root, better = arb(point, (step * polynomial.degree()).abs_upper()), point - step
        # The residue will lose as many bits again as the root does; the second term lets more precision always help.
        attainable = min(better.rel_accuracy_bits(), precision)
        enough = max(bits + precision - attainable + 16, 3 * attainable // 4)
        if step.rel_accuracy_bits() < 4 or root.rel_accuracy_bits() >= enough:
            break
        point = better.mid()
    return root


def _guesses(polynomial: arb_poly, slope: arb_poly) -> list[arb] | None:
    """The roots to float64 accuracy, small ones included, from a bidiagonal matrix's singular values."""
    degree = polynomial.degree()
    if degree == 0:
        return []
    ladder = _ladder(polynomial, slope)
    if ladder is None:
        return None
    rates = [1 / (left * right) for left, right in pairwise(ladder)]
    scale = rates[0].mid()
    entries = np.sqrt([float(rate / scale) for rate in rates])
    if entries.min() > 1e-70 and entries.max() < 1e70:
        matrix = np.diag(entries[::2]) + np.diag(entries[1::2], 1)
        sizes = np.linalg.svd(matrix, compute_uv=False)[::-1] ** 2
        if sizes[0] > 0 and np.all(np.diff(sizes) > _LEAST_GAP * sizes[1:]):
            return [(-scale * size).mid() for size in sizes.tolist()]
    midpoints = fmpq_poly([coefficient.mid().fmpq() for coefficient in polynomial.coeffs()])
    roots = sorted((root.real.mid() for root in distinct_roots(midpoints)), reverse=True)
    return roots if len(roots) == degree else None


def distinct_roots(polynomial: fmpq_poly) -> list[acb]:
    with_multiplicities: Any = polynomial.numer().complex_roots()  # its stub omits the multiplicities
    return [root for root, _ in with_multiplicities]


def _ladder(upper: arb_poly, lower: arb_poly) -> list[arb] | None:
    """The c of upper/lower = c₁s + 1/(c₂ + 1/(c₃s + …)); all are positive unless precision ran out."""
    elements = []
    for degree in range(upper.degree(), 0, -1):
        capacity = (upper[degree].mid() / lower[degree - 1].mid()).mid()
        upper = (upper - (lower * capacity).left_shift(1)).truncate(degree)
        resistance = (lower[degree - 1].mid() / upper[degree - 1].mid()).mid()
        if not (capacity > 0 and resistance > 0):
            return None
        lower = (lower - upper * resistance).truncate(degree - 1)
        elements += [capacity, resistance]
    return elements
