"""Evidence: the steps of a derivation, each with its kind and its outcome."""

from dataclasses import dataclass
from typing import Literal

from .symbols import Expr

#: A cross-check can spoil a verdict but never gives one; a remark only explains.
Kind = Literal["proved", "certified", "reproduced", "checked", "cross-check", "remark"]
_WEAKEST_FIRST = ("checked", "reproduced", "certified", "proved")


@dataclass(frozen=True)
class Step:
    kind: Kind
    text: str
    #: None if it could not be decided.
    holds: bool | None = True
    formula: Expr = None


@dataclass(frozen=True)
class Evidence:
    steps: tuple[Step, ...] = ()

    def __and__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.steps + other.steps)

    def __bool__(self) -> bool:
        raise TypeError("Join evidence with &, not with `and`; read its `verdict`.")

    @property
    def counter_example(self) -> str | None:
        return next((step.text for step in self.steps if step.holds is False and step.kind != "cross-check"), None)

    @property
    def verdict(self) -> str:
        """`refuted`, `undecided`, or the weakest kind of step that the conclusion rests on."""
        if self.counter_example:
            return "refuted"
        if not all(step.holds for step in self.steps):
            return "undecided"
        return next((kind for kind in _WEAKEST_FIRST if any(step.kind == kind for step in self.steps)), "undecided")


def step(kind: Kind, text: str, holds: bool | None = True, formula: Expr = None) -> Evidence:
    return Evidence((Step(kind, text, holds, formula),))


def remark(text: str, formula: Expr = None) -> Evidence:
    return step("remark", text, formula=formula)


def all_of(*parts: Evidence) -> Evidence:
    return Evidence(tuple(step for part in parts for step in part.steps))
