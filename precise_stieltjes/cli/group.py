"""A group of commands, in which whatever goes wrong ends in one message."""

import os
import sys
from contextlib import suppress
from typing import Any

import click

from ..errors import InputError, PrecisionError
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
