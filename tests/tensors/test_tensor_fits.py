"""fit_tensor: its laws, the tensors that media have, and those that it refuses."""

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import IS_THOROUGH
from scipy.linalg import eigvalsh
from scipy.spatial.transform import Rotation
from trials.stokes_cell import StokesCell
from trials.tensors import families, jkd, on_fixed_atoms, rms_distance, sizes, to_digits, with_noise, worst_error

from precise_stieltjes import InputError, NotStieltjesError, fit, fit_tensor, interpolate
from precise_stieltjes.tensors.directions import greatest_errors

DENSE = np.geomspace(0.3, 300, 97)
TILT = Rotation.from_rotvec([0.3, 0.5, 0.2]).as_matrix()
A, B = jkd(DENSE, 1, 1), jkd(DENSE, 0.1, 0.3)


def diagonal(*entries):
    return np.array(entries).T[:, :, None] * np.eye(len(entries))


def tilted(*entries):
    return TILT @ diagonal(*entries) @ TILT.T


@pytest.fixture(scope="module")
def cell():
    cell = StokesCell(24)
    omega = cell.slowest_rate() / 6 * np.geomspace(1, 1e4, 49)
    return omega, cell(omega)


@st.composite
def problems(draw):
    """Up to four frequencies, and the values there of a tensor with many terms."""
    generator = np.random.default_rng(draw(st.integers(0, 10**6)))
    size, count, scale = draw(st.sampled_from([2, 3])), draw(st.integers(1, 4)), 10.0 ** draw(st.integers(-6, 6))
    omega = generator.permutation(scale * np.cumprod(generator.uniform(2, 6, count)))
    rates, vectors = scale * 10 ** generator.uniform(-1, 3, 60), generator.normal(size=(60, size))
    vectors *= np.sqrt(rates)[:, None] * 10.0 ** draw(st.integers(-8, 3))
    return omega, np.einsum("kj,ja,jb->kab", 1 / (rates - 1j * omega[:, None]), vectors, vectors)


@given(problems(), st.sampled_from(["permeability", "tortuosity", None]), st.booleans())
def test_precise_samples_are_interpolated_with_positive_residues(problem, quantity, is_conjugated):
    omega, values = problem
    if quantity == "tortuosity":
        values = np.linalg.inv(-1j * omega[:, None, None] * values)
    kernel = fit_tensor(omega, values.conj() if is_conjugated else values, quantity=quantity)
    poles, vectors, constant = kernel.as_float64()
    assert worst_error(kernel(-1j * omega), values, 200) < 1e-7 and len(poles) <= values[:, 0].size
    assert poles.max() <= 0 and np.isrealobj(vectors) and np.linalg.eigvalsh(constant)[0] >= 0
    assert (np.sum(poles == 0) == kernel.size and constant.any()) == (quantity == "tortuosity")
    elsewhere = kernel(-1j * np.geomspace(omega.min() / 1e3, omega.max() * 1e3, 30))
    assert np.linalg.eigvalsh([elsewhere.real, elsewhere.imag]).min() > 0


@settings(max_examples=1000 if IS_THOROUGH else 15)
@given(problems(), st.integers(0, 10**6))
def test_rotating_the_data_rotates_the_kernel(problem, seed):
    omega, values = problem
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=values.shape[1:]))[0]
    kernel, turned = (fit_tensor(omega, each, quantity="permeability") for each in (values, turn @ values @ turn.T))
    assume(len(kernel.poles) == len(turned.poles))  # the samples may hardly need their last term
    s = -1j * np.geomspace(omega.min() / 3, omega.max() * 3, 9)
    assert worst_error(turned(s), turn @ kernel(s) @ turn.T, 200) < 1e-6


@pytest.mark.parametrize("unit", [3, sympy.pi])
@pytest.mark.parametrize("multiples", [(-1, -2, -4), (1, -2, 4)])
def test_a_negative_frequency_stands_for_its_mirror_image(unit, multiples):
    omega = [unit * multiple for multiple in multiples]
    s = -1j * np.array(omega, float)[:, None, None]
    kernel = fit_tensor(omega, np.ones((2, 2)) / (s + 1) + np.diag([0, 4]) / (s + 3))
    assert kernel.as_float64().poles == pytest.approx([-1, -3])


def test_nine_samples_of_a_stokes_cell_serve_between_them(cell):
    omega, values = cell
    kernel = fit_tensor(omega[::6], to_digits(values[::6], 12), quantity="permeability")
    assert worst_error(kernel(-1j * omega), values) < 2e-5 and len(kernel.poles) <= 18
    assert kernel.evidence.error_bound is None and not kernel.evidence.warnings


