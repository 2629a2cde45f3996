"""The Taylor coefficients at 0, by arithmetic on series. They count once balls near 0 bear them out."""

from functools import reduce
from typing import NamedTuple

import sympy
from flint import acb
from sympy import I, S

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_model.formula_text import S as VARIABLE

from ..checker import Expr
from ..checker.algebra import cancels, is_regular
from ..checker.allowed import allowed_points, is_allowed
from ..checker.evaluation import evaluate
from ..checker.limits import QUOTIENTS
from ..checker.signs import is_positive, never_vanishes
from . import StuckError, X
from .identities import normal
from .numbers import Values
from .parts import tidy
from .replay import branch_arguments, on_the_axis, without_imaginary_roots
from .rules import limit_at

_SPARE_TERMS = 0, 2, 6, 14
NOT_ANALYTIC = "it is not analytic there, or was not shown to be for all parameters"


class _Series(NamedTuple):
    """x^start·(c₀ + c₁x + …), known as far as the list goes."""

    start: int
    coefficients: list[Expr]

    def at(self, order: int) -> Expr:
        return self.coefficients[order - self.start] if order >= self.start else S.Zero

    @property
    def end(self) -> int:
        return self.start + len(self.coefficients)


class _TooShortError(Exception):
    """Its first terms cancelled."""


class _Entire(sympy.Function):  # type: ignore[misc]
    """I_ν(w)/(w/2)^ν, as a function of ν and z = w²/4."""

    @classmethod
    def eval(cls, order: Expr, z: Expr) -> Expr:
        return 1 / sympy.gamma(order + 1) if z == 0 else None

    def fdiff(self, argindex: int = 2) -> Expr:
        return _Entire(self.args[0] + 1, self.args[1])


