"""One method at one precision, and its answers, each asked for once."""

import time
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

from ..arithmetic.precision import bits_for, working_bits
from ..interpolation.linear_algebra import arithmetic_for
from ..user_code.solver import Answer, CrashError, HangError, Inputs, NoAnswerError, Solver
from .fitters.problem import FitProblem
from .problem import Problem, digits_of

_MOST_CRASHES = 8


class UnusableError(Exception):
    """The method gave no answer that a law could judge for this problem."""

    def __init__(self, problem: Any, what_it_did: str, *, was_asked: bool = True) -> None:
        super().__init__(f"It {what_it_did}.")
        self.problem, self.was_asked = problem, was_asked


class Calls:
    def __init__(self, solver: Solver, dps: int | str) -> None:
        self.solver, self.dps = solver, dps
        self._replies: dict[Any, Answer | str] = {}
        self._crashes_left = _MOST_CRASHES
        self._has_hung = False
        #: How long each problem took, and the one that ran out of time.
        self.seconds: dict[Any, float] = {}
        self.hung_on: Any = None

    def inputs(self, problem: Problem | FitProblem) -> Inputs:
        return problem.inputs(self.dps)

    @property
    def has_given_up(self) -> bool:
        """After a hang, or many crashes, the method is not called again: each call could cost as much."""
        return self._has_hung or self._crashes_left <= 0

    @property
    def code_digits(self) -> int:
        """Enough to write a number at the method's precision."""
        return arithmetic_for(self.dps).digits + 1

    def precision(self) -> AbstractContextManager[None]:
        return working_bits(bits_for(digits_of(self.dps)))

    def _ask(self, inputs: Inputs) -> Answer | str | None:
        """Its answer, or what it did in place of one; None if it is no longer asked."""
        if self.has_given_up:
            return None
        try:
            return self.solver.solve(inputs)
        except NoAnswerError as error:
            self._has_hung = isinstance(error, HangError)
            self._crashes_left -= isinstance(error, CrashError)
            return str(error)

    def reply(self, problem: Any) -> Answer | str | None:
        if problem not in self._replies and not self.has_given_up:
            inputs, start = self.inputs(problem), time.perf_counter()
            if (reply := self._ask(inputs)) is not None:
                self._replies[problem], self.seconds[problem] = reply, time.perf_counter() - start
                self.hung_on = problem if self._has_hung else None
        return self._replies.get(problem)

    def reply_to_conjugates(self, problem: Any) -> Answer | str | None:
        """A method that expects the other sign convention is right on these."""
        inputs = self.inputs(problem)
        return self._ask(replace(inputs, values=tuple(value.conjugate() for value in inputs.values)))

    def answer(self, problem: Any) -> Answer:
        reply = self.reply(problem)
        if not isinstance(reply, Answer):
            raise UnusableError(problem, reply or "was no longer asked", was_asked=reply is not None)
        return reply