@pytest.mark.parametrize("sigma", [1e-2, 1e-4])
def test_noisy_rows_give_few_terms_near_the_truth(cell, sigma):
    omega, values = cell
    noisy = with_noise(values, sigma)
    kernel = fit_tensor(omega, noisy, quantity="permeability")
    assert rms_distance(kernel(-1j * omega), values) < 0.6 * sigma
    assert len(kernel.poles) < on_fixed_atoms(omega, noisy, omega)[1]
    assert float(kernel.evidence.noise) == pytest.approx(sigma, rel=0.2)
    assert float(kernel.evidence.max_relative_error) == pytest.approx(worst_error(kernel(-1j * omega), noisy), rel=1e-3)


def test_the_search_over_directions_finds_a_weak_one():
    truth = tilted(A, B, 1e-8 * B)[::12]
    fitted = truth + tilted(0 * A, 1e-3 * B, 1e-10 * B)[::12]
    assert greatest_errors(fitted, truth) == pytest.approx(0.01, rel=1e-4)


def test_a_tolerance_takes_fewer_terms(cell):
    omega, values = cell
    kernels = [fit_tensor(omega[::2], values[::2], tol=tol) for tol in (1e-2, 1e-5, 1e-16)]
    assert len(kernels[0].poles) < len(kernels[1].poles) < len(kernels[2].poles)
    assert 1e-3 < worst_error(kernels[0](-1j * omega[::2]), values[::2]) <= 1e-2
    assert [kernel.evidence.target_reached for kernel in kernels] == [True, True, False]


@pytest.mark.quick
def test_data_from_a_small_kernel_give_that_kernel():
    v = np.array([[1.0, 2, 0], [0, 1, 1], [3, 0, 1], [1, 1, -1]])
    values = np.einsum("kj,ja,jb->kab", 1 / (np.array([1, 1, 9, 70]) - 1j * DENSE[:, None]), v, v)
    kernel = fit_tensor(DENSE[::8], to_digits(values[::8], 12))
    assert kernel.as_float64().poles == pytest.approx([-1, -1, -9, -70], rel=1e-8)


@pytest.mark.quick
def test_a_diagonal_tensor_agrees_with_the_scalar_fits():
    noisy = with_noise(diagonal(A, B)[::2], 1e-3) * np.eye(2)
    kernel = fit_tensor(DENSE[::2], noisy, quantity="permeability")
    for axis in range(2):
        scalar = fit(DENSE[::2], noisy[:, axis, axis], quantity="permeability")
        gap = np.abs(kernel.along(np.eye(2)[axis])(-1j * DENSE) / scalar(-1j * DENSE) - 1).max()
        assert gap < scalar.evidence.max_relative_error


@pytest.mark.parametrize(
    "values",
    [diagonal(A, A), tilted(A, A, B), diagonal(A, B, 1e-6 * A), tilted(A, B, 1e-6 * B)],
    ids=["isotropic", "transversely isotropic", "a weak axis", "a weak tilted direction"],
)
@pytest.mark.parametrize("step, tol", [(12, None), (4, 1e-4)])
def test_ordinary_tensors(values, step, tol):
    """Without a tolerance, the error is that of the scalar interpolant in the worst direction."""
    limit = 1.5 * tol if tol else 1.05 * np.abs(interpolate(DENSE[::step], A[::step])(-1j * DENSE) / A - 1).max()
    kernel = fit_tensor(DENSE[::step], to_digits(values[::step], 12), quantity="permeability", tol=tol)
    assert worst_error(kernel(-1j * DENSE), values) < limit and not kernel.evidence.warnings
    assert not any("blocked" in note for note in kernel.evidence.notes)


DUST = 1e-12 * np.random.default_rng(0).normal(size=(len(DENSE), 2)) @ [1, 1j]


@pytest.mark.parametrize(
    "values, frame, sigma",
    [
        (diagonal(A, B, 0 * A), np.eye(3), 0),
        (diagonal(A, B, DUST), np.eye(3), 0),
        (tilted(A, B, 0 * A), TILT, 0),
        (tilted(A, B, 0 * A), TILT, 1e-4),
    ],
)
def test_a_blocked_direction_is_left_out(values, frame, sigma):
    step = 2 if sigma else 12
    kernel = fit_tensor(DENSE[::step], to_digits(with_noise(values, sigma)[::step], 12), quantity="permeability")
    fitted, truth = (frame.T @ each @ frame for each in (kernel(-1j * DENSE), values))
    assert worst_error(fitted[:, :2, :2], truth[:, :2, :2]) < 3e-4 and np.abs(fitted[:, 2, 2] / A).max() < 1e-6
    assert kernel.evidence.max_relative_error < 1e-3 and "is blocked" in kernel.evidence.notes[-1]
    with pytest.raises(InputError, match="no inverse"):
        kernel.dual()


