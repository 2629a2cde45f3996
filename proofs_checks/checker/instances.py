"""That an equation is an identity which is proved already, with values put for its symbols."""

from collections.abc import Mapping

import sympy

from . import Expr
from .signs import is_nonnegative, is_positive, is_real, never_vanishes


def is_an_instance(equation: Expr, identity: tuple[Expr, Expr], values: Mapping[Expr, Expr]) -> bool:
    free = identity[0].free_symbols | identity[1].free_symbols
    bound = {symbol for side in identity for symbol in side.atoms(sympy.Symbol)} - free
    if not values.keys() <= free or any(value.free_symbols & bound for value in values.values()):
        return False
    if any(side.has(sympy.Derivative) for side in identity) and values:  # a value for its variable changes its meaning
        return False
    left, right = (side.subs(values, simultaneous=True) if values else side for side in identity)
    return equation.args in ((left, right), (right, left)) and all(may_stand_for(*pair) for pair in values.items())


def may_stand_for(symbol: Expr, value: Expr) -> bool:
    facts = {
        "real": is_real(value),
        "integer": bool(value.is_integer),
        "positive": is_positive(value),
        "negative": is_positive(-value),
        "nonnegative": is_nonnegative(value),
        "nonpositive": is_nonnegative(-value),
        "nonzero": is_real(value) and never_vanishes(value),
    }
    shown = sympy.Dummy(**{fact: True for fact, holds in facts.items() if holds})
    return bool(symbol.assumptions0.items() <= shown.assumptions0.items())
