"""The complex quantities in a table: parts paired by name, and ranked by what that name says."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..units import other_measure, porous_unit
from .context import Roles, by_role, with_implied
from .names.headings import VALUE_ROLES, is_a_compressibility, role_of, subject_of, unit_of
from .numerals import UNCOMPUTED, has_imaginary_part, is_complex, is_meant_as_a_number, is_numeric
from .table import Table

#: The ways to give a value, the most direct first.
FORMS = (("real", "imag"), ("complex",), ("magnitude", "phase"), ("real", "tan"))
_STIELTJES = {
    "permeability": r"permeab\w*|perm|kappa|κ|k",
    "tortuosity": r"tortuos\w*|alpha|α|t",
    "density": r"density|rho|ρ",
    "characteristic impedance": r"zc|characteristic",
    "impedance": r"z[a-z]{0,3}|imped\w*|resistivity",
    "permittivity": r"eps\w*|ε\w?|permittivit\w*",
    "capacitance": r"c[ps]?|capacit\w*",
    "compliance": r"j|compliance",
    "compressibility": r"compressibility",
    "susceptibility": r"chi|χ|susceptibility",
    "viscosity": r"eta|η|viscosity",
}
#: Their reciprocals are Stieltjes functions.
_GROWING = {
    "modulus": r"[egm]|modul\w*",
    "admittance": r"y[a-z]{0,2}|admitt\w*",
    "conductivity": r"sig|sigma|σ|conductivity",
}
_NO_RESPONSE = {"current": r"i|current", "voltage": r"[uv]|ewe|volt\w*|potential", "scattering": r"s\d\d"}
_NO_RESPONSE["wavenumber"] = r"wavenumber|wavevector"
#: What else gives a quantity.
_GIVING = {"density": ["characteristic impedance"], "compressibility": ["modulus", "characteristic impedance"]}
_ENTRY = re.compile(r"(.+?) ?([xyz1-3]) ?([xyz1-3])", re.IGNORECASE)
#: No permeability comes near this, in m² or over its static value; a bulk modulus K does.
LARGEST_PERMEABILITY = 100


class Candidate(NamedTuple):
    #: As the headings spell it; empty if they name only the parts.
    name: str
    family: str | None
    form: tuple[str, ...]
    columns: tuple[int, ...]

    @property
    def is_stieltjes(self) -> bool:
        return self.family in _STIELTJES

    @property
    def tensor(self) -> str | None:
        """K, for an entry such as Kxz or K12."""
        return entry[1] if (entry := _ENTRY.fullmatch(self.name)) else None

    @property
    def axes(self) -> str:
        """xz, for Kxz; empty if it is no entry."""
        return (entry[2] + entry[3]).lower() if (entry := _ENTRY.fullmatch(self.name)) else ""

    @property
    def is_off_diagonal(self) -> bool:
        return len(set(self.axes)) == 2


def family_of(subject: str) -> str | None:
    words = re.sub(r"^(s|z|wave) (\d\d|c|number)\b", r"\1\2", subject.lower()).split()
    # A symbol leads its name, as in 'Z run 2'; a word may stand anywhere, as in 'shear modulus'.
    for word in [*(word for word in words if len(word) > 5), *words[:1]]:
        for family, pattern in (_STIELTJES | _GROWING | _NO_RESPONSE).items():
            if re.fullmatch(pattern, word):
                return family
    return None


def roles_in(table: Table, ignoring: str = "") -> Roles:
    """By their headings or their cells. numpy writes every column as complex if one is."""

    def holds_numbers(index: int) -> bool:
        # A column that the header names counts even if none of its numbers can be read; it is refused if it is used.
        is_named = role_of(table.names[index], ignoring) in (*VALUE_ROLES, "uncertainty")
        cells = table.cells(index)
        return any(is_numeric(c) or c is UNCOMPUTED for c in cells) or (
            is_named and any(map(is_meant_as_a_number, cells))
        )

    numeric = list(filter(holds_numbers, range(len(table.names))))
    complexes = [index for index in numeric if any(map(is_complex, table.cells(index)))]
    if len(complexes) > 1:
        complexes = [index for index in complexes if any(map(has_imaginary_part, table.cells(index)))]
    return by_role({i: "complex" if i in complexes else role_of(table.names[i], ignoring) for i in numeric})


def quantities_in(table: Table) -> tuple[Roles, list[Candidate]]:
    """'sigma' is an uncertainty, unless it is the only quantity there is."""
    for ignoring in ("", "uncertainty"):
        roles = roles_in(table, ignoring)
        if "complex" not in roles and not any(_paired(table, roles, FORMS[0])):
            roles = with_implied(table, roles)
        if found := [quantity for form in FORMS for quantity in _paired(table, roles, form)]:
            return roles, _with_families([_by_its_unit(table, quantity) for quantity in found])
    return with_implied(table, roles_in(table)), []


def _paired(table: Table, roles: Roles, form: tuple[str, ...]) -> Iterator[Candidate]:
    subjects = [{index: subject_of(table.names[index], role) for index in roles.get(role, [])[:100]} for role in form]
    for first, subject in subjects[0].items():
        if len(form) == 1:
            yield Candidate(subject, family_of(subject), form, (first,))
            continue
        partners = [index for index, other in subjects[1].items() if other.lower() == subject.lower()]
        if not partners:
            taken = {name.lower() for name in subjects[0].values()}
            partners = [
                i for i, other in subjects[1].items() if other.lower() not in taken and _may_pair(subject, other)
            ]
            rivals = [name for name in subjects[0].values() if partners and _may_pair(name, subjects[1][partners[0]])]
            # One phase or tan δ may serve several quantities, but a real part must have its own imaginary part.
            partners = partners if len(partners) == 1 and (len(rivals) == 1 or form != FORMS[0]) else []
        if form == FORMS[3] and family_of(subject) == "viscosity":  # tan δ is the modulus's, and so η′/η″
            continue
        if partners:
            partner = min(partners, key=lambda index: (abs(index - first), index < first))
            name = subject or subjects[1][partner]
            yield Candidate(name, family_of(name) or family_of(subjects[1][partner]), form, (first, partner))


def _may_pair(first: str, second: str) -> bool:
    """Parts whose names differ, unless they plainly name different things."""
    families = family_of(first), family_of(second)
    if all(families):
        return (
            families[0] == families[1] and first.lower().split()[1:] in ([], ["1"]) and not _are_symbols(first, second)
        )
    return not _are_symbols(first, second)


def _are_symbols(*names: str) -> bool:
    return all(re.fullmatch(r"[^\W\d]{1,3}", name) for name in names)


def _by_its_unit(table: Table, quantity: Candidate) -> Candidate:
    """K may be a bulk modulus, k a wavenumber and C a compressibility."""
    unit = unit_of(table.names[quantity.columns[0]])
    measure = other_measure(unit)
    if is_a_compressibility(quantity.name, unit):
        return quantity._replace(family="compressibility")
    if quantity.family != "permeability" or porous_unit(unit):
        return quantity
    if measure == "modulus" or (not unit and min(table.numbers(quantity.columns[0]), default=0) > LARGEST_PERMEABILITY):
        return quantity._replace(family="modulus")
    return quantity._replace(family=measure) if measure == "wavenumber" else quantity


def _with_families(found: list[Candidate]) -> list[Candidate]:
    """Beside a current, E is a voltage; beside Zc, k is a wavenumber; bare parts beside |Z| alone are Z's."""
    families = {quantity.family for quantity in found if quantity.name}
    if "current" in families:
        return [q._replace(family="voltage") if q.name.lower() == "e" else q for q in found]
    if families >= {"impedance", "wavenumber"} and "characteristic impedance" not in families:
        return [q._replace(family="characteristic impedance") if q.name == "Z" else q for q in found]
    if "characteristic impedance" in families:
        return [q._replace(family="wavenumber") if q.name in ("k", "kc", "k c") else q for q in found]
    named = [quantity for quantity in found if quantity.name]
    if len(named) == 1 and named[0].form != FORMS[0]:
        return [q._replace(name=named[0].name, family=named[0].family) if q.form != named[0].form else q for q in found]
    return found


def standing(quantity: Candidate, wanted: str | None, reciprocal: bool) -> float:
    """Lower is likelier to be meant."""
    if quantity.family in _NO_RESPONSE:
        return 4
    if reciprocal:
        return 0 if quantity.family == "modulus" else 1
    if wanted and quantity.family in (wanted, *_GIVING.get(wanted, ())):
        return 0 if quantity.family == wanted else 0.5
    return 1 if quantity.is_stieltjes else 3 if quantity.family else 2


def ranked(found: list[Candidate], wanted: str | None, reciprocal: bool) -> list[Candidate]:
    """The first in the table of those that stand best, each in its most direct form."""

    def order(quantity: Candidate) -> tuple[float, ...]:
        first = min(min(other.columns) for other in found if other.name.lower() == quantity.name.lower())
        return standing(quantity, wanted, reciprocal), quantity.is_off_diagonal, first, FORMS.index(quantity.form)

    return sorted(found, key=order)
