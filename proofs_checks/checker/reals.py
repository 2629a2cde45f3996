"""An expression as polynomial constraints on real unknowns, for z3's decision procedure.

Arithmetic, square roots, moduli and real and imaginary parts are translated exactly. Anything else is an unknown that
obeys a few true facts, and a whole number is any real in its range. So what holds for all the unknowns is true.
"""

from functools import reduce
from typing import Any, NamedTuple

import sympy
import z3
from flint import arb

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.symbolic import NoBallFormError, enclose

from . import Expr
from .plain_signs import ANY, NOT_NEGATIVE, POSITIVE, plain_signs, within

_HIGHEST_POWER, _HIGHEST_ROOT = 24, 8


class Pair(NamedTuple):
    real: Any
    #: None if it is known to be 0.
    imag: Any = None

    @property
    def height(self) -> Any:
        return 0 if self.imag is None else self.imag


def _sum(one: Pair, other: Pair) -> Pair:
    return Pair(one.real + other.real, None if one.imag is None and other.imag is None else one.height + other.height)


def _product(one: Pair, other: Pair) -> Pair:
    if one.imag is None:
        return Pair(one.real * other.real, None if other.imag is None else one.real * other.imag)
    if other.imag is None:
        return _product(other, one)
    return Pair(one.real * other.real - one.imag * other.imag, one.real * other.imag + one.imag * other.real)


