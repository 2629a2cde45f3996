import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import ALPHA, BONE, K0, NU, PHI, close, measures, real

from precise_stieltjes import InputError, Kernel, approximate

pytestmark = pytest.mark.quick

KERNEL = Kernel(poles=[-4, -1], residues=[3, "0.5"], constant=2, residue_at_zero=7)


def closed_form(s):
    return 2 + 7 / s + 3 / (s + 4) + 1 / (2 * (s + 1))


def test_evaluation():
    s = mpmath.mpc(1, -1) / 3
    assert close(KERNEL(s), closed_form(s), 40)
    grid = -1j * np.geomspace(1e-3, 1e3, 12).reshape(3, 4)
    assert KERNEL(grid).dtype == complex and np.allclose(KERNEL(grid), closed_form(grid), rtol=1e-14, atol=0)
    with pytest.raises(InputError, match="is a pole"):
        KERNEL(-4)


def test_moments_are_the_taylor_coefficients():
    series = mpmath.taylor(lambda s: 2 + 3 / (s + 4) + 1 / (2 * (s + 1)), 0, 5)
    assert close(KERNEL.moments(6), [(-1) ** k * c for k, c in enumerate(series)], 34)


def test_the_relaxation_form():
    assert (KERNEL.relaxation_times, KERNEL.weights) == ((1, 0.25), (0.5, 0.75))


def test_the_impulse_response_is_the_inverse_laplace_transform():
    with mpmath.workdps(30):
        expected = mpmath.invertlaplace(lambda s: closed_form(s) - 2, 0.25)
    assert close(KERNEL.impulse_response(0.25), expected, 25)
    assert np.allclose(KERNEL.impulse_response(np.array([-1, 0.25])), [0, float(expected)], rtol=1e-14)


@given(measures(), st.sampled_from([0, 2]), st.sampled_from([0, 3]))
def test_the_dual_is_the_reciprocal(measure, constant, at_zero):
    kernel = Kernel([-t for t in measure], measure.values(), constant, at_zero)
    s = mpmath.mpc(0.3, -2)
    assert close(kernel.dual(5)(s) * s * kernel(s), 5, 32)


def test_permeability_and_tortuosity_convert_exactly():
    permeability = approximate(BONE, (0, 10**6), 8, match_limits=True)
    tortuosity = BONE.medium.convert(permeability, "tortuosity")
    assert len(tortuosity.poles) == 7
    assert close([tortuosity.constant, tortuosity.residue_at_zero], [ALPHA, PHI * NU / K0], 32)
    density = BONE.medium.convert(tortuosity, "density")
    assert close(density(1j), tortuosity(1j) * 1060 / real(PHI), 32)
    back = BONE.medium.convert(density, "permeability")
    assert close(back.poles + back.residues, permeability.poles + permeability.residues, 30)


def test_a_kernel_pickles_after_use():
    KERNEL(1)
    with mpmath.workdps(5):
        assert pickle.loads(pickle.dumps(KERNEL)) == KERNEL


def test_the_digits_of_the_input_are_kept():
    third = mpmath.mpf(1) / 3
    assert close(Kernel([-third], [third]).poles, [-third], 119)


def test_a_passive_sum_that_is_no_relaxation_is_not_called_active():
    s = -1j * np.geomspace(1e-3, 1e3, 50)
    assert (3 / (s + 1) - 1 / (s + 2)).real.min() > 0
    with pytest.raises(InputError, match=r"the pole -2(\.0)? and the residue -1(\.0)? is no relaxation") as refusal:
        Kernel([-1, -2], [3, -1])
    assert "passive" not in str(refusal.value)
