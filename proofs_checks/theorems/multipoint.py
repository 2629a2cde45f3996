"""The interpolant for real, complex and repeated nodes and for moments: it is Gauss's rule for the measure dμ/W."""

import sympy
from flint import arb
from sympy import Adjoint, Derivative, I, Identity, MatrixSymbol, Symbol, ZeroMatrix

from precise_stieltjes import from_moments

from ..checks import agrees, equation, follows, has_sign, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr, M, j, x, y
from ..textbook import CONVERGENCE, INDUCTION, INTEGRAL, RESIDUES, SPECTRAL
from ..values import ball
from .setting import CONDITIONS, MEASURE, STIELTJES, at_any_nodes, constant, instance, on_the_instance, size_squared, t

_WHERE = ["N-pade-thm"]
_TAU, _RATE = Symbol("tau", real=True), Symbol("t", positive=True)
_WEIGHT, _W = sympy.symbols("w W", positive=True)
_TERMS = "M terms r/(s + τ), with r > 0 and distinct τ ≥ 0"


@claim(
    "gauss.rule",
    _TAU,
    [],
    "Let ν ≥ 0 on t ≥ 0 have at least M points of support, and finite moments below 2M. For p of a degree below 2M, "
    "let L(p) be ∫p dν, plus c ≥ 0 times the coefficient of t²ᴹ⁻¹. Then L(p) = Σw·p(τ), over M distinct τ ≥ 0 with "
    "w > 0. Each τ is positive unless ν has an atom at 0, and lies in the hull of the support if c = 0",
    rests_on=[INTEGRAL, RESIDUES, SPECTRAL],
)
def gauss_rule(rate: Expr) -> Evidence:
    of_t, of_one = (MatrixSymbol(name, M, M) for name in "AE")
    column, other = (MatrixSymbol(name, M, 1) for name in "xy")
    eigenvector = equation(of_t * column, _TAU * of_one * column)
    normal = equation(Adjoint(column) * of_one * column, Identity(1))
    p, q, h, rest = sympy.symbols("p Q h R")
    division, at_a_root = equation(p, q * h + rest), equation(q, 0)
    return all_of(
        let("On polynomials of a degree below M, let E and A be the Hermitian forms L(φ̄ψ) and L(t·φ̄ψ)."),
        by(RESIDUES, "Such a polynomial, unless it is zero, has fewer than M zeros."),
        by(INTEGRAL, "So E is positive definite; c does not enter it."),
        by(
            SPECTRAL, "So M independent polynomials φ, each with coefficients x and a real τ, have", eigenvector, normal
        ),
        follows(
            equation(Adjoint(column) * of_t * column, rate * Identity(1)),
            "Each τ is L(t·|φ|²), since",
            (Adjoint(column), eigenvector),
            (_TAU, normal),
        ),
        by(INTEGRAL, "That is a mean of t under |φ|²dν, plus c times a square; so τ lies where it is said to."),
        follows(
            equation(Adjoint(other) * (of_t - _TAU * of_one) * column, ZeroMatrix(1, 1)),
            "And (t − τ)φ is orthogonal to every polynomial of a degree below M",
            (Adjoint(other), eigenvector),
        ),
        by(
            RESIDUES,
            "As E is definite, those of a degree up to M that are so are the multiples of one monic Q of degree M. "
            "So each φ is a multiple of Q/(t − τ), and the τ are M distinct zeros of Q.",
        ),
        by(RESIDUES, "Divide p by Q. Both h and R have a degree below M, so L(p) = L(R):", division),
        let("Take t at a zero τ, where", at_a_root),
        follows(equation(rest, p), "There the remainder is p", (-1, division), (-h, at_a_root)),
        by(RESIDUES, "So R = Σp(τ)ℓ, where the real multiple ℓ of φ is 1 at its own τ; and w = L(ℓ)."),
        by(INTEGRAL, "With p = ℓ², that gives w = L(ℓ²), which is positive as E is."),
    )


