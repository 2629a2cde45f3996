"""Do the laws pass right code and fail wrong code, on every seed? Does a baseline forgive rounding? How long is it?"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from common import show
from hypothesis import HealthCheck, given, settings
from trials import planted
from trials.implementations import RIGHT, WRONG, fit_aaa, fit_nnls, least_squares, rounded_otherwise

from precise_stieltjes import fit
from precise_stieltjes.laws import check_method, problems
from precise_stieltjes.laws.trial import Trial
from precise_stieltjes.user_code.solver import Function

SEEDS = range(10)
ROOT = Path(__file__).parents[1]
#: The release that tried five nodes at most.
EARLIER = "11b958e"


def pade_at(dps):
    return lambda omega, values: fit(omega, values, method="pade", dps=dps, exact=True)


FITTER = {"fitter": True}
RIGHT_ONES = {
    **{name: (method, {}) for name, method in RIGHT.items()},
    "continued fraction": (planted.right_other_interpolator, {}),
    **{f"pade at {dps} digits": (pade_at(dps), {"dps": dps, "examples": 20}) for dps in (30, 100)},
    "nnls": (fit_nnls, FITTER),
    "greedy pursuit": (planted.right_other_fitter, FITTER),
    "least-squares": (least_squares, FITTER | {"examples": 20}),
}
WRONG_ONES = {
    **{name: (method, {"examples": 20}) for name, (method, _) in WRONG.items()},
    **{method.__name__: (method, {"examples": 20}) for method in (*planted.INTERPOLATORS, *planted.LATE)},
    **{method.__name__: (method, FITTER) for method in planted.FITTERS},
}


def on_every_seed(name):
    method, options = (RIGHT_ONES | WRONG_ONES)[name]
    cause = WRONG[name][1] if name in WRONG else None
    reports = [check_method(method, seed=seed, **options) for seed in SEEDS]
    causes = ([law.counter_example.likely_cause or "" for law in each.laws if law.is_refuted] for each in reports)
    named = sum(any(cause in each for each in found) for found in causes) if cause else ""
    excess = reports[0].excess_digits
    return name, sum(report.passed for report in reports), named, "" if excess is None else f"{excess:.1f}"


def false_regressions(name):
    method, options = (RIGHT_ONES | {"aaa": (fit_aaa, FITTER | {"skip": "real,relaxation,noise"})})[name]
    count = 0
    for seed in SEEDS:
        with tempfile.TemporaryDirectory() as folder:
            options = options | {"examples": 100 if "fitter" in options else 1, "baseline": Path(folder, "b.json")}
            assert check_method(method, seed=seed, **options).passed
            count += bool(check_method(rounded_otherwise(method, seed), **options).regressions)
    return name, count


def greatest_excess(count=10_000):
    trials, greatest = {name: Trial(Function(RIGHT[name], 10), "float64") for name in RIGHT}, dict.fromkeys(RIGHT, 0.0)

    @settings(max_examples=count, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
    @given(problems())
    def measure(problem):
        for name, trial in trials.items():
            greatest[name] = max(greatest[name], trial.excess(problem))

    measure()
    rows = [(name, f"{digits:.1f}") for name, digits in greatest.items()]
    show(f"The greatest excess in {count} easy problems", ("method", "digits"), rows)


def time_of_the_command():
    def seconds(folder):
        command = [sys.executable, "-m", "precise_stieltjes", "test", "examples/pencil.py:pencil"]
        start = time.perf_counter()
        subprocess.run(
            command, cwd=folder, env=os.environ | {"PYTHONPATH": str(folder)}, check=True, capture_output=True
        )
        return time.perf_counter() - start

    with tempfile.TemporaryDirectory() as earlier:
        archive = subprocess.run(["git", "archive", EARLIER], cwd=ROOT, check=True, capture_output=True).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(earlier, filter="data")
        then, now = map(min, zip(*((seconds(earlier), seconds(ROOT)) for _ in range(3)), strict=True))
    show(
        "test examples/pencil.py:pencil",
        (f"s at {EARLIER}", "s now", "ratio"),
        [[f"{x:.2f}" for x in (then, now, now / then)]],
    )
    assert now <= then


if __name__ == "__main__":
    time_of_the_command()
    greatest_excess()
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(on_every_seed, [*RIGHT_ONES, *WRONG_ONES]))
        show(f"Of {len(SEEDS)} seeds", ("method", "passes", "cause named", "digits wasted"), rows)
        alarms = list(pool.map(false_regressions, [*RIGHT, "nnls", "greedy pursuit", "aaa"]))
    show(f"Regressions from other rounding alone, in {len(SEEDS)} baselines", ("method", "count"), alarms)
    assert all(passed == len(SEEDS) * (name in RIGHT_ONES) for name, passed, *_ in rows)
    assert not any(count for _, count in alarms)
