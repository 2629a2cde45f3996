"""A formula as LaTeX, and as MathML by way of that, since sympy's LaTeX is far more complete than its MathML."""

import re
import unicodedata
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import Element

import sympy
from latex2mathml.converter import convert_to_element
from sympy.printing.conventions import split_super_sub
from sympy.printing.latex import LatexPrinter

#: Those of layout alone, so that no name of a symbol can make a link or a style.
_ATTRIBUTES = {"stretchy", "fence", "form", "mathvariant", "accent", "linethickness", "width", "columnalign", "minsize"}
_SETTINGS = {"mul_symbol": r"\,"}
_PLAIN_NAME = re.compile(r"[^\W_]+(?:[_^]+(?:[^\W_]|∞)+)*")


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _deal_with_super_sub(self, string: str, style: str = "plain") -> str:
        """A name that LaTeX would read as markup stays text."""
        if _PLAIN_NAME.fullmatch(string):
            return str(super()._deal_with_super_sub(string, style)).replace("_{inf}", r"_{\infty}")
        return "".join(rf"\text{{&#x{ord(character):x};}}" for character in string)

    def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
        """A word is set upright, so that it does not read as a product of letters."""
        text, word = str(super()._print_Symbol(symbol, style)), split_super_sub(symbol.name)[0]
        return rf"\operatorname{{{word}}}{text.removeprefix(word)}" if len(word) > 1 and text.startswith(word) else text

    def _print_conjugate(self, call: Any, exp: str | None = None) -> str:
        """A browser may draw a bar over only the middle of a long expression."""
        return self._called("conj", call.args[0], exp)

    def _print_Heaviside(self, call: Any, exp: str | None = None) -> str:
        return self._called("H", call.args[0], exp)

    def _called(self, name: str, argument: Any, exp: str | None) -> str:
        return rf"\operatorname{{{name}}}\left({self._print(argument)}\right)" + (f"^{{{exp}}}" if exp else "")

    def _print_Tuple(self, formulas: Any) -> str:
        return r",\qquad ".join(map(self._print, formulas))

    def _print_Subs(self, formula: Any) -> str:
        pairs = zip(formula.variables, formula.point, strict=True)
        values = r",\ ".join(f"{self._print(name)} = {self._print(value)}" for name, value in pairs)
        return rf"\left[{self._print(formula.expr)}\right]_{{{values}}}"

    def _print_Derivative(self, derivative: Any) -> str:
        """In brackets, since sympy's leaves open where it ends."""

        def partial(order: Any, variable: str = "") -> str:
            return rf"\partial {{{variable}}}^{{{self._print(order)}}}" if order != 1 else rf"\partial {variable}"

        below = " ".join(partial(order, self._print(name)) for name, order in reversed(derivative.variable_count))
        above = partial(derivative.derivative_count).replace(" {}", "")
        return rf"\frac{{{above}}}{{{below}}}\left({self._print(derivative.expr)}\right)"

    def _print_Limit(self, limit: Any) -> str:
        """Likewise."""
        body, variable, point, way = limit.args
        side = "" if str(way) == "+-" or point in (sympy.oo, -sympy.oo) else f"^{{{way}}}"
        place = self.parenthesize(point, sympy.printing.precedence.PRECEDENCE["Mul"]) if side else self._print(point)
        return rf"\lim_{{{self._print(variable)} \to {{{place}}}{side}}}\left({self._print(body)}\right)"


def in_ascii(text: str) -> str:
    """A Greek letter by its name, and any other stranger by its code."""

    text = text.replace("²", "^2")

    def spelled(character: str) -> str:
        words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
        if words[:1] == ["GREEK"]:
            return words[-1].title() if "CAPITAL" in words else words[-1].lower()
        return {"−": "-", "∞": "inf", "′": "'"}.get(character, f"U{ord(character):X}")

    return "".join(c if c.isascii() and c.isprintable() else spelled(c) for c in unicodedata.normalize("NFKC", text))


def latex(formula: Any) -> str:
    """For a document, in which no name may be read as markup."""

    class Printer(_Printer):
        def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
            name = "_".join(re.findall("[A-Za-z0-9]+", in_ascii(symbol.name))) or "x"
            return super()._print_Symbol(sympy.Symbol(name), style)

    return str(Printer(_SETTINGS).doprint(formula))


def math(formula: Any) -> str:
    """What cannot be set is shown as sympy writes it."""
    try:
        return _written(convert_to_element(_Printer(_SETTINGS).doprint(formula).replace("+ -", "-"), display="block"))
    except Exception:
        return f"<code>{escape(str(formula))}</code>"


def _written(element: Element) -> str:
    attributes = "".join(f' {key}="{escape(value)}"' for key, value in element.items() if key in _ATTRIBUTES)
    inside = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"
