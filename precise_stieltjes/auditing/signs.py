"""Stable, passive, Stieltjes: each decided exactly, in rational arithmetic.

Z is positive real if it is stable, its residues on the axis and at ∞ are positive, and Re Z(−iω) ≥ 0 for all ω. That
real part is a polynomial in x = ω² over one that is never negative, so one point between each two roots decides it.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from flint import arb, fmpq, fmpq_poly

from ..arithmetic.exact import ZERO, rounded
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import escalate, working_bits
from ..arithmetic.rational import distinct_roots
from .pole_sum import PoleSum, Term

_AT_ZERO = ("the residue at zero",)


class Activity(NamedTuple):
    """A range of frequencies in which Re Z < 0, and an exact one inside it."""

    omega: fmpq
    #: The ends are for a report, and prove nothing; None is infinity.
    low: arb
    high: arb | None
    #: Re Z/|Z| at omega, squared and with its sign.
    depth: fmpq


class Passivity(NamedTuple):
    holds: bool
    #: The deepest first.
    active: list[Activity]
    #: The terms with Re < 0 at the deepest one's frequency, the worst first; or those on the axis with a wrong residue.
    culprits: list[Term]
    #: Whether the residue at ∞, which is the constant of f where Z = s·f, is negative.
    has_a_negative_slope: bool = False


def unstable_terms(function: PoleSum) -> list[Term]:
    return [term for term in function.terms if term.pole.real > 0]


def no_relaxations(function: PoleSum) -> list[Term]:
    """The terms that keep it from being Stieltjes, but for a negative constant."""
    return [term for term in _all_terms(function) if term.pole.imag or term.pole.real > 0 or term.residue.real < 0]


def is_stieltjes(function: PoleSum) -> bool:
    return function.constant >= 0 and not no_relaxations(function)


def _all_terms(function: PoleSum) -> list[Term]:
    at_zero = [Term(Gaussian(ZERO), Gaussian(function.residue_at_zero), _AT_ZERO)] if function.residue_at_zero else []
    return [*at_zero, *function.terms]


def passivity(function: PoleSum, *, times_s: bool) -> Passivity:
    """Of Z = f, or of Z = s·f."""
    if is_stieltjes(function):  # then each term of f, and of s·f, is positive real by itself
        return Passivity(True, [], [])
    impedance = _Impedance(function, times_s)
    active = sorted(impedance.activities(), key=lambda each: each.depth)
    on_the_axis = [
        term for term, residue in impedance.terms if not term.pole.real and (residue.imag or residue.real < 0)
    ]
    has_a_negative_slope = times_s and function.constant < 0
    holds = not (active or on_the_axis or has_a_negative_slope or unstable_terms(function))
    return Passivity(
        holds, active, impedance.culprits(active[0].omega) if active else on_the_axis, has_a_negative_slope
    )


class _Impedance:
    """Z = slope·s + constant + Σ residue/(s − pole), by s·r/(s − p) = r + r·p/(s − p)."""

    def __init__(self, function: PoleSum, times_s: bool) -> None:
        self._function, self._times_s = function, times_s
        terms = _all_terms(function)
        self._constant = sum((term.residue.real for term in terms), ZERO) if times_s else function.constant
        #: Each term of f, with its residue in Z.
        self.terms = [(term, term.residue * term.pole if times_s else term.residue) for term in terms]

    def _real_part(self) -> tuple[fmpq_poly, fmpq_poly]:
        """The numerator of Re Z in x, and a polynomial whose roots are the poles on the axis."""
        numerator, denominator, on_the_axis = fmpq_poly([self._constant]), fmpq_poly([1]), fmpq_poly([1])
        for (pole, _, _), residue in self.terms:
            if pole.imag < 0:
                continue
            if pole.imag:  # with its conjugate it is (αs + β)/(s² + γs + δ)
                alpha, beta = 2 * residue.real, -2 * (residue * pole.conjugate()).real
                gamma, delta = -2 * pole.real, pole.norm()
                top = fmpq_poly([beta * delta, alpha * gamma - beta])
                bottom = fmpq_poly([delta, -1]) ** 2 + fmpq_poly([0, gamma**2])
                on_the_axis *= 1 if gamma else fmpq_poly([delta, -1])
            else:
                top, bottom = fmpq_poly([-residue.real * pole.real]), fmpq_poly([pole.real**2, 1])
            numerator, denominator = numerator * bottom + top * denominator, denominator * bottom
        return numerator, on_the_axis

    def activities(self) -> Iterator[Activity]:
        numerator, on_the_axis = self._real_part()
        if all(coefficient >= 0 for coefficient in numerator.coeffs()):
            return
        for omega, low, high in _one_between_each(numerator * on_the_axis):
            if numerator(omega**2) < 0:
                value = sum(self._parts(omega), Gaussian(ZERO))
                yield Activity(omega, low, high, -(value.real**2) / value.norm())

    def _parts(self, omega: fmpq) -> list[Gaussian]:
        """What the constant of f, and then each of its terms, adds to Z(−iω)."""
        s = Gaussian(ZERO, -omega)
        parts = [Gaussian(self._function.constant), *(term.residue / (s - term.pole) for term, _ in self.terms)]
        return [part * s for part in parts] if self._times_s else parts

    def culprits(self, omega: fmpq) -> list[Term]:
        constant, *parts = self._parts(omega)
        real_parts = {term.pole: part.real for (term, _), part in zip(self.terms, parts, strict=True)}
        # A pair is judged as one.
        shares = [
            (sum((real_parts[pole] for pole in {term.pole, term.pole.conjugate()}), ZERO), term)
            for term, _ in self.terms
        ]
        shares.append((constant.real, Term(Gaussian(ZERO), Gaussian(ZERO), ("the constant",))))
        return [term for share, term in sorted(shares, key=lambda each: each[0]) if share < 0]


def _one_between_each(polynomial: fmpq_poly) -> list[tuple[fmpq, arb, arb | None]]:
    """For each range of ω > 0 without a root x = ω²: a short decimal in it, and its ends."""
    simple = polynomial / polynomial.gcd(polynomial.derivative())  # so that all the balls of its roots are disjoint
    simple = simple if simple[0] else simple.right_shift(1)

    def attempt() -> list[tuple[fmpq, arb, arb | None]] | None:
        roots = [root.real for root in distinct_roots(simple) if root.imag.is_zero() and not root.real < 0]
        edges = sorted((root.sqrt() for root in roots), key=lambda edge: edge.mid())
        if not edges:
            return [(fmpq(1), arb(0), None)]
        inside = [_short_decimal(*pair) for pair in pairwise([edges[0] / 4, *edges, edges[-1] * 4])]
        found = [omega for omega in inside if omega is not None]
        return list(zip(found, [arb(0), *edges], [*edges, None], strict=True)) if found == inside else None

    return escalate(attempt, 64, "separate the frequencies at which the real part changes its sign")


def _short_decimal(low: arb, high: arb) -> fmpq | None:
    """Near the middle of the range; None if the balls are too wide to show that it is inside."""
    if not (low > 0 and high - low > 16 * (low.rad() + high.rad())):
        return None
    middle = (low * high).sqrt().mid()
    with working_bits(64):
        digits = 3 + max(0, int(float((high / (high - low)).mid().log()) / 2.3))
    omega = rounded(middle, digits)
    return omega if low < omega < high else None
