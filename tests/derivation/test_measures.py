import mpmath
import pytest
import sympy
from sampling import function_of, rebuilt
from sympy import Rational, oo, pi, sqrt

from precise_stieltjes import JKD
from proofs_checks import derive
from proofs_checks.derivation import StuckError, X, deriving, measure
from proofs_checks.derivation.parts import Cut, Measure, Pole
from proofs_checks.derivation.rebuilding import rebuilt as cross_checked


def with_numbers(found, **values):
    def put(part):
        return part.subs({x: Rational(values[x.name]) for x in part.free_symbols if x.name in values})

    poles = [Pole(*map(put, pole[:3]), pole.index) for pole in found.measure.poles]
    cuts = [Cut(*map(put, cut)) for cut in found.measure.cuts]
    return put(found.formula), Measure(put(found.measure.constant), poles, cuts, None, found.measure.variable)


def test_jkd_is_what_the_library_has_in_closed_form():
    found, model = derive("C2/(C2*s + sqrt(1 + C1*s))", terms=6), JKD.from_constants(c1=3, c2=2)
    _, numeric = with_numbers(found, C1=3, C2=2)
    ((pole, residue, _, _),), ((low, high, density),) = numeric.poles, numeric.cuts
    assert (pole, residue, low, high, found.measure.mass) == (Rational(-1, 4), Rational(2, 5), Rational(1, 3), oo, 1)
    assert float(density.subs(numeric.variable, 2)) == pytest.approx(float(model.psi("0.5")) / 2)
    series = [c.subs({x: {"C1": 3, "C2": 2}[x.name] for x in c.free_symbols}) for c in found.taylor]
    assert series == [(-1) ** k * Rational(moment) for k, moment in enumerate(model.moments(6))]
    assert "is rejected" in str(found)


@pytest.mark.parametrize(
    "text, assuming, values",
    [
        ("1/(s + 1 - b + sqrt(b^2 + s))", [], [{"b": "1/10"}, {"b": "2"}, {"b": "7/10"}]),
        ("1/(1 + s^a)^b", ["a <= 1", "b <= 1"], [{"a": "1/2", "b": "2/3"}, {"a": "1", "b": "1"}]),
        ("s^(-a)", ["a <= 1"], [{"a": "1/2"}, {"a": "1"}]),
        ("1/(s^a + s^b)", ["a < 1", "b < 1"], [{"a": "1/2", "b": "1/4"}]),
        ("log((s + b)/(s + a)) + c/s + c", ["a < b"], [{"a": "1", "b": "3", "c": "2"}]),
        ("log(1 + s)/s", [], [{}]),
        ("(sqrt(s) + 1 + s)/(sqrt(s)*(1 + s))", [], [{}]),
        ("1/(sqrt(s)*sqrt(1 + s))", [], [{}]),
        ("coth(sqrt(k + t*s))/sqrt(k + t*s)", [], [{"k": "2", "t": "3"}]),
        ("(1 - tanh(sqrt(s))/sqrt(s))/s", [], [{}]),
        ("1/(s + 1/(1 + 1/(s + 1/(2 + 1/(s + 1)))))", [], [{}]),
        ("1/(s + 1/(a + 1/(s + 1)))", [], [{"a": "3"}]),
    ],
)
def test_the_measure_gives_the_function_back(text, assuming, values):
    found = derive(text, assuming)
    assert found.measure, found.reason
    for each in values:
        formula, numeric = with_numbers(found, **each)
        with mpmath.workdps(90):
            assert rebuilt(numeric, 2 - 1j) == pytest.approx(complex(function_of(formula)(2 - 1j)), rel=1e-5)


@pytest.mark.quick
@pytest.mark.parametrize(
    "text, constant, mass", [("3 + 2/(s + 5)", 3, 2), ("1/sqrt(s)", 0, oo), ("log(1 + 4/s)", 0, 4), ("7", 7, 0)]
)
def test_the_constant_and_the_mass(text, constant, mass):
    found = derive(text).measure
    assert (found.constant, found.mass) == (constant, mass)


@pytest.mark.parametrize(
    "text",
    [
        "1/(1 - tanh(sqrt(s))/sqrt(s))",
        "1/s + exp(s)*expint(1, s)",
        "1/(sqrt(s + a)*sqrt(s + b))",
        "1/(s + 1/(a + 1/(s + 1/(b + 1/(s + 1)))))",
    ],
)
def test_a_part_of_a_measure_is_never_given_for_the_whole(text):
    found = derive(text)
    assert found.stieltjes and found.measure is None and "No measure is given, since" in found.reason


def test_an_edge_of_the_range_is_not_lost():
    a = sympy.Symbol("a", positive=True)
    assert [derive("(1 - a)/sqrt(s)", "a <= 1").measure.mass.subs(a, value) for value in (1, 0.5)] == [0, oo]
    measure = derive("c/s^a", ["a <= 1", "c >= pi*a", "c <= pi"]).measure
    assert measure is None or measure.poles
    assert derive("(a - b)/(1 + s)", parameters={"a": 1, "b": 1}).taylor == [0] * 4


def test_the_cross_check_notices_each_wrong_part():
    t = sympy.Symbol("t", positive=True)
    formula, right = 1 + 1 / sqrt(X) + 1 / X, (1, 1, 1 / (pi * sqrt(t)), oo)

    def check(constant, residue, density, mass):
        parts = [Pole(sympy.S.Zero, sympy.S(residue))], [Cut(sympy.S.Zero, oo, density)]
        return cross_checked(formula, Measure(sympy.S(constant), *parts, mass, t))

    assert check(*right).rule == "cross-check"
    for place in range(3):
        with pytest.raises(StuckError):
            check(*(part * Rational(100_001, 100_000) if k == place else part for k, part in enumerate(right)))


def test_a_lost_pole_withholds_the_measure(monkeypatch):
    monkeypatch.setattr(measure.poles, "on_two_sheets", lambda *_: None)
    assert "did not give the formula back" in derive("1/(5*s + sqrt(1 + s))").reason
    deriving._measured.cache_clear()


@pytest.mark.parametrize(
    "text",
    [
        "1/cosh(sqrt(s))",
        "besseli(1.5, sqrt(s))/(sqrt(s)*besseli(0.5, sqrt(s)))",
        "exp(-s)/(1 + s)^0.3",
        "log(2 + s)*erfc(s)",
    ],
)
def test_the_series_is_that_of_cauchys_integral(text):
    found = derive(text, terms=5)
    function, turns = function_of(found.formula), [mpmath.expjpi(mpmath.mpf(2 * k + 1) / 24) / 10 for k in range(24)]
    expected = [sum(function(z) / z**order for z in turns) / 24 for order in range(5)]
    assert [complex(c) for c in found.taylor] == pytest.approx([complex(c) for c in expected], rel=1e-9, abs=1e-12)


def test_a_pole_at_zero_is_left_out_of_the_series():
    assert derive("coth(sqrt(s))/sqrt(s)", terms=2).taylor == [Rational(1, 3), Rational(-1, 45)]


@pytest.mark.parametrize(
    "text", ["1/(1 + s^7.5)", "1 + exp(-1/s)", "1/(1 + s^a)", "s^9*log(s)", "1 + sqrt(s^2)/1e90", "1/(a - 1 + s)"]
)
def test_what_is_not_analytic_at_zero_has_no_series(text):
    assert derive(text).taylor is None
