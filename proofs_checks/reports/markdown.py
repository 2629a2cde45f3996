"""The main results and the mistakes as Markdown; docs/errata.md is this."""

import re
from collections.abc import Iterator

from .contents import RULE, WAYS, Report, entry_of


def _text(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]|&])", r"\\\1", " ".join(words.split()))


def _id(id: str) -> str:
    return f"`{id}`" if re.fullmatch(r"[\w.-]+", id) else _text(id)


def render(report: Report) -> str:
    return "\n\n".join(filter(None, _paragraphs(report))) + "\n"


def _paragraphs(report: Report) -> Iterator[str]:
    yield f"# {_text(report.ledger.title)}"
    yield "<!-- Generated from the ledger by `verify --report`. -->"
    yield _text(report.ledger.introduction)
    rows = [f"| {_text(words)} | {_id(result.claim.id)} | {result} |" for words, result in report.main_results()]
    yield "\n".join(["| result | claim | verdict |", "| --- | --- | --- |", *rows]) if rows else ""
    yield " ".join(f"*{way}*: {meaning}." for way, meaning in WAYS.items())
    yield (
        f"The ledger has {report.tally} `precise-stieltjes verify ID` shows each one step by step; "
        f"the correction of `ID` is the claim `ID.corrected`. {report.of_coq}"
    ).strip()
    mistakes = {title: found for title, found in report.mistakes().items() if found}
    yield RULE if mistakes else ""
    for title, found in mistakes.items():
        yield f"## {title}"
        for number, finding in enumerate(found, 1):
            yield f"### {number}. {_text(finding.title)}"
            for result in finding.errata:
                entry = [f"- **{name}:** {_text(words)}" for name, words in entry_of(result).items()]
                yield f"The claim {_id(result.claim.id)}:\n\n" + "\n".join(entry)
    if report.ledger.closing:
        yield from ("## With nothing to compute", _text(report.ledger.closing))
