"""The figure of a kernel, for use from Python."""

from typing import TYPE_CHECKING, Any

from ..arithmetic.exact import Number
from ..errors import InputError
from ..formats.files import PathLike
from ..from_data.reading import Reading
from ..from_model.approximation import named_quantity, response_of
from ..kernel import Kernel
from ..samples import Band, Samples
from ..tensors.fitting import TensorFit
from ..tensors.kernel import TensorKernel
from ..tensors.samples import TensorSamples

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(
    kernel: Kernel | TensorKernel,
    against: Any = None,
    path: PathLike | None = None,
    *,
    unit: str = "rad/s",
    noise: Number | None = None,
    quantity: str | None = None,
) -> "Figure":
    """Draw a kernel: alone, or with its error against a model or against samples.

    Parameters
    ----------
    kernel
        A `Kernel` or a `TensorKernel`. It is drawn over the band that it was made for, or else round its poles.
    against
        What to compare it with, if anything. A `Kernel` takes `Samples`, as `read_samples` returns; or a porous model,
        another kernel, a callable of s, or a formula in s with numbers for its parameters, as text or in sympy. A
        `TensorKernel` takes the pair (frequencies, values) that `fit_tensor` does.
    path
        A file to save the figure in, whose name ends in .png, .pdf or .svg.
    unit
        The unit of the frequency axis, and of a pair's frequencies: "rad/s", "Hz", "kHz", "MHz" or "GHz". `Samples` are
        drawn in their file's own units instead.
    noise
        The relative RMS noise of the samples. `Samples` are drawn with the range of all the Stieltjes functions that it
        allows.
    quantity
        Which response of a porous model to draw: "permeability", "tortuosity", "density" or "compressibility". The
        default is the kernel's own quantity, or the permeability if that is "stieltjes".

    Returns
    -------
    matplotlib.figure.Figure
        It shows itself in a notebook. It is made without pyplot, so `pyplot.show` does not know of it; in a script,
        give a `path`.

    Raises
    ------
    InputError
        If `against` does not suit the kernel, a number is too great or too small for float64, or the file cannot be
        written.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, approximate, plot
    >>> bone = JKD(Medium.bone())
    >>> figure = plot(approximate(bone, (10, 1000), 4, unit="Hz"), bone, unit="Hz")
    >>> [axes.get_title() for axes in figure.axes]
    ['The response', 'The error over the band', 'The poles, and the band']
    """
    from .canvas import band_of, save_figure, without_latex
    from .data import fit_figure
    from .kernels import approximation_figure
    from .tensors import tensor_figure

    if not isinstance(kernel, Kernel | TensorKernel):
        raise InputError(f"The kernel is {type(kernel).__name__}; give a Kernel, as fit and approximate return.")
    with without_latex():
        if isinstance(kernel, TensorKernel):
            figure = tensor_figure(kernel, None if against is None else _fit_of(kernel, against, unit, noise), unit)
        elif isinstance(against, Samples):
            figure = fit_figure(Reading(against, noise), kernel)
        else:
            band = Band.of(band_of(kernel))
            quantity = quantity or named_quantity(kernel)
            response = None if against is None else response_of(against, band, quantity, kernel.evidence.relative_to)
            figure = approximation_figure(response, kernel, None, unit)
        if path is not None:
            save_figure(figure, path)
    return figure


def _fit_of(kernel: TensorKernel, against: Any, unit: str, noise: Number | None) -> TensorFit:
    is_a_pair = isinstance(against, tuple | list) and len(against) == 2
    samples = TensorSamples.of(against[0], against[1], unit) if is_a_pair else None
    if samples is None or len(samples.axes) != kernel.size:
        raise InputError(f"Draw this kernel against (frequencies, values), with {kernel.size} × {kernel.size} values.")
    return TensorFit(samples.as_a(kernel.quantity), noise)
