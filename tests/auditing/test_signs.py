"""Stable, passive, Stieltjes: on functions whose answer is known in closed form."""

from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import decades, real

from precise_stieltjes import InputError, audit

pytestmark = pytest.mark.quick

TINY = Fraction(1, 10**40)


def verdicts(*arguments, **options):
    found = audit(*arguments, **options)
    return found.stable, found.passive, found.stieltjes


@pytest.mark.parametrize(
    "poles, residues, options, expected",
    [
        ([-1, -2], [1, 3], {"constant": 1, "residue_at_zero": 2}, (True, True, True)),
        ([], [], {"constant": 1}, (True, True, True)),
        ([-1, -1, 5, 5], [3, -2, 1, -1], {}, (True, True, True)),
        ([-1, -1], [2, -3], {}, (True, False, False)),
        ([1], [-1], {}, (False, False, False)),  # its real part is positive at every frequency
        ([TINY], [1], {"constant": 1}, (False, False, False)),
        ([2j, -2j], [1, 1], {}, (True, True, False)),  # a lossless resonator
        ([2j, -2j], [-1, -1], {"constant": 5}, (True, False, False)),
        ([2j, -2j], ["1+1e-30j", "1-1e-30j"], {"constant": 5}, (True, False, False)),
        ([0], [-TINY], {"constant": 1}, (True, False, False)),
        ([-1], [1], {"constant": -TINY}, (True, False, False)),
        ([-1], [-1], {"constant": 1}, (True, True, False)),  # s/(s + 1): a resistor beside a coil
        ([-1], [-1], {"constant": 1 - TINY}, (True, False, False)),
        ([-1], [-1], {"constant": 1, "quantity": "tortuosity"}, (True, False, False)),
        ([-1], [-1], {"residue_at_zero": 1, "quantity": "density"}, (True, True, False)),
        ([-1], [-1], {"residue_at_zero": 1 - TINY, "quantity": "density"}, (True, False, False)),
        ([-1], [1], {"constant": -TINY, "quantity": "compressibility"}, (True, False, False)),
        ([2j], [-1j], {"add_conjugates": True, "quantity": "tortuosity"}, (True, True, False)),
        ([1, 0], [1, 2], {"form": "time"}, (True, True, True)),
        ([1, 0], [1, -2], {"form": "time"}, (True, False, False)),
        ([1, 0], [1, 2], {"form": "rate"}, (True, True, True)),
    ],
)
def test_known_functions(poles, residues, options, expected):
    assert verdicts(poles, residues, **options) == expected


@given(decades(-6, 6), decades(0, 3), decades(-9, 9), st.sampled_from([-TINY, 0, TINY]))
def test_two_poles_are_passive_just_while_the_mass_is_not_negative(rate, ratio, size, margin):
    """The real part of 1/(s + a) − r/(s + b), for b > a, has the sign of (a·b² − r·b·a²) + (a − r·b)·ω²."""
    fast = rate * (1 + ratio)
    found = audit([-rate, -fast], [size, -size * rate / fast * (1 + margin)])
    assert found.passive == (margin <= 0) == (found.active_omega is None)


@given(decades(-6, 6), decades(-12, -1), st.sampled_from([-TINY, 0, TINY]))
def test_a_notch_that_touches_zero_is_passive_and_a_hair_more_is_not(omega, damping, margin):
    """1 − (1 + margin)·2as/(s² + 2as + |p|²) has its least real part, −margin, at ω = |p|."""
    a = damping * omega
    pole = f"{mpmath.nstr(real(-a), 30)}+{mpmath.nstr(real(omega), 30)}j"
    residue = mpmath.nstr(-real(1 + margin) * mpmath.mpc(real(a), real(a * damping)), 80)
    found = audit([pole], [residue], constant=1, add_conjugates=True)
    assert found.passive == (margin <= 0)
    if not found.passive:
        s = mpmath.mpc(0, -found.active_omega)
        assert (1 - real(1 + margin) * 2 * real(a) * s / ((s + real(a)) ** 2 + real(omega) ** 2)).real < 0


def test_the_terms_at_fault_are_named():
    stability, passivity, stieltjes = audit([-1, 3, -100, -2], [1, 1, -50, -1e-9]).findings
    assert "term 2 (pole 3, residue 1)" in stability and "term 1" not in stability + passivity + stieltjes
    assert all(f"term {n}" in stieltjes for n in (2, 3, 4))
    assert passivity.index("term 3") < passivity.index("term 4")


def test_a_permittivity_is_recognised():
    lorentz = (["-1+2j"], ["-1j"])
    assert "As a permittivity" in audit(*lorentz, add_conjugates=True).findings[1]
    assert "permittivity" not in audit([-1], [-1]).findings[1]
    assert audit(*lorentz, add_conjugates=True, quantity="compressibility").passive


@pytest.mark.parametrize(
    "poles, residues, options, words",
    [
        (["-1+2j"], [1], {}, "conjugate of its pole is not listed"),
        (["-1+2j", "-1-2j"], [1j, 1j], {}, "not the exact conjugates"),
        (["-1+2j", "-1-2.0000001j"], [1, 1], {}, "not the exact conjugates"),
        (["-1+1e-16j"], [1], {}, "rounding errors"),
        ([-1], [1j], {"add_conjugates": True}, "rounding errors"),
        (["-1+2j", "-1-2j"], [1, 1], {"add_conjugates": True}, "listed already"),
        ([-1, -1], [1, -1], {}, "is zero"),
        ([-1], [1, 2], {}, "one residue each"),
        (-1, 1, {}, "two sequences"),
        ([float("nan")], [1], {}, "NaN"),
        ([-1] * 501, [1] * 501, {}, "limit of 500"),
        ([-1], [1], {"form": "tau"}, "choose from"),
        ([-1], [1], {"band": (1, 2)}, "nothing to compare"),
        ([-1], [1], {"tol": 0.1}, "no error to hold"),
        ([-1], [1], {"model": abs}, "needs a band"),
        ([-1], [1], {"data": [1, 2]}, "read_samples"),
    ],
)
def test_bad_input(poles, residues, options, words):
    with pytest.raises(InputError, match=words):
        audit(poles, residues, **options)
