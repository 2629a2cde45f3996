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
    """Prove or refute that two expressions are equal.

    The statement is that they are equal for all finite values that the symbols' assumptions allow, wherever both are
    defined. A symbolic and a numerical route each answer, and they share no step.

    Parameters
    ----------
    derived, claimed
        The two sides, as numbers or scalar sympy expressions: what you derive, and what is stated. Write `Integral`,
        `Sum`, `Product`, `Limit` and `Derivative` unevaluated, since what sympy has evaluated cannot be checked.
    what
        The words for this step in a report.
    assuming
        One comparison or a list of them, as text such as "alpha < 1" or as sympy's relations, that narrow the values.
        What is proved under them is no premise for a later step.

    Returns
    -------
    Evidence
        Its verdict is "proved" if the symbolic route succeeds and the numbers agree. It is "refuted" if balls, which
        are rigorous enclosures, tell the sides apart. An estimate refutes nothing, though a closed form from the rules
        below may, if the estimate bears it out. All else is "undecided".

    Raises
    ------
    InputError
        If a side is text or a matrix, or the assumptions contradict each other. Also if the variable of an integral,
        sum or limit is named in `assuming`, or has assumptions that need not hold on its whole range.

    Notes
    -----
    This is what each route does:

    Algebra
        sympy reduces the difference to zero, or z3 decides it, or its derivative is shown to be zero. The numerical
        route takes balls at seeded points that obey each assumption: edge values such as 0 and 1, sizes from 1e-12 to
        1e12, both sides of each constant, and any point that z3 suspects.
    An integral
        The proof is an antiderivative that differentiates back, and is smooth on the whole path for all values of the
        symbols. Or it is the classical Stieltjes transform of a power, or of a root between two ends; or the measure
        that `derive` finds for the other side. The quadrature is rigorous if the path is finite and the integrand
        analytic; otherwise it is tanh-sinh, an estimate.
    A sum or a product
        The proof is a closed form that passes an induction. Or it is the binomial theorem, a geometric series, Euler's
        Σ 1/k²ⁿ, or a family of poles that `derive` finds. The numbers are taken term by term; an infinite series is
        extrapolated, which is an estimate.
    A limit, also at the end of a series or of an improper integral
        The proof is an asymptotic expansion that carries its own error term, and holds for every value of the
        parameters. The numbers are values very near the point, and past every constant in the formula: an estimate.
    A derivative
        The proof is the chain rule, if every part is smooth wherever it has a value. A symbolic order is known only for
        a power, or for the exponential of a linear function. The numbers are differences, an estimate.

    Expect "undecided" for an integral or a series of another kind, for a statement that is false only because something
    diverges, and for one that turns on whole numbers.

    **What a proof trusts.** Every proof trusts z3, and sympy's arithmetic, `expand`, `factor`, `simplify` and `diff`;
    balls check each result at the sample points. sympy's `integrate` and `summation` only propose. What they propose is
    shown by the fundamental theorem of calculus or by induction, and balls check the antiderivative or the inductive
    step too.

    sympy's `limit`, `limit_seq` and `series` are not called. A limit trusts Taylor's theorem where a function is shown
    to be analytic, and the classical series at infinity of `atan`, `erfc`, `Si`, `harmonic`, `gamma`, `expint` and
    Bessel's functions. It divides only by a function whose first term is shown never to vanish.

    **Floats.** A float means the decimal that was typed, so 0.1 is 1/10. One of 13 digits or more, such as 0.1 + 0.2,
    may have been computed; a difference that an error of 1e-7 in it could explain refutes nothing.

    **Import first.** Importing `proofs_checks` switches off a faulty shortcut of sympy 1.14, which takes
    100/(n + l) − 1 to be positive. So import it before you build your formulas.

    **Caps.** Each search stops after a fixed count of steps, so the load on the machine changes no verdict. As a last
    resort, a check is "undecided" after two minutes.

    Examples
    --------
    >>> from proofs_checks import identical
    >>> from sympy import Integral, Sum, Symbol, binomial, exp, oo
    >>> c, t = Symbol("c", positive=True), Symbol("t")
    >>> identical(Integral(exp(-c * t), (t, 0, oo)), 1 / c).verdict
    'proved'

    The alternating sum of a row of Pascal's triangle is 0, except in the first row.

    >>> k, m = Symbol("k", integer=True, nonnegative=True), Symbol("m", integer=True)
    >>> identical(Sum((-1) ** m * binomial(k, m), (m, 0, k)), 0).counter_example
    'The two sides: at k = 0 the derivation gives 1, the statement 0.'
    """
    derived, claimed = expression_of(derived), expression_of(claimed)
    formula = claimed if derived == claimed else sympy.Eq(derived, claimed, evaluate=False)
    with _narrowed(assuming, derived, claimed):
        return _decided(derived, claimed, EQUAL, what, formula)


