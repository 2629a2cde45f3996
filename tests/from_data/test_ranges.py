"""Each step that turns an estimate into a proof, for a function at the very edge of what the data allow."""

from itertools import product
from typing import NamedTuple

import numpy as np
import pytest
from flint import acb, arb, fmpq

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_data.allowed import WithinNoise, _extended
from precise_stieltjes.from_data.preparation import as_samples
from precise_stieltjes.from_data.ranges import constraint
from precise_stieltjes.from_data.ranges.band import Survey, bound_below
from precise_stieltjes.from_data.ranges.boxes import (
    Box,
    Disc,
    Effort,
    Row,
    Span,
    box_round,
    error_in,
    hull,
    intersection,
    relative_width,
    square,
)
from precise_stieltjes.from_data.ranges.rounded_lens import RoundedLens
from precise_stieltjes.from_data.ranges.searching import screen, search
from precise_stieltjes.from_data.ranges.searching.shortcut import Shortcut
from precise_stieltjes.from_data.reading import Reading
from precise_stieltjes.least_squares.float_samples import FloatSamples


@pytest.fixture(autouse=True)
def precision_of_the_balls():
    with working_bits(200):
        yield


class Function(NamedTuple):
    rates: list
    masses: list
    constant: float = 0

    @classmethod
    def drawn(cls, generator, *, with_ends=False):
        """With few terms, as the functions on the edge of a range have."""
        count = generator.integers(1, 4)
        rates, masses = (10 ** generator.uniform(-1.5, 1.5, (2, count))).tolist()
        ends = (generator.random(2) * (generator.random(2) < 0.7) * with_ends).tolist()
        return cls([*rates, 0], [*masses, ends[0]], ends[1])

    def __call__(self, omega):
        return self.of_s(acb(0, -arb(omega)))

    def of_s(self, s):
        terms = zip(self.rates, self.masses, strict=True)
        return sum((mass / (s + rate) for rate, mass in terms if mass), acb(self.constant))


def holds(box, value):
    return not any(
        part < span.low or part > span.high for span, part in zip(box, (value.real, value.imag), strict=True)
    )


def point(value):
    return box_round([value])


def test_the_error_in_a_box_is_attained_at_a_corner():
    box = Box(Span(arb(3), arb(4)), Span(arb(4), arb(5)))
    assert float(error_in(box, acb(6, 8))) == pytest.approx(1)
    for x, y in product((3, 4), (4, 5)):
        assert not error_in(box, acb(x, y)) < abs(acb(x, y) / acb(7 - x, 9 - y) - 1)
    assert not error_in(Box(Span(arb(-1), arb(1)), Span(arb(-1), arb(1))), acb(1)).is_finite()


def test_boxes_keep_the_radii_of_their_balls():
    first, second = square(acb(2, 2), arb(1)), square(acb(3, 3), arb(1))
    assert [round(float(edge), 6) for span in hull([first, second]) for edge in span] == [1, 4, 1, 4]
    assert [round(float(edge), 6) for span in intersection([first, second]) for edge in span] == [2, 3, 2, 3]


def on_the_rims(function, generator, count):
    """Rows whose discs have the function's values on their rims."""
    share, rows = 10 ** generator.uniform(-9, -1), []
    for omega in (10 ** generator.uniform(-1, 1, count)).tolist():
        radius = (abs(function(omega)) * share).mid()
        shift = radius * acb(fmpq(int(generator.integers(8)), 4)).exp_pi_i() * (1 - 1e-9)
        rows.append(Row(arb(omega), Disc((function(omega) + shift).mid(), radius)))
    return rows


