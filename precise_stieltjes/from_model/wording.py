"""What the user is told of a model's kernel, and of a function that has none."""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import arb, fmpq
from mpmath import mpf

from ..arithmetic.exact import counted, decimal_mpf, decimal_text
from ..arithmetic.precision import working_bits
from ..display.digits import bound_text
from ..errors import NotStieltjesError, option
from ..interpolation.certified import ConflictError
from ..kernel import Kernel
from ..limits import MAX_MINIMAX_POLES
from ..samples import Band
from .response import Response, ResponseSamples

#: The error of the loss is worth a word if it is so many times that of the value.
_TELLING = 3
NOT_LEVEL = "The error peaks could not be made level; the error stated is still right."
NO_FEWER = "No kernel of this form has fewer poles."


@contextmanager
def conflicts_explained() -> Iterator[None]:
    try:
        yield
    except ConflictError as conflict:
        if not isinstance(conflict.source, ResponseSamples):
            raise
        raise NotStieltjesError(_conflict(conflict.source, conflict.index), conflict.index) from None


def _conflict(samples: ResponseSamples, index: int) -> str:
    response, where = samples.response, f"{decimal_text(samples.frequencies[index])} rad/s"
    if samples.may_conflict_by_rounding:
        return (
            f"{response.description} computes in {_own_precision(response)}, and that precision is too low for "
            f"{len(samples.frequencies)} poles (first conflict: {where}). Ask for fewer, "
            "or let it compute at mpmath's working precision."
        )
    with working_bits(256):
        value = samples.enclose(index)[1]
    text = f"f = {decimal_text(value.real, 4)} + {decimal_text(value.imag, 4)}i".replace("+ -", "− ")
    if value.real < 0 or value.imag < 0:
        evidence = "but a Stieltjes function has no negative real or imaginary part there"
    else:
        others = ", ".join(decimal_text(omega, 3) for omega in samples.frequencies[:index])
        evidence = f"which with its values at ω = {others} makes a pivot of the continued fraction negative"
    return (
        f"{response.description} is not a Stieltjes function: at ω = {where}, {text}, {evidence}. "
        "Check its signs (s = −iω), or try its reciprocal."
    )


def _own_precision(response: Response) -> str:
    return "float64" if response.own_digits < 20 else f"about {response.own_digits} digits"


def doubts_about(response: Response, *, is_bounded: bool) -> Iterator[str]:
    if response.data_error:
        precision = _own_precision(response)
        yield f"{response.description} computes in {precision}, so only the leading digits mean anything."
    if not is_bounded:
        why = "its formula could not be enclosed near the band" if response.is_rigorous else "it is a black box"
        yield f"The error of {response.description} is checked on a grid, not bounded: {why}."


def small_loss(error: arb, error_of_the_loss: arb | None) -> Iterator[str]:
    if error_of_the_loss is not None and error_of_the_loss > _TELLING * error:
        yield (
            "The loss, f − f(∞), is a small part of f, and sets a wave's attenuation. Relative to it the error is "
            f"about {decimal_text(error_of_the_loss, 2)}; {option('relative_to', 'loss')} goes by that error."
        )


def nodes_placed(band: Band, spacing: str, *, match_limits: bool) -> Iterator[str]:
    yield f"The band is {band}, with {spacing} spacing."
    if not band.low and spacing != "optimal":
        yield "The first node is at a hundredth of the top of the band; the error is taken from 0."
    if match_limits:
        yield "The static value and the high-frequency limit are matched."


def fitted_on(band: Band, count: int) -> Iterator[str]:
    yield "Least squares computes in float64."
    yield f"The band is {band}, fitted at {count} log-spaced frequencies."


def out_of_reach(response: Response, tolerance: fmpq, error: mpf, *, is_minimax: bool = False) -> str:
    closest = f"the closest kernel tried has the error {decimal_text(error, 3)}"
    start = f"The tolerance {decimal_text(tolerance)} is out of reach"
    if response.data_error:
        return f"{start}, as the function's own precision is too low; {closest}. Let it compute at mpmath's precision."
    if is_minimax:
        return (
            f"The tolerance {decimal_text(tolerance)} was not reached: as the error falls, it would take more than "
            f"minimax's limit of {MAX_MINIMAX_POLES} poles; {closest}. Use the certified method."
        )
    return (
        f"{start} of this method and spacing; {closest}. Use optimal spacing and the certified method, "
        "narrow the band, or raise the tolerance."
    )


def minimax(response: Response, band: Band, cap: fmpq | None) -> Iterator[str]:
    """With the form of the kernels that its lower bound speaks of."""
    yield f"The band is {band}."
    with working_bits(64):
        constant, residue_at_zero = (part > 0 for part in response.known_parts())
    if cap is None:
        form = "the function's own constant" if constant else "no constant"
    else:
        form = f"no pole above {decimal_text(cap)} {band.unit}, and a free constant that stands for faster terms"
    yield f"The kernels compared have {form}." + (" The pole at 0 is held exact." if residue_at_zero else "")


def _at_least(bound: arb) -> str:
    return bound_text(decimal_mpf(bound, 6, "down"), 3, "down")


def least_under_the_cap(cap_bound: arb) -> str:
    return f"Certified: under that cap, no number of poles gives an error below {_at_least(cap_bound)}."


def forbidden_by_the_cap(tolerance: fmpq, cap_bound: arb, error: mpf) -> str:
    closest = bound_text(error, 3, "up")
    if cap_bound > tolerance:
        result = f"The cap forbids the tolerance {decimal_text(tolerance)}: the least error that it allows is between"
        return (
            f"{result} {_at_least(cap_bound)} and this kernel's {closest}. "
            f"Raise {option('fastest_pole')}, or the tolerance."
        )
    return (
        f"The tolerance {decimal_text(tolerance)} was not reached under the cap, though it is not proved out of reach: "
        f"the closest kernel has the error {closest}. Raise {option('fastest_pole')}, or the tolerance."
    )


def fewer_poles(kernel: Kernel, count: int) -> Iterator[str]:
    if len(kernel.poles) < count:
        yield f"The kernel has {counted(len(kernel.poles), 'pole')}, not {count}: more were not found to help."


def one_pole_fewer(count: int, lower: arb, tolerance: fmpq) -> str:
    fewer = counted(count - 1, "pole")
    if lower > tolerance:
        return (
            f"Certified: one pole fewer cannot reach the tolerance, as {fewer} would err by {_at_least(lower)} or more."
        )
    return f"Whether one pole fewer can reach the tolerance is open: no kernel with {fewer} was found that does."


def minimax_is_better() -> str:
    return f"{option('method', 'minimax')} gives the best kernel of this size, which errs less than this interpolant."
