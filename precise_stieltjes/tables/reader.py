"""Samples from a file, as people save them. Nothing is dropped or guessed without a note or a warning."""

from collections.abc import Sequence
from dataclasses import replace

from flint import fmpq

from ..arithmetic.exact import Number, decimal_text
from ..errors import InputError, option
from ..formats.files import PathLike, display_name, read_bytes
from ..from_data.preparation import oriented, reciprocal_of, within
from ..limits import check_choice
from ..quantities import QUANTITIES
from ..samples import Band, Labels, Samples
from ..units import HERTZ, UNITS
from .acoustics import compressibility_of, from_impedance_and_wavenumber
from .cells import Row
from .choice import Source, Wanted, source_in
from .columns.choice import choose_columns
from .columns.layout import Layout
from .names.headings import RELATIVE_DENSITY, mentions_frequency_unit, role_of, subject_of
from .names.pole_headings import is_a_pole_header
from .numerals import DECIMAL_MARKS, decimal_mark
from .poles import is_json
from .quantities import LARGEST_PERMEABILITY
from .rows import Selection, left_out, selected, usable_rows
from .sweeps import difference, sweep_at, sweeps_in
from .table import Table
from .values import Numbers, read_numbers, read_values, tolerance_of_frequencies, with_uncertainty


def read_samples(
    path: PathLike,
    *,
    unit: str | None = None,
    columns: str | None = None,
    band: Sequence[Number] | None = None,
    quantity: str | None = None,
    convention: str = "auto",
    decimal: str = "auto",
    sheet: str | None = None,
    reciprocal: bool = False,
    table: int | None = None,
    select: Selection | None = None,
) -> Samples:
    r"""Read samples from a text, Touchstone or .xlsx file, for `fit`, `check`, `bounds` and their kin.

    The file needs a frequency and a complex value in each row; the page on formats says which headers are understood.
    Decimal text is read exactly. Most files need none of the options, which settle what a file does not say.

    Parameters
    ----------
    path
        The file, or "-" for standard input.
    unit
        The unit of the file's frequencies and of `band`: "Hz", "kHz", "MHz", "GHz" or "rad/s". By default it is rad/s
        if the header says so, and otherwise Hz. A column in kHz is converted to Hz, unless you give "kHz".
    columns
        Which columns to read, in place of those that the header names. "1,4,5" gives the frequency, the real part, the
        imaginary part and perhaps the uncertainty, each by its number from 1 or by its name. "f=1,mag=2,deg=3" gives
        each column a role; see the notes. Roles alone, as in "f,skip,re,im", follow the file's order.
    band
        (low, high): keep only the rows from the one frequency to the other, both included.
    quantity
        What the values are: "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other
        response. By default the header decides, and otherwise it is "stieltjes". If the file holds several quantities,
        this chooses among them. It also makes a compressibility from a bulk modulus, and a density or a
        compressibility from a characteristic impedance and a wavenumber.
    convention
        "physics" for exp(−iωt), or "engineering" for exp(+iωt). With "auto", the signs of the imaginary parts decide.
    decimal
        The decimal mark: "point", "comma" or "auto". Give it where every comma could also mark thousands.
    sheet
        The name of a workbook's sheet, where several could serve.
    reciprocal
        Use 1/value. A response that grows with frequency, such as a modulus, is not Stieltjes, but its reciprocal
        may be.
    table
        Which of the file's tables to read, from 1. A lone row of numbers is not counted, unless its heading names a
        frequency and a value. By default the first table that has both is read.
    select
        Keep only the rows with a given value in a column: "cycle=2", a list of such conditions, or a mapping such as
        `{"cycle": 2}`. The first three or more characters of a name will do, if only one column has them. Where no
        column tells sweeps apart, "sweep=2" is the second sweep.

    Returns
    -------
    Samples
        In the convention exp(−iωt), and in SI if the header has a unit of a porous quantity. Read their `notes`, which
        say what was understood, and their `warnings`, which say what was doubtful or left out.

    Raises
    ------
    InputError
        If the file cannot be read, is ambiguous or damaged, or is past the limits. The message names the line and the
        remedy.

    Notes
    -----
    The roles in `columns` are `f` for the frequency, or `omega` for one in rad/s; `re` and `im` for the two parts, or
    `-im` for a negated one; `tan` for tan δ beside a real part; `mag` for the magnitude, with its phase as `deg`, `rad`
    or `mrad`; `complex` for a column such as 1+2j; and `sigma` or `relsigma` for an absolute or a relative uncertainty.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from precise_stieltjes import read_samples
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "foam.csv")
    ...     _ = path.write_text("f (kHz),Re K (m2),Im K (m2)\n1,5e-10,-5e-10\n2,2e-10,-4e-10\n")
    ...     samples = read_samples(path)
    >>> samples.quantity, samples.frequencies, samples.unit, samples.conjugated
    ('permeability', (1000, 2000), 'Hz', True)
    """
    if columns is not None and not isinstance(columns, str):
        raise InputError(f'columns is {columns!r}; give text such as "1,2,3".')
    wanted = Wanted(sheet, table, quantity, reciprocal)
    name, source, position = opened(path, wanted, select, decimal, by_header=columns is None)
    if source.network and columns is None:
        source.network.require_one_port()
    elif source.network:
        names = [source.table.names[0], *[""] * (len(source.table.names) - 1)]
        source = source._replace(table=source.table._replace(names=names), network=None)
    layout = choose_columns(source.table, "1,2,3" if source.network else columns, name, quantity, reciprocal)
    rows, mark, layout, blank = rows_and_notes(source, layout, name, unit, decimal)
    samples = _samples(rows, layout, mark, source, blank)
    if layout.wavenumber and quantity:
        wavenumber = _samples(rows, replace(layout, values=layout.wavenumber), mark, source, blank)
        samples = from_impedance_and_wavenumber(samples, wavenumber, layout, quantity)
    samples = sweep_at(samples, position) if position else _with_sweeps_named(samples, source.table, layout)
    samples = _noted(samples, f"Rows used: {len(samples)}, on lines {samples.lines[0]} to {samples.lines[-1]}.")
    if band is not None:
        samples = within(samples, Band.of(band, samples.unit))
    if quantity == "compressibility" and layout.family == "modulus":
        samples = compressibility_of(samples, layout)
    elif not layout.wavenumber:
        samples = _noted(samples, warnings=[c.heading.warning for c in layout.values if c.heading.warning][:1])
        samples = reciprocal_of(samples) if reciprocal else _with_its_quantity(samples, layout, quantity)
    samples = replace(samples, quantity=check_choice(quantity or samples.quantity, "quantity", QUANTITIES))
    return oriented(samples, convention)


