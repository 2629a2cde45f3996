"""From a model to a kernel with its error over a band."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from flint import arb, fmpq
from mpmath import mpc, mpf

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import Number, decimal_mpf, positive
from ..arithmetic.precision import accurate, bits_for, log_size, on_axis, to_mpc, working_bits
from ..errors import InputError
from ..evidence import FIGURE_DIGITS
from ..interpolation.certified import certified_kernel
from ..interpolation.fewest import fewest_poles
from ..interpolation.pade import pade_kernel
from ..interpolation.recipe import Recipe
from ..interpolation.tikhonov import tikhonov_kernel
from ..kernel import DEFAULT_DIGITS, QUANTITIES, Kernel, annotated
from ..least_squares.float_samples import FloatSamples
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..samples import Band, Samples
from . import wording
from .band_error import band_error
from .levelling import LEVEL, lowest_rate, optimal_nodes
from .nodes import SPACINGS, fixed_nodes
from .response import Model, Response, ResponseSamples, with_a_static_node, with_known_parts
from .screening import screen
from .user_functions import user_response

DEFAULT_POLES = 10
_LEAST_SQUARES_POINTS = 240


def approximate(
    model: Any,
    band: Sequence[Number],
    poles: int | None = None,
    *,
    tol: Number | None = None,
    quantity: str | None = None,
    unit: str = "rad/s",
    spacing: str = "optimal",
    match_limits: bool = False,
    method: str = "auto",
    digits: int = DEFAULT_DIGITS,
    dps: int | str | None = None,
    gamma: Number | None = None,
) -> Kernel:
    """A passive kernel for a porous model, a larger kernel, a sympy expression in s, or a callable of s.

    Give `poles` (10 by default), or `tol` for the fewest poles with that relative error over the band.
    `match_limits` spends one pole on matching f(0) and the limit of s·f(s) exactly.

    >>> from precise_stieltjes import JKD, Medium
    >>> kernel = approximate(JKD(Medium.bone()), (40, 4000), tol="1e-5")
    >>> len(kernel.poles), kernel.evidence.error_bound < 1e-5
    (10, True)

    Raises NotStieltjesError, with the evidence, if the function is found not to be Stieltjes. A tolerance that
    cannot be reached raises nothing: the closest kernel comes back with `evidence.target_reached` false.
    """
    recipe = Recipe(method, digits, dps, gamma, poles, tol)
    exact_band = Band.of(band, unit)
    check_choice(spacing, "spacing", SPACINGS)
    response = response_of(model, exact_band, quantity)
    if match_limits and recipe.method not in ("auto", "certified"):
        raise InputError(f"The method {method} cannot match the limits; use certified, or leave the option out.")
    job = _Job(response, exact_band, spacing, match_limits and not response.has_exact_limits, recipe)
    with wording.conflicts_explained():
        if not response.is_proved_stieltjes:
            screen(response, exact_band)
        if not exact_band.low:
            with working_bits(128):
                lowest_rate(response, exact_band)  # refuses a function that is infinite at 0
        return job.kernel(poles or DEFAULT_POLES, digits) if tol is None else job.smallest_kernel(positive(tol, "tol"))


def error_bound(kernel: Kernel, model: Any, band: Sequence[Number], *, unit: str = "rad/s") -> mpf | None:
    """A rigorous bound on |kernel/model − 1| over the band, for any kernel; None if the model allows no proof."""
    exact_band = Band.of(band, unit)
    bound = band_error(response_of(model, exact_band, kernel.quantity), kernel, exact_band).bound
    return None if bound is None else decimal_mpf(bound, FIGURE_DIGITS, "up")


def response_of(model: Any, band: Band, quantity: str | None) -> Response:
    if isinstance(model, Model):
        return model.response(quantity)
    response = user_response(model, band)
    response.quantity = check_choice(quantity or response.quantity, "quantity", QUANTITIES)
    return response


@dataclass(frozen=True)
class _Job:
    response: Response
    band: Band
    spacing: str
    match_limits: bool
    recipe: Recipe

    def smallest_kernel(self, tolerance: fmpq) -> Kernel:
        log_tolerance = log_size(arb(tolerance))
        digits = max(self.recipe.digits, int(-log_tolerance / 2.302) + 1)
        check_count(digits, "The number of digits that this tolerance needs", MAX_DIGITS)
        kernel_with = cache(lambda count: self.kernel(count, digits))

        def error_of(count: int) -> mpf:
            evidence = kernel_with(count).evidence
            return evidence.max_relative_error if evidence.error_bound is None else evidence.error_bound

        def log_error(count: int) -> float:
            return log_size(arb(error_of(count)))

        most = max(1, len(self._fits[0].poles)) if self.recipe.method == "least-squares" else MAX_POLES
        count = fewest_poles(log_error, log_tolerance, most)
        if log_error(count) <= log_tolerance:
            return kernel_with(count)
        warning = wording.out_of_reach(tolerance, error_of(count))
        return annotated(kernel_with(count), target_reached=False, warnings=[warning])

    def kernel(self, count: int, digits: int) -> Kernel:
        response = self.response
        if self.recipe.method == "least-squares":
            nodes, is_level = self._grid, True
            kernel = with_known_parts(next(fit for fit in self._fits if len(fit.poles) <= count), response)
            notes = wording.fitted_on(self.band, len(nodes))
        else:
            nodes, is_level = self._nodes(count - 1 if self.match_limits else count, digits)
            kernel = self._interpolant(nodes, digits)
            notes = wording.nodes_placed(self.band, self.spacing, match_limits=self.match_limits)
        peak, bound = band_error(response, kernel, self.band)
        warnings = [] if is_level else [wording.NOT_LEVEL]
        warnings += wording.doubts_about(response, is_bounded=bound is not None)
        with working_bits(bits_for(kernel.stored_digits + 5)):
            edges = tuple(decimal_mpf(edge, kernel.stored_digits) for edge in self.band.edges())
        return annotated(
            kernel,
            response.quantity,
            certified=kernel.evidence.certified and response.is_rigorous,
            source=response.description,
            band=edges,
            nodes=tuple(decimal_mpf(node, kernel.stored_digits) for node in nodes),
            max_relative_error=decimal_mpf(peak, FIGURE_DIGITS),
            error_bound=None if bound is None else decimal_mpf(bound, FIGURE_DIGITS, "up"),
            notes=[*notes, *response.notes],
            warnings=[*response.warnings, *warnings],
        )

    def _nodes(self, count: int, digits: int) -> tuple[list[fmpq], bool]:
        """The nodes, and whether they are placed as was asked."""
        if self.spacing != "optimal":
            return fixed_nodes(self.band, count, self.spacing, max(digits, self.recipe.working_digits))[:count], True
        nodes, spread, _ = optimal_nodes(self.response, self.band, count, digits, match_limits=self.match_limits)
        return nodes, spread < LEVEL

    def _interpolant(self, nodes: list[fmpq], digits: int) -> Kernel:
        response, recipe = self.response, self.recipe
        if recipe.method == "tikhonov":
            with working_bits(bits_for(recipe.working_digits + 10)):
                rate = response.slowest_rate()
            whole = tikhonov_kernel(
                ResponseSamples(response, nodes, with_constant=True), recipe.gamma, recipe.dps, rate
            )
            return with_known_parts(whole, response, constant=False)
        samples = ResponseSamples(response, with_a_static_node(nodes, self.match_limits))
        kernel = (
            pade_kernel(samples, digits, recipe.dps) if recipe.method == "pade" else certified_kernel(samples, digits)
        )
        return with_known_parts(kernel, response)

    @cached_property
    def _grid(self) -> list[fmpq]:
        """Where least squares samples the function."""
        low = self.band.low or self.band.high / 10**9
        return fixed_nodes(Band(low, self.band.high, self.band.unit), _LEAST_SQUARES_POINTS, "log", 2)

    @cached_property
    def _fits(self) -> list[Kernel]:
        """The least-squares kernels of the remainder, from the most poles that help down to one."""
        from ..least_squares.passive_fit import PassiveFit

        def value_at(omega: fmpq) -> mpc:
            return to_mpc(accurate(lambda: self.response.remainder(on_axis(omega)), 20, "evaluate the model"))

        samples = Samples.of(self._grid, map(value_at, self._grid))
        fit = PassiveFit(FloatSamples.of(replace(samples, quantity=self.response.quantity)))
        return [fit.kernel(measure) for measure in (fit.optimum, *fit.smaller())]
