"""reconstruct, when each call gives the derivative too."""

import mpmath
import numpy as np
import pytest
from oracles import C1, C2, K0, bone_k

from precise_stieltjes import InputError, reconstruct


def bone(omega):
    root = np.sqrt(1 - 1j * omega * float(C1))
    return bone_k(omega), 1j * bone_k(omega) ** 2 * (float(C1) / (2 * root) + float(C2)) / float(K0)


def root(omega):
    return (1 - 1j * omega) ** -0.5, 0.5j * (1 - 1j * omega) ** -1.5


def with_both_ends(omega):
    return 2 + 5j / omega + root(omega)[0], -5j / omega**2 + root(omega)[1]


def rational(omega):
    return 1 + 1 / (3 - 1j * omega) + 2 / (50 - 1j * omega), 1j / (3 - 1j * omega) ** 2 + 2j / (50 - 1j * omega) ** 2


def is_proved(kernel, function, band, tol, radians=1):
    omega = np.geomspace(band[0] or band[1] / 1e9, band[1], 3000)
    return np.abs(kernel(-1j * radians * omega) / function(omega)[0] - 1).max() < kernel.evidence.error_bound < tol


@pytest.mark.parametrize(
    "function, band, tol",
    [(bone, (40, 4000), 1e-9), (bone, (0, 50), 1e-5), (with_both_ends, (0.1, 10), 1e-5), (rational, (1, 1e4), 1e-8)],
)
def test_slopes_spare_a_third_of_the_calls_or_more(function, band, tol):
    kernel, plain = (
        reconstruct(function, band, tol=tol, slopes=True),
        reconstruct(lambda w: function(w)[0], band, tol=tol),
    )
    assert is_proved(kernel, function, band, tol) and "slopes to the same accuracy" in kernel.evidence.notes[-1]
    assert len(kernel.evidence.nodes) <= 0.67 * len(plain.evidence.nodes)


def test_a_tortuosity_in_hertz_and_the_other_convention():
    def measure(frequency):
        return np.conj(with_both_ends(frequency))

    kernel = reconstruct(measure, (0.1, 100), tol=1e-6, unit="Hz", quantity="tortuosity", slopes=True)
    assert is_proved(kernel, with_both_ends, (0.1, 100), 1e-6, 2 * np.pi) and len(kernel.evidence.nodes) < 9
    assert kernel.quantity == "tortuosity" and kernel.constant > 2
    assert float(kernel.residue_at_zero) == pytest.approx(10 * np.pi, rel=1e-9)


def test_noise_that_leaves_no_interpolant():
    generator = np.random.default_rng(0)

    def measure(omega):
        return np.array(root(omega)) * (1 + 7e-9 * (generator.normal(size=2) + 1j * generator.normal(size=2)))

    kernel = reconstruct(measure, (1, 100), tol=2e-6, noise=1e-8, slopes=True)
    assert is_proved(kernel, root, (1, 100), 2e-6) and not kernel.evidence.warnings


def test_values_of_high_precision_reach_past_float64():
    kernel = reconstruct(lambda omega: root(mpmath.mpf(omega)), (1, 2), tol="1e-25", slopes=True)
    assert abs(kernel(-1.37j) / root(mpmath.mpf(1.37))[0] - 1) < kernel.evidence.error_bound < 1e-25
    assert len(kernel.evidence.nodes) < 12


@pytest.mark.parametrize(
    "spoil, advice",
    [
        (lambda slope: 1j * slope, "multiplied by −i"),
        (lambda slope: -slope, "sign were changed"),
        (np.conj, "conjugated"),
        (lambda slope: slope / (2 * np.pi), "by 2π"),
        (lambda slope: slope * 1.001, "give their noise"),
        (lambda slope: 0, "give their noise"),
    ],
)
def test_slopes_that_do_not_fit_are_left_out(spoil, advice):
    kernel = reconstruct(lambda w: (root(w)[0], spoil(root(w)[1])), (1, 100), tol=1e-5, slopes=True)
    assert is_proved(kernel, root, (1, 100), 1e-5) and advice in kernel.evidence.warnings[0]
    assert "slopes" not in kernel.evidence.notes[-1]


def test_it_goes_on_from_what_is_known_with_slopes_or_without():
    def failing(omega):
        if len(asked) == 3:
            raise KeyboardInterrupt
        asked.append(omega)
        return root(omega)

    asked = []
    with pytest.raises(KeyboardInterrupt) as caught:
        reconstruct(failing, (1, 100), tol=1e-6, slopes=True)
    known = [*caught.value.measured, (3.0, root(3.0)[0]), (-30.0, root(-30.0))]
    kernel = reconstruct(root, (1, 100), tol=1e-6, slopes=True, known=known)
    assert is_proved(kernel, root, (1, 100), 1e-6) and not kernel.evidence.warnings
    assert {*asked, 3, 30} <= {float(node) for node in kernel.evidence.nodes}


@pytest.mark.parametrize(
    "measure, slopes, words",
    [
        (lambda w: root(w)[0], True, "return the value and its derivative"),
        (root, False, "give slopes=True"),
        (lambda w: (root(w)[0], np.nan), True, "The slope at 1.0 rad/s is NaN"),
    ],
)
def test_bad_results(measure, slopes, words):
    with pytest.raises(InputError, match=words):
        reconstruct(measure, (1, 10), tol=1e-3, slopes=slopes)
