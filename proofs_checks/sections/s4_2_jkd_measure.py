"""Section 4.2: the JKD permeability is a Stieltjes function of a probability measure."""

import sympy
from flint import acb, arb
from sympy import I, Rational, Symbol, oo, pi, sqrt

from .. import printed
from ..calculus import P_TRUE, POLES_OF_PSI, imaginary_part, in_w, over_the_cut, rationalised
from ..checks import agrees, all_identical, has_dimension, has_sign, identical, positive
from ..evidence import Evidence, all_of, remark
from ..ledger import claim, erratum
from ..numerics import ball, cut_quadrature, model
from ..symbols import C1, C2, Expr, F, nu, omega, physical, r1, r2, s, second, theta1, theta2, u, v, w, x, xi, y

#: R in terms of q = √(ξ(ξ − C₁)), whose branch the claims settle.
_Q = Symbol("q")
_R_OF_Q = printed.R_JKD.subs(sqrt(xi * (xi - C1)), _Q)
_ON_THE_CUT = C1 * v / (1 + v)


@claim(
    "jkd.constants",
    (*printed.CONSTANTS, printed.P_JKD),
    ["IRF-JKD-Perm", "PD-IRF", "table-para"],
    "With C₂ = FK₀/ν and C₁ = 4C₂FK₀/Λ², (F/ν)K^D is C₂/(C₂s + √(1 + C₁s))",
)
def constants(stated: Expr) -> Evidence:
    c1, c2, function = stated
    in_parameters = physical(function.subs(C1, c1).subs(C2, c2).subs(s, -I * omega))
    return all_of(
        identical(physical(F / nu) * printed.K_JKD, in_parameters, "(F/ν)K^D is P^D"),
        has_dimension(c1, second),
        has_dimension(c2, second),
        agrees(function, model().P(-1j), "At s = −i the library's P", {s: -I}),
    )


@claim("jkd.R", printed.R_JKD, ["IRF-JKD-Perm"], "R^D = C₂/(√(ξ(ξ − C₁)) − C₂)")
def function_r(stated: Expr) -> Evidence:
    point = 3 * (model().c1 + model().c2)
    return all_of(
        identical(
            (-s * P_TRUE).subs(s, -1 / xi).subs(xi, C1 + v),
            stated.subs(xi, C1 + v),
            "−sP^D at ξ = C₁ + v, right of the cut",
        ),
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
    ["IRF-JKD-Perm"],
    "The root √(r₁r₂)·e^{i(θ₁+θ₂)/2}, with angles in [0, 2π), has its cut on [0, C₁]",
)
def branch_in_xi(root: Expr) -> Evidence:
    def at(first: Expr, second: Expr) -> Expr:
        return root.subs({theta1: first, theta2: second})

    points = [C1 * (Rational(1, 3) + I / 5), C1 * (Rational(1, 3) - I / 5), C1 * (-2 - I)]
    return all_of(
        identical(r1 * sympy.exp(I * theta1) * r2 * sympy.exp(I * theta2), root**2, "Its square is ξ(ξ − C₁)"),
        identical(sqrt(r1 * r2), at(0, 0), "Right of C₁ it is the positive root"),
        identical(at(2 * pi, 2 * pi), at(0, 0), "It is continuous there, from below as from above"),
        identical(-at(2 * pi, pi), at(0, pi), "Across (0, C₁) it changes sign"),
        *(
            agrees(
                _polar(_R_OF_Q.subs(_Q, root), z),
                model().R(z.subs(C1, Rational(model().c1))),
                "Off the axis, the library's R",
            )
            for z in points
        ),
    )


@erratum(
    "jkd.root-for-R",
    printed.POLAR_ROOT,
    ["IRF-JKD-Perm"],
    "R^D = √(r₁r₂)·e^{i(θ₁+θ₂)/2}",
    corrected=C2 / (printed.POLAR_ROOT - C2),
    correction="That is the square root q inside R^D = C₂/(q − C₂)",
    slip=True,
)
def root_for_r(stated: Expr) -> Evidence:
    return identical(
        printed.R_JKD.subs(xi, C1 + v), stated.subs({r1: C1 + v, r2: v, theta1: 0, theta2: 0}), "R^D at ξ = C₁ + v"
    )


