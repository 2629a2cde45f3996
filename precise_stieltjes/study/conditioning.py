"""How the interpolant answers to its samples, from its derivative and apart from any method.

With Q its denominator and Ω = Π(s − sₖ) over the nodes and their conjugates, changing the samples by δfₖ changes it by

    δr(s) = Σₖ δfₖ · Q(sₖ)²/Ω′(sₖ) · Ω(s)/((s − sₖ)·Q(s)²),

whose double and simple poles give the changes of the poles and of the residues.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import acb, acb_poly, arb, fmpq

from ..arithmetic.exact import Number
from ..arithmetic.precision import bits_for, log_size, on_axis, working_bits
from ..display.summary import Summarised, Summary
from ..errors import InputError
from ..from_model.approximation import response_of
from ..from_model.levelling import optimal_nodes
from ..from_model.nodes import SPACINGS, fixed_nodes
from ..from_model.response import Response, ResponseSamples
from ..from_model.wording import conflicts_explained
from ..interpolation.certified import certified_kernel
from ..kernel import Kernel, enclose_sum
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..samples import Band
from .digits import MOMENTS, frequencies_between


@dataclass(frozen=True)
class Conditioning(Summarised):
    """Digits lost: log₁₀ of the greatest relative change of each result per relative change of the samples."""

    poles: float
    residues: float
    #: Of the first ten moments.
    moments: float
    band_values: float

    def _summary(self) -> Summary:
        rows = [(name.replace("_", " "), f"{lost:.1f}") for name, lost in vars(self).items()]
        return Summary("What the problem itself loses, whatever the method.", ("in", "digits lost"), rows)

    @property
    def digits_lost(self) -> float:
        return max(self.poles, self.residues)

    def digits_needed(self, correct_digits: int) -> int:
        """The significant digits of data that give this many in every pole and residue, to first order."""
        check_count(correct_digits, "correct_digits", MAX_DIGITS)
        return math.ceil(correct_digits + self.digits_lost + math.log10(5))  # n digits err by up to 5·10⁻ⁿ


def conditioning(
    model: Any,
    band: Sequence[Number],
    poles: int,
    *,
    spacing: str = "optimal",
    quantity: str | None = None,
    unit: str = "rad/s",
) -> Conditioning:
    """The conditioning of the interpolant that `approximate` would give.

    >>> from precise_stieltjes import JKD, Medium
    >>> round(conditioning(JKD(Medium.bone()), (1, 51), 10, spacing="equal").digits_lost)
    9
    """
    exact_band = Band.of(band, unit)
    response = response_of(model, exact_band, quantity)
    with conflicts_explained():
        nodes = study_nodes(response, exact_band, check_count(poles, "The number of poles", MAX_POLES), spacing, 30)
        samples = ResponseSamples(response, nodes)
        return sensitivity(samples, certified_kernel(samples, 30), exact_band)


def study_nodes(response: Response, band: Band, count: int, spacing: str, digits: int) -> list[fmpq]:
    if check_choice(spacing, "spacing", SPACINGS) == "optimal":
        return optimal_nodes(response, band, count, 30).nodes
    return fixed_nodes(band, count, spacing, digits)


def sensitivity(samples: ResponseSamples, kernel: Kernel, band: Band) -> Conditioning:
    if len(kernel.poles) < len(samples.frequencies):
        raise InputError(f"The function has only {len(kernel.poles)} poles, so more have no derivative; ask for fewer.")
    with working_bits(bits_for(kernel.stored_digits + band.shared_digits()) + 64):
        derivative = _Derivative(samples.frequencies, kernel)
        poles, residues = derivative.of_terms()
        values = map(derivative.of_value, frequencies_between(samples.frequencies, band))
        return Conditioning(*map(_digits, (poles, residues, derivative.of_moments(), values)))


def digits_lost_in_terms(nodes: Sequence[fmpq], kernel: Kernel) -> float:
    """log₁₀ of the condition number κ of the worst pole or residue."""
    with working_bits(bits_for(kernel.stored_digits) + 64):
        return max(map(_digits, _Derivative(nodes, kernel).of_terms()))


def _digits(factors: Iterable[arb]) -> float:
    return max(log_size(factor) for factor in factors if factor.is_finite()) / math.log(10)


def _product(factors: Iterable[acb]) -> acb:
    total = acb(1)
    for factor in factors:
        total = (total * factor).mid()  # products lose no digits, whatever their balls would say
    return total


class _Derivative:
    """Each method gives the worst case over all phases of the δfₖ: 2·Σ|coefficient|·|fₖ|, relative to its result."""

    def __init__(self, nodes: Sequence[fmpq], kernel: Kernel) -> None:
        self._kernel = kernel
        self._poles = [acb(arb(pole)) for pole in kernel.poles]
        self._nodes = [on_axis(omega).mid() for omega in nodes]
        self._all_nodes = self._nodes + [node.conjugate() for node in self._nodes]
        self._weights = [
            2 * abs(enclose_sum(kernel, node) * self._denominator(node) ** 2 / self._without(self._all_nodes, k, node))
            for k, node in enumerate(self._nodes)
        ]

    def _denominator(self, s: acb) -> acb:
        return _product(s - pole for pole in self._poles)

    @staticmethod
    def _without(points: Sequence[acb], skipped: int, s: acb) -> acb:
        return _product(s - point for k, point in enumerate(points) if k != skipped)

    def _worst(self, coefficients: Iterable[acb | arb]) -> arb:
        return sum((weight * abs(c) for weight, c in zip(self._weights, coefficients, strict=True)), arb(0))

    def of_terms(self) -> tuple[Sequence[arb], Sequence[arb]]:
        """Of the poles, and of the residues."""
        poles, residues = zip(*map(self._of_term, range(len(self._poles))), strict=True)
        return poles, residues

    def _of_term(self, index: int) -> tuple[arb, arb]:
        pole, residue = self._poles[index], arb(self._kernel.residues[index])
        size = abs(_product(pole - node for node in self._all_nodes) / self._without(self._poles, index, pole) ** 2)
        log_slope = sum((1 / (pole - node) for node in self._all_nodes), acb(0))
        log_slope -= 2 * sum((1 / (pole - other) for k, other in enumerate(self._poles) if k != index), acb(0))
        inverses = [1 / (pole - node) for node in self._nodes]
        of_residue = size * self._worst(inverse * (log_slope - inverse) for inverse in inverses) / residue
        return size * self._worst(inverses) / (residue * abs(pole)), of_residue

    def of_value(self, omega: arb) -> arb:
        s = on_axis(omega).mid()
        size = abs(
            _product(s - node for node in self._all_nodes) / self._denominator(s) ** 2 / enclose_sum(self._kernel, s)
        )
        # δfₖ and its conjugate both act here, and at best in phase.
        return size * self._worst((1 / abs(s - node) + 1 / abs(s + node)) / 2 for node in self._nodes)

    def of_moments(self) -> list[arb]:
        def inverse(root: acb) -> acb_poly:
            return acb_poly([-(root ** -(k + 1)) for k in range(MOMENTS)])

        series = acb_poly([1])
        for factor in [acb_poly([-node, 1]) for node in self._all_nodes] + [inverse(pole) for pole in 2 * self._poles]:
            series = acb_poly([coefficient.mid() for coefficient in (series * factor).coeffs()[:MOMENTS]])
        per_node = [series * inverse(node) for node in self._nodes]
        moments = self._kernel.moments(MOMENTS)
        return [self._worst(terms[k] for terms in per_node) / arb(moment) for k, moment in enumerate(moments)]
