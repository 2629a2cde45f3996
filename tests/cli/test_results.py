"""A command prints the `summary()` of the corresponding Python call, and with --json its `to_dict()`."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from precise_stieltjes import (
    JKD,
    Kernel,
    Medium,
    TensorKernel,
    approximate,
    audit,
    both_forms,
    bounds,
    check,
    estimate_parameters,
    fit,
    fit_tensor,
    from_moments,
    interpolate,
    load_kernel,
    precision_study,
    read_samples,
    save_kernel,
    sweep,
)
from precise_stieltjes.laws import check_method
from precise_stieltjes.tables.tensor import read_tensor
from precise_stieltjes.tensors.fitting import TensorFit
from proofs_checks import derive

BONE = JKD(Medium.bone())
FLUID, MEDIUM = "--phi 0.5 --viscosity 3 --fluid-density 1", Medium(phi="0.5", viscosity=3, fluid_density=1)
FILES = {
    "rounded.csv": "omega (rad/s),Re K,Im K\n1,0.8000,0.6000\n2,0.4308,0.5538\n",
    "noisy.csv": "f (Hz),Re K,Im K\n1,0.051,0.05\n2,0.02,0.039\n3,0.01,0.031\n4,0.0058,0.0236\n7,0.0021,0.014\n",
    "tensor.csv": "omega (rad/s),Re Kxx,Im Kxx,Re Kyy,Im Kyy\n1,0.500,0.500,0.400,0.200\n2,0.200,0.400,0.250,0.250\n",
    "table.csv": "pole,residue\n-1,3\n-2,2\n",
    "sweep.toml": "bands = [[1, 51]]\npoles = [2]\n",
    "mine.py": "def solve(omega, values):\n    return [-1.0], [1.0]\n",
}


def swept():
    with ThreadPoolExecutor(1) as executor:
        return sweep("sweep.toml", "sweep.csv", executor)


#: A command line, its exit status, and the same in Python.
CASES = [
    ("approximate jkd --material bone --band 1 51 --poles 3", 0, lambda: approximate(BONE, (1, 51), 3, unit="Hz")),
    ("fit rounded.csv", 0, lambda: fit(read_samples("rounded.csv"))),
    (f"fit noisy.csv {FLUID}", 0, lambda: both_forms(fit(read_samples("noisy.csv")), MEDIUM)),
    ("fit tensor.csv --tensor", 0, lambda: TensorFit(read_tensor("tensor.csv"), None).kernel(None)),
    ("check noisy.csv --noise 0.05", 0, lambda: check(read_samples("noisy.csv"), noise="0.05")),
    ("bounds noisy.csv --at 2.5 --at 9", 0, lambda: bounds(read_samples("noisy.csv"), at=[2.5, 9])),
    (f"params noisy.csv {FLUID}", 0, lambda: estimate_parameters(read_samples("noisy.csv"), medium=MEDIUM)),
    ("test mine.py:solve --examples 1", 1, lambda: check_method("mine.py:solve", examples=1)),
    ("derive 1/(1+s)^2", 1, lambda: derive("1/(1+s)^2")),
    ("derive tube --quantity tortuosity --terms 1", 0, lambda: derive("tube", terms=1, quantity="tortuosity")),
    (
        "study precision --band 1 51 --poles 2 --dps 20 --method pade --digits 9",
        0,
        lambda: precision_study(BONE, (1, 51), 2, dps=20, methods="pade", unit="Hz", digits=9),
    ),
    ("study sweep sweep.toml --workers 1", 0, swept),
]


@pytest.fixture(autouse=True)
def files(run):
    for name, text in FILES.items():
        Path(name).write_text(text)


@pytest.mark.parametrize("line, status, call", CASES, ids=[case[0] for case in CASES])
@pytest.mark.usefixtures("flags")
def test_a_command_prints_its_functions_result(run, line, status, call):
    result = call()
    assert run(line, status=status).stdout == result.summary() + "\n"
    assert run(line, "--json", status=status).json == result.to_dict()


@pytest.mark.usefixtures("flags")
def test_an_audit_differs_only_in_what_it_says_of_the_file(run):
    found, line = audit(["-1", "-2"], [3, 2], "1/(1+s)", (1, 9)), "audit table.csv 1/(1+s) --band 1 9 --unit rad/s"
    document = run(line, "--json").json
    of_the_file = document["notes"][: -len(found.notes)]
    assert document == found.to_dict() | {"notes": [*of_the_file, *found.notes]}
    assert [text for text in run(line).stdout.splitlines() if text not in of_the_file] == found.summary().splitlines()


def test_all_digits_are_what_the_flag_digits_shows(run):
    samples = read_samples("rounded.csv")
    for line, result in [("fit", fit(samples, digits=25)), ("bounds --at 3", bounds(samples, at=[3], digits=25))]:
        assert run(f"{line} rounded.csv --digits 25").stdout == result.summary(all_digits=True) + "\n"
        assert result.summary() != result.summary(all_digits=True)


def test_a_kernel_that_no_command_makes_claims_no_error_and_no_model():
    given = Kernel([-1], [2], 3)
    tensor = TensorKernel([-1, -3], [[1, 1], [0, 2]])
    exact = interpolate([1], ["0.5+0.5j"]), from_moments([1, "0.5"])
    for kernel in (given, given.dual(), tensor, tensor.dual(), *exact):
        assert "error" not in kernel.summary() and "model" not in kernel.summary()
        save_kernel(kernel, "kernel.json")
        assert json.loads(Path("kernel.json").read_text()) == kernel.to_dict()
        assert load_kernel("kernel.json").summary() == kernel.summary()
    assert "Certified" not in given.summary() and "\n1  -1            2\n" in given.summary()
    omega = np.array([1.0, 2, 4])
    assert "over the 3 samples, in the worst direction" in fit_tensor(omega, tensor(-1j * omega)).summary()


def test_the_rows_of_a_study_are_still_a_list():
    rows = precision_study(BONE, (1, 51), 2, dps=20, methods="pade")
    assert rows == [rows[0]] == json.loads(json.dumps(rows))
    assert pickle.loads(pickle.dumps(rows)).summary() == rows.summary()
