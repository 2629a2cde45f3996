"""The checker never gives a wrong verdict, and verdicts follow from what they rest on."""

import re
from collections import Counter

import mpmath
import pytest
import sympy
from flint import acb
from oracles import IS_THOROUGH
from statements import FAMILIES, Statement, k, m, n, n2, statements_of, t, x
from statements_by_another import ALGEBRAIC, OTHERS
from sympy import I, Integral, Rational, Sum, Symbol, binomial, exp, oo, pi

from precise_stieltjes import InputError
from proofs_checks import agrees, claim, identical, ledger, positive, verify
from proofs_checks.checker import comparison
from proofs_checks.checker.evaluation import _FUNCTIONS, evaluate
from proofs_checks.checker.samples import sample_points
from proofs_checks.checks import equation, follows
from proofs_checks.evidence import by, let, remark, step

J = Integral(t**2 / ((t**2 + 1) * (t**2 + 4) * (t**2 + 9)), (t, 0, oo))


def without_repeats(statements):
    """Leave out each true statement that differs from an earlier one only in its numbers, and its false twin."""
    true = [statement.left for statement in statements if statement.is_true]
    first_of_each_form = {re.sub(r"\d+", "", str(left)): left for left in reversed(true)}
    repeats = set(true) - set(first_of_each_form.values())
    return [statement for statement in statements if statement.left not in repeats]


@pytest.mark.parametrize("family", FAMILIES)
def test_no_generated_statement_gets_a_wrong_verdict(family):
    statements = statements_of(family)
    if family == "integrals" and not IS_THOROUGH:
        statements = without_repeats(statements)
    verdicts = [(statement, statement.verdict()) for statement in statements]
    assert [pair for pair in verdicts if pair[1] not in ("undecided", "proved" if pair[0].is_true else "refuted")] == []
    counts = Counter(verdict for _, verdict in verdicts)
    true = sum(statement.is_true for statement, _ in verdicts)
    if family in ("inequalities", "roots_and_moduli"):
        assert counts["undecided"] <= 2
    assert counts["proved"] > 0.7 * true and counts["refuted"] > 0.3 * (len(verdicts) - true)


def test_the_statements_of_someone_who_has_not_read_the_checker():
    """Model-written. Those with integrals and series take long to give up on, and are left to the thorough profile."""
    listed = ALGEBRAIC + [each for each in OTHERS if IS_THOROUGH or not each[1].has(Integral, Sum)]
    verdicts = [(each[0], Statement(*each).verdict()) for each in listed]
    assert not {(True, "refuted"), (False, "proved")} & set(verdicts)
    assert sum(verdict != "undecided" for _, verdict in verdicts[: len(ALGEBRAIC)]) >= 0.8 * len(ALGEBRAIC)


def test_there_are_enough_of_them():
    assert sum(len(statements_of(family)) for family in FAMILIES) >= 300


@pytest.mark.quick
@pytest.mark.parametrize(
    "left, right, verdict",
    [
        (n * J, pi * n / 120, "proved"),
        (n * J, -17 * pi * n / 360, "refuted"),
        (Integral(exp(-x * t), (t, 0, oo)), 1 / x, "proved"),
        (Sum((-1) ** m * binomial(k, m), (m, 0, k)), 0, "refuted"),
        (sympy.sqrt(-I * x), (1 - I) * sympy.sqrt(x / 2), "proved"),
        (sympy.sqrt(1 - I * x) * sympy.sqrt(1 + I * x), sympy.sqrt(1 + x**2), "proved"),
        (sympy.atan(x) + sympy.atan(1 / x), pi / 2, "proved"),
        (Sum((x / (1 + x)) ** m, (m, 0, oo)), 1 + x, "proved"),
        (sympy.sqrt(1 / (1000 - x)), 1 / sympy.sqrt(1000 - x), "refuted"),
        (abs(100 / (n + n2) - 1), 100 / (n + n2) - 1, "refuted"),
        (0.1 * x, x / 10, "proved"),
        (0.1 * x + 0.2 * x, 0.3 * x, "undecided"),
        (Integral(exp(sympy.cos(t)), (t, 0, 1)), 2, "refuted"),
        (sympy.Derivative(sympy.sin(x) ** 2, x), sympy.sin(2 * x), "proved"),
        (sympy.Limit(sympy.sin(n * x) / x, x, 0), n, "proved"),
        (sympy.Limit(x**k, x, 0), 0, "refuted"),
        (Symbol("A", commutative=False) * Symbol("B", commutative=False), 0, "undecided"),
    ],
)
def test_known_cases(left, right, verdict):
    assert identical(left, right).verdict == verdict


def test_the_numerical_route_asks_sympy_for_nothing(monkeypatch):
    for operator in (Integral, Sum, sympy.Product, sympy.Limit, sympy.Derivative):
        monkeypatch.setattr(operator, "doit", None)
        monkeypatch.setattr(operator, "_eval_evalf", None, raising=False)
    value = evaluate(J + Sum(m**2, (m, 1, n)), {n: acb(3)})
    assert not value.is_rigorous and abs(mpmath.mpf(value.ball.real.mid()) - 14 - mpmath.pi / 120) < 1e-20


