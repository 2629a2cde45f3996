"""A table's error against a model or data, and the slips that explain a great one."""

import math

import flint
import mpmath
import numpy as np
import pytest
import sympy
from flint import arb
from oracles import BONE, IS_THOROUGH, bone_k, close, with_noise, write_table
from trials.random_tables import KINDS, audit_of, faults_in, table_of

from precise_stieltjes import Kernel, approximate, audit, read_samples
from precise_stieltjes.arithmetic.interval_bound import Piece
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.auditing.against_a_model import Better, _AnySum
from precise_stieltjes.auditing.pole_sum import PoleTable, sum_of
from precise_stieltjes.from_model.approximation import response_of
from precise_stieltjes.samples import Band

BAND = (1, 1e4)
ONE_POLE = Kernel([-1], [1])


@pytest.fixture(scope="module")
def good():
    return approximate(BONE, BAND, 6).as_float64()[:2]


@pytest.fixture
def no_minimax(monkeypatch):
    monkeypatch.setattr("precise_stieltjes.auditing.against_a_model.better_than", lambda *_: Better())


@pytest.mark.parametrize("seed", range(200 if IS_THOROUGH else len(KINDS)))
def test_no_verdict_and_no_bound_is_contradicted(seed):
    table = table_of(seed, most=4)
    assert faults_in(table, audit_of(table)) == []


@pytest.mark.quick
@pytest.mark.parametrize("model", [ONE_POLE, 1 / (sympy.Symbol("s") + 1)], ids=["proved", "covered"])
@pytest.mark.parametrize("damping", ["1e-3", "1e-25"])
def test_a_narrow_resonance_is_found_and_bounded(model, damping, no_minimax):
    """On top of the model, so that the error peaks at |residue/damping|·|1 − 7i|."""
    found = audit([-1, f"-{damping}+7j"], [1, f"{damping}"], model, (0, 100), add_conjugates=True)
    assert close(found.max_relative_error, math.sqrt(50), 3) and close(found.worst_omega, 7, 3)
    assert math.sqrt(50) < found.error_bound < 1.1 * math.sqrt(50)


@pytest.mark.parametrize("pole", [-0.01, -1, -400, 2, 1j - 0.9, 0.9 - 1j, 4j - 0.01, 0.2j, 0])
@pytest.mark.parametrize("relative_to", ["value", "loss"])
def test_the_majorant_holds_on_its_whole_ellipse(pole, relative_to):
    """The step from samples to a bound rests on it, and no bound is tight enough to show a fault in it."""
    function = sum_of(PoleTable.of([pole, np.conj(pole)], [1000, 1000], "pole"))
    band, piece, height = Band.of((0.5, 2)), Piece(arb(0), arb(0.25)), arb(0.5)
    model = Kernel([-1e-9], [1], constant=3)
    with working_bits(100):
        survey = _AnySum(response_of(model, band, None, relative_to), function, band, tight=False)
        majorant = float(survey._stieltjes_majorant(piece, height))
    angles = np.linspace(0, 2 * np.pi, 999)
    s = -1j * np.exp(math.hypot(0.25, 0.5) * np.cos(angles) + 0.5j * np.sin(angles))
    reference = model(s) - 3 * (relative_to == "loss")
    greatest = abs((1000 / (s - pole) + 1000 / (s - np.conj(pole)) - model(s)) / reference).max()
    assert greatest < majorant < 12 * greatest


def test_a_pole_on_the_axis_makes_the_error_infinite_only_inside_the_band(no_minimax):
    table = ([-1, 5j, -5j], [1, 1, 1], ONE_POLE)
    found = audit(*table, (1, 5), tol=1)
    assert (found.error_bound, found.worst_omega, found.target_reached) == (mpmath.inf, 5, False)
    near = audit(*table, (1, "4.999999"))
    assert close(near.max_relative_error, math.sqrt(26) * 1e6, 4) and near.error_bound < mpmath.inf
    assert audit([-1], [1], ONE_POLE, (0, 5), residue_at_zero=1e-9).max_relative_error == mpmath.inf


def test_the_model_itself_has_no_error(no_minimax):
    found = audit([-1], [1], ONE_POLE, (0, 5), tol="1e-30")
    assert found.target_reached and found.max_relative_error < 1e-35


