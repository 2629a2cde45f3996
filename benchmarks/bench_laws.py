"""Do the laws pass right code and fail wrong code, on every seed; how near does right code come; and how long is it?"""

import time
from concurrent.futures import ProcessPoolExecutor

from common import show
from hypothesis import HealthCheck, given, settings
from implementations import RIGHT, WRONG

from precise_stieltjes.laws import check_method, problems
from precise_stieltjes.laws.trial import Trial
from precise_stieltjes.user_code.solver import Function

SEEDS = range(20)


def on_every_seed(name):
    method, cause = WRONG.get(name) or (RIGHT[name], None)
    passed, named, seconds = 0, 0, []
    for seed in SEEDS:
        start = time.perf_counter()
        report = check_method(method, seed=seed)
        seconds.append(time.perf_counter() - start)
        causes = [law.counter_example.likely_cause or "" for law in report.laws if law.counter_example]
        passed, named = passed + report.passed, named + any(cause and cause in each for each in causes)
    wasted = "no answer" if report.excess_digits is None else f"{report.excess_digits:.1f}"
    return name, passed, named if cause else "", wasted, f"{max(seconds):.1f}"


def greatest_excess(count=10_000):
    trials, greatest = {name: Trial(Function(RIGHT[name], 10), "float64") for name in RIGHT}, dict.fromkeys(RIGHT, 0.0)

    @settings(max_examples=count, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
    @given(problems())
    def measure(problem):
        for name, trial in trials.items():
            greatest[name] = max(greatest[name], trial.excess(problem))

    measure()
    show(
        f"The greatest excess in {count} easy problems",
        ("method", "digits"),
        [(n, f"{x:.1f}") for n, x in greatest.items()],
    )


if __name__ == "__main__":
    greatest_excess()
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(on_every_seed, [*RIGHT, *WRONG]))
    show(f"Of {len(SEEDS)} seeds", ("method", "passes", "cause named", "digits wasted", "greatest s"), rows)
    assert all(passed == len(SEEDS) * (name in RIGHT) for name, passed, *_ in rows)