@pytest.mark.parametrize("count", [1, 2, 3, 5])
def test_the_rounded_lens_holds_a_function_on_the_rims_of_its_discs(count):
    generator = np.random.default_rng(count)
    for trial in range(120):
        function = Function.drawn(generator, with_ends=trial % 2)
        rows = on_the_rims(function, generator, count)
        static = arb.pos_inf() if function.masses[-1] else function(0).real.upper()
        lens = RoundedLens(rows, 200, static if trial % 4 == 0 else arb.pos_inf())
        ends = lens.ends()
        assert not lens.is_empty()
        assert all(holds(lens.range(arb(omega)).box, function(omega)) for omega in (1e-3, 0.05, 0.5, 3, 20, 1e3))
        assert ends.least_static_value <= static and (function.constant or ends.least_mass <= sum(function.masses))
        assert ends.greatest_constant >= function.constant and ends.greatest_residue_at_zero >= function.masses[-1]


def with_a_slope_on_the_rim(function, row, generator):
    s = acb(0, -row.omega)
    slope = -sum(mass / (s + rate) ** 2 for rate, mass in zip(function.rates, function.masses, strict=True))
    radius = (row.value.radius / row.omega * 10 ** generator.uniform(-2, 2)).mid()
    shift = radius * acb(fmpq(int(generator.integers(8)), 4)).exp_pi_i() * (1 - 1e-9)
    return row._replace(slope=Disc((slope + shift).mid(), radius))


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_rounded_lens_holds_a_function_on_the_rims_of_its_slopes_too(count):
    generator, narrowed = np.random.default_rng(count), 0
    for trial in range(200):
        function = Function.drawn(generator, with_ends=trial % 2)
        rows = on_the_rims(function, generator, count)
        sloped = [
            with_a_slope_on_the_rim(function, row, generator) if generator.random() < 0.9 else row for row in rows
        ]
        static = arb.pos_inf() if function.masses[-1] or trial % 4 else function(0).real.upper()
        lens, plain = RoundedLens(sloped, 200, static), RoundedLens(rows, 200, static)
        beside = [row.omega * factor for row in rows for factor in (0.9, 1.02)]
        assert not lens.is_empty()
        assert all(holds(lens.range(arb(omega)).box, function(omega)) for omega in (1e-3, 0.5, 3, 1e3, *beside))
        narrowed += relative_width(lens.range(beside[0]).box) < relative_width(plain.range(beside[0]).box) / 2
    assert narrowed > 20


def test_the_static_value_bounds_h_as_its_integral_has_it():
    generator, shares = np.random.default_rng(0), []
    for _ in range(60):
        function = Function([*10 ** generator.uniform(-1, 1, 2)], [1, 1])
        rows = on_the_rims(function, generator, 2)
        form = RoundedLens(rows, 200)._formulas[0]
        (step,), node = form.plan.steps, rows[form.plan.nodes[0]]
        h = sum(step.line(arb(-rate)) ** 2 / (arb(rate) ** 2 + node.omega**2) / rate for rate in function.rates)
        shares.append(float(h / form._greatest_h(function(0).real)))
    assert 0.999 < max(shares) <= 1


@pytest.mark.parametrize("bits", [10, 24, 36, 100, 190, 196, 198])
def test_a_frequency_beside_a_node_has_a_narrow_box(bits):
    function = Function([1, 7], [1, 2])
    lens = RoundedLens([Row(arb(w), Disc(function(w).mid(), arb(1e-6))) for w in (1, 3, 9, 27)], 200)
    for node in (1, 3, 9, 27):
        omega = node * (1 + arb(2) ** -bits)
        box = lens.range(omega).box
        assert holds(box, function(omega)) and box.real.high - box.real.low < 1e-3


def test_a_frequency_that_is_a_ball_round_a_node():
    function = Function([0], [1])
    box = RoundedLens([Row(arb(1), Disc(function(1), arb(1e-9)))], 200).range(arb(1, 0.25)).box
    assert holds(box, function(0.75)) and holds(box, function(1.25))


