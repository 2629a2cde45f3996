"""Many precise rows over a wide band, a few decades at a time.

A search costs the cube of its size, and rows some decades away tell it next to nothing. Leaving them out can only widen
a bound. But rows under noise share one budget, so a window's is what the other rows are proved to leave of it.
"""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..arithmetic.caching import cached_property
from ..least_squares.float_samples import Floats

if TYPE_CHECKING:
    from .allowed import Nearly

_DECADES_IN_A_RUN, _FEWEST_ROWS_IN_A_RUN, _FEWEST_RUNS = 1.5, 25, 4


def size_of_a_search(omega: Floats, tolerances: Floats) -> float:
    """Decades times digits, which is about the number of poles that the data resolve."""
    dynamic = omega[omega > 0]
    return math.log10(dynamic.max() / dynamic.min()) * max(0.0, -math.log10(np.median(tolerances)))


def runs_of(omega: Floats) -> list[list[int]]:
    """Of rows, in order of frequency; none if they are too few."""
    order, dynamic = np.argsort(omega, kind="stable"), omega[omega > 0]
    by_the_band = round(math.log10(dynamic.max() / dynamic.min()) / _DECADES_IN_A_RUN)
    count = min(by_the_band, len(omega) // _FEWEST_ROWS_IN_A_RUN)
    runs = [run.tolist() for run in np.array_split(order, count)] if count >= _FEWEST_RUNS else []
    return runs if all(omega[run].any() for run in runs) else []


class Windows:
    """Each window is two runs of rows, and is centred where they meet.

    Under noise, let Sₖ be a function's sum of squares on the run k. Every allowed one has ΣSₖ ≤ radius², and each Sₖ at
    least what that run is proved to use up. So on a window's two runs it has at most radius², less those of the others.
    """

    def __init__(self, whole: "Nearly", omega: Floats, runs: Sequence[list[int]]) -> None:
        self._whole, self._runs = whole, runs
        self._centres = np.log([omega[run[0]] for run in runs[1:]])
        self._windows: dict[int, Nearly] = {}

    @cached_property
    def _used_up(self) -> list[float]:
        return [self._whole.least_sum_of_squares(run) for run in self._runs]

    def _window(self, index: int) -> "Nearly":
        if index not in self._windows:
            elsewhere = math.fsum([*self._used_up[:index], *self._used_up[index + 2 :]])
            self._windows[index] = self._whole.on_rows(self._runs[index] + self._runs[index + 1], elsewhere)
        return self._windows[index]

    def near(self, log_omega: float) -> "Nearly":
        return self._window(int(np.argmin(np.abs(self._centres - np.clip(log_omega, -1e9, 1e9)))))

    def is_empty(self) -> bool:
        return any(self._window(index).is_empty() for index in range(len(self._centres)))
