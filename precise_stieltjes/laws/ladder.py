"""How a method fares as it grows. A right one may lose digits smoothly; a wrong one breaks at once.

The problems are well conditioned at every size: rates 2.5 times apart, residues near their roots, and a node near each
rate. No node is at its rate, and no answer is a short decimal, or a method that guessed or rounded would be right.
"""

import math
import statistics
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from flint import fmpq

from ..arithmetic.exact import counted, rounded
from .calls import UnusableError
from .problem import Atoms, Jkd, Problem, digits_held
from .results import Size
from .strategies import MOST_NODES
from .trial import Trial

LARGEST_SIZE = 20
_LADDERS = 7
_ODD = fmpq(100, 101)
#: A fall is sudden if it exceeds the one before it by so many digits.
_SUDDEN = 6
#: A method that loses so many digits a step is running out of precision.
_STEEP = 1.5
#: A call that runs out of time has hung, if those of the size before took less than this share of that time.
_QUICK = 0.02
#: The report says how far a method keeps this many digits.
_USEFUL = 6


def ladders(seed: int) -> tuple[Problem, ...]:
    """Each has a rung to spare, for a look at what follows a fall. Every other one has its nodes in no order."""
    generator = Random(seed)

    def draw(is_sorted: bool) -> Problem:
        rates = [fmpq(1)]
        for _ in range(LARGEST_SIZE):
            rates.append(rounded(float(rates[-1]) * 2.5 * generator.uniform(0.9, 1.1), 3))
        residues = [rounded(math.sqrt(rate) * generator.uniform(0.8, 1.25), 2) for rate in map(float, rates)]
        nodes = [rounded(float(rate) * generator.uniform(1.03, 1.2) ** generator.choice((-1, 1)), 3) for rate in rates]
        nodes = nodes if is_sorted else generator.sample(nodes, len(nodes))
        return Problem(Atoms(*(tuple(x * _ODD for x in column) for column in (rates, residues))), tuple(nodes))

    return tuple(draw(is_sorted=number % 2 == 0) for number in range(_LADDERS))


def rung(ladder: Problem, size: int, spare: int = 0) -> Problem:
    """Its lowest nodes, for a kernel of its slowest terms, which may be more than the nodes."""
    assert isinstance(ladder.shape, Atoms)
    rates, residues = ladder.shape.rates, ladder.shape.residues
    highest = sorted(ladder.nodes)[size - 1]
    nodes = tuple(node for node in ladder.nodes if node <= highest)
    return Problem(Atoms(rates[: size + spare], residues[: size + spare]), nodes)


def larger_problems(ladders: Sequence[Problem], size: int) -> Iterator[Problem]:
    """What the laws get at a size that the user relies on, beside the rungs: other functions, and other units."""
    more = rung(ladders[1], size, spare=1)
    yield Problem(more.shape, more.nodes, fmpq(1, 1000), fmpq(10) ** -12)
    yield Problem(Jkd(fmpq(1), fmpq(1)), rung(ladders[3], size).nodes, fmpq(1000), fmpq(10) ** -9)


class Fall(NamedTuple):
    problem: Problem
    #: The correct digits at the size before, and of this problem.
    before: float
    after: float
    #: What the method did in place of answering, if it did not.
    failure: str | None


class Climb:
    """A method on the rungs of each size."""

    def __init__(self, trial: Trial, ladders: Sequence[Problem]) -> None:
        self._trial, self._ladders = trial, ladders
        self._medians: dict[int, float] = {}
        self._failures: dict[int, str] = {}
        self._worst: dict[int, Problem] = {}
        for size in range(1, LARGEST_SIZE + 1):
            self._measure(size)
        self.fall = next(filter(None, map(self._fall_to, range(MOST_NODES + 1, LARGEST_SIZE + 1))), None)

    @property
    def sizes(self) -> tuple[Size, ...]:
        sizes = range(1, LARGEST_SIZE + 1)
        return tuple(Size(size, self._medians.get(size), self._failures.get(size)) for size in sizes)

    def _rungs(self, size: int) -> list[Problem]:
        return [rung(ladder, size) for ladder in self._ladders]

    def _digits(self, problem: Problem) -> float:
        return max(0.0, min(digits_held(self._trial.dps), self._trial.correct_digits(problem)))

    def _measure(self, size: int) -> None:
        """A size gets no figure if the method is no longer called, or is merely too slow."""
        trial, rungs = self._trial, self._rungs(size)
        for problem in filter(trial.reply, rungs):
            try:
                trial.terms(problem)
            except UnusableError as error:
                self._failures[size], self._worst[size] = str(error), problem
                if problem == trial.hung_on and not self._was_quick_before(problem):
                    return
        if all(map(trial.reply, rungs)):
            self._medians[size] = round(statistics.median(map(self._digits, rungs)), 1)
            self._worst.setdefault(size, min(rungs, key=self._digits))
        elif size in self._failures:
            self._medians[size] = 0.0

    def _was_quick_before(self, problem: Problem) -> bool:
        size, seconds = len(problem.nodes), self._trial.seconds
        earlier = [seconds.get(each, math.inf) for each in self._rungs(size - 1)] if size > 1 else [0.0]
        return statistics.median(earlier) < _QUICK * seconds[problem]

    def _fall_to(self, size: int) -> Fall | None:
        if not {size - 2, size - 1, size} <= self._medians.keys():
            return None
        worst, failure, before = self._worst[size], self._failures.get(size), self._medians[size - 1]
        # One problem without a correct digit is not hidden by six that have many.
        after = self._medians[size] if self._digits(worst) >= 1 else 0.0
        earlier_fall = max(0.0, self._medians[size - 2] - before)
        if before - after - earlier_fall < _SUDDEN or self._trial.error(worst) < self._trial.tolerance(worst):
            return None
        if failure and earlier_fall >= _STEEP and (2 * before < digits_held(self._trial.dps) or "singular" in failure):
            return None  # a linear solver gives up before its last digits are gone
        if after and self._falls_on(size, before - after):
            return None
        return Fall(worst, before, self._digits(worst), failure)

    def _falls_on(self, size: int, fall: float) -> bool:
        """A method with guard digits loses none until they are spent, and then many at every step."""
        if size == LARGEST_SIZE:
            self._measure(size + 1)
        return self._medians[size] - self._medians.get(size + 1, math.inf) > fall / 2

    def reliance(self) -> str:
        """How far it can be relied on, in a sentence."""
        end = len(self.fall.problem.nodes) if self.fall else LARGEST_SIZE + 1
        size = next((size for size in range(1, end) if self._medians.get(size, 0) < _USEFUL), end)
        if size == 1:
            return f"Even for one pole it has fewer than {_USEFUL} correct digits."
        least = math.floor(min(self._medians[each] for each in range(1, size)))
        text = f"On well-conditioned problems it keeps {least} digits or more up to {counted(size - 1, 'pole')}"
        if size > LARGEST_SIZE:
            return f"{text}, the most that were tried."
        if size not in self._medians:
            reason = "is too slow for the time limit" if size in self._failures else "was no longer called"
            return f"{text}; at {size} it {reason}, so nothing is known of larger sizes."
        if size == end:
            return f"{text}, and breaks at {size}."
        return f"{text}, and has fewer than {_USEFUL} at {size}: do not rely on it from there."
