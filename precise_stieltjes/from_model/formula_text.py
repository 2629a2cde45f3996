"""A formula as text, read into sympy by a parser of its own, so that no text is ever run as code."""

import difflib
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple, NoReturn

import sympy

from ..arithmetic.exact import Number, positive
from ..errors import InputError, spelt

S = sympy.Symbol("s")
_OF_ONE = "sqrt exp log sin cos tan cot atan sinh cosh tanh coth erf erfc gamma"
#: Each with its count of arguments.
FUNCTIONS = dict.fromkeys(_OF_ONE.split(), 1) | dict.fromkeys(("besseli", "besselj", "besselk", "expint"), 2)
_COMPARISONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge}
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|[<>]=|\S))"
)
_LOOK_ALIKES = str.maketrans({"−": "-", "×": "*", "·": "*"})
_FREQUENCIES = {"omega", "ω", "w", "f", "j", "i", "I"}
_LONGEST, _DEEPEST = 4000, 40
#: sympy works out powers and factorials of numbers at once, so these bound its time.
_LARGEST_ORDER, _MOST_BITS = 1000, 10_000
_NOT_FINITE = sympy.nan, sympy.zoo, sympy.oo, -sympy.oo


class _Token(NamedTuple):
    kind: str
    text: str
    place: int


