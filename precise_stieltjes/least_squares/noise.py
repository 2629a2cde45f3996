"""The noise of the data: as stated, from their digits, or from the residuals."""

import math
from typing import NamedTuple

from scipy.special import chdtri

from ..arithmetic.exact import decimal_text
from .misfit import Measure

#: float64 resolves no finer noise than this.
LEAST_NOISE = 1e-15
_FEWEST_DEGREES = 6


class Noise(NamedTuple):
    """The relative RMS size of the complex noise, half of its variance in each part."""

    level: float
    source: str
    #: Set if the stated level was too small, and has been replaced.
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{decimal_text(self.level, 3)}, from {self.source}"

    @property
    def variance(self) -> float:
        """Of one real datum."""
        return self.level**2 / 2

    def greatest_squares(self, rows: int) -> float:
        """What "within the noise" allows: the 95% quantile of χ² for 2·rows real data."""
        return self.variance * float(chdtri(2 * rows, 0.05))


def noise_of(optimum: Measure, rows: int, stated: Noise | None, rounding: float) -> Noise:
    degrees = 2 * rows - optimum.parameters
    estimate = Noise(max(math.sqrt(2 * optimum.squares / max(degrees, 1)), LEAST_NOISE), "the residuals")
    if stated is not None:
        if optimum.squares <= stated.greatest_squares(rows):
            return stated
        least = stated.level * math.sqrt(optimum.squares / stated.greatest_squares(rows))
        warning = (
            f"The stated noise, {decimal_text(stated.level, 3)}, is too small: no Stieltjes function comes that close. "
            f"The least that would do is {decimal_text(least * 1.005, 3)}; "
            f"{decimal_text(estimate.level, 3)}, from the residuals, is used instead."
        )
        return estimate._replace(warnings=(warning,))
    printed = Noise(max(rounding, LEAST_NOISE), "the digits given")
    # Short numbers such as 0.5 may be exact, so the digits count only where the residuals bear them out.
    is_borne_out = degrees < _FEWEST_DEGREES or estimate.level > printed.level / 2
    return printed if is_borne_out and optimum.squares <= printed.greatest_squares(rows) else estimate
