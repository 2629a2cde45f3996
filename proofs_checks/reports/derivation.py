"""A derivation for a reader: in a terminal, as LaTeX, as HTML, and as JSON."""

import keyword
import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any, ClassVar, NamedTuple

import sympy
from sympy.printing.str import StrPrinter

from precise_stieltjes.from_model.formula_text import S

from ..checker import Expr
from ..derivation.deriving import Derivation
from ..derivation.parts import Measure, equation
from ..values import shown
from .mathml import in_ascii, latex, math
from .page import whole_page
from .text import pretty, wrapped

_TITLES = {
    True: "Proved: a Stieltjes function",
    False: "Refuted: no Stieltjes function",
    None: "Undecided",
}
_SECTORS = (
    "A function is in the sector S[a, b] if it is analytic and not zero off the negative axis, positive for s > 0, and "
    "above the axis has an argument between a and b times that of s. Each step names its rule, which the ledger "
    "proves with steps in prose. A checker has replayed their use here by computer algebra."
)
_F = sympy.Function("f")(S)
_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{amsmath,amssymb,graphicx}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\newcommand{\shown}[1]{\sbox0{$\displaystyle #1$}%
\[\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\]}
\begin{document}"""
_IN_LATEX = {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"} | {
    mark: "\\" + mark for mark in "#$%&_{}"
}


class _Block(NamedTuple):
    text: str
    formulas: Sequence[Expr] = ()
    #: A step's number and rule.
    number: int = 0
    rule: str = ""
    is_heading: bool = False


def _blocks(found: Derivation) -> Iterator[_Block]:
    yield _Block(_TITLES[found.stieltjes], is_heading=True)
    parameters = found.formula.free_symbols - {S}
    kind = "positive" if all(symbol.is_positive for symbol in parameters) else "allowed"
    scope = f"For all {kind} values of the parameters" if found.stieltjes else f"With {kind} parameters"
    yield _Block(f"{found.legend} {scope if parameters else 'The formula is'}:".strip(), [equation(_F, found.formula)])
    if found.assumptions:
        yield _Block("It is assumed that", found.assumptions)
    if found.reason:
        yield _Block(found.reason)
    if example := found.verdict.counter_example:
        values = [equation(name, value) for name, value in (found.counter_example or {}).items()]
        yield _Block(f"Certified: f is {shown(example.value)} at this point.", values)
    in_the_proof = True
    for number, step in enumerate(found.steps, 1):
        if number == 1:
            yield from (_Block("The proof", is_heading=True), _Block(_SECTORS))
        if in_the_proof and step.rule.startswith("measure."):
            in_the_proof = False
            yield _Block("The way to the measure", is_heading=True)
        yield _Block(step.text, step.formulas, number, step.rule)
    if found.measure:
        yield from _of_the_measure(found.measure)
    yield _Block("The series at 0", is_heading=True)
    if found.taylor is None:
        yield _Block("None is given: the formula is not analytic there, or was not shown to be for all parameters.")
    else:
        text = "These are the coefficients of 1, s, s² and so on, of f without any pole at 0."
        yield _Block(text, [equation(f"c_{k}", coefficient) for k, coefficient in enumerate(found.taylor)])


def _of_the_measure(measure: Measure) -> Iterator[_Block]:
    yield _Block("The measure", is_heading=True)
    t = measure.variable
    yield _Block(
        f"f(s) is the constant, plus residue/(s - pole) for each pole, plus the integral of density/(s + {t}) "
        "over each cut.",
        [equation("constant", measure.constant), equation("mass", measure.mass)],
    )
    for pole, residue, condition, index in measure.poles:
        text = "A pole" if index is None else f"A pole for each {index} = 1, 2, ..."
        formulas = [equation("pole", pole), equation("residue", residue), *[condition] * (condition is not sympy.true)]
        yield _Block(f"{text}{', if the last line holds' * (len(formulas) > 2)}:", formulas)
    for low, high, density in measure.cuts:
        span = sympy.Contains(t, sympy.Interval.open(low, high), evaluate=False)
        yield _Block("A cut:", [span, equation("density", density)])


def as_text(found: Derivation) -> Iterator[str]:
    for place, block in enumerate(_blocks(found)):
        if block.is_heading:
            yield "\n" * bool(place) + f"{block.text}\n{'=' * len(block.text)}"
            continue
        yield wrapped(f"[{block.rule}] {block.text}", f"{block.number:2}. ") if block.number else wrapped(block.text)
        yield from (f"\n{pretty(formula)}" for formula in block.formulas)
        yield from [""] * bool(block.formulas)


def as_html(found: Derivation) -> str:
    def written(place: int, block: _Block) -> str:
        if block.is_heading:
            return f"<h{2 if place else 1}>{escape(block.text)}</h{2 if place else 1}>"
        start = f'<b>{block.number}.</b> <span class="tag">{escape(block.rule)}</span> ' if block.number else ""
        formulas = "".join(f'<div class="formula">{math(formula)}</div>' for formula in block.formulas)
        return f"<p>{start}{escape(block.text)}</p>{formulas}"

    return "\n".join(written(*pair) for pair in enumerate(_blocks(found)))


def as_page(found: Derivation) -> str:
    return whole_page(_TITLES[found.stieltjes], [as_html(found)])


def as_latex(found: Derivation) -> Iterator[str]:
    """A whole document, in ASCII."""
    yield _PREAMBLE
    for block in _blocks(found):
        text = "".join(_IN_LATEX.get(character, character) for character in in_ascii(block.text))
        start = rf"\textbf{{{block.number}.}} \texttt{{[{block.rule}]}} " if block.number else ""
        yield rf"\subsection*{{{text}}}" if block.is_heading else f"\n{start}{text}"
        yield from (rf"\shown{{{latex(formula)}}}" for formula in block.formulas)
    yield r"\end{document}"


class _ForSympify(StrPrinter):  # type: ignore[misc]
    """A name that Python or sympy would take for its own is spelled out; so are e and i, beside an E or an I."""

    _default_settings: ClassVar[dict[str, Any]] = StrPrinter._default_settings | {"has_an_i": False}
    sector_form = "InSector({}, {}, {})"

    def _print_Symbol(self, symbol: Any) -> str:
        is_plain = re.fullmatch(r"[^\W\d]\w*", symbol.name) and not keyword.iskeyword(symbol.name)
        return str(symbol.name) if is_plain else f"Symbol({symbol.name!r})"

    def _print_Limit(self, limit: Any) -> str:
        *arguments, side = limit.args
        return f"Limit({self.stringify(arguments, ', ')}, dir='{side}')"

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "sqrt(-1)" if self._settings["has_an_i"] else "I"


def document(found: Derivation) -> dict[str, Any]:
    names = sorted(symbol.name for symbol in found.formula.free_symbols - {S})

    def written(formula: Expr) -> str | None:
        return None if formula is None else str(_ForSympify({"has_an_i": "I" in names}).doprint(formula))

    def fields(entry: Any) -> dict[str, str | None]:
        return {name: written(value) for name, value in entry._asdict().items()}

    example, measure = found.counter_example, found.measure
    return {
        "formula": written(found.formula),
        "parameters": names,
        "assumptions": list(map(written, found.assumptions)),
        "stieltjes": found.stieltjes,
        "reason": found.reason,
        "steps": [{"rule": x.rule, "text": x.text, "formulas": list(map(written, x.formulas))} for x in found.steps],
        "counter_example": example and {name: written(value) for name, value in example.items()},
        "measure": measure
        and {
            **{name: written(getattr(measure, name)) for name in ("variable", "constant", "mass")},
            "poles": list(map(fields, measure.poles)),
            "cuts": list(map(fields, measure.cuts)),
        },
        "taylor": found.taylor and list(map(written, found.taylor)),
    }
