"""Prose is counted fairly: a report says what it trusts, and a conclusion that the machine can state is checked."""

from pathlib import Path

import pytest

from proofs_checks import verify

pytestmark = pytest.mark.quick

LEDGER = """from sympy import *
from proofs_checks import *
from proofs_checks.evidence import by
x, s, k = Symbol("x", positive=True), Symbol("s"), Symbol("k", integer=True, positive=True)
claim("it", {printed}, [], {sentence!r}, rests_on=["textbook.nevanlinna"], conclusion={conclusion})(
    lambda _: positive(x) & by("textbook.nevanlinna", "So it is.")
)
"""


def written(sentence="It is so", printed="None", conclusion="None"):
    Path("mine.py").write_text(LEDGER.format(sentence=sentence, printed=printed, conclusion=conclusion), "utf-8")
    return "mine.py"


@pytest.mark.parametrize(
    "claim, verdict, is_checked",
    [
        ({"sentence": "(1 + s)⁻² is Stieltjes"}, "refuted", False),
        ({"sentence": "f(s) = √s is a Stieltjes function."}, "refuted", False),
        ({"sentence": "1/(1 + s^a) is Stieltjes for a ≤ 2"}, "refuted", False),
        ({"sentence": "1/(b + s^a) is Stieltjes, if a ≤ 1 and b > 0"}, "proved", True),
        ({"sentence": "1/√(1 + s) is Stieltjes"}, "proved", True),
        ({"printed": "(1 + s)**-2", "conclusion": "is_stieltjes"}, "refuted", False),
        ({"printed": "1/(1 + s)", "conclusion": "is_stieltjes"}, "proved", True),
        ({"printed": "Eq(Sum(1/k**2, (k, 1, oo)), pi**2/6)"}, "proved", True),
        ({"printed": "Eq(Sum(1/k**3, (k, 1, oo)), zeta(5))"}, "undecided", False),
        ({"printed": "Lt(pi, 3, evaluate=False)"}, "refuted", False),
        ({"printed": "Ge(pi, 3, evaluate=False)"}, "proved", True),
        ({"conclusion": "lambda _: True"}, "undecided", False),
        ({"conclusion": "lambda _: positive(x) & by('textbook.nevanlinna', 'So.')"}, "undecided", False),
        # The machine cannot state these, or cannot decide them; so it must not hold them against the claim.
        ({"sentence": "s*P is Stieltjes"}, "proved", False),
        ({"sentence": "It is not so that s^2 is Stieltjes"}, "proved", False),
        ({"sentence": "s^2 is Stieltjes for no good reason"}, "proved", False),
        ({"printed": "x < 1"}, "proved", False),
        ({"conclusion": "lambda _: identical(Function('f')(x), 1)"}, "proved", False),
    ],
    ids=str,
)
def test_the_conclusion_is_checked_where_the_machine_can_state_it(run, claim, verdict, is_checked):
    (result,) = verify(claims=written(**claim))
    assert (result.verdict, any(step.is_conclusion for step in result.evidence.steps)) == (verdict, is_checked)


def test_every_report_says_what_is_taken_on_trust_before_the_steps(run):
    line = f"verify --claims {written('The square of a Debye term is Stieltjes')}"
    trusted = [
        "The conclusion itself, which no machine has checked.",
        "Step 3, that textbook.nevanlinna gives this: So it is.",
    ]
    assert run(f"{line} --json --report r.html").json["claims"][0]["on_trust"] == trusted
    for text in (run(f"{line} it").stdout, Path("r.html").read_text("utf-8")):
        assert text.index("Taken on trust") < text.index(trusted[0]) < text.index(trusted[1]) < text.index("Rests on")
    assert "On trust: the conclusion; the use of textbook.nevanlinna." in run(line).stdout


def test_a_checked_conclusion_is_not_on_trust_but_the_prose_still_is(run):
    (claim,) = run(f"verify --claims {written('1/(1 + s) is Stieltjes')} --json").json["claims"]
    assert [each[:6] for each in claim["on_trust"]] == ["Step 3"] and claim["how"] == "with steps in prose"
