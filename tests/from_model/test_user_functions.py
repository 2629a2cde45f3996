from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb
from hypothesis import given
from hypothesis import strategies as st
from oracles import close
from sympy import Rational, atan, besseli, besselk, log, sqrt, tanh

from precise_stieltjes import InputError, Medium, NotStieltjesError, approximate
from precise_stieltjes.arithmetic.precision import to_ball, working_bits
from precise_stieltjes.arithmetic.rewriting import for_wide_balls, with_zeros_factored_out
from precise_stieltjes.arithmetic.symbolic import enclose

S = sympy.Symbol("s")
Z = sqrt(S)
BAND = ("0.01", 100)
LONG = Rational(10**5000 + 1, 10**5000)


def greatest_error(kernel, expression, low, high):
    function = sympy.lambdify(S, expression, "mpmath")
    with mpmath.workdps(30):
        points = [-1j * mpmath.mpf(omega) for omega in np.geomspace(low, high, 150)]
        return max(abs(kernel(s) / function(s) - 1) for s in points)


@pytest.mark.parametrize(
    ("expression", "constant", "at_zero"),
    [
        (2 + 1 / sqrt(1 + S), 2, 0),
        (3 / S + 1 / sqrt(1 + S), 0, 3),
        ((2 * sqrt(1 + S) + 1) / sqrt(1 + S), 2, 0),
        (sympy.coth(Z) / Z, 0, 1),
    ],
)
def test_a_constant_and_a_pole_at_zero_are_taken_exactly(expression, constant, at_zero):
    kernel = approximate(expression, BAND, tol="1e-4")
    assert (kernel.constant, kernel.residue_at_zero) == (constant, at_zero)
    assert all(-3000 < pole < -1 for pole in kernel.poles)
    assert greatest_error(kernel, expression, 0.01, 100) <= kernel.evidence.error_bound <= 1e-4


def test_the_base_of_a_logarithm_counts():
    kernel = approximate(sympy.parse_expr("log(2,10)/sqrt(1+s)", evaluate=False), BAND, tol="1e-4")
    assert greatest_error(kernel, log(2) / log(10) / sqrt(1 + S), 0.01, 100) <= kernel.evidence.error_bound


@pytest.mark.parametrize(
    ("expression", "error", "words"),
    [
        (sympy.hyper([], [2], S), NotStieltjesError, "not a Stieltjes function"),
        (1 - 1 / (2 + S), NotStieltjesError, "f = 0.5 − "),
        (sympy.Function("g")(S), InputError, "g is not defined"),
        (1 / sympy.Function("exp")(S), InputError, "exp is not defined"),
        (sympy.mathieus(1, 1, S), InputError, "^mpmath cannot evaluate"),
        (sympy.Eq(S, 1), InputError, "give one expression"),
        (sympy.Matrix([S]), InputError, "give one expression"),
    ],
)
def test_what_cannot_be_used_is_named(expression, error, words):
    with pytest.raises(error, match=words):
        approximate(expression, BAND, 3)


def test_a_number_of_5000_digits_is_used_whole():
    kernel = approximate(LONG / (1 + S), BAND, 1)
    assert close(kernel.residues[0], 1, 30) and len(kernel.evidence.source) < 80
    assert len(repr(Medium(phi="0.5", viscosity=LONG, fluid_density=1))) < 200


def test_float64_that_cancels_or_overflows_outside_the_band_is_no_evidence():
    kernel = approximate(lambda s: (1 - np.tanh(np.sqrt(s)) / np.sqrt(s)) / s, BAND, tol="1e-4")
    assert greatest_error(kernel, (1 - tanh(Z) / Z) / S, 0.01, 100) < 1e-4
    with np.errstate(all="ignore"):
        kernel = approximate(lambda s: np.sinh(np.sqrt(s)) / np.cosh(np.sqrt(s)) / np.sqrt(s), (1, 1e5), tol="1e-2")
    assert greatest_error(kernel, tanh(Z) / Z, 1, 1e5) < 1e-2
    with pytest.raises(NotStieltjesError):
        approximate(lambda s: 1 / (1 + complex(s) + complex(s) ** 2), BAND, 4)


def test_two_poles_in_float64_come_back():
    kernel = approximate(lambda s: 1 / (1 + complex(s)) + 2 / (10 + complex(s)), BAND, tol=1e-3)
    assert close([*kernel.poles, *kernel.residues], [-1, -10, 1, 2], 10)


def test_a_ratio_of_bessel_functions_gets_a_bound():
    expression = besselk(0, Z) / (Z * besselk(1, Z))
    kernel = approximate(expression, (10, 1e4), 6)
    assert not kernel.evidence.warnings
    assert (
        0.9 * kernel.evidence.error_bound < greatest_error(kernel, expression, 10, 1e4) <= kernel.evidence.error_bound
    )


