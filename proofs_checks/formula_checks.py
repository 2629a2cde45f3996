"""Checks for a ledger that `derive` decides. They have no prose of their own, and bring the rules that they use."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import sympy
from flint import acb, arb

from precise_stieltjes import InputError
from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.symbolic import NAN
from precise_stieltjes.from_model.formula_text import S, comparisons_in, expression_in

from .checker import Expr
from .checker.allowed import allowed_points, is_allowed
from .checker.assumptions import Condition, assuming_only, in_force
from .checker.decimals import as_typed, computed_floats, expression_of
from .checker.evaluation import BITS, evaluate
from .checker.samples import Point
from .checker.signs import is_positive
from .derivation import parts
from .derivation.deriving import measured, problem_of, rules_behind, sentences_on, verdict_on
from .derivation.identities import same
from .derivation.measure import have_one_density
from .derivation.parts import Cut, Measure, Pole, between
from .derivation.telling import told
from .evidence import Evidence, Step, step, together
from .values import shown

_MEMBERS_OF_A_FAMILY, _SHARES = 12, (sympy.Rational(2, 7), sympy.Rational(31, 11))


def is_stieltjes(formula: Any, assuming: Any = ()) -> Evidence:
    """Give evidence on whether a formula is a Stieltjes function, for all its allowed parameters.

    This is the proof of `derive`, as a check for a claim. It has no prose of its own. The claim then rests on the rules
    that were used, and its report counts the prose under those.

    Parameters
    ----------
    formula
        Text or a sympy expression in s, as for `derive`, though not the name of a model. Every other name is a positive
        parameter, unless it is a sympy symbol that is declared real.
    assuming
        One comparison or a list of them, as text such as "alpha < 1" or as sympy's relations.

    Returns
    -------
    Evidence
        Its verdict is "proved", "refuted" at a point, or "undecided". A sympy expression with a float of 13 digits or
        more is never refuted, since that float may have been computed.

    Raises
    ------
    InputError
        If the formula cannot be read, or the assumptions contradict each other.

    Examples
    --------
    >>> from proofs_checks import is_stieltjes
    >>> is_stieltjes("1/(1 + s^alpha)", assuming="alpha <= 1").verdict
    'proved'
    >>> is_stieltjes("1/(1 + s)^2").verdict
    'refuted'
    """
    expression, conditions = problem_of(formula, assuming)
    with assuming_only(conditions):
        return _stieltjes(expression, may_refute=isinstance(formula, str) or not computed_floats(sympy.S(formula)))


def _as_evidence(steps: Sequence[parts.Step]) -> Evidence:
    def one(each: parts.Step) -> Step:
        if each.rule == "cross-check":
            return Step("cross-check", each.text)
        return Step(
            "proved", f"{each.text} ({each.rule})", formula=together(tuple(each.formulas)), assumptions=assumptions
        )

    assumptions = tuple(each.relation for each in in_force())
    return Evidence(tuple(map(one, steps)))


def _stieltjes(formula: Expr, *, may_refute: bool) -> Evidence:
    verdict = verdict_on(formula)
    if verdict.proof:
        replayed = Step(
            "proved", "A checker has replayed those rules.", rules=rules_behind(formula, with_measure=False)
        )
        return _as_evidence(told(verdict)) & Evidence((replayed,)) & _NO_COUNTER_EXAMPLE
    text = " ".join(sentences_on(verdict))
    if not (example := verdict.counter_example):
        return step("proved", text, None) & _NO_COUNTER_EXAMPLE
    text += f" At {_place(example.point)} it is {shown(example.value)}."
    return (
        step("certified", text, False) if may_refute else Evidence((Step("cross-check", text, None, is_against=True),))
    )


_NO_COUNTER_EXAMPLE = step("cross-check", "Balls find no counter-example on a grid of points.")


def _place(point: Point) -> str:
    return ", ".join(f"{symbol} = {value}" for symbol, value in sorted(point.items(), key=lambda pair: pair[0].name))


def as_derived(formula: Expr, *shown_rules: str) -> tuple[Measure, Evidence]:
    """The measure of a formula that has one, for a claim to compare with; and only the steps by these rules."""
    measure, steps, _ = measured(formula) if verdict_on(formula).proof else (None, [], "")
    if measure is None:
        raise InputError(f"No measure was derived for {formula}.")
    text = "This is derived to be a Stieltjes function, with its whole measure:"
    first = Step("proved", text, formula=formula, rules=rules_behind(formula, with_measure=True))
    return measure, Evidence((first,)) & _as_evidence([x for x in steps if x.rule in (*shown_rules, "cross-check")])


def _with_all_its_steps(formula: Expr) -> tuple[Measure | None, Evidence]:
    evidence = _stieltjes(formula, may_refute=False)  # a signed measure could still be stated rightly
    if evidence.verdict != "proved":
        return None, evidence
    measure, steps, missing = measured(formula)
    if measure is None:
        return None, evidence & step("proved", f"No measure was derived, since {missing}.", None)
    whole = Step("proved", "That is the whole measure.", rules=rules_behind(formula, with_measure=True))
    return measure, evidence & _as_evidence(steps) & Evidence((whole,))


def has_measure(
    formula: Any, constant: Any = 0, poles: Iterable[Any] = (), cuts: Iterable[Any] = (), assuming: Any = ()
) -> Evidence:
    """Give evidence on whether a Stieltjes function has the stated measure, for all its allowed parameters.

    The statement is that formula = constant + Σ residue/(s − pole) + Σ ∫ density(t)/(s + t) dt. The measure is derived
    as `derive` does it, and compared. Each part may be a number, text or a sympy expression in the formula's
    parameters. The poles and cuts of a `Derivation`, or of its JSON, will do as they are.

    Parameters
    ----------
    formula
        Text or a sympy expression in s, as for `is_stieltjes`.
    constant
        The value at infinity.
    poles
        Each is (pole, residue), or (pole, residue, condition) if it is there only under a condition on the parameters.
        A family is (pole, residue, condition, index), where the index is a name that runs 1, 2, … and the condition may
        be True. A mapping with those keys will do.
    cuts
        Each is (low, high, density), or a mapping with those keys; `high` may be "oo". The one name in the density that
        is no parameter stands for t, which runs from `low` to `high`.
    assuming
        One comparison or a list of them, as text such as "alpha < 1" or as sympy's relations.

    Returns
    -------
    Evidence
        Its verdict is "proved" if the measure is shown to be the derived one. It is "refuted" only where the whole
        constant, residue or density at a place differs, so no way of dividing a measure is taken for a fault. All else
        is "undecided", as is a formula that is not proved to be Stieltjes, or for which no measure is derived.

    Raises
    ------
    InputError
        If the formula or a part cannot be read, a part names what is no parameter, or the assumptions contradict each
        other.

    Examples
    --------
    >>> from proofs_checks import has_measure
    >>> has_measure("2 + 1/sqrt(s + c)", 2, cuts=[("c", "oo", "1/(pi*sqrt(t - c))")]).verdict
    'proved'
    >>> has_measure("1/(1 + 2*s)", poles=[("-1/2", 1)]).counter_example
    'Here the residue at -0.5 is 0.5, and not 1.'
    """
    expression, conditions = problem_of(formula, assuming)
    with assuming_only(conditions):
        measure, evidence = _with_all_its_steps(expression)
        if measure is None:
            return evidence
        reader = _Reader(expression, measure.variable)
        listed = [*map(reader.pole, poles or ())], [*map(reader.cut, cuts or ())]
        stated = Measure(reader.of(constant), *listed, None, reader.t)
        if difference := next(_differences(stated, measure, expression.free_symbols - {S}), None):
            is_firm = not reader.has_computed_floats
            return evidence & Evidence((Step("certified", difference, False if is_firm else None, is_against=True),))
        is_same = same(stated.constant, measure.constant) and _have_one_set_of_poles(stated.poles, measure.poles)
        is_same = is_same and have_one_density(stated.cuts, measure.cuts, reader.t)
    text = "The stated measure is that one." if is_same else "The stated measure was not shown to be that one."
    return evidence & step("proved", text, is_same or None) & step("cross-check", "Balls do not tell the two apart.")


class _Reader:
    """A stated measure in the formula's own symbols, which it knows by their names."""

    def __init__(self, formula: Expr, t: Expr) -> None:
        self._known = {symbol.name: symbol for symbol in formula.free_symbols - {S}}
        self.t, self._k, self.has_computed_floats = t, sympy.Dummy("k", integer=True, positive=True), False

    def of(self, value: Any, bound: Expr = None) -> Expr:
        """One name that is no parameter may stand for the variable `bound`."""
        if isinstance(value, str):
            value = sympy.oo if value.strip() == "oo" else expression_in(value)
        expression = value if isinstance(value, sympy.logic.boolalg.Boolean) else expression_of(value)
        self.has_computed_floats |= bool(computed_floats(expression))
        strangers = sorted({symbol.name for symbol in expression.free_symbols} - self._known.keys())
        if len(strangers) > (bound is not None) or "s" in strangers:
            raise InputError(f"{expression} names {', '.join(strangers)}; use only the formula's own parameters.")
        return as_typed(expression).xreplace({x: self._known.get(x.name, bound) for x in expression.free_symbols})

    def pole(self, entry: Any) -> Pole:
        pole, residue, condition, index = _fields(entry, Pole, "(pole, residue)")
        k = None if index is None else self._k
        is_always = condition is True or condition == "True"
        if isinstance(condition, str) and not is_always:
            condition = sympy.And(*comparisons_in(condition))
        return Pole(self.of(pole, k), self.of(residue, k), sympy.true if is_always else self.of(condition), k)

    def cut(self, entry: Any) -> Cut:
        low, high, density = _fields(entry, Cut, "(low, high, density)")
        return Cut(self.of(low), self.of(high), self.of(density, self.t))


