"""The checks that claims are made of: the checker's findings, put into words. What is not decided is never a pass."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from decimal import Decimal
from typing import Any

import sympy
from flint import arb

from precise_stieltjes import InputError
from precise_stieltjes.arithmetic.effort import OutOfTimeError, time_limit
from precise_stieltjes.arithmetic.exact import decimal_text
from precise_stieltjes.arithmetic.precision import working_bits

from .checker import Expr, certificates
from .checker.algebra import OPERATORS
from .checker.allowed import conditions_of
from .checker.assumptions import assuming_only, in_force
from .checker.certificates import Use
from .checker.comparison import AT_LEAST, EQUAL, GREATER, Findings, Relation, Sample, compare
from .checker.decimals import as_typed, expression_of
from .derivation.transforms import rules_that_show
from .evidence import Evidence, Kind, Step, all_of, routine_check, step
from .values import BITS, ball, known, shown, value_of

_LONGEST_SHOWN = 90
#: Seconds for a claim, or for a check outside any claim: the last resort, for work that no count of steps reaches.
TIME_LIMIT = 120.0


def identical(derived: Expr, claimed: Expr, what: str = "The two sides", *, assuming: Any = ()) -> Evidence:
    """Whether the sides are equal for all finite values that the symbols' assumptions allow, wherever both are defined.

    Proved if the difference reduces to zero and numbers agree; refuted if balls tell the sides apart; else undecided.
    `assuming` narrows the values by comparisons, as text or from sympy.
    """
    derived, claimed = expression_of(derived), expression_of(claimed)
    formula = claimed if derived == claimed else sympy.Eq(derived, claimed, evaluate=False)
    with _narrowed(assuming, derived, claimed):
        return _decided(derived, claimed, EQUAL, what, formula)


def all_identical(derived: Sequence[Expr], claimed: Sequence[Expr], *what: str) -> Evidence:
    return all_of(*(identical(*triple) for triple in zip(derived, claimed, what, strict=True)))


def positive(expression: Expr, what: str = "It is positive", *, assuming: Any = ()) -> Evidence:
    """Proved from the assumptions on the symbols; refuted by a sample point where it is not positive."""
    expression = expression_of(expression)
    with _narrowed(assuming, expression):
        return _decided(expression, sympy.S.Zero, GREATER, what, _compared_with_zero(sympy.Gt, expression))


def _narrowed(assuming: Any, *sides: Expr) -> AbstractContextManager[None]:
    symbols = set().union(*(side.free_symbols for side in sides))
    conditions = conditions_of(assuming, symbols, may_name_others=True)
    operators = (part for side in sides for part in side.atoms(*OPERATORS) if not isinstance(part, sympy.Derivative))
    bound = {x for part in operators for x in (part.args[1:2] if isinstance(part, sympy.Limit) else part.variables)}
    if named := sorted({x.name for each in conditions for x in each.gap.free_symbols} & {x.name for x in bound}):
        raise InputError(f"{named[0]} is the variable of an integral, sum or limit; assume nothing about it.")
    return assuming_only(conditions)


def nonnegative(expression: Expr, what: str, *, equals: Expr = None) -> Evidence:
    """`equals` is a certificate: the same expression in a form whose sign is plain, such as a sum of squares."""
    if equals is not None:
        return identical(expression, equals, what) & nonnegative(equals, "That is never negative")
    return _decided(expression, sympy.S.Zero, AT_LEAST, what, _compared_with_zero(sympy.Ge, expression))


def _compared_with_zero(relation: type, expression: Expr) -> Expr:
    """sympy refuses to write an inequality for what cannot be real."""
    is_never_real = expression.is_extended_real is False or expression is sympy.nan
    return expression if is_never_real else relation(expression, 0, evaluate=False)


def _decided(left: Expr, right: Expr, relation: Relation, what: str, formula: Expr) -> Evidence:
    try:
        with time_limit(TIME_LIMIT):
            findings = compare(left, right, relation, known())
            is_open = relation is EQUAL and not (findings.is_proved or findings.counter_example or findings.doubt)
            rules = rules_that_show(as_typed(left - right)) if is_open else ()
    except OutOfTimeError:
        return step("proved", f"{what}: no answer in the time allowed.", None)
    if sympy.count_ops(left) + sympy.count_ops(right) > _LONGEST_SHOWN:
        formula = None
    if findings.counter_example:
        is_equation = relation is EQUAL and formula is not None
        unequal = sympy.Ne(left, right, evaluate=False) if is_equation else None
        return step("certified", f"{what}: {_values(findings.counter_example, relation)}.", False, unequal)
    if findings.is_proved or rules:
        # What holds only under assumptions is no identity for another step to cite.
        identity = (left, right) if relation is EQUAL and not in_force() else None
        proof = Step(
            "proved",
            f"{what}{'.' if formula is None else ':'}",
            True,
            formula,
            is_copy=left == right,
            identity=identity,
            rules=rules,
            assumptions=tuple(each.relation for each in in_force()),
        )
    else:
        proof = Step("proved", f"{what}: no proof was found.", None, formula)
    return Evidence((proof,)) & _cross_check(findings, relation)


def _cross_check(findings: Findings, relation: Relation) -> Evidence:
    if findings.doubt:
        reason = "That rests on an estimate, which cannot refute."
        if findings.computed_floats:
            reason = f"But {findings.computed_floats[0]} may have been computed, not typed; write it as a Rational."
        text = f"The numbers differ: {_values(findings.doubt, relation)}. {reason}"
        return Evidence((Step("cross-check", text, None, is_against=True),))
    route = "Numerical estimates" if findings.has_estimates else "Balls"
    text = f"{route} bear it out at {findings.agreed} of {findings.points} sample points."
    return routine_check(text, findings.is_supported or None)


def _values(sample: Sample, relation: Relation) -> str:
    """With as many digits as it takes to show the difference."""
    place = ", ".join(f"{_name(symbol)} = {shown(ball(value), 6)}" for symbol, value in sample.point.items())
    where = f"at {place} " if place else ""
    if relation is not EQUAL:
        return f"not so; {where}the value is {shown(sample.left)}"
    digits = next((n for n in (8, 16, 32, 64, 128) if shown(sample.left, n) != shown(sample.right, n)), 8)
    return f"{where}the derivation gives {shown(sample.left, digits)}, the statement {shown(sample.right, digits)}"


def _name(symbol: Expr) -> str:
    return str(sympy.pretty(symbol, use_unicode=True)).replace("_∞", "∞")


def follows(conclusion: Expr, what: str, *uses: tuple[Expr, ...]) -> Evidence:
    """An equation, of scalars or of matrices of any size, as a sum of multiples of equations that are known.

    Each use is (left factor, equation) or (left factor, equation, right factor). Each equation must be the formula of
    an earlier step: one that is proved, a hypothesis of `let`, or cited with `by`. A failed certificate refutes
    nothing.
    """
    multiples = [Use(*use) for use in uses]
    remainder = certificates.remainder(conclusion, multiples)
    if not certificates.expands_to_zero(remainder, multiples):
        return step("proved", f"{what}: the certificate fails.", None, conclusion)
    holds = certificates.vanishes_on_a_trial(remainder) or None
    premises = tuple(dict.fromkeys(use.premise for use in multiples))
    proof = Step("proved", f"{what}:", None if premises else True, conclusion, premises=premises, unproved=premises)
    return Evidence((proof,)) & routine_check("So it does on random numbers.", holds)


def equation(left: Expr, right: Expr) -> Expr:
    return sympy.Eq(left, right, evaluate=False)


def has_sign(expression: Expr, sign: Expr, what: str) -> Evidence:
    if sign not in (1, -1):
        return step("proved", f"{what}: {sign} is not a sign.", None)
    return positive(sign * expression, what)


def agrees(
    expected: Any,
    found: Any,
    what: str,
    point: Mapping[Expr, Any] | None = None,
    *,
    digits: int = 25,
    kind: Kind = "cross-check",
) -> Evidence:
    """Compare with a number from an independent route, at the values that the ledger knows.

    Numbers that agree prove nothing, so a `kind` stronger than "reproduced" counts as "checked".
    """
    if kind not in ("cross-check", "reproduced"):
        kind = "checked"
    (left, is_left_firm), (right, is_right_firm) = value_of(expected, point), value_of(found, point)
    with working_bits(BITS):
        gap, allowed = abs(left - right), abs(right) * arb(10) ** -digits
    text = f"{what} gives {shown(right, min(digits, 12))}"
    if gap <= allowed:
        return step(kind, f"{text}, the same to {digits} digits.")
    if gap > allowed:
        # An estimate, or a float's last digits, can cast doubt and no more.
        holds = False if is_left_firm and is_right_firm else None
        text = f"{what} gives {shown(right, digits + 2)}, not {shown(left, digits + 2)}."
        return Evidence((Step(kind, text, holds, is_against=True),))
    return step(kind, f"{text}, which cannot be compared with {shown(left, 12)} to {digits} digits.", None)


def unless(is_counter_example: bool, facts: str, consequence: str) -> Evidence:
    """A case worked in balls or exactly: it refutes the printed statement, and only cross-checks the corrected one."""
    if is_counter_example:
        return step("certified", f"{facts}; {consequence}.", False)
    return step("cross-check", f"{facts}, as stated.")


def matches(entries: Mapping[str, tuple[Any, Decimal]], what: str, tolerance: str | None = None) -> Evidence:
    """Whether printed numbers are the recomputed ones: to their last digit, or else to a relative tolerance."""
    misses, worst = [], arb(0)
    with working_bits(BITS):
        for name, (value, printed) in entries.items():
            true = ball(value).real
            gap = abs(true - ball(printed).real)
            unit = arb(10) ** int(printed.as_tuple().exponent)
            allowed = abs(true) * arb(tolerance) if tolerance else unit / 2
            worst = max(worst, (gap / abs(true)).mid())
            if not gap <= allowed:
                misses.append(
                    f"{name} is {decimal_text(true, max(3, len(printed.as_tuple().digits)))}, "
                    f"not {decimal_text(printed, 12)}"
                )
    if misses:
        return step("reproduced", f"{what}: {'; '.join(misses[:4])}{'; …' if len(misses) > 4 else ''}.", False)
    how = f"to {decimal_text(worst, 2)} of their size" if tolerance else "to the last digit"
    listed = ", ".join(f"{name} = {decimal_text(ball(value).real, 8)}" for name, (value, _) in entries.items())
    return step("reproduced", f"{what}: {listed if len(entries) <= 4 else f'{len(entries)} numbers'}, as stated {how}.")


def satisfies(relation: Expr, values: Mapping[str, Any], what: str, kind: Kind = "checked") -> Evidence:
    """Whether each value, put for the relation's left side, makes it true."""
    limit = ball(relation.rhs).real
    sides = {name: ball(value).real for name, value in values.items()}
    holds = all(side < limit if relation.rel_op in ("<", "<=") else side > limit for side in sides.values())
    return step(
        kind,
        f"{what} {'; '.join(f'{decimal_text(side, 3)} {name}'.strip() for name, side in sides.items())}. It must obey",
        holds,
        relation,
    )
