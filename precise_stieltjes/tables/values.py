"""From the cells of the chosen columns to exact frequencies, values and uncertainties."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from flint import acb, arb, fmpq

from ..arithmetic.exact import decimal_text, last_place, parse_decimal, rounded, split_complex
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError, option
from ..least_squares.float_samples import Floats
from ..samples import Samples
from .cells import Row
from .columns.layout import Column, Layout
from .numerals import Typed, has_imaginary_part, plain

_PROBED_ROWS = 500


class Numbers(NamedTuple):
    values: list[fmpq]
    #: The most significant digits that any cell has.
    digits: int
    #: The finest decimal place among the first cells, as a power of ten.
    place: float
    #: Of each cell: its significant digits, and log₁₀ of half a unit in the last.
    figures: list[int]
    log_rounding: list[float]


class Values(NamedTuple):
    real: list[fmpq]
    imag: list[fmpq]
    #: As in `Samples`.
    tolerance: tuple[complex, ...]
    rounding: float
    #: The two columns as they were written.
    parts: tuple[Numbers, Numbers]
    notes: list[str]


def read_values(
    rows: Sequence[Row],
    layout: Layout,
    frequencies: Sequence[fmpq],
    mark: str,
    name: str,
    plain_magnitudes: Callable[[Numbers], Numbers] | None = None,
) -> Values:
    """`plain_magnitudes` converts a column of magnitudes that is written in another way, such as in decibels."""
    if len(layout.values) == 1:
        first, second = (read_numbers(rows, layout.values[0], mark, name, part) for part in (0, 1))
    else:
        first, second = (read_numbers(rows, column, mark, name) for column in layout.values)
    form = layout.values[-1].heading
    if form.role == "phase":
        first = plain_magnitudes(first) if plain_magnitudes else first
        if min(first.values) < 0:
            raise InputError(f"{name}: a magnitude is negative; if the column is in dB, give plain values.")
        if form.unit is None:
            _require_degrees(frequencies, first, second, layout, name)
        return _from_polar(first, second, layout.values[1], name)
    if form.role == "tan":
        return _from_loss_tangent(first, second)
    sizes = [max(abs(x), abs(y)) for x, y in zip(first.values[:_PROBED_ROWS], second.values, strict=False)]
    rounding = relative_rounding([first, second], sizes)
    return Values(first.values, second.values, _tolerance_of_parts(first, second), rounding, (first, second), [])


def read_numbers(rows: Sequence[Row], column: Column, mark: str, name: str, part: int | None = None) -> Numbers:
    """One real column, or the real (0) or imaginary (1) part of a complex one, with the heading's sign and factor."""
    factor = column.heading.factor * (-1 if column.heading.is_negated else 1)
    values, figures, log_rounding, finest = [], [], [], math.inf
    log_half = _log10(factor / 2)
    for position, row in enumerate(rows):
        cell, scale, shift = row.cells[column.index], factor, 0.0
        text = plain(cell, mark)
        if part is not None:
            text = (split_complex(text) or (text, "0"))[part]
        elif text.endswith("%") and column.heading.role in ("uncertainty", "tan"):
            text, scale, shift = text[:-1], fmpq(1, 100), -2 - _log10(factor)
        elif text.endswith("%") and isinstance(cell, Typed):
            text, scale, shift = text[:-1], factor / 100, -2
        elif text[-1] in "ijIJ)" and not has_imaginary_part(cell):
            text = (split_complex(text) or (text,))[0]
        try:
            parsed = parse_decimal(text)
        except InputError as error:
            raise InputError(f"{name}, line {row.line}: {error}") from None
        if parsed is None:
            raise not_a_number(row, column, name)
        values.append(parsed[0] * scale)
        figures.append(parsed[1])
        log_rounding.append(last_place(text) + log_half + shift)
        if position < _PROBED_ROWS and parsed[1]:
            finest = min(finest, _magnitude(parsed[0]) - parsed[1] + 1 + _log10(scale))
    return Numbers(values, max(1, *figures), finest, figures, log_rounding)


def not_a_number(row: Row, column: Column, name: str) -> InputError:
    return InputError(
        f"{name}, line {row.line}, column {column.index + 1}: {row.cells[column.index][:40]!r} is not a plain number. "
        "Correct it, or empty the cell to leave the row out."
    )


def _log10(number: fmpq) -> float:
    return math.log10(abs(int(number.p))) - math.log10(int(number.q))


