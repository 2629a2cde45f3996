"""The checks that claims are made of. What cannot be decided is never a pass."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import sympy
from flint import acb, arb

from precise_stieltjes.exact import decimal_text
from precise_stieltjes.precision import working_bits
from precise_stieltjes.symbolic import NoBallFormError

from .evidence import Evidence, Kind, all_of, step
from .numerics import BITS, ball, sample_points, shown
from .symbols import DIMENSIONS, Expr

_LONGEST_SHOWN = 70


def identical(derived: Expr, claimed: Expr, what: str = "The two sides") -> Evidence:
    """Proved if sympy reduces the difference to zero and balls agree at sample points; refuted if they differ."""
    derived, claimed = sympy.sympify(derived, strict=True), sympy.sympify(claimed, strict=True)
    is_short = sympy.count_ops(derived) + sympy.count_ops(claimed) < _LONGEST_SHOWN
    formula = sympy.Eq(derived, claimed, evaluate=False) if is_short and derived != claimed else claimed
    agreed = 0
    for point, left, right in _at_samples(derived, claimed):
        if not left.overlaps(right):
            text = f"{what}: {_place(point)}the derivation gives {shown(left)}, the statement {shown(right)}."
            return step("certified", text, False, sympy.Ne(derived, claimed, evaluate=False) if is_short else None)
        agreed += _is_tight(left) and _is_tight(right)
    proof = (
        step("proved", f"{what}:", formula=formula)
        if is_zero(derived - claimed)
        else step("proved", f"{what}: sympy cannot decide.", None, formula)
    )
    return proof & step("cross-check", f"Balls agree at {agreed} sample points.", True if agreed >= 2 else None)


def all_identical(derived: Sequence[Expr], claimed: Sequence[Expr], *what: str) -> Evidence:
    return all_of(*(identical(*triple) for triple in zip(derived, claimed, what, strict=True)))


def positive(expression: Expr, what: str = "It is positive") -> Evidence:
    """Proved from the assumptions on the symbols; refuted by a sample point where it is not positive."""
    expression = sympy.sympify(expression, strict=True)
    formula = sympy.Gt(expression, 0, evaluate=False)
    agreed = 0
    for point, value, _ in _at_samples(expression, sympy.S.Zero):
        if value.real <= 0 or value.imag != 0:
            return step("certified", f"{what}: not so; {_place(point)}the value is {shown(value)}.", False, formula)
        agreed += value.real > 0
    is_proved = any(form(expression).is_positive for form in (sympy.sympify, sympy.factor, sympy.expand))
    proof = step("proved", f"{what}:" if is_proved else f"{what}: sympy cannot decide.", is_proved or None, formula)
    return proof & step("cross-check", f"It is positive at {agreed} sample points.", True if agreed >= 2 else None)


def has_sign(expression: Expr, sign: Expr, what: str) -> Evidence:
    return (
        positive(sign * expression, what)
        if sign in (1, -1)
        else step("proved", f"{what}: {sign} is not a sign.", False)
    )


def has_dimension(expression: Expr, dimension: Expr) -> Evidence:
    rescaled = expression.subs({symbol: symbol * unit for symbol, unit in DIMENSIONS.items()}, simultaneous=True)
    if is_zero(rescaled - dimension * expression):
        return step("proved", f"Its dimension is {dimension}.")
    return identical(rescaled, dimension * expression, f"Its dimension is {dimension}")


def agrees(
    expected: Any,
    found: Any,
    what: str,
    point: Mapping[Expr, Any] | None = None,
    *,
    digits: int = 25,
    kind: Kind = "cross-check",
) -> Evidence:
    """Compare with a number from an independent route, on the medium in force."""
    left, right = ball(expected, point), ball(found, point)
    with working_bits(BITS):
        holds = abs(left - right) <= abs(right) * arb(10) ** -digits
    text = f"{what} gives {shown(right, min(digits, 12))}"
    return step(kind, f"{text}, the same to {digits} digits." if holds else f"{text}, not {shown(left, 12)}.", holds)


def matches(entries: Mapping[str, tuple[Any, Decimal]], what: str, tolerance: str | None = None) -> Evidence:
    """Whether printed numbers are the recomputed ones: to their last digit, or else to a relative tolerance."""
    misses, worst = [], arb(0)
    with working_bits(BITS):
        for name, (value, printed) in entries.items():
            true = ball(value).real
            gap = abs(true - ball(printed).real)
            allowed = abs(true) * arb(tolerance) if tolerance else arb(10) ** int(printed.as_tuple().exponent) / 2
            worst = max(worst, (gap / abs(true)).mid())
            if not gap <= allowed:
                misses.append(
                    f"{name} is {decimal_text(true, max(3, len(printed.as_tuple().digits)))}, "
                    f"not {decimal_text(printed, 12)}"
                )
    if misses:
        return step("reproduced", f"{what}: {'; '.join(misses[:4])}{'; …' * (len(misses) > 4)}.", False)
    how = f"to {decimal_text(worst, 2)} of their size" if tolerance else "to the last digit"
    listed = ", ".join(f"{name} = {decimal_text(ball(value).real, 8)}" for name, (value, _) in entries.items())
    return step("reproduced", f"{what}: {listed if len(entries) <= 4 else f'{len(entries)} numbers'}, as stated {how}.")


def satisfies(relation: Expr, values: Mapping[str, Any], what: str, kind: Kind = "checked") -> Evidence:
    """Whether each value, put for the relation's left side, makes it true."""
    limit = ball(relation.rhs).real
    sides = {name: ball(value).real for name, value in values.items()}
    holds = all(side < limit if relation.rel_op in ("<", "<=") else side > limit for side in sides.values())
    return step(
        kind,
        f"{what}: {'; '.join(f'{decimal_text(side, 3)} {name}'.strip() for name, side in sides.items())}.",
        holds,
        relation,
    )


def is_zero(expression: Expr) -> bool:
    """True only if it is shown to be zero."""
    tidy = with_simple_roots(expression.doit())
    if sympy.expand(sympy.numer(sympy.together(tidy))) == 0:
        return True
    return bool(sympy.simplify(tidy) == 0)


def with_simple_roots(expression: Expr) -> Expr:
    """With each radicand factored, so that squares come out from under their roots."""
    return expression.replace(
        lambda part: part.is_Pow and part.exp.is_Rational and not part.exp.is_Integer,
        lambda part: sympy.factor(sympy.expand(part.base)) ** part.exp,
    )


def _at_samples(left: Expr, right: Expr) -> Iterator[tuple[dict[Expr, Expr], acb, acb]]:
    for point in sample_points(left, right):
        try:
            values = ball(left, point), ball(right, point)
        except NoBallFormError:
            continue
        if all(value.is_finite() for value in values):
            yield point, *values


def _is_tight(value: acb) -> bool:
    return value.rel_accuracy_bits() > 100 or value.rad() < 1e-100


def _place(point: Mapping[Expr, Expr]) -> str:
    values = (f"{sympy.pretty(x, use_unicode=True).replace('_∞', '∞')} = {shown(ball(point[x]), 6)}" for x in point)
    return f"at {', '.join(values)} " if point else ""
