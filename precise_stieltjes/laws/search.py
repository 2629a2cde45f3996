"""The search for a small problem on which a law fails."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from random import Random
from typing import Any, NamedTuple

from hypothesis import HealthCheck, Phase, Verbosity, find, settings
from hypothesis.configuration import set_hypothesis_home_dir, storage_directory
from hypothesis.errors import NoSuchExample

from .problem import Problem, in_order, unscaled
from .strategies import corners, problems
from .theorems import Law
from .trial import Trial, UnusableError

#: Once a law has failed, so many more problems may be tried to find a smaller one.
_MOST_SHRINKS = 150
_SETTINGS = settings(
    phases=(Phase.generate, Phase.shrink),
    database=None,
    deadline=None,
    derandomize=False,
    suppress_health_check=list(HealthCheck),
    verbosity=Verbosity.quiet,
)


class Breach(NamedTuple):
    #: Of the problems that the law compared, the one whose answer is most wrong.
    problem: Problem
    fault: str
    #: Both of them, if the law compares two answers and got both.
    pair: tuple[Problem, ...] = ()


class Finding(NamedTuple):
    breach: Breach | None
    #: How many problems had an answer to judge.
    judged: int
    #: The counts of nodes among those problems, and among those that had none.
    sizes_judged: frozenset[int] = frozenset()
    sizes_unanswered: frozenset[int] = frozenset()


@contextmanager
def _storage_aside() -> Iterator[None]:
    """Or hypothesis leaves a folder of its own among the user's files."""
    home: Any = storage_directory(intent_to_write=False)
    with tempfile.TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(getattr(home, "path", home))  # older versions give the path itself


def search(law: Law, trial: Trial, examples: int, seed: int, *, skips_unusable: bool = False) -> Finding:
    """Where it is known that the method does not always answer, the other laws skip the problems that it does not."""
    breaches: dict[Problem, Breach | None] = {}
    judged: set[Problem] = set()
    unanswered: set[int] = set()
    most_problems: int | None = None

    def breach_on(problem: Problem) -> Breach | None:
        compared = [problem, law.companion(problem)] if law.companion else [problem]
        try:
            for each in compared:
                trial.terms(each)
        except UnusableError as error:
            unanswered.add(len(problem.nodes))
            return None if skips_unusable or not error.was_asked else Breach(error.problem, str(error))
        judged.add(problem)
        with trial.precision():
            fault = law.check(trial, *compared)
        return (
            Breach(max(compared, key=trial.excess), fault, tuple(compared) if law.companion else ()) if fault else None
        )

    def fails(problem: Problem) -> bool:
        nonlocal most_problems
        if problem not in breaches and (most_problems is None or len(breaches) < most_problems):
            breaches[problem] = breach_on(problem)
            if breaches[problem] and most_problems is None:
                most_problems = len(breaches) + _MOST_SHRINKS
        return breaches.get(problem) is not None

    def first_among(listed: Iterable[Problem]) -> Breach | None:
        return next(filter(None, map(breach_on, listed)), None)

    def shrunk() -> Breach | None:
        strategy, options = problems(law.least_nodes, exact=law.is_exact), settings(_SETTINGS, max_examples=examples)
        try:
            with _storage_aside():
                return breaches[find(strategy, fails, settings=options, random=Random(seed))]
        except NoSuchExample:
            return None

    # The plainest problems come first, since a hang cannot be shrunk.
    fixed = list(corners(law.least_nodes, exact=law.is_exact))
    breach = first_among(in_order(unscaled(problem)) for problem in fixed) or shrunk() or first_among(fixed)
    return Finding(breach, len(judged), frozenset(len(problem.nodes) for problem in judged), frozenset(unanswered))
