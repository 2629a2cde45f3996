import logging
import os
from collections import Counter
from collections.abc import Iterator, Sequence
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
from ..study.tables import Row, as_csv, as_latex, cell_of, columns_of
from ..user_code.loading import file_of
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
    names = "poles", "nodes", "spacing", "noise", "dps", "method", "data_digits"
    lists = {name: _listed(options[name]) for name in names}
    given = {name: lists[name] or [] if shared.is_given(name) else None for name in ("poles", "spacing", "method")}
    shared.spare_inputs(map(file_of, lists["method"] or ()), [options["output"], options["plot"]])
    with progress_bar("Cases") as advance, shared.users_prints_aside():
        study = Study(
            shared.take_model(model, options, or_bone=True),
            band,
            given["poles"],
            lists["nodes"],
            spacing=given["spacing"],
            quantity=options["quantity"] if shared.is_given("quantity") else None,
            unit=unit,
            fitter=options["fitter"],
        )
        rows = study.rows(
            given["method"],
            lists["dps"] or [],
            lists["data_digits"],
            lists["noise"] or [],
            options["gamma"],
            options["time_limit"],
            advance,
        )
    conditioning = [
        {
            "poles": count,
            "spacing": spacing,
            "correct_digits": digits,
            "data_digits_needed": loss.digits_needed(digits),
            "digits_lost": {name: f"{lost:.1f}" for name, lost in vars(loss).items()},
        }
        for (spacing, count), loss in study.losses.items()
    ]

    def report() -> Iterator[str]:
        yield from _results(rows)
        yield from _losses(rows, conditioning) if conditioning else ()
        yield f"\n{study.response.description}\n{study.setting}"

    def figure() -> Any:
        from ..plots.precision import study_lines

        return study_lines(rows, f"{model}: {study.setting}")

    document = {"rows": rows, "conditioning": conditioning, "unit": unit, "warnings": list(study.response.warnings)}
    if as_a_table := _TABLES.get(Path(options["output"] or "").suffix.lower()):
        write_atomically(options.pop("output"), as_a_table(rows))
    deliver(document, report, options)
    shared.draw(options["plot"], figure)


def _results(rows: Sequence[Row]) -> Iterator[str]:
    settings, results = columns_of(rows)
    if "found" in results:
        yield "From M samples: the poles found; and correct digits, and the error over the band, against the model:\n"
    else:
        yield "Correct digits, against the exact interpolant; and true moments, and the error, against the model:\n"
    reasons = list(dict.fromkeys(row["message"] for row in rows if row["status"] != "ok"))

    def cells(row: Row) -> list[Any]:
        found = [cell_of(row, field) for field in (settings | results).values()]
        if row["status"] != "ok":
            found[len(settings)] = f"refused ({reasons.index(row['message']) + 1})"
        return ["–" if cell is None else cell for cell in found]

    yield from table([*settings, *results], map(cells, rows))
    if reasons:
        yield ""
        yield from (f"({number}) {reason}" for number, reason in enumerate(reasons, 1))
    if all(row["true_moments"] is None for row in rows) and any(row["status"] == "ok" for row in rows):
        yield "\nThe model has no moments to compare with, since it was not found to be analytic at s = 0."
    if "bound" in results:
        yield "\nThe bound is the exact interpolant's, from the nodes alone."


def _losses(rows: Sequence[Row], conditioning: Sequence[Row]) -> Iterator[str]:
    yield "\nDigits that the problem itself loses, whatever the method:\n"
    conditions = {(row["spacing"], row["poles"]): row["condition_number"] for row in rows}
    lost = [
        (each["poles"], each["spacing"], *each["digits_lost"].values(), conditions[each["spacing"], each["poles"]])
        for each in conditioning
    ]
    yield from table(("M", "spacing", "poles", "residues", "moments", "band values", "condition of the system"), lost)
    yield ""
    has_one_spacing = len({each["spacing"] for each in conditioning}) == 1
    for each in conditioning:
        nodes = "on these nodes" if has_one_spacing else f"on {each['spacing']} nodes"
        yield (
            f"For {each['poles']} poles {'from moments' if each['spacing'] == 'moments' else nodes}, "
            f"{each['correct_digits']} correct digits need {each['data_digits_needed']} digits of data."
        )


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
