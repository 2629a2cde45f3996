"""From the optimal measure to one with fewer poles."""

from collections.abc import Callable, Iterator

import numpy as np

from .float_samples import Floats
from .misfit import Measure, Misfit
from .optimum import refined

_STARTS = 3


def descent(misfit: Misfit, measure: Measure) -> Iterator[Measure]:
    """Measures with ever fewer poles, each the best found from the one before."""
    while measure.poles > (0 if len(misfit.ends) else 1):
        starts = sorted(_smaller(misfit, measure), key=lambda rates: misfit.best_masses(rates).squares)
        tried = [refined(misfit, rates, steps=10) for rates in starts[:_STARTS]]
        measure = refined(misfit, min(tried, key=lambda trial: trial.squares).rates)
        if not len(measure.rates):
            return
        yield measure


def _smaller(misfit: Misfit, measure: Measure) -> Iterator[Floats]:
    """The rates with one pole dropped, or with two neighbours merged."""
    poles, masses = measure.rates[measure.is_pole], measure.masses[measure.is_pole]
    for k in range(len(poles)):
        yield np.concatenate([misfit.ends, np.delete(poles, k)])
        if k:
            centre = np.exp(np.average(np.log(poles[k - 1 : k + 1]), weights=masses[k - 1 : k + 1]))
            yield np.concatenate([misfit.ends, poles[: k - 1], [centre], poles[k + 1 :]])


def smallest(
    misfit: Misfit, measure: Measure, is_good: Callable[[Measure], bool], *, keep_ends: bool = False
) -> Measure:
    """The last measure of the descent that is good, then without whichever of its ends it can spare."""
    for smaller in descent(misfit, measure):
        if not is_good(smaller):
            break
        measure = smaller
    for end in [] if keep_ends else measure.rates[~measure.is_pole]:
        rates = measure.rates[measure.rates != end]
        if len(rates):
            trial = refined(misfit, rates, ends=rates[(rates == 0) | np.isinf(rates)])
            measure = trial if len(trial.rates) and is_good(trial) else measure
    return measure


def drawn_in(misfit: Misfit, measure: Measure, allowance: float) -> Measure:
    """With its outer poles as near the data as `allowance` more in the squares permits; the data do not place them."""
    poles = measure.rates[measure.is_pole]
    for reach in (1, 10, 1e2, 1e3, 1e4):
        if np.all((poles >= misfit.lowest / reach) & (poles <= misfit.highest * reach)):
            break
        trial = refined(misfit, measure.rates, ends=measure.rates[~measure.is_pole], reach=reach)
        if trial.squares <= measure.squares + allowance and trial.poles == measure.poles:
            return trial
    return measure
