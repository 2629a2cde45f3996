"""Many samples of a Stieltjes function, for a fitter. A baseline stores these recipes, so their meaning is fixed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from random import Random

from flint import acb, arb, fmpq

from ...arithmetic.exact import ZERO, decimal_text, exact_real, rounded
from ...arithmetic.gaussian import Gaussian
from ...arithmetic.precision import bits_for, on_axis, working_bits
from ...user_code.solver import Inputs
from ..problem import Atoms, Jkd, Shape, digits_of

_ONE = fmpq(1)
_COUNTS, _DECADES = (60, 80, 120, 200), (2, 3, 4, 5, 6)
_NOISES = tuple(fmpq(1, 10**power) for power in (3, 2, 4))
#: The powers of ten of the unit of frequency and of the size of the values. The first is a permeability in SI units.
_SCALES = ((3, -12), (-3, 6), (4, 0), (0, -18), (-3, -9), (4, -15), (0, 6))


@dataclass(frozen=True)
class FitProblem:
    """Samples of f(s) = size·shape(s/unit), at log-spaced ω from unit to unit·10^decades."""

    shape: Shape
    count: int
    decades: int
    #: Or 'reversed', or 'shuffled'.
    order: str = "sorted"
    unit: fmpq = _ONE
    size: fmpq = _ONE
    #: The root of the mean square of each value's relative error.
    noise: fmpq = ZERO
    #: For the noise and the shuffling.
    seed: int = 0

    def __str__(self) -> str:
        low, high = (decimal_text(self.unit * 10**power) for power in (0, self.decades))
        noise = f", with a noise of {decimal_text(self.noise)}" if self.noise else ""
        return f"{self.shape}, at {self.count} {self.order} frequencies from {low} to {high} rad/s{noise}"

    @property
    def nodes(self) -> tuple[fmpq, ...]:
        """Rising, and in the units of the shape."""
        return self.grid[::2]

    @property
    def grid(self) -> tuple[fmpq, ...]:
        """The nodes, with a frequency between each two."""
        return _grid(self.count, self.decades)

    @property
    def plain(self) -> "FitProblem":
        return FitProblem(self.shape, self.count, self.decades)

    def value(self, omega: fmpq) -> acb:
        """The truth, at a frequency in the units of the shape."""
        return self.size * self.shape.remainder(on_axis(omega))

    def inputs(self, dps: int | str) -> Inputs:
        generator = Random(self.seed)  # of its methods, Python promises only that `random` will never change
        with working_bits(bits_for(digits_of(dps))):
            values = [self.value(node) * (1 + _error(generator) * self.noise) for node in self.nodes]
            exact = [Gaussian(rounded(f.real, digits_of(dps)), rounded(f.imag, digits_of(dps))) for f in values]
        rows = [(node * self.unit, value) for node, value in zip(self.nodes, exact, strict=True)]
        if self.order != "sorted":
            rows = rows[::-1] if self.order == "reversed" else sorted(rows, key=lambda _: generator.random())
        return Inputs(tuple(omega for omega, _ in rows), tuple(value for _, value in rows), dps, is_for_a_fitter=True)

    def simpler(self) -> Iterator["FitProblem"]:
        """What a failure is shrunk toward, the plainest first."""
        if isinstance(self.shape, Atoms) and len(self.shape.rates) > 2:
            yield replace(self, shape=Atoms(self.shape.rates[::2], self.shape.residues[::2]))
        changes = {"count": _COUNTS[0], "order": "sorted", "unit": _ONE, "size": _ONE}
        for name, value in changes.items():
            yield replace(self, **{name: value})  # type: ignore[arg-type]
        yield replace(self, shape=_SIMPLEST, decades=_DECADES[0])


@lru_cache(maxsize=32)
def _grid(count: int, decades: int) -> tuple[fmpq, ...]:
    with working_bits(64):
        return tuple(rounded(arb(10) ** fmpq(k * decades, 2 * count - 2), 4) for k in range(2 * count - 1))


def _error(generator: Random) -> acb:
    """Normal and complex, with a mean square of 1."""
    size, turn = arb(1 - generator.random()), acb(2 * generator.random())
    return abs(size.log()).mid().sqrt() * turn.exp_pi_i()


def _atoms(rates: list[float], weights: list[float]) -> Atoms:
    """With f(0) near 1."""
    residues = (rate * weight / sum(weights) for rate, weight in zip(rates, weights, strict=True))
    return Atoms(tuple(rounded(rate, 3) for rate in rates), tuple(rounded(residue, 2) for residue in residues))


def _jkd(slowest: float, ratio: float) -> Jkd:
    """With about this slowest rate, and C₁/C₂."""
    c2 = 1 / (slowest * (1 + ratio))
    return Jkd(rounded(c2 * ratio, 2), rounded(c2, 2))


_SIMPLEST = _atoms([10], [1])
_FIXED = (
    FitProblem(_SIMPLEST, 60, 2),
    FitProblem(_atoms([3, 30, 300], [1, 1, 1]), 60, 3),
    FitProblem(Jkd(exact_real("0.1"), exact_real("0.1")), 60, 3),
    FitProblem(_atoms([2, 2e5], [1, 1e-4]), 120, 6),
    FitProblem(_jkd(3, 1), 200, 6),
    FitProblem(_jkd(10, 450), 120, 5),
)


def _drawn(generator: Random) -> FitProblem:
    """The slowest rate lies in the band, and so do all those of a sum, so that the samples show what there is."""
    count, decades = generator.choice(_COUNTS), generator.choice(_DECADES)
    if generator.random() < 0.5:
        shape: Shape = _jkd(10 ** generator.uniform(0.3, decades / 2), 10 ** generator.uniform(-1, 2.7))
        return FitProblem(shape, count, decades)
    terms, slope = generator.randint(2, 3 * decades), generator.uniform(0, 0.8)
    rates = [10 ** (decades * (k + generator.uniform(0.2, 0.8)) / terms) for k in range(terms)]
    weights = [math.exp(generator.uniform(-1, 1)) / rate**slope for rate in rates]
    return FitProblem(_atoms(rates, weights), count, decades)


def fit_problems(count: int, seed: int) -> Iterator[FitProblem]:
    """The fixed functions and `count` random ones. Each comes plain, in another order, in other units, and noisy."""
    generator = Random(seed)
    for number, plain in enumerate([*_FIXED, *(_drawn(generator) for _ in range(count))]):
        unit, size = (fmpq(10) ** power for power in _SCALES[number % len(_SCALES)])
        yield plain
        yield replace(plain, order="reversed" if number % 3 == 0 else "shuffled", seed=generator.randrange(10**6))
        yield replace(plain, unit=unit, size=size)
        yield replace(plain, noise=_NOISES[number % len(_NOISES)], seed=generator.randrange(10**6))
