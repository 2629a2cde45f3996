from pathlib import Path

import click

from ..errors import InputError
from . import options as shared
from .output import deliver, progress_bar


@click.command("reproduce")
@click.option("--out", required=True, metavar="DIR", help="The folder to write to.")
@shared.as_json
def command(out: str, as_json: bool) -> None:
    """The paper's tables and figures, beside the exact interpolant's."""
    from proofs_checks.reproduction import reproduce

    try:
        Path(out).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {out}: {error.strerror}. Choose another --out.") from None
    with progress_bar("Files") as advance:
        files = [str(path) for path in reproduce(Path(out), advance)]
    deliver({"files": files}, lambda: [*files, f"\nStart with {Path(out) / 'README.md'}."], {"as_json": as_json})
