"""The cases of the theorems that Coq proves whole, and one result of the library's that it confirms."""

from fractions import Fraction
from functools import cache

from sympy import I, Rational

from precise_stieltjes import JKD, Kernel, Medium, approximate, from_moments, interpolate

from ..checks import has_sign, satisfies
from ..evidence import Evidence, all_of, by, let, step
from ..ledger import claim
from ..paper import printed
from ..paper.numerics import model
from ..paper.symbols import C1, Expr, error, r, u, v
from .setting import CONDITIONS, at_any_nodes, interpolant, on_the_instance

_GENERAL = ["interpolant.exists", "interpolant.unique", "interpolant.poles", "interpolant.residues"]
_CONCLUSION = (
    "at M distinct ωₖ > 0 exists, is unique, and is a sum of M terms with negative poles and positive residues"
)


def _from_the_general_theorems() -> Evidence:
    return all_of(
        by("interpolant.exists", "So a sum of M terms takes the values at all ∓iωₖ."),
        by("interpolant.unique", "No other function of that type does."),
        by("interpolant.poles", "Its rates lie in the hull of the support, and so are positive."),
        by("interpolant.residues", "They are distinct, and the residues are positive."),
    )


@claim(
    "interpolant.atoms",
    printed.POSITIVE,
    ["N-pade-thm"],
    f"The [M−1/M] interpolant of a sum of at least M terms r/(s + t), with r > 0 and distinct t > 0, {_CONCLUSION}",
    rests_on=_GENERAL,
)
def of_atoms(sign: Expr) -> Evidence:
    return all_of(
        let("Let μ have the mass r at each rate t; it has at least M points of support."),
        has_sign(r, sign, "Each mass is positive"),
        _from_the_general_theorems(),
        on_the_instance(len(interpolant(4).poles) == 4, "the library finds 4 such terms from 4 nodes"),
    )


def _has_infinite_support(sign: Expr) -> Evidence:
    return all_of(
        by("jkd.theorem", "P^D is ∫dμ(t)/(s + t), where μ is the measure G at the rates t = 1/u ≥ 1/ξp."),
        has_sign(printed.G_DENSITY.subs(u, C1 * v / (1 + v)), sign, "Its support is infinite, since on the cut"),
    )


@claim(
    "interpolant.jkd",
    printed.POSITIVE,
    ["N-pade-thm", "K-thm"],
    f"For all C₁, C₂ > 0 and every M, the [M−1/M] interpolant of P^D {_CONCLUSION}",
    rests_on=["jkd.theorem", *_GENERAL],
)
def of_jkd(sign: Expr) -> Evidence:
    nodes = [Fraction(k) / model().c1 for k in (1, 3, 10)]
    kernel = interpolate(nodes, [model().P(-I * Rational(omega), 120) for omega in nodes])
    return all_of(
        _has_infinite_support(sign),
        _from_the_general_theorems(),
        step("cross-check", "From 3 nodes the library finds 3 such terms.", len(kernel.poles) == 3),
    )


_AT_ANY_NODES = ["multipoint.even", "multipoint.odd", "multipoint.sign"]
_WITH_ITS_SIGN = (
    "a sum g of M terms with distinct negative poles and positive residues, and a positive constant if n is odd, meets "
    "them. No other N/Q with deg Q ≤ M and deg N < n − M does. For x > 0, f(x) − g(x) is a positive multiple of "
    "(−1)ⁿ·Π(x − zₖ)"
)


def _from_the_theorems_for_any_nodes() -> Evidence:
    return all_of(
        by(
            "multipoint.even",
            "It has no atom at 0, so for an even count such a sum, and no other, meets the conditions.",
        ),
        by("multipoint.odd", "For an odd count just one does, with a constant, which is positive."),
        by("multipoint.sign", "Its error has that sign, with K > 0."),
    )


@claim(
    "multipoint.atoms",
    printed.POSITIVE,
    ["N-pade-thm"],
    f"Take {CONDITIONS}; n is 2M or 2M + 1. If f is a sum of more than M terms r/(s + t), with r > 0 and distinct "
    f"t > 0, {_WITH_ITS_SIGN}",
    rests_on=_AT_ANY_NODES,
)
def of_atoms_at_any_nodes(sign: Expr) -> Evidence:
    return all_of(
        let("Let μ have the mass r at each rate t; it has more than M points of support."),
        has_sign(r, sign, "Each mass is positive"),
        _from_the_theorems_for_any_nodes(),
        on_the_instance(len(at_any_nodes(6).poles) == 3, "the library finds 3 such terms from 6 conditions"),
    )


@claim(
    "multipoint.jkd",
    printed.POSITIVE,
    ["N-pade-thm", "K-thm"],
    f"Take {CONDITIONS}; n is 2M or 2M + 1. For f = P^D = ∫dλ(u)/(1 + su) and all C₁, C₂ > 0, with the Taylor "
    f"coefficient j at z read as ∫(−u)ʲdλ/(1 + zu)ʲ⁺¹, {_WITH_ITS_SIGN}",
    rests_on=["jkd.theorem", *_AT_ANY_NODES],
)
def of_jkd_at_any_nodes(sign: Expr) -> Evidence:
    kernel = from_moments(model().moments(5))
    return all_of(
        _has_infinite_support(sign),
        _from_the_theorems_for_any_nodes(),
        step(
            "cross-check",
            "From 5 moments the library finds 2 such terms and a constant.",
            len(kernel.poles) == 2 and kernel.constant > 0,
        ),
    )


@cache
def readmes_kernel() -> Kernel:
    return approximate(JKD(Medium.bone()), (1, 4_000_000), tol="1.5e-5")


@claim(
    "kernel.bound",
    error <= Rational("1.05e-5"),
    [],
    "The README's kernel of 20 poles for bone errs by at most the bound that it reports, which is under 1.05e-5, "
    "at every ω from 1 to 4e6 rad/s",
    expected="certified",
)
def bound(limit: Expr) -> Evidence:
    kernel = readmes_kernel()
    found = {f"with {len(kernel.poles)} poles": kernel.evidence.error_bound}
    return satisfies(limit, found, "In balls the library bounds the error by", "certified")
