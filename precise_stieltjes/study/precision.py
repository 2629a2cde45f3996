"""Correct digits by method, size and precision: for our methods, models and nodes, or for the user's."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from functools import cache
from itertools import pairwise, product
from typing import Any

from flint import fmpq

from ..arithmetic.exact import Number, counted, decimal_text, exact_real, positive, rounded
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError, option, spelt
from ..from_model.approximation import response_of, usable_on
from ..from_model.nodes import FIXED_SPACINGS
from ..from_model.response import Response, ResponseSamples
from ..from_model.user_functions import as_model
from ..from_model.wording import conflicts_explained
from ..interpolation.linear_algebra import FLOAT64
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..samples import Band
from ..units import radians_per
from ..user_code.loading import names_code
from ..user_code.processes import solver_for
from ..user_code.solver import Solver
from .cases import STUDY_METHODS, Reference, Sampled, Setting, count_of, require_a_method_for_real_data, row_of
from .fitters import FITTER, fitters_row, require_a_fitter
from .real_data import REAL_SPACINGS, STUDY_SPACINGS, RealData, moments_of, require_all_digits, study_data
from .results import StudyRows
from .sweep_file import checked_dps, checked_noise

TIME_LIMIT = 120
_SIZES, _SIZES_FOR_FITTERS = (4, 10, 20), (60, 120, 200)
METHODS = ("pade", "tikhonov", "certified")
_RANGE = re.compile(r"([0-9]{1,9}):([0-9]{1,9})(?::([0-9]{1,9}))?")


def precision_study(
    model: Any,
    band: Sequence[Number] | None = None,
    poles: Iterable[int | str] | int | str | None = None,
    *,
    nodes: Iterable[Number] | None = None,
    methods: Any = METHODS,
    dps: Any = (16, 30, 60),
    data_digits: Any = None,
    spacing: Iterable[str] | str | None = None,
    quantity: str | None = None,
    unit: str = "rad/s",
    gamma: Number | None = None,
    time_limit: Number = TIME_LIMIT,
    parameters: Mapping[str, Number] | None = None,
    noise: Iterable[Number] | Number = 0,
    fitter: bool = False,
    digits: int = DEFAULT_DIGITS,
    progress: Callable[[int, int], None] | None = None,
) -> StudyRows:
    """Count the correct digits that each method gets from a model's samples, at each size and precision.

    Each row rounds the samples, runs a method on them, and compares the result with the exact interpolant of the exact
    samples, and with the model. There is a row for every combination of `spacing`, `poles`, `noise`, `methods`, `dps`
    and `data_digits`. Each of those takes a list, or a single item.

    Parameters
    ----------
    model
        A porous model such as `JKD(medium)`, a `Kernel`, a formula in s as text or from sympy, or a function of s
        written in mpmath. A function in float64 is refused, since it has too few digits to be the reference.
    band
        The lowest and the highest frequency, in `unit`. Give either this or `nodes`.
    poles
        The sizes M, up to 500; by default 4, 10 and 20. A size may be a range that includes both ends, as "2:40", or
        with a step, as "2:40:2".
    nodes
        Your own frequencies, in `unit`, in place of `band`, `poles` and `spacing`. The error is then taken from the
        lowest to the highest, or for an octave either side of a lone one.
    methods
        Any of "pade" (the paper's linear system), "tikhonov" (its regularised algorithm), "certified" and
        "least-squares". Your own method is a function of (omega, values), as `laws.check_method` describes it, or
        its name as "FILE.py:NAME".
    dps
        The decimal digits of the arithmetic and of the samples, from 2 to 10,000; or "float64".
    data_digits
        The digits of the samples alone, where they should differ from `dps`.
    spacing
        Where the M frequencies lie: "optimal" (the default), "log", or the paper's "equal" and "modified". In place
        of frequencies, "real" takes 2M values at log-spaced real s over the band, and "moments" takes 2M moments.
        Those two are not for "least-squares" or your own method.
    quantity
        Which response of a porous model to study: "permeability" (the default), "tortuosity", "density" or
        "compressibility".
    unit
        The unit of `band` and `nodes`: "rad/s", "Hz", "kHz", "MHz" or "GHz".
    gamma
        The regularisation of "tikhonov"; by default the corner of its L-curve.
    time_limit
        The seconds that one call of your own method may take.
    parameters
        The values of a formula's parameters, by their names.
    noise
        The RMS of a random relative error that is added to each sample, from 0 to below 1. Every method and precision
        meets the same draw.
    fitter
        Whether the methods choose their own poles. `poles` then counts the samples: by default 60, 120 and 200, which
        are log-spaced unless you ask for "equal" or "modified". Our only fitter, and the default, is "least-squares".
    digits
        The report says how many digits of data give this many correct ones.
    progress
        A function that is called after each row, with the numbers of rows done and in all.

    Returns
    -------
    StudyRows
        A list with a dictionary for each row; `StudyRows.to_dict` names the keys. A method that raises, hangs or gives
        only spurious poles does not stop the study: its row has the `status` "refused".

    Raises
    ------
    InputError
        If an argument is out of range, or the model has fewer poles than a size asks for.
    NotStieltjesError
        If the model is found not to be a Stieltjes function.

    Notes
    -----
    "certified" chooses its own working precision, so its rows show the effect of the data alone. With a number for
    `dps`, mpmath's linear solver and root finder add guard bits of their own; "float64" has none.

    Spurious poles are discarded from the results of "pade" and "tikhonov", as in the paper. Your own result is judged
    whole: a spurious pole leaves it no correct digit, and counts in its error. A pole whose imaginary part is under a
    hundredth of its real part is not counted as complex.

    A model's own moments are found by Cauchy's formula, on circles that shrink until two agree. So the model must be
    analytic at s = 0 for the spacing "moments", and for the column `true_moments`.

    Examples
    --------
    From float64 samples on a wide band, the data hold most digits of ten poles, and the linear system keeps none.

    >>> from precise_stieltjes import JKD, Medium, precision_study
    >>> bone, methods = JKD(Medium.bone()), ["certified", "pade"]
    >>> exact, pade = precision_study(bone, (1, 1e6), 10, spacing="log", methods=methods, dps="float64")
    >>> exact["correct_digits"] >= 12, pade["correct_digits"]
    (True, 0)
    """
    check_count(digits, option("digits"), MAX_DIGITS)
    problems = _Problems(band, poles, nodes, spacing, unit, fitter=fitter)
    response = response_of(as_model(model, parameters), problems.band, quantity)
    require_all_digits(response)
    if gamma is not None and exact_real(gamma, option("gamma")) < 0:
        raise InputError(f"{option('gamma')} is {gamma}; give 0 or more.")
    precisions = list(
        product(
            _precisions(dps, option("dps")),
            [None] if data_digits is None else _precisions(data_digits, option("data_digits")),
        )
    )
    levels = _noise_levels(noise)
    rows = StudyRows(response.description, problems.in_words(response.quantity), unit, tuple(response.warnings), digits)

    @cache
    def sampled_for(spacing: str, size: int, digits: int) -> Sampled:
        kind = Sampled if fitter else Reference
        return kind(problems.data(response, spacing, size, digits), problems.band, digits, moments)

    with ExitStack() as stack, conflicts_explained():
        listed = _each(
            FITTER if fitter and methods is METHODS else methods, spelt(command="--method", python="`methods`")
        )
        solvers = _named([_solver(method, time_limit, stack) for method in listed])
        for solver in solvers.values():
            if fitter:
                require_a_fitter(solver)
            if set(problems.spacings) & set(REAL_SPACINGS):
                require_a_method_for_real_data(solver)
        usable_on(response, problems.band)
        most_digits = max(Setting("", *pair).digits_of_the_reference for pair in precisions)
        moments = moments_of(response, problems.band, most_digits)
        cases = list(product(problems.spacings, problems.sizes, levels, solvers, precisions))
        for placing, size, level, name, precision in cases:
            setting = Setting(solvers[name], *precision, gamma)
            sampled = sampled_for(placing, size, setting.digits_of_the_reference)
            labels = {"method": name, "poles": size, "spacing": placing, "noise": decimal_text(level, 17)}
            seed = f"{placing} {size}"  # so every method, precision and level of noise meets the same draws
            if isinstance(sampled, Reference):
                rows.losses[placing, size] = sampled.conditioning
                found = row_of(sampled, setting, level, seed)
            else:
                found = fitters_row(sampled, setting, level, seed)
            rows.append(labels | _labels(setting) | found)
            if progress:
                progress(len(rows), len(cases))
    return rows


def _each(items: Any, name: str) -> list[Any]:
    listed = list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]
    if not listed:
        raise InputError(f"The list of {name} is empty; give at least one value.")
    return [item for position, item in enumerate(listed) if item not in listed[:position]]


def _sizes_in(items: Any) -> list[int]:
    sizes: list[int] = []
    for item in _each(items, option("poles")):
        match = _RANGE.fullmatch(item) if isinstance(item, str) else None
        if match is None:
            sizes.append(check_count(item, f"A value of {option('poles')}", MAX_POLES))
            continue
        first, last = (
            check_count(int(end), f"An end of a range of {option('poles')}", MAX_POLES) for end in match.group(1, 2)
        )
        step = int(match[3] or 1)
        if first > last or not step:
            raise InputError(f"The range {item} is empty; write FIRST:LAST, or FIRST:LAST:STEP, as in 2:40:2.")
        sizes += range(first, last + 1, step)
    return list(dict.fromkeys(sizes))


def _noise_levels(items: Any) -> list[fmpq]:
    return list(dict.fromkeys(exact_real(checked_noise(item)) for item in _each(items, option("noise"))))


def _precisions(items: Any, name: str) -> list[int | str]:
    return [checked_dps(each, f"A value of {name}") for each in _each(items, name)]


class _Problems:
    """Where a study samples: one set of nodes for each spacing and size, or the user's own nodes."""

    def __init__(
        self, band: Sequence[Number] | None, poles: Any, nodes: Any, spacing: Any, unit: str, *, fitter: bool
    ) -> None:
        self._nodes = None
        if nodes is not None:
            if not (band is None and poles is None and spacing is None):
                raise InputError("The nodes stand for the band, the poles and the spacing; leave those out.")
            self.band, self._nodes = _band_and_nodes(nodes, unit)
            self.sizes, self.spacings = [len(self._nodes)], ["given"]
        elif band is None:
            raise InputError(
                "There are no frequencies; "
                f"give {spelt(command='--band LO HI', python='`band`')}, or {option('nodes')}."
            )
        else:
            self.band, usual_sizes = Band.of(band, unit), _SIZES_FOR_FITTERS if fitter else _SIZES
            self.sizes = _sizes_in(usual_sizes if poles is None else poles)
            spacings = _each(("log" if fitter else "optimal") if spacing is None else spacing, option("spacing"))
            allowed = FIXED_SPACINGS if fitter else STUDY_SPACINGS
            self.spacings = [check_choice(each, f"A value of {option('spacing')}", allowed) for each in spacings]

    def in_words(self, quantity: str) -> str:
        if self.spacings == ["moments"]:
            return f"{quantity} from its moments, judged on {self.band}"
        nodes = counted(len(self._nodes), "given node") if self._nodes else f"{', '.join(self.spacings)} nodes"
        return f"{quantity}, {nodes} on {self.band}"

    def data(self, response: Response, spacing: str, size: int, digits: int) -> ResponseSamples | RealData:
        if self._nodes is None:
            return study_data(response, self.band, size, spacing)
        if self.band.unit == "rad/s":
            return ResponseSamples(response, self._nodes)
        digits += max(node.height_bits() for node in self._nodes)  # so that no two fall together
        with working_bits(bits_for(digits + 5)):
            radians = radians_per(self.band.unit)
            return ResponseSamples(response, [rounded(node * radians, digits) for node in self._nodes])


def _band_and_nodes(nodes: Iterable[Number], unit: str) -> tuple[Band, list[fmpq]]:
    """The band runs from the lowest node to the highest, or an octave either side of a lone one."""
    listed = list(nodes) if isinstance(nodes, Iterable) and not isinstance(nodes, str) else [nodes]
    check_count(len(listed), "The number of nodes", MAX_POLES)
    exact = sorted(positive(node, "A node") for node in listed)
    for low, high in pairwise(exact):
        if low == high:
            raise InputError(f"The node {decimal_text(low)} is given twice; keep one.")
    return Band.of((exact[0], exact[-1]) if len(exact) > 1 else (exact[0] / 2, exact[0] * 2), unit), exact


def _solver(method: Any, time_limit: Number, stack: ExitStack) -> str | Solver:
    if callable(method) or names_code(method):
        return stack.enter_context(closing(solver_for(method, time_limit)))
    if method not in STUDY_METHODS:
        raise InputError(
            f"A value of {spelt(command='--method', python='`methods`')} is {method!r}; "
            f"choose from {', '.join(STUDY_METHODS)}, or give yours as FILE.py:NAME."
        )
    return str(method)


def _named(solvers: list[str | Solver]) -> dict[str, str | Solver]:
    """Two functions may have one name, as all lambdas do."""
    names = [solver if isinstance(solver, str) else solver.name for solver in solvers]
    return {
        f"{name} ({position + 1})" if name in names[:position] else name: solver
        for position, (name, solver) in enumerate(zip(names, solvers, strict=True))
    }


def _labels(setting: Setting) -> dict[str, Any]:
    def name(dps: int | str) -> str:
        return FLOAT64 if dps == FLOAT64 else f"{dps} digits"

    return {
        "dps": count_of(setting.dps),
        "data_digits": count_of(setting.data_digits or setting.dps),
        "arithmetic": name(setting.dps) + (f", data {name(setting.data_digits)}" if setting.data_digits else ""),
    }
