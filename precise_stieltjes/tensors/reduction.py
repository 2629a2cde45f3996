"""From the terms that fit best to as few as the noise, or a tolerance, justifies.

A scalar measure loses a pole by dropping it or merging two. Terms in different directions cannot be merged, so here
their memory variables are projected onto fewer, which keeps the kernel passive. Each trial is judged by its own misfit.
"""

from collections.abc import Callable
from functools import partial

from ..least_squares.misfit import FAR
from ..least_squares.noise import SIGNIFICANT, Noise
from .directions import greatest_errors
from .least_squares import TensorMisfit
from .pencil import Projection, dual_in_float64
from .terms import Terms

#: Rates are sought this far beyond the band.
REACH = 1e12
#: Akaike's: a parameter must lower χ² by this much.
_WORTH = 2


class Reduction:
    def __init__(self, misfit: TensorMisfit) -> None:
        self._misfit = misfit

    def _smaller(self, terms: Terms) -> list[Callable[[], Terms | None]]:
        """The projections of these terms, the smallest first.

        A tortuosity is projected as a permeability, so that a constant, and no far pole, holds its limit.
        """
        misfit = self._misfit
        dual = dual_in_float64(terms) if misfit.is_inertial else None
        projection = Projection(dual or terms, misfit.omega, (dual or terms)(misfit.omega))

        def to(count: int) -> Terms | None:
            found = dual_in_float64(projection.to(count)) if dual else projection.to(count)
            return found and misfit.within(found, REACH)

        return [partial(to, count) for count in range(terms.vectors.shape[1], projection.most + 1)]

    def first(self, terms: Terms, is_enough: Callable[[Terms], bool]) -> Terms:
        """The smallest projection that is enough as it stands."""
        return next((found for make in self._smaller(terms) if (found := make()) and is_enough(found)), terms)

    def _one_fewer(self, terms: Terms, goal: float) -> Terms | None:
        smaller = self._smaller(terms)
        found = smaller[-2]() if len(smaller) > 1 else None
        return found and self._misfit.polished(found, REACH, goal)

    def justified(self, terms: Terms, noise: Noise) -> Terms:
        """One term goes at a time while Akaike's score improves: the squares, with a price added for each parameter.

        A trial that misses by less than the price of two terms is not kept, but the search goes one step on from it.
        """
        misfit, price = self._misfit, _WORTH * noise.variance
        price_of_a_term = price * (terms.vectors.shape[1] + 1)
        best = latest = terms
        for _ in terms.rates:
            score = misfit.squares(best) + price * best.parameters
            goal = score - price * latest.parameters + price_of_a_term + misfit.rounding
            trial = self._one_fewer(latest, goal)
            if trial is None or misfit.squares(trial) > goal + (2 * price_of_a_term if latest is best else 0):
                break
            best, latest = trial if misfit.squares(trial) <= goal else best, trial
        best = misfit.polished(best, REACH)
        goal = misfit.squares(best) + SIGNIFICANT * noise.variance + misfit.rounding
        return self._drawn_in(best, goal, lambda terms: misfit.squares(terms) <= goal)

    def within(self, terms: Terms, tolerance: float) -> Terms | None:
        """The fewest terms found with every sample's error under the tolerance, in every direction."""
        misfit = self._misfit

        def is_enough(terms: Terms) -> bool:
            if misfit.squares(terms) > 20 * misfit.rows * tolerance**2:  # spares the search over directions
                return False
            return bool(greatest_errors(terms(misfit.omega), misfit.values).max() <= tolerance)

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
        misfit = self._misfit
        for reach in (FAR, FAR**2, FAR**4):
            if not misfit.are_beyond(terms.rates, reach).any():
                break
            trial = misfit.polished(misfit.within(terms, reach), reach, goal)
            if is_enough(trial):
                return trial
        return terms
