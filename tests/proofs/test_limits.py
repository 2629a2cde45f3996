"""No limit, series, integral or derivative is decided on sympy's word."""

import signal

import pytest
import sympy
from oracles import IS_THOROUGH
from statements import Statement
from statements_on_limits import INTEGRALS, LIMITS, SERIES
from sympy import (
    Abs,
    Derivative,
    I,
    Integral,
    Limit,
    Rational,
    Subs,
    Sum,
    Symbol,
    atan,
    besseli,
    besselk,
    binomial,
    cos,
    erfc,
    exp,
    factorial,
    gamma,
    harmonic,
    log,
    oo,
    pi,
    sin,
    sqrt,
    tan,
    tanh,
)

from precise_stieltjes.arithmetic.effort import OutOfTimeError, time_limit
from proofs_checks import identical
from proofs_checks.checker import closed_forms, signs
from proofs_checks.checker.closed_forms import closed_form
from proofs_checks.checker.limits import limit

x, a, b = sympy.symbols("x a b", positive=True)
y, z = Symbol("y", real=True), Symbol("z")
k = Symbol("k", integer=True, nonnegative=True)
FAR = sympy.Integer(7) ** 150


@pytest.mark.parametrize(
    "function, point, value",
    [
        (x * (sqrt(x**2 + a) - x), oo, a / 2),
        ((1 + y / x) ** x, oo, exp(y)),
        (x**a * exp(-b * x) * cos(x), oo, 0),
        (log(x) ** 5 / x**a, oo, 0),
        (1 + x**-a + x**-b, oo, 1),
        ((x + sin(x)) / (x + cos(x)), oo, 1),
        (x * (pi / 2 - atan(a * x)), oo, 1 / a),
        (exp(2 * x) * (1 - tanh(x)), oo, 2),
        (x**2 * (1 - sqrt(pi) * x * exp(x**2) * erfc(x)), oo, Rational(1, 2)),
        (x * (1 - besseli(1, x) / besseli(0, x)), oo, Rational(1, 2)),
        (x * (besselk(1, x) / besselk(0, x) - 1), oo, Rational(1, 2)),
        (x * besseli(0, x) * besselk(0, x), oo, Rational(1, 2)),
        (x * (factorial(x) * exp(x) / x ** (x + Rational(1, 2)) / sqrt(2 * pi) - 1), oo, Rational(1, 12)),
        (binomial(2 * x, x) * sqrt(x) / 4**x, oo, 1 / sqrt(pi)),
        (x**2 * (harmonic(x) - log(x) - sympy.EulerGamma - 1 / (2 * x)), oo, Rational(-1, 12)),
        (x * (sympy.asinh(x) - log(2 * x)) * x, oo, Rational(1, 4)),
        (sympy.Si(x), oo, pi / 2),
        (x**x, 0, 1),
        (x * gamma(x), 0, 1),
        ((tan(x) - x) / x**3, 0, Rational(1, 3)),
        (x * sin(1 / x), 0, 0),
        (sqrt(-1 - I * a * x), 0, -I),
        (sqrt(-1 + I * a * x), 0, I),
        (log(-2 - I * x), 0, log(2) - I * pi),
        (Abs(sqrt(1 - x**2)) / x, oo, 1),
        ((Abs(1 + I / x) - 1) * x**2, oo, Rational(1, 2)),
    ],
)
def test_each_rule_gives_the_textbooks_limit(function, point, value):
    assert sympy.simplify(limit(function, x, sympy.S(point), 1) - value) == 0


@pytest.mark.parametrize(
    "function, point",
    [
        (1 / (1 + x**4 * cos(x) ** 2), oo),
        (tan(x) / x**9, oo),
        (exp(-x) / sin(x), oo),
        (exp(I * x), oo),
        (x * (sympy.floor(x) / x - 1), oo),
        (sqrt(-1 + I * sin(1 / x) * x), 0),
        (sqrt(-1 + I * y * x), 0),
        (sympy.sign(sin(x)), oo),
        (x ** (a - 1), oo),
        (y * x / (y * x + 1), oo),
        (exp(-y * x), oo),
        (exp(x * sin(x) - x), oo),
        (sin(I * x) / x, oo),
        (y**x, oo),
    ],
)
def test_what_has_no_one_limit_gets_none(function, point):
    assert limit(function, x, sympy.S(point), 1) is None


def test_sympy_is_never_asked_for_a_limit(monkeypatch):
    monkeypatch.setattr(Limit, "doit", None)
    closed_forms._closed_form.cache_clear()
    statement = Limit(x / Abs(sqrt(4 - x**2)) * (x - FAR) / (x + FAR), x, oo)
    assert [identical(statement, value).verdict for value in (1, -1)] == ["proved", "refuted"]
    assert identical(Sum(k / 3**k, (k, 0, oo)), Rational(3, 4)).verdict == "proved"


def test_a_certificate_needs_more_than_sympys_word(monkeypatch):
    monkeypatch.setattr(closed_forms, "is_zero", lambda _: True)
    monkeypatch.setattr(closed_forms, "_antiderivatives", lambda integrand, t: [-exp(-t) * (1 + 1 / FAR)])
    integral = Integral(exp(-x), (x, 3, oo))
    assert closed_forms._closed_form.__wrapped__(integral, (), ()) == integral


@pytest.mark.parametrize(
    "operator",
    [
        Derivative(log(-1 + I * (y - FAR)), y),
        Derivative((y**2) ** Rational(1, 3), y),
        Derivative(Abs(y - FAR), y),
        Subs(Integral(a * exp(-a * x), (x, 0, oo)), a, 0),
    ],
)
def test_no_closed_form_is_taken_where_it_may_fail_at_one_point(operator):
    assert closed_form(operator) == operator


def test_a_derivative_of_any_order():
    at_zero = Subs(Derivative((1 + z) ** -b, (z, k)), z, 0)
    assert identical(at_zero, (-1) ** k * sympy.rf(b, k)).verdict == "proved"
    assert identical(at_zero, sympy.rf(b, k)).verdict == "refuted"
    assert identical(Derivative(3 * exp(-a * y), (y, k)), 3 * (-a) ** k * exp(-a * y)).verdict == "proved"


def test_the_statements_of_someone_who_has_not_read_the_checker():
    """Model-written. Series and integrals take long to give up on, so they are left to the thorough profile."""
    listed = LIMITS + (SERIES + INTEGRALS if IS_THOROUGH else [])
    verdicts = [(each[0], Statement(*each).verdict()) for each in listed]
    assert not {(True, "refuted"), (False, "proved")} & set(verdicts)
    assert sum(verdict == "proved" for _, verdict in verdicts[: len(LIMITS)]) >= 25


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there is no alarm here")
def test_an_interrupted_search_of_z3_is_no_answer(monkeypatch):
    monkeypatch.setattr(signs, "_EFFORT", 10**9)
    u = sympy.symbols("u:6", positive=True)
    hard = sum(sqrt(p**3 + q) * sqrt(p + q**2) for p, q in zip(u, u[1:] + u[:1], strict=True)) - sympy.Mul(
        *u
    ) ** Rational(1, 2)
    before = signs._decided.cache_info().currsize
    with pytest.raises(OutOfTimeError), time_limit(0.5):
        signs.decide(hard, signs.IS_POSITIVE)
    assert signs._decided.cache_info().currsize == before
