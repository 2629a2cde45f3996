"""How far apart two Stieltjes functions can be that agree at the nodes, and when that tends to zero."""

import math
from collections.abc import Sequence

import sympy
from flint import acb
from sympy import I, Symbol, conjugate, sqrt

from ..checks import equation, follows, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, x
from ..textbook import INDUCTION, SCHWARZ
from ..values import ball
from .setting import FREQUENCIES, NODES, at_any_nodes, instance, interpolant, on_the_instance, size_squared

_B, _H = Symbol("B", nonnegative=True), Symbol("h")
_ON_THE_AXIS = tuple(sign * I * omega for omega in FREQUENCIES for sign in (1, -1))


def _root_in_the_wedge(first: Expr, second: Expr) -> Expr:
    return (1 + I) * first + (1 - I) * second


@claim(
    "interpolant.error",
    4 * _B / (1 - _B) ** 2,
    ["N-pade-thm"],
    "If f and g in the class S, neither zero, agree at one or more nodes sⱼ off (−∞, 0], real or with their "
    "conjugates, and in m − 1 derivatives at one that is taken m times, then for s off (−∞, 0], |g/f − 1| ≤ "
    "4B/(1 − B)², where B = Π|(√s − √sⱼ)/(√s + √sⱼ)| over all those conditions. A node at 0 would add the factor 1",
    rests_on=["stieltjes.analytic", "stieltjes.positive-real", SCHWARZ],
)
def error(bound: Expr) -> Evidence:
    p, q = sympy.symbols("p q", real=True)
    p1, q1, p2, q2, height, part = sympy.symbols("p_1 q_1 p_2 q_2 H X", positive=True)
    root, first, second = _root_in_the_wedge(p, q), _root_in_the_wedge(p1, q1), _root_in_the_wedge(p2, q2)
    u, v = sympy.symbols("u v")
    size, angle, step = Symbol("m", nonnegative=True), Symbol("psi", real=True), Symbol("d", nonnegative=True)
    smaller, larger = size / (1 + size), (size + step) / (1 + size + step)
    on_a_circle = size * sympy.exp(I * angle)
    point = -9 * I
    parts = equation(part, sympy.re(root)), equation(height, sympy.re(sympy.expand(root**2)))
    return all_of(
        by("stieltjes.analytic", "F = z·f(z²) and G = z·g(z²) are analytic for Re z > 0."),
        by("stieltjes.positive-real", "Their real parts are positive there, so their principal roots are analytic."),
        let(
            "Write such a root as (1 + i)p + (1 − i)q. Let X > 0 be its real part, and H > 0 that of its square:",
            *parts,
        ),
        follows(
            equation(p, (p**2 + height / 4) / part),
            "Then p is positive, and q likewise, since",
            (p / part, parts[0]),
            (-1 / (4 * part), parts[1]),
        ),
        positive((p**2 + height / 4) / part, "That is positive"),
        positive(
            size_squared(second + first) - size_squared(second - first),
            "For two such roots the sum is larger than the difference, so h = (√G − √F)/(√G + √F) has |h| < 1",
        ),
        identical((v - u) / (v + u), (v**2 - u**2) / (v + u) ** 2, "With u = √F and v = √G, h is G − F over a square"),
        by(
            SCHWARZ,
            "So h vanishes at each √sⱼ as often as sⱼ is taken. Those are real or in conjugate pairs, so |h| ≤ B < 1.",
        ),
        identical(
            v**2 / u**2 - 1,
            (4 * _H / (1 - _H) ** 2).subs(_H, (v - u) / (v + u)),
            "The error g/f − 1 is 4h/(1 − h)²",
        ),
        nonnegative(
            sympy.expand_complex(size_squared(1 - on_a_circle)) - (1 - size) ** 2,
            "For h = m·e^{iψ}, |1 − h|² exceeds (1 − m)² by this",
            equals=4 * size * sympy.sin(angle / 2) ** 2,
        ),
        nonnegative(
            bound.subs(_B, larger) - 4 * smaller / (1 - smaller) ** 2,
            "So the error is at most 4|h|/(1 − |h|)². For |h| = m/(1 + m) and any greater B, the bound exceeds that by",
            equals=4 * step * (1 + 2 * size + step),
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
    rests_on=["interpolant.exists", "interpolant.poles", "interpolant.error", INDUCTION],
)
def convergence(ratio: Expr) -> Evidence:
    z, size = x + I * _HEIGHT, Symbol("rho", positive=True)
    root = size * (1 + I) / sqrt(2)
    below, above, spare = sympy.symbols("d_0 d_1 d", nonnegative=True)
    least, total = sympy.symbols("rho_0 S", positive=True)
    in_the_band = {_LOW: least**2, _HIGH: (least + below) ** 2 + above}
    reach = 2 * (x**2 + _HEIGHT**2 + (least + below) ** 2 + above)
    gain = 2 * sqrt(2) * x
    return all_of(
        let("Write √s = z = x + iy, and a node's root as w = ρ(1 + i)/√2; its conjugate only changes the sign of y."),
        identical(
            size_squared(z - root),
            size_squared(z + conjugate(root)) - gain * size,
            "With S = |z + conj w|², the square of a factor of B is 1 − 2√2·xρ/S, since |z − w|² is",
        ),
        let("In the band, ρ = ρ₀ + d₀ and ω₁ = ρ² + d₁, with ρ₀ = √ω₀ and d₀, d₁ ≥ 0."),
        nonnegative(
            (reach - size_squared(z + conjugate(root))).subs(size, least + below),
            "Then 2(|s| + ω₁) exceeds S by some d",
            equals=(x - (least + below) / sqrt(2)) ** 2 + (_HEIGHT + (least + below) / sqrt(2)) ** 2 + 2 * above,
        ),
        identical(ratio.subs(in_the_band), 1 - gain * least / reach, "So q is 1 − 2√2·xρ₀/(S + d)"),
        nonnegative(
            gain * (least + below) / total - gain * least / (total + spare), "That is no less than the squared factor"
        ),
        positive(1 - ratio, "And q is below 1"),
        by(INDUCTION, "There are 2M factors, so B ≤ qᴹ."),
        by("interpolant.exists", "The interpolant agrees with f at the nodes."),
        by("interpolant.poles", "Its rates are not negative, so it is in the class S."),
        by("interpolant.error", "Its relative error is therefore at most 4qᴹ/(1 − qᴹ)²."),
        on_the_instance(
            _product(acb(0, -9)).real
            < ball(ratio, {x: 3 / sqrt(2), _HEIGHT: -3 / sqrt(2), _LOW: 1, _HIGH: max(FREQUENCIES)}).real ** 4,
            "B is below q⁴ at ω = 9",
        ),
    )