@claim(
    "multipoint.functional",
    1 / (x + t) ** (j + 1),
    _WHERE,
    f"Take {CONDITIONS}. Let W = Π(t + zₖ). For f = c + ∫dμ(t)/(s + t) in the class S, and p of a degree below n, let "
    "L(p) be ∫p dμ/W, plus c times the coefficient of tⁿ⁻¹. Two such functions meet the same conditions just if they "
    "have the same L",
    rests_on=["stieltjes.analytic", CONVERGENCE, INDUCTION, INTEGRAL, RESIDUES],
)
def functional(term: Expr) -> Evidence:
    across, node = Symbol("u", real=True), Symbol("z", nonnegative=True)
    return all_of(
        STIELTJES,
        positive(sympy.expand(size_squared(t + across + I * y)), "A node u + iy and its conjugate give W the factor"),
        positive(_RATE + node, "For t > 0, a real node gives it a positive one too"),
        by(INTEGRAL, "Far out p/W falls as 1/t, and at 0 it grows no faster than the moments allow; so L is finite."),
        identical(term.subs(j, 0), 1 / (x + t), "For j = 0, 1/(s + t)ʲ⁺¹ is a term of f"),
        identical(-Derivative(term.subs(j, j - 1), x) / j, term, "Each later one is a derivative of the one before"),
        by(INDUCTION, "So it is (−1)ʲ times the Taylor coefficient j of that term."),
        by("stieltjes.analytic", "At a node other than 0, f is analytic, and the terms are dominated."),
        by(CONVERGENCE, "So derivatives pass under the integral; at 0 they do so from the right, being monotone."),
        let("For a node z that is taken more than j times, let p = W/(z + t)ʲ⁺¹."),
        by(
            INTEGRAL,
            "That is monic, of degree n − 1 − j. So L(p) is (−1)ʲ times the Taylor coefficient j of f at z, with c "
            "counted just for j = 0.",
        ),
        by(RESIDUES, "By partial fractions over W, these n polynomials span all those of a degree below n."),
    )


@claim(
    "multipoint.even",
    _WEIGHT * _W,
    [*_WHERE, "res-pole-R"],
    f"Take {CONDITIONS}, with n = 2M. If f is in the class S and its μ has at least M points of support, a sum of "
    f"{_TERMS}, meets them; and no other [M−1/M] function does. Each τ is positive unless μ has an atom at 0, and "
    "lies in the hull of the support if f has no constant",
    rests_on=["multipoint.functional", "gauss.rule", "interpolant.unique"],
)
def even(residue: Expr) -> Evidence:
    return all_of(
        by("multipoint.functional", "L is finite, and its measure ν = μ/W has the support of μ."),
        by("gauss.rule", "So L(p) = Σw·p(τ). W is positive at each τ: if 0 is a node, μ has no atom there."),
        _has_that_rule(residue),
        by("multipoint.functional", "So the sum has the L of f, and meets its conditions."),
        by("interpolant.unique", "No other function of that type does."),
        agrees(instance(3), at_any_nodes(8)(3), "For 6 atoms and 8 conditions, at a node, the library's interpolant"),
        on_the_instance(len(at_any_nodes(8).poles) == 4 and not at_any_nodes(8).constant, "it has 4 terms alone"),
    )


def _has_that_rule(residue: Expr) -> Evidence:
    p = Symbol("p")
    return positive(residue, "Give the rate τ this residue, which is positive") & identical(
        residue * p / _W, _WEIGHT * p, "With p and W taken at τ, that term adds to L(p) just"
    )


@claim(
    "multipoint.odd",
    (_WEIGHT * _W, constant + Symbol("J", nonnegative=True)),
    [],
    f"Take {CONDITIONS}, with n = 2M + 1. If f is in the class S and its μ has at least M points of support, a "
    f"constant ≥ 0 and {_TERMS}, meet them; and no other [M/M] function does. Each τ lies in the hull of the support, "
    "and is positive unless μ has an atom at 0. The constant is positive if the support has more than M points",
    rests_on=["multipoint.functional", "gauss.rule", "interpolant.unique", INTEGRAL, RESIDUES],
)
def odd(stated: Expr) -> Evidence:
    residue, new_constant = stated
    whole, lower, rule, leading = sympy.symbols("L L_1 G k")
    square = Symbol("J", nonnegative=True)
    split, exact = equation(whole, leading * (constant + square) + lower), equation(lower, rule)
    return all_of(
        by("multipoint.functional", "L is finite, and its measure ν = μ/W has the support of μ."),
        by("gauss.rule", "So below the degree 2M, L(p) is G = Σw·p(τ); and W is positive at each τ."),
        let("Let Q = Π(t − τ) and J = ∫Q²dν. Take p of a degree up to 2M, with the coefficient k of t²ᴹ."),
        by(INTEGRAL, "With L₁ for L(p − kQ²), the value L of L(p) is", split),
        by("gauss.rule", "That polynomial has a lower degree, and the values of p at each τ:", exact),
        follows(
            equation(whole, rule + leading * new_constant), "So L is a rule and a constant", (1, split), (1, exact)
        ),
        nonnegative(new_constant, "That constant is never negative"),
        by(RESIDUES, "Q has just M zeros."),
        by(INTEGRAL, "So J is positive if the support has more points."),
        _has_that_rule(residue),
        by("multipoint.functional", "So the constant and the sum have the L of f, and meet its conditions."),
        by("interpolant.unique", "No other function of that type does."),
        on_the_instance(
            len(at_any_nodes(7).poles) == 3 and arb(at_any_nodes(7).constant) > 0,
            "the library finds 3 terms and a positive constant from 7 conditions",
        ),
    )


