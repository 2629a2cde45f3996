"""The symbolic route for integrals, sums, products and derivatives. sympy proposes; rules and certificates decide.

An antiderivative must differentiate back, and be smooth along the whole path; Stieltjes `transforms` have their own
rule. A sum or a product must pass an induction. Balls must bear out both certificates. The ends of an integral and of
a series are `limits`. A derivative follows the chain rule, where every part is smooth.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from typing import TypeAlias

import sympy
from sympy import Dummy, oo

from precise_stieltjes.arithmetic.effort import within_steps

from . import Expr
from .algebra import (
    NOT_FINITE,
    OPERATORS,
    STEPS_FOR_A_SEARCH,
    is_regular,
    is_smooth_where_defined,
    is_zero,
    simplified,
)
from .allowed import is_allowed
from .assumptions import Condition, in_force
from .evaluation import evaluate
from .instances import may_stand_for
from .limits import limit
from .samples import sample_points
from .signs import is_nonnegative, is_positive
from .transforms import by_a_transform

#: Values that will be put in for some symbols, so that a form need hold only there.
Place: TypeAlias = tuple[tuple[Expr, Expr], ...]

_MOST_TERMS, _HIGHEST_DERIVATIVE = 2000, 100
_POINTS_FOR_A_CERTIFICATE = 12


def closed_form(expression: Expr, place: Place = ()) -> Expr:
    """With each operator replaced by its value, where that can be shown; the others stay."""
    return _closed_form(expression, place, in_force())


@lru_cache(maxsize=1024)
def _closed_form(expression: Expr, place: Place, _: tuple[Condition, ...]) -> Expr:
    if not expression.has(*OPERATORS):
        return expression
    if not isinstance(expression, OPERATORS):
        return expression.func(*(closed_form(part, place) for part in expression.args))
    value = _proposal(lambda: _value(expression, place))
    return expression if value is None else value


def _proposal(compute: Callable[[], Expr]) -> Expr:
    """None unless it gives a finite closed form. sympy has many ways to give up, so any exception counts as one."""
    try:
        value = compute()
    except ImportError:
        raise
    except Exception:
        return None
    return None if value is None or value.has(*OPERATORS, *NOT_FINITE) else value


def _search(compute: Callable[[], Expr]) -> Expr:
    return _proposal(lambda: within_steps(STEPS_FOR_A_SEARCH, compute))


def _is_certificate(gap: Expr, place: Place = ()) -> bool:
    """Whether it reduces to zero, and balls say nothing else; so sympy's word is never taken alone."""
    if not (is_zero(sympy.expand_func(gap)) or is_zero(gap)):
        return False
    inputs = [gap, *(value for _, value in place)]
    for point in islice(filter(is_allowed, sample_points(inputs)), _POINTS_FOR_A_CERTIFICATE):
        balls = {symbol: evaluate(value, {}).ball for symbol, value in point.items()}
        found = evaluate(gap, balls | {symbol: evaluate(value, balls).ball for symbol, value in place}).ball
        if found.is_finite() and not found.contains(0):
            return False
    return True


def _value(operator: Expr, place: Place) -> Expr:
    if isinstance(operator, sympy.Subs):
        return _substituted(operator)
    if isinstance(operator, sympy.Derivative):
        return _derivative(operator, place)
    if isinstance(operator, sympy.Limit):
        body, (variable, point, sides) = closed_form(operator.args[0]), operator.args[1:]
        if body.has(*OPERATORS):
            return None
        first, *other = (_limit(body, variable, point, 1 if side == "+" else -1) for side in sides.name)
        return first if first is not None and all(o is not None and is_zero(o - first) for o in other) else None
    *inner, outer = operator.limits
    body = operator.func(operator.function, *inner) if inner else operator.function
    variable, low, high = outer
    if isinstance(operator, sympy.Integral):
        return _integral(body, variable, low, high)
    return _sum_or_product(operator.func, body, variable, low, high)


def _limit(expression: Expr, variable: Expr, point: Expr, side: int) -> Expr:
    return _search(lambda: limit(expression, variable, point, side))


def _substituted(operator: Expr) -> Expr:
    """A form that holds for all positive values need not hold at 0, so such a variable loses its sign first."""
    pairs = list(zip(operator.variables, operator.point, strict=True))
    names = {x: x if may_stand_for(x, value) else Dummy(real=x.is_real) for x, value in pairs}
    place = tuple((names[x], value) for x, value in pairs)
    body = closed_form(operator.expr.xreplace(names), place)
    return None if body.has(*OPERATORS) else body.subs(place, simultaneous=True)


def _derivative(derivative: Expr, place: Place) -> Expr:
    body, variables = closed_form(derivative.expr), [variable for variable, _ in derivative.variable_count]
    if body.has(*OPERATORS) or not (is_smooth_where_defined(body, variables) or is_regular(body, dict(place))):
        return None
    for variable, order in derivative.variable_count:
        if order.is_Integer and order <= _HIGHEST_DERIVATIVE:
            body = body.diff(variable, order)
        elif order.is_integer and is_nonnegative(order):
            body = sympy.Add(*(_of_any_order(term, variable, order) for term in sympy.Add.make_args(body)))
        else:
            return None
    return body


