"""The noise of the data: as stated, from their digits, or from the residuals."""

import math
from typing import NamedTuple

import numpy as np
from flint import arb

from ..arithmetic.exact import Number, positive
from ..errors import InputError
from ..samples import Samples
from .float_samples import Complexes, Floats

#: float64 resolves no finer noise than this.
LEAST_NOISE = 1e-15
_LEAST_FLOAT = 1e-140  # its square is still a float
FEWEST_DEGREES = 6
ESTIMATED, PRINTED = "the residuals", "the digits given"
#: A rise of χ² by three standard deviations of one datum.
SIGNIFICANT = 9
#: The median size of complex Gaussian noise of RMS 1.
RAYLEIGH_MEDIAN = math.sqrt(math.log(2))
#: Residuals whose RMS is over so many times their `scatter` follow a curve, and are no noise.
SMOOTH = 3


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

    def radius(self, rows: int) -> float:
        """The distance from the samples within which the truth lies 19 times in 20.

        The weights hold estimates of the true sizes. The last factor allows for their error; it comes from simulation.
        """
        return math.sqrt(self.greatest_squares(rows) * (1 + min(self.level, 0.5) ** 2 * (3 / rows**0.5 + 6 / rows)))


class Shares(NamedTuple):
    """How the noise is spread over the samples. By default it is the same share of each true value."""

    #: Each sample's noise, over the level and over the sample's size.
    total: Floats | float = 1
    #: The part of its square that is proportional to the true value. The rest is absolute.
    proportional: Floats | float = 1

    def weights(self, values: Complexes, sizes: Floats) -> Floats:
        """One over each sample's noise at the level 1, if the true values have these sizes."""
        growth = np.sqrt(1 + self.proportional * ((sizes / np.abs(values)) ** 2 - 1))
        return np.asarray(1 / (np.abs(values) * self.total * growth))


class StatedNoise(NamedTuple):
    noise: Noise
    shares: Shares


class Norm(NamedTuple):
    """The distance of a function from the samples is the root of Σ|weight·(f − sample)|²."""

    weights: Floats
    #: What stands in the weights for the size of the true value, as a certificate words it.
    size: str = "|sample|"


def stated_noise(samples: Samples, noise: Number | None) -> StatedNoise | None:
    """From the user's option, or else from the uncertainty column; the column sets the shares either way."""
    given = None if noise is None else Noise(relative_noise(noise), "the value stated")
    if samples.uncertainty is None:
        return StatedNoise(given, Shares()) if given else None
    uncertainty = np.array(samples.uncertainty)
    level = rms(uncertainty)
    shares = Shares(uncertainty / level, np.array(samples.proportional or 0.0))
    return StatedNoise(given or Noise(level, "the uncertainty column"), shares)


def rms(numbers: Floats | Complexes) -> float:
    return math.sqrt(np.mean(np.abs(numbers) ** 2))


def is_bias_telling(level: float, rows: int) -> bool:
    """Whether the samples' sizes cannot stand for the true ones in the weights.

    A sample that noise has shrunk would weigh more, which lowers a fit by about σ², against a spread of σ/√rows.
    """
    return level * math.sqrt(rows) > 0.1


def scatter(residuals: Complexes) -> float:
    """The noise level that the row-to-row roughness of residuals implies. They are in order of frequency."""
    if len(residuals) < 8:
        return 0.0
    return float(np.median(np.abs(np.diff(residuals, 2)))) / (RAYLEIGH_MEDIAN * math.sqrt(6))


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
    printed = Noise(max(rounding, LEAST_NOISE), PRINTED)
    # Short numbers such as 0.5 may be exact, so the digits count only where the residuals bear them out.
    is_borne_out = degrees < FEWEST_DEGREES or estimate.level > printed.level / 2
    return printed if is_borne_out and squares <= printed.greatest_squares(rows) else estimate
