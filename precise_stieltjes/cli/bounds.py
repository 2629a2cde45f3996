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
@click.option(
    "--at",
    multiple=True,
    required=True,
    metavar="X",
    help="A frequency above 0 to bound at, in --unit. It may lie outside the data's band, and may be repeated.",
)
@shared.digits
@shared.output
@shared.plot
def command(at: tuple[str, ...], digits: int, **options: Any) -> None:
    """Certify the range of every Stieltjes function that the data allow, at other frequencies.

    FILE is a text, Touchstone or .xlsx file with a frequency and a complex value in each row, or - for standard input.
    The bounds are in the file's sign convention. They assume only how accurate the data are: within the stated noise,
    or else to the digits printed. If no Stieltjes function comes so close, the noise is estimated, and the report says
    so.

    The exit status is 1 if the stated noise was too small for the data, and had to be raised.

    \b
    Example:
      precise-stieltjes bounds foam.csv --at 1000 --at 100000 --noise 0.003
    """
    reading = shared.take_reading(options, digits)
    with progress_bar("Bounding"):
        found = bounds_of(reading, at, digits)
    show(found, options, all_digits=shared.is_given("digits"))
    draw(options["plot"], reading, at=[exact_real(frequency) for frequency in at])
    finish(found.within_noise)
