"""Boxes from a frequency's neighbours, bounds between the points of a grid, and windows of rows."""

from itertools import pairwise

import numpy as np
import pytest
from flint import arb, arb_mat
from oracles import with_noise
from test_ranges import Function, holds, point

from precise_stieltjes import fit
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_data.allowed import Nearly
from precise_stieltjes.from_data.preparation import as_samples
from precise_stieltjes.from_data.ranges import between
from precise_stieltjes.from_data.ranges.boxes import Effort, relative_width, square
from precise_stieltjes.from_data.ranges.searching import weights
from precise_stieltjes.from_data.ranges.stencil import Stencil
from precise_stieltjes.from_data.reading import Reading
from precise_stieltjes.least_squares.float_samples import FloatSamples


@pytest.fixture(autouse=True)
def precision_of_the_balls():
    with working_bits(200):
        yield


@pytest.mark.parametrize("accuracy", [1e-9, 1])
@pytest.mark.parametrize("nodes, given", [([3.0], [2.0]), ([0.25], [0.625]), ([0.5, 2.0], [0.75, 0.25])])
def test_no_atom_is_missed_by_more_than_a_stencil_says(nodes, given, accuracy):
    """Each term is at most 1/|t − iω|; and for one node above ω, the constant attains the bound."""
    (miss,) = Stencil(arb(1), list(map(arb, nodes)), accuracy).misses(arb_mat([given]), [[arb(1)]])
    rates = np.geomspace(1e-6, 1e6, 200)
    errors = abs(sum(w / (rates - 1j * x) for x, w in zip(nodes, given, strict=True)) * (rates - 1j) - 1)
    assert errors.max() <= float(miss) * (1 + 1e-12) and (nodes != [3.0] or float(miss) < 1.001 * errors.max())


@pytest.mark.parametrize("is_rounded", [False, True])
def test_neighbours_hold_a_function_that_is_as_far_off_as_allowed(is_rounded):
    """All the error lies on the one row beside the frequency, or with the worst signs on all the rows."""
    f, omega = Function([0.3, 5], [1, 2], 0.1), np.geomspace(0.5, 8, 60)
    values = np.array([complex(f(w)) for w in omega])
    at = arb(float(omega[30] * 1.01))
    for way in (1, -1, 1j, -1j):
        if is_rounded:
            data = values + 0.999e-6 * way * abs(values) * np.sign(np.sinc(np.log(omega / float(at)) * 3))
            allowed = Nearly(FloatSamples.of(as_samples(omega, data, None)), np.full(60, 1e-6 + 1e-6j))
        else:
            bump = np.sinc(np.log(omega / float(at)) * 3)
            data = values + 7.5e-6 * way * abs(values) * bump / np.linalg.norm(bump)
            allowed = Reading(as_samples(omega, data, None), 1e-6).allowed
        box = allowed.box(at, Effort.NEIGHBOURS)
        assert holds(box, f(at)) and relative_width(box) < 1e-5


def test_neighbours_allow_for_what_poor_weights_miss(monkeypatch):
    monkeypatch.setattr(weights, "_CREST", 1e-4)
    f, omega = Function([1], [1]), np.geomspace(0.5, 8, 60)
    allowed = Reading(as_samples(omega, [complex(f(w)) for w in omega], None), 1e-6).allowed
    box = allowed.box(arb(2), Effort.NEIGHBOURS)
    assert holds(box, f(2)) and 1e-4 < relative_width(box) < 1


def greatest_error(f, kernel, low, high):
    return max(float(abs(kernel(w) / f(w) - 1)) for w in np.geomspace(float(low), float(high), 9))


