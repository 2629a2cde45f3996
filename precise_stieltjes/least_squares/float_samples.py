"""Samples in float64, in units that centre them on 1, for the methods that deal with noise; and the way back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import arb, fmpq
from numpy.typing import NDArray

from ..arithmetic.exact import exact_real
from ..arithmetic.precision import bits_for, on_axis, working_bits
from ..errors import InputError
from ..kernel import Kernel, enclose_value
from ..quantities import QUANTITIES
from ..samples import Samples
from ..units import radians_per

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]

_MOST_DECADES = 60
#: Smaller errors than this drown in the rounding of float64, and are taken again in balls.
_RESOLVED = 1e-10


class Units(NamedTuple):
    """The sizes in SI of a fit's rate 1 and value 1. Every measure, scalar or tensor, becomes a kernel through these.

    The term mass·(1 + t)/(s + t) is residue/(s − pole). At t = ∞ it is the constant mass·value.
    Results are at the working precision.
    """

    rate: arb
    value: arb

    def pole(self, rate: float) -> arb:
        return -rate * self.rate

    def residue(self, rate: float, mass: float = 1) -> arb:
        return mass * (1 + arb(rate)) * self.rate * self.value


@dataclass(frozen=True)
class FloatSamples:
    samples: Samples
    omega: Floats
    values: Complexes
    #: In the samples' own units.
    frequency_unit: fmpq
    value_unit: fmpq

    @classmethod
    def of(cls, samples: Samples) -> "FloatSamples":
        reference = next(frequency for frequency in samples.frequencies if frequency)
        omega = _floats(samples.frequencies, reference)
        size = abs(samples.real[0]) + abs(samples.imag[0])
        values = _floats(samples.real, size) + 1j * _floats(samples.imag, size)
        dynamic = np.array([bool(frequency) for frequency in samples.frequencies])
        omega_centre, value_centre = _centre(omega[dynamic], "frequencies"), _centre(np.abs(values), "values")
        units = reference * exact_real(omega_centre), size * exact_real(value_centre)
        return cls(samples, omega / omega_centre, np.asarray(values / value_centre, complex), *units)

    def take(self, rows: list[int]) -> "FloatSamples":
        """In the same units."""
        return replace(self, samples=self.samples.take(rows), omega=self.omega[rows], values=self.values[rows])

    def omega_unit(self) -> arb:
        """In rad/s."""
        return self.frequency_unit * radians_per(self.samples.unit)

    def units(self) -> Units:
        return Units(self.omega_unit(), arb(self.value_unit))

    def ends(self, *, is_capped: bool = False) -> list[float]:
        """Those of the rates 0 and ∞, the pole at zero and the constant, that a fit of these samples may have.

        Under a cap on the rates, the constant stands for the faster terms.
        """
        quantity = QUANTITIES[self.samples.quantity]
        is_finite_at_zero = not quantity.has_a_pole_at_zero or not self.omega.all()
        has_a_constant = quantity.has_a_constant or is_capped
        return [*([] if is_finite_at_zero else [0.0]), *([np.inf] if has_a_constant else [])]

    def relative_errors(self, kernel: Kernel) -> Complexes:
        """(kernel − value)/|value| at each sample."""
        with working_bits(128):
            unit = self.omega_unit()
            total = np.full(len(self.omega), float(arb(kernel.constant) / self.value_unit), complex)
            for pole, residue in zip((*kernel.poles, 0), (*kernel.residues, kernel.residue_at_zero), strict=True):
                if residue:
                    total += float(arb(residue) / (unit * self.value_unit)) / (
                        -1j * self.omega - float(arb(pole) / unit)
                    )
        errors: Complexes = (total - self.values) / np.abs(self.values)
        return errors


def _floats(numbers: Sequence[fmpq], unit: fmpq) -> Floats:
    with working_bits(96):
        ball = arb(unit)
        return np.fromiter((float(number / ball) for number in numbers), float, len(numbers))


def _centre(sizes: Floats, name: str) -> float:
    """A power of two near the geometric middle, so that dividing by it rounds nothing."""
    if not (sizes.min() > 0 and sizes.max() < sizes.min() * 10.0**_MOST_DECADES):
        raise InputError(f"The {name} span more than {_MOST_DECADES} decades, too many to fit; use a narrower band.")
    return float(2.0 ** np.round((np.log2(sizes.min()) + np.log2(sizes.max())) / 2))


def sample_errors(kernel: Kernel, samples: Samples, floats: FloatSamples | None = None) -> tuple[arb, arb]:
    """The greatest and the RMS relative error of a kernel, over all the samples."""
    if floats is not None:
        sizes = np.abs(floats.relative_errors(kernel))
        if sizes.max() > _RESOLVED:
            return arb(float(sizes.max())), arb(float(np.sqrt(np.mean(sizes**2))))
    with working_bits(bits_for(kernel.stored_digits + 25)):
        greatest = squares = arb(0)
        for index in range(len(samples)):
            omega, value = samples.enclose(index)
            error = enclose_value(kernel, on_axis(omega)) / value - 1
            size = arb(0) if error.contains(0) else abs(error).mid()
            greatest, squares = max(greatest, size), squares + size**2
        return greatest, (squares / len(samples)).mid().sqrt()
