"""Section 4.2, first half: the JKD function R, its branch, its pole and its growth."""

import sympy
from flint import acb, arb
from sympy import I, Limit, Rational, Symbol, oo, pi, sqrt

from ...checks import agrees, identical, positive
from ...evidence import Evidence, all_of
from ...formula_checks import as_derived
from ...ledger import claim, erratum
from ...values import ball
from .. import printed
from ..calculus import P_TRUE, has_dimension
from ..numerics import model
from ..symbols import C1, C2, Expr, F, nu, omega, physical, r1, r2, s, second, theta1, theta2, v, xi, y

#: R in terms of q = √(ξ(ξ − C₁)), whose branch the claims settle.
ROOT = Symbol("q")
R_OF_THE_ROOT = printed.R_JKD.subs(sqrt(xi * (xi - C1)), ROOT)


@claim(
    "jkd.constants",
    (*printed.CONSTANTS, printed.P_JKD),
    ["equation 33", "IRF-JKD-Perm", "PD-IRF", "table-para"],
    "With C₂ = FK₀/ν and C₁ = 4C₂FK₀/Λ², (F/ν)K^D is C₂/(C₂s + √(1 + C₁s))",
)
def constants(stated: Expr) -> Evidence:
    c1, c2, function = stated
    in_parameters = sympy.Subs(physical(function.subs(C1, c1).subs(C2, c2)), s, -I * omega)
    return all_of(
        identical(physical(F / nu) * printed.K_JKD, in_parameters, "In the medium's parameters, (F/ν)K^D is P^D"),
        has_dimension(c1, second),
        has_dimension(c2, second),
        agrees(function, model().P(-1j), "At s = −i the library's P", {s: -I}),
    )


@claim(
    "jkd.parameters",
    printed.XI_P,
    ["xip"],
    "Not in the paper: any C₁, C₂ > 0 are X² − Y² and XY for some X > Y > 0, and then ξp = X²",
)
def parameters(pole: Expr) -> Evidence:
    first = sqrt(pole)
    second_one = C2 / first
    return all_of(
        positive(pole, "Take X = √ξp and Y = C₂/X; both are positive, since ξp is"),
        identical(first**2 - second_one**2, C1, "Then X² − Y² is C₁, and so X > Y"),
        identical(
            pole.subs({C1: (y + v) ** 2 - y**2, C2: (y + v) * y}), (y + v) ** 2, "For Y = y and X = y + v, ξp is"
        ),
    )


@claim(
    "jkd.R",
    printed.R_ON_ITS_BRANCH,
    ["equation 33", "IRF-JKD-Perm"],
    "R^D = C₂/(√(ξ(ξ − C₁)) − C₂), on the branch of the root that has its cut on [0, C₁] and is positive right of it. "
    "That is ξ√(1 − C₁/ξ), and left of 0 it is negative, where the principal root is positive",
)
def function_r(stated: Expr) -> Evidence:
    point = 3 * (model().c1 + model().c2)
    return all_of(
        identical(
            (-s * P_TRUE).subs(s, -1 / xi).subs(xi, C1 + v),
            stated.subs(xi, C1 + v),
            "At ξ = C₁ + v with v > 0, −sP^D is that function",
        ),
        identical(stated.subs(xi, C1 + v), printed.R_JKD.subs(xi, C1 + v), "There it has the principal root"),
        identical((-s * P_TRUE).subs(s, 1 / v), stated.subs(xi, -v), "At ξ = −v it is that function too"),
        agrees(stated, model().R(point), "The library's R", {xi: point}),
    )


def _polar(expression: Expr, point: Expr) -> Expr:
    """The numbers for a formula in the polar coordinates about 0 and C₁, with angles in [0, 2π)."""
    first, second = ball(point), ball(point - C1)
    angles = [(-offset).arg() + arb.pi() for offset in (first, second)]
    return ball(expression, {r1: abs(first), r2: abs(second), theta1: angles[0], theta2: angles[1]})


