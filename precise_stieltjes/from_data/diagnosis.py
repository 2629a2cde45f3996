"""Where and why data are not Stieltjes."""

import math

import numpy as np

from ..arithmetic.exact import decimal_text
from ..least_squares.float_samples import Complexes
from ..least_squares.optimum import optimal_measure
from ..least_squares.passive_fit import PassiveFit

#: A fit is poor above the first RMS error whatever its residuals look like, and above the second if they are smooth.
_POOR, _POOR_IF_SMOOTH = 0.05, 0.005
#: The median size of complex Gaussian noise of RMS 1.
_RAYLEIGH_MEDIAN = math.sqrt(math.log(2))
_OUTLIER = 4.5


def diagnose(fit: PassiveFit) -> list[str]:
    """Warnings about the data, each with its place and its likely cause."""
    samples = fit.floats.samples
    order = np.argsort(fit.floats.omega, kind="stable")
    values = fit.floats.values[order]
    residuals = (fit.optimum(fit.floats.omega[order]) - values) / np.abs(values)
    rms, scatter = fit.rms(fit.optimum), _scatter(residuals)

    def labels(rows: list[int]) -> str:
        return "; ".join(samples.label(order[row]) for row in rows[:3]) + ("; …" if len(rows) > 3 else "")

    causes = []
    loss = values.imag / np.abs(values)
    tail = len(values) - 1 - max(np.flatnonzero(loss >= 0).tolist(), default=-1)
    noticeable = max(4 * scatter, 1e-12)
    if 2 <= tail < len(values) and loss[-1] < -noticeable:
        causes.append(
            f"The {tail} highest frequencies (from {labels([len(values) - tail])}) are inductive: "
            "their imaginary part has "
            "the wrong sign. Leave them out with --band 0 "
            f"{decimal_text(samples.frequencies[order[-tail - 1]] * 1001 / 1000, 4)}."
        )
        loss = loss[:-tail]
    if negative := np.flatnonzero(loss < -noticeable).tolist():
        causes.append(
            f"The loss is negative in {len(negative)} of the rows ({labels(negative)}); no passive response has that."
        )
    if negative := np.flatnonzero(values.real / np.abs(values) < -noticeable).tolist():
        causes.append(f"The real part is negative in {len(negative)} of the rows ({labels(negative)}); check its sign.")
    lower, upper = np.abs(values[: (len(values) + 1) // 2]), np.abs(values[len(values) // 2 :])
    # These medians are of the half's own rows, so that one wild row is not taken for growth.
    if np.quantile(upper, 0.5, method="lower") > np.quantile(lower, 0.5, method="higher") * (1.05 + 4 * scatter):
        causes.append(
            "The response grows with frequency, so it is not Stieltjes. "
            "Its reciprocal (a compliance, an admittance) may be: try --reciprocal."
        )
    is_smooth = rms > 3 * scatter
    if not (causes or fit.noise.warnings or rms > (_POOR_IF_SMOOTH if is_smooth else _POOR)):
        return []
    worst = int(np.argmax(np.abs(residuals)))
    verdict = (
        f"A poor fit: the best passive one has an RMS error of {_percent(rms)}, "
        f"and is worst ({_percent(abs(residuals[worst]))}) at {labels([worst])}."
    )
    if not causes and is_smooth:
        verdict += (
            " The misfit is systematic, not noise: the data are not Stieltjes there. `check` names the rows to blame."
        )
    return [verdict, *causes]


def _percent(share: float) -> str:
    return f"{decimal_text(100 * share, 2)}%"


def _scatter(residuals: Complexes) -> float:
    """The noise level that the row-to-row roughness of the residuals implies."""
    if len(residuals) < 8:
        return 0.0
    return float(np.median(np.abs(np.diff(residuals, 2)))) / (_RAYLEIGH_MEDIAN * math.sqrt(6))


def outliers(fit: PassiveFit) -> list[int]:
    """The rows far from a robust fit, one whose weights shrink with each row's own residual (Cauchy's loss)."""
    values = fit.floats.values
    measure, damping = fit.optimum, np.ones(len(values))
    for _ in range(15):
        sizes = np.abs(measure(fit.floats.omega) - values) * fit.weights
        # The fit absorbs a part of the noise; and below 1e-7 the solver's own error would pass for outliers.
        freedom = max(0.25, 1 - measure.parameters / (2 * len(values)))
        scale = max(float(np.median(sizes)) / (_RAYLEIGH_MEDIAN * math.sqrt(freedom)), 1e-7, fit.stated_level)
        previous, damping = damping, np.maximum(1 / np.sqrt(1 + (sizes / (2 * scale)) ** 2), 1e-9)
        if np.abs(np.log(damping / previous)).max() < 0.05:
            break
        measure = optimal_measure(fit.misfit_with(fit.weights * damping)).measure
    return [int(row) for row in np.flatnonzero(sizes > _OUTLIER * scale)]
