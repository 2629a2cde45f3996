import csv
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from oracles import BONE, bone_k
from scipy.io import loadmat

from precise_stieltjes import InputError, Kernel, approximate, export, save_kernel
from precise_stieltjes.kernel import annotated

C_PROGRAM = """
#include <stdio.h>
#include "k.h"
int main(void) {
    double sum = bone_constant + bone_residue_at_zero / 2;
    for (int j = 0; j < BONE_POLE_COUNT; j++) sum += bone_residues[j] / (2 - bone_poles[j]);
    printf("%.17g", sum);
    return 0;
}
"""
FORTRAN_PROGRAM = """
program main
  use bone
  print *, bone_constant + bone_residue_at_zero / 2 + sum(bone_residues / (2 - bone_poles))
end program
"""
HOSTILE = '*/ #error x \\\n??/\n end module ,=cmd() "é"'


def from_csv(path):
    lines = Path(path).read_text().splitlines()
    rows = [row for row in csv.DictReader(line for line in lines if not line.startswith("#")) if row["term"] == "pole"]
    text = " ".join(lines)
    return (
        [float(row["pole"]) for row in rows],
        [float(row["residue"]) for row in rows],
        text.split("float64: ")[1].split()[0],
        text,
    )


def from_arrays(arrays):
    return (
        arrays["poles"].ravel(),
        arrays["residues"].ravel(),
        arrays["relative_error"].item(),
        str(arrays["description"]),
    )


@pytest.mark.parametrize(
    ("to", "load"),
    [("csv", from_csv), ("npz", lambda p: from_arrays(np.load(p))), ("mat", lambda p: from_arrays(loadmat(p)))],
)
def test_thirty_poles_over_ten_decades_have_the_stated_error(run, to, load):
    run("approximate jkd --material bone --band 1e-2 1e8 --unit rad/s --poles 30 -o k.json")
    run(f"export k.json --to {to} -o k.{to}")
    poles, residues, stated, text = load(f"k.{to}")
    omega = np.geomspace(1e-2, 1e8, 5000)
    error = np.abs((residues / (-1j * omega[:, None] - poles)).sum(axis=1) / bone_k(omega) - 1).max()
    assert error <= float(stated) <= 1.1 * error
    assert all(words in text for words in ("f(s) = constant", "s = -i omega", "m^2", "0.01 to 1e8 rad/s", "rigorous"))


def test_the_loss_to_float64_is_stated_where_it_dominates(tmp_path):
    export(approximate(BONE, (1, 2), 10), tmp_path / "k.npz", "npz")
    assert 1e-16 < np.load(tmp_path / "k.npz")["relative_error"] < 1e-15


@pytest.mark.quick
@pytest.mark.parametrize("count", [0, 7, 500])
@pytest.mark.parametrize(
    ("to", "compiler", "files", "program"),
    [
        ("c", "cc -std=c99 -Wall -pedantic -Werror main.c", ("k.h", "main.c"), C_PROGRAM),
        ("fortran", "gfortran -std=f2008 k.f90 main.f90", ("k.f90", "main.f90"), FORTRAN_PROGRAM),
    ],
    ids=["c", "fortran"],
)
def test_generated_code_compiles_and_runs(run, count, to, compiler, files, program):
    if not shutil.which(compiler.split()[0]):
        pytest.skip(f"no {compiler.split()[0]}")
    rates = np.arange(1, count + 1) / 3
    save_kernel(annotated(Kernel(-rates, rates**2, "0.1", 7), source=HOSTILE, warnings=[HOSTILE]), "k.json")
    Path(files[0]).write_text(run(f"export k.json --to {to} --name bone").stdout)
    Path(files[1]).write_text(program)
    subprocess.run([*compiler.split(), "-o", "program"], check=True)
    printed = subprocess.run(["./program"], capture_output=True, text=True, check=True).stdout
    assert float(printed) == pytest.approx(3.6 + (rates**2 / (2 + rates)).sum(), rel=1e-14)


@pytest.mark.parametrize("name", ["a" * 31, "b" * 40, "real", "Module", "REAL64", "iso_fortran_env"])
def test_a_fortran_name_compiles_or_is_refused(tmp_path, name):
    if not shutil.which("gfortran"):
        pytest.skip("no gfortran")
    try:
        export(Kernel([-1e-200, -2, -3, -4], [1e200] * 4, 1e-200), tmp_path / "k.f90", "fortran", name=name)
    except InputError:
        assert name.lower() in ("real64", "iso_fortran_env")
    else:
        subprocess.run(["gfortran", "-std=f2008", "-c", "k.f90"], cwd=tmp_path, check=True)


def test_users_text_stays_in_one_comment_cell(tmp_path):
    export(annotated(Kernel([-1], [1]), source=HOSTILE), tmp_path / "k.csv", "csv")
    rows = list(csv.reader((tmp_path / "k.csv").read_text().splitlines()))
    assert all(len(row) == 1 and row[0].startswith("# ") for row in rows[:-4]) and rows[-1] == ["pole", "-1", "1"]


def test_what_cannot_be_exported(tmp_path):
    with pytest.raises(InputError, match="outside float64"):
        export(Kernel(["-1e400"], [1]), tmp_path / "k", "c")
    with pytest.raises(InputError, match="no identifier"):
        export(Kernel([-1], [1]), tmp_path / "k", "c", name="a; b")
