"""Nodes moved by Newton's method until the peaks of the relative error are level.

The interpolant's error is e = h·Ω/Q², with Ω = Π(s² + ωₖ²), Q its denominator and h smooth. Moving a node changes the
interpolant by a function with the denominator Q², which gives the exact derivative

    ∂ ln e(ω)/∂ωₖ = (conj(hₖ)/(ω + ωₖ) − hₖ/(ω − ωₖ)) / h(ω).
"""

import math
from typing import NamedTuple

import numpy as np
from flint import acb, arb, fmpq
from numpy.typing import NDArray

from ..arithmetic.exact import rounded
from ..arithmetic.precision import bits_for, log_size, on_axis, working_bits
from ..errors import InputError, NotStieltjesError
from ..interpolation.certified import certified_kernel
from ..kernel import Kernel
from ..samples import Band
from .band_error import error_at
from .response import Response, ResponseSamples, with_a_static_node, with_known_parts

#: The peaks count as level when they are within this of one another, in logarithm.
LEVEL = 0.02
#: A relative error near 1 hardly answers to the nodes, so Newton's method gets a second start, lower in the band.
_SATURATED = math.log(0.5)
_MOST_STEPS = 80
_MOST_DECADES = 100
_NODE_DIGITS = 12
_GAP_SHARES = (0.15, 0.38, 0.62, 0.85)


class Levelled(NamedTuple):
    nodes: list[fmpq]
    #: ln(highest peak/lowest peak); 0 if the error is too small to be seen.
    spread: float
    log_error: float


def _height(levelled: Levelled) -> float:
    return levelled.log_error


class _Peaks(NamedTuple):
    nodes: list[fmpq]
    kernel: Kernel
    places: NDArray[np.float64]
    log_sizes: NDArray[np.float64]


def optimal_nodes(response: Response, band: Band, count: int, digits: int, *, match_limits: bool = False) -> Levelled:
    """`count` nodes in rad/s inside the band. An error below what `digits` can hold is left as it is."""
    if not count:
        return Levelled([], 0.0, 0.0)
    with working_bits(bits_for(band.shared_digits() + 30)):
        return _Levelling(response, band, digits, match_limits).run(count)


def lowest_rate(response: Response, band: Band) -> arb:
    """The frequency below which the response is flat, from its phase at the bottom of the band."""
    low, high = band.edges()
    probe = (low if low > 0 else high / 10**40).mid()
    value = response.remainder_at(probe, 60)
    rate = abs(probe * value.real / value.imag / 2) if value.imag != 0 else high
    if low.is_zero() and not rate > 1000 * probe:
        raise InputError(f"{response.description} has no finite static value; start the band above 0.")
    return min(max(rate.mid(), probe), high.mid())


