"""Where every Stieltjes function lies that is within tiny tolerances of some samples. It works at any precision.

For any real polynomial Q of degree M, and Ω = Π(s² + ωⱼ²) over M of the nodes,

    f(s) = Ω(s)/Q(s)² · (Σ cⱼ·f(sⱼ)/(s − sⱼ) + h(s)),      cⱼ = Q(sⱼ)²/Ω′(sⱼ),

with the sum over those nodes and their conjugates. Here h = ∫Q(−t)²/Ω(−t)·dμ/(s + t) is a Stieltjes function too, so a
spare sample confines it. With the interpolant's Q, h is small, and errors in the samples are hardly amplified.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import acb, arb

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import log_size, on_axis, widened, working_bits
from ...interpolation.continued_fraction import Step, next_step
from .lens import Box, Ends, box_round, extreme_points, intersection

_MOST_NODES = 200
#: A sample is no news once the interpolant comes within this many of its tolerances.
_NO_NEWS = 3


class Disc(NamedTuple):
    """At the frequency ω, f is within the radius of the value."""

    omega: arb
    value: acb
    radius: arb


def bits_needed(tolerance: float, count: int) -> int:
    return int(-2 * math.log2(tolerance)) + 6 * min(count, _MOST_NODES) + 96


class RoundedLens:
    """The frequencies are positive and distinct, and the discs are made at `bits`."""

    def __init__(self, discs: Sequence[Disc], bits: int) -> None:
        self._discs, self._bits = discs, bits
        with working_bits(bits):
            # Errors grow away from the spare sample, so one form spares the two ends of the band.
            by_frequency = sorted(discs, key=lambda disc: float(disc.omega))
            self._forms = [_Form(*_most_telling_first(discs, []))]
            if len(discs) > 2:
                self._forms.append(_Form(*_most_telling_first(by_frequency[1:-1], [by_frequency[0], by_frequency[-1]])))

    def box(self, omega: arb) -> Box:
        with working_bits(self._bits):
            for node, value, radius in self._discs:
                if node.overlaps(omega):  # a relative change δ of ω moves f by at most δ/(1 − δ) of its size
                    shift = abs(omega / node - 1).upper()
                    return _square(value, radius + shift / (1 - shift) * (abs(value) + radius))
            return intersection([form.box(omega) for form in self._forms])

    def ends(self) -> Ends:
        """Far from the band, more nodes amplify the errors more; so shorter fractions are tried too."""
        with working_bits(self._bits):
            found = [shorter.ends() for shorter in self._forms[0].shortened()]
        static, mass, residue, constant = zip(*found, strict=True)
        return Ends(max(static), max(mass), min(residue), min(constant))

    def is_empty(self) -> bool:
        """True only if it is proved that no Stieltjes function comes so close to the samples."""
        with working_bits(self._bits):
            return any(form.is_empty() for form in self._forms)


def _square(centre: acb, radius: arb) -> Box:
    return box_round([widened(centre, radius)])


def _most_telling_first(discs: Sequence[Disc], spared: list[Disc]) -> tuple[list[Disc], list[Step]]:
    """Each next node is where the interpolant so far misses most. One sample is always spared. Nothing is proved."""
    points = [on_axis(disc.omega).mid() for disc in discs]
    #: Of each sample still free: the numerator and the denominator of the last two convergents.
    free = {index: (acb(0), acb(-1), acb(1), acb(0)) for index in range(len(discs))}
    order: list[int] = []
    steps: list[Step] = []

    def surprise(index: int) -> float:
        top, _, bottom, _ = free[index]
        return log_size((top / bottom - discs[index].value) / discs[index].radius)

    while free and len(free) + len(spared) > 1 and len(steps) < _MOST_NODES:
        index = max(free, key=surprise)
        disc = discs[index]
        if surprise(index) < math.log(_NO_NEWS):
            break
        try:
            step = Step(
                *(x.mid() for x in next_step(steps, (disc.omega.mid(), disc.value.real.mid(), disc.value.imag.mid())))
            )
        except ZeroDivisionError:
            break
        if not all(x.is_finite() for x in step):
            break
        order.append(index)
        steps.append(step)
        del free[index]
        for other, (top, top_before, bottom, bottom_before) in free.items():
            s = points[other]
            linear, quadratic = step.slope * s + step.offset, s * s + step.omega_squared
            free[other] = (
                (linear * top - top_before).mid(),
                quadratic * top,
                (linear * bottom - bottom_before).mid(),
                quadratic * bottom,
            )
    return [discs[index] for index in (*order, *free)] + spared, steps


class _Form:
    """The formula for one Q: the denominator of these steps, whose nodes are the first of the discs."""

    def __init__(self, discs: Sequence[Disc], steps: Sequence[Step]) -> None:
        self._steps, self._nodes = steps, discs[: len(steps)]
        self._spare = discs[len(steps) :]
        squares = [disc.omega**2 for disc in self._nodes]
        self._terms = []
        for j, (omega, value, radius) in enumerate(self._nodes):
            s = on_axis(omega)
            slope = 2 * s * math.prod((square - squares[j] for k, square in enumerate(squares) if k != j), start=arb(1))
            weight = self._denominator(s) ** 2 / slope
            self._terms.append((omega, weight * value, abs(weight) * radius))

    def _denominator(self, s: acb) -> acb:
        bottom, before, square = acb(1), acb(0), s * s
        for slope, offset, node_squared, _, _ in self._steps:
            bottom, before = (slope * s + offset) * bottom - before, (square + node_squared) * bottom
        return bottom

    def _parts(self, omega: arb) -> tuple[acb, acb, arb]:
        """Ω/Q², the sum, and how far the samples' errors can move that."""
        product, total, spread = arb(1), acb(0), arb(0)
        for node, term, size in self._terms:
            below, above = node - omega, node + omega
            product *= below * above
            total += term / below - term.conjugate() / above
            spread += size / abs(below) + size / above
        return product / self._denominator(on_axis(omega)) ** 2, total * acb(0, -1), spread

    @cached_property
    def _values_of_h(self) -> list[Disc]:
        found = []
        for omega, value, radius in self._spare:
            factor, total, spread = self._parts(omega)
            found.append(Disc(omega, value / factor - total, radius / abs(factor) + spread))
        return [disc for disc in found if disc.value.is_finite() and disc.radius.is_finite()]

    @cached_property
    def _sizes_of_h(self) -> list[tuple[float, float]]:
        return [(log_size(omega), log_size(abs(value) + radius)) for omega, value, radius in self._values_of_h]

    def box(self, omega: arb) -> Box:
        factor, total, spread = self._parts(omega)
        if not self._values_of_h:
            return _square(acb(0), arb.pos_inf())
        # |h| falls with the frequency, and ω·|h| rises.
        here = log_size(omega)
        costs = [size + max(0, there - here) for there, size in self._sizes_of_h]
        node, value, radius = self._values_of_h[costs.index(min(costs))]
        size = (abs(value) + radius) * (node / omega).max(arb(1))
        boxes = [_square(factor * total, abs(factor) * (spread + size))]
        # A constant and a pole at zero, each of at most twice the radius there, make h pass through this corner.
        radius = (radius + value.rad()).upper()
        corner = value.mid() + acb(radius, radius)
        if corner.real > 0 and corner.imag > 0:
            lift = acb(1, node / omega)
            centre = widened(factor * (total - radius * lift), abs(factor) * (spread + radius * abs(lift)))
            points = extreme_points([next_step([], (node, corner.real, corner.imag))], on_axis(omega), False, factor)
            boxes.append(box_round([centre + point for point in points]))
        return intersection(boxes)

    def shortened(self) -> Iterator["_Form"]:
        """With some of the steps, and a few spare samples."""
        discs, count = [*self._nodes, *self._spare], len(self._steps)
        for kept in range(count, -1, -1 - count // 16):
            yield _Form(discs[: kept + 3], self._steps[:kept])

    def ends(self) -> Ends:
        """One value of h bounds its ends as the one-pole function through it does, or a constant and a pole at zero."""
        at_zero, total, spread = self._parts(arb(0))
        lead, before = arb(1), arb(0)
        for step in self._steps:
            lead, before = step.slope * lead - before, lead
        mass = sum((2 * (term.real - size) for _, term, size in self._terms), arb(0))
        candidates = [(arb(0), arb(0), arb.pos_inf(), arb.pos_inf())]
        for omega, value, radius in self._values_of_h:
            real, imag = (abs(part) + radius for part in (value.real, value.imag))
            square = (abs(value) - radius).lower().max(arb(0)) ** 2
            candidates.append(
                (
                    (at_zero.real * (total.real - spread + square / real)).lower(),
                    ((mass + omega * square / imag) / lead**2).lower(),
                    (at_zero.real * omega * imag).upper(),
                    (real / lead**2).upper(),
                )
            )
        static, masses, residue, constant = (
            [x for x in column if not x.is_nan()] for column in zip(*candidates, strict=True)
        )
        return Ends(max(static), max(masses), min(residue), min(constant))

    def is_empty(self) -> bool:
        """Whether the values of h break what holds for any Stieltjes function: its signs, and how it falls."""
        discs = sorted(self._values_of_h, key=lambda disc: float(disc.omega))
        least, greatest = arb.pos_inf(), arb(0)
        for omega, value, radius in discs:
            size = abs(value)
            if (
                value.real < -radius
                or value.imag < -radius
                or size - radius > least
                or omega * (size + radius) < greatest
            ):
                return True
            least, greatest = min(least, (size + radius).upper()), max(greatest, (omega * (size - radius)).lower())
        return False
