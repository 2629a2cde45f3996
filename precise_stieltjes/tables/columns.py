"""Which columns hold the frequency, the value and its uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import fmpq

from ..errors import InputError
from .heading_units import is_same_unit
from .headings import Heading, role_of, understand
from .numerals import is_complex, is_numeric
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
    "complex": ("complex", {}),
    "sigma": ("uncertainty", {}),
    "relsigma": ("uncertainty", {"unit": "relative"}),
}
_VALUE_FORMS = (("real", "imag"), ("complex",), ("magnitude", "phase"))
_HELP = "such as --columns 1,2,3 or --columns f=1,mag=2,deg=3"
_PROBED_ROWS = 200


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
    #: Real and imaginary part, or magnitude and phase, or one complex column.
    values: tuple[Column, ...]
    uncertainties: tuple[Column, ...]
    warnings: tuple[str, ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.frequency, *self.values, *self.uncertainties


def choose_columns(table: Table, choice: str | None, name: str) -> Layout:
    layout = _from_header(table, name) if choice is None else _from_choice(table, choice, name)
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

    def shared(column: Column) -> Column:
        heading = column.heading
        is_bare = _has_the_values_unit(heading) and not heading.unit and heading.factor == 1
        return replace(column, heading=replace(heading, factor=factor)) if is_bare else column

    doubts = [column.heading.warning for column in layout.values if column.heading.warning][:1]
    values, uncertainties = (tuple(map(shared, columns)) for columns in (layout.values, layout.uncertainties))
    return Layout(layout.frequency, values, uncertainties, (*layout.warnings, *doubts))


def _has_the_values_unit(heading: Heading) -> bool:
    return heading.role != "phase" and heading.unit != "relative"


def _column(table: Table, index: int, role: str) -> Column:
    return Column(index, understand(table.names[index] if index < len(table.names) else "", role))


def _cells(table: Table, index: int) -> list[str]:
    return [row.cells[index] for row in table.rows[:_PROBED_ROWS] if index < len(row.cells)]


def _from_header(table: Table, name: str) -> Layout:
    if table.misaligned:
        raise InputError(
            f"{name}: the names on line {table.misaligned.line} do not line up with the {len(table.names)} columns. "
            f"If decimal commas split the numbers, save the file with semicolons; else name the columns, {_HELP}."
        )
    # 'sigma' is an uncertainty, unless it is the only quantity there is.
    readings = [_by_role(table, ignoring) for ignoring in ("", "uncertainty")]
    complete = ((found, form) for found in readings for form in _VALUE_FORMS if all(role in found for role in form))
    found, form = next(complete, (readings[0], _VALUE_FORMS[0]))
    placed = _by_place(table, found, form, name)
    chosen, warnings = [], []
    for role in ("frequency", *form):
        first, *rivals = found.get(role) or [placed[role]]
        chosen.append(_column(table, first, role))
        text = table.names[first]
        if any(table.names[index].lower() == text.lower() for index in rivals):
            raise InputError(f"{name}: several columns are called {text!r}; choose among them, {_HELP}.")
        if rivals or (role in placed and text):
            why = f"rather than {table.names[rivals[0]]!r}" if rivals else "by its place"
            warnings.append(f"Column {first + 1} ({text!r}) is taken as {role}, {why}; --columns changes that.")
    return Layout(chosen[0], tuple(chosen[1:]), _uncertainties(table, found, name), tuple(warnings))


def _by_role(table: Table, ignoring: str) -> dict[str | None, list[int]]:
    """The columns of numbers, by the role that their headings or their cells give them."""
    found: dict[str | None, list[int]] = {}
    for index, text in enumerate(table.names):
        cells = _cells(table, index)
        if any(map(is_numeric, cells)):
            found.setdefault("complex" if any(map(is_complex, cells)) else role_of(text, ignoring), []).append(index)
    return found


def _by_place(table: Table, found: dict[str | None, list[int]], form: tuple[str, ...], name: str) -> dict[str, int]:
    """The roles that no heading names go to the unnamed columns in order, if there are just as many of those."""
    absent, unnamed = [role for role in ("frequency", *form) if role not in found], found.get(None, [])
    for index, text in enumerate(table.names):
        if role_of(text) in absent:
            sample = next((f"{cell[:30]!r} is none" for cell in _cells(table, index) if cell), "it is empty")
            raise InputError(
                f"{name}: the column {text!r} holds no plain numbers ({sample}); give numbers, and units in the header."
            )
    may_be_polar = set(form) & set(absent) and found.keys() & {"magnitude", "phase"}
    if absent and (len(unnamed) != len(absent) or may_be_polar):
        numeric = sorted(index for indices in found.values() for index in indices)[:12]
        listed = ", ".join(f"{i + 1}: {table.names[i][:30]!r}" if table.names[i] else str(i + 1) for i in numeric)
        raise InputError(
            f"{name}: cannot tell which of the columns ({listed}) hold: {', '.join(absent)}. "
            f"It needs a frequency and a complex value; name them, {_HELP}."
        )
    return dict(zip(absent, unnamed, strict=False))


def _uncertainties(table: Table, found: dict[str | None, list[int]], name: str) -> tuple[Column, ...]:
    """One column for the whole value, or one for each of its parts."""
    subjects = {index: role_of(table.names[index], "uncertainty") for index in found.get("uncertainty", [])}
    subjects = {index: subject for index, subject in subjects.items() if subject not in ("frequency", "phase")}
    if len(subjects) > 1 and sorted(map(str, subjects.values())) != ["imag", "real"]:
        raise InputError(
            f"{name}: several columns could be the uncertainty; choose one, such as --columns f=1,re=2,im=3,sigma=4."
        )
    return tuple(_column(table, index, "uncertainty") for index in subjects)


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
    form = next((form for form in _VALUE_FORMS if by_role.keys() - {"uncertainty"} == {"frequency", *form}), None)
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
    if len(indices) > 1 and any(map(is_complex, _cells(table, indices[1]))):
        form = ("complex",)
    elif [role_of(table.names[i]) for i in indices[1:3]] == ["magnitude", "phase"]:
        form = ("magnitude", "phase")
    roles = ["frequency", *form, *["uncertainty"] * len(indices)]
    return [_column(table, index, role) for index, role in zip(indices, roles, strict=False)]


def _by_word(table: Table, word: str, index: int) -> Column:
    if word.lower() not in _WORDS:
        raise InputError(f"--columns has the role {word!r}; choose from {', '.join(_WORDS)}.")
    role, overrides = _WORDS[word.lower()]
    return Column(index, replace(_column(table, index, role).heading, **overrides))  # type: ignore[arg-type]


def _index(table: Table, place: str, name: str) -> int:
    names = [text.lower() for text in table.names]
    if place and names.count(place.lower()) == 1:
        return names.index(place.lower())
    if place.isascii() and place.isdigit() and len(place) < 7 and 1 <= int(place) <= len(names):
        return int(place) - 1
    raise InputError(
        f"{name} has no column {place!r}; give a number from 1 to {len(names)}, or a name from the header."
    )
