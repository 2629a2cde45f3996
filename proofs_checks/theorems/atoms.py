"""The special functions that `derive` knows to be Stieltjes functions of z, each with its measure."""

import sympy
from sympy import Derivative, Integral, Rational, Sum, Symbol, erfi, exp, gamma, oo, pi, sqrt

from ..checks import agrees, identical, positive
from ..derivation import atoms
from ..evidence import Evidence, all_of, by
from ..ledger import claim
from ..paper.symbols import Expr, k, t, w, x, y
from ..textbook import CALCULUS, IDENTITY, SPECIAL_FUNCTIONS
from ..values import ball

_ORDER, _HALF = Symbol("n", positive=True), Rational(1, 2)


def _at_two(atom: type[atoms.Atom], transform: Expr, order: Expr = 0) -> Evidence:
    value = atom.of(sympy.root(2, atom.power), order)
    return agrees(value, transform.subs({x: 2, _ORDER: order}), "At z = 2 the transform of that measure", digits=10)


def _from_a_product(term: Expr, square: Expr) -> Evidence:
    return identical(Derivative(sympy.log(1 + w**2 / square), w) / w, term.subs(x, w**2), "A factor gives the term")


@claim(
    "atom.tanh",
    2 / (x + ((k - _HALF) * pi) ** 2),
    [],
    "With w = √z, tanh(w)/w is Σ 2/(z + (k − ½)²π²)",
    rests_on=[SPECIAL_FUNCTIONS],
)
def tanh(term: Expr) -> Evidence:
    return all_of(
        by(SPECIAL_FUNCTIONS, "cosh w is Π(1 + w²/((k − ½)²π²)), and may be differentiated factor by factor (4.36.2)."),
        identical(Derivative(sympy.log(sympy.cosh(w)), w) / w, atoms.Tanh.of(w, 0), "The atom is (log cosh w)′/w"),
        _from_a_product(term, ((k - _HALF) * pi) ** 2),
        _at_two(atoms.Tanh, Sum(term, (k, 1, oo))),
    )


@claim(
    "atom.bessel-i",
    2 / (x + y**2),
    [],
    "With w = √z and n > −1, Iₙ₊₁(w)/(w·Iₙ(w)) is Σ 2/(z + y²), over the positive zeros y of Jₙ",
    rests_on=[SPECIAL_FUNCTIONS],
)
def bessel_i(term: Expr) -> Evidence:
    return all_of(
        by(SPECIAL_FUNCTIONS, "Those are all its zeros, and w⁻ⁿIₙ(w) is a constant times Π(1 + w²/y²) (10.21.15)."),
        by(SPECIAL_FUNCTIONS, "The derivative of w⁻ⁿIₙ is w⁻ⁿIₙ₊₁ (10.29.4); so the atom is (log w⁻ⁿIₙ)′/w."),
        _from_a_product(term, y**2),
        _at_two(atoms.BesselI, Sum(term.subs(y, k * pi), (k, 1, oo)), _HALF),
    )


_MODULUS = Symbol("M", positive=True)


@claim(
    "atom.bessel-k",
    2 / (pi**2 * t * _MODULUS**2),
    [],
    "With w = √z and n ≥ −1, Kₙ(w)/(w·Kₙ₊₁(w)) has the density 2/(π²t·M²), where M² is J² + Y² of order n + 1 at √t",
    rests_on=[SPECIAL_FUNCTIONS],
)
def bessel_k(density: Expr) -> Evidence:
    order_three_halves = density.subs(_MODULUS, sqrt(2 * (1 + 1 / t) / (pi * sqrt(t))))
    return all_of(
        by(SPECIAL_FUNCTIONS, "That is the formula of Grosswald and Ismail."),
        positive(density, "The density is positive"),
        _at_two(atoms.BesselK, Integral(order_three_halves / (x + t), (t, 0, oo)), _HALF),
    )


