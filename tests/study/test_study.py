import csv
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

import mpmath
import numpy as np
import pytest
from oracles import BONE, jkd_p

from precise_stieltjes import InputError, conditioning, interpolate, sweep

SWEEP = """
unit = "rad/s"
materials = [
    "bone",
    {name="=sand", phi=0.3, alpha_inf=2, k0=1e-11, viscous_length=2e-5, viscosity=1e-3, fluid_density=1000},
]
bands = [[1, 51]]
poles = [2, 5]
dps = ["float64", 30]
noise = [0, 1e-3]
methods = ["pade", "certified"]
"""


def nodes(spacing, count):
    shares = [mpmath.mpf(k) / (count - 1) for k in range(count)]
    return (
        ((1, 51), [1 + 50 * x for x in shares]) if spacing == "equal" else ((1, 10**6), [10 ** (6 * x) for x in shares])
    )


def coefficients(omega, values):
    kernel = interpolate(omega, values, 100)
    return np.array([*kernel.poles, *kernel.residues, *kernel.moments(10)])


@pytest.mark.quick
@pytest.mark.parametrize("spacing", ["equal", "log"])
@pytest.mark.parametrize("count", [4, 10, 20, 30, 40])
def test_the_predicted_loss_is_the_measured_loss(spacing, count):
    band, omega = nodes(spacing, count)
    predicted = conditioning(BONE, band, count, spacing=spacing)
    digits, values = predicted.digits_needed(12), [jkd_p(-1j * w) for w in omega]
    rounded = [f"{mpmath.nstr(f.real, digits)}+{mpmath.nstr(f.imag, digits)}j" for f in values]
    error = max(abs(coefficients(omega, rounded) / coefficients(omega, values) - 1)[: 2 * count])
    assert error <= 1e-12
    assert abs(digits + mpmath.log10(error) - predicted.digits_lost) < 2


def test_the_derivative_is_that_of_finite_differences():
    band, omega = nodes("equal", 4)
    values, step = [jkd_p(-1j * w) for w in omega], mpmath.mpf(10) ** -40
    base, total = coefficients(omega, values), 0
    for k in range(4):
        changes = [
            coefficients(omega, [f * (1 + step * turn * (i == k)) for i, f in enumerate(values)]) / base - 1
            for turn in (1, 1j)
        ]
        total = total + np.hypot(*np.array(changes, float)) / float(step)
    found = conditioning(BONE, band, 4, spacing="equal")
    assert [found.poles, found.residues, found.moments] == pytest.approx(
        np.log10([total[:4].max(), total[4:8].max(), total[8:].max()]), abs=1e-6
    )


def test_the_study_is_fair_to_the_papers_algorithm(run):
    line = "study precision --band 1 51 --unit rad/s --spacing equal --poles 10 --dps 30 --json"
    regularised, exact = run(f"{line} --method tikhonov,certified --gamma 2.3829e-11").json["rows"]
    # With this γ it is the column M = 10 of the paper's Table 3, whose μ₉ is 0.4% from the true one.
    assert (regularised["correct_digits"], regularised["moment_digits"], regularised["band_digits"]) == (0, 2, 6)
    assert exact["correct_digits"] < exact["moment_digits"] < exact["band_digits"] <= 30


@pytest.mark.parametrize(
    "low, high, spacing, count", [(40, 4000, "log", 10), (1, 51, "equal", 6), (1, 1e6, "log", 3), (3, 3.01, "equal", 2)]
)
def test_the_a_priori_bound_is_that_of_the_blaschke_product(run, low, high, spacing, count):
    line = f"study precision --band {low} {high} --unit rad/s --spacing {spacing} --poles {count} --dps 40"
    (row,) = run(f"{line} --method certified --json").json["rows"]
    nodes = (np.geomspace if spacing == "log" else np.linspace)(low, high, count)
    roots, root = np.sqrt(np.concatenate([1j * nodes, -1j * nodes])), np.sqrt(-1j * np.geomspace(low, high, 20_000))
    product = np.abs((root[:, None] - roots) / (root[:, None] + roots)).prod(axis=1).max()
    sampled = 4 * product / (1 - product) ** 2
    assert float(row["max_relative_error"]) < sampled <= float(row["a_priori_bound"]) < 1.02 * sampled


def test_a_band_from_zero_has_no_a_priori_bound(run):
    line = "study precision --band 0 51 --unit rad/s --spacing log --poles 3 --dps 30 --method certified --plot p.png"
    assert run(f"{line} --json").json["rows"][0]["a_priori_bound"] is None


