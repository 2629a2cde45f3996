from typing import Any

import click

from ..arithmetic.exact import exact_real
from ..from_data.bounding import bounds_of
from . import options as shared
from .fit import draw
from .output import finish, show
from .terminal import progress_bar


@click.command("bounds")
@shared.data_file
@click.option("--at", multiple=True, required=True, metavar="X", help="A frequency to bound at; may be repeated.")
@shared.digits
@shared.output
@shared.plot
def command(at: tuple[str, ...], digits: int, **options: Any) -> None:
    """Where every Stieltjes function that the data allow lies."""
    reading = shared.take_reading(options, digits)
    with progress_bar("Bounding"):
        found = bounds_of(reading, at, digits)
    show(found, options, all_digits=shared.is_given("digits"))
    draw(options["plot"], reading, at=[exact_real(frequency) for frequency in at])
    finish(found.within_noise)
