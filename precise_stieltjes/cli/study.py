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
    """Study how many digits a reconstruction loses, and whether the problem or the method loses them."""


def _listed(text: str | None) -> list[Any] | None:
    return [shared.as_dps(item.strip()) for item in text.split(",")] if text else None


@command.command()
@click.option(
    "--model",
    default="jkd",
    show_default=True,
    help="The function to sample: jkd, pride, tube or slit; a formula in s; or your own, in sympy or mpmath, as "
    "FILE.py:NAME.",
)
@shared.model_band(required=False, has_a_spacing=False)
@click.option(
    "--spacing",
    default="optimal",
    show_default=True,
    metavar="LIST",
    help=f"Where the nodes lie: any of {', '.join(STUDY_SPACINGS)}. For M poles, real takes 2M values at log-spaced "
    "real s over the band, and moments takes 2M moments.",
)
@click.option(
    "--poles",
    default="4,10,20",
    show_default=True,
    metavar="LIST",
    help="The numbers of poles, or ranges of them such as 2:40 or 2:40:2.",
)
@click.option(
    "--noise",
    default="0",
    show_default=True,
    metavar="LIST",
    help="The RMS of a random relative error added to each sample, such as 1e-6. Every method and precision meets "
    "the same draw.",
)
@click.option(
    "--fitter",
    is_flag=True,
    help="The methods choose their own poles, and --poles counts the samples. The defaults are then "
    "--poles 60,120,200 --spacing log --method least-squares.",
)
@click.option(
    "--nodes", metavar="LIST", help="Your own frequencies, in --unit, in place of --band, --poles and --spacing."
)
@click.option(
    "--dps",
    default="16,30,60",
    show_default=True,
    metavar="LIST",
    help="The decimal digits of the samples and of the arithmetic, from 2 to 10,000; or float64.",
)
@click.option(
    "--method",
    default=",".join(METHODS),
    show_default=True,
    metavar="LIST",
    help="Any of pade, tikhonov, certified and least-squares; or your own function of (omega, values), as "
    "FILE.py:NAME.",
)
@click.option("--data-digits", metavar="LIST", help="The digits of the samples alone.  [default: those of --dps]")
@shared.gamma
@shared.time_limit(str(TIME_LIMIT))
@shared.digits
@shared.output
@shared.plot
def precision(model: str, band: tuple[str, str] | None, **options: Any) -> None:
    """Count the correct digits of poles, moments and values, for each method, size and precision.

    Each row rounds a model's samples, runs a method on them, and compares the result with the exact interpolant and
    with the model. A LIST has commas between its items, and there is a row for every combination of the lists. Without
    a material or the medium's flags, the medium is the paper's bone.

    A method that gives no answer has its row marked as refused, with the reason; the exit status is still 0. -o writes
    a table if its name ends in .csv or .tex, and JSON otherwise. --plot draws each column against the size, with a line
    for each method or precision, and a cross on the upper edge for a refused row. The report also says how many digits
    of data give --digits correct ones.

    \b
    Example:
      precise-stieltjes study precision --band 1 1e6 --poles 4,10 --dps 30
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
@shared.workers
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Run on the Dask cluster whose scheduler is at this address, in place of local processes. This package "
    "and its extra dask must be installed here and on the workers.",
)
@shared.as_json
def sweep_command(file: str, output: str | None, workers: int | None, scheduler: str | None, as_json: bool) -> None:
    """Run the study for every combination of the media, bands, sizes, precisions and noise levels in a file.

    FILE is TOML; the manual's page on formats lists its keys. Rows are written as they finish, so the same command
    resumes a sweep that was killed. A case that is refused or fails gets a row that says why; the exit status is
    still 0.

    \b
    Example:
      precise-stieltjes study sweep examples/sweep.toml -o results.csv --workers 2
    """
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
