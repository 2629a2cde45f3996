"""`derive`: from a formula to all that can be shown about it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from typing import Any, TypeVar

import sympy
from sympy.core.function import AppliedUndef

from precise_stieltjes import InputError
from precise_stieltjes.arithmetic.effort import within_steps
from precise_stieltjes.arithmetic.exact import Number
from precise_stieltjes.display.summary import Block, Result, Verbatim
from precise_stieltjes.from_model.formula_text import S, formula_in, parameter, require_names, values_of
from precise_stieltjes.limits import check_count
from precise_stieltjes.porous.models import written_out

from ..checker import Expr
from ..checker.algebra import NOT_FINITE
from ..checker.allowed import conditions_of, require_possible
from ..checker.assumptions import Condition, assuming_only, in_force
from ..checker.decimals import as_typed, expression_of
from ..checker.signs import holds
from . import GIVING_UP, StuckError
from .measure import measure_of
from .parts import Measure, Step, unused_name
from .replay import on_the_axis, without_imaginary_roots
from .series import NOT_ANALYTIC, taylor
from .telling import rule_of, rules_in, told
from .verdict import Verdict, decided

Found = TypeVar("Found")

MAX_TERMS = 50
#: Calls of Python functions, for the measure and for the series.
_STEPS = 8_000_000


@dataclass(frozen=True)
class Derivation(Result):
    """What was shown about a formula: its verdict, its measure and its series. Print it to read the derivation.

    It comes from `derive`, and is not made by hand. Each formula in it is a sympy expression.

    Attributes
    ----------
    formula
        The formula in s, with any values put in.
    assumptions
        The comparisons that narrow its parameters.
    stieltjes
        True if it is proved to be a Stieltjes function for all allowed parameters, False if that is refuted, and None
        if it is undecided.
    reason
        Why something is missing, where the proof stuck, and what would mend the formula; or None.
    steps
        The proof and then the way to the measure; empty unless it is proved. Each step has its `text`, its `formulas`,
        and its `rule`, which is "cross-check" or the id of a claim that `verify` shows.
    counter_example
        If it is refuted, a value for each parameter and for s, by their names. There balls show that Im f > 0 above the
        real axis, or that f is negative or not real for s > 0. Otherwise None.
    measure
        The whole of f(s) = constant + Σ residue/(s − pole) + Σ ∫ density(t)/(s + t) dt, or None if it was not derived.
        It has these fields:

        - `constant` is f(∞), and `mass` is the limit of s·(f − constant), which may be `oo`.
        - `poles` each have a `pole`, a `residue`, and the `condition` on the parameters for it to be there. For a
          family, `index` is the symbol that runs 1, 2, …; otherwise it is None.
        - `cuts` each have `low`, `high` and `density`. Cuts may overlap, and their densities then add.
        - `variable` is the symbol t of the densities.
        - `other_sheet` has the zeros of the denominator that may lie on the other sheet of a root, in the form of
          poles, each with the condition for that. They are no part of the measure.
    taylor
        The first coefficients at s = 0 of f, without any pole there. It is None unless that is shown to be analytic at
        0 for all the parameters.
    verdict
        The search's own record, from which the report is made. Read `stieltjes` for the answer.
    legend
        For a model that was named, what the formula and its constants stand for.

    Examples
    --------
    >>> from proofs_checks import derive
    >>> found = derive("1/(1 + s*tau)")
    >>> (term,) = found.measure.poles
    >>> term.pole, term.residue, found.measure.mass
    (-1/tau, 1/tau, 1/tau)
    """

    formula: Expr
    assumptions: Sequence[Expr]
    stieltjes: bool | None
    reason: str | None
    steps: Sequence[Step]
    counter_example: Mapping[str, Expr] | None
    measure: Measure | None
    taylor: Sequence[Expr] | None
    verdict: Verdict = field(repr=False, compare=False)
    legend: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `derive`, as plain data.

        Returns
        -------
        dict
            It has the names of the `parameters`, and the attributes `formula`, `assumptions`, `stieltjes`, `reason`,
            `steps`, `counter_example`, `taylor` and `measure`, the last without `other_sheet`. Each formula is text.
            In a step, `InSector(f, a, b)` says that f has the sector [a, b].
            `sympy.sympify` reads them all, if you give it a symbol for each parameter in `locals`.

        Examples
        --------
        >>> from proofs_checks import derive
        >>> derive("1/(1 + s*tau)").to_dict()["measure"]["poles"]
        [{'pole': '-1/tau', 'residue': '1/tau', 'condition': 'True', 'index': None}]
        """
        return dict(self._reports().document(self))

    def _report(self) -> list[Block]:
        return list(map(Verbatim, self._reports().as_text(self)))

    def __str__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return str(self._reports().as_html(self))

    @staticmethod
    def _reports() -> Any:
        return import_module("proofs_checks.reports.derivation")