def all_identical(derived: Sequence[Expr], claimed: Sequence[Expr], *what: str) -> Evidence:
    return all_of(*(identical(*triple) for triple in zip(derived, claimed, what, strict=True)))


def positive(expression: Expr, what: str = "It is positive", *, assuming: Any = ()) -> Evidence:
    """Prove or refute that an expression is greater than zero.

    The statement is for all finite values that the symbols' assumptions allow, wherever the expression is defined.

    Parameters
    ----------
    expression
        A number or a scalar sympy expression, written as for `identical`.
    what
        The words for this step in a report.
    assuming
        One comparison or a list of them, as text such as "alpha < 1" or as sympy's relations, that narrow the values.

    Returns
    -------
    Evidence
        Its verdict is "proved" if the sign is shown and the numbers agree, "refuted" if balls show a point where the
        value is not positive, and otherwise "undecided".

    Raises
    ------
    InputError
        If the expression is text or a matrix, or the assumptions contradict each other.

    Notes
    -----
    A sign is shown by plain rules, or by z3's decision procedure for real algebra, with a few inequalities for `exp`,
    `log`, `atan`, `sin` and `cos`. sympy's own guess at a sign is never used. The sample points, the treatment of
    integrals, sums, limits and floats, and the caps are those of `identical`.

    Examples
    --------
    >>> from proofs_checks import positive
    >>> from sympy import Symbol
    >>> x = Symbol("x", positive=True)
    >>> positive(x - x**2).verdict
    'refuted'
    >>> positive(x - x**2, assuming="x < 1").verdict
    'proved'
    """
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
    """Compare a value with a number from an independent route. Numbers that agree prove nothing.

    Parameters
    ----------
    expected
        The value that is stated: a number, or a sympy expression.
    found
        The number that the other route gave.
    what
        That route, in words. The report says "WHAT gives …".
    point
        A value for each symbol, keyed by the sympy symbol. In the built-in ledger the paper's symbols have the medium's
        values already.
    digits
        To how many digits the two must agree, relative to `found`. Lower it for a result in float64.
    kind
        A "cross-check" can spoil the verdict of the steps that it is joined to, and gives none by itself. "checked" and
        "reproduced" give that verdict; the second is for a printed number that is recomputed. Any other kind counts as
        "checked".

    Returns
    -------
    Evidence
        One step. If the numbers differ, a cross-check makes its claim "undecided", and the other kinds make it
        "refuted". But an estimate refutes nothing, and neither does a float of 13 digits or more.

    Raises
    ------
    InputError
        If a symbol has no value, or a value is no number.

    Examples
    --------
    >>> import math
    >>> from proofs_checks import agrees
    >>> from sympy import Symbol, atan
    >>> x = Symbol("x")
    >>> agrees(4 * atan(x), math.pi, "The math module", {x: 1}, digits=15, kind="checked").verdict
    'checked'
    >>> agrees(4 * atan(x), "22/7", "Archimedes' bound", {x: 1}, digits=4, kind="checked").verdict
    'refuted'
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
