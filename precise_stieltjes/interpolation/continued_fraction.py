"""The interpolant as a continued fraction, over any field: balls, rationals or residues modulo a prime.

Each step takes two conditions: a node and its conjugate, two real nodes, or one of those twice. With f₁ = f, the
quadratic qₙ that vanishes at them, and the line aₙs + bₙ that meets 1/fₙ there, fₙ₊₁ = (aₙs + bₙ − 1/fₙ)/qₙ.
The interpolant is passive exactly when the pivots αₙ₊₁ = aₙ₊₁ − 1/αₙ and βₙ₊₁ = bₙ₊₁ − qₙ(0)/βₙ are all positive.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from flint import acb, arb, arb_poly, fmpq, nmod

from ..arithmetic.gaussian import Gaussian

#: ≡ 3 mod 4, so that u² + v² vanishes only with u and v.
_PRIME = 2**61 - 1


class Node(NamedTuple):
    """The first Taylor coefficients of f at a point. They are of a complex type just where the point is not real."""

    point: Any
    series: Sequence[Any]

    @property
    def is_real(self) -> bool:
        return not isinstance(self.point, acb | Gaussian)

    @property
    def real_conditions(self) -> int:
        """A point that is not real brings its conjugate."""
        return len(self.series) * (1 if self.is_real else 2)


class Step(NamedTuple):
    """The line slope·s + offset, and the quadratic s² − root_sum·s + root_product."""

    slope: Any
    offset: Any
    root_sum: Any
    root_product: Any
    alpha: Any
    beta: Any
    #: Whether it is the last of an odd count of conditions, with its α chosen to be 0.
    adds_a_constant: bool = False

    @property
    def pivots(self) -> tuple[Any, ...]:
        """Those that the data decide."""
        return (self.beta,) if self.adds_a_constant else (self.alpha, self.beta)

    def line(self, s: Any) -> Any:
        return s * self.slope + self.offset

    def quadratic(self, s: Any) -> Any:
        return (s - self.root_sum) * s + self.root_product


class Ending(NamedTuple):
    """The fraction stops after `steps` steps: no other Stieltjes function meets those conditions."""

    steps: int
    has_constant: bool
    has_pole_at_zero: bool
    #: The position of the first node that disagrees.
    conflict: int | None


def is_zero(number: Any) -> bool:
    """For a ball: whether it may be zero."""
    return number.contains(0) if isinstance(number, arb | acb) else not number


def is_exactly_zero(number: Any) -> bool:
    return number.is_zero() if isinstance(number, arb) else not number


def _inverse(number: Any) -> Any:
    return 1 / number if isinstance(number, arb) else number**-1  # sympy's algebraic numbers lack the first


class Tail(NamedTuple):
    """fₙ = top/bottom near a point, by the first Taylor coefficients of both. No step divides."""

    point: Any
    top: Sequence[Any]
    bottom: Sequence[Any]

    @classmethod
    def of(cls, node: Node) -> "Tail":
        zero = node.point * 0
        return cls(node.point, node.series, [zero + 1, *[zero] * (len(node.series) - 1)])

    def after(self, steps: Iterable[Step]) -> "Tail":
        s, top, bottom = self
        if len(top) == 1:  # as below, without the lists
            (u,), (v,) = top, bottom
            for step in steps:
                u, v = step.line(s) * u - v, step.quadratic(s) * u
            return Tail(s, [u], [v])
        for step in steps:
            product = _times(top, step.line(s), step.slope)
            bottom, old = _times(top, step.quadratic(s), s + s - step.root_sum), bottom
            bottom[2:] = [x + y for x, y in zip(bottom[2:], top, strict=False)]
            top = [x - y for x, y in zip(product, old, strict=True)]
        return Tail(s, top, bottom)

    def past(self, step: Step, used: int) -> "Tail":
        """After a step that met so many of its own conditions, where top and bottom share a zero of that order."""
        s, top, bottom = self.after([step])
        return Tail(s, top[used:], bottom[used:])

    def reciprocal(self) -> Any:
        if is_zero(self.top[0]):
            raise ZeroDivisionError  # each field would raise an error of its own, or none
        return self.bottom[0] / self.top[0]


def _tail_on_the_axis(node: Node, steps: Iterable[Step]) -> Tail:
    """`Tail.after` for a value on the imaginary axis, where all earlier nodes lie too, so that each qₙ is real.

    That is nearly every call. Dividing as it goes, in real numbers, takes half the time and keeps the balls narrower.
    """
    (value,), height = node.series, node.point.imag
    squared, norm = height * height, value.real * value.real + value.imag * value.imag
    if is_zero(norm):
        raise ZeroDivisionError
    is_exact = not isinstance(norm, arb)  # a ball turns into nan instead, so one test at the end serves
    real, imag = value.real / norm, -value.imag / norm
    for slope, offset, _, root_product, _, _, _ in steps:
        u, v = offset - real, imag - slope * height
        norm = u * u + v * v
        if is_exact and not norm:
            raise ZeroDivisionError
        factor = (root_product - squared) / norm
        real, imag = factor * u, factor * v
    if not (is_exact or real.is_finite()):
        raise ZeroDivisionError
    return Tail(node.point, [node.point * 0 + 1], [type(value)(real, imag)])


def _times(series: Sequence[Any], value: Any, slope: Any) -> list[Any]:
    return [series[0] * value, *(now * value + before * slope for now, before in zip(series[1:], series, strict=False))]


def steps_through(
    nodes: Iterable[Node], last_slope: Callable[[Sequence[Step]], Any] | None = None
) -> Iterator[tuple[int, Step]]:
    """Each step, after the position of its latest node. Real nodes must come last, and 0 last of all.

    If a real condition is left over, it fixes only the offset of its line. The slope is `last_slope` of the steps
    before, or else the one that gives a constant.
    """
    steps: list[Step] = []
    single, are_on_the_axis = None, True
    for position, node in enumerate(nodes):
        are_on_the_axis = are_on_the_axis and not node.is_real and is_exactly_zero(node.point.real)
        tail = (
            _tail_on_the_axis(node, steps) if are_on_the_axis and len(node.series) == 1 else Tail.of(node).after(steps)
        )
        for _ in node.series:
            if not node.is_real:
                step, used = step_at_conjugates(steps, tail), 1
            elif single is not None:
                step, used, single = _step_at_two(steps, single, tail), 1, None
            elif len(tail.top) > 1:
                step, used = _step_at_a_double(steps, tail), 2
            else:
                single = tail
                break
            steps.append(step)
            yield position, step
            if len(tail.top) == used:
                break
            tail = tail.past(step, used)
    if single is not None:
        yield position, _step(steps, last_slope(steps), single) if last_slope else _step_to_a_constant(steps, single)


def step_at_conjugates(steps: Sequence[Step], tail: Tail) -> Step:
    value, x, y = tail.reciprocal(), tail.point.real, tail.point.imag
    slope = value.imag / y
    return _with_pivots(steps, slope, value.real - slope * x, x + x, x * x + y * y)


def _step_at_two(steps: Sequence[Step], first: Tail, second: Tail) -> Step:
    slope = (first.reciprocal() - second.reciprocal()) / (first.point - second.point)
    return _step(steps, slope, second, first.point)


def _step_at_a_double(steps: Sequence[Step], tail: Tail) -> Step:
    return _step(steps, (tail.bottom[1] - tail.reciprocal() * tail.top[1]) / tail.top[0], tail)


def _step_to_a_constant(steps: Sequence[Step], tail: Tail) -> Step:
    zero = tail.point * 0
    return _step(steps, _inverse(steps[-1].alpha) if steps else zero, tail)._replace(alpha=zero, adds_a_constant=True)


def _step(steps: Sequence[Step], slope: Any, tail: Tail, partner: Any = None) -> Step:
    """At a real node, whose quadratic vanishes there and at the partner; or twice there."""
    x, other = tail.point, tail.point if partner is None else partner
    return _with_pivots(steps, slope, tail.reciprocal() - slope * x, x + other, x * other)


def _with_pivots(steps: Sequence[Step], slope: Any, offset: Any, root_sum: Any, root_product: Any) -> Step:
    if not steps:
        return Step(slope, offset, root_sum, root_product, slope, offset)
    last = steps[-1]
    return Step(
        slope, offset, root_sum, root_product, slope - _inverse(last.alpha), offset - last.root_product / last.beta
    )


def convergents(steps: Sequence[Step]) -> tuple[arb_poly, arb_poly]:
    """Numerator and denominator of the interpolant, by the three-term recurrence."""
    numerators, denominators = (arb_poly([-1]), arb_poly()), (arb_poly(), arb_poly([1]))
    quadratic = arb_poly([1])
    for step in steps:
        linear = arb_poly([step.offset, step.slope])
        numerators = numerators[1], linear * numerators[1] - quadratic * numerators[0]
        denominators = denominators[1], linear * denominators[1] - quadratic * denominators[0]
        quadratic = arb_poly([step.root_product, -step.root_sum, 1])
    return numerators[1], denominators[1]


def find_ending(nodes: Sequence[Node], within: int) -> Ending | None:
    """Decide what no ball can: whether something is exactly zero in the first `within` steps."""
    first = nodes[0].point
    if isinstance(first.real if isinstance(first, Gaussian) else first, fmpq) and _is_regular_mod_prime(nodes, within):
        return None
    steps, is_regular = _exact_steps(nodes, within)
    if is_regular:
        return None
    if not steps:
        return Ending(0, False, False, 0)
    # The top of the last tail is Q·f − N, for the interpolant N/Q.
    misses = (not all(map(is_zero, Tail.of(node).after(steps).top)) for node in nodes)
    conflict = next((position for position, is_missed in enumerate(misses) if is_missed), None)
    return Ending(len(steps), is_zero(steps[-1].alpha), is_zero(steps[-1].beta), conflict)


def _is_regular_mod_prime(nodes: Sequence[Node], within: int) -> bool:
    """What is not zero modulo a prime is not zero, and showing so costs little."""

    def residue(number: Any) -> Any:
        if isinstance(number, Gaussian):
            return Gaussian(residue(number.real), residue(number.imag))
        return nmod(number.p, _PRIME) / nmod(number.q, _PRIME)

    return _exact_steps((Node(residue(point), list(map(residue, series))) for point, series in nodes), within)[1]


def _exact_steps(nodes: Iterable[Node], within: int) -> tuple[list[Step], bool]:
    """The steps up to the first pivot or tail that vanishes, and whether none does."""
    steps: list[Step] = []
    try:
        for _, step in islice(steps_through(nodes), within):
            steps.append(step)
            if any(map(is_zero, step.pivots)):
                return steps, False
    except ZeroDivisionError:
        return steps, False
    return steps, True
