"""Any real rational function with simple poles, held exactly as it was printed."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from ..arithmetic.exact import ZERO, Number, digits_carried
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import working_bits
from ..errors import InputError, option
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS
from ..limits import MAX_POLES, check_choice, check_count
from .forms import FORMS, Reading

#: Two numbers that differ by less than this share were probably meant to be equal.
_ROUNDING = fmpq(1, 10**5)
#: A sum is nearly real if its imaginary part is under the first share of it, and the second of its terms' own.
_NEARLY_REAL, _CANCELLING = 0.02, 0.1


class Row(NamedTuple):
    first: Gaussian
    second: Gaussian
    #: Such as 'line 4' or 'term 2'.
    place: str


@dataclass(frozen=True)
class PoleTable:
    """The rows as they were given, and how to read them."""

    rows: tuple[Row, ...]
    form: str = "pole"
    constant: fmpq = ZERO
    residue_at_zero: fmpq = ZERO
    add_conjugates: bool = False
    #: The most that any entry was written with.
    digits: int = 0
    #: The response that the table says it stands for.
    quantity: str | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    imaginary_constant: fmpq = ZERO

    @classmethod
    def of(cls, firsts: Iterable[Number], seconds: Iterable[Number], form: str) -> "PoleTable":
        first, second = FORMS[check_choice(form, "form", FORMS)].columns
        try:
            if isinstance(firsts, str) or isinstance(seconds, str):
                raise TypeError
            firsts, seconds = list(firsts), list(seconds)
        except TypeError:
            raise InputError(f"Give the {first}s and the {second}s as two sequences of numbers.") from None
        if len(firsts) != len(seconds):
            raise InputError(f"There are {len(firsts)} {first}s and {len(seconds)} {second}s; give one {second} each.")
        rows = tuple(
            Row(Gaussian.of(a, f"The {first} of term {n}"), Gaussian.of(b, f"The {second} of term {n}"), f"term {n}")
            for n, (a, b) in enumerate(zip(firsts, seconds, strict=True), 1)
        )
        return cls(rows, form, digits=max(map(digits_carried, [0, *firsts, *seconds])))


class Term(NamedTuple):
    pole: Gaussian
    residue: Gaussian
    #: Of the rows that were merged into it.
    places: tuple[str, ...]


@dataclass(frozen=True)
class PoleSum:
    """constant + residue_at_zero/s + Σ residue/(s − pole). Its poles are distinct and not 0, and no residue is 0."""

    terms: tuple[Term, ...]
    constant: fmpq
    residue_at_zero: fmpq
    stored_digits: int
    #: If the table's own sum is not quite real: by what share on the positive axis, typically. This is its real part.
    unreal_share: float = 0.0
    _balls: dict[int, list[tuple[acb, acb]]] = field(default_factory=dict, init=False, repr=False, compare=False)

    @property
    def _terms(self) -> list[tuple[acb, acb]]:
        """At the working precision."""
        if ctx.prec not in self._balls:
            self._balls[ctx.prec] = [(term.pole.ball(), term.residue.ball()) for term in self.terms]
        return self._balls[ctx.prec]

    def times(self, factor: fmpq) -> "PoleSum":
        terms = tuple(term._replace(residue=term.residue * factor) for term in self.terms)
        return replace(
            self, terms=terms, constant=self.constant * factor, residue_at_zero=self.residue_at_zero * factor
        )


def sum_of(table: PoleTable, read: Reading | None = None) -> PoleSum:
    """With equal poles merged. `read` stands in for the table's own form."""
    check_count(len(table.rows), "The number of terms", MAX_POLES, least=0)
    rows = _with_conjugates(table.rows) if table.add_conjugates else table.rows
    constant = Gaussian(table.constant, table.imaginary_constant)
    given = [Term(Gaussian(ZERO), Gaussian(table.residue_at_zero), ())]
    for first, second, place in rows:
        if table.form == "time" and not first:
            constant += second
        else:
            given.append(Term(*(read or FORMS[table.form].read)(first, second), (place,)))
    terms = _merged(given)
    share = _share_if_nearly_real(terms, constant)
    if share:  # (f(s) + conj f(conj s))/2
        halves = [term._replace(residue=term.residue * fmpq(1, 2)) for term in terms.values()]
        mirrored = [Term(pole.conjugate(), residue.conjugate(), places) for pole, residue, places in halves]
        terms, constant = _merged([*halves, *mirrored]), Gaussian(constant.real)
    _require_a_real_sum(terms, constant, table.form)
    if not terms and not constant:
        raise InputError("The table's sum is zero; give a term whose residue is not.")
    at_zero = terms.pop(Gaussian(ZERO), None)
    return PoleSum(
        tuple(sorted(terms.values(), key=lambda term: (term.pole.norm(), term.pole.imag))),
        constant.real,
        at_zero.residue.real if at_zero else ZERO,
        max(DEFAULT_DIGITS, table.digits) + GUARD_DIGITS,
        share,
    )


