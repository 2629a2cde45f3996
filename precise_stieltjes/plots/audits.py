"""The figure of an audit: the table beside its model or its data, and beside the best kernel of its size."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from flint import acb, arb
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..arithmetic.exact import counted, figure_text
from ..arithmetic.precision import bits_for, on_axis, working_bits
from ..auditing.audit import TIMES_S, Audit, Auditor
from ..kernel import enclose_value
from ..units import radians_per
from .canvas import BLUE, GREEN, GREY, QUANTITY_LABELS, RED, new_figure, require_drawable, with_unit

Floats = NDArray[np.float64]
_MOST_SAMPLES = 400


def audit_figure(auditor: Auditor, found: Audit, unit: str) -> Figure:
    function, per = auditor.function, float(radians_per(unit))
    verdict = "Stieltjes" if found.stieltjes else "passive" if found.passive else "not passive"
    title = f"A table of {counted(len(function.terms), 'pole')}: {verdict}{'' if found.stable else ', and not stable'}"
    is_compared = found.max_relative_error is not None
    figure, axes = new_figure(title, columns=2 + is_compared, panel=(4.9, 3.9))
    with working_bits(2 * bits_for(function.stored_digits)):
        require_drawable(abs(number) for term in function._terms for number in term)
        band, wide = _frequencies(auditor, found)
        curves = {"table": (partial(enclose_value, function), BLUE, "-")}
        if found.best:
            curves[f"best of {counted(len(found.best.poles), 'pole')}"] = (
                partial(enclose_value, found.best),
                GREEN,
                "--",
            )
        turn = -1j if found.quantity in TIMES_S else 1
        for name, (value, colour, style) in curves.items():
            _draw_values(axes, wide / per, _values(value, wide), turn, label=name, color=colour, linestyle=style)
        if is_compared:
            omega, true, reference = _truth(auditor, band)
            step = 1 if auditor.data else max(1, len(omega) // 24)
            marks = {"marker": "o", "linestyle": "", "fillstyle": "none", "markersize": 4, "color": "black"}
            label = "data" if auditor.data else "model"
            _draw_values(axes, omega[::step] / per, np.array(true[::step], complex), turn, label=label, **marks)
            for name, (value, colour, style) in curves.items():
                errors = [
                    abs((value(on_axis(w)) - f) / r) for w, f, r in zip(omega.tolist(), true, reference, strict=True)
                ]
                line = {"marker": ".", "linestyle": ""} if auditor.data else {"linestyle": style}
                axes[2].loglog(
                    omega / per, np.maximum(np.array(errors, float), 1e-300), label=name, color=colour, **line
                )
            _finish_the_errors(axes[2], auditor, found)
            for panel in axes[:2]:
                panel.axvspan(omega[0] / per, omega[-1] / per, color=GREY, alpha=0.1, linewidth=0)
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


def _values(value: Callable[[acb], acb], omega: Floats) -> NDArray[np.complex128]:
    return np.array([complex(value(on_axis(w))) for w in omega.tolist()])


def _truth(auditor: Auditor, band: Floats) -> tuple[Floats, list[acb], list[acb]]:
    """Frequencies, the values there, and what an error is relative to."""
    if data := auditor.data:
        moving = sorted((i for i in range(len(data)) if data.frequencies[i]), key=data.frequencies.__getitem__)
        points = [data.enclose(index) for index in moving[:: 1 + len(moving) // _MOST_SAMPLES]]
        values = [value for _, value in points]
        return np.array([float(omega) for omega, _ in points]), values, values
    response = auditor.response
    assert response is not None
    digits = auditor.function.stored_digits
    reference = [response.reference(on_axis(w), response.remainder_at(arb(w), digits)) for w in band.tolist()]
    constant = response.known_parts()[0] if response.is_relative_to_loss else 0
    return band, [value + constant for value in reference], reference


def _draw_values(axes: Any, frequency: Floats, values: NDArray[np.complex128], turn: complex, **style: Any) -> None:
    axes[0].loglog(frequency, abs(values), **style)
    axes[1].semilogx(frequency, np.angle(turn * values, deg=True), **style)


def _finish_the_response(axes: Any, found: Audit, per: float) -> None:
    symbol, unit = QUANTITY_LABELS[found.quantity]
    axes[0].set(ylabel=with_unit(f"|{symbol}|", unit), title="The response")
    limits = axes[1].get_ylim()
    for sign in (-1, 1):
        axes[1].axhspan(sign * 90, sign * 200, color=RED, alpha=0.08, linewidth=0, label="active" if sign > 0 else None)
    if found.active_omega:
        axes[1].axvline(float(found.active_omega) / per, color=RED, linestyle=":", label="shown to be active")
    impedance = f"s·{symbol}" if found.quantity in TIMES_S else symbol
    axes[1].set(
        ylim=(min(limits[0], -100), max(limits[1], 100)),
        yticks=[tick for tick in range(-180, 181, 45) if min(limits[0], -100) <= tick <= max(limits[1], 100)],
        ylabel=f"phase of {impedance} (degrees)",
        title="Passive within ±90°",
    )


def _finish_the_errors(panel: Any, auditor: Auditor, found: Audit) -> None:
    peaks = [np.nanmax(line.get_ydata(), initial=1e-300) for line in panel.get_lines()]
    if found.error_bound is not None and found.error_bound < 1e290:
        panel.axhline(
            float(found.error_bound), color=RED, linestyle="--", label=f"bound, {figure_text(found.error_bound)}"
        )
    reference = "loss" if auditor.response and auditor.response.is_relative_to_loss else "value"
    panel.set(ylim=(min(peaks) / 50, max(peaks) * 8), ylabel=f"error relative to the {reference}", title="The error")
