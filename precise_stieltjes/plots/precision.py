"""Correct digits and the error against M: a line for each method or precision, and a row of panels for the rest."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import cycle
from typing import Any, TypeAlias

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from ..errors import InputError
from .canvas import BLUE, GREEN, GREY, RED, new_figure

Row: TypeAlias = Mapping[str, Any]

_COLOURS = (BLUE, RED, GREEN, "#CC79A7", "#E69F00", "#56B4E9", "black")
#: In the order in which they are preferred for the lines.
_SETTINGS = {"arithmetic": "{}", "method": "{}", "noise": "noise {}", "spacing": "spacing: {}"}
_MOST_LINES, _MOST_ROWS = 14, 24
_ERROR = "max_relative_error"
_PANELS = {
    "correct_digits": "digits of poles\nand residues",
    "moment_digits": "digits of the\ninterpolant's moments",
    "true_moments": "digits of the\nmodel's moments",
    "band_digits": "digits of values",
    "found_poles": "poles found",
    _ERROR: "relative error\nover the band",
}


def study_lines(rows: Sequence[Row], title: str) -> Figure:
    counts = {key: len({row[key] for row in rows}) for key in _SETTINGS}
    varying = [key for key in _SETTINGS if counts[key] > 1] or ["method"]
    by_lines = varying if math.prod(counts.values()) <= len(_COLOURS) else varying[:1]
    by_rows = [key for key in varying if key not in by_lines]
    groups, names = _grouped(rows, by_rows), list(_grouped(rows, by_lines))
    if len(groups) > _MOST_ROWS or len(names) > _MOST_LINES:
        raise InputError(
            f"No plot was drawn, since it would have over {_MOST_LINES} lines or {_MOST_ROWS} rows; give shorter lists."
        )
    fields = [field for field in _PANELS if field == _ERROR or any(row.get(field) is not None for row in rows)]
    figure, axes = new_figure(
        title, len(groups), len(fields), panel=(max(3.1, 9 / len(fields)), 3), sharex=True, sharey="col"
    )
    styles = {
        name: {"color": colour, "marker": marker, "markersize": 4.5, "fillstyle": "none"}
        for name, colour, marker in zip(names, cycle(_COLOURS), cycle("osD^v"), strict=False)
    }
    for (heading, group), panels in zip(groups.items(), axes.reshape(len(groups), -1), strict=True):
        for panel, field in zip(panels, fields, strict=True):
            for name, line in _grouped(group, by_lines).items():
                _draw(panel, line, field, styles[name])
            panel.set(xlabel="samples M" if "found_poles" in rows[0] else "poles M", ylabel=_PANELS[field])
            panel.tick_params(labelbottom=True)
        for line in _grouped(group, ["spacing"]).values():
            panels[-1].plot(*_points(line, "a_priori_bound"), "--", color=GREY, marker="_")
        panels[0].set_title(heading, loc="left", parse_math=False)
    for panel, field in zip(axes, fields, strict=False):
        _set_scales(panel, [row for row in rows if row["status"] == "ok"], field)
    _add_a_legend(figure, rows, styles)
    return figure


def _grouped(rows: Sequence[Row], keys: Sequence[str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(", ".join(_SETTINGS[key].format(row[key]) for key in keys), []).append(row)
    return groups


def _points(line: Sequence[Row], field: str) -> tuple[list[int], list[float]]:
    """A refused row leaves a gap. Errors are powers of ten, since they may lie outside float64."""

    def height(row: Row) -> float:
        cell = row.get(field) if row["status"] == "ok" or field == "a_priori_bound" else None
        if cell in (None, "0", "inf"):
            return math.nan
        return float(Decimal(cell).log10()) if isinstance(cell, str) else float(cell or 0)

    points = dict(sorted((row["poles"], height(row)) for row in line))
    return list(points), list(points.values())


def _draw(panel: Any, line: Sequence[Row], field: str, style: Mapping[str, Any]) -> None:
    panel.plot(*_points(line, field), **style)
    # On the panel's upper edge, where no one can read them as a figure.
    refused = [row["poles"] for row in line if row["status"] != "ok"]
    place = {"transform": panel.get_xaxis_transform(), "clip_on": False}
    panel.plot(refused, [1] * len(refused), "x", color=style["color"], in_layout=False, **place)
    panel.update_datalim([(size, 0) for size in refused], updatey=False)


def _set_scales(panel: Any, rows: Sequence[Row], field: str) -> None:
    panel.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
    panel.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    if field == _ERROR:
        low, high = panel.get_ylim()
        panel.set_ylim(math.floor(low), math.ceil(high))
        panel.yaxis.set_major_formatter("1e{x:g}")
    else:
        most = max([1, *(row[field] or 0 for row in rows)])
        panel.set_ylim(-0.04 * most, 1.1 * most)


def _add_a_legend(figure: Figure, rows: Sequence[Row], styles: Mapping[str, Mapping[str, Any]]) -> None:
    entries = {name: Line2D([], [], **style) for name, style in styles.items()}
    if any(row["a_priori_bound"] for row in rows):
        entries["a-priori bound for the exact interpolant"] = Line2D([], [], linestyle="--", color=GREY)
    if any(row["status"] != "ok" for row in rows):
        entries["refused: the table says why"] = Line2D([], [], linestyle="", marker="x", color="black")
    legend = figure.legend(entries.values(), list(entries), loc="outside lower center", ncols=3, fontsize="small")
    for text in legend.get_texts():
        text.set_parse_math(False)
