"""Where every Stieltjes function lies that is within some discs round its samples. It works at any precision.

For any real polynomial Q of degree M, and Ω = Π(s² + ωⱼ²) over M of the nodes,

    f(s) = Ω(s)/Q(s)² · (Σ cⱼ·f(sⱼ)/(s − sⱼ) + h(s)),      cⱼ = Q(sⱼ)²/Ω′(sⱼ),

with the sum over those nodes and their conjugates. Here h = ∫Q(−t)²/Ω(−t)·dμ/(s + t) is a Stieltjes function too, so a
spare sample confines it. With the interpolant's Q, h is small, and errors in the samples are hardly amplified.
A node whose slope f′ is known may stand in Ω twice.
docs/methods.md derives each step, under "The rounded lens".
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from flint import acb, arb

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import log_size, on_axis, widened, working_bits
from ...interpolation.continued_fraction import Node, Step, Tail, step_at_conjugates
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


#: A value; or that value and then df/ds there, which stands for the slope alone.
Condition: TypeAlias = tuple[Disc, ...]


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

    def __init__(
        self, discs: Sequence[Disc], bits: int, most_static: arb = INFINITE, slopes: Sequence[Disc | None] = ()
    ) -> None:
        """`most_static` is a bound on f(0), if the data have one. `slopes` hold df/ds, for each disc in turn."""
        self._discs, self._bits, self._most_static = discs, bits, most_static
        rows: list[Condition] = [(disc, slope) if slope else (disc,) for disc, slope in zip_longest(discs, slopes)]
        with working_bits(bits):
            # Errors grow away from the spare sample, so one form spares the two ends of the band.
            by_frequency = sorted(rows, key=lambda row: float(row[0].omega))
            self._lowest = by_frequency[0][0].omega
            self._forms = [_most_telling_form(rows, [])]
            if len(rows) > 2:
                inner, ends = by_frequency[1:-1], [by_frequency[0], by_frequency[-1]]
                # Where an end has a slope, that is what is spared.
                self._forms.append(_most_telling_form(inner + [end[:1] for end in ends if end[1:]], ends))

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


def _rounded(tail: Tail) -> Tail:
    return Tail(tail.point, [x.mid() for x in tail.top], [x.mid() for x in tail.bottom])


def _denominator_near(omega: arb, length: int) -> Tail:
    """After some steps, its top is their Q."""
    return Tail(on_axis(omega), [acb(1), acb(0)][:length], [acb(0)] * length)


def _most_telling_form(rows: Sequence[Condition], spared: list[Condition]) -> "_Form":
    """Each next condition is where the interpolant so far misses most. One is always spared. Any choice is sound."""
    tails = {
        index: _rounded(Tail.of(Node(on_axis(row[0].omega).mid(), [disc.value for disc in row])))
        for index, row in enumerate(rows)
    }
    denominators = [_denominator_near(row[0].omega.mid(), 1) for row in rows]
    used: list[Condition] = []
    steps: list[Step] = []

    def next_of(index: int) -> Condition:
        return rows[index][: len(rows[index]) - len(tails[index].top) + 1]

    def surprise(index: int) -> float:
        return log_size(tails[index].top[0] / denominators[index].top[0] / next_of(index)[-1].radius)

    while tails and sum(len(tail.top) for tail in tails.values()) + len(spared) > 1 and len(steps) < _MOST_NODES:
        index = max(tails, key=surprise)
        step = _step_through(steps, tails[index]) if surprise(index) >= math.log(_NO_NEWS) else None
        if step is None:
            break
        used.append(next_of(index))
        steps.append(step)
        tails = {i: _rounded(tail.past(step, int(i == index))) for i, tail in tails.items()}
        tails = {i: tail for i, tail in tails.items() if tail.top}
        denominators = [_rounded(denominator.after([step])) for denominator in denominators]
    return _Form([*used, *map(next_of, tails), *spared], steps)


def _step_through(steps: Sequence[Step], tail: Tail) -> Step | None:
    """In exact numbers, so that Q is one polynomial. None if the fraction cannot go on."""
    try:
        numbers = step_at_conjugates(steps, tail)[:6]
    except ZeroDivisionError:
        return None
    return Step(*(x.mid() for x in numbers)) if all(x.is_finite() for x in numbers) else None


class _Parts(NamedTuple):
    """f = factor·(total + h), where the samples' errors move the total by at most the spread."""

    factor: acb
    total: acb
    spread: arb


