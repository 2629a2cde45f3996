"""The digits that matter."""

import math
from typing import Literal

from flint import arb

from ..arithmetic.exact import Real, decimal_mpf, exact_real, figure_text
from ..arithmetic.precision import log_size, working_bits
from ..evidence import FIGURE_DIGITS

_FEWEST = 4
#: For what has no error to go by.
_USUAL = 12


def digits_for(error: Real | None, most: int) -> int:
    """Two more than a relative error leaves, so that rounding to them adds little to it."""
    wanted = 2 + math.ceil(-log_size(arb(error)) / math.log(10)) if error else _USUAL
    return min(max(wanted, _FEWEST), most)


def optional_text(figure: Real | None, digits: int = FIGURE_DIGITS) -> str | None:
    """For JSON, where a figure that does not apply is null."""
    return None if figure is None else figure_text(figure, digits)


def bound_text(bound: Real, digits: int, way: Literal["down", "up"]) -> str:
    """Still a bound."""
    return figure_text(bound if abs(bound) == math.inf else decimal_mpf(bound, digits, way), digits)


def range_texts(low: Real, high: Real, most: int) -> tuple[str, str]:
    """Rounded outwards, by a small share of the width."""
    digits = most
    if math.inf in (abs(low), abs(high)):
        digits = _FEWEST
    elif low != high:
        low_end, high_end = exact_real(low), exact_real(high)
        with working_bits(64):
            digits = digits_for(arb((high_end - low_end) / max(abs(low_end), abs(high_end))), most)
    return bound_text(low, digits, "down"), bound_text(high, digits, "up")
