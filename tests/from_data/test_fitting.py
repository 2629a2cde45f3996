from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import BONE, best_on_a_grid, bone_k, close, exact_value, jkd_p, measures, with_noise, write_table

from precise_stieltjes import InputError, check, fit, read_samples

OMEGA = np.geomspace(1, 1e5, 60)


def rms(found, expected):
    return np.sqrt(np.mean(np.abs(found / expected - 1) ** 2))


@pytest.mark.parametrize("sigma", [1e-2, 1e-4, 1e-6])
def test_noisy_jkd_comes_closer_to_the_truth_than_the_noise(sigma):
    kernels = [fit(OMEGA, with_noise(bone_k(OMEGA), sigma, seed)) for seed in range(10)]
    assert np.median([rms(kernel(-1j * OMEGA), bone_k(OMEGA)) for kernel in kernels]) <= 0.6 * sigma
    assert max(len(kernel.poles) for kernel in kernels) <= 25
    assert all(
        0.7 < kernel.evidence.noise / sigma < 1.3 and kernel.evidence.optimality_gap < 1e-4 for kernel in kernels
    )
    assert not any(kernel.evidence.warnings for kernel in kernels)


@given(
    st.lists(st.complex_numbers(min_magnitude=1e-3, max_magnitude=1e3), min_size=1, max_size=8),
    st.sampled_from([None, 1, 3]),
)
def test_any_data_give_a_passive_kernel_and_its_true_error(values, poles):
    values = np.array([complex(abs(value.real) + 1e-3, abs(value.imag)) for value in values])
    omega = np.arange(1.0, len(values) + 1)
    kernel = fit(omega, values, poles=poles)
    assert all(p < 0 < r for p, r in zip(kernel.poles, kernel.residues, strict=True)) and len(kernel.poles) <= (
        poles or 8
    )
    errors = np.abs(kernel(-1j * omega) / values - 1)
    assert float(kernel.evidence.max_relative_error) == pytest.approx(errors.max(), rel=1e-5, abs=1e-14)
    assert float(kernel.evidence.rms_relative_error) == pytest.approx(
        rms(kernel(-1j * omega), values), rel=1e-5, abs=1e-14
    )


@pytest.mark.quick
@pytest.mark.parametrize("scale", [1, 1e-20, 1e20])
@pytest.mark.parametrize("omega", [[1, 2, 3], [0.3, 0.7], [0.1, 0.9, 1.7, 33.0]])
def test_one_pole_as_floats(omega, scale):
    kernel = fit(omega, [scale / (1 - 1j * w) for w in omega])
    assert close(kernel.poles + kernel.residues, [-1, scale], 12) and not kernel.constant and not kernel.residue_at_zero


@pytest.mark.quick
def test_few_true_poles_stay_few():
    omega = np.geomspace(0.01, 1e4, 50)
    truth = 1 / (1 - 1j * omega) + 30 / (100 - 1j * omega)
    assert np.median([len(fit(omega, with_noise(truth, 1e-3, seed)).poles) for seed in range(9)]) == 2


def test_the_size_can_be_chosen():
    values = with_noise(bone_k(OMEGA), 1e-3, 0)
    five, forty, within = fit(OMEGA, values, poles=5), fit(OMEGA, values, poles=40), fit(OMEGA, values, tol=0.02)
    assert len(five.poles) == 5 and five.evidence.rms_relative_error > 3 * five.evidence.optimal_rms_relative_error
    assert len(forty.poles) < 25 and "fewer poles than asked" in forty.evidence.warnings[0]
    assert (
        within.evidence.max_relative_error
        <= 0.02
        < fit(OMEGA, values, poles=len(within.poles) - 1).evidence.max_relative_error
    )
    assert not fit(OMEGA, values, tol=1e-5).evidence.target_reached


def test_exact_samples_reach_a_tolerance_beyond_float64():
    omega = [Fraction(10 + k, 10) for k in range(16)]
    kernel = fit(omega, [jkd_p(-1j * (10 + k) / jkd_p(0, 1, 10), 1, 1) for k in range(16)], tol="1e-20")
    assert kernel.evidence.certified and kernel.evidence.max_relative_error < 1e-20 and len(kernel.poles) < 16


def test_a_unit_that_conflicts_with_the_samples_is_refused(tmp_path):
    with pytest.raises(InputError, match="read_samples"):
        fit(read_samples(write_table(tmp_path / "k.csv", OMEGA, bone_k(OMEGA))), unit="Hz")


