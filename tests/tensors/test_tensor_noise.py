"""The noise that a tensor's bounds assume must cover the errors of its diagonal too."""

import numpy as np
import pytest

from precise_stieltjes.tables.tensor import read_tensor
from precise_stieltjes.tensors.fitting import TensorFit
from precise_stieltjes.tensors.samples import TensorSamples


def two_terms(omega):
    vectors = np.array([[1, 0.05], [0.5, -0.3]])
    return np.einsum("kj,ja,jb->kab", 1 / (np.array([0.3, 3]) - 1j * omega[:, None]), vectors, vectors)


@pytest.mark.parametrize("sigma", [1e-9, 1e-4])
def test_independent_errors_are_assumed_at_their_own_level(sigma):
    """From 100 pairs the level is found to about 5%. That of a pair's mean is 29% lower."""
    omega, rng = np.geomspace(0.1, 10, 100), np.random.default_rng(0)
    values = two_terms(omega)
    roots = np.sqrt(np.abs(np.einsum("kii->ki", values)))
    errors = (rng.normal(size=values.shape) + 1j * rng.normal(size=values.shape)) / np.sqrt(2)
    samples = TensorSamples.of(omega, values + sigma * roots[:, :, None] * roots[:, None] * errors, "rad/s")
    assert samples.accuracy(None).from_asymmetry / sigma == pytest.approx(1, abs=0.1)
    assert TensorFit(samples, None)._level_to_assume() / sigma == pytest.approx(1, abs=0.1)


def test_an_asymmetry_below_the_rounding_does_not_stand_in_for_it(tmp_path):
    """Small entries that differ in their last digit say nothing of the diagonal, which is rounded 1000 times more."""
    omega = np.geomspace(0.1, 10, 6)
    values = two_terms(omega) * [[1, 1e-3 + 1e-12], [1e-3, 1]]
    header = ",".join(f"{part} K{pair}" for pair in ("xx", "xy", "yx", "yy") for part in ("Re", "Im"))
    rows = [",".join(f"{z.real:.9e},{z.imag:.9e}" for z in matrix.ravel()) for matrix in values]
    (tmp_path / "k.csv").write_text(f"omega,{header}\n" + "".join(map("{},{}\n".format, omega, rows)))
    fit = TensorFit(read_tensor(tmp_path / "k.csv"), None)
    assert "the digits given" in fit.bounded(fit.kernel(None)).evidence.notes[-1]
