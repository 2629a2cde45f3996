"""Which usual slip explains a fitter's failure? One is named only if the sum shows it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from flint import fmpq

from ...arithmetic.exact import ZERO, exact_real, rounded
from ...arithmetic.gaussian import Gaussian
from ...auditing.forms import Reading, slips_in
from ...user_code.solver import Answer
from ..calls import UnusableError
from ..problem import Jkd
from ..slips import ABSOLUTE_THRESHOLD, NUDGE, OTHER_CONVENTION, UNIT_OF_FREQUENCY
from .problem import FitProblem
from .sums import FitTrial, Sum

#: A shrunk problem is so plain that two slips may mend it alike; this one tells them apart.
_GENERIC = FitProblem(Jkd(exact_real("0.03"), exact_real("0.07")), 80, 3)
#: A slip is gross. It is named only if the error is so many times what is left once it is undone.
_GAIN = 5


def likely_slip(trial: FitTrial, law: str, problem: FitProblem) -> str | None:
    with suppress(UnusableError), trial.precision():
        found = trial.sum(problem)
        if found.miss.error > trial.tolerance and not problem.noise:
            return next(_of_a_miss(trial, problem), None)
        return next(_of_a_close_fit(trial, law, found), None)
    return None


def _is_close(trial: FitTrial, found: Sum) -> bool:
    return bool(found.miss.error <= trial.tolerance)


def _with_terms(found: Sum, terms: Iterable[tuple[Gaussian, Gaussian]]) -> Sum:
    return Sum(terms, found.constant, found.problem, found.dps)


def _reread(read: Reading, found: Sum) -> Sum:
    return _with_terms(found, (read(*term) for term in found.terms))


def _with_conjugates(found: Sum) -> Sum:
    return _with_terms(found, [*found.terms, *((p.conjugate(), r.conjugate()) for p, r in found.terms if p.imag)])


def _with_a_constant(found: Sum) -> Sum:
    highest = found.problem.nodes[-1]
    lack = (found.problem.value(highest) - found.value(highest)).real
    return Sum(
        found.terms, found.constant + (rounded(lack, 30) if lack.is_finite() else ZERO), found.problem, found.dps
    )


def _for_conjugated_values(trial: FitTrial, found: Sum) -> Sum:
    reply = trial.reply_to_conjugates(found.problem)
    return trial.sum_of(reply, found.problem) if isinstance(reply, Answer) else found


def _of_a_miss(trial: FitTrial, problem: FitProblem) -> Iterator[str]:
    def mends(undo: Callable[[Sum], Sum], each: FitProblem) -> bool:
        try:
            found = trial.sum(each)
            mended = undo(found)
        except (ZeroDivisionError, UnusableError):
            return False
        return _is_close(trial, mended) and _GAIN * mended.miss.error < found.miss.error

    found = trial.sum(problem)
    others = {
        "it takes the samples to be sorted, since it is right when they are": replace(problem, order="sorted"),
        ABSOLUTE_THRESHOLD: replace(problem, size=fmpq(1)),
        UNIT_OF_FREQUENCY.format("band scaled to start at 1"): replace(problem, unit=fmpq(1)),
    }
    fails_nearby = trial.error(replace(problem, unit=problem.unit * NUDGE)) > trial.tolerance
    for cause, other in others.items() if fails_nearby else ():
        if trial.error(other) <= trial.tolerance and _GAIN * trial.error(other) < found.miss.error:
            yield cause
    undoings: dict[str, Callable[[Sum], Sum]] = {slip.cause: partial(_reread, slip.read) for slip in slips_in("pole")}
    undoings[OTHER_CONVENTION] = partial(_for_conjugated_values, trial)
    yield from (cause for cause, undo in undoings.items() if mends(undo, problem) and mends(undo, _GENERIC))
    if mends(_with_conjugates, problem):
        yield "only one pole of each conjugate pair is returned"
    if mends(_with_a_constant, problem):
        yield "a constant is missing from the result, or is wrong; return (poles, residues, constant)"
    at_the_samples = found.miss_at(problem.nodes).error
    if at_the_samples <= trial.tolerance and _GAIN * at_the_samples < found.miss.error:
        yield "it has too many poles, since it meets the samples and strays between them"


def _of_a_close_fit(trial: FitTrial, law: str, found: Sum) -> Iterator[str]:
    if not _is_close(trial, found):
        return
    stable = _with_terms(found, (term for term in found.terms if not found.is_clearly_unstable(term[0])))
    if law != "real" and len(stable.terms) < len(found.terms) and _is_close(trial, stable):
        yield "the unstable poles are spurious, since the sum is within its tolerance without them; discard them"
    if law == "real" and found.miss_at(-node for node in found.problem.nodes).error > _GAIN * trial.tolerance:
        yield "it fits the given frequencies alone; add their mirror images, with the conjugate values"
