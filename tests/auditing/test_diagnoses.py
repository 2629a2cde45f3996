"""A slip needs evidence; and tables or models that are not quite what the audit expects still get their error."""

import numpy as np
import pytest
import sympy
from oracles import BONE, IS_THOROUGH, close
from scipy.interpolate import AAA
from trials import slips

from precise_stieltjes import InputError, approximate, audit

S = sympy.Symbol("s")
COUNT = 200 if IS_THOROUGH else 25


def test_no_slip_is_named_on_junk_or_on_an_honest_table_for_another_band():
    assert not any(slips.on_junk(seed) or slips.on_another_band(seed) for seed in range(COUNT))


def test_true_slips_are_named_and_never_another():
    found = [(" ".join(causes), words) for causes, words, _ in map(slips.on_a_true_slip, range(COUNT)) if causes]
    assert all(words in text for text, words in found) and len(found) > 0.7 * COUNT


def test_a_table_that_adds_nothing_explains_nothing():
    assert "Likely slip" not in str(audit([-3], ["1e-25"], BONE, (0.01, 0.1), quantity="tortuosity"))


def test_a_table_for_another_band_is_called_so():
    kernel = approximate(BONE, (1e6, 1e8), 3, quantity="tortuosity")
    parts = {"constant": kernel.constant, "residue_at_zero": kernel.residue_at_zero, "quantity": "tortuosity"}
    assert "made for another band" in str(audit(kernel.poles, kernel.residues, BONE, (1, 1e3), **parts))


@pytest.fixture(scope="module")
def fitted_in_complex_numbers():
    s = -1j * np.geomspace(1, 1e3, 200)
    found = AAA(s, np.log(2 + s) / (1 + s), rtol=1e-7)
    return found.poles(), found.residues(), complex(found.support_values @ found.weights / found.weights.sum())


def test_a_sum_that_is_not_quite_real_is_judged_by_its_real_part(fitted_in_complex_numbers):
    poles, residues, constant = fitted_in_complex_numbers
    found = audit(poles, residues, sympy.log(2 + S) / (1 + S), (1, 1e3), constant=constant)

    def table(s):
        return constant + (residues / (s[:, None] - poles)).sum(axis=1)

    s = -1j * np.geomspace(1, 1e3, 20_000)
    error = abs((table(s) + table(s.conj()).conj()) / 2 / (np.log(2 + s) / (1 + s)) - 1).max()
    assert "not quite real" in str(found) and close(found.max_relative_error, error, 2) and error < found.error_bound


def test_conjugates_that_would_double_it_are_warned_of(fitted_in_complex_numbers):
    poles, residues, constant = fitted_in_complex_numbers
    assert "doubles it" in audit(poles, residues, constant=constant.real, add_conjugates=True).warnings[0]


def test_one_member_of_each_pair_is_not_taken_for_a_nearly_real_sum():
    with pytest.raises(InputError, match="give `add_conjugates`"):
        audit(["-1+0.001j", "-10+0.01j", "-100+0.1j"], [1, 3, 10])


@pytest.mark.parametrize("model", [S ** sympy.Rational(1, 3), -1 / (1 + S)])
def test_a_model_that_is_not_stieltjes_still_gives_an_error(model):
    s = -1j * np.geomspace(1, 8, 2000)
    found = audit([-1], [1], model, (1, 8))
    greatest = abs(1 / (1 + s) / sympy.lambdify(S, model)(s) - 1).max()
    assert close(found.max_relative_error, greatest, 4) and greatest <= found.error_bound < 1.1 * greatest
    assert found.best_error is None and any("not a Stieltjes function" in note for note in found.notes)


def test_a_long_table_is_compared_with_an_interpolant():
    small = approximate(BONE, (1, 1e3), 4)
    poles, residues = [*small.poles, *range(-100, -60)], [*small.residues, *["1e-40"] * 40]
    found = audit(poles, residues, BONE, (1, 1e3))
    assert "interpolating kernel with 44 poles" in str(found) and found.fewest_poles == 4 and found.best_error < 1e-25


def test_the_error_of_a_small_loss_is_reported():
    kernel = approximate(BONE, (1e3, 1e9), 5, quantity="tortuosity")
    s = -1j * np.geomspace(1e3, 1e9, 3000)
    truth = 1.08 * (1 + np.sqrt(1 + float(BONE.c1) * s) / (float(BONE.c2) * s))
    error = abs((kernel(s) - truth) / (truth - 1.08)).max()
    parts = {"constant": kernel.constant, "residue_at_zero": kernel.residue_at_zero, "quantity": "tortuosity"}
    for text in (" ".join(kernel.evidence.notes), str(audit(kernel.poles, kernel.residues, BONE, (1e3, 1e9), **parts))):
        assert close(float(text.partition("the error is about ")[2].partition("; relative_to=")[0]), error, 1)
    assert "relative_to" not in " ".join(approximate(BONE, (1, 10), 2, quantity="tortuosity").evidence.notes)
