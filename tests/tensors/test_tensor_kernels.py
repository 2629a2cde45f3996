"""A tensor kernel goes where a kernel goes."""

import csv
import json
import pickle
import shutil
import subprocess
from pathlib import Path

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import close
from scipy.io import loadmat
from trials.tensors import families, with_noise

from precise_stieltjes import (
    InputError,
    Medium,
    Stepper,
    TensorKernel,
    approximate,
    error_bound,
    export,
    load_kernel,
    plot,
    save_kernel,
)

POLES, VECTORS, CONSTANT = [-7, 0, -1, -1], [[1, 2], [3, -1], [0, 1], [2, 1]], [[2, 1], [1, 3]]
KERNEL = TensorKernel(POLES, VECTORS, CONSTANT, quantity="tortuosity")


def by_hand(s, poles=POLES, vectors=VECTORS, constant=CONSTANT):
    terms = (mpmath.matrix(v) * mpmath.matrix(v).T / (s - p) for p, v in zip(poles, vectors, strict=True))
    return sum(terms, mpmath.matrix(constant))


def test_its_values_and_its_directions():
    s = mpmath.mpc("0.3", -2)
    assert close(list(KERNEL(s).flat), list(by_hand(s)), 33) and KERNEL.poles == (0, -1, -1, -7)
    assert KERNEL(np.array([[0.3 - 2j]]))[0, 0] == pytest.approx(np.array(by_hand(s).tolist(), complex))
    assert KERNEL([s, 1]).shape == (2, 2, 2) and KERNEL.vectors[-1] == (1, 2)
    along, d = KERNEL.along([3, 4]), mpmath.matrix([3, 4]) / 5
    assert close(along(s), (d.T * by_hand(s) * d)[0], 32) and len(along.poles) == 2 and along.quantity == "tortuosity"
    assert pickle.loads(pickle.dumps(KERNEL)) == KERNEL and "v₂" in KERNEL._repr_html_()


@given(st.integers(0, 10**6), st.sampled_from([2, 3]), st.integers(0, 3), st.integers(0, 3))
def test_the_dual_is_the_inverse_of_s_times_the_kernel(seed, size, constants, at_zero):
    generator = np.random.default_rng(seed)
    poles = [*(-(10.0 ** generator.integers(-4, 5, size + 1))), *[0] * at_zero]
    vectors, root = generator.normal(size=(len(poles), size)).tolist(), generator.integers(-3, 4, (constants, size))
    constant = (root.T @ root).tolist()
    dual = TensorKernel(poles, vectors, constant).dual("2.5")
    for s in (mpmath.mpf("1e-6"), mpmath.mpc(0, -3), mpmath.mpf(1e7)):
        product = mpmath.matrix(dual(s).tolist()) * s * by_hand(s, poles, vectors, constant)
        assert mpmath.mnorm(product - 2.5 * mpmath.eye(size), 1) < 1e-20
    assert dual.poles.count(0) == size - min(at_zero, size)


def test_a_medium_converts_it():
    medium, s = Medium(phi="0.5", viscosity=3, fluid_density=2), mpmath.mpc(0, -3)
    density, permeability = (medium.convert(KERNEL, quantity) for quantity in ("density", "permeability"))
    assert close(list(density(s).flat), list(4 * by_hand(s)), 32) and permeability.quantity == "permeability"
    assert close(list(permeability(s).flat), list(0.75 * mpmath.inverse(s * by_hand(s))), 30)


