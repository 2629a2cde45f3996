"""Where every Stieltjes function lies that is within some discs round its samples. It works at any precision.

For any real polynomial Q of degree M, and Ω = Π(s² + ωⱼ²) over M of the nodes,

    f(s) = Ω(s)/Q(s)² · (Σ cⱼ·f(sⱼ)/(s − sⱼ) + h(s)),      cⱼ = Q(sⱼ)²/Ω′(sⱼ),

with the sum over those nodes and their conjugates. Here h = ∫Q(−t)²/Ω(−t)·dμ/(s + t) is a Stieltjes function too, so a
spare sample confines it. With the interpolant's Q, h is small, and errors in the samples are hardly amplified.
docs/methods.md derives each step, under "The rounded lens".
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from flint import acb, arb

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import log_size, on_axis, widened, working_bits
from ...interpolation.continued_fraction import Step, next_step
from .boxes import INFINITE, QUADRANT, Box, box_round, intersection, square
from .lens import extreme_points

_MOST_NODES = 200
#: A sample is no news once the interpolant comes within this many of its tolerances.
_NO_NEWS = 3
#: A frequency counts as a sample's own if f changes between them by less than this share of the sample's radius.
_BESIDE = 1e-3


class Disc(NamedTuple):
    """At the frequency ω, a function is within the radius of the value."""

    omega: arb
    value: acb
    radius: arb


class Range(NamedTuple):
    box: Box
    #: How much of the box's half-width comes from the radii of the discs.
    blur: arb


class Ends(NamedTuple):
    """Bounds on what f does at s = 0 and at infinity, as exact numbers. The defaults hold for every f."""

    least_static_value: arb = arb(0)
    #: Of the limit of s·f(s).
    least_mass: arb = arb(0)
    greatest_residue_at_zero: arb = INFINITE
    greatest_constant: arb = INFINITE


def _tightest(candidates: Iterable[Ends]) -> Ends:
    """A nan loses every comparison, and so drops out."""
    found = [Ends(), *candidates]
    return Ends(
        least_static_value=max(ends.least_static_value for ends in found),
        least_mass=max(ends.least_mass for ends in found),
        greatest_residue_at_zero=min(ends.greatest_residue_at_zero for ends in found),
        greatest_constant=min(ends.greatest_constant for ends in found),
    )


def bits_needed(tolerance: float, count: int) -> int:
    return int(-2 * math.log2(tolerance)) + 6 * min(count, _MOST_NODES) + 96


class RoundedLens:
    """The frequencies are positive and distinct, and the discs are made at `bits`."""

    def __init__(self, discs: Sequence[Disc], bits: int, most_static: arb = INFINITE) -> None:
        """`most_static` is a bound on f(0), if the data have one."""
        self._discs, self._bits, self._most_static = discs, bits, most_static
        with working_bits(bits):
            # Errors grow away from the spare sample, so one form spares the two ends of the band.
            by_frequency = sorted(discs, key=lambda disc: float(disc.omega))
            self._lowest = by_frequency[0].omega
            self._forms = [_most_telling_form(discs, [])]
            if len(discs) > 2:
                self._forms.append(_most_telling_form(by_frequency[1:-1], [by_frequency[0], by_frequency[-1]]))

    def range(self, omega: arb) -> Range:
        with working_bits(self._bits):
            for node, value, radius in self._discs:
                # The formula divides by the distance from a node, so it cannot serve right beside one.
                if node.overlaps(omega) or abs(omega / node - 1) * (abs(value) + radius) < _BESIDE * radius:
                    # A relative change δ of ω moves f by at most δ/(1 − δ) of its size.
                    shift = abs(omega / node - 1).upper()
                    return Range(square(value, radius + shift / (1 - shift) * (abs(value) + radius)), radius.mid())
            ranges = [form.range(omega) for form in self._forms]
            boxes, blur = [found.box for found in ranges], ranges[0].blur
            if self._most_static.is_finite() and omega < self._lowest:
                # The static value tells most here, and this box does not get all out of it.
                boxes, blur = [*boxes, self._forms[0].box_from_zero(omega, self._most_static)], INFINITE
            return Range(intersection(boxes), blur)

    def ends(self) -> Ends:
        """Far from the band, more nodes amplify the errors more; so shorter fractions are tried too."""
        with working_bits(self._bits):
            return _tightest(ends for shorter in self._forms[0].shortened() for ends in shorter.ends())

    def is_empty(self) -> bool:
        """True only if it is proved that no Stieltjes function comes so close to the samples."""
        with working_bits(self._bits):
            return any(form.is_empty() for form in self._forms)


class _Convergent(NamedTuple):
    """The value of a continued fraction at one point, with what the next step needs of the one before."""

    top: acb = acb(0)
    top_before: acb = acb(-1)
    bottom: acb = acb(1)
    bottom_before: acb = acb(0)

    def after(self, step: Step, s: acb) -> "_Convergent":
        linear, quadratic = step.slope * s + step.offset, s * s + step.omega_squared
        top, bottom = linear * self.top - self.top_before, linear * self.bottom - self.bottom_before
        return _Convergent(top.mid(), quadratic * self.top, bottom.mid(), quadratic * self.bottom)


def _most_telling_form(discs: Sequence[Disc], spared: list[Disc]) -> "_Form":
    """Each next node is where the interpolant so far misses most. One sample is always spared. Any choice is sound."""
    points = [on_axis(disc.omega).mid() for disc in discs]
    free = dict.fromkeys(range(len(discs)), _Convergent())
    nodes: list[Disc] = []
    steps: list[Step] = []

    def surprise(index: int) -> float:
        return log_size((free[index].top / free[index].bottom - discs[index].value) / discs[index].radius)

    while free and len(free) + len(spared) > 1 and len(steps) < _MOST_NODES:
        index = max(free, key=surprise)
        step = _step_through(steps, discs[index]) if surprise(index) >= math.log(_NO_NEWS) else None
        if step is None:
            break
        nodes.append(discs[index])
        steps.append(step)
        free = {other: convergent.after(step, points[other]) for other, convergent in free.items() if other != index}
    return _Form([*nodes, *(discs[index] for index in free), *spared], steps)


def _step_through(steps: Sequence[Step], disc: Disc) -> Step | None:
    """In exact numbers, so that Q is one polynomial. None if the fraction cannot go on."""
    try:
        step = next_step(steps, (disc.omega.mid(), disc.value.real.mid(), disc.value.imag.mid()))
    except ZeroDivisionError:
        return None
    return Step(*(x.mid() for x in step)) if all(x.is_finite() for x in step) else None


class _Parts(NamedTuple):
    """f = factor·(total + h), where the samples' errors move the total by at most the spread."""

    factor: acb
    total: acb
    spread: arb


