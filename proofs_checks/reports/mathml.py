"""A formula as MathML, by way of sympy's LaTeX, which is far more complete than its own MathML."""

import re
from html import escape, unescape
from typing import Any
from xml.etree.ElementTree import Element

import sympy
from latex2mathml.converter import convert_to_element
from sympy.printing.conventions import split_super_sub
from sympy.printing.latex import LatexPrinter

#: Those of layout alone, so that no name of a symbol can make a link or a style.
_ATTRIBUTES = {"stretchy", "fence", "form", "mathvariant", "accent", "linethickness", "width", "columnalign", "minsize"}
_PLAIN_NAME = re.compile(r"[^\W_]+(?:[_^]+(?:[^\W_]|∞)+)*")


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _deal_with_super_sub(self, string: str, style: str = "plain") -> str:
        """A name that LaTeX would read as markup stays text."""
        if _PLAIN_NAME.fullmatch(string):
            name, _, _ = split_super_sub(string)
            text = super()._deal_with_super_sub(string, style)
            is_a_word = len(name) > 1 and text.startswith(name)
            return str(rf"\mathit{{{name}}}{text.removeprefix(name)}" if is_a_word else text)
        return "".join(rf"\text{{&#x{ord(character):x};}}" for character in string)

    def _print_Tuple(self, formulas: Any) -> str:
        return r",\qquad ".join(map(self._print, formulas))

    def _print_Subs(self, formula: Any) -> str:
        pairs = zip(formula.variables, formula.point, strict=True)
        values = r",\ ".join(f"{self._print(name)} = {self._print(value)}" for name, value in pairs)
        return rf"\left[{self._print(formula.expr)}\right]_{{{values}}}"

    def _print_Limit(self, limit: Any) -> str:
        """In brackets, since sympy's leaves open where it ends."""
        body, variable, point, way = limit.args
        side = "" if str(way) == "+-" or point in (sympy.oo, -sympy.oo) else f"^{{{way}}}"
        place = self.parenthesize(point, sympy.printing.precedence.PRECEDENCE["Mul"]) if side else self._print(point)
        return rf"\lim_{{{self._print(variable)} \to {{{place}}}{side}}}\left({self._print(body)}\right)"


def math(formula: Any) -> str:
    """What cannot be set is shown as sympy writes it."""
    try:
        return _written(convert_to_element(_Printer().doprint(formula), display="block"))
    except Exception:
        return f"<code>{escape(str(formula))}</code>"


def _written(element: Element) -> str:
    attributes = "".join(f' {key}="{escape(value)}"' for key, value in element.items() if key in _ATTRIBUTES)
    inside = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"
