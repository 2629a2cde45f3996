"""Is any verdict or bound of `audit` contradicted, and how long does it take? The argument is the number of tables."""

import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from common import BONE, show
from openwind.continuous.thermoviscous_models import DIFF_REPR_COEFS_8
from trials.random_tables import KINDS, audit_of, faults_in, table_of

from precise_stieltjes import Medium, Tube, approximate, audit


def trial(seed):
    table, start = table_of(seed), time.perf_counter()
    found = audit_of(table)
    seconds, faults = time.perf_counter() - start, faults_in(table, found)
    if faults:
        print(seed, faults, flush=True)
    return found.passive, bool(faults), float(found.error_bound / found.max_relative_error), seconds


def openwinds_table():
    static, weights, times = DIFF_REPR_COEFS_8
    tube = Tube(Medium(phi=1, viscosity=1, fluid_density=1), 1)
    options = {
        "form": "time",
        "constant": 1,
        "residue_at_zero": static,
        "quantity": "tortuosity",
        "relative_to": "loss",
    }
    found = audit(times, weights, tube, (8, 2e6), **options)
    figures = [f"{float(x):.3e}" for x in (found.max_relative_error, found.error_bound, found.best_error)]
    show("openwind's tube, with 8 poles", ("error", "bound", "best", "fewest poles"), [(*figures, found.fewest_poles)])
    assert found.error_bound < 1.1 * found.max_relative_error


def by_size():
    rows = []
    for count in (20, 40):
        poles, residues, _, _ = approximate(BONE, (1, 4e6), count // 2).as_float64()
        pairs = np.geomspace(3, 1e6, count // 4) * (1j - 1e-6)
        ripples = pairs.real * 1e-4 * abs(BONE.K(pairs.imag))
        tables = {
            "relaxations": approximate(BONE, (1, 4e6), count).as_float64()[:2],
            "half near the axis": ([*poles, *pairs, *pairs.conj()], [*residues, *ripples, *ripples]),
        }
        for name, table in tables.items():
            start = time.perf_counter()
            audit(*table, BONE, (1, 4e6))
            rows.append((count, name, f"{time.perf_counter() - start:.1f}"))
    show("Seconds for a whole audit", ("poles", "table", "s"), rows)


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    openwinds_table()
    by_size()
    with ProcessPoolExecutor() as pool:
        results = np.array(list(pool.map(trial, range(count))))
    rows = []
    for index, kind in enumerate(KINDS):
        passive, faulty, ratio, seconds = results[index :: len(KINDS)].T
        rows.append(
            (kind, len(passive), int(passive.sum()), int(faulty.sum()), f"{ratio.max():.3f}", f"{seconds.max():.1f}")
        )
    show(f"{count} random tables", ("kind", "tables", "passive", "contradicted", "bound/error", "greatest s"), rows)
    assert not results[:, 1].any()
