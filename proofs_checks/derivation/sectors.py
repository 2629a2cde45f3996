"""Sectors, whose ends are formulas in the parameters.

f has the sector [a, b] if it is analytic and not zero off (−∞, 0], is positive for s > 0, and has aθ ≤ arg f(s) ≤ bθ
wherever θ = arg s is in (0, π). So it is a Stieltjes function exactly if it has the sector [−1, 0].
"""

from collections.abc import Iterable
from typing import NamedTuple

import sympy
from sympy import S

from ..checker import Expr
from ..checker.assumptions import Condition
from ..checker.signs import is_nonnegative


class Sector(NamedTuple):
    low: Expr
    high: Expr
    #: For some parameters the function may be zero throughout, and have no sector.
    may_vanish: bool = False

    def inside(self, other: "Sector") -> list[Condition]:
        return [Condition(self.low - other.low), Condition(other.high - self.high)]

    def times(self, factor: Expr) -> "Sector":
        return hull([factor * self.low, factor * self.high])

    def meet(self, other: "Sector") -> "Sector":
        return Sector(_extreme([self.low, other.low], 1), _extreme([self.high, other.high], -1))


FALLING, RISING, OFF_THE_CUT = Sector(-S.One, S.Zero), Sector(S.Zero, S.One), Sector(-S.One, S.One)


def hull(ends: Iterable[Expr], may_vanish: bool = False) -> Sector:
    listed = list(ends)
    return Sector(_extreme(listed, -1), _extreme(listed, 1), may_vanish)


def _extreme(values: list[Expr], way: int) -> Expr:
    """The greatest or the least, with only those named that the assumptions do not rule out."""
    kind, kept = sympy.Max if way > 0 else sympy.Min, list[Expr]()
    for value in dict.fromkeys(part for each in values for part in (each.args if isinstance(each, kind) else [each])):
        if not any(is_nonnegative(way * (other - value)) for other in kept):
            kept = [other for other in kept if not is_nonnegative(way * (value - other))] + [value]
    return kept[0] if len(kept) == 1 else kind(*kept, evaluate=False)
