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
    """Derive and verify Stieltjes functions, study their precision, test your code, and make passive kernels.

    Frequencies are in Hz unless you give --unit. Each command has its own --help.

    The exit status is 0 if the command is done, perhaps with warnings; 1 if a check failed or a target was missed; 2
    for bad input, a precision that is too low, or output that cannot be written; and 130 if it was interrupted.

    \b
    Example:
      precise-stieltjes approximate jkd --material bone --band 10 1e4 --tol 1e-4
    """


for module in (approximate, audit, bounds, check, derive, export, fit, laws, params, reproduce, study, verify):
    commands.add_command(module.command)


def main() -> None:
    use_stand_ins()
    commands(prog_name="precise-stieltjes")
