"""Where and why data are not Stieltjes."""

from typing import NamedTuple

import numpy as np

from ..least_squares.noise import SMOOTH, scatter
from ..least_squares.passive_fit import PassiveFit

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
    #: Whether a noise was stated, and covers the misfit.
    is_within_noise: bool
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
        is_large = self.rms > _POOR_IF_SMOOTH if self.is_smooth else self.rms > _POOR and not self.is_within_noise
        return self.has_a_cause or self.is_noise_refused or is_large


def diagnose(fit: PassiveFit) -> Diagnosis:
    order = np.argsort(fit.floats.omega, kind="stable")
    values, sizes, residuals = fit.floats.values[order], fit.sizes[order], fit.residuals()[order]
    rms, noise = float(np.sqrt(np.mean(np.abs(residuals) ** 2))), scatter(residuals)
    noticeable, loss = max(4 * noise, 1e-12), values.imag / sizes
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
        is_smooth=rms > SMOOTH * noise,
        is_noise_refused=fit.noise.refused is not None,
        is_within_noise=bool(fit.stated_level),
        inductive=order[passive_rows:].tolist(),
        last_passive=int(order[passive_rows - 1]),
        negative_loss=order[np.flatnonzero(loss[:passive_rows] < -noticeable)].tolist(),
        negative_real=order[values.real / sizes < -noticeable].tolist(),
        grows=bool(upper > lower * (1.05 + 4 * noise)),
    )
