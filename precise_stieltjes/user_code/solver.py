"""An interpolator or a fitter that somebody else wrote: its inputs, its answer, and a call of it in this process."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq
from mpmath import libmp, mp

from ..arithmetic.effort import OutOfTimeError, time_limit
from ..arithmetic.exact import ZERO, as_fraction, counted, decimal_text, exact_complex, exact_real
from ..arithmetic.gaussian import Gaussian
from ..errors import InputError, option
from ..interpolation.linear_algebra import FLOAT64
from ..kernel import Kernel
from ..limits import MAX_POLES
from .loading import described

#: Decimals of this many digits more than the precision give back the binary numbers that they were made from.
_SPARE_DIGITS = 3


class NoAnswerError(Exception):
    """The message says what the code did in place of answering, and can follow 'It'."""


class CrashError(NoAnswerError):
    """The process that held the code has ended, and the next call must start another."""


class HangError(NoAnswerError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"gave no answer in {seconds:g} s ({option('time_limit')} allows more)")


class Answer(NamedTuple):
    """Finite numbers, as they came back."""

    poles: tuple[Gaussian, ...]
    residues: tuple[Gaussian, ...]
    constant: fmpq = ZERO
    is_a_kernel: bool = False
    imaginary_constant: fmpq = ZERO


@dataclass(frozen=True)
class Inputs:
    """Frequencies in rad/s and the values f(−iω), which each kind of code gets rounded to its precision."""

    omega: tuple[fmpq, ...]
    values: tuple[Gaussian, ...]
    dps: int | str
    #: Whether the answer may have a constant as its third item.
    is_for_a_fitter: bool = False
    #: Spelt here, since the process that runs the code knows no front end.
    for_arrays: str = field(default_factory=lambda: option("dps", FLOAT64), compare=False)

    @property
    def mpmath_digits(self) -> int:
        return 15 if self.dps == FLOAT64 else int(self.dps)

    def _number(self, exact: fmpq) -> Any:
        if self.dps == FLOAT64:
            return float(as_fraction(exact))
        return mp.make_mpf(libmp.from_rational(int(exact.p), int(exact.q), libmp.dps_to_prec(self.dps), "n"))

    def arguments(self) -> tuple[Any, Any]:
        omega = list(map(self._number, self.omega))
        parts = [(self._number(value.real), self._number(value.imag)) for value in self.values]
        if self.dps == FLOAT64:
            return np.array(omega), np.array([complex(*pair) for pair in parts])
        return omega, [mp.make_mpc((real._mpf_, imag._mpf_)) for real, imag in parts]

    def text_of(self, exact: fmpq) -> str:
        if self.dps == FLOAT64:
            return repr(self._number(exact))
        return decimal_text(self._number(exact), self.mpmath_digits + _SPARE_DIGITS)

    def rows(self) -> list[tuple[str, str, str]]:
        text = self.text_of
        return [(text(w), text(f.real), text(f.imag)) for w, f in zip(self.omega, self.values, strict=True)]


class Solver(ABC):
    #: As the user gave it.
    name: str

    @abstractmethod
    def solve(self, inputs: Inputs) -> Answer:
        """Raises NoAnswerError, whatever went wrong in the user's code."""

    def close(self) -> None:  # noqa: B027
        """End any process that it keeps."""


class Function(Solver):
    """Called in this process, so that it may be any callable, and a debugger reaches it."""

    def __init__(self, function: Callable[[Any, Any], Any], seconds: float, name: str | None = None) -> None:
        self.function, self._seconds = function, seconds
        self.name = name or name_of(function)

    def solve(self, inputs: Inputs) -> Answer:
        try:
            with time_limit(self._seconds):
                return answer_of(self.function, inputs)
        except OutOfTimeError:
            raise HangError(self._seconds) from None


def name_of(function: object) -> str:
    return str(getattr(getattr(function, "func", function), "__name__", type(function).__name__))


def answer_of(function: Callable[[Any, Any], Any], inputs: Inputs) -> Answer:
    try:
        with mp.workdps(inputs.mpmath_digits), warnings.catch_warnings(action="ignore"):
            return _read(function(*inputs.arguments()), inputs.is_for_a_fitter)
    except NoAnswerError:
        raise
    except (Exception, SystemExit) as error:
        may_want_arrays = inputs.dps != FLOAT64 and isinstance(error, TypeError | AttributeError)
        hint = f", on lists of mpmath numbers; {inputs.for_arrays} gives it numpy arrays" if may_want_arrays else ""
        raise NoAnswerError(f"raised {described(error)}{hint}") from None


def _read(result: Any, is_a_fit: bool) -> Answer:
    if isinstance(result, Kernel):
        at_zero = [(0, result.residue_at_zero)] if result.residue_at_zero else []
        terms = [*at_zero, *zip(result.poles, result.residues, strict=True)]
        answer = answer_from([pole for pole, _ in terms], [residue for _, residue in terms])
        return answer._replace(constant=exact_real(result.constant), is_a_kernel=True)
    try:
        poles, residues, *more = (_flat(column) for column in islice(result, 4))
        ((constant,),) = more if more and is_a_fit else [[0], *more]
    except (TypeError, ValueError):
        shown = " ".join(repr(result).split())[:80]
        forms = "(poles, residues), (poles, residues, constant)" if is_a_fit else "(poles, residues)"
        raise NoAnswerError(f"returned {shown}, and not {forms} or a Kernel") from None
    if is_a_fit and len(poles) == len(residues) > MAX_POLES:  # a fine grid, of which few rates are used
        poles, residues = [p for p, r in zip(poles, residues, strict=True) if r], [r for r in residues if r]
    return answer_from(poles, residues, constant)


def _flat(column: Any) -> list[Any]:
    """A column vector will do, and so will a bare number for one pole."""
    is_a_generator = isinstance(column, Iterator)
    items = [item for item, _ in zip(column, range(MAX_POLES + 1), strict=False)] if is_a_generator else column
    return list(np.ravel(np.array(items.tolist() if hasattr(items, "tolist") else items, object)))


def answer_from(poles: list[Any], residues: list[Any], constant: Any = 0) -> Answer:
    if len(poles) != len(residues):
        raise NoAnswerError(f"returned {counted(len(poles), 'pole')} and {counted(len(residues), 'residue')}")
    if len(poles) > MAX_POLES:
        raise NoAnswerError(f"returned {len(poles)} poles, past the limit of {MAX_POLES}")
    try:
        real, imag = exact_complex(constant, "a constant that")
        return Answer(
            tuple(Gaussian.of(pole, "a pole that") for pole in poles),
            tuple(Gaussian.of(residue, "a residue that") for residue in residues),
            constant=real,
            imaginary_constant=imag,
        )
    except InputError as error:
        raise NoAnswerError(f"returned {str(error).rpartition(';')[0][:120]}") from None
