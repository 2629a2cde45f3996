import click

from ..display.summary import printable
from ..errors import InputError
from ..formats.export import EXPORTERS, exported
from ..formats.files import descriptor_of, write_atomically
from ..formats.kernel_json import dumps, load_kernel
from . import options as shared


@click.command("export")
@click.argument("kernel")
@click.option("--to", type=click.Choice(list(EXPORTERS), case_sensitive=False), required=True, help="The format.")
@click.option("--name", default="kernel", show_default=True, help="The prefix of the identifiers in C and Fortran.")
@shared.path_option("-o", "--output", help="Where to write.  [default: standard output, for the text formats]")
@shared.as_json
def command(kernel: str, to: str, name: str, output: str | None, as_json: bool) -> None:
    """The coefficients of a saved KERNEL.json, for a solver."""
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
