"""The search for the fewest poles that reach a tolerance."""

import math
from collections.abc import Callable

from ..limits import MAX_POLES

#: In logarithm: an error below this falls steadily with the number of poles.
_SETTLED = math.log(0.01)


def fewest_poles(
    log_error: Callable[[int], float], log_tolerance: float, most: int = MAX_POLES, *, is_costly: bool = False
) -> int:
    """The least count that reaches the tolerance while one fewer does not; else the count that came closest.

    The error falls about geometrically, so each trial is placed by a straight line through two earlier ones. If trials
    are costly, it gives up as soon as that line leads far beyond `most`.
    """
    errors = {count: log_error(count) for count in {min(2, most), min(4, most)}}
    while True:  # each pass tries a new count up to `most`
        enough = min((count for count, error in errors.items() if error <= log_tolerance), default=None)
        if enough is None:
            latest = max(errors)
            guess = _crossing(errors, sorted(errors)[-2], latest, log_tolerance) if latest < most else math.inf
            is_hopeless = latest >= 32 and guess > 2 * MAX_POLES
            if is_costly and latest >= 8 and errors[sorted(errors)[-2]] < _SETTLED:
                is_hopeless |= guess > most * (1 + 8 / latest)  # a shorter line is trusted less
            if latest == most or is_hopeless:
                return min(errors, key=errors.__getitem__)
            trial = math.ceil(min(max(guess, latest + 1), 2 * latest, most))
        else:
            short = max((count for count in errors if count < enough), default=0)
            if short == enough - 1:
                return enough
            guess = _crossing(errors, short, enough, log_tolerance) if short else 1
            trial = math.ceil(min(max(guess, short + 1), enough - 1))
        errors[trial] = log_error(trial)


def _crossing(errors: dict[int, float], first: int, second: int, level: float) -> float:
    fall = (errors[first] - errors[second]) / (second - first)
    return first + (errors[first] - level) / fall if 0 < fall < math.inf else math.inf
