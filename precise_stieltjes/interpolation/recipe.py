"""The options that choose a method and a size, checked against one another."""

from dataclasses import dataclass

from ..arithmetic.exact import Number, positive
from ..errors import InputError
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from .linear_algebra import FLOAT64

METHODS = ("auto", "certified", "pade", "tikhonov", "least-squares")


@dataclass(frozen=True)
class Recipe:
    method: str = "auto"
    digits: int = DEFAULT_DIGITS
    dps: int | str | None = None
    gamma: Number | None = None
    poles: int | None = None
    tol: Number | None = None

    def __post_init__(self) -> None:
        check_choice(self.method, "method", METHODS)
        check_count(self.digits, "digits", MAX_DIGITS)
        if self.poles is not None:
            check_count(self.poles, "The number of poles", MAX_POLES)
        if self.tol is not None:
            positive(self.tol, "tol")
            if self.poles is not None:
                raise InputError("Both poles and tol are given; give one of them.")
        if self.dps is not None:
            if self.dps != FLOAT64:
                check_count(self.dps, "dps", MAX_DIGITS, least=2)
            if self.method not in ("pade", "tikhonov"):
                raise InputError("dps applies to the methods pade and tikhonov; choose one of them, or set digits.")
        if self.gamma is not None and self.method != "tikhonov":
            raise InputError("gamma applies to the method tikhonov; choose it, or leave gamma out.")

    @property
    def working_digits(self) -> int:
        return self.dps if isinstance(self.dps, int) else 16
