"""A variable must be able to take the values that it runs over, since sympy has simplified by its assumptions."""

from collections.abc import Iterator

import sympy
from sympy import oo

from precise_stieltjes import InputError

from . import Expr
from .signs import is_nonnegative, is_positive, is_real


def require_consistent_ranges(*expressions: Expr) -> None:
    for part in (part for expression in expressions for part in sympy.preorder_traversal(expression)):
        for variable, facts, where in _ranges_in(part):
            allowed = sympy.Dummy(**dict.fromkeys(facts, True)).assumptions0
            if variable.is_Symbol and not variable.assumptions0.items() <= allowed.items():
                kind = "".join(f", {fact}=True" for fact in facts[:1])
                raise InputError(
                    f"The assumptions on {variable} need not hold {where}, and sympy may have simplified by them. "
                    f"Use a symbol with fewer, such as Symbol({variable.name!r}{kind})."
                )


def _ranges_in(part: Expr) -> Iterator[tuple[Expr, list[str], str]]:
    """Each variable that it binds, what is known of its values, and those in words."""
    if isinstance(part, sympy.Integral | sympy.Sum | sympy.Product):
        for variable, *ends in (limits for limits in part.limits if len(limits) == 3):
            is_a_sum = not isinstance(part, sympy.Integral)
            # A sum may be empty, and one point of a path does not matter.
            lows = ends[:1] if is_a_sum else ends
            highs = ends[1:] if is_a_sum else ends
            facts = ["integer"] if is_a_sum else ["real"] * all(end in (oo, -oo) or is_real(end) for end in ends)
            yield variable, facts + _signs(lows, highs, is_open=not is_a_sum), f"from {ends[0]} to {ends[1]}"
    elif isinstance(part, sympy.Limit):
        _, variable, point, way = part.args
        if point in (oo, -oo):
            yield variable, ["integer", "positive" if point == oo else "negative"], f"toward {point}"
        else:
            is_above = is_positive(point) or (way.name == "+" and is_nonnegative(point))
            is_below = is_positive(-point) or (way.name == "-" and is_nonnegative(-point))
            signs = ["positive"] * is_above + ["negative"] * is_below
            yield variable, ["real"] * is_real(point) + signs, f"near {point}"
    elif isinstance(part, sympy.Subs):
        for variable, value in zip(part.variables, part.point, strict=True):
            # The edge of a range is reached by continuity, or the value is none.
            facts = ["integer"] * bool(value.is_integer) + ["real"] * is_real(value)
            yield variable, facts + _signs([value], [value], is_open=True)[:1], f"at {value}"
    elif isinstance(part, sympy.Derivative):
        yield from ((x, ["real"], "where it varies") for x, _ in part.variable_count if x.is_integer)


def _signs(lows: list[Expr], highs: list[Expr], *, is_open: bool) -> list[str]:
    """Of the values above all the lows, or else below all the highs."""
    for ends, strict, weak in ((lows, "positive", "nonnegative"), ([-x for x in highs], "negative", "nonpositive")):
        if ends and all(end == oo or is_nonnegative(end) for end in ends):
            return [strict if is_open or all(map(is_positive, ends)) else weak]
    return []
