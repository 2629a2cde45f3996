"""The [M−1/M] interpolant exists, is unique and is passive: it is the Galerkin approximation on the uₖ = 1/(sₖ + t)."""

from itertools import pairwise

import sympy
from flint import arb
from sympy import Adjoint, I, Identity, MatrixSymbol, Symbol, ZeroMatrix, conjugate

from ..checks import agrees, equation, follows, has_sign, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr, M, s
from ..textbook import INTEGRAL, RESIDUES, SPECTRAL
from ..values import ball
from .setting import (
    FREQUENCIES,
    HYPOTHESES,
    MEASURE,
    instance,
    interpolant,
    on_the_instance,
    rates,
    size_squared,
    t,
)

_WHERE = ["N-pade-thm"]
_OMEGA_J, _OMEGA_K, _GAP = sympy.symbols("omega_j omega_k g", positive=True)
_S_J, _S_K = -I * _OMEGA_J, -I * _OMEGA_K
_U_J, _U_K = 1 / (_S_J + t), 1 / (_S_K + t)
#: f at the conjugate of sⱼ, and at sₖ.
_F_J, _F_K = sympy.symbols("f_j f_k")
#: The entries jk of E and of A.
DIFFERENCES = (
    (_F_K - _F_J) / (conjugate(_S_J) - _S_K),
    (conjugate(_S_J) * _F_J - _S_K * _F_K) / (conjugate(_S_J) - _S_K),
)

A, E, X = (MatrixSymbol(name, M, M) for name in "AEX")
b, e, x, y = (MatrixSymbol(name, M, 1) for name in ("b", "e_k", "x", "y"))
_ONE, _ZERO = Identity(1), ZeroMatrix(1, 1)
tau, _LOW, _HIGH = sympy.symbols("tau t_0 t_1", real=True)
_C_RE, _C_IM, _D_RE, _D_IM = sympy.symbols("c_1 c_2 d_1 d_2", real=True)
_C, _D = _C_RE + I * _C_IM, _D_RE + I * _D_IM

_COLUMN = equation((A + _S_K * E) * e, b)
_COMPLETE, _ORTHONORMAL = equation(X * Adjoint(X) * E, Identity(M)), equation(Adjoint(X) * E * X, Identity(M))


def _eigenvector(vector: Expr) -> Expr:
    return equation(Adjoint(vector) * A, tau * Adjoint(vector) * E)


def summed_at_a_node(b: Expr, e: Expr) -> Evidence:
    """From (A + sₖE)eₖ = b to Σ(b†x)(x†b)/(sₖ + τ) = b†eₖ. For a tensor, b and eₖ have several columns."""
    column = equation((A + _S_K * E) * e, b)
    return all_of(
        by(
            SPECTRAL,
            "So some matrix X, whose columns x have x†Ex = 1 and each a real τ, obeys",
            _COMPLETE,
            _eigenvector(x),
        ),
        follows(
            equation((tau + _S_K) * Adjoint(x) * E * e, Adjoint(x) * b),
            "Each column then has the coordinate x†Eeₖ = x†b/(τ + sₖ), since",
            (Adjoint(x), column),
            (-1, _eigenvector(x), e),
        ),
        positive(sympy.expand(size_squared(tau + _S_K)), "That divisor is never zero"),
        follows(
            equation(Adjoint(b) * X * Adjoint(X) * E * e, Adjoint(b) * e),
            "Summed over the columns, (b†x)(x†Eeₖ) gives the adjoint of bₖ",
            (Adjoint(b), _COMPLETE, e),
        ),
    )


def _product(left: Expr, right: Expr, value: Expr) -> Expr:
    return equation(Adjoint(left) * E * right, value * _ONE if value else _ZERO)


