"""What the user is told of a medium's parameters."""

from collections.abc import Iterator, Mapping

from ..arithmetic.exact import decimal_text
from ..from_data.wording import noise_level
from ..least_squares.noise import Noise


def basis_of_the_bounds(noise: Noise | None) -> str:
    if noise is None:
        return "The bounds hold for any geometry: certified for the samples taken as exact."
    return f"The bounds hold for any geometry: checked over all measures within the noise ({noise_level(noise)})."


def doubts_about_jkd(undetermined: Mapping[str, float], poor_misfit: float | None) -> Iterator[str]:
    """`undetermined` has the relative uncertainty of each such parameter."""
    for name, share in undetermined.items():
        yield (
            f"The band does not determine {name}: its uncertainty is {decimal_text(share, 2)} times its value. "
            f"It needs {'lower' if name == 'k0' else 'higher'} frequencies, or less noise."
        )
    if poor_misfit is not None:
        yield (
            f"JKD does not fit within the noise (its misfit is {decimal_text(poor_misfit, 2)}); the uncertainties are "
            "widened to match, but they do not cover the error of the model."
        )


def doubts_about_the_bounds(greatest_alpha_inf: float, *, is_static: bool) -> Iterator[str]:
    if greatest_alpha_inf < 1:
        yield "The data allow no α∞ of 1 or more; check the porosity, the fluid and the units."
    if not is_static:
        yield "The band does not reach the static regime, so without a model it bounds K₀ only from below."
