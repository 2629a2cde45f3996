"""The cases of the theorems that Coq proves whole, and one result of the library's that it confirms."""

from fractions import Fraction
from functools import cache

from sympy import I, Rational

from precise_stieltjes import JKD, Kernel, Medium, approximate, interpolate

from ..checks import has_sign, satisfies
from ..evidence import Evidence, all_of, by, let, step
from ..ledger import claim
from ..paper import printed
from ..paper.calculus import rationalised
from ..paper.numerics import model
from ..paper.symbols import C1, Expr, error, r, u, v
from .setting import interpolant, on_the_instance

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
        by("jkd.theorem", "P^D is ∫dμ(t)/(s + t), where μ is the measure G at the rates t = 1/u ≥ 1/ξp."),
        has_sign(
            rationalised(printed.G_DENSITY.subs(u, C1 * v / (1 + v))), sign, "Its support is infinite, since on the cut"
        ),
        _from_the_general_theorems(),
        step("cross-check", "From 3 nodes the library finds 3 such terms.", len(kernel.poles) == 3),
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
