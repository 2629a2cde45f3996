"""The special functions that proofs may use. Each is a Stieltjes function of z = w^power, by a claim in the ledger."""

from collections.abc import Callable
from typing import ClassVar

import sympy
from flint import acb
from sympy import atan, besseli, besselk, erfc, exp, expint, log, tanh

from precise_stieltjes.arithmetic.symbolic import BallFunction, enclose

from ..checker import Expr
from ..checker.assumptions import Condition

_W, _ORDER = sympy.Dummy("w"), sympy.Dummy("n")


class Atom(BallFunction):
    """Atom(w, order, 0) is the function of the table, and Atom(w, order, 1) is z times that."""

    name: ClassVar[str]
    power: ClassVar[int]
    of: ClassVar[Callable[[Expr, Expr], Expr]]

    @staticmethod
    def needs(order: Expr) -> list[Condition]:
        return []

    def spelled(self) -> Expr:
        w, order, times_z = self.args
        return w ** (self.power * times_z) * type(self).of(w, order)

    def ball(self, *arguments: acb) -> acb:
        w, order, times_z = arguments
        return w ** (self.power * times_z) * enclose(_TEMPLATES[self.name], {_W: w, _ORDER: order})


class Tanh(Atom):
    name, power, of = "tanh", 2, lambda w, _: tanh(w) / w


class BesselI(Atom):
    name, power, of = "bessel-i", 2, lambda w, n: besseli(n + 1, w) / (w * besseli(n, w))

    @staticmethod
    def needs(order: Expr) -> list[Condition]:
        return [Condition(order + 1, True)]


class BesselK(Atom):
    name, power, of = "bessel-k", 2, lambda w, n: besselk(n, w) / (w * besselk(n + 1, w))

    @staticmethod
    def needs(order: Expr) -> list[Condition]:
        return [Condition(order + 1)]


class Log(Atom):
    name, power, of = "log", 1, lambda w, _: log(1 + w) / w


class LogMean(Atom):
    name, power, of = "log-mean", 1, lambda w, _: log(w) / (w - 1)


class Atan(Atom):
    name, power, of = "atan", 2, lambda w, _: atan(w) / w


class Expint(Atom):
    name, power, of = "expint", 1, lambda w, n: exp(w) * expint(n, w)

    @staticmethod
    def needs(order: Expr) -> list[Condition]:
        return [Condition(order, True)]


class Erfc(Atom):
    name, power, of = "erfc", 2, lambda w, _: exp(w**2) * erfc(w) / w


class ScaledErfc(Atom):
    name, power, of = "scaled-erfc", 2, lambda w, _: exp(w**2) * erfc(w)


ATOMS = Tanh, BesselI, BesselK, Log, LogMean, Atan, Expint, Erfc, ScaledErfc
_TEMPLATES = {atom.name: atom.of(_W, _ORDER) for atom in ATOMS}


def spelled(formula: Expr) -> Expr:
    """In sympy's own functions."""
    return formula.replace(lambda part: isinstance(part, Atom), Atom.spelled)
