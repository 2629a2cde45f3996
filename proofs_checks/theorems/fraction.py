"""The library's continued fraction for any pairs of nodes: what its levels are, and what its tails are."""

import sympy
from flint import fmpq
from sympy import I, Limit, Symbol, oo

from precise_stieltjes.arithmetic.gaussian import Gaussian
from precise_stieltjes.interpolation.continued_fraction import Node, Step, steps_through

from ..checks import equation, follows, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, s, x, y
from ..textbook import CONVERGENCE, INDUCTION, INTEGRAL, NEVANLINNA, RESIDUES
from .setting import NODES, constant, derivative, on_the_instance, size_squared

FRACTION = let(
    "Pair the conditions: a node with its conjugate, or two nodes ≥ 0; any may repeat. The monic quadratic qₙ vanishes "
    "at the pair n, and pₙ = qₙ(0). Start from T₀ = 1 and T₁ = F, a real polynomial that meets the conditions. The "
    "step n is defined if Tₙ is not zero at its nodes. Its line aₙs + bₙ makes Tₙ₊₁ = ((aₙs + bₙ)Tₙ − Tₙ₋₁)/qₙ a "
    "polynomial; the tail is Tₙ/Tₙ₋₁. A last step may take one real node x and any slope; its qₙ is s − x. The "
    "fraction of n steps is g₁, where gⱼ = 1/(aⱼs + bⱼ − qⱼgⱼ₊₁) and gₙ₊₁ = 0. The pivots are α₁ = a₁, "
    "β₁ = b₁, αₙ₊₁ = aₙ₊₁ − 1/αₙ and βₙ₊₁ = bₙ₊₁ − pₙ/βₙ."
)
A, B, A_NEXT, B_NEXT = sympy.symbols("a b a_1 b_1", real=True)
ALPHA, BETA = sympy.symbols("alpha beta", positive=True)
#: The product and the sum of a pair's nodes.
PRODUCT, _SUM = Symbol("p", nonnegative=True), Symbol("e", real=True)
#: The pivots that follow α and β.
NEXT_PIVOTS = A_NEXT - 1 / ALPHA, B_NEXT - PRODUCT / BETA
_RATE = Symbol("t", positive=True)


def _quadratic(point: Expr) -> Expr:
    return point**2 - _SUM * point + PRODUCT


def _is_positive_on_the_cut() -> Evidence:
    across, (first, second) = Symbol("u", real=True), sympy.symbols("x_1 x_2", nonnegative=True)
    return all_of(
        let("Write q = s² − es + p, and take t > 0."),
        positive(sympy.expand(size_squared(_RATE + across + I * y)), "For the nodes u ± iy, q(−t) is positive"),
        positive((_RATE + first) * (_RATE + second), "So it is for two nodes ≥ 0"),
    )


def steps_of_the_instance(count: int) -> list[Step]:
    """In rationals, for so many of `NODES`."""
    nodes = []
    for point in dict.fromkeys(NODES[:count]):
        orders = range(NODES[:count].count(point))
        numbers = [Gaussian.of(point), *(Gaussian.of(derivative(point, k) / sympy.factorial(k)) for k in orders)]
        first, *series = (number if numbers[0].imag else number.real for number in numbers)
        nodes.append(Node(first, series))
    return [step for _, step in steps_through(nodes)]


def pivots_of_the_instance() -> list[fmpq]:
    return [pivot for step in steps_of_the_instance(len(NODES)) for pivot in step.pivots]


_G, _G_NEXT, _Q, _BEFORE, _NOW, _NEXT = sympy.symbols("g g_1 q T_0 T_1 T_2")


@claim(
    "fraction.remainder",
    _Q * (_NEXT - _NOW * _G_NEXT),
    [],
    "The levels gⱼ of the continued fraction of n steps, and the numerators Tⱼ of its tails, obey "
    "F/g₁ − 1 = g₂⋯gₙ·q₁⋯qₙ·Tₙ₊₁, where F is a polynomial that meets the conditions",
    rests_on=[INDUCTION],
)
def remainder(passed_on: Expr) -> Evidence:
    level, reciprocal = Symbol("h"), A * s + B - _Q * _G_NEXT
    definitions = equation(level, reciprocal), equation(_Q * _NEXT, (A * s + B) * _NOW - _BEFORE)
    inverse = equation(_G * level, 1)
    return all_of(
        FRACTION,
        let("Write h for 1/g at one level, g₁ for the next level, and T₀, T₁, T₂ for its T:", *definitions, inverse),
        follows(
            equation(_NOW * level - _BEFORE, passed_on),
            "The miss of that level is q times that of the next",
            (_NOW, definitions[0]),
            (-1, definitions[1]),
        ),
        follows(
            equation(_NOW - _BEFORE * _G, _G * (_NOW * level - _BEFORE)),
            "The two forms of a miss differ by the factor g",
            (-_NOW, inverse),
        ),
        by(INDUCTION, "After the last level the miss is Tₙ₊₁, and at the first it is F/g₁ − 1."),
    )


_SPARE = Symbol("d", nonnegative=True)


