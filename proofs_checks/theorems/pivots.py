"""The test by which the library certifies an interpolant, or shows that no Stieltjes function takes the samples."""

import sympy
from flint import fmpq
from sympy import Adjoint, I, Identity, Limit, Matrix, MatrixSymbol, Symbol, oo

from precise_stieltjes.arithmetic.gaussian import Gaussian
from precise_stieltjes.interpolation.continued_fraction import Node, steps_through

from ..checks import equation, follows, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, M, omega, s, x
from ..textbook import CONVERGENCE, INDUCTION, INTEGRAL, SPECTRAL, SYLVESTER
from .setting import FREQUENCIES, constant, instance, on_the_instance, t

_FRACTION = let(
    "For M distinct ωₙ > 0 and sₙ = −iωₙ, start from f₁ = f. Take real aₙ, bₙ with aₙsₙ + bₙ = 1/fₙ(sₙ), and pass to "
    "fₙ₊₁ = (aₙs + bₙ − 1/fₙ)/(s² + ωₙ²). Suppose that none of these divides by zero at a node. "
    "The first pivots are α₁ = a₁ and β₁ = b₁."
)
_A, _B, _A_NEXT, _B_NEXT = sympy.symbols("a b a_1 b_1", real=True)
_ALPHA, _BETA = sympy.symbols("alpha beta", positive=True)
#: The pivots that follow α and β.
_NEXT_PIVOTS = _A_NEXT - 1 / _ALPHA, _B_NEXT - omega**2 / _BETA


def _pivots_of_the_instance() -> list[fmpq]:
    nodes = [Node(Gaussian.of(-I * omega), [Gaussian.of(instance(-I * omega))]) for omega in FREQUENCIES]
    return [pivot for _, step in steps_through(nodes) for pivot in step.pivots]


def _after_eliminating_the_first(block: Expr) -> Expr:
    """The pivot that is left; as a ratio of determinants, so that it does not repeat the recurrence."""
    return sympy.expand(block.det(method="berkowitz")) / block[0, 0]


@claim(
    "pivots.sufficient",
    _NEXT_PIVOTS,
    [],
    "If the pivots αₙ₊₁ = aₙ₊₁ − 1/αₙ and βₙ₊₁ = bₙ₊₁ − ωₙ²/βₙ of the continued fraction of M samples at distinct "
    "ωₙ > 0 are all positive, it is a sum of terms r/(s + τ) with r, τ > 0, and takes the samples",
    rests_on=[SYLVESTER, SPECTRAL, INDUCTION],
)
def sufficient(pivots: Expr) -> Evidence:
    tail, value, tau = Symbol("g"), Symbol("f"), Symbol("tau", real=True)
    slopes = Matrix([[_ALPHA, 1], [1, _A_NEXT]])
    offsets = Matrix([[_BETA, I * omega], [-I * omega, _B_NEXT]])
    coupling = s * slopes + offsets
    block = Matrix([[_A * s + _B, coupling[0, 1]], [coupling[1, 0], 1 / tail]])
    level = _A * s + _B - (s**2 + omega**2) * tail
    slope, offset, vectors, rates = (MatrixSymbol(name, M, M) for name in "ABXT")
    column = MatrixSymbol("x", M, 1)
    diagonal = [
        equation(Adjoint(vectors) * slope * vectors, Identity(M)),
        equation(Adjoint(vectors) * offset * vectors, rates),
    ]
    of_a_column = (
        equation(offset * column, tau * slope * column),
        equation(Adjoint(column) * slope * column, Identity(1)),
    )
    return all_of(
        _FRACTION,
        let("Let A and B be Hermitian and tridiagonal, with aₙ and bₙ on their diagonals, and 1 and iωₙ above them."),
        identical(_after_eliminating_the_first(slopes), pivots[0], "After a pivot α of A, elimination gives the next"),
        identical(_after_eliminating_the_first(offsets), pivots[1], "After a pivot β of B it gives"),
        by(SYLVESTER, "So A and B are positive definite, as are their trailing blocks."),
        by(SPECTRAL, "For each block some X, and a real diagonal T of rates, have", *diagonal),
        by(SPECTRAL, "So each column x of X, with its rate τ, has", *of_a_column),
        follows(
            equation(Adjoint(column) * offset * column, tau * Identity(1)),
            "Each rate is positive, being a value of the form B",
            (Adjoint(column), of_a_column[0]),
            (tau, of_a_column[1]),
        ),
        follows(
            equation(Adjoint(vectors) * (s * slope + offset) * vectors, s * Identity(M) + rates),
            "The first entry gₙ of the inverse of sA + B, from the row n on, is Σ|x₁|²/(s + τ), since",
            (s, diagonal[0]),
            (1, diagonal[1]),
        ),
        by(
            SYLVESTER, "Terms with x₁ = 0 drop out. And 1/gₙ is what elimination from the last row leaves of the row n."
        ),
        identical(
            block[1, 1] / block.det(method="berkowitz"),
            1 / level,
            "The rows couple only to their neighbours, so gₙ comes from g = gₙ₊₁ "
            "as one level of the fraction, with g = 0 after the last",
        ),
        identical(
            level.subs(s, -I * omega), (_A * s + _B).subs(s, -I * omega), "At sₙ, where g is finite, 1/gₙ is 1/fₙ"
        ),
        identical(
            level.subs(tail, (_A * s + _B - 1 / value) / (s**2 + omega**2)),
            1 / value,
            "At a later node, where g is fₙ₊₁, it is 1/fₙ too",
        ),
        by(INDUCTION, "From the last level up, g₁ takes all the samples."),
        on_the_instance(all(pivot > 0 for pivot in _pivots_of_the_instance()), "the library's 8 pivots are positive"),
    )