def opened(
    path: PathLike, wanted: Wanted, select: Selection | None, decimal: str, *, by_header: bool = True
) -> tuple[str, Source, str | None]:
    """The file's name, its table with the selected rows, and the position of the sweep that is wanted among them."""
    name = display_name(path)
    check_choice(decimal, "decimal", DECIMAL_MARKS)
    content, poles = read_bytes(path), InputError(f"{name} holds poles, and not samples; `audit` checks such a table.")
    if is_json(content) and b'"vectors"' in content:
        raise InputError(f"{name} holds a tensor kernel, and not samples; `export` takes such a file.")
    if is_json(content) and b'"residues"' in content:
        raise poles
    source = source_in(content, name, wanted)
    if by_header and is_a_pole_header(source.table.names) and "frequency" not in map(role_of, source.table.names):
        raise poles
    table, position, notes = selected(source.table, select, name)
    return name, source._replace(table=table, notes=source.notes + notes), position


def rows_and_notes(
    source: Source, layout: Layout, name: str, unit: str | None, decimal: str
) -> tuple[list[Row], str, Layout, Samples]:
    """The usable rows, their decimal mark, the layout in the unit of frequency, and empty samples with all notes."""
    rows, row_warnings = usable_rows(source.table, layout.columns, name)
    cells = ((row.line, row.cells[column.index]) for row in rows for column in layout.columns)
    mark, doubts = decimal_mark(cells, decimal, name)
    layout, unit, unit_note, unit_warnings = _frequency_unit(source.table, layout, unit)
    notes = [
        f"Read {name} as {source.description}, with a decimal {mark}.",
        *source.notes,
        *layout.notes,
        f"Columns: {'; '.join(map(str, layout.columns))}."
        + ("" if any(source.table.names) else " There is no header."),
        unit_note,
    ]
    if (factor := layout.values[0].heading.factor) != 1:
        notes.append(f"The values are multiplied by {decimal_text(factor, 8)}, as their unit says.")
    warnings = [*source.warnings, *layout.warnings, *row_warnings, *doubts, *unit_warnings]
    return rows, mark, layout, Samples((), (), (), (), unit, name, notes=tuple(notes), warnings=tuple(warnings))


def _noted(samples: Samples, *notes: str, warnings: Sequence[str] = ()) -> Samples:
    return replace(samples, notes=(*samples.notes, *notes), warnings=(*samples.warnings, *warnings))


def _with_sweeps_named(samples: Samples, table: Table, layout: Layout) -> Samples:
    used, lines = {column.index for column in layout.columns}, set(samples.lines)
    spare = [index for index in range(len(table.names)) if index not in used]
    sweeps = sweeps_in(samples, table, [row for row in table.rows if row.line in lines], spare)
    if sweeps is None:
        return samples
    first = option("select", f"{sweeps.column}={next(iter(sweeps.members))}", is_users_text=True)
    if gap := difference(samples, sweeps):
        warning = (
            f"The table's {len(sweeps.members)} sweeps differ, by up to {decimal_text(100 * gap, 2)}%, yet are taken "
            f"as one function. Choose one, as in {first}."
        )
        return _noted(samples, warnings=[warning])
    return _noted(samples, f"The table's {len(sweeps.members)} sweeps are taken together; {first} takes one.")


