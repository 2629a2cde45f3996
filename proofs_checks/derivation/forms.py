"""Other ways to write a formula, since the rules see only its form. Each is a proposal, which `replay` checks."""

from collections.abc import Iterator

import sympy
from sympy import Add, Mul

from ..checker import Expr
from ..checker.allowed import in_order
from . import X
from .atoms import Atom, Tanh
from .identities import normal
from .numbers import Guide
from .rules import W
from .special_forms import calls_in, times_z, with_atoms

_MOST_TERMS = 60


def forms_of(formula: Expr, guide: Guide) -> Iterator[Expr]:
    """The cheapest first."""
    if calls_in(formula, sympy.Function):
        yield from _spread(formula)
        yield from with_atoms(formula, guide.is_negative)
        return
    yield from times_z(formula)
    yield from _spread(formula)
    yield (tidy := normal(formula))
    yield from _with_conjugates(tidy)
    yield (factored := sympy.factor(tidy))
    top, bottom = (_terms(part) for part in factored.as_numer_denom())
    if len(top) + len(bottom) <= _MOST_TERMS:
        yield from _divisions(top, bottom, guide)
        yield from (1 / form for form in _divisions(bottom, top, guide))
        yield from _partial_fractions(factored)


def _spread(formula: Expr) -> Iterator[Expr]:
    """With the other factors taken into one sum, above the line or below it."""
    for factor in Mul.make_args(formula) if formula.is_Mul else ():
        base, exponent = factor.as_base_exp()
        if base.is_Add and base.has(X) and exponent in (1, -1):
            rest = Mul(*(other for other in formula.args if other is not factor)) ** exponent
            yield Add(*(rest * term for term in base.args)) ** exponent


def _with_conjugates(formula: Expr) -> Iterator[Expr]:
    """a − b as (a² − b²)/(a + b), where that removes a root."""
    for difference in in_order(formula.atoms(Add)):
        negative = Add(*(-term for term in difference.args if term.could_extract_minus_sign()))
        positive = difference + negative
        if negative != 0 and any(power.exp == sympy.S.Half and power.has(X) for power in difference.atoms(sympy.Pow)):
            squares = sympy.factor(sympy.expand(positive**2 - negative**2))
            if sympy.count_ops(squares) <= sympy.count_ops(difference):
                yield formula.xreplace({difference: squares / (positive + negative)})


def _terms(polynomial: Expr) -> dict[Expr, Expr]:
    """The coefficient of each product of the parts that depend on s."""
    hidden = {part: sympy.Dummy() for part in polynomial.atoms(Atom)}
    shown, terms = {name: part for part, name in hidden.items()}, dict[Expr, Expr]()
    for term in Add.make_args(sympy.expand(polynomial.xreplace(hidden))):
        coefficient, monomial = term.xreplace(shown).as_independent(X, as_Add=False)
        terms[monomial] = terms.get(monomial, 0) + coefficient
    return terms


def _collected(terms: dict[Expr, Expr]) -> Expr:
    return sympy.factor_terms(Add(*(sympy.factor(c) * monomial for monomial, c in terms.items())))


def _divisions(top: dict[Expr, Expr], bottom: dict[Expr, Expr], guide: Guide) -> Iterator[Expr]:
    """One step of a continued fraction: in each part that repeats, from its highest power and from its lowest."""
    if len(top) == 1:
        return
    numerator, denominator = _collected(top), _collected(bottom)
    quotients = set()
    for base in in_order({base for monomial in [*top, *bottom] for base in monomial.as_powers_dict() if base.has(X)}):
        for way in (1, -1):
            quotient = sympy.factor(_leading(top, base, way, guide) / _leading(bottom, base, way, guide))
            if quotient not in quotients:
                quotients.add(quotient)
                rest, scale = sympy.together(numerator - quotient * denominator).as_numer_denom()
                if (remainder := _collected(_terms(rest))) != 0:
                    yield quotient + remainder / (scale * denominator)
    yield Add(*(sympy.factor(c * monomial / denominator) for monomial, c in top.items()))


def _leading(terms: dict[Expr, Expr], base: Expr, way: int, guide: Guide) -> Expr:
    heights = {monomial: way * guide.size(monomial.as_powers_dict().get(base, 0)) for monomial in terms}
    return Add(*(terms[monomial] * monomial for monomial in terms if heights[monomial] == max(heights.values())))


def _partial_fractions(formula: Expr) -> Iterator[Expr]:
    poles = [factor for factor in Mul.make_args(formula.as_numer_denom()[1]) if factor.has(X)]
    if len(poles) > 1 and formula.is_rational_function(X):
        yield sympy.apart(formula, X)


def compositions(formula: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each g and h for which the formula is g(h), where h is a part of it or a power of s."""
    formula, z = normal(formula), sympy.Dummy(positive=True)
    exponents = {power.exp for power in formula.atoms(sympy.Pow) if power.base == X and not power.exp.is_Rational}
    for exponent in in_order(
        each.as_coeff_Mul()[1] * k for each in exponents for k in (1, abs(each.as_coeff_Mul()[0]))
    ):
        outer = formula.xreplace({X: X ** (1 / exponent)})
        if all(power.exp.is_Rational for power in outer.atoms(sympy.Pow) if power.base == X):
            yield outer, X**exponent
    for inner in in_order(part for part in formula.atoms(Add) if part.has(X) and part != formula):
        outer = formula.xreplace({inner: z})
        if not outer.has(X) and outer.count(z) > 1:
            yield outer.xreplace({z: X}), inner


def in_one_root(formula: Expr) -> tuple[Expr, Expr] | None:
    """R and a linear radicand, if the normal formula is a rational function R of W, the root of that."""
    radicands = {power.base for power in formula.atoms(sympy.Pow) if power.has(X) and not power.exp.is_Integer}
    if len(radicands) != 1 or (slope := (radicand := radicands.pop()).diff(X)).has(X) or slope == 0:
        return None
    in_w = formula.xreplace({radicand: W**2}).xreplace({X: (W**2 - radicand.subs(X, 0)) / slope})
    return (sympy.factor(in_w), radicand) if in_w.is_rational_function(W) else None


def as_a_line(formula: Expr) -> Iterator[tuple[Expr, Expr, Expr]]:
    """K, w and Z for which it is K·(T + Z)/(1 + w²TZ), with T = tanh(w)/w: a line that ends in the load Z."""
    t = sympy.Dummy()
    for call in in_order(each for each in formula.atoms(Tanh) if each.args[2] == 0):
        w, parts = call.args[0], sympy.together(formula.xreplace({call: t})).as_numer_denom()
        (q, p), (u, r) = ((part.subs(t, 0), part.diff(t)) for part in parts)
        if not (p.has(t) or r.has(t) or 0 in (p, q, r, u)) and sympy.factor(r * p - w**2 * q * u) == 0:
            yield sympy.factor(p / u), w, sympy.factor(q / p)
