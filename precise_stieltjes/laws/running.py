"""Running the laws on a method: all of them for a report, or one for each case of pytest."""

import os
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from typing import Any

from ..arithmetic.exact import Number
from ..display.summary import as_text
from ..errors import InputError
from ..formats.files import PathLike, display_name, require_writable
from ..interpolation.linear_algebra import FLOAT64
from ..user_code.processes import solver_for
from ..user_code.solver import Solver, name_of
from .baseline import document_in, read_baseline, regressions, write_baseline
from .examination import Examination, Suite
from .fitters.examination import FittersExamination
from .interpolators import InterpolatorsExamination
from .law import Law
from .results import Report, failure_report
from .settings import EXAMPLES, TIME_LIMIT, Settings, settings_of


def check_method(
    method: Any,
    dps: int | str = FLOAT64,
    *,
    examples: int = EXAMPLES,
    seed: int = 0,
    time_limit: Number = TIME_LIMIT,
    poles: int | None = None,
    fitter: bool = False,
    tol: Number | None = None,
    skip: Iterable[str] | str = (),
    baseline: PathLike | None = None,
) -> Report:
    """Run every law on `method(omega, values) -> (poles, residues)`, which may also return a Kernel.

    It gets numpy arrays, or at any other `dps` lists of mpmath numbers. Text such as "mine.py:solve" runs in a process
    of its own. An interpolator must obey the laws up to the size `poles`. A `fitter` chooses its own poles, may return
    a constant as a third item, and promises the relative error `tol` (0.01 by default). `skip` names the laws that the
    method does not promise. `baseline` is a file of an earlier run to compare with; it is written if it is missing.

    A failure raises nothing: see `passed`, `laws`, `sizes` and `regressions`, or print the report.

    >>> from precise_stieltjes import interpolate
    >>> check_method(interpolate, examples=5).passed
    True
    """
    settings = settings_of(dps, examples, seed, poles, fitter, tol, skip)
    with closing(solver_for(method, time_limit)) as solver:
        return report_on(solver, settings, baseline=baseline)


def parametrize_with_laws(
    methods: Iterable[Any],
    dps: int | str = FLOAT64,
    *,
    examples: int = EXAMPLES,
    seed: int = 0,
    time_limit: Number = TIME_LIMIT,
    poles: int | None = None,
    fitter: bool = False,
    tol: Number | None = None,
    skip: Iterable[str] | str = (),
    baseline: PathLike | None = None,
) -> Any:
    """A decorator for `def test_laws(method, law): law(method)`, which gives pytest one case for each pair.

    The keywords are those of `check_method`. A `baseline` is for one method, and adds a case of that name.
    """
    import pytest

    settings = settings_of(dps, examples, seed, poles, fitter, tol, skip)
    listed = [methods] if callable(methods) or isinstance(methods, str) else list(methods)
    if not listed:
        raise InputError("There is no method to test; list at least one.")
    if baseline is not None and len(listed) > 1:
        raise InputError("A baseline is for one method; give each method its own test and its own file.")

    def checker(law: Law) -> Callable[[Any], None]:
        def check(method: Any) -> None:
            __tracebackhide__ = True
            with closing(solver_for(method, time_limit)) as solver:
                result = examination_of(solver, settings).result(law)
            if not result.holds:
                raise AssertionError(as_text(failure_report(result)))

        return check

    def compare(method: Any) -> None:
        __tracebackhide__ = True
        with closing(solver_for(method, time_limit)) as solver:
            report = report_on(solver, settings, baseline=baseline)
        if report.regressions or not report.passed:
            raise AssertionError("\n".join(report.regressions) or str(report))

    checks = {law.name: checker(law) for law in settings.laws} | ({} if baseline is None else {"baseline": compare})
    cases = [
        pytest.param(
            method,
            check,
            id=f"{method if isinstance(method, str) else name_of(method)}-{name}",
            marks=[pytest.mark.skip(reason="the method does not promise this law")] * (name in settings.skip),
        )
        for method in listed
        for name, check in checks.items()
    ]
    return pytest.mark.parametrize(("method", "law"), cases)


def examination_of(solver: Solver, settings: Settings, stored: Suite | None = None) -> Examination:
    return (FittersExamination if settings.fitter else InterpolatorsExamination)(solver, settings, stored)


def report_on(
    solver: Solver,
    settings: Settings,
    progress: Callable[[int, int], None] | None = None,
    *,
    baseline: PathLike | None = None,
    update: bool = False,
) -> Report:
    """A baseline that exists supplies the problems. A missing one, or one to update, is written if the laws hold."""
    name = None if baseline is None else display_name(baseline)
    stored = (
        read_baseline(baseline, settings) if baseline is not None and not update and os.path.lexists(baseline) else None
    )
    if baseline is not None and not stored:
        require_writable(baseline)
        if os.path.isfile(baseline):
            document_in(baseline)
    settings = replace(settings, seed=stored.seed) if stored else settings
    examination = examination_of(solver, settings, stored.suite if stored else None)
    report = examination.report(progress)
    if stored:
        worse = tuple(regressions(stored, report))
        outcome = (
            f"It is worse than the baseline {name}:" if worse else f"Nothing is worse than in the baseline {name}."
        )
        return replace(report, regressions=worse, baseline=outcome)
    if baseline is None:
        return report
    if not report.passed:
        return replace(report, baseline=f"The baseline {name} is not written, since the run fails.")
    write_baseline(baseline, settings, examination.suite, report)
    return replace(report, baseline=f"The baseline {name} is written; keep it with your tests.")
