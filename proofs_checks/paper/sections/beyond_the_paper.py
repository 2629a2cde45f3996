"""What the library's other models rest on. The paper only mentions tubes."""

from typing import Any

import sympy
from sympy import I, Rational, Symbol, besseli, sqrt, tanh

from precise_stieltjes import JKD, Medium, Pride, Slit, Tube
from precise_stieltjes.arithmetic.precision import private_context

from ...checks import agrees, identical, positive
from ...evidence import Evidence, all_of, by, remark
from ...formula_checks import is_stieltjes
from ...ledger import claim
from ...textbook import CALCULUS, INTEGRAL, RESIDUES
from .. import printed
from ..numerics import medium
from ..symbols import C1, C2, Expr, F, P, a, alpha, k, nu, s, u, x

_WHERE = ["section 3.1"]
_Z, _ROOT, _B, _ALPHA_0 = (
    Symbol("z", positive=True),
    Symbol("j", positive=True),
    Symbol("b", positive=True),
    Symbol("alpha_0", positive=True),
)
_TUBE, _SLIT = 1 - 2 * besseli(1, _Z) / (_Z * besseli(0, _Z)), 1 - tanh(_Z) / _Z
_IN_A_TUBE, _IN_A_SLIT = 1 - besseli(0, _Z * x) / besseli(0, _Z), 1 - sympy.cosh(_Z * x) / sympy.cosh(_Z)


def _is_the_mean_flow(
    stated: Expr, profile: Expr, dimension: int, antiderivative: Expr, duct: type[Tube] | type[Slit]
) -> Evidence:
    """s·P is the mean of s·u, where s·u − ν∇²u = 1 and u = 0 on the wall; x runs from the axis, 0, to the wall, 1."""
    laplacian = profile.diff(x, 2) + (dimension - 1) * profile.diff(x) / x
    frequency = 5 * medium().kinematic_viscosity
    return all_of(
        identical(
            sympy.expand_func(profile - laplacian / _Z**2),
            1,
            "This profile of s·u solves the Stokes equation, with z² = s·size²/ν",
        ),
        identical(sympy.Subs(profile, x, 1), 0, "It vanishes on the wall"),
        identical(
            sympy.expand_func(antiderivative.diff(x)),
            dimension * x ** (dimension - 1) * profile,
            "Its mean has this antiderivative",
        ),
        by(CALCULUS, "So the mean is the difference of its values on the wall and on the axis."),
        identical(sympy.Subs(antiderivative, x, 1) - antiderivative.subs(x, 0), stated, "That is the stated s·P"),
        agrees(
            (nu / F * stated / s).subs(_Z, sqrt(s / nu)),
            duct(medium(), 1).K(frequency),
            "The library's K",
            {s: -I * Rational(frequency)},
        ),
    )


@claim(
    "tube.flow",
    _TUBE,
    _WHERE,
    "Not in the paper: for z > 0, the Stokes flow 1 − I₀(zx)/I₀(z) in a tube has the mean s·P = 1 − 2I₁(z)/(zI₀(z))",
    rests_on=[CALCULUS],
    conclusion=lambda stated: identical(sympy.Integral(2 * x * _IN_A_TUBE, (x, 0, 1)), stated),
)
def tube(stated: Expr) -> Evidence:
    antiderivative = x**2 - 2 * x * besseli(1, _Z * x) / (_Z * besseli(0, _Z))
    return _is_the_mean_flow(stated, _IN_A_TUBE, 2, antiderivative, Tube)


@claim(
    "slit.flow",
    _SLIT,
    _WHERE,
    "Not in the paper: for z > 0, the Stokes flow 1 − cosh(zx)/cosh(z) in a slit has the mean s·P = 1 − tanh(z)/z",
    rests_on=[CALCULUS],
    conclusion=lambda stated: identical(sympy.Integral(_IN_A_SLIT, (x, 0, 1)), stated),
)
def slit(stated: Expr) -> Evidence:
    antiderivative = x - sympy.sinh(_Z * x) / (_Z * sympy.cosh(_Z))
    return _is_the_mean_flow(stated, _IN_A_SLIT, 1, antiderivative, Slit)


