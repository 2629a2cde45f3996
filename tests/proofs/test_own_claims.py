"""A ledger for any paper, and the formulas of its report."""

import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import sympy

from proofs_checks import verify
from proofs_checks.ledger import BUILT_IN
from proofs_checks.reports.mathml import math

EXAMPLE = Path(__file__).parents[2] / "examples" / "claims.py"
HEAD = """from sympy import *
from proofs_checks import *
from proofs_checks.evidence import by
x = Symbol("x", positive=True)
"""


def claims(*lines):
    Path("mine.py").write_text(HEAD + "\n".join(lines))
    return "verify --claims mine.py"


def test_the_example_from_pytest():
    verdicts = {result.claim.id: result.ok for result in verify(claims=EXAMPLE)}
    assert verdicts == {"stieltjes": True, "phase": True, "phase.corrected": True}


def test_its_report_has_its_own_title_and_places_and_nothing_of_ours(run):
    shutil.copy(EXAMPLE, ".")
    before = list(BUILT_IN.claims)
    outputs = [run(f"verify --claims claims.py --workers {n} --report r{n}.html --json").stdout for n in (1, 2)]
    assert outputs[0] == outputs[1] and Path("r1.html").read_text() == Path("r2.html").read_text()
    run("verify --claims claims.py --report r.md")
    for text in (Path("r1.html").read_text(), Path("r.md").read_text(), run("verify --claims claims.py").stdout):
        assert "Warburg" in text and "equation (3)" in text and not re.search(r"\bOu\b|bone|jkd", text)
    assert list(BUILT_IN.claims) == before


def test_its_ids_labels_and_symbols_never_meet_ours(run):
    line = claims(
        "claim('jkd.pole', 2, ['xip'], 'Mine')(lambda n: identical(n * x, x + x))",
        "claim('c', 1, [], 'C')(lambda n: agrees(Symbol('C_1', positive=True), n, 'It'))",
        "claim('t', 1, [], 'T', rests_on=['textbook.calculus'])"
        "(lambda n: positive(x) & by('textbook.calculus', 'So.'))",
    )
    found = run(line, "--json", status=1).json
    pole, constant, cited = found["claims"]
    assert (found["title"], found["medium"]) == ("mine.py", None)
    assert (pole["place"], pole["coq"], pole["how"], pole["trusted_steps"]) == ("xip", None, "by computer algebra", 0)
    assert "C_1 has no value" in constant["evidence"] and cited["trusted_steps"] == 1


def test_a_refuted_claim_is_counted_as_a_mistake(run):
    line = claims("claim('half', 3, [], 'Half of 2x is 3x')(lambda n: identical(x, n * x))")
    assert "Mistakes that change a result: 1." in run(line, "--report", "r.md", status=1).stdout
    assert "Half of 2x is 3x" in Path("r.md").read_text() and "None" not in Path("r.md").read_text()


def test_a_long_ledger_is_listed_only_on_request(run):
    line = claims("for k in range(50): claim(f'c{k}', k + 1, [], 'It is positive')(positive)")
    assert "c49" not in run(line).stdout and "c49: proved" in run(line, "--all").stdout


def test_its_text_stays_text(run):
    line = claims(
        "TITLE = '<script>|[a](b)'",
        "print('hello')",
        "y = Symbol(r'\\href{a}{<script>}', positive=True)",
        "claim(TITLE, 1, [TITLE], TITLE)(lambda n: print('hi') or positive(y))",
    )
    run(line, "--report", "r.html", "--json")
    run(line, "--report", "r.md")
    assert "<script" not in Path("r.html").read_text() and not re.search(
        r"(?<!\\)[<\[]s?(cript|a)", Path("r.md").read_text()
    )
    assert len(re.findall(r" href=", Path("r.html").read_text())) == 1


@pytest.mark.parametrize(
    "lines, flags, words",
    [
        ([], "", "enters no claim"),
        (["def f(:"], "", "SyntaxError"),
        (["claim('a', 1, [], 'A', rests_on=['jkd.pole'])(positive)"], "", "no such claim"),
        (["claim('a', 1, [], 'A')(positive)"] * 2, "", "already"),
        (["claim('a', 1, [], 'A')(positive)", "PLACES = 3"], "", "PLACES must be"),
        (["claim('a', 1, [], 'A')(positive)", "MISTAKES = {'b': 'B'}"], "", "no claim 'b'"),
        (["claim('a', 1, [], 'A')(positive)"], "--coq", "leave --coq out"),
        (["claim('a', 1, [], 'A')(positive)"], "--phi 0.5", "leave it out"),
        (["claim('a', 1, [], 'A')(positive)"], "-o mine.py", "also an input"),
        (["import os", *(f"claim('{x}', 1, [], 'A')(os._exit)" for x in "ab")], "--workers 2", "ended its process"),
    ],
)
def test_a_faulty_file_gets_one_message(run, lines, flags, words):
    (line,) = run(f"{claims(*lines)} {flags}", status=2).stderr.splitlines()
    assert words in line


Z, NU = sympy.symbols("z nu")


@pytest.mark.parametrize(
    "formula, reads",
    [
        (sympy.besseli(sympy.S.Half, Z), "I12(z)"),
        (sympy.besseli(3, Z), "I3(z)"),
        (sympy.besselj(NU, Z), "Jν(z)"),
        (sympy.Limit(Z + 1, Z, 0) + 1, "1+limz→0+(z+1)"),
        (sympy.Subs(Z + 1, Z, 2), "[z+1]z=2"),
        (sympy.Symbol("a<b"), "a<b"),
    ],
)
def test_a_formula_reads_as_it_is(formula, reads):
    assert "".join("".join(ElementTree.fromstring(math(formula)).itertext()).split()) == reads
