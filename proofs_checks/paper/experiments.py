"""The paper's numerical experiments on bone, run by its algorithm and by exact interpolation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from precise_stieltjes import JKD, Kernel, Medium, interpolate
from precise_stieltjes.arithmetic.exact import decimal_text
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.from_model.nodes import fixed_nodes
from precise_stieltjes.from_model.response import ResponseSamples
from precise_stieltjes.interpolation.tikhonov import tikhonov_kernel
from precise_stieltjes.samples import Band

BONE = JKD(Medium.bone())
LOW_BAND, MHZ_BAND, TO_4000, TO_180_000 = (1, 51), (750_000, 4_000_000), (0, 4000), (4000, 180_000)
#: The paper prints no γ. One for each column was fitted to its Tables 3 and 4.
FITTED_GAMMA = {
    ("P", 10): "2.3829e-11",
    ("P", 8): "9.4732e-9",
    ("P", 6): "2.805e-6",
    ("P", 4): "5.9124e-4",
    ("D", 9): "3.4047e-10",
    ("D", 7): "1.0905e-7",
    ("D", 5): "2.3443e-5",
    ("D", 3): "3.7218e-3",
}
#: The paper's E∞ is the greatest error at this many equally spaced frequencies.
ERROR_POINTS = 1000
_RESPONSES = {
    "P": JKD.from_constants(BONE.c1, BONE.c2).response("permeability"),
    "D": BONE.response("tortuosity"),
}


@dataclass(frozen=True)
class Experiment:
    """P, or D whole with its α∞, sampled on a band in rad/s."""

    function: str
    band: tuple[Any, Any]
    count: int
    spacing: str = "equal"

    @property
    def nodes(self) -> list[fmpq]:
        return fixed_nodes(Band.of(self.band), self.count, self.spacing, 30)

    @property
    def samples(self) -> ResponseSamples:
        return ResponseSamples(_RESPONSES[self.function], self.nodes, with_constant=True)

    def modified(self) -> "Experiment":
        return replace(self, spacing="modified")


@cache
def regularised(experiment: Experiment, gamma: str | None = None, dps: int | None = None) -> Kernel:
    """The paper's algorithm, in float64 and at the corner of the L-curve unless told otherwise.

    `approximate` would bound its error too, which the searches over γ cannot afford.
    """
    with working_bits(128):
        rate = _RESPONSES[experiment.function].slowest_rate()
    return tikhonov_kernel(experiment.samples, gamma, dps, rate)


def as_in_the_tables(function: str, count: int) -> Kernel:
    return regularised(Experiment(function, LOW_BAND, count), FITTED_GAMMA[function, count], 30)


@cache
def exact(experiment: Experiment) -> Kernel:
    """From samples of 100 digits, far more than these interpolants lose."""
    function = BONE.P if experiment.function == "P" else BONE.D
    return interpolate(experiment.nodes, [function(f"-{decimal_text(omega, 100)}j", 100) for omega in experiment.nodes])


def true_moments(function: str) -> Sequence[Any]:
    return BONE.moments(10, "lambda" if function == "P" else "sigma")


def errors(function: str, kernel: Kernel, omega: NDArray[np.float64]) -> NDArray[np.float64]:
    """Relative errors in float64, which resolves them down to 1e-15."""
    s, c1, c2 = -1j * omega, float(BONE.c1), float(BONE.c2)
    root = np.sqrt(1 + c1 * s)
    true = (
        c2 / (c2 * s + root)
        if function == "P"
        else float(BONE.medium.parameters()["alpha_inf"]) + float(BONE.a) * c1 / (1 + root)
    )
    return np.asarray(np.abs(kernel(s) / true - 1))


def error_grid(band: tuple[Any, Any]) -> NDArray[np.float64]:
    """The paper's points; a band from 0 is judged from its first node on, as in the paper's figure for [40, 4000]."""
    return np.linspace(float(band[0]) or float(band[1]) / 100, float(band[1]), ERROR_POINTS)


def greatest_error(experiment: Experiment, kernel: Kernel) -> float:
    return float(errors(experiment.function, kernel, error_grid(experiment.band)).max())
