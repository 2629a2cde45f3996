"""Which columns of a table of poles are meant, and in which form."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from ...auditing.forms import FORMS
from ...errors import InputError
from ..names.headings import role_of
from ..names.pole_headings import FIRSTS, Heading, headings_in, may_hold_a_term
from ..numerals import is_numeric
from ..table import Table

_TIME_UNITS = {"s": 0, "sec": 0, "ms": 3, "us": 6, "µs": 6, "μs": 6, "ns": 9, "ps": 12}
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
    unit = firsts[first.real].unit if firsts else ""
    if form == "time" and unit.lower() in _TIME_UNITS:
        return form, first, second, fmpq(1, 10 ** _TIME_UNITS[unit.lower()]), warnings
    if unit and (form == "time" or unit.lower() not in _RATE_UNITS):
        wanted = "seconds" if form == "time" else "rad/s"
        doubt = f"{name} gives its {form}s in {unit!r}, and they must be in {wanted}"
        if not given:
            raise InputError(f"{doubt}. Convert the table, or give --form {form} to read it as it stands.")
        warnings.append(f"{doubt}; they are read as they stand.")
    return form, first, second, fmpq(1), warnings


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
            and any(map(is_numeric, table.cells(column, None)))
            and not _counts_the_rows(table, column)
        ):
            doubt = f"{name}: column {column + 1}{heading and f' ({heading[:30]!r})'} has numbers that are not read"
            if may_hold_a_term(heading):
                raise InputError(f"{doubt}. Name it, as in 'Im pole'; or remove it, and give a constant as --constant.")
            yield f"{doubt}."
