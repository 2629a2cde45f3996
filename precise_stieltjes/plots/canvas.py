"""What all figures share. pyplot is never used, so no global state of the caller's is touched."""

import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from flint import arb
from matplotlib.figure import Figure

from ..arithmetic.exact import Number, decimal_text
from ..errors import InputError
from ..formats.files import PathLike, write_atomically
from ..kernel import Kernel

BLUE, RED, GREEN, GREY = "#0072B2", "#D55E00", "#009E73", "#777777"
QUANTITY_LABELS = {
    "permeability": ("K", "m²"),
    "tortuosity": ("T", "dimensionless"),
    "density": ("ρ", "kg/m³"),
    "stieltjes": ("f", "unit of the data"),
}


def new_figure(
    title: str, rows: int = 1, columns: int = 1, *, panel: tuple[float, float] = (5.6, 3.9), **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes, as a flat array."""
    figure = Figure(figsize=(panel[0] * columns, panel[1] * rows + 0.3), layout="constrained")
    figure.suptitle(title, parse_math=False)
    axes = np.ravel(figure.subplots(rows, columns, **options))
    for panel_axes in axes:
        panel_axes.grid(alpha=0.25)
    return figure, axes


def require_drawable(numbers: Iterable[Number]) -> None:
    for number in numbers:
        if number and not 1e-290 < abs(arb(number)) < 1e290:
            raise InputError(
                f"No plot was drawn, since {decimal_text(number)} is outside float64; rescale, or leave --plot out."
            )


def coefficients(kernel: Kernel) -> list[Number]:
    return [*kernel.poles, *kernel.residues, kernel.constant, kernel.residue_at_zero]


def save_figure(figure: Figure, path: PathLike) -> None:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=Path(path).suffix[1:].lower(), dpi=130)
    write_atomically(path, buffer.getvalue())
