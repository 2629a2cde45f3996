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
    """Check your own interpolator or fitter against every law, and measure how far it can be relied on.

    The laws are checked on samples, so passing is evidence, and no proof. The guide to testing lists them.

    Parameters
    ----------
    method
        A function of `omega`, in rad/s, and of the `values` of f(s) at s = −iω. It returns `(poles, residues)` of
        f(s) ≈ Σ residue/(s − pole), in any order and of a real or complex type; or a `Kernel`. An interpolator returns
        M poles for M samples. Text such as "FILE.py:NAME" or "module:NAME" names a function to run in its own process.
    dps
        The precision of the method. At "float64" it gets numpy arrays. At a number of digits, from 15 to 1,000, it
        gets lists of mpmath numbers, and runs with mpmath set to those digits.
    examples
        How many random problems each law gets, up to 100,000.
    seed
        The whole number, 0 or more, that chooses the random problems.
    time_limit
        The seconds that one call of the method may take.
    poles
        The size, up to 20, as far as which you rely on an interpolator. Every law must then hold that far, and what
        happens at larger sizes is reported but fails nothing. By default the laws get 1 to 5 nodes, and a larger size
        fails only by a sudden fall in its digits, a crash or a hang.
    fitter
        Whether the method chooses its own poles. It then gets 60 to 200 log-spaced samples over 2 to 6 decades, and
        may return up to 500 poles, complex ones too, and a constant as a third item.
    tol
        The relative error that a fitter promises, below 1; by default 0.01.
    skip
        The names of the laws that the method does not promise, as a list or with commas between them. With "order"
        skipped, an interpolator gets sorted nodes under every law; with "scale" skipped, it gets numbers of about 1.
        A fitter is spared the fits for "order", "scale" or "noise" if that law is skipped.
    baseline
        The path of a stored run to compare with. Its problems are then used, whatever `seed` and `examples` are. A
        missing file is written if the laws hold; so delete the file to have it written anew.

    Returns
    -------
    Report
        A law that fails raises nothing. Print the report, or assert `report.passed and not report.regressions`.

    Raises
    ------
    InputError
        If an argument is out of range, or the method cannot be loaded; or if the baseline is damaged, or is for another
        precision or kind of method.

    Notes
    -----
    **An interpolator's problems.** Each law gets `examples` draws from `problems`, as many samples of exact kernels,
    and about 50 fixed problems. They are easy, with a condition number κ of at most 1e4. A pole or a residue may err by
    1e7·κ units of rounding, which leaves room for the paper's linear system, and not for a step in single precision.
    The same allowance holds up to `poles`, on JKD and on the problems behind `Report.sizes`.

    **A fitter's problems.** There are six fixed functions, and a random one for every five `examples`: JKD, or a sum of
    relaxations in the band. Each comes plain, in another order, in other units and with noise, which makes 104 fits by
    default. A fitter that fails "accuracy" fails "order", "scale" and "noise" only where it errs twice as much again.

    No pole of a fitter is compared with a true one. Signs are decided exactly, as `audit` decides them, after an
    allowance for rounding. That is the last eight digits of the precision, so 1e-8 in float64. A pole may lie right of
    the axis by that share of its size. A term may differ from a relaxation by that share of the greatest sample, and
    the sum may fail to be real by a hundred times as much.

    **Code that gives no answer.** A method that raises, crashes, returns nonsense or runs past `time_limit` fails the
    law "count", or for a fitter "answer". The other laws are judged on the problems that it does answer: they can fail
    there, but cannot hold. After a hang, or eight crashes, it is called no more. What it prints is dropped.

    A function is called in your own process, where a debugger reaches it. There the time limit cannot stop compiled
    code; and except in the main thread on Unix, it cannot stop a wait. Name the function as text to avoid both limits.

    **Baselines.** A run is worse than its baseline in any of these cases:

    - A law that held no longer does, and is not skipped.
    - A size loses more than 1.5 digits. A size that was too slow to measure is not compared.
    - A fitter's typical error grows more than threefold, or its worst error more than tenfold. In float64, a stored
      typical error under 1e-11 or worst error under 1e-8 is rounding, and counts as that figure.
    - A fitter's mean count of poles grows by more than a quarter, and by more than one.

    Examples
    --------
    This method is right for one node, which is all that it is asked to promise.

    >>> from precise_stieltjes.laws import check_method
    >>> def one_pole(omega, values):  # 1/f = (s − pole)/residue, at s = −iω
    ...     residue = -omega[0] / (1 / values[0]).imag
    ...     return [-residue * (1 / values[0]).real], [residue]
    >>> check_method(one_pole, examples=5, poles=1).passed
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
    """Make a decorator that gives pytest one case for each law and each method.

    The test's arguments must be called `method` and `law`, and its body is `law(method)`. A law that does not hold
    fails its case, with the counter-example. `check_method` describes each argument in full.

    Parameters
    ----------
    methods
        The functions of (omega, values) to test, or their names as "FILE.py:NAME".
    dps
        Their precision: "float64", or from 15 to 1,000 digits.
    examples
        How many random problems each law gets.
    seed
        The whole number that chooses those problems.
    time_limit
        The seconds that one call of a method may take.
    poles
        The size, up to 20, as far as which an interpolator must obey the laws.
    fitter
        Whether the methods choose their own poles.
    tol
        The relative error that a fitter promises; by default 0.01.
    skip
        The names of the laws that the methods do not promise. pytest reports their cases as skipped.
    baseline
        The path of a stored run, for one method only. It adds a case named "baseline", which fails if a law does or
        the run is worse. Delete the file to have it written anew.

    Returns
    -------
    pytest.MarkDecorator
        Its cases have ids such as "one_pole-interlacing".

    Raises
    ------
    InputError
        If an argument is out of range, if there is no method, or if several methods share a baseline.

    Examples
    --------
    Put this in a file of tests, and run pytest.

    >>> from precise_stieltjes.laws import parametrize_with_laws
    >>> def one_pole(omega, values):  # 1/f = (s − pole)/residue, at s = −iω
    ...     residue = -omega[0] / (1 / values[0]).imag
    ...     return [-residue * (1 / values[0]).real], [residue]
    >>> @parametrize_with_laws([one_pole], poles=1)
    ... def test_laws(method, law):
    ...     law(method)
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
