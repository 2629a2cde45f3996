"""Running the laws on a method: all of them for a report, or one for each case of pytest."""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from ..arithmetic.exact import Number, decimal_text
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import log_size
from ..errors import InputError
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..limits import check_count
from ..user_code.processes import solver_for
from ..user_code.solver import Answer, Solver, name_of
from .problem import digits_of, inputs_of
from .results import CounterExample, LawResult, Report, failure_lines
from .search import Breach, Finding, search
from .slips import likely_slip
from .snippets import snippet, snippet_for_a_pair
from .strategies import hard_problems
from .theorems import COUNT, LAWS, Law
from .trial import Trial

EXAMPLES, TIME_LIMIT = 100, 10
#: With fewer digits than float64 has, the error that the laws allow would let anything pass.
_FEWEST_DIGITS, _MOST_DIGITS = 15, 1000


@dataclass(frozen=True)
class Settings:
    dps: int | str
    examples: int
    seed: int

    def __post_init__(self) -> None:
        if self.dps != FLOAT64 and not (type(self.dps) is int and _FEWEST_DIGITS <= self.dps <= _MOST_DIGITS):
            raise InputError(f"dps is {self.dps!r}; give {FLOAT64}, or {_FEWEST_DIGITS} to {_MOST_DIGITS} digits.")
        check_count(self.examples, "The number of examples", 100_000)
        check_count(self.seed, "The seed", 2**63 - 1, least=0)


def check_method(
    method: Any, dps: int | str = FLOAT64, *, examples: int = EXAMPLES, seed: int = 0, time_limit: Number = TIME_LIMIT
) -> Report:
    """Run every law on `method(omega, values) -> (poles, residues)`, which may also return a Kernel.

    It gets numpy arrays, or at any other `dps` lists of mpmath numbers. Text such as "mine.py:solve" runs in a process
    of its own. A failure raises nothing: see `passed`, `laws` and `excess_digits`, or print the report.

    >>> from precise_stieltjes import interpolate
    >>> check_method(interpolate, examples=5).passed
    True
    """
    settings = Settings(dps, examples, seed)
    with closing(solver_for(method, time_limit)) as solver:
        return report_on(solver, settings)


def parametrize_with_laws(
    methods: Iterable[Any],
    dps: int | str = FLOAT64,
    *,
    examples: int = EXAMPLES,
    seed: int = 0,
    time_limit: Number = TIME_LIMIT,
) -> Any:
    """A decorator for `def test_laws(method, law): law(method)`, which gives pytest one case for each pair."""
    import pytest

    settings = Settings(dps, examples, seed)

    def checker(law: Law) -> Callable[[Any], None]:
        def check(method: Any) -> None:
            __tracebackhide__ = True
            with closing(solver_for(method, time_limit)) as solver:
                result = _result(law, Trial(solver, dps), settings)
            if not result.holds:
                raise AssertionError("\n".join(line for line, _ in failure_lines(result)))

        return check

    listed = [methods] if callable(methods) or isinstance(methods, str) else list(methods)
    if not listed:
        raise InputError("There is no method to test; list at least one.")
    cases = [
        pytest.param(method, checker(law), id=f"{method if isinstance(method, str) else name_of(method)}-{law.name}")
        for method in listed
        for law in LAWS
    ]
    return pytest.mark.parametrize(("method", "law"), cases)


def report_on(solver: Solver, settings: Settings, progress: Callable[[int, int], None] | None = None) -> Report:
    trial, results = Trial(solver, settings.dps), list[LawResult]()
    for law in LAWS:
        results.append(_result(law, trial, settings, results))
        if progress:
            progress(len(results), len(LAWS))
    has_answers = any(result.examples for result in results)
    excesses = [trial.excess(problem) for problem in hard_problems() if has_answers and not trial.has_given_up]
    excess = max(0.0, statistics.median(excesses)) if 2 * len(excesses) > len(hard_problems()) else None
    return Report(solver.name, arithmetic_for(settings.dps).name, settings.seed, tuple(results), excess)


def _result(law: Law, trial: Trial, settings: Settings, earlier: Sequence[LawResult] = ()) -> LawResult:
    """A law that lacks answers to judge does not hold; it shows the problem that an earlier law found unanswered."""
    unanswered = next((each.counter_example for each in earlier if each.name == COUNT.name), None)
    found = Finding(None, 0)
    if not trial.has_given_up:
        found = search(law, trial, settings.examples, settings.seed, skips_unusable=unanswered is not None)
    example = _counter_example(trial, law, found.breach) if found.breach else None
    is_in_part = example is None and (trial.has_given_up or not found.judged or bool(found.sizes_unanswered))
    if is_in_part:
        example = unanswered or next(filter(None, (each.counter_example for each in earlier[::-1])))
    return LawResult(
        law.name,
        law.claim,
        law.statement,
        holds=example is None,
        examples=found.judged,
        counter_example=example,
        is_refuted=found.breach is not None,
        sizes_judged=tuple(sorted(found.sizes_judged)),
        sizes_unanswered=tuple(sorted(found.sizes_unanswered)),
    )


def _counter_example(trial: Trial, law: Law, breach: Breach) -> CounterExample:
    problem = breach.problem
    inputs, reply = inputs_of(problem, trial.dps), trial.reply(problem)
    wanted = problem.interpolant(digits_of(trial.dps))
    # Enough digits to show where the two part.
    digits = 6 + math.ceil(min(digits_of(trial.dps), -log_size(trial.error(problem)) / math.log(10)))

    def texts(poles: Iterable[Gaussian], residues: Iterable[Gaussian]) -> tuple[tuple[str, str], ...]:
        terms = sorted(zip(poles, residues, strict=True), key=lambda term: -term[0].real)
        return tuple((pole.text(digits), residue.text(digits)) for pole, residue in terms)

    return CounterExample(
        fault=breach.fault,
        function=str(problem.shape),
        omega=tuple(decimal_text(omega, 17) for omega in inputs.omega),
        values=tuple(f"{real}+{imag}j" for _, real, imag in inputs.rows()),
        found=texts(reply.poles, reply.residues) if isinstance(reply, Answer) else None,
        expected=texts(map(Gaussian.of, wanted.poles), map(Gaussian.of, wanted.residues)),
        likely_cause=likely_slip(trial, problem),
        snippet=snippet_for_a_pair(trial, law, *breach.pair) if breach.pair else snippet(trial, problem),
    )
