"""How far apart two Stieltjes functions can be that agree at the nodes, and when that tends to zero."""

import math
from collections.abc import Sequence

from flint import acb
from sympy import I, Symbol, conjugate, sqrt

from ..checks import agrees
from ..evidence import Evidence, all_of
from ..ledger import claim
from ..paper.symbols import Expr, x
from ..values import ball
from .setting import FREQUENCIES, NODES, at_any_nodes, instance, interpolant, on_the_instance

_B = Symbol("B", nonnegative=True)
_ON_THE_AXIS = tuple(sign * I * omega for omega in FREQUENCIES for sign in (1, -1))


@claim(
    "interpolant.error",
    4 * _B / (1 - _B) ** 2,
    ["N-pade-thm"],
    "If f and g in the class S, neither zero, agree at one or more nodes sⱼ off (−∞, 0], real or with their "
    "conjugates, and in m − 1 derivatives at one that is taken m times, then for s off (−∞, 0], |g/f − 1| ≤ "
    "4B/(1 − B)², where B = Π|(√s − √sⱼ)/(√s + √sⱼ)| over all those conditions. A node at 0 would add the factor 1",
)
def error(bound: Expr) -> Evidence:
    point = -9 * I
    return all_of(
        agrees(
            bound,
            9 - 1,
            "It is attained by f = 1/s and g = 1, with the node 1: at s = 9 the error",
            {_B: _product(acb(9), [1])},
        ),
        on_the_instance(
            abs(ball(interpolant(4)(point)) / ball(instance(point)) - 1)
            < ball(bound, {_B: _product(ball(point))}).real,
            "the library's interpolant is within the bound at ω = 9",
        ),
        on_the_instance(
            abs(ball(at_any_nodes(6)(point)) / ball(instance(point)) - 1)
            < ball(bound, {_B: _product(ball(point), [*NODES[:4], *map(conjugate, NODES[:2])])}).real,
            "so is that for a double real node and a double complex one",
        ),
    )


def _product(s: acb, nodes: Sequence[Expr] = _ON_THE_AXIS) -> acb:
    roots = [ball(node).sqrt() for node in nodes]
    return acb(abs(math.prod(((s.sqrt() - root) / (s.sqrt() + root) for root in roots), start=acb(1))))


_HEIGHT, _LOW, _HIGH = Symbol("y", real=True), Symbol("omega_0", positive=True), Symbol("omega_1", positive=True)


@claim(
    "interpolant.convergence",
    1 - sqrt(2) * x * sqrt(_LOW) / (x**2 + _HEIGHT**2 + _HIGH),
    ["N-pade-thm"],
    "If f = ∫dμ(t)/(s + t) has infinite support, and M distinct frequencies stay in one band [ω₀, ω₁] with ω₀ > 0, "
    "the interpolants converge "
    "off (−∞, 0]: B ≤ qᴹ, with q = 1 − √2·Re√s·√ω₀/(|s| + ω₁) < 1. The paper names no such condition on the nodes",
)
def convergence(ratio: Expr) -> Evidence:
    return on_the_instance(
        _product(acb(0, -9)).real
        < ball(ratio, {x: 3 / sqrt(2), _HEIGHT: -3 / sqrt(2), _LOW: 1, _HIGH: max(FREQUENCIES)}).real ** 4,
        "B is below q⁴ at ω = 9",
    )
