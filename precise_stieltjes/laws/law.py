"""What a law is, for either kind of method; and what it is to break one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from flint import arb

from ..arithmetic.exact import decimal_text


class Fault(NamedTuple):
    words: str
    #: Python that fails for the same reason, where the snippet cannot simply compare with the right answer.
    assertion: str = ""


@dataclass(frozen=True)
class Law:
    name: str
    #: The id of the theorem in the ledger. A fitter's laws are promises, and have none.
    claim: str | None
    statement: str
    #: It gets the trial and the problems that the law compares, once each has an answer. The first law asks no more.
    check: Callable[..., Fault | None] = lambda trial, problem: None
    #: The problem that the one drawn is compared with, if any.
    companion: Callable[[Any], Any] | None = None
    #: How the companion differs, in words that can follow 'with'.
    other_way: str = ""
    least_nodes: int = 1
    #: Which problems it judges, of those that have enough nodes.
    takes: Callable[[Any], bool] = lambda problem: True


class Breach(NamedTuple):
    #: The one that the law was given, and its companion if it has one; or just the one that got no answer.
    problems: tuple[Any, ...]
    fault: Fault


def beyond(found: arb, allowed: arb) -> str:
    size = decimal_text(found, 2) if found.is_finite() else "any amount"
    return f"by {size}, where {decimal_text(allowed, 2)} is allowed"
