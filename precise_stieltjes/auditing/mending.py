"""Which usual slip explains a table's great error? Each is tried at a few dozen frequencies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.exact import decimal_text, rounded
from ..arithmetic.precision import on_axis
from ..errors import InputError
from ..from_model.response import Response
from ..kernel import enclose_value
from ..samples import Band
from .forms import slips_in
from .pole_sum import PoleSum, PoleTable, sum_of

#: An error above this is looked into. A slip is named if undoing it leaves a small error, and a quarter at most.
GREAT_ERROR, _SMALL_ERROR, _GAIN = 0.02, 0.25, 4
POINTS = 48
#: A smaller factor is no change of unit.
_LEAST_SCALE = 5


class Target(NamedTuple):
    """What a table may have been meant for."""

    #: s, the value there, and what an error is relative to.
    points: list[tuple[acb, acb, acb]]
    known_parts: tuple[arb, arb] = (arb(0), arb(0))
    #: Empty if it is what the user said.
    cause: str = ""


class Mend(NamedTuple):
    #: Empty if no slip explains the error.
    causes: list[str]
    error: arb


def target_of(response: Response, band: Band, cause: str = "") -> Target:
    low, high = band.edges()
    low = low if low > 0 else high / 10**6
    points = []
    for k in range(POINTS + 1):
        omega = (low * (high / low) ** (arb(k) / POINTS)).mid()
        s, reference = on_axis(omega), response.reference(on_axis(omega), response.remainder_at(omega, 20))
        points.append((s, reference + (response.known_parts()[0] if response.is_relative_to_loss else 0), reference))
    return Target(points, response.known_parts(), cause)


def mend(table: PoleTable, targets: Sequence[Target]) -> Mend:
    """The first target is the one asked for. Of two mends that do nearly as well, the one with fewer slips is named."""
    as_it_is = _error(sum_of(table), targets[0])
    found = [each for each in _mends(table, targets) if each.error < _SMALL_ERROR and each.error * _GAIN < as_it_is]
    return min(found, key=lambda each: (each.error * 3 ** len(each.causes)).mid(), default=Mend([], as_it_is))


def _mends(table: PoleTable, targets: Sequence[Target]) -> Iterator[Mend]:
    readings: list[tuple[list[str], PoleSum]] = [([], sum_of(table))]
    for slip in slips_in(table.form):
        try:
            readings.append(([slip.cause], sum_of(table, slip.read)))
        except (ZeroDivisionError, InputError):
            continue
    for causes, function in readings:
        for target in targets[: 1 if causes else None]:
            for added, whole in _completions(function, target):
                yield Mend([*causes, *filter(None, [target.cause]), *added], _error(whole, target))
    yield from _rescaled(readings[0][1], targets[0])


def _completions(function: PoleSum, target: Target) -> Iterator[tuple[list[str], PoleSum]]:
    """Tables often leave out the two parts that are known exactly."""
    constant, at_zero = (rounded(part, 12) for part in target.known_parts)
    constants = {function.constant, function.constant or constant}
    residues = {function.residue_at_zero, function.residue_at_zero or at_zero}
    for c, r in product(sorted(constants), sorted(residues)):
        flags = [f"--constant {decimal_text(c, 12)}"] * (c != function.constant)
        flags += [f"--residue-at-zero {decimal_text(r, 12)}"] * (r != function.residue_at_zero)
        causes = [f"it leaves out a part of the model, which {' '.join(flags)} adds"] if flags else []
        yield causes, replace(function, constant=c, residue_at_zero=r)


def _rescaled(function: PoleSum, target: Target) -> Iterator[Mend]:
    ratios = [(value / enclose_value(function, s)).real for s, value, _ in target.points]
    if all(ratio > 0 for ratio in ratios):
        factor = sorted(ratio.mid() for ratio in ratios)[len(ratios) // 2]
        cause = f"it has another unit or scale, and should be multiplied by about {decimal_text(factor, 4)}"
        if not 1 / _LEAST_SCALE < factor < _LEAST_SCALE:
            yield Mend([cause], _error(function, target, factor))


def _error(function: PoleSum, target: Target, factor: arb | int = 1) -> arb:
    errors = [abs((factor * enclose_value(function, s) - value) / reference) for s, value, reference in target.points]
    return max(error.mid() if error.is_finite() else arb("inf") for error in errors)
