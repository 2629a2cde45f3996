"""A derived measure as a figure: the plane of s with its cuts and poles, and the density."""

from typing import Any

import numpy as np
import sympy
from flint import acb

from precise_stieltjes.plots.canvas import BLUE, GREY, RED, new_figure, require_drawable

from ..checker import Expr
from ..checker.evaluation import BITS, evaluate
from ..derivation.numbers import Values
from ..derivation.parts import Cut, Measure, Pole

_MEMBERS_OF_A_FAMILY, _MARGIN = 12, 30


def _number(value: Expr) -> complex:
    ball = evaluate(value, {}).ball
    require_drawable([abs(ball).mid()] * (not ball.contains(0)))
    return complex(ball)


def _members(poles: list[Pole]) -> list[tuple[Expr, Expr]]:
    return [
        (pole, residue) if index is None else (pole.subs(index, k), residue.subs(index, k))
        for pole, residue, _, index in poles
        for k in range(1, 2 if index is None else _MEMBERS_OF_A_FAMILY + 1)
    ]


def measure_figure(measure: Measure, title: str) -> Any:
    """Of a measure whose parameters all have numbers."""
    poles = [(_number(pole).real, _number(residue).real) for pole, residue in _members(list(measure.poles))]
    others = np.array([_number(pole.pole) for pole in measure.other_sheet])
    ends = [_number(end).real for cut in measure.cuts for end in cut[:2] if end != sympy.oo]
    sizes = [abs(x) for x in (*ends, *others, *(pole for pole, _ in poles)) if x] or [1.0]
    near, far = 10 ** np.floor(np.log10(min(sizes) / 3)), max(sizes) * _MARGIN
    figure, (plane, spectrum) = new_figure(title if len(title) < 110 else f"{title[:107]}...", 1, 2)
    plane.set_xscale("symlog", linthresh=near)
    for place, cut in enumerate(measure.cuts):
        low, high = _number(cut.low).real, far if cut.high == sympy.oo else _number(cut.high).real
        plane.plot([-high, -low], [0, 0], color=BLUE, lw=5, solid_capstyle="butt", label="cut" * (not place))
        spectrum.plot(
            *_density(cut, measure.variable, max(low, near / _MARGIN**2), high),
            color=BLUE,
            label="density" * (not place),
        )
    has_a_family = any(pole.index is not None for pole in measure.poles)
    of_a_pole = f"pole; {_MEMBERS_OF_A_FAMILY} of a family" if has_a_family else "pole"
    if poles:
        plane.plot([pole for pole, _ in poles], [0] * len(poles), "x", color=RED, ms=9, mew=2, label=of_a_pole)
    if len(others):
        plane.plot(others.real, others.imag, "o", color=GREY, mfc="none", ms=10, label="pole on the other sheet")
    height = 1.6 * max(abs(others.imag), default=0) or 1
    plane.set(xlim=(-far, far if any(others.real > 0) else near), ylim=(-height, height), xlabel="Re s", ylabel="Im s")
    plane.xaxis.get_major_locator().set_params(numticks=7)
    if away := [(-pole, residue) for pole, residue in poles if pole]:
        spectrum.plot(*zip(*away, strict=True), "x", color=RED, ms=9, mew=2, label="residue")
    at_zero = "".join(f"residue {residue:.4g} at 0" for pole, residue in poles if not pole)
    spectrum.set(xscale="log", yscale="log", xlabel=f"{measure.variable} = −s", title=at_zero)
    for axes in (plane, spectrum):
        if axes.get_legend_handles_labels()[0]:
            axes.legend()
    return figure


def _density(cut: Cut, t: Expr, low: float, high: float) -> tuple[Any, Any]:
    """Crowded toward the ends, where it changes fastest."""
    places = low * (high / low) ** (np.sin(np.linspace(0.02, np.pi / 2 - 0.02, 300)) ** 2)
    return places, [float(value.real) for value in Values({}, t, list(map(acb, places)), BITS).of(cut.density)]
