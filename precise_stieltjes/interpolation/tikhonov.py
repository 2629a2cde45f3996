"""The paper's four steps: scale the columns, stack, regularise, then take partial fractions and filter."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from flint import arb
from numpy.typing import NDArray

from ..arithmetic.exact import Number, decimal_mpf, decimal_text, exact_real
from ..arithmetic.precision import bits_for, log_size, working_bits
from ..errors import InputError, PrecisionError, option
from ..evidence import FIGURE_DIGITS, Evidence
from ..kernel import Kernel
from ..samples import SampleSource
from .conditions import Conditions
from .linear_algebra import FLOAT64, Arithmetic, Array, arithmetic_for
from .linear_system import PadeSystem, Term
from .pole_filter import Filtered, filter_terms
from .wording import moved_by_gamma, regularised

_POINTS_PER_UNIT_OF_LOG = 40
#: Where γ leaves more than this share of the samples unmet, the kernel without it is looked at too.
_TELLING_LOSS = 1e-3


@dataclass(frozen=True)
class LCurve:
    """Natural logarithms, for γ between the extreme singular values; the norms are in the system's scaled units."""

    log_gamma: NDArray[np.float64]
    log_residual: NDArray[np.float64]
    log_solution: NDArray[np.float64]
    curvature: NDArray[np.float64]

    @property
    def corner(self) -> int:
        return int(np.argmax(self.curvature))


class Regularisation:
    """Solutions of min ‖By − d‖² + γ²‖y‖² for one set of samples, through the SVD of B."""

    def __init__(self, source: Conditions | SampleSource, arithmetic: Arithmetic) -> None:
        self._system = PadeSystem.of(source, arithmetic)
        left, self._singular, self._right_vectors = arithmetic.svd(self._system.matrix)
        self._projected = left.T @ self._system.right

    def terms(self, gamma: arb) -> list[Term]:
        arithmetic = self._system.arithmetic
        damped = self._singular**2 + arithmetic.number(gamma) ** 2
        if not all(damped):
            raise arithmetic.too_low("solve the Padé system without regularisation")
        return self._system.partial_fractions(self._right_vectors.T @ (self._singular * self._projected / damped))

    def share_lost(self, gamma: arb) -> float:
        """About ‖By − d‖/‖d‖."""
        with working_bits(64):
            sizes = [abs(arb(x)) for x in self._projected]
            lost = (size * gamma**2 / (arb(x) ** 2 + gamma**2) for size, x in zip(sizes, self._singular, strict=True))
            return float(max(each.mid() for each in lost) / max(size.mid() for size in sizes)) if gamma > 0 else 0.0

    def corner(self) -> arb:
        curve = self.l_curve()
        with working_bits(64):
            return arb(float(curve.log_gamma[curve.corner])).exp().mid()

    def l_curve(self) -> LCurve:
        """In logarithms throughout, since at high precision the singular values leave the range of float64."""
        log_sigma, log_data = _logs(self._singular), _logs(self._projected)
        present = np.isfinite(log_sigma) & np.isfinite(log_data)
        log_sigma, log_data = log_sigma[present], log_data[present]
        count = min(20_000, 2 + math.ceil(np.ptp(log_sigma) * _POINTS_PER_UNIT_OF_LOG))
        log_gamma = np.linspace(log_sigma.min(), log_sigma.max(), count)
        excess = 2 * (log_gamma[:, None] - log_sigma)
        passed, blocked = -np.logaddexp(0, excess), -np.logaddexp(0, -excess)
        parts = 2 * (passed + log_data - log_sigma)
        solution = np.logaddexp.reduce(parts, axis=1)
        residual = np.logaddexp.reduce(2 * (blocked + log_data), axis=1)
        # With η = ‖y‖² and ρ = ‖By − d‖², the curve has the slope −1/x, x = γ²η/ρ; and decay = −d ln η/d ln γ.
        log_decay = math.log(4) + np.logaddexp.reduce(parts + blocked, axis=1) - solution
        x = np.exp(np.clip(2 * log_gamma + solution - residual, -200, 200))
        curvature = 2 * x * (2 * np.exp(-np.maximum(log_decay, -200)) - 1 - x) / (1 + x * x) ** 1.5
        return LCurve(log_gamma, residual / 2, solution / 2, curvature)


def _logs(numbers: Array) -> NDArray[np.float64]:
    return np.array([log_size(arb(number)) for number in numbers])


def tikhonov_kernel(
    source: Conditions | SampleSource,
    gamma: Number | None = None,
    dps: int | str | None = None,
    slowest_rate: arb | None = None,
) -> Kernel:
    """In float64 unless `dps` is given; at the corner of the L-curve unless `gamma` is."""
    arithmetic = arithmetic_for(FLOAT64 if dps is None else dps)
    if gamma is not None and not 0 <= exact_real(gamma, "gamma") <= 1000:
        raise InputError(f"gamma is {gamma}; give a number from 0 to 1000, or leave it to the L-curve.")
    regularisation = Regularisation(source, arithmetic)
    with working_bits(bits_for(arithmetic.digits)):
        chosen = regularisation.corner() if gamma is None else arb(exact_real(gamma))

    def kept_with(gamma: arb) -> Filtered:
        return filter_terms(regularisation.terms(gamma), slowest_rate or arb(0), arithmetic.digits)

    kept, warnings = kept_with(chosen), []
    if kept.poles and regularisation.share_lost(chosen) > _TELLING_LOSS:
        with suppress(PrecisionError):
            if not (plain := kept_with(arb(0))).discarded:
                warnings = list(moved_by_gamma(chosen, kept.poles, plain.poles))
    if not kept.poles:
        raise InputError(
            f"With γ = {decimal_text(chosen, 3)} the filter discards every pole. "
            f"Lower {option('gamma')}, ask for more poles, or use another {option('method')}."
        )
    evidence = Evidence(
        method="tikhonov",
        gamma=decimal_mpf(chosen, FIGURE_DIGITS),
        discarded=kept.discarded,
        notes=regularised(arithmetic.name, is_at_the_corner=gamma is None, overshoot=kept.overshoot),
        warnings=tuple(warnings),
    )
    return Kernel(kept.poles, kept.residues, digits=arithmetic.kernel_digits, evidence=evidence)
