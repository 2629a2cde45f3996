"""Is it a Stieltjes function? A proof that was replayed, or a counter-example, or where it stuck; and what mends it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, islice

import sympy

from precise_stieltjes import InputError
from precise_stieltjes.arithmetic.effort import within_steps
from precise_stieltjes.from_model.formula_text import S

from ..checker import Expr
from ..checker.allowed import allowed_points, is_allowed, require_possible
from ..checker.assumptions import Condition, assuming_only, in_force
from . import GIVING_UP, StuckError, X
from .atoms import spelled
from .numbers import Guide
from .refutation import CounterExample, counter_example
from .replay import branch_arguments, on_the_axis, replay, without_imaginary_roots
from .rules import Proof
from .search import Search
from .sectors import FALLING

#: For the formula itself and for each guess at a mend: formulas that may be rewritten, and calls of Python functions.
FULL, BRIEF = (150, 9_000_000), (12, 1_000_000)
_MOST_CONDITIONS, _MOST_MENDS_TRIED = 6, 4


@dataclass
class Verdict:
    #: Of the formula; and those that keep its arguments off their cuts.
    proof: Proof | None = None
    of_arguments: list[Proof] = field(default_factory=list)
    counter_example: CounterExample | None = None
    #: Where the proof stuck, as the end of a sentence.
    obstacle: str = ""
    #: Assumptions under which it is proved; and the name of a related function that is.
    mending_conditions: Sequence[Condition] = ()
    relative: str | None = None


def guide_for(formula: Expr, count: int = 3, *, is_lenient: bool = False) -> Guide:
    points = list(filter(is_allowed, allowed_points(formula.free_symbols - {S, X}, count)))
    if not points:
        raise StuckError("no values of its parameters were found to try")
    return Guide(points, is_lenient=is_lenient)


def attempt(formula: Expr, effort: tuple[int, int] = FULL) -> Verdict:
    """A proof, or the obstacle."""
    try:
        return within_steps(effort[1], lambda: _proved(formula, effort[0])) or Verdict(obstacle="it ran out of steps")
    except StuckError as stuck:
        return Verdict(obstacle=str(stuck))
    except GIVING_UP:
        return Verdict(obstacle="sympy could not rearrange it")


def _proved(formula: Expr, most_rewritten: int) -> Verdict:
    plain, guide = without_imaginary_roots(formula), guide_for(formula)
    arguments, search = dict.fromkeys(branch_arguments(plain)), Search(guide, most_rewritten)
    if not (proof := search.proof(on_the_axis(plain), FALLING)):
        part = next((each for each in search.hopeless if not search.plain(each)), on_the_axis(plain))
        raise StuckError(f"no rule gives {spelled(part)} the sector that it needs")
    of_arguments = []
    for argument, sector in arguments:
        if not (found := search.proof(argument, sector)):
            raise StuckError(f"{argument} may cross the cut of the function that it stands in; split its factors")
        of_arguments.append(found)
    replay(formula, proof, of_arguments, guide)
    return Verdict(proof, of_arguments)


def _is_a_mend(condition: Condition, formula: Expr) -> bool:
    return bool(condition.gap.free_symbols) and condition.gap.free_symbols <= formula.free_symbols - {S}


def decided(formula: Expr, *, with_mends: bool) -> Verdict:
    """Balls speak first, so a proof also has them as its cross-check."""
    example = counter_example(formula, (), is_thorough=False)
    verdict = Verdict() if example else attempt(formula)
    if verdict.proof:
        return verdict
    if example and not with_mends:
        return Verdict(counter_example=example)
    suspects = within_steps(BRIEF[1] * 2, lambda: _suspects(formula)) or []
    verdict.counter_example = example or counter_example(formula, suspects, is_thorough=True)
    if with_mends:
        verdict.mending_conditions = next(_mending(formula, suspects), ())
        verdict.relative = None if verdict.mending_conditions else next(_relatives(formula), None)
    return verdict


def _suspects(formula: Expr) -> list[Condition]:
    """The side conditions that a proof would need, by a search that takes heart from any one set of parameters."""
    try:
        search, plain = Search(guide_for(formula, 6, is_lenient=True), 4), on_the_axis(without_imaginary_roots(formula))
        if whole := search.plain(plain):
            search.unmet.update(dict.fromkeys(whole.sector.inside(FALLING)))
        search.proof(plain, FALLING, deepest=2)
    except (StuckError, *GIVING_UP):
        return []
    found = (_plainly(each) for each in search.unmet if _is_a_mend(each, formula))
    return [each for each in dict.fromkeys(found) if _is_open(each)][:_MOST_CONDITIONS]


def _plainly(condition: Condition) -> Condition:
    """Without its positive factors, and with no divisor."""
    factors = sympy.Mul.make_args(sympy.factor(condition.gap))
    top, bottom = sympy.Mul(*(each for each in factors if not each.is_positive)).as_numer_denom()
    return Condition(sympy.expand_mul(top * bottom), condition.is_strict or bottom != 1)


def _is_open(condition: Condition) -> bool:
    """Whether the assumptions leave room on both sides of it."""
    try:
        for gap in (condition.gap, -condition.gap):
            require_possible([*in_force(), Condition(gap, True)])
    except InputError:
        return False
    return True


def _mending(formula: Expr, suspects: Sequence[Condition]) -> Iterator[Sequence[Condition]]:
    def hopeful() -> Iterator[tuple[tuple[Condition, ...], tuple[Condition, ...]]]:
        for extra in (chosen for count in (1, 2) for chosen in combinations(suspects, count)):
            try:
                # Two conditions that leave only an equality would merely cancel a factor.
                require_possible([*in_force(), *(Condition(each.gap, True) for each in extra)])
                with assuming_only(conditions := require_possible([*in_force(), *extra])):
                    is_hopeful = guide_for(formula, 6).allows(on_the_axis(formula), FALLING)
            except (InputError, StuckError):
                continue
            yield from [(extra, conditions)] * is_hopeful

    for extra, conditions in islice(hopeful(), _MOST_MENDS_TRIED):
        with assuming_only(conditions):
            is_proved = bool(attempt(formula, BRIEF).proof)
        yield from [extra] * is_proved


def _relatives(f: Expr) -> Iterator[str]:
    others = {"its reciprocal": 1 / f, "f/s": f / S, "s*f": S * f, "-f": -f, "f(-s)": f.xreplace({S: -S})}
    if (split := _with_its_roots_split(f)) != f:
        others = {f"{split}, which takes the root of each factor,": split} | others
    return (name for name, other in others.items() if f != 0 and attempt(other, BRIEF).proof)


def _with_its_roots_split(f: Expr) -> Expr:
    """Books write the root of a product for this, though on the principal branch that has a further cut."""

    def is_a_root(part: Expr) -> bool:
        return bool(part.is_Pow and not part.exp.is_integer and part.base.has(S) and part.base.is_rational_function(S))

    def split(root: Expr) -> Expr:
        factors = sympy.Mul.make_args(sympy.factor(root.base))
        return sympy.Mul(*(each**root.exp for each in factors)) if sum(x.has(S) for x in factors) > 1 else root

    return f.replace(is_a_root, split)
