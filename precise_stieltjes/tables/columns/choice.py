"""The layout of a table, with the unit that its value's columns share."""

import re
from dataclasses import replace

from flint import fmpq

from ...errors import InputError, option
from ..names.heading_units import is_same_unit
from ..names.headings import Heading, subject_of
from ..quantities import family_of
from ..table import Table
from .by_header import from_header
from .by_option import from_option
from .layout import Column, Layout


def choose_columns(table: Table, choice: str | None, name: str, wanted: str | None, reciprocal: bool) -> Layout:
    layout = from_header(table, name, wanted, reciprocal) if choice is None else from_option(table, choice, name)
    layout = _with_phase_of_viscosity(table, layout)
    sized = in_one_unit((*layout.values, *layout.uncertainties), name)
    values, uncertainties = sized[: len(layout.values)], sized[len(layout.values) :]
    return replace(layout, values=values, uncertainties=uncertainties, wavenumber=in_one_unit(layout.wavenumber, name))


def in_one_unit(columns: tuple[Column, ...], name: str) -> tuple[Column, ...]:
    """A unit or a factor written on one of these columns holds for those that have none."""
    sized = [column.heading for column in columns if _has_the_values_unit(column.heading)]
    stated = [heading for heading in sized if heading.unit]
    for heading in stated[1:]:
        if not is_same_unit(stated[0].unit or "", heading.unit or ""):
            raise InputError(
                f"{name}: the columns {stated[0].text!r} and {heading.text!r} have different units; "
                f"use one for both, or choose others with {option('columns')}."
            )
    factor = next((heading.factor for heading in sized if heading.unit or heading.factor != 1), fmpq(1))
    written = next((heading.written for heading in sized if heading.written), "")

    def shared(column: Column) -> Column:
        heading = column.heading
        is_bare = _has_the_values_unit(heading) and not heading.unit and heading.factor == 1
        return column.with_heading(factor=factor, written=written) if is_bare else column

    return tuple(map(shared, columns))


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
        return replace(layout, values=(size, phase.with_heading(is_ahead=True)), notes=(*layout.notes, note))
    doubt = f"Column {phase.index + 1} is taken as the viscosity's own phase; if it is the modulus's, name it delta."
    return replace(layout, warnings=(*layout.warnings, doubt))


def _has_the_values_unit(heading: Heading) -> bool:
    return heading.role not in ("phase", "tan") and heading.unit != "relative"
