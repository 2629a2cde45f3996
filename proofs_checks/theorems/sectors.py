"""The rules by which `derive` proves that a formula is a Stieltjes function, and finds its measure.

A function has the sector [a, b] if it is analytic and not zero off (−∞, 0], is positive for s > 0, and has
aθ ≤ arg f(s) ≤ bθ wherever θ = arg s is in (0, π).
"""

import sympy
from sympy import I, Limit, Symbol, conjugate, cos, exp, oo, pi, sin, sqrt, symbols

from ..checks import identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, t, x, y
from ..textbook import CONVERGENCE, IDENTITY, INTEGRAL, NEVANLINNA, RESIDUES
from .setting import size_squared

_ACROSS, _PHI, _PSI, _P, _LOW, _HIGH = symbols("u phi psi p a b", real=True)
_FIRST, _SECOND, _BELOW, _ABOVE = symbols("r q m n", nonnegative=True)
_UPPER = _ACROSS + I * y
ONE = sympy.S.One


def _imag(value: Expr) -> Expr:
    return sympy.im(value, evaluate=False)


@claim(
    "sector.stieltjes",
    -ONE,
    [],
    "A function is a Stieltjes function exactly if it is zero throughout or has the sector [−1, 0]",
    rests_on=[NEVANLINNA, "stieltjes.analytic", "stieltjes.positive-real", INTEGRAL],
)
def stieltjes(sign: Expr) -> Evidence:
    return all_of(
        by(NEVANLINNA, "With that sector it has Im f ≤ 0 above the axis, and so is a Stieltjes function."),
        by("stieltjes.analytic", "A Stieltjes function is analytic off the cut."),
        by("stieltjes.positive-real", "It has no zero there, unless it is zero throughout."),
        identical(
            _imag(1 / (_UPPER + t)) * size_squared(_UPPER + t), sign * y, "Above the axis, a term's imaginary part is"
        ),
        identical(
            _imag(_UPPER / (_UPPER + t)) * size_squared(_UPPER + t), -sign * t * y, "That of s times the term is"
        ),
        by(INTEGRAL, "So arg f ≤ 0 ≤ arg(sf), which is the sector."),
    )


@claim("sector.constant", 0 * ONE, [], "A positive constant has the sector [0, 0]")
def constant(angle: Expr) -> Evidence:
    return identical(sympy.arg(x, evaluate=False), angle, "Its argument is this")


@claim("sector.variable", ONE, [], "The variable s has the sector [1, 1]")
def variable(end: Expr) -> Evidence:
    return identical(x * (cos(_PHI) + I * sin(_PHI)), x * exp(I * end * _PHI), "At the angle φ it is this")


@claim("sector.product", _PHI + _PSI, [], "The sector of a product is the sum of its factors' sectors")
def product(angle: Expr) -> Evidence:
    factors = (x * (cos(_PHI) + I * sin(_PHI))) * (y * (cos(_PSI) + I * sin(_PSI)))
    return identical(factors, x * y * (cos(angle) + I * sin(angle)), "The arguments of factors add")


@claim(
    "sector.power",
    _P * _PHI,
    [],
    "If f has a sector inside [−1, 1], or p is whole, then for a real p the sector of fᵖ is p times that of f",
)
def power(angle: Expr) -> Evidence:
    return all_of(
        let("Write f as x·e^{iφ}. With |φ| ≤ θ < π, or a whole p, the principal power is exp(p(log x + iφ))."),
        identical(exp(_P * (sympy.log(x) + I * _PHI)), x**_P * exp(I * angle), "Its argument is pφ"),
    )


@claim(
    "sector.sum",
    x + _BELOW,
    [],
    "If the terms of a sum have a sector [a, b] with b − a ≤ 1, then so has the sum",
)
def sum_of(weight: Expr) -> Evidence:
    edge, first, second = 1 + I * t, (x, _FIRST), (_BELOW, _ABOVE)
    points = [upper * edge + lower * conjugate(edge) for upper, lower in (first, second)]
    return all_of(
        let("Turn the cone, which is narrower than π, so that its edges are e = 1 + it and conj e."),
        let("Write two of its points as sums of those, with weights ≥ 0; the first point is not 0."),
        identical(sum(points), weight * edge + (_FIRST + _ABOVE) * conjugate(edge), "Their sum is such a point"),
        positive(sympy.re(sympy.expand(sum(points))), "It is not 0, since its real part is positive"),
    )


