import csv
import pickle
import re
import signal
import time
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
import sympy
from oracles import C1, C2, IS_THOROUGH, NU, close

from precise_stieltjes import Medium
from proofs_checks import Evidence, agrees, identical, positive, verify
from proofs_checks.evidence import by, let, remark
from proofs_checks.ledger import Claim, built_in
from proofs_checks.paper.places import SECTIONS
from proofs_checks.paper.reproduction.tables import TABLES
from proofs_checks.reports import markdown, page, text
from proofs_checks.reports.contents import Report
from proofs_checks.sending import packed
from proofs_checks.textbook import THEOREMS
from proofs_checks.verdicts import TIME_LIMIT, Result, own_evidence, result_of

# One worker gets them all, so that the ledger is run once, and later tests find its algebra in the caches.
pytestmark = pytest.mark.xdist_group("ledger")

BUILT_IN = built_in()
CLAIMS = BUILT_IN.claims
HOLDING = [c for c in CLAIMS.values() if c.expected not in ("refuted", "background") and c.id not in THEOREMS]
#: A claim that Coq proves may print nothing. No one case shows a rate of convergence wrong: see test_coq.py for that.
WITH_FORMULAS = [
    c for c in HOLDING if not (c.id in BUILT_IN.coq and c.printed is None) and c.id != "interpolant.convergence"
]
#: Each case of these costs seconds of quadrature, so the quick profile gets each part wrong in one way only.
SLOW_TO_PROVE = ("fourier.factor.corrected", "T.memory-in-time")
X, N = sympy.Symbol("x", positive=True), sympy.Symbol("n", integer=True)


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


@pytest.mark.quick
@pytest.mark.parametrize("id", ["sector", "interpolant.mass", "pivots.definite"])
def test_a_theorem_is_proved_without_a_run_of_the_whole_ledger(id):
    (result,) = verify([id])
    assert result.verdict == "proved"


@pytest.mark.parametrize("claim", WITH_FORMULAS, ids=lambda claim: claim.id)
def test_a_claim_fails_once_its_printed_side_is_perturbed(claim):
    seconds = TIME_LIMIT if IS_THOROUGH else 3  # a proof is quick; it is giving up that takes sympy long
    values = perturbed(claim.printed)
    if claim.id in SLOW_TO_PROVE and not IS_THOROUGH:
        parts = claim.printed
        seconds, values = TIME_LIMIT, [(*parts[:i], 2 * part, *parts[i + 1 :]) for i, part in enumerate(parts)]
    changed = {value: replace(claim, printed=value) for value in values}
    verdicts = {value: own_evidence(wrong, time_limit=seconds).verdict for value, wrong in changed.items()}
    assert verdicts and set(verdicts.values()) <= {"refuted", "undecided"}, verdicts


def test_each_erratum_has_a_counter_example_and_holds_once_corrected(results):
    verdicts = {result.claim.id: result.verdict for result in results}
    refuted = [result for result in results if result.verdict == "refuted"]
    assert len(refuted) > 20
    for result in refuted:
        claim, corrected = result.claim, CLAIMS[f"{result.claim.id}.corrected"]
        assert result.evidence.counter_example and corrected.check is claim.check
        assert verdicts[corrected.id] in ("proved", "argued", "reproduced")
        assert all(verdicts[basis] in ("proved", "reproduced", "background") for basis in claim.rests_on)
        assert claim.is_slip == claim.effect.startswith("None"), claim.id


def test_most_claims_are_proved_and_all_of_those_cross_checked(results):
    proved = [result for result in results if result.verdict == "proved"]
    assert len(proved) >= 0.7 * sum(r.verdict in ("proved", "certified", "argued", "checked") for r in results)
    assert all(any(step.kind == "cross-check" for step in result.evidence.steps) for result in proved)


