"""The theorems for finite sums and for JKD, and one result of the library's that Coq confirms."""

from fractions import Fraction
from functools import cache

from sympy import I, Rational

from precise_stieltjes import JKD, Kernel, Medium, approximate, from_moments, interpolate

from ..checks import satisfies
from ..evidence import Evidence, step
from ..ledger import claim
from ..paper import printed
from ..paper.numerics import model
from ..paper.symbols import Expr, error
from .setting import CONDITIONS, all_have_the_sign, at_any_nodes, interpolant, on_the_instance

_CONCLUSION = (
    "at M distinct ωₖ > 0 exists, is unique, and is a sum of M terms with negative poles and positive residues"
)


def _has_terms(kernel: Kernel, count: int, sign: Expr) -> bool:
    return len(kernel.poles) == count and all_have_the_sign(sign, kernel.residues)


@claim(
    "interpolant.atoms",
    printed.POSITIVE,
    ["N-pade-thm"],
    f"The [M−1/M] interpolant of a sum of at least M terms r/(s + t), with r > 0 and distinct t > 0, {_CONCLUSION}",
)
def of_atoms(sign: Expr) -> Evidence:
    return on_the_instance(_has_terms(interpolant(4), 4, sign), "the library finds 4 such terms from 4 nodes")


@claim(
    "interpolant.jkd",
    printed.POSITIVE,
    ["N-pade-thm", "K-thm"],
    f"For all C₁, C₂ > 0 and every M, the [M−1/M] interpolant of P^D {_CONCLUSION}",
)
def of_jkd(sign: Expr) -> Evidence:
    nodes = [Fraction(k) / model().c1 for k in (1, 3, 10)]
    kernel = interpolate(nodes, [model().P(-I * Rational(omega), 120) for omega in nodes])
    return step("cross-check", "From 3 nodes the library finds 3 such terms.", _has_terms(kernel, 3, sign))


_WITH_ITS_SIGN = (
    "a sum g of M terms with distinct negative poles and positive residues, and a positive constant if n is odd, meets "
    "them. No other N/Q with deg Q ≤ M and deg N < n − M does. For x > 0, f(x) − g(x) is a positive multiple of "
    "(−1)ⁿ·Π(x − zₖ)"
)


@claim(
    "multipoint.atoms",
    printed.POSITIVE,
    ["N-pade-thm"],
    f"Take {CONDITIONS}; n is 2M or 2M + 1. If f is a sum of more than M terms r/(s + t), with r > 0 and distinct "
    f"t > 0, {_WITH_ITS_SIGN}",
)
def of_atoms_at_any_nodes(sign: Expr) -> Evidence:
    return on_the_instance(_has_terms(at_any_nodes(6), 3, sign), "the library finds 3 such terms from 6 conditions")


@claim(
    "multipoint.jkd",
    printed.POSITIVE,
    ["N-pade-thm", "K-thm"],
    f"Take {CONDITIONS}; n is 2M or 2M + 1. For f = P^D = ∫dλ(u)/(1 + su) and all C₁, C₂ > 0, with the Taylor "
    f"coefficient j at z read as ∫(−u)ʲdλ/(1 + zu)ʲ⁺¹, {_WITH_ITS_SIGN}",
)
def of_jkd_at_any_nodes(sign: Expr) -> Evidence:
    kernel = from_moments(model().moments(5))
    holds = _has_terms(kernel, 2, sign) and kernel.constant > 0
    return step("cross-check", "From 5 moments the library finds 2 such terms and a constant.", holds)


@cache
def readmes_kernel() -> Kernel:
    return approximate(JKD(Medium.bone()), (1, 4_000_000), tol="1.5e-5")


@claim(
    "kernel.bound",
    error <= Rational("1.05e-5"),
    [],
    "The README's kernel of 20 poles for bone has a relative error of at most the bound that it reports, "
    "which is under 1.05e-5, at every ω from 1 to 4e6 rad/s",
    expected="certified",
)
def bound(limit: Expr) -> Evidence:
    kernel = readmes_kernel()
    found = {f"with {len(kernel.poles)} poles": kernel.evidence.error_bound}
    return satisfies(limit, found, "In balls the library bounds the error by", "certified")
