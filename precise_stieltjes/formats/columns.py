"""Which columns hold the frequency, the value and its uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import fmpq

from ..errors import InputError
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
    "sigma": ("uncertainty", {"unit": "absolute"}),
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
        sign = "minus " * self.heading.is_negated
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
    if len(layout.values) == 2 and layout.values[0].heading.role == "real":
        real, imag = (column.heading for column in layout.values)
        if (
            real.unit
            and imag.unit
            and real.unit != imag.unit
            and (real.unit.lower() != imag.unit.lower() or real.unit[0] in "mM")
        ):
            raise InputError(
                f"{name}: the columns {real.text!r} and {imag.text!r} have different units; use one for both."
            )
    return _with_shared_unit(layout)


def _with_shared_unit(layout: Layout) -> Layout:
    """A unit written on one of the value columns holds for those that have none."""
    stated = next(
        (c.heading for c in layout.values if c.heading.role != "phase" and (c.heading.unit or c.heading.factor != 1)),
        None,
    )

    def shared(column: Column) -> Column:
        heading = column.heading
        if (
            stated is None
            or heading.role == "phase"
            or heading.unit not in (None, "absolute")
            or heading.factor != fmpq(1)
        ):
            return column
        return replace(column, heading=replace(heading, factor=stated.factor))

    return replace(
        layout, values=tuple(map(shared, layout.values)), uncertainties=tuple(map(shared, layout.uncertainties))
    )


def _column(table: Table, index: int, role: str) -> Column:
    return Column(index, understand(table.names[index] if index < len(table.names) else "", role))


def _cells(table: Table, index: int) -> list[str]:
    return [row.cells[index] for row in table.rows[:_PROBED_ROWS] if index < len(row.cells)]


def _from_header(table: Table, name: str) -> Layout:
    if table.misaligned:
        raise InputError(
            f"{name}: the names on line {table.misaligned.line} do not line up with the {len(table.names)} columns of numbers. "
            f"If decimal commas split the numbers, save the file with semicolons; else name the columns, {_HELP}."
        )
    numeric = [i for i in range(len(table.names)) if any(map(is_numeric, _cells(table, i)))]
    complex_columns = [i for i in numeric if any(map(is_complex, _cells(table, i)))]
    # 'sigma' is an uncertainty, unless it is the only quantity there is.
    for ignoring in ("", "uncertainty"):
        roles = {
            i: "complex" if i in complex_columns else role_of(text, ignoring) for i, text in enumerate(table.names)
        }
        found = {role: [i for i in numeric if roles[i] == role] for role in set(roles.values())}
        if any(all(found.get(role) for role in form) for form in _VALUE_FORMS):
            break
    else:
        roles = {i: role_of(text) for i, text in enumerate(table.names)}
        found = {role: [i for i in numeric if roles[i] == role] for role in set(roles.values())}
    form = next((form for form in _VALUE_FORMS if all(found.get(role) for role in form)), ("real", "imag"))
    unnamed = found.get(None, [])
    absent = [role for role in ("frequency", *form) if not found.get(role)]
    for index in (i for i, role in roles.items() if role in absent):
        sample = next((f"{cell[:30]!r} is none" for cell in _cells(table, index) if cell), "it is empty")
        raise InputError(
            f"{name}: the column {table.names[index]!r} holds no plain numbers ({sample}). Give numbers, with any unit in the header."
        )
    if absent and (
        len(unnamed) != len(absent)
        or (form == ("real", "imag") and (found.get("phase") or found.get("magnitude")) and absent != ["frequency"])
    ):
        listed = ", ".join(f"{i + 1}: {table.names[i][:30]!r}" if table.names[i] else str(i + 1) for i in numeric[:12])
        raise InputError(
            f"{name}: cannot tell which of the columns ({listed}) hold: {', '.join(absent)}. "
            f"It needs a frequency and a complex value; name them, {_HELP}."
        )
    found |= {role: [index] for role, index in zip(absent, unnamed, strict=False)}
    chosen = [_column(table, found[role][0], role) for role in ("frequency", *form)]
    warnings = [
        f"Column {column.index + 1} ({column.heading.text!r}) is taken as {column.heading.role} by its place; --columns changes that."
        for column in chosen
        if column.heading.role in absent and column.heading.text
    ]
    for column in chosen:
        others = found[column.heading.role][1:]
        if any(table.names[i].lower() == column.heading.text.lower() for i in others):
            raise InputError(f"{name}: several columns are called {column.heading.text!r}; choose among them, {_HELP}.")
    if rivals := [table.names[i] for role in ("frequency", *form) for i in found[role][1:]]:
        warnings.append(
            f"{', '.join(map(repr, rivals[:6]))} could serve too; the first of each kind is used, and --columns changes that."
        )
    errors = [
        i for i in found.get("uncertainty", []) if role_of(table.names[i], "uncertainty") not in ("frequency", "phase")
    ]
    if len(errors) > 2 or (
        len(errors) == 2 and {role_of(table.names[i], "uncertainty") for i in errors} != {"real", "imag"}
    ):
        raise InputError(
            f"{name}: several columns could be the uncertainty; choose one, such as --columns f=1,re=2,im=3,sigma=4."
        )
    return Layout(
        chosen[0], tuple(chosen[1:]), tuple(_column(table, i, "uncertainty") for i in errors), tuple(warnings)
    )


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
    return Layout(by_role["frequency"], tuple(by_role[role] for role in form), errors)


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
