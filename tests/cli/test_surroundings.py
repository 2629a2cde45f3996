"""The terminal, the disk and the other processes."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from oracles import ONE_POLE

from precise_stieltjes.cli import approximate, commands, terminal

COMMAND = f"{Path(sys.executable).parent}/precise-stieltjes"
BONE = "approximate jkd --material bone --band 40 4000 --poles 4"
SWEEP = 'bands = [[1, 51]]\npoles = [2, 3]\nmodel = "JKD"\n'


@pytest.fixture
def shell(tmp_path):
    def in_a_shell(line, **environment):
        result = subprocess.run(line, shell=True, cwd=tmp_path, env=os.environ | environment, capture_output=True)
        assert b"Traceback" not in result.stderr and b"Exception" not in result.stderr, result.stderr.decode()
        return result

    return in_a_shell


def test_a_models_report_leads_with_the_result_and_has_no_samples(run):
    lines = run(BONE).stdout.splitlines()
    assert "4 poles" in lines[0] and lines[1].startswith("Relative error") and "sample" not in " ".join(lines)


def test_the_screen_has_the_digits_that_matter_and_the_file_all(run):
    def first_pole(report):
        return re.search(r"^1 +(\S+)", report, re.MULTILINE)[1]

    short, long, stored = (
        first_pole(run(BONE).stdout),
        first_pole(run(BONE, "--digits", 30).stdout),
        run(f"{BONE} --json"),
    )
    assert len(short) < 9 and len(long) > 29 and stored.json["poles"][0].startswith(long[:25])
    assert float(short) == pytest.approx(float(long), rel=float(stored.json["max_relative_error"]) / 10)


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("check", "Stieltjes: yes"),
        ("bounds --at 5", "frequency"),
        ("params --phi 1 --viscosity 9 --fluid-density 1", "For any geometry"),
    ],
)
def test_the_result_comes_first(run, line, start):
    assert run(line, "-", stdin=ONE_POLE).stdout.startswith(start)


def test_prose_wraps_and_an_option_stays_whole(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    assert max(map(len, run(BONE).stdout.splitlines())) <= 50
    for padding in range(40):
        assert '--select "a b=1"' in terminal.wrapped("x " * padding + 'give --select "a b=1" then')


def test_no_summary_in_the_help_is_cut_off(run):
    for group, line in ((commands, "--help"), (commands.commands["study"], "study --help")):
        text = " ".join(run(line).stdout.split())
        assert all(
            " ".join(each.help.split("\n\n")[0].split()).split(". ")[0] in text for each in group.commands.values()
        )


def test_long_work_shows_progress_and_short_work_none(run, monkeypatch):
    assert run(BONE).stderr == ""
    original = approximate.approximate
    monkeypatch.setattr(terminal, "PATIENCE", 0.01)
    monkeypatch.setattr(approximate, "approximate", lambda *a, **k: time.sleep(0.5) or original(*a, **k))
    assert "Approximating:" in run(BONE).stderr


@pytest.mark.skipif(not os.path.isdir("/proc/self"), reason="needs a folder that even root cannot write to")
def test_an_unwritable_folder_is_found_before_the_work(run, monkeypatch):
    monkeypatch.setattr(approximate, "approximate", None)
    assert "Cannot write /proc/k.json" in run(BONE, "-o", "/proc/k.json", status=2).stderr


def test_standard_output_as_the_output_is_appended_to(shell, tmp_path):
    shell(f"echo earlier > log; {COMMAND} {BONE} -o /dev/stdout >> log; {COMMAND} {BONE} -o /dev/stdout > new")
    assert (tmp_path / "log").read_bytes() == b"earlier\n" + (tmp_path / "new").read_bytes()
    assert re.fullmatch(r'\{.*"poles".*\}\nA passive.*', (tmp_path / "new").read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(
    ("line", "cause"),
    [(f"{BONE} > /dev/full", b"No space"), (f"{BONE} -o /dev/full", b"No space"), ("fit - <&-", b"closed")],
)
def test_a_full_disk_or_a_closed_input(shell, line, cause):
    result = shell(f"{COMMAND} {line}")
    (message,) = (line for line in result.stderr.splitlines() if not line.endswith(b"so far"))
    assert result.returncode == 2 and cause in message


def test_ctrl_c():
    def as_in_a_terminal():  # a background job ignores SIGINT, and its children would inherit that
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "preexec_fn": as_in_a_terminal}
    with subprocess.Popen([COMMAND, "verify"], **options) as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130 and b"Traceback" not in process.stderr.read()


def test_a_console_without_greek_letters(shell):
    report = shell(f"{COMMAND} {BONE}", PYTHONIOENCODING="cp1252").stdout.decode("cp1252")
    assert "sum residue/(s - pole), with s = -iomega" in report and "?" not in report


def test_a_plot_needs_no_latex(shell, tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\n")
    assert shell(f"{COMMAND} {BONE} --plot a.png").returncode == 0 and (tmp_path / "a.png").stat().st_size > 10_000


def test_a_script_with_no_main_guard(shell, tmp_path):
    (tmp_path / "s.toml").write_text(SWEEP)
    script = "import precise_stieltjes as p\ntry: p.sweep('s.toml', 's.csv')\nexcept p.InputError as e: print(e)\n"
    (tmp_path / "script.py").write_text(script)
    assert b'if __name__ == "__main__"' in shell(f"{sys.executable} script.py").stdout


def test_windows_gets_at_most_61_workers(monkeypatch):
    module = sys.modules["precise_stieltjes.study.sweep"]
    monkeypatch.setattr(module, "ProcessPoolExecutor", lambda workers, *_, **__: workers)
    monkeypatch.setattr(sys, "platform", "win32")
    assert module.local_processes(64) == 61


FORK = """
import os, signal, threading, warnings
from flint import ctx
from precise_stieltjes import JKD, Medium, approximate, fit

inside, before = threading.Event(), ctx.prec
warnings.simplefilter("ignore")

def stuck(s):
    inside.set()
    threading.Event().wait()

threading.Thread(target=approximate, args=(stuck, (1, 2)), daemon=True).start()
inside.wait()
if not os.fork():
    signal.alarm(60)
    print(len(fit([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"]).poles), ctx.prec == before, flush=True)
    os._exit(0)
os.wait()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_while_another_thread_computes():
    assert subprocess.run([sys.executable, "-c", FORK], capture_output=True, text=True).stdout == "1 True\n"
