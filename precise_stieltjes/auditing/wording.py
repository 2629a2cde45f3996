"""What the user is told of a table."""

from collections.abc import Iterator, Sequence

from flint import fmpq

from ..arithmetic.exact import counted, decimal_text
from ..errors import option
from ..quantities import QUANTITIES
from .mending import Mend
from .pole_sum import PoleSum, Term
from .signs import Activity, Passivity, no_relaxations, unstable_terms

_MOST_NAMED = 6
FORM_OF_MINIMAX = "Minimax keeps the model's own constant and pole at 0, and has real poles alone."


def how_proved(function: PoleSum) -> str:
    subject = "that real sum" if function.unreal_share else "the coefficients as written"
    return f"The three verdicts are proved in rational arithmetic, for {subject}."


def not_quite_real(function: PoleSum) -> Iterator[str]:
    if function.unreal_share:
        yield (
            f"The table's sum is not quite real: for s > 0 its imaginary part is about "
            f"{decimal_text(function.unreal_share, 2)} of it. So all that is said here is of the real sum "
            f"(f(s) + conj f(conj s))/2, which has {counted(len(function.terms), 'pole')}."
        )


def exact_text(omega: fmpq) -> str:
    """All the digits of a decimal."""
    return decimal_text(omega, max(6, omega.height_bits()))


def _listed(texts: Sequence[str], separator: str = "; ") -> str:
    more = f"{separator}and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return separator.join(texts[:_MOST_NAMED]) + more


def _named(terms: Sequence[Term]) -> str:
    def name(term: Term) -> str:
        numbers = f" (pole {term.pole.text()}, residue {term.residue.text()})" if term.pole else ""
        return " and ".join(dict.fromkeys(term.places)) + numbers + " with its conjugate" * bool(term.pole.imag)

    return _listed([name(term) for term in terms if term.pole.imag >= 0])


def stability(function: PoleSum, form: str) -> str:
    terms = unstable_terms(function)
    if not terms:
        return "Stable: yes. No pole has a positive real part."
    other = f"rates, give {option('form', 'rate')}" if form == "pole" else f"poles, give {option('form', 'pole')}"
    hint = f" If the numbers are {other}." if len(terms) == len(function.terms) else ""
    return f"Stable: no. These terms grow with time: {_named(terms)}.{hint}"


def _range(activity: Activity) -> str:
    if activity.high is None:
        return f"above {decimal_text(activity.low, 4)}"
    digits = 4 + max(0, len(exact_text(activity.omega).partition("e")[0].replace(".", "").strip("0")) - 3)
    return f"from {decimal_text(activity.low, digits)} to {decimal_text(activity.high, digits)}"


def passivity(found: Passivity, function: PoleSum, quantity: str, times_s: bool) -> str:
    z = "s·f" if times_s else "f"
    role = f"a {quantity}" if QUANTITIES[quantity].is_named else "an impedance"
    if found.holds:
        return f"Passive: yes. As {role}, since {z} is positive real."
    reasons = ["It is not stable."] if unstable_terms(function) else []
    if found.active:
        ranges = _listed([_range(each) for each in sorted(found.active, key=lambda each: each.omega)], ", ")
        reasons.append(
            f"The real part of {z} is negative at ω = {exact_text(found.active[0].omega)} rad/s "
            f"({ranges} rad/s). The terms that are negative there: {_named(found.culprits)}."
        )
    elif found.culprits:
        reasons.append(f"On the axis, {z} has a residue that is not positive: {_named(found.culprits)}.")
    if found.has_a_negative_slope:
        reasons.append("The constant is negative.")
    return f"Passive: no, as {role}. {' '.join(reasons)}"


AS_A_PERMITTIVITY = "As a permittivity or a compliance it is passive, since s·f is positive real."


def stieltjes(function: PoleSum) -> str:
    terms = no_relaxations(function)
    reasons = [f"These terms are no relaxations: {_named(terms)}."] if terms else []
    reasons += ["The constant is negative."] if function.constant < 0 else []
    return f"Stieltjes: no. {' '.join(reasons)}" if reasons else "Stieltjes: yes. It is a sum of relaxations."


def merged(function: PoleSum) -> Iterator[str]:
    if repeats := [term for term in function.terms if len(term.places) > 1 and term.pole.imag >= 0]:
        yield f"Equal poles are merged: {_named(repeats)}."


def mended(found: Mend) -> Iterator[str]:
    if found.causes:
        yield (
            f"Likely slip: {'; and '.join(found.causes)}. Mended, it errs by about {decimal_text(found.error, 2)}. "
            "A table for another medium can look the same."
        )
    elif found.own_band:
        low, high = (decimal_text(edge, 2) for edge in found.own_band)
        yield f"It comes near the model from {low} to {high} rad/s, so it may have been made for another band."
    elif found.error > 0.5:
        yield f"No usual slip explains so great an error; check the medium, the band and its {option('unit')}."


def better(how: str, count: int, best_error: str | None, fewest: int | None) -> str:
    if best_error is None:
        return f"There is no {how} kernel with {counted(count, 'pole')} to compare it with."
    reach = (
        f"One with {counted(fewest, 'pole')} reaches the table's error."
        if fewest is not None
        else "None was found that reaches the table's error."
    )
    return f"A passive {how} kernel with {counted(count, 'pole')} errs by {best_error}." + f" {reach}" * (fewest != 0)


def conjugates_double_it() -> str:
    return f"The table's sum is nearly real as it stands, and {option('add_conjugates')} doubles it; leave that out."