@claim(
    "jkd.pole",
    printed.XI_P,
    ["xip", "branch"],
    "Off the cut, R^D is analytic but for a simple pole at ξp = (C₁ + √(C₁² + 4C₂²))/2 > C₁",
)
def pole(stated: Expr) -> Evidence:
    left, right = sorted(sympy.solve(xi * (xi - C1) - C2**2, xi), key=lambda root: root.subs({C1: 1, C2: 1}))
    return all_of(
        identical(right, stated, "The denominator needs q = C₂, so ξ(ξ − C₁) = C₂², whose greater root is"),
        positive(rationalised(right - C1), "It lies right of the cut (with C₁ = X² − Y², C₂ = XY)"),
        positive(rationalised(-left), "The other root is negative, where q = −C₂: no pole on this branch"),
        positive(2 * right - C1, "The derivative of q² does not vanish, so the pole is simple"),
        agrees(1 / stated, 1 / _newton_pole(), "Newton's method on the denominator"),
    )


def _newton_pole() -> acb:
    c1, c2 = ball(C1), ball(C2)
    point = c1 + c2
    for _ in range(12):
        point -= (point * (point - c1) - c2 * c2) / (2 * point - c1)
        point = point.mid()
    return point


@claim("jkd.herglotz", printed.POSITIVE, ["IRF-JKD-Perm"], "−R^D maps the upper half-plane to itself")
def herglotz(sign: Expr) -> Evidence:
    reciprocal = in_w(1 / (s * P_TRUE))
    point = Rational(model().c1) * (Rational(1, 2) + I)
    return all_of(
        remark("Im ξ > 0 is Im s > 0, and so w = √(1 + C₁s) = x + iy with x, y > 0. There −1/R is", reciprocal),
        has_sign(
            sympy.factor(-imaginary_part(reciprocal) * sympy.expand_complex(abs((x + I * y) ** 2 - 1) ** 2)),
            sign,
            "Im(−R) has the sign of −Im(−1/R)·|w² − 1|²",
        ),
        agrees(sign, int(sympy.sign(-model().R(point).imag)), "At ξ = C₁(½ + i) the sign of the library's Im(−R)"),
    )


_Y_TIMES_R = y * (-s * P_TRUE).subs(s, I / y)


def _growth(direction: Expr) -> Expr:
    return abs(sympy.limit(_Y_TIMES_R, y, direction))


@erratum(
    "jkd.growth.infinity",
    printed.GROWTH_AT_INFINITY,
    ["IRF-JKD-Perm"],
    "|y·R^D(iy)| → K₀ as y → ∞",
    corrected=C2,
    correction="|y·R^D(iy)| → C₂ = FK₀/ν; it is still bounded, so the argument stands",
    slip=True,
)
def growth_at_infinity(stated: Expr) -> Evidence:
    far = 10**30 * Rational(model().c1 + model().c2)
    return identical(_growth(oo), stated, "The limit") & agrees(
        -I * stated / far, model().R(I * far), "Far up the axis the library's R"
    )


@claim(
    "jkd.growth.zero",
    printed.GROWTH_AT_ZERO,
    ["IRF-JKD-Perm"],
    "|y·R^D(iy)| → 0 as y → 0; being continuous, it is bounded for all y > 0",
)
def growth_at_zero(stated: Expr) -> Evidence:
    at_zero = _R_OF_Q.subs(_Q, 0)
    return identical(
        abs(y * at_zero).subs(y, 0), stated, "The root q tends to 0 and R^D to −1, so the limit is"
    ) & agrees(at_zero, model().R(0), "The library's R(0)")


@claim(
    "jkd.density",
    printed.PSI,
    ["psi"],
    "On the cut the measure has no atoms, and the density ψ = C₂√(u(C₁ − u))/(π(C₂² + u(C₁ − u)))",
)
def density(stated: Expr) -> Evidence:
    above = _R_OF_Q.subs(_Q, printed.POLAR_ROOT).subs({r1: _ON_THE_CUT, r2: C1 / (1 + v), theta1: 0, theta2: pi})
    point = model().c1 / 3
    just_above = model().R(Rational(point) * (1 + I / 10**40), 80)
    return all_of(
        remark("Just above u = C₁v/(1 + v) the angles are 0 and π, and R^D tends to", above),
        positive(
            sympy.expand_complex(abs(C2 / above) ** 2) - C2**2,
            "Its denominator exceeds C₂ in size, so R^D is bounded and the cut bears no atom",
        ),
        identical(
            -sympy.im(sympy.expand_complex(above)) / pi, stated.subs(u, _ON_THE_CUT), "Stieltjes inversion, −Im R/π"
        ),
        agrees(-pi * stated, just_above.imag, "Im R of the library, just above C₁/3,", {u: point}),
        agrees(stated, model().psi(point), "The library's ψ", {u: point}),
    )


