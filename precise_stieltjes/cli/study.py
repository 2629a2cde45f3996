import logging
import os
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ..errors import InputError
from ..formats.files import write_atomically
from ..study.precision import METHODS, TIME_LIMIT, precision_study
from ..study.real_data import STUDY_SPACINGS
from ..study.sweep import local_processes, sweep
from ..study.tables import as_csv, as_latex
from ..user_code.loading import file_of
from . import options as shared
from .output import Commands, show
from .terminal import progress_bar

_TABLES = {".csv": as_csv, ".tex": as_latex}


@click.group("study", cls=Commands)
def command() -> None:
    """Conditioning against precision."""


def _listed(text: str | None) -> list[Any] | None:
    return [shared.as_dps(item.strip()) for item in text.split(",")] if text else None


@command.command()
@click.option("--model", default="jkd", show_default=True, help="Or pride, tube, slit, a formula, or FILE.py:NAME.")
@shared.model_band(required=False, has_a_spacing=False)
@click.option(
    "--spacing", default="optimal", show_default=True, metavar="LIST", help=f"Of {', '.join(STUDY_SPACINGS)}."
)
@click.option("--poles", default="4,10,20", show_default=True, metavar="LIST", help="Sizes, or ranges such as 2:40.")
@click.option("--noise", default="0", show_default=True, metavar="LIST", help="Relative noise in the samples.")
@click.option("--fitter", is_flag=True, help="The methods choose their own poles, and --poles counts the samples.")
@click.option("--nodes", metavar="LIST", help="Your own frequencies, in place of --band and --poles.")
@click.option(
    "--dps", default="16,30,60", show_default=True, metavar="LIST", help="Digits of samples and arithmetic; or float64."
)
@click.option(
    "--method", default=",".join(METHODS), show_default=True, metavar="LIST", help="Or yours, as FILE.py:NAME."
)
@click.option("--data-digits", metavar="LIST", help="Digits of the samples alone.")
@shared.gamma
@shared.time_limit(str(TIME_LIMIT))
@shared.digits
@shared.output
@shared.plot
def precision(model: str, band: tuple[str, str] | None, **options: Any) -> None:
    """Correct digits of poles, moments and values, by method and precision.

    Without a material or the medium's flags, the medium is the paper's bone. For M poles, --spacing real takes 2M
    values at log-spaced real s over the band, and --spacing moments takes 2M moments. -o writes a table for a name
    in .csv or .tex, and JSON for any other.
    """
    poles, spacing, methods = (
        _listed(options[name]) or [] if shared.is_given(name) else default
        for name, default in (("poles", None), ("spacing", None), ("method", METHODS))
    )
    shared.spare_inputs(map(file_of, methods or ()), [options["output"], options["plot"]])
    with progress_bar("Cases") as advance, shared.users_prints_aside():
        rows = precision_study(
            shared.take_model(model, options, or_bone=True),
            band,
            poles,
            nodes=_listed(options["nodes"]),
            methods=methods,
            dps=_listed(options["dps"]) or [],
            data_digits=_listed(options["data_digits"]),
            spacing=spacing,
            quantity=options["quantity"] if shared.is_given("quantity") else None,
            noise=_listed(options["noise"]) or [],
            progress=advance,
            **{name: options[name] for name in ("unit", "gamma", "time_limit", "fitter", "digits")},
        )

    def figure() -> Any:
        from ..plots.precision import study_lines

        return study_lines(rows, f"{model}: {rows.setting}")

    if as_a_table := _TABLES.get(Path(options["output"] or "").suffix.lower()):
        write_atomically(options.pop("output"), as_a_table(rows))
    show(rows, options)
    shared.draw(options["plot"], figure)


@command.command("sweep")
@click.argument("file")
@shared.path_option(
    "-o", "--output", help="The CSV file of results; an existing one is resumed.  [default: FILE as .csv]"
)
@click.option("--workers", type=click.IntRange(1, 512), help="Local processes.  [default: one a core]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@shared.as_json
def sweep_command(file: str, output: str | None, workers: int | None, scheduler: str | None, as_json: bool) -> None:
    """Every combination of the media, bands, sizes, precisions and noise levels in a TOML FILE."""
    if scheduler and workers:
        raise InputError("--workers counts local processes; leave it out with --scheduler.")
    output = output or os.path.splitext(file)[0] + ".csv"
    with _executor(workers, scheduler) as executor, progress_bar("Cases") as advance:
        rows = sweep(file, output, executor, advance)
    show(rows, {"as_json": as_json})


@contextmanager
def _executor(workers: int | None, scheduler: str | None) -> Iterator[Executor]:
    if scheduler is None:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers, which fill the cores already
        with local_processes(workers) as executor:
            yield executor
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask; install this package with its extra, as in pip install '.[dask]'."
        ) from None
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            f"No Dask scheduler answers at {scheduler} ({error}); start one, or check the address."
        ) from None
    logging.disable(logging.CRITICAL)  # Dask logs a traceback for a lost scheduler, which the sweep reports itself
    try:
        with client:
            yield client.get_executor(pure=False)
    finally:
        logging.disable(logging.NOTSET)