def _of_any_order(term: Expr, x: Expr, order: Expr) -> Expr:
    """For a multiple of the exponential or of a power of a linear function, by induction; else NaN."""
    factor, function = term.as_independent(x, as_Add=False)
    base, exponent = function.as_base_exp()
    if base is sympy.E and not exponent.diff(x).has(x):
        return term * exponent.diff(x) ** order
    if function.has(x) and not (exponent.has(x) or base.diff(x).has(x)):
        return factor * (-base.diff(x)) ** order * sympy.RisingFactorial(-exponent, order) * base ** (exponent - order)
    return sympy.nan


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
    if not integrand.is_rational_function(t) and (value := _search(lambda: by_a_transform(integrand, t, low, high))):
        return value
    for proposal in _antiderivatives(integrand, t):
        # The logarithm of a negative number differs from that of its size by a constant.
        negative = [log for log in proposal.atoms(sympy.log) if is_positive(-log.args[0].subs(inside))]
        antiderivative = proposal.xreplace({log: sympy.log(-log.args[0]) for log in negative})
        if is_regular(antiderivative, inside) and _is_certificate(
            antiderivative.diff(t) - integrand, (*inside.items(),)
        ):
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
        if (antiderivative := _search(propose)) is not None:
            yield antiderivative


def _at_end(function: Expr, t: Expr, end: Expr, other_end: Expr) -> Expr:
    """The limit at one end of the path, from inside."""
    if end in (oo, -oo):
        return _limit(function, t, end, 0)
    if is_regular(function, {t: end}):
        return function.subs(t, end)
    if other_end == oo or is_positive(other_end - end):
        return _limit(function, t, end, 1)
    if other_end == -oo or is_positive(end - other_end):
        return _limit(function, t, end, -1)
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
    if operator is sympy.Sum and high == oo and (value := _eulers_series(term, index)) is not None:
        return value
    partial = _search(lambda: _in_general(operator(term, (index, 0, count - 1)).doit()))
    if partial is None:
        partial = _search(lambda: _in_general(operator(body, (variable, low, low + count - 1)).doit()))
    if partial is None or not (is_regular(term, {}) and is_regular(partial, {})):
        return None
    start = partial.subs(count, 0) - combine()
    step = partial.subs(count, count + 1) - combine(partial, term.subs(index, count))
    if not (_is_certificate(start) and _is_certificate(step)):
        return None
    if high != oo:
        return partial.subs(count, high - low + 1)
    return _limit(partial, count, oo, 0)


def _in_general(proposal: Expr) -> Expr:
    """Without the special cases that sympy sets apart; the induction decides whether they matter."""
    return proposal.replace(sympy.Piecewise, lambda *branches: branches[-1][0])


def _start_and_ratio(term: Expr, index: Expr) -> tuple[Expr, Expr] | None:
    """The c and r of a term c·rᵐ."""
    start, ratio = term.subs(index, 0), simplified(term.subs(index, index + 1) / term)
    is_geometric = not ratio.has(index) and _is_certificate(term - start * ratio**index)
    return (start, ratio) if is_geometric and all(is_regular(part, {}) for part in (term, start, ratio)) else None


def _by_the_binomial_theorem(factor: Expr, index: Expr, count: Expr) -> Expr:
    """Σ C(n, m)·factor."""
    found = _start_and_ratio(factor, index)
    return found and found[0] * (1 + found[1]) ** count


def _geometric_series(term: Expr, index: Expr) -> Expr:
    found = _start_and_ratio(term, index)
    return found[0] / (1 - found[1]) if found and is_positive(1 - sympy.Abs(found[1], evaluate=False)) else None


def _eulers_series(term: Expr, index: Expr) -> Expr:
    """Σ c/(m + q)ⁿ for an even n and a whole 2q, from Euler's Σ 1/kⁿ = |Bₙ|·(2π)ⁿ/(2·n!)."""
    factor, power = sympy.factor(term).as_independent(index, as_Add=False)
    base, n = power.as_base_exp()[0], -power.as_base_exp()[1]
    slope = base.diff(index)
    if not (slope.is_Rational and slope and n.is_Integer and n.is_even and 0 < n <= _HIGHEST_DERIVATIVE):
        return None
    q = base.subs(index, 0) / slope
    if not ((2 * q).is_Integer and 0 < q <= _MOST_TERMS):
        return None
    whole = abs(sympy.bernoulli(n)) * (2 * sympy.pi) ** n / (2 * sympy.factorial(n))
    left_out = sum((q - k) ** -n for k in range(1, sympy.ceiling(q)))
    return factor / slope**n * (whole * (1 if q.is_Integer else 2**n - 1) - left_out)
