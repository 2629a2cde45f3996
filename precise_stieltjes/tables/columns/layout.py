"""The columns that are read, each with what its heading says."""

from dataclasses import dataclass, replace
from typing import Any

from ...errors import option
from ..names.headings import Heading, understand
from ..table import Table

_WORD_FOR = {"real": "re", "imag": "im", "magnitude": "mag", "frequency": "f", "uncertainty": "sigma"}


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading

    def with_heading(self, **changes: Any) -> "Column":
        return Column(self.index, replace(self.heading, **changes))

    def __str__(self) -> str:
        sign = "minus " if self.heading.is_negated else ""
        label = f" ({self.heading.text[:60]})" if self.heading.text else ""
        return f"{self.index + 1}{label}: {sign}{self.heading.role}"


@dataclass(frozen=True)
class Layout:
    frequency: Column
    #: Real and imaginary part, magnitude and phase, real part and tan δ, or one complex column.
    values: tuple[Column, ...]
    uncertainties: tuple[Column, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    #: What kind of thing the value is, by its name and unit.
    family: str | None = None
    #: Its parts, if the value is a characteristic impedance that is to be combined with it.
    wavenumber: tuple[Column, ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.frequency, *self.values, *self.wavenumber, *self.uncertainties

    def option(self, phase: str | None = None, sigma: int | None = None) -> str:
        """The option `columns` that says the same, but for the unit of the phase."""
        items = []
        for column in (self.frequency, *self.values, *(self.uncertainties if len(self.uncertainties) < 2 else ())):
            word = _WORD_FOR.get(column.heading.role, column.heading.role)
            if word == "phase":
                word = phase or column.heading.unit or "deg"
            items.append(f"{word}={column.index + 1}")
        return option("columns", ",".join(items if sigma is None else [*items, f"sigma={sigma + 1}"]))


def column_in(table: Table, index: int, role: str) -> Column:
    return Column(index, understand(table.names[index], role))


def examples() -> str:
    return f"such as {option('columns', '1,2,3')} or {option('columns', 'f=1,mag=2,deg=3')}"
