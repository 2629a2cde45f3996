"""A result's report, and how it is written as text and as HTML.

A report is a sequence of blocks, each of which starts on a new line: prose, which is any plain string; `Verbatim`
lines; and `Table`s. Blank lines are part of the prose, and only the text has them. No block holds markup, so whatever
comes from a user's file or code stays text.
"""

import html
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

#: Of a table in a notebook.
_MOST_ROWS = 24


class Verbatim(str):
    """Lines that are never wrapped, such as code."""

    __slots__ = ()


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[object]]
    indent: str = ""

    def lines(self) -> Iterator[str]:
        cells = [list(self.headings), *([str(cell) for cell in row] for row in self.rows)]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        cells.insert(1, ["-" * width for width in widths])
        for row in cells:
            yield self.indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()

    def shortened(self) -> "Table":
        if len(self.rows) <= _MOST_ROWS:
            return self
        gap = ["…"] * len(self.headings)
        return self._replace(rows=[*self.rows[: _MOST_ROWS // 2], gap, *self.rows[-_MOST_ROWS // 4 :]])


Block: TypeAlias = str | Table


def printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return "".join(character if character.isprintable() or character == "\n" else " " for character in text)


def as_text(report: Iterable[Block], wrap: Callable[[str], str] = str) -> str:
    """Only prose goes through `wrap`: a number must stay whole, and under its heading."""

    def written(block: Block) -> str:
        if isinstance(block, Table):
            return printable("\n".join(block.lines()))
        return printable(block) if isinstance(block, Verbatim) else wrap(printable(block))

    return "\n".join(map(written, report))


def as_html(report: Iterable[Block]) -> str:
    def tagged(tag: str, *texts: object) -> str:
        # A notebook would read dollars as mathematics.
        return "".join(f"<{tag}>{html.escape(str(text)).replace('$', '<span>$</span>')}</{tag}>" for text in texts)

    def written(block: Block) -> str:
        if isinstance(block, Table):
            rows = "".join(f"<tr>{tagged('td', *row)}</tr>" for row in block.rows)
            return f"<table><thead><tr>{tagged('th', *block.headings)}</tr></thead><tbody>{rows}</tbody></table>"
        if isinstance(block, Verbatim):
            return tagged("pre", block)
        return tagged("p", *filter(None, block.splitlines()))

    return f"<div>{''.join(map(written, report))}</div>"


class Summarised(ABC):
    """It has a report. A notebook shows that with long tables cut short, and with the warnings below it."""

    @abstractmethod
    def _report(self) -> Iterable[Block]: ...

    def _warnings(self) -> Iterable[str]:
        return getattr(self, "warnings", ())

    def summary(self) -> str:
        """Write the report that the matching command prints.

        Returns
        -------
        str
            The report without the warnings, which a command sends to standard error. A notebook shows the report by
            itself, with the warnings below it and with long tables cut short.

        Examples
        --------
        >>> from precise_stieltjes import check
        >>> report = check([1, 2], ["0.5+0.5j", "0.2+0.4j"]).summary()  # as for any other result
        >>> "Stieltjes: yes" in report
        True
        """
        return as_text(self._report())

    def _for_a_notebook(self) -> Iterator[Block]:
        yield from (block.shortened() if isinstance(block, Table) else block for block in self._report())
        yield from (f"Warning: {warning}" for warning in self._warnings())

    def _repr_html_(self) -> str:
        return as_html(self._for_a_notebook())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(as_text(self._for_a_notebook()))


class Result(Summarised):
    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """Give what the matching command prints with `--json`.

        Returns
        -------
        dict
            Plain data, in which real numbers are decimal strings, so that no digit is lost.
        """


class PreciseResult(Result):
    """It may hold more digits than are worth reading."""

    @abstractmethod
    def _report(self, *, all_digits: bool = False) -> Iterable[Block]: ...

    def summary(self, *, all_digits: bool = False) -> str:
        """Write the report that the matching command prints.

        Parameters
        ----------
        all_digits
            Show every digit that was asked for, as a command does with `--digits`. Otherwise numbers have only the
            digits that their accuracy makes worth reading.

        Returns
        -------
        str
            The report without the warnings, which a command sends to standard error. A notebook shows the report by
            itself, with the warnings below it and with long tables cut short.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> kernel = Kernel([-1], ["1/3"], digits=20)
        >>> kernel.summary().count("3"), kernel.summary(all_digits=True).count("3")
        (12, 20)
        """
        return as_text(self._report(all_digits=all_digits))
