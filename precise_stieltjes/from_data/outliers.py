"""Which rows are to blame, at a stated rate of false alarms; and whether the noise is absolute rather than relative.

A row is blamed if the best passive fit gains more by leaving it out than noise explains. With the noise known that is
a χ² test, and otherwise an F test. The rate is shared among all the rows, and among the steps of leaving out several.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..least_squares.float_samples import Floats
from ..least_squares.misfit import Measure, Misfit
from ..least_squares.noise import RAYLEIGH_MEDIAN, Shares
from ..least_squares.optimum import optimal_measure
from ..least_squares.passive_fit import PassiveFit
from ..least_squares.reduction import smallest

#: The share of files with Gaussian noise alone in which some row is blamed.
FALSE_ALARMS = 0.01
#: With fewer rows a bad one drags the whole fit, so each is tried; with more, only those with a large residual.
_FEW_ROWS, _SUSPICIOUS = 15, 2.8
_MOST_TRIED = 8
#: Below this, the solver's own error would pass for outliers.
_LEAST_NOISE = 1e-7


def outliers(fit: PassiveFit) -> list[int]:
    count = len(fit.weights)
    if count < _FEW_ROWS:
        return _by_leaving_out(fit, list(range(count)))
    if _scores(fit, fit.optimum).max() < _SUSPICIOUS:
        return []
    scores = _scores(fit, _robust(fit))
    suspects = np.flatnonzero(scores > _SUSPICIOUS).tolist()
    if len(suspects) <= _MOST_TRIED:
        return _by_leaving_out(fit, suspects)
    # So many suspects come only with so many rows that the scale is well known; the last term allows for its error.
    threshold = math.sqrt(math.log(count / FALSE_ALARMS)) * (1 + 3 / count**0.5)
    return [int(row) for row in np.flatnonzero(scores > threshold)]


def _sizes(fit: PassiveFit, measure: Measure) -> Floats:
    return np.asarray(np.abs(measure(fit.floats.omega) - fit.floats.values) * fit.weights)


def _scores(fit: PassiveFit, measure: Measure) -> Floats:
    """Each residual over the noise, as their median gives it. The fit absorbs a part of the noise."""
    sizes = _sizes(fit, measure)
    freedom = max(0.25, 1 - measure.parameters / (2 * len(sizes)))
    return sizes / max(float(np.median(sizes)) / (RAYLEIGH_MEDIAN * math.sqrt(freedom)), _LEAST_NOISE, fit.stated_level)


def _robust(fit: PassiveFit) -> Measure:
    """The fit whose weights shrink with each row's own residual (Cauchy's loss)."""
    measure, damping = fit.optimum, np.ones(len(fit.weights))
    for _ in range(15):
        previous, damping = damping, np.maximum(1 / np.sqrt(1 + (_scores(fit, measure) / 2) ** 2), 1e-9)
        if np.abs(np.log(damping / previous)).max() < 0.1:
            break
        measure = optimal_measure(fit.misfit_with(fit.weights * damping)).measure
    return measure


def _by_leaving_out(fit: PassiveFit, suspects: list[int]) -> list[int]:
    """One bad row can hide another, so the last step that is significant decides how many are blamed."""
    count, blamed, before = len(fit.weights), [], fit.optimum
    for left_out, after in _ever_fewer(fit, suspects):
        if _chance(fit, before, after, count - len(left_out)) < FALSE_ALARMS / (2 * count) ** len(left_out):
            blamed = sorted(left_out)
        before = after
    return blamed


def _ever_fewer(fit: PassiveFit, suspects: list[int]) -> Iterator[tuple[list[int], Measure]]:
    """The rows left out so far, each the one whose absence helped most, and the best fit without them."""
    left_out: list[int] = []
    rates = np.concatenate([fit.misfit.ends, fit.misfit.grid(12), fit.optimum.rates])

    def weights_without(rows: Sequence[int]) -> Floats:
        weights = fit.weights.copy()
        weights[list(rows)] *= 1e-12
        return weights

    for _ in range(min(len(suspects), (len(fit.weights) + 1) // 4)):
        rest = [row for row in suspects if row not in left_out]
        worst = min(rest, key=lambda row: fit.misfit_with(weights_without([*left_out, row])).best_masses(rates).squares)
        left_out = [*left_out, worst]
        yield left_out, _best(fit.misfit_with(weights_without(left_out)))


def _best(misfit: Misfit) -> Measure:
    """Poles that fit nothing above the least noise would only use up the degrees of freedom."""
    measure, negligible = optimal_measure(misfit).measure, _LEAST_NOISE**2
    return smallest(misfit, measure, lambda _: negligible) if measure.squares < negligible else measure


def _chance(fit: PassiveFit, before: Measure, after: Measure, rows: int) -> float:
    """That noise alone lets one given row's absence help so much."""
    gain, stated = max(before.squares - after.squares, 0), fit.stated
    if stated and after.squares <= stated.greatest_squares(rows):
        return math.exp(-gain / max(stated.level, _LEAST_NOISE) ** 2)
    degrees = 2 * rows - after.parameters
    if degrees < 1:
        return 1
    squares = max(after.squares, degrees * max(_LEAST_NOISE, fit.floats.samples.rounding) ** 2 / 2)
    return float((1 + gain / squares) ** (-degrees / 2))


def with_absolute_weights(fit: PassiveFit) -> PassiveFit | None:
    """The fit for noise of one absolute size, if that explains the residuals far better than the weights in use."""
    sizes, residuals = fit.sizes, _sizes(fit, fit.optimum)
    if len(sizes) < 8 or fit.floats.samples.uncertainty or sizes.max() < 3 * sizes.min() or residuals.max() < 1e-12:
        return None
    ranks = np.argsort(np.argsort([sizes, residuals])).astype(float)
    if np.corrcoef(ranks)[0, 1] > -2.5 / math.sqrt(len(sizes)):
        return None
    other = PassiveFit(fit.floats, shares=Shares(1 / np.abs(fit.floats.values), proportional=0))
    return other if _log_likelihood(other) > _log_likelihood(fit) + 8 else None


def _log_likelihood(fit: PassiveFit) -> float:
    """With the scale from the median, and each row's share capped, so that one wild row does not decide."""
    sizes = _sizes(fit, fit.optimum)
    scale = float(np.median(sizes)) / RAYLEIGH_MEDIAN
    return float(np.sum(2 * np.log(fit.weights / scale) - np.minimum((sizes / scale) ** 2, 8)))
