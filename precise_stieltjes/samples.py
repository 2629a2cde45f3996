"""Samples of a function on the frequency axis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from flint import acb, arb, fmpq

from .arithmetic.exact import BITS_PER_DIGIT, IrrationalError, Number, counted, decimal_text, exact_complex, exact_real
from .arithmetic.precision import to_ball, working_bits
from .display.summary import Block, Summarised, Table
from .errors import InputError
from .limits import MAX_ROWS, check_choice
from .units import UNITS, radians_per

FLOAT64_ROUNDING = 2.0**-53
#: A float was computed, so it is trusted to this share of its size, and not to its last bit.
FLOAT_TOLERANCE = 1e-14

#: (frequency, real part, imaginary part), all elements of one field.
FieldRow: TypeAlias = tuple[Any, Any, Any]


@dataclass(frozen=True)
class Band:
    """A range of frequencies, exact in its own unit."""

    low: fmpq
    high: fmpq
    unit: str

    @classmethod
    def of(cls, edges: Sequence[Number], unit: str = "rad/s") -> "Band":
        if isinstance(edges, str) or not hasattr(edges, "__len__") or len(edges) != 2:
            raise InputError(f"The band is {edges!r}; give two frequencies, the lower first.")
        low, high = (exact_real(edge, "An edge of the band") for edge in edges)
        band = cls(low, high, check_choice(unit, "unit", UNITS))
        if low < 0:
            raise InputError(f"The band {band} starts below zero; start it at 0 or above.")
        if low >= high:
            raise InputError(f"The band {band} is reversed or empty; give the lower edge first.")
        return band

    def __str__(self) -> str:
        return (
            " to ".join(decimal_text(edge, 6 + self.shared_digits()) for edge in (self.low, self.high))
            + f" {self.unit}"
        )

    def edges(self) -> tuple[arb, arb]:
        """In rad/s, at the working precision."""
        return self.low * radians_per(self.unit), self.high * radians_per(self.unit)

    def shared_digits(self) -> int:
        """How many leading digits the two edges have in common."""
        if self.low >= self.high:
            return 0
        return int(int((self.high / (self.high - self.low)).floor()).bit_length() / BITS_PER_DIGIT)


class SampleSource(Protocol):
    """What interpolation needs of its samples. A frequency of zero gives the static value."""

    @property
    def frequencies(self) -> Sequence[fmpq]:
        """Distinct and not negative, in any one unit."""

    def enclose(self, index: int) -> tuple[arb, acb]:
        """Balls round ω in rad/s and f(−iω), at the working precision."""

    def enclose_mass(self) -> arb | None:
        """The limit of s·f(s) at infinity, if that is to be matched too."""

    def field_rows(self, indices: Sequence[int]) -> list[FieldRow] | None:
        """The samples in a field where zero can be recognised, if there is one."""


class Labels(NamedTuple):
    """A file's own names and units, for showing its samples as their owner knows them."""

    frequency_unit: str
    symbol: str
    unit: str
    #: The size of that unit, in the unit of the samples' values.
    size: fmpq = fmpq(1)


