"""Signs, by plain rules and then by a decision procedure. False means "not shown", never "shown to be false"."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from precise_stieltjes.arithmetic.effort import signals_held, wait_for

from . import Expr
from .assumptions import Condition, bearing_on
from .plain_signs import ANY, NOT_NEGATIVE, POSITIVE, plain_signs, within

#: z3's own count of its work. No load on the machine changes that, though another version of z3 may count otherwise.
_EFFORT = 400_000
_LARGEST = 300


class Question(NamedTuple):
    """Is the value always of some kind?"""

    signs: frozenset[int]
    #: Whether a value off the real axis is of that kind.
    may_be_complex: bool = False


IS_POSITIVE, IS_NOT_NEGATIVE, IS_REAL = Question(POSITIVE), Question(NOT_NEGATIVE), Question(ANY)
IS_ZERO, IS_NOT_ZERO, IS_OFF_THE_CUT = Question(frozenset({0})), Question(ANY - {0}, True), Question(POSITIVE, True)


class Answer(NamedTuple):
    is_shown: bool
    #: A point at which it may fail. Only numbers can tell.
    suspect: dict[Expr, Expr] | None = None


def is_positive(expression: Expr) -> bool:
    return decide(expression, IS_POSITIVE).is_shown


def is_nonnegative(expression: Expr) -> bool:
    return decide(expression, IS_NOT_NEGATIVE).is_shown


def is_real(expression: Expr) -> bool:
    return decide(expression, IS_REAL).is_shown


def never_vanishes(expression: Expr) -> bool:
    return decide(expression, IS_NOT_ZERO).is_shown


def is_off_the_cut(expression: Expr) -> bool:
    """Off (−∞, 0]."""
    return decide(expression, IS_OFF_THE_CUT).is_shown


def holds(condition: Condition) -> bool:
    return (is_positive if condition.is_strict else is_nonnegative)(condition.gap)


def decide(expression: Expr, question: Question) -> Answer:
    """For all values of the symbols that the assumptions allow, and at which the expression is defined."""
    return _decided(expression, question, bearing_on(expression.free_symbols))


@lru_cache(maxsize=16_384)
def _decided(expression: Expr, question: Question, given: tuple[Condition, ...]) -> Answer:
    if expression.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.Float) or not expression.is_commutative:
        return Answer(False)
    forms: tuple[Callable[[Expr], Expr], ...] = (lambda plain: plain, sympy.factor, sympy.expand)
    if question != IS_ZERO and any(within(plain_signs(form(expression)), question.signs) for form in forms):
        return Answer(True)
    if sympy.count_ops(expression) > _LARGEST:
        return Answer(False)
    with signals_held() as deliver_signals:
        return _by_z3(expression, question, given, deliver_signals)


def _by_z3(
    expression: Expr, question: Question, given: tuple[Condition, ...], deliver_signals: Callable[[], None]
) -> Answer:
    """An interruption raises, so that no cache takes it for an answer."""
    import z3

    from .reals import Translation

    translation = Translation()
    value = translation.of(expression)
    cases = {-1: value.real < 0, 0: value.real == 0, 1: value.real > 0}
    fails = z3.Or([cases[sign] for sign in sorted(ANY - question.signs)], translation.context)
    if value.imag is not None:
        fails = z3.And(fails, value.imag == 0) if question.may_be_complex else z3.Or(fails, value.imag != 0)
    solver = z3.Tactic("qfnra-nlsat", translation.context).solver()
    solver.set(rlimit=_EFFORT, ctrl_c=False)
    gaps = [(translation.of(each.gap).real, each.is_strict) for each in given]
    solver.add(*translation.facts, fails, *(gap > 0 if is_strict else gap >= 0 for gap, is_strict in gaps))
    outcome = wait_for(solver.check, translation.context.interrupt, deliver_signals)
    if outcome != z3.sat:
        return Answer(bool(outcome == z3.unsat))
    model = solver.model()

    def number(unknown: Any) -> Expr:
        if unknown is None:
            return sympy.S.Zero
        found = model.eval(unknown, model_completion=True)
        return sympy.Rational((found.approx(30) if z3.is_algebraic_value(found) else found).as_string())

    symbols = {symbol: pair for symbol, pair in translation.known.items() if symbol.is_Symbol}
    return Answer(False, {symbol: number(pair.real) + sympy.I * number(pair.imag) for symbol, pair in symbols.items()})
