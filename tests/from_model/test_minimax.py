from functools import cache

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import BONE, bone_k, close, if_thorough, jkd_p, media, value_of
from scipy import optimize, special

from precise_stieltjes import JKD, InputError, Medium, Tube, approximate, error_bound

S = sympy.Symbol("s")
FOAM = "--phi 0.99 --flow-resistivity 10900 --alpha-inf 1.02 --viscous-length 100um --viscosity 1.84e-5"
FOAM += " --fluid-density 1.213 --band 20 1e4 --quantity tortuosity"


def foam_tortuosity(s):
    a = 0.99 * 10900 / 1.213
    return 1.02 + a / s * np.sqrt(1 + s * 4 * 1.02**2 * 1.84e-5 * 1.213 / (10900 * 1e-4 * 0.99) ** 2)


@cache
def best(band, count):
    return approximate(BONE, band, count, method="minimax")


@pytest.mark.parametrize(
    ("band", "count", "reference"),
    [
        ((1, 4e6), 10, 3.213e-3),
        ((1, 4e6), 20, 5.667e-6),
        ((40, 4000), 10, 3.831e-6),
        *if_thorough(((1, 4e6), 30, 9.995e-9)),
    ],
)
def test_the_reference_errors_lie_between_bounds_that_are_close(band, count, reference):
    kernel, omega = best(band, count), np.geomspace(*band, 20_000)
    error = np.abs(kernel(-1j * omega) / bone_k(omega) - 1).max()
    lower, upper = kernel.evidence.error_lower_bound, kernel.evidence.error_bound
    assert len(kernel.poles) == count and error == pytest.approx(reference, rel=0.01)
    assert lower <= min(error, reference) and error <= upper <= 1.05 * lower


@pytest.mark.parametrize(
    ("band", "tol", "count"),
    [((1, 4e6), 1e-3, 12), ((40, 4000), 1e-3, 6), ((40, 4000), 1e-6, 11), *if_thorough(((1, 4e6), 1e-6, 23))],
)
def test_one_pole_fewer_is_certified_not_to_do(band, tol, count):
    kernel = approximate(BONE, band, tol=tol, method="minimax")
    assert len(kernel.poles) == count and kernel.evidence.error_bound <= tol
    assert "one pole fewer cannot reach" in " ".join(kernel.evidence.notes)


@pytest.mark.quick
def test_a_tolerance_between_the_bounds_leaves_the_question_open():
    evidence = best((40, 4000), 6).evidence
    kernel = approximate(
        BONE, (40, 4000), tol=(evidence.error_lower_bound + evidence.error_bound) / 2, method="minimax"
    )
    notes = " ".join(kernel.evidence.notes)
    assert len(kernel.poles) == 7 and "is open" in notes and "cannot reach" not in notes


@settings(max_examples=12)
@given(media, st.integers(1, 4), st.integers(-2, 2), st.integers(1, 5), st.integers(0, 1000))
def test_no_optimiser_gets_below_the_lower_bound(constants, count, start, width, seed):
    c1, c2 = map(float, constants)
    low = 10.0**start / max(c1, c2)
    kernel = approximate(JKD.from_constants(*constants), (low, low * 10**width), count, method="minimax")
    s = -1j * np.geomspace(low, low * 10**width, 3000)
    truth, lower = c2 / (c2 * s + np.sqrt(1 + c1 * s)), float(kernel.evidence.error_lower_bound)

    def errors(logs, step=1):
        rates, residues = np.exp(np.clip(logs, -200, 200)).reshape(2, -1)
        return np.abs((residues / (s[::step, None] + rates)).sum(axis=1) / truth[::step] - 1) / max(lower, 1e-12)

    poles, residues, _, _ = kernel.as_float64()
    ours = np.log([*-poles, *residues])
    for size in (0, 1e-3, 0.3):
        logs = ours + size * np.random.default_rng(seed).normal(size=len(ours))
        limit = {"type": "ineq", "fun": lambda x: x[0] - errors(x[1:], 15)}
        found = optimize.minimize(lambda x: x[0], [errors(logs).max(), *logs], method="SLSQP", constraints=limit)
        assert lower < 1e-12 or min(errors(found.x[1:]).max(), errors(logs).max()) >= 1 - 1e-3


def test_it_works_past_float64():
    kernel = approximate(JKD.from_constants(3, 2), (1, 30), 26, method="minimax")
    points = [-1j * mpmath.mpf(omega) for omega in np.geomspace(1, 30, 800)]
    error = max(abs(kernel(s) / jkd_p(s, 3, 2) - 1) for s in points)
    assert 0.99 * kernel.evidence.error_lower_bound <= error <= kernel.evidence.error_bound < 1e-18
    assert kernel.evidence.error_bound < 1.05 * kernel.evidence.error_lower_bound


def test_an_expression_gets_both_bounds_and_a_callable_neither():
    kernel = approximate(2 + 1 / sympy.sqrt(1 + S), (1, 1000), 5, method="minimax")
    s = -1j * np.geomspace(1, 1000, 5000)
    error = np.abs(kernel(s) / (2 + 1 / np.sqrt(1 + s)) - 1).max()
    assert kernel.constant == 2 and kernel.evidence.error_lower_bound <= error <= kernel.evidence.error_bound
    evidence = approximate(lambda s: 1 / mpmath.sqrt(1 + s), (1, 1000), tol=1e-3, method="minimax").evidence
    assert evidence.error_bound is evidence.error_lower_bound is None
    assert "Certified" not in " ".join(evidence.notes)


