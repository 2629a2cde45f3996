"""One experiment: a method, at some precision, on samples that are rounded or noisy, against the certified result."""

import math
import random
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np
from flint import acb, arb, arb_mat, fmpq

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import decimal_mpf, decimal_text, exact_real, rounded
from ..arithmetic.precision import accurate, bits_for, escalate, working_bits
from ..errors import InputError, PrecisionError
from ..formats.material import make_model
from ..from_model.band_error import band_error
from ..from_model.response import ResponseSamples, with_known_parts
from ..interpolation.certified import ConflictError, certified_kernel
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..interpolation.linear_system import scaled_matrix
from ..interpolation.pade import digits_lost, pade_terms
from ..interpolation.pole_filter import filter_terms
from ..interpolation.tikhonov import tikhonov_kernel
from ..interpolation.wording import no_interpolant
from ..kernel import Kernel
from ..least_squares.float_samples import FloatSamples
from ..samples import Band, Samples
from .a_priori import a_priori_bound
from .conditioning import Conditioning, sensitivity, study_nodes
from .digits import correct_digits

STUDY_METHODS = ("pade", "tikhonov", "certified", "least-squares")
_SPARE_DIGITS = 10


@dataclass(frozen=True)
class Problem:
    """Plain text and integers only, so that it passes between processes exactly."""

    model: str
    parameters: tuple[tuple[str, str], ...]
    quantity: str
    band: tuple[str, str]
    unit: str
    spacing: str
    poles: int


@dataclass(frozen=True)
class Case:
    problem: Problem
    method: str
    dps: int | str
    #: The digits of the samples; those of the arithmetic if None.
    data_digits: int | str | None = None
    noise: str = "0"
    seed: int = 0
    gamma: str | None = None


class Reference:
    """A problem's exact samples and their certified interpolant."""

    def __init__(self, problem: Problem, digits: int) -> None:
        self.band, self._digits = Band.of(problem.band, problem.unit), digits
        self.response = make_model(problem.model, dict(problem.parameters)).response(problem.quantity)
        nodes = study_nodes(self.response, self.band, problem.poles, problem.spacing, 30)
        self.samples = ResponseSamples(self.response, nodes)
        self.kernel = certified_kernel(self.samples, digits)

    @cached_property
    def conditioning(self) -> Conditioning:
        return sensitivity(self.samples, self.kernel, self.band)

    @cached_property
    def a_priori_bound(self) -> str | None:
        """On the error of the exact interpolant, rounded up."""
        bound = a_priori_bound(self.samples.frequencies, self.band)
        return None if bound is None else decimal_text(decimal_mpf(bound, 3, "up"), 3)

    @cached_property
    def condition_number(self) -> arb:
        """‖B‖₂·‖B⁻¹‖₂ for the column-scaled system. Only the inverse needs high precision; the norms do not."""

        def attempt() -> arb | None:
            balls = map(self.samples.enclose, range(len(self.samples.frequencies)))
            matrix = arb_mat(scaled_matrix([(omega, value.real, value.imag) for omega, value in balls])[0].tolist())
            inverse = matrix.inv(nonstop=True)
            greatest = max(abs(entry).mid() for entry in inverse.entries())
            if not all(entry.rad() < greatest * 1e-9 for entry in inverse.entries()):
                return None
            norms = [np.linalg.norm(np.array(m.tolist(), float), 2) for m in (matrix, inverse / greatest)]
            return greatest * float(norms[0] * norms[1])

        return escalate(attempt, bits_for(digits_lost(self.samples) + 20), "invert the Padé system")

    @cached_property
    def values(self) -> list[acb]:
        def value(index: int) -> acb:
            return self.samples.enclose(index)[1]

        indices = range(len(self.samples.frequencies))
        return [accurate(partial(value, index), self._digits + 20, "evaluate the model") for index in indices]


@lru_cache(maxsize=8)
def reference_for(problem: Problem, digits: int) -> Reference:
    return Reference(problem, digits)


