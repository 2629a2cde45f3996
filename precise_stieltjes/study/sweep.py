"""Running a sweep on any executor, with every finished row on disk at once."""

import csv
import hashlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.files import PathLike, cannot_write, display_name, write_atomically
from .cases import Case, run_case
from .results import SweepRows
from .sweep_file import read_sweep
from .tables import as_text, csv_lines

_MOST_ON_WINDOWS = 61
_RESULTS = (
    "correct_digits",
    "spurious_poles",
    "max_relative_error",
    "condition_number",
    "predicted_loss",
    "status",
    "message",
)
COLUMNS = (
    "case",
    "material",
    "model",
    "quantity",
    "low",
    "high",
    "unit",
    "spacing",
    "poles",
    "noise",
    "seed",
    "method",
    "dps",
    *_RESULTS,
)


def sweep(
    specification: PathLike,
    output: PathLike,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> SweepRows:
    r"""Run a study of precision over every combination of the lists in a TOML file, and keep the rows in a CSV file.

    Each row is on disk as soon as it is finished, and a case that has a row is not run again. So the same call resumes
    a sweep that was killed. The finished file does not depend on the number of workers.

    Parameters
    ----------
    specification
        The path of the TOML file. It must list `bands` and `poles`; the manual's page on formats has its other keys.
        It may make up to 100,000 cases.
    output
        The path of the CSV file of results. Delete a row to have its case run again.
    executor
        Any executor of `concurrent.futures`, such as Dask's `client.get_executor(pure=False)`. The default is a pool
        with a process for each core. Those processes import your script, so put the call under
        `if __name__ == "__main__":`.
    progress
        A function that is called with the numbers of cases done and in all.

    Returns
    -------
    SweepRows
        A row for each case of the specification, in its order, whether it was run now or before. A case that raises
        does not stop the sweep: its row has the `status` "failed".

    Raises
    ------
    InputError
        If the specification is not valid, if `output` cannot be written or holds something other than a sweep's
        results, or if a worker dies. The rows that were finished are kept.

    Examples
    --------
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from precise_stieltjes import sweep
    >>> with TemporaryDirectory() as folder, ThreadPoolExecutor(1) as executor:
    ...     cases = Path(folder, "sweep.toml")
    ...     _ = cases.write_text("bands = [[1, 100]]\npoles = [2, 3]")
    ...     rows = sweep(cases, Path(folder, "results.csv"), executor)
    >>> [(row["material"], row["poles"], row["status"]) for row in rows]
    [('bone', '2', 'ok'), ('bone', '3', 'ok')]
    >>> rows.to_dict()["rows"][0]["poles"]
    2
    """
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        raise SystemExit(1)  # a worker is importing a script that has no guard; the parent says so
    cases = {_identity(name, case): (name, case) for name, case in read_sweep(specification)}
    rows = _stored_rows(Path(output))
    write_atomically(output, csv_lines([COLUMNS, *(row.values() for row in rows.values())]))
    report = progress or (lambda done, total: None)
    pending = [key for key in cases if key not in rows]
    report(len(cases) - len(pending), len(cases))
    with ExitStack() as stack:
        executor = executor or stack.enter_context(local_processes(None))
        futures: dict[Future[dict[str, Any]], str] = {}
        stack.callback(lambda: [future.cancel() for future in futures])
        with _failures_explained(output):
            if pending and isinstance(executor, ProcessPoolExecutor):
                _require_workers(executor)
            futures.update({executor.submit(attempt, cases[key][1]): key for key in pending})
        for done, future in enumerate(as_completed(futures), len(cases) - len(pending) + 1):
            key = futures[future]
            with _failures_explained(output):
                rows[key] = _row(key, *cases[key], future.result())
            _append(output, csv_lines([rows[key].values()]))
            report(done, len(cases))
    # In the order of the specification, so that the file does not depend on which worker finished first.
    ordered = {key: rows[key] for key in cases} | rows
    write_atomically(output, csv_lines([COLUMNS, *(row.values() for row in ordered.values())]))
    return SweepRows((rows[key] for key in cases), os.fspath(output))


@contextmanager
def _failures_explained(output: PathLike) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # `attempt` raises nothing, so this is the executor's own
        cause = f"The executor failed, or lost its scheduler ({str(error)[:200] or type(error).__name__})"
        cause = "A worker died" if isinstance(error, BrokenExecutor) else cause
        raise InputError(f"{cause}; finished rows are in {display_name(output)}. Run again to resume.") from None


def _require_workers(executor: Executor) -> None:
    try:
        executor.submit(int).result()
    except BrokenExecutor:
        raise InputError(
            "The workers died as they started. Each imports the script that calls sweep(), so that must be a file, "
            'with the call under `if __name__ == "__main__":`.'
        ) from None


def _append(output: PathLike, text: str) -> None:
    try:
        with open(output, "a", encoding="utf-8", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise cannot_write(output, error) from None


def attempt(case: Case) -> dict[str, Any]:
    try:
        return run_case(case)
    except Exception as error:  # one case must not stop the sweep
        return {"status": "failed", "message": f"{type(error).__name__}: {error}"}


def local_processes(workers: int | None) -> Executor:
    """Processes, not threads, since the precision of the ball arithmetic is one setting for a whole process."""
    if workers and sys.platform == "win32":
        workers = min(workers, _MOST_ON_WINDOWS)
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), initializer=follow_parent)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def follow_parent() -> None:
    """A pool's workers would otherwise outlive a command that is killed. At Ctrl-C they end without a word."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _identity(name: str, case: Case) -> str:
    """Stored in results files, so it must stay the same for the same case."""
    problem = case.problem
    parts = (
        name,
        problem.model,
        problem.parameters,
        problem.quantity,
        problem.band,
        problem.unit,
        problem.spacing,
        problem.poles,
    )
    return "c" + hashlib.sha256(repr((*parts, case.noise, case.seed, case.method, case.dps)).encode()).hexdigest()[:15]


def _row(key: str, name: str, case: Case, results: dict[str, Any]) -> dict[str, str]:
    problem = case.problem
    inputs = (key, name, problem.model, problem.quantity, *problem.band, problem.unit, problem.spacing, problem.poles)
    cells = (*inputs, case.noise, case.seed, case.method, case.dps, *map(results.get, _RESULTS))
    return dict(zip(COLUMNS, map(as_text, cells), strict=True))


def _stored_rows(path: Path) -> dict[str, dict[str, str]]:
    """The rows of an earlier run, without a last line that a kill cut short."""
    try:
        text = path.read_text(encoding="utf-8-sig", errors="replace") if path.exists() else ""
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Choose another output.") from None
    lines = text.split("\n")
    foreign = InputError(f"{path} exists and holds something other than a sweep's results; choose another output.")
    if text and lines[0] != ",".join(COLUMNS):
        raise foreign
    records: Sequence[list[str]] = list(csv.reader(filter(None, lines[1:-1])))
    if any(len(record) != len(COLUMNS) for record in records):
        raise foreign
    return {record[0]: dict(zip(COLUMNS, record, strict=True)) for record in records}
