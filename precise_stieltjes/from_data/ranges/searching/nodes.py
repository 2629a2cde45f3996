"""The nodes and the polynomial Q for the rounded lens. Any choice is sound, and a good one makes its h small.

Q is the denominator of the interpolant N/Q, whose continued fraction takes one datum at each step: a value, or the
slope after it. It works with the midpoints of balls, since float64 has too few digits, and proves nothing.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import acb, arb

from ....arithmetic.precision import log_size, on_axis
from ....interpolation.continued_fraction import Node, Step, Tail, step_at_conjugates
from ..boxes import Disc, Row

MOST_NODES = 200
#: A datum is no news once the interpolant comes within this many of its radii.
_NO_NEWS = 3


class Plan(NamedTuple):
    """Which rows stand in Ω, as `nodes`, and which are `spare`, to confine h. Both are indices of rows.

    There is one step for each node. A row whose slope is used is a node twice; or it is a node once, and spare too.
    """

    nodes: list[int]
    steps: list[Step]
    spare: list[int]

    def shortened(self) -> Iterator["Plan"]:
        """With some of the steps, and a few spare rows. Far from the band, fewer nodes amplify the errors less."""
        order = self.nodes + self.spare
        for kept in range(len(self.steps), -1, -1 - len(self.steps) // 16):
            yield Plan(order[:kept], self.steps[:kept], order[kept : kept + 3])


class _Candidate(NamedTuple):
    """A row with data that the interpolant has not met yet: their radii, and Q·f − N and Q as the tops of tails."""

    row: int
    radii: list[arb]
    miss: Tail
    denominator: Tail

    @classmethod
    def of(cls, row: int, omega: arb, data: Sequence[Disc]) -> "_Candidate":
        s = on_axis(omega).mid()
        miss = _midpoints(Tail.of(Node(s, [disc.centre for disc in data])))
        return cls(row, [disc.radius for disc in data], miss, Tail(s, [acb(1)], [acb(0)]))

    def surprise(self) -> float:
        """The logarithm of by how many radii the interpolant misses the next datum."""
        return log_size(self.miss.top[0] / self.denominator.top[0] / self.radii[0])

    def after(self, step: Step, met: int) -> "_Candidate":
        """The step has met so many of this row's own data: one, or none."""
        miss, denominator = self.miss.past(step, met), self.denominator.after([step])
        return _Candidate(self.row, self.radii[met:], _midpoints(miss), _midpoints(denominator))


def plans_for(rows: Sequence[Row]) -> list[Plan]:
    """Errors grow away from a spare row. So a second plan spares the last datum at each end of the band."""
    plans = [_greedy(rows, range(len(rows)), spared=[])]
    if len(rows) > 2:
        lowest, *inner, highest = sorted(range(len(rows)), key=lambda index: float(rows[index].omega))
        plans.append(_greedy(rows, [*inner, lowest, highest], spared=[lowest, highest]))
    return plans


def _greedy(rows: Sequence[Row], order: Sequence[int], spared: list[int]) -> Plan:
    """Each next node is where the interpolant so far misses most. At least one datum is left spare."""
    data = {index: rows[index].data[:-1] if index in spared else rows[index].data for index in order}
    waiting = [_Candidate.of(index, rows[index].omega, discs) for index, discs in data.items() if discs]
    nodes: list[int] = []
    steps: list[Step] = []
    for _ in range(min(MOST_NODES, sum(map(len, data.values())) - (0 if spared else 1))):
        best = max(waiting, key=_Candidate.surprise)
        step = _step_through(steps, best.miss) if best.surprise() >= math.log(_NO_NEWS) else None
        if step is None:
            break
        nodes.append(best.row)
        steps.append(step)
        moved = (candidate.after(step, int(candidate is best)) for candidate in waiting)
        waiting = [candidate for candidate in moved if candidate.radii]
    return Plan(nodes, steps, [candidate.row for candidate in waiting] + spared)


def _midpoints(tail: Tail) -> Tail:
    return Tail(tail.point, [x.mid() for x in tail.top], [x.mid() for x in tail.bottom])


def _step_through(steps: Sequence[Step], tail: Tail) -> Step | None:
    """In exact numbers, so that Q is one polynomial. None if the fraction cannot go on."""
    try:
        *numbers, _ = step_at_conjugates(steps, tail)
    except ZeroDivisionError:
        return None
    return Step(*(x.mid() for x in numbers)) if all(x.is_finite() for x in numbers) else None