def _fields(entry: Any, kind: Any, form: str) -> Any:
    try:
        return kind(**entry) if isinstance(entry, Mapping) else kind(*entry)
    except TypeError:
        raise InputError(f"{entry!r} is no {kind.__name__.lower()}; write it as {form}.") from None


def _is_one_condition(one: Expr, other: Expr) -> bool:
    if not all(isinstance(each, sympy.Lt | sympy.Gt) for each in (one, other)):
        return bool(one == other)
    return is_positive(sympy.cancel(Condition.of(one).gap / Condition.of(other).gap))


def _have_one_set_of_poles(stated: Sequence[Pole], derived: Sequence[Pole]) -> bool:
    def is_twin(one: Pole, other: Pole) -> bool:
        if (one.index is None) != (other.index is None) or not _is_one_condition(one.condition, other.condition):
            return False
        return all(
            same(a.subs(one.index, other.index) if one.index else a, b) for a, b in zip(one[:2], other[:2], strict=True)
        )

    left = [pole for pole in stated if pole.residue != 0]
    for pole in derived:
        if (twin := next((place for place, each in enumerate(left) if is_twin(each, pole)), None)) is None:
            return False
        del left[twin]
    return not left


def _differences(stated: Measure, derived: Measure, symbols: set[Expr]) -> Iterator[str]:
    """Of the whole constant, atom or density at a place, so that no way of dividing a measure is taken for a fault."""
    for point in filter(is_allowed, allowed_points(symbols, 6 if symbols else 1)):
        first, second = _Numeric(stated, point), _Numeric(derived, point)
        with working_bits(BITS):
            sides = [("the constant", first.constant, second.constant)]
            sides += [(f"the residue at {shown(x)}", first.atom(x), second.atom(x)) for x in first.poles + second.poles]
            sides += [(f"the density at {shown(x)}", first.density(x), second.density(x)) for x in first.ts + second.ts]
            found = [(what, a, b) for what, a, b in sides if (a - b).is_finite() and not (a - b).contains(0)]
        where = f"At {_place(point)} " if point else "Here "
        yield from (f"{where}{what} is {shown(b)}, and not {shown(a)}." for what, a, b in found)


