"""The best passive kernel of each size, between its two bounds; and the fewest poles that reach a tolerance."""

import math
from functools import partial
from typing import NamedTuple

from flint import arb

from ...arithmetic.caching import cached_property
from ...arithmetic.precision import bits_for, log_size, working_bits
from ...errors import InputError, PrecisionError
from ...interpolation.certified import certified_kernel
from ...interpolation.fewest import fewest_poles
from ...kernel import Kernel
from ...limits import MAX_MINIMAX_POLES
from ...samples import Band
from ..band_error import BandError, band_error
from ..levelling import optimal_nodes
from ..response import Response, ResponseSamples, fewest_poles_carried, with_known_parts
from .cap_bound import least_error_under
from .capped import FloatProblem, Outcome
from .grid import Grid
from .pencil import best_rational

#: A kernel this near to its lower bound, or to the best of any size under a cap, is not worth bettering.
_NEAR = 1.02
#: float64 resolves no smaller error.
_RESOLVED = 1e-12


class Best(NamedTuple):
    kernel: Kernel
    error: BandError
    #: No kernel of this form and size does better.
    lower: arb

    @property
    def log_error(self) -> float:
        return log_size(self.error.peak if self.error.bound is None else self.error.bound)


class _Candidate(NamedTuple):
    """A kernel of the remainder alone, or None for zero; its greatest error on the grid; and a lower bound."""

    kernel: Kernel | None
    error: arb
    lower: arb

    @property
    def rates(self) -> list[arb]:
        return [arb(pole).neg(exact=True) for pole in self.kernel.poles] if self.kernel else []


class AnySize(NamedTuple):
    """The closest kernel found under a cap, with any number of poles. Its `lower` holds for every size."""

    closest: _Candidate
    outcome: Outcome


