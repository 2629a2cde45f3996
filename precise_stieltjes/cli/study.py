import logging
import os
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

import click

from ..arithmetic.exact import exact_real
from ..errors import InputError
from ..formats.material import make_model, read_material
from ..interpolation.linear_algebra import FLOAT64
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..porous.models import models
from ..samples import Band
from ..study.cases import STUDY_METHODS, Case, Problem, count_of, reference_of, run_case
from ..study.sweep import local_processes, sweep
from ..study.sweep_file import checked_dps
from . import options as shared
from .group import Commands
from .output import deliver, table
from .terminal import progress_bar

Item = TypeVar("Item")

_COLUMNS = {
    "M": "poles",
    "method": "method",
    "precision": "arithmetic",
    "poles": "correct_digits",
    "moments": "moment_digits",
    "values": "band_digits",
    "spurious": "spurious_poles",
    "error": "max_relative_error",
    "bound": "a_priori_bound",
}


@click.group("study", cls=Commands)
def command() -> None:
    """Conditioning against precision."""


def _each(text: str, read: Callable[[Any], Item]) -> list[Item]:
    return list(dict.fromkeys(read(shared.as_dps(item.strip())) for item in text.split(",")))


@command.command()
@click.option("--model", type=click.Choice(list(models()), case_sensitive=False), default="jkd", show_default=True)
@shared.model_band
@click.option("--poles", default="4,10,20", show_default=True, metavar="LIST")
@click.option(
    "--dps", default="16,30,60", show_default=True, metavar="LIST", help="Digits of samples and arithmetic; or float64."
)
@click.option("--method", default="pade,tikhonov,certified", show_default=True, metavar="LIST")
@click.option("--data-digits", metavar="LIST", help="Digits of the samples alone.")
@shared.gamma
@shared.digits
@shared.output
@shared.plot
def precision(
    model: str, band: tuple[str, str], unit: str, quantity: str, spacing: str, digits: int, **options: Any
) -> None:
    """Correct digits of poles, moments and values, by method and precision.

    Without a material or the medium's flags, the medium is the paper's bone.
    """
    parameters = shared.take_medium(options) or read_material("bone")
    porous_model = make_model(model, parameters)
    setting = f"{porous_model}\n{quantity}, {spacing} nodes on {Band.of(band, unit)}"
    check_count(digits, "--digits", MAX_DIGITS)
    if options["gamma"] is not None and exact_real(options["gamma"], "--gamma") < 0:
        raise InputError(f"--gamma is {options['gamma']}; give 0 or more.")
    texts = tuple(sorted((name, str(value)) for name, value in parameters.items()))
    axes = product(
        _each(options["poles"], lambda count: check_count(count, "A value of --poles", MAX_POLES)),
        _each(options["method"], lambda method: check_choice(method, "A value of --method", STUDY_METHODS)),
        _each(options["dps"], lambda dps: checked_dps(dps, "A value of --dps")),
        _each(options["data_digits"], lambda dps: checked_dps(dps, "A value of --data-digits"))
        if options["data_digits"]
        else [None],
    )
    rows, losses = [], {}
    cases = [
        Case(Problem(model, texts, quantity, band, unit, spacing, count), method, dps, data, gamma=options["gamma"])
        for count, method, dps, data in axes
    ]
    with progress_bar("Cases") as advance:
        for done, case in enumerate(cases, 1):
            rows.append(_labels(case) | run_case(case))
            losses[case.problem.poles] = reference_of(case).conditioning
            advance(done, len(cases))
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
        cells = [[row[key] if row[key] is not None else "–" for key in _COLUMNS.values()] for row in rows]
        yield from table(list(_COLUMNS), cells)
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
                f"For {count} poles on these nodes, "
                f"{digits} correct digits need {loss.digits_needed(digits)} digits of data."
            )
        yield f"\n{setting}"

    def figure() -> Any:
        from ..plots.precision import heat_map

        return heat_map(rows, f"Correct digits: {model} {setting.splitlines()[-1]}")

    document = {"rows": rows, "conditioning": conditioning, "unit": unit, "warnings": porous_model.doubts()}
    deliver(document, report, options)
    shared.draw(options["plot"], figure)


def _labels(case: Case) -> dict[str, Any]:
    def name(dps: int | str) -> str:
        return FLOAT64 if dps == FLOAT64 else f"{dps} digits"

    return {
        "method": case.method,
        "poles": case.problem.poles,
        "dps": count_of(case.dps),
        "data_digits": count_of(case.data_digits or case.dps),
        "arithmetic": name(case.dps) + (f", data {name(case.data_digits)}" if case.data_digits else ""),
    }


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
