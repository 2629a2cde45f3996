from pathlib import Path

import pytest
from sympy import Abs, Integral, Limit, Rational, Subs, Sum, Symbol, cos, log, oo, pi, sin, sqrt, symbols, tanh

from precise_stieltjes import InputError
from proofs_checks import derive, has_measure, identical, is_stieltjes, positive, verify
from proofs_checks.checks import equation, follows

x, t, a, b, c, w = symbols("x t a b c w", positive=True)
k = Symbol("k", integer=True, positive=True)
HALF = Rational(1, 2)


def transform(density, low=0):
    return Integral(density / (x + t), (t, low, oo))


STATEMENTS = {
    "Cole–Cole": (
        transform(t**a * sin(pi * a) / (pi * (1 + 2 * t**a * cos(pi * a) + t ** (2 * a)))),
        1 / (1 + x**a),
        a < 1,
    ),
    "Davidson–Cole": (transform(sin(pi * a) / (pi * (c * t - 1) ** a), 1 / c), (1 + c * x) ** -a, a < 1),
    "Wilson": (transform(1 / (pi * t * sqrt(c * t - 1)), 1 / c), (1 - 1 / sqrt(1 + c * x)) / x, ()),
    "in times": (Integral(1 / (pi * sqrt(t * (1 - t)) * (1 + x * t)), (t, 0, 1)), 1 / sqrt(1 + x), ()),
    "a shifted end": (transform(1 / (pi * sqrt(t - c)), c), 1 / sqrt(x + c), ()),
    "Basel": (Sum(1 / k**2, (k, 1, oo)), pi**2 / 6, ()),
    "odd squares": (Sum(3 / (2 * k + 1) ** 2, (k, 1, oo)), 3 * pi**2 / 8 - 3, ()),
    "tanh": (Sum(2 / (w**2 + (k - HALF) ** 2 * pi**2), (k, 1, oo)), tanh(w) / w, ()),
    "roots": (Limit(sqrt(1 + c * x) - sqrt(c * x), x, oo) + 1, 1, ()),
}


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_published_statement_is_proved_but_not_after_a_change_too_small_for_the_numbers(name):
    left, right, assuming = STATEMENTS[name]
    assert identical(left, right, assuming=assuming).verdict == "proved"
    if name in ("Davidson–Cole", "Basel", "tanh"):
        assert identical(left, right * (1 + Rational(1, 10**40)), assuming=assuming).verdict != "proved"


def test_assumptions_narrow_a_statement_and_do_not_outlast_it():
    for assuming, verdict in [("a < b", "proved"), ((), "refuted"), ([a < 2 * b], "refuted"), (a <= b, "refuted")]:
        assert positive(b - a, assuming=assuming).verdict == verdict
    assert identical(Abs(a - 1), 1 - a, assuming="a <= 1").verdict == "proved"
    assert identical(Limit(x ** (a - 1), x, oo), 0, assuming="a < 1").verdict == "proved"
    assert identical(Limit(x ** (a - 1), x, oo), 0).verdict != "proved"
    assert positive(sin(pi * a), assuming="a < 1").verdict == "proved"
    assert positive(sin(pi * a), assuming="a <= 1").verdict != "proved"


def test_a_counter_example_obeys_the_assumptions():
    assert positive(log(a) - 1, assuming="a > 1000").verdict != "refuted"
    assert "a = 1 " not in positive(10 - a, assuming="a > 7").counter_example


def test_a_slope_is_not_followed_out_of_the_assumed_range():
    assert positive(a**3 - 3 * a**2 + log(1 + a) / 100, assuming="a > 2.5").verdict == "refuted"


def test_what_holds_under_an_assumption_is_no_premise_without_it():
    narrow = identical(Abs(a - 1), 1 - a, assuming="a < 1")
    doubled = follows(equation(2 * Abs(a - 1), 2 - 2 * a), "So", (2, equation(Abs(a - 1), 1 - a)))
    assert (narrow & doubled).verdict == "undecided"


def test_nothing_is_assumed_of_a_bound_variable():
    with pytest.raises(InputError, match="assume nothing"):
        identical(Subs(Abs(x - 1), x, 2) + x, x - 1, assuming="x < 1")


