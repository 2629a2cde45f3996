"""The examination of a fitter: its promises, and then the size of its errors and of its sums."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import replace

from flint import arb

from ...arithmetic.exact import decimal_text
from ...user_code.processes import Program
from ...user_code.solver import Answer, Solver
from ..examination import Examination, Suite
from ..law import Breach, Law
from ..problem import digits_held
from ..results import CounterExample, FitQuality, Report
from ..settings import Settings
from ..snippets import arguments_code, preamble, shell_line
from .problem import FitProblem, fit_problems
from .promises import VARIANTS, is_plain
from .slips import likely_slip
from .sums import FitTrial

#: A function stands for so many of the examples that were asked for: it is fitted four times, and fits are slow.
_EXAMPLES_IN_A_FUNCTION = 5
_MOST_SHRINKS = 12


class FittersExamination(Examination):
    trial: FitTrial

    def __init__(self, solver: Solver, settings: Settings, stored: Suite | None) -> None:
        count = math.ceil(settings.examples / _EXAMPLES_IN_A_FUNCTION)
        super().__init__(settings, stored or Suite(tuple(fit_problems(count, settings.seed))))
        self.trial = FitTrial(solver, settings.dps, settings.tol, settings.skip)
        spared = [law for law in VARIANTS if law.name in settings.skip]
        wanted = (problem for problem in self.suite.problems if not any(law.takes(problem) for law in spared))
        self.problems = sorted(wanted, key=lambda problem: not is_plain(problem))

    def _require_an_answer(self, problem: FitProblem) -> None:
        self.trial.sum(problem)

    def _shrunk(self, law: Law, breach: Breach) -> Breach:
        for _ in range(_MOST_SHRINKS):
            (problem,) = breach.problems
            smaller = next(
                filter(None, (self._breach_on(law, each) for each in problem.simpler() if each != problem)), None
            )
            if smaller is None:
                break
            breach = smaller
        return breach

    def _completed(self, report: Report) -> Report:
        return replace(report, kind="fitter", tol=decimal_text(self.settings.tol), fit=self._quality())

    def _quality(self) -> FitQuality | None:
        """On the plain problems, if it answers them all."""
        trial, plain = self.trial, list(filter(is_plain, self.problems))
        if not all(isinstance(trial.reply(problem), Answer) for problem in plain):
            return None
        with trial.precision():
            rounding = (arb(10) ** -digits_held(trial.dps)).mid()
            errors = [max(trial.error(problem), rounding) for problem in plain]
            mean = (sum((error.log() for error in errors), arb(0)) / len(errors)).exp()
        typical, worst = (decimal_text(error, 2) if error.is_finite() else "inf" for error in (mean, max(errors)))
        counts = [len(trial.sum(problem).terms) for problem in plain]
        return FitQuality(typical, worst, round(statistics.fmean(counts), 1), max(counts))

    def _counter_example(self, law: Law, breach: Breach) -> CounterExample:
        (problem,), trial = breach.problems, self.trial
        inputs, found = trial.inputs(problem), None
        if isinstance(trial.reply(problem), Answer):
            found = tuple((pole.text(), residue.text()) for pole, residue in trial.sum(problem).terms)
        return CounterExample(
            fault=breach.fault.words,
            function=str(problem),
            omega=tuple(decimal_text(omega, 17) for omega in inputs.omega),
            values=tuple(value.text(trial.code_digits) for value in inputs.values),
            found=found,
            expected=(),
            likely_cause=likely_slip(trial, law.name, problem),
            snippet="\n".join(self._snippet(problem, breach.fault.assertion)),
        )

    def _snippet(self, problem: FitProblem, assertion: str) -> Iterator[str]:
        """With every sample written out, since a fitter's failure may hang on their last digits."""
        trial = self.trial
        if isinstance(trial.solver, Program):
            yield shell_line(trial, trial.solver, problem)
            return
        yield from preamble(trial)
        yield from arguments_code(trial, problem)
        yield "result = method(omega, values)"
        yield "if hasattr(result, 'residue_at_zero'):  # a Kernel"
        yield "    result = [0, *result.poles], [result.residue_at_zero, *result.residues], result.constant"
        yield "poles, residues, constant = [*result, 0][:3]"
        yield "terms = [(p, r) for p, r in zip(np.ravel(poles), np.ravel(residues), strict=True) if r]"
        yield "fit = lambda s: constant + sum(r / (s - p) for p, r in terms)"
        yield assertion or "assert abs(constant) + sum(abs(p) + abs(r) for p, r in terms) < np.inf, result"
