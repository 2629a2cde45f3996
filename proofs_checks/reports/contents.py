"""What every form of the report says."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from precise_stieltjes.arithmetic.exact import counted

from ..evidence import Step
from ..ledger import TEXTBOOK, Ledger, Mistake
from ..verdicts import BY_ALGEBRA, IN_COQ, WITH_PROSE, Result

RULE = (
    "A mistake changes a result if a reader who follows the passage as printed gets a wrong answer. "
    "If that reader gets the right one, or the passage can only be read as it was meant, it is a slip."
)
WAYS = {
    f"Proved {IN_COQ}": "a proof assistant has a proof of the whole statement",
    f"Proved {BY_ALGEBRA}": "a machine has checked each step, and none in it or under it is prose",
    f"Proved {WITH_PROSE}": (
        "the other steps are checked, but those are taken on trust; if one is wrong, the claim may be false"
    ),
}
VERDICTS = {
    "certified": "in ball or exact arithmetic",
    "argued": "prose alone, or a weaker claim, carries a step",
    "checked": "on samples",
    "reproduced": "a printed number, recomputed",
    "refuted": "false, with a counter-example; one mistake may give several",
    "cited": "a theorem from elsewhere, not proved here",
    "background": "quoted physics, not checked",
    "undecided": "neither shown nor refuted",
}
TAGS = {
    "Coq": "a proof assistant's theorem, which `verify --coq` compiles",
    "proved": "shown by computer algebra, for all values of its symbols",
    "certified": "shown in balls, which are numbers with rigorous bounds, or in exact arithmetic",
    "reproduced": VERDICTS["reproduced"],
    "checked": "shown on samples only",
    "matched to": "the machine found this equation in that claim",
    "prose, by": "it applies that claim, and no machine has checked that it fits",
    "prose": "a name, a hypothesis or an argument in words, which no machine has checked",
    "cross-check": "numbers from another route, which can spoil a verdict but never give one",
    "in doubt": "a cross-check that fails, or cannot tell",
    "not shown": "neither a proof nor a counter-example was found",
    "false": "a counter-example",
}


class Finding(NamedTuple):
    title: str
    errata: list[Result]


@dataclass(frozen=True)
class Report:
    ledger: Ledger
    results: Sequence[Result]
    #: What the numerical evidence is for, in a sentence.
    setting: str = ""

    @property
    def tally(self) -> str:
        counts, ways = (
            Counter(result.verdict for result in self.results),
            Counter(result.how for result in self.results),
        )
        hows = ", ".join(f"{ways[way]} {way}" for way in (IN_COQ, BY_ALGEBRA, WITH_PROSE) if ways[way])
        parts = [f"{counts['proved']} proved ({hows})"] * bool(hows)
        parts += [f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict]]
        return f"{counted(len(self.results), 'claim')}: {', '.join(parts)}."

    def counts(self) -> Iterator[tuple[int, str, str]]:
        """How many claims have each verdict that any has, and what it means."""
        found = Counter(f"Proved {result.how}" if result.how else result.verdict for result in self.results)
        return (
            (found[name], name[0].lower() + name[1:], words) for name, words in (WAYS | VERDICTS).items() if found[name]
        )

    @property
    def of_cross_checks(self) -> str:
        standing = (result for result in self.results if result.verdict != "refuted")
        checks = [
            bool(step.holds) for result in standing for step in result.evidence.steps if step.kind == "cross-check"
        ]
        return (
            f"Of {len(checks)} cross-checks on numbers under claims that stand, {sum(checks)} agree." if checks else ""
        )

    @property
    def of_coq(self) -> str:
        named = [result for result in self.results if result.coq]
        if not named:
            return ""
        if all(result.coq_checked for result in named):
            return "This run compiled the proofs in Coq, and found that they assume only its standard axioms."
        if any(not step.holds for result in named for step in result.evidence.steps if step.is_in_coq):
            return "Not every proof in Coq is confirmed."
        return "This run did not compile the proofs in Coq; `verify --coq` does."

    def main_results(self) -> list[tuple[str, Result]]:
        """Those that the ledger names; or else all that are not about a mistake."""
        by_id = {result.claim.id: result for result in self.results}
        if named := [(words, by_id[id]) for id, words in self.ledger.main_results.items() if id in by_id]:
            return named
        errata = {id for result in self.results if result.claim.correction for id in _with_its_correction(result)}
        return [(r.claim.statement, r) for r in self.results if r.claim.id not in errata and r.claim.id not in TEXTBOOK]

    def mistakes(self) -> dict[str, list[Finding]]:
        """Each cause once, the worst first. A refuted claim is one, even if it was expected to hold."""
        refuted = {r.claim.id: r for r in self.results if r.verdict == "refuted"}
        titled = {id for mistake in self.ledger.mistakes for id in mistake.ids}
        others = [
            Mistake(f"It is not so that: {r.claim.statement}", (id,)) for id, r in refuted.items() if id not in titled
        ]
        found = [
            Finding(mistake.title, errata)
            for mistake in (*self.ledger.mistakes, *others)
            if (errata := [refuted[id] for id in mistake.ids if id in refuted])
        ]
        return {
            "Mistakes that change a result": [each for each in found if not _is_a_slip(each)],
            "Slips of the pen": list(filter(_is_a_slip, found)),
        }


def _with_its_correction(erratum: Result) -> Iterator[str]:
    yield from (erratum.claim.id, f"{erratum.claim.id}.corrected")


def _is_a_slip(finding: Finding) -> bool:
    return all(result.claim.is_slip for result in finding.errata)


def entry_of(erratum: Result) -> dict[str, str]:
    claim = erratum.claim
    entry = {
        "Place": claim.place and f"{claim.place}.",
        "Stated": f"{claim.statement}.",
        "Counter-example": erratum.evidence.counter_example,
        "Correction": claim.correction and f"{claim.correction}.",
        "Effect": claim.effect and f"{claim.effect}.",
    }
    return {name: words for name, words in entry.items() if words}


def on_trust(result: Result) -> list[str]:
    """For a claim that holds only if some prose does: what no machine has checked, its own steps first."""
    if result.coq or result.verdict not in ("proved", "certified", "argued"):
        return []
    own = [
        f"Step {number}{f', that {step.basis} gives this' if step.basis else ''}: {_with_its_formulas(step)}"
        for number, step in enumerate(result.evidence.steps, 1)
        if step.is_prose
    ]
    if own and not any(step.is_conclusion for step in result.evidence.steps):
        own.insert(0, "The conclusion itself, which no machine has checked.")
    below = ", ".join(f"{id} ({counted(count, 'step')})" for id, count in sorted(result.prose_below))
    return own + [f"The prose under it, in {below}."] * bool(below)


def _with_its_formulas(step: Step) -> str:
    return " ".join([step.text, *map(str, step.formulas)])


def trust_in_brief(result: Result) -> str:
    """The same for a list of claims; nothing if it has no prose of its own."""
    if not (result.trusted_steps and on_trust(result)):
        return ""
    prose = [step for step in result.evidence.steps if step.is_prose]
    bases = ", ".join(dict.fromkeys(step.basis for step in prose if step.basis))
    parts = ["the conclusion"] * (not any(step.is_conclusion for step in result.evidence.steps))
    parts += [f"the use of {bases}"] * bool(bases) + ["what its words say"] * any(not step.basis for step in prose)
    return f"On trust: {'; '.join(parts)}."


def label(step: Step) -> str:
    """As the JSON has it."""
    if step.basis:
        return f"{'matched to' if step.is_matched else 'prose, by'} {step.basis}"
    if step.holds:
        return f"prose, {step.kind}" if step.is_prose else step.kind
    return f"{step.kind}, {'UNDECIDED' if step.holds is None else 'FAILS'}"


def tag(step: Step) -> str:
    """For a reader. Up to any claim's id, it is a key of TAGS."""
    if step.holds is None:
        return "in doubt" if step.kind == "cross-check" else "not shown"
    if not step.holds:
        return "in doubt" if step.kind == "cross-check" else "false"
    if step.is_in_coq:
        return "Coq"
    return "prose" if step.is_prose and not step.basis else label(step)


