"""What a fitter returned, as one function: how far it is from the truth, and what is left once rounding is removed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.caching import cached_property
from ...arithmetic.exact import ZERO, rounded
from ...arithmetic.gaussian import Gaussian
from ...arithmetic.precision import on_axis
from ...auditing.pole_sum import PoleSum, Term
from ...user_code.solver import Answer, Solver
from ..calls import Calls, UnusableError
from ..problem import digits_held, digits_of
from .problem import FitProblem

#: Rounding may have changed this many of the last digits.
_ROUNDED_DIGITS = 8
_HALF = fmpq(1, 2)


class Miss(NamedTuple):
    error: arb
    #: Where, in the units of the problem's shape.
    omega: fmpq


class FitTrial(Calls):
    def __init__(self, solver: Solver, dps: int | str, tolerance: fmpq, skipped: frozenset[str]) -> None:
        super().__init__(solver, dps)
        #: The error that it promises, and the laws that it does not.
        self.tolerance, self.skipped = tolerance, skipped
        self._sums: dict[FitProblem, Sum] = {}

    def sum_of(self, answer: Answer, problem: FitProblem) -> "Sum":
        terms = zip(answer.poles, answer.residues, strict=True)
        return Sum(terms, Gaussian(answer.constant, answer.imaginary_constant), problem, self.dps)

    def sum(self, problem: FitProblem) -> "Sum":
        if problem not in self._sums:
            self._sums[problem] = self.sum_of(self.answer(problem), problem)
        return self._sums[problem]

    def error(self, problem: FitProblem) -> arb:
        try:
            with self.precision():
                return self.sum(problem).miss.error
        except UnusableError:
            return arb("inf")


class Sum:
    """constant + Σ residue/(s − pole). Use it at the trial's precision."""

    def __init__(
        self, terms: Iterable[tuple[Gaussian, Gaussian]], constant: Gaussian, problem: FitProblem, dps: int | str
    ) -> None:
        self.terms = sorted(((pole, residue) for pole, residue in terms if residue), key=lambda term: term[0].norm())
        self.constant, self.problem, self.dps = constant, problem, dps
        #: The relative change that rounding may make.
        self.rounding = fmpq(10) ** (_ROUNDED_DIGITS - round(digits_held(dps)))

    @cached_property
    def allowance(self) -> fmpq:
        """The change of the sum that rounding may make: a share of the greatest sample."""
        return rounded(abs(self.problem.value(self.problem.nodes[0])), 2) * self.rounding

    @cached_property
    def _balls(self) -> list[tuple[acb, acb]]:
        return [(pole.ball(), residue.ball()) for pole, residue in self.terms]

    def value(self, omega: fmpq) -> acb:
        """At a frequency in the units of the shape."""
        s, total = on_axis(omega * self.problem.unit), self.constant.ball()
        for pole, residue in self._balls:
            total += residue / (s - pole)
        return total

    def miss_at(self, frequencies: Iterable[fmpq]) -> Miss:
        def miss(omega: fmpq) -> Miss:
            error = abs(self.value(omega) / self.problem.value(omega) - 1)
            return Miss(error.mid() if error.is_finite() else arb("inf"), omega)

        return max(map(miss, frequencies), key=lambda each: each.error)

    @cached_property
    def miss(self) -> Miss:
        """The greatest: between the samples, at the ends of the band, and at each resonance in it."""
        grid = self.problem.grid
        resonances = (-pole.imag / self.problem.unit for pole, _ in self.terms if abs(pole.imag) > abs(pole.real))
        return self.miss_at([grid[0], *grid[1::2], grid[-1], *(w for w in resonances if grid[0] < w < grid[-1])])

    def asymmetry(self) -> Miss:
        """The greatest difference of f(iω) from the conjugate of f(−iω), which is none if f is real for real s."""
        mirrored = {(pole.conjugate(), residue.conjugate()) for pole, residue in self.terms}
        is_real = not self.constant.imag and len(mirrored) == len(self.terms) and mirrored == set(self.terms)
        nodes = self.problem.nodes[:: len(self.problem.nodes) if is_real else 3]
        gaps = ((abs(self.value(-omega) - self.value(omega).conjugate()), omega) for omega in nodes)
        return max((Miss(gap.mid(), w) for gap, w in gaps if gap.is_finite()), default=Miss(arb(0), nodes[0]))

    def is_clearly_unstable(self, pole: Gaussian) -> bool:
        """However small its residue. A pole that was meant to be 0 is compared with the lowest frequency."""
        return pole.real > 0 and pole.real**2 > self.rounding**2 * max(pole.norm(), self.problem.unit**2)

    @cached_property
    def tidied(self) -> PoleSum:
        """Its real part, in which each term and the constant may have moved by the allowance toward being Stieltjes."""
        merged: dict[Gaussian, Gaussian] = defaultdict(lambda: Gaussian(ZERO))
        for term in self.terms:
            for pole, residue in self._real_part_of(*term):
                merged[pole] += residue
        at_zero = merged.pop(Gaussian(ZERO), Gaussian(ZERO)).real
        if -self.allowance * self.problem.unit <= at_zero < 0:
            at_zero = ZERO
        terms = tuple(
            Term(pole, residue, ())
            for pole, residue in merged.items()
            if residue and (pole.real >= 0 or residue.norm() > (self.allowance * pole.real) ** 2)
        )
        constant = self.constant.real
        return PoleSum(terms, ZERO if -self.allowance <= constant < 0 else constant, at_zero, digits_of(self.dps))

    def _real_part_of(self, pole: Gaussian, residue: Gaussian) -> Iterator[tuple[Gaussian, Gaussian]]:
        if pole.norm() <= (self.rounding * self.problem.unit) ** 2:
            pole = Gaussian(ZERO)
        elif pole.real > 0 and not self.is_clearly_unstable(pole):
            pole = Gaussian(ZERO, pole.imag)
        a, b, u, v = abs(pole.real), abs(pole.imag), abs(residue.real), abs(residue.imag)
        # On the axis, the mean of this term and its mirror image is within 2(v·a·b + u·b²)/a³ of a real term.
        if not b or (2 * b < a and 2 * (v * a * b + u * b**2) <= self.allowance * a**3):
            yield Gaussian(pole.real), Gaussian(residue.real)
        else:
            yield pole, residue * _HALF
            yield pole.conjugate(), residue.conjugate() * _HALF
