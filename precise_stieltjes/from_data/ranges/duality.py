"""Proved bounds on linear quantities of all the functions that a constraint allows.

Every bound here is one argument. A multiplier z gives coefficients cⱼ at the constraint's nodes ωⱼ, and with them

    L(f) = Σ Re(conj(cⱼ)·f(−iωⱼ)),      g(t) = L(1/(s + t)) = Σ Re(conj(cⱼ)/(t − iωⱼ)).

1. L(f) ≤ B for every allowed f. `Constraint.functional` gives the cⱼ and B.
2. g(t) ≥ q(t) for all t ≥ 0, for the q that the bound calls for. `is_never_negative` proves that.
3. So ∫q dμ ≤ ∫g dμ = L(f) ≤ B, since μ is not negative.

A constant term of f is the limit of t/(s + t) as t → ∞, and step 2 proves t·(g − q) ≥ 0 up to that limit. So it is
covered too: `arithmetic.positivity` takes its last piece in 1/t, with t = ∞ as an end. Any z that passes step 2 will
do: the `Proposer`, which finds them in float64, is not trusted.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from flint import acb, arb, fmpq

from ...arithmetic.positivity import Terms, is_never_negative, order_for
from ...arithmetic.precision import working_bits
from ...least_squares.float_samples import Floats, FloatSamples
from .boxes import INFINITE, Box, Effort, Span, intersection
from .constraint import BITS, Constraint
from .searching.proposer import Proposer


class _Proof(NamedTuple):
    """A z that has passed step 2, with its cⱼ and its B."""

    z: Floats
    coefficients: list[acb]
    bound: arb


@contextmanager
def _in_balls() -> Iterator[None]:
    """At the constraint's precision. A search may overflow, which does no harm."""
    with working_bits(BITS), np.errstate(all="ignore"):
        yield


class Duality:
    """Frequencies and results are in the samples' own units. A result is a ball: take its outer end."""

    @_in_balls()
    def __init__(self, floats: FloatSamples, constraint: Constraint) -> None:
        self._floats, self._constraint, self._proposer = floats, constraint, Proposer(constraint)
        self._order = order_for(1e-4 * min(self._proposer.accuracy, 1) / len(constraint.nodes))
        self._terms = Terms(constraint.nodes, self._order)

    @_in_balls()
    def box(self, frequency: fmpq | arb, effort: Effort) -> Box:
        """Holds f(−iω). Each side is the extent in one direction. A static value is real."""
        omega = arb(frequency) / self._floats.frequency_unit
        query, is_static = Terms([omega], self._order), omega.is_zero()
        sides = self._proposer.sides(float(omega), (-1, 1) if is_static else (-1, 1, -1j, 1j), effort)
        extent = {direction: self._extent(query, direction, candidates) for direction, candidates in sides.items()}
        real = Span((-extent[-1]).lower(), extent[1].upper())
        imag = Span(arb(0), arb(0)) if is_static else Span((-extent[-1j]).lower(), extent[1j].upper())
        return intersection([Box(real, imag)])

    @_in_balls()
    def is_empty(self) -> bool:
        """True only if it is proved that no function is allowed: with q = 0, each would have 0 ≤ B, and B < 0."""
        proof = self._first_proof(self._proposer.refutation())
        return proof is not None and proof.bound < 0

    @_in_balls()
    def least_distance(self) -> arb:
        """From the samples, of any function in the ball. With q = 0, each has L(f) ≥ 0, as the constraint needs."""
        proof = self._first_proof(self._proposer.separation())
        return self._constraint.least_distance(proof.z if proof else None)

    @_in_balls()
    def least_static_value(self) -> arb:
        """With q = −1/t, −f(0) ≤ B. It is −∞ if nothing is proved."""
        return -self._extent(Terms([arb(0)], self._order), -1, self._proposer.least_static_value())

    @_in_balls()
    def least_mass(self) -> arb:
        """Of the limit of s·f(s). With q = −1, −∫dμ ≤ B; and if f has a constant, that limit is infinite."""
        proof = self._first_proof(self._proposer.least_mass(), constant=1)
        return -proof.bound * self._floats.value_unit * self._floats.frequency_unit if proof else arb(0)

    @_in_balls()
    def greatest_constant(self) -> arb:
        """The function 1 is the atom at t = ∞."""
        return self._greatest_multiple([acb(1)] * len(self._constraint.nodes), np.inf)

    @_in_balls()
    def greatest_residue_at_zero(self) -> arb:
        """The function 1/s, which is i/ω, is the atom at t = 0."""
        values = [acb(0, 1 / omega) for omega in self._constraint.nodes]
        return self._greatest_multiple(values, 0) * self._floats.frequency_unit

    def _greatest_multiple(self, values: Sequence[acb], rate: float) -> arb:
        """Of one atom that f can contain, given its values at the nodes.

        With q = 0, no other part of f has a negative L. So m times the atom has m·L(atom) ≤ L(f) ≤ B.
        """
        proof = self._first_proof(self._proposer.greatest_mass_at(rate))
        if proof is None:
            return INFINITE
        of_atom = sum(((c.conjugate() * v).real for c, v in zip(proof.coefficients, values, strict=True)), arb(0))
        return proof.bound / of_atom * self._floats.value_unit if of_atom > 0 else INFINITE

    def _extent(self, query: Terms, direction: complex, candidates: Iterable[Floats]) -> arb:
        """With q = Re(conj(direction)/(t − iω)) at the query's ω, Re(conj(direction)·f(−iω)) ≤ B."""
        proof = self._first_proof(candidates, [(query, [-acb(direction)])])
        return proof.bound * self._floats.value_unit if proof else INFINITE

    def _first_proof(
        self, candidates: Iterable[Floats], terms: Sequence[tuple[Terms, list[acb]]] = (), constant: float = 0
    ) -> _Proof | None:
        """Steps 1 and 2, where −q is the sum of these terms, with their coefficients, and the constant."""
        for z in candidates:
            coefficients, bound = self._constraint.functional(z)
            if bound.is_finite() and is_never_negative([(self._terms, coefficients), *terms], constant):
                return _Proof(z, coefficients, bound)
        return None
