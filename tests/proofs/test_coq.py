"""The link between the ledger and Coq. The proofs themselves are compiled by `make proofs`."""

import re
import shutil
from importlib.resources import files

import pytest
import sympy

from proofs_checks import verify
from proofs_checks.coq import THEOREMS, compiling, definitions
from proofs_checks.coq.translation import definition
from proofs_checks.ledger import BUILT_IN

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="no Coq")
X, Y, Z = *sympy.symbols("x y", positive=True), sympy.Symbol("z")


def test_the_stored_formulas_are_current():
    assert files("proofs_checks.coq").joinpath("Formulas.v").read_text("utf-8") == definitions.formulas(), (
        "run `make docs`"
    )


def test_each_theorem_exists_and_names_its_claim():
    texts = compiling.sources()
    for id, theorem in THEOREMS.items():
        file, name = theorem.split(".")
        assert id in BUILT_IN.claims and re.search(rf"(?s)The claim {id}\b((?!Qed).)*Theorem {name}\b", texts[file]), id
    assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Unset)\b", "".join(texts.values()))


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


def test_without_coq_the_flag_says_how_to_get_it(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "apt-get install coq" in run("verify jkd.R --coq", status=2).stderr
    (claim,) = run("verify jkd.pole --json --workers 1").json["claims"]
    assert (claim["coq"], claim["coq_checked"], claim["how"]) == ("Pole.one_simple_zero", False, "in Coq")


@needs_coq
def test_only_a_whole_proof_from_the_standard_axioms_is_accepted():
    texts = {
        "Examples": "Definition support := I.",
        "Good": "Require Import Reals. Theorem it : (0 < 1)%R. Proof. exact Rlt_0_1. Qed.",
        "Gap": "Lemma gap : False. Admitted.",
        "Above": "From Stieltjes Require Import Gap.\nTheorem it : 0 = 1. Proof. destruct gap. Qed.",
        "Wrong": "Theorem it : 0 = 1. Proof. reflexivity. Qed.",
        "Later": "From Stieltjes Require Import Wrong.\nDefinition it := I.",
    }
    found = compiling.objections_to(["Good.it", "Above.it", "Later.it", "Good.absent"], 2, texts)
    assert found["Good.it"] == "" and found["Above.it"] == "Above.it assumes Gap.gap."
    assert found["Later.it"].startswith("Coq rejects Wrong.v") and "absent" in found["Good.absent"]


def test_a_proof_that_coq_rejects_takes_its_claim_and_those_above_it_down(monkeypatch):
    monkeypatch.setattr(compiling, "objections_to", lambda theorems, _: {x: "No." * ("simple" in x) for x in theorems})
    pole, residue = verify(["jkd.pole", "jkd.residue"], coq=True)
    assert (pole.verdict, pole.coq_checked, residue.verdict, residue.ok) == ("undecided", False, "undecided", False)
