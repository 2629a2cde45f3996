"""A kernel's proved error over the band of some data, and choosing the frequencies that give it."""

import runpy
from pathlib import Path

import mpmath
import numpy as np
import pytest
from oracles import bone_k, jkd_p, with_noise, write_table

from precise_stieltjes import InputError, bounds, fit, load_kernel, reconstruct


def true_error(kernel, function, band):
    omega = np.geomspace(band[0] or band[1] / 1e9, band[1], 3000)
    return np.abs(kernel(-1j * omega) / function(omega) - 1).max()


def root(omega):
    return (1 - 1j * omega) ** -0.5


@pytest.mark.parametrize("exact", [False, True])
def test_the_bound_covers_the_farthest_function_through_the_samples(exact):
    """The interpolant of f is one corner of the lens. The other has a constant and a pole at zero."""
    omega = np.geomspace(1, 100, 5)
    kernel = fit(omega, root(omega), bound=True, exact=exact)
    other = fit(omega, 1 / (-1j * omega * root(omega)), exact=True).dual()
    gap = true_error(kernel, lambda w: other(-1j * w), (1, 100))
    assert true_error(kernel, root, (1, 100)) < gap < kernel.evidence.error_bound < 3 * gap
    assert np.abs(np.log(omega / float(kernel.evidence.worst_omega))).min() > 0.2


@pytest.mark.quick
def test_the_bound_from_a_noisy_file_is_saved_with_the_kernel(run):
    omega = np.geomspace(10, 1000, 12)
    write_table("k.csv", omega / (2 * np.pi), with_noise(bone_k(omega), 1e-3, 0), "f (Hz),Re K,Im K")
    result = run("fit k.csv --bound --noise 1e-3 -o k.json")
    kernel = load_kernel("k.json")
    assert true_error(kernel, bone_k, (10, 1000)) < kernel.evidence.error_bound < 0.02
    assert 9.99 < kernel.evidence.worst_omega < 1001 and "more precise ones would help" in result.stdout
    assert "Bounding" in result.stderr


def test_a_band_with_a_static_value_is_bounded_from_zero():
    omega = np.array([0, 0.03, 0.3, 1, 3, 10])
    kernel = fit(omega, root(omega), bound=True)
    assert true_error(kernel, root, (0, 10)) < kernel.evidence.error_bound < 0.02


def test_an_infinite_bound_is_saved_and_exported(run):
    Path("k.csv").write_text("omega (rad/s),Re,Im\n1,0.5,0.5\n2,0.2,0.4\n")
    assert run("fit k.csv --bound --noise 0.9 -o k.json --json").json["error_bound"] == "inf"
    assert load_kernel("k.json").evidence.error_bound == mpmath.inf
    assert "at the samples" in run("export k.json --to csv").stdout


@pytest.mark.parametrize("band, tol, poles", [((1, 4e6), 1e-3, 13), ((40, 4000), 1e-3, 7), ((40, 4000), 1e-9, 17)])
def test_few_values_prove_the_tolerance(band, tol, poles):
    asked = []
    kernel = reconstruct(lambda w: asked.append(w) or complex(bone_k(w)), band, tol=tol)
    assert true_error(kernel, bone_k, band) < kernel.evidence.error_bound < tol and kernel.evidence.target_reached
    assert len(asked) == len(set(asked)) <= poles + 8 and all(
        type(w) is float and band[0] <= w <= band[1] for w in asked
    )
    assert np.allclose(np.array(kernel.evidence.nodes, float), sorted(asked), rtol=1e-15)


@pytest.mark.quick
def test_hertz_and_the_other_convention():
    kernel = reconstruct(lambda f: root(2 * np.pi * f).conjugate(), (1, 20), tol=1e-4, unit="Hz")
    assert true_error(kernel, root, (2 * np.pi, 40 * np.pi)) < kernel.evidence.error_bound < 1e-4


@pytest.mark.parametrize(
    "function, band",
    [
        (lambda w: 1 / (3 - 1j * w), (1, 1e4)),
        (lambda w: 2 + 5j / w + root(w), (0.1, 10)),
        (root, (0, 10)),
        (root, (5, 5.1)),
    ],
)
def test_other_functions_and_bands(function, band):
    kernel = reconstruct(function, band, tol=1e-4)
    assert true_error(kernel, function, band) < kernel.evidence.error_bound < 1e-4 and len(kernel.evidence.nodes) < 20


def test_values_of_high_precision_reach_past_float64():
    kernel = reconstruct(lambda w: jkd_p(-1j * mpmath.mpf(w), 1, 1), (1, 2), tol="1e-20")
    assert abs(kernel(-1.37j) / jkd_p(mpmath.mpc(-1.37j), 1, 1) - 1) < kernel.evidence.error_bound < 1e-20


@pytest.mark.parametrize("sigma, noise", [(1e-3, 1e-3), (1e-3, None), (0, None)])
def test_it_stops_where_the_noise_forbids_the_tolerance(sigma, noise):
    seeds = iter(range(99))
    kernel = reconstruct(lambda w: with_noise(root(np.array([w])), sigma, next(seeds)), (1, 10), tol=1e-16, noise=noise)
    assert not kernel.evidence.target_reached and "forbids the tolerance" in kernel.evidence.warnings[-1]
    assert len(kernel.evidence.nodes) < 30 and true_error(kernel, root, (1, 10)) < kernel.evidence.error_bound


