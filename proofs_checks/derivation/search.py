"""The search for a proof that a formula has a sector. It counts its steps, so no load changes what it finds."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import chain, combinations, tee

import sympy
from sympy import Add, Mul, S

from ..checker import Expr
from ..checker.assumptions import Condition
from ..checker.signs import holds
from . import StuckError, X, forms
from .atoms import Atom, Tanh
from .identities import normal
from .numbers import Guide
from .rules import RULES, Proof, W
from .sectors import FALLING, OFF_THE_CUT, RISING, Sector

#: How many rewritings may lie on one branch of a proof, in each round.
_DEPTHS = 0, 1, 2, 3, 5, 8, 16
_MOST_PAIRED = 6


class Search:
    def __init__(self, guide: Guide, most_rewritten: int) -> None:
        self._guide, self._allowance = guide, most_rewritten
        #: Side conditions that were wanted and not shown, and formulas for which no rule was found, in that order.
        self.unmet: dict[Condition, None] = {}
        self.hopeless: dict[Expr, None] = {}
        self._plain: dict[Expr, Proof | None] = {}
        self._found: dict[tuple[Expr, Sector], Proof] = {}
        self._tried: dict[tuple[Expr, Sector], int] = {}
        self._forms: dict[Expr, Iterator[Expr]] = {}

    def proof(self, formula: Expr, goal: Sector, deepest: int = _DEPTHS[-1]) -> Proof | None:
        return next(filter(None, (self._prove(formula, goal, depth) for depth in _DEPTHS if depth <= deepest)), None)

    def _are_met(self, needs: Sequence[Condition]) -> bool:
        unmet = [each for each in needs if not holds(each)]
        self.unmet.update(dict.fromkeys(unmet))
        return not unmet

    def _by(self, rule: str, detail: Expr, *premises: Proof | None) -> Proof | None:
        given = tuple(filter(None, premises))
        if len(given) < len(premises):
            return None
        try:
            conclusion = RULES[rule](detail, *given)
        except StuckError:
            return None
        return Proof(rule, given, detail, *conclusion) if self._are_met(conclusion.needs) else None

    def _as(self, formula: Expr, proof: Proof | None) -> Proof | None:
        return proof if proof is None or proof.formula == formula else self._by("rewriting", formula, proof)

    def plain(self, formula: Expr) -> Proof | None:
        """From its parts, just as it is written."""
        if formula not in self._plain:
            self._plain[formula] = self._as(formula, self._from_plain_parts(formula))
        return self._plain[formula]

    def _from_plain_parts(self, formula: Expr) -> Proof | None:
        if formula == X or not formula.has(X):
            return self._by("variable" if formula == X else "constant", formula)
        if formula.is_Add or formula.is_Mul:
            return self._by("sum" if formula.is_Add else "product", None, *map(self.plain, self._parts(formula)))
        if formula.is_Pow:
            return self._by("power", formula.exp, self.plain(formula.base))
        return self._by("atom", formula, self.plain(formula.args[0])) if isinstance(formula, Atom) else None

    def _parts(self, formula: Expr) -> list[Expr]:
        """Terms or factors, with the constants as one, and with a negative sum turned round."""
        constant, rest = formula.as_independent(X, as_Add=formula.is_Add)
        parts = list(formula.func.make_args(rest))
        for index, (base, exponent) in enumerate(part.as_base_exp() for part in parts if formula.is_Mul):
            if base.is_Add and exponent.is_Integer and self._guide.is_negative(base):
                constant, parts[index] = constant * (-1) ** exponent, (-base) ** exponent
        return parts if constant == formula.func.identity else [constant, *parts]

    def _prove(self, formula: Expr, goal: Sector, depth: int) -> Proof | None:
        key = formula, goal
        if key in self._found or self._tried.get(key, -1) >= depth:
            return self._found.get(key)
        self._tried[key] = depth
        if not self._guide.allows(formula, goal):
            self._tried[key] = _DEPTHS[-1]
            return None
        attempts = chain([self.plain(formula)], self._by_parts(formula, goal, depth), self._anew(formula, goal, depth))
        for proof in filter(None, attempts):
            if self._are_met(proof.sector.inside(goal)) and (proof := self._as(formula, proof)):  # type: ignore[assignment]
                self._found[key] = proof
                return proof
        if depth == 0:
            self.hopeless[formula] = None
        return None

    def _some(self, formula: Expr, depth: int) -> Proof | None:
        """With any sector."""
        return self.plain(formula) or self._narrow(formula, depth) or self._power_of_some(formula, depth)

    def _narrow(self, formula: Expr, depth: int) -> Proof | None:
        return self._prove(formula, RISING, depth) or self._prove(formula, FALLING, depth)

    def _power_of_some(self, formula: Expr, depth: int) -> Proof | None:
        return self._by("power", formula.exp, self._some(formula.base, depth)) if formula.is_Pow else None

    def _by_parts(self, formula: Expr, goal: Sector, depth: int) -> Iterator[Proof | None]:
        if not formula.has(X):
            return
        if formula.is_Add:
            is_convex = holds(Condition(1 - goal.high + goal.low))
            for narrow in [goal] if is_convex else [goal.meet(RISING), goal.meet(FALLING)]:
                yield from self._of_a_sum(formula, narrow, depth)
        elif formula.is_Mul:
            yield from self._of_a_product(self._parts(formula), goal, depth)
        elif formula.is_Pow and not formula.exp.has(X):
            wanted = goal.times(1 / formula.exp)
            wanted = wanted if formula.exp.is_Integer else wanted.meet(OFF_THE_CUT)
            yield self._by("power", formula.exp, self._prove(formula.base, wanted, depth))
        elif isinstance(formula, Atom):
            wanted = goal.meet(OFF_THE_CUT).times(S(1 if formula.args[2] else -1) / formula.power)
            yield self._by("atom", formula, self._prove(formula.args[0], wanted, depth))

    def _each(self, terms: Sequence[Expr], goal: Sector, depth: int) -> Proof | None:
        if not all(self._guide.allows(term, goal) for term in terms):
            return None
        return self._by("sum", None, *(self._prove(term, goal, depth) for term in terms))

    def _of_a_sum(self, formula: Expr, goal: Sector, depth: int) -> Iterator[Proof | None]:
        terms = self._parts(formula)
        yield self._each(terms, goal, depth)
        constant, rest = formula.as_independent(X, as_Add=True)
        for own, mirrored in (FALLING, RISING), (RISING, FALLING):
            if constant != 0 and all(map(holds, own.inside(goal))):
                yield self._by("shift", constant, self._prove(rest, own, depth))
                yield self._by("reflection", constant, self._prove(-rest, mirrored, depth))
        good = [term for term in terms if self._guide.allows(term, goal)]
        bad = Add(*(term for term in terms if term not in good))
        for partner in [S.Zero, *good] if bad != 0 else ():
            if others := [term for term in good if term != partner]:
                yield self._each([bad + partner, *others], goal, depth)

    def _of_a_product(self, factors: Sequence[Expr], goal: Sector, depth: int) -> Iterator[Proof | None]:
        """Some factors get what sector they can, and the rest must make up the difference."""
        simple = [factor for factor in factors if not factor.has(X) or factor.as_base_exp()[0] == X]
        hard = [factor for factor in factors if factor not in simple]
        choices = [(Mul(*hard), simple)] * bool(simple and len(hard) > 1)
        for rest, others in [(one, [other for other in factors if other is not one]) for one in hard] + choices:
            proofs = [self._some(other, depth) for other in others]
            if known := self._by("product", None, *proofs) if proofs else None:
                wanted = Sector(goal.low - known.sector.low, goal.high - known.sector.high)
                yield self._by("product", None, *proofs, self._prove(rest, wanted, depth))
        for pair in combinations(hard, 2) if depth and len(factors) <= _MOST_PAIRED else ():
            (top, exponent), (bottom, other) = (factor.as_base_exp() for factor in pair)
            rest = Mul(*(factor for factor in factors if factor not in pair))
            is_a_ratio = exponent + other == 0 and (rest.has(X) or abs(exponent) != 1)
            if is_a_ratio and (known := self._by("power", exponent, self._narrow(top / bottom, depth))):
                wanted = Sector(goal.low - known.sector.low, goal.high - known.sector.high)
                yield self._by("product", None, known, self._prove(rest, wanted, depth))

    def _anew(self, formula: Expr, goal: Sector, depth: int) -> Iterator[Proof | None]:
        if depth == 0 or not formula.has(X) or (formula not in self._forms and len(self._forms) >= self._allowance):
            return
        if formula not in self._forms:
            (self._forms[formula],) = tee(forms.forms_of(formula, self._guide), 1)
        yield from (self._prove(form, goal, depth - 1) for form in copy(self._forms[formula]))
        for outer, inner in forms.compositions(formula):
            if argument := self._some(inner, depth - 1):
                outers = (self._prove(outer, each, depth - 1) for each in (FALLING, RISING))
                yield from (self._by("composition", None, each, argument) for each in outers)
        for way in (1, -1) if depth > 1 else ():
            if self._guide.allows(formula**way, FALLING):
                for proof in self._as_a_whole(formula**way, depth - 1):
                    yield proof if way == 1 else self._by("power", -S.One, proof)

    def _as_a_whole(self, formula: Expr, depth: int) -> Iterator[Proof | None]:
        """Stieltjes functions that no sums and reciprocals build."""
        for factor, w, load in forms.as_a_line(formula):
            arms = Tanh(w / 2, 0, 0) / 2, 1 / (2 * Tanh(w / 2, 0, 1)), load
            yield self._by("bridge", None, *(self._prove(factor * arm, FALLING, depth) for arm in arms))
        if found := forms.in_one_root(normal(formula)):
            slope = found[1].diff(X)
            top, bottom = found[0].subs(W, sympy.sqrt(slope) * W).as_numer_denom()
            offset = found[1].subs(X, 0) / slope
            way = -1 if self._guide.is_negative(top.subs(W, sympy.sqrt(X + offset))) else 1
            yield self._by("root", sympy.Tuple(sympy.expand(way * top) / sympy.expand(way * bottom), offset))
