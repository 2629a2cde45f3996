"""A sympy formula as a definition in Coq. What has no exact counterpart there is an error."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

_SUM, _PRODUCT, _ATOM = range(3)


def definition(name: str, formula: Any, arguments: Mapping[Any, str], special: Mapping[Any, str]) -> str:
    """The arguments are named in order. `special` has the text for parts of the formula that are not read literally."""
    if stray := formula.free_symbols - arguments.keys():
        raise ValueError(f"{name} has the symbols {sorted(map(str, stray))}, which are not among its arguments")
    binders = "".join(f" ({text} : {'R' if symbol.is_real else 'C'})" for symbol, text in arguments.items())
    printer = _Printer({**arguments, **special, sympy.pi: "PI", sympy.I: "Ci"})
    if _is_complex(formula):
        return f"Definition {name}{binders} : C :=\n  ({printer.text(formula, _SUM, True)})%C."
    return f"Definition {name}{binders} : R :=\n  {printer.text(formula, _SUM, False)}."


def _is_complex(formula: Any) -> bool:
    return bool(formula.has(sympy.I) or any(not symbol.is_real for symbol in formula.free_symbols))


class _Printer:
    def __init__(self, names: Mapping[Any, str]) -> None:
        self._names = names

    def text(self, formula: Any, context: int, is_complex: bool) -> str:
        """In brackets if it binds less tightly than its context needs."""
        if is_complex and not _is_complex(formula):
            text, level = f"RtoC {self.text(formula, _ATOM, False)}", _PRODUCT
        else:
            text, level = self._bare(formula, is_complex)
        return f"({text})" if level < context else text

    def _bare(self, formula: Any, is_complex: bool) -> tuple[str, int]:
        if formula in self._names:
            return self._names[formula], _PRODUCT if " " in self._names[formula] else _ATOM
        if formula.is_Integer and formula >= 0:
            return str(formula), _ATOM
        if formula.is_Add:
            return self._sum(formula.as_ordered_terms(), is_complex), _SUM
        if formula.as_coeff_Mul()[0].is_negative:
            return f"- {self.text(-formula, _ATOM, is_complex)}", _SUM
        if formula.is_Mul or formula.is_Rational or (formula.is_Pow and formula.exp.is_negative):
            return self._quotient(formula, is_complex), _PRODUCT
        if formula.is_Pow and formula.exp == sympy.S.Half:
            return f"{'Csqrt' if is_complex else 'sqrt'} {self.text(formula.base, _ATOM, is_complex)}", _PRODUCT
        if formula.is_Pow and formula.exp.is_Integer:
            base = self.text(formula.base, _ATOM, is_complex)
            return " * ".join([base] * int(formula.exp)) if is_complex else f"{base} ^ {formula.exp}", _PRODUCT
        if isinstance(formula, sympy.exp) and not _is_complex(angle := sympy.expand(formula.args[0] / sympy.I)):
            return f"cis {self.text(angle, _ATOM, False)}", _PRODUCT
        raise ValueError(f"{formula} cannot be written in Coq")

    def _sum(self, terms: Sequence[Any], is_complex: bool) -> str:
        first, *others = sorted(terms, key=lambda term: bool(term.as_coeff_Mul()[0].is_negative))
        text = self.text(first, _SUM, is_complex)
        for term in others:
            is_negative = term.as_coeff_Mul()[0].is_negative
            text += f" {'-' if is_negative else '+'} {self.text(-term if is_negative else term, _PRODUCT, is_complex)}"
        return text

    def _quotient(self, formula: Any, is_complex: bool) -> str:
        above, below = [], []
        real_part = sympy.Mul(*(part for part in sympy.Mul.make_args(formula) if is_complex and not _is_complex(part)))
        for part in sympy.Mul.make_args(formula):
            if is_complex and not _is_complex(part):
                continue
            if part.is_Rational:
                above += [sympy.Integer(part.p)] * (part.p != 1)
                below += [sympy.Integer(part.q)] * (part.q != 1)
            elif part.is_Pow and part.exp.is_negative:
                below.append(part.base if part.exp == -1 else sympy.Pow(part.base, -part.exp, evaluate=False))
            else:
                above.append(part)
        above = [real_part] * (real_part != 1) + above or [sympy.S.One]
        top, bottom = (" * ".join(self.text(part, _PRODUCT, is_complex) for part in side) for side in (above, below))
        if not below:
            return top
        return f"{top} / ({bottom})" if len(below) > 1 else f"{top} / {self.text(below[0], _ATOM, is_complex)}"
