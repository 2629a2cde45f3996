"""Figures of data: with a curve, the range of all that they allow, and the residuals."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from flint import arb
from matplotlib.figure import Figure

from ..arithmetic.exact import Real, counted, decimal_text, exact_real
from ..arithmetic.precision import working_bits
from ..display.digits import bound_text
from ..from_data.allowed import Nearly
from ..from_data.ranges.boxes import Effort
from ..from_data.reading import Reading
from ..kernel import Kernel
from ..least_squares.float_samples import Complexes, Floats, sample_errors
from ..porous.parameters import Analysis
from ..quantities import QUANTITIES
from ..samples import Labels, Samples
from ..units import radians_per
from .canvas import BLUE, GREEN, GREY, RED, coefficients, new_figure, require_drawable, with_unit

_RANGE_POINTS = 30
_MOST_MARKERS = 3000


def fit_figure(reading: Reading, kernel: Kernel, *, blamed: Sequence[int] = (), at: Sequence[Real] = ()) -> Figure:
    """`blamed` are lines to mark, and `at` frequencies that the range must reach."""
    require_drawable([*coefficients(kernel), *kernel.evidence.band, *at])
    radians = float(radians_per(reading.samples.unit))
    error = decimal_text(sample_errors(kernel, reading.samples, reading.floats)[1], 2)
    title = f"{counted(len(kernel.poles), 'pole')}, {kernel.evidence.method}, RMS error {error}"
    curve = _Curve(lambda frequency: kernel(-1j * radians * frequency), "fit")
    return curve.figure(reading, title, blamed, [float(x) for x in at])


def parameters_figure(analysis: Analysis) -> Figure:
    """The JKD curve among all that the data allow, under the two bounds that hold for any geometry."""
    reading, found = analysis.permeability, analysis.parameters
    frequency_unit, value_unit = float(reading.floats.frequency_unit), float(reading.floats.value_unit)
    title = (
        f"JKD's misfit is {decimal_text(analysis.jkd.misfit, 2)}, {'not rejected' if found.jkd_fits else 'rejected'}\n"
        f"JKD: K₀ = {found.jkd['k0'].value:.4g} m², α∞ = {found.jkd['alpha_inf'].value:.4g}.    "
        f"Any geometry: K₀ ≥ {bound_text(found.k0_lower_bound, 4, 'down')} m², "
        f"α∞ ≤ {bound_text(found.alpha_inf_upper_bound, 4, 'up')}"
    )
    curve = _Curve(lambda frequency: value_unit * analysis.jkd.values(frequency / frequency_unit), "JKD")
    figure = curve.figure(reading, title, (), [])
    (real, imag), own = figure.axes[:2], _Axes.of(reading.samples)
    if found.k0_lower_bound:
        real.axhline(found.k0_lower_bound / own.size, color=RED, linestyle="--", linewidth=1, label="the least K₀")
    if math.isfinite(found.alpha_inf_upper_bound):
        frequency, limits = np.geomspace(*imag.get_xlim(), 200), imag.get_ylim()
        omega = frequency * float(radians_per(own.frequency_unit))
        asymptote = analysis.phi_nu / (found.alpha_inf_upper_bound * omega * own.size)
        imag.plot(frequency, asymptote, "--", color=RED, linewidth=1, label="φν/(α∞ω) for the greatest α∞")
        imag.set(ylim=limits, xlim=(frequency[0], frequency[-1]))
        imag.legend(handles=imag.get_lines()[-1:], fontsize="small")
    real.legend(fontsize="small")
    return figure


class _Axes(NamedTuple):
    """The file's own names and units, and the sizes of those in the units of the samples."""

    frequency_unit: str
    frequency_size: float
    symbol: str
    unit: str
    size: float

    @classmethod
    def of(cls, samples: Samples) -> "_Axes":
        symbol, unit = QUANTITIES[samples.quantity].label
        own = samples.labels or Labels(samples.unit, "", "")
        frequency_size = float(radians_per(own.frequency_unit) / radians_per(samples.unit))
        return cls(own.frequency_unit, frequency_size, own.symbol or symbol, own.unit or unit, float(own.size))


