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
@click.option("--form", type=click.Choice(list(FORMS)), help="What the columns are.  [default: the headings']")
@click.option("--add-conjugates", is_flag=True, help="Only one member of each complex pair is listed.")
@click.option("--constant", default="0", metavar="X", help="Add this constant.")
@click.option("--residue-at-zero", default="0", metavar="X", help="Add this over s.")
@shared.containers
@click.option("--data", metavar="FILE", help="Samples to compare with, in place of a model.")
@shared.columns_of_samples
@click.option("--band", nargs=2, metavar="LO HI", help="The band of the comparison.")
@click.option("--unit", type=click.Choice(UNITS), help="Of --band and --data, and never of the table.  [default: Hz]")
@click.option(
    "--quantity", type=click.Choice(list(QUANTITIES)), help="[default: the table's, the data's, a model's permeability]"
)
@shared.relative_to
@click.option("--tol", metavar="E", help="Exit 1 unless the relative error is within this.")
@shared.model_medium
@shared.output
@shared.plot
def command(file: str, model: str | None, data: str | None, band: tuple[str, str] | None, **options: Any) -> None:
    """Is a table of poles stable, passive, Stieltjes; what is its error; how much better could it be?

    MODEL is jkd, pride, tube or slit, a formula in s, or your own as FILE.py:NAME. With neither that nor --data, the
    signs alone are judged. Exits 1 if the table is not passive, or misses --tol.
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
