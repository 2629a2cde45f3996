"""The command `test`, on methods in files and on programs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from flint import fmpq

from precise_stieltjes.arithmetic.gaussian import Gaussian
from precise_stieltjes.laws.running import report_on
from precise_stieltjes.laws.settings import Settings
from precise_stieltjes.user_code import processes
from precise_stieltjes.user_code.processes import _stop, words_of
from precise_stieltjes.user_code.solver import Function, Inputs, NoAnswerError

EXAMPLES = Path(__file__).parents[2] / "examples"
MINE = """
import ctypes, os
from pencil import pencil

print("a greeting that must not spoil the JSON")
number = 3

def chatty(omega, values):
    os.write(1, b"nor this")
    return pencil(omega, values)

def in_hertz(omega, values):
    return pencil(omega / 6.283185307179586, values)

def crashes(omega, values):
    return ctypes.string_at(0) if len(omega) == 2 else pencil(omega, values)

def spins(omega, values):
    return sum(range(10**15))
"""


@pytest.fixture
def mine(run):
    shutil.copy(EXAMPLES / "pencil.py", ".")
    Path("mine.py").write_text(MINE)


def test_a_right_method_passes_and_nothing_is_left_behind(run, mine):
    found = run("test mine.py:chatty --examples 3 --json").json
    assert found["passed"] and float(found["excess_digits"]) < 1
    assert all(law["holds"] and law["counter_example"] is None for law in found["laws"])
    assert sorted(os.listdir()) == ["mine.py", "pencil.py"]


def test_the_snippet_of_a_failure_runs_as_it_is(run, mine):
    found = run("test mine:in_hertz --examples 1 --json", status=1).json
    example = next(law["counter_example"] for law in found["laws"] if not law["holds"])
    assert example["expected"] == [["-1", "1"]] and example["found"][0][0].startswith("-0.15915")
    result = subprocess.run([sys.executable, "-c", example["snippet"]], capture_output=True, text=True)
    assert result.stderr.splitlines()[-1].startswith("AssertionError")


@pytest.mark.parametrize("name, words", [("crashes", "It crashed"), ("spins", "It gave no answer in 1 s")])
def test_a_crash_or_a_hang_in_compiled_code_fails_a_law(run, mine, monkeypatch, name, words):
    monkeypatch.setattr("precise_stieltjes.laws.calls._MOST_CRASHES", 2)
    output = run(f"test mine.py:{name} --time-limit 1", status=1).stdout
    assert f"The law count fails (claim interpolant.residues). {words}" in output


@pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")
def test_a_program_in_c(run):
    source = (EXAMPLES / "linear_system.c").read_text()
    for name, text in (("right", source), ("short", source.replace("%.17g", "%g"))):
        subprocess.run(["cc", "-x", "c", "-", "-o", name, "-lm"], input=text, text=True, check=True)
    assert 11 < float(run("test --program ./right --examples 5 --json").json["excess_digits"]) < 13
    laws = run("test --program ./short --examples 1 --json", status=1).json["laws"]
    example = next(law["counter_example"] for law in laws if not law["holds"])
    assert "too few digits are printed" in example["likely_cause"]
    printed = subprocess.run(example["snippet"], shell=True, capture_output=True, text=True).stdout.split()
    assert [float(x) for x in printed] == [float(x) for term in example["found"] for x in term]
    assert "Write ./right." in run("test --program right", status=2).stderr


def answer_of(script, dps="float64", seconds=20):
    program = processes.Program(sys.executable, seconds)
    program.words += ["-S", "-c", script]
    answer = program.solve(Inputs((fmpq(1, 3),), (Gaussian(fmpq(1, 10), fmpq(2)),), dps))
    return [number.text(50) for number in (*answer.poles, *answer.residues)]


@pytest.mark.quick
def test_what_a_program_reads_and_may_write():
    assert answer_of("print(*input().split()[:2])") == ["0.3333333333333333", "0.1"]
    assert answer_of("print(*input().split()[::2])", dps=40)[0].startswith("0." + "3" * 40)
    assert answer_of("print('# remark\\n\\n -1.5D+00, 2')") == ["-1.5", "2"]
    assert answer_of("print('(-1.0,2e-3) (4,-5)')") == ["-1+0.002j", "4-5j"]


@pytest.mark.parametrize(
    "script, words",
    [
        ("print('Welcome to the solver, v2')", "wrote the line 'Welcome"),
        ("print(1, 2, 3)", "wrote the line '1 2 3'"),
        ("print('nan 1')", "a pole that is 'nan'"),
        ("import sys; sys.exit('singular')", "exit status 1, and said 'singular'"),
        ("while True: print('1 2' * 9999)", "more than 20 MB"),
        ("import sys\nwhile True: print('x' * 9999, file=sys.stderr)", "no answer in 1 s"),
        ("import os, time; os.fork(); time.sleep(60)", "no answer in 1 s"),
    ],
)
def test_a_program_that_misbehaves(script, words):
    with pytest.raises(NoAnswerError, match=words):
        answer_of(script, seconds=1 if "answer" in words else 20)


@pytest.mark.parametrize(
    "arguments, words",
    [
        ("absent.py:f", "no such file"),
        ("absent:f", "No module named 'absent'"),
        ("mine.py:solve", "has no solve; choose from chatty, in_hertz"),
        ("mine.py:number", "is no function"),
        ("mine.py", "write FILE.py:NAME"),
        ("broken.py:f", "SyntaxError"),
        ("leaves.py:f", "ended with the exit status 4"),
        ("--program absent", "no program 'absent'"),
        ("--program mine.py", "name its interpreter"),
        ("--program 'a", "check its quotes"),
        ("", "Give either"),
        ("mine.py:chatty --program ls", "Give either"),
        ("mine.py:chatty --dps 7", "15 to 1000 digits"),
        ("mine.py:chatty -o mine.py", "also an input"),
    ],
)
def test_what_cannot_be_run_gets_one_message(run, mine, arguments, words):
    Path("broken.py").write_text("def f(:")
    Path("leaves.py").write_text("import os; os._exit(4)")
    (line,) = run(f"test {arguments}", status=2).stderr.splitlines()
    assert words in line


def test_the_laws_leave_no_folder_behind_and_are_counted_rightly(tmp_path):
    script = "import precise_stieltjes as p, precise_stieltjes.laws as l; l.check_method(p.interpolate, examples=3)"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert list(tmp_path.iterdir()) == []
    counts = []
    report_on(Function(lambda omega, values: None, 10), Settings("float64", 1, 0), lambda *pair: counts.append(pair))
    assert counts[-1] == (11, 11)


def test_a_quoted_path_on_windows():
    command = r'"C:\My Programs\solve.exe" --table C:\data\it\'s.txt'
    assert words_of(command, is_windows=True) == [r"C:\My Programs\solve.exe", "--table", r"C:\data\it\'s.txt"]


def test_without_process_groups_the_whole_tree_is_ended(monkeypatch):
    commands = []
    with subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]) as process:
        monkeypatch.delattr("os.killpg", raising=False)
        monkeypatch.setattr(subprocess, "run", lambda words, **_: commands.append(words))
        _stop(process)
    assert commands == [["taskkill", "/F", "/T", "/PID", str(process.pid)]] and process.returncode