@claim(
    "interpolant.gram",
    DIFFERENCES,
    _WHERE,
    f"Take {HYPOTHESES}; let sₖ = −iωₖ and uₖ = 1/(sₖ + t). Then E = ∫ūⱼuₖ dμ and A = ∫t·ūⱼuₖ dμ are Hermitian, and "
    "are divided differences of the data; E is positive definite; and (A + sₖE)eₖ = b, where bⱼ = f(conj sⱼ)",
    rests_on=[INTEGRAL, RESIDUES],
)
def gram(entries: Expr) -> Evidence:
    of_an_atom = {_F_J: 1 / (conjugate(_S_J) + t), _F_K: 1 / (_S_K + t)}
    product = conjugate(_U_J) * _U_K
    swapped = product.subs({_OMEGA_J: _OMEGA_K, _OMEGA_K: _OMEGA_J}, simultaneous=True)
    return all_of(
        let("Write fⱼ for f(conj sⱼ) and fₖ for f(sₖ)."),
        positive((conjugate(_S_J) - _S_K) / I, "The divisor conj sⱼ − sₖ is i times a positive number"),
        identical(product, entries[0].subs(of_an_atom), "For one atom, the entry of E is (fₖ − fⱼ) over that divisor"),
        identical(t * product, entries[1].subs(of_an_atom), "That of A is (conj sⱼ·fⱼ − sₖfₖ) over the same"),
        identical(conjugate(swapped), product, "Exchanging j and k conjugates them"),
        identical(entries[1] + _S_K * entries[0], _F_J, "The entry j of the column k of A + sₖE is bⱼ"),
        by(INTEGRAL, "All of this is linear in μ. And x†Ex = ∫|φ|²dμ and x†Ax = ∫t|φ|²dμ, where φ = Σxₖuₖ."),
        positive(I * (_S_K.subs(_OMEGA_K, _OMEGA_J + _GAP) - _S_J), "Distinct ωₖ give the uₖ distinct poles"),
        by(RESIDUES, "So φ has the residues xₖ, and a numerator of degree below M: unless x = 0, it has < M zeros."),
        by(INTEGRAL, "The support has M points or more, so x†Ex > 0."),
    )


@claim(
    "interpolant.exists",
    (_C_RE**2 + _C_IM**2) / (s + tau),
    _WHERE,
    f"For {HYPOTHESES}, the sum g = Σ|x†b|²/(s + τ) takes the values of f at all sₖ = −iωₖ and their conjugates. "
    "It runs over the M eigenpairs (τ, x) of the pencil (A, E) of interpolant.gram, with X†EX = I",
    rests_on=["interpolant.gram", SPECTRAL, INTEGRAL],
)
def exists(term: Expr) -> Evidence:
    node = -I * FREQUENCIES[2]
    return all_of(
        by("interpolant.gram", "A and E are Hermitian, E is positive definite, and the unit vector eₖ obeys", _COLUMN),
        summed_at_a_node(b, e),
        let("Write x†b = c₁ + ic₂."),
        identical(conjugate(_C) * _C / (tau + _S_K), term.subs(s, _S_K), "Each term of that sum is one of g at sₖ"),
        identical(
            conjugate(term.subs(s, _S_K)), term.subs(s, conjugate(_S_K)), "Such terms, as those of f, mirror with s"
        ),
        by(INTEGRAL, "So the conjugate of bₖ is f(sₖ), and g = f at sₖ and at its conjugate."),
        agrees(instance(node), interpolant(4)(node), "For 6 atoms and M = 4, at a node, the library's interpolant"),
    )


_N1, _Q1, _N2, _Q2, _F = sympy.symbols("N_1 Q_1 N_2 Q_2 f")
_CROSS = _N1 * _Q2 - _N2 * _Q1


def _vanishes_at_a_shared_node(cross: Expr) -> Evidence:
    first, second = equation(_N1, _F * _Q1), equation(_N2, _F * _Q2)
    return let("Take a node that both share, so that", first, second) & follows(
        equation(cross, 0), "There this polynomial vanishes", (_Q2, first), (-_Q1, second)
    )


@claim(
    "interpolant.unique",
    _CROSS,
    _WHERE,
    "For n nodes, at most one function N/Q with deg Q ≤ M and deg N < n − M has N − fQ vanish at each node as often as "
    "it is taken. So for M distinct ωₖ > 0, at most one of the type [M−1/M] has N = fQ at all ∓iωₖ",
    rests_on=[RESIDUES],
)
def unique(cross: Expr) -> Evidence:
    return all_of(
        let("Take two such functions, N₁/Q₁ and N₂/Q₂."),
        identical(
            cross,
            _Q2 * (_N1 - _F * _Q1) - _Q1 * (_N2 - _F * _Q2),
            "This polynomial vanishes at each node as often as both brackets do",
        ),
        by(RESIDUES, "It has n zeros and a degree below n, so it is zero."),
        identical(cross / (_Q1 * _Q2), _N1 / _Q1 - _N2 / _Q2, "Over Q₁Q₂ it is the difference of the two"),
        positive(I * (_S_K.subs(_OMEGA_K, _OMEGA_J + _GAP) - _S_J), "The nodes −iωₖ differ from each other"),
        positive((conjugate(_S_J) - _S_K) / I, "They differ from the conjugates too, so there are 2M"),
    )