@pytest.mark.parametrize("failure", [RuntimeError("diverged"), KeyboardInterrupt()])
def test_the_values_so_far_are_not_lost(failure):
    asked = []

    def measure(omega):
        asked.append(omega)
        if len(asked) == 4:
            raise failure
        return root(omega)

    with pytest.raises(type(failure)) as caught:
        reconstruct(measure, (1, 100), tol=1e-3)
    assert (
        caught.value.measured == [(w, root(w)) for w in asked[:3]] and repr(root(asked[2])) in caught.value.__notes__[0]
    )
    kernel = reconstruct(measure, (1, 100), tol=1e-3, known=caught.value.measured)
    assert kernel == reconstruct(root, (1, 100), tol=1e-3) and len(asked) == len(kernel.evidence.nodes) + 1


@pytest.mark.parametrize(
    "measure, options, message",
    [
        (lambda w: np.nan, {}, "value at 1.0 rad/s is NaN"),
        (lambda w: 0, {}, "is zero"),
        (lambda w: None, {}, "value at 1.0"),
        (3, {}, "give a function"),
        (root, {"noise": 2}, "fraction below 1"),
        (root, {"known": [1, 2]}, "pairs"),
    ],
)
def test_bad_input(measure, options, message):
    with pytest.raises(InputError, match=message):
        reconstruct(measure, (1, 2), tol=1e-3, **options)


def test_an_array_of_cylinders_has_its_classical_values():
    pytest.importorskip("skfem")
    study = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "cylinders.py"))["study"]
    permeability, tortuosity, found = study(layers=16, sectors=16)
    c = 0.1  # the solid's share
    sangani_acrivos = (-np.log(c) - 1.476 + 2 * c - 1.774 * c**2 + 4.076 * c**3) / (8 * c)
    rayleigh = (1 - c) / (1 - 2 * c / (1 + c - 0.305827 * c**4))
    assert (
        float(permeability(0)) == pytest.approx(sangani_acrivos, rel=3e-3) and permeability.evidence.error_bound < 1e-3
    )
    assert rayleigh < found.alpha_inf_upper_bound < 1.005 * rayleigh and not found.jkd_fits
    assert float(tortuosity.constant) == pytest.approx(rayleigh, rel=5e-3)


def allowed_error(kernel, found):
    """The greatest at the corners of the boxes."""
    return max(
        abs(kernel(-1j * box.omega) / mpmath.mpc(x, y) - 1) for box in found.boxes for x in box.real for y in box.imag
    )


@pytest.mark.parametrize(
    ("omega", "sigma", "advice"),
    [
        (np.geomspace(2, 12, 160), 3e-3, "more precise ones"),
        (np.geomspace(2, 12, 130), 1e-9, "more precise ones"),
        (np.geomspace(0.01, 100, 5), 1e-10, "One more sample"),  # a row lies at the very centre
    ],
)
def test_the_bound_is_near_what_the_boxes_allow(omega, sigma, advice):
    values = with_noise(root(omega), sigma / 2, 0)
    kernel = fit(omega, values, noise=sigma, bound=True)
    evidence = kernel.evidence
    allowed = allowed_error(kernel, bounds(omega, values, at=[evidence.worst_omega], noise=sigma))
    assert true_error(kernel, root, omega[[0, -1]]) < evidence.error_bound < 5 * allowed
    assert advice in " ".join(evidence.notes)
    assert len(omega) > 5 or np.abs(omega / float(evidence.worst_omega) - 1).min() > 0.3


def test_the_bound_grows_with_the_noise_that_is_stated():
    omega = np.geomspace(2, 9, 40)
    values = with_noise(root(omega), 1e-9, 1)
    first, second, third = (fit(omega, values, noise=x, bound=True).evidence.error_bound for x in (2e-9, 6e-9, 2e-8))
    assert first < second < third < 1e-6


def test_a_static_row_far_below_a_noisy_band():
    omega = np.append(0, np.geomspace(200, 900, 8))
    kernel = fit(omega, root(omega), noise=0.02, bound=True)
    assert true_error(kernel, root, (0, 900)) < kernel.evidence.error_bound < 100
    assert 0 < kernel.evidence.worst_omega < 200 and "One more sample" in " ".join(kernel.evidence.notes)


def test_a_few_poles_from_zero_take_a_few_values():
    def three_poles(omega):
        return 0.5 / (700 - 1j * omega) + 0.4 / (20000 - 1j * omega) + 0.1 / (300000 - 1j * omega)

    kernel = reconstruct(three_poles, (0, 1e7), tol=1e-10)
    assert true_error(kernel, three_poles, (0, 1e7)) < kernel.evidence.error_bound < 1e-10
    assert len(kernel.evidence.nodes) <= 12


def test_it_stops_when_more_values_do_not_help():
    calls = []
    kernel = reconstruct(lambda omega: calls.append(omega) or 1 / (3 - 1j * omega), (0, 100), tol=1e-18)
    assert not kernel.evidence.target_reached and kernel.evidence.error_bound < 1e-11 and len(calls) < 20
