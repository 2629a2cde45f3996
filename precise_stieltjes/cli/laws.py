from contextlib import closing
from dataclasses import asdict
from typing import Any

import click

from ..errors import InputError
from ..user_code.loading import file_of
from ..user_code.processes import Program, seconds_of, solver_for
from . import options as shared
from .output import deliver, finish
from .terminal import Verbatim, progress_bar


@click.command("test")
@click.argument("method", required=False)
@click.option("--program", metavar="COMMAND", help="It reads rows 'omega real imag', and writes rows 'pole residue'.")
@click.option("--dps", default="float64", show_default=True, metavar="N|float64", help="The method's precision.")
@click.option("--examples", type=int, default=100, show_default=True, help="Random problems for each law.")
@click.option("--seed", type=int, default=0, show_default=True)
@shared.time_limit("10")
@shared.output
def command(method: str | None, program: str | None, dps: str, time_limit: str, **options: Any) -> None:
    """Does your own implementation obey the theorems, and how many digits does it waste?

    METHOD is FILE.py:NAME or module:NAME, a function of (omega, values) that returns (poles, residues). omega is in
    rad/s, and the values are f(s) at s = −iω. Exits 1 if a law fails.
    """
    if (method is None) == (program is None):
        raise InputError('Give either a method, as FILE.py:NAME, or --program "COMMAND".')
    with progress_bar("Laws") as advance:
        from ..laws.results import report_lines
        from ..laws.running import Settings, report_on

        settings = Settings(shared.as_dps(dps) or dps, options["examples"], options["seed"])
        solver = solver_for(method, time_limit) if program is None else Program(program, seconds_of(time_limit))
        with closing(solver):
            shared.spare_inputs(solver.words if isinstance(solver, Program) else [file_of(method)], [options["output"]])
            report = report_on(solver, settings, advance)
    excess = None if report.excess_digits is None else f"{report.excess_digits:.1f}"
    document = {"passed": report.passed, **asdict(report), "excess_digits": excess}
    deliver(
        document, lambda: [Verbatim(line) if is_fixed else line for line, is_fixed in report_lines(report)], options
    )
    finish(report.passed)
