import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import IS_THOROUGH
from sampling import function_of, seems_to_have
from trials.formulas import COLLECTED_LATER, CORPUS, HELD_OUT

from precise_stieltjes import InputError
from precise_stieltjes.from_model.formula_text import formula_in
from proofs_checks import derive
from proofs_checks.checker.assumptions import assuming_only
from proofs_checks.derivation.deriving import problem_of, verdict_on
from proofs_checks.derivation.numbers import Guide
from proofs_checks.derivation.refutation import counter_example
from proofs_checks.derivation.replay import on_the_axis
from proofs_checks.derivation.verdict import BRIEF, attempt

EVERY = CORPUS + HELD_OUT + COLLECTED_LATER
#: Every third, but for one that takes longer than all the others together.
SOME = [entry for entry in EVERY[::3] if not entry[0].startswith("Pelton product")]
S = sympy.Symbol("s")


def verdict(text, assuming=()):
    formula, conditions = problem_of(text, assuming)
    with assuming_only(conditions):
        return formula, conditions, verdict_on(formula)


@pytest.mark.parametrize("entry", EVERY if IS_THOROUGH else SOME, ids=lambda entry: entry[0])
def test_no_formula_of_the_literature_is_misjudged(entry):
    _, is_true, text, assuming = entry
    formula, conditions, found = verdict(text, assuming)
    assert not (found.counter_example if is_true else found.proof)
    assert found.proof or found.counter_example or entry in COLLECTED_LATER
    if example := found.counter_example:
        s = example.point[S]
        parameters = {symbol: value for symbol, value in example.point.items() if symbol != S}
        value = function_of(formula.subs(parameters))(mpmath.mpmathify(s.evalf(120)))
        assert mpmath.im(value) > 0 if sympy.im(s) > 0 else mpmath.re(value) < 0 or mpmath.im(value) != 0
        assert all(each.relation.subs(parameters) for each in conditions)


@pytest.mark.parametrize(
    "text, edge, past",
    [
        ("1/(1 + s^a)", "a <= 1", "a <= 1.000001"),
        ("1/(1 + s^0.5)^b", "b <= 2", "b < 2.0001"),
        ("(1 + a*s)/(1 + s)", "a <= 1", "a <= 1 + 1e-12"),
        ("tanh(sqrt(s))/sqrt(s) + a - 1", "a >= 1", "a >= 1 - 1e-9"),
        ("exp(s)*expint(a - 1, s)", "a > 1", "a > 0.9"),
    ],
)
def test_both_sides_of_a_condition(text, edge, past):
    assert verdict(text, edge)[2].proof and verdict(text, past)[2].counter_example


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(1 + s) - sqrt(s)",
        "log(s)/(s - 1)",
        "atan(1/sqrt(s))/sqrt(s)",
        "exp(s)*erfc(sqrt(s))",
        "besselj(1, sqrt(-s))/(sqrt(-s)*besselj(0, sqrt(-s)))",
        "(1 - exp(-2*sqrt(s)))/((1 + exp(-2*sqrt(s)))*sqrt(s))",
        "sqrt(tau*(k + s))/(sqrt(1 + s/k)*(1 + s))",
        "(s + 1)*(s + 3)/(s*(s + 2)*(s + 4))",
        "(s + 2*sqrt(s) + 2)/(s*(sqrt(s) + 2) + sqrt(s)*3 + 1)",
        "0",
    ],
)
def test_forms_that_the_rules_do_not_see_at_once(text):
    assert verdict(text)[2].proof


def test_a_tiny_residue_of_the_wrong_sign_is_found():
    assert counter_example(formula_in("1/(s + 1) - 1e-20/(s + 3.3)"), (), is_thorough=True)


@pytest.mark.parametrize(
    "text, assuming, words",
    [
        ("1/(1 + (s*tau)^alpha)^beta", ["alpha < 1"], "if alpha*beta <= 1"),
        ("1 + s", [], "its reciprocal"),
        ("1/s^2", [], "s*f"),
        ("1/(1 - s)", [], "f(-s)"),
    ],
)
def test_a_refusal_says_what_would_mend_it(text, assuming, words):
    found = derive(text, assuming)
    assert found.stieltjes is False and words in found.reason and found.measure is None


def test_what_no_rule_covers_is_undecided_and_says_where():
    found = derive("gamma(s + 0.5)/gamma(s + 1)")  # it is one
    assert found.stieltjes is None and "gamma" in found.reason and found.counter_example is None


def test_a_real_symbol_is_not_taken_for_a_positive_one():
    assert derive(1 / (S + sympy.Symbol("a", real=True))).stieltjes is not True
    assert derive(1 / (S + sympy.Symbol("a"))).stieltjes


@pytest.mark.parametrize(
    "assuming", [["a < 1", "a > 2"], "a < 0", "a < b < a", "1 < 0", "c < 1", "s < 1", "a = 1", "a", 3]
)
def test_assumptions_that_cannot_be_used_are_refused(assuming):
    with pytest.raises(InputError):
        derive("1/(a + b*s)", assuming)


NUMBERS = st.sampled_from([sympy.Rational(k, 2) for k in (1, 2, 3, 5)])
EXPONENTS = st.sampled_from([sympy.Rational(k, 4) for k in (-6, -4, -4, -3, -2, 2, 3, 5)])
FUNCTIONS = [lambda z: sympy.log(1 + z), lambda z: sympy.tanh(sympy.sqrt(z)), lambda z: sympy.atan(sympy.sqrt(z))]
FORMULAS = st.recursive(
    st.one_of(st.just(S), st.just(1 / S), NUMBERS.map(lambda c: S + c)),
    lambda parts: st.one_of(
        st.builds(lambda f, g: f + g, parts, parts),
        st.builds(lambda f, g: f / g, parts, parts),
        st.builds(lambda f, c, way: c + way * f, parts, NUMBERS, st.sampled_from([1, -1])),
        st.builds(lambda f, p: f**p, parts, EXPONENTS),
        st.builds(lambda f, function: function(f), parts, st.sampled_from(FUNCTIONS)),
    ),
    max_leaves=4,
)


@settings(max_examples=2000 if IS_THOROUGH else 60)
@given(FORMULAS, st.sampled_from([1, -1]))
def test_no_sample_contradicts_a_proof(drawn, way):
    """The search is told that anything is possible, so that only the rules stand between it and a false proof."""
    formula = drawn**way
    if formula.has(sympy.zoo, sympy.nan) or on_the_axis(formula) == 0:
        return
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Guide, "allows", lambda *_: True)
        proof = attempt(formula, (3, BRIEF[1] // 4)).proof
    assert proof is None or proof.sector.may_vanish or seems_to_have(formula, -1, 0)