def tags_of(steps: Iterable[Step]) -> dict[str, str]:
    """Those that these steps have, with their meanings."""
    used = {tag(step).removesuffix(f" {step.basis}") for step in steps}
    return {name: meaning for name, meaning in TAGS.items() if name in used}


def text_of(step: Step) -> str:
    """With a word on the sample points that it does not count."""
    counts = re.search(r"at (\d+) of (\d+) sample points", step.text) if step.is_routine else None
    if counts and counts[1] != counts[2]:
        return f"{step.text} At the others a side has no value, or none that is sharp enough to compare."
    return step.text


def numbered(result: Result, *, of_all: bool = False) -> tuple[list[tuple[int, Step]], str]:
    """The steps to show; and a sentence for the others, which are the routine cross-checks that hold."""
    steps = list(enumerate(result.evidence.steps, 1))
    routine = [number for number, step in steps if step.is_routine and step.holds and not of_all]
    others = (
        f"Step{'s' * (len(routine) > 1)} {', '.join(map(str, routine))}, not shown: numbers bear out the step before."
    )
    return [(number, step) for number, step in steps if number not in routine], others if routine else ""


def premises_of(step: Step) -> Iterator[tuple[str, object]]:
    yield from (("assuming", each) for each in step.assumptions)
    for premise in step.premises:
        yield "from this, which no earlier step gives" if premise in step.unproved else "from", premise
