from collections.abc import Iterator
from typing import Any

import click

from ..arithmetic.exact import figure_text
from ..display.digits import bound_text
from ..formats.material import make_medium
from ..porous.measured import in_si, require_a_possible_size
from ..porous.parameters import BOUND_DIGITS, LABELS, Analysis
from . import options as shared
from .output import deliver, finish, table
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
    limits = {
        name: figure_text(getattr(found, name), BOUND_DIGITS)
        for name in ("k0", "k0_lower_bound", "alpha_inf_upper_bound")
    }

    def report() -> Iterator[str]:
        least = bound_text(found.k0_lower_bound, 4, "down")
        yield "For any geometry:"
        yield f"  K₀ ≥ {least} m²; the passive kernel gives {figure_text(found.k0, 4)} m²"
        yield f"  α∞ ≤ {bound_text(found.alpha_inf_upper_bound, 4, 'up')}"
        yield f"\nAssuming JKD, which the data {'do not reject' if found.jkd_fits else 'reject'}:\n"
        rows = [(LABELS[name], *estimate.texts()) for name, estimate in found.jkd.items()]
        yield from table(("parameter", "value", "standard deviation", ""), rows)
        yield ""
        yield from found.notes

    jkd = {
        name: {
            "value": figure_text(estimate.value, 17),
            "uncertainty": figure_text(estimate.uncertainty),
            "determined": estimate.determined,
        }
        for name, estimate in found.jkd.items()
    }
    deliver(
        {
            **limits,
            "rigorous": found.rigorous,
            "jkd": jkd,
            "jkd_fits": found.jkd_fits,
            "is_physical": found.is_physical,
            "notes": found.notes,
            "warnings": found.warnings,
        },
        report,
        options,
    )
    shared.draw(options["plot"], lambda: _figure(analysis))
    finish(found.within_noise and found.is_physical)


def _figure(analysis: Analysis) -> Any:
    from ..plots.data import parameters_figure

    return parameters_figure(analysis)
