"""Evidence: the steps of a derivation, each with its kind and its outcome."""

from dataclasses import dataclass
from typing import Literal

from .symbols import Expr

#: A cross-check can spoil a verdict but never gives one. A definition names something, and asserts nothing. A `by`
#: step applies another claim. A remark is prose that carries a step.
Kind = Literal["proved", "certified", "reproduced", "checked", "cross-check", "definition", "by", "remark"]
_WEAKEST_FIRST = {
    "checked": "checked",
    "reproduced": "reproduced",
    "remark": "argued",
    "certified": "certified",
    "proved": "proved",
}


@dataclass(frozen=True)
class Step:
    kind: Kind
    text: str
    #: None if it could not be decided.
    holds: bool | None = True
    formula: Expr = None
    #: The claim that a `by` step applies.
    basis: str | None = None
    #: The two sides were the same expression already, so the checker had nothing to show.
    is_copy: bool = False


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
        """`refuted`, `undecided`, or what the weakest step allows. The claims it rests on may weaken that further."""
        if self.counter_example:
            return "refuted"
        if not all(step.holds for step in self.steps):
            return "undecided"
        kinds = {step.kind for step in self.steps}
        return next((verdict for kind, verdict in _WEAKEST_FIRST.items() if kind in kinds), "undecided")


def step(kind: Kind, text: str, holds: bool | None = True, formula: Expr = None) -> Evidence:
    return Evidence((Step(kind, text, holds, formula),))


def remark(text: str, formula: Expr = None) -> Evidence:
    """A step that only prose carries. It makes the claim `argued`."""
    return step("remark", text, formula=formula)


def let(text: str, formula: Expr = None) -> Evidence:
    """A name or a hypothesis. It must assert nothing."""
    return step("definition", text, formula=formula)


def by(basis: str, text: str, formula: Expr = None) -> Evidence:
    """What a claim in `rests_on` gives, once the steps before have shown its hypotheses."""
    return Evidence((Step("by", text, formula=formula, basis=basis),))


def all_of(*parts: Evidence) -> Evidence:
    return Evidence(tuple(step for part in parts for step in part.steps))
