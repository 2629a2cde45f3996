"""Figures of a model's kernel: its error, its poles, and the L-curve that chose it."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from flint import arb
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..arithmetic.exact import counted, decimal_text
from ..arithmetic.precision import log_size, working_bits
from ..from_model.band_error import error_at
from ..from_model.response import Response
from ..interpolation.tikhonov import LCurve
from ..kernel import Kernel, as_float64
from .canvas import BLUE, GREY, QUANTITY_LABELS, RED, coefficients, new_figure, require_drawable


def error_curve(response: Response, kernel: Kernel, omega: NDArray[np.float64]) -> NDArray[np.float64]:
    """In balls, so that an error below the rounding of float64 is drawn as it is."""
    with working_bits(64):
        tolerance = arb(10) ** -min(kernel.stored_digits + 5, 300)
        return np.array([float(abs(error_at(response, kernel, arb(float(w)).mid, tolerance))) for w in omega])


def approximation_figure(response: Response, kernel: Kernel, l_curve: LCurve | None) -> Figure:
    require_drawable([*coefficients(kernel), *kernel.evidence.band])
    name = response.description.partition(" (")[0]
    title = f"{name} {kernel.quantity}: {counted(len(kernel.poles), 'pole')}, {kernel.evidence.method}"
    figure, axes = new_figure(title, columns=3 if l_curve else 2)
    _draw_error(axes[0], response, kernel)
    if l_curve:
        draw_pole_plane(axes[1], kernel)
        draw_l_curve(axes[2], l_curve, float(kernel.evidence.gamma or 0))
    else:
        poles, residues, _, _ = as_float64(kernel)
        axes[1].loglog(-poles, residues / -poles, "o", color=BLUE)
        unit = QUANTITY_LABELS[kernel.quantity][1]
        axes[1].set(
            xlabel="relaxation rate −p (rad/s)", ylabel=f"weight −r/p ({unit})", title="The relaxation spectrum"
        )
    return figure


def _draw_error(axes: Any, response: Response, kernel: Kernel) -> None:
    evidence = kernel.evidence
    low, high = map(float, evidence.band)
    nodes = np.array([float(node) for node in evidence.nodes] if evidence.method != "least-squares" else [])
    edges = np.unique([low or min([high, *nodes, *(-float(pole) for pole in kernel.poles[:1])]) / 30, *nodes, high])
    count = max(12, 600 // len(edges))
    omega = np.unique(np.concatenate([np.geomspace(a, b, count) for a, b in pairwise(edges)]))
    peak = max(float(evidence.max_relative_error or 0), 1e-290)
    axes.loglog(omega, np.maximum(error_curve(response, kernel, omega), peak / 1e6), color=BLUE, label="error")
    if evidence.error_bound is not None:
        axes.axhline(
            float(evidence.error_bound),
            color=RED,
            linestyle="--",
            label=f"certified bound, {decimal_text(evidence.error_bound)}",
        )
    if len(nodes):
        axes.plot(nodes, np.full(len(nodes), peak / 7e3), "^", color=GREY, markersize=4, label="nodes")
    axes.set(xlabel="ω (rad/s)", ylabel="relative error", ylim=(peak / 1e4, peak * 12), title="The error over the band")
    axes.legend(loc="upper center", ncols=3, fontsize="small")


def draw_pole_plane(axes: Any, kernel: Kernel) -> None:
    kept = as_float64(kernel)[0]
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
