"""What a column is by the company that it keeps, or by its numbers, where its heading alone does not say."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from .names.headings import PARTS_OF, subject_of
from .numerals import EVEN, unevenness
from .table import Table

#: The columns of numbers that have each role.
Roles: TypeAlias = Mapping[str | None, list[int]]

#: Beside a phase these are magnitudes. A lone Y, T or K is more often something else.
_WHOLE = re.compile(
    r"z|rho|ρ|.*\b(?:imped\w*|admitt\w*|resistivity|conductivity|permeab\w*|compliance|viscosity)\b.*", re.IGNORECASE
)
#: Beside tan δ these are real parts.
_LOSSLESS = re.compile(r"c[ps]?|dk|eps|ε|.*(?:capacitance|permittivity|dielectric constant).*", re.IGNORECASE)
_LENGTH = re.compile(r"[(\[/] ?[cmµμun]?m ?[)\]]?$")
_DRIVE = re.compile(r"[(\[/] ?(?:[mµμun]?[VA](?:[ _]?(?:rms|pp|pk))?|%) ?[)\]]?$")
_COUNTER = re.compile(r"|unnamed.*|index|idx|no\.?|n|#|pt|point.*|row", re.IGNORECASE)


def with_implied(table: Table, roles: Roles) -> Roles:
    """For a table whose headings pair no real part with an imaginary one."""
    implied = _parts_of_a_modulus(table, roles) or _beside_a_phase(table, roles)
    if not implied and not roles.keys() >= {"magnitude", "phase"}:
        implied = _paired_symbols(table, roles) or _loss_tangent(table, roles)
    return by_role(by_column(roles) | implied)


def by_role(role_by_column: Mapping[int, str | None]) -> Roles:
    roles: dict[str | None, list[int]] = {}
    for index in sorted(role_by_column):
        roles.setdefault(role_by_column[index], []).append(index)
    return roles


def by_column(roles: Roles) -> dict[int, str | None]:
    return {index: role for role, indices in roles.items() for index in indices}


def _parts_of_a_modulus(table: Table, roles: Roles) -> dict[int, str]:
    """An elastic modulus with no viscous one may be the whole."""
    moduli = {i: text for i in roles.get("magnitude", []) if "modul" in (text := table.names[i].lower())}
    viscous = [index for index, text in moduli.items() if "viscous" in text]
    elastic = [i for i, text in moduli.items() if re.search(r"\belastic" + ("" if viscous else " (?:comp|part)"), text)]
    return dict.fromkeys(elastic, "real") | dict.fromkeys(viscous, "imag")


def _paired_symbols(table: Table, roles: Roles) -> dict[int, str]:
    names = {table.bare_name(index): index for index in roles.get(None, [])}
    if "y" in names:  # a lock-in's R is the magnitude of its X and Y
        return {}
    pairs = [(names[real], names[imag]) for real, imag in PARTS_OF if real in names and imag in names]
    return {index: role for pair in pairs for index, role in zip(pair, ("real", "imag"), strict=True)}


def whole_quantities(table: Table, roles: Roles) -> list[int]:
    """Columns named for a complex quantity and for no part of it, such as 'Z (Ohm)' or 'G*'."""
    return [
        index
        for index in roles.get(None, [])[:100]
        if (_WHOLE.fullmatch(subject_of(table.names[index], "magnitude")) or table.bare_name(index).endswith("*"))
        and not _LENGTH.search(table.names[index])
        and not is_constant(table, index)
    ]


def is_constant(table: Table, index: int) -> bool:
    cells = table.cells(index)
    return len(cells) > 2 and len(set(cells)) == 1


def _beside_a_phase(table: Table, roles: Roles) -> dict[int, str]:
    """A plain Z is the magnitude, unless there is another. An amplitude that is fixed or in volts is the drive's."""
    if "phase" not in roles or roles.keys() >= {"real", "tan"}:
        return {}
    magnitudes = roles.get("magnitude", [])
    drives = [index for index in magnitudes if is_constant(table, index) or _DRIVE.search(table.names[index])]
    drives = [index for index in drives if not _WHOLE.fullmatch(subject_of(table.names[index], "magnitude"))]
    if len(drives) < len(magnitudes):
        return {index: "other" for index in drives if not subject_of(table.names[index], "magnitude")}
    whole = whole_quantities(table, roles)
    return dict.fromkeys(drives, "other") | dict.fromkeys(whole, "magnitude") if whole else {}


def loss_factors(table: Table, roles: Roles) -> list[int]:
    return [index for index in roles.get("other", []) if re.search(r"(?i)loss[ _]?factor", table.names[index])]


def _loss_tangent(table: Table, roles: Roles) -> dict[int, str]:
    """A modulus's loss factor is tan δ, and so is a meter's D. A permittivity's loss factor may be ε″ instead."""
    reals, unnamed = roles.get("real", []), roles.get(None, [])[:100]
    if any(re.fullmatch(r"(?i)[eg]?|.*modul.*", subject_of(table.names[index], "real")) for index in reals):
        return dict.fromkeys(loss_factors(table, roles), "tan")
    lossless = [
        index for index in unnamed if _LOSSLESS.fullmatch(table.bare_name(index)) and "°" not in table.names[index]
    ]
    tangents = [i for i in unnamed if table.bare_name(i) in ("d", "df") and not _LENGTH.search(table.names[i])]
    if not reals and lossless and (tangents or "tan" in roles):
        return dict.fromkeys(lossless, "real") | dict.fromkeys(tangents, "tan")
    return dict.fromkeys(tangents, "tan") if any(_LOSSLESS.match(table.bare_name(index)) for index in reals) else {}


def is_a_counter(table: Table, index: int) -> bool:
    """Of the rows, as R and pandas write one. With no header at all, 1, 2, 3 may be frequencies."""
    cells = table.cells(index)
    is_counting = all(cell.isdecimal() and len(cell) < 9 for cell in cells) and len(set(cells)) == len(cells)
    return is_counting and any(table.names) and _COUNTER.fullmatch(table.names[index]) is not None


def likelier_frequency(table: Table, taken: int, others: Sequence[int]) -> int | None:
    """Another column that is stepped evenly, as frequencies are, while the one taken for them is not."""
    own = unevenness(table.numbers(taken))
    uneven = {index: unevenness(table.numbers(index)) for index in others}
    best = min(uneven, key=uneven.__getitem__, default=None)
    return best if best is not None and uneven[best] < EVEN and own > 2 * uneven[best] + 0.1 else None