@claim(
    "multipoint.sign",
    (printed.POSITIVE, printed.NEGATIVE),
    [],
    f"Take {CONDITIONS}; let Ω = Π(s − zₖ). Let f and g in the class S meet them, where g is a sum of at most M "
    "terms r/(s + t) if n = 2M; or such a sum and a constant if n = 2M + 1. "
    "Then for x > 0, f(x) − g(x) is K·Ω(x) for the even count, and "
    "−K·Ω(x) for the odd one, with K ≥ 0; and K > 0 if the μ of f has more than M points of support",
    rests_on=["multipoint.functional", INTEGRAL, RESIDUES],
)
def sign(signs: Expr) -> Evidence:
    f, g, nodes, at_x, shared = sympy.symbols("f g Omega V L", real=True)
    square, (integral, own) = Symbol("U", positive=True), sympy.symbols("J c_1", nonnegative=True)
    at_t, square_at_t = Symbol("W", positive=True), Symbol("Q", real=True) ** 2
    p = (at_t * square - at_x * square_at_t) / (x + t)

    def case(name: str, parity: int, leading: Expr, of_g: Expr, size: Expr) -> Evidence:
        for_f = equation(shared, square * (f - constant) - at_x * integral + constant * leading)
        for_g = equation(shared, square * (g - of_g) + of_g * leading)
        turned = equation(at_x, (-1) ** parity * nodes)
        return all_of(
            let(f"Take an {name} count."),
            by("multipoint.functional", "Its W has the n factors zₖ + t, so", turned),
            by(INTEGRAL, f"The coefficient of tⁿ⁻¹ in p is {leading}. So L(p) is, for f and for g,", for_f, for_g),
            follows(
                equation(f - g, signs[parity] * size * nodes),
                "Their difference gives",
                (-1 / square, for_f),
                (1 / square, for_g),
                (size, turned),
            ),
            nonnegative(size, "The factor K is never negative"),
        )

    errors = [ball(instance(2)).real - ball(at_any_nodes(count)(2)).real for count in (7, 8)]
    return all_of(
        STIELTJES,
        let("Let Q be monic of degree M, with its zeros at t ≥ 0, and the rates of g among them; c₁ is g's constant."),
        let("Write U = Q(−x)² > 0, V = W(−x), J = ∫Q²dμ/((x + t)W), and p = (UW − VQ²)/(x + t)."),
        by(RESIDUES, "That numerator vanishes at t = −x, so p is a polynomial of a degree below n."),
        by("multipoint.functional", "So f and g have the same L(p)."),
        identical(
            p / at_t,
            square / (x + t) - at_x * square_at_t / ((x + t) * at_t),
            "Its integrand has two parts, of which the second vanishes at the rates of g",
        ),
        case("even", 0, square - at_x, 0, (integral + constant) / square),
        case("odd", 1, square, own, integral / square),
        by(INTEGRAL, "J is positive if μ has a point of support that is none of the M zeros of Q."),
        on_the_instance(errors[0] < 0 < errors[1], "where Ω > 0 the library errs with those signs for n = 7 and 8"),
    )


@claim(
    "multipoint.moments",
    (printed.POSITIVE, printed.NEGATIVE),
    [],
    "On the positive axis, a sum of at most M relaxations lies at or below every function in the class S that has its "
    "first 2M moments; and such a sum with a constant ≥ 0 lies at or above every one that has its first 2M + 1",
    rests_on=["multipoint.sign"],
)
def moments(signs: Expr) -> Evidence:
    known = [sum(mass / rate ** (k + 1) for rate, mass in MEASURE.items()) for k in range(5)]
    below, above = (ball(from_moments(known[:count])(2)).real for count in (4, 5))
    return all_of(
        let("Take the node 0, n times."),
        by(
            "multipoint.sign",
            "Its conditions are the moments, and Ω = sⁿ. So f(x) − g(x) is K ≥ 0 times x²ᴹ for the even count, and "
            "times −x²ᴹ⁺¹ for the odd one.",
        ),
        has_sign(x ** (2 * M), signs[0], "The first is positive"),
        has_sign(-(x ** (2 * M + 1)), signs[1], "The second is negative, as its opposite is positive"),
        on_the_instance(below < ball(instance(2)).real < above, "the library's kernels from 4 and 5 bracket f(2)"),
    )
