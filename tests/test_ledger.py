import csv
import re
import time
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
import sympy
from oracles import close

from precise_stieltjes import Medium
from proofs_checks import Evidence, agrees, identical, positive, verify
from proofs_checks.ledger import CLAIMS, Claim, Result, run
from proofs_checks.reports import markdown, page

HOLDING = [claim for claim in CLAIMS.values() if claim.expected not in ("refuted", "background")]
X = sympy.Symbol("x", positive=True)


def perturbed(value):
    """Each way to get one part of a statement wrong: a sign, a factor, an exponent, the other branch."""
    if isinstance(value, tuple):
        places = range(len(value)) if len(value) < 6 else (0, len(value) // 2, len(value) - 1)
        return [(*value[:i], wrong, *value[i + 1 :]) for i in places for wrong in perturbed(value[i])]
    if isinstance(value, Decimal | int):
        return [-value, 2 * value]
    if value.is_Relational:
        return [value.negated]
    root = min(
        (power for power in value.atoms(sympy.Pow) if power.exp == sympy.S.Half),
        key=sympy.default_sort_key,
        default=None,
    )
    other_branch = value if root is None else value.xreplace({root: -root})
    candidates = [-value, 2 * value, value**2, other_branch] if value != 0 else [sympy.S.One]
    return [wrong for wrong in dict.fromkeys(candidates) if wrong != value]


@pytest.fixture(scope="module")
def results():
    return verify()


def test_every_claim_has_its_expected_verdict(results):
    assert [result.claim.id for result in results if not result.ok] == []


@pytest.mark.parametrize("claim", HOLDING, ids=lambda claim: claim.id)
def test_a_claim_fails_once_its_printed_side_is_perturbed(claim):
    wrong = perturbed(claim.printed)
    assert (
        wrong
        and [value for value in wrong if run(replace(claim, printed=value)).verdict not in ("refuted", "undecided")]
        == []
    )


def test_each_erratum_has_a_counter_example_and_holds_once_corrected(results):
    refuted = [result for result in results if result.verdict == "refuted"]
    assert len(refuted) > 20
    for result in refuted:
        corrected = CLAIMS[f"{result.claim.id}.corrected"].printed
        assert result.evidence.counter_example
        assert run(replace(result.claim, printed=corrected)).verdict in ("proved", "reproduced")


def test_most_claims_are_proved_and_all_of_those_cross_checked(results):
    proved = [result for result in results if result.verdict == "proved"]
    assert len(proved) >= 0.7 * sum(result.verdict in ("proved", "certified", "checked") for result in results)
    assert all(any(step.kind == "cross-check" for step in result.evidence.steps) for result in proved)


def test_every_label_of_the_paper_is_covered(shared):
    text = shared("paper.tex").read_text()
    labels = re.findall(r"\\label\{(.*?)\}", text[text.index(r"\label{tortuosity-permeability}") :])
    covered = {place for claim in CLAIMS.values() for place in claim.where}
    assert set(labels) - covered == {"3Dbone"}  # a photograph
    assert all(place in labels or re.fullmatch(r"section \d(\.\d)?", place) for place in covered)


@pytest.mark.parametrize(
    "medium",
    [
        Medium(phi=1, alpha_inf=1, k0=1, viscous_length=2, viscosity=1, fluid_density=1),
        Medium(phi="0.99", alpha_inf="1.02", k0="1e-9", viscous_length=1, viscosity="1.8e-5", fluid_density="1.2"),
        Medium(phi="0.05", alpha_inf=9, k0="1e-13", viscous_length="1e-11", viscosity=1, fluid_density=900),
    ],
)
def test_the_verdicts_stand_for_other_media(medium):
    assert [result.claim.id for result in verify(medium=medium) if not result.ok] == []


def test_what_is_not_decided_is_no_pass():
    def verdict(check, **limit):
        return run(Claim("trial", (), "", None, check, "proved"), **limit).verdict

    assert verdict(lambda _: identical(X, X)) == "proved"
    assert verdict(lambda _: identical(sympy.atan(X) + sympy.atan(1 / X), sympy.pi / 2)) == "undecided"
    assert verdict(lambda _: identical(sympy.Function("f")(X), 1)) == "undecided"
    assert verdict(lambda _: positive(X**2 - X + 1)) == "undecided"
    assert verdict(lambda _: identical(X, X) & agrees(1, 2, "A spoiled cross-check")) == "undecided"
    assert verdict(lambda _: Evidence()) == "undecided"
    assert verdict(lambda _: 1 / 0) == "undecided"
    assert verdict(lambda _: time.sleep(0.3) or identical(X, X), time_limit=0.05) == "undecided"


def test_the_errata_page_is_current(results):
    assert (Path(__file__).parents[1] / "docs" / "errata.md").read_text() == markdown.render(results, Medium.bone()), (
        "run `make docs`"
    )


def test_the_page_stands_alone_with_the_errata_first(results):
    hostile = Result(Claim("<script>", ("<script>",), "<script>", None, None, "proved"), Evidence(), "undecided")
    html = page.render([*results, hostile], Medium.bone())
    assert html.index("Errata") < html.index("All claims") and html.count("<math>") > 200
    assert not re.search(r"<script|https?://|src=|<link", html)


def test_the_command(run, monkeypatch):
    shown = run("verify jkd.pole xip --k0 1e-9").stdout
    assert shown.count("jkd.pole: proved") == 1 and "[cross-check]" in shown
    (entry,) = run("verify filter --json --report r.html").json["claims"]
    assert (
        entry["verdict"] == "refuted" and entry["ok"] and "-0.62028285239" in entry["evidence"] and entry["correction"]
    )
    monkeypatch.setitem(CLAIMS, "jkd.pole", replace(CLAIMS["jkd.pole"], printed=X))
    assert "UNEXPECTED" in run("verify", status=1).stdout


def test_reproduce(run):
    files = run("reproduce --out out --json").json["files"]
    assert sum(name.endswith(".png") for name in files) == 13 and all(Path(name).stat().st_size for name in files)
    rows = [
        row
        for n in (3, 4, 5)
        for row in csv.DictReader(Path(f"out/table{n}.csv").read_text().splitlines())
        if row["printed"]
    ]
    assert len(rows) == 128 and sum(row["remark"] == "misprint" for row in rows) == 5
    assert all(close(row["recomputed"], row["printed"], 4.7) for row in rows if not row["remark"])
