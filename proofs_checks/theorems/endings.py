"""The library's rules for a continued fraction that ends early, and for a last step that has one condition."""

import sympy
from flint import arb, fmpq
from sympy import Rational, Symbol

from precise_stieltjes import NotStieltjesError, multipoint_pade

from ..checks import equation, follows, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let, step
from ..ledger import claim
from ..paper.symbols import Expr, s, x
from ..textbook import INDUCTION, INTEGRAL
from .fraction import A_NEXT, ALPHA, B_NEXT, BETA, FRACTION, NEXT_PIVOTS, PRODUCT, A, B, steps_of_the_instance
from .setting import MEASURE, NODES, on_the_instance

_ORDERLY = "Let any node at 0 come last, and the pivots before the step n be positive"
_ONE_LEFT = (
    "Let n ≥ 1 steps at nodes other than 0 have positive pivots, and a value at 0 be left, where the tail is not 0"
)
#: The values of 1/(s + 2), but for the first.
_WRONG_AT_ZERO = {0: Rational(1), 1: Rational(1, 3), 2: Rational(1, 4), 3: Rational(1, 5)}


def _is_refused(values: dict[int, Expr]) -> bool:
    try:
        multipoint_pade(values.keys(), values.values())
    except NotStieltjesError:
        return True
    return False


@claim(
    "pivots.zero-last",
    sympy.S.NegativeOne,
    [],
    f"{_ORDERLY}. If αₙ ≥ 0 and βₙ = 0, then 0 is no node of those n steps; and if it is a later one, the next tail "
    "does not vanish there. So the pole at 0 shows as a conflict",
    rests_on=["fraction.levels", "fraction.remainder"],
)
def zero_last(miss: Expr) -> Evidence:
    before, now, data, level, product = sympy.symbols("T_0 T_1 F h R")
    at_the_node, no_offset = equation(B_NEXT * now, before), equation(NEXT_PIVOTS[1].subs(PRODUCT, 0), 0)
    remainder, pole = equation(data * level - 1, product), equation(level, 0)
    return all_of(
        FRACTION,
        let("Suppose that the step n − 1 had the node 0, so that the hypothesis βₙ = 0 reads", no_offset),
        by(
            "fraction.remainder",
            "That node comes last, so the step n has it too; and as Tₙ₊₁ is a polynomial, at 0",
            at_the_node,
        ),
        follows(
            equation(before, 0),
            "Then Tₙ₋₁ would vanish at 0, and its step would not be defined",
            (-1, at_the_node),
            (now, no_offset),
        ),
        by("fraction.levels", "So no earlier step has that node. At 0, g₂, …, gₙ are finite, and h = 1/g₁ has", pole),
        by("fraction.remainder", "With R for g₂⋯gₙ·q₁⋯qₙ·Tₙ₊₁ at 0,", remainder),
        follows(equation(product, miss), "So neither qₙ nor Tₙ₊₁ vanishes at 0", (-1, remainder), (data, pole)),
    )


@claim(
    "pivots.zero-first",
    1 / (s + 2),
    [],
    "The node 0 must come last. Taken in order, the values 1, 1/3, 1/4, 1/5 at s = 0, 1, 2, 3 have no negative pivot; "
    "but β₂ = 0, and their fraction is 1/(s + 2), which misses the first",
)
def zero_first(fraction: Expr) -> Evidence:
    first, second, quadratic, alpha = 2 * s + 1, s, s * (s - 1), 2
    reciprocals = {node: 1 / value for node, value in _WRONG_AT_ZERO.items()}
    misses = [first.subs(s, node) - reciprocals[node] for node in (0, 1)]
    misses += [(quadratic / (first - reciprocals[node]) - second).subs(s, node) for node in (2, 3)]
    alpha_2, beta_2 = (pivot.subs({A_NEXT: 1, B_NEXT: 0, ALPHA: alpha, PRODUCT: 0}) for pivot in NEXT_PIVOTS)
    return all_of(
        identical(sum(miss**2 for miss in misses), 0, "The lines are 2s + 1 and s, whose misses have the squares"),
        positive(alpha_2, "The first pivots are 2 and 1, and α₂ is positive"),
        identical(beta_2, 0, "But β₂ is zero"),
        identical(1 / (first - quadratic / second), fraction, "The zero of q₁ at 0 cancels the pole of the last level"),
        positive(_WRONG_AT_ZERO[0] - fraction.subs(s, 0), "At 0 the fraction falls short by"),
        step("cross-check", "The library, which takes 0 last, refuses these values.", _is_refused(_WRONG_AT_ZERO)),
    )


