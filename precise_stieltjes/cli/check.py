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
    """Can these data come from a Stieltjes function, and within what noise?

    Exits 0 if they do exactly, or within the noise that is stated; else 1.
    """
    reading = shared.take_reading(options)
    with progress_bar("Checking"):
        found = consistency_of(reading)
    show(found, options)
    draw(options["plot"], reading, blamed=found.outlier_lines)
    finish(found.stieltjes or bool(found.within_noise))
