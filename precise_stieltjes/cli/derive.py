from typing import Any

import click

from ..display.summary import Verbatim
from ..errors import InputError
from ..formats.files import write_atomically
from ..porous.models import written_out
from ..quantities import MODEL_QUANTITIES
from ..user_code.loading import file_of, names_code
from . import options as shared
from .output import deliver, finish, show
from .terminal import complain, progress_bar


# A formula may start with a minus sign.
@click.command("derive", context_settings={"ignore_unknown_options": True})
@click.argument("formula")
@click.option(
    "--assuming",
    multiple=True,
    metavar="TEXT",
    help='Narrow the parameters by a comparison, such as "alpha < 1" or "a < b <= 1". It may be repeated.',
)
@shared.set_values
@click.option(
    "--quantity",
    type=click.Choice(MODEL_QUANTITIES),
    help="Which response of a porous model to derive.  [default: permeability]",
)
@click.option(
    "--terms", type=int, default=4, show_default=True, help="How many terms of the series at 0 to give, from 1 to 50."
)
@click.option("--latex", is_flag=True, help="Print the derivation as a whole LaTeX document, in place of the report.")
@shared.path_option("--report", help="Write the derivation as one .html page, which needs no network.")
@shared.output
@shared.plot
def command(formula: str, assuming: tuple[str, ...], quantity: str | None, terms: int, **options: Any) -> None:
    """Prove or refute that a formula is a Stieltjes function, and derive its poles, cuts, mass and series.

    FORMULA is text in s, in which every other name is a positive parameter; or one of the models jkd, pride, tube and
    slit, whose permeability is the paper's P; or a sympy expression, as FILE.py:NAME. A proof holds for all values of
    the parameters that the assumptions allow.

    --plot needs a value for every parameter. It shows the cuts, the poles and the density; and the poles on the other
    sheet of a square root, where they are real or come from a quadratic.

    The exit status is 0 if the formula is proved, and 1 if it is refuted or undecided.

    \b
    Example:
      precise-stieltjes derive "1/(1 + (s*tau)^alpha)" --assuming "alpha < 1"
    """
    from proofs_checks import derive
    from proofs_checks.reports import derivation as reports

    shared.spare_inputs([file_of(formula)], map(options.get, ("output", "plot", "report")))
    if options["report"] and not options["report"].lower().endswith((".html", ".htm")):
        raise InputError(f"Cannot write the report {options['report']}; end its name in .html.")
    if options["latex"] and options["as_json"]:
        raise InputError("--latex and --json both print the result; keep one, or save the JSON with -o.")
    text, legend = written_out(formula, quantity)
    model = formula if legend else _users_own(formula)
    values = shared.values_set(options["set"])
    if options["plot"]:
        from ..from_model.formula_text import with_values

        with_values(text if legend else model, values)
    with progress_bar("Deriving"), shared.users_prints_aside():
        found = derive(model, assuming, terms, parameters=values, quantity=quantity)
    if options["report"]:
        write_atomically(options["report"], reports.as_page(found))
    if options["latex"]:
        deliver(found.to_dict(), lambda: map(Verbatim, reports.as_latex(found)), options)
    else:
        show(found, options)
    if options["plot"] and (measure := found.measure):
        from proofs_checks.reports.figure import measure_figure

        shared.draw(options["plot"], lambda: measure_figure(measure, f"f = {found.formula}"))
    elif options["plot"]:
        complain("Warning: no plot was drawn, since there is no measure to show.")
    finish(bool(found.stieltjes))


def _users_own(text: str) -> Any:
    if text.startswith("--"):
        raise InputError(f"There is no option {text}; --help lists them.")
    if text.strip().isidentifier() and text.strip() not in ("s", "pi"):
        raise shared.unknown_model(text)
    return shared.users_model(text) if names_code(text) else text
