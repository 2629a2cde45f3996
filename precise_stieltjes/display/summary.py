"""A short table of a result, as HTML and as text."""

import html
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

_MOST_ROWS = 24


class Summary(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[object]]
    warnings: Sequence[str] = ()

    def _short_rows(self) -> list[Sequence[object]]:
        if len(self.rows) <= _MOST_ROWS:
            return list(self.rows)
        return [*self.rows[: _MOST_ROWS // 2], ["…"] * len(self.headings), *self.rows[-_MOST_ROWS // 4 :]]

    def text(self) -> str:
        warnings = (f"Warning: {warning}" for warning in self.warnings)
        return "\n".join([self.title, *aligned(self.headings, self._short_rows()), *warnings])

    def html(self) -> str:
        def tagged(tag: str, texts: Iterable[object]) -> str:
            # A notebook would read dollars as mathematics.
            return "".join(f"<{tag}>{html.escape(str(text)).replace('$', '<span>$</span>')}</{tag}>" for text in texts)

        rows = "".join(f"<tr>{tagged('td', row)}</tr>" for row in self._short_rows())
        table = f"<table><thead><tr>{tagged('th', self.headings)}</tr></thead><tbody>{rows}</tbody></table>"
        return f"<div>{tagged('p', [self.title])}{table}{tagged('p', (f'Warning: {w}' for w in self.warnings))}</div>"


class Summarised(ABC):
    @abstractmethod
    def _summary(self) -> Summary: ...

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._summary().text())


def aligned(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    lines = [list(headings), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return ["  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip() for line in lines]
