"""From the terms that fit best to as few as the noise, or a tolerance, justifies."""

from collections.abc import Callable

import numpy as np

from ..least_squares.noise import Noise
from .directions import greatest_errors
from .least_squares import TensorMisfit
from .pencil import Projection
from .terms import Terms, joined

#: Rates are sought this far beyond the band; and are brought within the second distance where that costs little.
REACH, _NEAR = 1e12, 10
#: Akaike's: a parameter must lower χ² by this much.
_WORTH = 2


class Reduction:
    def __init__(self, misfit: TensorMisfit, *, keeps_ends: bool) -> None:
        self._misfit, self._keeps_ends = misfit, keeps_ends

    def _smaller(self, terms: Terms) -> tuple[Callable[[int], Terms], range]:
        """The kernels with fewer terms that project from these, and their counts, without the ends that are kept."""
        misfit, free = self._misfit, terms.is_pole | (not self._keeps_ends)
        held = terms.take(~free)
        if not free.any():
            return lambda count: held, range(1)
        projection = Projection(terms.take(free), misfit.omega, misfit.values)
        counts = range(0 if len(held.rates) else 1, projection.most + 1)
        return lambda count: misfit.within(joined(held, projection.to(count)), REACH) if count else held, counts

    def first(self, terms: Terms, is_enough: Callable[[Terms], bool]) -> Terms:
        """The smallest projection that is enough as it stands."""
        smaller, counts = self._smaller(terms)
        return next(filter(is_enough, map(smaller, counts)), terms)

    def _one_fewer(self, terms: Terms, goal: float) -> Terms | None:
        smaller, counts = self._smaller(terms)
        if len(counts) < 2:
            return None
        return self._misfit.polished(smaller(counts[-2]), REACH, goal)

    def justified(self, terms: Terms, noise: Noise) -> Terms:
        """One term goes at a time while Akaike's criterion improves, with one step of patience."""
        misfit = self._misfit

        def score(terms: Terms) -> float:
            return misfit.squares(terms) + _WORTH * noise.variance * terms.parameters

        best = latest = terms
        for _ in terms.rates:
            price = _WORTH * noise.variance * (terms.vectors.shape[1] + 1)
            goal = score(best) - _WORTH * noise.variance * latest.parameters + price + misfit.rounding
            trial = self._one_fewer(latest, goal)
            if trial is None or misfit.squares(trial) > goal + (2 * price if latest is best else 0):
                break
            best, latest = trial if misfit.squares(trial) <= goal else best, trial
        best = misfit.polished(best, REACH)
        goal = misfit.squares(best) + 9 * noise.variance + misfit.rounding
        return self._drawn_in(best, goal, lambda terms: misfit.squares(terms) <= goal)

    def within(self, terms: Terms, tolerance: float) -> Terms | None:
        """The fewest terms found with every sample's error under the tolerance, in every direction."""
        misfit = self._misfit

        def is_enough(terms: Terms) -> bool:
            fitted = terms(misfit.omega)
            if misfit.squares(terms) > 20 * misfit.rows * tolerance**2:  # spares the search over directions
                return False
            return bool(greatest_errors(fitted, misfit.values).max() <= tolerance)

        best = self.first(terms, is_enough)
        if not is_enough(best):
            return None
        for _ in best.rates:
            trial = self._one_fewer(best, 0)
            if trial is None or not is_enough(trial):
                break
            best = trial
        return self._drawn_in(best, misfit.squares(best), is_enough)

    def _drawn_in(self, terms: Terms, goal: float, is_enough: Callable[[Terms], bool]) -> Terms:
        """A far pole becomes an end, or comes nearer the band, since it would set a solver's time step."""
        misfit, poles = self._misfit, terms.rates[terms.is_pole]
        for reach in (_NEAR, _NEAR**2, _NEAR**4):
            low, high = misfit.limits(reach)
            if np.all((low <= poles) & (poles <= high)):
                break
            trial = misfit.polished(misfit.within(terms, reach), reach, goal)
            if is_enough(trial):
                return trial
        return terms
