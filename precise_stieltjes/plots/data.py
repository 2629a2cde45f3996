"""The figure of data with their fit, the band of all that agrees with them, and the residuals."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from flint import arb
from matplotlib.figure import Figure

from ..arithmetic.exact import Number, counted, decimal_text
from ..from_data.bounding import bounds_of
from ..from_data.reading import Reading
from ..kernel import Kernel
from .canvas import BLUE, GREEN, GREY, QUANTITY_LABELS, RED, coefficients, new_figure, require_drawable

_BAND_POINTS = 36
_MOST_MARKERS = 3000


def fit_figure(reading: Reading, kernel: Kernel, *, blamed: Sequence[int] = (), at: Sequence[Number] = ()) -> Figure:
    """`blamed` are lines to mark, and `at` frequencies that the band must reach."""
    samples = reading.samples
    require_drawable([*coefficients(kernel), *kernel.evidence.band, *at])
    shown = [i for i in range(0, len(samples), 1 + len(samples) // _MOST_MARKERS) if samples.frequencies[i]]
    frequency = np.array([float(arb(samples.frequencies[i])) for i in shown])
    data = np.array([complex(float(arb(samples.real[i])), float(arb(samples.imag[i]))) for i in shown])
    is_blamed = np.isin([samples.lines[i] for i in shown], blamed)
    radians = 2 * math.pi if samples.unit == "Hz" else 1
    marked = [float(x) for x in at]
    low, high = min([frequency.min() / 2, *marked]), max([frequency.max() * 2, *marked])
    dense, coarse = np.geomspace(low, high, 400), np.unique([*np.geomspace(low, high, _BAND_POINTS), *marked])
    found = bounds_of(reading, coarse, 15)
    limits = np.array([[[float(x) for x in box.real], [float(x) for x in box.imag]] for box in found.boxes])
    if samples.conjugated:
        limits[:, 1] *= -1
    band_label = (
        "every Stieltjes function through the data" if found.rigorous else f"all within the noise, {found.noise:.2g}"
    )

    error = decimal_text(kernel.evidence.rms_relative_error or 0, 2)
    title = (
        f"{Path(samples.origin).name or 'Samples'}: {counted(len(kernel.poles), 'pole')}, {kernel.evidence.method}, "
        f"RMS error {error}"
    )
    figure, axes = new_figure(title, 2, 2, panel=(5.6, 3.1), sharex=True, height_ratios=[3, 2])
    symbol, unit = QUANTITY_LABELS[kernel.quantity]
    curve, at_data, at_band = (kernel(-1j * radians * grid) for grid in (dense, frequency, coarse))
    for column, (part, name) in enumerate(((np.real, "Re"), (np.imag, "−Im" if samples.conjugated else "Im"))):
        top, bottom = axes[column], axes[2 + column]
        top.fill_between(coarse, *limits[:, column].T, color=GREEN, alpha=0.25, linewidth=0, label=band_label)
        top.plot(dense, part(curve), color=BLUE, label="fit")
        relative_band = (limits[:, column].T - part(at_band)) / np.abs(at_band)
        bottom.fill_between(coarse, *relative_band, color=GREEN, alpha=0.25, linewidth=0)
        bottom.axhline(0, color=BLUE, linewidth=1)
        residuals = part(data - at_data) / np.abs(data)
        for panel, values in ((top, part(data)), (bottom, residuals)):
            panel.plot(frequency, values, ".", color="black", markersize=4, label="data")
            if is_blamed.any():
                panel.plot(frequency[is_blamed], values[is_blamed], "o", color=RED, fillstyle="none", label="outliers")
            for place in marked:
                panel.axvline(place, color=GREY, linestyle=":")
        is_wide = part(data).min() > 0 and part(curve).min() > 0 and part(data).max() > 20 * part(data).min()
        top.set(xscale="log", yscale="log" if is_wide else "linear", ylabel=f"{name} {symbol} ({unit})")
        inside = (coarse >= frequency.min()) & (coarse <= frequency.max())
        reach = 1.5 * max(np.abs(residuals).max(), np.abs(relative_band[:, inside]).max(initial=0), 1e-15)
        bottom.set(xlabel=f"frequency ({samples.unit})", ylabel=f"{name} (data − fit)/|{symbol}|", ylim=(-reach, reach))
    axes[0].legend(fontsize="small")
    return figure
