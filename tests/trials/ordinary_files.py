"""A file as a user might bring it, with a known truth, taken through `fit`, `check`, `bounds` and `params`.

`benchmarks/bench_ordinary.py` runs many such cases, and `tests/from_data/test_ordinary_files.py` a few.
"""

import json
import tempfile
import time
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import mpmath
import numpy as np
from click.testing import CliRunner
from mpmath import mpf

from precise_stieltjes.cli import commands
from trials.media import with_noise

MEDIUM = ["--phi", "0.95", "--viscosity", "1.8e-5", "--fluid-density", "1.2"]
HEADINGS = {
    "permeability": "K (m2)",
    "tortuosity": "alpha",
    "density": "rho (kg/m3)",
    "compressibility": "C (1/Pa)",
    "impedance": "Z (ohm)",
}
POROUS = ("permeability", "tortuosity", "density")
STIELTJES = ("JKD", "slit", "two porosities", "a few poles")
NOT_STIELTJES = ("resonant", "inductive", "growing", "random")
ACCURACIES = ("exact", "rounded", "noise stated", "noise unstated")
#: The decade in the middle of the band, counted from the transition.
PLACES = {"below": -3, "across": 0, "above": 3}
_EXACT_DIGITS = 90


class Case(NamedTuple):
    rows: int
    has_static_row: bool
    quantity: str
    kind: str
    accuracy: str
    #: Of a rounded value; or those that the noise leaves.
    digits: int
    place: str
    with_bound: bool
    seed: int

    @property
    def promises_the_truth(self):
        """A noise that is estimated, as it is for too many exact rows, may be too small."""
        return self.kind in STIELTJES and self.accuracy != "noise unstated"


class Outcome(NamedTuple):
    faults: list[str]
    #: By command.
    seconds: dict[str, float]
    #: How many bounds were compared with the truth.
    compared: int


class Truth(NamedTuple):
    #: Of s.
    permeability: Callable
    alpha_inf: mpf


def _phi_nu():
    return mpf("0.95") * mpf("1.5e-5")


def _medium(kind, generator):
    """With its transition near 1000 rad/s."""
    alpha, shape = mpf(generator.uniform(1.01, 3)), mpf(10 ** generator.uniform(-1, 1))
    rates = [mpf(rate) for rate in 10 ** generator.uniform(0, 6, generator.integers(1, 12))]
    shares = [mpf(share) for share in generator.uniform(0.01, 1, len(rates))]

    def jkd(x):
        return 1 / (x + mpmath.sqrt(1 + shape * x))

    def slit(x):
        root = mpmath.sqrt(3 * x)
        return (1 - mpmath.tanh(root) / root) / x if x else mpf(1)

    # Each falls like 1/x.
    form = {
        "slit": slit,
        "two porosities": lambda x: (jkd(x) + jkd(x / 50) / 50) / 2,
        "a few poles": lambda x: sum(r / (x + t / 1000) for r, t in zip(shares, rates, strict=True)) / sum(shares),
    }.get(kind, jkd)
    return Truth(lambda s: _phi_nu() / alpha / 1000 * form(s / 1000), alpha)


def _response(quantity, permeability):
    return {
        "permeability": permeability,
        "tortuosity": lambda s: _phi_nu() / (s * permeability(s)),
        "density": lambda s: mpf("1.8e-5") / (s * permeability(s)),
        "compressibility": lambda s: mpf("6.7e-6") * (mpf("1.4") - mpf("0.4") * s * permeability(s) / _phi_nu()),
        "impedance": lambda s: 10 + 100 * permeability(s) / permeability(0),
    }[quantity]