@pytest.mark.parametrize("values", [[1, 1.01], [1j, 0.49j], [1 - 0.01j, 1], [-0.01 + 1j, 0.5j]])
def test_the_rounded_lens_is_empty_only_beyond_its_radii(values):
    def lens(radius):
        return RoundedLens([Row(arb(k), Disc(acb(value), arb(radius))) for k, value in enumerate(values, 1)], 200)

    assert not lens(0.0101).is_empty()
    assert lens(1e-4).is_empty() or not all(low <= high for low, high in lens(1e-4).range(arb(1.5)).box)


@pytest.mark.parametrize("offsets", [(0, 1, 2), (2, 1, 0)])
def test_the_rounded_lens_orders_frequencies_that_float64_cannot_tell_apart(offsets):
    function = Function([0.5, 2, 7], [1, 1, 1])
    with working_bits(600):
        frequencies = [1 + offset * arb(2) ** -70 for offset in offsets]
        rows = [Row(omega, Disc(function(omega).mid(), arb(1e-100))) for omega in frequencies]
    assert not RoundedLens(rows, 600).is_empty()


@pytest.mark.parametrize("ratio", [1e-3, 1e3])
@pytest.mark.parametrize("rate", [0, 1e-6, 1e-3, 1, 1e3, 1e6])
def test_a_box_is_carried_to_a_far_frequency(ratio, rate):
    function = Function([rate], [1])
    assert holds(_extended(point(function(1)), arb(ratio)), function(ratio))


def reach(limit, function, z):
    """z·(Rv − y) for the function's values v, as a share of what the constraint allows."""
    coefficients, bound = limit.functional(z)
    value = sum((c.conjugate() * function(node)).real for c, node in zip(coefficients, limit.nodes, strict=True))
    centre = arb(float(z @ limit.target))
    return float((value - centre) / (bound - centre))


def near_one(omega, values):
    floats = FloatSamples.of(as_samples(omega, values, None))
    return floats, float(floats.frequency_unit), float(floats.value_unit)


@pytest.mark.parametrize("rows", [3, 40, 400])
@pytest.mark.parametrize("errors", ["smooth", "rough", "those of interpolation"])
def test_a_function_that_uses_up_the_noise_is_just_allowed(rows, errors):
    omega, radius = np.linspace(1, 1.99, rows), 0.05
    noise = np.ones(rows) + (errors == "rough") * (-1.0) ** np.arange(rows)
    if errors == "those of interpolation":
        floats, unit, _ = near_one(omega, 1j / omega)
        nodes = constraint.ball(floats, np.ones(rows), radius).omega * unit
        noise = 1 / omega - np.polyval(np.polyfit(nodes, 1 / nodes, len(nodes) - 1), omega) + 1e-12
    floats, unit, size = near_one(omega, 1j / omega + 1j * radius * noise / np.linalg.norm(noise))
    limit = constraint.ball(floats, np.ones(rows), radius / size)
    residual = screen.Screen(limit).columns(np.zeros(1))[:, 0] / unit / size - limit.target
    found = reach(limit, Function([0], [1 / unit / size]), residual)
    assert found <= 1 and (found > 0.99 or errors == "those of interpolation")


def test_a_function_at_a_corner_of_the_roundings_is_just_allowed():
    omega, signs = np.array([1.0, 1.5]), np.array([1 - 2j, -3 + 1j])
    floats, unit, size = near_one(omega, 1 / (1 - 1j * omega) + 1e-3 * signs)
    tolerance = 1e-3 * (abs(signs.real) + 1j * abs(signs.imag)) / abs(floats.values * size)
    limit = constraint.box(floats, [0, 1], tolerance * (1 + 1e-9))
    assert 0.999 < reach(limit, Function([1 / unit], [1 / unit / size]), -np.r_[signs.real, signs.imag]) <= 1


