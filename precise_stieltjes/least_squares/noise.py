"""The noise of the data: as stated, from their digits, or from the residuals."""

import math
from typing import NamedTuple

import numpy as np
from flint import arb

from ..arithmetic.exact import Number, positive
from ..errors import InputError
from ..samples import Samples
from .float_samples import Floats

#: float64 resolves no finer noise than this.
LEAST_NOISE = 1e-15
_LEAST_FLOAT = 1e-140  # its square is still a float
FEWEST_DEGREES = 6
ESTIMATED = "the residuals"


class Refused(NamedTuple):
    """A stated level within which no Stieltjes function comes, and the least within which one does."""

    level: float
    #: None if it is too small for float64 to find.
    least: float | None


class Noise(NamedTuple):
    """The relative RMS size of the complex noise, half of its variance in each part."""

    level: float
    #: As in the JSON field `noise_source`.
    source: str
    #: Set if this level stands in for a stated one.
    refused: Refused | None = None

    @property
    def variance(self) -> float:
        """Of one real datum."""
        return self.level**2 / 2

    def greatest_squares(self, rows: int) -> float:
        """What "within the noise" allows: the 95% quantile of χ² for 2·rows real data."""
        from scipy.special import chdtri

        return self.variance * float(chdtri(2 * rows, 0.05))


class StatedNoise(NamedTuple):
    noise: Noise
    #: Each sample's noise, over the level.
    shares: Floats


def stated_noise(samples: Samples, noise: Number | None) -> StatedNoise | None:
    """From the user's option, or else from the uncertainty column; the column sets the shares either way."""
    if noise is None and samples.uncertainty is None:
        return None
    shares = np.ones(len(samples)) if samples.uncertainty is None else np.array(samples.uncertainty)
    level = math.sqrt(np.mean(shares**2))
    if noise is None:
        return StatedNoise(Noise(level, "the uncertainty column"), shares / level)
    return StatedNoise(Noise(relative_noise(noise), "the value stated"), shares / level)


def relative_noise(noise: Number) -> float:
    given = positive(noise, "noise")
    if given >= 1:
        raise InputError(f"noise is {noise}; give it as a fraction below 1, such as 0.01 for 1%.")
    return max(float(arb(given)), _LEAST_FLOAT)


def estimated(squares: float, parameters: int, rows: int) -> Noise:
    return Noise(max(math.sqrt(2 * squares / max(2 * rows - parameters, 1)), LEAST_NOISE), ESTIMATED)


def noise_of(squares: float, parameters: int, rows: int, stated: Noise | None, rounding: float) -> Noise:
    """Given the best fit's sum of squares, and its number of parameters."""
    degrees = 2 * rows - parameters
    estimate = estimated(squares, parameters, rows)
    if stated is not None:
        if stated.level < LEAST_NOISE:
            stated = Noise(LEAST_NOISE, "the limit of float64")
        if squares <= stated.greatest_squares(rows):
            return stated
        least = stated.level * math.sqrt(squares / stated.greatest_squares(rows))
        return estimate._replace(refused=Refused(stated.level, least))
    printed = Noise(max(rounding, LEAST_NOISE), "the digits given")
    # Short numbers such as 0.5 may be exact, so the digits count only where the residuals bear them out.
    is_borne_out = degrees < FEWEST_DEGREES or estimate.level > printed.level / 2
    return printed if is_borne_out and squares <= printed.greatest_squares(rows) else estimate