def _spoilt(kind, omega, values, generator):
    x = -1j * np.array(omega, float) / float(omega[len(omega) // 2] or 1)
    factors = {
        "resonant": 1 + x / (1 + 0.2 * x + x * x),
        "inductive": 1 + x / np.abs(x).max(initial=1),
        "growing": 1 + x * np.sqrt(1 + x),
        "random": generator.normal(size=len(x)) + 1j * generator.normal(size=len(x)),
    }[kind]
    return [value * complex(factor) for value, factor in zip(values, factors, strict=True)]


def _text(number, digits):
    return f"{Decimal(str(mpf(number))):.{digits - 1}e}" if number else "0"


class _Trial:
    def __init__(self, case, path):
        self.case, self.path, generator = case, path, np.random.default_rng(case.seed)
        self.faults, self.seconds, self.compared = [], {}, 0
        self.truth = _medium(case.kind, generator)
        self.function = _response(case.quantity, self.truth.permeability)
        self.sign = int(generator.choice([-1, 1]))
        half = 10 ** generator.uniform(-1, np.log10(5 if case.place == "across" else 3)) / 2
        centre = 3 + PLACES[case.place] + generator.uniform(-0.5, 0.5)
        spacing = np.geomspace if generator.random() < 0.7 else np.linspace
        self.omega = [mpf(f"{w:.9e}") for w in spacing(10 ** (centre - half), 10 ** (centre + half), case.rows)]
        self.options = {"exact": ["--exact"], "noise stated": ["--noise", f"1.001e-{case.digits}"]}.get(
            case.accuracy, []
        )
        self._write(generator)

    def _write(self, generator):
        case = self.case
        is_infinite = case.quantity in ("tortuosity", "density")
        omega = [mpf(0)] * (case.has_static_row and not is_infinite) + self.omega
        values = [self.function(-1j * w) for w in omega]
        if case.kind in NOT_STIELTJES:
            values = _spoilt(case.kind, omega, values, generator)
        if case.accuracy.startswith("noise"):
            values = with_noise(np.array(values, complex), 10.0**-case.digits, generator).tolist()
        digits = {"exact": _EXACT_DIGITS, "rounded": case.digits}.get(case.accuracy, 17)
        rows = [(w, f.real, self.sign * f.imag) for w, f in zip(omega, values, strict=True)]
        lines = ["omega (rad/s),Re {0},Im {0}".format(HEADINGS[case.quantity])]
        lines += ["0,inf,inf"] * (case.has_static_row and is_infinite)
        self.path.write_text("\n".join(lines + [",".join(_text(x, digits) for x in row) for row in rows]))

    def run(self, command, *more, statuses=(0,)):
        """The JSON, if there is any. Data that promise nothing may get any status, but no traceback."""
        start = time.perf_counter()
        result = CliRunner().invoke(commands, [command, str(self.path), "--json", *self.options, *more])
        self.seconds[" ".join([command, *(flag for flag in more if flag == "--bound")])] = time.perf_counter() - start
        if not isinstance(result.exception, SystemExit | None):
            self.faults.append(f"{command} raised {result.exception!r}")
            return None
        if self.case.promises_the_truth and result.exit_code not in statuses:
            self.faults.append(f"{command} exited with {result.exit_code}: {result.stderr[-300:]}")
        return json.loads(result.stdout) if result.exit_code < 2 and self.case.promises_the_truth else None

    def require(self, holds, fault):
        self.compared += 1
        self.faults += [] if holds else [fault]

    def bounds(self):
        """Whether the accuracy of the file was taken at its word."""
        low, high = self.omega[0], self.omega[-1]
        at = [f"{float(w):.7e}" for w in (low / 30, low * (high / low) ** 0.37, high * 3)]
        found = self.run("bounds", *(word for w in at for word in ("--at", w)))
        if not found or (found["noise"] and self.case.accuracy == "exact"):
            return False
        self.require(bool(found["noise"]) == (self.case.accuracy == "noise stated"), "the accuracy was given up")
        for w, box in zip(at, found["bounds"], strict=True):
            value = self.function(-1j * mpf(w))
            slack = self._slack * abs(value)
            for part, (least, most) in ((value.real, box["real"]), (self.sign * value.imag, box["imag"])):
                self.require(mpf(least) - slack <= part <= mpf(most) + slack, f"the box at {w} misses")
        return True

    @property
    def _slack(self):
        """Even the values that are called exact were rounded."""
        return mpf("1e-20") if self.case.accuracy == "exact" else 0

    def params(self, is_promised):
        if self.case.quantity not in POROUS:
            self.run("params", *MEDIUM, statuses=(2,))
            return
        statuses = (0, 2) if self.case.rows == 1 else (0,) if is_promised else (0, 1)
        if (found := self.run("params", *MEDIUM, statuses=statuses)) and is_promised:
            self.require(mpf(found["k0_lower_bound"]) <= self.truth.permeability(0), "K₀ is under its bound")
            self.require(mpf(found["alpha_inf_upper_bound"]) >= self.truth.alpha_inf, "α∞ is over its bound")

    def fit(self, is_promised):
        found = self.run("fit", *["--bound"] * self.case.with_bound)
        if not (found and is_promised and self.case.with_bound):
            return
        low, high = (mpf(edge) for edge in found["band"])
        low = low or self.omega[0] / 10**4
        terms = [(mpf(pole), mpf(residue)) for pole, residue in zip(found["poles"], found["residues"], strict=True)]
        terms.append((0, mpf(found["residue_at_zero"])))
        errors = [
            abs((mpf(found["constant"]) + sum(r / (s - p) for p, r in terms)) / self.function(s) - 1)
            for s in (-1j * low * (high / low) ** share for share in mpmath.linspace(0, 1, 300))
        ]
        self.require(max(errors) <= mpf(found["error_bound"]) + self._slack, "the kernel's error is over its bound")


def outcome_of(case):
    with tempfile.TemporaryDirectory() as folder, mpmath.workdps(_EXACT_DIGITS + 30):
        trial = _Trial(case, Path(folder, "data.csv"))
        trial.run("check", statuses=(0,) if case.accuracy == "noise stated" else (0, 1))
        is_promised = trial.bounds()
        trial.params(is_promised)
        trial.fit(is_promised)
    return Outcome(trial.faults, trial.seconds, trial.compared)
