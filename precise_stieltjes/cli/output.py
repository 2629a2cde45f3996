"""Printing: reports and JSON on standard output, warnings and progress on standard error."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import click

from ..arithmetic.exact import counted, decimal_text
from ..formats.files import write_atomically
from ..formats.kernel_json import dumps
from ..kernel import Kernel


def printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return "".join(character if character.isprintable() or character == "\n" else " " for character in text)


def deliver(document: Mapping[str, Any], report: Callable[[], Iterable[str]], options: Mapping[str, Any]) -> None:
    if options.get("output"):
        write_atomically(options["output"], dumps(document))
    if options["as_json"]:
        click.echo(dumps(document), nl=False)
    else:
        click.echo(printable("\n".join(report())))
    for warning in document.get("warnings", ()):
        click.echo(f"Warning: {printable(warning)}", err=True)


def finish(succeeded: bool) -> None:
    click.get_current_context().exit(0 if succeeded else 1)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    """Never wrapped or cut, whatever the terminal's width: a number must stay whole."""
    lines = [list(headings), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return ["  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip() for line in lines]


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of (done, total). Off a terminal, as in a log, it prints a line at each tenth."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal, redirect_stdout=False
    ) as bar:
        task, tenths = bar.add_task(description, total=None), {0}

        def update(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            if not console.is_terminal and total >= 10 and 10 * done // total not in tenths:
                tenths.add(10 * done // total)
                click.echo(f"{description}: {done}/{total}", err=True)

        yield update


def coefficient_lines(kernel: Kernel) -> list[str]:
    def text(number: Any) -> str:
        return decimal_text(number, kernel.digits)

    rows = [(j, text(p), text(r)) for j, (p, r) in enumerate(zip(kernel.poles, kernel.residues, strict=True), 1)]
    return [
        f"constant         {text(kernel.constant)}",
        f"residue at zero  {text(kernel.residue_at_zero)}",
        *(table(("j", "pole (rad/s)", "residue"), rows) if rows else []),
    ]


def kernel_report(kernel: Kernel) -> Iterator[str]:
    evidence, count = kernel.evidence, len(kernel.poles)
    yield (
        f"A passive {kernel.quantity} kernel with {counted(count, 'pole')} ({evidence.method}), for {evidence.source}."
    )
    yield from evidence.notes
    if evidence.certified:
        yield (
            f"Certified: the signs and {counted(kernel.digits, 'digit')}, for the interpolant of the samples as given, "
            "not for the function behind them."
        )
    yield "\nf(s) = constant + (residue at zero)/s + Σ residue/(s − pole), with s = −iω\n"
    yield from coefficient_lines(kernel)
    yield ""
    if evidence.gamma is not None:
        yield f"γ = {decimal_text(evidence.gamma)}"
    for term in evidence.discarded:
        pole = decimal_text(term.pole.real) + (
            f" + {decimal_text(term.pole.imag)}i" if term.reason == "complex pole" else ""
        )
        yield f"Discarded the pole {pole.replace('+ -', '- ')}: {term.reason}."
    greatest = decimal_text(evidence.max_relative_error, 3)
    if evidence.samples is None:
        bound = (
            ""
            if evidence.error_bound is None
            else f"; certified at most {decimal_text(evidence.error_bound)} everywhere"
        )
        yield f"Relative error over the band: {greatest}{bound}."
    else:
        yield (
            f"Relative error over the {counted(evidence.samples, 'sample')}: {greatest} at most, "
            f"{decimal_text(evidence.rms_relative_error, 3)} RMS."
        )
