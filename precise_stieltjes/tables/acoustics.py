"""What an impedance tube measures, turned into the quantity that was asked for.

The compressibility is one over the bulk modulus. From the characteristic impedance Zc and the wavenumber k, the
density is Zc·k/ω and the compressibility k/(ω·Zc).
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from flint import fmpq

from ..arithmetic.exact import rounded
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError
from ..from_data.preparation import NO_TOLERANCE, reciprocal_of
from ..quantities import QUANTITIES
from ..samples import Labels, Samples
from ..units import other_measure, pascals_in, radians_per
from .columns.layout import Layout

_FORMULAS = {"density": "Zc·k/ω", "compressibility": "k/(ω·Zc)"}
#: Far more than any table has, so that rounding π adds nothing that counts.
_DIGITS = 60


def compressibility_of(modulus: Samples, layout: Layout) -> Samples:
    unit = layout.values[0].heading.unit or "Pa"
    size = pascals_in(unit) or fmpq(1)
    inverse = reciprocal_of(modulus)
    note = f"The compressibility is one over the bulk modulus, in 1/{'Pa' if pascals_in(unit) else unit}."
    return replace(
        inverse,
        real=tuple(part / size for part in inverse.real),
        imag=tuple(part / size for part in inverse.imag),
        labels=inverse.labels and inverse.labels._replace(size=inverse.labels.size / size),
        notes=(*modulus.notes, note),
    )


def from_impedance_and_wavenumber(impedance: Samples, wavenumber: Samples, layout: Layout, quantity: str) -> Samples:
    _require_si(layout, impedance.origin)
    if list(impedance.lines) != list(wavenumber.lines) or not all(impedance.frequencies):
        raise InputError(f"{impedance.origin}: a frequency, an impedance or a wavenumber is zero; remove that row.")
    first = impedance if quantity == "density" else reciprocal_of(impedance)
    with working_bits(bits_for(_DIGITS + 10)):
        radians = rounded(radians_per(impedance.unit), _DIGITS)
    rows = list(zip(first.real, first.imag, wavenumber.real, wavenumber.imag, first.frequencies, strict=True))
    formula, (symbol, unit) = _FORMULAS[quantity], QUANTITIES[quantity].label
    return replace(
        impedance,
        real=tuple((x * u - y * v) / (radians * f) for x, y, u, v, f in rows),
        imag=tuple((x * v + y * u) / (radians * f) for x, y, u, v, f in rows),
        rounding=float(np.hypot(impedance.rounding, wavenumber.rounding)),
        tolerance=_of_a_product(first.tolerance or (), wavenumber.tolerance or (), first.frequency_tolerance or ()),
        labels=impedance.labels and Labels(impedance.labels.frequency_unit, symbol, unit),
        notes=(*impedance.notes, f"The {quantity} is {formula}, in {unit}."),
    )


def _of_a_product(*factors: Sequence[complex]) -> tuple[complex, ...]:
    """Factors within the shares δ of themselves give a product within Π(1 + δ) − 1; 1/ω is covered too."""
    shares = np.minimum(np.abs(np.array(factors, complex)), 1)
    radius = np.expm1(np.log1p(shares).sum(axis=0)) * (1 + 1e-9) + 10.0 ** (2 - _DIGITS)
    return tuple(((1 + 1j) * np.where(shares.max(axis=0) < 1, radius, NO_TOLERANCE)).tolist())


def _require_si(layout: Layout, name: str) -> None:
    for column, measure, unit in (
        (layout.values[0], "characteristic impedance", "Pa s/m"),
        (layout.wavenumber[0], "wavenumber", "1/m"),
    ):
        if column.heading.unit and other_measure(column.heading.unit) != measure:
            raise InputError(f"{name}: {column.heading.text!r} is not in {unit}; give the {measure} in that unit.")
