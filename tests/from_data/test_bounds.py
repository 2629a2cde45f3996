from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import (
    IS_THOROUGH,
    decades,
    exact_value,
    inside,
    jkd_p,
    measures,
    media,
    node_sets,
    real,
    with_noise,
)
from scipy.optimize import linprog, minimize
from scipy.stats import chi2

from precise_stieltjes import InputError, Medium, bounds, estimate_parameters, read_samples
from precise_stieltjes.arithmetic.positivity import Terms, is_never_negative
from precise_stieltjes.arithmetic.precision import to_ball, working_bits
from precise_stieltjes.from_data.ranges.searching.ascent import Ascent

UNIT_FLUID = Medium(phi=1, viscosity=1, fluid_density=1)


@pytest.mark.quick
@given(measures(most=8), node_sets(most=5), decades(-4, 6))
def test_a_measure_lies_inside_its_exact_bounds(measure, omega, at):
    static = sum(r / t for t, r in measure.items())
    values, truth = [exact_value(measure, w) for w in omega], mpmath.mpmathify(exact_value(measure, at).n(110))
    for found in (bounds(omega, values, at=[at]), bounds([0, *omega], [static, *values], at=[at])):
        assert found.rigorous and inside(found.boxes[0], truth, 1e-40)


@given(media, node_sets(most=4), decades(-4, 6))
def test_jkd_lies_inside_its_exact_bounds_in_either_convention(constants, omega, at):
    for sign in (-1, 1):
        with mpmath.workdps(400):
            values = [jkd_p(sign * 1j * real(w), *constants) for w in omega]
        assert inside(bounds(omega, values, at=[at]).boxes[0], jkd_p(sign * 1j * real(at), *constants), 1e-40)


@pytest.mark.parametrize("omega", [[1], [1, 4], [0, 1, 4]])
@pytest.mark.parametrize("at", [0.3, 2, 11])
def test_the_lens_is_as_sharp_as_a_linear_programme(omega, at):
    values = np.array([complex(jkd_p(-1j * w, 1, 1)) for w in omega])
    rates = np.concatenate([np.geomspace(1e-6, 1e-2, 100), np.geomspace(1e-2, 1e2, 3000), np.geomspace(1e2, 1e6, 100)])
    *known, wanted = (np.hypot(rates, 0 if 0 in omega else 1) / (rates - 1j * w) for w in (*omega, at))
    if 0 in omega:
        known, wanted = np.array(known) * (1 + 1 / rates) ** 0.5, wanted * (1 + 1 / rates) ** 0.5
    equations = np.vstack([np.real(known), np.imag(known)]), np.concatenate([values.real, values.imag])
    exact, rounded = (bounds(omega, values, at=[at], exact=is_exact).boxes[0] for is_exact in (True, False))
    for part in ("real", "imag"):
        low, high = (sign * linprog(sign * getattr(wanted, part), None, None, *equations).fun for sign in (1, -1))
        # For rounded values a search in float64 has a share, and how near it comes varies with the machine.
        for box, slack in ((exact, 0.01), (rounded, 0.1)):
            margins = np.array([low - float(getattr(box, part)[0]), float(getattr(box, part)[1]) - high]) / (high - low)
            assert np.all((margins > -1e-4) & (margins < slack))


def test_the_noisy_range_is_that_of_a_general_optimiser():
    omega, sigma = np.geomspace(0.1, 10, 6), 0.02
    values = with_noise(1 / np.sqrt(1 - 1j * omega), sigma, 0)
    rates = np.geomspace(1e-3, 1e3, 70)
    columns = np.hypot(rates, 1) / (rates - 1j * omega[:, None]) / values[:, None]
    wanted = (np.hypot(rates, 1) / (rates - 2j)).real
    constraint = {
        "type": "ineq",
        "fun": lambda x: 1 - np.sum(np.abs(columns @ x - 1) ** 2) / (sigma**2 / 2 * chi2.ppf(0.95, 12)),
    }
    extremes = [
        sign
        * minimize(
            lambda x, c=sign * wanted: (c @ x, c),
            np.full(70, 0.01),
            jac=True,
            bounds=[(0, None)] * 70,
            constraints=constraint,
            options={"maxiter": 999, "ftol": 1e-10},
        ).fun
        for sign in (1, -1)
    ]
    found = bounds(omega, values, at=[2], noise=sigma)
    assert found.rigorous and np.allclose(
        np.array(found.boxes[0].real, float), extremes, atol=0.03 * np.ptp(extremes), rtol=0
    )


def floats_of(measure, omega):
    return np.array([complex(sum(float(r) / (float(t) - 1j * w) for t, r in measure.items())) for w in omega])


def just_within(truth, sigma, seed):
    """Data from which the truth is nearly as far as the noise allows."""
    errors = with_noise(np.ones(len(truth)), 1, seed) - 1
    errors *= 0.999 * sigma * np.sqrt(chi2.ppf(0.95, 2 * len(truth)) / 2) / np.linalg.norm(errors)
    return truth / (1 + errors)


