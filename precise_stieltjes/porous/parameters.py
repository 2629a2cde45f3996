"""What permeability data say about the medium."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import arb

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import Number, decimal_mpf, exact_real, figure_text
from ..arithmetic.precision import working_bits
from ..display.digits import bound_text
from ..display.summary import Block, Result, Table
from ..errors import InputError
from ..from_data.preparation import as_samples, total_tolerance
from ..from_data.reading import Reading
from ..from_data.wording import doubts_about_the_accuracy
from ..limits import MAX_POLES
from ..quantities import QUANTITIES
from ..samples import Samples
from . import wording
from .datasheet import slips
from .limits_from_data import limits_of
from .measured import as_permeability, in_si
from .medium import Medium

BOUND_DIGITS = 10
LABELS = {"k0": "K₀ (m²)", "alpha_inf": "α∞", "viscous_length": "Λ (m)"}
#: A parameter counts as determined while its standard deviation is under this share of its value.
_DETERMINED = 0.25
#: The fit of JKD, in float64, resolves no smaller misfit.
_FLOAT64_MISFIT = 1e-12


@dataclass(frozen=True)
class Estimate:
    value: float
    #: One standard deviation.
    uncertainty: float

    @property
    def determined(self) -> bool:
        return self.uncertainty < _DETERMINED * self.value

    def texts(self) -> tuple[str, str, str]:
        """The value to its uncertainty, that uncertainty, and a remark."""
        share = min(max(self.uncertainty / self.value, 1e-15), 1)
        value = figure_text(self.value, 2 + math.ceil(-math.log10(share)))
        return value, figure_text(self.uncertainty, 2), "" if self.determined else "not determined by this band"


@dataclass(frozen=True)
class Parameters(Result):
    """What data say about a porous medium. It comes from `estimate_parameters`, and is not made by hand.

    Attributes
    ----------
    k0
        An estimate of the static permeability K₀ for any geometry, in m²: the passive kernel's value at zero frequency.
    k0_lower_bound
        The least K₀ that the data allow for any geometry, in m².
    alpha_inf_upper_bound
        The greatest α∞ that the data allow for any geometry; `inf` if they set no limit.
    rigorous
        Always true: the two bounds are certified, for the accuracy of the data that the notes name.
    jkd
        The estimates that assume JKD, under the keys "k0" (in m²), "alpha_inf" and "viscous_length" (in m). Each has a
        `value`; an `uncertainty`, which is one standard deviation; and `determined`, which is true if that is under a
        quarter of the value.
    jkd_fits
        False if the data reject JKD, in a test at the 1% level against the best Stieltjes fit.
    within_noise
        False if the stated noise was too small for the data, and had to be raised.
    notes
        Sentences that say what was understood and assumed.
    warnings
        Sentences that say what is doubtful.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, estimate_parameters
    >>> foam = Medium(phi="0.95", fluid="air", alpha_inf="1.3", k0="1.5e-9", viscous_length="80um")
    >>> omega = [100, 1000, 10_000, 100_000]
    >>> found = estimate_parameters(omega, [complex(JKD(foam).K(w)) for w in omega], medium=foam)
    >>> found.jkd_fits, found.jkd["alpha_inf"].determined, round(found.jkd["alpha_inf"].value, 6)
    (True, True, 1.3)
    """

    k0: float
    k0_lower_bound: float
    alpha_inf_upper_bound: float
    rigorous: bool
    jkd: dict[str, Estimate]
    within_noise: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    jkd_fits: bool = True

    @property
    def is_physical(self) -> bool:
        """Whether the data allow an α∞ of 1 or more, as every medium has.

        If not, a warning names the likely cause: another quantity, unit or porosity.
        """
        return self.alpha_inf_upper_bound >= 1

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `params`, as plain data.

        Returns
        -------
        dict
            `k0`, `k0_lower_bound`, `alpha_inf_upper_bound`, `rigorous`, `jkd_fits`, `is_physical`, `notes` and
            `warnings` are the attributes. `jkd` holds `k0`, `alpha_inf` and `viscous_length`, each with its `value`,
            `uncertainty` and `determined`. Real numbers are decimal text.

        Examples
        --------
        >>> from precise_stieltjes import JKD, Medium, estimate_parameters
        >>> foam = Medium(phi="0.95", fluid="air", alpha_inf="1.3", k0="1.5e-9", viscous_length="80um")
        >>> omega = [100, 1000, 10_000, 100_000]
        >>> found = estimate_parameters(omega, [complex(JKD(foam).K(w)) for w in omega], medium=foam)
        >>> sorted(found.to_dict()["jkd"]["k0"])
        ['determined', 'uncertainty', 'value']
        """
        limits = "k0", "k0_lower_bound", "alpha_inf_upper_bound"
        return {
            **{name: figure_text(getattr(self, name), BOUND_DIGITS) for name in limits},
            "rigorous": self.rigorous,
            "jkd": {
                name: {
                    "value": figure_text(estimate.value, 17),
                    "uncertainty": figure_text(estimate.uncertainty),
                    "determined": estimate.determined,
                }
                for name, estimate in self.jkd.items()
            },
            "jkd_fits": self.jkd_fits,
            "is_physical": self.is_physical,
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }

    def _report(self) -> Iterator[Block]:
        least = bound_text(self.k0_lower_bound, 4, "down")
        yield "For any geometry:"
        yield f"  K₀ ≥ {least} m²; the passive kernel gives {figure_text(self.k0, 4)} m²"
        yield f"  α∞ ≤ {bound_text(self.alpha_inf_upper_bound, 4, 'up')}"
        yield f"\nAssuming JKD, which the data {'do not reject' if self.jkd_fits else 'reject'}:\n"
        rows = [(LABELS[name], *estimate.texts()) for name, estimate in self.jkd.items()]
        yield Table(("parameter", "value", "standard deviation", ""), rows)
        yield from ("", *self.notes)


