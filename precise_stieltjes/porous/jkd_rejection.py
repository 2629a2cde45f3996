"""Whether data reject JKD: is the best passive fit closer to them than it would be if JKD were true?

The passive fit has no fixed number of parameters, so the test is calibrated on simulated noise about the fitted JKD.
"""

import numpy as np

from ..least_squares.float_samples import Floats
from ..least_squares.misfit import nonnegative_solution
from ..least_squares.passive_fit import PassiveFit
from .jkd_fit import JKDFit

#: The share of JKD data, with Gaussian noise, that are rejected.
LEVEL = 0.01
_TRIALS = 299
#: Two would give the level exactly, were JKD linear in its parameters; one leaves room for its curvature.
_MOST_MATCHED = 1


def rejects_jkd(passive: PassiveFit, jkd: JKDFit) -> bool:
    misfit, generator = passive.misfit, np.random.default_rng(0)
    centre, slopes = misfit.mixed(jkd.values), misfit.mixed(jkd.slopes)
    tangents = np.linalg.qr(slopes / np.linalg.norm(slopes, axis=0))[0]
    columns = np.column_stack([misfit.columns(np.concatenate([misfit.ends, misfit.grid(10)])), centre])

    def advantage(target: Floats, floor: float) -> float:
        """Of the passive fit over JKD: in squares if the noise is known, else as a share."""
        error = target - centre
        of_jkd = float(np.sum((error - tangents @ (tangents.T @ error)) ** 2))
        of_any = min(of_jkd, float(np.sum((columns @ nonnegative_solution(columns, target) - target) ** 2)))
        return of_jkd - of_any if passive.stated_level else round((of_jkd - of_any) / (of_jkd + floor), 9)

    observed, matched = advantage(misfit.target, misfit.irreducible), 0
    deviation, unseen = (passive.stated_level or jkd.misfit) / np.sqrt(2), 2 * misfit.rows - len(centre)
    for _ in range(_TRIALS):
        floor = deviation**2 * generator.chisquare(unseen) if unseen > 0 else 0.0
        matched += advantage(centre + deviation * generator.normal(size=len(centre)), floor) >= observed
        if matched > _MOST_MATCHED:
            return False
    return True
