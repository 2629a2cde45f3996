"""What permeability data say about the medium."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from flint import arb, fmpq

from ..arithmetic.exact import Number, decimal_mpf, exact_real, rounded
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError
from ..from_data.preparation import as_samples, reciprocal_of
from ..from_data.reading import Reading
from ..from_data.wording import doubts
from ..interpolation.certified import certified_kernel
from ..least_squares.noise import Noise
from ..samples import Samples
from ..units import radians_per
from . import wording
from .medium import Medium

if TYPE_CHECKING:
    from ..least_squares.passive_fit import PassiveFit

BOUND_DIGITS = 10
#: A parameter counts as determined while its standard deviation is under this share of its value.
_DETERMINED = 0.25


@dataclass(frozen=True)
class Estimate:
    value: float
    #: One standard deviation.
    uncertainty: float

    @property
    def determined(self) -> bool:
        return self.uncertainty < _DETERMINED * self.value


@dataclass(frozen=True)
class Parameters:
    #: For any geometry: the passive kernel's value at zero frequency, the least K₀ and the greatest α∞ the data allow.
    k0: float
    k0_lower_bound: float
    alpha_inf_upper_bound: float
    #: Whether the two bounds are certified, for exact data, or are checked within the noise.
    rigorous: bool
    #: Assuming JKD: k0, alpha_inf and viscous_length.
    jkd: dict[str, Estimate]
    #: False if the stated noise was too small and had to be raised.
    within_noise: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


class _Limits(NamedTuple):
    k0: arb
    least_k0: arb
    #: The least Σr.
    least_mass: arb
    #: None if the samples were taken as exact.
    noise: Noise | None


def estimate_parameters(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    medium: Medium,
    noise: Number | None = None,
    unit: str | None = None,
) -> Parameters:
    """K₀, α∞ and Λ from permeability in m². Of the medium, only the porosity and the fluid are used."""
    if not isinstance(medium, Medium):
        raise InputError(f"The medium is {medium!r}; give a Medium, such as Medium.bone().")
    return parameters_of(Reading(as_samples(omega, values, unit), noise), medium)


def parameters_of(reading: Reading, medium: Medium) -> Parameters:
    if reading.samples.quantity != "permeability":
        reading = Reading(_as_permeability(reading.samples, medium), reading.given_noise)
    samples = reading.samples
    if len(reading.distinct) < 2:
        raise InputError("Three parameters cannot come from one frequency; give at least two.")
    passive = reading.passive
    with working_bits(128):
        phi_nu = arb(exact_real(medium.phi * medium.kinematic_viscosity))
        scales = arb(passive.floats.value_unit), passive.floats.omega_unit(), phi_nu
        if not all(1e-60 < scale < 1e60 for scale in scales):
            raise InputError("The frequencies, values or fluid are far outside any physical range; give them in SI.")
        exact = _exact_limits(reading) if reading.is_exact else None
        k0, least_k0, least_mass, noise = exact or _noisy_limits(reading)
        lower = float(arb(decimal_mpf(least_k0.lower(), BOUND_DIGITS, "down")))
        upper = (
            float(arb(decimal_mpf((phi_nu / least_mass).upper(), BOUND_DIGITS, "up"))) if least_mass > 0 else math.inf
        )
    jkd, poor_misfit = _jkd_estimates(passive, medium)
    undetermined = {name: found.uncertainty / found.value for name, found in jkd.items() if not found.determined}
    lowest = passive.floats.values[np.argmin(passive.floats.omega)]
    return Parameters(
        k0=float(k0),
        k0_lower_bound=lower,
        alpha_inf_upper_bound=upper,
        rigorous=exact is not None,
        jkd=jkd,
        within_noise=passive.noise.refused is None,
        notes=(*samples.notes, wording.basis_of_the_bounds(noise)),
        warnings=(
            *samples.warnings,
            *doubts(reading),
            *wording.doubts_about_jkd(undetermined, poor_misfit),
            *wording.doubts_about_the_bounds(upper, is_static=lowest.imag <= 0.3 * lowest.real),
        ),
    )


def _as_permeability(samples: Samples, medium: Medium) -> Samples:
    if samples.quantity not in ("tortuosity", "density"):
        return replace(samples, quantity="permeability")
    if not all(samples.frequencies):
        raise InputError(f"The {samples.quantity} is infinite at zero frequency; remove that row.")
    with working_bits(bits_for(210)):
        radians = rounded(radians_per(samples.unit), 200)
    scale = exact_real(medium.phi * medium.kinematic_viscosity * medium.per_tortuosity(samples.quantity)) / radians
    inverse = reciprocal_of(samples)
    return replace(
        samples,  # K = scale·(1/T)/(−iω)
        real=tuple(-scale * imag / f for imag, f in zip(inverse.imag, samples.frequencies, strict=True)),
        imag=tuple(scale * real / f for real, f in zip(inverse.real, samples.frequencies, strict=True)),
        quantity="permeability",
        notes=(*samples.notes, f"The {samples.quantity} was converted to permeability."),
    )


def _exact_limits(reading: Reading) -> _Limits | None:
    """K₀, its lower bound and the least Σr: no function through the samples is below the interpolant in either."""
    distinct = reading.distinct
    dynamic = [index for index, frequency in enumerate(distinct.frequencies) if frequency]
    kernel = reading.interpolant(20) if len(dynamic) == len(distinct) else certified_kernel(distinct.take(dynamic), 20)
    if kernel.constant or kernel.residue_at_zero:
        return None
    static = [real for frequency, real in zip(distinct.frequencies, distinct.real, strict=True) if not frequency]
    slack = arb(1, fmpq(1, 10**20))
    k0 = arb(static[0]) if static else arb(kernel.moments(1)[0]) * slack
    return _Limits(k0, k0, sum((arb(residue) for residue in kernel.residues), arb(0)) * slack, None)


def _noisy_limits(reading: Reading) -> _Limits:
    """A fit's own Σr bounds nothing, so take the least over all measures within the noise."""
    passive, ranges = reading.passive, reading.ranges
    unit = arb(passive.floats.value_unit)
    k0 = float(passive.justified(np.zeros(1))[0].real)
    least_k0, least_mass = ranges.extreme(1 + 1 / ranges.rates, -1), ranges.extreme(1 + ranges.rates, -1)
    return _Limits(k0 * unit, least_k0 * unit, least_mass * unit * passive.floats.omega_unit(), ranges.noise)


def _jkd_estimates(passive: "PassiveFit", medium: Medium) -> tuple[dict[str, Estimate], float | None]:
    """The estimates, and the misfit of JKD if it is poor."""
    from .jkd_fit import fit_jkd

    with working_bits(64):
        value_unit, omega_unit = float(arb(passive.floats.value_unit)), float(passive.floats.omega_unit())
    phi, nu = float(medium.phi), float(medium.kinematic_viscosity)
    fit = fit_jkd(passive, phi * nu / (value_unit * omega_unit))
    k0 = fit.k0 * value_unit
    length = 2 * fit.alpha_inf * k0 / (phi * math.sqrt(nu * fit.c1 / omega_unit))

    def estimate(value: float, log_gradient: list[float]) -> Estimate:
        return Estimate(value, value * float(np.linalg.norm(np.array(log_gradient) @ fit.spread)))

    estimates = {
        "k0": estimate(k0, [1, 0, 0]),
        "alpha_inf": estimate(fit.alpha_inf, [0, 1 / fit.alpha_inf, 0]),
        "viscous_length": estimate(length, [1, 1 / fit.alpha_inf, -0.5]),
    }
    return estimates, fit.misfit if fit.is_poor else None