def estimate_parameters(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    medium: Medium,
    noise: Number | None = None,
    unit: str | None = None,
    exact: bool = False,
    absolute_noise: Number | None = None,
) -> Parameters:
    """Estimate a porous medium's K₀, α∞ and Λ from samples of its permeability, tortuosity or density.

    For any geometry, it certifies a lower bound on K₀ and an upper bound on α∞. These assume only the accuracy of the
    data, as `bounds` does. It also fits the JKD model, which gives all three parameters, and tests whether that fits.

    Parameters
    ----------
    omega
        The frequencies, in `unit`, of which at least two must differ; or `Samples`, such as `read_samples` gives. Those
        may also hold a tortuosity, a density in kg/m³, or ρ/ρ₀.
    values
        The permeability at each frequency, in m² and in either sign convention. Leave it out with `Samples`.
    medium
        Only its porosity and its fluid are used.
    noise
        The RMS error of a value, as a share of its size: 0.01 is 1%. Give it for measured data.
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz". The default is that of the `Samples`, or else "rad/s".
    exact
        Take the values as exact, and not as rounded to their digits. No noise may then be given.
    absolute_noise
        An RMS error of one size for all samples, in the SI unit of the values. It adds to `noise` in squares.

    Returns
    -------
    Parameters
        The two bounds, and JKD's parameters with their standard deviations.

    Raises
    ------
    InputError
        If the input is bad, the samples are of another quantity, or their sizes are far outside any physical range.

    Examples
    --------
    Four values of a foam's permeability give its viscous length back:

    >>> from precise_stieltjes import JKD, Medium, estimate_parameters
    >>> foam = Medium(phi="0.95", fluid="air", alpha_inf="1.3", k0="1.5e-9", viscous_length="80um")
    >>> air = Medium(phi="0.95", fluid="air")
    >>> omega = [100, 1000, 10_000, 100_000]
    >>> found = estimate_parameters(omega, [complex(JKD(foam).K(w)) for w in omega], medium=air)
    >>> f"{found.jkd['viscous_length'].value:.3g}"
    '8e-05'
    >>> found.k0_lower_bound <= 1.5e-9, found.alpha_inf_upper_bound >= 1.3
    (True, True)
    """
    if not isinstance(medium, Medium):
        raise InputError(f"The medium is {medium!r}; give a Medium, such as Medium.bone().")
    reading = Reading(as_samples(omega, values, unit), noise, exact=exact, absolute_noise=absolute_noise)
    return Analysis(reading, medium).parameters