def _with_its_quantity(samples: Samples, layout: Layout, asked: str | None) -> Samples:
    heading = next((column.heading for column in layout.values if column.heading.quantity), None)
    named = heading.quantity if heading and heading.quantity else "stieltjes"
    if heading and named == "permeability" and not heading.unit and max(samples.real) > LARGEST_PERMEABILITY:
        return _noted(samples, f"The values of {heading.text!r} are too large for a permeability in m².")
    if named == RELATIVE_DENSITY and asked in (None, "density"):
        note = "The values are ρ/ρ₀. With the porosity and the fluid they become a density; without, they stay so."
        return replace(_noted(samples, note), is_relative_density=True)
    if asked and "stieltjes" not in (named, asked) and named != asked:
        warning = f"The header names a {named}, but the values are taken as a {asked}, as asked, and not converted."
        samples = _noted(samples, warnings=[warning])
    return replace(samples, quantity=named)


def _frequency_unit(table: Table, layout: Layout, given: str | None) -> tuple[Layout, str, str, list[str]]:
    """The layout with the factor that brings its frequencies to the unit; that unit; a note; and warnings."""
    heading = layout.frequency.heading
    warnings = [heading.warning] if heading.warning else []
    unit = check_choice(given or heading.unit or "Hz", "unit", UNITS)
    why = "as asked" if given else "as the header says"
    if not (given or heading.unit):
        why = f"assumed, since the file does not say ({option('unit')} changes it)"
        warnings += [
            f"Line {row.line} mentions {mentioned}, but Hz is assumed; "
            f"put the unit in the header, or give {option('unit')}."
            for row in table.preamble[-30:]
            if (mentioned := mentions_frequency_unit(row.text[:500])) and mentioned.lower() != "hz"
        ]
    elif heading.unit and HERTZ.get(unit, 1) > 1:  # a prefix in the option stands in for the header's own
        if (heading.unit, heading.factor) != ("Hz", fmpq(HERTZ[unit])):
            warnings.append(f"The header says {heading.text!r}, but the frequencies are read as {unit}, as asked.")
        layout = replace(layout, frequency=layout.frequency.with_heading(factor=fmpq(1)))
    elif heading.unit not in (None, unit):
        warnings.append(f"The header says {heading.unit}, but the frequencies are read as {unit}, as asked.")
    factor = layout.frequency.heading.factor
    converted = f" The column is multiplied by {decimal_text(factor)}." if factor != 1 else ""
    return layout, unit, f"Frequencies are in {unit}, {why}.{converted}", warnings


def read_frequencies(rows: Sequence[Row], layout: Layout, mark: str, name: str) -> Numbers:
    frequencies = read_numbers(rows, layout.frequency, mark, name)
    for row, frequency in zip(rows, frequencies.values, strict=True):
        if frequency < 0:
            raise InputError(
                f"{name}, line {row.line}: the frequency is negative. Keep the positive half of a spectrum, "
                f"and check {option('columns')}."
            )
    return frequencies


def _samples(rows: Sequence[Row], layout: Layout, mark: str, source: Source, blank: Samples) -> Samples:
    """`blank` has the unit, the origin, and all that was said so far."""
    name, network = blank.origin, source.network
    frequencies = read_frequencies(rows, layout, mark, name)
    values = read_values(rows, layout, frequencies.values, mark, name, network.magnitudes if network else None)
    values = network.response(values) if network else values
    samples = replace(
        _noted(blank, *values.notes),
        frequencies=tuple(frequencies.values),
        real=tuple(values.real),
        imag=tuple(values.imag),
        lines=[row.line for row in rows],
        rounding=values.rounding,
        tolerance=values.tolerance,
        frequency_tolerance=tolerance_of_frequencies(frequencies, values.parts),
        labels=labels_for(layout, blank.unit, network.parameter if network else None),
    )
    if layout.uncertainties:
        samples = with_uncertainty(samples, rows, layout.uncertainties, mark)
    kept = [index for index in range(len(rows)) if values.real[index] or values.imag[index]]
    if not kept:
        raise InputError(
            f"{name}: every value is zero; check {option('columns')}, and the digits that the file was saved with."
        )
    if len(kept) > 1 and not any(values.imag):
        doubt = (
            f"Every imaginary part is zero; check column {layout.values[-1].index + 1}, "
            "and the digits that the file was saved with."
        )
        samples = _noted(samples, warnings=[doubt])
    if len(kept) == len(rows):
        return samples
    zeros = [row.line for row, x, y in zip(rows, values.real, values.imag, strict=True) if not (x or y)]
    return _noted(samples.take(kept), warnings=[left_out(zeros, "a value of zero")])


def labels_for(layout: Layout, unit: str, parameter: str | None) -> Labels:
    frequency, value = layout.frequency.heading, layout.values[0].heading
    prefixed = next((name for name, size in HERTZ.items() if size == frequency.factor), "Hz") if unit == "Hz" else unit
    if parameter:
        return Labels(prefixed, *(("Y", "S") if parameter == "Y" else ("Z", "Ω")))
    return Labels(prefixed, subject_of(value.text, value.role)[:30], value.written[:30], value.factor)
