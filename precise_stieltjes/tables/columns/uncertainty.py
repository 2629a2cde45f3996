"""The columns that give a value's uncertainty: one for the whole, or one for each part."""

import math
import re
import statistics
from dataclasses import replace

from flint import fmpq

from ...errors import InputError
from ..context import Roles
from ..names.headings import Heading, role_of, subject_of
from ..quantities import Candidate, family_of
from ..table import Table
from .layout import Column, Layout, column_in

_DEGREE = fmpq(*math.radians(1).as_integer_ratio())


def with_uncertainties(table: Table, roles: Roles, layout: Layout, quantity: Candidate, name: str) -> Layout:
    parts = {
        index: _part_of(table.names[index])
        for index in roles.get("uncertainty", [])
        if _is_an_uncertainty(table, index, quantity)
    }
    angles = [index for index, part in parts.items() if part in ("phase", "tan")]
    sizes = [index for index, part in parts.items() if part not in ("frequency", "phase", "tan")]
    if len(sizes) > 1 and sorted(str(parts[index]) for index in sizes) != ["imag", "real"]:
        raise InputError(
            f"{name}: several columns could be the uncertainty; choose one, as in "
            f"{layout.option(sigma=sizes[0])}, or none, with {layout.option()}."
        )
    columns = tuple(column_in(table, index, "uncertainty") for index in sizes)
    if not angles or len(sizes) != 1:
        return replace(layout, uncertainties=columns)
    # A magnitude's error is only part of the whole. The rest is the phase's, which in radians is a relative error.
    is_polar = [parts[index] for index in angles] == ["phase"] and parts[sizes[0]] in (None, "magnitude")
    text = table.names[angles[0]]
    if is_polar and (radians := _radians_in(table, angles[0], roles, layout)):
        angular = Column(angles[0], Heading(text, "uncertainty", unit="relative", factor=radians))
        return replace(layout, uncertainties=(*columns, angular))
    doubt = f"The uncertainty is {columns[0].heading.text!r} alone; {text!r} is not counted in it."
    return replace(layout, uncertainties=columns, warnings=(*layout.warnings, doubt))


def _part_of(text: str) -> str | None:
    return "phase" if re.search(r"(?i)(?<![a-z])(?:phi|φ)(?![a-z])", text) else role_of(text, "uncertainty")


def _radians_in(table: Table, index: int, roles: Roles, layout: Layout) -> fmpq | None:
    """The size of the unit of a phase's error: its own, or else that of the phase. None if that is not plain."""
    heading = column_in(table, index, "phase").heading
    if re.search(r"(?i)%|\brel", heading.text) or (heading.written and not heading.unit):
        return None
    if heading.unit is None and layout.values[-1].heading.role == "phase":
        heading = replace(layout.values[-1].heading, unit=layout.values[-1].heading.unit or "deg")
    if heading.unit:
        return heading.factor * (_DEGREE if heading.unit == "deg" else 1)
    if layout.values[-1].heading.role != "imag" or len(roles.get("phase", [])) != 1:
        return None
    # The parts say what the phase is, and so what unit its column has.
    columns = [table.numbers(i) for i in (*roles["phase"], *(column.index for column in layout.values))]
    ratios = [abs(math.atan2(y, x) / phase) for phase, x, y in zip(*columns, strict=False) if phase]
    size = statistics.median(ratios) if ratios else math.nan
    return next((unit for unit in (fmpq(1), _DEGREE) if math.isclose(size, float(unit), rel_tol=0.05)), None)


def _is_an_uncertainty(table: Table, index: int, quantity: Candidate) -> bool:
    """Of this quantity; and neither an instrument's error flag, nor a conductivity σ."""
    text, numbers = table.names[index], table.numbers(index, None)
    is_a_flag = 0 in numbers and all(map(float.is_integer, numbers)) and "err" in text.lower()
    if is_a_flag or (numbers and not any(numbers)) or re.search(r"(?i)^(?:σ|sigma)['′″\"]|\b[mμu]?S ?/ ?c?m", text):
        return False
    subject = subject_of(subject_of(text, role_of(text, "uncertainty") or "uncertainty"), "uncertainty")
    return not quantity.family or family_of(subject) in (None, quantity.family)