@claim(
    "sector.monotone",
    -ONE,
    [],
    "If f has the sector [−1, 0] it falls on the positive axis, and if it has [0, 1] it rises",
    rests_on=["sector.stieltjes", "sector.power", INTEGRAL],
)
def monotone(sign: Expr) -> Evidence:
    return all_of(
        by("sector.stieltjes", "In the first case f is c + ∫dμ(t)/(s + t)."),
        identical(1 / (x + y + t) - 1 / (x + t), sign * y / ((x + t) * (x + y + t)), "A term changes by this"),
        by(INTEGRAL, "So f falls."),
        by("sector.power", "In the second case 1/f has the sector [−1, 0]."),
    )


_NOT_NEGATIVE = "is not negative at the end of the positive axis where it is least"


@claim(
    "sector.shift",
    y,
    [],
    f"If f has the sector [−1, 0] or [0, 1], and f + c {_NOT_NEGATIVE}, then f + c has that sector or is zero",
    rests_on=["sector.monotone", "sector.stieltjes", NEVANLINNA],
)
def shift(height: Expr) -> Evidence:
    return identical(_imag(_UPPER + _LOW), height, "A real constant leaves the imaginary part") & _then_a_sector()


@claim(
    "sector.reflection",
    -y,
    [],
    f"If f has one of the sectors [−1, 0] and [0, 1], and c − f {_NOT_NEGATIVE}, then c − f has the other or is zero",
    rests_on=["sector.monotone", "sector.stieltjes", NEVANLINNA],
)
def reflection(height: Expr) -> Evidence:
    return identical(_imag(_LOW - _UPPER), height, "The imaginary part changes its sign") & _then_a_sector()


def _then_a_sector() -> Evidence:
    return all_of(
        by("sector.monotone", "The result g is monotone, and so nowhere negative on the positive axis."),
        by(NEVANLINNA, "If Im g ≤ 0 it is a Stieltjes function. If Im g ≥ 0 and g is not constant, then 1/g is one."),
        by("sector.stieltjes", "That gives the sector."),
    )


@claim(
    "sector.composition",
    ONE,
    [],
    "If f has a sector inside [−1, 1], then the sector of g(f) is the hull of the four products of their ends",
    rests_on=[IDENTITY],
)
def composition(total: Expr) -> Evidence:
    weights = [first * second / ((1 + _BELOW) * (1 + _ABOVE)) for first in (1, _BELOW) for second in (1, _ABOVE)]
    corners = [first * second for first in (_LOW, _HIGH) for second in (_PHI, _PSI)]
    between = (_LOW + _BELOW * _HIGH) / (1 + _BELOW) * (_PHI + _ABOVE * _PSI) / (1 + _ABOVE)
    return all_of(
        by(
            IDENTITY,
            "f stays off the cut, and g(conj z) is conj g(z); so arg g(f) is arg f times a point of g's sector.",
        ),
        identical(
            between,
            sum(weight * corner for weight, corner in zip(weights, corners, strict=True)),
            "A product of points of two intervals is a mean of the four products of their ends",
        ),
        identical(sum(weights), total, "Its weights, none of them negative, add up to this"),
    )


@claim(
    "sector.root",
    2 * x * _ACROSS,
    [],
    "Let R = N/D be rational and real, and w = √(s + b) with b ≥ 0. If N and D are positive for s > 0, and "
    "Im(N·conj D) ≤ 0 wherever Re w and Im w are positive, then R(w) has the sector [−1, 0]",
    rests_on=[RESIDUES, NEVANLINNA, "sector.stieltjes"],
)
def root(height: Expr) -> Evidence:
    return all_of(
        identical(_imag((x + I * _ACROSS) ** 2 - _FIRST), height, "With w = x + iu, Im s has the sign of u"),
        by(RESIDUES, "So Im R ≤ 0 above the axis; and it has no pole there, since round one Im R takes both signs."),
        by(NEVANLINNA, "It is positive for s > 0, and so a Stieltjes function."),
        by("sector.stieltjes", "That gives the sector."),
    )


@claim(
    "sector.bridge",
    2 * ONE,
    [],
    "If a, b and z have a sector of width at most 1, then so has (2ab + z(a + b))/(a + b + 2z)",
    rests_on=["sector.sum"],
)
def bridge(two: Expr) -> Evidence:
    a, b, z = symbols("a b z")
    weighted = two * (size_squared(b + z) * a + size_squared(a + z) * b) + size_squared(a - b) * z
    return all_of(
        by("sector.sum", "The denominator has the sector, and so no zero."),
        identical(
            (2 * a * b + z * (a + b)) * conjugate(a + b + 2 * z),
            weighted,
            "Times the squared modulus of that, the function is a sum of a, b and z with weights ≥ 0",
        ),
        by("sector.sum", "The first two weights are positive, so the sum has the sector."),
    )


