"""The three properties that the project is named for, on JKD media with C₁/C₂ across fourteen decades."""

import mpmath
import pytest
from hypothesis import given
from oracles import close, integral_up_to, jkd_samples, media, node_sets, real

from precise_stieltjes import JKD, fit


def pade(constants, omega):
    """The paper's linear system, at so many digits that its filter has nothing to hide: a pole is lost if it does."""
    kernel = fit(omega, jkd_samples(constants, omega), method="pade", dps=300, exact=True)
    assert len(kernel.poles) == len(omega)
    return kernel


@pytest.mark.quick
@given(media, node_sets())
def test_every_residue_is_positive(constants, omega):
    assert all(residue > 0 for residue in pade(constants, omega).residues)


@pytest.mark.quick
@given(media, node_sets())
def test_every_pole_is_real_and_left_of_minus_one_over_xi_p(constants, omega):
    c1, c2 = map(real, constants)
    xi_p = (c1 + mpmath.sqrt(c1**2 + 4 * c2**2)) / 2
    assert all(pole * xi_p < -1 + mpmath.mpf("1e-29") for pole in pade(constants, omega).poles)


@given(media)
def test_the_measure_has_unit_mass(constants):
    c1, c2 = map(real, constants)
    measure = JKD.from_constants(*constants).measure("G")
    ((_, on_the_pole),) = measure.atoms
    on_the_cut = integral_up_to(c1, measure.density, reach=8 + abs(mpmath.log(c1 / c2)))
    assert close(on_the_cut + on_the_pole, 1, 30)
