"""Where every Stieltjes function lies that is within some discs round its samples. It works at any precision.

Take M nodes sⱼ = −iωⱼ among the samples, Ω(s) = Π(s² + ωⱼ²), and any real polynomial Q of degree at most M. For one
atom, Q(s)²/(Ω(s)·(s + t)) is the sum of its poles: those at the nodes and their conjugates, and the one at −t.
Integrating that against the measure μ of f gives the *formula*

    f(s) = Ω(s)/Q(s)² · (T(s) + h(s)),      h(s) = ∫Q(−t)²/Ω(−t) · dμ(t)/(s + t).

- T, the *total*, is the sum of the poles of f·Q²/Ω at the nodes and their conjugates. It depends only on f at the
  nodes, and on f′ where a node stands in Ω twice. So the samples' discs give a disc for T.
- h is a Stieltjes function, since Ω(−t) > 0. So a *spare* sample, which gives a disc for h at one frequency, confines
  h at all the others. A constant c in f gives h the constant c·q², where q is the coefficient of sᴹ in Q.

That holds for any `Plan` of nodes and Q. With the interpolant's Q, h is small, and errors are hardly amplified.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import acb, arb

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import log_size, on_axis, widened, working_bits
from ...interpolation.continued_fraction import Node, Tail, step_at_conjugates
from .boxes import INFINITE, QUADRANT, Box, Disc, Row, box_round, intersection, square
from .lens import extreme_points
from .searching.nodes import MOST_NODES, Plan, plans_for

#: A frequency counts as a sample's own if f changes between them by less than this share of the sample's radius.
_BESIDE = 1e-3


class Range(NamedTuple):
    """The box is proved. The blur estimates how much of its half-width comes from the radii of the discs."""

    box: Box
    blur: arb


class Ends(NamedTuple):
    """Bounds on what f does at s = 0 and at infinity, as exact numbers. The mass is the limit of s·f(s)."""

    least_static_value: arb
    least_mass: arb
    greatest_residue_at_zero: arb
    greatest_constant: arb


def bits_needed(tolerance: float, count: int) -> int:
    return int(-2 * math.log2(tolerance)) + 6 * min(count, MOST_NODES) + 96


class RoundedLens:
    """What several formulas prove together, of the functions that lie in the discs of all the rows.

    The rows' frequencies are positive and distinct, and their discs are made at `bits`. `most_static` is a bound on
    f(0), if the data have one.
    """

    def __init__(self, rows: Sequence[Row], bits: int, most_static: arb = INFINITE) -> None:
        self._rows, self._bits, self._most_static = rows, bits, most_static
        self._lowest = min((row.omega for row in rows), key=float)
        with working_bits(bits):
            self._formulas = [_Formula(rows, plan) for plan in plans_for(rows)]

    def range(self, omega: arb) -> Range:
        """Holds f(−iω)."""
        with working_bits(self._bits):
            if beside := self._beside_a_row(omega):
                return beside
            ranges = [formula.range(omega) for formula in self._formulas]
            boxes, blur = [found.box for found in ranges], ranges[0].blur
            if self._most_static.is_finite() and omega < self._lowest:
                # The static value tells most here, and this box does not get all out of it.
                boxes, blur = [*boxes, self._formulas[0].box_from_zero(omega, self._most_static)], INFINITE
            return Range(intersection(boxes), blur)

    def _beside_a_row(self, omega: arb) -> Range | None:
        """A formula divides by the distance from a node, so right beside a row the row's own disc serves.

        If ω is the row's ω′ times 1 ± δ, then |t − iω| ≥ (1 − δ)·|t − iω′|. So f differs between the two by at most
        δ/(1 − δ)·∫ω′·dμ/|t − iω′|², and that integral is Im f at the row. It needs δ < 1, which a wide ball may lack.
        """
        for row in self._rows:
            shift, size = abs(omega / row.omega - 1), row.value.greatest_size
            if shift < 1 and (row.omega.overlaps(omega) or shift * size < _BESIDE * row.value.radius):
                change = shift.upper() / (1 - shift.upper()) * size
                return Range(square(row.value.centre, row.value.radius + change), row.value.radius.mid())
        return None

    def ends(self) -> Ends:
        """The tightest from several plans. The first entry holds for every f; a nan never wins against it."""
        found = [Ends(arb(0), arb(0), INFINITE, INFINITE)]
        with working_bits(self._bits):
            for plan in self._formulas[0].plan.shortened():
                found += _Formula(self._rows, plan).ends()
        return Ends(
            least_static_value=max(ends.least_static_value for ends in found),
            least_mass=max(ends.least_mass for ends in found),
            greatest_residue_at_zero=min(ends.greatest_residue_at_zero for ends in found),
            greatest_constant=min(ends.greatest_constant for ends in found),
        )

    def is_empty(self) -> bool:
        """True only if it is proved that no Stieltjes function comes so close to the samples."""
        with working_bits(self._bits):
            return any(formula.is_empty() for formula in self._formulas)


class _Formula:
    """f = factor·(T + h) for one plan, where the factor is Ω/Q².

    T is Σ simple/(s − sⱼ) + double/(s − sⱼ)², and the conjugate terms. Each coefficient is a disc, kept by its row.
    """

    def __init__(self, rows: Sequence[Row], plan: Plan) -> None:
        self._rows, self.plan, self._times_in_omega = rows, plan, Counter(plan.nodes)
        # All that the proofs need: Q is real, of degree M at most, and no row gives more than a value and a slope.
        assert not any(isinstance(number, acb) for step in plan.steps for number in step)
        assert len(plan.steps) == len(plan.nodes)
        assert all(times + (node in plan.spare) <= 2 for node, times in self._times_in_omega.items())
        series = {node: self._taylor_series(node, times) for node, times in self._times_in_omega.items()}
        self._simple = {node: terms[-1] for node, terms in series.items()}
        self._double = {node: terms[0] for node, terms in series.items() if len(terms) == 2}

    def _q(self, omega: arb, length: int = 1) -> Sequence[acb]:
        """Q at −iω, and then Q′. It obeys the recurrence of a continued fraction's tail."""
        return Tail(on_axis(omega), [acb(1), acb(0)][:length], [acb(0)] * length).after(self.plan.steps).top

    def _leading_coefficient(self) -> arb:
        """Of sᴹ in Q, where the next Q is a line times this one, less a monic quadratic times the last."""
        lead, before = arb(1), arb(0)
        for step in self.plan.steps:
            lead, before = step.slope * lead - before, lead
        return lead

    def _taylor_series(self, node: int, length: int) -> list[Disc]:
        """The first one or two coefficients of f·w at a node that stands in Ω k times, where w = (s − sⱼ)ᵏ·Q²/Ω.

        So w = Q²/rest, with rest = (s + sⱼ)ᵏ·Π(s² + ωᵢ²) over the other nodes; and (f·w)′ = w·f′ + w′·f.
        """
        row, times = self._rows[node], self._times_in_omega[node]
        s, q = on_axis(row.omega), self._q(row.omega, length)
        gaps = [self._rows[other].omega ** 2 - row.omega**2 for other in self.plan.nodes if other != node]
        rest = (2 * s) ** times * math.prod(gaps, start=arb(1))
        w = q[0] ** 2 / rest
        if length == 1:
            return [row.value.times(w)]
        assert row.slope is not None
        log_slope_of_rest = times / (2 * s) + 2 * s * sum((1 / gap for gap in gaps), arb(0))
        slope_of_w = 2 * q[0] * q[1] / rest - w * log_slope_of_rest
        return [row.value.times(w), row.slope.times(w).plus(row.value.times(slope_of_w))]

    def _factor(self, omega: arb) -> acb:
        nodes = (self._rows[node].omega for node in self.plan.nodes)
        return math.prod(((node - omega) * (node + omega) for node in nodes), start=arb(1)) / self._q(omega)[0] ** 2

    def _total(self, omega: arb, without: int | None = None) -> Disc:
        """Holds T(−iω); or T `without` the simple pole at that node.

        There s − sⱼ is i·(ωⱼ − ω), and s − conj(sⱼ) is −i·(ωⱼ + ω). Each term's radius adds to the spread.
        """
        total, spread = acb(0), arb(0)
        for node, (term, radius) in self._simple.items():
            below, above = self._rows[node].omega - omega, self._rows[node].omega + omega
            if node != without:
                total, spread = total + term / below, spread + radius / abs(below)
            total, spread = total - term.conjugate() / above, spread + radius / above
        total *= acb(0, -1)
        for node, (term, radius) in self._double.items():
            below, above = (self._rows[node].omega - omega) ** 2, (self._rows[node].omega + omega) ** 2
            total, spread = total - term / below - term.conjugate() / above, spread + radius / below + radius / above
        return Disc(total, spread)

    def _h_at(self, spare: int) -> Disc:
        """Holds h at a spare row, by the formula: h = f/factor − T.

        If the row is a node too, both terms have a pole there. What is left of f/factor without it is (f·w)′.
        """
        row = self._rows[spare]
        if spare in self._times_in_omega:
            return self._taylor_series(spare, 2)[1].minus(self._total(row.omega, without=spare))
        return row.value.times(1 / self._factor(row.omega)).minus(self._total(row.omega))

    @cached_property
    def _rows_of_h(self) -> list[Row]:
        found = [Row(self._rows[spare].omega, self._h_at(spare)) for spare in dict.fromkeys(self.plan.spare)]
        return [row for row in found if row.value.centre.is_finite() and row.value.radius.is_finite()]

    @cached_property
    def _logarithms_of_h(self) -> list[tuple[float, float]]:
        """Of each row's frequency, and of the greatest size there."""
        return [(log_size(row.omega), log_size(row.value.greatest_size)) for row in self._rows_of_h]

    def _most_confining(self, omega: arb) -> Row:
        """The row of h that seems to bound |h| best at ω. Any other would be sound too."""
        here = log_size(omega)
        sizes = [size + max(0, there - here) for there, size in self._logarithms_of_h]
        return self._rows_of_h[sizes.index(min(sizes))]

    def range(self, omega: arb) -> Range:
        """Two boxes that hold f(−iω), from one row of h at ω′, with the centre v and the radius ρ.

        1. By size. |h| never rises with ω and ω·|h| never falls, so |h(−iω)| ≤ (|v| + ρ)·max(1, ω′/ω).
        2. By the lens. The corner v + ρ·(1 + i) exceeds h(−iω′) by some a + ib, with a and b from 0 to 2ρ. So
           g = h + a + b·ω′/s is a Stieltjes function that takes the corner exactly, and lies in the lens of that one
           sample. With lift = 1 + iω′/ω, h(−iω) is within ρ·|lift| of g(−iω) − ρ·lift.
        """
        if not self._rows_of_h:
            return Range(QUADRANT, INFINITE)
        factor, total, spare = self._factor(omega), self._total(omega), self._most_confining(omega)
        growth = (spare.omega / omega).max(arb(1))
        boxes = [_box_for(factor, total, spare.value.greatest_size * growth)]

        rho = (spare.value.radius + spare.value.centre.rad()).upper()
        corner, lift = spare.value.centre.mid() + acb(rho, rho), acb(1, spare.omega / omega)
        all_but_g = total.minus(Disc(rho * lift, rho * abs(lift))).times(factor)
        if corner.real > 0 and corner.imag > 0:
            step = step_at_conjugates([], Tail.of(Node(on_axis(spare.omega), [corner])))
            lens_of_g = extreme_points([step], on_axis(omega), is_unique=False, factor=factor)
            offset = widened(all_but_g.centre, all_but_g.radius)
            boxes.append(box_round([offset + point for point in lens_of_g]))
        return Range(intersection(boxes), all_but_g.radius.mid())

    def box_from_zero(self, omega: arb, most_static: arb) -> Box:
        """Holds f(−iω), given that f(0) ≤ `most_static`."""
        return _box_for(self._factor(omega), self._total(omega), self._greatest_h(most_static))

    def _greatest_h(self, most_static: arb) -> arb:
        """|h| is nowhere greater than h(0) = f(0)/factor − T(0). At 0 all three are real, and the factor positive."""
        factor, total = self._factor(arb(0)).real, self._total(arb(0))
        return (most_static / factor - total.centre.real + total.radius).max(arb(0))

    def ends(self) -> Iterator[Ends]:
        """From each row of h, at its frequency ω.

        ===================== =================================== ==============================================
        of f                  by the formula at 0 or at ∞         with h at ω
        ===================== =================================== ==============================================
        the static value      factor(0)·(T(0) + h(0))             h(0) ≥ |h|²/Re h, by Cauchy and Schwarz
        the mass              (mass of T + mass of h)/q²          mass of h ≥ ω·|h|²/Im h, likewise
        the residue at zero   factor(0)·(residue of h)            residue of h ≤ ω·Im h, as no term lowers Im h
        the constant          (constant of h)/q²                  constant of h ≤ Re h, likewise
        ===================== =================================== ==============================================

        The mass of T is the sum of its simple coefficients and their conjugates.
        """
        factor, total, lead = self._factor(arb(0)).real, self._total(arb(0)), self._leading_coefficient()
        least_total = total.centre.real - total.radius
        least_mass_of_total = sum((2 * (term.centre.real - term.radius) for term in self._simple.values()), arb(0))
        for omega, h, _ in self._rows_of_h:
            most_real, most_imag = abs(h.centre.real) + h.radius, abs(h.centre.imag) + h.radius
            least_size = h.least_size.lower().max(arb(0))
            least_square = least_size * least_size
            yield Ends(
                least_static_value=(factor * (least_total + least_square / most_real)).lower(),
                least_mass=((least_mass_of_total + omega * least_square / most_imag) / lead**2).lower(),
                greatest_residue_at_zero=(factor * omega * most_imag).upper(),
                greatest_constant=(most_real / lead**2).upper(),
            )

    def is_empty(self) -> bool:
        """Whether the discs force on h a negative part, a rise of |h| or a fall of ω·|h|, as ω rises."""
        most_size, least_product = INFINITE, arb(0)
        for omega, h, _ in sorted(self._rows_of_h, key=lambda row: row.omega.mid()):
            is_negative = h.centre.real < -h.radius or h.centre.imag < -h.radius
            if is_negative or h.least_size > most_size or omega * h.greatest_size < least_product:
                return True
            most_size = min(most_size, h.greatest_size.upper())
            least_product = max(least_product, (omega * h.least_size).lower())
        return False


def _box_for(factor: acb, total: Disc, most_h: arb) -> Box:
    """Holds factor·(T + h), for any h up to this size."""
    return square(factor * total.centre, abs(factor) * (total.radius + most_h))