class _Levelling:
    """Positions x in [0, 1] stand for ω = rate·sinh(u), u linear in x: even at low frequency, logarithmic above."""

    def __init__(self, response: Response, band: Band, digits: int, match_limits: bool) -> None:
        self._response, self._match_limits = response, match_limits
        self._final_digits, self._digits = digits, 25
        #: A smaller error is lost when the kernel is rounded to its digits, so its peaks need not be level.
        self._log_negligible = -(digits + 6) * math.log(10)
        self._node_digits = _NODE_DIGITS + band.shared_digits()
        self._rate = lowest_rate(response, band)
        self._low, self._high = band.edges()
        self._start = (self._low / self._rate).asinh()
        self._length = (self._high / self._rate).asinh() - self._start
        if self._length > _MOST_DECADES * math.log(10):
            raise InputError(f"The band spans more than {_MOST_DECADES} decades; narrow it, or use log spacing.")

    def run(self, count: int) -> Levelled:
        even = (np.arange(count) + 0.5) / count
        crowding = 1 / (1 + float(self._length) / count)
        positions = crowding * np.sin(even * np.pi / 2) ** 2 + (1 - crowding) * even
        result = self._level(positions)
        if result.log_error > _SATURATED:
            return min(result, self._level(positions / (1 + float(self._length) / (2 * count))), key=_height)
        return result

    def _level(self, positions: NDArray[np.float64]) -> Levelled:
        best = Levelled([], math.inf, math.inf)
        for _ in range(_MOST_STEPS):
            try:
                peaks = self._peaks(positions)
            except NotStieltjesError:
                if best.nodes and self._response.data_error:
                    break  # float64 values carry these nodes no further
                raise
            highest = float(peaks.log_sizes.max())
            current = Levelled(
                peaks.nodes, 0.0 if highest < self._log_negligible else float(np.ptp(peaks.log_sizes)), highest
            )
            if current.spread < LEVEL:
                return current
            best = min(best, current, key=_height)
            positions = self._step(positions, peaks)
        return best

    def _omega(self, position: float) -> arb:
        return (self._rate * (self._start + self._length * position).sinh()).mid()

    def _error(self, kernel: Kernel, omega: arb) -> acb:
        return error_at(self._response, kernel, lambda: omega, arb(10) ** -(self._digits + 5))

    def _peaks(self, positions: NDArray[np.float64]) -> _Peaks:
        nodes = [rounded(self._omega(x), self._node_digits) for x in positions]
        samples = ResponseSamples(self._response, with_a_static_node(nodes, self._match_limits))
        edges = [1e-9 * positions[0], *positions, 1.0]  # not 0, where a formula may read 0/0
        while True:
            kernel = with_known_parts(certified_kernel(samples, self._digits), self._response)
            found = [self._peak(kernel, edges[k], edges[k + 1], k == 0, k == len(nodes)) for k in range(len(nodes) + 1)]
            log_sizes, places = np.array(found).T
            is_resolved = log_sizes.min() > -(self._digits - 8) * math.log(10)
            if is_resolved or log_sizes.max() < self._log_negligible or self._digits > 20 * (self._final_digits + 30):
                return _Peaks(nodes, kernel, places, np.maximum(log_sizes, -(self._digits + 5) * math.log(10)))
            self._digits *= 2

    def _peak(self, kernel: Kernel, left: float, right: float, first: bool, last: bool) -> tuple[float, float]:
        """ln|error| at its highest between two nodes, or between a node and an edge; and where that is."""

        def height(share: float) -> float:
            return log_size(self._error(kernel, self._omega(left + share * (right - left))))

        shares = [0.0, *_GAP_SHARES, 1.0]
        heights = [height(0.0) if first else -math.inf, *map(height, _GAP_SHARES), height(1.0) if last else -math.inf]
        top = int(np.argmax(heights))
        best = heights[top], shares[top]
        if math.isfinite(best[0]):
            middle = min(max(top, 1), len(shares) - 2)
            near = slice(middle - 1, middle + 2)
            bend, slope, _ = np.polyfit(shares[near], np.exp(np.array(heights[near]) - best[0]), 2)
            if bend < 0 and 0 < (vertex := -slope / (2 * bend)) < 1:
                best = max(best, (height(vertex), vertex))
        return best[0], left + best[1] * (right - left)

    def _smooth_factor(self, peaks: _Peaks, omega: arb) -> acb:
        """h = e·Q²/Ω."""
        s = on_axis(omega)
        remainder = self._response.remainder_at(omega, 15)
        factor = self._error(peaks.kernel, omega) * self._response.reference(s, remainder.mid())
        for pole in peaks.kernel.poles:
            factor = (factor * (s - arb(pole)) ** 2).mid()
        for node in peaks.nodes:
            factor /= (node - omega) * (node + omega)
        return factor / s if self._match_limits else factor

    def _step(self, positions: NDArray[np.float64], peaks: _Peaks) -> NDArray[np.float64]:
        gaps = np.diff([0.0, *positions, 1.0])
        at_peaks = [self._omega(x) for x in peaks.places]
        beside_nodes = [self._omega(x) for x in positions + 1e-3 * np.minimum(gaps[:-1], gaps[1:])]
        factors = [self._smooth_factor(peaks, omega) for omega in at_peaks + beside_nodes]
        h = np.array([complex(factor / factors[0].mid()) for factor in factors])
        h_peak, h_node = h[: len(at_peaks), None], h[len(at_peaks) :]
        # Offsets from the lower edge keep their differences accurate in a narrow band.
        peak = np.array([float((omega - self._low) / self._high) for omega in at_peaks])[:, None]
        node = np.array([float((omega - self._low) / self._high) for omega in peaks.nodes])
        total = peak + node + 2 * float(self._low / self._high)
        speed = [
            float(self._rate * self._length * (self._start + self._length * x).cosh() / self._high) for x in positions
        ]
        with np.errstate(all="ignore"):
            jacobian = ((h_node.conj() / total - h_node / (peak - node)) / h_peak).real * speed
        # The unknowns are the moves and the common level.
        system = np.column_stack([np.nan_to_num(jacobian, posinf=0, neginf=0), -np.ones(len(at_peaks))])
        moves = np.linalg.lstsq(system, -peaks.log_sizes, rcond=None)[0][:-1]
        # Stepping in the logarithms of the gaps keeps the nodes in order.
        growth = np.diff([0.0, *moves, 0.0]) / gaps
        gaps = gaps * np.exp(growth / max(1.0, np.abs(growth).max()))
        return np.cumsum(gaps / gaps.sum())[:-1]