def taylor(formula: Expr, count: int) -> list[Expr]:
    """Of the formula without its pole at 0."""
    written = without_imaginary_roots(formula)
    if not all(_winds_at_most_once(argument) for argument, _ in branch_arguments(written)):
        raise StuckError(NOT_ANALYTIC)
    plain = normal(normal(on_the_axis(written)).replace(_is_bessel_at_zero, _by_entire))
    is_in_the_root = any(power.base == X and not power.exp.is_Integer for power in plain.atoms(sympy.Pow))
    x, stride = sympy.Dummy("x"), 1 + is_in_the_root
    plain = plain.xreplace({X: X**stride}).xreplace({X: x})
    if is_in_the_root and not cancels(plain - plain.xreplace({x: -x})):
        raise StuckError(NOT_ANALYTIC)
    for spare in _SPARE_TERMS:
        try:
            series = _series_of(plain, x, stride * (count + spare))
        except _TooShortError:
            continue
        if series.end >= stride * count:
            orders = range(min(series.start // stride, 0), count)
            found = {
                k: tidy(sympy.gammasimp(c) if (c := series.at(stride * k)).has(sympy.gamma) else c) for k in orders
            }
            _cross_check(formula, found)
            return [found[k] for k in range(count)]
    raise StuckError("too many of its first terms cancel")


def _winds_at_most_once(argument: Expr) -> bool:
    """Round 0. Else it crosses the cut there, as s² does, though √(s²) is s on the axis."""
    limits = (limit_at(argument / X**power, S.Zero) for power in (0, 1, S.Half, -1, -S.Half))
    return any(value is not None and never_vanishes(value) for value in limits)


def _is_bessel_at_zero(part: Expr) -> bool:
    return isinstance(part, sympy.besseli | sympy.besselj) and part.has(X) and part.argument.subs(X, 0) == 0


def _by_entire(call: Expr) -> Expr:
    order, w = call.args
    return (w / 2) ** order * _Entire(order, w**2 / (4 if isinstance(call, sympy.besseli) else -4))


def _reduced(coefficient: Expr) -> Expr:
    return sympy.cancel(coefficient) if sympy.S(coefficient).has(sympy.Add) else coefficient


def _trimmed(start: int, coefficients: list[Expr]) -> _Series:
    reduced = list(map(_reduced, coefficients))
    zeros = next((k for k, c in enumerate(reduced) if c != 0), len(reduced))
    return _Series(start + zeros, reduced[zeros:])


def _sum(f: _Series, g: _Series) -> _Series:
    start = min(f.start, g.start)
    return _trimmed(start, [f.at(k) + g.at(k) for k in range(start, min(f.end, g.end))])


def _product(f: _Series, g: _Series) -> _Series:
    a, b = f.coefficients, g.coefficients
    terms = [sympy.Add(*(a[j] * b[k - j] for j in range(k + 1))) for k in range(min(len(a), len(b)))]
    return _trimmed(f.start + g.start, terms)


def _power(f: _Series, p: Expr) -> _Series:
    """By the recurrence that f·(fᵖ)′ = p·f′·fᵖ gives."""
    if p.is_Integer and 0 < p <= _SPARE_TERMS[-1]:
        return reduce(_product, [f] * int(p))
    if not (a := f.coefficients):
        raise _TooShortError
    if not (never_vanishes(a[0]) if p.is_Integer else f.start == 0 and is_positive(a[0])):
        raise StuckError(NOT_ANALYTIC)
    b = [S.One]
    for k in range(1, len(a)):
        b.append(_reduced(sympy.Add(*((p * j - k + j) * a[j] * b[k - j] for j in range(1, k + 1))) / (k * a[0])))
    return _Series(int(f.start * p), [a[0] ** p * c for c in b])


def _applied(call: Expr, f: _Series) -> _Series:
    """A function of its last argument."""
    if f.end < 1:
        raise _TooShortError
    z, centre = sympy.Dummy(), f.at(0)
    function = call.func(*call.args[:-1], z)
    is_analytic = isinstance(call, _Entire) or (isinstance(call, sympy.expint) and is_positive(centre))
    if f.start < 0 or not (is_analytic or is_regular(function, {z: centre})):
        raise StuckError(NOT_ANALYTIC)
    small = _trimmed(1, [f.at(k) for k in range(1, f.end)])
    total, power = _constant(function.subs(z, centre), f.end), _constant(S.One, f.end)
    for k in range(1, -(-f.end // small.start)):
        function, power = function.diff(z) / k, _product(power, small)
        total = _sum(total, _Series(power.start, [function.subs(z, centre) * c for c in power.coefficients]))
    return total


def _constant(value: Expr, length: int) -> _Series:
    return _trimmed(0, [value, *[S.Zero] * (length - 1)])


def _series_of(formula: Expr, x: Expr, length: int) -> _Series:
    def of(part: Expr) -> _Series:
        if part == x or not part.has(x):
            return _Series(
                int(part == x), _constant(S.One if part == x else part, length).coefficients or [S.Zero] * length
            )
        if part.is_Add or part.is_Mul:
            return reduce(_sum if part.is_Add else _product, map(of, part.args))
        if part.is_Pow and part.exp.has(x):
            return _applied(sympy.exp(x), of(part.exp * sympy.log(part.base)))
        if part.is_Pow:
            return _power(of(part.base), part.exp)
        if type(part) in QUOTIENTS and (top := QUOTIENTS[type(part)][0]):
            return of(top(*part.args) / QUOTIENTS[type(part)][1](*part.args))
        if not part.is_Function or any(each.has(x) for each in part.args[:-1]):
            raise StuckError(NOT_ANALYTIC)
        return _applied(part, of(part.args[-1]))

    return of(formula)


def _cross_check(formula: Expr, coefficients: dict[int, Expr]) -> None:
    """On three sides of 0, so that a branch point shows too."""
    point = next(filter(is_allowed, allowed_points(formula.free_symbols - {VARIABLE}, 3)), None)
    if point is None:
        raise StuckError("no values were found at which to check it")
    last, bits = max(coefficients), 400 + 300 * len(coefficients)
    places = [evaluate(unit / 2**200, {}).ball for unit in (S.One, -1 + I / 64, -1 - I / 64)]
    values = Values(point, VARIABLE, places, bits)
    rests = values.of(formula - sympy.Add(*(c * VARIABLE**k for k, c in coefficients.items())))
    with working_bits(bits):
        allowed = 1e-25 * (1 + abs(values.of(coefficients[last])[0]))
        if not all(abs(rest / acb(s) ** last) < allowed for rest, s in zip(rests, places, strict=True)):
            raise StuckError(NOT_ANALYTIC)