def test_a_weak_direction_that_the_noise_nearly_hides_is_kept_and_warned_of():
    kernel = fit_tensor(DENSE[::2], with_noise(tilted(A, A, 5e-3 * A), 1e-3)[::2])
    assert "drowns in the noise" in kernel.evidence.warnings[0] and "blocked" not in kernel.evidence.notes[-1]


@pytest.mark.parametrize("error", [1e-9, 1e-5, 1e-2])
def test_a_solvers_asymmetry_counts_as_noise(cell, error):
    omega, values = cell
    skewed = values[::6].copy()
    skewed[:, 0, 1] += error * sizes(skewed)[:, 0, 1] * np.exp(1j * np.arange(9) ** 2)
    kernel = fit_tensor(omega[::6], skewed, quantity="permeability")
    assert worst_error(kernel(-1j * omega), values) < 2e-5 + 5 * error and "made symmetric" in kernel.evidence.notes[-1]


@pytest.mark.parametrize("sigma, tol", [(0, 1e-6), (0, None), (1e-3, None), (1e-5, None), (1e-5, 1e-3)])
def test_a_density_keeps_its_limit_in_every_direction(sigma, tol):
    """A far pole could stand in for part of the constant, and a solver's waves would then be too fast."""
    omega = np.append(DENSE[::3], 1e14)
    density = np.linalg.inv(-1j * omega[:, None, None] * families(omega)[:, :2, :2])
    kernel = fit_tensor(omega[:-1], with_noise(density[:-1], sigma), quantity="density", tol=tol)
    ratios = eigvalsh(kernel.as_float64().constant, density[-1].real)
    assert 0.97 < ratios[0] <= ratios[1] < 1.3 and kernel.poles.count(0) == 2


def test_a_static_row_and_hertz():
    frequency = np.append(0, DENSE[::8])
    kernel = fit_tensor(frequency, families(frequency), unit="Hz", quantity="permeability")
    assert worst_error(kernel(-2j * np.pi * frequency), families(frequency)) < 1e-6
    with pytest.raises(InputError, match="infinite at zero frequency"):
        fit_tensor(frequency, families(frequency), quantity="density")


def spoiled(change):
    values = tilted(A, B, B / 2)[::4]
    change(values)
    return values


@pytest.mark.parametrize(
    "values, index, words",
    [
        (spoiled(lambda f: f.__setitem__((3, 0, 2), f[3, 0, 0])), 3, "sample 4, .* between the directions 1 and 3"),
        (spoiled(lambda f: f.__setitem__(7, f[7].conj())), 7, "sample 8, .* not dissipative .* imaginary part"),
        (diagonal(A, -B / 2)[::4], 0, r"in the direction \(0, 1\)"),
        (tilted(A, B, -1e-6 * B)[::4], 0, r"in the direction \(0.498, -0.233, 0.835\)"),
    ],
)
def test_a_plain_fault_is_named_by_its_row_and_direction(values, index, words):
    with pytest.raises(NotStieltjesError, match=words) as caught:
        fit_tensor(DENSE[::4], values)
    assert caught.value.index == index


@pytest.mark.parametrize(
    "values, words",
    [
        (None, "no array of numbers"),
        (np.ones(3), r"shape \(3,\)"),
        (np.ones((3, 4, 4)), "2 × 2 or 3 × 3"),
        (np.ones((2, 2, 2)), "Unequal lengths"),
        (np.full((3, 2, 2), np.nan), "Tensor 1 is zero, NaN"),
        ([[["x", 0], [0, 1]]] * 3, "An entry is 'x'"),
    ],
)
def test_bad_values(values, words):
    with pytest.raises(InputError, match=words):
        fit_tensor([1, 2, 3], values)


@pytest.mark.parametrize("sigma, step", [(0, 24), (1e-3, 6)])
def test_each_direction_bound_holds_for_the_truth(sigma, step):
    truth = families(DENSE)[:, :2, :2]
    noisy = with_noise(truth, sigma)[::step]
    kernel = fit_tensor(DENSE[::step], noisy, noise=sigma or None, quantity="permeability", bound=True)
    directions = np.array([bound.direction for bound in kernel.evidence.direction_bounds], float)
    foot = kernel(-1j * DENSE[:1])[0]
    assert directions[0] @ (foot.real + foot.imag) @ directions[1] == pytest.approx(0, abs=1e-12)
    assert np.abs(directions[:2] @ directions[2:].T) == pytest.approx(np.full((2, 2), 0.5**0.5))
    for d, bound in zip(directions, kernel.evidence.direction_bounds, strict=True):
        error = np.abs(d @ kernel(-1j * DENSE) @ d / (d @ truth @ d) - 1).max()
        assert error < bound.error_bound < 60 * error
    assert kernel.evidence.error_bound is None and not kernel.evidence.warnings