@claim(
    "pivots.necessary",
    _NEXT_PIVOTS,
    [],
    "If a function in the class S takes the samples and the fraction is defined, no pivot is negative; "
    "and if it has no constant, a finite mass and a finite value at 0, as a passive [M−1/M] kernel does, "
    "all the pivots are positive",
    rests_on=["T.reciprocal", INTEGRAL, CONVERGENCE, INDUCTION],
)
def necessary(pivots: Expr) -> Evidence:
    term, weight = s / (s + t), t**2 + omega**2
    slope, offset = t / weight, omega**2 / weight
    mass, static = sympy.symbols("m z", positive=True)
    spare, later_mass, later_static = sympy.symbols("d m_1 z_1", nonnegative=True)
    inside = Symbol("t", positive=True)
    after_alpha = pivots[0].subs({_A_NEXT: 1 / mass + later_mass, _ALPHA: mass + spare}) - later_mass
    after_beta = pivots[1].subs({_B_NEXT: 1 / static + later_static, _BETA: omega**2 * static + spare}) - later_static
    return all_of(
        _FRACTION,
        by("T.reciprocal", "If fₙ is in the class S and not zero, 1/fₙ = c·s + ∫s·dσ/(s + t) with c, σ ≥ 0."),
        identical(
            slope * s + offset - term,
            (s**2 + omega**2) * slope / (s + t),
            "The line through a term's values at ∓iωₙ exceeds the term by this",
        ),
        nonnegative(slope, "So the term gives fₙ₊₁ an atom at t, whose mass is never negative"),
        identical(
            offset.subs(t, inside), (omega**2 * slope / t).subs(t, inside), "For t > 0 the line's offset is this"
        ),
        by(INTEGRAL, "So fₙ₊₁ is in S, with a finite mass mₙ₊₁, and a finite value zₙ₊₁ at 0."),
        identical(Limit(constant + 1 / (x + t), x, oo), constant, "Far out, 1/(s·fₙ) tends to c, term by term"),
        identical(Limit(x / (x + inside), x, 0), 0, "Near 0, only an atom of σ at t = 0 is left of 1/fₙ"),
        by(CONVERGENCE, "So aₙ = 1/mₙ + mₙ₊₁ and bₙ = 1/zₙ + ωₙ²zₙ₊₁, where 1/m₁ or 1/z₁ may be zero."),
        let(
            "Call αₙ − mₙ₊₁ and βₙ − ωₙ²zₙ₊₁ the spares d. They start at 1/m₁ and 1/z₁. Below, m and z belong to n + 1."
        ),
        nonnegative(after_alpha, "The next spare of α is this", equals=spare / (mass * (mass + spare))),
        nonnegative(after_beta, "That of β is this", equals=spare / (static * (omega**2 * static + spare))),
        positive((after_alpha * after_beta).subs(spare, x), "Both are positive if d is"),
        by(
            INDUCTION,
            "So no spare is negative, and none is zero unless the first is. Each pivot is at least its spare.",
        ),
        on_the_instance(all(pivot > 0 for pivot in _pivots_of_the_instance()), "the library's 8 pivots are positive"),
    )
