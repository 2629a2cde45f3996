"""The columns that a table's own headings point to, and the doubts about that reading."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ...errors import InputError, option, spelt
from ..context import Roles, is_a_counter, is_constant, likelier_frequency, loss_factors, whole_quantities
from ..names.headings import role_of
from ..numerals import is_numeric
from ..quantities import FORMS, Candidate, quantities_in, ranked, standing
from ..table import Table
from .layout import Layout, column_in, examples
from .uncertainty import with_uncertainties


def from_header(table: Table, name: str, wanted: str | None, reciprocal: bool) -> Layout:
    roles, quantities, placed = _contents(table, name)
    best, *others = ranked(quantities, wanted, reciprocal)
    others = [other for other in others if (other.name.lower(), other.family) != (best.name.lower(), best.family)]
    frequency, doubts = _frequency(table, roles.get("frequency") or [placed["frequency"]], best, roles)

    def layout_of(quantity: Candidate) -> Layout:
        values = tuple(column_in(table, *pair) for pair in zip(quantity.columns, quantity.form, strict=True))
        return Layout(column_in(table, frequency, "frequency"), values, family=quantity.family)

    layout = layout_of(best)
    _require_a_response(table, best, layout, name)
    doubts += [
        f"Column {index + 1} ({table.names[index]!r}) is taken as {role}, by its place; "
        f"{option('columns')} changes that."
        for role, index in placed.items()
        if table.names[index]
    ]
    doubts += _doubts(table, roles, layout, best, is_placed="frequency" in placed)
    if wavenumber := _wavenumber_for(best, others, wanted, name):
        if "uncertainty" in roles:
            doubts.append(
                f"The uncertainties of Zc and k are not used; state the result's noise with {option('noise')}."
            )
        return replace(layout, wavenumber=layout_of(wavenumber).values, warnings=tuple(doubts))
    rivals = [other for other in others if _is_a_rival(other, best, wanted, reciprocal)]
    doubts += _about_the_rivals(best, others, rivals, layout_of)
    notes = _about_the_choice(best, others, is_asked_for=bool(wanted or reciprocal))
    return with_uncertainties(table, roles, replace(layout, warnings=tuple(doubts), notes=tuple(notes)), best, name)


def _contents(table: Table, name: str) -> tuple[Roles, list[Candidate], dict[str, int]]:
    """The roles, at least one quantity, and the roles that were given by place."""
    if table.misaligned:
        raise InputError(
            f"{name}: the names on line {table.misaligned.line} do not line up with the {len(table.names)} columns. "
            f"If decimal commas split the numbers, save the file with semicolons; else name the columns, {examples()}."
        )
    roles, quantities = quantities_in(table)
    form = quantities[0].form if quantities else FORMS[0]
    placed = _by_place(table, roles, ("frequency",) if quantities else ("frequency", *form), name)
    if not quantities:
        if not placed.keys() & set(form):
            raise _unpaired(table, roles, name)
        quantities = [
            Candidate("", None, form, tuple(placed[role] if role in placed else roles[role][0] for role in form))
        ]
    return roles, quantities, placed


def _require_a_response(table: Table, best: Candidate, layout: Layout, name: str) -> None:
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


def _wavenumber_for(best: Candidate, others: list[Candidate], wanted: str | None, name: str) -> Candidate | None:
    """If the quantity asked for has to be made from it and a characteristic impedance."""
    if wanted in (None, "stieltjes") or best.family != "characteristic impedance":
        return None
    wavenumber = next((other for other in others if other.family == "wavenumber"), None)
    if wavenumber is None or wanted not in ("density", "compressibility"):
        raise InputError(
            f"{name}: {best.name} is a characteristic impedance, and no {wanted}. With the wavenumber k beside it, "
            f"it gives {option('quantity', 'density')} or {option('quantity', 'compressibility')}."
        )
    return wavenumber


def _about_the_rivals(
    best: Candidate, others: list[Candidate], rivals: list[Candidate], layout_of: Callable[[Candidate], Layout]
) -> Iterator[str]:
    entries = [other for other in others if best.tensor and other.tensor == best.tensor]
    if any(entry.is_off_diagonal for entry in (best, *entries)) and entries:
        diagonal = [f"{e.name} with {layout_of(e).option()}" for e in entries if not e.is_off_diagonal]
        yield (
            f"The table holds a tensor, of which only {best.name} is taken. "
            f"{spelt(command='`fit --tensor`', python='`fit_tensor`')} fits it whole. Or take each "
            f"diagonal entry by itself{f' ({diagonal[0]})' if diagonal else ''}; the others need not be Stieltjes."
        )
    elif rivals:
        other = layout_of(rivals[0]).option()
        yield f"{_called(best)} is taken rather than {_called(rivals[0])}; {other} changes that."


def _about_the_choice(best: Candidate, others: list[Candidate], *, is_asked_for: bool) -> Iterator[str]:
    if others:
        listed = ", ".join(dict.fromkeys(map(_called, sorted([best, *others], key=lambda q: q.columns)[:10])))
        why = ", the first that is Stieltjes by its name" if best.is_stieltjes and not is_asked_for else ""
        yield f"The table holds {listed}; {_called(best)} is taken{why}."
    if best.family == "characteristic impedance" and any(other.family == "wavenumber" for other in others):
        yield (
            f"With {option('quantity', 'density')} or "
            f"{option('quantity', 'compressibility')}, the two give that quantity."
        )


def _doubts(table: Table, roles: Roles, layout: Layout, quantity: Candidate, *, is_placed: bool) -> list[str]:
    """What the numbers, or the other columns, say against this reading."""
    frequency, first = layout.frequency, layout.values[0]
    unnamed = [column.index for column in layout.values if column.index in roles.get(None, [])]
    if is_placed and (likelier := likelier_frequency(table, frequency.index, unnamed)) is not None:
        rest = sorted({frequency.index, *quantity.columns} - {likelier})
        values = tuple(replace(column, index=index) for column, index in zip(layout.values, rest, strict=True))
        return [
            f"Column {frequency.index + 1} is taken as frequency, but column {likelier + 1} is stepped like one; "
            f"{Layout(replace(frequency, index=likelier), values).option()} changes that."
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


def _called(quantity: Candidate) -> str:
    return quantity.name[:40] or f"the value in column {quantity.columns[0] + 1}"


def _is_a_rival(other: Candidate, best: Candidate, wanted: str | None, reciprocal: bool) -> bool:
    """Such as Z2 beside Z1. Eps beside Z is another kind of thing, and Zce beside plain Z only a part of it."""
    is_plain = best.family is not None and len(best.name) == 1
    is_alike = standing(other, wanted, reciprocal) == standing(best, wanted, reciprocal) and other.family == best.family
    return is_alike and not is_plain


def _unpaired(table: Table, roles: Roles, name: str) -> InputError:
    frequency, real, imag = (roles.get(role, [0])[0] for role in ("frequency", "real", "imag"))
    return InputError(
        f"{name}: no real part has an imaginary part of its own name; {table.names[real]!r} and {table.names[imag]!r} "
        f"are different quantities. If they belong together, give "
        f"{option('columns', f'f={frequency + 1},re={real + 1},im={imag + 1}')}."
    )


def _frequency(table: Table, indices: list[int], quantity: Candidate, roles: Roles) -> tuple[int, list[str]]:
    """Of several columns: one that varies, and where tables stand side by side, the one that leads the value."""
    varying = [index for index in indices if len(set(table.cells(index))) > 1] or indices
    earlier_values = [i for form in FORMS for i in roles.get(form[0], []) if i < min(quantity.columns)]
    own = [index for index in varying if max(earlier_values, default=-1) < index < min(quantity.columns)]
    first, *others = own if own and earlier_values else varying
    rivals = [
        i for i in others if not _are_proportional(table.numbers(first), table.numbers(i)) and (not own or i in own)
    ]
    taken = f"Column {first + 1} ({table.names[first]!r}) is taken as frequency"
    return first, [f"{taken}, rather than {table.names[i]!r}; {option('columns')} changes that." for i in rivals[:1]]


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
        both = f"f={found['frequency'][0] + 1},re={found['real'][0] + 1}"
        as_tan, as_imag = (option("columns", f"{both},{role}={factors[0] + 1}") for role in ("tan", "im"))
        raise InputError(
            f"{name}: {table.names[factors[0]]!r} may be tan δ or the imaginary part. Give {as_tan} or {as_imag}."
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
            f"It needs a frequency and a complex value; name them, {examples()}."
        )
    return dict(zip(absent, unnamed, strict=False))