def test_a_singular_constant_stays_passive_when_it_is_rounded():
    for k in range(2, 40):
        v = mpmath.matrix([1, mpmath.sqrt(k) / 7])
        kernel = TensorKernel(constant=(v * v.T).tolist(), digits=12)
        for (a, b), (_, d) in (kernel.constant, kernel.as_float64().constant.tolist()):
            assert 0 <= mpmath.mpf(a) * d - mpmath.mpf(b) ** 2 < 1e-14


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: TensorKernel([1], [[1, 0]]), "grows with time"),
        (lambda: TensorKernel([-1], [[1, 0, 0, 0]]), "of 2 or of 3 numbers"),
        (lambda: TensorKernel([-1], [1, 0]), "rows of numbers"),
        (lambda: TensorKernel([-1, -2], [[1, 0]]), "one vector each"),
        (lambda: TensorKernel([-1], [[1j, 0]]), "real number"),
        (lambda: TensorKernel([-1], [[0, 0]]), "is zero"),
        (lambda: TensorKernel(constant=[[1, 2], [2, 1]]), "negative in some direction"),
        (lambda: TensorKernel(constant=[[1, 0], [1, 1]]), "not symmetric"),
        (lambda: TensorKernel([-1], [[1, 0]]).along([0, 1]), "blocked"),
        (lambda: KERNEL.along([1, 0, 0]), "give 2 numbers"),
        (lambda: KERNEL(0), "is a pole"),
        (lambda: Stepper(KERNEL, 1, np.zeros((5, 2))), "first axis"),
        (lambda: approximate(KERNEL, (1, 2), 2), "`along` one direction"),
        (lambda: error_bound(KERNEL, lambda s: 1 / s, (1, 2)), "`along` one direction"),
        (lambda: plot(KERNEL, ([1], np.ones((1, 3, 3)))), "with 2 × 2 values"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


@pytest.mark.parametrize("cells", [(), (2,), (3, 4)])
def test_the_stepper_is_exact_for_a_ramp(cells):
    slope = np.random.default_rng(0).normal(size=(2, *cells))
    stepper = Stepper(KERNEL, 0.25, np.zeros_like(slope) if cells else 0.0)
    for t in (0.25, 0.5, 0.75):
        foreseen = np.tensordot(stepper.gain, t * slope, axes=1) + stepper.history()
        output = stepper.step(t * slope)
    ramps = [(np.expm1(p * t) - p * t) / p**2 if p else t**2 / 2 for p in POLES]
    matrix = t * np.array(CONSTANT) + sum(ramp * np.outer(v, v) for ramp, v in zip(ramps, VECTORS, strict=True))
    assert output == pytest.approx(np.tensordot(matrix, slope, axes=1), rel=1e-13) == foreseen
    assert stepper.memory.shape == (4, *cells)


def test_one_vector_drives_every_cell():
    stepper = Stepper(TensorKernel(constant=np.eye(2)), 1, np.zeros((2, 2)))
    assert stepper.step([1, 0]).tolist() == [[1, 1], [0, 0]]


def test_json_keeps_it_whole(tmp_path):
    path = tmp_path / "k.json"
    save_kernel(TensorKernel([-1], [["0.1", "1/3"]]), path)
    document = json.loads(path.read_text())
    assert document["format"] == "precise-stieltjes/tensor-kernel/1" and document["constant"] == [["0", "0"]] * 2
    assert document["vectors"] == [["0.1", "0." + "3" * 35]] and document["error_bound"] is None
    assert load_kernel(path) == TensorKernel([-1], [["0.1", "1/3"]])
    for key, value in (("vectors", [1]), ("constant", "0"), ("poles", ["1"]), ("direction_bounds", [{}])):
        path.write_text(json.dumps(document | {key: value}))
        with pytest.raises(InputError, match=r"k\.json: "):
            load_kernel(path)


def test_the_exports_of_arrays(tmp_path):
    for to in ("csv", "npz", "mat"):
        export(KERNEL, tmp_path / f"k.{to}", to)
    rows = list(csv.reader(line for line in (tmp_path / "k.csv").read_text().splitlines() if line[0] != "#"))
    numbers = np.array([[cell or "nan" for cell in row[1:]] for row in rows[1:]], float)
    of_csv = {"constant": numbers[:2, 1:], "poles": numbers[2:, 0], "vectors": numbers[2:, 1:]}
    for arrays in (of_csv, np.load(tmp_path / "k.npz"), loadmat(tmp_path / "k.mat")):
        found = by_hand(2, arrays["poles"].ravel(), arrays["vectors"].tolist(), arrays["constant"].tolist())
        assert close(list(found), list(by_hand(2)), 15)


C_PROGRAM = """
#include <stdio.h>
#include "k.h"
int main(void) {
    double sum = k_constant[0][K_DIMENSION - 1];
    for (int j = 0; j < K_POLE_COUNT; j++) sum += k_vectors[j][0] * k_vectors[j][1] / (2 - k_poles[j]);
    printf("%.17g", sum);
    return 0;
}
"""
FORTRAN_PROGRAM = """
program main
  use k
  print *, k_constant(1, k_dimension) + sum(k_vectors(1, :) * k_vectors(2, :) / (2 - k_poles))
end program
"""


@pytest.mark.parametrize("count", [0, 4])
@pytest.mark.parametrize(
    "to, files, program, command",
    [
        ("c", ["k.h", "main.c"], C_PROGRAM, ["cc", "-std=c99", "-pedantic-errors", "main.c"]),
        ("fortran", ["k.f90", "main.f90"], FORTRAN_PROGRAM, ["gfortran", "-std=f2008", "k.f90", "main.f90"]),
    ],
    ids=["c", "fortran"],
)
def test_exported_code_compiles(to, files, program, command, count, tmp_path):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    export(TensorKernel(POLES[:count], VECTORS[:count], CONSTANT), tmp_path / files[0], to, name="k")
    (tmp_path / files[1]).write_text(program)
    subprocess.run(command, cwd=tmp_path, check=True)
    printed = subprocess.run([tmp_path / "a.out"], capture_output=True, check=True, text=True).stdout
    assert close(float(printed), by_hand(2, POLES[:count], VECTORS[:count])[0, 1], 14)


def test_the_figures():
    omega = np.geomspace(1, 30, 8)
    alone, against = plot(KERNEL, unit="Hz"), plot(KERNEL, (omega, with_noise(KERNEL(-1j * omega), 1e-3)))
    frequency, real = alone.axes[0].get_lines()[0].get_data()
    assert close(real[0], by_hand(-2j * mpmath.pi * frequency[0])[0, 0].real, 12)
    assert 3e-4 < against.axes[2].get_lines()[0].get_ydata().max() < 1e-2


def write(path, frequency, values, entries, heading="f (Hz)", unit=""):
    columns = [frequency, *(part(values[:, i, j]) for i, j in entries.values() for part in (np.real, np.imag))]
    header = ",".join([heading, *(f"{part} {name}{unit}" for name in entries for part in ("Re", "Im"))])
    np.savetxt(path, np.array(columns).T, "%.11e", ",", header=header, comments="")


FREQUENCY = np.geomspace(1, 100, 5)
PLANE = families(FREQUENCY)[:, :2, :2]


def test_the_command_from_a_file_to_an_export(run):
    write("k.csv", FREQUENCY, PLANE.conj(), {"Kzz": (1, 1), "Kxx": (0, 0), "Kzx": (1, 0)}, unit=" (darcy)")
    result = run("fit k.csv --tensor --bound --phi 0.5 --fluid water -o k.json --plot k.png")
    kernel, document = load_kernel("k.json"), json.loads(Path("k.json").read_text())
    assert kernel(-2j * np.pi * FREQUENCY) == pytest.approx(PLANE * 9.869233e-13, rel=1e-6, abs=0)
    assert "2 × 2 permeability kernel" in result.stdout and "The same as a tortuosity" in result.stdout
    assert len(kernel.evidence.direction_bounds) == len(document["direction_bounds"]) == 4
    assert document["tortuosity"]["poles"][:2] == ["0", "0"] and Path("k.png").read_bytes().startswith(b"\x89PNG")
    save_kernel(kernel, "again.json")
    assert json.loads(Path("again.json").read_text()).items() < document.items()
    run("export k.json --to csv -o e.csv")
    assert Path("e.csv").read_text().count("rigorous bound") == 4
    for line in ("audit k.json", "audit e.csv --form pole", "fit k.json", "fit k.json --tensor"):
        assert "holds a tensor kernel" in run(line, status=2).stderr
    assert "`fit --tensor` fits it whole" in run("fit k.csv").stderr


def test_a_pair_that_is_not_given_is_zero(run):
    values = families(FREQUENCY) * [[1, 1, 0], [1, 1, 0], [0, 0, 1]]
    write("t.csv", FREQUENCY, values, {"K11": (0, 0), "K12": (0, 1), "K21": (1, 0), "K22": (1, 1), "K33": (2, 2)})
    run("fit t.csv --tensor --band 1 40 --unit rad/s -o t.json")
    kernel = load_kernel("t.json")
    assert kernel(-1j * FREQUENCY[:4]) == pytest.approx(values[:4], abs=1e-9) and kernel.evidence.samples == 4


@pytest.mark.parametrize(
    "entries, flags, words",
    [
        ({"K": (0, 0)}, "", "no entries of a tensor"),
        ({"Kxx": (0, 0), "Kxy": (0, 1)}, "", "Kyy"),
        ({"Kxx": (0, 0)}, "", "has the axes x"),
        ({"Kxx": (0, 0), "Kyy": (1, 1), "Kxy": (0, 1), "Kyx": (0, 0)}, "", "line 2, 1 Hz: the tensor is not symmetric"),
        ({"Kxx": (0, 0), "Kyy": (1, 1)}, "--poles 3", "--poles does not apply"),
    ],
)
def test_what_the_command_refuses(run, entries, flags, words):
    write("k.csv", FREQUENCY, PLANE, entries)
    assert words in " ".join(run(f"fit k.csv --tensor {flags}", status=2).stderr.split())


def test_a_written_zero_is_no_coarser_than_its_neighbours(run):
    frequency = np.append(0, FREQUENCY)
    values = families(frequency)[:, :2, :2] * 1e-9
    write("static.csv", frequency, values, {"Kxx": (0, 0), "Kxy": (0, 1), "Kyy": (1, 1)})
    bounds = run("fit static.csv --tensor --bound --json").json["direction_bounds"]
    assert max(float(bound["error_bound"]) for bound in bounds) < 0.05
    rows = (f"{w},{f.real:.5e},{f.imag:.5e},2.00000e-11,0" for w, f in zip(FREQUENCY, values[1:, 0, 0], strict=True))
    Path("darcy.csv").write_text("f (Hz),Re Kxx,Im Kxx,Re Kyy,Im Kyy\n" + "\n".join(rows))
    run("fit darcy.csv --tensor -o darcy.json")
    assert close(load_kernel("darcy.json")(-100j)[1, 1], "2e-11", 4)


def test_short_numbers_block_no_direction(run):
    Path("k.csv").write_text("f (Hz),Re Kxx,Im Kxx,Re Kxy,Im Kxy,Re Kyy,Im Kyy\n1,1,1,1,1,2,2\n")
    assert "blocked" not in run("fit k.csv --tensor").stdout


def test_an_entry_by_another_name_is_not_silently_zero(run):
    write("k.csv", FREQUENCY, PLANE, {"Kxx": (0, 0), "cross": (0, 1), "Kyy": (1, 1)})
    assert "Kxy is taken as 0, and 'cross' is not used" in run("fit k.csv --tensor").stderr


def test_an_entry_with_one_part_is_not_taken_for_zero(run):
    Path("k.csv").write_text("f (Hz),Re Kxx,Im Kxx,Re Kxy,Re Kyy,Im Kyy\n1,1,1,0.5,2,1\n2,0.5,1,0.2,1,1\n")
    assert "'Re Kxy' lacks its other part" in run("fit k.csv --tensor", status=2).stderr


@pytest.mark.parametrize("cell", ["- 0.25", "(0.25)", "0.25-", "\u20100.25", "", "n/a"])
@pytest.mark.parametrize("headings", ["Re Kxy,Im Kxy", "Kxy"])
def test_an_entry_that_cannot_be_read_is_not_taken_as_zero(run, headings, cell):
    cells = ",".join([cell] * len(headings.split(",")))
    rows = [f"f,Re Kxx,Im Kxx,{headings},Re Kyy,Im Kyy", f"1,2,2,{cells},3,3", f"2,0.8,1.6,{cells},1.2,2.4"]
    Path("k.csv").write_text("\n".join(rows), encoding="utf-8")
    assert "line 2, column 4" in run("fit k.csv --tensor", status=2).stderr


def test_an_unknown_unit_is_not_dropped_in_silence(run):
    entries = {"permeability xx": (0, 0), "permeability xy": (0, 1), "permeability yy": (1, 1)}
    write("k.csv", FREQUENCY, PLANE, entries, unit=" (ft2)")
    (warning,) = run("fit k.csv --tensor --json").json["warnings"]
    assert "'Re permeability xx (ft2)' has no unit of a permeability that is known" in warning


def test_a_guess_that_phases_are_in_degrees_is_noted_once(run):
    columns = [part(PLANE[:, i, i]) for i in (0, 1) for part in (np.abs, lambda z: np.angle(z, deg=True))]
    header = "f (Hz),abs Kxx,phase Kxx,abs Kyy,phase Kyy"
    np.savetxt("k.csv", np.array([FREQUENCY, *columns]).T, "%.11e", ",", header=header, comments="")
    assert sum("read as degrees" in note for note in run("fit k.csv --tensor --json").json["notes"]) == 1


def test_a_long_tensor_kernel_is_standard_fortran(tmp_path):
    if not shutil.which("gfortran"):
        pytest.skip("gfortran is not installed")
    vectors = [[k, k + 0.25, k + 0.5] for k in range(1, 501)]
    export(TensorKernel(range(-1, -501, -1), vectors), tmp_path / "k.f90", "fortran", name="k")
    (tmp_path / "main.f90").write_text("program main\nuse k\nprint *, k_vectors(:, 401), k_poles(401)\nend program\n")
    subprocess.run(["gfortran", "-std=f2008", "-pedantic-errors", "k.f90", "main.f90"], cwd=tmp_path, check=True)
    printed = subprocess.run([tmp_path / "a.out"], capture_output=True, check=True, text=True).stdout
    assert list(map(float, printed.split())) == [401, 401.25, 401.5, -401]
