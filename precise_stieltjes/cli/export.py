import click

from ..display.summary import printable
from ..errors import InputError
from ..formats.export import EXPORTERS, exported
from ..formats.files import descriptor_of, write_atomically
from ..formats.kernel_json import dumps, load_kernel
from . import options as shared


@click.command("export")
@click.argument("kernel")
@click.option(
    "--to",
    type=click.Choice(list(EXPORTERS), case_sensitive=False),
    required=True,
    help="The format: CSV with every digit; or, in float64, a numpy archive, a MATLAB file, a C99 header or a "
    "Fortran 2008 module.",
)
@click.option(
    "--name",
    default="kernel",
    show_default=True,
    help="The prefix of the identifiers in C and Fortran, and the name of the Fortran module: up to 40 letters, "
    "digits and underscores, with a letter first.",
)
@shared.path_option("-o", "--output", help="The file to write; npz and mat need one.  [default: standard output]")
@shared.as_json
def command(kernel: str, to: str, name: str, output: str | None, as_json: bool) -> None:
    """Write the coefficients of a saved kernel for a solver.

    KERNEL is a JSON file that approximate or fit saved with -o, or - for standard input. The result also states the
    formula, the units, the sign convention, the band and the error.

    With --json, the document has the field "to", and either "output", which is the file that was written, or "content",
    which is the text.

    \b
    Example:
      precise-stieltjes export bone.json --to fortran --name bone -o bone.f90
    """
    shared.spare_inputs([kernel], [output])
    content = exported(load_kernel(kernel), to, name)
    if output:
        write_atomically(output, content)
        if descriptor_of(output) == 1 and not as_json:
            return
        click.echo(dumps({"to": to, "output": output}) if as_json else f"Wrote {printable(output)}.\n", nl=False)
    elif isinstance(content, bytes):
        raise InputError(f"The format {to} is binary; give a file with -o.")
    else:
        click.echo(dumps({"to": to, "content": content}) if as_json else content, nl=False)
