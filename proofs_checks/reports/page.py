"""The ledger as one HTML page that needs no network and no script: its formulas are MathML."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.mathml import MathMLPresentationPrinter

from precise_stieltjes import Medium

from ..ledger import CLAIMS, Result
from . import PAPER, SCOPE, TYPOGRAPHY, VERDICTS, errata, tally
from .text import label

#: sympy's MathML has no notation for these.
_NAMES = {sympy.DiracDelta: "δ", sympy.Heaviside: "H", sympy.besseli: "I", sympy.besselj: "J"}
_ORDERS = "₀₁₂"


def _named(call: Any) -> Any:
    is_bessel = call.func in (sympy.besseli, sympy.besselj)
    name = _NAMES[call.func] + (_ORDERS[int(call.args[0])] if is_bessel else "")
    return sympy.Function(name)(call.args[1 if is_bessel else 0])


class _Printer(MathMLPresentationPrinter):  # type: ignore[misc]
    def _print(self, expression: Any, **settings: Any) -> Any:
        return super()._print(_named(expression) if type(expression) in _NAMES else expression, **settings)

    def mathml_tag(self, expression: Any) -> Any:
        """sympy would put these names in lower case."""
        is_named = isinstance(expression, AppliedUndef)
        return expression.func.__name__ if is_named else super().mathml_tag(expression)


def _formula(value: Any) -> str:
    """Nothing for a table of numbers, which the text covers."""
    parts = value if isinstance(value, tuple) else (value,)
    if not all(isinstance(part, sympy.Basic | sympy.MatrixBase) for part in parts):
        return ""
    printer = _Printer()
    body = '<mo>,</mo><mspace width="1.5em"></mspace>'.join(map(printer.doprint, parts))
    body = body.replace("&ImaginaryI;", "i").replace("&ExponentialE;", "e").replace("<mo>-</mo>", "<mo>−</mo>")
    return f'<div class="formula"><math>{body}</math></div>'


def _tag(text: str, style: str) -> str:
    return f'<span class="tag {escape(style)}">{escape(text)}</span>'


def _erratum(result: Result) -> str:
    claim = result.claim
    corrected = CLAIMS.get(f"{claim.id}.corrected", claim).printed
    has_formula = any(getattr(part, "free_symbols", None) for part in sympy.flatten([claim.printed, corrected]))
    stated, right = (_formula(value) if has_formula else "" for value in (claim.printed, corrected))
    return (
        f'<article><h3><a href="#{escape(claim.id)}">{escape(claim.id)}</a> '
        f"<small>{escape(', '.join(claim.where))}</small></h3><dl>"
        f"<dt>Stated</dt><dd>{escape(claim.statement)}.{stated}</dd>"
        f"<dt>Counter-example</dt><dd>{escape(result.evidence.counter_example or '')}</dd>"
        f"<dt>Correction</dt><dd>{escape(claim.correction or '')}.{right}</dd></dl></article>"
    )


def _claim(result: Result) -> str:
    claim = result.claim
    steps = "".join(
        f"<li>{_tag(label(step), step.kind if step.holds else 'refuted')} "
        f"{escape(step.text)}{_formula(step.formula)}</li>"
        for step in result.evidence.steps
    )
    surprise = "" if result.ok else _tag(f"expected: {claim.expected}", "refuted")
    return (
        f"<details><summary>{_tag(result.verdict, result.verdict)}{surprise} <b>{escape(claim.id)}</b> "
        f"{escape(claim.statement)} "
        f'<small>{escape(", ".join(claim.where))}</small></summary><ol id="{escape(claim.id)}">{steps}</ol></details>'
    )


def render(results: Sequence[Result], medium: Medium) -> str:
    style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    parts = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" '
        'content="width=device-width">',
        f"<title>A ledger of the paper's claims</title><style>{style}</style></head><body><h1>A ledger of the "
        "paper's claims</h1>",
        f"<p>{escape(PAPER)}. {escape(SCOPE)}</p>",
        f"<p><b>{len(results)} claims:</b> {tally(results)}. Places are the manuscript's LaTeX labels. "
        "The numerical evidence is for "
        f"{escape(str(medium))}; the paper's own numbers are bone's.</p>",
    ]
    for title, found in errata(results).items():
        parts += [f"<h2>Errata: {title.lower()}</h2>", *map(_erratum, found)] if found else []
    legend = "; ".join(f"{_tag(verdict, verdict)} {meaning}" for verdict, meaning in VERDICTS.items())
    parts += [
        f"<p>{escape(TYPOGRAPHY)}</p><h2>All claims</h2><p>{legend}. Open a claim for its derivation.</p>",
        *map(_claim, results),
    ]
    return "\n".join([*parts, "</body></html>\n"])
