import os
from contextlib import closing
from typing import Any

import click

from ..errors import InputError
from ..user_code.loading import file_of
from ..user_code.processes import Program, seconds_of, solver_for
from . import options as shared
from .output import finish, show
from .terminal import progress_bar


@click.command("test")
@click.argument("method", required=False)
@click.option(
    "--program",
    metavar="COMMAND",
    help="Test a program in any language, in place of METHOD. It reads rows 'omega real imag', and writes rows "
    "'pole residue'. It is started once for each problem, without a shell: some 800 times for an interpolator.",
)
@click.option(
    "--dps",
    default="float64",
    show_default=True,
    metavar="N|float64",
    help="The method's precision: float64, for numpy arrays; or 15 to 1,000 digits, for lists of mpmath numbers.",
)
@click.option(
    "--poles",
    type=int,
    metavar="N",
    help="Require the laws to hold for up to N poles, at most 20. Without it they get 1 to 5, and a larger size "
    "fails only by a sudden fall in its digits, a crash or a hang.",
)
@click.option(
    "--fitter",
    is_flag=True,
    help="The method gets 60 to 200 samples, and chooses its own poles. It may return a constant as a third item.",
)
@click.option("--tol", metavar="E", help="The relative error that a fitter promises.  [default: 1e-2]")
@click.option("--skip", multiple=True, metavar="LAW,…", help="Leave out these laws, which the method does not promise.")
@click.option(
    "--baseline",
    metavar="FILE",
    help="Run the problems stored in this file, and fail if the results are worse than its own. A missing file is "
    "written, if the laws hold.",
)
@click.option("--update-baseline", is_flag=True, help="Write the baseline anew, if the laws hold.")
@click.option(
    "--examples",
    type=int,
    default=100,
    show_default=True,
    help="How many random problems each law gets. A fitter gets one random function for every five.",
)
@click.option("--seed", type=int, default=0, show_default=True, help="The seed that chooses the random problems.")
@shared.time_limit("10")
@shared.output
def command(method: str | None, program: str | None, dps: str, time_limit: str, **options: Any) -> None:
    """Check that your own code obeys the theorems, up to which size, and whether it has got worse.

    METHOD is FILE.py:NAME or module:NAME, a function of (omega, values) that returns (poles, residues) or a Kernel.
    omega is in rad/s, and the values are f(s) at s = −iω. It runs in a process of its own, and what it prints is
    dropped.

    The exit status is 1 if a law does not hold, or if the run is worse than its baseline.

    \b
    Example:
      precise-stieltjes test examples/pencil.py:pencil --poles 12
    """
    if (method is None) == (program is None):
        raise InputError('Give either a method, as FILE.py:NAME, or --program "COMMAND".')
    baseline, update = options["baseline"], options["update_baseline"]
    _check_the_baselines_path(baseline, update, options["output"])
    with progress_bar("Laws") as advance:
        from ..laws.running import report_on
        from ..laws.settings import settings_of

        chosen = {name: options[name] for name in ("examples", "seed", "poles", "fitter", "tol")}
        settings = settings_of(shared.as_dps(dps) or dps, skip=",".join(options["skip"]), **chosen)
        solver = solver_for(method, time_limit) if program is None else Program(program, seconds_of(time_limit))
        with closing(solver):
            sources = solver.words if isinstance(solver, Program) else [file_of(method)]
            shared.spare_inputs(sources, [options["output"], baseline])
            report = report_on(solver, settings, advance, baseline=baseline, update=update)
    show(report, options)
    finish(report.passed and not report.regressions)


def _check_the_baselines_path(baseline: str | None, update: bool, output: str | None) -> None:
    if baseline is None and update:
        raise InputError("--update-baseline needs the file to write; give --baseline FILE too.")
    if baseline is not None and output is not None and os.path.realpath(baseline) == os.path.realpath(output):
        raise InputError(f"{output} is also the baseline, which would be lost; choose another output.")
