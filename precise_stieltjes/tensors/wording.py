"""What the user is told of a tensor's fit."""

import math
from collections.abc import Iterator, Sequence

from ..arithmetic.exact import Number, decimal_text
from ..display.digits import bound_text
from ..least_squares.float_samples import Floats
from ..least_squares.noise import PRINTED, Noise, is_bias_telling
from ..samples import FLOAT_TOLERANCE, Band, Samples
from .directions import text_of

FROM_THE_ASYMMETRY = "the asymmetry"
#: An error this large, in some direction, makes the kernel of no use there.
_USELESS = 0.1


def _level(noise: Noise) -> str:
    return f"{decimal_text(noise.level, 2)}, from {noise.source}"


def notes(noise: Noise, asymmetry: float, blocked: Sequence[Floats]) -> Iterator[str]:
    yield f"Fitted in float64. The noise of an entry is taken as {_level(noise)}, relative to the diagonal."
    if asymmetry > FLOAT_TOLERANCE:
        yield f"The tensor was made symmetric; its pairs of entries differed by at most {decimal_text(asymmetry, 2)}."
    for direction in blocked:
        yield (
            f"The direction {text_of(direction)} is blocked: the data are zero there, within their accuracy. "
            "The kernel is zero there too, and the error leaves it out."
        )


def doubts(noise: Noise, errors: Floats, samples: Samples, missed: Number | None) -> Iterator[str]:
    worst = f"{decimal_text(errors.max(), 2)}, at {samples.label(int(errors.argmax()))}"
    if noise.refused:
        stated = decimal_text(noise.refused.level)
        yield f"The fit does not come within the stated noise of {stated}; the noise is taken as {_level(noise)}."
    if errors.max() > _USELESS:
        cause = "a weak direction drowns in the noise" if errors.max() > 20 * noise.level else "the noise is large"
        yield f"The error in some direction is {worst}: {cause}, or the data are not a Stieltjes tensor."
    if missed is not None:
        yield f"The tolerance {missed} was not reached: the error is {worst}. Raise it, or give more precise data."


def directions_bounded(noise: float | None, band: Band, rows: int) -> str:
    accuracy = f"the noise ({decimal_text(noise, 2)} of an entry) at the 95% level of χ²" if noise else PRINTED
    sizes = "fits of the diagonal" if noise and is_bias_telling(noise, rows) else "the samples"
    times = bound_text(math.sqrt(Noise(1, "").greatest_squares(rows) / rows), 4, "down")
    meaning = (
        f" That covers an RMS of |f − sample|/u up to {times}, where u is the noise that the direction inherits from "
        f"the entries, with √|FᵢᵢFⱼⱼ| taken from {sizes}."
    )
    return (
        f"Certified: over {band}, each direction's bound holds against every Stieltjes function that is within "
        f"{accuracy} of the data in that direction.{meaning if noise else ''} The bounds say nothing of other "
        "directions."
    )


def less_accurate(direction: Floats, noise: Noise) -> str:
    return f"In the direction {text_of(direction)} the data are less accurate; its bound assumes {_level(noise)}."
