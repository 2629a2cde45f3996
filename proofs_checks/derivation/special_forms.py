"""Proposals for writing a formula's special functions as atoms. `replay` checks the one that a proof uses."""

from collections.abc import Callable, Iterator
from functools import reduce

import sympy
from sympy import S, besseli, besselk, cosh, coth, exp, sinh, tanh

from ..checker import Expr
from ..checker.allowed import in_order
from . import X
from .atoms import Atan, Atom, BesselI, BesselK, Erfc, Expint, Log, LogMean, ScaledErfc, Tanh
from .identities import HYPERBOLIC, by_two_orders, normal

_HIGHEST_MULTIPLE = 8


def calls_in(formula: Expr, *kinds: type) -> list[Expr]:
    return in_order(call for call in formula.atoms(*kinds) if call.has(X) and not isinstance(call, Atom))


def with_atoms(formula: Expr, is_negative: Callable[[Expr], bool]) -> Iterator[Expr]:
    """One kind of function at a time."""
    if calls_in(formula, sympy.erf, sympy.erfc, sympy.expint):
        yield from _without_error_functions(formula)
    elif calls_in(formula, *HYPERBOLIC, exp):
        yield from without_hyperbolic_functions(formula)
    elif calls_in(formula, besseli, besselk):
        yield from _without_bessel_functions(formula)
    elif logs := calls_in(formula, sympy.log):
        yield formula.xreplace({call: _logarithm(call.args[0], is_negative) for call in logs})
        yield formula.xreplace({call: (call.args[0] - 1) * LogMean(call.args[0], 0, 0) for call in logs})
        if len(formula.atoms(sympy.log)) > 1:
            yield sympy.logcombine(formula)
    elif angles := calls_in(formula, sympy.atan):
        yield formula.xreplace({call: call.args[0] * Atan(call.args[0], 0, 0) for call in angles})
        inverses = {call: 1 / call.args[0] for call in angles}
        yield formula.xreplace({call: sympy.pi / 2 - w * Atan(w, 0, 0) for call, w in inverses.items()})


def _logarithm(argument: Expr, is_negative: Callable[[Expr], bool]) -> Expr:
    way = -1 if is_negative(argument - 1) else 1
    w = sympy.factor(argument**way - 1)
    return way * Log(w, 0, 1)


def _without_error_functions(formula: Expr) -> Iterator[Expr]:
    plain = normal(formula.replace(sympy.erf, lambda z: 1 - sympy.erfc(z)))
    plain = plain.replace(sympy.expint, lambda n, w: exp(-w) * Expint(w, n, 0) if w.has(X) else sympy.expint(n, w))
    arguments = {call: call.args[0] for call in calls_in(plain, sympy.erfc)}
    for scaled in (lambda w: w * Erfc(w, 0, 0)), (lambda w: ScaledErfc(w, 0, 0)):
        form = plain.xreplace({call: exp(-(w**2)) * scaled(w) for call, w in arguments.items()})
        yield normal(sympy.powsimp(form, combine="exp"))


def without_hyperbolic_functions(formula: Expr) -> Iterator[Expr]:
    """As rational functions of tanh w, or else of tanh(w/2)."""
    formula = normal(formula)
    calls = calls_in(formula, *HYPERBOLIC, exp)
    if not calls:
        return
    sizes = {call.args[0]: sympy.Dummy() for call in calls}
    tangents = {w: w * Tanh(w, 0, 0) for w in sizes}
    by_kind: dict[type, Callable[[Expr], Expr]] = {
        tanh: lambda w: tangents[w],
        coth: lambda w: 1 / tangents[w],
        sinh: lambda w: tangents[w] * sizes[w],
        cosh: lambda w: sizes[w],
        exp: lambda w: (1 + tangents[w]) * sizes[w],
    }
    form = formula.xreplace({call: by_kind[type(call)](call.args[0]) for call in calls})
    form = sympy.factor(form) if form.has(*sizes.values()) else form
    if not form.has(*sizes.values()):
        yield form
    first = calls[0].args[0]
    ratios = [sympy.cancel(call.args[0] / first) for call in calls]
    if all(ratio.is_Rational for ratio in ratios) and (len(sizes) > 1 or form.has(*sizes.values())):
        unit = reduce(sympy.gcd, ratios) * (-1 if first.could_extract_minus_sign() else 1)
        if all(abs(ratio / unit) <= _HIGHEST_MULTIPLE for ratio in ratios):
            half = unit * first / 2
            multiples = {call: _in_tanh(type(call), ratio / unit) for call, ratio in zip(calls, ratios, strict=True)}
            rational = sympy.factor(formula.xreplace(multiples))
            top, bottom = rational.as_numer_denom()
            if not sympy.cancel(bottom / _TANGENT).has(_TANGENT):
                terms = sympy.collect(sympy.expand(top), _TANGENT, evaluate=False).items()
                rational = sympy.Add(*(sympy.factor(c * power / bottom) for power, c in terms))
            yield rational.xreplace({_TANGENT: half * Tanh(half, 0, 0)})


_TANGENT = sympy.Dummy("t")


def _in_tanh(kind: Expr, multiple: Expr) -> Expr:
    growth = ((1 + _TANGENT) / (1 - _TANGENT)) ** multiple
    odd, even = (growth - 1 / growth) / 2, (growth + 1 / growth) / 2
    return sympy.cancel({exp: growth, sinh: odd, cosh: even, tanh: odd / even, coth: even / odd}[kind])


def _without_bessel_functions(formula: Expr) -> Iterator[Expr]:
    formula = normal(formula)
    for lower in calls_in(formula, besseli, besselk):
        order, w = lower.args
        upper, size = type(lower)(order + 1, w), sympy.Dummy()
        if isinstance(lower, besseli):
            ratios = {lower: size, upper: size * w * BesselI(w, order, 0)}
        else:
            ratios = {lower: size * w * BesselK(w, order, 0), upper: size}
        form = by_two_orders(formula, lower).xreplace(ratios)
        form = sympy.factor(form) if form.has(size) else form
        if not form.has(size):
            yield form


def times_z(formula: Expr) -> Iterator[Expr]:
    """With one atom traded for its multiple by z, or back."""
    for call in in_order(formula.atoms(Atom)):
        w, order, has_z = call.args
        if not isinstance(call, LogMean):
            other = call.func(w, order, S.One - has_z) * w ** (call.power * (2 * has_z - 1))
            yield formula.xreplace({call: other})
