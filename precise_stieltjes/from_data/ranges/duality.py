"""Proved bounds on linear quantities of all the measures that a constraint allows, at any rates from 0 to ∞.

If Σ Re(conj(cⱼ)/(t − iωⱼ)) ≥ q(t) for all t ≥ 0, then ∫q dμ ≤ Σ Re(conj(cⱼ)·f(−iωⱼ)), and the constraint bounds that.
The constant term of f is the limit t → ∞, so it is covered too. Only this inequality and that bound are in balls.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from flint import acb, arb, fmpq

from ...arithmetic.positivity import Terms, is_never_negative, order_for
from ...arithmetic.precision import working_bits
from ...least_squares.float_samples import Floats, FloatSamples
from ...least_squares.misfit import atoms
from .constraint import Constraint
from .lens import Box
from .search import Proposal, Quantity, Search, Trail

BITS = 160
#: The share of a range that a search may leave unwon.
_FINE, _USUAL, _ROUGH = 0.002, 0.01, 0.15
_MOST_REPAIRS = 24
INFINITE = arb.pos_inf()


class Duality:
    """Frequencies and results are in the samples' own units."""

    def __init__(self, floats: FloatSamples, make_constraint: Callable[[], Constraint]) -> None:
        self._floats = floats
        with working_bits(BITS), np.errstate(all="ignore"):
            self._constraint = make_constraint()
            self._search = Search(self._constraint)
        self._order = order_for(1e-4 * min(self._search.level, 1) / len(self._constraint.nodes))
        self._trails: dict[complex, Trail] = defaultdict(Trail)
        self._terms = Terms(self._constraint.nodes, self._order)

    def is_empty(self) -> bool:
        """True only if it is proved that no measure is allowed."""
        with working_bits(BITS), np.errstate(all="ignore"):
            return any(bound < 0 for _, bound in self._proved(self._search.refutation()))

    def box(self, frequency: fmpq | arb, enough: arb | None = None) -> Box:
        """With `enough` it is one of a series along the band, and may stop at that half-width in the samples' unit."""
        with working_bits(BITS):
            omega, unit = arb(frequency) / self._floats.frequency_unit, self._floats.value_unit
            query = Terms([omega], self._order)

            def extent(direction: complex) -> arb:
                if enough is None:
                    return self._extent(query, direction, _USUAL) * unit
                return self._extent(query, direction, _ROUGH, float(enough / unit), self._trails[direction]) * unit

            real = (-extent(-1)).lower(), extent(1).upper()
            return real, (arb(0), arb(0)) if omega.is_zero() else ((-extent(-1j)).lower(), extent(1j).upper())

    def least_static_value(self) -> arb:
        with working_bits(BITS):
            return -self._extent(Terms([arb(0)], self._order), -1, _FINE) * self._floats.value_unit

    def least_mass(self) -> arb:
        """Of the limit of s·f(s) at infinity."""
        with working_bits(BITS):
            proofs = self._proved(self._proposal(lambda rates: -1 - rates, 0.0, _FINE), mass=1)
            least = next((-bound for _, bound in proofs if bound < 0), arb(0))
            return least * self._floats.value_unit * self._floats.frequency_unit

    def greatest_constant(self) -> arb:
        return self._greatest_at_an_end(np.inf, lambda c, omega: c.real)

    def greatest_residue_at_zero(self) -> arb:
        with working_bits(BITS):
            return self._greatest_at_an_end(0, lambda c, omega: c.imag / omega) * self._floats.frequency_unit

    def _greatest_at_an_end(self, rate: float, response: Callable[[acb, arb], arb]) -> arb:
        """The sum is nowhere negative, so the bound is at least the atom at that end times the sum's response to it."""
        with working_bits(BITS):
            for coefficients, bound in self._proved(
                self._proposal(lambda rates: 1.0 * (rates == rate), math.inf, _FINE)
            ):
                gain = sum(map(response, coefficients, self._constraint.nodes), arb(0))
                if gain > 0:
                    return bound / gain * self._floats.value_unit
        return INFINITE

    def _extent(
        self, query: Terms, direction: complex, slack: float, enough: float = 0, trail: Trail | None = None
    ) -> arb:
        """A bound on Re(conj(direction)·f) at the query's frequency."""
        ceiling = _ceiling(direction)
        proposal = self._proposal(_part(float(query.omegas[0]), direction), ceiling, slack, enough, trail)
        proofs = self._proved(proposal, [(query, [-acb(direction)])])
        return next((bound for _, bound in proofs if bound < ceiling), arb(ceiling))

    def _proposal(
        self, quantity: Quantity, ceiling: float, slack: float, enough: float = 0, trail: Trail | None = None
    ) -> Proposal | None:
        with np.errstate(all="ignore"):
            proposal = self._search.greatest(quantity, ceiling, slack, enough, trail)
        if proposal is None and ceiling > 0:  # a large enough multiple of the positive direction always serves
            return Proposal(0 * self._search.positive, math.inf, 1e-3)
        return proposal

    def _proved(
        self, proposal: Proposal | None, query: Sequence[tuple[Terms, list[acb]]] = (), mass: float = 0
    ) -> Iterator[tuple[list[acb], arb]]:
        """The coefficients and the bound of the first repair of the proposal that balls bear out, if there is one."""
        if proposal is None or not np.isfinite([*proposal.z, proposal.margin]).all():
            return
        for repair in range(_MOST_REPAIRS):
            z = proposal.z + proposal.margin * 3.0 ** (repair + repair**2 // 20) * self._search.positive
            coefficients, bound = self._constraint.functional(z)
            if is_never_negative([(self._terms, coefficients), *query], mass):
                yield coefficients, bound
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
