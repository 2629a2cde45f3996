from typing import Any

import click

from ..formats.material import make_medium
from ..porous.measured import in_si, require_a_possible_size
from ..porous.parameters import Analysis
from . import options as shared
from .output import finish, show
from .terminal import progress_bar


@click.command("params")
@shared.data_file
@shared.fluid
@shared.output
@shared.plot
def command(**options: Any) -> None:
    """K₀, α∞ and Λ from permeability data, given the porosity and the fluid."""
    medium = make_medium(shared.take_medium(options))
    reading = in_si(shared.take_reading(options), medium)
    require_a_possible_size(reading.samples, medium)
    with progress_bar("Estimating"):
        analysis = Analysis(reading, medium)
        found = analysis.parameters
    show(found, options)

    def figure() -> Any:
        from ..plots.data import parameters_figure

        return parameters_figure(analysis)

    shared.draw(options["plot"], figure)
    finish(found.within_noise and found.is_physical)
