from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from ..display.summary import Verbatim
from ..errors import InputError
from ..formats.files import write_atomically
from ..formats.material import make_medium, overridden
from ..porous.medium import BONE
from ..study.sweep import usable_cores
from . import options as shared
from .output import deliver, finish
from .terminal import progress_bar


@click.command("verify")
@click.argument("ids", nargs=-1)
@click.option("--all", "of_all", is_flag=True, help="List every claim; with IDS, show every cross-check.")
@click.option("--claims", metavar="FILE.py", help="Run the claims in this Python file, in place of the paper's.")
@click.option(
    "--coq",
    is_flag=True,
    help="Compile the proofs in Coq too. It needs Coq 8.16, with the libraries Coquelicot and Interval.",
)
@shared.workers
@shared.jkd_medium
@shared.path_option(
    "--report",
    help="Write the ledger as one .html page, which needs no network; or its main results and mistakes as .md.",
)
@shared.output
def command(
    ids: tuple[str, ...], of_all: bool, claims: str | None, coq: bool, workers: int | None, **options: Any
) -> None:
    """Check the paper's claims, or your own: all of them, summed up, or those named, step by step.

    Without IDS it runs every claim, and prints the main results, the mistakes and the counts; a short ledger is listed
    in full. Each of IDS is a claim's id or a LaTeX label of the paper, and shows that derivation. There the routine
    cross-checks are summed up in a line, unless one fails or you give --all.

    A material, or the medium's flags, rerun the numerical evidence for that medium; what they leave out is bone's.
    Claims about the paper's own numbers stay bone's. A medium cannot be given with --claims.

    The exit status is 1 if any claim lacks its expected verdict. So a known mistake of the paper's is a finding, and
    not a failure.

    \b
    Example:
      precise-stieltjes verify jkd.unit-mass --report ledger.html
    """
    from proofs_checks.reports import markdown, page, text
    from proofs_checks.reports.contents import Report
    from proofs_checks.running import Run

    shared.spare_inputs([claims], [options["report"], options["output"]])
    parameters = shared.take_medium(options)
    medium = make_medium(overridden(BONE, parameters)) if parameters or claims is None else None
    render = {".html": page.render, ".htm": page.render, ".md": markdown.render}.get(
        Path(options["report"] or "").suffix.lower()
    )
    if options["report"] and render is None:
        raise InputError(f"Cannot write the report {options['report']}; end its name in .html or .md.")
    with progress_bar("Claims", is_deferred=True) as advance, shared.users_prints_aside():
        run = Run(claims, medium)
        results = run.results(ids, advance, coq=coq, workers=workers or usable_cores())
    setting = f"Numerical evidence for {medium}; the paper's own numbers are bone's." if medium else ""
    report = Report(run.ledger, results, setting)
    if render:
        write_atomically(options["report"], render(report))
    document = {
        "title": run.ledger.title,
        "claims": list(map(text.document, results)),
        "medium": medium and str(medium),
    }

    def lines() -> Iterable[Verbatim]:
        return map(Verbatim, text.derivations(results, of_all=of_all) if ids else text.summary(report, of_all=of_all))

    deliver(document, lines, options)
    finish(all(result.ok for result in results))
