from pathlib import Path

import click

from ..errors import InputError
from ..formats.files import require_writable
from . import options as shared
from .output import deliver
from .terminal import progress_bar


@click.command("reproduce")
@click.option("--out", required=True, metavar="DIR", help="The folder to write to.")
@shared.as_json
def command(out: str, as_json: bool) -> None:
    """The paper's tables and figures, beside the exact interpolant's."""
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
