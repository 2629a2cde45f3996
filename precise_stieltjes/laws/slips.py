"""Which usual slip explains a wrong answer? One is named only if undoing it gives the right answer."""

import math
from collections.abc import Iterator
from dataclasses import replace

from flint import arb, fmpq

from ..auditing.forms import Reading, slips_in
from ..interpolation.linear_system import Term
from ..user_code.solver import Answer
from .calls import UnusableError
from .problem import Jkd, Problem, in_order
from .trial import Trial

#: A shrunk problem is so plain that two slips may mend it alike; this one tells them apart.
_GENERIC = Problem(Jkd(fmpq(3, 10), fmpq(1, 7)), (fmpq(3), fmpq(8), fmpq(19)))
#: An answer this near is right but for its precision.
_NEAR = 1e-4
#: If moving the frequencies by so little mends a failure, as it does a stale cache, then no other change is evidence.
NUDGE = fmpq(1001, 1000)
#: Slips that a fitter makes too.
OTHER_CONVENTION = "it expects the other sign convention, since it is right on the conjugates of the values f(−iω)"
ABSOLUTE_THRESHOLD = "a threshold is absolute, since it is right on the same values scaled to about 1"
UNIT_OF_FREQUENCY = "it depends on the unit of frequency, since it is right on the same {}"


def likely_slips(trial: Trial, problem: Problem) -> Iterator[str]:
    both = (problem, _GENERIC)
    for slip in slips_in("pole"):
        if all(_is_near(trial, each, trial.reply(each), slip.read) for each in both):
            yield slip.cause
    if all(_is_near(trial, each, trial.reply_to_conjugates(each)) for each in both):
        yield OTHER_CONVENTION
    if _is_mispaired(trial, problem):
        yield "the poles and the residues are right, but are not listed in the same order"
    others = {
        "it takes the nodes to be sorted, since it is right when they are": in_order(problem),
        ABSOLUTE_THRESHOLD: replace(problem, size=fmpq(1)),
        UNIT_OF_FREQUENCY.format("nodes scaled to about 1"): replace(problem, unit=fmpq(1)),
    }
    is_gross = trial.error(problem) > _NEAR
    if is_gross and not _is_right(trial, replace(problem, unit=problem.unit * NUDGE)):
        yield from (cause for cause, other in others.items() if _is_right(trial, other))
    if not is_gross and not _is_right(trial, _GENERIC) and trial.error(_GENERIC) < _NEAR:
        digits = math.floor(trial.correct_digits(problem))
        yield (
            f"only about {digits} digits are right, as when a step is in a lower precision, "
            "the system is regularised, or too few digits are printed"
        )


def _is_right(trial: Trial, problem: Problem) -> bool:
    return bool(trial.error(problem) < trial.tolerance(problem))


def _is_near(trial: Trial, problem: Problem, reply: Answer | str | None, read: Reading = lambda a, b: (a, b)) -> bool:
    if not isinstance(reply, Answer) or len(reply.poles) != len(problem.nodes):
        return False
    try:
        terms = trial.in_units_of(problem, map(read, reply.poles, reply.residues))
    except ZeroDivisionError:
        return False
    return bool(trial.distance(terms, trial.wanted(problem)) < _NEAR)


def _is_mispaired(trial: Trial, problem: Problem) -> bool:
    def apart(terms: list[Term]) -> list[Term]:
        residues = sorted((term.residue for term in terms), key=lambda residue: residue.real)
        return [Term(term.pole, residue) for term, residue in zip(terms, residues, strict=True)]

    try:
        distance: arb = trial.distance(apart(trial.terms(problem)), apart(trial.wanted(problem)))
    except UnusableError:
        return False
    return bool(distance < _NEAR < trial.error(problem))
