"""A counter-example: allowed parameters, and a point at which balls show what no Stieltjes function does."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import sympy
from flint import acb
from sympy import I, Rational

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_model.formula_text import S

from ..checker import Expr
from ..checker.allowed import MILD, WILD, allowed_points, in_order, is_allowed
from ..checker.assumptions import Condition, assuming_also
from ..checker.evaluation import evaluate, roots_of
from ..checker.samples import Point
from .numbers import Values

_BITS, _MOST_CONDITIONS, _HIGHEST_DEGREE = 320, 6, 40
#: Natural formulas may fail only very near the negative axis, or very far out.
_DIRECTIONS = 1, I, -1 + I, 1 + I, -1 + I / 8, -1 + I / 100, -1 + I / 10**6
_SIZES = 1, 2, 3, 5, 10, 30, 100, 10**3, 10**4, 10**6, 10**9, 10**14, 10**24, 10**40
_PLAIN = 1, 2, Rational(1, 2), 3, Rational(3, 2), Rational(3, 4), 10, Rational(1, 10)


class CounterExample(NamedTuple):
    #: Of the parameters, and of s.
    point: Point
    value: acb


class _Grid(NamedTuple):
    points: list[Expr]
    balls: list[acb]

    @classmethod
    def of(cls, points: Iterable[Expr]) -> "_Grid":
        listed = list(dict.fromkeys(map(sympy.expand, points)))
        return cls(listed, [evaluate(point, {}).ball for point in listed])


@cache
def _wide_grid() -> _Grid:
    return _Grid.of(Rational(size) ** way * unit for size in _SIZES for way in (1, -1) for unit in _DIRECTIONS)


@cache
def _fine_grid() -> _Grid:
    radii = (Rational(k, 20) * Rational(10) ** n for n in range(-4, 4) for k in (*range(20, 60), *range(60, 200, 4)))
    return _Grid.of(radius * (-1 + I / 300) for radius in radii)


def is_impossible(s: acb, value: acb) -> bool:
    """For a Stieltjes function, at an s that is positive or above the axis."""
    return value.is_finite() and (value.imag > 0 if s.imag > 0 else value.real < 0 or not value.imag.contains(0))


def counter_example(formula: Expr, suspects: Sequence[Condition], *, is_thorough: bool) -> CounterExample | None:
    """`suspects` are side conditions that a proof wanted; the parameters that break one are tried first."""
    symbols = formula.free_symbols - {S}
    points = list(allowed_points(symbols, 3))
    if is_thorough:
        for suspect in [each for each in suspects if each.gap.free_symbols <= symbols][:_MOST_CONDITIONS]:
            with assuming_also(Condition(-suspect.gap, True)):
                points += [*allowed_points(symbols, 2, MILD), *allowed_points(symbols, 2, WILD)]
        points += allowed_points(symbols, 24, WILD)
    points = list({tuple(map(point.get, in_order(symbols))): point for point in filter(is_allowed, points)}.values())
    trials = [(point, _wide_grid()) for point in points]
    if is_thorough:
        trials += [(point, _Grid.of(_beside_roots(formula, point))) for point in points[:12]]
        trials += [(point, _fine_grid()) for point in points[:6]]
    found = next(filter(None, (_on_a_grid(formula, *trial) for trial in trials)), None)
    return found and _plainer(formula, found)


def _on_a_grid(formula: Expr, parameters: Point, grid: _Grid) -> CounterExample | None:
    values = Values(parameters, S, grid.balls, _BITS).of(formula)
    failing = [(k, value) for k, value in enumerate(values) if is_impossible(grid.balls[k], value)]
    # A value that is not real on the positive axis is the least telling kind.
    failing.sort(key=lambda pair: grid.balls[pair[0]].imag.is_zero() and not pair[1].imag.contains(0))
    return next(filter(None, (_confirmed(formula, parameters | {S: grid.points[k]}) for k, _ in failing[:3])), None)


def _confirmed(formula: Expr, point: Point) -> CounterExample | None:
    balls = {symbol: evaluate(value, {}).ball for symbol, value in point.items()}
    value, is_rigorous = evaluate(formula, balls)
    is_valid = is_rigorous and is_allowed({symbol: point[symbol] for symbol in point if symbol != S})
    return CounterExample(point, value) if is_valid and is_impossible(balls[S], value) else None


def _plainer(formula: Expr, found: CounterExample) -> CounterExample:
    """With simple parameters, one at a time, where it still refutes."""
    for symbol in in_order(found.point.keys() - {S}) * 2:
        value = found.point[symbol]
        near = [value.limit_denominator(most) for most in (10, 1000)] if value.is_Rational else []
        trials = (_confirmed(formula, found.point | {symbol: sympy.S(plain)}) for plain in (*_PLAIN, *near))
        found = next(filter(None, trials), found)
    return found


def _beside_roots(formula: Expr, parameters: Point) -> Iterator[Expr]:
    """A pole with a small residue of the wrong sign shows only close by."""
    numeric = formula.xreplace(parameters)
    divisors = (power.base for power in numeric.atoms(sympy.Pow) if power.exp.is_negative and power.has(S))
    for divisor in in_order(each for each in divisors if each.is_rational_function(S)):
        polynomial = sympy.Poly(sympy.numer(sympy.together(divisor)), S)
        if polynomial.degree() <= _HIGHEST_DEGREE and all(c.is_Rational for c in polynomial.coeffs()):
            with working_bits(_BITS):
                points = [point for root in roots_of(polynomial) for point in _round(root)]
            yield from points


def _round(root: acb) -> Iterator[Expr]:
    for digits in (3, 12, 40):
        real, imag = (Rational(part.mid().str(digits + 3, radius=False)) for part in (root.real, abs(root.imag)))
        step = (abs(real) + imag) / 10**digits
        yield from (real + I * imag + step * unit for unit in (I, 1 + I, -1 + I, -1 + I / 9) if step)
        yield from [real + I * (imag - step)] * bool(imag > step)
