from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from oracles import BONE, C1, C2, close, exact_value, if_thorough, jkd_p

from precise_stieltjes import JKD, InputError, NotStieltjesError, PrecisionError, approximate, fit, interpolate

P_OF_BONE = JKD.from_constants(C1, C2)


def test_reference_values_for_bone():
    omega = [1 + mpmath.mpf(50) * k / 3 for k in range(4)]
    kernel = interpolate(omega, [jkd_p(-1j * w) for w in omega])
    poles = [
        "-6.462868680845222826715295",
        "-16.19209981641462113051676",
        "-52.15336074035081716169866",
        "-405.9155008040245267465969",
    ]
    assert close(kernel.poles, poles, 24)
    assert close(kernel.residues[::3], ["0.001193752016408064013226886", "0.02276830585982999746966432"], 24)


@pytest.mark.parametrize("count", [4, 10, 20, *if_thorough(40)])
@pytest.mark.parametrize(("band", "spacing"), [((1, 51), "equal"), ((1, 10**6), "log")])
def test_certified_agrees_with_pade_to_all_digits(count, band, spacing):
    certified, pade = (
        approximate(BONE, band, count, spacing=spacing, method=method) for method in ("certified", "pade")
    )
    assert close(certified.poles + certified.residues, pade.poles + pade.residues, 33)
    assert certified.evidence.certified and not pade.evidence.certified


@pytest.mark.parametrize("options", [{}, {"method": "pade"}, {"method": "tikhonov", "gamma": 0}])
def test_the_pole_in_the_gap_is_kept(options):
    kernel = approximate(JKD.from_constants(1, 1), ("0.5", 5), 4, spacing="equal", **options)
    assert close(kernel.poles[0], "-0.62028285239", 9) and close(kernel.residues[0], "0.56046", 4)


@pytest.mark.parametrize(
    ("quantity", "count", "gamma"),
    [
        ("permeability", 10, 2.3829e-11),
        ("permeability", 8, 9.4732e-9),
        ("permeability", 6, 2.805e-6),
        ("permeability", 4, 5.9124e-4),
        ("tortuosity", 9, 3.4047e-10),
        ("tortuosity", 7, 1.0905e-7),
        ("tortuosity", 5, 2.3443e-5),
        ("tortuosity", 3, 3.7218e-3),
    ],
)
def test_the_l_curve_finds_the_gamma_of_the_tables(quantity, count, gamma):
    kernel = approximate(BONE, (1, 51), count, spacing="equal", method="tikhonov", quantity=quantity)
    assert abs(kernel.evidence.gamma / gamma - 1) < 0.15
    assert len(kernel.poles) == count - 1
    assert [term.reason for term in kernel.evidence.discarded] == ["pole not negative"]


def test_tikhonov_in_float64_gives_the_printed_moments():
    kernel = approximate(P_OF_BONE, (1, 51), 10, spacing="equal", method="tikhonov", gamma="2.3829e-11")
    assert close(kernel.moments(10)[::9], ["0.3986865e-3", "0.1474427e-10"], 5)
    kernel = approximate(
        BONE, (1, 51), 9, spacing="equal", method="tikhonov", gamma="3.4047e-10", quantity="tortuosity"
    )
    assert close(kernel.moments(10)[::9], ["0.2448050e3", "0.8593632e-6"], 5)


@pytest.mark.parametrize(
    "value",
    [0.5 + 0.5j, "0.5+0.5i", "(5D-1 + .5j)", np.complex64(0.5 + 0.5j), mpmath.mpc(0.5, 0.5), 1 / (1 - sympy.I)],
)
@pytest.mark.parametrize(
    "omega", [1, Fraction(1), "1", Decimal(1), np.int32(1), np.longdouble(1), sympy.Float(1), mpmath.mpf(1)]
)
def test_every_type_of_number_is_taken(omega, value):
    kernel = interpolate([omega], [value])
    assert (kernel.poles, kernel.residues) == ((-1,), (1,))