@claim(
    "ducts.residues",
    (4 / _ROOT**2, 2 / _ROOT**2),
    _WHERE,
    "Not in the paper: in units of size²/ν, P has the residue 4/j² at s = −j² for a tube, where j is a simple zero of "
    "J₀; and 2/j² for a slit, where j is a zero of cos",
    rests_on=[RESIDUES],
)
def residues(stated: Expr) -> Evidence:
    z = Symbol("z")

    def residue(top: Expr, bottom: Expr) -> Expr:
        """Of (1 − top/(z·bottom))/s at a zero of `bottom`, with s = z² and so ds = 2z dz."""
        return sympy.Subs(-2 * top / (z**2 * sympy.Derivative(bottom, z)), z, I * _ROOT)

    context = private_context(60)
    zero = sympy.Float(context.besseljzero(0, 2), 60)
    point = {_Z: I * (Rational(zero) + Rational(1, 10**20)), _ROOT: Rational(zero)}
    return all_of(
        by(RESIDUES, "With s = z², the residue at z = ij comes from the derivative of the denominator."),
        identical(residue(2 * besseli(1, z), besseli(0, z)), stated[0], "For the tube it is this"),
        identical(residue(sympy.sinh(z), sympy.cosh(z)), stated[1], "For the slit it is this"),
        agrees(
            stated[0], _TUBE * (_Z**2 + _ROOT**2) / _Z**2, "Beside the tube's second pole, (s − p)·P", point, digits=15
        ),
    )


@claim(
    "ducts.stieltjes",
    1 / (_B * (_B + 1)),
    _WHERE,
    "Not in the paper: the memory of a tube or a slit, a ratio ₀F₁(b + 1; x)/₀F₁(b; x) with x = sτ/4, "
    "is a Stieltjes function",
    expected="argued",
)
def ducts_are_stieltjes(coefficient: Expr) -> Evidence:
    def term(order: Expr, index: Expr) -> Expr:
        return sympy.gamma(order) / (sympy.gamma(order + index) * sympy.factorial(index))

    return all_of(
        identical(
            sympy.gammasimp((term(_B, k) - term(_B + 1, k)) / term(_B + 2, k - 1)),
            coefficient,
            "Term by term, F(b) − F(b + 1) = c·x·F(b + 2), where c is",
        ),
        positive(coefficient, "So the ratio is 1/(1 + c₁x/(1 + c₂x/…)), with every c positive"),
        remark(
            "Each convergent of such a fraction is a Stieltjes function. As the c tend to 0 they converge, "
            "so the limit is one too."
        ),
    )


@claim(
    "pride.stieltjes",
    1 - _B + _B * sqrt(1 + C1 * s / _B**2),
    _WHERE,
    "Not in the paper: Pride's 1 − b + b√(1 + C₁s/b²) gives a Stieltjes tortuosity for all b > 0, "
    "with D(0) = α₀ when b = C₁/(2C₂(α₀/α∞ − 1))",
    rests_on=["jkd.sigma"],
    conclusion=lambda correction: is_stieltjes(alpha * (1 + correction / (C2 * s))),
)
def pride(correction: Expr) -> Evidence:
    memory = alpha / C2 * (correction - 1) / s
    b_of_alpha_0 = C1 / (2 * C2 * (_ALPHA_0 / alpha - 1))
    static = 3 * medium().parameters()["alpha_inf"]
    return all_of(
        identical(
            _B * (printed.D_JKD - alpha).subs(C1, C1 / _B**2),
            memory,
            "Its memory is b times that of JKD with C₁/b² for C₁",
        ),
        by("jkd.sigma", "That is a Stieltjes function."),
        identical(
            alpha + (s * memory).diff(s).subs(s, 0).subs(_B, b_of_alpha_0), _ALPHA_0, "With that b, D is α₀ at s = 0"
        ),
        agrees(
            alpha + a / s + memory.subs(_B, b_of_alpha_0),
            Pride(medium(), static).T(7),
            "The library's T",
            {s: -7 * I, _ALPHA_0: static},
        ),
    )


