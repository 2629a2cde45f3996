"""A formula's values just above the negative axis, at s = −t + i0, as sums of real sizes with phases."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from operator import add, mul

import sympy
from sympy import Add, S, pi

from ..checker import Expr
from ..checker.signs import is_positive, is_real
from . import StuckError, X
from .parts import sign_of


@dataclass(frozen=True)
class Phased:
    """Σ size·e^(i·angle), for real sizes of either sign."""

    terms: tuple[tuple[Expr, Expr], ...]

    @classmethod
    def of(cls, terms: Iterable[tuple[Expr, Expr]]) -> "Phased":
        sizes: dict[Expr, Expr] = {}
        for size, angle in terms:
            key = sympy.expand_mul(S(angle))
            sizes[key] = sizes.get(key, S.Zero) + size
        return cls(tuple((size, angle) for angle, size in sizes.items()))

    def __add__(self, other: "Phased") -> "Phased":
        return Phased.of(self.terms + other.terms)

    def __mul__(self, other: "Phased") -> "Phased":
        return Phased.of((a * b, first + second) for a, first in self.terms for b, second in other.terms)

    @property
    def conjugate(self) -> "Phased":
        return Phased.of((size, -angle) for size, angle in self.terms)

    @property
    def real(self) -> Expr:
        return Add(*(size * sympy.cos(angle) for size, angle in self.terms))

    @property
    def imag(self) -> Expr:
        return Add(*(size * sympy.sin(angle) for size, angle in self.terms))

    @property
    def norm(self) -> Expr:
        """The squared modulus."""
        return (self * self.conjugate).real

    def is_never_zero(self) -> bool:
        """If it keeps to one side of the line along one of its terms, or of an axis."""
        turned = (self * Phased.of([(S.One, -angle)]) for _, angle in self.terms)
        return any(_sign(each.imag) for each in (self, *turned)) or bool(_sign(self.real))


def _sign(value: Expr) -> int:
    """z3 knows no power with a symbol for its exponent; but that of a positive base is positive."""
    powers = (power for power in value.atoms(sympy.Pow) if not power.exp.is_Integer)
    hidden = {power: sympy.Dummy(positive=True) for power in powers if is_positive(power.base) and is_real(power.exp)}
    return 0 if value == 0 else sign_of(value.xreplace(hidden)) or sign_of(value)


def branch_point(radicand: Expr) -> Expr:
    """The t at which a linear radicand vanishes; None for any other."""
    slope = radicand.diff(X)
    return None if slope.has(X) or slope == 0 else radicand.subs(X, 0) / slope


def above_the_axis(formula: Expr, t: Expr, is_off_the_cut: Callable[[Expr], bool]) -> Phased:
    """Wherever no divisor is zero. The assumptions must hold t between two neighbouring branch points."""

    def value(part: Expr) -> Phased:
        if not part.has(X) or part == X:
            return Phased.of([(part.subs(X, -t), 0)])
        if part.is_Add or part.is_Mul:
            return reduce(add if part.is_Add else mul, map(value, part.args))
        if part.is_Pow and part.exp.is_Integer:
            base = value(part.base)
            if len(base.terms) == 1:
                return Phased.of((size**part.exp, angle * part.exp) for size, angle in base.terms)
            unit = base if part.exp > 0 else base.conjugate * Phased.of([(1 / base.norm, 0)])
            return reduce(mul, [unit] * abs(int(part.exp)))
        if part.is_Pow and not part.exp.has(X):
            size, angle = polar(part.base)
            return Phased.of([(size**part.exp, angle * part.exp)])
        if isinstance(part, sympy.log):
            size, angle = polar(part.args[0])
            return Phased.of([(sympy.log(size), 0), (angle, pi / 2)])
        raise StuckError(f"the values of {part} on the negative axis are not known here")

    def polar(base: Expr) -> tuple[Expr, Expr]:
        z = value(base)
        if branch_point(base) is not None and sign_of(base.diff(X)) > 0 and (way := sign_of(z.real)):
            return way * z.real, S.Zero if way > 0 else pi
        if is_off_the_cut(base):
            if z.imag == 0 and _sign(z.real) > 0:
                return z.real, S.Zero
            if way := _sign(z.imag):
                return sympy.sqrt(z.norm), way * sympy.atan2(way * z.imag, z.real)
        raise StuckError(f"the phase of {base} on the negative axis was not found")

    return value(formula)
