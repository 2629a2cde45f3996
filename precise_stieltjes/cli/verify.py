from pathlib import Path
from typing import Any

import click

from ..errors import InputError
from ..formats.files import write_atomically
from ..formats.material import make_medium, overridden
from ..porous.medium import BONE
from . import options as shared
from .output import deliver, finish
from .terminal import Verbatim, progress_bar


@click.command("verify")
@click.argument("ids", nargs=-1)
@shared.jkd_medium
@shared.path_option("--report", help="Write the ledger as one .html page, or its errata as .md.")
@shared.output
def command(ids: tuple[str, ...], **options: Any) -> None:
    """Check the paper's claims: all of them, or those named, step by step.

    A medium reruns the numerical evidence for it; what it leaves out is bone's. The exit status is 0 when every
    claim has its expected verdict, so a known mistake of the paper's is a finding, not a failure.
    """
    from proofs_checks import verify
    from proofs_checks.reports import markdown, page, text

    medium = make_medium(overridden(BONE, shared.take_medium(options)))
    render = {".html": page.render, ".htm": page.render, ".md": markdown.render}.get(
        Path(options["report"] or "").suffix.lower()
    )
    if options["report"] and render is None:
        raise InputError(f"Cannot write the report {options['report']}; end its name in .html or .md.")
    with progress_bar("Claims") as advance:
        results = verify(ids, medium, advance)
    if render:
        write_atomically(options["report"], render(results, medium))
    document = {"claims": [text.document(result) for result in results], "medium": str(medium)}
    deliver(
        document, lambda: map(Verbatim, text.derivations(results) if ids else text.summary(results, medium)), options
    )
    finish(all(result.ok for result in results))
