"""The test by which the library certifies an interpolant, or shows that no Stieltjes function takes the samples."""

import sympy
from sympy import Matrix, sqrt

from ..checks import identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, x
from ..textbook import INDUCTION, SYLVESTER
from .fraction import A_NEXT, ALPHA, B_NEXT, BETA, FRACTION, NEXT_PIVOTS, PRODUCT, pivots_of_the_instance
from .setting import on_the_instance


def _are_positive_on_the_instance() -> Evidence:
    return on_the_instance(
        all(pivot > 0 for pivot in pivots_of_the_instance()), "the library's 8 pivots at mixed nodes are positive"
    )


@claim(
    "pivots.sufficient",
    NEXT_PIVOTS,
    [],
    "Take 2M conditions in pairs: a node with its conjugate, or two nodes ≥ 0. Any may repeat, and qₙ is the monic "
    "quadratic of the pair n. If the pivots αₙ₊₁ = aₙ₊₁ − 1/αₙ and βₙ₊₁ = bₙ₊₁ − qₙ(0)/βₙ of their continued fraction "
    "are all positive, it is a sum of M terms r/(s + τ) with r, τ > 0, and meets the conditions",
)
def sufficient(pivots: Expr) -> Evidence:
    alpha, beta = pivots
    return all_of(
        identical(
            ALPHA - 1 / A_NEXT,
            ALPHA * alpha / A_NEXT,
            "The last level has the mass 1/a₁. Its α is positive just if its mass is below the α before",
        ),
        identical(BETA - PRODUCT / B_NEXT, BETA * beta / B_NEXT, "And likewise its β, for p times its value 1/b₁ at 0"),
        _are_positive_on_the_instance(),
    )


def _after_eliminating_the_first(block: Expr) -> Expr:
    """The pivot that is left; as a ratio of determinants, so that it does not repeat the recurrence."""
    return sympy.expand(block.det(method="berkowitz")) / block[0, 0]


@claim(
    "pivots.definite",
    NEXT_PIVOTS,
    [],
    "The pivots are all positive just if two symmetric tridiagonal matrices are positive definite: one with the aₙ on "
    "its diagonal and 1 beside it, and one with the bₙ and √qₙ(0)",
    rests_on=[SYLVESTER],
)
def definite(pivots: Expr) -> Evidence:
    slopes, offsets = Matrix([[ALPHA, 1], [1, A_NEXT]]), Matrix([[BETA, sqrt(PRODUCT)], [sqrt(PRODUCT), B_NEXT]])
    return all_of(
        FRACTION,
        identical(_after_eliminating_the_first(slopes), pivots[0], "After a pivot α, elimination gives the next"),
        identical(_after_eliminating_the_first(offsets), pivots[1], "After a pivot β of the second matrix it gives"),
        by(SYLVESTER, "So each matrix is positive definite just if its pivots are positive."),
    )


@claim(
    "pivots.necessary",
    NEXT_PIVOTS,
    [],
    "Let a function in the class S meet the conditions of pivots.sufficient, with any node at 0 last. As far as the "
    "fraction is defined, αₙ ≥ mₙ₊₁ and βₙ ≥ qₙ(0)zₙ₊₁, in the terms of fraction.tails; so no pivot is negative. The "
    "first is strict if the function has no constant and a finite mass, and the second if it is finite at 0. So for a "
    "passive [M−1/M] kernel all the pivots are positive",
    rests_on=["fraction.tails", INDUCTION],
)
def necessary(pivots: Expr) -> Evidence:
    mass, static, product = sympy.symbols("m z p", positive=True)
    spare, later_mass, later_static = sympy.symbols("d m_1 z_1", nonnegative=True)
    after_alpha = pivots[0].subs({A_NEXT: 1 / mass + later_mass, ALPHA: mass + spare}) - later_mass
    after_beta = pivots[1].subs(B_NEXT, 1 / static + later_static) - later_static
    off_zero = after_beta.subs({PRODUCT: product, BETA: product * static + spare})
    return all_of(
        FRACTION,
        by("fraction.tails", "aₙ = 1/mₙ + mₙ₊₁ and bₙ = 1/zₙ + pₙzₙ₊₁; m and z are positive if a step follows."),
        let("Call αₙ − mₙ₊₁ and βₙ − pₙzₙ₊₁ the spares d. Below, m and z belong to n + 1."),
        nonnegative(after_alpha, "The next spare of α is this", equals=spare / (mass * (mass + spare))),
        nonnegative(off_zero, "If p > 0, that of β is this", equals=spare / (static * (product * static + spare))),
        positive((after_alpha * off_zero).subs(spare, x), "Both are positive if d is"),
        by(
            "fraction.tails",
            "If p = 0, this step has the node 0; and so has the next, as that node comes last. The tails meet the "
            "conditions there, so z₁ and z are finite, and β = d is positive.",
        ),
        positive(after_beta.subs(PRODUCT, 0), "So is the next spare"),
        by(INDUCTION, "The spares start at 1/m₁ and 1/z₁. So none is negative, and none is zero unless the first is."),
        _are_positive_on_the_instance(),
    )