class _Numeric:
    """A measure at one set of parameters. What balls cannot tell is NaN."""

    def __init__(self, measure: Measure, point: Point) -> None:
        self._measure, self._balls = measure, {x: evaluate(value, {}).ball for x, value in point.items()}
        self.constant, self._atoms = self._ball(measure.constant), list[tuple[acb, acb]]()
        #: Left of this, a family has members that are not listed.
        self._reach = arb.neg_inf()
        for pole, residue, condition, index in measure.poles:
            is_there = condition.xreplace(point)
            orders = [{}] if index is None else [{index: k} for k in range(1, _MEMBERS_OF_A_FAMILY + 1)]
            if is_there is not sympy.false:
                self._atoms += [(self._ball(pole.subs(k)), self._ball(residue.subs(k))) for k in orders]
            if is_there not in (sympy.true, sympy.false):
                self._reach = arb.pos_inf()
            elif index is not None and is_there:
                falls = is_positive(sympy.expand(pole - pole.subs(index, index + 1)))
                self._reach = max(self._reach, self._atoms[-1][0].real.upper() if falls else arb.pos_inf())
        self.poles = [pole for pole, _ in self._atoms]
        self.ts = [self._ball(between(cut.low, cut.high, v)) for cut in measure.cuts for v in _SHARES]

    def _ball(self, expression: Expr, t: acb | None = None) -> acb:
        value = evaluate(expression, self._balls | ({} if t is None else {self._measure.variable: t}))
        return value.ball if value.is_rigorous else NAN

    def atom(self, place: acb) -> acb:
        near, far = abs(place) * 1e-80 + 1e-150, abs(place) * 1e-40 + 1e-140
        gaps = [(abs(pole - place), residue) for pole, residue in self._atoms]
        if not (place.real - far > self._reach and all(gap < near or gap > far for gap, _ in gaps)):
            return NAN
        return sum((residue for gap, residue in gaps if gap < near), acb(0))

    def density(self, t: acb) -> acb:
        total = acb(0)
        for low, high, density in self._measure.cuts:
            start, stop = self._ball(low).real, arb.pos_inf() if high == sympy.oo else self._ball(high).real
            if start < t.real < stop:
                total += self._ball(density, t)
            elif not (start < stop and (t.real < start or t.real > stop)):
                return NAN
        return total
