"""Which columns hold the frequency, the value and its uncertainty."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import fmpq

from ..errors import InputError
from .names.heading_units import is_same_unit
from .names.headings import Heading, role_of, subject_of, understand
from .numerals import has_imaginary_part
from .quantities import FORMS, Quantity, Roles, family_of, quantities_in, ranked, standing
from .table import Table

#: The words of --columns: a role, and what they override in the heading.
_WORDS: dict[str, tuple[str, dict[str, object]]] = {
    **{word: ("frequency", {}) for word in ("f", "freq", "frequency")},
    "omega": ("frequency", {"unit": "rad/s"}),
    **{word: ("real", {}) for word in ("re", "real")},
    **{word: ("imag", {}) for word in ("im", "imag")},
    **{word: ("imag", {"is_negated": True}) for word in ("-im", "-imag")},
    **{word: ("magnitude", {}) for word in ("mag", "magnitude")},
    "deg": ("phase", {"unit": "deg"}),
    "rad": ("phase", {"unit": "rad"}),
    "mrad": ("phase", {"unit": "rad", "factor": fmpq(1, 1000)}),
    "tan": ("tan", {}),
    "complex": ("complex", {}),
    "sigma": ("uncertainty", {}),
    "relsigma": ("uncertainty", {"unit": "relative"}),
}
_WORD_FOR = {"real": "re", "imag": "im", "magnitude": "mag", "phase": "deg"}
_HELP = "such as --columns 1,2,3 or --columns f=1,mag=2,deg=3"


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading

    def __str__(self) -> str:
        sign = "minus " if self.heading.is_negated else ""
        label = f" ({self.heading.text[:60]})" if self.heading.text else ""
        return f"{self.index + 1}{label}: {sign}{self.heading.role}"


@dataclass(frozen=True)
class Layout:
    frequency: Column
    #: Real and imaginary part, magnitude and phase, real part and tan δ, or one complex column.
    values: tuple[Column, ...]
    uncertainties: tuple[Column, ...]
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.frequency, *self.values, *self.uncertainties

    def option(self, phase: str | None = None) -> str:
        """The --columns that says the same, but for the unit of the phase."""
        items = []
        for column in self.columns:
            heading = column.heading
            word = {**_WORD_FOR, "frequency": "f", "uncertainty": "sigma"}.get(heading.role or "", heading.role)
            if heading.role == "phase":
                word = phase or ("deg" if heading.unit != "rad" else "rad")
            items.append(f"{word}={column.index + 1}")
        return f"--columns {','.join(items)}"


def choose_columns(table: Table, choice: str | None, name: str, wanted: str | None, reciprocal: bool) -> Layout:
    layout = _from_header(table, name, wanted, reciprocal) if choice is None else _from_choice(table, choice, name)
    sized = [column.heading for column in layout.columns[1:] if _has_the_values_unit(column.heading)]
    stated = [heading for heading in sized if heading.unit]
    for heading in stated[1:]:
        if not is_same_unit(stated[0].unit or "", heading.unit or ""):
            raise InputError(
                f"{name}: the columns {stated[0].text!r} and {heading.text!r} have different units; "
                "use one for both, or choose others with --columns."
            )
    # A unit or a factor written on one of these columns holds for those that have none.
    factor = next((heading.factor for heading in sized if heading.unit or heading.factor != 1), fmpq(1))
    written = next((heading.written for heading in sized if heading.written), "")

    def shared(column: Column) -> Column:
        heading = column.heading
        is_bare = _has_the_values_unit(heading) and not heading.unit and heading.factor == 1
        return replace(column, heading=replace(heading, factor=factor, written=written)) if is_bare else column

    doubts = [column.heading.warning for column in layout.values if column.heading.warning][:1]
    values, uncertainties = (tuple(map(shared, columns)) for columns in (layout.values, layout.uncertainties))
    return Layout(layout.frequency, values, uncertainties, (*layout.warnings, *doubts), layout.notes)


def _has_the_values_unit(heading: Heading) -> bool:
    return heading.role not in ("phase", "tan") and heading.unit != "relative"


def _column(table: Table, index: int, role: str) -> Column:
    return Column(index, understand(table.names[index] if index < len(table.names) else "", role))


def _from_header(table: Table, name: str, wanted: str | None, reciprocal: bool) -> Layout:
    if table.misaligned:
        raise InputError(
            f"{name}: the names on line {table.misaligned.line} do not line up with the {len(table.names)} columns. "
            f"If decimal commas split the numbers, save the file with semicolons; else name the columns, {_HELP}."
        )
    roles, quantities = quantities_in(table)
    form = quantities[0].form if quantities else FORMS[0]
    placed = _by_place(table, roles, ("frequency",) if quantities else ("frequency", *form), name)
    if not quantities:
        if not placed.keys() & set(form):
            raise _unpaired(table, roles, name)
        quantities = [
            Quantity("", None, form, tuple(placed[role] if role in placed else roles[role][0] for role in form))
        ]
    best, *others = ranked(quantities, wanted, reciprocal)
    frequency, doubts = _frequency(table, roles.get("frequency") or [placed["frequency"]], best, roles)
    doubts += [
        f"Column {index + 1} ({table.names[index]!r}) is taken as {role}, by its place; --columns changes that."
        for role, index in placed.items()
        if table.names[index]
    ]

    def layout_of(quantity: Quantity) -> Layout:
        values = tuple(_column(table, *pair) for pair in zip(quantity.columns, quantity.form, strict=True))
        return Layout(_column(table, frequency, "frequency"), values, ())

    layout = layout_of(best)
    if best.family == "scattering":
        raise InputError(
            f"{name}: {best.name.replace(' ', '')} is an S parameter, and no Stieltjes function. Export the impedance, "
            f"or a Touchstone file; or take it as it stands, with {layout.option()}."
        )
    for index in best.columns:
        if (text := table.names[index]) and [other.lower() for other in table.names].count(text.lower()) > 1:
            raise InputError(
                f"{name}: several columns are called {text!r}; choose among them, as in {layout.option()}."
            )
    others = [other for other in others if other.name.lower() != best.name.lower()]
    rivals = [other for other in others if _is_a_rival(other, best, wanted, reciprocal)]
    for rival in rivals[:1]:
        doubts.append(
            f"{_called(best)} is taken rather than {_called(rival)}; {layout_of(rival).option()} changes that."
        )
    notes = []
    if others:
        listed = ", ".join(dict.fromkeys(map(_called, sorted([best, *others], key=lambda q: q.columns)[:10])))
        why = ", the first that is Stieltjes by its name" if best.is_stieltjes and not (wanted or reciprocal) else ""
        notes = [f"The table holds {listed}; {_called(best)} is taken{why}."]
    uncertainties = _uncertainties(table, roles, best, layout, name)
    return replace(layout, uncertainties=uncertainties, warnings=tuple(doubts), notes=tuple(notes))


def _called(quantity: Quantity) -> str:
    return quantity.name[:40] or f"the value in column {quantity.columns[0] + 1}"


def _is_a_rival(other: Quantity, best: Quantity, wanted: str | None, reciprocal: bool) -> bool:
    """Such as Z2 beside Z1. Eps beside Z is another kind of thing, and Zce beside plain Z only a part of it."""
    is_plain = best.family is not None and len(best.name) == 1
    is_alike = standing(other, wanted, reciprocal) == standing(best, wanted, reciprocal) and other.family == best.family
    return is_alike and not is_plain


def _unpaired(table: Table, roles: Roles, name: str) -> InputError:
    frequency, real, imag = (roles.get(role, [0])[0] for role in ("frequency", "real", "imag"))
    return InputError(
        f"{name}: no real part has an imaginary part of its own name; {table.names[real]!r} and {table.names[imag]!r} "
        f"are different quantities. If they belong together, give "
        f"--columns f={frequency + 1},re={real + 1},im={imag + 1}."
    )


def _frequency(table: Table, indices: list[int], quantity: Quantity, roles: Roles) -> tuple[int, list[str]]:
    """Of several columns: one that varies, and where tables stand side by side, the one that leads the value."""
    varying = [index for index in indices if len(set(table.cells(index))) > 1] or indices
    earlier_values = [i for form in FORMS for i in roles.get(form[0], []) if i < min(quantity.columns)]
    own = [index for index in varying if max(earlier_values, default=-1) < index < min(quantity.columns)]
    first, *others = own if own and earlier_values else varying
    rivals = [
        i for i in others if not _are_proportional(table.numbers(first), table.numbers(i)) and (not own or i in own)
    ]
    taken = f"Column {first + 1} ({table.names[first]!r}) is taken as frequency"
    return first, [f"{taken}, rather than {table.names[i]!r}; --columns changes that." for i in rivals[:1]]


def _are_proportional(first: list[float], second: list[float]) -> bool:
    """As Hz and rad/s are. Equal columns tell the same story too."""
    ratios = [y / x for x, y in zip(first, second, strict=False) if x]
    return all(math.isclose(ratio, ratios[0], rel_tol=0.02) for ratio in ratios)


def _by_place(table: Table, found: Roles, needed: tuple[str, ...], name: str) -> dict[str, int]:
    """The roles that no heading names go to the unnamed columns in order, if there are just as many of those."""
    absent, unnamed = [role for role in needed if role not in found], found.get(None, [])
    for index, text in enumerate(table.names):
        if role_of(text) in absent:
            sample = next((f"{cell[:40]!r} is none" for cell in table.cells(index) if cell), "it is empty")
            raise InputError(
                f"{name}: the column {text!r} holds no plain numbers ({sample}); give numbers, and units in the header."
            )
    may_be_polar = set(absent) - {"frequency"} and found.keys() & {"magnitude", "phase"}
    if absent and (len(unnamed) != len(absent) or may_be_polar):
        numeric = sorted(index for indices in found.values() for index in indices)[:12]
        listed = ", ".join(f"{i + 1}: {table.names[i][:30]!r}" if table.names[i] else str(i + 1) for i in numeric)
        raise InputError(
            f"{name}: cannot tell which of the columns ({listed}) hold: {', '.join(absent)}. "
            f"It needs a frequency and a complex value; name them, {_HELP}."
        )
    return dict(zip(absent, unnamed, strict=False))


def _uncertainties(table: Table, found: Roles, quantity: Quantity, layout: Layout, name: str) -> tuple[Column, ...]:
    """One column for the whole value, or one for each of its parts."""
    indices = [index for index in found.get("uncertainty", []) if _is_an_uncertainty(table, index, quantity)]
    parts = [str(role_of(table.names[index], "uncertainty")) for index in indices]
    if len(indices) > 1 and sorted(parts) != ["imag", "real"]:
        raise InputError(
            f"{name}: several columns could be the uncertainty; choose one, as in "
            f"{layout.option()},sigma={indices[0] + 1}, or none, with {layout.option()}."
        )
    return tuple(_column(table, index, "uncertainty") for index in indices)


def _is_an_uncertainty(table: Table, index: int, quantity: Quantity) -> bool:
    """Of this quantity; and neither an instrument's error flag, nor a conductivity σ."""
    text, numbers = table.names[index], table.numbers(index, None)
    part = role_of(text, "uncertainty")
    if part in ("frequency", "phase", "tan") or re.search(r"(?i)^(?:σ|sigma)['′″\"]|\b[mμu]?S ?/ ?c?m", text):
        return False
    if not any(numbers) or (0 in numbers and all(map(float.is_integer, numbers)) and "err" in text.lower()):
        return False
    subject = subject_of(subject_of(text, part or "uncertainty"), "uncertainty")
    return not quantity.family or family_of(subject) in (None, quantity.family)