bands = st.builds(
    lambda low, width, rows: np.geomspace(float(low), float(low) * 10**width, rows),
    decades(-2, 3),
    st.sampled_from([0.05, 1, 4]),
    st.integers(3, 16),
)


@settings(max_examples=1000 if IS_THOROUGH else 20)
@given(measures(), bands, st.integers(2, 12), decades(-4, 6), st.integers(0, 99))
def test_a_truth_within_the_noise_is_inside_every_bound(measure, omega, power, at, seed):
    sigma = 3 * 10.0**-power
    data, options = just_within(floats_of(measure, omega), sigma, seed), {"noise": sigma * 1.001}
    found, medium = (
        bounds(omega, data, at=[at], **options),
        estimate_parameters(omega, data, medium=UNIT_FLUID, **options),
    )
    assert found.within_noise and inside(found.boxes[0], mpmath.mpmathify(exact_value(measure, at).n(60)))
    assert medium.k0_lower_bound <= sum(r / t for t, r in measure.items())
    assert medium.alpha_inf_upper_bound >= 1 / sum(measure.values())


@given(measures(), bands, st.integers(3, 24), decades(-4, 6), st.sampled_from(["parts", "polar", "reciprocal"]))
def test_a_truth_within_the_rounding_is_inside_every_bound(tmp_path_factory, measure, omega, digits, at, form):
    truth = [mpmath.mpmathify(exact_value(measure, Fraction(w)).n(60)) for w in omega]
    cells = {
        "parts": lambda f: (f.real, f.imag),
        "polar": lambda f: (abs(f), mpmath.degrees(mpmath.arg(f))),
        "reciprocal": lambda f: ((1 / f).real, (1 / f).imag),
    }
    rows = [
        ",".join(f"{Decimal(str(mpmath.mpf(x))):.{digits - 1}e}" for x in (w, *cells[form](f)))
        for w, f in zip(omega, truth, strict=True)
    ]
    path = tmp_path_factory.mktemp("rounded") / "k.csv"
    path.write_text("\n".join(["omega (rad/s),Mag,Phase (deg)" if form == "polar" else "omega (rad/s),Re,Im", *rows]))
    samples = read_samples(path, reciprocal=form == "reciprocal", convention="physics")
    found = bounds(samples, at=[at])
    assert found.noise is None and "half a unit of the last digits" in found.notes[-1]
    assert inside(found.boxes[0], mpmath.mpmathify(exact_value(measure, at).n(60)), 1e-40)


