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
    """A problem on which a law fails. `Report` describes the fields."""

    fault: str
    function: str
    omega: tuple[str, ...]
    values: tuple[str, ...]
    found: tuple[tuple[str, str], ...] | None
    expected: tuple[tuple[str, str], ...]
    likely_cause: str | None
    snippet: str


@dataclass(frozen=True)
class LawResult:
    """What became of one law. `Report` describes the fields."""

    name: str
    claim: str | None
    statement: str
    holds: bool
    examples: int
    counter_example: CounterExample | None
    is_refuted: bool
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
    """How an interpolator fares with so many poles. `Report` describes the fields."""

    poles: int
    digits: float | None
    failure: str | None = None


@dataclass(frozen=True)
class FitQuality:
    """How a fitter fares on clean samples. `Report` describes the fields."""

    typical_error: str
    worst_error: str
    mean_poles: float
    most_poles: int


@dataclass(frozen=True)
class Report(Result):
    """What a run of the laws found. Print it to read it.

    It comes from `check_method`, and is not made by hand.

    Attributes
    ----------
    method
        The name of the method.
    precision
        "float64", or the digits in words.
    seed
        The seed that drew the problems; with a baseline, that is the baseline's.
    laws
        The result of each law, with these fields:

        - `name` and `statement` say which law it is. `claim` is the id of its theorem, which `verify` shows; a fitter's
          laws have None.
        - `holds` is true only if the law held on every problem, and every problem got an answer. `is_refuted` is true
          if the law itself failed, and false if it only lacked answers to judge. `is_skipped` says if it was left out.
        - `verdict` says the same in words: "holds", "FAILS", "in part", "no answer" or "skipped".
        - `examples` counts the problems that were judged. `sizes_judged` has their counts of nodes, and
          `sizes_unanswered` those of the problems that got no answer.
        - `counter_example` is None, or the smallest failing problem that was found; for a law that lacked answers, it
          is a problem that got none. It has the `fault` and the sampled `function` in words, and the samples `omega`
          and `values`. `found` and `expected` are pairs of a pole and its residue, an interpolator's slowest first;
          `found` is None if nothing usable came back, and `expected` is empty for a fitter. `likely_cause` names a slip
          whose undoing gives the right answer, or is None. `snippet` is code that repeats the failure. Its numbers are
          text, such as "1+2j".
    excess_digits
        The digits that an interpolator loses beyond what the problem itself does. It is the median over 49 hard
        problems, of 6 to 16 nodes over 5 to 8 decades of JKD, where a missing result counts as no correct digit. It
        fails no law, and is None if there were too few answers.
    kind
        "interpolator" or "fitter".
    poles
        The size as far as which an interpolator had to obey the laws, if you gave one.
    sizes
        For an interpolator, an entry for each number of `poles` from 1 to 20. Its `digits` are the correct ones of the
        worst pole or residue, or None if they were not measured; its `failure` says what the method did in place of
        answering, or is None. The digits are the median of seven problems whose rates are about 2.5 times apart, with a
        node near each. Those samples hold all but about three digits, so any further loss is the method's.
    reliance
        A sentence on the size up to which an interpolator keeps six digits.
    tol
        The relative error that a fitter promised, as text.
    fit
        What a fitter achieves on clean samples, if it answered them all. `typical_error` is the geometric mean of each
        fit's greatest relative error, and `worst_error` the greatest, both as text. `mean_poles` and `most_poles` count
        its poles.
    baseline
        A sentence on what became of the baseline, if there was one.
    regressions
        A sentence for each thing that is worse than in the baseline.

    Examples
    --------
    This method has a common slip: it returns the rate, which is minus the pole.

    >>> from precise_stieltjes.laws import check_method
    >>> def one_rate(omega, values):
    ...     residue = -omega[0] / (1 / values[0]).imag
    ...     return [residue * (1 / values[0]).real], [residue]
    >>> report = check_method(one_rate, examples=5, poles=1)
    >>> failed = next(law for law in report.laws if law.is_refuted)
    >>> report.passed, failed.name, failed.counter_example.found
    (False, 'pole-location', (('1', '1'),))
    >>> report.to_dict()["skipped"]  # that law needs two nodes
    ['interlacing']
    """

    method: str
    precision: str
    seed: int
    laws: tuple[LawResult, ...]
    excess_digits: float | None
    kind: str = "interpolator"
    poles: int | None = None
    sizes: tuple[Size, ...] = ()
    reliance: str | None = None
    tol: str | None = None
    fit: FitQuality | None = None
    baseline: str | None = None
    regressions: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether every law holds that was not skipped. It says nothing of `regressions`."""
        return all(law.holds or law.is_skipped for law in self.laws)

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `test`, as plain data.

        Returns
        -------
        dict
            It has `passed`; `skipped`, the names of the laws that were left out; and every attribute of the report
            under its own name. `laws`, `sizes` and `fit` hold dictionaries of their fields, without a law's `verdict`.
            `excess_digits` is text, while a size's `digits` and a fitter's `mean_poles` are numbers.
        """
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