def test_the_best_kernel_is_its_own_best():
    best = approximate(BONE, BAND, 4, method="minimax")
    found = audit(best.poles, best.residues, BONE, BAND)
    assert found.fewest_poles == 4 and found.best_error == found.max_relative_error
    wasteful = audit([*best.poles, -1e9, -2e9], [*best.residues, 1e-30, 1e-30], BONE, BAND)
    assert wasteful.fewest_poles == 4 and wasteful.best_error < found.best_error / 5


def test_a_tolerance_is_met_only_if_that_is_proved():
    table = ([-1], ["1.01"], ONE_POLE, (1, 10))
    assert audit(*table, tol="0.0102").target_reached
    assert "is not proved to meet" in audit(*table, tol="0.010001").warnings[-1]
    assert "misses" in audit(*table, tol="0.0099").warnings[-1]


def test_a_callable_gets_an_error_and_no_bound():
    found = audit([-1], ["1.01"], lambda s: 1 / mpmath.sqrt(1 + s) ** 2, (1, 10))
    assert close(found.max_relative_error, "0.01", 5) and found.error_bound is None
    assert "not bounded" in found.warnings[0]


@pytest.mark.quick
@pytest.mark.parametrize(
    "slip, words",
    [
        (lambda p, r: (p / (2 * np.pi), r / (2 * np.pi)), "Hz stands for rad/s"),
        (lambda p, r: (p / (2 * np.pi), r), "poles alone are in Hz"),
        (lambda p, r: (-p, r), "rates and residues"),
        (lambda p, r: (-1 / p, -r / p), "times and weights"),
        (lambda p, r: (-p, -r), "other sign convention"),
        (lambda p, r: (p, -r / p), "are weights"),
        (lambda p, r: (r, p), "swapped"),
        (lambda p, r: (p, r * 1e12), "multiplied by about 1.00"),
        (lambda p, r: (p, r * 2), "twice too large"),
        (lambda p, r: (p, r / 2), "half what they should be"),
        (lambda p, r: (p, r * 3), "No usual slip"),
        (lambda p, r: (p * np.arange(1, 7), r), "No usual slip"),
    ],
)
def test_a_slip_is_named(good, slip, words, no_minimax):
    assert words in str(audit(*slip(*good), BONE, BAND))


def test_a_missing_part_or_another_quantity_is_named(good, flags):
    poles, residues, _, _ = approximate(BONE, BAND, 3, quantity="tortuosity").as_float64()
    at_zero = f"{0.67 * 0.03 / 1060 / 7e-9:.12g}"
    assert f"--constant 1.08 --residue-at-zero {at_zero} adds" in str(
        audit(poles, residues, BONE, BAND, quantity="tortuosity")
    )
    assert "--quantity permeability" in str(audit(*good, BONE, BAND, quantity="tortuosity"))
    coarse = approximate(BONE, BAND, 2)
    assert "slip" not in str(audit(coarse.poles, coarse.residues, BONE, BAND))


@pytest.mark.quick
def test_the_error_against_data(good, tmp_path):
    omega = np.append(0, np.geomspace(*BAND, 30))
    values = with_noise(bone_k(omega), 1e-3, seed=0)
    data = read_samples(write_table(tmp_path / "k.csv", omega, values.conj()))
    errors = abs((good[1] / (-1j * omega[:, None] - good[0])).sum(axis=1) / values - 1)
    found = audit(*good, data=data)
    assert close([found.max_relative_error, found.rms_relative_error], [errors.max(), np.sqrt(np.mean(errors**2))], 5)
    assert close(found.worst_omega, omega[errors.argmax()], 9) and found.error_bound is None
    assert found.best_error < found.max_relative_error and found.fewest_poles <= 6
    assert close(
        audit(*good, band=(10, 100), data=data).max_relative_error, errors[(omega >= 10) & (omega <= 100)].max(), 5
    )
    assert "rates and residues" in str(audit(-good[0], good[1], data=data))


def test_the_callers_precision_is_neither_used_nor_changed(no_minimax):
    table = ([-1, "-0.1+3j", -7], [1, "-0.2+0.1j", "-0.1"], ONE_POLE, (0, 10))
    expected, saved = audit(*table, add_conjugates=True), flint.ctx.prec
    with mpmath.workdps(3):
        flint.ctx.prec = 5
        try:
            found = audit(*table, add_conjugates=True)
            assert (mpmath.mp.dps, flint.ctx.prec) == (3, 5)
        finally:
            flint.ctx.prec = saved
    assert found == expected
