"""Comparisons between real symbols, under which every sign is decided for the length of a block."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

import sympy

from . import Expr


class Condition(NamedTuple):
    """gap > 0, or gap ≥ 0."""

    gap: Expr
    is_strict: bool = False

    @classmethod
    def of(cls, relation: Expr) -> "Condition":
        return cls(relation.gts - relation.lts, relation.rel_op in ("<", ">"))

    @property
    def negated(self) -> "Condition":
        return Condition(-self.gap, not self.is_strict)

    @property
    def relation(self) -> Expr:
        """With no minus sign in front of a term."""
        terms = sympy.Add.make_args(self.gap)
        smaller = sympy.Add(*(-term for term in terms if term.could_extract_minus_sign()))
        larger = self.gap + smaller
        if smaller.is_number and not larger.is_number:
            return (sympy.Gt if self.is_strict else sympy.Ge)(larger, smaller, evaluate=False)
        return (sympy.Lt if self.is_strict else sympy.Le)(smaller, larger, evaluate=False)


_IN_FORCE: ContextVar[tuple[Condition, ...]] = ContextVar("assumptions", default=())


def in_force() -> tuple[Condition, ...]:
    """Part of the key of every cache whose answers depend on a sign."""
    return _IN_FORCE.get()


@contextmanager
def assuming_only(conditions: Sequence[Condition]) -> Iterator[None]:
    token = _IN_FORCE.set(tuple(conditions))
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


@contextmanager
def assuming_also(*conditions: Condition) -> Iterator[None]:
    with assuming_only((*in_force(), *conditions)):
        yield


def bearing_on(symbols: set[Expr]) -> tuple[Condition, ...]:
    """Those in force that share a symbol with these, or with one that does."""
    reached, conditions = set(symbols), in_force()
    for _ in conditions:
        reached = reached.union(*(each.gap.free_symbols for each in conditions if each.gap.free_symbols & reached))
    return tuple(each for each in conditions if each.gap.free_symbols & reached)
