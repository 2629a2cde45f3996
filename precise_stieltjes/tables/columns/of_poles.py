"""Which columns of a table of poles are meant, and in which form.

Each term has two numbers. Its *position* is a pole, a rate or a time, and its *strength* is a residue or a weight. The
*form* says which pair they are, and so which sum they stand for; `auditing.forms` lists the three. Either number is in
one column, or in two for its real and its imaginary part. `name` is always the file's, for messages.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from flint import fmpq

from ...auditing.forms import FORMS
from ...errors import InputError, option
from ...units import PREFIXES
from ..names.headings import role_of
from ..names.pole_headings import (
    POSITIONS,
    Heading,
    headings_in,
    is_a_reciprocal,
    is_an_uncertainty,
    is_scaled,
    lone_unit,
    may_hold_a_term,
    unit_in,
)
from ..numerals import is_meant_as_a_number
from ..table import Table

_SECOND = re.compile(r"([muµμnp]?|milli|micro|nano|pico)s(?:ec(?:ond)?s?)?")
_PER_SECOND = ("rad/s", "rad/sec", "1/s", "1/sec", "/s", "s^-1", "s-1", "s⁻¹")
#: Products of SI's units with no prefix, or no unit at all.
_PLAIN_SI = re.compile(r"(?:(?:kg|m|s|rad|Pa|[Oo]hms?|Ω|F|S|N|SI)(?![A-Za-z])|[-^*/·. 1-4⁻¹²³⁴])*")
THE_FORMS = "pole and residue, rate and residue, or time and weight"

#: The columns of one number, from 0: that of the whole or of its real part, and then any of its imaginary part.
Entry: TypeAlias = tuple[int, ...]


class PoleLayout(NamedTuple):
    form: str
    position: Entry
    strength: Entry
    #: Multiplies each position. It is 1, except for times in a fraction of a second.
    to_si: fmpq
    warnings: list[str]


def layout_of(table: Table, asked: str | None, name: str) -> PoleLayout:
    """Settle the form, then the columns, then their units; and account for every other column of numbers.

    `asked` is the user's form. It overrules the headings' form, and lets a position in another unit through as it
    stands; both get a warning. A strength is never converted.
    """
    headings = headings_in(table.names)
    positions = {column: heading for column, heading in headings.items() if heading.kind in POSITIONS}
    strengths = {column: heading for column, heading in headings.items() if heading.kind not in POSITIONS}
    form, warnings = _form(table, [*positions.values(), *strengths.values()], asked, name)

    position, strength = _named_entry(table, positions, name), _named_entry(table, strengths, name)
    if not (position and strength):
        position, strength = _completed_by_place(table, position, strength, name)
    # A rate may well be headed as the reciprocal of a time.
    inverse_times = position if form == "rate" and all(x.kind == "time" for x in positions.values()) else ()
    for column in position + strength:
        text = table.names[column]
        if is_scaled(text) or (is_a_reciprocal(text) and column not in inverse_times):
            raise InputError(f"{name} has the heading {text[:40]!r}; undo that scale, and give the plain numbers.")
    for column, *imaginary in (position, strength):
        if imaginary and column not in headings and table.counts_the_rows(column, None):
            warnings.append(f"{name}: column {column + 1} is read as a real part; if it counts the rows, remove it.")

    position_unit, strength_unit = _unit_of(table, position, name), _unit_of(table, strength, name)
    if not _PLAIN_SI.fullmatch(strength_unit):
        warnings.append(f"The {FORMS[form].columns[1]}s are in {strength_unit!r}, and are taken as they stand.")
    to_si = _size_in_si(position_unit, form)
    if to_si is None:
        wanted = "seconds" if form == "time" else "rad/s"
        doubt = f"{name} gives its {form}s in {position_unit!r}, and they must be in {wanted}"
        if not asked:
            raise InputError(f"{doubt}. Convert the table, or give {option('form', form)} to read it as it stands.")
        warnings.append(f"{doubt}; they are read as they stand.")
    if not position_unit:
        warnings += _about_stray_units(table, form, strength_unit, name)

    warnings += _about_other_columns(table, position + strength, name)
    return PoleLayout(form, position, strength, to_si or fmpq(1), warnings)


def _form(table: Table, headings: Sequence[Heading], asked: str | None, name: str) -> tuple[str, list[str]]:
    """The form that was asked for, or else the one whose two kinds are just those of the headings, positions first.

    A table that names a frequency and no position holds samples, whatever was asked.
    """
    kinds = tuple(dict.fromkeys(heading.kind for heading in headings))
    if "frequency" in map(role_of, table.names) and not any(kind in POSITIONS for kind in kinds):
        raise InputError(
            f"{name} holds samples, and not poles. Give it to `check` or `fit`, or to `audit` as {option('data')}."
        )
    named = next((form for form in FORMS if FORMS[form].columns == kinds), None)
    form = asked or named
    if form is None:
        what = f"its headings are {_listed(table)}" if _listed(table) else "it has no headings"
        raise InputError(
            f"The form of {name} is unclear: {what}. Call its columns {THE_FORMS}; "
            f"or give {option('form', 'pole')}, rate or time."
        )
    if named and named != form:
        return form, [f"The headings say {' and '.join(kinds)}, but the form {form} is used, as asked."]
    return form, []


def _listed(table: Table) -> str:
    return ", ".join(repr(text[:30]) for text in table.names[:8] if text)


def _named_entry(table: Table, headings: dict[int, Heading], name: str) -> Entry:
    """From all the headings of one number, by their columns; empty if there are none.

    Just one of them must be for the whole or the real part, and at most one for the imaginary part.
    """
    real = [column for column, heading in headings.items() if not heading.is_imaginary]
    imaginary = [column for column, heading in headings.items() if heading.is_imaginary]
    if headings and (len(real) != 1 or len(imaginary) > 1):
        raise InputError(
            f"{name} has the columns {_listed(table)}; keep one column, or one of each part, for each of the two."
        )
    return (*real, *imaginary)


def _completed_by_place(table: Table, position: Entry, strength: Entry, name: str) -> tuple[Entry, Entry]:
    """Give the columns of numbers that no heading has claimed, from left to right, to what has no heading.

    If the columns of numbers, claimed or not, are odd in number, a first free one that only counts the rows is skipped.
    One number takes all that are left, which must be one or two. Two numbers take half each, the position first.
    A column of uncertainties does not count.
    """
    columns = [column for column in table.pattern if not is_an_uncertainty(table.names[column])]
    free = tuple(column for column in columns if column not in position + strength)
    if len(columns) % 2 and free and table.counts_the_rows(free[0], None):
        free = free[1:]
    if (position or strength) and len(free) in (1, 2):
        return position or free, strength or free
    if not (position or strength) and len(free) in (2, 4):
        return free[: len(free) // 2], free[len(free) // 2 :]
    raise InputError(
        f"{name} has {len(table.pattern)} columns of numbers, and no headings that tell them apart; "
        "keep two, or four with real and imaginary parts."
    )


def _unit_of(table: Table, entry: Entry, name: str) -> str:
    """A unit on either part holds for both, and two must agree. Empty if there is none."""
    units = [unit for column in entry if (unit := unit_in(table.names[column]))]
    if len({"rad/s" if unit.lower() in _PER_SECOND else unit for unit in units}) > 1:
        raise InputError(f"{name} gives the parts of one number in {units[0]!r} and {units[1]!r}; use one for both.")
    return units[0] if units else ""


def _size_in_si(unit: str, form: str) -> fmpq | None:
    """Of a position's unit, in seconds or in rad/s; None for one that is not converted, such as hours, Ms or Hz."""
    if form == "time" and unit != "Ms" and (second := _SECOND.fullmatch(unit.lower())):
        return fmpq(10) ** PREFIXES[second[1]]
    if not unit or (form != "time" and unit.lower() in _PER_SECOND):
        return fmpq(1)
    return None