def count_of(dps: int | str) -> int:
    return arithmetic_for(dps).digits


def reference_of(case: Case) -> Reference:
    wanted = max(count_of(case.dps), count_of(case.data_digits or case.dps)) + _SPARE_DIGITS
    return reference_for(case.problem, -(-wanted // 80) * 80)  # in steps, so that cases share one


def run_case(case: Case) -> dict[str, Any]:
    """A row of results. A method that gives no Stieltjes kernel is a result too: `refused`, with its reason."""
    reference = reference_of(case)
    row: dict[str, Any] = {
        "correct_digits": 0,
        "moment_digits": 0,
        "band_digits": 0,
        "spurious_poles": 0,
        "max_relative_error": None,
        "a_priori_bound": reference.a_priori_bound,
        "condition_number": decimal_text(reference.condition_number, 3),
        "predicted_loss": f"{reference.conditioning.digits_lost:.1f}",
        "status": "ok",
        "message": "",
    }
    try:
        kernel, spurious = _solve(case, _degraded(case, reference), reference)
    except (InputError, PrecisionError) as error:
        return row | {"status": "refused", "message": str(error).split(". ")[0].removesuffix(".") + "."}
    if kernel is None:
        return row | {"spurious_poles": spurious, "status": "refused", "message": "Every pole is spurious."}
    peak = band_error(reference.response, with_known_parts(kernel, reference.response), reference.band).peak
    digits = correct_digits(kernel, reference.kernel, reference.samples.frequencies, reference.band)
    of_poles, of_moments, of_values = (math.floor(min(count, count_of(case.dps))) for count in digits)
    return row | {
        "correct_digits": of_poles,
        "moment_digits": of_moments,
        "band_digits": of_values,
        "spurious_poles": spurious,
        "max_relative_error": decimal_text(peak, 3),
    }


def _degraded(case: Case, reference: Reference) -> Samples:
    """The noise depends on the problem and the seed alone, so that every method and precision meets the same."""
    digits, level = case.data_digits or case.dps, exact_real(case.noise)
    generator = random.Random(f"{case.seed} {case.problem}")

    def written(part: arb) -> fmpq:
        return exact_real(float(part)) if digits == FLOAT64 else rounded(part, count_of(digits))

    with working_bits(bits_for(count_of(digits) + _SPARE_DIGITS)):
        values = [f * (1 + acb(generator.gauss(), generator.gauss()) * level / arb(2).sqrt()) for f in reference.values]
    real, imag = (tuple(written(getattr(value, part)) for value in values) for part in ("real", "imag"))
    return Samples(tuple(reference.samples.frequencies), real, imag, range(1, len(values) + 1), quantity="permeability")


def _solve(case: Case, samples: Samples, reference: Reference) -> tuple[Kernel | None, int]:
    """The passive part of the method's result, and how many poles were spurious."""
    if case.method == "certified":
        try:
            return certified_kernel(samples, count_of(case.dps)), 0
        except ConflictError as conflict:
            raise no_interpolant(samples, conflict.index) from None
    if case.method == "least-squares":
        from ..least_squares.passive_fit import PassiveFit

        fit = PassiveFit(FloatSamples.of(samples))
        return fit.kernel(fit.with_poles(case.problem.poles)), 0
    with working_bits(bits_for(count_of(case.dps) + _SPARE_DIGITS)):
        rate = reference.response.slowest_rate()
    if case.method == "tikhonov":
        kernel = tikhonov_kernel(samples, case.gamma, case.dps, rate)
        return kernel, len(kernel.evidence.discarded)
    arithmetic = arithmetic_for(case.dps)
    kept = filter_terms(pade_terms(samples, arithmetic), rate, arithmetic.digits)
    if not kept.poles:
        return None, len(kept.discarded)
    return Kernel(kept.poles, kept.residues, digits=arithmetic.kernel_digits), len(kept.discarded)
