"""The ledger for a terminal, and as JSON."""

import shutil
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import sympy

from precise_stieltjes import Medium

from ..evidence import Step
from ..ledger import Result
from . import errata, tally

_WIDEST = 110


def label(step: Step) -> str:
    if step.basis:
        return f"by {step.basis}"
    if step.holds:
        return step.kind
    return f"{step.kind}, {'UNDECIDED' if step.holds is None else 'FAILS'}"


def document(result: Result) -> dict[str, Any]:
    claim = result.claim
    steps = [
        f"[{label(step)}] {step.text}" + ("" if step.formula is None else f" {step.formula}")
        for step in result.evidence.steps
    ]
    return {
        "id": claim.id,
        "where": list(claim.where),
        "place": claim.place,
        "statement": claim.statement,
        "rests_on": list(claim.rests_on),
        "verdict": result.verdict,
        "evidence": "\n".join(steps),
        "counter_example": result.evidence.counter_example,
        "correction": claim.correction,
        "slip": claim.is_slip if claim.correction else None,
        "effect": claim.effect,
        "ok": result.ok,
    }


def _width() -> int:
    return max(40, min(_WIDEST, shutil.get_terminal_size((80, 24)).columns))


def _wrapped(text: str, first: str = "") -> str:
    later = " " * len(first)
    return textwrap.fill(text, _width(), initial_indent=first, subsequent_indent=later, break_on_hyphens=False)


def summary(results: Sequence[Result], medium: Medium) -> Iterator[str]:
    width = max(len(result.claim.id) for result in results)
    for result in results:
        claim = result.claim
        heading = f"{claim.id:{width}}  {result.verdict:10}  "
        yield _wrapped(claim.place, heading) if len(heading) + 20 < _width() else _wrapped(heading + claim.place)
        yield _wrapped(f"{'' if result.ok else f'UNEXPECTED, not {claim.expected}: '}{claim.statement}.", "    ")
    yield ""
    yield _wrapped(f"{len(results)} claims: {tally(results)}.")
    yield _wrapped(" ".join(f"{title}: {len(found)}." for title, found in errata(results).items()))
    yield _wrapped(f"Numerical evidence for {medium}; the paper's own numbers are bone's.")
    if unexpected := [result.claim.id for result in results if not result.ok]:
        yield _wrapped(f"Unexpected verdicts: {', '.join(unexpected)}.")
    else:
        yield _wrapped("Every verdict is the expected one. `verify ID` shows a derivation.")


def _pretty(formula: Any) -> str:
    """In two dimensions if that fits; a broken picture is harder to read than a wrapped line."""
    picture = textwrap.indent(sympy.pretty(formula, use_unicode=True, wrap_line=False), " " * 6)
    lines = [line.rstrip() for line in picture.splitlines()]
    if max(map(len, lines)) <= _width():
        return "\n".join(lines)
    is_relation = getattr(formula, "is_Relational", False)
    line = f"{formula.lhs} {formula.rel_op.replace('==', '=')} {formula.rhs}" if is_relation else str(formula)
    return _wrapped(line, " " * 6)


def derivations(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        claim = result.claim
        yield f"{claim.id}: {result.verdict}{'' if result.ok else f' (expected: {claim.expected})'}"
        yield _wrapped(f"{claim.statement}.")
        yield _wrapped(f"{claim.place}.", "Place: ")
        if claim.rests_on:
            yield _wrapped(f"{', '.join(claim.rests_on)}.", "Rests on: ")
        yield ""
        for number, step in enumerate(result.evidence.steps, 1):
            yield _wrapped(f"[{label(step)}] {step.text}", f"{number:2}. ")
            if step.formula is not None:
                yield _pretty(step.formula) + "\n"
        if claim.correction:
            yield "\n" + _wrapped(f"Correction ({claim.id}.corrected): {claim.correction}.")
        if claim.effect:
            yield _wrapped(f"Effect: {claim.effect}.")
        yield ""