def derive(
    formula: Any,
    assuming: Any = (),
    terms: int = 4,
    *,
    parameters: Mapping[str, Number] | None = None,
    quantity: str | None = None,
) -> Derivation:
    """Prove or refute that a formula is a Stieltjes function, and derive its measure and its series.

    Parameters
    ----------
    formula
        Text, which is parsed and never run, or a sympy expression. Its variable is s = −iω, and every other name is a
        positive parameter, unless it is a sympy symbol that is declared real. Roots, powers and logarithms take their
        principal branches. "jkd", "pride", "tube" and "slit" stand for the formulas of those models.
    assuming
        One comparison or a list of them, that narrow the parameters: text such as "a < b <= 1", or sympy's relations.
    terms
        How many Taylor coefficients at 0 to give, from 1 to 50.
    parameters
        Values for some of the parameters, by their names.
    quantity
        Which response of a named model to derive: "permeability" (the default, as the paper's P), "tortuosity",
        "density" or "compressibility".

    Returns
    -------
    Derivation
        Its `stieltjes` is True, False, or None if the formula is undecided. Its `reason` says why anything is missing.

    Raises
    ------
    InputError
        If the formula cannot be read or is a Python function, or if the assumptions contradict each other or the values
        in `parameters`.

    Notes
    -----
    The guide to deriving lists what text may hold, and the kinds of formula whose measure is derived. An edge of the
    allowed range, such as α = 1 under "alpha <= 1", is derived by itself if it must be; a pole that exists only there
    has that as its condition. A measure is given only if f can be rebuilt from it to 8 digits, and a series only if it
    agrees with balls on three sides of 0.

    A counter-example is sought on a grid of s whose size runs from 1e-40 to 1e40, down to a millionth of a radian from
    the negative axis, and beside the roots of denominators. Parameters that break a side condition of the proof are
    tried first. Every search counts its steps, so the load on the machine changes no verdict.

    Examples
    --------
    >>> from proofs_checks import derive
    >>> found = derive("1/(1 + s*tau)^beta", assuming=["beta < 1"], terms=2)
    >>> found.stieltjes, found.measure.cuts[0].low, found.taylor
    (True, 1/tau, [1, -beta*tau])
    >>> derive("1/(1 + s)^2").stieltjes
    False
    """
    check_count(terms, "terms", MAX_TERMS)
    formula, legend = written_out(formula, quantity)
    expression, conditions = problem_of(formula, assuming, parameters)
    with assuming_only(conditions):
        verdict = verdict_on(expression, with_mends=True)
        measure, steps, missing = measured(expression) if verdict.proof else (None, [], "")
        series, no_series = _capped(lambda: taylor(expression, terms))
    reasons = [*sentences_on(verdict), *[f"No measure is given, since {missing}."] * bool(missing)]
    reasons += [f"No series at 0 is given, since {no_series}."] * bool(no_series and no_series != NOT_ANALYTIC)
    example = verdict.counter_example
    return Derivation(
        expression,
        [each.relation for each in conditions],
        True if verdict.proof else False if example else None,
        " ".join(reasons) or None,
        [*told(verdict), *steps] if verdict.proof else [],
        example and {x.name: example.point[x] for x in sorted(example.point, key=lambda x: (x == S, x.name))},
        measure,
        series,
        verdict,
        legend,
    )


