"""The values that the assumptions allow: reading the assumptions, and finding points that obey them."""

import random
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import sympy
from sympy import Rational

from precise_stieltjes import InputError
from precise_stieltjes.from_model.formula_text import comparisons_in

from . import Expr
from .assumptions import Condition, assuming_only, bearing_on, in_force
from .decimals import as_typed
from .evaluation import evaluate
from .samples import Point, obeys
from .signs import IS_POSITIVE, decide, holds, is_real

#: A step of the walk multiplies one symbol by one of these, or by its reciprocal.
MILD = Rational(9, 8), Rational(21, 16), Rational(13, 8), Rational(35, 16)
WILD = Rational(65, 64), Rational(5, 4), Rational(2), Rational(7), Rational(40), Rational(1000)
_MOST_HALVINGS, _MOST_TRIES = 7, 200


def conditions_of(assuming: Any, symbols: Iterable[Expr], *, may_name_others: bool = False) -> tuple[Condition, ...]:
    """From text or sympy's relations, one or several, whose names are those of these symbols.

    With `may_name_others`, one of sympy's relations may bring symbols of its own.
    """
    by_name = {symbol.name: symbol for symbol in in_order(symbols)}
    is_one = isinstance(assuming, str | bool | sympy.Basic) or not isinstance(assuming, Iterable)
    conditions = []
    for entry, relation in ((x, each) for x in ([assuming] if is_one else assuming) for each in _relations(x)):
        if may_name_others and not isinstance(entry, str):
            by_name = {symbol.name: symbol for symbol in relation.free_symbols} | by_name
        for name in sorted({symbol.name for symbol in relation.free_symbols} - by_name.keys()):
            known = f"use only {', '.join(sorted(by_name))}" if by_name else "leave it out"
            raise InputError(f"The assumption {relation} names {name}, which is no parameter here; {known}.")
        gap, is_strict = Condition.of(relation)
        gap = as_typed(gap).xreplace({symbol: by_name[symbol.name] for symbol in gap.free_symbols})
        if not is_real(gap):
            raise InputError(f"The sides of {relation} may not be real; declare their symbols real, or rewrite it.")
        conditions.append(Condition(gap, is_strict))
    return require_possible(conditions)


def _relations(entry: Any) -> list[Expr]:
    if isinstance(entry, str):
        return comparisons_in(entry)
    if entry is None or entry is True or entry is sympy.true:
        return []
    if entry is False or entry is sympy.false:
        return [sympy.Lt(0, 0, evaluate=False)]
    if isinstance(entry, sympy.And):
        return [each for part in entry.args for each in _relations(part)]
    if not isinstance(entry, sympy.Lt | sympy.Le | sympy.Gt | sympy.Ge):
        raise InputError(f"The assumption {entry!r} is no comparison; write one with <, <=, > or >=.")
    return [entry]


def require_possible(conditions: Sequence[Condition]) -> tuple[Condition, ...]:
    """Without those that say nothing. Anything follows from a contradiction, so some values must obey them all."""
    with assuming_only(()):
        needed = tuple(each for each in dict.fromkeys(conditions) if not holds(each))
    if needed and _start(needed) is None:
        shown = ", ".join(str(each.relation) for each in needed)
        raise InputError(
            f"No values were found that obey {shown}, so the assumptions seem to contradict each other, "
            "or the sign of a symbol; correct them."
        )
    return needed


def is_impossible(conditions: Sequence[Condition]) -> bool:
    """Whether it is shown that no values obey them all."""
    for place, each in enumerate(conditions):
        with assuming_only([*conditions[:place], *conditions[place + 1 :]]):
            if holds(each.negated):
                return True
    return False


def is_met(condition: Condition, point: Point) -> bool:
    """Exactly or in balls; False if neither can tell."""
    is_rational = condition.gap.is_rational_function() and all(value.is_Rational for value in point.values())
    if is_rational and (gap := condition.gap.xreplace(point)).is_Rational:
        return bool(gap > 0 if condition.is_strict else gap >= 0)
    if not condition.gap.free_symbols <= point.keys():
        return False
    ball = evaluate(condition.gap, {symbol: evaluate(value, {}).ball for symbol, value in point.items()}).ball
    return ball.imag.is_zero() and (ball.real > 0 if condition.is_strict else ball.real >= 0)


def is_allowed(point: Point, conditions: Sequence[Condition] | None = None) -> bool:
    chosen = bearing_on(set(point)) if conditions is None else conditions
    return all(is_met(each, point) for each in chosen) and all(obeys(value, x) for x, value in point.items())


def in_order(formulas: Iterable[Expr]) -> list[Expr]:
    """A set's own order changes from run to run."""
    return sorted(formulas, key=sympy.default_sort_key)


@lru_cache(maxsize=256)
def _start(conditions: tuple[Condition, ...]) -> Point | None:
    """From z3, inside the range if it has an inside; else by trial."""
    symbols = in_order(set().union(*(each.gap.free_symbols for each in conditions)))
    ones = dict.fromkeys(symbols, sympy.S.One)
    for form in (Condition(gap, True) for gap, _ in conditions), conditions:
        with assuming_only(list(form)):
            suspect = decide(-sympy.Add(*(x**2 for x in symbols)), IS_POSITIVE).suspect
        if suspect is not None and is_allowed(point := ones | suspect, conditions):
            return point
    draw = random.Random(0)
    trials = ({x: draw.choice(WILD) ** draw.choice((1, -1)) for x in symbols} for _ in range(_MOST_TRIES))
    return next((point for point in trials if is_allowed(point, conditions)), None)


def allowed_points(symbols: Iterable[Expr], count: int, factors: Sequence[Expr] = MILD) -> Iterator[Point]:
    """Seeded rational points for these real symbols and those assumed; none if the assumptions allow none.

    Each is a few steps from one start. A step that would leave the range is halved, so points gather at its edges.
    """
    conditions, draw = in_force(), random.Random(count)
    start = _start(conditions) if conditions else {}
    if start is None:
        return
    start = dict.fromkeys(in_order(symbols), sympy.S.One) | start
    for _ in range(count):
        point = dict(start)
        for symbol in draw.sample(list(point), len(point)) + list(_start(conditions) or ()):
            step = (point[symbol] or 1) * (draw.choice(factors) ** draw.choice((1, -1)) - 1)
            trials = (point | {symbol: point[symbol] + step / 2**k} for k in range(_MOST_HALVINGS))
            own = [each for each in conditions if each.gap.has(symbol)]
            point = next((trial for trial in trials if is_allowed(trial, own)), point)
        yield point