@claim("jkd.residue", printed.RESIDUE, ["r"], "The residue of R^D at ξp is r = 2C₂√(ξp(ξp − C₁))/(2ξp − C₁)")
def residue(stated: Expr) -> Evidence:
    derived = C2 / sympy.diff(C2 / printed.R_JKD, xi).subs(xi, printed.XI_P)
    step_size = min(model().c2, model().c2 ** 2 / model().c1) / 10**30
    near = ball(printed.R_JKD, {xi: _newton_pole() + ball(step_size)}) * ball(step_size)
    return all_of(
        identical(derived, stated, "At a simple pole it is the numerator over the denominator's derivative"),
        identical(derived, 2 * C2**2 / sqrt(C1**2 + 4 * C2**2), "More simply"),
        agrees(stated, near, "(ξ − ξp)·R^D beside the pole"),
        agrees(stated, model().r(), "The library's r"),
    )


def _represents_p(density: Expr, atom: Expr) -> Evidence:
    """∫ density du/(1 + su) + atom/(1 + sξp) is P^D."""
    real_s = (w**2 - 1) / C1
    integral, evidence = over_the_cut(density / (1 + real_s * u), (*POLES_OF_PSI, 1 / w))
    point = {s: 2 / model().c1}
    numerical = cut_quadrature(density / (1 + s * u), u, point) + ball(atom / (1 + s * printed.XI_P), point)
    return all_of(
        remark("Take s = (w² − 1)/C₁ with w > 0. Both sides are analytic off the negative axis, so that is enough."),
        evidence,
        identical(
            integral + rationalised(atom / (1 + real_s * printed.XI_P)),
            rationalised(in_w(P_TRUE)),
            "With the atom at ξp, the integral is P^D",
        ),
        agrees(P_TRUE, numerical, "At s = 2/C₁, quadrature", point, digits=10),
    )


@claim(
    "jkd.representation",
    (printed.PSI, printed.RESIDUE),
    ["RD-IRF", "KD-IRF", "PD-IRF"],
    "R^D = ∫dλ/(ξ − u) and P^D = ∫dλ/(1 + su), with dλ = ψ du + r·δ at ξp",
)
def representation(stated: Expr) -> Evidence:
    return _represents_p(*stated) & identical(
        -s / (1 + s * u), 1 / (-1 / s - u), "Times −s, the integrand is that of R"
    )


@erratum(
    "jkd.argument",
    printed.ARGUMENT_OF_K,
    ["KD-IRF"],
    "The integral ∫dλ/(1 − iωu) is (F/ν)K^D(iω)",
    corrected=omega,
    correction="It is (F/ν)K^D(ω), as the displayed formula has it",
    slip=True,
)
def argument(stated: Expr) -> Evidence:
    return identical(
        physical(P_TRUE).subs(s, -I * omega),
        physical(F / nu) * printed.K_JKD.subs(omega, stated),
        "The integral, which is P^D(−iω)",
    )


@claim(
    "jkd.unit-mass", printed.MASSES, ["K-thm", "IRF-JKD-Perm"], "∫ψ/u du = C₁/√(C₁² + 4C₂²), and with r/ξp that makes 1"
)
def unit_mass(stated: Expr) -> Evidence:
    integral, evidence = over_the_cut(printed.PSI / u, POLES_OF_PSI)
    atom = rationalised(printed.RESIDUE / printed.XI_P)
    return all_of(
        evidence,
        all_identical(
            (integral, atom, integral + atom),
            list(map(rationalised, stated)),
            "The mass of the cut",
            "The mass of the pole",
            "Their sum",
        ),
        agrees(stated[0], cut_quadrature(printed.PSI / u, u), "Quadrature over the cut", digits=10),
    )


@claim(
    "jkd.theorem",
    (printed.G_DENSITY, printed.G_ATOM),
    ["K-thm", "conclusion"],
    "K^D = (ν/F)∫u dG/(1 − iωu) with the probability measure dG = (ψ/u) du + (r/ξp)·δ at ξp",
)
def theorem(stated: Expr) -> Evidence:
    density, atom = stated
    return all_of(
        positive(rationalised(density.subs(u, _ON_THE_CUT)), "The density is positive"),
        positive(rationalised(atom), "So is the atom; their total is 1 by jkd.unit-mass"),
        _represents_p(u * density, printed.XI_P * atom),
    )