def problem_of(
    formula: Any, assuming: Any, parameters: Mapping[str, Number] | None = None
) -> tuple[Expr, tuple[Condition, ...]]:
    """In the symbol S and in real parameters, with the values put in."""
    values = values_of(parameters)
    whole = formula_in(formula) if isinstance(formula, str) else _in_our_symbols(formula)
    symbols = whole.free_symbols - {S}
    conditions = conditions_of(assuming, symbols)
    if not isinstance(formula, str):
        require_names(values, {symbol.name for symbol in symbols})
    given = {symbol: values[symbol.name] for symbol in symbols if symbol.name in values}
    expression = formula_in(formula, values) if isinstance(formula, str) else whole.xreplace(given)
    if expression.has(*NOT_FINITE):
        raise InputError("The formula has no finite value; correct it.")
    narrowed = [each._replace(gap=each.gap.xreplace(given)) for each in conditions]
    for before, after in zip(conditions, narrowed, strict=True):
        if not after.gap.free_symbols and not holds(after):
            raise InputError(f"The values that are set break the assumption {before.relation}; change either.")
    return expression, require_possible(narrowed)


def _in_our_symbols(formula: Any) -> Expr:
    if isinstance(formula, sympy.Lambda) and len(formula.variables) == 1:
        formula = formula.expr.xreplace({formula.variables[0]: S})
    if callable(formula) and not isinstance(formula, sympy.Basic):
        raise InputError("A Python function cannot be derived from; give its formula, as text or from sympy.")
    expression = as_typed(expression_of(formula))
    if undefined := sorted(call.name for call in expression.atoms(AppliedUndef)):
        raise InputError(f"The function {undefined[0]} is not defined; write out its formula.")
    symbols = expression.free_symbols
    names = [str(getattr(symbol, "name", symbol)) for symbol in symbols]
    if len(set(names)) < len(names):
        raise InputError("Two different symbols of the formula have one name; use one symbol for each name.")
    if "s" not in names and (len(names) > 1 or "omega" in names or expression.has(sympy.I)):
        raise InputError("The formula has no s; write it in s, which is −iω here.")
    return expression.xreplace(
        {x: S if x.name == "s" or len(names) == 1 else x if x.is_real else parameter(x.name) for x in symbols}
    )


def verdict_on(formula: Expr, *, with_mends: bool = False) -> Verdict:
    return _verdict(formula, with_mends, in_force())


@lru_cache(maxsize=64)
def _verdict(formula: Expr, with_mends: bool, _: tuple[Condition, ...]) -> Verdict:
    return decided(formula, with_mends=with_mends)


def measured(formula: Expr) -> tuple[Measure | None, list[Step], str]:
    """Of a formula that is proved: its measure and the steps to that, or why there is none."""
    return _measured(formula, in_force())


@lru_cache(maxsize=64)
def _measured(formula: Expr, _: tuple[Condition, ...]) -> tuple[Measure | None, list[Step], str]:
    t, k = (unused_name(name, formula.free_symbols) for name in "tk")
    symbols = parameter(t), sympy.Symbol(k, integer=True, positive=True)

    found, missing = _capped(lambda: measure_of(on_the_axis(without_imaginary_roots(formula)), *symbols))
    return (*found, "") if found else (None, [], missing)


def rules_behind(formula: Expr, *, with_measure: bool) -> tuple[str, ...]:
    """The ids of the claims that its proof uses, whether or not a step shows them."""
    verdict = verdict_on(formula)
    ids = [*map(rule_of, rules_in(verdict)), *(step.rule for step in told(verdict))]
    if with_measure:
        ids += [step.rule for step in measured(formula)[1] if step.rule != "cross-check"]
    return tuple(dict.fromkeys(ids))


def _capped(compute: Callable[[], Found]) -> tuple[Found | None, str]:
    try:
        found = within_steps(_STEPS, compute)
    except StuckError as stuck:
        return None, str(stuck)
    except GIVING_UP:
        return None, "sympy could not rearrange the formula"
    return found, "the work ran out of steps" if found is None else ""


def sentences_on(verdict: Verdict) -> list[str]:
    if verdict.proof:
        return []
    sentences = [f"It is neither proved nor refuted: {verdict.obstacle}."]
    if example := verdict.counter_example:
        is_above = not example.point[S].is_real
        fault = (
            "a positive imaginary part above the real axis" if is_above else "a value that is not positive for s > 0"
        )
        sentences = [f"It is no Stieltjes function, since it has {fault}."]
    if verdict.mending_conditions:
        terms = " and ".join(str(each.relation) for each in verdict.mending_conditions)
        sentences.append(f"It is proved to be one if {terms}.")
    if verdict.relative:
        sentences.append(f"But {verdict.relative} is proved to be one.")
    return sentences
