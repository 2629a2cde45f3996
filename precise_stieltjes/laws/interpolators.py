"""The examination of an interpolator: the laws on small problems, and then the ladder."""

import math
import statistics
from collections.abc import Iterable
from dataclasses import replace

from flint import arb

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import counted, decimal_text
from ..arithmetic.gaussian import Gaussian
from ..user_code.solver import Answer, Solver
from .examination import Examination, Suite
from .ladder import Climb, Fall, ladders, larger_problems, rung
from .law import Breach, Fault, Law
from .problem import Problem, digits_of, in_order, unscaled
from .results import CounterExample, LawResult, Report
from .settings import Settings
from .slips import likely_slips
from .snippets import snippet, snippet_for_a_pair
from .strategies import MOST_NODES, corners, drawn, hard_problems, smallest
from .theorems import COUNT, RECOVERY
from .trial import Trial

#: Once a law has failed, so many more problems may be tried to find a smaller one.
_MOST_SHRINKS = 150
_PLAIN = tuple(dict.fromkeys(in_order(unscaled(problem)) for problem in corners()))


def _suite(settings: Settings, stored: Suite | None) -> Suite:
    """A stored suite gains only the sizes that it lacks."""
    problems, rungs = stored or (
        (*_PLAIN, *drawn(settings.examples, settings.seed), *corners()),
        ladders(settings.seed),
    )
    sizes = range(max(len(problem.nodes) for problem in problems) + 1, (settings.poles or 0) + 1)
    more = (problem for size in sizes for problem in larger_problems(rungs, size))
    return Suite(tuple(dict.fromkeys((*problems, *more))), rungs)


class InterpolatorsExamination(Examination):
    trial: Trial

    def __init__(self, solver: Solver, settings: Settings, stored: Suite | None) -> None:
        suite = _suite(settings, stored)
        super().__init__(settings, suite)
        self.trial, self._most = Trial(solver, settings.dps), settings.poles or MOST_NODES
        self._ladders = list(map(self._as_promised, suite.ladders))
        rungs = [rung(ladder, size) for size in range(MOST_NODES + 1, self._most + 1) for ladder in self._ladders]
        wanted = [self._as_promised(each) for each in (*suite.problems, *rungs) if len(each.nodes) <= self._most]
        # The larger ones go by size, so that the first to fail is the smallest.
        self.problems = sorted(dict.fromkeys(wanted), key=lambda problem: max(len(problem.nodes), MOST_NODES))

    def _as_promised(self, problem: Problem) -> Problem:
        """A method that does not promise to take any order, or any units, is spared them under every law."""
        problem = in_order(problem) if "order" in self.settings.skip else problem
        return unscaled(problem) if "scale" in self.settings.skip else problem

    def _require_an_answer(self, problem: Problem) -> None:
        self.trial.terms(problem)

    def _shrunk(self, law: Law, breach: Breach) -> Breach:
        size = len(breach.problems[0].nodes)
        if breach.problems[0] in _PLAIN or size > MOST_NODES or self.trial.has_given_up:
            return breach
        breaches: dict[Problem, Breach | None] = {}

        def fails(problem: Problem) -> bool:
            may_try = len(breaches) < self.settings.examples + _MOST_SHRINKS and len(problem.nodes) <= self._most
            if problem not in breaches and may_try:
                breaches[problem] = self._breach_on(law, self._as_promised(problem))
            return breaches.get(problem) is not None

        found = smallest(fails, self.settings.examples, self.settings.seed, exact=law is RECOVERY)
        return (found and len(found.nodes) <= size and breaches[found]) or breach

    @cached_property
    def _climb(self) -> Climb:
        return Climb(self.trial, self._ladders)

    def result(self, law: Law) -> LawResult:
        return self._with_a_fall(super().result(law))

    def _with_a_fall(self, result: LawResult) -> LawResult:
        """Unless the user names the sizes that matter, a crash breaks `count`, and a fall `exact-recovery`."""
        if self.settings.poles or result.name not in (COUNT.name, RECOVERY.name):
            return result
        fall = None if result.is_refuted or result.is_skipped else self._climb.fall
        law = COUNT if fall and fall.failure else RECOVERY
        if not fall or result.name != law.name:
            return result
        example = self._counter_example(law, Breach((fall.problem,), Fault(self._words_for(fall))), fall)
        return replace(result, holds=False, is_refuted=True, counter_example=example)

    def _words_for(self, fall: Fall) -> str:
        size = len(fall.problem.nodes)
        before = f"With {size - 1} nodes it has {fall.before:.0f} correct digits"
        if fall.failure:
            return f"{before}; with {size} it{fall.failure.removeprefix('It')}"
        others = (law for law in self.settings.laws if law is not RECOVERY and law.name not in self.settings.skip)
        broken = ", ".join(law.name for law in others if not law.companion and self._breach_on(law, fall.problem))
        return (
            f"{before}, and with {size} only {fall.after:.0f}: too sudden a fall for rounding."
            f"{broken and f' There it also breaks: {broken}.'}"
        )

    def _completed(self, report: Report) -> Report:
        climb, trial, hard = self._climb, self.trial, list(map(self._as_promised, hard_problems()))
        has_answers = any(result.examples for result in report.laws)
        excesses = [trial.excess(problem) for problem in hard if has_answers and not trial.has_given_up]
        failed = [result.counter_example for result in report.laws if result.is_refuted and result.counter_example]
        warning = ""
        if failed:
            smallest_size = min(len(example.omega) for example in failed)
            warning = f"It breaks a law with {counted(smallest_size, 'node')}, so it cannot be relied on there. "
        return replace(
            report,
            laws=tuple(map(self._with_a_fall, report.laws)),
            excess_digits=max(0.0, statistics.median(excesses)) if 2 * len(excesses) > len(hard) else None,
            poles=self.settings.poles,
            sizes=climb.sizes,
            reliance=warning + climb.reliance(),
        )

    def _counter_example(self, law: Law, breach: Breach, fall: Fall | None = None) -> CounterExample:
        trial = self.trial
        problem = max(breach.problems, key=trial.excess)
        inputs, reply = trial.inputs(problem), trial.reply(problem)
        wanted = problem.interpolant(digits_of(trial.dps))
        # Enough digits to show where the two part.
        digits = 6 + math.ceil(min(digits_of(trial.dps), trial.correct_digits(problem)))

        def texts(poles: Iterable[Gaussian], residues: Iterable[Gaussian]) -> tuple[tuple[str, str], ...]:
            terms = sorted(zip(poles, residues, strict=True), key=lambda term: -term[0].real)
            return tuple((pole.text(digits), residue.text(digits)) for pole, residue in terms)

        # A mended method may still lose digits of its own, so after a fall the snippet asks for less than the law.
        tolerance = max(trial.tolerance(problem), trial.error(problem) / 1000 if fall else arb(0))
        return CounterExample(
            fault=breach.fault.words,
            function=str(problem.shape),
            omega=tuple(decimal_text(omega, 17) for omega in inputs.omega),
            values=tuple(f"{real}+{imag}j" for _, real, imag in inputs.rows()),
            found=texts(reply.poles, reply.residues) if isinstance(reply, Answer) else None,
            expected=texts(map(Gaussian.of, wanted.poles), map(Gaussian.of, wanted.residues)),
            likely_cause=next(likely_slips(trial, problem), None),
            snippet=(
                snippet_for_a_pair(trial, law, *breach.problems)
                if len(breach.problems) == 2
                else snippet(trial, problem, tolerance)
            ),
        )