class Minimax:
    def __init__(self, response: Response, band: Band, digits: int, cap: arb | None) -> None:
        """With a `cap` on the rates, in rad/s, the constant is free."""
        self._response, self._band, self._digits, self._cap = response, band, digits, cap
        self._uncapped: dict[int, tuple[_Candidate, Grid]] = {}
        self._best: dict[int, Best] = {}
        #: Known once the cap has ruled out some kernel.
        self.any_size: AnySize | None = None

    @cached_property
    def allows_no_pole(self) -> bool:
        with working_bits(64):
            return self._cap is not None or any(part > 0 for part in self._response.known_parts())

    def with_poles(self, count: int) -> Best:
        if not count and not self.allows_no_pole:
            raise InputError(
                f"With no pole the kernel of {self._response.description} would be zero; ask for 1 or more."
            )
        if count not in self._best:
            candidate, grid = self._without_the_cap(count)
            if not self._is_allowed(candidate):
                candidate = self._under_the_cap(count, candidate, grid)
            kernel = self._whole(candidate.kernel)
            best = Best(kernel, band_error(self._response, kernel, self._band, tight=True), candidate.lower)
            self._best[count] = self._or_smaller(best)
        return self._best[count]

    def _or_smaller(self, best: Best) -> Best:
        """A search in float64 may end poorly, and a smaller kernel is one of this size too."""
        fewer = len(best.kernel.poles) - 1
        with working_bits(64):
            is_near_the_best = best.error.peak < _NEAR * best.lower or not best.error.peak > _RESOLVED
        if is_near_the_best or fewer < (0 if self.allows_no_pole else 1):
            return best
        if self._without_the_cap(fewer)[0].lower > best.error.peak:
            return best
        return min(best, self.with_poles(fewer)._replace(lower=best.lower), key=lambda each: each.log_error)

    def fewest(self, log_tolerance: float) -> int:
        """That reach the tolerance, or else that come nearest to it."""

        def log_error(count: int) -> float:
            found = self.with_poles(count).log_error
            if self.any_size is None:
                return found
            least = log_size(self.any_size.closest.error)
            is_near_the_least, is_hopeless = found < least + 2 * math.log(_NEAR), least > log_tolerance
            is_largest = count >= len(self.any_size.closest.rates)
            return min(found, log_tolerance) if (is_near_the_least and is_hopeless) or is_largest else found

        # Under a cap the error levels off, so its trend says nothing.
        search = partial(fewest_poles, log_error, log_tolerance, is_costly=self._cap is None)
        count = fewest_poles_carried(search, MAX_MINIMAX_POLES)
        while count > (0 if self.allows_no_pole else 1) and log_error(count - 1) <= log_tolerance:
            count -= 1
        return count

    def _whole(self, kernel: Kernel | None) -> Kernel:
        if kernel:
            return with_known_parts(kernel, self._response)
        with working_bits(bits_for(self._digits + 20)):
            return Kernel((), (), *self._response.known_parts(), digits=self._digits)

    def _is_allowed(self, candidate: _Candidate) -> bool:
        return self._cap is None or all(rate < self._cap for rate in candidate.rates)

    def _without_the_cap(self, count: int) -> tuple[_Candidate, Grid]:
        if count not in self._uncapped:
            self._uncapped[count] = self._solved(count)
        return self._uncapped[count]

    def _solved(self, count: int) -> tuple[_Candidate, Grid]:
        nodes, _, log_error = optimal_nodes(self._response, self._band, count, self._digits)
        start = certified_kernel(ResponseSamples(self._response, nodes), self._digits) if count else None
        least = math.log(self._response.data_error) if self._response.data_error else -(self._digits + 3) * math.log(10)
        bits = bits_for(self._band.shared_digits()) + int(-6 * max(min(log_error, 0), least)) + 200
        for attempt in range(4):
            grid = Grid(self._response, self._band, nodes, bits << attempt)
            first = self._candidate(start, grid, arb(0))
            is_exact = min(log_error, log_size(first.error)) < least  # as far as its digits go
            if is_exact or len(first.rates) < count:
                return first, grid
            if solution := best_rational(grid, first.rates, self._digits, has_constant=self._cap is not None):
                found = [first._replace(lower=solution.lower)]
                if solution.kernel:
                    found.append(self._candidate(solution.kernel, grid, solution.lower))
                return self._mended(min(found, key=_error), grid), grid
        raise PrecisionError(f"{grid.bits} bits are too few for a minimax kernel of {count} poles; ask for fewer.")

    def _mended(self, candidate: _Candidate, grid: Grid) -> _Candidate:
        """Where the error is gross, the best rational function may not be Stieltjes, or may not be found."""
        with working_bits(64):
            if candidate.error < _NEAR * candidate.lower or not candidate.error > _RESOLVED or not candidate.rates:
                return candidate
        if not self._is_allowed(candidate):
            return candidate
        problem = FloatProblem(grid, self._cap)
        kernel = problem.kernel(problem.from_rates(candidate.rates).measure, self._digits)
        other = self._candidate(kernel, grid, candidate.lower)
        return min(candidate, other, key=_error)

    def _candidate(self, kernel: Kernel | None, grid: Grid, lower: arb) -> _Candidate:
        return _Candidate(kernel, grid.error_of(kernel), lower)

    def _under_the_cap(self, count: int, uncapped: _Candidate, grid: Grid) -> _Candidate:
        self.any_size = self.any_size or self._of_any_size(count)
        closest = self.any_size.closest
        lower = max(uncapped.lower, closest.lower)
        if count >= len(closest.rates):
            return closest._replace(lower=lower)
        problem = FloatProblem(grid, self._cap)
        outcomes = problem.from_rates(uncapped.rates), problem.with_poles(count, self.any_size.outcome)
        found = [self._candidate(problem.kernel(each.measure, self._digits), grid, lower) for each in outcomes]
        return min((each for each in found if len(each.rates) <= count), key=_error)

    def _of_any_size(self, ruled_out: int) -> AnySize:
        assert self._cap is not None
        count = min(ruled_out + 6, 2 * ruled_out, 30) if not self._response.data_error else ruled_out
        nodes = optimal_nodes(self._response, self._band, count, self._digits).nodes
        grid = Grid(self._response, self._band, nodes, 300)
        problem = FloatProblem(grid, self._cap)
        outcome = problem.of_any_size()
        lower = arb(0)
        if outcome.error > _RESOLVED:
            lower = least_error_under(self._cap, grid, outcome.weights, problem.least_squares_rates(outcome))
        found = [self._candidate(problem.kernel(outcome.measure, self._digits), grid, lower)]
        if outcome.error < 100 * _RESOLVED:  # float64 may have stopped short of a kernel that the cap does not touch
            smaller = (self._without_the_cap(count)[0] for count in range(ruled_out - 1, -1, -1))
            found.append(next(filter(self._is_allowed, smaller))._replace(lower=lower))
        return AnySize(min(found, key=_error), outcome)


def _error(candidate: _Candidate) -> arb:
    return candidate.error
