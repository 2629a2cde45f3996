"""Complex numbers with rational parts. Their arithmetic takes real operands too, and serves any exact field."""

from dataclasses import dataclass
from typing import Any

from flint import acb, arb, fmpq

from .exact import ZERO, Number, decimal_text, exact_complex


@dataclass(frozen=True)
class Gaussian:
    real: fmpq
    imag: fmpq = ZERO

    @classmethod
    def of(cls, value: Number, name: str = "A number") -> "Gaussian":
        return cls(*exact_complex(value, name))

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __neg__(self) -> "Gaussian":
        return Gaussian(-self.real, -self.imag)

    def __add__(self, other: Any) -> "Gaussian":
        if isinstance(other, Gaussian):
            return Gaussian(self.real + other.real, self.imag + other.imag)
        return Gaussian(self.real + other, self.imag)

    def __sub__(self, other: Any) -> "Gaussian":
        return self.__add__(-other)

    def __mul__(self, other: Any) -> "Gaussian":
        if isinstance(other, Gaussian):
            return Gaussian(
                self.real * other.real - self.imag * other.imag, self.real * other.imag + self.imag * other.real
            )
        return Gaussian(self.real * other, self.imag * other)

    def __truediv__(self, other: "Gaussian") -> "Gaussian":
        return self.__mul__(other.conjugate() * other.norm() ** -1)

    def conjugate(self) -> "Gaussian":
        return Gaussian(self.real, -self.imag)

    def norm(self) -> fmpq:
        """The square of its size."""
        return self.real**2 + self.imag**2

    def ball(self) -> acb:
        return acb(arb(self.real), arb(self.imag))

    def text(self, digits: int = 6) -> str:
        imag = f"{'+' if self.imag > 0 else ''}{decimal_text(self.imag, digits)}j" if self.imag else ""
        return decimal_text(self.real, digits) + imag
