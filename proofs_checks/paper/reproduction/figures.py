"""The paper's plots, each with its algorithm on the left and the exact interpolant on the right."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from precise_stieltjes import JKD, Kernel, approximate
from precise_stieltjes.interpolation.linear_algebra import Float64
from precise_stieltjes.interpolation.tikhonov import Regularisation
from precise_stieltjes.plots.canvas import BLUE, GREEN, GREY, RED, new_figure
from precise_stieltjes.plots.kernels import draw_l_curve, draw_pole_plane

from .. import printed_tables
from ..experiments import (
    BONE,
    LOW_BAND,
    MHZ_BAND,
    TO_180_000,
    TO_4000,
    Experiment,
    as_in_the_tables,
    errors,
    exact,
    greatest_error,
    regularised,
    true_moments,
)  # fmt: skip

_TITLES = "the paper's algorithm", "the exact interpolant"
_SPACINGS = {"equal": (RED, "x"), "modified": (BLUE, "^")}
_SIZES = range(3, 15)


def _side_by_side(title: str, xlabel: str, ylabel: str) -> tuple[Figure, Any]:
    figure, axes = new_figure(title, columns=2, sharey=True)
    for panel, name in zip(axes, _TITLES, strict=True):
        panel.set(title=name, xlabel=xlabel, yscale="log")
    axes[0].set_ylabel(ylabel)
    return figure, axes


def _cut_and_pole() -> Figure:
    figure, axes = new_figure(
        "The cut and the pole of R in the ξ-plane, with the poles of its approximants (M = 4)",
        columns=2,
        panel=(5.6, 3),
    )
    plain = JKD.from_constants(1, 1)
    kernels = [
        approximate(plain, ("0.5", 5), 4, spacing="equal", method=method) for method in ("tikhonov", "certified")
    ]
    for panel, model, title, pair in (
        (
            axes[0],
            BONE,
            "bone: the pole all but touches the cut",
            (as_in_the_tables("P", 4), exact(Experiment("P", LOW_BAND, 4))),
        ),
        (axes[1], plain, "C₁ = C₂ = 1 s: one pole falls in the gap", kernels),
    ):
        pole = float(model.xi_p())
        panel.plot([0, float(model.c1)], [0, 0], color=GREY, linewidth=5, solid_capstyle="butt", label="cut [0, C₁]")
        panel.plot(pole, 0, "*", color=GREEN, markersize=13, label="pole ξp")
        for kernel, name, style in zip(
            pair,
            _TITLES,
            ({"marker": "x", "color": RED}, {"marker": "o", "color": BLUE, "fillstyle": "none"}),
            strict=True,
        ):
            panel.plot(
                np.array(kernel.relaxation_times, float),
                np.zeros(len(kernel.poles)),
                linestyle="",
                markersize=11,
                label=name,
                **style,
            )
        panel.set(title=title, xlabel="Re ξ (s)", ylabel="Im ξ (s)", ylim=(-pole / 6, pole / 4))
        panel.legend(ncols=2, fontsize="small", loc="upper center")
    return figure


def _moment_errors(function: str, sizes: Sequence[int]) -> Figure:
    figure, axes = _side_by_side(
        f"The moments of {function} from ω = 1 to 51 rad/s", "order k of the moment", "relative error"
    )
    true = np.array(true_moments(function), float)
    for size in sizes:
        for panel, kernel in zip(
            axes, (as_in_the_tables(function, size), exact(Experiment(function, LOW_BAND, size))), strict=True
        ):
            panel.plot(np.abs(np.array(kernel.moments(10), float) / true - 1), "o-", label=f"M = {size}")
    axes[0].legend()
    return figure


def _error_against_frequency() -> Figure:
    figure, axes = _side_by_side("The error of P with 10 nodes on [40, 4000] rad/s", "ω (rad/s)", "relative error")
    omega = np.linspace(40, 4000, 2000)
    for panel, solve in zip(axes, (regularised, exact), strict=True):
        for spacing, (colour, _) in _SPACINGS.items():
            panel.plot(
                omega, errors("P", solve(Experiment("P", (40, 4000), 10, spacing)), omega), color=colour, label=spacing
            )
    axes[0].set_ylim(1e-11, 1e-1)
    axes[0].legend()
    return figure


def _error_against_size(function: str, band: tuple[int, int]) -> Figure:
    title = f"E∞ of {function} for ω from {band[0]:,} to {band[1]:,} rad/s{'' if band[0] else ' (sampled from 40)'}"
    figure, axes = _side_by_side(title, "frequencies M", "greatest relative error E∞")
    solvers: tuple[Callable[[Experiment], Kernel], ...] = regularised, exact
    for panel, solve in zip(axes, solvers, strict=True):
        for spacing, (colour, marker) in _SPACINGS.items():
            experiments = [Experiment(function, band, size, spacing) for size in _SIZES]
            panel.plot(
                _SIZES, [greatest_error(e, solve(e)) for e in experiments], color=colour, marker=marker, label=spacing
            )
    axes[0].legend()
    return figure


def _regularisation() -> Figure:
    experiment = Experiment("P", LOW_BAND, 10)
    figure, axes = new_figure("The paper's algorithm on P, with 10 nodes from 1 to 51 rad/s", columns=2)
    draw_l_curve(axes[0], Regularisation(experiment.samples, Float64()).l_curve(), 0)
    draw_pole_plane(axes[1], regularised(experiment))
    return figure


class Plot(NamedTuple):
    #: As in the paper, with a letter where its figure has two bands; empty if the paper lacks it.
    number: str
    name: str
    draw: Callable[[], Figure]


def _against_size(function: str, numbers: Sequence[str]) -> list[Plot]:
    bands = LOW_BAND, MHZ_BAND, TO_4000, TO_180_000
    return [
        Plot(number, f"error-against-M-{function}-{band[0]}-{band[1]}", partial(_error_against_size, function, band))
        for number, band in zip(numbers, bands, strict=True)
    ]


FIGURES = [
    Plot("2", "cut-and-pole", _cut_and_pole),
    Plot("3", "moment-errors-P", partial(_moment_errors, "P", printed_tables.TABLE_3_SIZES)),
    Plot("5", "error-against-frequency", _error_against_frequency),
    *_against_size("P", ("4a", "4b", "6", "7")),
    Plot("8", "moment-errors-D", partial(_moment_errors, "D", printed_tables.TABLE_4_SIZES)),
    *_against_size("D", ("9a", "9b", "10", "11")),
]
FIGURES.sort(key=lambda plot: int(plot.number.rstrip("ab")))
FIGURES.append(Plot("", "l-curve-and-poles", _regularisation))
