"""What the user is told of a model's kernel, and of a function that has none."""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import fmpq
from mpmath import mpf

from ..arithmetic.exact import decimal_text
from ..arithmetic.precision import working_bits
from ..errors import NotStieltjesError
from ..interpolation.certified import ConflictError
from ..samples import Band
from .response import Response, ResponseSamples

NOT_LEVEL = "The error peaks could not be made level; the error stated is still right."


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


def nodes_placed(band: Band, spacing: str, *, match_limits: bool) -> Iterator[str]:
    yield f"The band is {band}, with {spacing} spacing."
    if not band.low and spacing != "optimal":
        yield "The first node is at a hundredth of the top of the band; the error is taken from 0."
    if match_limits:
        yield "The static value and the high-frequency limit are matched."


def fitted_on(band: Band, count: int) -> Iterator[str]:
    yield "Least squares computes in float64."
    yield f"The band is {band}, fitted at {count} log-spaced frequencies."


def out_of_reach(tolerance: fmpq, error: mpf) -> str:
    return (
        f"The tolerance {decimal_text(tolerance)} is out of reach of this method and spacing; the closest kernel tried "
        f"has the error {decimal_text(error, 3)}. Use optimal spacing and the certified method, narrow the band, "
        "or raise the tolerance."
    )
