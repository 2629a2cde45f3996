"""Integrals of a rational function against a power or a root, from partial fractions and two classical transforms:

    ∫₀^∞ tᵖ/(t + x) dt = −π·xᵖ/sin(πp)                       for −1 < p < 0, and x off (−∞, 0]
    ∫ₐᵇ dt/((t + x)·√((t − a)(b − t))) = π/(√(a + x)·√(b + x))    for x off [−b, −a]

A repeated pole takes their derivatives in x. The numerical route checks each use.
"""

from collections.abc import Callable
from typing import NamedTuple

import sympy
from sympy import Dummy, oo, pi, sqrt

from . import Expr
from .algebra import is_regular, is_zero
from .signs import is_nonnegative, is_off_the_cut, is_positive, never_vanishes

_HIGHEST_DEGREE = 8


class _Fraction(NamedTuple):
    """weight/(t + x)^order."""

    weight: Expr
    x: Expr
    order: int


def by_a_transform(integrand: Expr, t: Expr, low: Expr, high: Expr) -> Expr:
    """None unless it has one of the two forms, converges, and has no pole on the path for any values of the symbols."""
    if low.is_finite and high == oo:
        v = Dummy("v", positive=True)
        shifted = integrand.subs(t, low + v).replace(sympy.Pow, lambda base, p: sympy.factor_terms(base.expand()) ** p)
        return _against_a_power(sympy.expand_power_base(shifted) if low != 0 else integrand.subs(t, v), v)
    return _between_two_roots(integrand, t, low, high) if low.is_finite and high.is_finite else None


def _against_a_power(integrand: Expr, t: Expr) -> Expr:
    factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(sympy.factor_terms(integrand))]
    exponent = sympy.Add(*(power for base, power in factors if base == t))
    rest = sympy.Mul(*(base**power for base, power in factors if base != t))
    for whole in range(-1, _HIGHEST_DEGREE):
        p = exponent - whole
        if not p.has(t) and is_positive(-p) and is_positive(p + 1):
            found = _partial_fractions(rest * t**whole, t)
            if found is None or found[0] != 0 or not all(is_off_the_cut(each.x) for each in found[1]):
                return None
            return _summed(found[1], lambda x, p=p: -pi * x**p / sympy.sin(pi * p))  # type: ignore[misc]
    return None


def _between_two_roots(integrand: Expr, t: Expr, low: Expr, high: Expr) -> Expr:
    if not is_positive(high - low):
        return None
    # With t = low + (high − low)·v²/(1 + v²) for v > 0, each root is rational, and v² is a rational function of t.
    v = Dummy("v", positive=True)
    place, root = low + (high - low) * v**2 / (1 + v**2), (high - low) * v / (1 + v**2)
    in_v = _without_roots(integrand.subs(t, place)) * root
    rational = sympy.factor(sympy.cancel(in_v).subs(v, sqrt((t - low) / (high - t))))
    found = _partial_fractions(rational, t)
    if found is None or not is_zero(rational.subs(t, place) - integrand.subs(t, place) * root):
        return None
    polynomial, fractions = found
    if not all(
        never_vanishes(high + each.x) and is_off_the_cut((low + each.x) / (high + each.x)) for each in fractions
    ):
        return None
    # About the middle, the moments are those of the cosine.
    centred = sympy.Poly(polynomial.subs(t, (low + high) / 2 + (high - low) / 2 * v), v)
    moments = sum(c * pi * sympy.binomial(k, k // 2) / 2**k for (k,), c in centred.terms() if k % 2 == 0)
    return moments + _summed(fractions, lambda x: pi / (sqrt(low + x) * sqrt(high + x)))


def _without_roots(expression: Expr) -> Expr:
    """Only a proposal, since its result is checked."""
    return expression.replace(
        lambda part: part.is_Pow and not part.exp.is_Integer,
        lambda part: sympy.powdenest(sympy.factor(part.base) ** part.exp, force=is_nonnegative(part.base)),
    )


def _summed(fractions: list[_Fraction], transform: Callable[[Expr], Expr]) -> Expr:
    x = Dummy("x")
    return sympy.Add(
        *(
            weight * (-1) ** (order - 1) / sympy.factorial(order - 1) * transform(x).diff(x, order - 1).subs(x, pole)
            for weight, pole, order in fractions
        )
    )


def _partial_fractions(function: Expr, t: Expr) -> tuple[Expr, list[_Fraction]] | None:
    """The polynomial part and the fractions, if they hold for all values of the symbols."""
    if not function.is_rational_function(t):
        return None
    top, bottom = (sympy.Poly(part, t) for part in sympy.cancel(function).as_numer_denom())
    roots = sympy.roots(bottom, cubics=False, quartics=False) if bottom.degree() <= _HIGHEST_DEGREE else {}
    if sum(roots.values()) != bottom.degree():
        return None
    fractions = []
    for root, count in roots.items():
        others = sympy.Mul(*((t - other) ** power for other, power in roots.items() if other != root))
        smooth = top.as_expr() / (bottom.LC() * others)
        weights = (smooth.diff(t, k).subs(t, root) / sympy.factorial(k) for k in range(count))
        fractions += [_Fraction(weight, -root, count - k) for k, weight in enumerate(weights)]
    polynomial = sympy.quo(top, bottom, auto=True).as_expr() if top.degree() >= bottom.degree() else sympy.S.Zero
    whole = polynomial + sum(weight / (t + x) ** order for weight, x, order in fractions)
    are_finite = is_regular(polynomial, {}) and all(is_regular(each.weight, {}) for each in fractions)
    return (polynomial, fractions) if are_finite and is_zero(whole - function) else None
