"""One experiment on a fitter. It owes no interpolant, so its values and its moments are judged against the model's."""

import math
from typing import Any

from ..arithmetic.exact import Number
from ..auditing.pole_sum import PoleSum
from ..errors import InputError
from ..from_data.fitting import fit
from ..kernel import Kernel
from ..samples import Samples
from ..user_code.solver import Solver
from .cases import Sampled, Setting, answer_for, count_of, degraded, judged, spurious_in, whole_of
from .digits import digits_of_values

FITTER = "least-squares"
_OF_AN_INTERPOLANT = "correct_digits", "moment_digits", "a_priori_bound", "condition_number", "predicted_loss"


def require_a_fitter(method: str | Solver) -> None:
    if isinstance(method, str) and method != FITTER:
        raise InputError(f"The method {method} interpolates, and is no fitter; choose {FITTER}, or your own.")


def fitters_row(sampled: Sampled, setting: Setting, noise: Number, seed: str) -> dict[str, Any]:
    def measured() -> tuple[Kernel | PoleSum, dict[str, Any]]:
        samples = degraded(sampled, setting, noise, seed)
        assert isinstance(samples, Samples)
        if isinstance(setting.method, str):
            kernel = fit(samples, method=FITTER, quantity="stieltjes")
            found: Kernel | PoleSum = kernel
            count, spurious = len(kernel.poles) + bool(kernel.residue_at_zero), 0
        else:
            answer = answer_for(setting.method, samples, setting.dps)
            found, count = whole_of(answer, count_of(setting.dps)), sum(map(bool, answer.residues))
            spurious = spurious_in(answer, sampled, setting.dps)
        digits = digits_of_values(found, sampled.response, samples.frequencies, sampled.band, sampled.digits)
        return found, {
            "found_poles": count,
            "spurious_poles": spurious,
            "band_digits": math.floor(min(digits, count_of(setting.dps))),
        }

    blank = dict.fromkeys(("found_poles", *_OF_AN_INTERPOLANT, "band_digits", "spurious_poles"))
    return judged(blank, measured, sampled, setting)