@claim(
    "sector.rewriting",
    2 * x**2,
    [],
    "A formula in which no argument meets a cut is the continuation of its values for s > 0; so it has the sector of "
    "any function that equals it there",
    rests_on=[IDENTITY],
)
def rewriting(margin: Expr) -> Evidence:
    return all_of(
        let("An argument with a sector inside [−1, 1] has an angle below π; write it as z = (x + iu)²."),
        identical(size_squared(x + I * _ACROSS) + sympy.re((x + I * _ACROSS) ** 2), margin, "Then |z| + Re z is this"),
        positive(margin, "That is positive, so z is off the cut"),
        by(IDENTITY, "So the formula is analytic but for isolated points, which the other function shows removable."),
    )


@claim(
    "measure.parts",
    _FIRST,
    [],
    "A Stieltjes function has the constant f(∞), and the mass lim s·(f − f(∞)); measures add, and are unique",
    rests_on=[CONVERGENCE, NEVANLINNA],
)
def parts(mass: Expr) -> Evidence:
    return all_of(
        identical(Limit(_FIRST / (x + t), x, oo), 0, "A term falls to 0"),
        identical(Limit(x * _FIRST / (x + t), x, oo), mass, "Times s, it rises to its mass"),
        by(CONVERGENCE, "Both limits pass under the integral."),
        by(NEVANLINNA, "The inversion gives the measure from the function, and is linear."),
    )


@claim(
    "measure.density",
    pi,
    [],
    "Where a Stieltjes function is continuous up to the negative axis, its density is Im f(−t − i0)/π",
    rests_on=[NEVANLINNA],
)
def density(area: Expr) -> Evidence:
    bell = y / (_ACROSS**2 + y**2)
    return all_of(
        identical(_imag(1 / (_ACROSS - I * y)), bell, "At a depth y below the axis, a term at the distance u gives"),
        identical(sympy.Integral(bell, (_ACROSS, -oo, oo)), area, "That has this area, and narrows as y falls"),
        by(NEVANLINNA, "This is Stieltjes's inversion."),
    )


@claim(
    "measure.pole",
    _FIRST,
    [],
    "The atom of a Stieltjes function at t is the limit of (s + t)·f(s) as s comes down to −t; an isolated "
    "singularity is a simple pole on the axis, with that residue",
    rests_on=[CONVERGENCE, "stieltjes.analytic", RESIDUES],
)
def pole(residue: Expr) -> Evidence:
    share = I * y / (I * y + _ACROSS)
    return all_of(
        by("stieltjes.analytic", "It has no singularity off the axis."),
        nonnegative(1 - size_squared(share), "A term's share is at most 1", equals=_ACROSS**2 / (_ACROSS**2 + y**2)),
        identical(Limit(I * y / (I * y + x), y, 0), 0, "It tends to 0 for a term at any other place"),
        identical(sympy.Subs(_FIRST * share, _ACROSS, 0), residue, "The term at t itself gives its mass"),
        by(CONVERGENCE, "So the limit is the atom, and is finite."),
        by(RESIDUES, "At a simple zero of the denominator, that is the numerator over the denominator's derivative."),
    )


@claim(
    "measure.sheets",
    -(y**2),
    [],
    "A function that is rational in w = √(s + b) has as its poles the zeros of its denominator with Re w ≥ 0, and "
    "the residue in s is 2w times that in w; its cut is s < −b",
    rests_on=["measure.pole"],
)
def sheets(on_the_cut: Expr) -> Evidence:
    w = Symbol("w")
    return all_of(
        identical(sqrt((x + I * _ACROSS) ** 2), x + I * _ACROSS, "Each w with Re w > 0 is the root of its square"),
        identical((I * y) ** 2, on_the_cut, "For an imaginary w, s + b is negative"),
        identical(sympy.Derivative(w**2 - _FIRST, w), 2 * w, "The slope of s in w is this"),
        by("measure.pole", "So the atoms are those residues."),
    )


@claim(
    "measure.family",
    -2 * (pi * x) ** 2,
    [],
    "In z = w², tanh(w)/w has the residue 2 at each −(k − ½)²π², and w·coth w the residue −2k²π² at each −k²π²",
    rests_on=["atom.tanh", RESIDUES],
)
def family(residue: Expr) -> Evidence:
    w = Symbol("w")
    slope = sympy.Derivative(sympy.sinh(w), w) / (2 * w)
    return all_of(
        by("atom.tanh", "The first is the expansion of tanh."),
        by(RESIDUES, "The second has its poles at the simple zeros w = iπk of sinh."),
        identical(sympy.Subs(w * sympy.cosh(w) / slope, w, I * pi * x), residue, "With x for k, the residue is"),
    )
