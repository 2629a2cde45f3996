"""What a run of the laws found, and the words for it."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import Any

from ..arithmetic.exact import counted
from ..display.summary import Block, Result, Table, Verbatim
from ..errors import option
from .law import Law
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
    #: Empty for a fitter, which has no one right answer.
    expected: tuple[tuple[str, str], ...]
    likely_cause: str | None
    snippet: str


@dataclass(frozen=True)
class LawResult:
    name: str
    #: The theorem's id in the ledger; a fitter's laws have none.
    claim: str | None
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
    is_skipped: bool = False

    @classmethod
    def skipped(cls, law: Law) -> "LawResult":
        return cls(law.name, law.claim, law.statement, False, 0, None, is_refuted=False, is_skipped=True)

    @property
    def verdict(self) -> str:
        if self.is_skipped:
            return "skipped"
        return "holds" if self.holds else "FAILS" if self.is_refuted else "in part" if self.examples else "no answer"


@dataclass(frozen=True)
class Size:
    poles: int
    #: Of the worst pole or residue, as the median of the ladders; None if the size was not measured.
    digits: float | None
    #: What the method did in place of answering one of them, if it did.
    failure: str | None = None


@dataclass(frozen=True)
class FitQuality:
    """On clean samples. The errors are text: the geometric mean and the greatest of each fit's greatest error."""

    typical_error: str
    worst_error: str
    mean_poles: float
    most_poles: int


@dataclass(frozen=True)
class Report(Result):
    method: str
    precision: str
    seed: int
    laws: tuple[LawResult, ...]
    #: The median of the digits lost beyond the problem's own loss, on hard problems; None for want of answers.
    excess_digits: float | None
    kind: str = "interpolator"
    #: For an interpolator: the size that the user relies on, its digits at each size, and what they come to in words.
    poles: int | None = None
    sizes: tuple[Size, ...] = ()
    reliance: str | None = None
    #: For a fitter: the error that it promises, and what it achieves.
    tol: str | None = None
    fit: FitQuality | None = None
    #: What became of the baseline, in a sentence; and what is worse than in it.
    baseline: str | None = None
    regressions: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether every law holds that was not skipped. It says nothing of `regressions`."""
        return all(law.holds or law.is_skipped for law in self.laws)

    def to_dict(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            **json.loads(json.dumps(asdict(self))),  # with lists for tuples
            "excess_digits": None if self.excess_digits is None else f"{self.excess_digits:.1f}",
            "skipped": [law.name for law in self.laws if law.is_skipped],
        }

    def _report(self) -> Iterator[Block]:
        judged = [law for law in self.laws if not law.is_skipped]
        failed = [law for law in judged if not law.holds]
        outcome = f"does not pass {len(failed)} of" if failed else "passes all"
        lacks_answers = self.kind == "interpolator" and self.laws[0].is_refuted and self.laws[0].sizes_unanswered
        laws = counted(len(judged), "law") + (" that it promises" if len(judged) < len(self.laws) else "")
        laws += f" up to {counted(self.poles, 'pole')}" if self.poles else f" within {self.tol}" if self.tol else ""
        rows = [(law.name, law.verdict, law.examples, law.statement) for law in self.laws]
        yield f"{self.method} {outcome} {laws}, checked at {self.precision} with the seed {self.seed}.\n"
        if lacks_answers:
            yield f"A method that chooses its own poles, or discards some, is tested with {option('fitter', True)}.\n"
        yield Table(("law", "verdict", "problems", "statement"), rows)
        yield from (f"\n{sentence}" for sentence in _judged_in_part(self))
        yield from _failures(self.laws)
        yield from _of_a_fitter(self) if self.kind == "fitter" else _of_an_interpolator(self)
        if self.baseline:
            yield f"\n{self.baseline}"
        yield from (f"- {sentence}" for sentence in self.regressions)

    def __str__(self) -> str:
        return self.summary()


def _failures(laws: Sequence[LawResult]) -> Iterator[Block]:
    shown: dict[object, str] = {}
    for law in laws:
        example = law.counter_example
        if example is None or not law.is_refuted:
            continue
        # One cause, or one problem, is shown once.
        first = shown.setdefault(example.likely_cause or (example.omega, example.values), law.name)
        yield ""
        if first == law.name:
            yield from failure_report(law)
        else:
            yield f"{_heading(law)} {example.fault} See {first}, above."


def _of_a_fitter(report: Report) -> Iterator[Block]:
    if fit := report.fit:
        errors = f"Between clean samples it typically errs by {fit.typical_error}, and by {fit.worst_error} at worst."
        yield f"\n{errors} It takes {fit.mean_poles} poles on average, and {fit.most_poles} at most."


def _of_an_interpolator(report: Report) -> Iterator[Block]:
    digits = ["–" if size.digits is None else str(math.floor(size.digits)) for size in report.sizes]
    width = max(2, *map(len, digits))
    yield ""
    rows = {"poles": [str(size.poles) for size in report.sizes], "correct digits": digits}
    yield Verbatim("\n".join(f"{name:15} {' '.join(x.rjust(width) for x in cells)}" for name, cells in rows.items()))
    yield f"\n{report.reliance}"
    yield f"A law allows the error of losing {ALLOWED_EXCESS} digits more than its problem does."
    if report.excess_digits is None:
        yield "The digits that it wastes are not measured, for want of answers."
    else:
        yield f"On hard problems it wastes {report.excess_digits:.1f} digits beyond their own loss (the median)."


def listed(items: Sequence[object]) -> str:
    return " and ".join(filter(None, (", ".join(map(str, items[:-1])), str(items[-1]))))


def _judged_in_part(report: Report) -> Iterator[str]:
    def sizes(counts: tuple[int, ...]) -> str:
        return f"{listed(counts)} {'samples' if report.kind == 'fitter' else 'node' if counts == (1,) else 'nodes'}"

    groups: dict[tuple[tuple[int, ...], ...], list[str]] = {}
    for law in (law for law in report.laws if law.verdict == "in part"):
        groups.setdefault((law.sizes_judged, law.sizes_unanswered), []).append(law.name)
    for (judged, unanswered), names in groups.items():
        others = "Then it was called no more"
        if unanswered:
            others = f"Other problems, with {sizes(unanswered)}, got no usable answer"
        yield f"Judged only in part, on problems with {sizes(judged)}: {listed(names)}. {others}."


def _heading(law: LawResult) -> str:
    return f"The law {law.name} fails{f' (claim {law.claim})' if law.claim else ''}."


def failure_report(law: LawResult) -> Iterator[Block]:
    example = law.counter_example
    if example is None:
        yield f"The law {law.name} had no answer to judge."
        return
    yield f"{_heading(law)} {example.fault}"
    if example.expected:
        yield f"The samples are of {example.function}, at {counted(len(example.omega), 'node')}:"
        yield ""
        yield Table(("omega", "value"), list(zip(example.omega, example.values, strict=True)), indent="  ")
        terms = zip_longest(example.found or (), example.expected, fillvalue=("", ""))
        rows = [(pole, true_pole, residue, true_residue) for (pole, residue), (true_pole, true_residue) in terms]
        yield ""
        yield Table(("pole", "should be", "residue", "should be"), rows[: 2 * len(example.expected) + 2], indent="  ")
    else:
        yield f"The samples are of {example.function}."
    if example.likely_cause:
        yield f"\nLikely cause: {example.likely_cause}."
    yield "\nTo repeat it:\n"
    yield Verbatim("\n".join(example.snippet.splitlines()))
