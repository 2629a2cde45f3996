"""Evidence: the steps of a derivation, each with its kind and its outcome."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import sympy

from .checker import Expr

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
    #: The two sides of an equation that is proved for all values of its symbols, so that other claims can cite it.
    identity: tuple[Expr, Expr] | None = None
    #: The equations that it follows from; and those of them that no step before it gives, which leave it undecided.
    premises: tuple[Expr, ...] = ()
    unproved: tuple[Expr, ...] = ()
    #: For a `by` step: values for the symbols of the formula cited, and whether it was found to be that instance.
    at: tuple[tuple[Expr, Expr], ...] = ()
    is_matched: bool = False
    #: It is shown only where these hold, so no other step may use it.
    assumptions: tuple[Expr, ...] = ()
    #: The built-in claims that the machine applied in this step; its claim rests on them without saying so.
    rules: tuple[str, ...] = ()
    #: Numbers contradict the statement, though they are not firm enough to refute it.
    is_against: bool = False
    #: It bears out the claim's conclusion itself, apart from the other steps.
    is_conclusion: bool = False
    #: It stands for a theorem in Coq, which a run compiles only if it is asked to.
    is_in_coq: bool = False
    #: A cross-check that the checker adds by itself, where no claim asked for it.
    is_routine: bool = False

    @property
    def is_prose(self) -> bool:
        """No machine has checked what it says."""
        return self.kind in ("definition", "remark") or (self.kind == "by" and not self.is_matched)

    @property
    def formulas(self) -> tuple[Expr, ...]:
        return (
            ()
            if self.formula is None
            else tuple(self.formula if isinstance(self.formula, sympy.Tuple) else [self.formula])
        )


@dataclass(frozen=True)
class Evidence:
    """The steps that support a claim, each with its kind and its outcome.

    It comes from `identical`, `positive`, `agrees`, `is_stieltjes`, `has_measure` and the four steps below, and is not
    made by hand. Join evidence with `&`, and read its `verdict`. It has no truth value, so `and`, `if` and a bare
    `assert` raise TypeError.

    Attributes
    ----------
    steps
        The steps in order. Each has its `text`, its `formulas`, and `holds`, which is None if it was not decided. Its
        `kind` is "proved", "certified", "reproduced", "checked", "cross-check", "definition", "by" or "remark".
        `is_prose` is true if no machine has checked what it says.

    Notes
    -----
    Four more steps serve a longer proof. Import `by`, `let` and `remark` from `proofs_checks.evidence`, and `follows`
    from `proofs_checks.checks`. Write an equation as `sympy.Eq(left, right, evaluate=False)`.

    `by(id, text, formula=None, *more, at=None)`
        Applies the claim `id`, which must be in `rests_on`. The machine checks that this claim holds, but not that it
        fits here, so the step is prose. It is matched, and is no prose, if each formula is an equation that `identical`
        proved in that claim, with the values of the dictionary `at` put in for its symbols.
    `let(text, formula=None, *more)`
        Names a thing or a hypothesis, and must assert nothing. It is prose.
    `remark(text, formula=None)`
        Is prose that carries a step and cites nothing. It makes the claim "argued".
    `follows(equation, text, (factor, premise), …)`
        Checks that the equation is the sum of these multiples of other equations, of scalars or of matrices of any
        size. A third item in a pair is a factor on the right. Each premise must be the formula of an earlier step. If
        the sum does not come out, the step is undecided, and refutes nothing.

    Examples
    --------
    >>> from proofs_checks import identical, positive
    >>> from sympy import Eq, sqrt, symbols
    >>> a, b = symbols("a b", positive=True)
    >>> root = (a + sqrt(a**2 + 4 * b**2)) / 2
    >>> (identical(root * (root - a), b**2) & positive(root)).verdict
    'proved'

    This proof has a hypothesis, which counts as one step in prose.

    >>> from proofs_checks.checks import follows
    >>> from proofs_checks.evidence import let
    >>> given = Eq(a, b)
    >>> proof = let("Suppose that", given) & follows(Eq(a**2, b**2), "Multiply by a + b", (a + b, given))
    >>> proof.verdict, proof.trusted_steps
    ('proved', 1)
    """

    steps: tuple[Step, ...] = ()

    def __and__(self, other: "Evidence") -> "Evidence":
        return all_of(self, other)

    def __bool__(self) -> bool:
        raise TypeError("Join evidence with &, not with `and`; read its `verdict`.")

    @property
    def counter_example(self) -> str | None:
        """The text of the first step that refutes the statement, or None."""
        return next((step.text for step in self.steps if step.holds is False and step.kind != "cross-check"), None)

    @property
    def trusted_steps(self) -> int:
        """How many steps are prose that no machine has checked."""
        return sum(step.is_prose for step in self.steps)

    @property
    def rules(self) -> tuple[str, ...]:
        """The ids of the built-in claims that `derive` applied in these steps. Their claim rests on those too."""
        return tuple(dict.fromkeys(rule for step in self.steps for rule in step.rules))

    @property
    def numbers(self) -> str | None:
        """It is "against" if any numbers contradict it, "for" if they bear out each open step, else None."""
        if any(step.is_against or (step.holds is False and step.kind == "cross-check") for step in self.steps):
            return "against"
        checks = [step.kind == "cross-check" and step.holds for step in self.steps]
        are_covered = (step.holds or after for step, after in zip(self.steps, [*checks[1:], False], strict=False))
        return "for" if any(checks) and all(are_covered) else None

    @property
    def verdict(self) -> str:
        """What these steps show by themselves. The claims that they rest on may weaken it further.

        It is "refuted" if there is a counter-example, and "undecided" if a step does not hold or none gives a verdict.
        Otherwise it is that of the weakest step; from weak to strong these are "checked", "reproduced", "argued",
        "certified" and "proved".
        """
        if self.counter_example:
            return "refuted"
        if not all(step.holds for step in self.steps):
            return "undecided"
        kinds = {step.kind for step in self.steps}
        return next((verdict for kind, verdict in _WEAKEST_FIRST.items() if kind in kinds), "undecided")


def step(kind: Kind, text: str, holds: bool | None = True, formula: Expr = None) -> Evidence:
    return Evidence((Step(kind, text, holds, formula),))


def routine_check(text: str, holds: bool | None = True) -> Evidence:
    return Evidence((Step("cross-check", text, holds, is_routine=True),))


def remark(text: str, formula: Expr = None) -> Evidence:
    """A step that only prose carries. It makes the claim `argued`."""
    return step("remark", text, formula=formula)


def together(formulas: tuple[Expr, ...]) -> Expr:
    return sympy.Tuple(*formulas) if len(formulas) > 1 else next(iter(formulas), None)


def let(text: str, formula: Expr = None, *more: Expr) -> Evidence:
    """A name or a hypothesis. It must assert nothing; no machine checks that, so it counts as prose."""
    return step("definition", text, formula=together((formula, *more)))


def by(basis: str, text: str, formula: Expr = None, *more: Expr, at: Mapping[Expr, Expr] | None = None) -> Evidence:
    """What a claim in `rests_on` gives, once the steps before have shown its hypotheses.

    It counts as prose, unless the formula is an equation that `identical` proved in that claim, with `at` put in.
    """
    values = tuple((symbol, sympy.sympify(value, strict=True)) for symbol, value in (at or {}).items())
    return Evidence((Step("by", text, formula=together((formula, *more)), basis=basis, at=values),))


def all_of(*parts: Evidence) -> Evidence:
    steps: list[Step] = []
    for new in (step for part in parts for step in part.steps):
        if new.unproved:
            given = {equation for earlier in steps for equation in _given_by(earlier)}
            unproved = tuple(premise for premise in new.unproved if (premise.lhs, premise.rhs) not in given)
            new = replace(new, unproved=unproved, holds=None if unproved else True)
        steps.append(new)
    return Evidence(tuple(steps))


def _given_by(step: Step) -> Iterator[tuple[Expr, Expr]]:
    """The sides of each equation that a later step may use, either way round."""
    if step.holds and not step.assumptions and (step.kind == "proved" or step.is_prose or step.is_matched):
        equations = [formula.args for formula in step.formulas if isinstance(formula, sympy.Eq)]
        for left, right in [*equations, *filter(None, [step.identity])]:
            yield from ((left, right), (right, left))
