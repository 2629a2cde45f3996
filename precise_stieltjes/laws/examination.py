"""Giving each law its problems, and a verdict: the part that is the same for interpolators and for fitters."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..interpolation.linear_algebra import arithmetic_for
from .calls import Calls, UnusableError
from .law import Breach, Fault, Law
from .results import CounterExample, LawResult, Report
from .settings import Settings


class Suite(NamedTuple):
    """All that a run is judged on, and so what a baseline stores."""

    #: The plainest come first, since a hang cannot be shrunk.
    problems: tuple[Any, ...]
    ladders: tuple[Any, ...] = ()


class Examination(ABC):
    trial: Calls
    #: Those of the suite that the settings call for.
    problems: Sequence[Any]

    def __init__(self, settings: Settings, suite: Suite) -> None:
        self.settings, self.suite = settings, suite
        #: The first law's, once that has found a problem without an answer. The other laws then pass over such.
        self._unanswered: CounterExample | None = None

    @abstractmethod
    def _require_an_answer(self, problem: Any) -> None:
        """Raises UnusableError."""

    @abstractmethod
    def _shrunk(self, law: Law, breach: Breach) -> Breach: ...

    @abstractmethod
    def _counter_example(self, law: Law, breach: Breach) -> CounterExample: ...

    @abstractmethod
    def _completed(self, report: Report) -> Report:
        """With what is measured beside the laws."""

    def report(self, progress: Callable[[int, int], None] | None = None) -> Report:
        laws, results = self.settings.laws, list[LawResult]()
        for law in laws:
            is_skipped = law.name in self.settings.skip
            result = None if is_skipped and law is not laws[0] else self._result(law, results)
            if result and law is laws[0]:
                self._unanswered = result.counter_example
            results.append(LawResult.skipped(law) if is_skipped or not result else result)
            if progress:
                progress(len(results), len(laws))
        precision = arithmetic_for(self.settings.dps).name
        return self._completed(Report(self.trial.solver.name, precision, self.settings.seed, tuple(results), None))

    def result(self, law: Law) -> LawResult:
        """Of one law by itself."""
        return self._result(law, ())

    def _result(self, law: Law, earlier: Sequence[LawResult]) -> LawResult:
        """A law that lacks answers to judge does not hold; it shows the problem that got none."""
        judged, unanswered, breach = list[int](), set[int](), None
        for problem in () if self.trial.has_given_up else self.problems:
            if not self._takes(law, problem):
                continue
            try:
                breach = self._judged(law, problem)
                judged.append(len(problem.nodes))
            except UnusableError as error:
                unanswered.add(len(problem.nodes))
                breach = self._for_want_of_an_answer(error)
            if breach:
                break
        example = self._counter_example(law, self._shrunk(law, breach)) if breach else None
        holds = not breach and bool(judged) and not unanswered and not self.trial.has_given_up
        if not holds and not breach:
            example = self._unanswered or next(filter(None, (each.counter_example for each in earlier[::-1])), None)
        sizes = tuple(sorted(set(judged))), tuple(sorted(unanswered))
        return LawResult(law.name, law.claim, law.statement, holds, len(judged), example, bool(breach), *sizes)

    @staticmethod
    def _takes(law: Law, problem: Any) -> bool:
        return len(problem.nodes) >= law.least_nodes and law.takes(problem)

    def _judged(self, law: Law, problem: Any) -> Breach | None:
        compared = (problem, law.companion(problem)) if law.companion else (problem,)
        for each in compared:
            self._require_an_answer(each)
        with self.trial.precision():
            fault = law.check(self.trial, *compared)
        return Breach(compared, fault) if fault else None

    def _for_want_of_an_answer(self, error: UnusableError) -> Breach | None:
        return Breach((error.problem,), Fault(str(error))) if error.was_asked and not self._unanswered else None

    def _breach_on(self, law: Law, problem: Any) -> Breach | None:
        try:
            return self._judged(law, problem) if self._takes(law, problem) else None
        except UnusableError as error:
            return self._for_want_of_an_answer(error)