class _Form:
    """The formula for one Q: the denominator of these steps, which meet the first of the conditions."""

    def __init__(self, conditions: Sequence[Condition], steps: Sequence[Step]) -> None:
        self._steps, self._used, self._spare = steps, conditions[: len(steps)], conditions[len(steps) :]
        # A slope comes after its value, and so takes that value's place.
        weighted = list(map(self._weighted, {id(condition[0]): condition for condition in self._used}.values()))
        #: Where the coefficients of 1/(s − sⱼ) lie, cⱼ·f(sⱼ) at a simple node; and those of 1/(s − sⱼ)².
        self._terms = [series[-1] for series in weighted]
        self._double_terms = [series[0] for series in weighted if len(series) == 2]

    def _weighted(self, condition: Condition) -> list[Disc]:
        """The first Taylor coefficients of f·Q²/Ω at a node, with its own factors s − sⱼ left out of Ω."""
        omega, value, radius = condition[0]
        s, gaps = on_axis(omega), [used[0].omega ** 2 - omega**2 for used in self._used if used[0] is not condition[0]]
        order = len(self._used) - len(gaps)
        rest = (2 * s) ** order * math.prod(gaps, start=arb(1))
        q = _denominator_near(omega, len(condition)).after(self._steps).top
        weight = q[0] ** 2 / rest
        series = [Disc(omega, weight * value, abs(weight) * radius)]
        for slope in condition[1:]:
            rise = 2 * q[0] * q[1] / rest - weight * (order / (2 * s) + 2 * s * sum((1 / gap for gap in gaps), arb(0)))
            series.append(
                Disc(omega, weight * slope.value + rise * value, abs(weight) * slope.radius + abs(rise) * radius)
            )
        return series

    def _leading_coefficient(self) -> arb:
        lead, before = arb(1), arb(0)
        for step in self._steps:
            lead, before = step.slope * lead - before, lead
        return lead

    def _parts(self, omega: arb) -> _Parts:
        product = math.prod(((used[0].omega - omega) * (used[0].omega + omega) for used in self._used), start=arb(1))
        return _Parts(product / _denominator_near(omega, 1).after(self._steps).top[0] ** 2, *self._total(omega))

    def _total(self, omega: arb, *, at_its_node: bool = False) -> tuple[acb, arb]:
        """With its spread. At a simple node, the pole there is left out."""
        total, spread = acb(0), arb(0)
        for node, term, radius in self._terms:
            below, above = node - omega, node + omega
            if not (at_its_node and node is omega):
                total, spread = total + term / below, spread + radius / abs(below)
            total, spread = total - term.conjugate() / above, spread + radius / above
        total *= acb(0, -1)
        for node, term, radius in self._double_terms:
            below, above = (node - omega) ** 2, (node + omega) ** 2
            total, spread = total - term / below - term.conjugate() / above, spread + radius / below + radius / above
        return total, spread

    @cached_property
    def _values_of_h(self) -> list[Disc]:
        found = []
        for condition in self._spare:
            omega, value, radius = condition[0]
            if len(condition) == 1:
                factor, total, spread = self._parts(omega)
                found.append(Disc(omega, value / factor - total, radius / abs(factor) + spread))
            elif any(used[0] is condition[0] for used in self._used):
                (_, value, radius), (total, spread) = self._weighted(condition)[1], self._total(omega, at_its_node=True)
                found.append(Disc(omega, value - total, radius + spread))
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
            step = step_at_conjugates([], Tail.of(Node(on_axis(node), [corner])))
            points = extreme_points([step], on_axis(omega), False, factor)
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
        conditions, count = [*self._used, *self._spare], len(self._steps)
        for kept in range(count, -1, -1 - count // 16):
            yield _Form(conditions[: kept + 3], self._steps[:kept])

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
