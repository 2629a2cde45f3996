"""Orders of growth as x → ∞: products of real powers of x, of its repeated logarithms, and of exponentials."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import sympy

from . import Expr
from .assumptions import Condition, in_force
from .signs import is_nonnegative, is_positive

#: Each tends to +∞. A whole number k is x with k logarithms taken; a growing scale m is exp(m).
Generator: TypeAlias = "int | Scale"


@dataclass(frozen=True)
class Scale:
    """A positive function of large x."""

    #: Each generator with its exponent, which is real and does not depend on x.
    powers: frozenset[tuple[Generator, Expr]] = frozenset()

    @staticmethod
    def of(powers: Mapping[Generator, Expr]) -> "Scale":
        tidy = ((generator, sympy.expand(exponent)) for generator, exponent in powers.items())
        return Scale(frozenset((generator, exponent) for generator, exponent in tidy if exponent != 0))

    def __mul__(self, other: "Scale") -> "Scale":
        return _product(self, other)

    def __pow__(self, exponent: Expr) -> "Scale":
        return Scale.of({generator: power * exponent for generator, power in self.powers})

    def __truediv__(self, other: "Scale") -> "Scale":
        return self * other**-1

    def logarithm(self) -> dict["Scale", Expr]:
        """As a sum: each scale with its coefficient."""
        return {_logarithm(generator): exponent for generator, exponent in self.powers}

    def exponential(self, coefficient: Expr) -> "Scale":
        """exp(coefficient·self), for a scale that grows."""
        generator, exponent = next(iter(self.powers))
        if len(self.powers) == 1 and isinstance(generator, int) and generator > 0 and exponent == 1:
            return Scale.of({generator - 1: coefficient})
        return Scale.of({self: coefficient})


ONE, X = Scale(), Scale.of({0: 1})


@lru_cache(maxsize=20_000)
def _product(first: Scale, second: Scale) -> Scale:
    powers = dict(first.powers)
    for generator, exponent in second.powers:
        powers[generator] = powers.get(generator, 0) + exponent
    return Scale.of(powers)


def _logarithm(generator: Generator) -> Scale:
    return Scale.of({generator + 1: 1}) if isinstance(generator, int) else generator


def _outgrows(first: Generator, second: Generator) -> bool:
    """Whether every positive power of the first outgrows every power of the second."""
    if isinstance(first, int) and isinstance(second, int):
        return first < second
    return is_below(_logarithm(second), _logarithm(first))


def is_below(first: Scale, second: Scale) -> bool:
    """Whether first/second is shown to tend to 0, for all values of the parameters.

    It does if one generator falls, and each other one is outgrown by that one or does not rise.
    """
    return _is_below(first, second, in_force())


@lru_cache(maxsize=20_000)
def _is_below(first: Scale, second: Scale, _: tuple[Condition, ...]) -> bool:
    powers = (first / second).powers
    return any(
        is_positive(-exponent)
        and all(other == falling or _outgrows(falling, other) or is_nonnegative(-power) for other, power in powers)
        for falling, exponent in powers
    )


def is_at_most(first: Scale, second: Scale) -> bool:
    return first == second or is_below(first, second)
