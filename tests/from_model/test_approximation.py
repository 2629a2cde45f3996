import cmath
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import ALPHA, BONE, K0, NU, PHI, bone_k, close, decades, jkd_p, media, real, value_of

from precise_stieltjes import JKD, InputError, Kernel, NotStieltjesError, Pride, Slit, Tube, approximate, error_bound

S = sympy.Symbol("s")


def random_frequencies(low, high, count=10_000):
    generator = np.random.default_rng(0)
    spread = np.exp(generator.uniform(np.log(low or high * 1e-9), np.log(high), count // 2))
    return np.concatenate([spread, generator.uniform(low, high, count // 2)])


@pytest.mark.parametrize(
    ("band", "count", "equal", "log", "levelled"),
    [
        ((1, 51), 10, 1.9e-8, 1.8e-7, 4.1e-10),
        ((40, 4e3), 10, 4.9e-3, 2.8e-5, 4.7e-6),
        ((4e3, 1.8e5), 10, 1.0e-3, 6.0e-6, 1.0e-6),
        ((7.5e5, 4e6), 10, 5.2e-8, 2.0e-9, 2.6e-10),
        ((1, 4e6), 10, 0.70, 1.5e-2, 5.6e-3),
        ((1, 4e6), 20, 0.56, 2.7e-4, 9.9e-6),
        ((1, 4e6), 30, 0.47, 7.3e-6, 1.7e-8),
    ],
)
def test_reference_errors_and_their_bounds(band, count, equal, log, levelled):
    omega = random_frequencies(*band)
    for spacing, expected in (("equal", equal), ("log", log), ("optimal", levelled)):
        kernel = approximate(BONE, band, count, spacing=spacing)
        sampled = np.abs(kernel(-1j * omega) / bone_k(omega) - 1).max()
        assert abs(kernel.evidence.max_relative_error / expected - 1) < 0.05
        assert sampled <= kernel.evidence.error_bound <= 2 * sampled


@pytest.mark.parametrize("ratio", ["1e-3", 1, "1e6"])
@pytest.mark.parametrize("band", [(1, 1.1), (1e-6, 1e6), (1, 1e12), (0, 1e4)])
def test_the_peaks_become_level(ratio, band):
    count = 3 if band[1] < 2 else 8
    kernel = approximate(JKD.from_constants(ratio, 1), band, count)
    document, edges = (
        kernel.to_dict(),
        [mpmath.mpf(band[0] or 1e-9), *kernel.evidence.nodes, mpmath.mpf(band[1])],
    )
    peaks = []
    for a, b in zip(edges, edges[1:], strict=False):  # noqa: RUF007
        points = [-1j * a * (b / a) ** (k / 60) for k in range(61)]
        peaks.append(max(abs(value_of(document, s) / jkd_p(s, Fraction(ratio), 1) - 1) for s in points))
    assert max(peaks) < 1.1 * min(peaks) and all("fastest_pole" in warning for warning in kernel.evidence.warnings)


@given(
    media,
    decades(-2, 3),
    decades(0, 5),
    st.integers(1, 7),
    st.sampled_from(["equal", "modified", "log", "optimal"]),
    st.sampled_from([1, 30]),
)
def test_the_bound_holds_for_the_coefficients_as_written(constants, low, width, count, spacing, digits):
    high = low * (1 + width / 10)
    document = approximate(JKD.from_constants(*constants), (low, high), count, spacing=spacing, digits=digits).to_dict()
    points = [-1j * real(low) * real(high / low) ** (mpmath.mpf(k) / 150) for k in range(151)]
    assert max(abs(value_of(document, s) / jkd_p(s, *constants) - 1) for s in points) <= mpmath.mpf(
        document["error_bound"]
    )


@pytest.mark.parametrize(
    "model", [BONE, Tube(BONE.medium, "1e-3"), Slit(BONE.medium, "1e-3"), Pride(BONE.medium, 3)], ids=lambda m: m.name
)
@pytest.mark.parametrize("quantity", ["permeability", "tortuosity", "density"])
def test_every_model_and_quantity_on_a_band_from_zero_in_hz(model, quantity):
    kernel = approximate(model, (0, 10**4), 6, quantity=quantity, unit="Hz")
    function, factor = (
        (model.K, 1) if quantity == "permeability" else (model.T, 1060 / PHI if quantity == "density" else 1)
    )
    omega = np.geomspace(1e-4, 2e4 * np.pi * (1 - 1e-12), 400)
    sampled = np.abs(kernel(-1j * omega) / np.array([complex(function(w)) for w in omega]) / float(factor) - 1).max()
    assert sampled <= kernel.evidence.error_bound <= 1.2 * sampled


def test_a_tortuosity_has_exact_limits():
    kernel = approximate(BONE, (1, 51), 3, quantity="tortuosity")
    assert close([kernel.constant, kernel.residue_at_zero], [ALPHA, PHI * NU / K0], 34)


@pytest.mark.parametrize("spacing", ["optimal", "log"])
@pytest.mark.parametrize("count", [1, 2, 7])
def test_matching_the_limits(spacing, count):
    kernel = approximate(BONE, (10, 1000), count, spacing=spacing, match_limits=True)
    assert len(kernel.poles) == count and len(kernel.evidence.nodes) == count - 1
    assert close([kernel(0), sum(kernel.residues)], [K0, PHI * NU / ALPHA], 33)


@pytest.mark.quick
@pytest.mark.parametrize(
    ("tolerance", "spacing"), [("0.9", "optimal"), ("1e-6", "optimal"), ("1e-4", "modified"), ("1e-40", "log")]
)
def test_a_tolerance_gives_the_fewest_poles(tolerance, spacing):
    band = (40, 4000) if float(tolerance) > 1e-9 else (1, 2)
    kernel = approximate(BONE, band, tol=tolerance, spacing=spacing)
    assert kernel.evidence.error_bound <= mpmath.mpf(tolerance) and kernel.evidence.target_reached
    count = len(kernel.poles)
    assert count == 1 or approximate(
        BONE, band, count - 1, spacing=spacing, digits=50
    ).evidence.error_bound > mpmath.mpf(tolerance)


def test_the_modified_nodes():
    assert approximate(BONE, (40, 4000), 4, spacing="modified").evidence.nodes == (40, 238, 2020, 4000)


def test_the_bound_of_any_kernel():
    # The greatest of |(s + 2)/(s + 1) − 1| on the band is at its bottom.
    bound = error_bound(Kernel([-1], [1]), 1 / (S + 2), (1, 100))
    assert 2**-0.5 <= bound <= 1.1 * 2**-0.5


@pytest.mark.quick
@pytest.mark.parametrize(
    ("function", "is_bounded", "is_float"),
    [
        (1 / sympy.sqrt(1 + S), True, False),
        (lambda s: 1 / mpmath.sqrt(1 + s), False, False),
        (lambda s: 1 / cmath.sqrt(1 + s), False, True),
        (lambda s: (1 + 0 * s) / np.exp(np.log(1 + s) / 2), False, True),
    ],
)
def test_a_users_own_function(function, is_bounded, is_float):
    kernel = approximate(function, (0, 100), 6)
    omega = random_frequencies(0, 100)
    sampled = np.abs(kernel(-1j * omega) * np.sqrt(1 - 1j * omega) - 1).max()
    assert abs(kernel.evidence.max_relative_error / sampled - 1) < 0.01
    assert (kernel.evidence.error_bound is not None) == kernel.evidence.certified == is_bounded
    assert not is_bounded or sampled <= kernel.evidence.error_bound
    assert any("float64" in warning for warning in kernel.evidence.warnings) == is_float


def test_a_function_with_a_precision_of_its_own_is_not_mistaken_for_a_non_stieltjes_one():
    kernel = approximate(lambda s: BONE.K(1j * s, 20), (40, 4000), 10)
    assert abs(kernel.evidence.max_relative_error / 4.7e-6 - 1) < 0.05 and "about" in kernel.evidence.warnings[0]


def test_a_kernel_can_be_reduced():
    large = approximate(BONE, (1, 10**6), 25, quantity="tortuosity")
    small, omega = approximate(large, (40, 4000), 4), random_frequencies(40, 4000)
    assert small.quantity == "tortuosity" and (small.constant, len(small.poles)) == (large.constant, 4)
    assert 0.9 < np.abs(small(-1j * omega) / large(-1j * omega) - 1).max() / small.evidence.error_bound <= 1


@pytest.mark.parametrize(
    "function", [Kernel([-1, -3], [1, 2]), 1 / (S + 1) + 2 / (S + 3), lambda s: 1 / (s + 1) + 2 / (s + 3)]
)
def test_a_rational_function_is_its_own_kernel(function):
    kernel = approximate(function, (1, 10), 5)
    assert close(kernel.poles + kernel.residues, [-1, -3, 1, 2], 30)


@pytest.mark.quick
@pytest.mark.parametrize(
    "function",
    [
        sympy.exp(-S),
        1 / (S**2 + S + 1),
        S / (1 + S),
        1 / (S + 1) - sympy.Rational(1, 10**9) / (S + 5),
        lambda s: (1 + s) ** -1.01,
        lambda s: cmath.exp(-s),
    ],
)
def test_what_is_not_stieltjes_is_refused_with_evidence(function):
    with pytest.raises(NotStieltjesError, match=r"not a Stieltjes function: at ω = .* f = "):
        approximate(function, (1, 100), 1)


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (BONE, {"poles": 501}, "limit of 500"),
        (BONE, {"poles": 3, "tol": 0.1}, "one of them"),
        (BONE, {"gamma": 1}, "tikhonov"),
        (BONE, {"method": "pade", "match_limits": True}, "cannot match"),
        (BONE, {"quantity": "stieltjes"}, "choose from"),
        (1 / sympy.sqrt(S), {}, "above 0"),
        (1 / (S + sympy.Symbol("a")), {}, "symbols a, s"),
        ("jkd", {}, "porous model"),
    ],
)
def test_bad_requests(model, options, message):
    with pytest.raises(InputError, match=message):
        approximate(model, (0, 10), **options)
