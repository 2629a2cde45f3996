"""Arithmetic on asymptotic expansions that carry their own error: Σ coefficient·scale + O(errors), as x → ∞.

Each holds for every value of the parameters, from some x on, and the function is defined from there on. So nothing is
divided by a coefficient that may vanish, or by a function whose first term is not known.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import sympy

from . import Expr
from .algebra import NOT_FINITE, cancels
from .scales import ONE, Scale, is_at_most, is_below
from .signs import is_positive, is_real, never_vanishes

_MOST_TERMS = 60


class NotShownError(Exception):
    """No rule applies, or not with so few terms."""


@dataclass(frozen=True)
class Expansion:
    terms: Mapping[Scale, Expr]
    #: What the terms leave out is at most a constant times the sum of these.
    errors: frozenset[Scale]
    #: Whether the function is shown to be real.
    is_real: bool

    @staticmethod
    def of(terms: Mapping[Scale, Expr], errors: Iterable[Scale], *, is_real: bool) -> "Expansion":
        given = set(errors)
        greatest = frozenset(error for error in given if not any(is_below(error, other) for other in given))
        above = {scale: c for scale, c in terms.items() if not any(is_at_most(scale, error) for error in greatest)}
        tidy = {scale: sympy.expand(c) for scale, c in above.items()}
        if len(tidy) > _MOST_TERMS or any(c.has(*NOT_FINITE) for c in tidy.values()):
            raise NotShownError
        kept = {scale: c for scale, c in tidy.items() if c != 0 and not (c.is_Add and cancels(c))}
        return Expansion(kept, greatest, is_real)

    @property
    def scales(self) -> frozenset[Scale]:
        return self.errors.union(self.terms)

    def __add__(self, other: "Expansion") -> "Expansion":
        sums = {scale: self.terms.get(scale, 0) + other.terms.get(scale, 0) for scale in {**self.terms, **other.terms}}
        return Expansion.of(sums, self.errors | other.errors, is_real=self.is_real and other.is_real)

    def __mul__(self, other: "Expansion") -> "Expansion":
        products: dict[Scale, Expr] = {}
        for first, a in self.terms.items():
            for second, b in other.terms.items():
                products[first * second] = products.get(first * second, 0) + a * b
        errors = [
            error * scale
            for one, rest in ((self, other), (other, self))
            for error in one.errors
            for scale in rest.scales
        ]
        return Expansion.of(products, errors, is_real=self.is_real and other.is_real)

    def __neg__(self) -> "Expansion":
        return self * term(-1)

    def part(self, function: Callable[[Expr], Expr]) -> "Expansion":
        """The real part, the imaginary part or the conjugate; the scales are real."""
        terms = {scale: function(c) for scale, c in self.terms.items()}
        return Expansion.of(terms, self.errors, is_real=self.is_real or function is not sympy.conjugate)

    def without(self, scales: Iterable[Scale]) -> "Expansion":
        left_out = set(scales)
        return Expansion({m: c for m, c in self.terms.items() if m not in left_out}, self.errors, self.is_real)

    def tends_to_zero(self) -> bool:
        return all(is_below(scale, ONE) for scale in self.scales)

    def limit(self) -> Expr:
        """None unless it is shown to have a finite one."""
        return self.terms.get(ONE, sympy.S.Zero) if self.without([ONE]).tends_to_zero() else None

    def first_term(self) -> tuple[Expr, Scale] | None:
        """The c and m for which the function over c·m tends to 1."""
        for scale, c in self.terms.items():
            if all(is_below(other, scale) for other in self.without([scale]).scales):
                return (c, scale) if never_vanishes(c) else None
        return None

    def sign(self) -> int:
        """Of a real function at large x; 0 if that is not shown."""
        first = self.first_term() if self.is_real else None
        return 0 if first is None else 1 if is_positive(first[0]) else -1 if is_positive(-first[0]) else 0

    def way_to_infinity(self) -> int:
        """+1 or −1 if it is real and tends to ±∞; else 0."""
        first = self.first_term()
        return self.sign() if first and is_below(ONE, first[1]) else 0

    def factored(self) -> tuple[Expr, Scale, "Expansion"]:
        """As c·m·(1 + ε), where ε tends to 0."""
        if (first := self.first_term()) is None:
            raise NotShownError
        c, scale = first
        return c, scale, self.without([scale]) * term(1 / c, scale**-1)


def term(coefficient: Expr, scale: Scale = ONE) -> Expansion:
    coefficient = sympy.S(coefficient)
    return Expansion.of({scale: coefficient}, (), is_real=is_real(coefficient))


def at_most(scales: Iterable[Scale], *, is_real: bool) -> Expansion:
    return Expansion.of({}, scales, is_real=is_real)


def taylor(coefficients: list[Expr], small: Expansion, *, is_real: bool) -> Expansion:
    """F(ε), for an ε that tends to 0 and an F that differs from Σ coefficientⱼ·εʲ by O(εⁿ), with n the count."""
    error = at_most((scale ** len(coefficients) for scale in small.scales), is_real=True)
    total, power = error, term(1)
    for coefficient in coefficients:
        total += term(coefficient) * power
        power = power * small + error
    return Expansion(total.terms, total.errors, is_real)
