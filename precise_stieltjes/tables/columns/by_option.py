"""The columns that the option `columns` names."""

from collections.abc import Sequence

from flint import fmpq

from ...errors import InputError, option
from ..context import by_column, loss_factors
from ..names.headings import role_of
from ..numerals import has_imaginary_part
from ..quantities import FORMS, quantities_in, roles_in
from ..table import Table
from .layout import Column, Layout, column_in, examples

#: The words of that option: a role, and what they override in the heading.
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


def from_option(table: Table, choice: str, name: str) -> Layout:
    roles, quantities = quantities_in(table)
    implied = by_column(roles)
    columns = _named_by([item.strip() for item in choice.split(",")], table, implied, name)
    by_role = {column.heading.role: column for column in columns}
    form = next((form for form in FORMS if by_role.keys() - {"uncertainty"} == {"frequency", *form}), None)
    if form is None or len(by_role) < len(columns) or len({column.index for column in columns}) < len(columns):
        raise InputError(
            f"{option('columns', choice)} does not give one frequency and one value, each in its own columns; "
            f"write it {examples()}."
        )
    errors = (by_role["uncertainty"],) if "uncertainty" in by_role else ()
    warnings = tuple(
        f"Column {column.index + 1} ({column.heading.text!r}) is read as {role}, as asked, though it is not named so."
        for role, column in by_role.items()
        if role != "complex" and role_of(column.heading.text) not in (None, role)
        if implied.get(column.index) != role and column.index not in loss_factors(table, roles_in(table))
    )
    values = tuple(by_role[role] for role in form)
    family = next((quantity.family for quantity in quantities if values[0].index in quantity.columns), None)
    return Layout(by_role["frequency"], values, errors, warnings, family=family)


def _named_by(items: list[str], table: Table, implied: dict[int, str | None], name: str) -> list[Column]:
    """The items are role=place, or a role for each column in turn, or the places in the usual order of roles."""
    words = [item.lower() for item in items]
    if all("=" in item for item in items):
        pairs = [(word.strip(), place.strip()) for word, _, place in (item.partition("=") for item in items)]
    elif set(words) <= {*_WORDS, "skip", "_", ""} and not set(words) <= {text.lower() for text in table.names}:
        pairs = [(word, str(number)) for number, word in enumerate(words, 1) if word in _WORDS]
    else:
        return _in_order(table, [_index(table, item, name) for item in items], implied)
    return [_by_word(table, word, _index(table, place, name)) for word, place in pairs]


def _in_order(table: Table, indices: Sequence[int], roles: dict[int, str | None]) -> list[Column]:
    form: tuple[str, ...] = ("real", "imag")
    if len(indices) > 1 and any(map(has_imaginary_part, table.cells(indices[1]))):
        form = ("complex",)
    elif (named := tuple(roles.get(i) or "" for i in indices[1:3])) in FORMS[2:]:
        form = named
    order = ["frequency", *form, *["uncertainty"] * len(indices)]
    return [column_in(table, index, role) for index, role in zip(indices, order, strict=False)]


def _by_word(table: Table, word: str, index: int) -> Column:
    if word.lower() not in _WORDS:
        raise InputError(f"{option('columns')} has the role {word!r}; choose from {', '.join(_WORDS)}.")
    role, overrides = _WORDS[word.lower()]
    return column_in(table, index, role).with_heading(**overrides)


def _index(table: Table, place: str, name: str) -> int:
    if (index := table.column_called(place)) is not None:
        return index
    raise InputError(
        f"{name} has no column {place!r}; give a number from 1 to {len(table.names)}, or a name from the header."
    )
