"""Figures of a model's kernel: its response, its error, its poles, and the L-curve that chose it."""

import math
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from flint import acb, arb
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..arithmetic.exact import counted, decimal_text
from ..arithmetic.precision import accurate, log_size, on_axis, working_bits
from ..from_model.band_error import error_at
from ..from_model.response import Response
from ..interpolation.tikhonov import LCurve
from ..kernel import Kernel
from ..quantities import QUANTITIES
from ..units import radians_per
from .canvas import (
    BLUE,
    GREY,
    RED,
    band_of,
    coefficients,
    draw_bound,
    new_figure,
    require_drawable,
    with_unit,
)


def _error_curve(response: Response, kernel: Kernel, omega: NDArray[np.float64]) -> NDArray[np.float64]:
    """In balls, so that an error below the rounding of float64 is drawn as it is."""
    with working_bits(64):
        tolerance = arb(10) ** -min(kernel.stored_digits + 5, 300)
        return np.array([float(abs(error_at(response, kernel, arb(float(w)).mid, tolerance))) for w in omega])


def approximation_figure(response: Response | None, kernel: Kernel, l_curve: LCurve | None, unit: str) -> Figure:
    require_drawable(coefficients(kernel))
    band, per = band_of(kernel), float(radians_per(unit))
    name = response.description.partition(" (")[0][:60] if response else "A"
    title = f"{name} {kernel.quantity} kernel: {counted(len(kernel.poles), 'pole')}, {kernel.evidence.method}"
    figure, axes = (
        new_figure(title, 2, 2) if l_curve else new_figure(title, columns=3 if response else 2, panel=(4.9, 3.9))
    )
    _draw_response(axes[0], response, kernel, band, per)
    if response:
        _draw_error(axes[1], response, kernel, band, per)
    for panel in axes[: 2 if response else 1]:
        panel.set_xlabel(f"frequency ({unit})")
    if l_curve:
        draw_pole_plane(axes[2], kernel)
        draw_l_curve(axes[3], l_curve, float(kernel.evidence.gamma or 0))
    elif kernel.poles:
        poles, residues, _, _ = kernel.as_float64()
        axes[-1].loglog(-poles / per, residues / -poles, "o", color=BLUE)
        axes[-1].axvspan(band[0] / per, band[1] / per, color=GREY, alpha=0.12, linewidth=0)
        ylabel = with_unit("weight −r/p", QUANTITIES[kernel.quantity].label[1])
        axes[-1].set(xlabel=f"relaxation frequency ({unit})", ylabel=ylabel, title="The poles, and the band")
    else:
        axes[-1].remove()
    return figure


def _draw_response(axes: Any, response: Response | None, kernel: Kernel, band: tuple[float, float], per: float) -> None:
    omega, marks = np.geomspace(*band, 300), np.geomspace(*band, 24)
    for part, name, colour in ((np.real, "Re", BLUE), (np.imag, "Im", RED)):
        axes.plot(omega / per, part(kernel(-1j * omega)), color=colour, label=f"{name}, kernel")
        if response:
            exact = [complex(accurate(partial(_value, response, w), 6, "evaluate the model")) for w in marks.tolist()]
            axes.plot(
                marks / per, part(exact), "o", color=colour, fillstyle="none", markersize=4, label=f"{name}, model"
            )
    axes.set(xscale="log", yscale="log", ylabel=with_unit(*QUANTITIES[kernel.quantity].label), title="The response")
    axes.legend(fontsize="small")


def _value(response: Response, omega: float) -> acb:
    s, (constant, residue_at_zero) = on_axis(omega), response.known_parts()
    return constant + residue_at_zero / s + response.remainder(s)


def _draw_error(axes: Any, response: Response, kernel: Kernel, band: tuple[float, float], per: float) -> None:
    evidence = kernel.evidence
    nodes = np.array([float(node) for node in evidence.nodes] if evidence.method != "least-squares" else [])
    edges = np.unique([*band, *nodes])
    count = max(12, 600 // len(edges))
    omega = np.unique(np.concatenate([np.geomspace(a, b, count) for a, b in pairwise(edges)]))
    errors = _error_curve(response, kernel, omega)
    peak = max(errors.max(), 1e-290)
    axes.loglog(omega / per, np.maximum(errors, peak / 1e6), color=BLUE, label="error")
    if evidence.error_bound is not None and evidence.source == response.description:
        draw_bound(axes, evidence.error_bound)
    if len(nodes):
        axes.plot(nodes / per, np.full(len(nodes), peak / 7e3), "^", color=GREY, markersize=4, label="nodes")
    axes.set(
        ylabel=f"error relative to the {evidence.relative_to}",
        ylim=(peak / 1e4, peak * 12),
        title="The error over the band",
    )
    axes.legend(loc="upper center", ncols=3, fontsize="small")


def draw_pole_plane(axes: Any, kernel: Kernel) -> None:
    kept = kernel.as_float64().poles
    spurious = np.array([complex(term.pole) for term in kernel.evidence.discarded])
    linear = 10.0 ** math.floor(math.log10(np.abs(kept).min()))
    reach = 3 * np.abs([*kept, *spurious]).max()
    height = 3 * np.abs([*spurious.imag, 3 * linear]).max()
    axes.axvspan(0, reach, color=RED, alpha=0.06, label="unstable half-plane")
    axes.plot(kept, np.zeros(len(kept)), "o", color=BLUE, label=f"kept ({len(kept)})")
    axes.plot(
        spurious.real,
        spurious.imag,
        "x",
        color=RED,
        markersize=9,
        markeredgewidth=2,
        label=f"spurious ({len(spurious)})",
    )
    axes.set_xscale("symlog", linthresh=linear)
    axes.set_yscale("symlog", linthresh=linear)
    axes.xaxis.get_major_locator().set_params(numticks=9)
    axes.set(
        xlim=(-reach, reach), ylim=(-height, height), xlabel="Re p (rad/s)", ylabel="Im p (rad/s)", title="The poles"
    )
    axes.legend(loc="upper left", fontsize="small")


def draw_l_curve(axes: Any, curve: LCurve, gamma: float) -> None:
    x, y, corner = curve.log_residual / math.log(10), curve.log_solution / math.log(10), curve.corner
    axes.plot(x, y, color=BLUE)
    axes.plot(
        x[corner],
        y[corner],
        "o",
        color=RED,
        label=f"corner, γ = {decimal_text(arb(float(curve.log_gamma[corner])).exp(), 3)}",
    )
    used = int(np.argmin(np.abs(curve.log_gamma - log_size(arb(gamma))))) if gamma else corner
    if used != corner:
        axes.plot(x[used], y[used], "s", color=GREY, label=f"used, γ = {gamma:.3g}")
    axes.set(
        xlabel="log₁₀ ‖By − d‖ (scaled, dimensionless)", ylabel="log₁₀ ‖y‖ (scaled, dimensionless)", title="The L-curve"
    )
    axes.legend(fontsize="small")
