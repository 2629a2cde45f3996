"""A kernel with a proved error from as few values as will do: each next one is taken where the range is widest."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
from flint import arb, fmpq

from ..arithmetic.exact import Number, decimal_mpf, exact_complex, exact_real, positive
from ..arithmetic.precision import log_size, on_axis, working_bits
from ..errors import InputError
from ..interpolation.recipe import Recipe
from ..kernel import DEFAULT_DIGITS, Kernel, annotated, enclose_value
from ..least_squares.noise import relative_noise
from ..limits import MAX_DIGITS, MAX_MEASUREMENTS, check_choice, check_count
from ..quantities import QUANTITIES
from ..samples import Band
from ..units import radians_per
from . import wording
from .fitting import finished, kernel_of
from .kernel_bound import with_error_bound
from .preparation import as_samples
from .ranges.band import Widest, widest
from .ranges.boxes import Box, Effort, error_in
from .reading import Reading
from .slopes import WithSlopes, with_slopes

#: Once the range at the samples is this share of the widest, it is the noise that makes it wide.
_NOISE_BOUND = 0.7
#: The rounded lens amplifies errors, so there this share is enough, once so many values have not halved the range.
_AMPLIFIED, _PATIENCE = 0.003, 5
#: A range that is narrower than this halves, as a rule, long before the number of values has doubled.
_CONVERGING = 0.1
_CLEARLY = 1.2


def reconstruct(
    measure: Callable[[float], Any],
    band: Sequence[Number],
    *,
    tol: Number,
    noise: Number | None = None,
    unit: str = "rad/s",
    quantity: str = "stieltjes",
    known: Iterable[tuple[Number, Number]] = (),
    slopes: bool = False,
) -> Kernel:
    """Find a passive kernel with a certified error for a costly function, from few of its values.

    It measures at both ends of the band, and then wherever the Stieltjes functions that the values allow differ most.
    It stops once the tolerance is proved, the noise forbids that, or further values do not lower the bound; and at 150
    values at the latest.

    Parameters
    ----------
    measure
        Your function. It gets a frequency in `unit`, as a float, and returns the complex value there, in either sign
        convention. The bound assumes that it is a Stieltjes function.
    band
        (low, high), in `unit`. It may start at 0, and `measure` is then asked for the static value.
    tol
        The greatest relative error that is allowed anywhere in the band.
    noise
        The RMS error of a value, as a share of its size. Without it floats are trusted to 1e-14, so give it if your
        values are less accurate.
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz".
    quantity
        "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other response. It sets the
        kernel's form, as in `fit`.
    known
        Pairs (frequency, value) that are at hand already. With `slopes`, a value may be a pair (value, derivative).
    slopes
        If true, `measure` returns the value and its derivative with respect to the frequency that it was given. That
        nearly halves the number of calls.

    Returns
    -------
    Kernel
        `evidence.error_bound` is certified over the band, and `evidence.nodes` has the frequencies of all the values,
        in rad/s. If the tolerance was not proved, it is the closest kernel, with `evidence.target_reached` false.

    Raises
    ------
    InputError
        If an argument is bad, or `measure` returns zero or no finite number.

    Notes
    -----
    If `measure` raises, or you interrupt it, no value is lost. The exception passes through with the pairs so far in a
    note, and as its attribute `measured`; give those as `known` to go on.

    A linear solver gets slopes for free. If (A + sM)u = b with symmetric A and M, and f = bᵀu, then df/dω = i·uᵀMu,
    without conjugation and with ω in rad/s.

    A slope is taken to be as accurate as its value: to that share of its own size, or of `|f|/ω` if that is greater. A
    finite difference is far coarser, and can make the bound false unless `noise` covers its error. Slopes that are seen
    not to fit the values are left out, with a warning that names the likely slip. Slopes help little once `tol` is
    within about a hundred times the noise.

    Examples
    --------
    >>> from precise_stieltjes import reconstruct
    >>> kernel = reconstruct(lambda omega: (1 - 1j * omega) ** -0.5, (1, 100), tol=1e-3)
    >>> len(kernel.evidence.nodes) < 10, kernel.evidence.error_bound < 1e-3
    (True, True)
    """
    exact_band, tolerance = Band.of(band, unit), positive(tol, "tol")
    if not callable(measure):
        raise InputError(f"measure is {measure!r}; give a function from a frequency to a complex value.")
    if not (1e-100 < float(arb(exact_band.high)) < 1e100 and exact_band.shared_digits() < 12):
        raise InputError(f"The band {exact_band} is too narrow or too far out for float64; rescale or widen it.")
    check_choice(quantity, "quantity", QUANTITIES)
    if noise is not None:
        relative_noise(noise)
    digits = max(DEFAULT_DIGITS, int(-log_size(arb(tolerance)) / math.log(10)) + 5)
    check_count(digits, "The number of digits that this tolerance needs", MAX_DIGITS)
    measured = _pairs(known)
    try:
        return _Campaign(measure, measured, exact_band, tolerance, noise, digits, quantity, bool(slopes)).run()
    except BaseException as error:
        error.measured = measured  # type: ignore[attr-defined]
        if measured:
            error.add_note(wording.values_so_far(measured))
        raise


def _pairs(known: Iterable[tuple[Number, Number]]) -> list[tuple[Number, Number]]:
    try:
        return [(frequency, value) for frequency, value in known]
    except (TypeError, ValueError):
        raise InputError("known must hold (frequency, value) pairs, such as an exception's `measured`.") from None


def _unwrapped(number: Any) -> Any:
    return number.ravel()[0] if isinstance(number, np.ndarray) and number.size == 1 else number


def _between(left: float, right: float, count: int) -> list[float]:
    points: list[float] = np.geomspace(left or right / 1000, right, count + 2).tolist()
    return points[1:-1] if left else points[:1]


@dataclass
class _Campaign:
    measure: Callable[[float], Any]
    measured: list[tuple[Number, Any]]
    band: Band
    tolerance: fmpq
    noise: Number | None
    digits: int
    quantity: str
    has_slopes: bool
    _best: Kernel | None = field(default=None, init=False)
    #: Set once the slopes have been found not to fit.
    _doubt: str | None = field(default=None, init=False)
    #: The number of values at which the widest range last halved, and its width then.
    _last_gain: tuple[int, arb] = field(default=(0, arb.pos_inf()), init=False)

    @property
    def _ends(self) -> tuple[float, float]:
        return float(self.band.low), float(self.band.high)

    def run(self) -> Kernel:
        """Measure where the range is widest, until a kernel's proved bound meets the tolerance.

        A proof is costly, so it is tried only once the range promises one, or once more values will not help: the
        noise sets the width, the range has long stopped narrowing, or no call is left. Those are guesses, and only
        decide when to stop. The bound that is returned is proved either way.
        """
        for end in self._ends:
            if end not in self._frequencies():
                self._take(end)
        for calls_left in range(max(0, MAX_MEASUREMENTS - len(self.measured)), -1, -1):
            of_values, reading = self._readings()
            found, width_at_samples = self._widest(reading)
            idle = self._calls_without_gain(found.width)
            is_amplified = idle >= _PATIENCE and not found.was_narrowed
            is_noise_bound = width_at_samples > found.width * (_AMPLIFIED if is_amplified else _NOISE_BOUND)
            is_futile = idle >= max(_PATIENCE, len(self.measured) - idle) and found.width < _CONVERGING
            frequency = found.omega
            is_last = not calls_left or is_futile or frequency in self._frequencies()
            # A kernel lies near the edge of the range, so its error is about twice this half-width.
            is_promising = 1.5 * found.width < self.tolerance
            if is_last or (not of_values.has_a_flimsy_estimate and (is_noise_bound or is_promising)):
                kernel = with_error_bound(self._kernel(of_values, reading), reading, self.band)
                self._best = min(
                    kernel, self._best or kernel, key=lambda candidate: arb(candidate.evidence.error_bound)
                )
                if arb(kernel.evidence.error_bound) < self.tolerance:
                    return self._finished(kernel)
                if is_last or is_noise_bound:
                    break
                frequency = self._where_the_bound_is_made(kernel) or frequency
            self._take(frequency)
        best = self._best
        assert best is not None
        warning = wording.tolerance_missed(best, self.tolerance, reading, by_noise=is_noise_bound)
        return annotated(self._finished(best), target_reached=False, warnings=[warning])

    def _readings(self) -> tuple[Reading, Reading]:
        """Of the values alone, and of all that is known."""
        frequencies, results = zip(*self.measured, strict=True)
        values, derivatives = zip(*(x if self._is_a_pair(x) else (x, None) for x in results), strict=True)
        samples = replace(as_samples(frequencies, values, self.band.unit), quantity=self.quantity)
        reading = Reading(samples, self.noise, self.digits)
        if not self.has_slopes or self._doubt:
            return reading, reading
        allowed = with_slopes(reading, frequencies, derivatives, self.digits)
        if not allowed.are_in_conflict():
            return reading, reading.narrowed(allowed)
        self._doubt = wording.slopes_left_out(allowed.slip())
        self._last_gain, self._best = (0, arb.pos_inf()), None
        return reading, reading

    def _is_a_pair(self, result: Any) -> bool:
        return (
            self.has_slopes and (isinstance(result, tuple | list) or np.shape(result)[:1] == (2,)) and len(result) == 2
        )

    def _kernel(self, of_values: Reading, reading: Reading) -> Kernel:
        """That of the values alone has fewer poles, so it is kept unless the slopes give a clearly better one."""
        plain = kernel_of(of_values, Recipe(digits=self.digits))
        sloped = reading.allowed.kernel(self.digits) if isinstance(reading.allowed, WithSlopes) else None
        if sloped is None:
            return plain
        with working_bits(reading.allowed.bits):
            boxes = {omega: reading.box(exact_real(omega), Effort.SHORTCUT) for omega in self._gaps()}
            radians = radians_per(self.band.unit)
            errors = [
                max(error_in(box, enclose_value(kernel, on_axis(omega * radians))) for omega, box in boxes.items())
                for kernel in (plain, sloped)
            ]
            return plain if errors[0] < _CLEARLY * errors[1] else finished(sloped, of_values)

    def _calls_without_gain(self, width: arb) -> int:
        if width < self._last_gain[1] / 2:
            self._last_gain = len(self.measured), width
        return len(self.measured) - self._last_gain[0]

    def _where_the_bound_is_made(self, kernel: Kernel) -> float | None:
        """None if that is hardly apart from a sample."""
        with working_bits(64):
            frequency = float(arb(kernel.evidence.worst_omega) / radians_per(self.band.unit))
        low, high = self._ends
        is_new = all(abs(frequency - known) > 0.01 * frequency for known in self._frequencies())
        return frequency if is_new and low < frequency < high else None

    def _frequencies(self) -> list[float]:
        return sorted({abs(float(exact_real(frequency, "A known frequency"))) for frequency, _ in self.measured})

    def _take(self, frequency: float) -> None:
        result, where = self.measure(frequency), f"at {frequency!r} {self.band.unit}"
        if self.has_slopes and not self._is_a_pair(result):
            raise InputError(f"measure gives {result!r} {where}; with slopes, return the value and its derivative.")
        if not self.has_slopes and isinstance(result, tuple) and len(result) == 2:
            raise InputError(f"measure gives two numbers {where}; if the second is the derivative, give slopes=True.")
        value, *slope = map(_unwrapped, result if self.has_slopes else [result])
        if not any(exact_complex(value, f"The value {where}")):
            raise InputError(f"The value {where} is zero, which a Stieltjes function never is.")
        if slope and frequency:
            exact_complex(slope[0], f"The slope {where}")
        self.measured.append((frequency, (value, *slope) if slope else value))

    def _gaps(self) -> dict[float, tuple[float, float]]:
        """A few frequencies between each two samples in the band, with those two."""
        inside = [frequency for frequency in self._frequencies() if self._ends[0] <= frequency <= self._ends[1]]
        return {frequency: gap for gap in pairwise(inside) for frequency in _between(*gap, 3)}

    def _widest(self, reading: Reading) -> tuple[Widest, arb]:
        """The widest range, and the relative half-width at the samples beside it."""

        def box_at(frequency: float, effort: Effort) -> Box:
            return reading.allowed.box(exact_real(frequency), effort)

        gaps = self._gaps()
        with working_bits(reading.allowed.bits):
            gap = gaps[widest(box_at, gaps).omega]
            return widest(box_at, _between(*gap, 11)), widest(box_at, filter(None, gap)).width

    def _finished(self, kernel: Kernel) -> Kernel:
        with working_bits(128):
            radians = radians_per(self.band.unit)
            nodes = tuple(decimal_mpf(arb(f) * radians, kernel.stored_digits) for f in self._frequencies())
            band = tuple(decimal_mpf(edge, min(kernel.stored_digits, 30)) for edge in self.band.edges())
        name = f"the function {getattr(self.measure, '__name__', type(self.measure).__name__)}"
        return annotated(kernel, nodes=nodes, band=band, source=name, warnings=filter(None, [self._doubt]))
