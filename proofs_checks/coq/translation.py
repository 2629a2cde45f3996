"""A sympy formula as a definition in Coq. What has no exact counterpart there is an error."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef, UndefinedFunction

_SUM, _PRODUCT, _ATOM = range(3)


def definition(name: str, formula: Any, arguments: Mapping[Any, str], special: Mapping[Any, str]) -> str:
    """The arguments are named in order. `special` has the text for parts of the formula that are not read literally.

    A symbol for a whole number becomes a `nat`, and an undefined function a real sequence.
    """
    if stray := (formula.free_symbols | {term.func for term in formula.atoms(AppliedUndef)}) - arguments.keys():
        raise ValueError(f"{name} has the symbols {sorted(map(str, stray))}, which are not among its arguments")
    binders = "".join(f" ({text} : {_type_of(symbol)})" for symbol, text in arguments.items())
    printer = _Printer({**arguments, **special, sympy.pi: "PI", sympy.I: "Ci"})
    if _is_complex(formula):
        return f"Definition {name}{binders} : C :=\n  ({printer.text(formula, _SUM, True)})%C."
    return f"Definition {name}{binders} : R :=\n  {printer.text(formula, _SUM, False)}."


def _type_of(argument: Any) -> str:
    if isinstance(argument, UndefinedFunction):
        return "nat -> R"
    if argument.is_integer and not argument.is_nonnegative:
        raise ValueError(f"{argument} may be negative, so it is no natural number")
    return "nat" if argument.is_integer else "R" if argument.is_real else "C"


def _is_complex(formula: Any) -> bool:
    return bool(formula.has(sympy.I) or any(not symbol.is_real for symbol in formula.free_symbols))


def _is_reciprocal(formula: Any) -> bool:
    return bool(formula.is_Pow and formula.exp.could_extract_minus_sign())


class _Printer:
    def __init__(self, names: Mapping[Any, str], ranges: Sequence[tuple[Any, Any, Any]] = ()) -> None:
        """`ranges` has the index and the limits of each sum or product that we are in, innermost first."""
        self._names, self._ranges = names, ranges

    def text(self, formula: Any, context: int, is_complex: bool) -> str:
        """In brackets if it binds less tightly than its context needs."""
        if is_complex and not _is_complex(formula):
            text, level = f"RtoC {self.text(formula, _ATOM, False)}", _PRODUCT
        else:
            text, level = self._bare(formula, is_complex)
        return f"({text})" if level < context else text

    def _bare(self, formula: Any, is_complex: bool) -> tuple[str, int]:
        if formula.is_Symbol and formula.is_integer:
            return f"INR {self._names[formula]}", _PRODUCT
        if formula in self._names:
            return self._names[formula], _PRODUCT if " " in self._names[formula] else _ATOM
        if formula.is_Integer and formula >= 0:
            return str(formula), _ATOM
        if formula.is_Add:
            return self._sum(formula.as_ordered_terms(), is_complex), _SUM
        if formula.as_coeff_Mul()[0].is_negative:
            return f"- {self.text(-formula, _ATOM, is_complex)}", _SUM
        if formula.is_Mul or formula.is_Rational or _is_reciprocal(formula):
            return self._quotient(formula, is_complex), _PRODUCT
        if formula.is_Pow and formula.exp == sympy.S.Half:
            return f"{'Csqrt' if is_complex else 'sqrt'} {self.text(formula.base, _ATOM, is_complex)}", _PRODUCT
        if formula.is_Pow and formula.exp.is_Integer:
            base = self.text(formula.base, _ATOM, is_complex)
            return " * ".join([base] * int(formula.exp)) if is_complex else f"{base} ^ {formula.exp}", _PRODUCT
        if isinstance(formula, sympy.exp) and not _is_complex(angle := sympy.expand(formula.args[0] / sympy.I)):
            return f"cis {self.text(angle, _ATOM, False)}", _PRODUCT
        if is_complex:
            raise ValueError(f"{formula} cannot be written in Coq")
        if isinstance(formula, sympy.cos):
            return f"cos {self.text(formula.args[0], _ATOM, False)}", _PRODUCT
        return self._counted(formula), _PRODUCT

    def _counted(self, formula: Any) -> str:
        """A real formula that takes a natural number."""
        if formula.is_Pow:
            return f"{self.text(formula.base, _ATOM, False)} ^ {self._natural(formula.exp)}"
        if isinstance(formula, sympy.factorial):
            return f"INR (fact {self._natural(formula.args[0])})"
        if isinstance(formula, sympy.binomial):
            return f"choose {self.text(formula.args[0], _ATOM, False)} {self._natural(formula.args[1])}"
        if isinstance(formula, AppliedUndef) and len(formula.args) == 1:
            return f"{self._names[formula.func]} {self._natural(formula.args[0])}"
        if isinstance(formula, sympy.Sum | sympy.Product) and len(formula.limits) == 1:
            name, start = ("sum_f_R0", 0) if isinstance(formula, sympy.Sum) else ("product_to", 1)
            ((index, first, last),) = formula.limits
            if first == start and index.is_integer and index.name not in self._names.values():
                inner = _Printer({**self._names, index: index.name}, [(index, first, last), *self._ranges])
                return f"{name} (fun {index.name} => {inner.text(formula.function, _SUM, False)}) {self._natural(last)}"
        raise ValueError(f"{formula} cannot be written in Coq")

    def _natural(self, count: Any) -> str:
        """Coq's subtraction stops at 0. So it comes last, and the result must be shown not to be negative."""
        terms = dict(sorted(count.as_coefficients_dict().items(), key=lambda term: (term[0] == 1, str(term[0]))))
        is_linear = all(n.is_Integer and (x == 1 or (x.is_Symbol and x.is_integer)) for x, n in terms.items())
        if not is_linear or not self._is_never_negative(count):
            raise ValueError(f"{count} is not plainly a natural number")
        added, taken = (
            [
                str(sign * n) if x == 1 else self._names[x] if sign * n == 1 else f"{sign * n} * {self._names[x]}"
                for x, n in terms.items()
                if sign * n > 0
            ]
            for sign in (1, -1)
        )
        text = " - ".join([" + ".join(added) or "0", *taken])
        return f"({text})%nat" if " " in text else f"{text}%nat" if text.isdigit() else text

    def _is_never_negative(self, linear: Any) -> bool:
        for index, first, last in self._ranges:
            linear = linear.subs(index, first if linear.coeff(index) > 0 else last)
        least = {symbol: int(bool(symbol.is_positive)) for symbol in linear.free_symbols}
        return all(linear.coeff(symbol) > 0 for symbol in least) and bool(linear.subs(least) >= 0)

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
            elif _is_reciprocal(part):
                below.append(part.base if part.exp == -1 else sympy.Pow(part.base, -part.exp, evaluate=False))
            else:
                above.append(part)
        above = [real_part] * (real_part != 1) + above or [sympy.S.One]
        top, bottom = (" * ".join(self.text(part, _PRODUCT, is_complex) for part in side) for side in (above, below))
        if not below:
            return top
        return f"{top} / ({bottom})" if len(below) > 1 else f"{top} / {self.text(below[0], _ATOM, is_complex)}"