def test_a_float_is_not_its_decimal():
    assert close(interpolate([2], ["0.2+0.3j"]).poles, [Fraction(-4, 3)], 34)
    assert close(interpolate([2], [0.2 + 0.3j]).poles, [-2 * Fraction(0.2) / Fraction(0.3)], 34)


def test_irrational_sympy_input_gives_its_smaller_kernel():
    kernel = interpolate([1, 2, 3], [1 / (sympy.sqrt(2) - sympy.I * w) for w in (1, 2, 3)], digits=60)
    assert close(kernel.poles, [-mpmath.sqrt(2)], 60)


def test_a_negative_frequency_is_the_mirror_image():
    assert interpolate([-1, 2], ["0.5-0.5j", "0.2+0.4j"]).poles == (-1,)


@pytest.mark.parametrize("gap", [Fraction(1, 10**12), Fraction(1, 10**60)])
def test_close_poles_are_both_certified(gap):
    measure = {Fraction(1): 1, 1 + gap: 1}
    kernel = interpolate([1, 2], [exact_value(measure, w) for w in (1, 2)])
    assert close(kernel.poles[0] - kernel.poles[1], gap, 4) and close(kernel.residues, [1, 1], 30)


def test_poles_beyond_the_range_of_float64():
    measure = {Fraction(1, 10**400): 1, Fraction(10**400): 1}
    assert close(interpolate([1, 2], [exact_value(measure, w) for w in (1, 2)]).poles, ["-1e-400", "-1e400"], 30)


def test_many_samples_of_a_small_kernel():
    assert interpolate(range(1, 701), [exact_value({Fraction(1): 1}, w) for w in range(1, 701)]).poles == (-1,)


@pytest.mark.parametrize(
    ("omega", "values", "index"),
    [
        ([1], ["0.5-0.5j"], 0),
        ([3, 1, 2], ["0.1+0.3j", "0.5+0.5j", "0.2+0.41j"], 2),
        ([1, 2, 3, 4, 5], [1, 1, 1, 1, 2], 4),
        ([1, 2, 3], ["0.5+0.5j", "0.25+0.4j", "0.1+0.3j"], 2),
    ],
)
def test_the_first_conflict_is_named_in_the_callers_order(omega, values, index):
    with pytest.raises(NotStieltjesError, match=rf"sample {index + 1}, {omega[index]} rad/s.*fit") as caught:
        interpolate(omega, values)
    assert caught.value.index == index and isinstance(caught.value, ValueError)


@pytest.mark.parametrize(
    ("omega", "values", "message"),
    [
        ([], [], "no samples"),
        ([0, 1], [1, 1], "Frequency 1 is zero"),
        ([1, 1], [1, 1], "repeated"),
        ([1, -1], [1, 1], "repeated"),
        ([np.inf], [1], "Frequency 1 is NaN or infinite"),
        ([1], [complex("nan")], "Value 1 is NaN"),
        ([1], [mpmath.nan], "Value 1 is NaN"),
        ([1], [0], "Value 1 is zero"),
        ([1, 2], [1], "Unequal lengths"),
        ([1j], [1], "real number"),
        (["1e10001"], [1], "limit"),
        ([1], [sympy.Symbol("x")], "finite number"),
        ([1], [None], "give a number"),
        (1, 1, "two sequences"),
    ],
)
def test_bad_samples_get_a_clear_error(omega, values, message):
    with pytest.raises(InputError, match=message):
        interpolate(omega, values)


@pytest.mark.parametrize("dps", [8, 16, "float64"])
def test_too_low_a_precision_is_named(dps):
    with pytest.raises(PrecisionError, match=r"precision .* is too low to .* 30 "):
        approximate(BONE, (1, 51), 30, spacing="equal", method="pade", dps=dps)


def test_threads_at_different_precisions_do_not_disturb_one_another():
    omega = range(1, 9)
    values = [jkd_p(-1j * w) for w in omega]
    jobs = [
        lambda: interpolate(omega, values, 80),
        lambda: interpolate(omega, values, 5),
        lambda: fit(omega, values, method="pade"),
    ]
    expected = [job() for job in jobs]
    with mpmath.workdps(5), ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: job(), 10 * jobs)) == 10 * expected
        assert mpmath.mp.dps == 5
