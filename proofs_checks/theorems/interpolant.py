"""The [M−1/M] interpolant exists, is unique and is passive. Coq proves each claim, and the library is held to it."""

from itertools import pairwise

import sympy
from flint import arb
from sympy import I, conjugate

from precise_stieltjes import interpolate

from ..checks import agrees
from ..evidence import Evidence, all_of
from ..ledger import claim
from ..paper import printed
from ..paper.symbols import Expr
from ..values import ball
from .setting import FREQUENCIES, HYPOTHESES, MEASURE, all_have_the_sign, instance, interpolant, on_the_instance, rates

_WHERE = ["N-pade-thm"]
_S_J, _S_K = (-I * omega for omega in sympy.symbols("omega_j omega_k", positive=True))
#: f at the conjugate of sⱼ, and at sₖ.
_F_J, _F_K = sympy.symbols("f_j f_k")
#: The entries jk of E and of A.
DIFFERENCES = (
    (_F_K - _F_J) / (conjugate(_S_J) - _S_K),
    (conjugate(_S_J) * _F_J - _S_K * _F_K) / (conjugate(_S_J) - _S_K),
)


@claim(
    "interpolant.gram",
    DIFFERENCES,
    _WHERE,
    f"Take {HYPOTHESES}; let sₖ = −iωₖ and uₖ = 1/(sₖ + t). Then E = ∫ūⱼuₖ dμ and A = ∫t·ūⱼuₖ dμ are Hermitian, and "
    "are divided differences of the data; E is positive definite; and (A + sₖE)eₖ = b, where bⱼ = f(conj sⱼ)",
)
def gram(entries: Expr) -> Evidence:
    s_j, s_k = I * FREQUENCIES[0], -I * FREQUENCIES[1]
    point = {_F_J: instance(s_j), _F_K: instance(s_k), I * _S_J: FREQUENCIES[0], I * _S_K: FREQUENCIES[1]}

    def integral(power: int) -> Expr:
        return sum(mass * rate**power / ((s_j + rate) * (s_k + rate)) for rate, mass in MEASURE.items())

    return all_of(
        agrees(entries[0].subs(point), integral(0), "For 6 atoms, the integral for an entry of E"),
        agrees(entries[1].subs(point), integral(1), "That for the same entry of A"),
    )


@claim(
    "interpolant.exists",
    None,
    _WHERE,
    f"For {HYPOTHESES}, the sum g = Σ|x†b|²/(s + τ) takes the values of f at all sₖ = −iωₖ and their conjugates. "
    "It runs over the M eigenpairs (τ, x) of the pencil (A, E) of interpolant.gram, with X†EX = I",
)
def exists(_: None) -> Evidence:
    node = -I * FREQUENCIES[2]
    return agrees(instance(node), interpolant(4)(node), "For 6 atoms and M = 4, at a node, the library's interpolant")


@claim(
    "interpolant.unique",
    None,
    _WHERE,
    "For n nodes, at most one function N/Q with deg Q ≤ M and deg N < n − M has N − fQ vanish at each node as often as "
    "it is taken. So for M distinct ωₖ > 0, at most one of the type [M−1/M] has N = fQ at all ∓iωₖ",
)
def unique(_: None) -> Evidence:
    again = interpolate([2, 3], [interpolant(2)(-I * omega) for omega in (2, 3)])
    return agrees(interpolant(2)(5), again(5), "Sampled at two other nodes, a sum of 2 terms comes back: it", digits=15)


@claim(
    "interpolant.poles",
    None,
    [*_WHERE, "res-pole-R"],
    f"For {HYPOTHESES}, each pole −τ of the interpolant has τ in the hull [t₀, t₁] of the support; "
    "strictly inside it, if the support has more than M points",
)
def poles(_: None) -> Evidence:
    is_inside = all(ball(min(MEASURE)).real < rate < ball(max(MEASURE)).real for rate in rates(4))
    return on_the_instance(is_inside, "the library's 4 rates lie strictly inside")


@claim(
    "interpolant.residues",
    printed.POSITIVE,
    [*_WHERE, "res-pole-R"],
    f"For {HYPOTHESES}, the interpolant has M distinct simple poles, each with a positive residue",
)
def residues(sign: Expr) -> Evidence:
    return on_the_instance(
        all_have_the_sign(sign, interpolant(4).residues) and all(a < b for a, b in pairwise(rates(4))),
        "the library finds 4 distinct poles with positive residues",
    )


@claim(
    "interpolant.mass",
    None,
    _WHERE,
    f"For {HYPOTHESES}, the residues of the interpolant sum to at most the mass m of μ",
)
def mass(_: None) -> Evidence:
    is_less = sum(map(arb, interpolant(4).residues)) < sum(MEASURE.values())
    return on_the_instance(is_less, "the library's residues sum to less")


@claim(
    "interpolant.static",
    None,
    [],
    f"For {HYPOTHESES}, the interpolant at s = 0 is at most f(0), if that is finite. The bound on K₀ from exact data "
    "rests on this",
)
def static(_: None) -> Evidence:
    return on_the_instance(
        ball(interpolant(4)(0)).real < ball(instance(0)).real, "the library's interpolant is below f(0)"
    )


@claim(
    "interpolant.interlacing",
    None,
    _WHERE,
    "If the μ of interpolant.exists has more than M points of support, and a further distinct ω > 0 is added, "
    "one old pole lies strictly between each two neighbouring new ones",
)
def interlacing(_: None) -> Evidence:
    woven = [rate for pair in zip(rates(4), [*rates(3), None], strict=True) for rate in pair if rate is not None]
    return on_the_instance(all(a < b for a, b in pairwise(woven)), "the library's poles for M = 3 and 4 alternate")
