"""Where and why data are not Stieltjes."""

import math
from typing import NamedTuple

import numpy as np

from ..least_squares.float_samples import Complexes
from ..least_squares.passive_fit import PassiveFit
from .outliers import RAYLEIGH_MEDIAN

#: A fit is poor above the first RMS error whatever its residuals look like, and above the second if they are smooth.
_POOR, _POOR_IF_SMOOTH = 0.05, 0.005


class Diagnosis(NamedTuple):
    """Rows are positions in the samples, in order of frequency."""

    rms: float
    worst: int
    worst_error: float
    #: Whether the residuals follow a curve, rather than scatter.
    is_smooth: bool
    is_noise_refused: bool
    #: The rows at the top of the band whose loss is negative, and the one before them.
    inductive: list[int]
    last_passive: int
    negative_loss: list[int]
    negative_real: list[int]
    grows: bool

    @property
    def has_a_cause(self) -> bool:
        return bool(self.inductive or self.negative_loss or self.negative_real or self.grows)

    @property
    def is_poor(self) -> bool:
        return self.has_a_cause or self.is_noise_refused or self.rms > (_POOR_IF_SMOOTH if self.is_smooth else _POOR)


def diagnose(fit: PassiveFit) -> Diagnosis:
    order = np.argsort(fit.floats.omega, kind="stable")
    values = fit.floats.values[order]
    sizes = np.abs(values)
    residuals = (fit.optimum(fit.floats.omega[order]) - values) / sizes
    rms, scatter = fit.rms(fit.optimum), _scatter(residuals)
    noticeable, loss = max(4 * scatter, 1e-12), values.imag / sizes
    passive_rows = 1 + max(np.flatnonzero(loss >= 0).tolist(), default=-1)
    if not (0 < passive_rows <= len(values) - 2 and loss[-1] < -noticeable):
        passive_rows = len(values)
    # These medians are of the half's own rows, so that one wild row is not taken for growth.
    lower = np.quantile(sizes[: (len(values) + 1) // 2], 0.5, method="higher")
    upper = np.quantile(sizes[len(values) // 2 :], 0.5, method="lower")
    return Diagnosis(
        rms=rms,
        worst=int(order[np.argmax(np.abs(residuals))]),
        worst_error=float(np.abs(residuals).max()),
        is_smooth=rms > 3 * scatter,
        is_noise_refused=fit.noise.refused is not None,
        inductive=order[passive_rows:].tolist(),
        last_passive=int(order[passive_rows - 1]),
        negative_loss=order[np.flatnonzero(loss[:passive_rows] < -noticeable)].tolist(),
        negative_real=order[values.real / sizes < -noticeable].tolist(),
        grows=bool(upper > lower * (1.05 + 4 * scatter)),
    )


def _scatter(residuals: Complexes) -> float:
    """The noise level that the row-to-row roughness of the residuals implies."""
    if len(residuals) < 8:
        return 0.0
    return float(np.median(np.abs(np.diff(residuals, 2)))) / (RAYLEIGH_MEDIAN * math.sqrt(6))
