"""What a user asks of a run of the laws."""

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq

from ..arithmetic.exact import Number, positive, shown
from ..errors import InputError
from ..interpolation.linear_algebra import FLOAT64
from ..limits import check_choice, check_count
from .fitters.promises import PROMISES
from .ladder import LARGEST_SIZE
from .law import Law
from .theorems import LAWS

EXAMPLES, TIME_LIMIT = 100, 10
#: With fewer digits than float64 has, the error that the laws allow would let anything pass.
_FEWEST_DIGITS, _MOST_DIGITS = 15, 1000
_TOLERANCE = fmpq(1, 100)


@dataclass(frozen=True)
class Settings:
    dps: int | str = FLOAT64
    examples: int = EXAMPLES
    seed: int = 0
    #: The size up to which an interpolator is relied on, if the user says.
    poles: int | None = None
    fitter: bool = False
    #: The relative error that a fitter promises.
    tol: fmpq = _TOLERANCE
    skip: frozenset[str] = frozenset()

    @property
    def laws(self) -> tuple[Law, ...]:
        return PROMISES if self.fitter else LAWS


def settings_of(
    dps: int | str,
    examples: int,
    seed: int,
    poles: int | None,
    fitter: bool,
    tol: Number | None,
    skip: Iterable[str] | str,
) -> Settings:
    if dps != FLOAT64 and not (type(dps) is int and _FEWEST_DIGITS <= dps <= _MOST_DIGITS):
        raise InputError(f"dps is {dps!r}; give {FLOAT64}, or {_FEWEST_DIGITS} to {_MOST_DIGITS} digits.")
    if fitter and poles is not None:
        raise InputError("A fitter chooses its own poles; leave the number of poles out.")
    if tol is not None and not fitter:
        raise InputError("Only a fitter promises a tolerance; say that the method is a fitter, or leave it out.")
    tolerance = _TOLERANCE if tol is None else positive(tol, "The tolerance")
    if tolerance >= 1:
        raise InputError(f"The tolerance is {shown(tol)}, which a sum of 0 would meet; give a share, such as 0.01.")
    if poles is not None:
        poles = check_count(poles, "The number of poles", LARGEST_SIZE)
    return Settings(
        dps,
        check_count(examples, "The number of examples", 100_000),
        check_count(seed, "The seed", 2**63 - 1, least=0),
        poles,
        bool(fitter),
        tolerance,
        _skipped(skip, PROMISES if fitter else LAWS, poles),
    )


def _skipped(skip: Iterable[str] | str, laws: tuple[Law, ...], poles: int | None) -> frozenset[str]:
    if isinstance(skip, str):
        skip = filter(None, map(str.strip, skip.split(",")))
    if not isinstance(skip, Iterable | None):
        raise InputError(f"The laws to skip are {skip!r}; give a list of their names.")
    names = [law.name for law in laws]
    skipped = {check_choice(name, "A law to skip", names) for name in skip or ()}
    skipped |= {law.name for law in laws if poles is not None and poles < law.least_nodes}
    if len(skipped) == len(names):
        raise InputError("Every law is skipped, so nothing would be tested; keep at least one.")
    return frozenset(skipped)