_EXCESS = Symbol("g", positive=True)
#: A gas with ν/Pr = 2, γ = 3/2 and p₀ = 5.
_GAS: dict[str, Any] = {
    "phi": "0.5",
    "viscosity": 3,
    "fluid_density": 2,
    "prandtl": "0.75",
    "heat_ratio": "1.5",
    "pressure": 5,
}
_BETA = 1 + _EXCESS - _EXCESS * s * P


def _is_the_compressibility(beta: Expr, twin: Expr, model: JKD | Tube | Slit) -> Evidence:
    value = (beta / 15).subs({P: twin, _EXCESS: Rational(1, 2)})
    return agrees(value, model.compressibility(7), f"The library's φβ/(γp₀) for {type(model).__name__}", {s: -7 * I})


@claim(
    "compressibility.stieltjes",
    _BETA,
    _WHERE,
    "Not in the paper: with γ = 1 + g > 1 and P of JKD's form, β = γ − (γ − 1)sP is the Stieltjes function "
    "1 + g∫dG/(1 + su). So is the compressibility φβ/(γp₀) of Champoux and Allard, and of Lafarge",
    rests_on=["jkd.theorem", INTEGRAL],
    conclusion=lambda beta: is_stieltjes(beta.subs(P, printed.P_JKD)),
)
def compressibility(beta: Expr) -> Evidence:
    # With k₀′ = 1/4 and Λ′ = 2: C₂ = k₀′/(φν/Pr) = 1/4, and C₁ = 4C₂k₀′/(φΛ′²) = 1/8.
    gas = Medium(**_GAS, alpha_inf=3, k0=1, viscous_length=1, thermal_length=2, thermal_k0="0.25")
    return all_of(
        by("jkd.theorem", "For all positive C₁ and C₂, P is ∫u dG/(1 + su), where G has the mass 1."),
        by(INTEGRAL, "β is linear in P, so it is the integral over G of β with u/(1 + su) for P."),
        identical(beta.subs(P, u / (1 + s * u)), 1 + _EXCESS / (1 + s * u), "That integrand is"),
        identical(_EXCESS / (1 + s * u), (_EXCESS / u) / (s + 1 / u), "Its second term has a pole at −1/u"),
        positive(_EXCESS / u, "The residue there is positive"),
        _is_the_compressibility(beta, 1 / (s + 4 * sqrt(1 + s / 8)), JKD(gas)),
    )


@claim(
    "compressibility.ducts",
    _BETA,
    _WHERE,
    "Not in the paper: β = γ − (γ − 1)sP is a Stieltjes function for a tube and a slit too",
    rests_on=["ducts.stieltjes"],
    expected="argued",
)
def compressibility_of_ducts(beta: Expr) -> Evidence:
    memory = Symbol("m")
    return all_of(
        by("ducts.stieltjes", "1/P is s + a + s·m, with a Stieltjes memory m."),
        identical(
            beta.subs(P, 1 / (s + a + s * memory)),
            1 + _EXCESS / (1 + 1 / (a / s + memory)),
            "So β is",
        ),
        remark(
            "With h = a/s + m Stieltjes, so is h/(1 + h), since that map keeps the half-planes and the positive axis."
        ),
        _is_the_compressibility(beta, _TUBE.subs(_Z, sqrt(s / 2)) / s, Tube(Medium(**_GAS), 1)),
        _is_the_compressibility(beta, _SLIT.subs(_Z, sqrt(s / 2)) / s, Slit(Medium(**_GAS), 1)),
    )