def test_no_pole_at_all_is_an_answer(run):
    document = run(f"approximate jkd {FOAM} --method minimax --tol 0.5 --json").json
    s = -2j * np.pi * np.geomspace(20, 1e4, 500)
    error = np.abs((1.02 + 0.99 * 10900 / 1.213 / s) / foam_tortuosity(s) - 1).max()
    assert document["poles"] == [] and float(document["error_bound"]) == pytest.approx(error, rel=0.01)


@pytest.mark.parametrize(("count", "reference"), [(4, 0.110), (8, 5.84e-3), *if_thorough((16, 1.02e-5))])
def test_the_loss_of_a_tube(count, reference):
    tube, band = Tube(Medium(phi=1, viscosity=1, fluid_density=1), 1), (8, 2e6)
    kernel = approximate(tube, band, count, quantity="tortuosity", method="minimax", relative_to="loss")
    s = -1j * np.geomspace(*band, 5000)
    loss = special.ive(0, np.sqrt(s)) / special.ive(2, np.sqrt(s)) - 1
    error = np.abs((kernel(s) - 1) / loss - 1).max()
    assert error == pytest.approx(reference, rel=0.01) and error <= kernel.evidence.error_bound
    assert error <= error_bound(kernel, tube, band, relative_to="loss") <= 1.1 * error


def least_error_by_a_linear_programme(cap):
    """With 150 rates under the cap and a constant. A polygon of 32 sides stands for the disc, so it is 0.5% low."""
    s = -2j * np.pi * np.geomspace(20, 1e4, 80)
    rates = 2 * np.pi * cap * np.geomspace(1e-2, 1, 150)
    columns = np.column_stack([rates / (s[:, None] + rates), np.ones(len(s))]) / foam_tortuosity(s)[:, None]
    target = 1 - 0.99 * 10900 / 1.213 / s / foam_tortuosity(s)
    turns = np.exp(2j * np.pi * np.arange(32) / 32)[:, None]
    matrix = (turns[:, :, None] * columns).real.reshape(-1, 151)
    return optimize.linprog(
        np.eye(152)[-1], np.column_stack([matrix, -np.ones(len(matrix))]), (turns * target).real.ravel()
    ).fun


def test_a_cap_that_forbids_the_tolerance_gives_the_closest_kernel_and_the_least_error(run):
    result = run(f"approximate jkd {FOAM} --fastest-pole 1e4 --tol 1e-4 --json", status=1)
    document, least = result.json, least_error_by_a_linear_programme(1e4)
    assert "The cap forbids the tolerance" in " ".join(document["warnings"])
    assert max(-mpmath.mpf(pole) for pole in document["poles"]) <= 2e4 * mpmath.pi
    note = next(note for note in document["notes"] if "no number of poles" in note)
    stated = float(note.rstrip(".").split()[-1])
    assert 0.95 * least < stated < 1.01 * least and stated <= float(document["error_bound"]) < 1.05 * least
    s = -2j * np.pi * np.geomspace(20, 1e4, 300)
    error = max(abs(value_of(document, point) / foam_tortuosity(point) - 1) for point in s)
    assert stated <= error <= float(document["error_bound"])


def test_a_pole_far_above_the_band_is_pointed_out(run):
    line = "approximate jkd --material bone --band 1 4e6 --unit rad/s --quantity tortuosity --json --poles"
    for count, is_far in ((4, False), (40, True)):
        document = run(line, count).json
        assert (-float(document["poles"][-1]) > 30 * 4e6) == is_far
        assert ("--fastest-pole" in " ".join(document["warnings"])) == is_far
        assert "minimax" in " ".join(document["notes"]) and document["error_lower_bound"] is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "pade", "fastest_pole": 10}, "cannot cap"),
        ({"method": "minimax", "match_limits": True}, "cannot match"),
        ({"method": "minimax", "spacing": "log"}, "no nodes"),
        ({"fastest_pole": -1}, "positive"),
        ({"relative_to": "gain"}, "loss"),
    ],
)
def test_options_that_conflict_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        approximate(BONE, (1, 10), 2, **options)


@pytest.mark.parametrize("cap", [None, 20])
def test_a_rational_function_comes_back_whole(cap):
    kernel = approximate(3 + 1 / (1 + S) + 2 / (10 + S), ("0.1", 100), tol=1e-8, method="minimax", fastest_pole=cap)
    assert close([kernel.constant, *kernel.poles, *kernel.residues], [3, -1, -10, 1, 2], 25)


@pytest.mark.parametrize("function", [1 + 1 / sympy.log(1 + S), 2 + 3 / S, lambda s: 1 + 1 / (1 + s)])
def test_no_error_is_called_relative_to_a_loss_that_was_not_split_off(function):
    with pytest.raises(InputError, match="subtract that yourself"):
        approximate(function, (1, 10), 1, relative_to="loss")


def test_under_a_cap_a_larger_size_is_never_worse():
    def logarithm(s):
        return mpmath.log(1 + 2 * s) / (2 * s) if s else mpmath.mpf(1)

    s = -1j * np.geomspace(1e-12, 6, 600)
    kernels = [approximate(logarithm, (0, 6), poles, fastest_pole=1.5) for poles in (2, 3, 4)]
    errors = [
        np.abs(kernel(s) * 2 * s / (2j * np.arctan(2 * s.imag) / 2 + np.log1p(4 * s.imag**2) / 2) - 1).max()
        for kernel in kernels
    ]
    assert errors[0] < 0.15 and max(errors[1:]) < 1.01 * errors[0]


def test_a_tolerance_beyond_the_limit_is_given_up_early():
    kernel = approximate(BONE, (1, 1e5), method="minimax", tol="1e-250")
    assert not kernel.evidence.target_reached and "minimax's limit of" in " ".join(kernel.evidence.warnings)
