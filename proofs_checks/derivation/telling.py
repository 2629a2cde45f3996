"""A proof as steps for a reader: one rule each, with what a book would leave out left out."""

from typing import Any

import sympy

from ..checker import Expr
from ..checker.assumptions import assuming_only
from ..checker.signs import holds
from . import X
from .atoms import spelled
from .parts import Step, equation
from .replay import steps_of
from .rules import Proof
from .sectors import FALLING
from .verdict import Verdict

_TEXTS = {
    "constant": "A constant that is not negative has no phase.",
    "variable": "The variable has its own phase.",
    "product": "The sectors of factors add.",
    "power": "A power multiplies the sector by its exponent.",
    "sum": "A sum lies in the hull of its terms' sectors, since that is convex.",
    "shift": "A constant leaves the imaginary part as it is, and the result is not negative where it is least.",
    "reflection": "Taking it from a constant turns the imaginary part round, and leaves it nowhere negative.",
    "composition": "The ends of the sectors multiply when one function is put into another.",
    "atom": "This is a known Stieltjes function, or its variable times one, of a function with a sector.",
    "root": "It is rational in a root, and its imaginary part has one sign in the quadrant that the root covers.",
    "bridge": "It is the impedance of a loaded lattice, which lies in the hull of the sectors of its three arms.",
    "rewriting": "The same function can be written thus.",
}


class InSector(sympy.Expr):  # type: ignore[misc]
    """f ∈ S[a, b]."""

    def _sympystr(self, printer: Any) -> str:
        return str(getattr(printer, "sector_form", "{} in S[{}, {}]").format(*map(printer._print, self.args)))

    def _latex(self, printer: Any) -> str:
        return r"{} \;\in\; \mathcal{{S}}\left[{},\ {}\right]".format(*map(printer._print, self.args))

    def _pretty(self, printer: Any) -> Any:
        function, sector = printer._print(self.args[0]), printer._print_seq(self.args[1:], "[", "]")
        return type(function)(*function.right("  ∈ S", sector))


def rule_of(step: Proof) -> str:
    return f"atom.{step.detail.name}" if step.rule == "atom" else f"sector.{step.rule}"


def rules_in(verdict: Verdict) -> list[Proof]:
    return steps_of([verdict.proof, *verdict.of_arguments]) if verdict.proof else []


def _is_plain(step: Proof) -> bool:
    """A constant times s or times one other function needs no step; nor does a change that does not show."""
    if step.rule == "rewriting":
        return bool(spelled(step.formula) == spelled(step.premises[0].formula))
    varying = [each for each in step.premises if each.formula.has(X)]
    return not step.formula.has(X) or step.rule == "variable" or (step.rule == "product" and len(varying) == 1)


def told(verdict: Verdict) -> list[Step]:
    steps: list[Step] = []
    #: For each function, the steps that a reader should look at.
    numbers: dict[Proof, list[int]] = {}
    seen: dict[Expr, int] = {}
    main = steps_of([verdict.proof]) if verdict.proof else []
    for step in main:
        used = sorted({number for premise in step.premises for number in numbers[premise]})
        statement = InSector(spelled(step.formula), *step.sector[:2])
        if statement in seen or (_is_plain(step) and step is not verdict.proof):
            numbers[step] = [seen[statement]] if statement in seen else used
            continue
        with assuming_only(()):
            needs = [each.relation for each in step.needs if not each.gap.has(X) and _is_on_parameters(each, step)]
        sources = f" It uses step{'s' * (len(used) > 1)} {', '.join(map(str, used))}." if used else ""
        terms = " The assumptions give its side condition." if needs else ""
        steps.append(Step(rule_of(step), _TEXTS[step.rule] + sources + terms, [statement, *_least_value(step), *needs]))
        numbers[step], seen[statement] = [len(steps)], len(steps)
    arguments = [InSector(spelled(each.formula), *each.sector[:2]) for each in verdict.of_arguments]
    if arguments:
        text = "By the same rules no argument meets a cut, so the principal branches give this function."
        steps.append(Step("sector.rewriting", text, list(dict.fromkeys(arguments))))
    with assuming_only(()):
        ends = [each.relation for step in main[-1:] for each in step.sector.inside(FALLING) if not holds(each)]
    return [*steps, Step("sector.stieltjes", "A function with a sector inside [−1, 0] is a Stieltjes function.", ends)]


def _least_value(step: Proof) -> list[Expr]:
    if step.rule not in ("shift", "reflection"):
        return []
    end = sympy.oo if step.sector.low == -1 else 0
    return [equation(sympy.Limit(spelled(step.formula), X, end), step.needs[0].gap)]


def _is_on_parameters(need: Any, step: Proof) -> bool:
    return bool(need.gap.free_symbols <= step.formula.free_symbols and not holds(need))