def overstatements(result, verdicts):
    """Why a claim must not be called proved, whatever the ledger made of it."""
    steps = result.evidence.steps
    faults = {
        "prose or numbers carry a step": {step.kind for step in steps} - {"proved", "cross-check", "definition", "by"},
        "it rests on a weaker claim": [
            id for id in result.claim.rests_on if id not in THEOREMS and verdicts[id] != "proved"
        ],
        "it only compares copies": all(step.is_copy for step in steps if step.kind == "proved"),
        "its steps and its rests_on differ": set(filter(None, (step.basis for step in steps)))
        | set(result.evidence.rules)
        != set(result.claim.rests_on),
    }
    return [fault for fault, found in faults.items() if found]


def test_no_proved_claim_is_overstated(results):
    verdicts = {result.claim.id: result.verdict for result in results}
    faults = {result.claim.id: overstatements(result, verdicts) for result in results if result.verdict == "proved"}
    assert {id: found for id, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    "evidence, rests_on, fault",
    [
        (lambda: identical((X + 1) ** 2, X**2 + 2 * X + 1) & remark("Clearly."), (), "prose or numbers carry a step"),
        (lambda: identical(2 * X, X + X) & let("A name."), (), "it only compares copies"),
        (lambda: positive(X) & by("stokes.modes", "So."), ("stokes.modes",), "it rests on a weaker claim"),
        (lambda: positive(X), ("textbook.induction",), "its steps and its rests_on differ"),
    ],
)
def test_that_audit_finds_each_kind_of_overstatement(evidence, rests_on, fault):
    result = Result(Claim("trial", (), "", None, None, "proved", rests_on=rests_on), evidence(), "proved")
    assert overstatements(result, {"stokes.modes": "cited"}) == [fault]


def test_what_the_product_exists_for_is_proved(results):
    theorems = {"exists", "unique", "poles", "residues", "mass", "interlacing", "error", "convergence"}
    wanted = {f"interpolant.{name}" for name in theorems} | {"pivots.sufficient", "pivots.necessary", "sector"}
    wanted |= {"jkd.unit-mass", "jkd.theorem", "jkd.taylor.P", "T.reciprocal", "T.representation", "pade.theorem"}
    wanted |= {f"multipoint.{name}" for name in ("even", "odd", "sign", "moments")}
    wanted |= {f"pivots.{name}" for name in ("boundary", "ending", "zero-last", "constant", "static", "mass")}
    assert wanted <= {result.claim.id for result in results if result.verdict == "proved"}


def test_coq_proves_every_main_result_and_needs_no_prose(results):
    assert len(BUILT_IN.main_results) == 16 and set(BUILT_IN.main_results) <= set(BUILT_IN.coq)
    assert [result.claim.id for result in results if result.coq and result.trusted_steps] == []


def test_every_textbook_theorem_is_cited_and_used(results):
    assert {result.verdict for result in results if result.claim.id in THEOREMS} == {"cited"}
    used = {basis for claim in CLAIMS.values() for basis in claim.rests_on}
    assert set(THEOREMS) - used == {"textbook.schwarz"}  # a released id, on which a user's claims may rest


@pytest.mark.quick
@pytest.mark.parametrize(
    "id", ["mhz.mass", "symmetry.range", "to4000.steps", "table2.branch-point", "table4.exact", "T.analytic"]
)
def test_a_withdrawn_erratum_answers_to_both_its_ids(id):
    (result,) = verify([id, f"{id}.corrected"])
    assert result.claim.id == id and result.ok and result.verdict != "refuted" and result.claim.correction is None


