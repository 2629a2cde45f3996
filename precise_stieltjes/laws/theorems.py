"""The laws. Each is a theorem of the ledger, and allows just what errors within the trial's tolerance could cause.

A check gets the problems that its law compares, and returns what is wrong, or None. It works in the units of the shape.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from flint import acb, arb

from ..arithmetic.exact import decimal_text
from ..arithmetic.precision import on_axis
from ..interpolation.linear_system import Term
from .law import Fault, Law, beyond
from .problem import Problem, in_order, is_exact, unscaled
from .trial import Trial


def _real(trial: Trial, problem: Problem) -> Fault | None:
    tolerance = trial.tolerance(problem)
    for term in trial.terms(problem):
        for name, number in zip(Term._fields, term, strict=True):
            if abs(number.imag) > tolerance * abs(number):
                return Fault(f"A {name} leaves the real axis {beyond(abs(number.imag) / abs(number), tolerance)}.")
    return None


def _location(trial: Trial, problem: Problem) -> Fault | None:
    slowest, fastest, tolerance = problem.shape.slowest_rate(), problem.shape.fastest_rate(), trial.tolerance(problem)
    for pole, _ in trial.terms(problem):
        if -pole.real < slowest * (1 - tolerance):
            return Fault(f"A pole lies right of the slowest singularity, {decimal_text(-slowest * problem.unit)}.")
        if fastest.is_finite() and -pole.real > fastest * (1 + tolerance):
            return Fault(f"A pole lies left of the fastest singularity, {decimal_text(-fastest * problem.unit)}.")
    return None


def _positive(trial: Trial, problem: Problem) -> Fault | None:
    return None if all(residue.real > 0 for _, residue in trial.terms(problem)) else Fault("A residue is not positive.")


def _value(terms: list[Term], s: acb) -> acb:
    return sum((residue / (s - pole) for pole, residue in terms), acb(0))


def _interpolation(trial: Trial, problem: Problem) -> Fault | None:
    # A term moves by twice the tolerance, and on the axis the terms' sizes sum to at most √2·|f|.
    terms, allowed = trial.terms(problem), 3 * trial.tolerance(problem)
    for node in problem.nodes:
        miss = abs(_value(terms, on_axis(node)) / problem.shape.remainder(on_axis(node)) - 1)
        if not miss.is_finite() or miss > allowed:
            return Fault(
                f"At ω = {decimal_text(node * problem.unit)} the sum misses its sample {beyond(miss, allowed)}."
            )
    return None


def _without_the_highest_node(problem: Problem) -> Problem:
    return replace(problem, nodes=tuple(node for node in problem.nodes if node != max(problem.nodes)))


def _interlacing(trial: Trial, problem: Problem, fewer: Problem) -> Fault | None:
    slack = 2 * (trial.tolerance(problem) + trial.tolerance(fewer))
    for (slow, fast), old in zip(pairwise(trial.terms(problem)), trial.terms(fewer), strict=True):
        margin = slack * abs(old.pole)
        if old.pole.real > slow.pole.real + margin or old.pole.real < fast.pole.real - margin:
            low, high, pole = (decimal_text(term.pole.real * problem.unit) for term in (fast, slow, old))
            gap = f"the poles {low} and {high}" if low != high else f"two poles that are both near {low}"
            return Fault(f"Without the highest node a pole is {pole}, which is not between {gap}.")
    return None


def _mass(trial: Trial, problem: Problem) -> Fault | None:
    total, tolerance = sum((term.residue.real for term in trial.terms(problem)), arb(0)), trial.tolerance(problem)
    surplus = total / problem.shape.static_and_mass()[1] - 1
    return Fault(f"The residues exceed the mass {beyond(surplus, tolerance)}.") if surplus > tolerance else None


def _static(trial: Trial, problem: Problem) -> Fault | None:
    allowed = 3 * trial.tolerance(problem)
    surplus = _value(trial.terms(problem), acb(0)).real / problem.shape.static_and_mass()[0] - 1
    is_beyond = not surplus.is_finite() or surplus > allowed
    return Fault(f"At s = 0 the sum exceeds f(0) {beyond(surplus, allowed)}.") if is_beyond else None


def _recovery(trial: Trial, problem: Problem) -> Fault | None:
    error, tolerance = trial.distance(trial.terms(problem), trial.wanted(problem)), trial.tolerance(problem)
    return Fault(f"A pole or a residue is off {beyond(error, tolerance)}.") if error > tolerance else None


def _invariance(name: str, statement: str, companion: Callable[[Problem], Problem], other_way: str) -> Law:
    def check(trial: Trial, problem: Problem, other: Problem) -> Fault | None:
        found, again, allowed = trial.terms(problem), trial.terms(other), 3 * trial.tolerance(problem)
        change = trial.distance(found, again)
        if change > allowed:
            return Fault(f"With {other_way}, a pole or a residue changes {beyond(change, allowed)}.")
        return None

    return Law(name, "interpolant.unique", statement, check, companion, other_way=other_way)


COUNT = Law("count", "interpolant.residues", "M nodes give M poles and M residues")
RECOVERY = Law(
    "exact-recovery", "interpolant.unique", "M samples of a kernel of M poles give it back", _recovery, takes=is_exact
)
LAWS = (
    COUNT,
    Law("real-poles", "interpolant.poles", "the poles and the residues are real", _real),
    Law("pole-location", "interpolant.poles", "the poles lie within the span of f's singularities", _location),
    Law("positive-residues", "interpolant.residues", "the residues are positive", _positive),
    Law("interpolation", "interpolant.exists", "the sum takes the samples", _interpolation),
    Law(
        "interlacing",
        "interpolant.interlacing",
        "the poles for one node fewer lie between the poles",
        _interlacing,
        _without_the_highest_node,
        least_nodes=2,
        other_way="the highest node left out",
    ),
    Law("mass", "interpolant.mass", "the residues sum to at most the limit of s·f(s)", _mass),
    Law("static-value", "interpolant.static", "at s = 0 the sum is at most f(0)", _static),
    RECOVERY,
    _invariance("order", "the order of the nodes changes nothing", in_order, "sorted nodes"),
    _invariance("scale", "other units only rescale the result", unscaled, "frequencies and values rescaled to about 1"),
)
