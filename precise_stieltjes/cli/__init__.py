"""How is the library called from a shell? Each command parses, calls the library and prints.

Start with any command's own file. The flags that they share are in `options`, and the printing in `output`.
"""

import io
import sys
from typing import Any

import click

from ..errors import InputError, PrecisionError
from . import approximate, bounds, check, export, fit, params, reproduce, study, verify
from .output import printable


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (InputError, PrecisionError) as error:
            click.echo(f"Error: {printable(str(error))}", err=True)
            ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="precise-stieltjes")
def commands() -> None:
    """Passive relaxation kernels for Stieltjes functions, in arbitrary precision.

    Exit status: 0 done; 1 a check failed or a target was not reached; 2 bad input.
    """


for module in (approximate, bounds, check, export, fit, params, reproduce, study, verify):
    commands.add_command(module.command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console without Greek letters still gets its report
    commands(prog_name="precise-stieltjes")
