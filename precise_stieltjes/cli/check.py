from typing import Any

import click

from ..from_data.consistency import consistency_of
from . import options as shared
from .fit import draw
from .output import finish, show
from .terminal import progress_bar


@click.command("check")
@shared.data_file
@shared.output
@shared.plot
def command(**options: Any) -> None:
    """Find whether data can come from a Stieltjes function, and within what noise.

    FILE is a text, Touchstone or .xlsx file with a frequency and a complex value in each row, or - for standard input.
    Measured data are almost never Stieltjes exactly, so the report says how far off they are, and which rows stand out.

    The exit status is 0 if the data are Stieltjes exactly, or within the noise that an option or an uncertainty column
    states. Otherwise it is 1.

    \b
    Example:
      precise-stieltjes check foam.csv --noise 0.003
    """
    reading = shared.take_reading(options)
    with progress_bar("Checking"):
        found = consistency_of(reading)
    show(found, options)
    draw(options["plot"], reading, blamed=found.outlier_lines)
    finish(found.stieltjes or bool(found.within_noise))
