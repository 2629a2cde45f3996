"""Each step that turns an estimate into a proof, on an input for which it has nothing to spare."""

import math
from itertools import pairwise

import mpmath
import numpy as np
import pytest
from flint import acb, arb, arb_mat, arb_poly, fmpq

from precise_stieltjes.arithmetic import positivity, rational
from precise_stieltjes.arithmetic.exact import decimal_mpf
from precise_stieltjes.arithmetic.interval_bound import Piece, Sampling, bound_on_rectangle, pieces, stieltjes_majorant
from precise_stieltjes.arithmetic.positivity import Terms, is_never_negative
from precise_stieltjes.arithmetic.precision import accurate, widened, working_bits

pytestmark = pytest.mark.quick


@pytest.fixture(autouse=True)
def precision_of_the_balls():
    with working_bits(200):
        yield


def dip(place, depth, order=50, **options):
    """Whether ((t − place)² − depth·place²)/(t² + 1) is shown never to be negative."""
    place = arb(place)
    coefficient = acb(-2 * place, place**2 * (1 - arb(depth)) - 1)
    return is_never_negative([(Terms([arb(1)], order), [coefficient])], 1, **options)


@pytest.mark.parametrize("place", 2 ** np.arange(-6.3, 7, 0.5))
def test_a_dip_is_seen_wherever_it_lies_and_however_short_the_series(place):
    assert dip(place, -1e-9)
    assert not any(dip(place, 1e-9, order) for order in (2, 3, 4, 5, 6, 8, 50))
    assert dip(place, 1e-9, up_to_one=True) == (place > 1)


@pytest.mark.parametrize("order", [2, 5])
def test_the_tail_of_a_static_term_is_attained(order):
    """Chebyshev's series of 1/t on [1, 2] has a real ratio, and its terms all agree in sign at t = 1."""
    series, tails = Terms([arb(0)], order).series(positivity._Piece(0))
    at_one = sum(series[k, 0] * (-1) ** k for k in range(order))
    assert float(tails[0, 0] / (1 - at_one)) == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("omega", [0.01, 0.7, 3, 500])
@pytest.mark.parametrize("end", ["", "near", "far"])
def test_a_series_is_within_its_tail_of_its_term(omega, end):
    order = positivity.order_for(1e-9)
    series, tails = Terms([arb(omega)], order).series(positivity._Piece({"": 0, "near": -8, "far": 10}[end], end))
    x = np.linspace(-0.999, 1, 41)
    t = {"": 1.5 + x / 2, "near": (1 + x) / 2**9, "far": 2**11 / (1 + x)}[end]
    term = (t if end == "far" else 1) / (t - 1j * omega)
    total = np.array([complex(*(float(arb_poly(part)(at)) for part in series.transpose().tolist())) for at in x])
    assert np.all(np.abs(total - term) <= float(tails[0, 0]) + 1e-15 * np.abs(term))
    assert float(tails[0, 0]) < 3e-9 * np.abs(term).max()


@pytest.mark.parametrize("degree", [0, 1, 2, 7])
def test_bernsteins_weights_give_the_polynomial_on_the_whole_and_on_each_half(degree):
    coefficients, y = np.cos(np.arange(degree + 1) + 1.0), np.linspace(0, 1, 9)
    basis = np.array([math.comb(degree, i) * y**i * (1 - y) ** (degree - i) for i in range(degree + 1)])
    to_weights, (left, right) = positivity._bernstein(degree, 200)
    whole = to_weights * arb_mat([[c] for c in coefficients])
    for weights, x in ((whole, 2 * y - 1), (left * whole, y - 1), (right * whole, y)):
        assert np.array(weights.entries(), float) @ basis == pytest.approx(np.polyval(coefficients[::-1], x), abs=1e-13)


def test_a_static_term_decides_the_sign_near_zero():
    terms = Terms([arb(0), arb(1)], 40)
    assert is_never_negative([(terms, [acb(1e-9), acb(1, 1)])])
    assert not is_never_negative([(terms, [acb(-1e-9), acb(1, 1)])])


@pytest.mark.parametrize(
    "touching",
    [[0.25, -1, 1], [0.25, 1, 1], [1, 1], [1, 0, 0, 1], [1, 0, -1], [1, 0, 0, 0, -1], [2, 3, 1], [1, 1.25, 0.25]],
)
def test_a_polynomial_that_touches_zero(touching):
    """The least value on [−1, 1] of each is 0."""
    polynomial = arb_poly(touching)
    assert positivity._is_positive(polynomial + 1e-20) and not positivity._is_positive(polynomial - 1e-20)
    assert not positivity._is_positive(polynomial + arb(1e-20, 2e-20))


@pytest.mark.parametrize("limit", ["_MOST_PARTS", "_MOST_HALVINGS"])
def test_running_out_of_work_proves_nothing(monkeypatch, limit):
    monkeypatch.setattr(positivity, limit, 1)
    assert not positivity._is_positive((arb_poly([-0.3, 1]) ** 2) * arb_poly([2, 0, 0, 1]) - 1e-9)