def numbered_in(manuscript):
    """Each label's section and number, and each equation's, by counting as LaTeX does."""
    counts, section, places, inside = Counter(), "", {}, []
    tokens = r"\\(?:sub)?section|\\[be]eqa?\b|\\(?:begin|end)\{(?:table|figure|theorem|pmatrix)\}|\\label\{.*?\}"
    for token in re.findall(tokens + r"|\\nonumber|\\\\", manuscript[manuscript.index(r"\begin{document}") :]):
        if token == r"\section":
            counts.update(section=1, subsection=-counts["subsection"], Theorem=-counts["Theorem"])
            section = str(counts["section"])
        elif token == r"\subsection":
            counts.update(subsection=1)
            section = f"{counts['section']}.{counts['subsection']}"
        elif token.startswith((r"\beq", r"\begin")) or (token == "\\\\" and inside[-1:] == ["array"]):
            kind = {r"\beq": "equation", r"\beqa": "array", "\\\\": "row"}.get(token) or token[7:-1].title()
            inside += [] if kind == "row" else [kind]
            counts["equation" if kind in ("array", "row") else kind] += 1
            if kind == "equation":
                places[f"equation {counts[kind]}"] = section, f"equation {counts[kind]}"
        elif token.startswith((r"\eeq", r"\end")):
            inside.pop()
        elif token == r"\nonumber":
            counts["equation"] -= 1
        elif token.startswith(r"\label"):
            kind = {"array": "equation"}.get(inside[-1], inside[-1]) if inside else ""
            number = f"{counts['section']}.{counts[kind]}" if kind == "Theorem" else counts[kind]
            places[token[7:-1]] = section, f"{kind} {number}" if kind else ""
    return places


def test_every_label_of_the_paper_is_covered(shared):
    manuscript = shared("paper.tex").read_text()
    labels = re.findall(r"\\label\{(.*?)\}", manuscript[manuscript.index(r"\label{tortuosity-permeability}") :])
    covered = {place for claim in CLAIMS.values() for place in claim.where}
    assert set(labels) - covered == {"3Dbone"}  # a photograph
    assert all(place in labels or re.fullmatch(r"section \d(\.\d)?|equation \d+", place) for place in covered)


def test_the_places_are_numbered_as_in_the_paper(shared):
    ours = {label: (section, item) for section, labels in SECTIONS.items() for label, item in labels.items()}
    theirs = numbered_in(shared("paper.tex").read_text())
    assert ours == {label: theirs[label] for label in ours}


def test_a_place_shows_no_label():
    assert CLAIMS["jkd.pole"].place == "section 4.2, equation (36), Figure 2"
    assert CLAIMS["kernel.two-forms"].place == "section 4.1, equation (31); section 5.3, equation (56)"
    item = r", (equations? )?\(\d+\)|, (Table|Figure|Theorem) [\d.]+"
    place = rf"section [\d.]+({item})*"
    assert all(re.fullmatch(rf"not in the paper|{place}(; {place})*", claim.place) for claim in CLAIMS.values())


