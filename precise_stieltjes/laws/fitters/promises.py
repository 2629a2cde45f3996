"""A fitter's laws. The signs are decided as `audit` decides them, in exact arithmetic, once rounding is allowed for.

A fault's assertion is for the snippet, which defines `terms`, `constant` and the function `fit` of s.
"""

from dataclasses import replace

from flint import arb, fmpq

from ...arithmetic.exact import decimal_text
from ...auditing import signs
from ..law import Fault, Law, beyond
from ..snippets import complex_code, real_code
from .problem import FitProblem
from .sums import FitTrial

#: Under noise, the error may exceed the tolerance by so many times that noise.
NOISE_FACTOR = 5
#: Poles and residues that are found in complex arithmetic, as AAA's are, lose some digits more.
_LESS_REAL = 100


def _code(trial: FitTrial, number: arb | fmpq) -> str:
    return real_code(trial, decimal_text(number, 17))


def _real(trial: FitTrial, problem: FitProblem) -> Fault | None:
    found = trial.sum(problem)
    gap, node = found.asymmetry()
    allowed = _LESS_REAL * found.allowance
    if not gap > allowed:
        return None
    omega, size = node * problem.unit, abs(problem.value(node))
    return Fault(
        f"The sum is not real: at ω = {decimal_text(omega)}, f(iω) differs from the conjugate of f(−iω) "
        f"{beyond(gap / size, allowed / size)}.",
        f"s = 1j * {_code(trial, omega)}; assert abs(fit(s) - fit(-s).conjugate()) <= {_code(trial, allowed)}",
    )


def _stable(trial: FitTrial, problem: FitProblem) -> Fault | None:
    found = trial.sum(problem)
    unstable = signs.unstable_terms(found.tidied)
    if not unstable:
        return None
    limit = f"{_code(trial, found.rounding)} * max(abs(p), min(omega))"
    return Fault(
        f"The pole {unstable[0].pole.text()} lies right of the axis, so its term grows without end.",
        f"assert all(p.real <= {limit} for p, r in terms), terms",
    )


def _passive(trial: FitTrial, problem: FitProblem) -> Fault | None:
    if instability := _stable(trial, problem):
        return instability
    found = trial.sum(problem)
    if signs.is_stieltjes(found.tidied):
        return None
    # More than tidying can have taken, so that what is active here is active in the sum as it came.
    margin = 2 * (len(found.terms) + 1) * found.allowance
    verdict = signs.passivity(replace(found.tidied, constant=found.tidied.constant + margin), times_s=False)
    if verdict.holds:
        return None
    if not verdict.active:
        damping = f"{_code(trial, found.rounding)} * min(omega)"
        return Fault(
            f"The pole {verdict.culprits[0].pole.text()} is on the axis, and its residue is not positive.",
            f"assert all(p.real < -{damping} or r.real > 0 == r.imag for p, r in terms), terms",
        )
    omega = verdict.active[0].omega
    return Fault(
        f"At ω = {decimal_text(omega)} the real part of the sum is negative, so it gives out energy there.",
        f"s = 1j * {_code(trial, omega)}; assert (fit(s) + fit(-s)).real / 2 >= -{_code(trial, found.allowance / 2)}",
    )


def _relaxation(trial: FitTrial, problem: FitProblem) -> Fault | None:
    if fault := _stable(trial, problem) or (None if "real" in trial.skipped else _real(trial, problem)):
        return fault
    found = trial.sum(problem)
    allowance = _code(trial, found.allowance)
    if found.tidied.constant < 0:
        words = f"The constant is {decimal_text(found.tidied.constant)}, which is negative."
        return Fault(words, f"assert constant.real >= -{allowance}, constant")
    for pole, residue, _ in signs.no_relaxations(found.tidied):
        what = "is not real" if pole.imag else f"has the negative residue {residue.text()}"
        is_real = f"abs(p.imag) <= {_code(trial, found.rounding / 100)} * abs(p)"
        return Fault(
            f"The pole {pole.text()} {what}, so the sum is not one of relaxations.",
            f"assert all(r.real > 0 and {is_real} for p, r in terms if abs(r) > {allowance} * abs(p.real)), terms",
        )
    return None


def _within(trial: FitTrial, problem: FitProblem, allowed: arb | fmpq, where: str = "") -> Fault | None:
    error, node = trial.sum(problem).miss
    if error <= allowed:
        return None
    omega, truth = node * problem.unit, problem.value(node)
    true_value = complex_code(trial, *(decimal_text(part, trial.code_digits) for part in (truth.real, truth.imag)))
    s = f"-1j * {real_code(trial, decimal_text(omega, trial.code_digits))}"
    return Fault(
        f"{where}{'at' if where else 'At'} ω = {decimal_text(omega)} the sum misses the function "
        f"{beyond(error, arb(allowed))}.",
        f"assert abs(fit({s}) / {true_value} - 1) <= {_code(trial, allowed)}",
    )


def _accuracy(trial: FitTrial, problem: FitProblem) -> Fault | None:
    return _within(trial, problem, trial.tolerance)


def _allowed_for_a_variant(trial: FitTrial, problem: FitProblem) -> arb:
    """A fitter that misses its tolerance in any case is not blamed for the order, the units or the noise as well."""
    plain = trial.error(problem.plain)
    return 2 * plain if plain.is_finite() and plain > trial.tolerance else arb(trial.tolerance)


def _order(trial: FitTrial, problem: FitProblem) -> Fault | None:
    return _within(trial, problem, _allowed_for_a_variant(trial, problem), f"With the samples {problem.order}, ")


def _scale(trial: FitTrial, problem: FitProblem) -> Fault | None:
    unit, size = map(decimal_text, (problem.unit, problem.size))
    where = f"With frequencies from {unit} and values of about {size}, "
    return _within(trial, problem, _allowed_for_a_variant(trial, problem), where)


def _noise(trial: FitTrial, problem: FitProblem) -> Fault | None:
    where = f"Under a noise of {decimal_text(problem.noise)}, "
    if "stable" not in trial.skipped and (instability := _stable(trial, problem)):
        return instability._replace(words=f"{where}t{instability.words[1:]}")
    return _within(trial, problem, _allowed_for_a_variant(trial, problem) + NOISE_FACTOR * problem.noise, where)


def _is_clean(problem: FitProblem) -> bool:
    return not problem.noise


def is_plain(problem: FitProblem) -> bool:
    return problem == replace(problem.plain, seed=problem.seed)


#: The laws that have problems of their own. A fitter that skips one is spared those under every law.
VARIANTS = (
    Law("order", None, "so it is for samples in any order", _order, takes=lambda each: each.order != "sorted"),
    Law("scale", None, "and in any units", _scale, takes=lambda each: (each.unit, each.size) != (1, 1)),
    Law(
        "noise",
        None,
        f"under noise it is stable, and errs by at most {NOISE_FACTOR} times that noise more",
        _noise,
        takes=lambda each: bool(each.noise),
    ),
)
PROMISES = (
    Law("answer", None, "it returns finite poles, and a residue for each", takes=_is_clean),
    Law("real", None, "the sum is real for real s", _real, takes=_is_clean),
    Law("stable", None, "no pole lies right of the axis", _stable, takes=_is_clean),
    Law("passive", None, "it is stable, and its real part is negative at no frequency", _passive, takes=_is_clean),
    Law("relaxation", None, "the sum is Stieltjes: real poles, and positive residues", _relaxation, takes=_is_clean),
    Law("accuracy", None, "it is within the tolerance between the samples", _accuracy, takes=is_plain),
    *VARIANTS,
)