def _from_choice(table: Table, choice: str, name: str) -> Layout:
    items = [item.strip() for item in choice.split(",")]
    names = [text.lower() for text in table.names]
    if all("=" in item for item in items):
        columns = [
            _by_word(table, word.strip(), _index(table, place.strip(), name))
            for word, place in (item.split("=", 1) for item in items)
        ]
    elif all(item.lower() in (*_WORDS, "skip", "_", "") for item in items) and not all(
        item.lower() in names for item in items
    ):
        columns = [
            _by_word(table, word, _index(table, str(i), name))
            for i, word in enumerate(items, 1)
            if word.lower() in _WORDS
        ]
    else:
        columns = _in_order(table, [_index(table, item, name) for item in items])
    by_role = {column.heading.role: column for column in columns}
    form = next((form for form in FORMS if by_role.keys() - {"uncertainty"} == {"frequency", *form}), None)
    if form is None or len(by_role) < len(columns) or len({column.index for column in columns}) < len(columns):
        raise InputError(
            f"--columns {choice} does not give one frequency and one value, each in its own columns; write it {_HELP}."
        )
    errors = (by_role["uncertainty"],) if "uncertainty" in by_role else ()
    warnings = tuple(
        f"Column {column.index + 1} ({column.heading.text!r}) is read as {role}, as asked, though it is not named so."
        for role, column in by_role.items()
        if role != "complex" and role_of(column.heading.text) not in (None, role)
    )
    return Layout(by_role["frequency"], tuple(by_role[role] for role in form), errors, warnings)


def _in_order(table: Table, indices: Sequence[int]) -> list[Column]:
    form: tuple[str, ...] = ("real", "imag")
    if len(indices) > 1 and any(map(has_imaginary_part, table.cells(indices[1]))):
        form = ("complex",)
    elif (named := tuple(role_of(table.names[i]) or "" for i in indices[1:3])) in FORMS[2:]:
        form = named
    roles = ["frequency", *form, *["uncertainty"] * len(indices)]
    return [_column(table, index, role) for index, role in zip(indices, roles, strict=False)]


def _by_word(table: Table, word: str, index: int) -> Column:
    if word.lower() not in _WORDS:
        raise InputError(f"--columns has the role {word!r}; choose from {', '.join(_WORDS)}.")
    role, overrides = _WORDS[word.lower()]
    return Column(index, replace(_column(table, index, role).heading, **overrides))  # type: ignore[arg-type]


def _index(table: Table, place: str, name: str) -> int:
    if (index := table.column_called(place)) is not None:
        return index
    raise InputError(
        f"{name} has no column {place!r}; give a number from 1 to {len(table.names)}, or a name from the header."
    )
