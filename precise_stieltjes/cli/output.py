"""Printing: reports and JSON on standard output; warnings, and one message for any error, on standard error."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

import click

from ..display.summary import Block, Result
from ..errors import InputError, PrecisionError, speaking_flags
from ..formats.files import write_atomically
from ..formats.kernel_json import dumps
from . import terminal
from .terminal import complain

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
            with speaking_flags():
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


def deliver(document: Mapping[str, Any], report: Callable[[], Iterable[Block]], options: Mapping[str, Any]) -> None:
    if options.get("output"):
        write_atomically(options["output"], dumps(document))
    if options["as_json"]:
        click.echo(dumps(document), nl=False)
    else:
        terminal.report(report())
    for warning in document.get("warnings", ()):
        complain(f"Warning: {warning}")


def show(result: Result, options: Mapping[str, Any], **style: bool) -> None:
    """The `style` is that of the result's `summary`."""
    deliver(result.to_dict(), lambda: result._report(**style), options)


def finish(succeeded: bool) -> None:
    click.get_current_context().exit(0 if succeeded else 1)
