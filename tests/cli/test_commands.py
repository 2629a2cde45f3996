import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from oracles import ONE_POLE, close

BONE = "approximate jkd --material bone"


def test_the_json_of_a_model(run):
    result = run(f"{BONE} --band 1 51 --unit rad/s --poles 4 --spacing equal --json -o k.json")
    document = result.json
    assert document == json.loads(Path("k.json").read_text()) and result.stderr == ""
    assert (document["format"], document["quantity"], document["method"]) == (
        "precise-stieltjes/kernel/1",
        "permeability",
        "certified",
    )
    assert close(document["poles"][0], "-6.462868680845222826715295", 24) and len(document["moments"]) == 10
    assert document["nodes"][::3] == ["1", "51"] and float(document["max_relative_error"]) < float(
        document["error_bound"]
    )


def test_a_band_is_in_hz_unless_said(run):
    assert close(
        run(f"{BONE} --band 1 2 --poles 2 --spacing log --json").json["nodes"][0],
        "6.283185307179586476925286766559",
        30,
    )
    assert "1 to 2 Hz" in run(f"{BONE} --band 1 2 --poles 2").stdout


def test_tikhonov_reports_gamma_and_what_it_discards(run):
    line = f"{BONE} --band 1 51 --unit rad/s --poles 4 --spacing equal --method tikhonov --gamma 5.9124e-4"
    document = run(f"{line} --json --plot p.svg").json
    assert (
        document["gamma"] == "5.9124e-4"
        and not document["certified"]
        and float(document["discarded"][0]["pole"][0]) > 0
    )
    assert "pole not negative" in run(line).stdout and "L-curve" in Path("p.svg").read_text()


def test_a_material_file_and_flags(run):
    Path("m.toml").write_text(
        "phi = 0.1\nalpha-inf = 1.08\nk0 = 7e-9\nviscous_length = 1e-5\nviscosity = 0.03\nfluid_density = 1060"
    )
    mine = run("approximate jkd --material m.toml --phi 0.67 --band 1 9 --poles 2 --json").json
    assert mine["poles"] == run(f"{BONE} --band 1 9 --poles 2 --json").json["poles"]


@pytest.mark.parametrize(
    "model", ["tube --radius 1e-3", "slit --half-width 1e-3", "pride --alpha-0 2", "jkd --method least-squares"]
)
def test_each_model_reaches_a_tolerance(run, model):
    document = run(
        f"approximate {model} --material bone --band 0 100 --tol 1e-4 --quantity density --json --plot p.png"
    ).json
    assert float(document["error_bound"]) <= 1e-4


@pytest.mark.quick
def test_a_missed_target_exits_1(run):
    result = run(f"{BONE} --band 1 1e9 --tol 1e-9 --spacing equal --json", status=1)
    assert "out of reach" in result.stderr and result.json["target_reached"] is False


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{BONE} --band 1 9 --phi 67", "porosity"),
        (f"{BONE} --band 1 9 --phi 0", "porosity"),
        (f"{BONE} --band 1 9 --alpha-inf 0.5", "1 or more"),
        (f"{BONE} --band 9 1", "reversed"),
        (f"{BONE} --band -1 9", "below zero"),
        (f"{BONE} --band 1 nan", "finite number"),
        (f"{BONE} --band 1 9 --poles 501", "limit of 500"),
        (f"{BONE} --band 1 9 --digits 10001", "limit of 10,000"),
        (f"{BONE} --band 1 9 --radius 1", "has no --radius"),
        (f"{BONE} --band 1 9 --poles 40 --method pade --dps 10", "too low"),
        (f"{BONE} --band 1 9 -o nowhere/k.json", "Cannot write"),
        (f"{BONE} --band 1 9 --plot p.txt", ".png"),
        ("approximate jkd --band 1 9", "--material bone"),
        ("approximate tube --material bone --band 1 9", "--radius"),
        ("approximate jkd --material data.csv --band 1 9", "not valid TOML"),
        ("fit missing.csv", "Cannot read missing.csv"),
        ("fit data.csv -o data.csv", "also an input"),
        ("fit data.csv --band 7 8", "No row"),
        ("fit data.csv --noise 5", "below 1"),
        ("fit data.csv --method pade", "fewer poles"),
        ("bounds data.csv --at 0", "positive"),
        ("params data.csv --phi 0.5", "--viscosity"),
        ("export data.csv --to c", "not valid JSON"),
        ("verify jkd.pol", "jkd.pole"),
        ("verify --report r.txt", ".html"),
        ("study precision --band 1 9 --dps 16,half", "float64"),
        ("reproduce --out data.csv", "Cannot make"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(run, line, message):
    Path("data.csv").write_text(ONE_POLE)
    result = run(line, status=2)
    assert message in result.stderr and result.stderr.count("\n") == 1 and result.stdout == ""


@pytest.mark.parametrize("line", [f"{BONE} --band 1e400 1e405 --poles 3", "bounds - --at 1e400"])
def test_what_cannot_be_drawn_is_said(run, line):
    assert "No plot was drawn" in run(f"{line} --plot p.png", stdin=ONE_POLE, status=2).stderr


def test_a_failed_write_leaves_the_old_file(run, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    Path("k.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    assert "No space" in run("fit - -o k.json", stdin=ONE_POLE, status=2).stderr
    assert os.listdir() == ["k.json"] and Path("k.json").read_text() == "old"


def test_a_files_text_cannot_steer_the_terminal(run):
    assert "\x1b" not in run("fit -", stdin="f,Re \x1b]0;x\x07,Im\n" + ONE_POLE).output


@pytest.mark.quick
def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "precise_stieltjes", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in result.stderr.splitlines()}
    assert "flint" in loaded and not loaded & {"sympy", "scipy", "matplotlib", "proofs_checks", "openpyxl"}
