"""The ledger for a terminal, and as JSON."""

import shutil
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import sympy

from precise_stieltjes.arithmetic.exact import counted

from ..evidence import Step
from ..verdicts import Result
from .contents import Report, label, numbered, on_trust, premises_of, tag, tags_of, text_of, trust_in_brief

_WIDEST = 110
#: A ledger whose whole list takes no more lines is listed without being asked.
_MOST_LINES = 80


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
        "coq_statement": result.coq_statement,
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


def _hanging(text: str, first: str = "") -> str:
    return textwrap.fill(text, _width(), initial_indent=first, subsequent_indent="    ", break_on_hyphens=False)


def summary(report: Report, *, of_all: bool = False) -> list[str]:
    """The main results, the mistakes and the counts; after every claim, if that is asked for or the ledger is short."""
    whole = [*_listed(report.results), "", *_overview(report, is_listed=True)]
    if of_all or sum(part.count("\n") + 1 for part in whole) <= _MOST_LINES:
        return whole
    return list(_overview(report, is_listed=False))


def _verdict(result: Result) -> str:
    return f"{result.claim.id}: {result}{'' if result.ok else f'; UNEXPECTED, not {result.claim.expected}'}"


def _listed(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        claim = result.claim
        yield wrapped(_verdict(result))
        yield wrapped(f"{claim.statement}{claim.place and f' ({claim.place})'}.", "    ")
        if brief := trust_in_brief(result):
            yield wrapped(brief, "    ")


def _overview(report: Report, *, is_listed: bool) -> Iterator[str]:
    results, main = report.results, report.main_results() if report.ledger.main_results else []
    yield wrapped(f"{report.ledger.title}.")
    for verdict in dict.fromkeys(str(result) for _, result in main):
        yield wrapped(f"Main results, {verdict}:")
        yield from (_hanging(f"{x.claim.id}: {words}.", "  ") for words, x in main if str(x) == verdict)
    for title, found in report.mistakes().items():
        yield wrapped(f"{title}: {len(found)}.")
        yield from (_hanging(f"{', '.join(x.claim.id for x in errata)}: {words}.", "  ") for words, errata in found)
    yield f"{counted(len(results), 'claim')}:"
    yield from (_hanging(f"{count} {name}: {meaning}.", "  ") for count, name, meaning in report.counts())
    if notes := " ".join(filter(None, (report.of_cross_checks, report.setting, report.of_coq))):
        yield wrapped(notes)
    hint = "`verify ID` shows a derivation" + ", and `verify --all` lists every claim" * (not is_listed)
    if unexpected := [result.claim.id for result in results if not result.ok]:
        yield wrapped(f"UNEXPECTED verdicts: {', '.join(unexpected)}. {hint}.")
        yield from map(wrapped, list(_rejections(results))[:1])
    else:
        yield wrapped(f"Every verdict is the expected one. {hint}.")


def _rejections(results: Sequence[Result]) -> Iterator[str]:
    return (step.text for result in results for step in result.evidence.steps if step.is_in_coq and not step.holds)


def pretty(formula: Any) -> str:
    """In two dimensions if that fits; a broken picture is harder to read than a wrapped line."""
    picture = textwrap.indent(sympy.pretty(formula, use_unicode=True, wrap_line=False), " " * 6)
    lines = [line.rstrip() for line in picture.splitlines()]
    if max(map(len, lines)) <= _width():
        return "\n".join(lines)
    is_relation = getattr(formula, "is_Relational", False)
    line = f"{formula.lhs} {formula.rel_op.replace('==', '=')} {formula.rhs}" if is_relation else str(formula)
    return wrapped(line, " " * 6)


def _code(statement: str) -> Iterator[str]:
    for line in statement.splitlines():
        yield wrapped(line.strip(), " " * (4 + len(line) - len(line.lstrip())))


def derivations(results: Sequence[Result], *, of_all: bool = False) -> Iterator[str]:
    """The routine cross-checks are summed up, unless all are asked for."""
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
            run = (
                "confirmed in this run"
                if result.coq_checked
                else "not confirmed in this run; `verify --coq` compiles it"
            )
            yield wrapped(f"{result.coq}, {run}. With the definitions in Statements.v, it says:", "Coq: ")
            yield from _code(result.coq_statement or "")
        if claim.rests_on:
            yield wrapped(f"{', '.join(claim.rests_on)}.", "Rests on: ")
        yield ""
        steps, others = numbered(result, of_all=of_all)
        for number, step in steps:
            yield wrapped(f"[{tag(step)}] {text_of(step)}", f"{number:2}. ")
            yield from (pretty(formula) + "\n" for formula in step.formulas)
            for words, premise in premises_of(step):
                yield f"    {words}\n{pretty(premise)}\n"
        if others:
            yield wrapped(f"[cross-check] {others}", "    ")
        if claim.correction:
            yield "\n" + wrapped(f"Correction ({claim.id}.corrected): {claim.correction}.")
        if claim.effect:
            yield wrapped(f"Effect: {claim.effect}.")
        yield ""
    for name, meaning in tags_of(step for result in results for step in result.evidence.steps).items():
        yield _hanging(f"[{name}] {meaning}.")
