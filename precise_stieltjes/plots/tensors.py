"""The figure of a tensor kernel: its diagonal, its other entries, and its error or else its principal values."""

from itertools import combinations
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..arithmetic.exact import counted
from ..least_squares.float_samples import Complexes, Floats
from ..quantities import QUANTITIES
from ..tensors.fitting import TensorFit
from ..tensors.kernel import TensorKernel
from ..tensors.terms import entry_sizes
from ..units import radians_per
from .canvas import BLUE, GREEN, GREY, RED, band_of, new_figure, with_unit

_COLOURS, _MOST_MARKERS = (BLUE, RED, GREEN), 60


def tensor_figure(kernel: TensorKernel, fit: TensorFit | None, unit: str) -> Figure:
    """With the samples of a fit, it is drawn in their unit of frequency."""
    unit, names = (fit.samples.trace.unit, fit.samples.axes) if fit else (unit, "123"[: kernel.size])
    per, (symbol, value_unit) = float(radians_per(unit)), QUANTITIES[kernel.quantity].label
    title = f"A {kernel.size} × {kernel.size} {kernel.quantity} kernel: {counted(len(kernel.poles), 'term')}"
    figure, (diagonal, others, last) = new_figure(title, columns=3, panel=(4.9, 3.9))
    sampled = np.array([float(x) for x in fit.samples.trace.frequencies] if fit else [])
    rows = np.flatnonzero(sampled)
    low, high = (sampled[rows].min(), sampled.max()) if fit else np.array(band_of(kernel)) / per
    frequency = np.geomspace(*((low, high) if low < high else (low / 3, 3 * high)), 300)
    values = kernel(-1j * per * frequency)
    curves: list[tuple[Floats, Complexes, dict[str, Any]]] = [(frequency, values, {})]
    if fit:
        marked = rows[:: -(-len(rows) // _MOST_MARKERS)]
        curves.append((sampled[marked], fit.samples.symmetric[marked], {"linestyle": "none", "fillstyle": "none"}))
    for x, matrices, style in curves:
        on_the_diagonal = {f"{symbol}{2 * names[i]}": matrices[:, i, i] for i in range(kernel.size) if values[0, i, i]}
        shares = matrices / entry_sizes(kernel(-1j * per * x))
        pairs = [(i, j) for i, j in combinations(range(kernel.size), 2) if values[0, i, i] and values[0, j, j]]
        _draw_parts(diagonal, x, on_the_diagonal, style)
        _draw_parts(others, x, {f"{symbol}{names[i]}{names[j]}": shares[:, i, j] for i, j in pairs}, style)
    diagonal.set(
        yscale="log", ylabel=with_unit(symbol, value_unit), title=f"The diagonal{' and its samples' if fit else ''}"
    )
    others.set(ylabel=f"{symbol}ᵢⱼ/√|{symbol}ᵢᵢ{symbol}ⱼⱼ|", title="Off the diagonal")
    others.update_datalim([(frequency[0], -0.01), (frequency[0], 0.01)])  # or rounding would fill the panel
    if not others.get_lines():
        others.text(0.5, 0.5, "These entries are zero.", ha="center", transform=others.transAxes)
    if fit:
        errors = fit.errors(kernel)
        last.loglog(sampled[rows], np.maximum(errors[rows], 1e-17), "o", color=BLUE, markersize=3)
        for error in errors[sampled == 0][:1]:
            last.plot(frequency[0], max(error, 1e-17), "<", color=BLUE, label="at frequency 0")
        last.axhline(fit.noise.level, color=GREY, linestyle="--", label="the noise of an entry")
        last.set(ylabel="relative error", title="The error, in the worst direction")
    else:
        principal = np.linalg.eigvalsh(values.real)[:, ::-1]
        for k in np.flatnonzero(principal[0] > 1e-13 * principal[0, 0]):
            last.loglog(frequency, principal[:, k], color=_COLOURS[k], label=f"axis {k + 1}")
        last.set(ylabel=with_unit(f"Re {symbol}", value_unit), title="The principal values of the real part")
    for panel in (diagonal, others, last):
        panel.set(xscale="log", xlabel=f"frequency ({unit})", xlim=(frequency[0] / 1.3, frequency[-1] * 1.3))
        if panel.get_legend_handles_labels()[0]:
            panel.legend(fontsize="small")
    return figure


def _draw_parts(panel: Any, x: Floats, entries: dict[str, Complexes], style: dict[str, Any]) -> None:
    for colour, (name, entry) in zip(_COLOURS, entries.items(), strict=False):
        for part, word, line, marker in ((entry.real, "Re", "-", "o"), (entry.imag, "Im", "--", "s")):
            options = (
                style | {"marker": marker, "markersize": 4} if style else {"linestyle": line, "label": f"{word} {name}"}
            )
            panel.plot(x, part, color=colour, **options)