def test_the_terminal_gets_whole_statements_in_80_columns(results, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    table = "\n".join(text.summary(Report(BUILT_IN, results), of_all=True))
    assert max(map(len, f"{table}\n{chr(10).join(text.derivations(results))}".splitlines())) <= 80
    assert all(result.claim.statement in " ".join(table.split()) for result in results)


def test_the_summary_has_the_main_results_the_mistakes_and_the_counts_in_80_lines(results, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    setting = f"Numerical evidence for {Medium.bone()}; the paper's own numbers are bone's."
    summary = "\n".join(text.summary(Report(BUILT_IN, results, setting)))
    words = " ".join(summary.split())
    assert len(summary.splitlines()) <= 80 and "did not compile the proofs in Coq" in words
    assert all(f"{id}: {what}" in words for id, what in BUILT_IN.main_results.items())
    assert all(mistake.title in words for mistake in BUILT_IN.mistakes)
    assert sum(map(int, re.findall(r"^  (\d+) [\w ]+: ", summary, re.MULTILINE))) == len(results)


def test_each_tag_is_explained_and_routine_cross_checks_are_summed_up(results):
    brief, whole = ("\n".join(text.derivations(results, of_all=each)) for each in (False, True))
    tags = set(re.findall(r"^ ?\d+\. \[(.+?)\]", whole, re.MULTILINE))
    explained = tuple(re.findall(r"^\[(.+?)\] \w", whole, re.MULTILINE))
    assert len(tags) > 6 and all(tag.startswith(explained) for tag in tags)
    assert "sample points" in whole and "sample points" not in brief and "numbers bear out the step before" in brief


def test_no_formula_stands_without_its_sentence(results):
    steps = [step for result in results for step in result.evidence.steps if step.formula is not None]
    assert len(steps) > 200 and [step.text for step in steps if len(step.text.split()) < 3] == []


OTHER_MEDIA = [
    Medium(phi=1, alpha_inf=1, k0=1, viscous_length=2, viscosity=1, fluid_density=1),
    Medium(phi="0.99", alpha_inf="1.02", k0="1e-9", viscous_length=1, viscosity="1.8e-5", fluid_density="1.2"),
    Medium(phi="0.05", alpha_inf=9, k0="1e-13", viscous_length="1e-11", viscosity=1, fluid_density=900),
]


@pytest.mark.parametrize("turn", range(len(OTHER_MEDIA)))
def test_the_verdicts_stand_for_other_media(results, turn):
    """In the quick profile each claim meets one of them."""
    share = results if IS_THOROUGH else results[turn :: len(OTHER_MEDIA)]
    found = {result.claim.id: own_evidence(result.claim, OTHER_MEDIA[turn]).verdict for result in share}
    assert found == {result.claim.id: result.evidence.verdict for result in share}


def test_what_is_not_decided_is_no_pass():
    def verdict(check, **limit):
        trial = Claim("trial", (), "", None, check, "proved")
        return result_of(trial, own_evidence(trial, **limit), []).verdict

    assert verdict(lambda _: identical(X, X)) == "proved"
    assert verdict(lambda _: identical(sympy.Sum(1 / N**3, (N, 1, sympy.oo)), sympy.zeta(3))) == "undecided"
    assert verdict(lambda _: identical(sympy.Function("f")(X), 1)) == "undecided"
    assert verdict(lambda _: positive(X**X - sympy.Rational(1, 2))) == "undecided"
    assert verdict(lambda _: identical(X, X) & agrees(1, 2, "A spoiled cross-check")) == "undecided"
    assert verdict(lambda _: Evidence()) == "undecided"
    assert verdict(lambda _: 1 / 0) == "undecided"
    assert verdict(lambda _: time.sleep(0.3) or identical(X, X), time_limit=0.05) == "undecided"


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="only an alarm can interrupt a check")
def test_a_check_that_swallows_its_interruption_is_interrupted_again():
    naps = []

    def stubborn(_):
        with suppress(BaseException):
            time.sleep(30)
        naps.append("cut short")
        time.sleep(30)
        naps.append("whole")

    assert own_evidence(replace(CLAIMS["jkd.pole"], check=stubborn), time_limit=0.05).verdict == "undecided"
    assert naps == ["cut short"]


def test_the_errata_page_is_current(results):
    assert (Path(__file__).parents[2] / "docs" / "errata.md").read_text() == markdown.render(
        Report(BUILT_IN, results)
    ), "run `make docs`"


def test_the_readme_counts_what_the_ledger_finds(results):
    readme = " ".join((Path(__file__).parents[2] / "README.md").read_text().split())
    grave, slips = map(len, Report(BUILT_IN, results).mistakes().values())
    assert f"Of the paper's {grave + slips} mistakes, {grave} change a result" in readme
    ways = Counter(result.how for result in results)
    assert f"{ways['in Coq']} in Coq, {ways['by computer algebra']} by computer algebra" in readme
    assert f"{ways['with steps in prose']} with steps in prose" in readme and len(THEOREMS) == 11


def test_each_mistake_has_a_title_and_a_cause_counts_once(results):
    titled = [id for mistake in BUILT_IN.mistakes for id in mistake.ids]
    assert sorted(titled) == sorted(result.claim.id for result in results if result.verdict == "refuted")
    assert all(len({CLAIMS[id].is_slip for id in mistake.ids}) == 1 for mistake in BUILT_IN.mistakes)
    assert {"darcy.flux", "darcy.resistance"} in [set(mistake.ids) for mistake in BUILT_IN.mistakes]


def test_counter_examples_have_bone_or_plain_numbers(results):
    examples = " ".join(result.evidence.counter_example or "" for result in results)
    assert not re.search(r"= -?[0-9]\.[0-9]{2}[27]5\b", examples) and "ρₛ = 2000" in examples


def test_proved_says_how(results):
    by_id = {result.claim.id: result for result in results}

    def has_prose(id):
        result = by_id[id]
        own = any(step.kind in ("by", "definition", "remark") and not step.is_matched for step in result.evidence.steps)
        return id not in THEOREMS and not result.coq and (own or any(map(has_prose, result.claim.rests_on)))

    for result in (result for result in results if result.verdict == "proved"):
        way = "in Coq" if result.coq else "in prose" if has_prose(result.claim.id) else "by computer algebra"
        assert way in str(result) and text.document(result)["how"].endswith(way)
    assert not by_id["fraction.tails"].coq and by_id["fraction.tails"].trusted_steps > 3


def test_evidence_passes_between_processes_unchanged(results):
    copies = [replace(result, evidence=pickle.loads(packed(result.evidence))) for result in results]
    assert list(map(text.document, copies)) == list(map(text.document, results))
    assert page.render(Report(BUILT_IN, copies)) == page.render(Report(BUILT_IN, results))


def test_the_page_stands_alone_with_the_main_results_first(results):
    hostile = Result(Claim("<script>", ("<script>",), "<script>", None, None, "proved"), Evidence(), "undecided")
    html = page.render(Report(BUILT_IN, [*results, hostile]))
    assert html.index("<table>") < html.index("Mistakes that") < html.index("All claims")
    assert html.count("<math") > 200 and '<div class="formula"><code>' not in html
    assert not re.search(r"<script|https?://|src=|<link", html)


def test_the_command(run, monkeypatch):
    shown = run("verify jkd.pole xip --k0 1e-9 --workers 1").stdout
    assert shown.count("jkd.pole: proved in Coq") == 1 and "[cross-check]" in shown
    (entry,) = run("verify filter --json --report r.html --workers 1").json["claims"]
    assert (
        entry["verdict"] == "refuted" and entry["ok"] and "-0.62028285239" in entry["evidence"] and entry["correction"]
    )
    assert entry["rests_on"] == ["jkd.theorem", "pade.interlacing"] and entry["place"] == "section 4.1; section 4"
    wrong = replace(CLAIMS["jkd.pole"], printed=X, rests_on=())
    for id in reversed(list(CLAIMS)):  # so that they are put back in their order
        monkeypatch.delitem(CLAIMS, id)
    monkeypatch.setitem(CLAIMS, wrong.id, wrong)
    assert "UNEXPECTED" in run("verify", status=1).stdout


@pytest.mark.quick
def test_table_2_has_bones_constants():
    rows = {row["parameter"]: row for row in csv.DictReader(TABLES["table2"]().csv().splitlines())}
    assert close([rows[name]["certified"] for name in ("nu", "C1", "C2")], [NU, C1, C2], 14)
    assert not any(row["remark"] for row in rows.values()) and all(row["certified"] for row in rows.values())


def test_reproduce(run):
    files = run("reproduce --out out --json").json["files"]
    pictures = {Path(name).stem: Path(name).read_bytes() for name in files if name.endswith(".png")}
    assert len(set(pictures.values())) == 13 and all(Path(name).stat().st_size for name in files)
    numbers = ["2", "3", "4a", "4b", "5", "6", "7", "8", "9a", "9b", "10", "11"]
    assert re.findall(r"## Figure (\w+): ", Path("out/README.md").read_text()) == numbers
    assert Path("out/README.md").read_text().count("because of the erratum `to4000.errors`") == 2
    assert pictures["figure8"] == pictures["moment-errors-D"] and all(f"figure{n}" in pictures for n in numbers)
    rows = [
        row
        for n in (3, 4, 5)
        for row in csv.DictReader(Path(f"out/table{n}.csv").read_text().splitlines())
        if row["printed"]
    ]
    assert len(rows) == 128 and sum(row["remark"] == "misprint" for row in rows) == 5
    assert all(close(row["recomputed"], row["printed"], 4.7) for row in rows if not row["remark"])
