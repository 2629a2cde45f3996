"""One experiment: a method, at some precision, on samples that are rounded or noisy, against the certified result."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb, arb_mat, fmpq

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import ZERO, Number, decimal_mpf, decimal_text, exact_real, rounded
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import bits_for, escalate, working_bits
from ..auditing.pole_sum import PoleSum
from ..auditing.pole_sum import Term as ExactTerm
from ..errors import InputError, PrecisionError
from ..formats.material import make_model
from ..from_model.approximation import response_of
from ..from_model.band_error import band_error
from ..from_model.response import ResponseSamples, with_known_parts
from ..from_model.user_functions import as_model
from ..interpolation.certified import ConflictError, certified_kernel
from ..interpolation.conditions import as_conditions
from ..interpolation.continued_fraction import Node
from ..interpolation.given import Entry, Given
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..interpolation.linear_system import Term, in_units, scaled_system
from ..interpolation.pade import digits_lost, pade_terms
from ..interpolation.pole_filter import filter_terms
from ..interpolation.tikhonov import tikhonov_kernel
from ..interpolation.wording import no_interpolant
from ..kernel import Kernel
from ..least_squares.float_samples import FloatSamples
from ..porous.models import models
from ..samples import Band, Samples
from ..user_code.solver import Answer, Inputs, NoAnswerError, Solver
from .a_priori import a_priori_bound, bound_from_real_nodes
from .conditioning import Conditioning, sensitivity
from .digits import correct_digits, digits_of_moments
from .real_data import RealData, study_data

STUDY_METHODS = ("pade", "tikhonov", "certified", "least-squares")
_SPARE_DIGITS = 10
#: A pole is taken as real if its real part is this many times its imaginary part.
_NEARLY_REAL = 100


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
    noise: str = "0"
    seed: int = 0


class Sampled:
    """A function's exact data; and its own moments, if it has them and they are asked for."""

    def __init__(
        self, samples: ResponseSamples | RealData, band: Band, digits: int, moments: list[arb] | None = None
    ) -> None:
        self.samples, self.response, self.band, self.digits = samples, samples.response, band, digits
        self.moments, self._conditions = moments, as_conditions(samples)

    @cached_property
    def nodes(self) -> list[Node]:
        return [self._conditions.accurate_node(index, self.digits + 20) for index in range(len(self._conditions))]


class Reference(Sampled):
    """With their certified interpolant."""

    @cached_property
    def kernel(self) -> Kernel:
        return certified_kernel(self.samples, self.digits)

    @cached_property
    def conditioning(self) -> Conditioning:
        return sensitivity(self.samples, self.kernel, self.band)

    @cached_property
    def a_priori_bound(self) -> str | None:
        """On the error of the exact interpolant, rounded up."""
        if not isinstance(self.samples, RealData):
            bound = a_priori_bound(self.samples.frequencies, self.band)
        else:  # a node at 0 leaves B as it is
            bound = None if self.samples.are_moments else bound_from_real_nodes(self.samples.frequencies, self.band)
        return None if bound is None else decimal_text(decimal_mpf(bound, 3, "up"), 3)

    @cached_property
    def condition_number(self) -> arb:
        """‖B‖₂·‖B⁻¹‖₂ for the column-scaled system. Only the inverse needs high precision; the norms do not."""

        def attempt() -> arb | None:
            nodes = list(map(self._conditions.node, range(len(self._conditions))))
            matrix = arb_mat(scaled_system(in_units(nodes)[0], arb)[0].tolist())
            inverse = matrix.inv(nonstop=True)
            greatest = max(abs(entry).mid() for entry in inverse.entries())
            if not all(entry.rad() < greatest * 1e-9 for entry in inverse.entries()):
                return None
            norms = [np.linalg.norm(np.array(m.tolist(), float), 2) for m in (matrix, inverse / greatest)]
            return greatest * float(norms[0] * norms[1])

        return escalate(attempt, bits_for(digits_lost(self.samples) + 20), "invert the Padé system")