def _magnitude(number: fmpq) -> int:
    return math.floor(_log10(number) + 1e-12)


def relative_rounding(parts: Sequence[Numbers], sizes: Sequence[fmpq]) -> float:
    """The RMS error of rounding, relative to `sizes`. A column is taken to have fixed digits or fixed decimals."""
    squares = [
        10 ** min(0.0, 2 * (max(part.place, _magnitude(value) - part.digits + 1) - _log10(size))) / 12
        for part in parts
        for value, size in zip(part.values[:_PROBED_ROWS], sizes, strict=False)
        if value and size
    ]
    return math.sqrt(sum(squares) / min(len(sizes), _PROBED_ROWS))


def _logs(numbers: Sequence[fmpq]) -> Floats:
    return np.array([_log10(number) if number else -math.inf for number in numbers])


def _shares(log_rounding: Sequence[float] | Floats, log_sizes: Floats | float) -> Floats:
    """Rounded up, and kept inside float64."""
    return np.asarray(10 ** np.clip(np.asarray(log_rounding) - log_sizes, -280, 100) * (1 + 1e-9))


def _tolerance_of_parts(real: Numbers, imag: Numbers) -> tuple[complex, ...]:
    """Half a unit in the last digit of each part, as shares of the value's size."""
    twice = 2 * math.log(10)
    log_sizes = np.logaddexp(twice * _logs(real.values), twice * _logs(imag.values)) / twice
    return tuple((_shares(real.log_rounding, log_sizes) + 1j * _shares(imag.log_rounding, log_sizes)).tolist())


def _tolerance_of_polar(magnitude: Numbers, phase: Numbers, *, is_in_radians: bool) -> tuple[complex, ...]:
    """A disc that holds the sector; its last term is for the digits that `_from_polar` keeps."""
    radial = _shares(magnitude.log_rounding, _logs(magnitude.values))
    angle = np.minimum(_shares(phase.log_rounding, 0 if is_in_radians else math.log10(180 / math.pi)), 2)
    radius = np.sqrt(1 + radial) * np.hypot(radial, angle) + 10.0 ** -min(max(magnitude.digits, phase.digits) + 18, 280)
    return tuple((radius * (1 + 1j)).tolist())


def tolerance_of_frequencies(frequencies: Numbers, values: Sequence[Numbers]) -> tuple[float, ...]:
    """A frequency counts as having at least as many digits as its row's values; 0 is exact."""
    missing = np.maximum(0, np.max([part.figures for part in values], axis=0) - np.array(frequencies.figures))
    logs = _logs(frequencies.values)
    return tuple(np.where(np.isinf(logs), 0, _shares(frequencies.log_rounding - missing, logs)).tolist())


def _from_loss_tangent(real: Numbers, tangent: Numbers) -> Values:
    """The imaginary part is xt, which the roundings δ of x and ε of t move by at most |t|δ + |x|ε + δε."""
    imag = [x * t for x, t in zip(real.values, tangent.values, strict=True)]
    radial, slope = _shares(real.log_rounding, _logs(real.values)), 10 ** np.clip(_logs(tangent.values), -200, 100)
    errors = radial + 1j * (slope * radial + _shares(tangent.log_rounding, 0) * (1 + radial))
    sizes = [1 + abs(t) for t in tangent.values[:_PROBED_ROWS]]
    rounding = math.hypot(relative_rounding([real], real.values), relative_rounding([tangent], sizes))
    return Values(real.values, imag, tuple((errors / np.hypot(1, slope)).tolist()), rounding, (real, tangent), [])


def _require_degrees(
    frequencies: Sequence[fmpq], magnitude: Numbers, phase: Numbers, layout: Layout, name: str
) -> None:
    """For a phase with no unit. By Bode's relation ln|f| changes by about (2/π)∫ phase d ln ω, which tests a unit."""
    where, largest = f"{name}: the phase (column {layout.values[1].index + 1})", max(map(abs, phase.values))
    if largest < fmpq(63, 10):
        raise InputError(
            f"{where} may be in degrees or in radians, or in mrad. Say which in its heading, or give "
            f"{layout.option('deg')}, or {layout.option('rad')}, or {layout.option('mrad')}."
        )
    logs = np.array([_logs(frequencies), _logs(magnitude.values), np.minimum(_logs(phase.values), 9)])
    logs = logs[:, np.isfinite(logs[:2]).all(axis=0)]
    log_frequency, log_size, log_phase = logs[:, np.argsort(logs[0])]
    in_mrad = np.sum(np.diff(log_frequency) * (10 ** log_phase[1:] + 10 ** log_phase[:-1])) / 2000
    is_testable = len(log_size) > 2 and not layout.values[1].heading.is_ahead
    if largest > 360 or (is_testable and np.ptp(log_size) < 3 * in_mrad):
        raise InputError(
            f"{where} has no unit, and is too large for degrees beside the change in magnitude; it may be in mrad. "
            f"Say which in its heading, or give {layout.option('mrad')} or {layout.option('deg')}."
        )


