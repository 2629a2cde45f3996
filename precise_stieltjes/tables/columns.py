"""Which columns hold the frequency, the value and its uncertainty."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import fmpq

from ..errors import InputError
from .context import Roles, by_column, is_a_counter, is_constant, likelier_frequency, loss_factors, whole_quantities
from .names.heading_units import is_same_unit
from .names.headings import Heading, role_of, subject_of, understand
from .numerals import has_imaginary_part, is_numeric
from .quantities import FORMS, Quantity, family_of, quantities_in, ranked, roles_in, standing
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
_DEGREE = fmpq(*math.radians(1).as_integer_ratio())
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
        for column in self.columns if len(self.uncertainties) < 2 else (self.frequency, *self.values):
            heading = column.heading
            word = {**_WORD_FOR, "frequency": "f", "uncertainty": "sigma"}.get(heading.role or "", heading.role)
            if heading.role == "phase":
                word = phase or ("deg" if heading.unit != "rad" else "rad")
            items.append(f"{word}={column.index + 1}")
        return f"--columns {','.join(items)}"


def choose_columns(table: Table, choice: str | None, name: str, wanted: str | None, reciprocal: bool) -> Layout:
    layout = _from_header(table, name, wanted, reciprocal) if choice is None else _from_choice(table, choice, name)
    layout = _with_phase_of_viscosity(table, layout)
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


def _with_phase_of_viscosity(table: Table, layout: Layout) -> Layout:
    """A rheometer's phase angle is the modulus's, from 0° to 90°, whichever magnitude stands beside it."""
    size, phase = layout.values[0], layout.values[-1]
    if phase.heading.role != "phase" or family_of(subject_of(size.heading.text, "magnitude")) != "viscosity":
        return layout
    is_own = family_of(subject_of(phase.heading.text, "phase")) == "viscosity" or phase.heading.is_negated
    if is_own or sum(table.numbers(phase.index)) < 0:
        return layout
    if re.search(r"(?i)δ|delta|loss|shift|phase.?angle", phase.heading.text):
        note = f"{phase.heading.text!r} is the modulus's phase δ, so the viscosity's is taken as δ − 90°."
        ahead = replace(phase, heading=replace(phase.heading, is_ahead=True))
        return replace(layout, values=(size, ahead), notes=(*layout.notes, note))
    doubt = f"Column {phase.index + 1} is taken as the viscosity's own phase; if it is the modulus's, name it delta."
    return replace(layout, warnings=(*layout.warnings, doubt))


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
    doubts += _doubts(table, roles, layout, best, is_placed="frequency" in placed)
    if best.form == FORMS[3] and best.name.lower() in ("cs", "series capacitance"):
        raise InputError(
            f"{name}: a series capacitance is the real part only where the loss is small. Export Cp, or Z and its "
            f"phase; or take it as the real part, with {layout.option()}."
        )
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
    layout = replace(layout, uncertainties=uncertainties, warnings=tuple(doubts), notes=tuple(notes))
    return _with_error_of_phase(table, roles, layout, best)


def _doubts(table: Table, roles: Roles, layout: Layout, quantity: Quantity, *, is_placed: bool) -> list[str]:
    """What the numbers, or the other columns, say against this reading."""
    frequency, first = layout.frequency, layout.values[0]
    unnamed = [column.index for column in layout.values if column.index in roles.get(None, [])]
    if is_placed and (likelier := likelier_frequency(table, frequency.index, unnamed)) is not None:
        rest = sorted({frequency.index, *quantity.columns} - {likelier})
        values = tuple(replace(column, index=index) for column, index in zip(layout.values, rest, strict=True))
        return [
            f"Column {frequency.index + 1} is taken as frequency, but column {likelier + 1} is stepped like one; "
            f"{Layout(replace(frequency, index=likelier), values, ()).option()} changes that."
        ]
    if first.heading.role != "magnitude" or quantity.family:
        return []
    others = whole_quantities(table, roles) or (roles.get(None, []) if is_constant(table, first.index) else [])
    return [
        f"{first.heading.text!r} is taken as the magnitude, rather than {table.names[index]!r}; "
        f"{replace(layout, values=(replace(first, index=index), layout.values[1])).option()} changes that."
        for index in others[:1]
        if index != frequency.index
    ]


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
    if "frequency" in found or len(unnamed) > len(absent):
        unnamed = [index for index in unnamed if not is_a_counter(table, index)]
    if absent == ["imag"] and "frequency" in found and (factors := loss_factors(table, found)):
        option = f"--columns f={found['frequency'][0] + 1},re={found['real'][0] + 1}"
        raise InputError(
            f"{name}: {table.names[factors[0]]!r} may be tan δ or the imaginary part. "
            f"Give {option},tan={factors[0] + 1} or {option},im={factors[0] + 1}."
        )
    for index in range(len(table.names) if absent else 0):
        if (cells := table.cells(index, 5)) and all(cell[-1:] in ",;" and is_numeric(cell[:-1]) for cell in cells):
            raise InputError(
                f"{name}: column {index + 1} has a separator of another kind in it ({cells[0][:40]!r}); "
                "use one kind throughout."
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


def _with_error_of_phase(table: Table, found: Roles, layout: Layout, quantity: Quantity) -> Layout:
    """A magnitude's error is only part of the whole. The rest is the phase's, which in radians is a relative error."""
    parts = {index: role_of(table.names[index], "uncertainty") for index in found.get("uncertainty", [])}
    angles = [
        index
        for index, part in parts.items()
        if part in ("phase", "tan") and _is_of(table.names[index], quantity) and any(table.numbers(index, None))
    ]
    if not angles or len(layout.uncertainties) != 1:
        return layout
    (radial,), index, phase = layout.uncertainties, angles[0], layout.values[-1].heading
    heading = _column(table, index, "phase").heading
    if heading.unit is None and phase.role == "phase" and not heading.written:
        heading = replace(heading, unit=phase.unit or "deg", factor=phase.factor)
    is_plain = len(angles) == 1 and parts[index] == "phase" and not re.search(r"(?i)%|\brel", heading.text)
    if not (is_plain and heading.unit and parts[radial.index] in (None, "magnitude")):
        doubt = f"The uncertainty is {radial.heading.text!r} alone; {heading.text!r} is not counted in it."
        return replace(layout, warnings=(*layout.warnings, doubt))
    factor = heading.factor * (_DEGREE if heading.unit == "deg" else 1)
    angular = Column(index, Heading(heading.text, "uncertainty", unit="relative", factor=factor))
    return replace(layout, uncertainties=(radial, angular))


def _is_an_uncertainty(table: Table, index: int, quantity: Quantity) -> bool:
    """Of this quantity; and neither an instrument's error flag, nor a conductivity σ."""
    text, numbers = table.names[index], table.numbers(index, None)
    part = role_of(text, "uncertainty")
    if part in ("frequency", "phase", "tan") or re.search(r"(?i)^(?:σ|sigma)['′″\"]|\b[mμu]?S ?/ ?c?m", text):
        return False
    if not any(numbers) or (0 in numbers and all(map(float.is_integer, numbers)) and "err" in text.lower()):
        return False
    return _is_of(text, quantity)