@claim(
    "pivots.boundary",
    Symbol("g") * Symbol("R"),
    [],
    f"{_ORDERLY}. If αₙ, βₙ ≥ 0, the fraction of n steps is in the class S, with a constant just if αₙ = 0 and a pole "
    "at 0 just if βₙ = 0. It meets the conditions of those steps; and the later ones just if the next tail vanishes at "
    "each, to its order",
    rests_on=["pivots.zero-last", "fraction.levels", "fraction.remainder", "stieltjes.positive-real"],
)
def boundary(miss: Expr) -> Evidence:
    data, fraction, level, product = sympy.symbols("F g h R")
    remainder, inverse = equation(data * level - 1, product), equation(fraction * level, 1)
    kernel = multipoint_pade([1, 2, 3, 4], [3 + Rational(5, node) for node in (1, 2, 3, 4)])
    return all_of(
        FRACTION,
        by("pivots.zero-last", "If βₙ = 0, no step has the node 0; at a later one, both g₁ and the tail fail."),
        by("fraction.levels", "So g₁ is in S, as stated; and at any other node each level is finite."),
        by("stieltjes.positive-real", "No level is zero there."),
        by("fraction.remainder", "With g for g₁, h for 1/g, and R for g₂⋯gₙ·q₁⋯qₙ·Tₙ₊₁,", remainder, inverse),
        follows(
            equation(data - fraction, miss),
            "So at each node F − g vanishes just as often as q₁⋯qₙ·Tₙ₊₁ does",
            (fraction, remainder),
            (-data, inverse),
        ),
        step(
            "cross-check",
            "From 4 values of 3 + 5/s, the library finds a constant and a pole at 0 alone.",
            not kernel.poles and arb(kernel.constant) > 0 and arb(kernel.residue_at_zero) > 0,
        ),
    )


@claim(
    "pivots.ending",
    1 / (A * s + B),
    [],
    f"{_ORDERLY}, and let that step take two conditions. If αₙ = 0, or βₙ = 0, or the next tail vanishes at a node "
    "that is left, then no function in the class S but the fraction of n steps can meet the conditions",
    rests_on=["fraction.tails", "pivots.necessary", "pivots.zero-last", "stieltjes.positive-real", INTEGRAL, INDUCTION],
)
def ending(last_level: Expr) -> Evidence:
    mass, static, product = sympy.symbols("m z p", positive=True)
    spare, quadratic, tail = Symbol("d", nonnegative=True), Symbol("q"), Symbol("f")
    values = {node: Rational(1, node + 2) for node in (1, 2, 3)}
    return all_of(
        FRACTION,
        by("fraction.tails", "Let f in S meet the conditions. Then fₙ₊₁ is in S; suppose that it is not zero."),
        by(INTEGRAL, "Its mass m and its value z at 0 are then positive."),
        by("stieltjes.positive-real", "It has no zero at any other node either, so the tail has none."),
        by("pivots.necessary", "αₙ and βₙ exceed m and pz by some d ≥ 0."),
        positive(mass + spare, "So αₙ is not zero"),
        by("pivots.zero-last", "If βₙ were zero, p would be positive."),
        positive(product * static + spare, "So βₙ is not zero"),
        identical(
            ((A * s + B - 1 / tail) / quadratic).subs(tail, last_level),
            0,
            "So in each of the three cases fₙ₊₁ is zero, which it is just if fₙ is the last level gₙ",
        ),
        by(INDUCTION, "From that level up, f is the fraction."),
        step(
            "cross-check",
            "After 3 values of 1/(s + 2), the library takes a fourth from it, and refuses one above or below.",
            [_is_refused(values | {4: Rational(k, 600)}) for k in (99, 100, 101)] == [True, False, True],
        ),
    )


