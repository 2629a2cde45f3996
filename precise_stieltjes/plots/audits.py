"""The figure of an audit: the table beside its model or its data, and beside the best kernel of its size."""

from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb
from matplotlib.figure import Figure

from ..arithmetic.exact import counted
from ..arithmetic.precision import bits_for, on_axis, working_bits
from ..auditing.audit import Audit, Auditor
from ..auditing.points import Point, errors_at, point_on, points_of
from ..kernel import PartialFractions, enclose_value
from ..least_squares.float_samples import Floats
from ..quantities import QUANTITIES
from ..units import radians_per
from .canvas import BLUE, GREEN, GREY, RED, draw_bound, new_figure, require_drawable, with_unit

_MOST_SAMPLES = 400


class _Curve(NamedTuple):
    function: PartialFractions
    name: str
    colour: str
    style: str


def audit_figure(auditor: Auditor, found: Audit, unit: str) -> Figure:
    function, per = auditor.function, float(radians_per(unit))
    verdict = "Stieltjes" if found.stieltjes else "passive" if found.passive else "not passive"
    title = f"A table of {counted(len(function.terms), 'pole')}: {verdict}{'' if found.stable else ', and not stable'}"
    is_compared = found.max_relative_error is not None
    figure, axes = new_figure(title, columns=2 + is_compared, panel=(4.9, 3.9))
    with working_bits(2 * bits_for(function.stored_digits)):
        require_drawable(abs(number) for term in function._terms for number in term)
        band, wide = _frequencies(auditor, found)
        curves = [_Curve(function, "table", BLUE, "-")]
        if found.best:
            curves.append(_Curve(found.best, f"best of {counted(len(found.best.poles), 'pole')}", GREEN, "--"))
        turn = -1j if QUANTITIES[found.quantity].is_passive_times_s else 1
        for each, name, colour, style in curves:
            values = [enclose_value(each, on_axis(w)) for w in wide.tolist()]
            _draw_values(axes, wide / per, values, turn, label=name, color=colour, linestyle=style)
        if is_compared:
            points = _points(auditor, band)
            frequency = np.array([float(-point.s.imag) for point in points]) / per
            step = 1 if auditor.data else max(1, len(points) // 24)
            marks = {"marker": "o", "linestyle": "", "fillstyle": "none", "markersize": 4, "color": "black"}
            label = "data" if auditor.data else "model"
            _draw_values(axes, frequency[::step], [point.value for point in points[::step]], turn, label=label, **marks)
            for each, name, colour, style in curves:
                errors = np.maximum(np.array(errors_at(each, points), float), 1e-300)
                errors[np.isinf(errors)] = np.nan  # a pole on the axis leaves a gap
                line = {"marker": ".", "linestyle": ""} if auditor.data else {"linestyle": style}
                axes[2].loglog(frequency, errors, label=name, color=colour, **line)
            _finish_the_errors(axes[2], found)
            for panel in axes[:2]:
                panel.axvspan(frequency[0], frequency[-1], color=GREY, alpha=0.1, linewidth=0)
    _finish_the_response(axes, found, per)
    for panel in axes:
        panel.set_xlabel(f"frequency ({unit})")
        panel.legend(fontsize="small")
    return figure


def _frequencies(auditor: Auditor, found: Audit) -> tuple[Floats, Floats]:
    """Those of the band, and a wider range that shows where the table is active. Both resolve its resonances."""
    poles = np.array([complex(pole) for pole, _ in auditor.function._terms] or [-1])
    low, high = abs(poles).min() / 30, abs(poles).max() * 30
    if auditor.data:
        moving = [float(omega * radians_per(auditor.data.unit)) for omega in auditor.data.frequencies if omega]
        low, high = min(moving, default=low), max(moving, default=high)
    elif auditor.band:
        require_drawable(auditor.band.edges())
        start, high = map(float, auditor.band.edges())
        low = start or min(low, high / 30)
    offsets = np.outer(abs(poles.real) + 1e-9 * abs(poles), np.sinh(np.linspace(-5, 5, 40)))
    special = [float(omega) for omega in (found.active_omega, found.worst_omega) if omega]
    marked = np.append((abs(poles.imag)[:, None] + offsets)[abs(poles.imag) > 10 * abs(poles.real)], special)

    def between(first: float, last: float) -> Floats:
        return np.unique([*np.geomspace(first, last, 600), *marked[(first <= marked) & (marked <= last)]])

    return between(low, high), between(min([low, *special]) / 3, max([high, *special]) * 3)


def _points(auditor: Auditor, band: Floats) -> list[Point]:
    if data := auditor.data:
        moving = sorted((i for i in range(len(data)) if data.frequencies[i]), key=data.frequencies.__getitem__)
        return points_of(data.take(moving), _MOST_SAMPLES)
    assert auditor.response is not None
    return [point_on(auditor.response, arb(omega), auditor.function.stored_digits) for omega in band.tolist()]


def _draw_values(axes: Any, frequency: Floats, balls: list[acb], turn: complex, **style: Any) -> None:
    values = np.array(balls, complex)
    axes[0].loglog(frequency, abs(values), **style)
    axes[1].semilogx(frequency, np.angle(turn * values, deg=True), **style)


def _finish_the_response(axes: Any, found: Audit, per: float) -> None:
    symbol, unit = QUANTITIES[found.quantity].label
    axes[0].set(ylabel=with_unit(f"|{symbol}|", unit), title="The response")
    limits = axes[1].get_ylim()
    for sign in (-1, 1):
        axes[1].axhspan(sign * 90, sign * 200, color=RED, alpha=0.08, linewidth=0, label="active" if sign > 0 else None)
    if found.active_omega:
        axes[1].axvline(float(found.active_omega) / per, color=RED, linestyle=":", label="shown to be active")
    impedance = f"s·{symbol}" if QUANTITIES[found.quantity].is_passive_times_s else symbol
    axes[1].set(
        ylim=(min(limits[0], -100), max(limits[1], 100)),
        yticks=[tick for tick in range(-180, 181, 45) if min(limits[0], -100) <= tick <= max(limits[1], 100)],
        ylabel=f"phase of {impedance} (degrees)",
        title="Passive within ±90°",
    )


def _finish_the_errors(panel: Any, found: Audit) -> None:
    peaks = [np.nanmax(line.get_ydata(), initial=1e-300) for line in panel.get_lines()]
    if found.error_bound is not None and found.error_bound < 1e290:
        draw_bound(panel, found.error_bound)
    panel.set(
        ylim=(min(peaks) / 50, max(peaks) * 8), ylabel=f"error relative to the {found.relative_to}", title="The error"
    )
