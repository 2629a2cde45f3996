"""Seeded points at which to try a statement. Each value obeys every assumption of its symbol."""

import random
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import TypeAlias

from sympy import I, Integer, Rational, pi, sqrt

from . import Expr

Point: TypeAlias = dict[Expr, Expr]

_GENERAL_POINTS = 6
_MOST_CORNERS = 40
_MOST_EDGES = 5
_POWERS = 4, -4, 8, -8, 12, -12
#: The general values lie on both sides of a constant up to this.
_LARGEST_USUAL, _MOST_CONSTANTS = 4, 4

# Sixteenths are exact in binary, so a ball knows on which side of a cut or a jump it lies.
_FRACTIONS = [Rational(k, 16) for k in (5, 7, 11, 13, 19, 23, 27, 35, 41, 47)]
_WHOLE = [Integer(k) for k in (3, 4, 5, 6, 7, 8, 9, 11, 12, 15)]
_ALGEBRAIC = [sqrt(2), sqrt(3) / 2, sqrt(5), sqrt(7) / 4]
_TRANSCENDENTAL = [pi, pi / 2, pi / 5, 2 * pi / 3]
#: Where statements break: zero, the units, and the least number of each other kind.
_EDGES = [*map(Integer, (0, 1, -1)), I, -I, *map(Integer, (2, -2, 3, 4, 9)), Rational(1, 2), Rational(-1, 2)]
#: Tiny and large values, and one past the principal branch of the logarithm.
_FAR = [
    5 * I,
    Rational(1, 128),
    Rational(-1, 128),
    Rational(161, 4),
    Rational(-161, 4),
    *map(Integer, (41, -41, 42, -42)),
]
#: For showing a counter-example.
_PLAIN = [*map(Integer, (1, 2, 3, -1, -2, 0, 10)), Rational(1, 2), I, -I, 1 + I, -1 + I, -1 - I]


def _families() -> Iterator[list[Expr]]:
    """Kinds of number, the most general first. Within one, neighbours differ in sign or quadrant."""
    reals = _FRACTIONS, _WHOLE, _ALGEBRAIC, _TRANSCENDENTAL
    quadrants = [(1, 1), (-1, 1), (1, -1), (-1, -1)]

    def complex_numbers(sizes: Sequence[Expr]) -> list[Expr]:
        pairs = zip(sizes, reversed(_FRACTIONS), strict=False)
        return [right * real + up * imag * I for real, imag in pairs for right, up in quadrants]

    yield complex_numbers(_FRACTIONS)
    yield complex_numbers(_TRANSCENDENTAL)
    for unit in (1, I):
        for sizes in reals:
            yield [sign * unit * size for size in sizes for sign in (1, -1)]
    yield _EDGES


@lru_cache(maxsize=50_000)
def obeys(value: Expr, symbol: Expr) -> bool:
    return all(getattr(value, f"is_{fact}") is holds for fact, holds in symbol.assumptions0.items())


@cache
def _general_values(symbol: Expr) -> list[Expr]:
    allowed = ([value for value in family if obeys(value, symbol)] for family in _families())
    values = next(filter(None, allowed), [])
    start = random.Random(symbol.name).randrange(len(values) or 1)
    return values[start:] + values[:start]


@cache
def _edge_values(symbol: Expr) -> list[Expr]:
    return [value for value in _EDGES if obeys(value, symbol)][:_MOST_EDGES]


@cache
def _special_values(symbol: Expr) -> list[Expr]:
    return _edge_values(symbol) + [value for value in _FAR if obeys(value, symbol)][:_MOST_EDGES]


def sample_points(expressions: Sequence[Expr], media: Sequence[Mapping[Expr, Expr]] = ()) -> list[Point]:
    """Points on the media, general ones, each symbol at its special values, and all at their edges together.

    There are none if some symbol can take no value that is known here, as when it does not commute.
    """
    symbols = set().union(*(expression.free_symbols for expression in expressions))
    ordered = sorted(symbols, key=lambda symbol: symbol.sort_key())
    if not all(symbol.is_Symbol and _general_values(symbol) for symbol in ordered):
        return []

    def general(index: int) -> Point:
        # A different stride for each symbol, so that their signs do not move in step.
        strides = {symbol: index + (index >> 1) * place for place, symbol in enumerate(ordered)}
        return {symbol: _general_values(symbol)[k % len(_general_values(symbol))] for symbol, k in strides.items()}

    points = [
        {symbol: medium.get(symbol, value) for symbol, value in general(index).items()}
        for index, medium in enumerate(media)
    ]
    points += map(general, range(_GENERAL_POINTS))
    points += [general(0) | {symbol: value} for symbol in ordered for value in _special_values(symbol)]
    points += [dict(zip(ordered, corner, strict=True)) for corner in _corners(ordered)]
    return list({tuple(point.values()): point for point in points}.values())


def far_points(expressions: Sequence[Expr], general: Point) -> list[Point]:
    """Each symbol, and then all together, at sizes from 1e-12 to 1e12 and on both sides of each constant."""
    constants = {abs(number) for expression in expressions for number in expression.atoms(Rational) if number}
    unusual = sorted((c for c in constants if max(c.p, c.q) > _LARGEST_USUAL), key=lambda c: -max(c.p, c.q))
    sizes = [Integer(10) ** power for power in _POWERS]
    for constant in unusual[:_MOST_CONSTANTS]:
        for centre in (constant, 1 / constant):
            whole = Integer(centre.p // centre.q)
            sizes += [
                centre * Rational(1023, 1024),
                centre * Rational(1025, 1024),
                *([whole, whole + 1] * bool(whole > 1)),
            ]
    points = [
        general | {symbol: unit * size}
        for symbol, size, unit in product(general, sizes, (1, -1, I))
        if obeys(unit * size, symbol)
    ]
    together = ({symbol: size if obeys(size, symbol) else value for symbol, value in general.items()} for size in sizes)
    return points + list(together) * (len(general) > 1)


def points_near(suspect: Point, general: Point) -> list[Point]:
    """A decision procedure knows no whole numbers, and of other kinds it knows only the range."""
    points = []
    for shift in (0, 1, 2, -1):
        values = {x: Integer(value.p // value.q + shift) if x.is_integer else value for x, value in suspect.items()}
        points.append(general | {x: value for x, value in values.items() if x in general and obeys(value, x)})
    return list({tuple(point.values()): point for point in points}.values())


def plain_values(symbol: Expr) -> list[Expr]:
    return [value for value in _PLAIN if obeys(value, symbol)]


def _corners(symbols: Sequence[Expr]) -> list[tuple[Expr, ...]]:
    choices = [_edge_values(symbol)[:3] or _general_values(symbol)[:1] for symbol in symbols]
    if 3 ** len(symbols) <= _MOST_CORNERS:
        return list(product(*choices))
    return [tuple(values[min(rank, len(values) - 1)] for values in choices) for rank in range(3)]