@dataclass(frozen=True, repr=False)
class Samples(Summarised):
    """Values of a response at some frequencies, held exactly, with what is known of their accuracy.

    They come from `read_samples` or `Samples.of`, and are not made field by field. Give them to `fit`, `check`,
    `bounds` or `estimate_parameters` in place of the frequencies and the values, or to `audit` as its `data`.
    They are immutable, and `len` counts them.

    Attributes
    ----------
    frequencies
        In `unit`, so that they stay rational. Like the values, they are python-flint's exact fractions, which `float`
        converts. A frequency of 0 gives the static value.
    real
        The real part of each value f(−iω).
    imag
        Its imaginary part, in the sign convention exp(−iωt).
    lines
        Each sample's line in its file, or else its position from 1.
    unit
        The unit of the frequencies: "rad/s", "Hz", "kHz", "MHz" or "GHz".
    origin
        The file's name. It is empty for samples that were given in Python.
    quantity
        "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other response.
    notes
        Sentences that say what was understood of the input.
    warnings
        Sentences that say what was doubtful in it, or left out.
    conjugated
        Whether the values were given for exp(+iωt), and so are held conjugated.
    is_convention_guessed
        Whether the sign convention was recognised from the values, and not given.
    is_relative_density
        Whether the values are ρ/ρ₀, which a fluid's density turns into a density.
    uncertainty
        Each sample's stated noise, as an RMS share of its value; None if none was stated.
    proportional
        The share of each uncertainty's square that is proportional to the true value; None if all of it is absolute.
    tolerance
        How far rounding may have moved each value's real and imaginary part, as shares of its size; None if the values
        are exact. It is a hard limit, on which a certificate may rest.
    frequency_tolerance
        The same for each frequency; None if the frequencies are exact.
    rounding
        The relative RMS error that the digits given imply, or 0. It is a typical size, and serves only statistics.
    symbolic
        The pairs (frequency, value) as given, if they hold irrational sympy numbers; the rational fields then only
        approximate them. Otherwise it is None.
    labels
        The file's own names, for plots, or None: its `frequency_unit`, the values' `symbol` and `unit`, and the `size`
        of that unit in the unit of `real` and `imag`.

    Examples
    --------
    >>> from precise_stieltjes import Samples, fit
    >>> samples = Samples.of([1, 2], ["0.5+0.5j", "0.2+0.4j"])  # of 1/(s + 1)
    >>> len(samples), samples.real
    (2, (1/2, 1/5))
    >>> float(fit(samples).poles[0])
    -1.0
    """

    frequencies: tuple[fmpq, ...]
    real: tuple[fmpq, ...]
    imag: tuple[fmpq, ...]
    lines: Sequence[int]
    unit: str = "rad/s"
    origin: str = ""
    uncertainty: tuple[float, ...] | None = None
    rounding: float = 0.0
    symbolic: tuple[tuple[Any, Any], ...] | None = None
    quantity: str = "stieltjes"
    conjugated: bool = False
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    tolerance: tuple[complex, ...] | None = None
    frequency_tolerance: tuple[float, ...] | None = None
    is_convention_guessed: bool = False
    labels: Labels | None = None
    is_relative_density: bool = False
    proportional: tuple[float, ...] | None = None

    @classmethod
    def of(cls, omega: Iterable[Number], values: Iterable[Number], unit: str = "rad/s") -> "Samples":
        """Make samples from numbers of any type, which are held exactly.

        Parameters
        ----------
        omega
            The frequencies, in `unit`. A negative one stands for its mirror image, with the conjugate value.
        values
            f(−iω) at each frequency. They must be in the sign convention exp(−iωt), in which the imaginary part is
            positive: it is not recognised here, as it is when `fit` gets the frequencies and the values themselves.
        unit
            "rad/s", "Hz", "kHz", "MHz" or "GHz".

        Returns
        -------
        Samples
            In the order given, with the quantity "stieltjes".

        Raises
        ------
        InputError
            If the lengths differ, a number is not finite, or a value is zero.

        Examples
        --------
        >>> from precise_stieltjes import Samples
        >>> Samples.of([10, 20], [2 + 1j, 1 + 1j], unit="Hz")
        <Samples: 2 of stieltjes, in Hz>
        """
        check_choice(unit, "unit", UNITS)
        pairs = _paired(omega, values)
        symbolic = None
        try:
            rows = _rational_rows(pairs)
        except IrrationalError:
            symbolic, rows = _symbolic_rows(pairs)
        for position, (_, real, imag) in enumerate(rows, 1):
            if not real and not imag:
                raise InputError(f"Value {position} is zero, which a Stieltjes function never is; remove that sample.")
        frequencies, reals, imags = zip(*rows, strict=True)
        rounding = FLOAT64_ROUNDING if any(isinstance(value, float | complex) for _, value in pairs) else 0.0
        tolerance = tuple(tolerance_of(value) * (1 + 1j) for _, value in pairs)
        samples = cls(frequencies, reals, imags, range(1, len(rows) + 1), unit, rounding=rounding, symbolic=symbolic)
        return replace(samples, tolerance=tolerance) if any(tolerance) else samples

    def __len__(self) -> int:
        return len(self.frequencies)

    def __repr__(self) -> str:
        return f"<Samples: {len(self)} of {self.quantity}, in {self.unit}{self.origin and f', from {self.origin}'}>"

    def _report(self) -> list[Block]:
        sign, ends = -1 if self.conjugated else 1, [*range(len(self))[:5], *range(len(self))[5:][-3:]]
        rows: list[Sequence[object]] = [
            (self.lines[i], *map(decimal_text, (self.frequencies[i], self.real[i], sign * self.imag[i]))) for i in ends
        ]
        if len(self) > len(ends):
            rows.insert(5, "…" * 4)
        title = " ".join([f"{counted(len(self), 'sample')} ({self.quantity}).", *self.notes])
        return [title, Table(("line", f"frequency ({self.unit})", "real", "imaginary"), rows)]

    def take(self, indices: Sequence[int]) -> "Samples":
        """Keep some of the samples.

        Parameters
        ----------
        indices
            The positions to keep, from 0, in the order wanted.

        Returns
        -------
        Samples
            Those rows, each with its line and its accuracy. The notes and warnings of the whole stay.

        Examples
        --------
        >>> from precise_stieltjes import Samples
        >>> Samples.of([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"]).take([0, 2]).frequencies
        (1, 3)
        """
        accuracies = ("uncertainty", "proportional", "tolerance", "frequency_tolerance")
        names = ("frequencies", "real", "imag", "lines", "symbolic", *accuracies)
        columns: dict[str, Any] = {name: getattr(self, name) for name in names if getattr(self, name) is not None}
        picked: dict[str, Any] = {name: tuple(column[i] for i in indices) for name, column in columns.items()}
        return replace(self, **picked)

    def repeats(self) -> list[list[int]]:
        """Find the samples that share a frequency.

        Returns
        -------
        list
            For each repeated frequency, the positions of its samples, from 0.

        Examples
        --------
        >>> from precise_stieltjes import Samples
        >>> Samples.of([1, 2, 1], [0.5 + 0.5j, 0.2 + 0.4j, 0.51 + 0.5j]).repeats()
        [[0, 2]]
        """
        groups: dict[tuple[int, int], list[int]] = {}
        for index, frequency in enumerate(self.frequencies):
            groups.setdefault((int(frequency.p), int(frequency.q)), []).append(index)
        return [group for group in groups.values() if len(group) > 1]

    def label(self, index: int) -> str:
        """Name a sample as messages do.

        Parameters
        ----------
        index
            Its position, from 0.

        Returns
        -------
        str
            Its line in the file, or its position from 1, and its frequency.

        Examples
        --------
        >>> from precise_stieltjes import Samples
        >>> Samples.of([10, 20], [2 + 1j, 1 + 1j], unit="Hz").label(1)
        'sample 2, 20 Hz'
        """
        noun = "line" if self.origin else "sample"
        return f"{noun} {self.lines[index]}, {decimal_text(self.frequencies[index], 4)} {self.unit}"

    def enclose(self, index: int) -> tuple[arb, acb]:
        """Balls round ω in rad/s and f(−iω), at the working precision.

        :meta private:
        """
        if self.symbolic:
            frequency, value = (to_ball(number) for number in self.symbolic[index])
            return frequency.real * radians_per(self.unit), value
        omega = arb(self.frequencies[index])
        value = acb(arb(self.real[index]), arb(self.imag[index]))
        return (omega if self.unit == "rad/s" else omega * radians_per(self.unit)), value

    def enclose_mass(self) -> None:
        """Unlike a model, samples give no limit of s·f(s) at infinity.

        :meta private:
        """
        return

    def field_rows(self, indices: Sequence[int]) -> list[FieldRow] | None:
        """Rows (frequency, real part, imaginary part) in a field where zero can be recognised, if there is one.

        :meta private:
        """
        if self.symbolic:
            from .arithmetic.symbolic import field_rows

            return field_rows([self.symbolic[i] for i in indices])
        return [(self.frequencies[i], self.real[i], self.imag[i]) for i in indices]


