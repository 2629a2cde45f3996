import math
from collections.abc import Iterator
from typing import Any

import click

from ..arithmetic.exact import figure_text
from ..formats.material import make_medium
from ..porous.parameters import BOUND_DIGITS, Analysis, Estimate
from . import options as shared
from .output import deliver, finish, table

_LABELS = {"k0": "K₀ (m²)", "alpha_inf": "α∞", "viscous_length": "Λ (m)"}


@click.command("params")
@shared.data_file
@shared.fluid
@shared.output
@shared.plot
def command(**options: Any) -> None:
    """K₀, α∞ and Λ from permeability data, given the porosity and the fluid."""
    medium = make_medium(shared.take_medium(options))
    reading = shared.take_reading(options)
    analysis = Analysis(reading, medium)
    found = analysis.parameters
    limits = {
        name: figure_text(getattr(found, name), BOUND_DIGITS)
        for name in ("k0", "k0_lower_bound", "alpha_inf_upper_bound")
    }

    def report() -> Iterator[str]:
        yield from found.notes
        yield "\nFor any geometry:"
        yield f"  K₀ ≥ {limits['k0_lower_bound']} m²; the passive kernel gives {figure_text(found.k0)} m²"
        yield f"  α∞ ≤ {limits['alpha_inf_upper_bound']}"
        yield f"\nAssuming JKD, which the data {'do not reject' if found.jkd_fits else 'reject'}:\n"
        rows = [
            (
                _LABELS[name],
                _to_its_uncertainty(estimate),
                figure_text(estimate.uncertainty, 2),
                "" if estimate.determined else "not determined by this band",
            )
            for name, estimate in found.jkd.items()
        ]
        yield from table(("parameter", "value", "standard deviation", ""), rows)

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
            "notes": found.notes,
            "warnings": found.warnings,
        },
        report,
        options,
    )
    if options["plot"]:
        from ..plots.canvas import save_figure
        from ..plots.data import parameters_figure

        save_figure(parameters_figure(analysis), options["plot"])
    finish(found.within_noise)


def _to_its_uncertainty(estimate: Estimate) -> str:
    share = min(max(estimate.uncertainty / estimate.value, 1e-15), 1)
    return figure_text(estimate.value, 2 + math.ceil(-math.log10(share)))