@claim(
    "pivots.constant",
    1 / ALPHA,
    [],
    "Let any node at 0 come last, n steps have positive pivots, and one real condition be left, where the tail is not "
    "0. Take the slope 1/αₙ, or 0 if n = 0, so that the last α is 0. A function in the class S meets the conditions "
    "just if the last β ≥ 0. The fraction is then one, with a constant and n poles; and the only one, if β = 0",
    rests_on=[
        "pivots.boundary",
        "fraction.levels",
        "fraction.tails",
        "pivots.necessary",
        "pivots.zero-last",
        "T.reciprocal",
        INTEGRAL,
        INDUCTION,
    ],
)
def to_a_constant(slope: Expr) -> Evidence:
    node, first, second, rest = sympy.symbols("x d_1 d_2 J", nonnegative=True)
    reciprocal = node * (1 / ALPHA + first) + PRODUCT / BETA + second + rest
    last = steps_of_the_instance(len(NODES) - 1)[-1]
    return all_of(
        FRACTION,
        identical(NEXT_PIVOTS[0].subs(A_NEXT, slope), 0, "That slope makes the last α zero"),
        by("pivots.boundary", "So if β ≥ 0, the fraction is in S and meets the conditions."),
        by("fraction.levels", "It has a constant and n poles."),
        by("fraction.tails", "Now let f in S meet them. Then fₙ₊₁ is in S, and has the tail's value at the node x."),
        by("T.reciprocal", "So 1/fₙ₊₁ = s/m + 1/z + J, where J = ∫s·dσ/(s + t) over t > 0 is not negative at x."),
        by("pivots.necessary", "1/m and 1/z exceed 1/αₙ and pₙ/βₙ by some d₁, d₂ ≥ 0; for n = 0, read those as 0."),
        nonnegative(
            NEXT_PIVOTS[1].subs(B_NEXT, reciprocal - slope * node),
            "So the last β is this",
            equals=node * first + second + rest,
        ),
        by("pivots.zero-last", "If it is zero, then x > 0."),
        by(INTEGRAL, "So d₁, d₂ and σ are zero, and 1/fₙ₊₁ is the last line."),
        by(INDUCTION, "From that level up, f is the fraction."),
        on_the_instance(last.adds_a_constant and last.beta > 0, "the library's last β for 7 conditions is positive"),
    )


@claim(
    "pivots.static",
    2 / ALPHA,
    [],
    f"{_ONE_LEFT}. The last β does not depend on the slope, and a function in the class S meets the conditions just if "
    "it is positive. Then any slope above 1/αₙ, such as 2/αₙ, gives a sum of n + 1 relaxations that does",
    rests_on=["pivots.constant", "pivots.zero-last", "pivots.boundary", "fraction.levels"],
)
def static(slope: Expr) -> Evidence:
    return all_of(
        FRACTION,
        identical((A_NEXT * s + B_NEXT).subs(s, 0), B_NEXT, "The value at 0 fixes the offset alone, and so β"),
        by("pivots.constant", "So a function in S meets the conditions just if β ≥ 0."),
        by("pivots.zero-last", "And β is not zero, as 0 is a node of its step."),
        positive(NEXT_PIVOTS[0].subs(A_NEXT, 1 / ALPHA + x), "A slope above 1/αₙ makes the last α positive"),
        identical(NEXT_PIVOTS[0].subs(A_NEXT, slope), 1 / ALPHA, "The slope 2/αₙ makes it 1/αₙ"),
        by("fraction.levels", "So the fraction has n + 1 poles, none at 0, and no constant."),
        by("pivots.boundary", "It is in S, and meets the conditions."),
    )


_MASS = Symbol("m", positive=True)


@claim(
    "pivots.mass",
    A - 1 / _MASS,
    [],
    f"{_ONE_LEFT}. Let a function in the class S with no constant and a finite mass m₁ meet the conditions, and let "
    "mⱼ₊₁ = aⱼ − 1/mⱼ. Then the slope 1/mₙ₊₁ gives a sum of n + 1 relaxations that meets them, and has that mass",
    rests_on=["fraction.tails", "pivots.necessary", "pivots.static", "fraction.levels", INDUCTION],
)
def with_the_mass(next_mass: Expr) -> Evidence:
    later, spare = sympy.symbols("m_1 d", positive=True)
    mass, steps = fmpq(sum(MEASURE.values())), steps_of_the_instance(len(NODES) - 2)
    for each in steps:
        mass = each.slope - 1 / mass
    return all_of(
        FRACTION,
        by("fraction.tails", "If fⱼ has the mass m, then aⱼ = 1/m + mⱼ₊₁; and fₙ₊₁ is not zero."),
        identical(next_mass.subs(A, 1 / _MASS + later), later, "So the recurrence gives those masses"),
        by("pivots.necessary", "αₙ exceeds mₙ₊₁ by some d > 0."),
        positive(NEXT_PIVOTS[0].subs({A_NEXT: 1 / later, ALPHA: later + spare}), "So the slope is above 1/αₙ, by"),
        by("pivots.static", "So the fraction is n + 1 relaxations, and meets the conditions."),
        by("fraction.levels", "Its last level has the mass mₙ₊₁; and a level's mass is 1/(aⱼ less that of the next)."),
        identical(1 / (A - next_mass), _MASS, "That undoes the recurrence"),
        by(INDUCTION, "So the fraction has the mass m₁."),
        on_the_instance(0 < mass < steps[-1].alpha, "the mass after 3 of the library's steps lies between 0 and α₃"),
    )
