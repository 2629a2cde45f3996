"""The link between the ledger and Coq. The proofs themselves are compiled by `make proofs`."""

import html
import re
import shutil
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import pytest
import sympy

from proofs_checks import verify
from proofs_checks.coq import MEANINGS, THEOREMS, compiling, definitions, statements
from proofs_checks.coq.compiling import Goal
from proofs_checks.coq.translation import definition
from proofs_checks.ledger import built_in

CLAIMS, STORED = built_in().claims, statements.stored()
needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="no Coq")
X, Y, Z = *sympy.symbols("x y", positive=True), sympy.Symbol("z")


@pytest.mark.quick
def test_the_stored_formulas_are_current():
    assert files("proofs_checks.coq").joinpath("Formulas.v").read_text("utf-8") == definitions.formulas(), (
        "run `make docs`"
    )


@pytest.mark.quick
def test_each_statement_has_its_entry_its_theorem_and_its_example():
    entries = THEOREMS | MEANINGS
    stated = re.findall(r"^Definition ((?:claim|meaning)_\w+)", STORED["Statements"], re.MULTILINE)
    assert sorted(stated) == sorted(map(statements.name_of, entries))
    for id, entry in entries.items():
        (file, name), statement = entry.theorem.split("."), statements.name_of(id)
        assert f"Theorem {name} : {statement}." in STORED[file], id
        assert f"Example {name}_example : hypotheses_of {statement}." in STORED[file], id
    assert all(f"The claim {id}" in proof.statement for id, proof in built_in().coq.items())
    assert not re.search(r"\b(Lemma|Theorem|Proof|Stieltjes)\b", statements.without_comments(STORED["Statements"]))


def drifted(file, old, new):
    assert old in STORED[file]
    read = statements.Statements(STORED | {file: STORED[file].replace(old, new, 1)})
    sentences = {id: CLAIMS[id].statement for id in THEOREMS} | dict.fromkeys(MEANINGS, "")
    return {id for id, entry in (THEOREMS | MEANINGS).items() if read.drift(id, sentences[id], entry)}


@pytest.mark.parametrize(
    "file, old, new, ids",
    [
        ("Statements", "", "", set()),
        ("Statements", "(** s = -iω. *)", "(** Any (* other *)\n words. *)", set()),
        ("Statements", "Im (P_jkd c1 c2 s) < 0", "Im (P_jkd c1 c2 s) <= 0", {"jkd.half-planes"}),
        ("Statements", "/\\ a < b /\\", "/\\ a < a /\\", {"interpolant.interlacing", "pade.interlacing"}),
        ("Statements", "root_sum k * t +", "root_sum k * t -", {"pivots.sufficient", "meaning_of_off_the_cut"}),
        ("Statements", "Load Bone.", "Load Bone. Definition is_lim_seq := True.", {"interpolant.convergence"}),
        ("Statements", "Open Scope R_scope.", "Open Scope C_scope.", set(THEOREMS | MEANINGS)),
        ("Formulas", "4 * B /", "5 * B /", {"interpolant.error", "interpolant.convergence"}),
    ],
)
def test_a_digest_holds_a_statement_and_all_that_it_uses(file, old, new, ids):
    assert drifted(file, old, new) == ids


def test_a_changed_sentence_or_formula_is_refused_with_the_remedy(monkeypatch):
    reworded = replace(CLAIMS["sector"], statement="Any f is bounded")
    (objection,) = compiling.objections_to([reworded], 1, STORED).values()
    assert re.search(r"put the digest \w{12} beside sector in proofs_checks/coq/__init__.py", objection)
    assert statements.proofs_of(CLAIMS | {"sector": reworded})["sector"].drift == objection
    wrong = replace(CLAIMS["interpolant.convergence"], printed=2 * CLAIMS["interpolant.convergence"].printed)
    monkeypatch.setitem(CLAIMS, wrong.id, wrong)
    texts = STORED | {"Formulas": definitions.formulas()}
    assert "not the one that was pinned" in compiling.objections_to([wrong], 1, texts)[wrong.id]


def test_without_coq_a_statement_that_has_drifted_is_not_proved(monkeypatch):
    monkeypatch.setitem(built_in().coq, "sector", replace(built_in().coq["sector"], drift="It has changed."))
    assert verify(["sector"])[0].verdict == "undecided"


def test_a_gap_counts_even_where_no_theorem_needs_it():
    texts = STORED | {"Spare": "Lemma spare : False. (* Soon. *) Admitted."}
    assert compiling.objections_to([CLAIMS["sector"]], 1, texts) == {"sector": "Spare.v has a gap: it says Admitted."}