@claim(
    "fraction.levels",
    (ALPHA**2 * _SPARE / (1 + ALPHA * _SPARE), BETA**2 * _SPARE / (PRODUCT + BETA * _SPARE)),
    [],
    "Let the pivots before the step n be positive, and αₙ, βₙ ≥ 0; if βₙ = 0, let no earlier step have the node 0. "
    "Then the levels g₂, …, gₙ are sums of relaxations, and the masses obey 1/mⱼ = aⱼ − mⱼ₊₁. The fraction g₁ is in "
    "the class S. It has n poles if αₙ > 0, else a constant and n − 1; and one of them is at 0 just if βₙ = 0",
    rests_on=["T.reciprocal", NEVANLINNA, RESIDUES, INDUCTION],
)
def levels(spares: Expr) -> Evidence:
    of_alpha, of_beta = ALPHA - 1 / (1 / ALPHA + _SPARE), BETA - PRODUCT / (PRODUCT / BETA + _SPARE)
    return all_of(
        FRACTION,
        _is_positive_on_the_cut(),
        let("Let gⱼ₊₁ be k terms r/(s + t) with r > 0 and distinct t > 0, its mass m, and its value z at 0."),
        identical(
            -_quadratic(s) / (s + _RATE),
            -s - PRODUCT / _RATE + _quadratic(-_RATE) / _RATE * s / (s + _RATE),
            "So 1/gⱼ = (aⱼ − m)s + (bⱼ − pz) + Σρs/(s + t) with ρ > 0, since a term gives r times",
        ),
        by("T.reciprocal", "If neither bracket is negative, 1/(s·gⱼ) is in S, and not zero; so gⱼ is in S."),
        by(RESIDUES, "1/gⱼ has k poles; and k + 1 zeros if the first bracket is positive, else k and a finite limit."),
        by(
            NEVANLINNA,
            "So gⱼ is that many terms with positive residues, and a constant in the second case. "
            "The brackets are the reciprocals of its mass and of its value at 0.",
        ),
        let("Call αⱼ − m and βⱼ − pz the spares d."),
        by(
            INDUCTION,
            "At the last level they are αₙ and βₙ; let them not be negative. At the first level the brackets are the "
            "spares. At a later one they exceed them by 1/α and p/β of the step before, and so are positive.",
        ),
        nonnegative(of_alpha, "The spare of that α is then", equals=spares[0]),
        identical(of_beta, spares[1], "That of β, where p and d are not both zero, is"),
        positive((spares[0] * spares[1]).subs(_SPARE, x), "Both are positive if d is"),
        identical((spares[0] + spares[1]).subs(PRODUCT, y).subs(_SPARE, 0), 0, "Both are zero if d is"),
        by(INDUCTION, "So from the last level up, each spare has the sign of αₙ, or of βₙ."),
    )


@claim(
    "fraction.tails",
    (_RATE / _quadratic(-_RATE), PRODUCT / _quadratic(-_RATE)),
    [],
    "Let f in the class S meet the conditions, and n steps of two conditions each be defined. Then f₁ = f and "
    "fⱼ₊₁ = (aⱼs + bⱼ − 1/fⱼ)/qⱼ are in S, and agree with the tails at the conditions that are left; only fₙ₊₁ can be "
    "zero. With mⱼ the limit of s·fⱼ and zⱼ = fⱼ(0), mⱼ₊₁ is finite, aⱼ = 1/mⱼ + mⱼ₊₁ and "
    "bⱼ = 1/zⱼ + qⱼ(0)zⱼ₊₁; here 1/∞ and 0·∞ are 0",
    rests_on=["T.reciprocal", "stieltjes.positive-real", INTEGRAL, CONVERGENCE, INDUCTION],
)
def tails(line: Expr) -> Evidence:
    slope, offset = line
    mass = _RATE / _quadratic(-_RATE)
    return all_of(
        FRACTION,
        _is_positive_on_the_cut(),
        let("Let fⱼ be in S, and agree with the tail at the conditions that are left."),
        by(
            "T.reciprocal",
            "It is not zero, as Tⱼ is not. So 1/fⱼ = c·s + σ₀ + ∫s·dσ/(s + t) over t > 0, with c, σ₀, σ ≥ 0.",
        ),
        identical(
            slope * s + offset - s / (s + _RATE),
            _quadratic(s) * mass / (s + _RATE),
            "The line that meets a term at the pair exceeds the term by this",
        ),
        by(
            CONVERGENCE,
            "Its slope and offset can be integrated: they are below a multiple of 1/(1 + t), unless both nodes are 0. "
            "Then the slope is 1/t, and ∫dσ/t is finite because the derivative of 1/fⱼ at 0 is.",
        ),
        by(INTEGRAL, "So fⱼ₊₁ is in S, with no constant, and with the finite measure t·dσ/q(−t)."),
        identical(offset, PRODUCT * slope / _RATE, "A term's offset is p times its part of fⱼ₊₁ at 0"),
        identical(Limit(constant + 1 / (x + _RATE), x, oo), constant, "Far out, 1/(s·fⱼ) tends to c, term by term"),
        identical(Limit(x / (x + _RATE), x, 0), 0, "Near 0, only σ₀ is left of 1/fⱼ"),
        by(CONVERGENCE, "So c = 1/mⱼ and σ₀ = 1/zⱼ, which gives aⱼ and bⱼ."),
        by("stieltjes.positive-real", "fⱼ has no zero at a node, so the step keeps the agreement, less its own pair."),
        by(INDUCTION, "All of that holds from f₁ = f on."),
        on_the_instance(
            all(step.slope > 0 and step.offset > 0 for step in steps_of_the_instance(len(NODES))),
            "the library's 4 lines have positive slopes and offsets",
        ),
    )