@pytest.mark.quick
@settings(max_examples=settings().max_examples // 3)
@given(measures(), bands, st.sampled_from([1e-2, 1e-4]), st.floats(-0.5, 1.5), st.integers(0, 99))
def test_a_linear_programme_finds_no_allowed_measure_outside(measure, omega, sigma, place, seed):
    """Its box about the data is the largest in the ball that the noise allows, with room for its own tolerance."""
    data, at = with_noise(floats_of(measure, omega), sigma / 10, seed), omega[0] * (omega[-1] / omega[0]) ** place
    rates = np.concatenate([np.geomspace(omega[0] / 1e4, omega[-1] * 1e4, 200), np.array(list(measure), float)])
    columns = 1 / (rates - 1j * np.append(omega, at)[:, None])
    columns /= np.abs(columns[:-1] / data[:, None]).max(axis=0)
    rows = np.vstack([part(columns[:-1] / data[:, None]) for part in (np.real, np.imag)])
    centre, half = np.repeat([1, 0], len(omega)), 0.98 * sigma * np.sqrt(chi2.ppf(0.95, len(rows)) / 2 / len(rows))
    box = bounds(omega, data, at=[at], noise=sigma).boxes[0]
    for direction in (1, -1, 1j, -1j):
        cost = -(columns[-1] * np.conj(direction)).real
        found = linprog(
            cost / np.abs(cost).max(), np.vstack([rows, -rows]), np.concatenate([half + centre, half - centre])
        )
        assert not found.success or inside(box, mpmath.mpc(columns[-1] @ np.maximum(found.x, 0)))


@pytest.mark.parametrize("spoil", [lambda z: 0 * z, lambda z: z * (1 + 1e-3 * np.sin(np.arange(len(z)))), lambda z: -z])
def test_a_search_that_goes_wrong_only_widens_a_bound(monkeypatch, spoil):
    omega = np.geomspace(1, 1e3, 9)
    data, honest = with_noise(1 / np.sqrt(1 - 1j * omega), 1e-3, 0), Ascent.run
    sharp = bounds(omega, data, at=[20], noise=1e-3).boxes[0]
    monkeypatch.setattr(Ascent, "run", lambda *a: (found := honest(*a))._replace(z=spoil(found.z)))
    wide = bounds(omega, data, at=[20], noise=1e-3).boxes[0]
    for (low, high), (least, most) in ((wide.real, sharp.real), (wide.imag, sharp.imag)):
        slack = 0.02 * (most - least)
        assert low < least + slack and high > most - slack


@given(st.lists(decades(-2, 2), min_size=1, max_size=3, unique=True), st.sampled_from([1e-3, 1e-9]))
def test_positivity_tells_a_dip_however_narrow(roots, depth):
    """g = (Π(t − root)² ± depth·Π(t + root)²)/Π(t² + ω²), whose partial fractions sympy gives exactly."""
    t, omegas = sympy.Symbol("t"), [sympy.Rational(3) ** (k - 1) for k in range(len(roots) + 1)]
    for sign in (1, -1):
        top = sympy.prod((t - root) ** 2 for root in roots) + sign * sympy.Rational(depth) * sympy.prod(
            (t + root) ** 2 for root in roots
        )
        top *= 1 + t
        residues = [
            sympy.expand_complex(
                (top / (t + sympy.I * w) / sympy.prod(t**2 + v**2 for v in omegas if v != w)).subs(t, sympy.I * w)
            )
            for w in omegas
        ]
        with working_bits(200):
            terms = Terms([to_ball(w).real for w in omegas], 60)
            assert is_never_negative([(terms, [to_ball(2 * residue).conjugate() for residue in residues])]) == (
                sign > 0
            )


@pytest.mark.parametrize("omega", [np.geomspace(1, 1e3, 2000), np.repeat([0, 1, 1.01, 30, 31.0], 40)])
def test_many_rows_are_compressed_without_losing_the_truth_or_their_worth(omega):
    truth = 1 / np.sqrt(1 - 1j * omega)
    data = just_within(truth, 1e-3, 0)
    many, few = (bounds(omega[::step], data[::step], at=[30.5], noise=1.001e-3).boxes[0] for step in (1, 20))
    assert inside(many, 1 / mpmath.sqrt(1 - 30.5j)) and many.real[1] - many.real[0] < few.real[1] - few.real[0]


def test_no_floor_on_the_noise():
    omega = [Fraction(k, 4) for k in range(1, 40)]
    found = bounds(omega, [jkd_p(-1j * real(w), 1, 1) for w in omega], at=["3.1"], noise="1e-30")
    (box,) = found.boxes
    assert found.noise == pytest.approx(1e-30) and inside(box, jkd_p(-1j * mpmath.mpf("3.1"), 1, 1))
    assert box.real[1] - box.real[0] < 1e-26


def test_the_accuracy_that_is_assumed(tmp_path):
    def width(*data, **options):
        found = bounds(*data, at=[2], **options)
        return float(found.boxes[0].real[1] - found.boxes[0].real[0]), found.notes[-1]

    (tmp_path / "k.csv").write_text("omega (rad/s),Re,Im\n2.00000000,110,70.0\n")
    from_a_file, note = width(read_samples(tmp_path / "k.csv"))
    assert from_a_file == pytest.approx(1, rel=0.02) and "half a unit" in note
    assert width(read_samples(tmp_path / "k.csv"), exact=True)[0] < 1e-25 > width([2], ["110+70j"])[0]
    of_floats, note = width([2], [110 + 70j])
    assert 2e-14 * 130 < of_floats < 4e-14 * 131 and "floats" in note
    assert "an estimate from the residuals" in width([1, 2, 3], [0.5 + 0.5j, 0.21 + 0.4j, 0.1 + 0.31j])[1]
    with pytest.raises(InputError, match="both exact and noisy"):
        width([2], [1 + 1j], exact=True, noise=0.1)


def test_where_the_data_bound_nothing_it_is_said():
    omega, values = [1, 2], [0.5 + 0.5j, 0.2 + 0.4j]
    assert "bound next to nothing" in bounds(omega, values, at=[3], noise=0.9).warnings[-1]
    found = estimate_parameters(omega, values, medium=UNIT_FLUID, noise=0.9)
    assert found.alpha_inf_upper_bound == np.inf and "bound nothing" in found.warnings[-1]


@pytest.mark.parametrize("seed", range(6))
def test_a_loss_below_the_noise_leaves_both_conventions_open(seed):
    omega = np.geomspace(1e-3, 2e-3, 5)
    found = bounds(omega, with_noise(1 / (1 - 1j * omega), 0.01, seed), at=[0.1], noise=0.02)
    assert inside(found.boxes[0], 1 / (1 - 0.1j)) and inside(found.boxes[0], 1 / (1 + 0.1j))
    assert "allow for both" in found.warnings[-1]


@pytest.mark.quick
@pytest.mark.parametrize("at", ["1e-400", "1e-12", "1e13", "1e400"])
def test_any_distance_from_the_data(at):
    omega = np.geomspace(1, 10, 5)
    box = bounds(omega, 2 + 1 / (1 - 1j * omega), at=[at], noise=1e-3).boxes[0]
    assert inside(box, 2 + 1 / (1 - 1j * mpmath.mpf(at))) and box.real[1] < mpmath.inf