@claim(
    "interpolant.poles",
    (tau - _LOW, _HIGH - tau),
    [*_WHERE, "res-pole-R"],
    f"For {HYPOTHESES}, each pole −τ of the interpolant has τ in the hull [t₀, t₁] of the support; "
    "strictly inside it, if the support has more than M points",
    rests_on=["interpolant.gram", "interpolant.exists", INTEGRAL],
)
def poles(margins: Expr) -> Evidence:
    normal, inward = _product(x, x, 1), Symbol("d", nonnegative=True)
    return all_of(
        by("interpolant.exists", "The rate τ belongs to an eigenvector x with", normal, _eigenvector(x)),
        follows(
            equation(Adjoint(x) * (A - _LOW * E) * x, margins[0] * _ONE),
            "Its distance from the lower end is a quadratic form",
            (1, _eigenvector(x), x),
            (tau - _LOW, normal),
        ),
        follows(
            equation(Adjoint(x) * (_HIGH * E - A) * x, margins[1] * _ONE),
            "So is that from the upper end, if there is one",
            (-1, _eigenvector(x), x),
            (_HIGH - tau, normal),
        ),
        by("interpolant.gram", "Each form is ∫d·|φ|²dμ, with d the distance of t from that end; φ has < M zeros."),
        nonnegative(sympy.expand(inward * size_squared(_C)), "With φ = c₁ + ic₂, the integrand is never negative"),
        by(INTEGRAL, "So neither distance is negative. It is zero only if all the support lies in those M points."),
        on_the_instance(
            all(ball(min(MEASURE)).real < rate < ball(max(MEASURE)).real for rate in rates(4)),
            "the library's 4 rates lie strictly inside",
        ),
    )


@claim(
    "interpolant.residues",
    printed.POSITIVE,
    [*_WHERE, "res-pole-R"],
    f"For {HYPOTHESES}, the interpolant has M distinct simple poles, each with a positive residue",
    rests_on=["interpolant.gram", "interpolant.exists", SPECTRAL],
)
def residues(sign: Expr) -> Evidence:
    misses_b, combined = equation(Adjoint(x) * b, _ZERO), _D * Adjoint(x) - _C * Adjoint(y)
    second = equation(Adjoint(x) * b, _C * _ONE), equation(Adjoint(y) * b, _D * _ONE), _eigenvector(y)
    size = Symbol("rho", positive=True)
    kernel = interpolant(4)
    return all_of(
        by("interpolant.exists", "The residue at −τ is |x†b|², for an eigenvector x:", _eigenvector(x)),
        by("interpolant.gram", "Each unit vector eₖ obeys", _COLUMN),
        let("Suppose that some eigenvector had", misses_b),
        follows(
            equation(Adjoint(x) * E * e, _ZERO),
            "Then for every k",
            (Adjoint(x) / (tau + _S_K), _COLUMN),
            (-1 / (tau + _S_K), _eigenvector(x), e),
            (1 / (tau + _S_K), misses_b),
        ),
        by("interpolant.gram", "Then x†E = 0, and so x = 0, since E is positive definite. So x†b is never zero."),
        has_sign(size_squared(size * sympy.exp(I * tau)), sign, "The square of its size is positive"),
        let("Suppose that a second column y shared the τ of x. Take z† = d·x† − c·y†, with c and d from", *second),
        follows(
            equation(combined * A, tau * combined * E),
            "Then z would be an eigenvector too",
            (_D, _eigenvector(x)),
            (-_C, _eigenvector(y)),
        ),
        follows(
            equation(combined * b, _ZERO),
            "It would have z†b = 0, and so be zero",
            (_D, second[0]),
            (-_C, second[1]),
        ),
        by(SPECTRAL, "The columns are orthonormal:", _product(x, x, 1), _product(y, x, 0)),
        follows(
            equation(combined * E * x, _D * _ONE),
            "So z = 0 would make d zero, which it is not",
            (_D, _product(x, x, 1)),
            (-_C, _product(y, x, 0)),
        ),
        on_the_instance(
            all(arb(residue) > 0 for residue in kernel.residues) and all(a < b for a, b in pairwise(rates(4))),
            "the library finds 4 distinct poles with positive residues",
        ),
    )


_MASS = Symbol("m", positive=True)


