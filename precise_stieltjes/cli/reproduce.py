from pathlib import Path

import click

from ..errors import InputError
from ..formats.files import require_writable
from . import options as shared
from .output import deliver
from .terminal import progress_bar


@click.command("reproduce")
@click.option("--out", required=True, metavar="DIR", help="The folder to write to. It is made if it is missing.")
@shared.as_json
def command(out: str, as_json: bool) -> None:
    """Recompute the paper's tables and figures, beside those of the exact interpolant.

    It writes Tables 2 to 5 as tableN.csv and tableN.md, with the printed, the recomputed and the certified values.
    Figures 2 to 11 are written as figureN.png, under the paper's numbers, and again under names that say what they
    show. They set the paper's algorithm beside the exact interpolant. One more figure shows that algorithm's L-curve.

    Start with the folder's README.md. It says how each was made, and where an erratum makes it differ from the paper's.
    The JSON has the paths that were written, as "files".

    \b
    Example:
      precise-stieltjes reproduce --out paper
    """
    from proofs_checks.paper.reproduction import reproduce

    from ..plots.canvas import without_latex

    try:
        Path(out).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {out}: {error.strerror}. Choose another --out.") from None
    require_writable(Path(out) / "README.md")
    with progress_bar("Files") as advance, without_latex():
        files = [str(path) for path in reproduce(Path(out), advance)]
    deliver({"files": files}, lambda: [*files, f"\nStart with {Path(out) / 'README.md'}."], {"as_json": as_json})