@claim(
    "jkd.branch.xi",
    printed.POLAR_ROOT,
    ["equation 34", "IRF-JKD-Perm"],
    "With angles in [0, 2π), q = √(r₁r₂)·e^{i(θ₁+θ₂)/2} is a root of ξ(ξ − C₁). Where the angles jump, it is positive "
    "and continuous right of C₁, and changes sign across (0, C₁); left of 0 it is negative",
)
def branch_in_xi(root: Expr) -> Evidence:
    def at(first: Expr, second: Expr) -> Expr:
        return sympy.Subs(root, (theta1, theta2), (first, second))

    points = [C1 * (Rational(1, 3) + I / 5), C1 * (Rational(1, 3) - I / 5), C1 * (-2 - I)]
    return all_of(
        identical(r1 * sympy.exp(I * theta1) * r2 * sympy.exp(I * theta2), root**2, "Its square is ξ(ξ − C₁)"),
        identical(at(0, 0), sqrt(r1 * r2), "Right of C₁, from above, it is the positive root"),
        identical(at(2 * pi, 2 * pi), sqrt(r1 * r2), "From below it is the same"),
        identical(at(0, pi), -at(2 * pi, pi), "Across (0, C₁) it changes sign"),
        identical(at(pi, pi), -sqrt(r1 * r2), "Left of 0 it is the negative root"),
        *(
            agrees(
                _polar(R_OF_THE_ROOT.subs(ROOT, root), z),
                model().R(z.subs(C1, Rational(model().c1))),
                "Off the axis, the library's R",
            )
            for z in points
        ),
    )


@erratum(
    "jkd.root-for-R",
    printed.POLAR_ROOT,
    ["equation 34", "IRF-JKD-Perm"],
    "The equation for the branch has R^D on its left: R^D = √(r₁r₂)·e^{i(θ₁+θ₂)/2}",
    corrected=C2 / (printed.POLAR_ROOT - C2),
    correction="Its right side is the square root q inside R^D = C₂/(q − C₂); shown here right of the cut",
    slip=True,
    effect="None: the sentence before it says that the square root is meant",
)
def root_for_r(stated: Expr) -> Evidence:
    return identical(
        (-s * P_TRUE).subs(s, -1 / (C1 + v)),
        stated.subs({r1: C1 + v, r2: v, theta1: 0, theta2: 0}),
        "At ξ = C₁ + v, R^D is the right side",
    )


@claim(
    "jkd.pole",
    printed.XI_P,
    ["xip", "branch"],
    "Off the cut, the denominator q − C₂ of R^D has one zero, a simple one, at ξp = (C₁ + √(C₁² + 4C₂²))/2 > C₁",
)
def pole(stated: Expr) -> Evidence:
    measure, derivation = as_derived(P_TRUE, "measure.sheets")
    (only,) = measure.poles
    return all_of(
        derivation,
        identical(-1 / only.pole, stated, "At ξ = −1/s, the pole that was derived is the stated ξp"),
        positive(stated - C1, "It lies right of the cut"),
        agrees(1 / stated, 1 / newton_pole(), "For 1/ξp, Newton's method on the denominator"),
    )


def newton_pole() -> acb:
    c1, c2 = ball(C1), ball(C2)
    point = c1 + c2
    for _ in range(12):
        point -= (point * (point - c1) - c2 * c2) / (2 * point - c1)
        point = point.mid()
    return point


@claim(
    "jkd.herglotz",
    printed.POSITIVE,
    ["IRF-JKD-Perm"],
    "−R^D = sP^D maps the upper half-plane of ξ to itself",
)
def herglotz(sign: Expr) -> Evidence:
    point = Rational(model().c1) * (Rational(1, 2) + I)
    return agrees(sign, int(sympy.sign(-model().R(point).imag)), "At ξ = C₁(½ + i) the sign of the library's Im(−R)")


_Y_TIMES_R = y * (-s * P_TRUE).subs(s, I / y)


@erratum(
    "jkd.growth.infinity",
    printed.GROWTH_AT_INFINITY,
    ["IRF-JKD-Perm"],
    "|y·R^D(iy)| → K₀ as y → ∞",
    corrected=C2,
    correction="The limit is C₂ = FK₀/ν",
    slip=True,
    effect="None: the argument needs only that the limit is finite",
)
def growth_at_infinity(stated: Expr) -> Evidence:
    far = 10**30 * Rational(model().c1 + model().c2)
    return identical(Limit(I * _Y_TIMES_R, y, oo), stated, "The limit of iy·R^D(iy) is this") & agrees(
        -I * stated / far, model().R(I * far), "Far up the axis the library's R"
    )


@claim(
    "jkd.growth.zero",
    printed.GROWTH_AT_ZERO,
    ["IRF-JKD-Perm"],
    "|y·R^D(iy)| is at most y and at most ξp; so it tends to 0 with y, and is bounded for all y > 0",
)
def growth_at_zero(stated: Expr) -> Evidence:
    return identical(Limit(y, y, 0), stated, "The first bound tends to this") & agrees(
        -1, model().R(0), "The library's R(0)"
    )
