"""What all figures share. pyplot is never used, so no global state of the caller's is touched."""

import io
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

import numpy as np
from flint import arb
from matplotlib import rc_context, rcParams
from matplotlib.figure import Figure

from ..arithmetic.exact import Real, decimal_text
from ..errors import InputError, spelt
from ..formats.files import PathLike, write_atomically
from ..kernel import Kernel
from ..limits import check_choice
from ..tensors.kernel import TensorKernel

BLUE, RED, GREEN, GREY = "#0072B2", "#D55E00", "#009E73", "#777777"


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook shows only pyplot's figures by itself."""
        with without_latex():
            return _rendered(self, "png")


def without_latex() -> AbstractContextManager[None]:
    """The labels are Unicode and users' own text, which LaTeX cannot set even where it is installed."""
    return rc_context({"text.usetex": False}) if rcParams["text.usetex"] else nullcontext()


def new_figure(
    title: str, rows: int = 1, columns: int = 1, *, panel: tuple[float, float] = (5.6, 3.9), **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes, as a flat array."""
    figure = _Figure(figsize=(panel[0] * columns, panel[1] * rows + 0.3), layout="constrained")
    figure.suptitle(title, parse_math=False)
    axes = np.ravel(figure.subplots(rows, columns, **options))
    for panel_axes in axes:
        panel_axes.grid(alpha=0.25)
    return figure, axes


def require_drawable(numbers: Iterable[Real]) -> None:
    for number in numbers:
        if number != 0 and not 1e-290 < abs(arb(number)) < 1e290:
            raise InputError(
                f"No plot was drawn, since {decimal_text(number)} is outside float64; "
                f"rescale, or {spelt(command='leave --plot out', python='draw none')}."
            )


def band_of(kernel: Kernel | TensorKernel) -> tuple[float, float]:
    """In rad/s: the one that it was made for, or else one round its poles."""
    require_drawable([*kernel.poles, *kernel.evidence.band])
    rates = [-float(pole) for pole in kernel.poles if pole] or [1.0]
    low, high = map(float, kernel.evidence.band or (rates[0] / 30, rates[-1] * 30))
    if low == high:
        return low / 3, 3 * high
    return low or min(high, rates[0], *map(float, kernel.evidence.nodes)) / 30, high


def coefficients(kernel: Kernel) -> list[Real]:
    return [*kernel.poles, *kernel.residues, kernel.constant, kernel.residue_at_zero]


def draw_bound(panel: Any, bound: Real) -> None:
    panel.axhline(float(bound), color=RED, linestyle="--", label=f"bound, {decimal_text(bound)}")


def _rendered(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, dpi=130)
    return buffer.getvalue()


def save_figure(figure: Figure, path: PathLike) -> None:
    kind = check_choice(Path(path).suffix[1:].lower(), "The figure's suffix", ("png", "pdf", "svg"))
    write_atomically(path, _rendered(figure, kind))


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name
