"""The least K₀ and the greatest α∞ that data allow, for any geometry. Both are proved in balls."""

from typing import NamedTuple

from flint import arb, fmpq

from ..arithmetic.exact import exact_real
from ..arithmetic.precision import working_bits
from ..from_data.allowed import Nearly
from ..from_data.preparation import dual_of
from ..from_data.reading import Reading
from ..interpolation.certified import certified_kernel
from ..quantities import QUANTITIES
from ..units import radians_per
from .medium import Medium

_DIGITS = 20


class Limits(NamedTuple):
    least_k0: arb
    #: Infinite if the data bound nothing.
    greatest_alpha_inf: arb


def limits_of(reading: Reading, medium: Medium) -> Limits:
    """K₀ is K(0), and φν/α∞ the limit of sK. In a tortuosity they are the pole at zero and the constant."""
    allowed, quantity = reading.allowed, reading.samples.quantity
    is_inertial = QUANTITIES[quantity].is_inertial
    with working_bits(128):
        if not isinstance(allowed, Nearly):
            static, mass = _of_the_interpolant(reading, is_inertial)
        else:
            found = [_within_the_accuracy(one, is_inertial) for one in (allowed, reading.mirror) if one]
            static, mass = map(min, zip(*found, strict=True))
        phi_nu, radians = exact_real(medium.phi * medium.kinematic_viscosity), radians_per(reading.samples.unit)
        scale = phi_nu * exact_real(medium.per_tortuosity(quantity)) / radians if is_inertial else arb(1)
        greatest = (phi_nu / (mass * scale * radians)).upper() if mass > 0 else arb.pos_inf()
        return Limits((static * scale).lower().max(arb(0)), greatest)


def _within_the_accuracy(allowed: Nearly, is_inertial: bool) -> tuple[arb, arb]:
    if not is_inertial:
        return allowed.least_static_value_and_mass()
    static, mass = ((1 / end).lower() if end > 0 else arb(0) for end in allowed.greatest_residue_at_zero_and_constant())
    return static, mass


def _of_the_interpolant(reading: Reading, is_inertial: bool) -> tuple[arb, arb]:
    """No function through the samples is below it in f(0) or in mass: the claims interpolant.static and .mass."""
    samples = dual_of(reading.distinct) if is_inertial else reading.distinct
    dynamic = [index for index, frequency in enumerate(samples.frequencies) if frequency]
    is_solved = not is_inertial and len(dynamic) == len(samples)
    kernel = reading.interpolant(_DIGITS) if is_solved else certified_kernel(samples.take(dynamic), _DIGITS)
    given = [real for frequency, real in zip(samples.frequencies, samples.real, strict=True) if not frequency]
    slack = arb(1, fmpq(1, 10**_DIGITS))
    mass = sum(map(arb, (*kernel.residues, kernel.residue_at_zero)), arb(0)) / radians_per(samples.unit)
    return arb(given[0]) if given else arb(kernel.moments(1)[0]) * slack, mass * slack
