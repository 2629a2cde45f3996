"""The ledger for a terminal, and as JSON."""

import shutil
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import sympy

from ..evidence import Step
from ..verdicts import Result
from .contents import Report, label, on_trust, premises_of, trust_in_brief

_WIDEST = 110


def _line(step: Step) -> str:
    formulas = [str(formula) for formula in step.formulas] + [f"{words} {each}" for words, each in premises_of(step)]
    return " ".join([f"[{label(step)}] {step.text}", *formulas])


def document(result: Result) -> dict[str, Any]:
    claim = result.claim
    return {
        "id": claim.id,
        "where": list(claim.where),
        "place": claim.place,
        "statement": claim.statement,
        "rests_on": list(claim.rests_on),
        "verdict": result.verdict,
        "how": result.how,
        "numbers": result.numbers,
        "trusted_steps": result.trusted_steps,
        "trusted_steps_below": result.trusted_steps_below,
        "on_trust": on_trust(result),
        "coq": result.coq,
        "coq_checked": result.coq_checked,
        "evidence": "\n".join(map(_line, result.evidence.steps)),
        "counter_example": result.evidence.counter_example,
        "correction": claim.correction,
        "slip": claim.is_slip if claim.correction else None,
        "effect": claim.effect,
        "ok": result.ok,
    }


def _width() -> int:
    return max(40, min(_WIDEST, shutil.get_terminal_size((80, 24)).columns))


def wrapped(text: str, first: str = "") -> str:
    later = " " * len(first)
    return textwrap.fill(text, _width(), initial_indent=first, subsequent_indent=later, break_on_hyphens=False)


def summary(report: Report) -> Iterator[str]:
    results = report.results
    for result in results:
        claim = result.claim
        yield wrapped(f"{claim.id}: {result}{'' if result.ok else f'; UNEXPECTED, not {claim.expected}'}")
        yield wrapped(f"{claim.statement}{claim.place and f' ({claim.place})'}.", "    ")
        if brief := trust_in_brief(result):
            yield wrapped(brief, "    ")
    yield ""
    yield wrapped(f"{report.ledger.title}. {report.tally}")
    yield wrapped(" ".join(f"{title}: {len(found)}." for title, found in report.mistakes().items()))
    yield from map(wrapped, filter(None, (report.setting, report.of_coq)))
    if unexpected := [result.claim.id for result in results if not result.ok]:
        yield wrapped(f"Unexpected verdicts: {', '.join(unexpected)}.")
    else:
        yield wrapped("Every verdict is the expected one. `verify ID` shows a derivation.")


def pretty(formula: Any) -> str:
    """In two dimensions if that fits; a broken picture is harder to read than a wrapped line."""
    picture = textwrap.indent(sympy.pretty(formula, use_unicode=True, wrap_line=False), " " * 6)
    lines = [line.rstrip() for line in picture.splitlines()]
    if max(map(len, lines)) <= _width():
        return "\n".join(lines)
    is_relation = getattr(formula, "is_Relational", False)
    line = f"{formula.lhs} {formula.rel_op.replace('==', '=')} {formula.rhs}" if is_relation else str(formula)
    return wrapped(line, " " * 6)


def derivations(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        claim = result.claim
        yield wrapped(f"{claim.id}: {result}{'' if result.ok else f' (expected: {claim.expected})'}")
        yield wrapped(f"{claim.statement}.")
        if trusted := on_trust(result):
            yield "Taken on trust:"
            yield from (wrapped(each, "  - ") for each in trusted)
        if claim.place:
            yield wrapped(f"{claim.place}.", "Place: ")
        if result.coq:
            compiled = "compiled in this run" if result.coq_checked else "which `verify --coq` compiles"
            yield wrapped(f"{result.coq}, {compiled}. It needs none of the steps below.", "Coq: ")
        if claim.rests_on:
            yield wrapped(f"{', '.join(claim.rests_on)}.", "Rests on: ")
        yield ""
        for number, step in enumerate(result.evidence.steps, 1):
            yield wrapped(f"[{label(step)}] {step.text}", f"{number:2}. ")
            yield from (pretty(formula) + "\n" for formula in step.formulas)
            for words, premise in premises_of(step):
                yield f"    {words}\n{pretty(premise)}\n"
        if claim.correction:
            yield "\n" + wrapped(f"Correction ({claim.id}.corrected): {claim.correction}.")
        if claim.effect:
            yield wrapped(f"Effect: {claim.effect}.")
        yield ""
