"""The cross-check of a measure: f is rebuilt from it, by quadrature and summation that share no step with it."""

from collections.abc import Iterator
from itertools import islice

import sympy
from flint import acb, arb
from sympy import I, Rational, oo

from precise_stieltjes.arithmetic.exact import counted
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.symbolic import NAN

from ..checker import Expr
from ..checker.allowed import allowed_points, is_allowed
from ..checker.assumptions import Condition, assuming_also
from ..checker.evaluation import evaluate
from ..checker.samples import Point
from . import StuckError, X
from .numbers import Values
from .parts import Cut, Measure, Step

_DIGITS = 8
_AT = Rational(5, 8) + 3 * I / 4
_BITS, _MOST_POINTS, _MOST_CASES = 1100, 6, 8
#: The offset from an end is e^(sinh u), which reaches 2^±1000 or so.
_REACH, _DENSITIES = 7.25, (10, 20, 40)


def rebuilt(formula: Expr, measure: Measure) -> Step:
    """At one set of parameters, and at one on each side of every condition; else it raises StuckError."""
    count = 0
    for points in islice(_cases(formula, measure), _MOST_CASES):
        verdicts = (_is_rebuilt(formula, measure, point) for point in points)
        verdict = next((each for each in verdicts if each is not None), None)
        if points and not verdict:
            what = "did not converge" if verdict is None else "did not give the formula back"
            raise StuckError(f"the measure that was derived {what} when it was integrated")
        count += bool(points)
    if not count:
        raise StuckError("no values were found at which to check the measure")
    sets = f", for {counted(count, 'set')} of parameters" if formula.free_symbols - {X} else ""
    return Step("cross-check", f"Checked: these parts give f back to {_DIGITS} digits{sets}.")


def _cases(formula: Expr, measure: Measure) -> Iterator[list[Point]]:
    symbols = formula.free_symbols - {X}
    general = list(filter(is_allowed, allowed_points(symbols, _MOST_POINTS if symbols else 1)))
    yield general
    for condition in dict.fromkeys(pole.condition for pole in measure.poles):
        if isinstance(condition, sympy.Lt | sympy.Gt):
            for gap in (condition.gts - condition.lts, condition.lts - condition.gts):
                with assuming_also(Condition(gap, True)):
                    points = list(filter(is_allowed, allowed_points(symbols, _MOST_POINTS)))
                yield points


def _is_rebuilt(formula: Expr, measure: Measure, point: Point) -> bool | None:
    """None if a sum or an integral does not converge."""
    total = measure.constant
    for pole in (pole for pole in measure.poles if pole.condition.xreplace(point) is sympy.true):
        term = pole.residue / (_AT - pole.pole)
        total += term if pole.index is None else sympy.Sum(term, (pole.index, 1, oo))
    numeric = formula.xreplace(point)
    rest = sympy.Limit(X * (numeric - measure.constant.xreplace(point)), X, oo)
    mass, stated = evaluate(rest, {}).ball, measure.mass.xreplace(point)
    with working_bits(_BITS):
        value, found = evaluate(numeric, {X: evaluate(_AT, {}).ball}).ball, evaluate(total.xreplace(point), {}).ball
        found = sum((_integral(cut, measure.variable, point) for cut in measure.cuts), found)
        if not found.is_finite():
            return None
        has_the_mass = not mass.is_finite() or (stated != oo and _is_near(evaluate(stated, {}).ball, mass))
        return has_the_mass and _is_near(found, value)


def _is_near(found: acb, value: acb) -> bool:
    return bool(abs(found - value) <= abs(value) * 10.0**-_DIGITS + 1e-60)


def _integral(cut: Cut, t: Expr, point: Point) -> acb:
    """By the trapezoidal rule in u, which bears singular ends and slow tails."""
    with_long_ends = Values(point, t, [acb(0)], _BITS)
    low, high = with_long_ends.of(cut.low)[0], None if cut.high == oo else with_long_ends.of(cut.high)[0]
    for per_unit in _DENSITIES:
        steps = [arb(k) / per_unit for k in range(-int(_REACH * per_unit), int(_REACH * per_unit) + 1)]
        offsets = [acb(u.sinh().exp().mid()) for u in steps]
        places = [low + v if high is None else (low + high * v) / (1 + v) for v in offsets]
        slopes = [v if high is None else (high - low) * v / (1 + v) ** 2 for v in offsets]
        values = Values(point, t, places, _BITS).of(cut.density / (_AT + t))
        terms = [value * slope * u.cosh() / per_unit for value, slope, u in zip(values, slopes, steps, strict=True)]
        total, coarse = sum(terms, acb(0)), 2 * sum(terms[::2], acb(0))
        # Halving the step squares the error.
        if abs(total - coarse) < abs(total) * 1e-7 and abs(terms[0]) + abs(terms[-1]) < abs(total) * 1e-10:
            return total
    return NAN