def parameter(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def values_of(parameters: Mapping[str, Number] | None) -> dict[str, Any]:
    if parameters is not None and not isinstance(parameters, Mapping):
        raise InputError(f"The parameters are {parameters!r}; give a mapping from names to numbers.")
    exact = {str(name): positive(value, f"The parameter {name}") for name, value in (parameters or {}).items()}
    return {name: sympy.Rational(int(value.p), int(value.q)) for name, value in exact.items()}


def is_a_formula(text: str) -> bool:
    """A single word is a model's name, mistyped or not."""
    return not re.fullmatch(r"[^\W\d]\w*", text.strip())


def formula_in(text: str, values: Mapping[str, Any] | None = None) -> Any:
    """An expression in s and in positive parameters, with these values put in."""
    parser = _Parser(text, values or {})
    formula = parser.whole()
    if "s" not in parser.names and parser.names:
        is_in_frequency = parser.names & _FREQUENCIES
        remedy = "write it in s, which is −iω here" if is_in_frequency else "call its variable s"
        raise InputError(
            f"The formula has no s; {remedy}." + " If yours has +jω, put s for jω." * bool(is_in_frequency)
        )
    require_names(values or {}, parser.names - {"s"})
    return formula


def expression_in(text: str) -> Any:
    """Of the same kind, but it need not have an s."""
    return _Parser(text, {}).whole()


def comparisons_in(text: str) -> list[Any]:
    """Those of a chain such as a < b < 1, unevaluated."""
    return _Parser(text, {}).chain()


def require_names(given: Mapping[str, Any], names: set[str]) -> None:
    for name in sorted(given.keys() - names):
        known = f"its parameters are {', '.join(sorted(names))}" if names else "it has none"
        raise InputError(f"The formula has no parameter {name!r}; {known}. Correct the name, or leave it out.")


def with_values(model: Any, parameters: Mapping[str, Number] | None) -> Any:
    """A formula, as text or from sympy, with a number for each parameter."""
    values = values_of(parameters)
    if isinstance(model, str):
        formula = formula_in(model, values)
    else:
        require_names(values, {symbol.name for symbol in model.free_symbols} - {"s"})
        formula = model.subs({symbol: values[symbol.name] for symbol in model.free_symbols if symbol.name in values})
    missing = sorted(symbol.name for symbol in formula.free_symbols if symbol.name != "s")
    if missing and (isinstance(model, str) or len(formula.free_symbols) > 1):
        example = spelt(command=f"--set {missing[0]}=2", python=f"parameters={{{missing[0]!r}: 2}}")
        raise InputError(f"The formula needs a value for {', '.join(missing)}; give each, as in {example}.")
    return formula


class _Parser:
    def __init__(self, text: str, values: Mapping[str, Any]) -> None:
        if len(text) > _LONGEST:
            raise InputError(f"The formula is past the limit of {_LONGEST:,} characters; shorten it.")
        self._text, self._values, self._depth = text.translate(_LOOK_ALIKES), values, 0
        found = [(str(match.lastgroup), match) for match in _TOKEN.finditer(self._text)]
        tokens = [_Token(kind, match[kind], match.start(kind)) for kind, match in found]
        self._ahead = [_Token("end", "", len(text.rstrip())), *reversed(tokens)]
        self.names: set[str] = set()

    def whole(self) -> Any:
        formula = self._sum()
        self._close("")
        return formula

    def chain(self) -> list[Any]:
        sides, kinds = [self._sum()], []
        while token := self._take(*_COMPARISONS):
            kinds.append(_COMPARISONS[token.text])
            sides.append(self._sum())
        if not kinds or self._ahead[-1].text in ("=", "!", ",", "and"):
            self._fail(self._ahead[-1], "write one comparison with <, <=, > or >=, or a chain such as a < b < 1")
        self._close("")
        return [kind(*pair, evaluate=False) for kind, pair in zip(kinds, pairwise(sides), strict=True)]

    def _take(self, *texts: str) -> _Token | None:
        return self._ahead.pop() if self._ahead[-1].text in texts else None

    def _close(self, text: str) -> None:
        token = self._ahead[-1]
        if self._take(text):
            return
        if token.text in ("j", "J", "i"):
            self._fail(token, "there is no imaginary unit; write the formula in s, which is −iω here")
        if token.kind in ("name", "number") or token.text == "(":
            self._fail(token, "an operator is missing; write a product with *")
        if token.kind == "end":
            self._fail(token, "a bracket is still open; close it")
        self._fail(token, f"{token.text!r} cannot stand here; use numbers, names, + - * / ^ and round brackets")

    def _sum(self) -> Any:
        terms = [self._product()]
        while token := self._take("+", "-"):
            terms.append(self._product() if token.text == "+" else -self._product())
        return sympy.Add(*terms)

    def _product(self) -> Any:
        factors = [self._signed()]
        while token := self._take("*", "/"):
            factors.append(self._signed() if token.text == "*" else self._finite(1 / self._signed(), token))
        return sympy.Mul(*factors)

    def _signed(self) -> Any:
        self._depth += 1
        if self._depth > _DEEPEST:
            self._fail(self._ahead[-1], f"it is nested more than {_DEEPEST} deep; flatten it")
        token = self._take("+", "-")
        value = self._power() if token is None else self._signed() * (1 if token.text == "+" else -1)
        self._depth -= 1
        return value

    def _power(self) -> Any:
        base = self._operand()
        if not (token := self._take("^", "**")):
            return base
        exponent = self._signed()
        size = max(abs(number) for number in exponent.atoms(sympy.Rational) | {sympy.S.One})
        numbers = base.atoms(sympy.Rational)
        bits = max((max(abs(number.p), number.q).bit_length() for number in numbers), default=0)
        if size > _LARGEST_ORDER or size * bits > _MOST_BITS:
            self._fail(token, "this power is too large to work with; rescale it")
        return self._finite(base**exponent, token)

    def _operand(self) -> Any:
        token = self._ahead[-1]
        if self._take("("):
            inside = self._sum()
            self._close(")")
            return inside
        if token.kind not in ("number", "name"):
            self._fail(token, "a number, a name or a round bracket is missing; add it")
        self._ahead.pop()
        if token.kind == "number":
            mantissa, _, power = token.text.lower().partition("e")
            if len(power) > 5 or len(mantissa) + abs(int(power or 0)) > _LARGEST_ORDER:
                self._fail(token, "this number is too long; rescale it")
            return sympy.Rational(token.text)
        if self._take("("):
            return self._call(token)
        if token.text in ("pi", "π"):
            return sympy.pi
        if not token.text.isidentifier():
            self._fail(token, "a name has only letters, digits and _; write a power with ^")
        self.names.add(token.text)
        return S if token.text == "s" else self._values.get(token.text, parameter(token.text))

    def _call(self, name: _Token) -> Any:
        if name.text not in FUNCTIONS:
            near = difflib.get_close_matches({"ln": "log"}.get(name.text, name.text.lower()), FUNCTIONS, 1)
            choice = f"use {near[0]}" if near else f"use one of {', '.join(FUNCTIONS)}"
            self._fail(name, f"there is no function {name.text[:30]}; {choice}, or write a product with *")
        arguments = [self._sum()]
        while self._take(","):
            arguments.append(self._sum())
        self._close(")")
        if len(arguments) != FUNCTIONS[name.text]:
            wanted = "one argument" if FUNCTIONS[name.text] == 1 else "an order and an argument"
            self._fail(name, f"give {name.text} {wanted}")
        numbers = arguments[0].atoms(sympy.Rational)
        is_worked_out = name.text == "gamma" or len(arguments) == 2 or arguments[0].has(sympy.log)
        if is_worked_out and any(abs(number) > _LARGEST_ORDER for number in numbers) and name.text != "sqrt":
            self._fail(name, f"a number in it is past the limit of {_LARGEST_ORDER:,}; rescale it")
        return self._finite(getattr(sympy, name.text)(*arguments), name)

    def _finite(self, value: Any, token: _Token) -> Any:
        if value.has(*_NOT_FINITE):
            self._fail(token, "this has no finite value; correct it")
        return value

    def _fail(self, token: _Token, cause: str) -> NoReturn:
        start = max(0, token.place - 30)
        text = "".join(c if c.isprintable() else " " for c in self._text[start : token.place + 30])
        raise InputError(
            f"Cannot read the formula at character {token.place + 1}: {cause}.\n"
            f"    {text}\n    {' ' * (token.place - start)}^"
        )
