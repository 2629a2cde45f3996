"""The 2M real data that the study can set beside M frequencies: values on the positive axis, or moments."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flint import acb, arb, ctx, fmpq

from ..arithmetic.precision import bits_for, escalate, working_bits
from ..errors import InputError, PrecisionError
from ..from_model.levelling import optimal_nodes
from ..from_model.nodes import SPACINGS, fixed_nodes
from ..from_model.response import Response, ResponseSamples
from ..interpolation.conditions import Conditions
from ..interpolation.continued_fraction import Node
from ..limits import check_choice
from ..samples import Band
from .digits import MOMENTS

REAL_SPACINGS = ("real", "moments")
STUDY_SPACINGS = (*SPACINGS, *REAL_SPACINGS)
_MOST_SHRINKINGS = 6


class RealData(Conditions):
    """A response's remainder at the nodes, or as many of its Taylor coefficients at 0."""

    def __init__(self, response: Response, nodes: Sequence[fmpq], *, are_moments: bool) -> None:
        self.response, self.are_moments = response, are_moments
        #: With moments too, the study looks at values between these.
        self.frequencies = nodes
        self._series: tuple[int, list[arb]] = 0, []

    def __len__(self) -> int:
        return 1 if self.are_moments else len(self.frequencies)

    def node(self, index: int) -> Node:
        if not self.are_moments:
            x = arb(self.frequencies[index])
            return Node(x, [self.response.remainder(acb(x)).real])
        if self._series[0] < ctx.prec:
            self._series = ctx.prec, _taylor(self.response, len(self.frequencies), arb(self.frequencies[0]))
        return Node(arb(0), self._series[1])

    def exact_nodes(self, indices: Sequence[int]) -> list[Node] | None:
        """Balls stand in for a field, as they do for a callable; and only if the function may be rational."""
        return list(map(self.node, indices)) if self.response.field_rows(self.frequencies[:1]) else None


def study_data(response: Response, band: Band, poles: int, spacing: str) -> ResponseSamples | RealData:
    if check_choice(spacing, "spacing", STUDY_SPACINGS) == "optimal":
        return ResponseSamples(response, optimal_nodes(response, band, poles, 30).nodes)
    if spacing not in REAL_SPACINGS:
        return ResponseSamples(response, fixed_nodes(band, poles, spacing, 30))
    require_all_digits(response)
    return RealData(response, fixed_nodes(band, 2 * poles, "log", 30), are_moments=spacing == "moments")


def require_all_digits(response: Response) -> None:
    if response.data_error:
        raise InputError(
            f"{response.description} keeps only about {response.own_digits} digits, too few for the exact "
            "interpolant that the study needs. Write it in mpmath, or as a sympy expression."
        )


def moments_of(response: Response, band: Band, digits: int) -> list[arb] | None:
    """The first of the remainder's own; None if it is not analytic at 0."""
    with working_bits(bits_for(digits)), suppress(InputError, PrecisionError):
        series = _taylor(response, MOMENTS, arb(fixed_nodes(band, 2, "log", 30)[0]))
        return [(-1) ** k * coefficient for k, coefficient in enumerate(series)]
    return None


def _taylor(response: Response, count: int, scale: arb) -> list[arb]:
    """By Cauchy's formula, on ever smaller circles until two agree. The radii are estimates, and prove nothing."""
    bits = ctx.prec
    for attempt in range(_MOST_SHRINKINGS):
        halvings = (bits // count + 8) * 2**attempt
        radius = scale.mid() / arb(2) ** halvings
        first, second = (_on_a_circle(response, count, r, bits + count * halvings) for r in (radius, radius / 2))
        found = [x.union(y) for x, y in zip(first, second, strict=True)]
        if all(x.rel_accuracy_bits() > bits - 16 for x in found):
            return found
    raise InputError(
        f"{response.description} is not analytic at s = 0, so the study cannot find its moments; use another spacing."
    )


def _on_a_circle(response: Response, count: int, radius: arb, first_bits: int) -> list[arb]:
    wanted, size = ctx.prec, 2 * count

    def attempt() -> list[arb] | None:
        # Half a step round, so that no point is real.
        upper = [response.remainder(radius * acb(fmpq(2 * j + 1, size)).exp_pi_i()) for j in range(count)]
        sums: Any = acb.dft([*upper, *(value.conjugate() for value in reversed(upper))])
        found = [(sums[k] * acb(fmpq(-k, size)).exp_pi_i()).real / (size * radius**k) for k in range(count)]
        # A coefficient that is zero never gets a digit, and is no moment either.
        is_hopeless = ctx.prec > 16 * first_bits
        return found if is_hopeless or all(x.rel_accuracy_bits() > wanted for x in found) else None

    return escalate(attempt, first_bits + 64, "find the moments")
