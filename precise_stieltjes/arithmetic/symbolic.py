"""sympy expressions in ball arithmetic and in exact number fields. Imported only when sympy is in use."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from functools import reduce
from operator import add, mul
from typing import Any

import sympy
from flint import acb, arb, fmpq

from ..errors import InputError
from .effort import within_steps
from .exact import IrrationalError, exact_complex, exact_real

NAN = acb(arb("nan"))
_STEPS_FOR_A_FIELD = 20_000_000
_MEROMORPHIC = {"exp", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "coth", "erf", "erfc", "gamma"}
_BESSEL = {"besseli": acb.bessel_i, "besselj": acb.bessel_j, "besselk": acb.bessel_k}
_NOT_ANALYTIC = {"factorial", "conjugate", "re", "im", "Abs"}
#: sympy's own classes, since a user's undefined function may share a name with one.
_KNOWN = {
    getattr(sympy, name)
    for name in ("Add", "Mul", "Pow", "log", "atan", "expint", *_MEROMORPHIC, *_BESSEL, *_NOT_ANALYTIC)
}


class NoBallFormError(InputError):
    """The expression holds a function that ball arithmetic does not cover."""


class BallFunction(sympy.Function):  # type: ignore[misc]
    """A function that says itself how to enclose its values."""

    def ball(self, *arguments: acb) -> acb:
        raise NotImplementedError


def enclose(expression: Any, values: Mapping[Any, acb], *, analytic: bool = False) -> acb:
    """A ball round `expression`. With `analytic`, it is finite only if no cut or pole meets the input balls."""
    if expression in values:
        return values[expression]
    if expression.is_Rational:
        return acb(arb(fmpq(expression.p, expression.q)))
    if expression.is_Float:
        return acb(arb(exact_real(expression)))
    if expression.is_Atom:
        constants = {sympy.I: acb(0, 1), sympy.pi: acb.pi(), sympy.E: acb(1).exp()}
        if expression in constants:
            return constants[expression]
        raise NoBallFormError(f"{expression} has no finite value; replace it by a number.")
    name = type(expression).__name__
    if type(expression) not in _KNOWN and not isinstance(expression, BallFunction):
        raise _no_ball_form(name)
    if name == "log" and len(expression.args) == 2:
        number, base = (enclose(sympy.log(part), values, analytic=analytic) for part in expression.args)
        return number / base
    parts = [enclose(part, values, analytic=analytic) for part in expression.args]
    if isinstance(expression, BallFunction):
        return expression.ball(*parts)
    if name in ("Add", "Mul"):
        return reduce(add if name == "Add" else mul, parts)
    if name == "Pow" and expression.exp.is_Integer:
        return parts[0] ** int(expression.exp)
    if name in _MEROMORPHIC:
        result: acb = getattr(parts[0], name)()
        return result
    if name in _BESSEL:
        entire = name != "besselk" and expression.args[0].is_Integer
        return NAN if analytic and not entire and _meets_cut(parts[1]) else _BESSEL[name](parts[1], parts[0])
    if name == "expint":
        return NAN if analytic and _meets_cut(parts[1]) else parts[1].expint(parts[0])
    if name == "atan":
        meets_cut = parts[0].real.contains(0) and not abs(parts[0].imag) < 1
        return NAN if analytic and meets_cut else parts[0].atan()
    if name in ("Pow", "log"):
        if analytic and expression.args[0].free_symbols and _meets_cut(parts[0]):
            return NAN
        if name == "log":
            return parts[0].log()
        return parts[0].sqrt() if expression.exp is sympy.S.Half else _power(*parts)
    if analytic:
        raise _no_ball_form(name)
    return _not_analytic(name, parts[0])


def _no_ball_form(name: str) -> NoBallFormError:
    return NoBallFormError(f"{name} is not available in ball arithmetic; rewrite the expression without it.")


def _power(base: acb, exponent: acb) -> acb:
    if base.contains(0) and not base.is_zero() and exponent.imag.is_zero() and exponent.real > 0:
        within = arb(0, (base.abs_upper() ** exponent.real).upper())
        return acb(within, within)
    return base**exponent


def _meets_cut(ball: acb) -> bool:
    return ball.imag.contains(0) and not ball.real > 0


def _not_analytic(name: str, ball: acb) -> acb:
    if name == "factorial":
        return (ball + 1).gamma()
    if name == "conjugate":
        return ball.conjugate()
    return acb({"re": ball.real, "im": ball.imag, "Abs": abs(ball)}[name])


def long_numbers(expression: Any) -> list[Any]:
    """Those too long to read, and perhaps for Python to print."""
    return [number for number in expression.atoms(sympy.Rational) if max(abs(number.p), number.q) > 10**60]


def text_of(expression: Any) -> str:
    """With its long numbers cut to 15 digits."""
    long = long_numbers(expression)
    with sympy.evaluate(False) if long else nullcontext():
        return str(expression.xreplace({number: sympy.Float(number.evalf(15), 15) for number in long}))


def in_one_field(parts: Sequence[Any]) -> list[Any] | None:
    """Real sympy numbers as elements of one exact field; None where zero is undecidable."""
    if len({power for part in parts for power in part.atoms(sympy.Pow, sympy.Function) if not power.is_rational}) > 24:
        return None
    found = within_steps(_STEPS_FOR_A_FIELD, lambda: sympy.construct_domain(parts, field=True, extension=True))
    return list(found[1]) if found and found[0].is_Exact and not found[0].is_EX else None


def field_rows(rows: Sequence[tuple[Any, Any]]) -> list[tuple[Any, Any, Any]] | None:
    """(frequency, value) as (frequency, real, imaginary) in one exact field, if there is one."""
    elements = in_one_field([part for frequency, value in rows for part in (frequency, *value.as_real_imag())])
    return list(zip(elements[::3], elements[1::3], elements[2::3], strict=True)) if elements else None


def exactly(number: Any, name: str) -> Any:
    """Any finite number as a sympy number without floats."""
    try:
        real, imag = (sympy.Rational(int(part.p), int(part.q)) for part in exact_complex(number, name))
    except IrrationalError:
        return number.xreplace({part: sympy.Rational(part) for part in number.atoms(sympy.Float)})
    return real + sympy.I * imag
