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

_OUTCOMES = {False: ", FAILS", None: ", UNDECIDED"}


def label(step: Step) -> str:
    return step.kind + ("" if step.holds else _OUTCOMES[step.holds if step.holds is None else False])


def document(result: Result) -> dict[str, Any]:
    claim = result.claim
    steps = [
        f"[{label(step)}] {step.text}" + ("" if step.formula is None else f" {step.formula}")
        for step in result.evidence.steps
    ]
    return {
        "id": claim.id,
        "where": list(claim.where),
        "statement": claim.statement,
        "verdict": result.verdict,
        "evidence": "\n".join(steps),
        "counter_example": result.evidence.counter_example,
        "correction": claim.correction,
        "slip": claim.is_slip if claim.correction else None,
        "ok": result.ok,
    }


def summary(results: Sequence[Result], medium: Medium) -> Iterator[str]:
    width = max(len(result.claim.id) for result in results)
    room = max(40, shutil.get_terminal_size((140, 24)).columns - width - 15)
    for result in results:
        statement = (
            result.claim.statement
            if result.ok
            else f"UNEXPECTED, not {result.claim.expected}: {result.claim.statement}"
        )
        yield f"{result.claim.id:{width}}  {result.verdict:10}  {textwrap.shorten(statement, room, placeholder=' …')}"
    yield f"\n{len(results)} claims: {tally(results)}."
    yield " ".join(f"{title}: {len(found)}." for title, found in errata(results).items())
    yield f"Numerical evidence for {medium}; the paper's own numbers are bone's."
    unexpected = [result.claim.id for result in results if not result.ok]
    yield (
        f"Unexpected verdicts: {', '.join(unexpected)}."
        if unexpected
        else "Every verdict is the expected one. `verify ID` shows a derivation."
    )


def derivations(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        claim = result.claim
        yield (
            f"{claim.id}: {result.verdict}{'' if result.ok else f' (expected: {claim.expected})'}    "
            f"[{', '.join(claim.where)}]"
        )
        yield textwrap.fill(claim.statement, 110) + "\n"
        for number, step in enumerate(result.evidence.steps, 1):
            yield textwrap.fill(f"{number:2}. [{label(step)}] {step.text}", 110, subsequent_indent="    ")
            if step.formula is not None:
                yield textwrap.indent(sympy.pretty(step.formula, use_unicode=True, num_columns=104), " " * 6) + "\n"
        if claim.correction:
            yield "\n" + textwrap.fill(f"Correction ({claim.id}.corrected): {claim.correction}.", 110)
        yield ""
