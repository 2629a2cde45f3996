"""Printing: reports and JSON on standard output; warnings, and one message for any error, on standard error."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import click
import numpy as np

from ..arithmetic.exact import counted, decimal_text, figure_text
from ..display.summary import aligned
from ..errors import InputError, PrecisionError
from ..formats.files import write_atomically
from ..formats.kernel_json import dumps
from ..kernel import Kernel, digits_that_matter
from ..tensors.directions import text_of
from ..tensors.kernel import TensorKernel, table_of
from . import terminal
from .options import is_given
from .terminal import Verbatim, complain

_BAD_INPUT, _INTERRUPTED = 2, 130


class Commands(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        try:
            return super().main(*arguments, **options)
        except OSError as error:  # click has dealt with a closed pipe
            with suppress(OSError):
                complain(
                    f"Error: Cannot write the output: {error.strerror or error}. Free space, or send it elsewhere."
                )
            _abandon_output()
            sys.exit(_BAD_INPUT)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (InputError, PrecisionError) as error:
            complain(f"Error: {error}")
            ctx.exit(_BAD_INPUT)
        except KeyboardInterrupt:
            complain("Interrupted.")
            ctx.exit(_INTERRUPTED)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """With each summary wrapped, where click would cut it off."""
        rows = [(name, self.commands[name].get_short_help_str(1000)) for name in self.list_commands(ctx)]
        with formatter.section("Commands"):
            formatter.write_dl(rows)


def _abandon_output() -> None:
    """Else Python would try again, and complain again, as it exits."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def deliver(document: Mapping[str, Any], report: Callable[[], Iterable[str]], options: Mapping[str, Any]) -> None:
    if options.get("output"):
        write_atomically(options["output"], dumps(document))
    if options["as_json"]:
        click.echo(dumps(document), nl=False)
    else:
        terminal.report(report())
    for warning in document.get("warnings", ()):
        complain(f"Warning: {warning}")


def finish(succeeded: bool) -> None:
    click.get_current_context().exit(0 if succeeded else 1)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> list[Verbatim]:
    return list(map(Verbatim, aligned(headings, rows)))


def are_digits_asked_for() -> bool:
    return is_given("digits")


def digits_shown(kernel: Kernel, rounding: float = 0) -> int:
    return kernel.digits if are_digits_asked_for() else digits_that_matter(kernel, rounding)


def coefficient_lines(kernel: Kernel | TensorKernel, digits: int) -> list[Verbatim]:
    if isinstance(kernel, TensorKernel):
        return table(*table_of(kernel, digits))

    def text(number: Any) -> str:
        return decimal_text(number, digits)

    rows = [(j, text(p), text(r)) for j, (p, r) in enumerate(zip(kernel.poles, kernel.residues, strict=True), 1)]
    return [
        Verbatim(f"constant         {text(kernel.constant)}"),
        Verbatim(f"residue at zero  {text(kernel.residue_at_zero)}"),
        *(table(("j", "pole (rad/s)", "residue"), rows) if rows else []),
    ]


def _tensor_result(kernel: TensorKernel, digits: int) -> Iterator[str]:
    evidence = kernel.evidence
    yield f"A passive {kernel.size} × {kernel.size} {kernel.quantity} kernel with {counted(len(kernel.poles), 'term')}."
    yield (
        f"Relative error over the {counted(evidence.samples or 0, 'sample')}, in the worst direction: "
        f"{decimal_text(evidence.max_relative_error, 3)} at most, {decimal_text(evidence.rms_relative_error, 3)} RMS."
    )
    if bounds := evidence.direction_bounds:
        yield ""
        rows = [(text_of(np.array(bound.direction, float)), figure_text(bound.error_bound)) for bound in bounds]
        yield from table(("direction, rounded", "certified bound over the band"), rows)
    yield "\nF(s) = constant + Σ v·vᵀ/(s − pole), with s = −iω\n"
    yield from coefficient_lines(kernel, digits)


def kernel_result(kernel: Kernel | TensorKernel, digits: int) -> Iterator[str]:
    if isinstance(kernel, TensorKernel):
        yield from _tensor_result(kernel, digits)
        return
    evidence = kernel.evidence
    yield f"A passive {kernel.quantity} kernel with {counted(len(kernel.poles), 'pole')} ({evidence.method})."
    greatest = decimal_text(evidence.max_relative_error, 3)
    bound = "" if evidence.error_bound is None else f"; certified at most {figure_text(evidence.error_bound)}"
    if evidence.samples is None:
        of_loss = " of the loss, f − f(∞)," if evidence.relative_to == "loss" else ""
        yield f"Relative error{of_loss} over the band: {greatest}{bound and f'{bound} everywhere'}."
    else:
        yield (
            f"Relative error over the {counted(evidence.samples, 'sample')}: {greatest} at most, "
            f"{decimal_text(evidence.rms_relative_error, 3)} RMS{bound and f'{bound} over the band'}."
        )
    if evidence.error_lower_bound:
        yield f"Certified: no kernel of this form and size does better than {figure_text(evidence.error_lower_bound)}."
    yield "\nf(s) = constant + (residue at zero)/s + Σ residue/(s − pole), with s = −iω\n"
    yield from coefficient_lines(kernel, digits)


def kernel_details(kernel: Kernel | TensorKernel, digits: int) -> Iterator[str]:
    evidence = kernel.evidence
    yield ""
    if evidence.samples is None:
        yield f"The model is {evidence.source}."
    yield from evidence.notes
    if evidence.gamma is not None:
        yield f"γ = {decimal_text(evidence.gamma)}"
    for term in evidence.discarded:
        imaginary = f" + {decimal_text(term.pole.imag)}i" if term.reason == "complex pole" else ""
        yield f"Discarded the pole {decimal_text(term.pole.real)}{imaginary.replace('+ -', '- ')}: {term.reason}."
    if evidence.certified:
        whose = "at its nodes" if evidence.samples is None else "of the samples as given, not the function behind them"
        yield f"Certified: the signs and {counted(kernel.digits, 'digit')}, for the interpolant {whose}."
    if digits < kernel.digits:
        yield f"{digits} digits are shown; -o and --json give them all."