def with_little_noise(function, omega):
    """Data from which the function is as far as the noise allows, on the side on which it is the larger."""
    values = np.array([complex(function(w)) for w in omega])
    radius = Reading(as_samples(omega, values, None), 1e-4).allowed.radius
    allowed = Reading(as_samples(omega, values / (1 + 0.999 * radius / len(omega) ** 0.5), None), 1e-4).allowed
    assert isinstance(allowed, WithinNoise)
    return allowed


def test_duality_is_sharp_at_both_ends(monkeypatch):
    monkeypatch.setattr(screen, "_MARGIN", 1e-6)
    one_pole = with_little_noise(Function([3], [6]), [4.0]).duality
    assert 2 * 0.999 < one_pole.least_static_value() <= 2 and 6 * 0.999 < one_pole.least_mass() <= 6
    ends = with_little_noise(Function([0], [6], 2), [4.0]).duality
    assert 6 <= ends.greatest_residue_at_zero() < 6.005 and 2 <= ends.greatest_constant() < 2.002
    assert not one_pole.is_empty() and not ends.is_empty()


def test_a_refutation_counts_only_once_balls_bear_it_out(monkeypatch):
    monkeypatch.setattr(search.Search, "refutation", lambda self: self.screen.proposal(-self.screen.positive, 1))
    assert not with_little_noise(Function([3], [6]), [1.0, 4.0]).duality.is_empty()


@pytest.mark.parametrize("greed", [0, 1e-3])
def test_a_shortcut_counts_only_once_balls_bear_it_out(monkeypatch, greed):
    honest, function = Shortcut.proposal, Function([1, 10], [1, 10])

    def greedy(shortcut, quantity):
        found = honest(shortcut, quantity)
        return found._replace(z=found.z - greed * shortcut._screen.positive)

    monkeypatch.setattr(Shortcut, "proposal", greedy)
    duality = with_little_noise(function, np.geomspace(0.3, 30, 9)).duality
    assert all(holds(duality.box(arb(omega), Effort.SHORTCUT), function(omega)) for omega in (0.5, 4))


def test_the_bound_near_zero_holds_and_is_attained():
    generator, shares = np.random.default_rng(0), []
    for _ in range(400):
        (rate, other), edge = 10 ** generator.uniform(-2, 2, 2), arb(1)
        first = Function([rate], [rate * 1e-2], 1)
        second = Function([other], [other * 10 ** generator.uniform(-3, 0)], 1)
        here, there = generator.integers(2, size=2).tolist()
        second = second._replace(constant=float(first(here).real - second(there).real) + 1)
        for f, kernel in ((first, second), (second, first)):
            bound = bound_below(point(f(0)), point(f(edge)), kernel(0).real, kernel(edge))
            error = max(float(abs(kernel(w) / f(w) - 1)) for w in (0, min(rate, 1), min(other, 1), 0.3, 0.6, 1))
            shares.append(error / float(bound))
    assert 0.99 < max(shares) <= 1


def test_a_fast_pole_shows_near_zero_in_the_imaginary_part():
    plain, fast = Function([], [], 1), Function([1000], [1000])
    for f, kernel in ((plain, fast), (fast, plain)):
        bound = bound_below(point(f(0)), point(f(1)), kernel(0).real, kernel(1))
        assert 0.99 < abs(kernel(1) / f(1) - 1) / bound < 1


@pytest.mark.parametrize("low", [0, 0.01])
@pytest.mark.parametrize("rate", [1e-7, 0.01, 0.37, 1, 30])
def test_the_survey_finds_the_error_wherever_it_is_greatest(low, rate):
    """The two differ by one term, and the boxes are points."""
    f, kernel = Function([1, rate], [1, 1e-6 * rate]), Function([1], [1])
    survey = Survey(lambda omega, _: point(f(omega)), kernel.of_s)
    bound = survey.bound(arb(0.01), arb(3), None if low else point(f(0)), lambda *_: None)
    error = max(float(abs(kernel(w) / f(w) - 1)) for w in (low, *np.geomspace(0.01, 3, 100)))
    assert error <= bound < 2 * error
