"""Numbers for the checks: the values that a ledger gives its symbols, and balls round expressions."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias

import sympy
from flint import acb, arb

from precise_stieltjes import InputError
from precise_stieltjes.arithmetic.exact import BITS_PER_DIGIT, Number, decimal_text
from precise_stieltjes.arithmetic.precision import to_ball, working_bits

from .checker import Expr
from .checker.decimals import as_typed, computed_floats, expression_of
from .checker.evaluation import BITS as BITS
from .checker.evaluation import Value, evaluate

#: Values of some symbols. Every statement is tried on each set; `ball` and a counter-example use the first.
Known: TypeAlias = Sequence[Mapping[Expr, Expr]]

#: Past this, the exact decimal of a number would take too long to form.
_HUGE = arb(2) ** 10_000
_IN_FORCE: ContextVar[Known | None] = ContextVar("known", default=None)
#: For a check that is made outside any claim.
USUAL: list[Mapping[Expr, Expr]] = []


@contextmanager
def knowing(values: Known) -> Iterator[None]:
    token = _IN_FORCE.set(values)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def known() -> Known:
    values = _IN_FORCE.get()
    return USUAL if values is None else values


def ball(expression: Expr, point: Mapping[Expr, Any] | None = None) -> acb:
    """A ball round an expression or a number. Known symbols take their values unless `point` has others."""
    return value_of(expression, point).ball


def value_of(expression: Expr, point: Mapping[Expr, Any] | None = None) -> Value:
    """The same ball, and whether it is rigorous; it is not if an estimate or a computed float went into it."""
    if isinstance(expression, float | complex):
        expression = expression_of(expression)
    if not isinstance(expression, sympy.Basic):
        return Value(_number(expression), True)
    values = {**next(iter(known()), {}), **(point or {})}
    if unknown := sorted(map(str, expression.free_symbols - set(values))):
        raise InputError(f"{', '.join(unknown)} has no value; give one in `point`.")
    balls = {symbol: _number(value) for symbol, value in values.items() if symbol in expression.free_symbols}
    value = evaluate(as_typed(expression), balls)
    return Value(value.ball, value.is_rigorous and not computed_floats(expression))


def _number(value: Number) -> acb:
    if isinstance(value, float | complex):
        value = expression_of(value)
    if isinstance(value, sympy.Basic):
        return evaluate(as_typed(value), {}).ball
    with working_bits(BITS):
        return acb(value) if isinstance(value, arb | acb) else to_ball(value)


def shown(value: acb, digits: int = 8) -> str:
    """With no more digits than the ball holds."""
    if not value.is_finite():
        return "not finite"

    def text(part: arb) -> str:
        if part.contains(0):
            return "0"
        held = max(1, min(digits, int(part.rel_accuracy_bits() / BITS_PER_DIGIT) - 1))
        return decimal_text(part, held) if 1 / _HUGE < abs(part) < _HUGE else part.str(held, radius=False)

    real, imag = text(value.real), text(value.imag)
    return real if imag == "0" else f"{imag}i" if real == "0" else f"{real} + {imag}i".replace("+ -", "− ")