def _by_an_antiderivative(integrand: Expr, primitive: Expr, low: Expr, high: Expr, value: Expr) -> Evidence:
    ends = sympy.Limit(primitive, t, high) - sympy.Limit(primitive, t, low)
    return all_of(
        identical(Derivative(primitive, t), integrand, "The transform's integrand has this antiderivative"),
        by(CALCULUS, "So the transform is the difference of its limits."),
        identical(ends, value, "That is the atom"),
    )


@claim("atom.log", 1 / t, [], "log(1 + z)/z has the density 1/t for t > 1", rests_on=[CALCULUS])
def log(density: Expr) -> Evidence:
    return _by_an_antiderivative(density / (x + t), -sympy.log(1 + x / t) / x, 1, oo, atoms.Log.of(x, 0))


@claim(
    "atom.log-mean",
    1 / (1 + t),
    [],
    "log(z)/(z − 1) has the density 1/(1 + t) for t > 0",
    rests_on=[CALCULUS, IDENTITY],
)
def log_mean(density: Expr) -> Evidence:
    z = 1 + y
    steps = _by_an_antiderivative(density / (z + t), -sympy.log((z + t) / (1 + t)) / y, 0, oo, atoms.LogMean.of(z, 0))
    return steps & by(IDENTITY, "That was for z = 1 + y, and so holds off the cut.")


@claim(
    "atom.atan", 1 / (2 * sqrt(t)), [], "With w = √z, atan(w)/w has the density 1/(2√t) for t > 1", rests_on=[CALCULUS]
)
def atan(density: Expr) -> Evidence:
    return _by_an_antiderivative(density / (w**2 + t), -sympy.atan(w / sqrt(t)) / w, 1, oo, atoms.Atan.of(w, 0))


@claim(
    "atom.expint",
    t ** (_ORDER - 1) * exp(-t) / gamma(_ORDER),
    [],
    "For n > 0, eᶻEₙ(z) has the density tⁿ⁻¹e⁻ᵗ/Γ(n)",
    rests_on=[SPECIAL_FUNCTIONS],
)
def expint(density: Expr) -> Evidence:
    return all_of(
        by(SPECIAL_FUNCTIONS, "That is 8.6.4, with 8.19.1."),
        positive(density, "The density is positive"),
        _at_two(atoms.Expint, Integral(density / (x + t), (t, 0, oo)), Rational(5, 2)),
    )


@claim(
    "atom.erfc",
    exp(-t) / (pi * sqrt(t)),
    [],
    "With w = √z, eᶻ·erfc(w)/w has the density e⁻ᵗ/(π√t)",
    rests_on=[SPECIAL_FUNCTIONS],
)
def erfc(density: Expr) -> Evidence:
    return all_of(
        by(SPECIAL_FUNCTIONS, "eᶻ·erfc(w)/w is (2/π)∫e^{−y²}dy/(y² + z) (7.7.1)."),
        identical(
            density.subs(t, y**2) * Derivative(y**2, y), 2 * exp(-(y**2)) / pi, "With t = y² that is the density"
        ),
        _at_two(atoms.Erfc, Integral(2 * y * density.subs(t, y**2) / (x + y**2), (y, 0, oo))),
    )


@claim(
    "atom.scaled-erfc",
    exp(-t) * erfi(sqrt(t)) / pi,
    [],
    "With w = √z, eᶻ·erfc(w) has the density e⁻ᵗ·erfi(√t)/π",
    rests_on=[SPECIAL_FUNCTIONS],
)
def scaled_erfc(density: Expr) -> Evidence:
    above = exp(-(y**2)) * (1 - sympy.erf(sympy.I * y).rewrite(erfi))
    return all_of(
        by(
            SPECIAL_FUNCTIONS, "It is bounded for Re w ≥ 0 and tends to 0 (7.12.1), so it is the transform of its jump."
        ),
        identical(above, exp(-(y**2)) - sympy.I * pi * density.subs(t, y**2), "At w = iy it has this jump"),
        identical(Derivative(erfi(y), y), 2 * exp(y**2) / sqrt(pi), "That is positive, since erfi rises from 0"),
        agrees(
            -pi * density.subs(t, 4), ball(atoms.ScaledErfc.of(2 * sympy.I, 0)).imag, "At w = 2i its imaginary part"
        ),
    )
