"""What slopes add to some values: a narrower range, and an interpolant with twice the poles."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from flint import acb, arb, fmpq

from ..arithmetic.exact import BITS_PER_DIGIT, Number, exact_real
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import to_mpc, working_bits
from ..errors import InputError
from ..interpolation.certified import CertifiedFraction, ConflictError
from ..interpolation.conditions import OnTheAxis
from ..interpolation.continued_fraction import Node, Step, steps_through
from ..kernel import Kernel
from ..least_squares.float_samples import FloatSamples
from ..samples import Samples, tolerance_of
from ..units import radians_per
from .allowed import Allowed, Nearly, is_sharp_enough
from .preparation import dual_of
from .ranges.boxes import Box, Disc, Effort, Row, intersection, relative_width
from .ranges.rounded_lens import RoundedLens
from .reading import Reading, is_interpolated_as_a_dual

#: df/ds for each sample, with s = −i times the frequency in its own unit; None where there is none.
Slopes = Sequence[Gaussian | None]
#: A negative pivot is put down to the accuracy if errors of that size move it by more than this share of itself.
_WITHIN_ERRORS = 0.1
_POINTS_A_GAP = 5
_I = Gaussian(fmpq(0), fmpq(1))


def with_slopes(
    reading: Reading, frequencies: Sequence[Number], derivatives: Sequence[Any], digits: int
) -> "WithSlopes":
    """From the frequencies and df/dω as they were given. At a static value, the lens has no use for a slope."""
    slopes: list[Gaussian | None] = []
    for omega, derivative in zip(map(exact_real, frequencies), derivatives, strict=True):
        slope = None if derivative is None or not omega else Gaussian.of(derivative, "A known slope")
        if slope is not None and omega < 0:  # it stands for its mirror image
            slope = -slope.conjugate()
        if slope is not None:
            slope = (slope.conjugate() if reading.samples.conjugated else slope) * _I
        slopes.append(slope)
    return WithSlopes(reading, slopes, [math.sqrt(2) * tolerance_of(x) for x in derivatives], digits)


class WithSlopes(Allowed):
    """Each slope is taken to be as accurate as its value: to that share of |f′|, or of |f|/ω if that is greater.

    Only `box` is a proof: it is the rounded lens of values and slopes, within the box of the values alone. The other
    methods decide whether the slopes are used, and find a kernel, whose error is then proved from the boxes.
    """

    def __init__(self, reading: Reading, slopes: Slopes, shares: Sequence[float], digits: int) -> None:
        """`shares` are the least errors that the slopes' own types have."""
        self.of_values: Allowed = reading.allowed
        self.noise, self._samples, self._slopes = self.of_values.noise, reading.samples, slopes
        self._with_others = partial(WithSlopes, reading, shares=shares, digits=digits)
        rows = [row for row, frequency in enumerate(self._samples.frequencies) if frequency]
        rows = list({self._samples.frequencies[row]: row for row in rows}.values())
        self.bits = max(self.of_values.bits, int(6 * digits * BITS_PER_DIGIT) + 12 * len(rows) + 96)
        with working_bits(self.bits):
            negligible = arb(10) ** (-3 * digits)
            tolerances = self.of_values.tolerance if isinstance(self.of_values, Nearly) else np.zeros(len(slopes))
            self._rows = []
            for row in rows:
                omega, value = arb(self._samples.frequencies[row]), self._samples.enclose(row)[1]
                share, disc = negligible + abs(tolerances[row]) * (1 + 1e-12), None
                if (slope := slopes[row]) is not None:
                    size = abs(slope.ball()).max(abs(value) / omega)
                    disc = Disc(slope.ball(), size * share.max(arb(shares[row])))
                self._rows.append(Row(omega, Disc(value, abs(value) * share), disc))
            static = self.of_values.box(fmpq(0)).real.high if not all(self._samples.frequencies) else arb.pos_inf()
        self._lens = RoundedLens(self._rows, self.bits, static)

    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        if frequency == 0:
            return self.of_values.box(frequency, effort)
        with working_bits(self.bits):
            box, blur = self._lens.range(arb(frequency))
            if is_sharp_enough(box, blur, min(effort, Effort.ROUGH)) and relative_width(box) < 0.1:
                return box
            return intersection([box, self.of_values.box(frequency, effort)])

    def are_in_conflict(self) -> bool:
        """Whether a pivot is negative by more than errors within the discs explain. That proves nothing.

        It only decides against using the slopes, so it errs on that side.
        """
        with working_bits(self.bits):
            runs = [self._steps(turn) for turn in (None, 1.0, 2.3, 4.1)]
            for step, *others in zip(*runs, strict=False):
                for place, pivot in enumerate(step.pivots):
                    if any(abs(other.pivots[place] - pivot) > _WITHIN_ERRORS * abs(pivot) for other in others):
                        return self._lens.is_empty()
                    if pivot < 0:
                        return True
        return self._lens.is_empty()

    def slip(self) -> str | None:
        """What would make the slopes fit, if one of the usual slips explains the conflict."""
        turn, two_pi = -_I if self._samples.conjugated else _I, exact_real(2 * math.pi)
        mends: dict[str, Callable[[Gaussian], Gaussian]] = {
            "multiplied by −i, as a derivative in s = −iω needs": lambda slope: slope * -turn,
            "multiplied by i, as a derivative in s = +iω needs": lambda slope: slope * turn,
            "their sign were changed": lambda slope: -slope,
            "conjugated": lambda slope: -slope.conjugate(),
            "multiplied by 2π, as a derivative in rad/s needs for Hz": lambda slope: slope * two_pi,
        }
        for words, mend in mends.items():
            if not self._with_others([slope and mend(slope) for slope in self._slopes]).are_in_conflict():
                return words
        return None

    def _steps(self, turn: float | None) -> list[Step]:
        """With each datum moved to the rim of its disc, in a direction that turns by this angle."""
        nodes = []
        steps: list[Step] = []
        for index, row in enumerate(self._rows):
            series = [
                disc.centre + (disc.radius * acb(0, turn * (2 * index + order) ** 2).exp() if turn else 0)
                for order, disc in enumerate(row.data)
            ]
            nodes.append(Node(acb(0, -row.omega), series))
        with suppress(ZeroDivisionError):
            steps.extend(step for _, step in steps_through(nodes))
        return steps

    def kernel(self, digits: int) -> Kernel | None:
        """The interpolant of values and slopes. If their errors leave none, a fit to the middle of the range."""
        samples, slopes, unit = self._samples, self._slopes, None
        if is_interpolated_as_a_dual(samples):
            samples, slopes, unit = dual_of(samples), _of_the_dual(samples, slopes), samples.unit
        rows = sorted({frequency: row for row, frequency in enumerate(samples.frequencies)}.values())
        try:
            conditions = _Conditions(samples.take(rows), [slopes[row] for row in rows])
            return CertifiedFraction(conditions).kernel(digits, dual_in=unit)
        except ConflictError:
            return self._fit_to_the_middle()

    def _fit_to_the_middle(self) -> Kernel | None:
        from ..least_squares.passive_fit import PassiveFit

        known = sorted(float(row.omega) for row in self._rows)
        omega = np.interp(np.linspace(0, len(known) - 1, len(known) * _POINTS_A_GAP), range(len(known)), np.log(known))
        frequencies = [*np.exp(omega).tolist(), *([] if all(self._samples.frequencies) else [0])]
        with working_bits(self.bits):
            boxes = [self.box(exact_real(frequency), Effort.LENS) for frequency in frequencies]
            if not all(relative_width(box) < 0.1 for box in boxes):
                return None
            middles = [to_mpc(acb(real.low + real.high, imag.low + imag.high) / 2) for real, imag in boxes]
            widest = float(max(map(relative_width, boxes)))
        try:
            samples = replace(Samples.of(frequencies, middles, self._samples.unit), quantity=self._samples.quantity)
            fit = PassiveFit(FloatSamples.of(samples))
        except InputError:
            return None
        return fit.kernel(fit.within(max(widest / 2, 1.2 * fit.errors(fit.optimum).max())))


class _Conditions(OnTheAxis):
    def __init__(self, samples: Samples, slopes: Slopes) -> None:
        super().__init__(samples)
        self._samples, self._slopes = samples, slopes

    def node(self, index: int) -> Node:
        (point, series), slope = super().node(index), self._slopes[index]
        return Node(point, series if slope is None else [*series, slope.ball() / radians_per(self._samples.unit)])

    def exact_nodes(self, indices: Sequence[int]) -> list[Node] | None:
        nodes = [] if self._samples.symbolic else super().exact_nodes(indices) or []
        slopes = (self._slopes[index] for index in indices)
        return [Node(z, f if slope is None else [*f, slope]) for (z, f), slope in zip(nodes, slopes, strict=False)]

    def lost_bits(self) -> int:
        return 4 * super().lost_bits() + 16 * len(self)


def _of_the_dual(samples: Samples, slopes: Slopes) -> Slopes:
    """Those of 1/(s·f)."""
    found: list[Gaussian | None] = []
    for omega, real, imag, slope in zip(samples.frequencies, samples.real, samples.imag, slopes, strict=True):
        s, value = Gaussian(fmpq(0), -omega), Gaussian(real, imag)
        found.append(None if slope is None else -(value + s * slope) / (s * s * value * value))
    return found
