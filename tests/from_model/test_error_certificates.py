"""The bounds on a kernel's error, from above and from below, where they have nothing to spare."""

import numpy as np
import pytest
import sympy
from flint import acb, arb, arb_mat
from oracles import BONE, K0, NU, PHI, bone_k

from precise_stieltjes import JKD, Kernel, error_bound
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_model.approximation import response_of
from precise_stieltjes.from_model.band_error import Survey, band_error
from precise_stieltjes.from_model.minimax import cap_bound, pencil
from precise_stieltjes.from_model.minimax.grid import Grid
from precise_stieltjes.samples import Band

S = sympy.Symbol("s")


def greatest(error, low, high):
    omega = np.geomspace(low or 1e-14, high, 4000)
    return np.abs(error(-1j * omega)).max()


@pytest.mark.parametrize("band", [(0, 100), (1e-3, 100)])
@pytest.mark.parametrize("rate", [1e-9, 1e-3, 0.77, 100, 1e4])
def test_the_bound_is_just_above_an_error_at_either_end_or_inside(band, rate):
    model, kernel = Kernel([-1, -rate], [1, 1e-3 * rate], 1), Kernel([-1], [1], 1)
    error = greatest(lambda s: kernel(s) / model(s) - 1, *band)
    found = band_error(response_of(model, Band.of(band), None), kernel, Band.of(band), tight=True)
    assert error <= found.bound < 1.01 * error and found.peak < (1 + 1e-4) * error


def test_an_error_in_the_constant_or_the_pole_at_zero_counts():
    model = 2 + 3 / S + 1 / sympy.sqrt(1 + S)
    for constant, residue in (("2.02", 3), (2, "3.03")):
        kernel = Kernel([-2], [2], constant, residue)
        for relative_to, known in (("value", 2), ("loss", 0)):
            error = greatest(
                lambda s, k=kernel, c=known: (k(s) - 2 - 3 / s - (1 + s) ** -0.5) / (c + 3 / s + (1 + s) ** -0.5),
                0.01,
                1e4,
            )
            assert error <= error_bound(kernel, model, (0.01, 1e4), relative_to=relative_to) < 1.07 * error


def test_an_error_in_the_pole_at_zero_alone_counts():
    bound = error_bound(Kernel([-1], [1], 2, "3.03"), Kernel([-1], [1], 2, 3), (1e-6, 1))
    assert 0.00999 < bound < 0.0107


def test_the_ball_round_zero_has_its_share_in_the_bound(monkeypatch):
    monkeypatch.setattr(Survey, "_bound_on", lambda *_: arb(0))
    assert 0.01 <= error_bound(Kernel([-1, -5], ["1.02", 5]), Kernel([-1, -5], [1, 5]), (0, 1)) < 0.0103


def test_a_resonance_between_the_samples_is_not_bounded_away():
    """Its pole lies 1e-9 from the axis, where the error is 1/2."""
    model = 1 / (1 + S) + sympy.Rational(1, 10**9) * S / (S**2 + S / 10**9 * 2 + 7)
    bound = error_bound(Kernel([-1], [1]), model, (1, 10))
    assert bound is None or bound > 0.5


@pytest.mark.parametrize(("level", "proved"), [(0.5, 0.5), (0.5001, 0.4996), (0.55, 0.495), (10, 0)])
def test_a_lower_bound_is_proved_only_below_the_least_eigenvalue(level, proved):
    """With the weights 4 and 1, the pencil's forms are [[5, 3], [3, 5]] and 8·I, so d² is at most 2/8."""
    with working_bits(100):
        misfits, denominators = arb_mat([[1, 1], [0, 0], [1, -1], [0, 0]]), arb_mat([[1, 0], [0, 1], [2, 0], [0, 2]])
        found = pencil._proved(misfits, denominators, np.array([4.0, 1.0]), level)
    assert found < 0.5 and float(found) == pytest.approx(proved, abs=1e-4)


def test_a_matrix_that_may_be_singular_is_not_called_definite():
    with working_bits(100):
        assert pencil._cholesky([[arb(1), arb(1)], [arb(1), arb(1 + 1e-9, 1e-8)]], in_balls=True) is None
        assert pencil._cholesky([[arb(1), arb(1, 1e-8)], [arb(1, 1e-8), arb(1 + 1e-9)]], in_balls=True) is None


def grid_of(model, band, quantity=None):
    band = Band.of(band)
    return Grid(response_of(model, band, quantity), band, [], 300)


def test_the_best_constant_errs_by_just_the_lower_bound():
    """|c(1 + s) − 1| is greatest at ω = 2, and least there for c = 1/5: it is 2/√5."""
    solution = pencil.best_rational(grid_of(Kernel([-1], [1]), (1, 2)), [], 20, has_constant=True)
    assert 0.995 * 2 / 5**0.5 < solution.lower <= 2 / 5**0.5


def test_the_grid_lies_inside_the_band():
    omega = grid_of(JKD.from_constants(1, 1), ("0.1", "0.7")).omega
    with working_bits(1000):
        assert omega[0] >= arb(1) / 10 and omega[-1] <= arb(7) / 10 and omega == sorted(omega)


@pytest.fixture(scope="module")
def certificate():
    """For 3 + 1/(s + 4) at ω = 1 alone, with no rate above 1."""
    grid = grid_of(3 + 1 / (S + 4), (1, 2))
    with working_bits(300):
        return cap_bound._Certificate(arb(1), grid, np.eye(len(grid.omega))[0], np.array([1.0]))


@pytest.mark.parametrize(
    ("y", "is_feasible"),
    [(-1 - 1j, True), (-1 + 1e-6j, False), (1e-6 - 1j, False), (-1e-6 - 1j, True), (1 - 1.01j, False)],
)
def test_the_cap_bounds_numbers_must_oppose_the_constant_and_every_rate_under_the_cap(certificate, y, is_feasible):
    with working_bits(300):
        assert certificate._is_feasible([acb(y)]) == is_feasible


def test_the_cap_bound_counts_the_known_constant_and_the_size_of_the_value(certificate):
    value = 3 + 1 / (4 - 1j)
    with working_bits(300):
        assert float(certificate._value([acb(-2 * value)])) == pytest.approx(-1)


def test_a_function_that_the_cap_allows_has_no_bound_above_zero():
    grid = grid_of(Kernel(["-0.37"], [1]), (1, 2))
    weights = np.full(len(grid.omega), 1 / len(grid.omega))
    assert cap_bound.least_error_under(arb(1), grid, weights, np.array([1.0])) == 0


@pytest.mark.parametrize("quantity", [None, "tortuosity"])
def test_a_plain_kernel_is_compared_with_the_quantity_named(quantity):
    s = -1j * np.geomspace(0.1, 3, 30)
    truth = float(PHI * NU) / (s * bone_k(1j * s)) if quantity else bone_k(1j * s)
    kernel = Kernel(residue_at_zero=PHI * NU / K0, constant=100) if quantity else Kernel([-10], [10 * K0])
    error = np.abs(kernel(s) / truth - 1).max()
    assert error <= error_bound(kernel, BONE, (0.1, 3), quantity=quantity) < 1.07 * error