def _ranges(reading: Reading, frequencies: Floats) -> tuple[Floats, str]:
    """For each frequency the real and the imaginary range, and what they are of."""
    allowed = reading.allowed
    with working_bits(allowed.bits):
        boxes = [allowed.box(exact_real(frequency), Effort.ROUGH) for frequency in frequencies.tolist()]
    limits = np.array([[[float(edge) for edge in part] for part in box] for box in boxes])
    if allowed.noise:
        return limits, f"all within the noise, {allowed.noise.level:.2g}"
    return limits, "all within the rounding" if isinstance(allowed, Nearly) else "all through the data"


class _Curve:
    def __init__(self, function: Callable[[Floats], Complexes], name: str) -> None:
        self._function, self._name = function, name

    def figure(self, reading: Reading, title: str, blamed: Sequence[int], marked: list[float]) -> Figure:
        samples = reading.samples
        shown = [i for i in range(0, len(samples), 1 + len(samples) // _MOST_MARKERS) if samples.frequencies[i]]
        frequency = np.array([float(arb(samples.frequencies[i])) for i in shown])
        data = np.array([complex(float(arb(samples.real[i])), float(arb(samples.imag[i]))) for i in shown])
        is_blamed = np.isin([samples.lines[i] for i in shown], blamed)
        low, high = min([frequency.min() / 2, *marked]), max([frequency.max() * 2, *marked])
        # With few rows the range pinches at each, so those frequencies are drawn too.
        pinches = frequency.tolist() if len(frequency) < _RANGE_POINTS / 2 else []
        dense, coarse = (
            np.geomspace(low, high, 400),
            np.unique([*np.geomspace(low, high, _RANGE_POINTS), *marked, *pinches]),
        )
        limits, range_label = _ranges(reading, coarse)

        title = f"{Path(samples.origin).name or 'Samples'}: {title}"
        figure, axes = new_figure(title, 2, 2, panel=(5.6, 3.1), sharex=True, height_ratios=[3, 2])
        own = _Axes.of(samples)
        curve, at_data, at_range = (self._function(points) / own.size for points in (dense, frequency, coarse))
        dense, frequency, coarse = (points / own.frequency_size for points in (dense, frequency, coarse))
        data, limits = data / own.size, limits / own.size
        for column, (part, name) in enumerate(((np.real, "Re"), (np.imag, "−Im" if samples.conjugated else "Im"))):
            top, bottom = axes[column], axes[2 + column]
            top.fill_between(coarse, *limits[:, column].T, color=GREEN, alpha=0.25, linewidth=0, label=range_label)
            top.plot(dense, part(curve), color=BLUE, label=self._name)
            relative_range = (limits[:, column].T - part(at_range)) / np.abs(at_range)
            bottom.fill_between(coarse, *relative_range, color=GREEN, alpha=0.25, linewidth=0)
            bottom.axhline(0, color=BLUE, linewidth=1)
            residuals = part(data - at_data) / np.abs(data)
            for panel, values in ((top, part(data)), (bottom, residuals)):
                panel.plot(frequency, values, ".", color="black", markersize=4, label="data")
                if is_blamed.any():
                    panel.plot(
                        frequency[is_blamed], values[is_blamed], "o", color=RED, fillstyle="none", label="outliers"
                    )
                for place in marked:
                    panel.axvline(place / own.frequency_size, color=GREY, linestyle=":")
            is_wide = part(data).min() > 0 and part(curve).min() > 0 and part(data).max() > 20 * part(data).min()
            top.set(xscale="log", yscale="log" if is_wide else "linear")
            top.set_ylabel(with_unit(f"{name} {own.symbol}", own.unit), parse_math=False)
            inside = relative_range[:, (coarse >= frequency.min()) & (coarse <= frequency.max())]
            reach = 1.5 * max(np.abs(residuals).max(), np.abs(inside[np.isfinite(inside)]).max(initial=0), 1e-15)
            bottom.set(xlabel=f"frequency ({own.frequency_unit})", ylim=(-reach, reach))
            bottom.set_ylabel(f"{name} (data − {self._name})/|data|")
        axes[0].legend(fontsize="small")
        return figure