def tolerance_of(value: Number) -> float:
    """The share of its size that a number of this type is trusted to; 0 for an exact type."""
    if isinstance(value, np.floating | np.complexfloating):  # a float32 keeps fewer digits, by the same margin
        return FLOAT_TOLERANCE * max(1.0, float(np.finfo(value.real.dtype).eps) / 2.0**-52)
    return FLOAT_TOLERANCE if isinstance(value, float | complex) else 0.0


def _paired(omega: Iterable[Number], values: Iterable[Number]) -> list[tuple[Number, Number]]:
    try:
        if isinstance(omega, str) or isinstance(values, str):
            raise TypeError
        omega, values = list(omega), list(values)
    except TypeError:
        raise InputError("Give the frequencies and the values as two sequences of numbers.") from None
    if len(omega) != len(values):
        raise InputError(f"Unequal lengths: {len(omega)} frequencies and {len(values)} values; give one value each.")
    if not omega:
        raise InputError("There are no samples; give at least one frequency and its value.")
    if len(omega) > MAX_ROWS:
        raise InputError(f"{len(omega):,} samples are past the limit of {MAX_ROWS:,}; thin them out.")
    return list(zip(omega, values, strict=True))


def _rational_rows(pairs: Sequence[tuple[Number, Number]]) -> list[tuple[fmpq, fmpq, fmpq]]:
    """(|ω|, real, imaginary). The value at −ω is the conjugate of that at ω."""
    rows = []
    for position, (omega, value) in enumerate(pairs, 1):
        frequency = exact_real(omega, f"Frequency {position}")
        real, imag = exact_complex(value, f"Value {position}")
        rows.append((-frequency, real, -imag) if frequency < 0 else (frequency, real, imag))
    return rows