@pytest.mark.parametrize("degree", [1, 2, 3, 8])
def test_the_radius_round_a_root_is_attained_by_a_multiple_root(degree):
    """Newton's step toward it is just 1/degree of the way."""
    polynomial = arb_poly([1, 1]) ** degree
    with working_bits(2000):
        ball = rational._refine(polynomial, polynomial.derivative(), arb(-2), 30)
        assert ball.contains(-1) and ball.rad() <= 1.001 * abs(ball.mid() + 1) + 1e-100


def test_two_guesses_at_one_root_are_not_two_roots(monkeypatch):
    polynomial = arb_poly([2, 4, 1])  # −2 ± √2
    monkeypatch.setattr(rational, "_guesses", lambda *_: [arb(-0.55), arb(-0.6)])
    assert rational._negative_roots(polynomial, polynomial.derivative(), 40) is None
    monkeypatch.setattr(rational, "_guesses", lambda *_: [arb(-0.6), arb(-0.55)])
    assert rational._negative_roots(polynomial, polynomial.derivative(), 40) is None


@pytest.mark.parametrize("field", range(4))
def test_every_coefficient_must_have_its_sign_and_its_digits(field):
    def is_proved(ball):
        parts = [arb(1)] * 4
        parts[field] = ball
        return rational.Expansion([-parts[0]], [parts[1]], parts[2], parts[3]).is_positive_to(10)

    assert is_proved(arb(1, 1e-20)) and not is_proved(arb(1, 1e-10)) and not is_proved(arb(-1))


@pytest.mark.parametrize("oversampling", [2, 4, 5])
def test_the_secant_is_attained_by_a_chebyshev_polynomial(oversampling):
    """Its greatest size, 1, lies just between the points."""
    sampling = Sampling(Piece(arb(0), arb(1)), arb(1), arb(1e-25), arb(1e-30), oversampling)
    degree = len(sampling.angles) // oversampling
    bound = sampling.bound(abs(arb.cos_pi_fmpq(degree * angle)) for angle in sampling.angles)
    assert 1 <= bound < 1 + 1e-9


def test_the_truncation_is_that_of_bernsteins_theorem():
    """An ellipse with the half-axes 5/4 and 3/4 has ρ = 2. The tail 2B·Σ ρ⁻ᵏ counts once more through the secant."""
    sampling = Sampling(Piece(arb(7), arb(4)), arb(3), arb(10), arb(1e-3), 2)
    tail = 2 * 10 * mpmath.nsum(lambda k: 2**-k, [len(sampling.angles) // 2 + 1, mpmath.inf])
    assert tail < 1e-3 and float(sampling.bound([arb(0)])) == pytest.approx(float(tail) * (1 + 2**0.5), rel=1e-12)


def test_the_pieces_leave_no_gap():
    with working_bits(20):
        found = list(pieces(arb(-1) / 3, arb(71) / 7))
    edges = [(piece.centre - piece.half, piece.centre + piece.half) for piece in found]
    assert edges[0][0] <= arb(-1) / 3 and edges[-1][1] >= arb(71) / 7
    assert all(before[1] >= after[0] for before, after in pairwise(edges))


@pytest.mark.parametrize(("half", "height"), [(3, 0.01), (0.01, 1.3), (0.01, 1.55)])
@pytest.mark.parametrize("ratio", [lambda s: s, lambda s: 1 / s, lambda s: s / (1 + s) ** 2])
def test_the_majorant_holds_for_the_most_unlike_pairs(half, height, ratio):
    """A constant over a pole at zero, the reverse, and 1/(1 + s) over 1 + 1/s."""
    angles = np.linspace(0, 2 * np.pi, 400)
    u = np.hypot(half, height) * np.cos(angles) + 1j * height * np.sin(angles)
    majorant = stieltjes_majorant(Piece(arb(0), arb(half)), arb(height), arb(ratio(1)))
    assert np.abs(ratio(-1j * np.exp(u)) - 1).max() < majorant


@pytest.mark.parametrize("corner", [2 + 1j, 2 - 1j, -2 + 1j, -2 - 1j])
def test_the_boxes_cover_a_rectangle_to_its_corners(corner):
    def size_on(box):
        return arb("nan") if box.rad() > 0.3 else arb(int(box.contains(acb(corner))))

    assert bound_on_rectangle(size_on, arb(0), arb(2), arb(1)) == 1
    assert bound_on_rectangle(lambda box: abs(1 / (box - acb(corner))), arb(0), arb(2), arb(1)) is None


def test_a_widened_ball_holds_the_whole_disc():
    assert all(widened(acb(3, 4), arb(1, 0.5)).contains(acb(3, 4) + 1.5 * acb(1j) ** k) for k in range(4))


def test_digits_lost_to_cancellation_are_won_back():
    for power in range(20, 60, 3):
        ball = accurate(lambda power=power: (1 + arb(1) / 3 / 10**power) - 1, 30, "subtract")
        assert ball.rad() < 1e-30 * ball.mid()


def test_a_bound_is_rounded_outwards():
    for edge in (arb(fmpq(3, 2), 1e-30).upper(), arb(fmpq(-3, 2), 1e-30).lower()):
        assert arb(decimal_mpf(edge, 5, "down")) < edge < arb(decimal_mpf(edge, 5, "up"))