class Setting(NamedTuple):
    """How one row is computed."""

    #: One of ours by its name, or the user's.
    method: str | Solver
    dps: int | str
    #: The digits of the samples; those of the arithmetic if None.
    data_digits: int | str | None = None
    gamma: Number | None = None

    @property
    def digits_of_the_reference(self) -> int:
        wanted = max(count_of(self.dps), count_of(self.data_digits or self.dps)) + _SPARE_DIGITS
        return -(-wanted // 80) * 80  # in steps, so that rows share one


def count_of(dps: int | str) -> int:
    return arithmetic_for(dps).digits


@lru_cache(maxsize=8)
def _reference_for(problem: Problem, digits: int) -> Reference:
    band = Band.of(problem.band, problem.unit)
    build = make_model if problem.model in models() else as_model
    response = response_of(build(problem.model, dict(problem.parameters)), band, problem.quantity)
    return Reference(study_data(response, band, problem.poles, problem.spacing), band, digits)


def run_case(case: Case) -> dict[str, Any]:
    """The noise depends on the problem and the seed alone, so that every method and precision meets the same."""
    setting = Setting(case.method, case.dps)
    reference = _reference_for(case.problem, setting.digits_of_the_reference)
    return row_of(reference, setting, case.noise, f"{case.seed} {case.problem}")


def row_of(reference: Reference, setting: Setting, noise: Number = 0, seed: str = "") -> dict[str, Any]:
    """A refused row keeps 0 for its counts of digits, as programs and stored sweeps expect; no table shows that."""
    row: dict[str, Any] = {
        "correct_digits": 0,
        "moment_digits": 0,
        "band_digits": 0,
        "spurious_poles": 0,
        "a_priori_bound": reference.a_priori_bound,
        "predicted_loss": f"{reference.conditioning.digits_lost:.1f}",
        "condition_number": decimal_text(reference.condition_number, 3),
    }

    def measured() -> tuple[Kernel | PoleSum | None, dict[str, Any]]:
        found, spurious = _solve(setting, degraded(reference, setting, noise, seed), reference)
        if found is None:
            return None, {"spurious_poles": spurious}
        digits = correct_digits(found, reference.kernel, reference.samples.frequencies, reference.band)
        of_poles, of_moments, of_values = (math.floor(min(count, count_of(setting.dps))) for count in digits)
        counts = {"correct_digits": of_poles, "moment_digits": of_moments, "band_digits": of_values}
        return found, counts | {"spurious_poles": spurious}

    return judged(row, measured, reference, setting)


def judged(
    row: dict[str, Any],
    measured: Callable[[], tuple[Kernel | PoleSum | None, dict[str, Any]]],
    sampled: Sampled,
    setting: Setting,
) -> dict[str, Any]:
    """With what is measured against the model. A method that gives no answer is a result too: `refused`, and why."""
    row = row | {"true_moments": None, "max_relative_error": None, "status": "refused", "message": ""}
    try:
        found, figures = measured()
        if found is None:
            return row | figures | {"message": "Every pole is spurious."}
        peak = _greatest_error(found, sampled)
    except NoAnswerError as error:
        return row | {"message": f"It {error}."}
    except (InputError, PrecisionError) as error:
        return row | {"message": str(error).split(". ")[0].removesuffix(".") + "."}
    if sampled.moments:
        digits = digits_of_moments(found, sampled.moments, sampled.digits)
        row["true_moments"] = math.floor(min(digits, count_of(setting.dps)))
    return row | figures | {"max_relative_error": decimal_text(peak, 3) if peak.is_finite() else "inf", "status": "ok"}


def _greatest_error(found: Kernel | PoleSum, reference: Sampled) -> arb:
    """With the model's known parts, which no method is asked to find."""
    from ..auditing.against_a_model import error_of  # which loads scipy

    response = reference.response
    if isinstance(found, Kernel):
        return band_error(response, with_known_parts(found, response), reference.band).peak
    with working_bits(bits_for(found.stored_digits + _SPARE_DIGITS)):
        constant, at_zero = (rounded(part, found.stored_digits + 5) for part in response.known_parts())
    whole = replace(found, constant=found.constant + constant, residue_at_zero=found.residue_at_zero + at_zero)
    return error_of(whole, response, reference.band).peak


def degraded(reference: Sampled, setting: Setting, noise: Number, seed: str) -> Samples | Given:
    digits, level, generator = setting.data_digits or setting.dps, exact_real(noise), random.Random(seed)

    def written(part: arb) -> fmpq:
        return exact_real(float(part)) if digits == FLOAT64 else rounded(part, count_of(digits))

    with working_bits(bits_for(count_of(digits) + _SPARE_DIGITS)):
        values = [f for node in reference.nodes for f in node.series]
        if isinstance(reference.samples, RealData):
            points = [ZERO] * len(values) if reference.samples.are_moments else reference.samples.frequencies
            noisy = (written(f * (1 + arb(generator.gauss()) * level)) for f in values)
            return Given([Entry(Gaussian(x), Gaussian(f)) for x, f in zip(points, noisy, strict=True)])
        values = [f * (1 + acb(generator.gauss(), generator.gauss()) * level / arb(2).sqrt()) for f in values]
    real, imag = (tuple(written(getattr(value, part)) for value in values) for part in ("real", "imag"))
    return Samples(tuple(reference.samples.frequencies), real, imag, range(1, len(values) + 1), quantity="permeability")


class _Solution(NamedTuple):
    #: What our filter keeps of our method's result, or a user's result whole; None if every pole is spurious.
    function: Kernel | PoleSum | None
    spurious: int = 0


def _solve(setting: Setting, samples: Samples | Given, reference: Reference) -> _Solution:
    method, dps = setting.method, setting.dps
    if method == "certified":
        try:
            return _Solution(certified_kernel(samples, count_of(dps)))
        except ConflictError as conflict:
            if isinstance(samples, Given):
                raise InputError("No Stieltjes function takes these data, once they are rounded or noisy.") from None
            raise no_interpolant(samples, conflict.index) from None
    if isinstance(samples, Given):
        require_a_method_for_real_data(method)
    elif method == "least-squares":
        from ..least_squares.passive_fit import PassiveFit

        fit = PassiveFit(FloatSamples.of(samples))
        return _Solution(fit.kernel(fit.with_poles(len(samples))))
    rate = _slowest_rate(reference, dps)
    if method == "tikhonov":
        kernel = tikhonov_kernel(samples, setting.gamma, dps, rate)
        return _Solution(kernel, len(kernel.evidence.discarded))
    arithmetic = arithmetic_for(dps)
    if isinstance(method, Solver) and isinstance(samples, Samples):
        answer = answer_for(method, samples, dps)
        spurious = spurious_in(answer, reference, dps)
        return _Solution(whole_of(answer, arithmetic.digits) if spurious < len(answer.poles) else None, spurious)
    kept = filter_terms(pade_terms(samples, arithmetic)[0], rate, arithmetic.digits)
    passive = Kernel(kept.poles, kept.residues, digits=arithmetic.kernel_digits) if kept.poles else None
    return _Solution(passive, len(kept.discarded))


def _slowest_rate(sampled: Sampled, dps: int | str) -> arb:
    with working_bits(bits_for(count_of(dps) + _SPARE_DIGITS)):
        return sampled.response.slowest_rate()


def answer_for(method: Solver, samples: Samples, dps: int | str) -> Answer:
    values = tuple(map(Gaussian, samples.real, samples.imag))
    return method.solve(Inputs(samples.frequencies, values, dps, is_for_a_fitter=True))


def spurious_in(answer: Answer, sampled: Sampled, dps: int | str) -> int:
    """How many of its terms the paper's filter would discard."""
    terms = _nearly_real_terms(answer, count_of(dps))
    return len(filter_terms(terms, _slowest_rate(sampled, dps), count_of(dps)).discarded)


def require_a_method_for_real_data(method: str | Solver) -> None:
    if isinstance(method, Solver) or method == "least-squares":
        name = method if isinstance(method, str) else method.name
        raise InputError(f"The method {name} takes values at frequencies alone; choose another method or spacing.")


def _slowest_first(answer: Answer) -> list[tuple[Gaussian, Gaussian]]:
    return sorted(zip(answer.poles, answer.residues, strict=True), key=lambda term: term[0].norm())


def _nearly_real_terms(answer: Answer, digits: int) -> list[Term]:
    """Complex arithmetic leaves small imaginary parts. They cost digits, and make no pole spurious."""
    with working_bits(bits_for(digits + _SPARE_DIGITS)):
        return [
            Term(
                (Gaussian(pole.real) if abs(pole.imag) * _NEARLY_REAL < abs(pole.real) else pole).ball().mid(),
                residue.ball().mid(),
            )
            for pole, residue in _slowest_first(answer)
        ]


def whole_of(answer: Answer, digits: int) -> PoleSum:
    terms = _slowest_first(answer)
    at_zero = sum((residue.real for pole, residue in terms if not pole), ZERO)
    others = tuple(ExactTerm(pole, residue, ()) for pole, residue in terms if pole)
    if answer.imaginary_constant:  # a sum's constant is real, so a term too fast for any digit to tell stands in for it
        rate = (1 + sum(abs(pole.real) + abs(pole.imag) for pole in answer.poles)) * 10 ** (digits + 30)
        others += (ExactTerm(Gaussian(-rate), Gaussian(ZERO, answer.imaginary_constant * rate), ()),)
    return PoleSum(others, answer.constant, at_zero, digits + _SPARE_DIGITS)
