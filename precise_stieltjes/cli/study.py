import logging
import os
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ..errors import InputError
from ..formats.files import write_atomically
from ..limits import MAX_DIGITS, check_count
from ..study.precision import TIME_LIMIT, Study
from ..study.real_data import STUDY_SPACINGS
from ..study.sweep import local_processes, sweep
from ..study.tables import HEADINGS, as_csv, as_latex
from ..user_code.loading import file_of, names_code
from . import options as shared
from .output import Commands, deliver, table
from .terminal import progress_bar

_TABLES = {".csv": as_csv, ".tex": as_latex}


@click.group("study", cls=Commands)
def command() -> None:
    """Conditioning against precision."""


def _listed(text: str | None) -> list[Any] | None:
    return [shared.as_dps(item.strip()) for item in text.split(",")] if text else None


@command.command()
@click.option("--model", default="jkd", show_default=True, help="Or pride, tube, slit, a formula, or FILE.py:NAME.")
@shared.model_band(required=False, spacings=STUDY_SPACINGS)
@click.option("--poles", default="4,10,20", show_default=True, metavar="LIST")
@click.option("--nodes", metavar="LIST", help="Your own frequencies, in place of --band and --poles.")
@click.option(
    "--dps", default="16,30,60", show_default=True, metavar="LIST", help="Digits of samples and arithmetic; or float64."
)
@click.option(
    "--method", default="pade,tikhonov,certified", show_default=True, metavar="LIST", help="Or yours, as FILE.py:NAME."
)
@click.option("--data-digits", metavar="LIST", help="Digits of the samples alone.")
@shared.gamma
@shared.time_limit(str(TIME_LIMIT))
@shared.digits
@shared.output
@shared.plot
def precision(model: str, band: tuple[str, str] | None, unit: str, digits: int, **options: Any) -> None:
    """Correct digits of poles, moments and values, by method and precision.

    Without a material or the medium's flags, the medium is the paper's bone. For M poles, --spacing real takes 2M
    values at log-spaced real s over the band, and --spacing moments takes 2M moments. -o writes a table for a name
    in .csv or .tex, and JSON for any other.
    """
    check_count(digits, "--digits", MAX_DIGITS)
    lists = {name: _listed(options[name]) for name in ("poles", "nodes", "dps", "method", "data_digits")}
    shared.spare_inputs(map(file_of, lists["method"] or ()), [options["output"], options["plot"]])
    with progress_bar("Cases") as advance, shared.users_prints_aside():
        study = Study(
            shared.take_model(model, options, or_bone=True),
            band,
            lists["poles"] or [] if shared.is_given("poles") else None,
            lists["nodes"],
            unit=unit,
            **{name: options[name] if shared.is_given(name) else None for name in ("spacing", "quantity")},
        )
        rows = study.rows(
            lists["method"] or [],
            lists["dps"] or [],
            lists["data_digits"],
            options["gamma"],
            options["time_limit"],
            advance,
        )
    losses = study.losses
    conditioning = [
        {
            "poles": count,
            "correct_digits": digits,
            "data_digits_needed": loss.digits_needed(digits),
            "digits_lost": {name: f"{lost:.1f}" for name, lost in vars(loss).items()},
        }
        for count, loss in losses.items()
    ]

    def report() -> Iterator[str]:
        yield "Correct digits, against the exact interpolant; and the error over the band, against the model:\n"
        cells = [[row[key] if row[key] is not None else "–" for key in HEADINGS.values()] for row in rows]
        yield from table(list(HEADINGS), cells)
        yield "\n–: no Stieltjes kernel, or no bound. The bound is the exact interpolant's, from the nodes alone."
        yield "\nDigits that the problem itself loses, whatever the method:\n"
        conditions = {row["poles"]: row["condition_number"] for row in rows}
        lost = [
            (count, *(f"{number:.1f}" for number in vars(loss).values()), conditions[count])
            for count, loss in losses.items()
        ]
        yield from table(("M", "poles", "residues", "moments", "band values", "condition of the system"), lost)
        yield ""
        for count, loss in losses.items():
            yield (
                f"For {count} poles {'from moments' if options['spacing'] == 'moments' else 'on these nodes'}, "
                f"{digits} correct digits need {loss.digits_needed(digits)} digits of data."
            )
        refusals = {(row["method"], row["message"]) for row in rows if names_code(row["method"]) and row["message"]}
        yield from (f"\n{method}: {message}" for method, message in sorted(refusals))
        yield f"\n{study.response.description}\n{study.setting}"

    def figure() -> Any:
        from ..plots.precision import heat_map

        return heat_map(rows, f"Correct digits: {model} {study.setting}")

    document = {"rows": rows, "conditioning": conditioning, "unit": unit, "warnings": list(study.response.warnings)}
    if as_a_table := _TABLES.get(Path(options["output"] or "").suffix.lower()):
        write_atomically(options.pop("output"), as_a_table(rows))
    deliver(document, report, options)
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
    statuses = Counter(row["status"] for row in rows)
    counts = ("poles", "seed", "correct_digits", "spurious_poles")
    typed = [
        {key: int(cell) if key in counts and cell.isdigit() else cell or None for key, cell in row.items()}
        for row in rows
    ]
    warnings = [f"Cases that failed: {statuses['failed']}; see the column 'message'."] if statuses["failed"] else []
    summary = (
        f"{len(rows)} cases in {Path(output)}: {', '.join(f'{count} {status}' for status, count in statuses.items())}."
    )
    deliver({"output": output, "rows": typed, "warnings": warnings}, lambda: [summary], {"as_json": as_json})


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
