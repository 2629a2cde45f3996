from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from oracles import (
    ALPHA,
    BONE,
    C2,
    K0,
    LENGTH,
    bone_k,
    close,
    inside,
    jkd_p,
    real,
    with_noise,
    write_table,
)

from precise_stieltjes import (
    InputError,
    Medium,
    Tube,
    alpha_inf_from_moments,
    approximate,
    bounds,
    estimate_parameters,
    jkd_from_moments,
    read_samples,
    viscous_length_from_moments,
)

FLUID = Medium(phi="0.67", viscosity="0.03", fluid_density=1060)


def test_the_uncertainties_cover_the_truth():
    omega, hits = np.geomspace(1, 1e7, 40), []
    for seed in range(30):
        values = with_noise(bone_k(omega), 1e-3, seed)
        found = estimate_parameters(omega, values, medium=FLUID, noise=1e-3)
        scores = [
            abs(found.jkd[name].value - true) / found.jkd[name].uncertainty
            for name, true in (("k0", K0), ("alpha_inf", ALPHA), ("viscous_length", LENGTH))
        ]
        hits.append(
            [
                1.08 <= found.alpha_inf_upper_bound < 1.3,
                found.k0_lower_bound <= K0,
                *(score < 2 for score in scores),
                scores[1] > 0.1,
            ]
        )
    assert np.all(np.mean(hits, axis=0)[:-1] >= 0.9)
    assert np.mean(hits, axis=0)[-1] > 0.7, "the uncertainty is too wide"


@pytest.mark.parametrize(("omega", "bound"), [(np.linspace(1, 51, 10), 15.7), (np.geomspace(1, 4e6, 20), 1.21)])
def test_the_bound_on_alpha_from_exact_data(omega, bound):
    found = estimate_parameters(omega, [jkd_p(-1j * mpmath.mpf(w)) * real(K0 / C2) for w in omega], medium=FLUID)
    assert found.rigorous and found.alpha_inf_upper_bound == pytest.approx(bound, rel=5e-3)
    assert 0.99 * K0 < found.k0_lower_bound <= K0


@pytest.mark.parametrize("digits", [7, 9, 12, 14, 17])
def test_the_bounds_hold_for_data_more_precise_than_the_solver(digits):
    omega = np.geomspace(1e4, 1e8, 40)
    values = [complex(f"{f.real:.{digits}g}+{f.imag:.{digits}g}j") for f in bone_k(omega)]
    noise = 1e-16 if digits == 17 else None  # these are Stieltjes as they stand, and would be taken as exact
    found, at = estimate_parameters(omega, values, medium=FLUID, noise=noise), [10, 1e6, 1e9, 1e11]
    assert 1.08 <= found.alpha_inf_upper_bound < 1.2 and found.k0_lower_bound <= K0
    assert all(map(inside, bounds(omega, values, at=at, noise=noise).boxes, bone_k(at)))


def test_what_the_band_cannot_determine_is_said():
    omega = np.linspace(1, 51, 20)
    found = estimate_parameters(omega, with_noise(bone_k(omega), 2e-2, 0), medium=FLUID)
    assert [estimate.determined for estimate in found.jkd.values()] == [True, False, False]
    assert "does not determine alpha_inf" in found.warnings[0]


def test_a_medium_that_is_not_jkd_is_said_to_be_so():
    omega, tube = np.geomspace(1, 1e5, 30), Tube(FLUID, "1e-3")
    found = estimate_parameters(omega, with_noise(np.array([complex(tube.K(w)) for w in omega]), 1e-4, 0), medium=FLUID)
    assert "JKD does not fit" in found.warnings[-1] and 1 <= found.alpha_inf_upper_bound < 1.05


def test_the_moment_formulas():
    found = jkd_from_moments(approximate(BONE, (1, 51), 10, spacing="equal").moments(3), FLUID)
    assert close([found.alpha_inf, found.viscous_length], ["1.0803", "1.0003e-5"], 4)
    assert close(alpha_inf_from_moments(["0.3986866e-3", "0.3602968e-4"], "0.2448054e3"), ALPHA, 6)
    assert close(
        viscous_length_from_moments(["0.3986866e-3", "0.3602968e-4"], replace(FLUID, k0=K0, alpha_inf=ALPHA)), LENGTH, 6
    )
    with pytest.raises(InputError, match="no JKD medium"):
        jkd_from_moments([1, 1, Fraction(1, 2)], FLUID)


@pytest.mark.parametrize("noise", [None, 5e-3])
def test_true_jkd_in_few_rows_is_seldom_rejected(noise):
    files = [np.geomspace(10, 1e6, 3 + seed % 6) for seed in range(40)]
    found = [
        estimate_parameters(w, with_noise(bone_k(w), 5e-3, seed), medium=FLUID, noise=noise)
        for seed, w in enumerate(files)
    ]
    assert sum(not parameters.jkd_fits for parameters in found) <= 2


def test_a_misfit_of_twice_the_noise_rejects_jkd():
    omega, tube = np.geomspace(1, 1e5, 30), Tube(FLUID, "1e-3")
    values = np.array([complex(tube.K(w)) for w in omega])
    assert not estimate_parameters(omega, with_noise(values, 2e-3, 0), medium=FLUID).jkd_fits


@pytest.mark.parametrize("kilo", [(184, 236, 303, 390, 500, 643), (308, 396, 509, 654, 840, 1080)])
def test_rounded_rows_taken_as_exact_conflict_with_jkd_and_that_is_said(tmp_path, kilo):
    air, omega = Medium(phi="0.95", viscosity="1.8e-5", fluid_density="1.2"), 1e3 * np.array(kilo)
    x = -1j * omega * 1.2 * 1.4 * 2e-9 / (1.8e-5 * 0.95)
    values = 2e-9 / (np.sqrt(1 + x * 4 * 1.4 * 2e-9 / (0.95 * 1e-8)) + x)
    rows = [f"{w:.0f},{f.real:.5e},{f.imag:.5e}" for w, f in zip(omega, values, strict=True)]
    (tmp_path / "k.csv").write_text("\n".join(["omega (rad/s),Re K,Im K", *rows]))
    rounded, wrong = (estimate_parameters(read_samples(tmp_path / "k.csv"), medium=air, exact=e) for e in (False, True))
    assert wrong.alpha_inf_upper_bound < 1.4 < rounded.alpha_inf_upper_bound
    assert wrong.warnings[0].startswith("A conflict: JKD's α∞") and "conflict" not in " ".join(rounded.warnings)


@pytest.mark.parametrize("options", [{"noise": 1e-3}, {"noise": 1e-10}, {}, {"exact": True}])
@pytest.mark.parametrize("header, factor", [("Re T,Im T", 1), ("Re rho (kg/m3),Im rho (kg/m3)", 1060 / 0.67)])
def test_a_tortuosity_in_hertz_gives_the_bounds_of_its_permeability(tmp_path, options, header, factor):
    omega = np.geomspace(1, 1e7, 9)
    values = factor * np.array([complex(BONE.T(w)) for w in omega])
    samples = read_samples(write_table(tmp_path / "t.csv", omega / (2 * np.pi), values, f"f (Hz),{header}"))
    found, direct = (
        estimate_parameters(*data, medium=FLUID, **options) for data in ((samples,), (omega, bone_k(omega)))
    )
    assert ALPHA < found.alpha_inf_upper_bound == pytest.approx(direct.alpha_inf_upper_bound, rel=0.01)
    assert float(K0) > found.k0_lower_bound == pytest.approx(direct.k0_lower_bound, rel=0.01)
