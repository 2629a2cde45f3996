"""The ledger as one HTML page that needs no network and no script: its formulas are MathML."""

from collections.abc import Collection, Iterable, Iterator
from html import escape
from importlib.resources import files
from typing import Any

from ..evidence import Step
from ..verdicts import Result
from .contents import (
    RULE,
    VERDICTS,
    WAYS,
    Finding,
    Report,
    entry_of,
    numbered,
    on_trust,
    premises_of,
    tag,
    tags_of,
    text_of,
)
from .mathml import math


def _formula(value: Any, before: str = "") -> str:
    return "" if value is None else f'<div class="formula">{before and f"<small>{before}</small> "}{math(value)}</div>'


def _tag(text: str, style: str) -> str:
    return f'<span class="tag {escape(style)}">{escape(text)}</span>'


def _verdict(result: Result) -> str:
    has_prose = result.how and not result.coq and (result.trusted_steps or result.prose_below)
    surprise = "" if result.ok else _tag(f"expected: {result.claim.expected}", "refuted")
    return _tag(str(result), "prose" if has_prose else result.verdict) + surprise


def _link(id: str, shown: Collection[str]) -> str:
    return f'<a href="#{escape(id)}">{escape(id)}</a>' if id in shown else escape(id)


def _mistake(number: int, finding: Finding, shown: Collection[str]) -> str:
    def entry(result: Result) -> str:
        rows = "".join(f"<dt>{name}</dt><dd>{escape(words)}</dd>" for name, words in entry_of(result).items())
        return f"<dl>{rows}<dt>Claim</dt><dd>{_link(result.claim.id, shown)}</dd></dl>"

    return f"<article><h3>{number}. {escape(finding.title)}</h3>{''.join(map(entry, finding.errata))}</article>"


def _step(number: int, step: Step) -> str:
    style = "refuted" if not step.holds else "prose" if step.is_prose else "proved" if step.is_matched else step.kind
    premises = "".join(_formula(premise, words) for words, premise in premises_of(step))
    words = f"{_tag(tag(step), style)} {escape(text_of(step))}"
    return f'<li value="{number}">{words}{_formula(step.formula)}{premises}</li>'


def _claim(result: Result, shown: Collection[str]) -> str:
    claim = result.claim
    bases = f"<p>Rests on {', '.join(_link(id, shown) for id in claim.rests_on)}.</p>" if claim.rests_on else ""
    coq = (
        f"<p>With the definitions in Statements.v, the theorem <code>{escape(result.coq or '')}</code> in Coq says:</p>"
        f"<pre>{escape(result.coq_statement or '')}</pre>"
    )
    trusted = "".join(f"<li>{escape(each)}</li>" for each in on_trust(result))
    trusted = trusted and f"<p>Taken on trust:</p><ul>{trusted}</ul>"
    listed, others = numbered(result)
    steps = "".join(_step(*each) for each in listed)
    others = others and f"<p>{_tag('cross-check', '')} {others}</p>"
    return (
        f"<details><summary>{_verdict(result)} <b>{escape(claim.id)}</b> "
        f"{escape(claim.statement)}. <small>{escape(claim.place)}</small></summary>"
        f'<div id="{escape(claim.id)}">{coq if result.coq else trusted}{bases}<ol>{steps}</ol>{others}</div></details>'
    )


def _body(report: Report) -> Iterator[str]:
    ledger, ids = report.ledger, {result.claim.id for result in report.results}
    yield f"<h1>{escape(ledger.title)}</h1>"
    yield f"<p>{escape(ledger.introduction)}</p>" if ledger.introduction else ""
    if main := report.main_results():
        yield "<table><tr><th>Result</th><th>Claim</th><th>Verdict</th></tr>"
        for words, result in main:
            yield f"<tr><td>{escape(words)}</td><td>{_link(result.claim.id, ids)}</td><td>{_verdict(result)}</td></tr>"
        yield "</table>"
    ways = " ".join(f"<i>{way}</i>: {meaning}." for way, meaning in WAYS.items())
    yield f"<p><small>{ways} {escape(report.of_coq.replace('`', ''))}</small></p>"
    for title, found in report.mistakes().items():
        if found:
            yield f"<h2>{title}</h2>"
            yield from (_mistake(number, finding, ids) for number, finding in enumerate(found, 1))
    if any(report.mistakes().values()):
        yield f"<p>{escape(RULE)}</p>"
    yield f"<p>{escape(ledger.closing)}</p>" if ledger.closing else ""
    legend = "; ".join(f"{_tag(verdict, verdict)} {meaning}" for verdict, meaning in VERDICTS.items())
    yield f"<h2>All claims</h2><p>{escape(report.tally)} {escape(report.setting)}</p>"
    yield f"<p>{legend}. Open a claim for its derivation.</p>"
    tags = tags_of(step for result in report.results for step in result.evidence.steps)
    meanings = "; ".join(f"{_tag(name, '')} {escape(meaning.replace('`', ''))}" for name, meaning in tags.items())
    yield f"<p><small>The tags of its steps: {meanings}.</small></p>"
    yield from (_claim(result, ids) for result in report.results)


def render(report: Report) -> str:
    return whole_page(report.ledger.title, filter(None, _body(report)))


def whole_page(title: str, body: Iterable[str]) -> str:
    style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    head = (
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><style>{style}</style></head><body>"
    )
    return "\n".join([head, *body, "</body></html>\n"])
