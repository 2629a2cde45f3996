"""When no function is allowed, and the other hypotheses on which a bound rests."""

import numpy as np
import pytest
from flint import acb, arb

from precise_stieltjes import InputError, Kernel
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_data.kernel_bound import with_error_bound
from precise_stieltjes.from_data.preparation import as_samples
from precise_stieltjes.from_data.ranges.band import Survey
from precise_stieltjes.from_data.ranges.boxes import Box, Disc, Row, Span, box_round
from precise_stieltjes.from_data.ranges.rounded_lens import RoundedLens
from precise_stieltjes.from_data.reading import Reading

CROSSED = Box(Span(arb(1), arb(0.5)), Span(arb(0), arb(1)))


def one_pole(s):
    return 1 / (0.01 + s)


def lossless_reading(noise):
    rng = np.random.default_rng(0)
    values = 1 + 1e-3 * (rng.normal(size=30) + 1j * rng.normal(size=30))
    return Reading(as_samples(np.geomspace(0.01, 100, 30), values, None), noise)


@pytest.mark.parametrize("static", [None, CROSSED])
def test_boxes_that_cross_give_no_bound(static):
    def box_at(omega, effort):
        return box_round([one_pole(acb(0, -omega))]) if static else CROSSED

    with pytest.raises(InputError, match="No Stieltjes function comes within"):
        Survey(box_at, one_pole).bound(arb(1), arb(2), static, lambda *_: None)


def test_the_other_convention_follows_a_coarser_accuracy():
    reading = lossless_reading(2e-3)
    assert reading.mirror.noise.level == pytest.approx(2e-3)
    assert reading.give_up_the_accuracy()
    assert reading.mirror.noise.level == reading.allowed.noise.level == pytest.approx(8e-3)


def test_with_no_coarser_accuracy_nothing_changes():
    reading = lossless_reading(0.3)
    allowed = reading.allowed
    assert not reading.give_up_the_accuracy()
    assert reading.allowed is allowed


def test_a_wide_ball_of_frequencies_is_not_beside_a_row():
    with working_bits(128):
        rows = [Row(arb(omega), Disc(one_pole(acb(0, -omega)), arb(1e-9))) for omega in (1, 100)]
    box = RoundedLens(rows, 128).range(arb(2, 1.99)).box
    for omega in (0.02, 3.98):
        value = one_pole(-1j * omega)
        assert box.real.low <= value.real <= box.real.high and box.imag.low <= value.imag <= box.imag.high


def test_a_bound_retreats_to_a_noise_that_allows_a_function():
    rng, omega = np.random.default_rng(0), np.geomspace(0.1, 10, 16)
    values = one_pole(-1j * omega) * (1 + 1e-10 * (rng.normal(size=16) + 1j * rng.normal(size=16)))
    reading = Reading(as_samples(omega, values, None), 1e-10)
    first, box = reading.allowed, reading.box
    reading.box = lambda *where: CROSSED if reading.allowed is first else box(*where)
    kernel = with_error_bound(Kernel(["-0.01"], ["1.001"]), reading, reading.band)
    assert reading.allowed.noise.level > 1e-10 and 1e-3 <= kernel.evidence.error_bound < 2e-3
    assert any("The stated noise, 1e-10, is too small" in warning for warning in kernel.evidence.warnings)
