"""The heat map of correct digits."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .canvas import new_figure


def heat_map(rows: Sequence[Mapping[str, Any]], title: str) -> Figure:
    methods, counts, precisions = (
        list(dict.fromkeys(row[key] for row in rows)) for key in ("method", "poles", "arithmetic")
    )
    cells = {(row["method"], row["poles"], row["arithmetic"]): row for row in rows}
    most = max(1, *(row["correct_digits"] for row in rows))
    width = max(6.5 / len(methods), 1.4 + 0.55 * len(counts))
    figure, axes = new_figure(
        title, columns=len(methods), panel=(width, max(3.2, 1.3 + 0.45 * len(precisions))), sharey=True
    )
    for panel, method in zip(axes, methods, strict=True):
        grid = [[cells[method, count, precision] for count in counts] for precision in precisions]
        digits = np.array([[row["correct_digits"] for row in line] for line in grid])
        image = panel.imshow(digits, origin="lower", aspect="auto", cmap="viridis", vmin=0, vmax=most)
        for (y, x), value in np.ndenumerate(digits):
            row = grid[y][x]
            text = "–" if row["status"] != "ok" else f"{value}{'*' * bool(row['spurious_poles'])}"
            panel.text(x, y, text, ha="center", va="center", color="black" if value > 0.6 * most else "white")
        panel.set(title=method, xlabel="poles M", xticks=range(len(counts)), xticklabels=counts)
        panel.grid(False)
    axes[0].set(ylabel="precision", yticks=range(len(precisions)), yticklabels=precisions)
    figure.colorbar(image, ax=list(axes), label="correct digits, worst pole or residue")
    figure.supxlabel("*  some poles are spurious        –  no passive kernel", fontsize="small")
    return figure