@pytest.mark.parametrize("share", [1e-1, 1e-4, 1e-10])
@pytest.mark.parametrize("band", [(0.01, 300), (1, 1.001)])
def test_the_bound_on_each_gap_holds_and_is_near_the_error(band, share):
    f, kernel = Function([0.03, 2], [1, share]), Function([0.03], [1])
    points = [between.Point(w, point(f(w)), kernel(w)) for w in between.grid(*map(arb, band), share)]
    found = list(map(float, between.bounds_between(points, kernel.of_s)))
    errors = [greatest_error(f, kernel, a.omega, b.omega) for a, b in pairwise(points)]
    assert all(error <= bound for error, bound in zip(errors, found, strict=True)) and max(found) < 2 * max(errors)


def test_a_grid_that_is_too_coarse_only_widens_the_bound():
    """The kernel interpolates the function on the grid, so the boxes show no error at all."""
    f, omega = Function([0.1, 0.5, 2, 9, 30], [1, 1, 1, 1, 1]), [0.5, 1.0, 2.0]
    found = fit(omega, [complex(f(w)) for w in omega], method="certified")
    kernel = Function([-float(p) for p in found.poles], list(map(float, found.residues)))
    points = [between.Point(arb(w), square(f(w), arb(1e-13)), kernel(w)) for w in omega]
    bounds = list(between.bounds_between(points, kernel.of_s))
    assert all(
        bound > greatest_error(f, kernel, *gap) > 1e-5 for bound, gap in zip(bounds, ((0.5, 1), (1, 2)), strict=True)
    )


def test_a_gap_is_bounded_by_more_than_its_left_end():
    """The kernel interpolates the function there."""
    f = Function([0.5, 2], [1, 1])
    found = fit([1], [complex(f(1))], method="certified")
    kernel = Function([-float(found.poles[0])], [float(found.residues[0])])
    points = [between.Point(arb(w), square(f(w), arb(1e-13)), kernel(w)) for w in (0.8, 0.9, 1.0, 1.09, 1.2)]
    assert list(between.bounds_between(points, kernel.of_s))[2] >= greatest_error(f, kernel, 1, 1.09) > 1e-3


def test_a_window_keeps_a_function_that_spends_all_the_spare_noise_in_it():
    f, omega = (
        Function(np.geomspace(1e-2, 1e6, 20).tolist(), np.geomspace(0.1, 1e3, 20).tolist()),
        np.geomspace(0.1, 1e5, 160),
    )
    values = np.array([complex(f(w)) for w in omega])
    data = with_noise(values, 1e-7, 0)
    whole = Reading(as_samples(omega, data, None), 1e-7).allowed
    assert whole._windows and sum(whole._windows._used_up) > 0.5 * np.sum(abs(data / values - 1) ** 2)
    for rows, least in zip(whole._windows._runs, whole._windows._used_up, strict=True):
        assert least <= np.sum(abs(values[rows] / data[rows] - 1) ** 2)
    window = whole._windows.near(-99)
    elsewhere = np.sum(abs(values / data - 1)[len(window.tolerance) :] ** 2)
    assert whole.radius**2 > window.radius**2 >= whole.radius**2 - elsewhere
    assert all(holds(whole.box(arb(w), Effort.ROUGH), f(w)) for w in (0.1, 40, 1e5))


def test_many_precise_rows_over_a_wide_band_get_a_true_bound():
    omega, dense = np.geomspace(1e-2, 1e5, 300), np.geomspace(1e-2, 1e5, 2000)
    kernel = fit(omega, with_noise((1 - 1j * omega) ** -0.5, 1e-6, 2), noise=1e-6, bound=True)
    assert abs(kernel(-1j * dense) * (1 - 1j * dense) ** 0.5 - 1).max() < kernel.evidence.error_bound < 3e-5


def test_a_tolerance_far_above_the_precision_of_the_data():
    omega = np.geomspace(1e-4, 1e4, 150)
    values = (-1j * omega) ** -0.4
    kernel = fit(omega, values, tol=1e-3)
    assert abs(kernel(-1j * omega) / values - 1).max() <= 1e-3 and len(kernel.poles) <= 20