def _symbolic_rows(
    pairs: Sequence[tuple[Number, Number]],
) -> tuple[tuple[tuple[Any, Any], ...], list[tuple[fmpq, fmpq, fmpq]]]:
    """The pairs as sympy holds them exactly, and rational rows that agree with those to 200 digits."""
    import sympy

    from .arithmetic.symbolic import exactly

    def nearly(number: Number) -> str:
        with working_bits(800):
            ball = to_ball(number)
        real, imag = (decimal_text(0 if part.contains(0) else part, 200) for part in (ball.real, ball.imag))
        return f"{real}+{imag}j"

    symbolic = [(exactly(w, f"Frequency {n}"), exactly(f, f"Value {n}")) for n, (w, f) in enumerate(pairs, 1)]
    rows = _rational_rows([(nearly(w), nearly(f)) for w, f in symbolic])
    return tuple((-w, sympy.conjugate(f)) if w.is_negative else (w, f) for w, f in symbolic), rows


def require_nodes(samples: Samples) -> None:
    """Refuse what plain interpolation cannot take: a zero or a repeated frequency."""
    for index, frequency in enumerate(samples.frequencies):
        if not frequency:
            raise InputError(f"Frequency {index + 1} is zero; remove it, or use fit, which takes a static value.")
    for first, second, *_ in samples.repeats():
        raise InputError(
            f"A frequency is repeated ({samples.label(first)} and {samples.label(second)}; ω and −ω are the same); "
            "keep one, or use fit, which takes repeated measurements."
        )
