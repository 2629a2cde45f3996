"""A problem of interpolation whose answer, and whose conditioning, are known."""

import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

from flint import acb, arb, fmpq
from mpmath import libmp

from ..arithmetic.exact import counted, decimal_text, exact_real
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import accurate, on_axis, to_mpc
from ..from_model.response import Response, ResponseSamples
from ..interpolation.certified import certified_kernel
from ..interpolation.linear_algebra import FLOAT64, arithmetic_for
from ..kernel import Kernel
from ..study.conditioning import digits_lost_in_terms
from ..user_code.solver import Inputs

#: A method may lose this many digits more than the problem does. The paper's linear system needs nearly all of them.
ALLOWED_EXCESS = 7
_SPARE_DIGITS = 15
_ONE = fmpq(1)


class Shape(Response):
    """A Stieltjes function of a size and with rates of about 1."""

    @abstractmethod
    def fastest_rate(self) -> arb: ...


@dataclass(frozen=True)
class Atoms(Shape):
    rates: tuple[fmpq, ...]
    residues: tuple[fmpq, ...]

    def __str__(self) -> str:
        return f"a kernel of {counted(len(self.rates), 'pole')}"

    def remainder(self, s: acb) -> acb:
        return sum((residue / (s + rate) for rate, residue in zip(self.rates, self.residues, strict=True)), acb(0))

    def static_and_mass(self) -> tuple[arb, arb]:
        return self.remainder(acb(0)).real, arb(sum(self.residues))

    def slowest_rate(self) -> arb:
        return arb(min(self.rates))

    def fastest_rate(self) -> arb:
        return arb(max(self.rates))


@dataclass(frozen=True)
class Jkd(Shape):
    """The paper's P, over C₂."""

    c1: fmpq
    c2: fmpq

    def __str__(self) -> str:
        return f"JKD's permeability with C₁/C₂ = {decimal_text(self.c1 / self.c2, 3)}"

    def remainder(self, s: acb) -> acb:
        return 1 / (self.c2 * s + (1 + self.c1 * s).sqrt())

    def static_and_mass(self) -> tuple[arb, arb]:
        return arb(1), arb(1 / self.c2)

    def slowest_rate(self) -> arb:
        return 2 / (self.c1 + arb(self.c1**2 + 4 * self.c2**2).sqrt())

    def fastest_rate(self) -> arb:
        return arb("inf")


@dataclass(frozen=True)
class Problem:
    """A problem of interpolation whose answer, and whose conditioning, are known.

    It comes from the strategy `problems`, and is not made by hand. It stands for samples of
    f(s) = size·shape(s/unit) at ω = unit·nodes. Its numbers are exact fractions of python-flint.

    Attributes
    ----------
    shape
        A Stieltjes function whose size and rates are about 1; `str` gives it in words. It is a kernel with `rates` and
        `residues`, or JKD's permeability with `c1` and `c2`.
    nodes
        The frequencies, as multiples of `unit`, in the order in which a method gets them.
    unit
        The scale of the frequencies, in rad/s.
    size
        The scale of the values.

    Examples
    --------
    The simplest problem is one sample of 1/(s + 1).

    >>> from hypothesis import find, settings
    >>> from precise_stieltjes.laws import problems
    >>> simplest = find(problems(), lambda problem: True, settings=settings(database=None))
    >>> omega, values = simplest.samples()
    >>> omega.tolist(), values.tolist()
    ([1.0], [(0.5+0.5j)])
    >>> float(simplest.interpolant().poles[0])
    -1.0
    """

    shape: Shape
    nodes: tuple[fmpq, ...]
    unit: fmpq = _ONE
    size: fmpq = _ONE

    def samples(self, dps: int | str = FLOAT64) -> tuple[Any, Any]:
        """Give the arguments to call a method with. The class has an example.

        Parameters
        ----------
        dps
            The precision to round them to: "float64", or a number of decimal digits.

        Returns
        -------
        tuple
            The frequencies ω, in rad/s, and the values f(−iω). They are numpy arrays for "float64", and otherwise
            lists of mpmath numbers.
        """
        return self.inputs(dps).arguments()

    def inputs(self, dps: int | str) -> Inputs:
        """The samples as exact numbers, as the laws hold them, to at least 15 digits more than `dps`.

        :meta private:
        """

        def value(node: fmpq) -> acb:
            return self.size * self.shape.remainder(on_axis(node))

        balls = [accurate(partial(value, node), digits_of(dps), "sample a test problem") for node in self.nodes]
        values = tuple(Gaussian.of(to_mpc(ball)) for ball in balls)
        return Inputs(tuple(node * self.unit for node in self.nodes), values, dps)

    def interpolant(self, digits: int = 30) -> Kernel:
        """Find what a method should return. The class has an example.

        Parameters
        ----------
        digits
            How many digits of each pole and residue are certified.

        Returns
        -------
        Kernel
            The interpolant of the exact samples, with a pole for each node, slowest first.
        """
        plain = _interpolant(self.shape, tuple(sorted(self.nodes)), digits)
        return Kernel(
            [exact_real(pole) * self.unit for pole in plain.poles],
            [exact_real(residue) * self.unit * self.size for residue in plain.residues],
            digits=digits,
        )

    @property
    def digits_lost(self) -> float:
        """The digits that the problem itself loses, as log₁₀ of the condition number of its worst pole or residue."""
        return _digits_lost(self.shape, tuple(sorted(self.nodes)))


def in_order(problem: Problem) -> Problem:
    return replace(problem, nodes=tuple(sorted(problem.nodes)))


def unscaled(problem: Problem) -> Problem:
    return Problem(problem.shape, problem.nodes)


def digits_of(dps: int | str) -> int:
    """Enough for whatever is compared with a result at this precision."""
    return arithmetic_for(dps).digits + _SPARE_DIGITS


def digits_held(dps: int | str) -> float:
    """−log₁₀ of the unit of rounding."""
    return (53 if dps == FLOAT64 else int(libmp.dps_to_prec(dps))) * math.log10(2)


def is_exact(problem: Problem) -> bool:
    """Whether the samples are of a kernel with just as many poles as there are nodes."""
    return isinstance(problem.shape, Atoms) and len(problem.shape.rates) == len(problem.nodes)


@lru_cache(maxsize=4096)
def _interpolant(shape: Shape, nodes: tuple[fmpq, ...], digits: int) -> Kernel:
    if isinstance(shape, Atoms) and len(shape.rates) == len(nodes):
        return Kernel([-rate for rate in shape.rates], shape.residues, digits=digits)
    return certified_kernel(ResponseSamples(shape, nodes), digits)


@lru_cache(maxsize=4096)
def _digits_lost(shape: Shape, nodes: tuple[fmpq, ...]) -> float:
    return digits_lost_in_terms(nodes, _interpolant(shape, nodes, digits_of(FLOAT64)))
