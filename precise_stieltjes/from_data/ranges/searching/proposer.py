"""Multipliers z for duality to try, for each thing that it bounds.

Each answer is a series of candidates: the best z that was found, with ever more of the positive direction added. The
first is the sharpest, and the later ones are the likelier to be borne out. It is empty if nothing was found.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from ....arithmetic.caching import cached_property
from ....least_squares.float_samples import Floats
from ....least_squares.misfit import atoms
from ..boxes import Effort
from ..constraint import Constraint
from .ascent import Ascent, Trail
from .screen import Proposal, Quantity, Screen
from .search import Search
from .shortcut import Shortcut

#: The share of a range that a search may leave unwon.
_FINE, _USUAL, _ROUGH = 0.002, 0.01, 0.15
_MOST_REPAIRS = 24


class Proposer:
    """It keeps a shortcut from each rough search, by its frequency; and a trail for each side of a box."""

    def __init__(self, constraint: Constraint) -> None:
        self._screen = Screen(constraint)
        self._search = Search.of(self._screen)
        self.accuracy = self._search.accuracy
        self._trails: dict[complex, Trail] = defaultdict(Trail)
        self._shortcuts: dict[float, Shortcut] = {}

    def refutation(self) -> Iterator[Floats]:
        return self._candidates(self._search.refutation())

    def separation(self) -> Iterator[Floats]:
        return self._candidates(self._search.separation)

    def least_static_value(self) -> Iterator[Floats]:
        return self._candidates(self._ascend(_part(0, -1), 0.0, _FINE))

    def least_mass(self) -> Iterator[Floats]:
        return self._candidates(self._ascend(lambda rates: -1 - rates, 0.0, _FINE))

    def greatest_mass_at(self, rate: float) -> Iterator[Floats]:
        """For the rate 0 or ∞."""
        return self._candidates(self._ascend(lambda rates: 1.0 * (rates == rate), math.inf, _FINE))

    def sides(self, omega: float, directions: Iterable[complex], effort: Effort) -> dict[complex, Iterator[Floats]]:
        """For the greatest Re(conj(direction)·f(−iω)), in each direction."""
        proposals = {direction: self._side(omega, direction, effort) for direction in directions}
        if effort == Effort.ROUGH and omega:
            certificates = [proposal.z for proposal in proposals.values() if proposal]
            rates = np.concatenate([trail.solution.rates for trail in self._trails.values() if trail.solution])
            with suppress(ValueError):  # the search's numbers may not be finite
                self._shortcuts[omega] = Shortcut(self._search, certificates, rates)
        return {direction: self._candidates(proposal) for direction, proposal in proposals.items()}

    def _side(self, omega: float, direction: complex, effort: Effort) -> Proposal | None:
        """A rough search is one of a series along the band, and starts where the last one ended."""
        quantity = _part(omega, direction)
        ceiling = 0.0 if direction in (-1, -1j) else math.inf  # neither part of f is negative
        found: list[Proposal | None] = [shortcut.proposal(quantity) for shortcut in self._shortcuts_near(omega)]
        if effort == Effort.ROUGH:
            found.append(self._ascend(quantity, ceiling, _ROUGH, self._trails[direction] if omega else None))
        elif effort == Effort.FULL:
            found.append(self._ascend(quantity, ceiling, _USUAL))
        useful = [proposal for proposal in found if proposal and proposal.bound <= ceiling]
        return min(useful, key=lambda proposal: proposal.bound, default=None)

    @cached_property
    def _plain_shortcut(self) -> Shortcut:
        return Shortcut(self._search, [self._screen.positive], np.empty(0))

    def _shortcuts_near(self, omega: float) -> list[Shortcut]:
        if not omega:  # the static value of an atom has no bound
            return []
        nearest = sorted(self._shortcuts, key=lambda other: abs(math.log(other / omega)))[:1]
        return [self._plain_shortcut, *(self._shortcuts[other] for other in nearest)]

    def _ascend(self, quantity: Quantity, ceiling: float, slack: float, trail: Trail | None = None) -> Proposal | None:
        proposal = Ascent(self._search, quantity, trail or Trail()).run(ceiling, slack)
        if proposal is None and ceiling > 0:  # a large enough multiple of the positive direction always serves
            return Proposal(0 * self._screen.positive, math.inf, 1e-3)
        return proposal

    def _candidates(self, proposal: Proposal | None) -> Iterator[Floats]:
        if proposal and np.isfinite([*proposal.z, proposal.margin]).all():
            for repair in range(_MOST_REPAIRS):
                yield proposal.z + proposal.margin * 3.0 ** (repair + repair**2 // 20) * self._screen.positive


def _part(omega: float, direction: complex) -> Quantity:
    """Re(conj(direction)·atom) at this frequency."""

    def quantity(rates: Floats) -> Floats:
        if omega == 0:
            return np.asarray(direction.real * (1 + 1 / rates))
        return np.asarray((np.conj(direction) * atoms(np.array([omega]), rates)[0]).real)

    return quantity