@pytest.mark.parametrize(
    "expression",
    [1 / (1 + S ** Rational(7, 10)), 3 + 5 / (1 + (S / 7) ** 0.8) ** 0.6, tanh(Z) / Z, log(1 + S) / S, atan(Z) / Z],
    ids=["Cole–Cole", "Havriliak–Negami", "tanh", "log", "atan"],
)
def test_a_band_from_zero_gets_a_bound(expression):
    kernel = approximate(expression, (0, 100), tol="1e-3")
    assert greatest_error(kernel, expression, 1e-15, 100) <= kernel.evidence.error_bound <= 1e-3


def holds(ball, expression, point):
    with working_bits(300):
        return ball.overlaps(to_ball(sympy.lambdify(S, expression, "mpmath")(point)))


@given(
    st.sampled_from([(besselk, 0), (besselk, 1), (besselk, Rational(-1, 3)), (besselk, 5), (besseli, 0), (besseli, 3)]),
    st.floats(-4, 4),
    st.floats(-1.1, 1.1),
    st.floats(0.001, 0.25),
    st.tuples(st.sampled_from([-1, 0, 1]), st.sampled_from([-1, 1])),
)
def test_a_scaled_bessel_function_holds_its_values_at_the_corners_of_a_ball(kind, size, angle, share, corner):
    middle, radius = np.exp(complex(size, angle)), share * np.exp(size)
    # Without the exponential, whose own width would hide a fault.
    expression = kind[0](kind[1], S) * (sympy.exp(S) * Z if kind[0] is besselk else sympy.exp(-S))
    with working_bits(64):
        ball = enclose(for_wide_balls(expression, S), {S: acb(arb(middle.real, radius), arb(middle.imag, radius))})
    assert ball.is_finite()
    assert holds(ball, expression, mpmath.mpc(middle) + mpmath.mpc(*corner) * radius)


@given(
    st.sampled_from([tanh(Z) / Z, log(1 + 3 * S) / S, atan(Z) / Z, besseli(1, Z) / Z, 1 / (1 + S ** Rational(1, 3))]),
    st.integers(2, 30),
    st.integers(1, 100),
)
def test_a_ball_round_zero_holds_the_values_beside_it(expression, power, percent):
    with working_bits(200):
        ball = enclose(with_zeros_factored_out(expression, S), {S: acb(0, arb(0).union(-(arb(10) ** -power)))})
    omega = Fraction(percent, 100 * 10**power)
    assert ball.rad() < 30 * 10 ** (-power / 3)
    assert holds(ball, expression, -1j * mpmath.mpf(omega.numerator) / omega.denominator)


ROOT = sympy.sqrt(S)


@pytest.mark.parametrize(
    "expression, band",
    [
        (sympy.besseli(0, 2 * ROOT) / (ROOT * sympy.besseli(1, 2 * ROOT)), (2, 30)),
        (sympy.tanh(ROOT) / (ROOT - sympy.tanh(ROOT)), (2, 30)),
        ((ROOT * sympy.besseli(1, ROOT) / sympy.besseli(2, ROOT) - 4) / S, (2, 30)),
        ((ROOT * sympy.besseli(1, ROOT) / sympy.besseli(2, ROOT) - 4) / S, (1e-5, 1e-4)),
        (1 / (3 - 2 * sympy.besseli(1, ROOT) / (ROOT * sympy.besseli(0, ROOT))) - sympy.Rational(1, 3), (1e-5, 1e-4)),
    ],
)
def test_a_formula_that_cancels_gets_a_true_bound(expression, band):
    kernel, function = approximate(expression, band, 2), sympy.lambdify(S, expression, "mpmath")
    points = [mpmath.mpc(0, -omega) for omega in np.geomspace(*band, 40)]
    error = max(abs(kernel(s) / function(s) - 1) for s in points)
    assert error <= kernel.evidence.error_bound < 1.2 * error + 1e-34


def test_sympy_is_not_waited_for():
    """Its limit at infinity of this never returns."""
    ratio = sympy.besseli(1, ROOT) / (ROOT * sympy.besseli(0, ROOT))
    assert close(approximate(1 / (2 - 2 * ratio), (1, 100), 3).constant, "0.5", 30)
    assert approximate(1 / (sympy.pi - 2 * ratio), (1, 100), 3).evidence.max_relative_error < 0.1


def test_tikhonov_says_when_gamma_has_moved_a_pole():
    moved, plain = (approximate(1 / (S + 3), (1, 100), 1, method="tikhonov", gamma=gamma) for gamma in (None, 0))
    assert "has moved a pole from -3 to" in moved.evidence.warnings[0] and "gamma=0" in moved.evidence.warnings[0]
    assert close(plain.poles[0], -3, 12) and not plain.evidence.warnings
