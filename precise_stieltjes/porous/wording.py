"""What the user is told of a medium's parameters."""

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from flint import arb

from ..arithmetic.exact import Number, decimal_text, exact_real
from ..arithmetic.precision import working_bits
from ..errors import option
from ..from_data.reading import Reading
from ..from_data.wording import assumption, distance
from ..quantities import QUANTITIES
from ..samples import Samples
from ..units import radians_per

if TYPE_CHECKING:
    from ..least_squares.passive_fit import PassiveFit

_BEYOND = {"k0": "K₀ lies below the least", "alpha_inf": "α∞ lies above the greatest"}
_NEARLY_POSSIBLE = (
    "Most likely the porosity or the fluid is not the sample's, the frequencies are in another unit, "
    "or the noise is larger than assumed."
)
_FAR_FROM_POSSIBLE = (
    "Most likely they are another quantity, or are not in SI: give "
    f"{option('quantity')}, or put their unit in the header."
)


def transition(omega: Number, whose: str = "The", formula: str = "φν/(α∞K₀)") -> str:
    with working_bits(64):
        hertz = decimal_text(arb(exact_real(omega)) / radians_per("Hz"), 4)
    return f"{whose} transition frequency, {formula}, is {hertz} Hz ({decimal_text(omega, 4)} rad/s)."


def made_absolute(density: Number) -> str:
    return f"They are multiplied by the fluid's density, {decimal_text(density)} kg/m³."


def another_quantity(samples: Samples, measure: str, unit: str) -> str:
    remedy = "Give a permeability, a tortuosity or a density"
    if measure == "characteristic impedance":
        remedy = f"With the wavenumber beside them, {option('quantity', 'density')} gives what is needed"
    why = f" (in {unit})" if unit else ""
    article = "an" if measure[0] in "aeiou" else "a"
    return f"{_whose(samples)} are {article} {measure}{why}, which does not give K₀, α∞ or Λ. {remedy}."


def impossible_size(samples: Samples, excess: arb) -> str:
    quantity = samples.quantity if QUANTITIES[samples.quantity].is_named else "permeability"
    return (
        f"{_whose(samples)} are no {quantity} of this medium: α∞ is at least 1, but they would make it "
        f"{decimal_text(1 / excess, 2)} or less. {_FAR_FROM_POSSIBLE}"
    )


def _whose(samples: Samples) -> str:
    return f"{samples.origin}: the values" if samples.origin else "The values"


def basis_of_the_bounds(reading: Reading) -> str:
    return f"Certified: the bounds hold for any geometry whose response {assumption(reading)}.{distance(reading)}"


def not_determined(uncertainties: Mapping[str, float]) -> Iterator[str]:
    for name, share in uncertainties.items():
        yield (
            f"The band does not determine {name}: its uncertainty is {decimal_text(share, 2)} times its value. "
            f"It needs {'lower' if name == 'k0' else 'higher'} frequencies, or less noise."
        )


def rejection(better: "PassiveFit | None", misfit: float) -> Iterator[str]:
    if better is not None:
        yield (
            f"JKD does not fit: the data reject it at the 1% level. Its misfit is {decimal_text(misfit, 2)}, and the "
            f"noise {decimal_text(better.noise.level, 2)}. Its uncertainties are widened to match, but they do not "
            "cover the error of the model."
        )


def conflicts(deviations: Mapping[str, float], *, jkd_fits: bool, is_noisy: bool) -> Iterator[str]:
    """For each JKD value that is outside its bound, by so many standard deviations."""
    for name, count in deviations.items():
        if not is_noisy and (jkd_fits or count > 3):
            cause = (
                "Most likely the values are less accurate than assumed: give their noise. Else the medium is not JKD"
            )
        elif not jkd_fits or count > 3:
            cause = "Most likely the medium is not JKD: trust the bound"
        else:
            cause = "That is within its uncertainty: the band hardly determines it"
        yield f"A conflict: JKD's {_BEYOND[name]} that the data allow. {cause}."


def doubts_about_the_bounds(least_k0: float, greatest_alpha_inf: float, *, is_static: bool) -> Iterator[str]:
    if greatest_alpha_inf < 1:
        cause = _NEARLY_POSSIBLE if greatest_alpha_inf > 0.1 else _FAR_FROM_POSSIBLE
        yield f"No medium has these values: they allow no α∞ of 1 or more. {cause}"
    if greatest_alpha_inf == math.inf or not least_k0:
        yield "The data bound nothing: at this accuracy they allow a permeability of zero. Give more or better rows."
    elif not is_static:
        yield "The band does not reach the static regime, so without a model it bounds K₀ only from below."
