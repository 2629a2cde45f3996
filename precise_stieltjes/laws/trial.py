"""An interpolator's answers, and how far they may err."""

import math
from collections.abc import Iterable

from flint import arb

from ..arithmetic.exact import counted
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import log_size
from ..interpolation.linear_system import Term
from ..user_code.solver import Solver
from .calls import Calls, UnusableError
from .problem import ALLOWED_EXCESS, Problem, digits_held, digits_of


class Trial(Calls):
    def __init__(self, solver: Solver, dps: int | str) -> None:
        super().__init__(solver, dps)
        self._terms: dict[Problem, list[Term]] = {}
        self._errors: dict[Problem, arb] = {}

    def terms(self, problem: Problem) -> list[Term]:
        """Slowest first, in the units of the problem's shape."""
        if problem in self._terms:
            return self._terms[problem]
        reply, count = self.answer(problem), len(problem.nodes)
        if len(reply.poles) != count or reply.constant:
            constant = " and a constant" if reply.constant else ""
            raise UnusableError(
                problem, f"returned {counted(len(reply.poles), 'pole')}{constant} for {counted(count, 'node')}"
            )
        self._terms[problem] = self.in_units_of(problem, zip(reply.poles, reply.residues, strict=True))
        return self._terms[problem]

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

    def _attainable_digits(self, problem: Problem) -> float:
        return digits_held(self.dps) - problem.digits_lost

    def tolerance(self, problem: Problem) -> arb:
        """The relative error that a pole or a residue may have."""
        with self.precision():
            return (arb(10) ** (ALLOWED_EXCESS - self._attainable_digits(problem))).mid()

    def distance(self, found: list[Term], wanted: list[Term]) -> arb:
        """The greatest relative difference of a pole or a residue."""
        with self.precision():
            pairs = (pair for terms in zip(found, wanted, strict=True) for pair in zip(*terms, strict=True))
            return max(arb(0) if a == b else arb("inf") if b.is_zero() else abs(a / b - 1).mid() for a, b in pairs)

    def error(self, problem: Problem) -> arb:
        """A result that is missing or malformed errs by 1, and none by more."""
        try:
            if problem not in self._errors:
                self._errors[problem] = min(arb(1), self.distance(self.terms(problem), self.wanted(problem)))
            return self._errors[problem]
        except UnusableError:
            return arb(1)

    def correct_digits(self, problem: Problem) -> float:
        """Of the worst pole or residue; infinite if all are exact."""
        return -log_size(self.error(problem)) / math.log(10)

    def excess(self, problem: Problem) -> float:
        """The digits that the method loses, beyond those that the problem does."""
        return self._attainable_digits(problem) - self.correct_digits(problem)
