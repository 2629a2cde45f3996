"""The symbolic route for integrals, sums and products: sympy proposes a closed form, and it is used only if checked.

An antiderivative must differentiate back, and be smooth along the whole path; Stieltjes `transforms` have their own
rule. A sum or a product must pass an induction. Derivatives are sympy's own, of functions without a kink or a jump.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache

import sympy
from sympy import Dummy, oo

from . import Expr
from .algebra import NOT_FINITE, OPERATORS, is_regular, is_zero
from .limits import limit
from .signs import is_nonnegative, is_positive
from .transforms import by_a_transform

_MOST_TERMS = 2000
_ROUGH = (
    *(sympy.Piecewise, sympy.Abs, sympy.sign, sympy.Heaviside, sympy.Max, sympy.Min),
    *(sympy.floor, sympy.ceiling, sympy.Mod, sympy.arg, sympy.re, sympy.im, sympy.conjugate),
)


@lru_cache(maxsize=1024)
def closed_form(expression: Expr) -> Expr:
    """With each operator replaced by its value, where that can be shown; the others stay."""
    if not expression.has(*OPERATORS):
        return expression
    if not isinstance(expression, OPERATORS):
        return expression.func(*map(closed_form, expression.args))
    value = _proposal(lambda: _value(expression))
    return expression if value is None else value


def _proposal(compute: Callable[[], Expr]) -> Expr:
    """None unless sympy gives a finite closed form. It has many ways to give up, so any exception counts as one."""
    try:
        value = compute()
    except Exception:
        return None
    return None if value is None or value.has(*OPERATORS, *NOT_FINITE) else value


def _value(operator: Expr) -> Expr:
    if isinstance(operator, sympy.Limit | sympy.Derivative | sympy.Subs):
        body = closed_form(operator.args[0])
        if body.has(*OPERATORS) or (isinstance(operator, sympy.Derivative) and body.has(*_ROUGH)):
            return None
        if isinstance(operator, sympy.Limit):
            _, variable, point, sides = operator.args
            first, *other = (limit(body, variable, point, 1 if side == "+" else -1) for side in sides.name)
            return first if first is not None and all(o is not None and is_zero(o - first) for o in other) else None
        return operator.func(body, *operator.args[1:]).doit(deep=False)
    *inner, outer = operator.limits
    body = operator.func(operator.function, *inner) if inner else operator.function
    variable, low, high = outer
    if isinstance(operator, sympy.Integral):
        return _integral(body, variable, low, high)
    return _sum_or_product(operator.func, body, variable, low, high)


def _integral(body: Expr, variable: Expr, low: Expr, high: Expr) -> Expr:
    if low == oo or high == -oo or is_positive(low - high):
        return -_integral(body, variable, high, low)
    if not all(end in (oo, -oo) or end.is_real for end in (low, high)):
        return None
    is_right_of_zero = is_nonnegative(low) and (high == oo or is_positive(high))
    t = Dummy("t", positive=True) if is_right_of_zero else Dummy("t", real=True)
    integrand, inside = closed_form(body.subs(variable, t)), {t: _any_point_between(low, high)}
    if not is_regular(integrand, inside):
        return None
    if not integrand.is_rational_function(t) and (value := _proposal(lambda: by_a_transform(integrand, t, low, high))):
        return value
    for proposal in _antiderivatives(integrand, t):
        # The logarithm of a negative number differs from that of its size by a constant.
        negative = [log for log in proposal.atoms(sympy.log) if is_positive(-log.args[0].subs(inside))]
        antiderivative = proposal.xreplace({log: sympy.log(-log.args[0]) for log in negative})
        if is_regular(antiderivative, inside) and is_zero(antiderivative.diff(t) - integrand):
            ends = _at_end(antiderivative, t, high, low), _at_end(antiderivative, t, low, high)
            if None not in ends:
                return ends[0] - ends[1]
    return None


def _any_point_between(low: Expr, high: Expr) -> Expr:
    step = Dummy("v", positive=True)
    if high == oo:
        return Dummy("v", real=True) if low == -oo else low + step
    return high - step if low == -oo else (low + high * step) / (1 + step)


def _antiderivatives(integrand: Expr, t: Expr) -> Iterator[Expr]:
    from sympy.integrals.manualintegrate import manualintegrate

    def by_fractions() -> Expr:
        terms = sympy.Add.make_args(sympy.apart(integrand, t))
        return sum(manualintegrate(term, t) for term in terms)

    proposers = [lambda: sympy.integrate(integrand, t, conds="none"), lambda: manualintegrate(integrand, t)]
    for propose in [by_fractions, *proposers] if integrand.is_rational_function(t) else proposers:
        if (antiderivative := _proposal(propose)) is not None:
            yield antiderivative


def _at_end(function: Expr, t: Expr, end: Expr, other_end: Expr) -> Expr:
    """The limit at one end of the path, from inside."""
    if end in (oo, -oo):
        return _proposal(lambda: limit(function, t, end, 0))
    if is_regular(function, {t: end}):
        return function.subs(t, end)
    if other_end == oo or is_positive(other_end - end):
        return _proposal(lambda: limit(function, t, end, 1))
    if other_end == -oo or is_positive(end - other_end):
        return _proposal(lambda: limit(function, t, end, -1))
    return None


def _sum_or_product(operator: type, body: Expr, variable: Expr, low: Expr, high: Expr) -> Expr:
    combine = sympy.Add if operator is sympy.Sum else sympy.Mul
    if low.is_Integer and high.is_Integer and -1 <= high - low <= _MOST_TERMS:
        return combine(*(closed_form(body.subs(variable, index)) for index in range(low, high + 1)))
    if not low.is_integer or not (high == oo or (high.is_integer and is_nonnegative(high - low + 1))):
        return None
    index, count = Dummy("m", integer=True, nonnegative=True), Dummy("n", integer=True, nonnegative=True)
    term = closed_form(body.subs(variable, low + index))
    if operator is sympy.Sum and high != oo and term.has(sympy.binomial(high - low, index)):
        return _by_the_binomial_theorem(term / sympy.binomial(high - low, index), index, high - low)
    if operator is sympy.Sum and high == oo and (value := _geometric_series(term, index)) is not None:
        return value
    partial = _proposal(lambda: _in_general(operator(term, (index, 0, count - 1)).doit()))
    if partial is None:
        partial = _proposal(lambda: _in_general(operator(body, (variable, low, low + count - 1)).doit()))
    if partial is None or not (is_regular(term, {}) and is_regular(partial, {})):
        return None
    starts = is_zero(partial.subs(count, 0) - combine())
    if not (starts and _same(partial.subs(count, count + 1), combine(partial, term.subs(index, count)))):
        return None
    if high != oo:
        return partial.subs(count, high - low + 1)
    return sympy.limit_seq(partial, count) if partial.free_symbols <= {count} else limit(partial, count, oo, 0)


def _in_general(proposal: Expr) -> Expr:
    """Without the special cases that sympy sets apart; the induction decides whether they matter."""
    return proposal.replace(sympy.Piecewise, lambda *branches: branches[-1][0])


def _same(first: Expr, second: Expr) -> bool:
    return is_zero(sympy.expand_func(first - second)) or is_zero(first - second)


def _start_and_ratio(term: Expr, index: Expr) -> tuple[Expr, Expr] | None:
    """The c and r of a term c·rᵐ."""
    start, ratio = term.subs(index, 0), sympy.simplify(term.subs(index, index + 1) / term, doit=False)
    is_geometric = not ratio.has(index) and is_zero(term - start * ratio**index)
    return (start, ratio) if is_geometric and all(is_regular(part, {}) for part in (term, start, ratio)) else None


def _by_the_binomial_theorem(factor: Expr, index: Expr, count: Expr) -> Expr:
    """Σ C(n, m)·factor."""
    found = _start_and_ratio(factor, index)
    return found and found[0] * (1 + found[1]) ** count


def _geometric_series(term: Expr, index: Expr) -> Expr:
    found = _start_and_ratio(term, index)
    return found[0] / (1 - found[1]) if found and is_positive(1 - sympy.Abs(found[1], evaluate=False)) else None