def _is_of(text: str, quantity: Quantity) -> bool:
    subject = subject_of(subject_of(text, role_of(text, "uncertainty") or "uncertainty"), "uncertainty")
    return not quantity.family or family_of(subject) in (None, quantity.family)


def _from_choice(table: Table, choice: str, name: str) -> Layout:
    items = [item.strip() for item in choice.split(",")]
    names = [text.lower() for text in table.names]
    implied = by_column(quantities_in(table)[0])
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
        columns = _in_order(table, [_index(table, item, name) for item in items], implied)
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
        if implied.get(column.index) != role and column.index not in loss_factors(table, roles_in(table))
    )
    return Layout(by_role["frequency"], tuple(by_role[role] for role in form), errors, warnings)


def _in_order(table: Table, indices: Sequence[int], roles: dict[int, str | None]) -> list[Column]:
    form: tuple[str, ...] = ("real", "imag")
    if len(indices) > 1 and any(map(has_imaginary_part, table.cells(indices[1]))):
        form = ("complex",)
    elif (named := tuple(roles.get(i) or "" for i in indices[1:3])) in FORMS[2:]:
        form = named
    order = ["frequency", *form, *["uncertainty"] * len(indices)]
    return [_column(table, index, role) for index, role in zip(indices, order, strict=False)]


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
