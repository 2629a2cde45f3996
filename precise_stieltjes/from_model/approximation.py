"""From a model to a kernel with its error over a band."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from typing import Any

from flint import arb, fmpq
from mpmath import mpf

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import Number, decimal_mpf, positive
from ..arithmetic.precision import bits_for, log_size, to_mpc, working_bits
from ..errors import InputError
from ..evidence import FIGURE_DIGITS
from ..interpolation.certified import certified_kernel
from ..interpolation.fewest import fewest_poles
from ..interpolation.pade import pade_kernel
from ..interpolation.recipe import Recipe
from ..interpolation.tikhonov import tikhonov_kernel
from ..interpolation.wording import fast_pole
from ..kernel import DEFAULT_DIGITS, Kernel, annotated
from ..least_squares.float_samples import FloatSamples
from ..least_squares.passive_fit import PassiveFit
from ..least_squares.reduction import descent
from ..limits import MAX_POLES, check_choice
from ..quantities import QUANTITIES
from ..samples import Band, Samples
from . import wording
from .band_error import band_error, with_band_error
from .levelling import LEVEL, lowest_rate, optimal_nodes
from .nodes import SPACINGS, fixed_nodes
from .response import Model, Response, ResponseSamples, fewest_poles_carried, with_a_static_node, with_known_parts
from .screening import screen
from .user_functions import as_model, user_response

DEFAULT_POLES = 10
RELATIVE_TO = ("value", "loss")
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
    fastest_pole: Number | None = None,
    relative_to: str = "value",
    parameters: Mapping[str, Number] | None = None,
) -> Kernel:
    """A passive kernel for a porous model, a larger kernel, a formula in s as text or from sympy, or a callable of s.

    `parameters` gives a formula's other names their values.
    Give `poles` (10 by default), or `tol` for the fewest poles with that relative error over the band.
    `match_limits` spends one pole on matching f(0) and the limit of s·f(s) exactly. `method="minimax"` gives the
    best kernel of its size, with `evidence.error_lower_bound`. `fastest_pole`, in `unit`, implies that, caps the
    rates and frees the constant. With `relative_to="loss"`, errors are relative to f − f(∞).

    >>> from precise_stieltjes import JKD, Medium
    >>> kernel = approximate(JKD(Medium.bone()), (40, 4000), tol="1e-5")
    >>> len(kernel.poles), kernel.evidence.error_bound < 1e-5
    (10, True)

    Raises NotStieltjesError, with the evidence, if the function is found not to be Stieltjes. A tolerance that
    cannot be reached raises nothing: the closest kernel comes back with `evidence.target_reached` false.
    """
    if fastest_pole is not None and method not in ("auto", "minimax"):
        raise InputError(f"The method {method} cannot cap the fastest pole; use minimax, or leave the method out.")
    recipe = Recipe(method if fastest_pole is None else "minimax", digits, dps, gamma, poles, tol)
    exact_band = Band.of(band, unit)
    check_choice(spacing, "spacing", SPACINGS)
    response = response_of(as_model(model, parameters), exact_band, quantity, relative_to)
    if match_limits and recipe.method not in ("auto", "certified"):
        raise InputError(f"The method {recipe.method} cannot match the limits; use certified, or leave the option out.")
    if spacing != "optimal" and recipe.method == "minimax":
        raise InputError("The method minimax has no nodes to space; leave the spacing out.")
    cap = None if fastest_pole is None else positive(fastest_pole, "The fastest pole")
    job = _Job(response, exact_band, spacing, match_limits and not response.has_exact_limits, recipe)
    with wording.conflicts_explained():
        usable_on(response, exact_band)
        if recipe.method == "minimax":
            from .minimax.result import minimax_kernel

            kernel = minimax_kernel(response, exact_band, recipe, DEFAULT_POLES if poles is None else poles, cap)
        elif tol is None:
            kernel = job.kernel(poles or DEFAULT_POLES, digits)
        else:
            kernel = job.smallest_kernel(positive(tol, "tol"))
    return kernel if cap else annotated(kernel, warnings=fast_pole(kernel, exact_band))


def error_bound(
    kernel: Kernel,
    model: Any,
    band: Sequence[Number],
    *,
    unit: str = "rad/s",
    relative_to: str = "value",
    quantity: str | None = None,
    parameters: Mapping[str, Number] | None = None,
) -> mpf | None:
    """A rigorous bound on |kernel/model − 1| over the band, for any kernel; None if the model allows no proof.

    `quantity` is by default the kernel's own; a plain kernel is compared with a porous model's permeability.
    """
    if not isinstance(kernel, Kernel):
        raise InputError(f"The kernel is {kernel!r}; give a Kernel, or a tensor kernel `along` one direction.")
    exact_band = Band.of(band, unit)
    response = response_of(as_model(model, parameters), exact_band, quantity or named_quantity(kernel), relative_to)
    bound = band_error(response, kernel, exact_band).bound
    return None if bound is None else decimal_mpf(bound, FIGURE_DIGITS, "up")


def usable_on(response: Response, band: Band) -> None:
    """Refuse a function that is found not to be Stieltjes, or to be infinite at the start of the band."""
    if not response.is_proved_stieltjes:
        screen(response, band)
    if not band.low:
        with working_bits(128):
            lowest_rate(response, band)


def named_quantity(kernel: Kernel) -> str | None:
    return kernel.quantity if QUANTITIES[kernel.quantity].is_named else None


def response_of(model: Any, band: Band, quantity: str | None, relative_to: str = "value") -> Response:
    if isinstance(model, Model):
        response = model.response(quantity)
    else:
        response = user_response(model, band)
        response.quantity = check_choice(quantity or response.quantity, "quantity", QUANTITIES)
    response.is_relative_to_loss = check_choice(relative_to, "relative_to", RELATIVE_TO) == "loss"
    if response.is_relative_to_loss and not response.knows_its_loss():
        raise InputError(
            f"The loss of {response.description} cannot be told from its limit at infinity; subtract that yourself."
        )
    return response


@dataclass(frozen=True)
class _Job:
    response: Response
    band: Band
    spacing: str
    match_limits: bool
    recipe: Recipe

    def smallest_kernel(self, tolerance: fmpq) -> Kernel:
        log_tolerance, digits = log_size(arb(tolerance)), self.recipe.digits_for_the_tolerance
        kernel_with = cache(lambda count: self.kernel(count, digits))

        def error_of(count: int) -> mpf:
            evidence = kernel_with(count).evidence
            return evidence.max_relative_error if evidence.error_bound is None else evidence.error_bound

        def log_error(count: int) -> float:
            return log_size(arb(error_of(count)))

        most = max(1, len(self._fits[0].poles)) if self.recipe.method == "least-squares" else MAX_POLES
        count = fewest_poles_carried(lambda carried: fewest_poles(log_error, log_tolerance, carried), most)
        if log_error(count) <= log_tolerance:
            return kernel_with(count)
        warning = wording.out_of_reach(self.response, tolerance, error_of(count))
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
        if self.recipe.method in ("auto", "certified") and not self.match_limits:
            notes = chain(notes, [wording.minimax_is_better()])
        kernel = annotated(
            kernel,
            certified=kernel.evidence.certified and response.is_rigorous,
            nodes=tuple(decimal_mpf(node, kernel.stored_digits) for node in nodes),
            notes=notes,
            warnings=[] if is_level else [wording.NOT_LEVEL],
        )
        return with_band_error(kernel, response, self.band, band_error(response, kernel, self.band))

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
        samples = Samples.of(self._grid, [to_mpc(self.response.remainder_at(omega, 20)) for omega in self._grid])
        fit = PassiveFit(FloatSamples.of(replace(samples, quantity=self.response.quantity)))
        return [fit.kernel(measure) for measure in (fit.optimum, *descent(fit.misfit, fit.optimum))]
