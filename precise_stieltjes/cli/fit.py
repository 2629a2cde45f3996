from collections.abc import Iterator
from typing import Any

import click

from ..formats.kernel_json import coefficients_document, kernel_document
from ..formats.material import make_medium
from ..from_data.fitting import fit_of, kernel_of
from ..from_data.kernel_bound import with_error_bound
from ..from_data.reading import Reading
from ..interpolation.recipe import METHODS, Recipe
from ..kernel import Kernel, annotated
from ..porous.datasheet import slips
from ..porous.measured import in_si
from ..porous.medium import POROUS_QUANTITIES
from . import options as shared
from .output import coefficient_lines, deliver, digits_shown, finish, kernel_details, kernel_result
from .terminal import progress_bar

_BOTH = ("permeability", "tortuosity")


@click.command("fit")
@shared.data_file
@shared.recipe(METHODS)
@click.option("--fastest-pole", metavar="X", help="No pole above this frequency, in the unit of the file.")
@click.option("--bound", is_flag=True, help="Prove the error over the whole band, against all that the data allow.")
@shared.fluid
@shared.output
@shared.plot
def command(bound: bool, **options: Any) -> None:
    """A passive kernel from a data file ('-' is standard input).

    With the porosity and the fluid, it reports both the permeability and the tortuosity.
    """
    parameters = shared.take_medium(options)
    medium = make_medium(parameters) if parameters else None
    reading = shared.take_reading(options, options["digits"])
    reading = in_si(reading, medium) if medium else reading
    destinations = {name: options.pop(name) for name in ("as_json", "output", "plot")}
    with progress_bar("Fitting"):
        kernel = fit_of(reading, Recipe(**options))
    if bound:
        with progress_bar("Bounding") as advance:
            kernel = with_error_bound(kernel, reading, reading.band, advance)
    both: dict[str, Kernel] = {}
    if medium and kernel.quantity not in POROUS_QUANTITIES:
        kernel = annotated(
            kernel,
            warnings=[
                "The medium is not used, as the values are no permeability, tortuosity or density; give --quantity."
            ],
        )
    elif medium:
        kernel = annotated(kernel, warnings=slips(medium.parameters()))
        both = {quantity: medium.convert(kernel, quantity) for quantity in _BOTH}
        if not both["tortuosity"].constant >= 1:
            warning = "The kernel's high-frequency tortuosity is below 1: the band does not determine α∞. See `params`."
            kernel = annotated(kernel, warnings=[warning])

    def report() -> Iterator[str]:
        digits = digits_shown(kernel, reading.samples.rounding)
        yield from kernel_result(kernel, digits)
        for quantity in (quantity for quantity in both if quantity != kernel.quantity):
            yield f"\nThe same as a {quantity}:\n"
            yield from coefficient_lines(both[quantity], digits)
        yield from kernel_details(kernel, digits)

    deliver(kernel_document(kernel) | {name: coefficients_document(both[name]) for name in both}, report, destinations)
    draw(destinations["plot"], reading, kernel)
    finish(kernel.evidence.target_reached)


def draw(path: str | None, reading: Reading, kernel: Kernel | None = None, **marks: Any) -> None:
    def figure() -> Any:
        from ..plots.data import fit_figure

        return fit_figure(reading, kernel or kernel_of(reading, Recipe()), **marks)

    shared.draw(path, figure)
