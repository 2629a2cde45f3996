"""The hypotheses that the theorems share, and one instance of them on which the library cross-checks each."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import sympy
from flint import arb
from sympy import I, Rational, Symbol

from precise_stieltjes import Kernel, interpolate, multipoint_pade

from ..evidence import Evidence, step
from ..paper.symbols import Expr
from ..values import ball

#: A rate in the support, and a constant term.
t, constant = Symbol("t", nonnegative=True), Symbol("c", nonnegative=True)

HYPOTHESES = "f = ∫dμ(t)/(s + t) over t ≥ 0, where μ ≥ 0 has at least M points of support, and M distinct ωₖ > 0"
CONDITIONS = (
    "n conditions, at nodes zₖ off (−∞, 0) that come with their conjugates; a node that is taken m times fixes the "
    "value and m − 1 derivatives, which at 0 are m finite moments"
)

#: The instance: rates and their masses, and frequencies.
MEASURE = {Rational(1, 3): 2, Rational(2): 1, Rational(7): 5, Rational(11): 3, Rational(40): 8, Rational(300): 20}
FREQUENCIES = (1, 4, 15, 70)
#: Nodes of each kind, in the order that the fraction takes them. With the conjugates they give 8 conditions.
NODES = (-1 + 2 * I, -1 + 2 * I, Rational(3), Rational(3), Rational(0), Rational(0))


def instance(s: Expr) -> Expr:
    return sympy.expand_complex(sum(mass / (s + rate) for rate, mass in MEASURE.items()))


@cache
def interpolant(count: int) -> Kernel:
    nodes = FREQUENCIES[:count]
    return interpolate(nodes, [instance(-I * omega) for omega in nodes], digits=40)


@cache
def derivative(point: Expr, order: int) -> Expr:
    terms = (mass * sympy.expand_complex(1 / (point + rate)) ** (order + 1) for rate, mass in MEASURE.items())
    return sympy.expand((-1) ** order * sympy.factorial(order) * sum(terms))


@cache
def at_any_nodes(conditions: int) -> Kernel:
    """For 4 conditions or more, of which the first two nodes give 4."""
    nodes = NODES[: conditions - 2]
    return multipoint_pade(nodes, [derivative(z, nodes[:k].count(z)) for k, z in enumerate(nodes)], digits=40)


def rates(count: int) -> list[arb]:
    return [-arb(pole) for pole in interpolant(count).poles]


def on_the_instance(holds: bool, finding: str) -> Evidence:
    return step("cross-check", f"For a measure of {len(MEASURE)} atoms, {finding}.", bool(holds))


def all_have_the_sign(sign: Expr, values: Iterable[Any]) -> bool:
    return sign in (1, -1) and all(int(sign) * ball(value).real > 0 for value in values)


def imag(expression: Expr) -> Expr:
    return sympy.factor(sympy.im(sympy.expand_complex(expression)))


def size_squared(expression: Expr) -> Expr:
    return expression * sympy.conjugate(expression)
