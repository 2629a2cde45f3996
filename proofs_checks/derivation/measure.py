"""The measure of a formula that is proved to be a Stieltjes function: all of it, or none."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import pairwise

import sympy
from sympy import S, oo, pi

from precise_stieltjes import InputError

from ..checker import Expr
from ..checker.algebra import NOT_FINITE
from ..checker.allowed import in_order, is_impossible, require_possible
from ..checker.assumptions import Condition, assuming_also, assuming_only, in_force
from ..checker.limits import tends_to_infinity
from ..checker.signs import is_positive
from . import StuckError, X, poles
from .atoms import Atom
from .boundary import above_the_axis, branch_point
from .forms import in_one_root
from .identities import HYPERBOLIC, normal, same
from .parts import Cut, Measure, Pole, Step, Workings, between, equation, sign_of, tidy
from .rebuilding import rebuilt
from .rules import limit_at
from .search import Search
from .sectors import FALLING, OFF_THE_CUT
from .special_forms import calls_in, without_hyperbolic_functions
from .verdict import BRIEF, guide_for

_MOST_EDGES = 3


def measure_of(formula: Expr, t: Expr, index: Expr, edges: int = _MOST_EDGES) -> tuple[Measure, list[Step]]:
    """Where the range of the parameters has an edge, as α ≤ 1 does, that may need a derivation of its own."""
    try:
        measure, steps = _Derivation(formula, t, index).run()
    except StuckError:
        if not edges or not (edge := next(_edges(formula), None)):
            raise
        return _with_an_edge(formula, t, index, edge, edges)
    return measure, [*steps, rebuilt(formula, measure)]


def _with_an_edge(
    formula: Expr, t: Expr, index: Expr, edge: tuple[Condition, Expr, Expr], edges: int
) -> tuple[Measure, list[Step]]:
    closed, symbol, value = edge
    others = [each for each in in_force() if each != closed]
    try:
        inside = require_possible([*others, Condition(closed.gap, True)])
    except InputError:
        raise StuckError(f"the assumptions leave {symbol} only one value; set it to that") from None
    with assuming_only(inside):
        general, steps = measure_of(formula, t, index, edges - 1)
    there = [each._replace(gap=each.gap.subs(symbol, value)) for each in others] + [Condition(value, True)]
    if is_impossible(there):
        return general, steps
    try:
        on_the_edge = require_possible(there)
    except InputError:
        raise StuckError(f"no values were found for which {symbol} = {value}; exclude that value") from None
    with assuming_only(on_the_edge):
        special, more = measure_of(formula.subs(symbol, value), t, index, edges - 1)
        merged = _merged(general, special, symbol, value)
    if merged == general:
        return general, steps
    apart = Step("measure.parts", "At the edge of the range it takes another form.", [equation(symbol, value)])
    return merged, [*steps, apart, *more]


def _edges(formula: Expr) -> Iterator[tuple[Condition, Expr, Expr]]:
    """Those of exponents first, since they turn cuts into poles."""
    exponents = set().union(*(power.exp.free_symbols for power in formula.atoms(sympy.Pow)))
    for closed in sorted(in_force(), key=lambda each: not each.gap.free_symbols & exponents):
        for symbol in () if closed.is_strict else in_order(closed.gap.free_symbols):
            slope = closed.gap.diff(symbol)
            if symbol.is_positive and not slope.has(symbol) and sign_of(slope):
                yield closed, symbol, sympy.cancel(symbol - closed.gap / slope)


def _merged(general: Measure, special: Measure, symbol: Expr, value: Expr) -> Measure:
    on, off = sympy.Eq(symbol, value), sympy.Ne(symbol, value)

    def agree(formula: Expr, other: Expr) -> bool:
        there = formula.subs(symbol, value)
        return bool(there == other or (not (there - other).has(*NOT_FINITE) and same(there, other)))

    def either(formula: Expr, other: Expr) -> Expr:
        return formula if agree(formula, other) else sympy.piecewise_fold(sympy.Piecewise((other, on), (formula, True)))

    found, left = [], list(special.poles)
    for pole in general.poles:
        alike = (each for each in left if pole.condition.subs(symbol, value) == each.condition)
        twin = next((x for x in alike if agree(pole.pole, x.pole) and agree(pole.residue, x.residue)), None)
        left = [each for each in left if each is not twin]
        found.append(pole if twin or agree(pole.residue, S.Zero) else pole._replace(condition=pole.condition & off))
    found += [pole._replace(condition=pole.condition & on) for pole in left]
    there = [Cut(*(part.subs(symbol, value) for part in cut)) for cut in general.cuts]
    if not have_one_density(there, special.cuts, general.variable):
        raise StuckError(f"its cuts take another form where {symbol} = {value}; exclude that value, or set it")
    constant, mass = either(general.constant, special.constant), either(general.mass, special.mass)
    return replace(general, constant=constant, poles=found, mass=mass)


def rising(ends: Sequence[Expr]) -> list[Expr]:
    """From 0 to ∞, each once."""

    def compared(first: Expr, second: Expr) -> int:
        if not (way := sign_of(first - second)):
            raise StuckError(f"the order of {first} and {second} is not known; assume one")
        return way

    distinct = in_order({sympy.factor(end) for end in (S.Zero, *ends) if end != oo})
    return [*sorted(distinct, key=cmp_to_key(compared)), oo]


def have_one_density(first: Sequence[Cut], second: Sequence[Cut], t: Expr) -> bool:
    """Whether that is shown, however each list divides it."""
    try:
        ends = rising([end for cut in (*first, *second) for end in cut[:2]])
    except StuckError:
        return False
    if any(ends.index(sympy.factor(low)) > ends.index(sympy.factor(high)) for low, high, _ in (*first, *second)):
        return False
    v = sympy.Dummy("v", positive=True)
    for place, (low, high) in enumerate(pairwise(ends)):
        inside = between(low, high, v)

        def total(cuts: Sequence[Cut], place: int = place, inside: Expr = inside) -> Expr:
            spans = ([ends.index(sympy.factor(end)) for end in cut[:2]] for cut in cuts)
            over = (cut for cut, (start, stop) in zip(cuts, spans, strict=True) if start <= place < stop)
            return normal(sympy.Add(*(cut.density for cut in over)).subs(t, inside))

        if (gap := total(first) - total(second)).has(*NOT_FINITE) or not same(gap, S.Zero):
            return False
    return True


def _is_unbounded(function: Expr) -> bool:
    """Its reciprocal tending to 0 says so only if it cannot be zero throughout."""
    return tends_to_infinity(function, X, oo) or (is_positive(function) and limit_at(1 / function, oo) == 0)


class _Derivation:
    def __init__(self, formula: Expr, t: Expr, index: Expr) -> None:
        self._formula, self._work = formula, Workings(t, index)
        self._search = Search(guide_for(formula), BRIEF[0])

    def run(self) -> tuple[Measure, list[Step]]:
        formula, work = self._formula, self._work
        terms = self._terms(formula)
        for term in terms:
            if term != formula:
                work.say("parts", "Measures add, and this term is a Stieltjes function by itself.", term)
            self._add(term)
        constant = limit_at(formula, oo)
        if constant is None:
            raise StuckError("its limit at infinity was not found")
        rest = X * (formula - constant)
        mass = next((m for form in (rest, sympy.factor(rest)) if (m := self._mass(form)) is not None), None)
        if mass is None:
            raise StuckError("its mass was not found")
        f, constant, mass = sympy.Function("f")(X), tidy(constant), tidy(mass)
        limits = equation(sympy.Limit(f, X, oo), constant), equation(sympy.Limit(X * (f - constant), X, oo), mass)
        work.say("parts", "The constant and the mass are limits at infinity.", *limits)
        cuts = {cut[:2]: sympy.Add(*(x.density for x in work.cuts if x[:2] == cut[:2])) for cut in work.cuts}
        alike = [(pole._replace(residue=None), pole.residue) for pole in work.poles]
        residues = {key: sympy.Add(*(residue for other, residue in alike if other == key)) for key, _ in alike}
        found = [Pole(key.pole, residue, key.condition, key.index) for key, residue in residues.items()]
        joined = [Cut(low, high, density) for (low, high), density in cuts.items()]
        return Measure(constant, found, joined, mass, work.variable, work.other_sheet), work.steps

    @staticmethod
    def _mass(rest: Expr) -> Expr:
        mass = limit_at(rest, oo)
        return oo if mass is None and _is_unbounded(rest) else mass

    def _terms(self, formula: Expr) -> list[Expr]:
        """Without the constant, if each is a Stieltjes function."""
        factor, rest = formula.as_independent(X, as_Add=False)
        terms = [factor * term for term in sympy.Add.make_args(rest) if term.has(X)]
        if not rest.is_Add or not all(self._search.proof(term, FALLING, deepest=2) for term in terms):
            return [formula] * formula.has(X)
        return [part for term in terms for part in self._terms(term)]

    def _add(self, term: Expr) -> None:
        formula = sympy.factor(sympy.expand_log(normal(term)))
        for call in calls_in(term, sympy.Function):
            if not isinstance(call, (*HYPERBOLIC, sympy.exp, sympy.log)):
                raise StuckError(f"no method here finds the poles and cuts of {call.func}")
        if formula.is_rational_function(X):
            poles.of_a_rational_function(formula, self._work)
        elif calls_in(formula, *HYPERBOLIC, sympy.exp):
            form = next(without_hyperbolic_functions(formula), None)
            if form is None or not form.has(Atom) or not same(form, term):
                raise StuckError(f"no method covers {term}")
            poles.in_families(form, self._work)
        elif (root := in_one_root(formula)) and sign_of(root[1].diff(X)) > 0:
            poles.on_two_sheets(term, *root, self._work)
            self._add_cuts(formula, rising([branch_point(root[1])]), [])
        else:
            self._add_branched(formula)

    def _add_branched(self, formula: Expr) -> None:
        bases = [power.base for power in formula.atoms(sympy.Pow) if power.has(X) and not power.exp.is_Integer]
        bases += [call.args[0] for call in calls_in(formula, sympy.log)]
        ends = rising([end for base in bases if (end := branch_point(base)) is not None])
        divisors = [base for base, _ in poles.divisors(formula, X)]
        zeros = [end for base in divisors if (end := branch_point(base)) is not None and sign_of(end) >= 0]
        self._add_cuts(formula, ends, [base for base in divisors if branch_point(base) is None])
        for end in in_order({sympy.factor(end) for end in (*ends[:-1], *zeros)}):
            if end not in ends:
                rising([*ends, *zeros])  # else two of them might be one
            poles.at_a_point(formula, -end, self._work, from_the_right=end == 0)

    def _add_cuts(self, formula: Expr, ends: Sequence[Expr], divisors: Sequence[Expr]) -> None:
        """None of these divisors may vanish between two ends."""
        t = self._work.variable
        if ends[0] != 0:
            raise StuckError("a branch point lies on the positive axis")
        for low, high in pairwise(ends):
            on_this_part = [Condition(t - low, True), *[Condition(high - t, True)] * (high != oo)]
            with assuming_also(*on_this_part):
                for divisor in divisors:
                    if not above_the_axis(divisor, t, self._is_off_the_cut).is_never_zero():
                        raise StuckError(f"the zeros of {divisor} on the negative axis have no closed form")
                height = above_the_axis(formula, t, self._is_off_the_cut).imag
                density = tidy(-height / pi)
            if density != 0:
                self._work.cuts.append(Cut(low, high, density))
                text = f"On this part of the negative axis it is not real; the density is Im f(−{t} − i0)/π."
                span = sympy.Contains(t, sympy.Interval.open(low, high), evaluate=False)
                self._work.say("density", text, span, equation("density", density))

    def _is_off_the_cut(self, base: Expr) -> bool:
        return bool(self._search.proof(base, OFF_THE_CUT, deepest=1))