@claim(
    "interpolant.mass",
    _MASS,
    _WHERE,
    f"For {HYPOTHESES}, the residues of the interpolant sum to at most the mass m of μ",
    rests_on=["interpolant.gram", "interpolant.exists", SPECTRAL, INTEGRAL],
)
def mass(bound: Expr) -> Evidence:
    projector = X * Adjoint(X)
    total = Adjoint(b) * projector * b
    distance = _MASS * _ONE - 2 * total + Adjoint(b) * projector * E * projector * b
    return all_of(
        by("interpolant.exists", "The residues sum to b†XX†b."),
        let("Take a finite mass m, and φ = Σvₖuₖ with v = XX†b. Write its value at t as c₁ + ic₂."),
        nonnegative(
            1 - _C - conjugate(_C) + size_squared(_C),
            "1 − φ − conj φ + |φ|² is the square |1 − φ|²",
            equals=(1 - _C_RE) ** 2 + _C_IM**2,
        ),
        by("interpolant.gram", "Its terms integrate to m, b†v, v†b and v†Ev."),
        by(SPECTRAL, "The eigenvectors are orthonormal:", _ORTHONORMAL),
        follows(
            equation(distance, bound * _ONE - total),
            "So the integral is the mass less the sum of the residues",
            (Adjoint(b) * X, _ORTHONORMAL, Adjoint(X) * b),
        ),
        by(INTEGRAL, "It is not negative."),
        on_the_instance(
            sum(map(arb, interpolant(4).residues)) < sum(MEASURE.values()), "the library's residues sum to less"
        ),
    )


_STATIC = Symbol("f_0", positive=True)


@claim(
    "interpolant.static",
    _STATIC,
    [],
    f"For {HYPOTHESES}, the interpolant at s = 0 is at most f(0), if that is finite. The bound on K₀ from exact data "
    "rests on this",
    rests_on=["interpolant.gram", "interpolant.exists", INTEGRAL],
)
def static(bound: Expr) -> Evidence:
    rate, v = Symbol("t", positive=True), MatrixSymbol("v", M, 1)
    distance = _STATIC * _ONE - Adjoint(b) * v - Adjoint(v) * b + Adjoint(v) * A * v
    return all_of(
        by("interpolant.gram", "As f(0) is finite, μ has no atom at 0; so each rate τ = ∫t|φ|²dμ is positive."),
        by("interpolant.exists", "So the interpolant at 0 is b†v, where v = Σx(x†b)/τ obeys", equation(A * v, b)),
        let("Take φ = Σvₖuₖ, and write its value at t as c₁ + ic₂."),
        nonnegative(
            1 / rate - _C - conjugate(_C) + rate * size_squared(_C),
            "1/t − φ − conj φ + t|φ|² is t times the square |1/t − φ|²",
            equals=rate * ((1 / rate - _C_RE) ** 2 + _C_IM**2),
        ),
        by("interpolant.gram", "Its terms integrate to f(0), b†v, v†b and v†Av."),
        follows(
            equation(distance, bound * _ONE - Adjoint(b) * v),
            "So the integral is f(0) less the interpolant's value there",
            (Adjoint(v), equation(A * v, b)),
        ),
        by(INTEGRAL, "It is not negative."),
        on_the_instance(
            ball(interpolant(4)(0)).real < ball(instance(0)).real, "the library's interpolant is below f(0)"
        ),
    )


@claim(
    "interpolant.interlacing",
    _CROSS,
    _WHERE,
    "If the μ of interpolant.exists has more than M points of support, and a further distinct ω > 0 is added, "
    "one old pole lies strictly between each two neighbouring new ones",
    rests_on=["interpolant.gram", "interpolant.exists", "interpolant.residues", SPECTRAL, RESIDUES],
)
def interlacing(cross: Expr) -> Evidence:
    woven = [rate for pair in zip(rates(4), [*rates(3), None], strict=True) for rate in pair if rate is not None]
    return all_of(
        by(
            "interpolant.gram",
            "An entry of A or E depends on its own two nodes alone: the old ones are leading blocks.",
        ),
        by(SPECTRAL, "So each old rate lies between two neighbouring new ones, or on one."),
        by("interpolant.exists", "Write the interpolants as N₁/Q₁ and N₂/Q₂, with deg Q₁ = M and deg Q₂ = M + 1."),
        _vanishes_at_a_shared_node(cross),
        let("Suppose that they shared a pole, which is real and so no node:", equation(_Q1, 0), equation(_Q2, 0)),
        follows(
            equation(cross, 0),
            "It would vanish there too",
            (_N1, equation(_Q2, 0)),
            (-_N2, equation(_Q1, 0)),
        ),
        by(RESIDUES, "With 2M + 1 zeros and a degree of at most 2M it would be zero, and the interpolants equal."),
        by("interpolant.residues", "But one has M poles, and the other M + 1."),
        on_the_instance(all(a < b for a, b in pairwise(woven)), "the library's poles for M = 3 and 4 alternate"),
    )