class Translation:
    def __init__(self) -> None:
        self.context = z3.Context()  # its own, so that no earlier question changes an answer
        #: True wherever the expression is defined.
        self.facts: list[Any] = []
        self.known: dict[Expr, Pair] = {}
        self._count = 0

    def of(self, expression: Expr) -> Pair:
        if expression not in self.known:
            self.known[expression] = self._translated(expression)
        return self.known[expression]

    def _number(self, value: object) -> Any:
        return z3.RealVal(str(value), self.context)

    def _fresh(self) -> Any:
        self._count += 1
        return z3.Real(f"v{self._count}", self.context)

    def _unknown(self, expression: Expr) -> Pair:
        signs, value = plain_signs(expression), self._fresh()
        if signs is None:
            return Pair(value, self._fresh())
        self.facts += [fact for sign, fact in ((-1, value >= 0), (0, value != 0), (1, value <= 0)) if sign not in signs]
        return Pair(value)

    def _translated(self, expression: Expr) -> Pair:
        if expression.is_Rational:
            return Pair(self._number(expression))
        if expression is sympy.I:
            return Pair(self._number(0), self._number(1))
        if expression.is_Symbol:
            return self._symbol(expression)
        if expression.is_Add or expression.is_Mul:
            return reduce(_sum if expression.is_Add else _product, map(self.of, expression.args))
        if expression.is_Pow and expression.exp.is_Rational and abs(expression.exp.p) <= _HIGHEST_POWER:
            return self._power(expression)
        if isinstance(expression, sympy.Abs | sympy.re | sympy.im | sympy.conjugate):
            return self._part(expression, self.of(expression.args[0]))
        if expression.is_number and (constant := self._constant(expression)):
            return constant
        if expression.is_Function and all(within(plain_signs(part), ANY) for part in expression.args):
            return self._real_function(expression, [self.of(part).real for part in expression.args])
        if isinstance(expression, sympy.exp):
            real, imag = expression.args[0].as_real_imag()
            return self.of(sympy.exp(real) * (sympy.cos(imag) + sympy.I * sympy.sin(imag)))
        return self._unknown(expression)

    def _symbol(self, symbol: Expr) -> Pair:
        value = self._unknown(symbol)
        if symbol.is_imaginary:
            self.facts += [value.real == 0, value.imag != 0]
        if symbol.is_integer:
            least = (
                4 if symbol.is_composite else 2 + bool(symbol.is_odd) if symbol.is_prime else 1 + bool(symbol.is_even)
            )
            self.facts.append(z3.Or(value.real == 0, value.real >= least, value.real <= -least))
        return value

    def _constant(self, number: Expr) -> Pair | None:
        """Such as π, between the ends of its ball."""
        try:
            with working_bits(128):
                ball = enclose(number, {})
                if not ball.imag.is_zero() or not arb(2) ** -200 < abs(ball.real) < arb(2) ** 200:
                    return None
                low, high = (self._number(end.fmpq()) for end in (ball.real.lower(), ball.real.upper()))
        except NoBallFormError:
            return None
        value = self._fresh()
        self.facts += [low <= value, value <= high]
        return Pair(value)

    def _power(self, power: Expr) -> Pair:
        base, exponent = power.args
        if exponent == -1:
            value, inverse = self.of(base), self._fresh()
            self.facts.append(inverse * (value.real if value.imag is None else self._norm(value)) == 1)
            return Pair(inverse) if value.imag is None else Pair(value.real * inverse, -value.imag * inverse)
        if exponent.p != 1:
            unit = sympy.Pow(base, sympy.Rational(1, exponent.q), evaluate=False) if exponent.q > 1 else base
            factor = self.of(unit if exponent > 0 else sympy.Pow(unit, -1, evaluate=False))
            return reduce(_product, [factor] * abs(exponent.p), Pair(self._number(1)))
        if exponent.q <= _HIGHEST_ROOT and within(plain_signs(base), NOT_NEGATIVE):
            root = self._fresh()
            self.facts += [root >= 0, z3.Product([root] * exponent.q) == self.of(base).real]
            return Pair(root)
        if exponent.q == 2:
            return self._square_root(self.of(base))
        return self._unknown(power)

    def _square_root(self, value: Pair) -> Pair:
        """The principal one: in the right half-plane, or on the upper half of its edge."""
        x, y = self._fresh(), self._fresh()
        self.facts += [x * x - y * y == value.real, 2 * x * y == value.height, x >= 0]
        self.facts.append(y >= 0 if value.imag is None else z3.If(value.imag >= 0, y >= 0, z3.And(y < 0, x > 0)))
        return Pair(x, y)

    @staticmethod
    def _norm(value: Pair) -> Any:
        return value.real * value.real + value.height * value.height

    def _part(self, call: Expr, value: Pair) -> Pair:
        if isinstance(call, sympy.re | sympy.im):
            return Pair(value.real if isinstance(call, sympy.re) else self._number(0) + value.height)
        if isinstance(call, sympy.conjugate):
            return Pair(value.real, None if value.imag is None else -value.imag)
        if value.imag is None:
            return Pair(z3.If(value.real >= 0, value.real, -value.real))
        size = self._fresh()
        self.facts += [size >= 0, size * size == self._norm(value)]
        return Pair(size)

    def _real_function(self, call: Expr, arguments: list[Any]) -> Pair:
        a, argument = arguments[0], call.args[0]
        if isinstance(call, sympy.Max | sympy.Min):
            way = 1 if isinstance(call, sympy.Max) else -1
            return Pair(reduce(lambda x, y: z3.If(way * x >= way * y, x, y), arguments))
        if isinstance(call, sympy.sign):
            return Pair(z3.If(a > 0, self._number(1), z3.If(a < 0, self._number(-1), self._number(0))))
        if isinstance(call, sympy.sinh | sympy.cosh | sympy.tanh):
            return self.of(call.rewrite(sympy.exp))
        if (
            isinstance(call, sympy.exp)
            and argument.could_extract_minus_sign()
            and not (-argument).could_extract_minus_sign()
        ):
            return self.of(sympy.Pow(sympy.exp(-argument), -1, evaluate=False))
        value = self.known[call] = self._unknown(call)
        if value.imag is None:
            self.facts += self._facts_of(call, a, value.real)
        return value

    def _facts_of(self, call: Expr, a: Any, v: Any) -> list[Any]:
        """The usual inequalities between v = f(a) and a."""
        if isinstance(call, sympy.exp):
            above = z3.And(v > 1 + a + a * a / 2, v * (1 - a) < 1)
            return [z3.If(a > 0, above, z3.If(a < 0, z3.And(v > 1 + a, v * (1 - a) < 1), v == 1))]
        if isinstance(call, sympy.log) and len(call.args) == 1 and within(plain_signs(call.args[0]), POSITIVE):
            return [z3.If(a == 1, v == 0, z3.And(v < a - 1, v * a > a - 1))]
        if isinstance(call, sympy.atan):
            half_turn = self.of(sympy.pi).real
            between = z3.And(v * a < a * a, v * a * (1 + a * a) > a * a)
            return [2 * v < half_turn, -2 * v < half_turn, z3.If(a == 0, v == 0, between)]
        if isinstance(call, sympy.sin | sympy.cos):
            sine, cosine = (self.of(each(call.args[0], evaluate=False)).real for each in (sympy.sin, sympy.cos))
            near_zero = z3.And(sine * sine < a * a, cosine > 1 - a * a / 2, z3.Implies(a * a <= 9, sine * a > 0))
            facts = [sine * sine + cosine * cosine == 1, z3.If(a == 0, cosine == 1, near_zero)]
            turns = sympy.expand_mul(call.args[0] / sympy.pi)
            if not turns.has(sympy.pi):
                x = self.of(turns).real
                facts += [z3.Implies(z3.And(x > 0, x < 1), sine > 0), z3.Implies(x == 1, sine == 0)]
                facts.append(z3.Implies(4 * x * x < 1, cosine > 0))
            return facts
        if isinstance(call, sympy.floor | sympy.ceiling):
            return [v <= a, a < v + 1] if isinstance(call, sympy.floor) else [v >= a, a > v - 1]
        return []
