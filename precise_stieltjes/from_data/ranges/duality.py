"""Proved bounds on linear quantities of all the measures that a constraint allows, at any rates from 0 to ∞.

If Σ Re(conj(cⱼ)/(t − iωⱼ)) ≥ q(t) for all t ≥ 0, then ∫q dμ ≤ Σ Re(conj(cⱼ)·f(−iωⱼ)), and the constraint bounds that.
The constant term of f is the limit t → ∞, so it is covered too. Only this inequality and that bound are in balls.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from flint import acb, arb, fmpq

from ...arithmetic.caching import cached_property
from ...arithmetic.positivity import Terms, is_never_negative, order_for
from ...arithmetic.precision import working_bits
from ...least_squares.float_samples import Floats, FloatSamples
from ...least_squares.misfit import atoms
from .ascent import Ascent, Trail
from .boxes import INFINITE, Box, Effort, Span
from .constraint import BITS, Constraint
from .search import Proposal, Quantity, Search
from .shortcut import Shortcut

#: The share of a range that a search may leave unwon.
_FINE, _USUAL, _ROUGH = 0.002, 0.01, 0.15
_MOST_REPAIRS = 24
_DIRECTIONS = -1, 1, -1j, 1j


class _Proof(NamedTuple):
    z: Floats
    coefficients: list[acb]
    bound: arb


class Duality:
    """Frequencies and results are in the samples' own units."""

    def __init__(self, floats: FloatSamples, constraint: Constraint) -> None:
        self._floats, self._constraint = floats, constraint
        with working_bits(BITS), np.errstate(all="ignore"):
            self._search = Search(self._constraint)
        self._order = order_for(1e-4 * min(self._search.level, 1) / len(self._constraint.nodes))
        self._trails: dict[complex, Trail] = defaultdict(Trail)
        #: The shortcuts, by the frequency of the search that each comes from.
        self._shortcuts: dict[float, Shortcut] = {}
        self._terms = Terms(self._constraint.nodes, self._order)

    def is_empty(self) -> bool:
        """True only if it is proved that no measure is allowed."""
        with working_bits(BITS), np.errstate(all="ignore"):
            return any(proof.bound < 0 for proof in self._proved(self._search.refutation()))

    def least_distance(self) -> arb:
        """From the samples, of any measure in the ball."""
        with working_bits(BITS), np.errstate(all="ignore"):
            proof = next(self._proved(self._search.nearest_certificate()), None)
            return self._constraint.least_distance(proof.z if proof else None)

    def box(self, frequency: fmpq | arb, effort: Effort) -> Box:
        with working_bits(BITS), np.errstate(all="ignore"):
            query = Terms([arb(frequency) / self._floats.frequency_unit], self._order)
            omega = float(query.omegas[0])
            directions = _DIRECTIONS if omega else _DIRECTIONS[:2]
            proposals = {direction: self._best_proposal(omega, direction, effort) for direction in directions}
            if effort == Effort.ROUGH and omega:
                self._keep_a_shortcut(omega, proposals.values())
            extent = {direction: self._extent(query, direction, found) for direction, found in proposals.items()}
            real = Span((-extent[-1]).lower(), extent[1].upper())
            return Box(real, Span((-extent[-1j]).lower(), extent[1j].upper()) if omega else Span(arb(0), arb(0)))

    def _best_proposal(self, omega: float, direction: complex, effort: Effort) -> Proposal | None:
        """A rough search is one of a series along the band, and starts where the last one ended."""
        quantity, ceiling = _part(omega, direction), _ceiling(direction)
        found: list[Proposal | None] = [shortcut.proposal(quantity) for shortcut in self._shortcuts_near(omega)]
        if effort == Effort.ROUGH:
            found.append(self._proposal(quantity, ceiling, _ROUGH, self._trails[direction] if omega else None))
        elif effort == Effort.FULL:
            found.append(self._proposal(quantity, ceiling, _USUAL))
        useful = [proposal for proposal in found if proposal and proposal.bound <= ceiling]
        return min(useful, key=lambda proposal: proposal.bound, default=None)

    @cached_property
    def _plain_shortcut(self) -> Shortcut:
        return Shortcut(self._search, [self._search.positive], np.empty(0))

    def _shortcuts_near(self, omega: float) -> list[Shortcut]:
        if not omega:  # the static value of an atom has no bound
            return []
        nearest = sorted(self._shortcuts, key=lambda other: abs(math.log(other / omega)))[:1]
        return [self._plain_shortcut, *(self._shortcuts[other] for other in nearest)]

    def _keep_a_shortcut(self, omega: float, proposals: Iterable[Proposal | None]) -> None:
        certificates = [proposal.z for proposal in proposals if proposal]
        rates = np.concatenate([trail.solution.rates for trail in self._trails.values() if trail.solution])
        with suppress(ValueError):  # the search's numbers may not be finite
            self._shortcuts[omega] = Shortcut(self._search, certificates, rates)

    def least_static_value(self) -> arb:
        with working_bits(BITS):
            return -self._extent(Terms([arb(0)], self._order), -1, self._proposal(_part(0, -1), 0.0, _FINE))

    def least_mass(self) -> arb:
        """Of the limit of s·f(s) at infinity."""
        with working_bits(BITS):
            proofs = self._proved(self._proposal(lambda rates: -1 - rates, 0.0, _FINE), mass=1)
            least = next((-proof.bound for proof in proofs if proof.bound < 0), arb(0))
            return least * self._floats.value_unit * self._floats.frequency_unit

    def greatest_constant(self) -> arb:
        return self._greatest_at_an_end(np.inf, lambda c, omega: c.real)

    def greatest_residue_at_zero(self) -> arb:
        with working_bits(BITS):
            return self._greatest_at_an_end(0, lambda c, omega: c.imag / omega) * self._floats.frequency_unit

    def _greatest_at_an_end(self, rate: float, response: Callable[[acb, arb], arb]) -> arb:
        """The sum is nowhere negative, so the bound is at least the atom at that end times the sum's response to it."""
        with working_bits(BITS):
            proposal = self._proposal(lambda rates: 1.0 * (rates == rate), math.inf, _FINE)
            for _, coefficients, bound in self._proved(proposal):
                gain = sum(map(response, coefficients, self._constraint.nodes), arb(0))
                if gain > 0:
                    return bound / gain * self._floats.value_unit
        return INFINITE

    def _extent(self, query: Terms, direction: complex, proposal: Proposal | None) -> arb:
        """A bound on Re(conj(direction)·f) at the query's frequency."""
        ceiling = _ceiling(direction)
        proofs = self._proved(proposal, [(query, [-acb(direction)])])
        return next((proof.bound for proof in proofs if proof.bound < ceiling), arb(ceiling)) * self._floats.value_unit

    def _proposal(
        self, quantity: Quantity, ceiling: float, slack: float, trail: Trail | None = None
    ) -> Proposal | None:
        with np.errstate(all="ignore"):
            proposal = Ascent(self._search, quantity, trail or Trail()).run(ceiling, slack)
        if proposal is None and ceiling > 0:  # a large enough multiple of the positive direction always serves
            return Proposal(0 * self._search.positive, math.inf, 1e-3)
        return proposal

    def _proved(
        self, proposal: Proposal | None, query: Sequence[tuple[Terms, list[acb]]] = (), mass: float = 0
    ) -> Iterator[_Proof]:
        """The first repair of the proposal that balls bear out, if there is one."""
        if proposal is None or not np.isfinite([*proposal.z, proposal.margin]).all():
            return
        for repair in range(_MOST_REPAIRS):
            z = proposal.z + proposal.margin * 3.0 ** (repair + repair**2 // 20) * self._search.positive
            coefficients, bound = self._constraint.functional(z)
            if is_never_negative([(self._terms, coefficients), *query], mass):
                yield _Proof(z, coefficients, bound)
                return


def _ceiling(direction: complex) -> float:
    """Neither part of a Stieltjes function is negative."""
    return 0.0 if direction.real + direction.imag < 0 else math.inf


def _part(omega: float, direction: complex) -> Quantity:
    def quantity(rates: Floats) -> Floats:
        if omega == 0:
            return np.asarray(direction.real * (1 + 1 / rates))
        return np.asarray((np.conj(direction) * atoms(np.array([omega]), rates)[0]).real)

    return quantity
