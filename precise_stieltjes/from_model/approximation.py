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
    """Find a passive kernel for a model over a band of frequencies, with a certified bound on its error.

    Parameters
    ----------
    model
        A porous model (`JKD`, `Pride`, `Tube` or `Slit`); a formula in s as text; a sympy expression in one symbol; a
        larger `Kernel` to reduce; or any callable of s. Here s = −iω, in rad/s whatever `unit` is.
    band
        The lowest and the highest frequency, in `unit`. It may start at 0 if the model is finite there. A pole at 0
        is allowed too, except in a callable.
    poles
        The number of poles, not counting one at 0. It is 10 unless this or `tol` is given, and at most 500, or 100 for
        minimax.
    tol
        In place of `poles`, the greatest relative error that you can bear. You get the fewest poles whose bound is
        within it, or whose sampled error is if there is no bound.
    quantity
        For a porous model, "permeability" (the default), "tortuosity", "density" or "compressibility". For any other
        model it only labels the result, and the default is "stieltjes", or a kernel's own quantity.
    unit
        The unit of `band` and `fastest_pole`: "rad/s", "Hz", "kHz", "MHz" or "GHz". The kernel is always in rad/s.
    spacing
        Where the nodes lie. "optimal" moves them until the peaks of the error are level, on a band of up to 100
        decades. "log" and "equal" space them evenly in ln ω and in ω. "modified" is the paper's: equal, but for one
        node that is a tenth of a step from the first. On a band from 0 those three start at a hundredth of its top.
        Minimax takes no spacing.
    match_limits
        Spend one pole on matching f(0) and the limit of s·f(s) at infinity exactly. That needs the certified method,
        and is refused for a callable and for a porous model's compressibility. It changes nothing for a porous model's
        tortuosity or density.
    method
        One of these:

        - "certified", or "auto", gives the interpolant at the nodes, with its signs and digits proved in ball
          arithmetic.
        - "minimax" gives the best kernel of its size that has the model's own constant and pole at 0.
        - "pade" solves the paper's linear system for the interpolant, and proves no digit.
        - "tikhonov" is the paper's regularised algorithm. Its filter may discard poles, which the evidence lists.
        - "least-squares" gives the best Stieltjes fit at 240 log-spaced frequencies, in float64.
    digits
        How many digits of each coefficient are wanted, up to 10,000. It is raised if `tol` needs more. A kernel that is
        computed at `dps` digits, or in float64, has only the digits of that precision.
    dps
        The working precision of "pade" or "tikhonov": a number of digits, or "float64". By default "pade" takes a
        precision that should give `digits`, and "tikhonov" takes float64.
    gamma
        The regularisation γ of "tikhonov", from 0 to 1000. The default is the corner of the L-curve.
    fastest_pole
        A frequency in `unit` that no pole may exceed, for a solver that steps its memory variables explicitly. It
        implies minimax, and frees the constant to stand for the faster terms. Without it, a pole more than 30 times
        above the band gets a warning.
    relative_to
        "value" divides the error by f. "loss" divides it by f − f(∞), which sets a wave's attenuation; a callable
        cannot have that. Under "value", a note says if the loss errs over three times as much.
    parameters
        A positive value for each name of a formula other than s, such as `{"tau": "1e-3"}`.

    Returns
    -------
    Kernel
        Its `evidence` has the `error_bound`, the greatest error found as `max_relative_error`, and any `warnings`. A
        tolerance that is out of reach raises nothing: you get the closest kernel, with `evidence.target_reached` false.

    Raises
    ------
    NotStieltjesError
        If the model is found not to be Stieltjes. A formula or a callable is first screened on the band and for three
        decades on either side, and the message gives the evidence. Passing that screen proves nothing.
    InputError
        If an argument is out of range, or two do not go together.
    PrecisionError
        If `dps` is too low for so many poles.

    Notes
    -----
    **The limits.** With "certified" and "pade", and with "minimax" unless it has a cap, a porous model's tortuosity or
    density keeps its limits α∞ and a/s exactly, and its compressibility keeps its adiabatic limit. "tikhonov" keeps the
    pole at 0, but has no constant. "least-squares" may add to either.

    **A formula** keeps its constant and its pole at 0 in the same way, where its values show them to be short fractions
    or sympy finds them. It gets a bound if balls can show it to be analytic near the band. They know powers, `log`,
    `exp`, `atan`, `erf`, `erfc`, `expint`, `gamma`, `sin`, `cos`, `tan`, `cot`, their four hyperbolic kin, and Bessel's
    I, J and K. An expression with any other function is treated as a callable. On a band from 0, balls resolve a 0/0
    such as tanh(√s)/√s, but not a difference that cancels there, such as (1 − tanh(√s)/√s)/s. Without a bound,
    `error_bound` is None and a warning says so.

    **A callable** is handed mpmath numbers, or Python's complex numbers if it cannot take those. One that computes in
    float64, or at another precision of its own, works with a warning, for as many poles as its digits carry. A callable
    never gets a bound.

    **Minimax** also certifies `evidence.error_lower_bound`, which no kernel of that form and size can beat. Its
    coefficients are a choice, so `evidence.certified` is false, although both bounds are certified. With `tol`, a note
    says whether one pole fewer is proved to miss it, or whether that is open.

    **A cap** on the poles puts a floor under the error, whatever their number, and a note gives that floor where it can
    be certified. Where the cap binds, the search is in float64, and resolves errors down to about 1e-12.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, approximate
    >>> kernel = approximate(JKD(Medium.bone()), (40, 4000), tol="1e-5")
    >>> len(kernel.poles), kernel.evidence.error_bound < 1e-5
    (10, True)

    This formula is 2 at s = 0, and so is its kernel.

    >>> kernel = approximate("R/(s + sqrt(1 + s))", (0, 100), 4, match_limits=True, parameters={"R": 2})
    >>> float(kernel(0))
    2.0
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
    """Certify a bound on any kernel's relative error against a model, at every frequency of a band.

    Parameters
    ----------
    kernel
        A `Kernel`, however it was made. For a tensor, take `along` one direction.
    model
        A porous model, a formula in s as text or from sympy, another `Kernel`, or a callable of s, as for
        `approximate`.
    band
        The lowest and the highest frequency, in `unit`. It may start at 0.
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz".
    relative_to
        "value" bounds `|kernel − f|/|f|`, and "loss" bounds `|kernel − f|/|f − f(∞)|`.
    quantity
        Which response of a porous model to compare with: "permeability", "tortuosity", "density" or "compressibility".
        The default is the kernel's own quantity, or the permeability if that is "stieltjes".
    parameters
        A positive value for each name of a formula other than s.

    Returns
    -------
    mpf or None
        The bound, rounded up to six digits. It is about 6% above the true greatest error. It is None for a callable,
        and for a formula that balls cannot show to be analytic near the band.

    Raises
    ------
    InputError
        If the kernel is no `Kernel`, or the model, the band or a choice cannot be used.

    Examples
    --------
    This kernel is too great by a tenth at every frequency.

    >>> from precise_stieltjes import Kernel, error_bound
    >>> 0.1 <= error_bound(Kernel([-1], ["1.1"]), "1/(1 + s)", (0, 10)) < 0.11
    True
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
        response = user_response(as_model(model, None), band)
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
