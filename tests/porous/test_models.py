from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from mpmath import mpc, mpf
from oracles import ALPHA, BONE, C1, C2, K0, NU, PHI, bone_k, close, jkd_p, real

from precise_stieltjes import JKD, InputError, Medium, Pride, Slit, Tube, approximate

pytestmark = pytest.mark.quick

WATER = Medium(phi="0.5", viscosity="1e-3", fluid_density=1000)
TINY = mpf(10) ** -70


def test_the_constants_of_bone():
    found = [BONE.c1, BONE.c2, -1 / BONE.xi_p(), BONE.r(), BONE.a]
    assert close(found, ["0.1799445043", "3.986865672e-4", "-5.557241633", "1.766649322e-6", "2708.894879"], 9)


@pytest.mark.parametrize("s", [mpc(0, -3), mpc(-20, 1), mpc(-20, -1), mpf(-1), mpf(10) ** 30])
def test_the_functions_against_their_definitions(s):
    p = jkd_p(s)
    tortuosity = real(ALPHA) / (s * p)
    found = [BONE.P(s, 60), BONE.K(1j * s, 60), BONE.T(1j * s, 60), BONE.D(s, 60), BONE.R(-1 / s, 60)]
    assert close(found, [p, real(NU * PHI / ALPHA) * p, tortuosity, tortuosity - real(ALPHA / C2) / s, -s * p], 60)


@pytest.mark.parametrize(("side", "sign"), [("above", 1), ("below", -1)])
def test_both_sides_of_the_cuts(side, sign):
    assert close(BONE.P(-20, side=side), jkd_p(mpc(-20, sign * TINY)), 30)
    xi = mpc("0.1", sign * TINY)
    assert close(BONE.R("0.1", side=side), jkd_p(-1 / xi) / xi, 30)


def test_the_branch_points():
    assert close([BONE.P(-1 / C1), BONE.R(0), BONE.R(C1)], [-C1, -1, -1], 30)


def test_nothing_cancels_near_zero():
    assert close([BONE.D(0), BONE.D("1e-500")], [ALPHA * (1 + C1 / (2 * C2))] * 2, 30)
    assert close(BONE.K("1e-500").imag, K0 * (C2 + C1 / 2) / 10**500, 30)
    assert close(Tube(WATER, "1e-3").K("1e-500"), Fraction(1, 16 * 10**6), 30)


@pytest.mark.parametrize("name", ["lambda", "G", "sigma"])
def test_moments_are_those_of_the_measure(name):
    model = JKD.from_constants(2, 1)
    measure = model.measure(name)
    with mpmath.workdps(25):
        for k, moment in enumerate(model.moments(3, name)):
            continuous = mpmath.quad(lambda t, k=k: t**k * measure.density(t), measure.support)
            assert close(continuous + sum(place**k * mass for place, mass in measure.atoms), moment, 11)


@pytest.mark.parametrize("omega", [mpf("1e-9"), mpf(3), mpf(4000), mpf("1e9")])
def test_ducts_against_their_closed_forms(omega):
    s = -1j * omega
    z = mpmath.sqrt(s)  # τ = 1
    tube, slit = (1 - 2 * mpmath.besseli(1, z) / (z * mpmath.besseli(0, z))) / s, (1 - mpmath.tanh(z) / z) / s
    assert close([Tube(WATER, "1e-3").K(omega), Slit(WATER, "1e-3").K(omega)], [tube / 2000000, slit / 2000000], 30)


def test_the_slowest_terms_of_a_tube_approach_its_modes():
    zeros = [mpmath.besseljzero(0, k) for k in (1, 2, 3)]
    modes = [-(j**2) for j in zeros] + [4 / j**2 / 2000000 for j in zeros]
    gaps = []
    for count in (4, 6, 9, 12, 16):
        kernel = approximate(Tube(WATER, "1e-3"), (0, 1000), count)
        gaps.append(
            max(abs(x / mode - 1) for x, mode in zip(kernel.poles[:3] + kernel.residues[:3], modes, strict=True))
        )
    assert gaps == sorted(gaps, reverse=True) and gaps[-1] < 1e-7


def test_pride_is_jkd_at_b_one_and_has_its_static_tortuosity():
    assert close(Pride(BONE.medium, ALPHA * (1 + C1 / (2 * C2))).K(77), BONE.K(77), 30)
    assert close(Pride(BONE.medium, 3).T("1e-40", 90).real, 3, 30)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: replace(WATER, phi=0), "porosity"),
        (lambda: replace(WATER, alpha_inf="0.9"), "1 or more"),
        (lambda: replace(WATER, viscosity=-1), "positive"),
        (lambda: JKD(WATER), "needs alpha_inf"),
        (lambda: Pride(BONE.medium, 1), "more than alpha_inf"),
        (lambda: Tube(WATER, 0), "radius"),
        (lambda: BONE.T(0), "pole"),
    ],
)
def test_bad_parameters(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_model_takes_an_array():
    omega = np.geomspace(1, 1e5, 6).reshape(2, 3)
    assert np.allclose(BONE.K(omega), bone_k(omega), rtol=1e-14, atol=0)
    assert np.allclose(BONE.T(omega) * bone_k(omega) * -1j * omega, float(PHI * NU), rtol=1e-14, atol=0)
    assert np.allclose(BONE.P(-1j * omega), bone_k(omega) * float(C2 / K0), rtol=1e-14, atol=0)
