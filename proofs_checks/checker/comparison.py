"""The two routes side by side: what each found about a relation between two expressions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import cycle, islice
from typing import NamedTuple

import sympy
from flint import acb, arb

from precise_stieltjes.arithmetic.precision import working_bits

from . import Expr
from .algebra import OPERATORS, is_zero, opaque
from .allowed import MILD, WILD, allowed_points, is_allowed
from .assumptions import in_force
from .closed_forms import closed_form
from .decimals import as_typed, computed_floats
from .evaluation import BITS, Value, evaluate
from .radicals import without_half_angles
from .ranges import require_consistent_ranges
from .samples import Point, far_points, plain_values, points_near, sample_points
from .signs import IS_NOT_NEGATIVE, IS_POSITIVE, IS_ZERO, Question, decide, is_nonnegative, is_positive
from .slopes import is_constantly_zero, rises_from_zero

#: How far off a computed float may be, after some cancellation or a float32.
_ROUNDING = 1e-7
_MOST_CONFIRMED = 3


class Relation(NamedTuple):
    #: Each is of the difference between the sides.
    question: Question
    is_shown: Callable[[Expr], bool]
    is_violated: Callable[[acb], bool]


def _prepared(gap: Expr) -> Expr:
    return without_half_angles(opaque(gap))


def _is_not_real(gap: acb) -> bool:
    return not gap.imag.contains(0)


EQUAL = Relation(IS_ZERO, lambda gap: is_zero(gap) or is_constantly_zero(gap), lambda gap: not gap.contains(0))
GREATER = Relation(
    IS_POSITIVE,
    lambda gap: is_positive(_prepared(gap)) or rises_from_zero(gap),
    lambda gap: gap.real <= 0 or _is_not_real(gap),
)
AT_LEAST = Relation(
    IS_NOT_NEGATIVE,
    lambda gap: is_nonnegative(_prepared(gap)) or rises_from_zero(gap),
    lambda gap: gap.real < 0 or _is_not_real(gap),
)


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


def compare(left: Expr, right: Expr, relation: Relation, known: Sequence[Mapping[Expr, Expr]] = ()) -> Findings:
    """`known` has values of some symbols to try first; a counter-example keeps those."""
    require_consistent_ranges(left, right)
    with working_bits(BITS):
        comparison = _Comparison(left, right, relation, known)
        if sample := comparison.run():
            comparison.findings.counter_example = comparison.plainer(sample)
    return comparison.findings


class _Comparison:
    def __init__(self, left: Expr, right: Expr, relation: Relation, known: Sequence[Mapping[Expr, Expr]]) -> None:
        self._given, self._relation, self._known = (left, right), relation, known
        self._sides, self._computed = (as_typed(left), as_typed(right)), computed_floats(left, right)
        self._points = _allowed(self._sides, known)
        self.findings = Findings(points=len(self._points), computed_floats=sorted(self._computed.values()))

    def run(self) -> Sample | None:
        """A counter-example, if it finds one."""
        if found := self._first_among(self._points):
            return found
        left, right = map(closed_form, self._sides)
        far = far_points(self._sides, self._points[0]) if self._points else []
        if (left, right) != self._sides:  # so far only estimates may have spoken, and now balls can
            far = self._points + far
        if found := self._first_among(self._where_violated(left, right, far), counts=False):
            return found
        self.findings.is_proved = self._relation.is_shown(left - right)
        if self.findings.is_proved or not self._points:
            return None
        suspect = decide(_prepared(left - right), self._relation.question).suspect
        near = [] if suspect is None else points_near(suspect, self._points[0])
        return self._first_among(self._where_violated(left, right, near), counts=False) or self._exact_zero(near)

    def _where_violated(self, left: Expr, right: Expr, points: Sequence[Point]) -> list[Point]:
        """By the closed forms, since an integral or a long sum is costly to evaluate so far out."""
        if left.has(*OPERATORS) or right.has(*OPERATORS):
            return []
        points = list(filter(is_allowed, points))
        found = (p for p in points if _violates(self._relation, *(evaluate(x, _balls(p)).ball for x in (left, right))))
        return list(islice(found, _MOST_CONFIRMED))

    def _exact_zero(self, points: Sequence[Point]) -> Sample | None:
        """A ball round 1/3 cannot show that a value is just zero."""
        gap = self._sides[0] - self._sides[1]
        has_only_arithmetic = not gap.has(*OPERATORS) and all(power.exp.is_Rational for power in gap.atoms(sympy.Pow))
        if self._relation is not GREATER or self._computed or not has_only_arithmetic:
            return None
        defined = (point for point in filter(is_allowed, points) if evaluate(gap, _balls(point)).ball.is_finite())
        return next((Sample(point, acb(0), acb(0)) for point in defined if gap.xreplace(point) == 0), None)

    def _first_among(self, points: Sequence[Point], *, counts: bool = True) -> Sample | None:
        findings = self.findings
        for point in points:
            found, sample = self._at(point)
            if sample:
                return sample
            first, second = found
            if _violates(self._relation, first.ball, second.ball):
                findings.doubt = findings.doubt or Sample(point, first.ball, second.ball)
            elif not counts:  # the closed forms disagree here, and nothing confirms or explains that
                findings.doubt = findings.doubt or Sample(point, *(self._closed(x, point) for x in self._sides))
            elif all(value.ball.is_finite() and _is_tight(value) for value in found):
                findings.agreed += 1
                findings.has_estimates |= not (first.is_rigorous and second.is_rigorous)
        return None

    @staticmethod
    def _closed(side: Expr, point: Point) -> acb:
        return evaluate(closed_form(side), _balls(point)).ball

    def _at(self, point: Point) -> tuple[list[Value], Sample | None]:
        """The values of the sides; and the counter-example, if they are one."""
        values = _balls(point)
        found = [evaluate(side, values) for side in self._sides]
        if not all(value.ball.is_finite() for value in found):
            return found, None
        balls = [_rigorous(side, value, values) for side, value in zip(self._sides, found, strict=True)]
        refutes = _violates(self._relation, *balls)
        if refutes and self._computed:
            refutes = _despite_rounding(*self._given, self._relation, values)
        return found, Sample(point, *balls) if refutes else None

    def plainer(self, sample: Sample) -> Sample:
        """With small whole numbers, one symbol at a time, where it still refutes."""
        for symbol, value in list(sample.point.items()):
            if any(values.get(symbol) == value for values in self._known[:1]):
                continue
            points = filter(is_allowed, (sample.point | {symbol: plain} for plain in plain_values(symbol)))
            trials = (self._at(point)[1] for point in points)
            sample = next(filter(None, trials), sample)
        return sample


def _allowed(sides: Sequence[Expr], known: Sequence[Mapping[Expr, Expr]]) -> list[Point]:
    points = sample_points([*sides, *(each.gap for each in in_force())], known)
    if not (in_force() and points):
        return points
    inside = [*allowed_points((), 4, MILD), *allowed_points((), 2, WILD[:3])]
    moved = [point | values for point, values in zip(cycle(points), inside)]
    return list(filter(is_allowed, moved + points))


def _balls(point: Point) -> dict[Expr, acb]:
    return {symbol: _ball(value) for symbol, value in point.items()}


@lru_cache(maxsize=4096)
def _ball(number: Expr) -> acb:
    return evaluate(number, {}).ball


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