class Analysis:
    """The bounds come from the data as they are; JKD is fitted to them as a permeability."""

    def __init__(self, reading: Reading, medium: Medium) -> None:
        from .jkd_fit import fit_jkd

        self.permeability = reading = in_si(reading, medium)
        if reading.samples.quantity != "permeability":
            self.permeability = reading.of_other(as_permeability(reading.samples, medium))
        self._reading = reading if QUANTITIES[reading.samples.quantity].is_inertial else self.permeability
        if len(self._reading.distinct) < 2:
            raise InputError("Three parameters cannot come from one frequency; give at least two.")
        self._medium, floats = medium, self.permeability.floats
        with working_bits(128):
            phi_nu = arb(exact_real(medium.phi * medium.kinematic_viscosity))
            scales = arb(floats.value_unit), floats.omega_unit(), phi_nu
        if not all(1e-60 < scale < 1e60 for scale in scales):
            raise InputError("The frequencies, values or fluid are far outside any physical range; give them in SI.")
        self._value_unit, self._omega_unit, self.phi_nu = map(float, scales)
        self.jkd = fit_jkd(self.permeability.passive, self.phi_nu / (self._value_unit * self._omega_unit))

    @cached_property
    def parameters(self) -> Parameters:
        reading, floats = self._reading, self.permeability.floats
        least, greatest = limits_of(reading, self._medium)
        least_k0 = float(arb(decimal_mpf(least, BOUND_DIGITS, "down")))
        alpha_inf = float(arb(decimal_mpf(greatest, BOUND_DIGITS, "up"))) if greatest.is_finite() else math.inf
        jkd, lowest = self._estimates(), floats.values[np.argmin(floats.omega)]
        undetermined = {name: found.uncertainty / found.value for name, found in jkd.items() if not found.determined}
        noise = reading.allowed.noise
        outside = {"k0": least_k0 - jkd["k0"].value, "alpha_inf": jkd["alpha_inf"].value - alpha_inf}
        conflicts = {name: gap / jkd[name].uncertainty for name, gap in outside.items() if gap > 1e-9 * jkd[name].value}
        notes = [*self.permeability.samples.notes, wording.basis_of_the_bounds(reading)]
        if jkd["k0"].determined and jkd["alpha_inf"].determined:
            notes.append(wording.transition(self.phi_nu / (jkd["alpha_inf"].value * jkd["k0"].value), "JKD's"))
        fluid = {name: getattr(self._medium, name) for name in ("viscosity", "fluid_density")}
        return Parameters(
            k0=max(self._static_value(), least_k0),
            k0_lower_bound=least_k0,
            alpha_inf_upper_bound=alpha_inf,
            rigorous=True,
            jkd=jkd,
            within_noise=not (noise and noise.refused),
            notes=tuple(notes),
            warnings=(
                *reading.samples.warnings,
                *slips(fluid),
                *doubts_about_the_accuracy(reading),
                *wording.not_determined(undetermined),
                *wording.conflicts(conflicts, jkd_fits=self._fits, is_noisy=noise is not None),
                *wording.rejection(None if self._fits else self.permeability.passive, self.jkd.misfit),
                *wording.doubts_about_the_bounds(least_k0, alpha_inf, is_static=lowest.imag <= 0.3 * lowest.real),
            ),
            jkd_fits=self._fits,
        )

    def _static_value(self) -> float:
        reading = self.permeability
        if not reading.stated_noise and not self._reading.allowed.noise and len(reading.distinct) <= MAX_POLES:
            with suppress(InputError):
                if reading.conflict is None and not (kernel := reading.interpolant(20)).residue_at_zero:
                    return float(arb(kernel.moments(1)[0]))
        return float(reading.passive.justified(np.zeros(1))[0].real) * self._value_unit

    @cached_property
    def _fits(self) -> bool:
        from .jkd_rejection import rejects_jkd

        reading = self.permeability
        if self.jkd.misfit < _FLOAT64_MISFIT:
            return True
        if not reading.stated_noise and reading.samples.tolerance:  # rounding is not Gaussian, and needs no test
            tolerance = np.abs(total_tolerance(reading.samples))
            if self.jkd.misfit <= math.sqrt(np.mean(tolerance**2)):
                return True
        return not rejects_jkd(reading.passive, self.jkd)

    def _estimates(self) -> dict[str, Estimate]:
        fit, stated = self.jkd, self.permeability.passive.stated_level
        phi, nu = float(self._medium.phi), float(self._medium.kinematic_viscosity)
        k0 = fit.k0 * self._value_unit
        length = 2 * fit.alpha_inf * k0 / (phi * math.sqrt(nu * fit.c1 / self._omega_unit))
        level = (stated or fit.misfit) if self._fits else max(stated, fit.misfit)

        def estimate(value: float, log_gradient: list[float]) -> Estimate:
            return Estimate(value, value * level * float(np.linalg.norm(np.array(log_gradient) @ fit.spread)))

        return {
            "k0": estimate(k0, [1, 0, 0]),
            "alpha_inf": estimate(fit.alpha_inf, [0, 1 / fit.alpha_inf, 0]),
            "viscous_length": estimate(length, [1, 1 / fit.alpha_inf, -0.5]),
        }
