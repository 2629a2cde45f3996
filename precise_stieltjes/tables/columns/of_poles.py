"""Which columns of a table of poles are meant, and in which form."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from ...auditing.forms import FORMS
from ...errors import InputError
from ..names.headings import role_of
from ..names.pole_headings import FIRSTS, Heading, headings_in, may_hold_a_term, unit_in
from ..numerals import is_meant_as_a_number
from ..table import Table

_PREFIXES = {"": 0, "m": 3, "milli": 3, "u": 6, "µ": 6, "μ": 6, "micro": 6, "n": 9, "nano": 9, "p": 12, "pico": 12}
#: Products of SI's units with no prefix, or no unit at all.
_WITHOUT_A_FACTOR = re.compile(r"(?:(?:kg|m|s|rad|Pa|[Oo]hms?|Ω|F|S|N|SI)(?![A-Za-z])|[-^*/·. 1-4⁻¹²³⁴])*")
_RATE_UNITS = ("rad/s", "rad/sec", "1/s", "1/sec", "/s", "s^-1", "s-1", "s⁻¹")
THE_FORMS = "pole and residue, rate and residue, or time and weight"


class Entry(NamedTuple):
    """The columns of one number."""

    real: int
    imag: int | None = None


def layout_of(table: Table, given: str | None, name: str) -> tuple[str, Entry, Entry, fmpq, list[str]]:
    """The form; the two entries; what brings the first to SI; and warnings."""
    headings = headings_in(table.names)
    firsts = {column: heading for column, heading in headings.items() if heading.kind in FIRSTS}
    seconds = {column: heading for column, heading in headings.items() if column not in firsts}
    kinds = tuple(dict.fromkeys(heading.kind for heading in (*firsts.values(), *seconds.values())))
    named = next((form for form in FORMS if FORMS[form].columns == kinds), None)
    if not named and "frequency" in map(role_of, table.names) and not firsts:
        raise InputError(f"{name} holds samples, and not poles. Give it to `check` or `fit`, or to `audit` as --data.")
    form, shown = given or named, ", ".join(repr(text[:30]) for text in table.names[:8] if text)
    if form is None:
        what = f"its headings are {shown}" if shown else "it has no headings"
        raise InputError(
            f"The form of {name} is unclear: {what}. Call its columns {THE_FORMS}; or give --form pole, rate or time."
        )
    warnings = [f"The headings say {' and '.join(kinds)}, but the form {form} is used, as asked."] if named else []
    warnings = warnings if named != form else []
    if scaled := [table.names[column][:40] for column, heading in headings.items() if heading.is_scaled]:
        raise InputError(f"{name} has the heading {scaled[0]!r}; undo that scale, and give the plain numbers.")
    first, second = _entry(firsts), _entry(seconds)
    if (firsts and not first) or (seconds and not second):
        raise InputError(f"{name} has the columns {shown}; keep one column, or one of each part, for each of the two.")
    if not (first and second):
        first, second = _by_position(table, first, second, name)
    unit = _unit_of(table, first, name)
    if (of_the_second := _unit_of(table, second, name)) and not _WITHOUT_A_FACTOR.fullmatch(of_the_second):
        warnings.append(f"The {FORMS[form].columns[1]}s are in {of_the_second!r}, and are taken as they stand.")
    if form == "time" and (power := _power_of_a_second(unit)) is not None:
        return form, first, second, fmpq(1, 10**power), warnings
    if unit and (form == "time" or unit.lower() not in _RATE_UNITS):
        wanted = "seconds" if form == "time" else "rad/s"
        doubt = f"{name} gives its {form}s in {unit!r}, and they must be in {wanted}"
        if not given:
            raise InputError(f"{doubt}. Convert the table, or give --form {form} to read it as it stands.")
        warnings.append(f"{doubt}; they are read as they stand.")
    return form, first, second, fmpq(1), warnings


def _unit_of(table: Table, entry: Entry, name: str) -> str:
    """That of its real part, or else of its imaginary part."""
    units = [unit for column in entry if column is not None and (unit := unit_in(table.names[column]))]
    if len({"rad/s" if unit.lower() in _RATE_UNITS else unit for unit in units}) > 1:
        raise InputError(f"{name} gives the parts of one number in {units[0]!r} and {units[1]!r}; use one for both.")
    return units[0] if units else ""


def _power_of_a_second(unit: str) -> int | None:
    """3 for a millisecond."""
    found = re.fullmatch(r"(.*?)s(?:ec(?:ond)?s?)?", unit.lower())
    return _PREFIXES.get(found[1]) if found else None


def _entry(headings: dict[int, Heading]) -> Entry | None:
    columns = {heading.part: column for column, heading in headings.items()}
    if len(columns) < len(headings) or set(columns) not in ({""}, {"real"}, {"real", "imag"}, {"", "imag"}):
        return None
    return Entry(columns.get("real", columns.get("", 0)), columns.get("imag"))


def _by_position(table: Table, first: Entry | None, second: Entry | None, name: str) -> tuple[Entry, Entry]:
    """The columns of numbers that no heading has claimed, but for one that only counts the rows."""
    claimed = [column for entry in (first, second) if entry for column in entry]
    columns = [column for column in table.pattern if column not in claimed]
    if len(table.pattern) % 2 and columns and _counts_the_rows(table, columns[0]):
        del columns[0]
    known = first or second
    width = len(columns) if known else len(columns) / 2
    if width not in (1, 2):
        raise InputError(
            f"{name} has {len(table.pattern)} columns of numbers, and no headings that tell them apart; "
            "keep two, or four with real and imaginary parts."
        )
    if known:
        return first or Entry(*columns), second or Entry(*columns)
    return Entry(*columns[: int(width)]), Entry(*columns[int(width) :])


def _counts_the_rows(table: Table, column: int) -> bool:
    cells = table.cells(column, None)
    return cells in ([str(start + k) for k in range(len(cells))] for start in (0, 1))


def other_columns(table: Table, used: Sequence[int], name: str) -> Iterator[str]:
    for column, heading in enumerate(table.names):
        if (
            column not in used
            and any(map(is_meant_as_a_number, table.cells(column, None)))
            and not _counts_the_rows(table, column)
        ):
            doubt = f"{name}: column {column + 1}{heading and f' ({heading[:30]!r})'} has numbers that are not read"
            if may_hold_a_term(heading):
                raise InputError(f"{doubt}. Name it, as in 'Im pole'; or remove it, and give a constant as --constant.")
            yield f"{doubt}."
