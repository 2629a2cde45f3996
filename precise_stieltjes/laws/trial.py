"""One method at one precision: its answers, each asked for once, and how far they may err."""

import math
from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.exact import counted
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import bits_for, log_size, working_bits
from ..user_code.solver import Answer, CrashError, HangError, Inputs, NoAnswerError, Solver
from .problem import ALLOWED_EXCESS, Problem, attainable_digits, digits_of, inputs_of

_MOST_CRASHES = 8


class Term(NamedTuple):
    """The balls are points, and prove nothing."""

    pole: acb
    residue: acb


class UnusableError(Exception):
    """The method gave no M poles with M residues for this problem."""

    def __init__(self, problem: Problem, what_it_did: str, *, was_asked: bool = True) -> None:
        super().__init__(f"It {what_it_did}.")
        self.problem, self.was_asked = problem, was_asked


class Trial:
    def __init__(self, solver: Solver, dps: int | str) -> None:
        self.solver, self.dps = solver, dps
        self._replies: dict[Problem, Answer | str] = {}
        self._crashes_left = _MOST_CRASHES

    @property
    def has_given_up(self) -> bool:
        """After a hang, or many crashes, the method is not called again: each call could cost as much."""
        return self._crashes_left <= 0

    def precision(self) -> AbstractContextManager[None]:
        return working_bits(bits_for(digits_of(self.dps)))

    def ask(self, inputs: Inputs) -> Answer | str | None:
        """Its answer, or what it did in place of one; None if it is no longer asked."""
        if self.has_given_up:
            return None
        try:
            return self.solver.solve(inputs)
        except NoAnswerError as error:
            self._crashes_left -= _MOST_CRASHES if isinstance(error, HangError) else isinstance(error, CrashError)
            return str(error)

    def reply(self, problem: Problem) -> Answer | str | None:
        if problem not in self._replies and (reply := self.ask(inputs_of(problem, self.dps))) is not None:
            self._replies[problem] = reply
        return self._replies.get(problem)

    def terms(self, problem: Problem) -> list[Term]:
        """Slowest first, in the units of the problem's shape."""
        reply, count = self.reply(problem), len(problem.nodes)
        if not isinstance(reply, Answer):
            raise UnusableError(problem, reply or "was no longer asked", was_asked=reply is not None)
        if len(reply.poles) != count or reply.constant:
            constant = " and a constant" if reply.constant else ""
            raise UnusableError(
                problem, f"returned {counted(len(reply.poles), 'pole')}{constant} for {counted(count, 'node')}"
            )
        return self.in_units_of(problem, zip(reply.poles, reply.residues, strict=True))

    def in_units_of(self, problem: Problem, terms: Iterable[tuple[Gaussian, Gaussian]]) -> list[Term]:
        with self.precision():
            return [
                Term((pole.ball() / problem.unit).mid(), (residue.ball() / (problem.unit * problem.size)).mid())
                for pole, residue in sorted(terms, key=lambda term: -term[0].real)
            ]

    def wanted(self, problem: Problem) -> list[Term]:
        kernel = problem.interpolant(digits_of(self.dps))
        poles, residues = (map(Gaussian.of, column) for column in (kernel.poles, kernel.residues))
        return self.in_units_of(problem, zip(poles, residues, strict=True))

    def tolerance(self, problem: Problem) -> arb:
        """The relative error that a pole or a residue may have."""
        with self.precision():
            return (arb(10) ** (ALLOWED_EXCESS - attainable_digits(problem, self.dps))).mid()

    def distance(self, found: list[Term], wanted: list[Term]) -> arb:
        """The greatest relative difference of a pole or a residue."""
        with self.precision():
            pairs = (pair for terms in zip(found, wanted, strict=True) for pair in zip(*terms, strict=True))
            return max(arb(0) if a == b else arb("inf") if b.is_zero() else abs(a / b - 1).mid() for a, b in pairs)

    def error(self, problem: Problem) -> arb:
        """A result that is missing or malformed errs by 1, and none by more."""
        try:
            return min(arb(1), self.distance(self.terms(problem), self.wanted(problem)))
        except UnusableError:
            return arb(1)

    def excess(self, problem: Problem) -> float:
        """The digits that the method loses, beyond those that the problem does."""
        return log_size(self.error(problem)) / math.log(10) + attainable_digits(problem, self.dps)