def _from_polar(magnitude: Numbers, phase: Numbers, column: Column, name: str) -> Values:
    """To 20 digits more than were given."""
    unit = column.heading.unit or "deg"
    digits = max(magnitude.digits, phase.digits) + 20
    with working_bits(bits_for(digits + 10)):
        turns = (acb(angle / 180).exp_pi_i() if unit == "deg" else acb(0, arb(angle)).exp() for angle in phase.values)
        back = acb(0, -1) if column.heading.is_ahead else 1
        points = [turn * back * size for turn, size in zip(turns, magnitude.values, strict=True)]
    if not all(point.is_zero() or point.rel_accuracy_bits() > digits for point in points):
        raise InputError(f"{name}: a phase is absurdly large; check column {column.index + 1}.")
    real, imag = ([rounded(getattr(point, part), digits) for point in points] for part in ("real", "imag"))
    radians = [fmpq(1) if unit == "rad" else fmpq(573, 10)] * len(points)
    rounding = math.hypot(relative_rounding([magnitude], magnitude.values), relative_rounding([phase], radians))
    notes = [] if column.heading.unit else ["The phase exceeds 2π, so it is read as degrees."]
    tolerance = _tolerance_of_polar(magnitude, phase, is_in_radians=unit == "rad")
    return Values(real, imag, tolerance, rounding, (magnitude, phase), notes)


def with_uncertainty(samples: Samples, rows: Sequence[Row], columns: Sequence[Column], mark: str) -> Samples:
    """Each sample's uncertainty is the root of the sum of the squares of these columns, as shares of its size."""
    name, squares, relative_squares = samples.origin, [0.0] * len(rows), [0.0] * len(rows)
    for column in columns:
        stated = read_numbers(rows, column, mark, name).values
        with working_bits(64):
            shares = [
                float(u / abs(acb(arb(x), arb(y)))) if x or y else 1.0
                for u, x, y in zip(stated, samples.real, samples.imag, strict=True)
            ]
            in_percent = [row.cells[column.index].endswith("%") for row in rows]
            if column.heading.unit != "relative" and any(in_percent) and not all(in_percent):
                raise InputError(
                    f"{name}, line {rows[in_percent.index(not in_percent[0])].line}: only some of the uncertainties "
                    "are in %; give them all in one way."
                )
            is_relative = column.heading.unit == "relative" or in_percent[0]
            exceeds_the_values = min(shares) > 1 and max(stated) < column.heading.factor
            if column.heading.unit is None and not is_relative and exceeds_the_values:
                stated, is_relative = [u / column.heading.factor for u in stated], True
                doubt = f"Column {column.index + 1} exceeds every value, so it is read as a relative uncertainty."
                samples = replace(samples, warnings=(*samples.warnings, doubt))
            if is_relative:
                shares = [float(arb(u)) for u in stated]
        for position, (row, share) in enumerate(zip(rows, shares, strict=True)):
            if not 0 <= share < 1e12:
                raise InputError(
                    f"{name}, line {row.line}: the uncertainty {decimal_text(stated[position])} is negative or "
                    "absurd; correct it."
                )
            squares[position] += share**2
            relative_squares[position] += share**2 * is_relative
    for row, square in zip(rows, squares, strict=True):
        if square < 1e-60:
            raise InputError(
                f"{name}, line {row.line}: the uncertainty is zero; give a positive one, "
                f"or leave its column out with {option('columns')}."
            )
    if statistics.median(squares) >= 1:
        raise InputError(
            f"{name}: as an uncertainty, column {columns[0].index + 1} exceeds the values themselves. "
            f"Mark it as relative or in % if it is, or leave it out with {option('columns')}."
        )
    proportional = tuple(part / whole for part, whole in zip(relative_squares, squares, strict=True))
    return replace(samples, uncertainty=tuple(map(math.sqrt, squares)), proportional=proportional)