def test_study_precision(run):
    line = "study precision --band 1 51 --unit rad/s --spacing equal"
    document = run(f"{line} --poles 4,20 --dps float64,40 --method pade,certified --json --plot map.png").json
    rows = {(row["poles"], row["method"], row["dps"]): row for row in document["rows"]}
    assert len(rows) == 8 and Path("map.png").exists()
    assert 36 <= rows[4, "pade", 40]["correct_digits"] <= 39 and 18 <= rows[20, "certified", 40]["correct_digits"] <= 22
    assert rows[20, "pade", 16]["correct_digits"] == 0 < rows[20, "pade", 16]["spurious_poles"]
    s = -1j * np.linspace(1, 51, 4)[:, None] * [1, -1]
    s, p = s.reshape(8, 1), np.array([[complex(jkd_p(x))] for x in s.ravel()])
    matrix = np.hstack([s ** np.arange(4), -p * s ** np.arange(1, 5)])
    assert float(rows[4, "pade", 40]["condition_number"]) == pytest.approx(
        np.linalg.cond(matrix / np.linalg.norm(matrix, axis=0)), rel=0.01
    )
    result = run(f"{line} --poles 10 --dps 60 --data-digits 20 --method pade --json")
    assert 10 <= result.json["rows"][0]["correct_digits"] <= 13
    assert (
        "For 10 poles on these nodes, 30 correct digits need 40 digits of data"
        in run(f"{line} --poles 10 --dps 16").stdout
    )


@pytest.fixture
def specification(run):
    Path("s.toml").write_text(SWEEP)
    return Path("s.toml")


@pytest.fixture
def expected(specification):
    with ThreadPoolExecutor(1) as pool:
        rows = sweep(specification, "expected.csv", pool)
    assert len(rows) == 32 and {row["status"] for row in rows} == {"ok", "refused"}
    assert {row["material"] for row in rows} == {"bone", "'=sand"}
    return Path("expected.csv").read_text()


def test_a_killed_sweep_resumes_and_workers_do_not_matter(run, expected):
    output = Path("s.csv")
    process = subprocess.Popen(
        [sys.executable, "-m", "precise_stieltjes", "study", "sweep", "s.toml", "--workers", "1"]
    )
    while process.poll() is None and not (output.exists() and output.read_text().count("\n") > 3):
        time.sleep(0.005)
    process.send_signal(signal.SIGKILL)
    process.wait()
    first = output.read_text().splitlines()[1]
    output.write_text(output.read_text().replace(first, first + "kept") + "c123,cut sho")
    run("study sweep s.toml --workers 2")
    assert output.read_text() == expected.replace(first, first + "kept")


def test_a_sweep_on_a_dask_cluster(run, expected):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        run(f"study sweep s.toml --scheduler {cluster.scheduler_address}")
    assert Path("s.csv").read_text() == expected


def test_a_failing_case_is_recorded(specification, monkeypatch):
    monkeypatch.setattr(
        import_module("precise_stieltjes.study.sweep"),
        "run_case",
        lambda case: {"status": "ok", "correct_digits": 1 // (case.problem.poles - 2)},
    )
    with ThreadPoolExecutor(2) as pool:
        sweep(specification, "out.csv", pool)
    rows = list(csv.DictReader(Path("out.csv").read_text().splitlines()))
    assert len(rows) == 32 and all(("ZeroDivisionError" in row["message"]) == (row["poles"] == "2") for row in rows)


def test_stored_results_are_recognised(run):
    stored = Path(__file__).parents[1] / "stored"
    Path("s.csv").write_text((stored / "sweep.csv").read_text())
    counts = []
    with ThreadPoolExecutor(1) as pool:
        sweep(stored / "sweep.toml", "s.csv", pool, lambda done, total: counts.append((done, total)))
    assert counts == [(2, 2)]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('spacings = ["even"]', "spacings is 'even'; choose from equal, modified, log, optimal"),
        ("pole = [4]", "'pole'; choose from bands, poles"),
        ("dps = [1.5]", "dps .* float64"),
        ("noise = [-1]", "noise .* from 0"),
        ("materials = [{phi = 0.5}]", "materials: .*viscosity"),
        ("seed = [", "not valid TOML"),
    ],
)
def test_a_malformed_file_names_the_key(run, line, message):
    Path("s.toml").write_text(f"bands = [[1, 2]]\npoles = 2\n{line}")
    with pytest.raises(InputError, match=message):
        sweep("s.toml", "s.csv")


def test_another_file_is_never_overwritten(run, specification):
    Path("s.csv").write_text("f,re,im")
    assert "something other" in run("study sweep s.toml", status=2).stderr and Path("s.csv").read_text() == "f,re,im"
