"""The ledger as one HTML page that needs no network and no script: its formulas are MathML."""

from collections.abc import Collection, Sequence
from html import escape
from importlib.resources import files
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.mathml import MathMLPresentationPrinter

from precise_stieltjes import Medium

from ..ledger import Result
from . import PAPER, RULE, SCOPE, TYPOGRAPHY, VERDICTS, entry_of, errata, tally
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

    def _print_Subs(self, expression: Any) -> Any:
        """In brackets, with the values below them."""
        values = self.dom.createElement("mrow")
        for name, value in zip(expression.variables, expression.point, strict=True):
            values.appendChild(self._print(sympy.Eq(name, value, evaluate=False)))
            values.appendChild(self._operator(","))
        values.removeChild(values.lastChild)
        body, node = self.dom.createElement("mrow"), self.dom.createElement("msub")
        for child in (self._operator("["), self._print(expression.expr), self._operator("]")):
            body.appendChild(child)
        node.appendChild(body)
        node.appendChild(values)
        return node

    def _operator(self, sign: str) -> Any:
        node = self.dom.createElement("mo")
        node.appendChild(self.dom.createTextNode(sign))
        return node

    def mathml_tag(self, expression: Any) -> Any:
        """sympy would put these names in lower case."""
        is_named = isinstance(expression, AppliedUndef)
        return expression.func.__name__ if is_named else super().mathml_tag(expression)


def _formula(value: Any) -> str:
    if value is None:
        return ""
    body = _Printer().doprint(value)
    body = body.replace("&ImaginaryI;", "i").replace("&ExponentialE;", "e").replace("<mo>-</mo>", "<mo>−</mo>")
    return f'<div class="formula"><math>{body}</math></div>'


def _tag(text: str, style: str) -> str:
    return f'<span class="tag {escape(style)}">{escape(text)}</span>'


def _link(id: str, shown: Collection[str]) -> str:
    return f'<a href="#{escape(id)}">{escape(id)}</a>' if id in shown else escape(id)


def _erratum(result: Result) -> str:
    rows = "".join(f"<dt>{name}</dt><dd>{escape(words)}</dd>" for name, words in entry_of(result).items())
    return f"<article><h3>{_link(result.claim.id, [result.claim.id])}</h3><dl>{rows}</dl></article>"


def _claim(result: Result, shown: Collection[str]) -> str:
    claim = result.claim
    steps = "".join(
        f"<li>{_tag(label(step), step.kind if step.holds else 'refuted')} "
        f"{escape(step.text)}{_formula(step.formula)}</li>"
        for step in result.evidence.steps
    )
    surprise = "" if result.ok else _tag(f"expected: {claim.expected}", "refuted")
    bases = f"<p>Rests on {', '.join(_link(id, shown) for id in claim.rests_on)}.</p>" if claim.rests_on else ""
    return (
        f"<details><summary>{_tag(result.verdict, result.verdict)}{surprise} <b>{escape(claim.id)}</b> "
        f"{escape(claim.statement)}. <small>{escape(claim.place)}</small></summary>"
        f'<div id="{escape(claim.id)}">{bases}<ol>{steps}</ol></div></details>'
    )


def render(results: Sequence[Result], medium: Medium) -> str:
    style = files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    parts = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" '
        'content="width=device-width">',
        f"<title>A ledger of the paper's claims</title><style>{style}</style></head><body><h1>A ledger of the "
        "paper's claims</h1>",
        f"<p>{escape(PAPER)}. {escape(SCOPE)}</p>",
        f"<p><b>{len(results)} claims:</b> {tally(results)}. "
        "The numerical evidence is for "
        f"{escape(str(medium))}; the paper's own numbers are bone's.</p>",
        f"<p>{escape(RULE)}</p>",
    ]
    for title, found in errata(results).items():
        parts += [f"<h2>Errata: {title.lower()}</h2>", *map(_erratum, found)] if found else []
    ids = {result.claim.id for result in results}
    legend = "; ".join(f"{_tag(verdict, verdict)} {meaning}" for verdict, meaning in VERDICTS.items())
    parts += [
        f"<p>{escape(TYPOGRAPHY)}</p><h2>All claims</h2><p>{legend}. Open a claim for its derivation.</p>",
        *(_claim(result, ids) for result in results),
    ]
    return "\n".join([*parts, "</body></html>\n"])
