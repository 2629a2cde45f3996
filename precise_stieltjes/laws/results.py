"""What a run of the laws found, and the words for it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ..arithmetic.exact import counted
from ..display.summary import Summarised, Summary, aligned
from .problem import ALLOWED_EXCESS


@dataclass(frozen=True)
class CounterExample:
    """Numbers are text. Terms are pairs of a pole and its residue, slowest first."""

    fault: str
    #: The function that was sampled, in words.
    function: str
    omega: tuple[str, ...]
    values: tuple[str, ...]
    #: None if nothing usable came back.
    found: tuple[tuple[str, str], ...] | None
    expected: tuple[tuple[str, str], ...]
    likely_cause: str | None
    snippet: str


@dataclass(frozen=True)
class LawResult:
    name: str
    claim: str
    statement: str
    #: Checked on `examples` problems. It is true only if every problem that the law was given had an answer to judge.
    holds: bool
    examples: int
    counter_example: CounterExample | None
    #: False if it holds, and also if the counter-example is another law's, which left this one answers short.
    is_refuted: bool
    #: The counts of nodes of the problems that it judged, and of those that had no answer.
    sizes_judged: tuple[int, ...] = ()
    sizes_unanswered: tuple[int, ...] = ()

    @property
    def verdict(self) -> str:
        return "holds" if self.holds else "FAILS" if self.is_refuted else "in part" if self.examples else "no answer"


@dataclass(frozen=True)
class Report(Summarised):
    method: str
    precision: str
    seed: int
    laws: tuple[LawResult, ...]
    #: The median of the digits lost beyond the problem's own loss, on hard problems; None for want of answers.
    excess_digits: float | None

    @property
    def passed(self) -> bool:
        return all(law.holds for law in self.laws)

    def _summary(self) -> Summary:
        failed = [law for law in self.laws if not law.holds]
        outcome = f"does not pass {len(failed)} of" if failed else "passes all"
        rows = [(law.name, law.verdict, law.examples, law.statement) for law in self.laws]
        title = f"{self.method} {outcome} {len(self.laws)} laws, checked at {self.precision} with the seed {self.seed}."
        return Summary(title, ("law", "verdict", "problems", "statement"), rows)

    def __str__(self) -> str:
        return "\n".join(line for line, _ in report_lines(self))


#: A line, and whether it must stay as it is: a table or code, as against prose.
Line = tuple[str, bool]


def report_lines(report: Report) -> Iterator[Line]:
    summary = report._summary()
    yield summary.title + "\n", False
    yield from ((line, True) for line in aligned(summary.headings, summary.rows))
    yield from ((f"\n{sentence}", False) for sentence in _judged_in_part(report.laws))
    shown: dict[str, str] = {}
    for law in report.laws:
        example = law.counter_example
        if example is None or not law.is_refuted:
            continue
        # One cause, or one problem, is shown once.
        first = shown.setdefault(example.likely_cause or example.snippet, law.name)
        yield "", False
        if first == law.name:
            yield from failure_lines(law)
        else:
            yield f"{_heading(law)} {example.fault} See {first}, above.", False
    yield f"\nA law allows the error of losing {ALLOWED_EXCESS} digits more than its problem does.", False
    if report.excess_digits is None:
        yield "The digits that it wastes are not measured, for want of answers.", False
    else:
        yield f"On hard problems it wastes {report.excess_digits:.1f} digits beyond their own loss (the median).", False


def _judged_in_part(laws: Sequence[LawResult]) -> Iterator[str]:
    def listed(items: Sequence[object]) -> str:
        return " and ".join(filter(None, (", ".join(map(str, items[:-1])), str(items[-1]))))

    groups: dict[tuple[tuple[int, ...], ...], list[str]] = {}
    for law in (law for law in laws if law.verdict == "in part"):
        groups.setdefault((law.sizes_judged, law.sizes_unanswered), []).append(law.name)
    for (judged, unanswered), names in groups.items():
        others = f"Problems with {listed(unanswered)} got no answer" if unanswered else "Then it was called no more"
        nodes = "node" if judged == (1,) else "nodes"
        yield f"Judged only in part, on problems with {listed(judged)} {nodes}: {listed(names)}. {others}."


def _heading(law: LawResult) -> str:
    return f"The law {law.name} fails (claim {law.claim})."


def failure_lines(law: LawResult) -> Iterator[Line]:
    example = law.counter_example
    assert example is not None
    yield f"{_heading(law)} {example.fault}", False
    yield f"The samples are of {example.function}, at {counted(len(example.omega), 'node')}:", False
    tables = [aligned(("omega", "value"), zip(example.omega, example.values, strict=True))]
    terms = zip_longest(example.found or (), example.expected, fillvalue=("", ""))
    rows = [(pole, true_pole, residue, true_residue) for (pole, residue), (true_pole, true_residue) in terms]
    tables.append(aligned(("pole", "should be", "residue", "should be"), rows[: 2 * len(example.expected) + 2]))
    for table in tables:
        yield from ((line and f"  {line}", True) for line in ("", *table))
    if example.likely_cause:
        yield f"\nLikely cause: {example.likely_cause}.", False
    yield "\nTo repeat it:\n", False
    yield from ((line, True) for line in example.snippet.splitlines())