@pytest.mark.quick
def test_stated_noise():
    assert fit([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"], noise=0.01).evidence.method == "least-squares"
    kernel = fit(OMEGA, with_noise(bone_k(OMEGA), 1e-2, 0), noise=1e-4)
    least = float(kernel.evidence.warnings[0].split("would do is ")[1].split(";")[0])
    assert not fit(OMEGA, with_noise(bone_k(OMEGA), 1e-2, 0), noise=least).evidence.warnings
    assert "too small" in fit(OMEGA, with_noise(bone_k(OMEGA), 1e-2, 0), noise=0.98 * least).evidence.warnings[0]


def test_a_permeability_has_only_the_sum_and_a_tortuosity_its_ends():
    omega = np.geomspace(1, 1e8, 60)
    kernel = fit(omega, with_noise(bone_k(omega), 1e-2, 1), quantity="permeability")
    assert not kernel.constant and not kernel.residue_at_zero
    kernel = fit(omega, with_noise(np.array([complex(BONE.T(w)) for w in omega]), 1e-4, 1), quantity="tortuosity")
    assert close(kernel.residue_at_zero, BONE.a, 2) and close(kernel.constant, 1.08, 1)


@given(measures(least=4))
def test_a_static_value_is_interpolated(measure):
    static = sum(r / t for t, r in measure.items())
    kernel = fit([1, 0, 20], [exact_value(measure, 1), static, exact_value(measure, 20)])
    assert kernel.evidence.certified and close(kernel(0), static, 30) and kernel.evidence.max_relative_error < 1e-30


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: f - 1j * 1e-14 * OMEGA, "highest frequencies"),
        (lambda f: np.where(np.arange(60) == 30, f.conj(), f), "wrong sign in 1 of the rows (sample 31"),
        (lambda f: 1 / f, "reciprocal"),
    ],
)
def test_a_poor_fit_says_where_and_why(spoil, message):
    assert message in " ".join(fit(OMEGA, spoil(with_noise(bone_k(OMEGA), 1e-3, 0))).evidence.warnings)


@pytest.mark.parametrize("sigma", [0, 1e-3])
def test_check_blames_the_spoiled_rows(sigma):
    values = with_noise(bone_k(OMEGA), sigma, 0)
    assert check(OMEGA, values).outliers == ()
    values[[7, 41]] *= 1.03
    found = check(OMEGA, values)
    assert not found.stieltjes and found.outliers == (OMEGA[7], OMEGA[41])
    assert found.noise == pytest.approx(best_on_a_grid(OMEGA, values), rel=0.01)


def test_few_good_rows_are_seldom_blamed():
    files = [np.geomspace(10, 1e4, 3 + seed % 6) for seed in range(60)]
    assert sum(bool(check(w, with_noise(bone_k(w), 5e-3, seed)).outliers) for seed, w in enumerate(files)) <= 2


@pytest.mark.quick
def test_fit_names_a_bad_row():
    values = with_noise(bone_k(OMEGA), 1e-3, 0)
    values[20] *= 1.02
    assert "1 row stands out (sample 21," in fit(OMEGA, values).evidence.warnings[-1]


def test_fit_offers_only_the_methods_that_it_takes():
    omega, values = [1, 2], ["0.5+0.5j", "0.2+0.4j"]
    with pytest.raises(InputError, match="choose from") as refusal:
        fit(omega, values, method="best")
    for method in str(refusal.value).partition("choose from ")[2].rstrip(".").split(", "):
        assert len(fit(omega, values, method=method, poles=1).poles) == 1
    with pytest.raises(InputError, match="give that kernel to approximate"):
        fit(omega, values, method="minimax")


@pytest.mark.usefixtures("flags")
def test_noise_of_one_absolute_size():
    values = bone_k(OMEGA) + 2e-13 * (with_noise(np.ones(60), 1, 0) - 1)
    found = check(OMEGA, values)
    size = float(found.warnings[-1].rpartition("--absolute-noise ")[2].rstrip("."))
    assert found.outliers == () and size == pytest.approx(2e-13, rel=0.2)
    stated = check(OMEGA, values, absolute_noise=2e-13)
    assert stated.within_noise and stated.outliers == () and not check(OMEGA, values, absolute_noise=1e-13).within_noise
    low = OMEGA < 30
    errors = [
        rms(fit(OMEGA, values, **option)(-1j * OMEGA[low]), bone_k(OMEGA[low]))
        for option in ({"absolute_noise": 2e-13}, {})
    ]
    assert errors[0] < errors[1] / 3


@pytest.mark.parametrize("seed", range(4))
def test_a_constant_is_not_mistaken_for_a_far_pole(seed):
    omega = np.geomspace(0.1, 100, 40)
    kernel = fit(omega, with_noise(0.2 + 1 / np.sqrt(1 - 1j * omega) / (1 - 0.1j * omega) ** 0.4, 3e-3, seed))
    assert close(kernel.constant, 0.2, 1) and kernel.poles[-1] > -3000


def test_a_far_pole_of_an_interpolant_is_explained():
    omega = np.geomspace(1, 1e4, 14)
    kernel = fit(omega, 50 + 900 / (1 + (-1j * omega / 10) ** 0.8))
    assert kernel.evidence.certified and "stands for a constant near 50" in kernel.evidence.notes[-1]


@pytest.mark.usefixtures("flags")
def test_advice_is_tried_before_it_is_given():
    omega = np.geomspace(0.01, 1e4, 50)
    cell = 1 + 5 / (1 - 1j * omega)
    _, advice = fit(omega, cell - 1e-4j * omega).evidence.warnings
    assert "inductive" in advice and "only in part" in advice
    assert "try --reciprocal" in fit(omega, 1 / cell).evidence.warnings[-1]
    assert "fits no better" in fit(omega, (1 + omega) * (1 + 0.01j)).evidence.warnings[-1]
