from typing import Any

import click

from ..auditing.audit import Auditor, completed
from ..auditing.forms import FORMS
from ..errors import InputError
from ..quantities import QUANTITIES
from ..tables.poles import read_pole_table
from ..tables.reader import read_samples
from ..units import UNITS
from . import options as shared
from .output import finish, show
from .terminal import progress_bar

_OF_THE_DATA = ("columns", "convention", "select", "reciprocal")


@click.command("audit")
@click.argument("file", metavar="TABLE")
@click.argument("model", required=False)
@click.option(
    "--form",
    type=click.Choice(list(FORMS)),
    help="What the table's columns are: pole for Σ residue/(s − pole), rate for Σ residue/(s + rate), or time "
    "for Σ weight/(1 + s·time).  [default: what the headings say]",
)
@click.option(
    "--add-conjugates", is_flag=True, help="The table lists only one member of each complex pair, so add the other."
)
@click.option("--constant", default="0", metavar="X", help="Add this constant to the table's sum.")
@click.option("--residue-at-zero", default="0", metavar="X", help="Add X/s to the table's sum.")
@shared.containers
@click.option(
    "--data",
    metavar="FILE",
    help="Compare the table with the samples in this file, in place of a model. --columns, --convention, "
    "--select and --reciprocal apply to this file.",
)
@shared.columns_of_samples
@click.option(
    "--band",
    nargs=2,
    metavar="LO HI",
    help="The band to compare over, in --unit. A model needs it; with --data, it chooses the rows.",
)
@click.option(
    "--unit",
    type=click.Choice(UNITS),
    help="The unit of --band and of the frequencies in --data, and never of the table.  [default: rad/s if the "
    "data's header says so, else Hz]",
)
@click.option(
    "--quantity",
    type=click.Choice(list(QUANTITIES)),
    help="What the table stands for. A tortuosity, a density or a compressibility is passive if s·f is "
    "positive real, and any other response if f is.  [default: the table's own, else the data's or a "
    "porous model's permeability, else stieltjes]",
)
@shared.relative_to
@click.option(
    "--tol",
    metavar="E",
    help="The relative error that the table must meet. The certified bound is held to it; or, if there is "
    "none, the sampled error.",
)
@shared.model_medium
@shared.output
@shared.plot
def command(file: str, model: str | None, data: str | None, band: tuple[str, str] | None, **options: Any) -> None:
    """Judge whether a table of poles is stable, passive and Stieltjes, and find its error.

    TABLE is a text or .xlsx file, or a kernel's JSON or CSV from this program. Its terms may be negative or complex.
    Poles and rates are in rad/s, and times in seconds unless a heading says otherwise. --decimal, --sheet and --table
    apply to this file.

    MODEL is jkd, pride, tube or slit, with the medium's flags; a formula in s, with --set; or your own function as
    FILE.py:NAME. With a model or --data, the report gives the error, names any likely slip, and says how well our own
    kernel of that size does. With neither, only the signs are judged.

    The exit status is 1 if the table is not passive, or is not shown to meet --tol.

    \b
    Example:
      precise-stieltjes audit old.csv jkd --material bone --quantity tortuosity --band 10 1e5
    """
    shared.spare_inputs([file, data], [options["output"], options["plot"]])
    if not data and (stray := next((name for name in _OF_THE_DATA if shared.is_given(name)), None)):
        raise InputError(
            f"--{stray} is for the file of --data; leave it out. Headings, or --form, say what the table holds."
        )
    unit, quantity = options["unit"], options["quantity"]
    with progress_bar("Auditing"), shared.users_prints_aside():
        table = read_pole_table(file, **{name: options[name] for name in ("form", "decimal", "sheet", "table")})
        table = completed(table, options["constant"], options["residue_at_zero"], options["add_conjugates"])
        samples = None
        if data:
            reading = {name: options[name] for name in _OF_THE_DATA}
            samples = read_samples(data, unit=unit, quantity=quantity or table.quantity, **reading)
        unit = samples.unit if samples else unit or "Hz"
        auditor = Auditor(
            table,
            shared.take_model(model, options),
            band,
            quantity=quantity,
            unit=unit,
            relative_to=options["relative_to"],
            data=samples,
        )
        found = auditor.audit(options["tol"])
    show(found, options)

    def figure() -> Any:
        from ..plots.audits import audit_figure

        return audit_figure(auditor, found, unit)

    shared.draw(options["plot"], figure)
    finish(found.passive and found.target_reached)
