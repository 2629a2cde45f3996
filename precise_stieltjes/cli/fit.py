from collections.abc import Iterator
from typing import Any

import click
import numpy as np

from ..display.digits import digits_for
from ..errors import InputError
from ..formats.kernel_json import coefficients_document, kernel_document
from ..formats.material import make_medium
from ..from_data.fitting import fit_of, kernel_of
from ..from_data.kernel_bound import with_error_bound
from ..from_data.reading import Reading
from ..interpolation.recipe import METHODS, Recipe
from ..kernel import Kernel, annotated
from ..porous.datasheet import slips
from ..porous.measured import in_si
from ..porous.medium import POROUS_QUANTITIES, AnyKernel, Medium
from ..tables.tensor import read_tensor
from ..tensors.fitting import TensorFit
from . import options as shared
from .output import coefficient_lines, deliver, digits_shown, finish, kernel_details, kernel_result
from .terminal import progress_bar

_BOTH = ("permeability", "tortuosity")
_OF_THE_FILE = ("unit", "band", "quantity", "convention", "decimal", "sheet", "table", "select")
_FOR_SCALARS = (
    *("poles", "method", "digits", "dps", "gamma", "fastest_pole"),
    *("columns", "reciprocal", "exact", "absolute_noise"),
)


@click.command("fit")
@shared.data_file
@shared.recipe(METHODS)
@click.option("--fastest-pole", metavar="X", help="No pole above this frequency, in the unit of the file.")
@click.option("--bound", is_flag=True, help="Prove the error over the whole band, against all that the data allow.")
@click.option("--tensor", is_flag=True, help="Fit a whole tensor, from columns such as Re Kxx and Im Kxy.")
@shared.fluid
@shared.output
@shared.plot
def command(bound: bool, tensor: bool, **options: Any) -> None:
    """A passive kernel from a data file ('-' is standard input).

    With the porosity and the fluid, it reports both the permeability and the tortuosity.
    """
    parameters = shared.take_medium(options)
    medium = make_medium(parameters) if parameters else None
    if tensor:
        _of_a_tensor(medium, bound, options)
        return
    reading = shared.take_reading(options, options["digits"])
    reading = in_si(reading, medium) if medium else reading
    destinations = {name: options.pop(name) for name in ("as_json", "output", "plot")}
    with progress_bar("Fitting"):
        kernel = fit_of(reading, Recipe(**options))
    if bound:
        with progress_bar("Bounding") as advance:
            kernel = with_error_bound(kernel, reading, reading.band, advance)
    kernel, both = _converted(kernel, medium)
    _deliver(kernel, both, digits_shown(kernel, reading.samples.rounding), destinations)
    draw(destinations["plot"], reading, kernel)
    finish(kernel.evidence.target_reached)


def _of_a_tensor(medium: Medium | None, bound: bool, options: dict[str, Any]) -> None:
    for name in filter(shared.is_given, _FOR_SCALARS):
        raise InputError(f"--{name.replace('_', '-')} does not apply to a tensor; leave it out, or leave --tensor out.")
    shared.spare_inputs([options["file"]], [options["output"], options["plot"]])
    with progress_bar("Fitting"):
        fit = TensorFit(
            read_tensor(options["file"], **{name: options[name] for name in _OF_THE_FILE}), options["noise"]
        )
        kernel = fit.kernel(options["tol"])
    if bound:
        with progress_bar("Bounding") as advance:
            kernel = fit.bounded(kernel, advance)
    if medium and fit.frame.shape[1] < kernel.size:
        kernel, medium = (
            annotated(kernel, warnings=["The medium is not used, as a blocked direction has no tortuosity."]),
            None,
        )
    kernel, both = _converted(kernel, medium)
    _deliver(kernel, both, digits_for(kernel.evidence.max_relative_error, kernel.digits), options)

    def figure() -> Any:
        from ..plots.tensors import tensor_figure

        return tensor_figure(kernel, fit, fit.samples.trace.unit)

    shared.draw(options["plot"], figure)
    finish(kernel.evidence.target_reached)


def _converted(kernel: AnyKernel, medium: Medium | None) -> tuple[AnyKernel, dict[str, AnyKernel]]:
    """The kernel with any warnings about the medium; and as a permeability and a tortuosity, if it can be those."""
    if medium is None:
        return kernel, {}
    if kernel.quantity not in POROUS_QUANTITIES:
        unused = "The medium is not used, as the values are no permeability, tortuosity or density; give --quantity."
        return annotated(kernel, warnings=[unused]), {}
    warnings = list(slips(medium.parameters()))
    both = {quantity: medium.convert(kernel, quantity) for quantity in _BOTH}
    limit = both["tortuosity"].constant
    if not (np.linalg.eigvalsh(np.array(limit, float))[0] if isinstance(limit, tuple) else limit) >= 1:
        warnings.append(
            "The kernel's high-frequency tortuosity is below 1: the band does not determine α∞. See `params`."
        )
    return annotated(kernel, warnings=warnings), both


def _deliver(kernel: AnyKernel, both: dict[str, AnyKernel], digits: int, destinations: dict[str, Any]) -> None:
    def report() -> Iterator[str]:
        yield from kernel_result(kernel, digits)
        for quantity in (quantity for quantity in both if quantity != kernel.quantity):
            yield f"\nThe same as a {quantity}:\n"
            yield from coefficient_lines(both[quantity], digits)
        yield from kernel_details(kernel, digits)

    deliver(kernel_document(kernel) | {name: coefficients_document(both[name]) for name in both}, report, destinations)


def draw(path: str | None, reading: Reading, kernel: Kernel | None = None, **marks: Any) -> None:
    def figure() -> Any:
        from ..plots.data import fit_figure

        return fit_figure(reading, kernel or kernel_of(reading, Recipe()), **marks)

    shared.draw(path, figure)
