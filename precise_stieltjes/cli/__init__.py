"""How is the library called from a shell? Each command parses, calls the library and prints.

Start with any command's own file. The flags that they share are in `options`, and the printing in `output`.
"""

import click

from .. import __version__
from . import approximate, audit, bounds, check, derive, export, fit, laws, params, reproduce, study, verify
from .output import Commands
from .terminal import use_stand_ins


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__)
def commands() -> None:
    """Passive relaxation kernels for Stieltjes functions, in arbitrary precision.

    Exit status: 0 done; 1 a check failed or a target was not reached; 2 bad input; 130 interrupted.
    """


for module in (approximate, audit, bounds, check, derive, export, fit, laws, params, reproduce, study, verify):
    commands.add_command(module.command)


def main() -> None:
    use_stand_ins()
    commands(prog_name="precise-stieltjes")
