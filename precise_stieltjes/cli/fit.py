from typing import Any

import click

from ..errors import InputError
from ..formats.material import make_medium
from ..from_data.fitting import fit_of, kernel_of
from ..from_data.kernel_bound import with_error_bound
from ..from_data.reading import Reading
from ..interpolation.recipe import METHODS, Recipe
from ..kernel import Kernel, annotated
from ..porous.both_forms import both_forms
from ..porous.measured import in_si
from ..porous.medium import Medium
from ..tables.tensor import read_tensor
from ..tensors.fitting import TensorFit
from . import options as shared
from .output import finish, show
from .terminal import progress_bar

_OF_THE_FILE = ("unit", "band", "quantity", "convention", "decimal", "sheet", "table", "select")
_FOR_SCALARS = (
    *("poles", "method", "digits", "dps", "gamma", "fastest_pole"),
    *("columns", "reciprocal", "exact", "absolute_noise"),
)


@click.command("fit")
@shared.data_file
@shared.recipe(METHODS)
@click.option(
    "--fastest-pole",
    metavar="X",
    help="Allow no pole above this frequency, in --unit; a constant then stands for the faster terms. Only the "
    "methods auto and least-squares take it.",
)
@click.option(
    "--bound",
    is_flag=True,
    help="Also certify the error over the whole band, against every Stieltjes function that the data allow. "
    "For a tensor, that is done in a few directions.",
)
@click.option(
    "--tensor",
    is_flag=True,
    help="Fit a whole 2 × 2 or 3 × 3 tensor, from columns such as Re Kxx and Im Kxy. It cannot go with "
    "--poles, --method, --digits, --dps, --gamma, --fastest-pole, --columns, --reciprocal, --exact or "
    "--absolute-noise.",
)
@shared.fluid
@shared.output
@shared.plot
def command(bound: bool, tensor: bool, **options: Any) -> None:
    """Find a passive kernel for the data in a file.

    FILE is a text, Touchstone or .xlsx file with a frequency and a complex value in each row, or - for standard input.
    Without --poles or --tol, the kernel has as many poles as the data justify. Given --poles M, the methods that
    interpolate use M of the rows, evenly spread, and report the error on all. With a noise or an uncertainty column,
    auto interpolates only if least squares cannot come within that noise.

    With the porosity and the fluid, it reports the kernel both as a permeability and as a tortuosity. -o saves it for
    the command export.

    The exit status is 1 if --tol was not reached.

    \b
    Example:
      precise-stieltjes fit foam.csv --noise 0.003 -o foam.json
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
    show(both_forms(kernel, medium) if medium else kernel, destinations, all_digits=shared.is_given("digits"))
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
    show(both_forms(kernel, medium) if medium else kernel, options)

    def figure() -> Any:
        from ..plots.tensors import tensor_figure

        return tensor_figure(kernel, fit, fit.samples.trace.unit)

    shared.draw(options["plot"], figure)
    finish(kernel.evidence.target_reached)


def draw(path: str | None, reading: Reading, kernel: Kernel | None = None, **marks: Any) -> None:
    def figure() -> Any:
        from ..plots.data import fit_figure

        return fit_figure(reading, kernel or kernel_of(reading, Recipe()), **marks)

    shared.draw(path, figure)
