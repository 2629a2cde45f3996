"""Heat maps of correct digits, over the measured error and its a-priori bound."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import cycle
from typing import Any, TypeAlias

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .canvas import new_figure

Row: TypeAlias = Mapping[str, Any]

_KINDS = {"correct_digits": "poles and residues", "moment_digits": "moments μ₀ to μ₉", "band_digits": "band values"}


def heat_map(rows: Sequence[Row], title: str) -> Figure:
    methods, counts, precisions = (
        list(dict.fromkeys(row[key] for row in rows)) for key in ("method", "poles", "arithmetic")
    )
    cells = {(row["method"], row["poles"], row["arithmetic"]): row for row in rows}
    most = max(1, *(row[kind] for row in rows for kind in _KINDS))
    size = max(7.5 / len(methods), 1.4 + 0.5 * len(counts)), max(2.1, 0.8 + 0.35 * len(precisions))
    figure, axes = new_figure(title, len(_KINDS) + 1, len(methods), panel=size, sharey="row")
    *maps, errors = axes.reshape(-1, len(methods))
    for column, method in enumerate(methods):
        grid = [[cells[method, count, precision] for count in counts] for precision in precisions]
        for panels, kind in zip(maps, _KINDS, strict=True):
            image = _draw_digits(panels[column], grid, kind, most)
        _draw_errors(errors[column], grid)
        maps[0][column].set_title(method if len(method) < 30 else f"…{method[-28:]}", parse_math=False)
    for panels, name in zip(maps, _KINDS.values(), strict=True):
        panels[0].set(ylabel=name, yticks=range(len(precisions)), yticklabels=precisions)
    errors[0].set_ylabel("relative error\nover the band")
    figure.colorbar(image, ax=np.ravel(maps).tolist(), label="correct digits, against the exact interpolant")
    figure.legend(
        *errors[0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=4,
        fontsize="small",
        title="*  some poles are spurious        –  no Stieltjes kernel",
        title_fontsize="small",
    )
    return figure


def _draw_digits(panel: Any, grid: Sequence[Sequence[Row]], kind: str, most: int) -> Any:
    digits = np.array([[row[kind] for row in line] for line in grid])
    image = panel.imshow(digits, origin="lower", aspect="auto", cmap="viridis", vmin=0, vmax=most)
    for (y, x), value in np.ndenumerate(digits):
        row = grid[y][x]
        mark = "*" if row["spurious_poles"] else ""
        text = f"{value}{mark}" if row["status"] == "ok" else "–"
        panel.text(x, y, text, ha="center", va="center", color="black" if value > 0.6 * most else "white")
    panel.set(xticks=range(len(grid[0])), xticklabels=[row["poles"] for row in grid[0]])
    panel.grid(False)
    return image


def _draw_errors(panel: Any, grid: Sequence[Sequence[Row]]) -> None:
    """As powers of ten, since an error may lie outside float64."""

    def powers(line: Sequence[Row], key: str) -> list[float]:
        return [np.nan if row[key] in (None, "0", "inf") else float(Decimal(row[key]).log10()) for row in line]

    for line, marker in zip(grid, cycle("osD^v")):
        panel.plot(powers(line, "max_relative_error"), marker=marker, fillstyle="none", label=line[0]["arithmetic"])
    panel.plot(powers(grid[0], "a_priori_bound"), "k_--", label="a-priori bound for the exact interpolant")
    counts = [row["poles"] for row in grid[0]]
    panel.set(xlabel="poles M", xticks=range(len(counts)), xticklabels=counts, xlim=(-0.5, len(counts) - 0.5))
    panel.update_datalim([(0, np.floor(panel.dataLim.ymin)), (0, np.ceil(panel.dataLim.ymax))])  # two whole powers
    panel.yaxis.set(major_locator=MaxNLocator(5, integer=True), major_formatter="1e{x:g}")
