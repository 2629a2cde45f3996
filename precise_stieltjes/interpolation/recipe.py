"""The options that choose a method and a size, checked against one another."""

from dataclasses import dataclass

from flint import arb

from ..arithmetic.exact import Number, positive
from ..arithmetic.precision import log_size
from ..errors import InputError
from ..kernel import DEFAULT_DIGITS
from ..limits import MAX_DIGITS, MAX_MINIMAX_POLES, MAX_POLES, check_choice, check_count
from .linear_algebra import FLOAT64

METHODS = ("auto", "certified", "pade", "tikhonov", "least-squares")
MODEL_METHODS = (*METHODS, "minimax")


@dataclass(frozen=True)
class Recipe:
    method: str = "auto"
    digits: int = DEFAULT_DIGITS
    dps: int | str | None = None
    gamma: Number | None = None
    poles: int | None = None
    tol: Number | None = None
    #: For a fit of data, in their unit of frequency.
    fastest_pole: Number | None = None

    def __post_init__(self) -> None:
        check_choice(self.method, "method", MODEL_METHODS)
        check_count(self.digits, "digits", MAX_DIGITS)
        if self.poles is not None and self.method == "minimax":
            check_count(self.poles, "The number of poles for minimax", MAX_MINIMAX_POLES, least=0)
        elif self.poles is not None:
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
        if self.fastest_pole is not None:
            positive(self.fastest_pole, "The fastest pole")
            if self.method not in ("auto", "least-squares"):
                raise InputError(f"The method {self.method} cannot cap the fastest pole; leave the method out.")
        if self.gamma is not None and self.method != "tikhonov":
            raise InputError("gamma applies to the method tikhonov; choose it, or leave gamma out.")

    @property
    def working_digits(self) -> int:
        return self.dps if isinstance(self.dps, int) else 16

    @property
    def digits_for_the_tolerance(self) -> int:
        """As many as were asked for, or more if rounding to those would miss it."""
        needed = 0 if self.tol is None else int(-log_size(arb(positive(self.tol, "tol"))) / 2.302) + 1
        return check_count(max(self.digits, needed), "The number of digits that this tolerance needs", MAX_DIGITS)