def test_is_stieltjes():
    verdicts = [is_stieltjes("1/(1 + s^a)", assuming).verdict for assuming in ("a < 1", ())]
    assert verdicts == ["proved", "refuted"] and is_stieltjes("1/s").trusted_steps == 0
    assert is_stieltjes("gamma(s + 0.5)/gamma(s + 1)").numbers == "for"


DENSITY = "1/(pi*sqrt(t - c))"


@pytest.mark.parametrize(
    "changes, verdict",
    [
        ({}, "proved"),
        ({"cuts": [("c", "2*c", DENSITY), {"low": 2 * c, "high": oo, "density": DENSITY}]}, "proved"),
        ({"poles": [(-1, 1), (-1, 2)]}, "undecided"),
        ({"constant": 0}, "refuted"),
        ({"poles": []}, "refuted"),
        ({"poles": [(-1, 4)]}, "refuted"),
        ({"poles": [(-1, 3), (-2, "1e-30")]}, "refuted"),
        ({"cuts": []}, "refuted"),
        ({"cuts": [(c, oo, DENSITY), (oo, c, 1 / t)]}, "undecided"),
        ({"cuts": [("c", "1e30*c", DENSITY)]}, "undecided"),
        ({"cuts": [(c, oo, 2 / (pi * sqrt(t - c)))]}, "refuted"),
    ],
)
def test_has_measure(changes, verdict):
    stated = {"constant": 2, "poles": [(-1, 3)], "cuts": [(c, oo, DENSITY)]} | changes
    assert has_measure("2 + 3/(s + 1) + 1/sqrt(s + c)", **stated).verdict == verdict


@pytest.mark.parametrize("text", ["tanh(sqrt(s))/sqrt(s)", "1/(s + 1 - b + sqrt(b^2 + s))"])
def test_a_derived_measure_can_be_stated(text):
    measure = derive(text).measure
    assert has_measure(text, measure.constant, measure.poles, measure.cuts).verdict == "proved"
    doubled = [pole._replace(residue=2 * pole.residue) for pole in measure.poles]
    assert has_measure(text, measure.constant, doubled, measure.cuts).verdict in ("refuted", "undecided")


LEDGER = """
from sympy import Sum, Symbol, oo, zeta
from proofs_checks import claim, identical, is_stieltjes
from proofs_checks.evidence import by
k = Symbol("k", integer=True, positive=True)
claim("debye", None, [], "It is Stieltjes")(lambda _: is_stieltjes("1/(1 + s)"))
claim("sector.sum", None, [], "An id of ours", "refuted")(lambda _: identical(1, 2))
claim("uses", None, [], "It uses ours", rests_on=["builtin:stieltjes.monotone"])(
    lambda _: identical(k + k, 2 * k) & by("builtin:stieltjes.monotone", "So it falls.")
)
claim("on-sand", None, [], "It uses an erratum", rests_on=["builtin:jkd.argument"])(lambda _: identical(k, k))
claim("true", None, [], "Apéry")(lambda _: identical(Sum(1 / k**3, (k, 1, oo)), zeta(3)))
claim("false", None, [], "Not so")(lambda _: identical(Sum(1 / k**3, (k, 1, oo)), zeta(5)))
"""


@pytest.mark.parametrize("workers", [1, 2])
def test_a_ledger_rests_on_our_rules_and_theorems(tmp_path, workers):
    Path(tmp_path, "mine.py").write_text(LEDGER)
    found = {result.claim.id: result for result in verify(claims=tmp_path / "mine.py", workers=workers)}
    debye = found["debye"]
    assert debye.verdict == "proved" and debye.trusted_steps == 0 < debye.trusted_steps_below
    assert "builtin:sector.sum" in debye.claim.rests_on and "in prose under it" in str(debye)
    assert (found["uses"].verdict, found["on-sand"].verdict) == ("proved", "undecided")
    assert str(found["true"]).endswith("bear it out") and str(found["false"]).endswith("speak against it")


def test_an_unknown_theorem_of_ours_is_refused(tmp_path):
    Path(tmp_path, "mine.py").write_text(LEDGER.replace("builtin:jkd.argument", "builtin:jkd.argumen"))
    with pytest.raises(InputError, match=r"nearest are builtin:jkd\.argument"):
        verify(claims=tmp_path / "mine.py")