class _Form:
    """The formula for one Q: the denominator of these steps, whose nodes are the first of the discs."""

    def __init__(self, discs: Sequence[Disc], steps: Sequence[Step]) -> None:
        self._steps, self._nodes, self._spare = steps, discs[: len(steps)], discs[len(steps) :]
        squares = [disc.omega**2 for disc in self._nodes]
        #: Where each cⱼ·f(sⱼ) lies.
        self._terms: list[Disc] = []
        for j, (omega, value, radius) in enumerate(self._nodes):
            s = on_axis(omega)
            slope = 2 * s * math.prod((other - squares[j] for k, other in enumerate(squares) if k != j), start=arb(1))
            weight = self._denominator(s) ** 2 / slope
            self._terms.append(Disc(omega, weight * value, abs(weight) * radius))

    def _denominator(self, s: acb) -> acb:
        bottom, before, s_squared = acb(1), acb(0), s * s
        for step in self._steps:
            bottom, before = (step.slope * s + step.offset) * bottom - before, (s_squared + step.omega_squared) * bottom
        return bottom

    def _leading_coefficient(self) -> arb:
        lead, before = arb(1), arb(0)
        for step in self._steps:
            lead, before = step.slope * lead - before, lead
        return lead

    def _parts(self, omega: arb) -> _Parts:
        product, total, spread = arb(1), acb(0), arb(0)
        for node, term, radius in self._terms:
            below, above = node - omega, node + omega
            product *= below * above
            total += term / below - term.conjugate() / above
            spread += radius / abs(below) + radius / above
        return _Parts(product / self._denominator(on_axis(omega)) ** 2, total * acb(0, -1), spread)

    @cached_property
    def _values_of_h(self) -> list[Disc]:
        found = []
        for omega, value, radius in self._spare:
            factor, total, spread = self._parts(omega)
            found.append(Disc(omega, value / factor - total, radius / abs(factor) + spread))
        return [disc for disc in found if disc.value.is_finite() and disc.radius.is_finite()]

    @cached_property
    def _logarithms_of_h(self) -> list[tuple[float, float]]:
        """Of the frequency, and of the greatest size there."""
        return [(log_size(omega), log_size(abs(value) + radius)) for omega, value, radius in self._values_of_h]

    def _most_confining(self, omega: arb) -> Disc:
        here = log_size(omega)
        sizes = [size + max(0, there - here) for there, size in self._logarithms_of_h]
        return self._values_of_h[sizes.index(min(sizes))]

    def range(self, omega: arb) -> Range:
        if not self._values_of_h:
            return Range(QUADRANT, INFINITE)
        (factor, total, spread), (node, value, radius) = self._parts(omega), self._most_confining(omega)
        # |h| falls with the frequency, and ω·|h| rises.
        growth = (node / omega).max(arb(1))
        boxes = [square(factor * total, abs(factor) * (spread + (abs(value) + radius) * growth))]
        # A constant and a pole at zero, each of at most twice the radius there, make h pass through this corner.
        radius = (radius + value.rad()).upper()
        corner, lift = value.mid() + acb(radius, radius), acb(1, node / omega)
        blur = abs(factor) * (spread + radius * abs(lift))
        if corner.real > 0 and corner.imag > 0:
            centre = widened(factor * (total - radius * lift), blur)
            points = extreme_points([next_step([], (node, corner.real, corner.imag))], on_axis(omega), False, factor)
            boxes.append(box_round([centre + point for point in points]))
        return Range(intersection(boxes), blur.mid())

    def box_from_zero(self, omega: arb, most_static: arb) -> Box:
        factor, total, spread = self._parts(omega)
        return square(factor * total, abs(factor) * (spread + self._greatest_h(most_static)))

    def _greatest_h(self, most_static: arb) -> arb:
        """|h| is nowhere greater than at 0."""
        at_zero = self._parts(arb(0))
        return (most_static / at_zero.factor.real - at_zero.total.real + at_zero.spread).max(arb(0))

    def shortened(self) -> Iterator["_Form"]:
        """With some of the steps, and a few spare samples."""
        discs, count = [*self._nodes, *self._spare], len(self._steps)
        for kept in range(count, -1, -1 - count // 16):
            yield _Form(discs[: kept + 3], self._steps[:kept])

    def ends(self) -> Iterator[Ends]:
        """One value of h bounds its ends as the one-pole function through it does, or a constant and a pole at zero."""
        at_zero, lead = self._parts(arb(0)), self._leading_coefficient()
        least_total = at_zero.total.real - at_zero.spread
        least_mass_of_total = sum((2 * (term.value.real - term.radius) for term in self._terms), arb(0))
        for omega, value, radius in self._values_of_h:
            most_real, most_imag = abs(value.real) + radius, abs(value.imag) + radius
            least_size = (abs(value) - radius).lower().max(arb(0))
            least_square = least_size * least_size
            yield Ends(
                least_static_value=(at_zero.factor.real * (least_total + least_square / most_real)).lower(),
                least_mass=((least_mass_of_total + omega * least_square / most_imag) / lead**2).lower(),
                greatest_residue_at_zero=(at_zero.factor.real * omega * most_imag).upper(),
                greatest_constant=(most_real / lead**2).upper(),
            )

    def is_empty(self) -> bool:
        """Whether the values of h break what holds for any Stieltjes function: its signs, and how it falls."""
        most_size, least_product = INFINITE, arb(0)
        for omega, value, radius in sorted(self._values_of_h, key=lambda disc: float(disc.omega)):
            low, high = abs(value) - radius, abs(value) + radius
            if value.real < -radius or value.imag < -radius or low > most_size or omega * high < least_product:
                return True
            most_size, least_product = min(most_size, high.upper()), max(least_product, (omega * low).lower())
        return False