def _merged(given: Iterable[Term]) -> dict[Gaussian, Term]:
    merged: dict[Gaussian, Term] = {}
    for pole, residue, places in given:
        _, before, earlier = merged.get(pole, (pole, Gaussian(ZERO), ()))
        merged[pole] = Term(pole, before + residue, tuple(dict.fromkeys((*earlier, *places))))
    return {pole: term for pole, term in merged.items() if term.residue}


def _share_if_nearly_real(terms: dict[Gaussian, Term], constant: Gaussian) -> float:
    """Of its imaginary part for s > 0, round its poles; 0 if it is real, or far from that.

    A fit in complex numbers, as AAA's is, has terms whose imaginary parts cancel, though no two are a pair. Those of a
    table that lists one member of each pair do not cancel. A pair that misses is a typing error, and is refused.
    """
    unpaired = [term for pole, term in terms.items() if pole.conjugate() not in terms]
    lone = [term for term in unpaired if not any(_are_near(term.pole.conjugate(), other.pole) for other in unpaired)]
    if len(lone) < 2 or 2 * len(lone) < len(terms):
        return 0.0
    shares, cancellings = [], []
    with working_bits(128):
        balls = [(pole.ball(), term.residue.ball()) for pole, term in terms.items()]
        for x in (abs(term.pole.ball()).mid() for term in lone[:: 1 + len(lone) // 50]):
            parts = [constant.ball(), *(residue / (x - pole) for pole, residue in balls)]
            total = sum(parts, acb(0))
            shares.append(float(abs(total.imag) / abs(total)))
            cancellings.append(float(abs(total.imag) / sum((abs(part.imag) for part in parts), arb(0))))
    share = statistics.median(shares)
    return max(share, 1e-300) if share < _NEARLY_REAL and statistics.median(cancellings) < _CANCELLING else 0.0


def _are_near(one: Gaussian, other: Gaussian) -> bool:
    return (one - other).norm() <= _ROUNDING**2 * one.norm()


def _with_conjugates(rows: Sequence[Row]) -> list[Row]:
    paired = [row for row in rows if row.first.imag]
    for row in paired:
        partners = (other for other in paired if other.first.imag * row.first.imag < 0)
        if twin := next((other for other in partners if _are_near(row.first.conjugate(), other.first)), None):
            raise InputError(
                f"Both members of a pair are listed already ({row.place} and {twin.place}); "
                f"leave {option('add_conjugates')} out, or keep one of each pair."
            )
    return [*rows, *(Row(row.first.conjugate(), row.second.conjugate(), row.place) for row in paired)]


def _require_a_real_sum(terms: dict[Gaussian, Term], constant: Gaussian, form: str) -> None:
    first, second = FORMS[form].columns
    if constant.imag:
        raise InputError("The constant, or a weight at the time 0, is complex, so the sum is not real; correct it.")
    for pole, residue, places in terms.values():
        twin = terms.get(pole.conjugate())
        if twin and twin.residue == residue.conjugate():
            continue
        near = next((t for t in terms.values() if t.pole != pole and _are_near(pole.conjugate(), t.pole)), None)
        if not pole.imag or (not twin and not near and _are_near(pole, pole.conjugate())):
            cause = f"the {first} is real, or nearly so, but the term is not"
            remedy = "If its imaginary parts are rounding errors, remove them"
        elif partner := twin or near:
            cause = f"its {first} and {second} are not the exact conjugates of those of {partner.places[0]}"
            remedy = f"Correct one of them, or keep one of each pair and give {option('add_conjugates')}"
        else:
            cause, remedy = (
                f"the conjugate of its {first} is not listed",
                f"List it, or give {option('add_conjugates')}",
            )
        raise InputError(f"The sum is not real, because of {places[0]}: {cause}. {remedy}.")