def _about_stray_units(table: Table, form: str, strength_unit: str, name: str) -> Iterator[str]:
    """A warning for the first unit that would change the positions, on a line of the header that joined no heading.

    Such a line is one of the last three above the table, has no number, and has no more cells than there are columns.
    """
    for row in table.preamble[-3:]:
        if len(row.cells) <= len(table.names) and not any(map(is_meant_as_a_number, row.cells)):
            for unit in map(lone_unit, row.cells):
                if unit != strength_unit and _size_in_si(unit, form) != 1:
                    yield f"{name}, line {row.line}: the unit {unit!r} is not used; put it in its column's heading."
                    return


def _about_other_columns(table: Table, used: Sequence[int], name: str) -> Iterator[str]:
    """A warning for each column of numbers that is not read, unless it only counts the rows.

    One that may hold a part of the sum is refused instead, since to leave it out could change a verdict. A lone 1
    behind a term's numbers counts nothing, and nor does a column with a name such as 'constant'.
    """
    for column, heading in enumerate(table.names):
        has_numbers = any(map(is_meant_as_a_number, table.cells(column, None)))
        is_a_counter = table.counts_the_rows(column, None) and (column < min(used) or len(table.cells(column)) > 1)
        names_a_term = any(map(str.isalpha, heading)) and may_hold_a_term(heading)
        if has_numbers and column not in used and (names_a_term or not is_a_counter):
            doubt = f"{name}: column {column + 1}{heading and f' ({heading[:30]!r})'} has numbers that are not read"
            if may_hold_a_term(heading):
                raise InputError(
                    f"{doubt}. Name it, as in 'Im pole'; or remove it, and give a constant as {option('constant')}."
                )
            yield f"{doubt}."