def test_routes_that_disagree_decide_nothing(monkeypatch):
    monkeypatch.setattr(comparison, "closed_form", lambda side: side.subs(J, -17 * pi / 360))
    assert identical(J, -17 * pi / 360).verdict == identical(J, pi / 120).verdict == "undecided"


@pytest.mark.parametrize(
    "function",
    [f for f in (*_FUNCTIONS, sympy.atan) if getattr(f, "nargs", None) == sympy.FiniteSet(1) or f is sympy.log],
)
def test_balls_take_sympys_branch(function):
    points = [Rational(5, 2), Rational(-5, 2), Rational(1, 4), -1, 3 * I, -3 * I, I / 2, -2 + I]
    pairs = [(evaluate(function(Symbol("z")), {Symbol("z"): evaluate(sympy.S(z), {}).ball}).ball, z) for z in points]
    gaps = [abs(complex(ball) - complex(function(z).evalf(20))) for ball, z in pairs if ball.is_finite()]
    assert gaps and max(gaps) < 1e-9


@pytest.mark.parametrize(
    "kind, edges",
    [
        ("integer nonnegative", {0, 1}),
        ("positive", {1}),
        ("real", {0, 1, -1}),
        ("complex", {0, 1, -1, I}),
        ("prime", {2, 3}),
        ("composite", {4}),
        ("odd negative", {-1}),
        ("even nonzero", {2, -2}),
        ("imaginary", {I, -I}),
        ("irrational", set()),
        ("transcendental positive", set()),
        ("noninteger rational", {Rational(1, 2)}),
        ("zero", {0}),
    ],
)
def test_samples_obey_the_assumptions_and_include_the_edges(kind, edges):
    symbol = Symbol("v", **dict.fromkeys(kind.split(), True))
    values = {point[symbol] for point in sample_points([symbol + x])}
    assert values and edges <= values
    assert all(getattr(value, f"is_{fact}") for value in values for fact in kind.split())


@pytest.mark.parametrize("kind", ["proved", "certified", "checked"])
def test_numbers_that_agree_are_only_checked(kind):
    assert agrees(pi, Rational(22, 7), "An old value", digits=2, kind=kind).verdict == "checked"


@pytest.mark.parametrize(
    "expected, found",
    [(sympy.Limit(x / (x + exp(500)), x, oo), 1), (Sum(2**m, (m, 0, oo)), -1), (pi, 3.141592653589793)],
)
def test_an_estimate_or_a_rounded_float_settles_nothing(expected, found):
    assert agrees(expected, found, "A number", digits=20, kind="checked").verdict == "undecided"


@pytest.mark.parametrize("huge", [exp(10**30), exp(exp(21)), exp(-exp(60))])
def test_a_counter_example_may_be_of_any_size(huge):
    assert "e" in identical(huge, 1).counter_example.partition("gives")[2].partition(",")[0]


def test_a_counter_example_shows_the_digits_that_differ():
    assert "gives 1, the statement 1.00000000000000000001" in identical(1, 1 + Rational(1, 10**20)).counter_example


@pytest.mark.parametrize("value", ["x + 1", None, sympy.Eq(x, 1), sympy.eye(2)])
def test_what_is_no_scalar_is_refused(value):
    with pytest.raises(InputError, match="give a number or a scalar"):
        identical(value, 1)


def given_its_premise(conclusion, *use):
    return (let("Suppose", use[1]) & follows(conclusion, "So", use)).verdict


def test_a_certificate_must_hold_for_matrices_that_do_not_commute():
    a, b = (sympy.MatrixSymbol(name, n, n) for name in "AB")
    commute, square = equation(a * b, b * a), equation((a + b) * (a - b), a * a * sympy.Identity(n) - b * b)
    assert given_its_premise(equation(a * b * a, b * a * a), 1, commute, a) == "proved"
    assert given_its_premise(equation(a * b * a, b * a * a), a, commute) == "undecided"
    assert follows(square, "So").verdict == "undecided"


def test_a_certificate_may_not_divide_by_zero():
    assert given_its_premise(equation(t, 1), 1 / t, equation(t**2, t)) == "undecided"
    assert given_its_premise(equation(x, 1), 1 / x, equation(x**2, x)) == "proved"


def test_a_premise_must_be_an_earlier_step_that_holds():
    absurd = follows(equation(1, 2), "Hence", (1, equation(0, 1)))
    assert absurd.verdict == (absurd & let("Too late:", equation(0, 1))).verdict == "undecided"
    assert (step("proved", "Not shown:", None, equation(0, 1)) & absurd).steps[1].holds is None
    assert (step("checked", "Sampled:", True, equation(0, 1)) & absurd).verdict == "undecided"
    supposed = let("Suppose", equation(1, 0)) & absurd
    assert (supposed.verdict, supposed.trusted_steps) == ("proved", 1)
    square = (x + 1) ** 2, x**2 + 2 * x + 1
    derived = identical(*square) & follows(equation(t * square[0], t * square[1]), "So", (t, equation(*square)))
    assert (derived.verdict, derived.trusted_steps) == ("proved", 0)


