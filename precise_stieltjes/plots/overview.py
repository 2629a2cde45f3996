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
    """A matplotlib figure of a kernel: alone, or with its error `against` a model or the result of `read_samples`.

    It shows in a notebook, and is saved if there is a `path`. Samples are drawn in their file's own units, with the
    range of all that their `noise` allows; anything else over frequencies in `unit`. Of a model, the `quantity` is
    drawn: by default the kernel's own, or for a plain kernel the permeability. A `TensorKernel` is drawn alone, or
    against the pair (frequencies, values) that `fit_tensor` takes.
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
