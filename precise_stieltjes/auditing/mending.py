"""Which usual slip explains a table's great error? Each is tried at a few dozen frequencies.

One is named only if the mended table's own terms explain the model, and more closely than chance would.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np
from flint import acb, arb, fmpq

from ..arithmetic.exact import decimal_text, rounded
from ..arithmetic.precision import log_size, on_axis
from ..errors import InputError, PrecisionError, option
from ..from_model.response import Response
from ..kernel import enclose_sum, enclose_value
from ..samples import Band
from .forms import slips_in
from .points import Point, errors_at, point_on
from .pole_sum import PoleSum, PoleTable, sum_of
from .signs import unstable_terms

#: An error above this is looked into. A slip is named if undoing it leaves a small error, and a quarter at most.
GREAT_ERROR, _SMALL_ERROR, _GAIN = 0.02, 0.25, 4
POINTS = 48
#: A smaller factor is no change of unit.
_LEAST_SCALE = 5
#: Factors between units, but for a power of ten: none, and the darcy either way.
_UNITS = 1.0, 0.9869233, 1 / 0.9869233
#: Chance is a table whose numbers are each off by a factor within e to this power.
_SPREAD = 1.5
#: The most chance that is allowed; and the most for a change to a table that could be right as it stands.
_MOST_CHANCE, _MOST_CHANCE_OF_A_NEEDLESS_CHANGE = 0.05, 0.01
#: That is halved for each pole past two, up to this many times, since a right table of more poles does far better.
_MOST_HALVINGS = 5
#: A table that comes this near the model round its own poles, relative to what they stand for, has no slip in them.
_RIGHT_ELSEWHERE = 0.3


class Target(NamedTuple):
    """What a table may have been meant for."""

    points: list[Point]
    known_parts: tuple[arb, arb] = (arb(0), arb(0))
    #: Empty if it is what the user said.
    cause: str = ""
    #: The function without its known parts, at any frequency; None for data.
    remainder_at: Callable[[arb, int], acb] | None = None


class Mend(NamedTuple):
    #: Empty if no slip explains the error.
    causes: list[str]
    error: arb
    #: Frequencies outside the band, between which the table fits as it stands.
    own_band: tuple[arb, arb] | None = None


class _Attempt(NamedTuple):
    causes: list[str]
    function: PoleSum
    target: Target
    is_changed: bool
    #: Whether a factor was chosen to fit, so that the table's size is no evidence.
    is_scaled_freely: bool = False


def target_of(response: Response, band: Band, cause: str = "") -> Target:
    low, high = band.edges()
    points = [point_on(response, omega, 20) for omega in _spread(low if low > 0 else high / 10**6, high, POINTS)]
    return Target(points, response.known_parts(), cause, response.remainder_at)


def _spread(low: arb, high: arb, gaps: int) -> list[arb]:
    return [(low * (high / low) ** (arb(k) / gaps)).mid() for k in range(gaps + 1)]


def mend(table: PoleTable, targets: Sequence[Target]) -> Mend:
    """The first target is the one asked for. Of two mends that do nearly as well, the one with fewer slips is named."""
    function = sum_of(table)
    as_it_is, own_band = max(errors_at(function, targets[0].points)), _band_that_fits(function, targets[0])
    found = []
    for attempt in _attempts(table, function, targets):
        errors = errors_at(attempt.function, attempt.target.points)
        is_close = max(errors) < _SMALL_ERROR and max(errors) * _GAIN < as_it_is
        may_be_needless = attempt.is_changed and not unstable_terms(function)
        halvings = min(max(len(function.terms) - 2, 0), _MOST_HALVINGS)
        allowed = _MOST_CHANCE_OF_A_NEEDLESS_CHANGE / 2**halvings if may_be_needless else _MOST_CHANCE
        if is_close and not (own_band and may_be_needless) and _chance(attempt, errors) < allowed:
            found.append(Mend(attempt.causes, max(errors)))
    sizes = [abs(s) for s, _, _ in targets[0].points]
    if own_band and min(sizes) < (own_band[0] * own_band[1]).sqrt() < max(sizes):
        own_band = None
    return min(found, key=lambda each: (each.error * 3 ** len(each.causes)).mid(), default=Mend([], as_it_is, own_band))


def _attempts(table: PoleTable, as_written: PoleSum, targets: Sequence[Target]) -> Iterator[_Attempt]:
    readings: list[tuple[list[str], PoleSum]] = [([], as_written)]
    for slip in slips_in(table.form):
        try:
            readings.append(([slip.cause], sum_of(table, slip.read)))
        except (ZeroDivisionError, InputError):
            continue
    for causes, function in readings:
        for target in targets[: 1 if causes else None]:
            for added, whole in _completions(function, target):
                changes = [*causes, *filter(None, [target.cause])]
                yield _Attempt([*changes, *added], whole, target, is_changed=bool(changes))
    yield from _rescaled(as_written, targets[0])


def _completions(function: PoleSum, target: Target) -> Iterator[tuple[list[str], PoleSum]]:
    """Tables often leave out the two parts that are known exactly."""
    constant, at_zero = (rounded(part, 12) for part in target.known_parts)
    constants = {function.constant, function.constant or constant}
    residues = {function.residue_at_zero, function.residue_at_zero or at_zero}
    for c, r in product(sorted(constants), sorted(residues)):
        flags = [option("constant", decimal_text(c, 12))] * (c != function.constant)
        flags += [option("residue_at_zero", decimal_text(r, 12))] * (r != function.residue_at_zero)
        causes = [f"it leaves out a part of the model, which {' '.join(flags)} adds"] if flags else []
        yield causes, replace(function, constant=c, residue_at_zero=r)


def _rescaled(function: PoleSum, target: Target) -> Iterator[_Attempt]:
    """By the factor that fits best, and by the changes of unit that are nearest to that."""
    ratios = [(value / enclose_value(function, s)).real for s, value, _ in target.points]
    if not all(ratio > 0 for ratio in ratios):
        return
    best = sorted(ratio.mid() for ratio in ratios)[len(ratios) // 2]
    if 1 / _LEAST_SCALE < best < _LEAST_SCALE:
        return
    cause = f"it has another unit or scale, and should be multiplied by about {decimal_text(best, 4)}"
    yield _Attempt([cause], function.times(rounded(best, 20)), target, is_changed=True, is_scaled_freely=True)
    power = fmpq(10) ** round(log_size(best) / math.log(10))
    for unit in _UNITS:
        yield _Attempt([cause], function.times(power * rounded(unit, 12)), target, is_changed=True)


def _chance(attempt: _Attempt, errors: list[arb]) -> float:
    """That a table whose numbers are off at random comes as near.

    Each singular value of the error's derivative, in the logarithms of the poles and the residues, is one way for it to
    miss. A term that adds nothing to the sum has no such way, and so is no evidence.
    """
    rows = []
    for s, _, reference in attempt.target.points:
        terms = [(residue / (s - pole) / reference, pole / (s - pole)) for pole, residue in attempt.function._terms]
        rows.append([complex(x) for term, pull in terms for x in (term, term * pull)])
    slopes = np.array(rows, complex).reshape(len(rows), -1)
    slopes = np.vstack([slopes.real, slopes.imag]) / math.sqrt(len(rows))
    if not slopes.size or not np.isfinite(slopes).all():
        return 1
    if attempt.is_scaled_freely:
        values = np.array([complex(value / reference) for _, value, reference in attempt.target.points])
        size = np.concatenate([values.real, values.imag]) / np.linalg.norm(values)
        slopes -= np.outer(size, size @ slopes)
    miss = max(math.sqrt(np.mean([float(error) ** 2 for error in errors])), 1e-12)
    return float(np.prod(miss / np.maximum(_SPREAD * np.linalg.svd(slopes, compute_uv=False), miss)))


def _band_that_fits(function: PoleSum, target: Target) -> tuple[arb, arb] | None:
    """The middle half of its poles, or an octave round a lone one, if its terms stand for the model there."""
    sizes = sorted(abs(pole).mid() for pole, _ in function._terms)
    if not sizes or target.remainder_at is None or unstable_terms(function):
        return None
    quarter = (len(sizes) + 1) // 4
    low, high = sizes[quarter] / 1.5, sizes[-1 - quarter] * 1.5
    try:
        misses = [
            enclose_sum(function, on_axis(omega)) / target.remainder_at(omega, 5) - 1 for omega in _spread(low, high, 8)
        ]
    except (InputError, PrecisionError):  # a user's function may fail so far from the band
        return None
    return (low, high) if all(abs(miss) < _RIGHT_ELSEWHERE for miss in misses) else None