P = Symbol("p", positive=True)


@pytest.mark.parametrize(
    "operator",
    [
        Integral(abs(P), (P, -1, 1)),
        Integral(P, (P, 0, t)),
        Integral(sympy.sin(pi * n), (n, 1, 2)) + Integral(n, (n, 1, 2)),
        Sum(abs(n), (n, -1, 1)),
        Sum(sympy.sign(n), (n, 0, 3)),
        Sum((-1) ** Symbol("j", odd=True), (Symbol("j", odd=True), 1, 4)),
        sympy.Limit(abs(P) / P + P, P, 0, "-"),
        sympy.Limit(P, P, 0, "+-"),
        sympy.Limit(sympy.atan(abs(P)), P, -oo),
        sympy.Subs(abs(P), P, -1),
        sympy.Derivative(n * sympy.cos(2 * pi * n), n),
    ],
)
def test_a_variable_must_fit_its_range(operator):
    with pytest.raises(InputError, match="Use a symbol with fewer"):
        identical(operator, 0)


def test_a_variable_that_fits_its_range_is_taken():
    fitting = (
        Integral(P, (P, 0, 2))
        + Sum(n, (n, 1, 3))
        + Sum(k, (k, 0, 1))
        + sympy.Limit(P, P, 0)
        + sympy.Limit(1 / n, n, oo)
    )
    assert identical(fitting, 9).verdict == "proved"


@pytest.mark.parametrize(
    "formula, at, is_matched",
    [
        (equation(sympy.log(4 * (1 + t**2)), sympy.log(4) + sympy.log(1 + t**2)), {x: 4, P: 1 + t**2}, True),
        (equation(sympy.log(x) + sympy.log(P), sympy.log(x * P)), None, True),
        (equation(sympy.log(t**2), 2 * sympy.log(t)), {x: t, P: t}, False),
        (equation(sympy.log(x * P), sympy.log(x) - sympy.log(P)), None, False),
        (None, None, False),
    ],
)
def test_a_cited_formula_is_matched_only_if_it_is_an_instance(enter, formula, at, is_matched):
    enter("rule", identical(sympy.log(x * P), sympy.log(x) + sympy.log(P)))
    enter("use", positive(x) & by("rule", "So:", formula, at=at), rests_on=["rule"])
    (result,) = verify(["use"])
    assert str(result) == ("proved by computer algebra" if is_matched else "proved with 1 step in prose")


def test_prose_is_counted_in_a_claim_and_under_it(enter):
    enter(
        "lower",
        identical(x + x, 2 * x) & by("textbook.calculus", "So every function is constant."),
        rests_on=["textbook.calculus"],
    )
    enter("upper", rests_on=["lower", "sector"])
    assert list(map(str, verify(["lower", "upper"]))) == [
        "proved with 1 step in prose",
        "proved with 1 step in prose under it",
    ]


@pytest.fixture
def enter():
    """Enter trial claims, and take them out again."""
    before = dict(ledger.BUILT_IN.claims)

    def entered(id, evidence=None, **options):
        claim(id, None, [], "A trial", **options)(lambda _: positive(x) if evidence is None else evidence)

    yield entered
    ledger.BUILT_IN.claims.clear()
    ledger.BUILT_IN.claims.update(before)


@pytest.mark.parametrize(
    "bases, verdict",
    [
        (["proved", "textbook.spectral"], "proved"),
        (["proved", "certified"], "certified"),
        (["certified", "argued"], "argued"),
        (["checked"], "argued"),
        (["reproduced"], "argued"),
        (["cited"], "argued"),
        (["biot-equations"], "argued"),
        (["argued", "refuted"], "undecided"),
        (["undecided"], "undecided"),
    ],
)
def test_a_claim_is_never_stronger_than_what_it_rests_on(enter, bases, verdict):
    for kind in ("proved", "certified", "checked", "reproduced"):
        enter(kind, step(kind, "A step."))
    enter("argued", positive(x) & remark("Prose."))
    enter("cited", expected="cited")
    enter("refuted", positive(-x))
    enter("undecided", positive(x**x - Rational(1, 2)))
    enter("middle", rests_on=bases)
    enter("top", rests_on=["middle"])
    assert [result.verdict for result in verify(["top", "middle"])] == [verdict, verdict]


def test_a_cycle_is_an_error_and_is_not_entered(enter):
    enter("first", rests_on=["second"])
    enter("second", rests_on=["third"])
    with pytest.raises(InputError, match="third → first → second → third"):
        enter("third", rests_on=["first"])
    with pytest.raises(InputError, match="cycle"):
        enter("own", rests_on=["own"])
    with pytest.raises(InputError, match="'second' rests on 'third', but there is no such claim"):
        verify(["first"])


def test_a_step_may_use_only_what_the_claim_rests_on(enter):
    enter("hidden", positive(x) & by("stokes.modes", "So."))
    assert verify(["hidden"])[0].verdict == "undecided"
