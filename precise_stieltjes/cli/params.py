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
    """Estimate K₀, α∞ and Λ from data of a permeability, a tortuosity or a density.

    FILE is a text, Touchstone or .xlsx file with a frequency and a complex value in each row, or - for standard input.
    Give the porosity and the fluid too.

    For any geometry, it certifies a lower bound on K₀ and an upper bound on α∞. Assuming JKD, it gives all three
    parameters with one standard deviation, and marks any as not determined whose deviation is over a quarter of its
    value. It also tests JKD against the best Stieltjes fit, at the 1% level.

    The exit status is 1 if the stated noise had to be raised, or if the data allow no α∞ of 1 or more. No medium has
    that, so the quantity, a unit or the porosity is probably wrong. Values that are typically over ten times too large
    for any medium are refused.

    \b
    Example:
      precise-stieltjes params foam.csv --phi 0.95 --fluid air --noise 0.003
    """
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