@pytest.mark.parametrize(
    "formula",
    [
        X - Y - 1,
        -X / Y + 2,
        (X + 1) / (2 * Y * (X - Y)) ** 2,
        -((X - Y) ** 2),
        1 / sympy.sqrt(X + Y) - sympy.Rational(3, 7) * X,
        X / (Y / (X + 2) - 1) / sympy.pi,
        Z / (X * Z - sympy.I / Y) - sympy.sqrt(1 - X * Z) / 3,
        1 / (X * Z**2) - Z,
    ],
)
def test_a_definition_has_the_value_of_its_formula(formula):
    """Coq's operators bind as Python's do, and a function binds tighter than any."""
    body = definition("f", formula, {X: "x", Y: "y", Z: "z"}, {}).partition(":=")[2].strip(". \n").removesuffix("%C")
    python = re.sub(r"\b(RtoC|Csqrt|sqrt) (\w+)", r"\1(\2)", body).replace("^", "**")
    point = {"x": 1.3, "y": 0.4, "z": 0.7 + 2j}
    names = {"RtoC": complex, "Csqrt": lambda v: v**0.5, "sqrt": lambda v: v**0.5, "Ci": 1j, "PI": 3.141592653589793}
    assert eval(python, names | point) == pytest.approx(complex(formula.subs({X: 1.3, Y: 0.4, Z: 0.7 + 2j})), rel=1e-13)


@pytest.mark.parametrize("formula", [sympy.log(X), X**Y, X ** sympy.Rational(1, 3), X * 0.5, X + Z])
def test_what_coq_would_read_otherwise_is_refused(formula):
    with pytest.raises(ValueError):
        definition("f", formula, {X: "x", Y: "y"}, {})


@pytest.mark.xdist_group("ledger")
def test_without_coq_the_flag_says_how_to_get_it(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "apt-get install coq" in run("verify jkd.R --coq", status=2).stderr
    (claim,) = run("verify jkd.pole --json --workers 1").json["claims"]
    assert (claim["coq"], claim["coq_checked"], claim["how"]) == ("Pole.one_simple_zero", False, "in Coq")
    assert "Definition claim_jkd_pole" in claim["coq_statement"]
    shown = " ".join(run("verify jkd.pole --report r.html --workers 1").stdout.split())
    assert "not confirmed in this run" in shown and " ".join(claim["coq_statement"].split()) in shown
    assert html.escape(claim["coq_statement"]) in Path("r.html").read_text("utf-8")


def proof(body, statement="claim", example="now exists 0.", uses=""):
    """A file that proves `it`."""
    shown = f"Example it_example : hypotheses_of {statement}. Proof. {example} Qed." if example else ""
    head = f"From Stieltjes Require Import Statements Hypotheses {uses}.\n"
    return f"{head}Theorem it : {statement}. Proof. {body} Qed. {shown}"


@needs_coq
def test_only_a_whole_proof_from_the_standard_axioms_is_accepted():
    proofs = {
        "Good": proof("exact (let _ := Classical_Prop.classic in fun _ _ => eq_refl).", uses="Classic"),
        "Above": proof("destruct gap.", uses="Gap"),
        "Later": proof("easy.", uses="Wrong"),
        "Weaker": proof("easy.", "other"),
        "Bare": proof("easy.", example=""),
        "Computed": proof("exact (let _ := Uint63.add_spec in fun _ _ => eq_refl).", uses="Machine"),
        "Forged": proof("destruct add_spec.", uses="Uint63"),
        "Nested": proof("destruct Classical_Prop.classic.", uses="Inner"),
    }
    texts = proofs | {
        "Statements": "Definition claim := forall n, n = 0 -> n = n. Definition other := forall n, n = 0 -> True.",
        "Hypotheses": STORED["Hypotheses"],
        "Classic": "From Coq Require Classical_Prop.",
        "Machine": "From Coq Require Uint63.",
        "Gap": "Lemma gap : False. Admitted.",
        "Wrong": "Theorem it : 0 = 1. Proof. reflexivity. Qed.",
        "Uint63": "Axiom add_spec : False.",
        "Inner": "Module Classical_Prop. Axiom classic : False. End Classical_Prop.",
    }
    goals = [Goal(f"{file}.it", "claim", file == "Forged") for file in proofs]
    goals.append(Goal("Computed.it", "claim", may_use_machine_numbers=True))
    *found, allowed = compiling.rejections(goals, 2, texts).values()
    found = dict(zip(proofs, found, strict=True))
    assert found["Good"] == allowed == "" and "Coq.Numbers.Cyclic.Int63.Uint63.add_spec" in found["Computed"]
    assert found["Above"] == "Above.it assumes Stieltjes.Gap.gap."
    assert found["Forged"] == "Forged.it assumes Stieltjes.Uint63.add_spec."
    assert found["Nested"] == "Nested.it assumes Stieltjes.Inner.Classical_Prop.classic."
    assert found["Later"].startswith("Coq rejects Wrong.v") and "Bare.it_example was not found" in found["Bare"]
    assert "is expected to have type" in found["Weaker"]
    assert [id for id in THEOREMS | MEANINGS if compiling.goal_of(id).may_use_machine_numbers] == ["kernel.bound"]


def test_a_proof_that_coq_rejects_takes_its_claim_and_those_above_it_down(monkeypatch):
    monkeypatch.setattr(
        compiling, "objections_to", lambda claims, _: {x.id: "No." * (x.id == "T.infinity") for x in claims}
    )
    rejected, above, other = verify(["T.infinity", "D.constant.corrected", "sector"], coq=True)
    assert (rejected.verdict, rejected.coq_checked, above.verdict, above.ok) == ("undecided", False, "undecided", False)
    assert other.ok and other.coq_checked
