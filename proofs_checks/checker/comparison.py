"""The two routes side by side: what each found about a relation between two expressions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flint import acb, arb

from precise_stieltjes.arithmetic.precision import working_bits

from ..symbols import Expr
from . import algebra
from .closed_forms import closed_form
from .decimals import as_typed, computed_floats
from .evaluation import BITS, Value, evaluate
from .samples import Point, sample_points

#: How far off a computed float may be, after some cancellation or a float32.
_ROUNDING = 1e-7


class Relation(NamedTuple):
    #: Of the difference between the sides.
    is_shown: Callable[[Expr], bool]
    is_violated: Callable[[acb], bool]


def _is_not_real(gap: acb) -> bool:
    return not gap.imag.contains(0)


EQUAL = Relation(algebra.is_zero, lambda gap: not gap.contains(0))
GREATER = Relation(algebra.is_positive, lambda gap: gap.real <= 0 or _is_not_real(gap))
AT_LEAST = Relation(algebra.is_nonnegative, lambda gap: gap.real < 0 or _is_not_real(gap))


class Sample(NamedTuple):
    point: Point
    left: acb
    right: acb


@dataclass
class Findings:
    is_proved: bool = False
    counter_example: Sample | None = None
    #: The numbers disagree here, but an estimate or a computed float went into them.
    doubt: Sample | None = None
    computed_floats: list[str] = field(default_factory=list)
    points: int = 0
    agreed: int = 0
    #: Whether any of the agreeing values was an estimate.
    has_estimates: bool = False

    @property
    def is_supported(self) -> bool:
        return self.doubt is None and self.agreed >= max(1, min(2, self.points))


def compare(left: Expr, right: Expr, relation: Relation, media: Sequence[Mapping[Expr, Expr]] = ()) -> Findings:
    sides, computed = (as_typed(left), as_typed(right)), computed_floats(left, right)
    points = sample_points(sides, media)
    findings = Findings(points=len(points), computed_floats=sorted(computed.values()))
    with working_bits(BITS):
        for point in points:
            values = {symbol: evaluate(value, {}).ball for symbol, value in point.items()}
            first, second = found = [evaluate(side, values) for side in sides]
            if not (first.ball.is_finite() and second.ball.is_finite()):
                continue
            balls = [_rigorous(side, value, values) for side, value in zip(sides, found, strict=True)]
            if _violates(relation, *balls) and (not computed or _despite_rounding(left, right, relation, values)):
                findings.counter_example = Sample(point, *balls)
                return findings
            if _violates(relation, first.ball, second.ball):
                findings.doubt = findings.doubt or Sample(point, first.ball, second.ball)
            elif _is_tight(first) and _is_tight(second):
                findings.agreed += 1
                findings.has_estimates |= not (first.is_rigorous and second.is_rigorous)
    findings.is_proved = relation.is_shown(closed_form(sides[0]) - closed_form(sides[1]))
    return findings


def _violates(relation: Relation, left: acb, right: acb) -> bool:
    return left.is_finite() and right.is_finite() and relation.is_violated(left - right)


def _rigorous(side: Expr, value: Value, values: Mapping[Expr, acb]) -> acb:
    """A ball that may refute. In place of an estimate it is the closed form, if the estimate bears that out."""
    if value.is_rigorous:
        return value.ball
    exact = evaluate(closed_form(side), values)
    return exact.ball if exact.is_rigorous and exact.ball.overlaps(value.ball) else acb(arb("nan"))


def _despite_rounding(left: Expr, right: Expr, relation: Relation, values: Mapping[Expr, acb]) -> bool:
    """Whether the relation fails even if each computed float is a little off."""
    computed = computed_floats(left, right)
    floats = {number: evaluate(as_typed(number), {}).ball for number in _floats(left) | _floats(right)}
    floats |= {number: floats[number] + arb(0, (1 + abs(floats[number])).upper() * _ROUNDING) for number in computed}
    first, second = (evaluate(side, {**values, **floats}) for side in (left, right))
    return first.is_rigorous and second.is_rigorous and _violates(relation, first.ball, second.ball)


def _floats(expression: Expr) -> set[Expr]:
    return {number for number in expression.atoms() if number.is_Float}


def _is_tight(value: Value) -> bool:
    """An estimate is finite only if it converged."""
    return not value.is_rigorous or value.ball.rel_accuracy_bits() > 90 or value.ball.rad() < 1e-30
