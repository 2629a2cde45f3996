"""Measured values beside a medium: in SI, as a permeability, and whether they can be a porous medium's at all."""

import statistics
from dataclasses import replace

from flint import acb, arb, fmpq

from ..arithmetic.exact import exact_real, rounded
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError
from ..from_data.preparation import dual_of
from ..from_data.reading import Reading
from ..quantities import QUANTITIES
from ..samples import Samples
from ..units import other_measure, radians_per
from . import wording
from .medium import Medium

#: No noise and no slip in the porosity explains values that are typically this many times too large.
_ABSURD = 10


def in_si(reading: Reading, medium: Medium) -> Reading:
    """ρ/ρ₀ becomes a density, since the fluid gives ρ₀."""
    samples = reading.samples
    if not samples.is_relative_density:
        return reading
    factor = exact_real(medium.fluid_density)
    labels = samples.labels and samples.labels._replace(size=samples.labels.size * factor)
    absolute = replace(_times(samples, factor), quantity="density", is_relative_density=False, labels=labels)
    return reading.of_other(replace(absolute, notes=(*samples.notes, wording.made_absolute(factor))))


def as_permeability(samples: Samples, medium: Medium) -> Samples:
    if not QUANTITIES[samples.quantity].is_inertial:
        _require_no_other_quantity(samples)
        return replace(samples, quantity="permeability")
    with working_bits(bits_for(210)):
        radians = rounded(radians_per(samples.unit), 200)
    scale = exact_real(medium.phi * medium.kinematic_viscosity * medium.per_tortuosity(samples.quantity)) / radians
    note = f"The {samples.quantity} was converted to permeability."
    return replace(_times(dual_of(samples), scale), quantity="permeability", notes=(*samples.notes, note))


def require_a_possible_size(samples: Samples, medium: Medium) -> None:
    """In any medium |K| is at most φν/(α∞ω), and α∞ is at least 1."""
    permeability = as_permeability(samples, medium)
    rows = zip(permeability.frequencies, permeability.real, permeability.imag, strict=True)
    with working_bits(64):
        limit = exact_real(medium.phi * medium.kinematic_viscosity) / radians_per(samples.unit)
        excess = statistics.median_low((abs(acb(arb(x), arb(y))) * f / limit).mid() for f, x, y in rows if f)
    if excess > _ABSURD:
        raise InputError(wording.impossible_size(samples, excess))


def _require_no_other_quantity(samples: Samples) -> None:
    quantity = QUANTITIES[samples.quantity]
    unit = samples.labels.unit if samples.labels and not quantity.is_named else ""
    if (quantity.is_named and not quantity.dual) or other_measure(unit):
        raise InputError(wording.another_quantity(samples, other_measure(unit) or samples.quantity, unit))


def _times(samples: Samples, factor: fmpq) -> Samples:
    real, imag = (tuple(factor * x for x in part) for part in (samples.real, samples.imag))
    return replace(samples, real=real, imag=imag, symbolic=None)
