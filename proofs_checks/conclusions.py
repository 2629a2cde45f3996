"""A claim's conclusion, checked apart from its steps, since true steps need not add up to the sentence above them."""

import re
from contextlib import suppress

import sympy

from precise_stieltjes import InputError
from precise_stieltjes.from_model.formula_text import S, comparisons_in

from .checks import identical, nonnegative, positive
from .derivation.deriving import problem_of
from .evidence import Evidence, Step
from .formula_checks import is_stieltjes
from .ledger import Claim

_IS_STIELTJES = re.compile(
    r"(?:The function )?(?:\w+\(s\) = )?(?P<formula>.+?) is (?:Stieltjes|a Stieltjes function|in the class S)"
    r"(?:,? (?:for|if) (?P<conditions>.+?))?\.?"
)
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"


def on_the_conclusion(one: Claim) -> Evidence:
    """One step; or none, if the machine cannot state the conclusion, or finds nothing for it or against it."""
    found = one.conclusion(one.printed) if one.conclusion else _of_a_sentence(one.statement) & _of_numbers(one.printed)
    if not isinstance(found, Evidence):
        raise InputError(f"`conclusion` returned {type(found).__name__}; it must return Evidence.")
    if found.trusted_steps:
        raise InputError("`conclusion` has a step in prose; give it only what the machine checks.")
    if found.counter_example:
        step = Step("certified", f"The conclusion is false. {found.counter_example}", False)
    elif found.numbers == "against":
        step = Step("cross-check", "The numbers speak against the conclusion.", None, is_against=True)
    elif found.verdict in ("proved", "certified"):
        step = Step("cross-check", "The machine shows the conclusion by another route.", is_conclusion=True)
    elif found.numbers == "for":
        step = Step("cross-check", "The numbers bear the conclusion out, but do not prove it.", is_conclusion=True)
    else:
        return Evidence()
    return Evidence((step,))


def _of_a_sentence(statement: str) -> Evidence:
    """Only if its conditions name each parameter: any other name might stand for a function of s."""
    if not (said := _IS_STIELTJES.fullmatch(" ".join(statement.split()))):
        return Evidence()
    formula, conditions = _typed(said["formula"]), re.split(r",? and |, ", _typed(said["conditions"] or ""))
    conditions = list(filter(None, conditions))
    with suppress(InputError):
        named = {symbol for text in conditions for each in comparisons_in(text) for symbol in each.free_symbols}
        if problem_of(formula, conditions)[0].free_symbols - named == {S}:
            return is_stieltjes(formula, conditions)
    return Evidence()


def _typed(text: str) -> str:
    """As the parser of formulas reads it."""
    text = re.sub(f"[{_RAISED}]+", lambda power: f"^({power[0].translate(str.maketrans(_RAISED, _LOWERED))})", text)
    return re.sub(r"√([\w.]+)", r"√(\1)", text).replace("√", "sqrt").replace("≤", "<=").replace("≥", ">=")


def _of_numbers(printed: object) -> Evidence:
    """A relation with a symbol may hold only for what the symbol stands for; one without says all that it means."""
    if printed is sympy.false:  # sympy has evaluated it already, which casts doubt and no more
        return Evidence((Step("cross-check", "sympy takes it to be false.", None, is_against=True),))
    if isinstance(printed, sympy.Eq) and not printed.free_symbols:
        return identical(printed.lhs, printed.rhs)
    if isinstance(printed, sympy.Lt | sympy.Gt) and not printed.free_symbols:
        return positive(printed.gts - printed.lts)
    if isinstance(printed, sympy.Le | sympy.Ge) and not printed.free_symbols:
        return nonnegative(printed.gts - printed.lts, "It is not negative")
    return Evidence()
