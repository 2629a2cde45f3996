"""Each rule by itself, on premises that have no room to spare; and the checker, on proofs that are forged."""

from dataclasses import replace
from itertools import product

import pytest
from sampling import seems_to_have
from sympy import Rational, S, Symbol, Tuple, sqrt

from precise_stieltjes.from_model.formula_text import formula_in
from proofs_checks.checker.signs import holds
from proofs_checks.derivation import StuckError, X
from proofs_checks.derivation.atoms import ATOMS, BesselI, BesselK, Expint, LogMean, spelled
from proofs_checks.derivation.replay import replay
from proofs_checks.derivation.rules import RULES, Proof, W
from proofs_checks.derivation.sectors import Sector
from proofs_checks.derivation.verdict import attempt, guide_for
from proofs_checks.ledger import built_in

HALF = Rational(1, 2)


def given(formula, low, high, may_vanish=False):
    return Proof("given", (), None, S(formula), Sector(S(low), S(high), may_vanish))


ZERO = given(0, 0, 0, True)
FUNCTIONS = [
    given(2, 0, 0),
    given(X, 1, 1),
    given(1 / sqrt(X), -HALF, -HALF),
    given(1 + X, 0, 1),
    given(1 + 1 / (1 + X), -1, 0),
    given(2 - 1 / (1 + X), 0, 1),
    given(X + X**2, 1, 2),
    given(1 / (X + X**2), -2, -1),
]
SHIFTS = [Rational(k, 2) for k in range(-5, 6)]
ORDERS = {BesselI: [-3 * HALF, -HALF, 1], BesselK: [-3, -1, HALF], Expint: [-HALF, HALF, 2]}
RATIONAL = [
    1 / (1 + W),
    W,
    (W - 1) / W**2,
    1 / (W - 1),
    1 / (W - 2),
    1 / W**3,
    (2 + W) / (1 + W),
    (1 + W) / (2 + W),
    1 / W - 1,
]
CASES = {
    "constant": [(S(value),) for value in (2, 0, -1)] + [(1 / (1 + X),)],
    "variable": [(None,)],
    "product": [(None, f, g) for f, g in product([*FUNCTIONS, ZERO], repeat=2)],
    "sum": [(None, f, g) for f, g in product([*FUNCTIONS, ZERO], repeat=2)],
    "power": [(S(p), f) for p in (-2, -HALF, HALF, 3, X) for f in [*FUNCTIONS, ZERO]],
    "shift": list(product(SHIFTS, FUNCTIONS)),
    "reflection": list(product(SHIFTS, FUNCTIONS)),
    "composition": [(None, f, g) for f, g in product(FUNCTIONS, [*FUNCTIONS, ZERO])],
    "atom": [
        (kind(X, order, times_z), w)
        for kind in ATOMS
        for order in ORDERS.get(kind, [0])
        for times_z in (0, 1)
        for w in (given(sqrt(X), HALF, HALF), given(1 / X, -1, -1), given(X**2, 2, 2))
        if kind is not LogMean or not times_z
    ],
    "root": [(Tuple(rational, b),) for rational in RATIONAL for b in (-1, 0, 1, 4)],
    "bridge": [(None, *arms) for arms in product([FUNCTIONS[k] for k in (0, 1, 2, 4)], repeat=3)],
}


def test_the_premises_are_true_and_the_oracle_can_object():
    assert all(seems_to_have(each.formula, *each.sector[:2]) for each in FUNCTIONS)
    assert not any(seems_to_have(*wrong) for wrong in [(1 + X, 0, 0.9), (X - 1, 0, 1), (1 / X, -0.99, 0)])


@pytest.mark.parametrize("rule", CASES)
def test_no_sample_contradicts_what_a_rule_concludes(rule):
    concluded = 0
    for case in CASES[rule]:
        try:
            formula, sector, needs = RULES[rule](*case)
        except StuckError:
            continue
        if all(map(holds, needs)):
            concluded += 1
            assert (formula == 0 and sector.may_vanish) or seems_to_have(spelled(formula), *sector[:2]), formula
    assert concluded >= min(3, len(CASES[rule]) / 2)


def test_each_rule_and_atom_is_tried_here_and_is_a_claim():
    assert set(CASES) == set(RULES) - {"rewriting"}
    ids = {f"sector.{rule}" for rule in RULES if rule != "atom"} | {f"atom.{kind.name}" for kind in ATOMS}
    assert ids <= built_in().claims.keys()


def forgeries(proof):
    yield replace(proof, sector=Sector(S(-1), -HALF))
    yield replace(proof, premises=tuple(replace(each, formula=2 * each.formula) for each in proof.premises))


@pytest.mark.quick
def test_the_checker_refuses_a_forged_step():
    formula = formula_in("1/(s + sqrt(1 + s))")
    true, numbers = attempt(formula), guide_for(formula)
    replay(formula, true.proof, true.of_arguments, numbers)
    for forged in forgeries(true.proof):
        with pytest.raises(StuckError, match="does not give"):
            replay(formula, forged, true.of_arguments, numbers)
    with pytest.raises(StuckError, match="may meet a cut"):
        replay(formula, true.proof, [], numbers)
    with pytest.raises(StuckError, match="another statement"):
        replay(2 * formula, true.proof, true.of_arguments, numbers)


def by(rule, detail, *premises):
    return Proof(rule, premises, detail, *RULES[rule](detail, *premises))


@pytest.mark.parametrize("text", ["1/s + 1e-70*s", "1/s^2"])
def test_the_checker_refuses_a_false_rewriting(text):
    formula = formula_in(text)
    forged = by("rewriting", formula.subs(Symbol("s"), X), by("power", S(-1), by("variable", None)))
    with pytest.raises(StuckError, match="was not shown to be"):
        replay(formula, forged, [], guide_for(formula))


def test_the_checker_asks_for_each_side_condition_and_for_the_goal():
    formula = formula_in("(a - 1)/s")
    forged = by(
        "product", None, by("constant", formula_in("s*(a - 1)") / Symbol("s")), by("power", S(-1), by("variable", None))
    )
    with pytest.raises(StuckError, match="does not give"):
        replay(formula, forged, [], guide_for(formula))
    with pytest.raises(StuckError, match="another statement"):
        replay(Symbol("s"), by("variable", None), [], guide_for(formula))


@pytest.mark.parametrize("text", ["1/sqrt(s^2)", "1/sqrt(s*(s + 1))", "1/exp(log(s^2)/2)", "1/s + atan(s) + atan(1/s)"])
def test_a_formula_that_crosses_its_own_cut_is_not_proved(text):
    """Though for s > 0 it is a Stieltjes function."""
    assert attempt(formula_in(text)).proof is None
