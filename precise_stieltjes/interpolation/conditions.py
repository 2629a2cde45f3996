"""What an interpolant must meet, in the form that the continued fraction and the linear system ask for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from flint import acb, arb

from ..arithmetic.caching import cached_property
from ..arithmetic.gaussian import Gaussian
from ..arithmetic.precision import bits_for, escalate, working_bits
from ..limits import MAX_POLES
from ..samples import FieldRow, SampleSource
from .continued_fraction import Node, Step, is_exactly_zero
from .digit_loss import estimate_lost_bits, lost_bits_at, span_bits


class Conditions(ABC):
    """Values of f, and perhaps of its derivatives, at distinct points off the cut. None is another's conjugate."""

    #: The slope of the line for a real condition that is left over; None for the slope that gives a constant.
    last_slope: Callable[[Sequence[Step]], arb] | None = None

    @abstractmethod
    def __len__(self) -> int:
        """The number of points."""

    @abstractmethod
    def node(self, index: int) -> Node:
        """In balls, at the working precision."""

    @abstractmethod
    def exact_nodes(self, indices: Sequence[int]) -> list[Node] | None:
        """In a field where zero can be recognised, if there is one."""

    def unreal_values(self) -> Sequence[int]:
        """The real nodes whose values were given with an imaginary part."""
        return ()

    def accurate_node(self, index: int, digits: int) -> Node:
        """With so many correct digits in each coefficient, however its formula cancels."""

        def attempt() -> Node | None:
            node = self.node(index)
            return (
                node if all(x.is_finite() and x.rel_accuracy_bits() >= bits_for(digits) for x in node.series) else None
            )

        return escalate(attempt, bits_for(digits) + 32, "evaluate the samples")

    @cached_property
    def rough_nodes(self) -> list[Node]:
        with working_bits(128):
            return [self.node(index) for index in range(len(self))]

    def order(self, *, scattered: bool) -> list[int]:
        """For the fraction: real nodes last, and 0 last of all."""
        nodes = self.rough_nodes
        with working_bits(128):
            by_size = sorted(range(len(nodes)), key=lambda index: abs(nodes[index].point).mid())
        zero = [index for index in by_size[:1] if nodes[index].point.is_zero()]
        kinds = [[i for i in by_size[len(zero) :] if nodes[i].is_real == is_real] for is_real in (False, True)]
        return [*_scattered(kinds[0]), *_scattered(kinds[1]), *zero]

    def lost_bits(self) -> int:
        """An estimate of those that the problem itself loses."""
        return lost_bits_at(self.rough_nodes)

    def span_bits(self) -> int:
        """log₂ of the ratio of the farthest node to the nearest."""
        with working_bits(128):
            return span_bits([abs(point).mid().fmpq() for point, _ in self.rough_nodes if not point.is_zero()])

    @property
    def count(self) -> int:
        """Of real conditions."""
        return sum(node.real_conditions for node in self.rough_nodes)


class OnTheAxis(Conditions):
    """Samples at s = −iω. They may be a million, so only those that the fraction reaches are looked at."""

    def __init__(self, source: SampleSource) -> None:
        self.source = source
        self._dynamic = [index for index, frequency in enumerate(source.frequencies) if frequency]
        self._static = [index for index, frequency in enumerate(source.frequencies) if not frequency]

    def __len__(self) -> int:
        return len(self.source.frequencies)

    def node(self, index: int) -> Node:
        omega, value = self.source.enclose(index)
        return Node(acb(0, -omega), [value]) if self.source.frequencies[index] else Node(omega, [value.real])

    def exact_nodes(self, indices: Sequence[int]) -> list[Node] | None:
        rows = self.source.field_rows(indices)
        return list(map(_exact_node, rows)) if rows else None

    def unreal_values(self) -> Sequence[int]:
        return [index for index in self._static if self.source.enclose(index)[1].imag != 0]

    def last_slope(self, steps: Sequence[Step]) -> arb:
        """A static value adds no constant. The limit of s·f(s) fixes its slope; else any above 1/α is passive."""
        mass = self.source.enclose_mass()
        if mass is None:
            return arb(2 / steps[-1].alpha)
        slope = 1 / mass
        for step in steps:
            slope = 1 / (step.slope - slope)
        return slope

    def order(self, *, scattered: bool) -> list[int]:
        if scattered and len(self._dynamic) <= MAX_POLES:
            return _scattered(sorted(self._dynamic, key=self.source.frequencies.__getitem__)) + self._static
        return self._dynamic + self._static

    def _first(self) -> list[int]:
        return self._dynamic[:MAX_POLES]

    def lost_bits(self) -> int:
        return estimate_lost_bits(self.source, self._first())

    def span_bits(self) -> int:
        return span_bits([self.source.frequencies[index] for index in self._first()])

    @property
    def count(self) -> int:
        return 2 * len(self._dynamic) + len(self._static)


def as_conditions(source: Conditions | SampleSource) -> Conditions:
    return source if isinstance(source, Conditions) else OnTheAxis(source)


def _exact_node(row: FieldRow) -> Node:
    omega, real, imag = row
    complex_number: Any = acb if isinstance(omega, arb) else Gaussian
    if is_exactly_zero(omega):
        return Node(omega, [real])
    return Node(complex_number(omega * 0, -omega), [complex_number(real, imag)])


def _scattered(indices: Sequence[int]) -> list[int]:
    """Bit-reversed order. Successive nodes then lie far apart, which halves the widening of the balls."""
    width = len(indices).bit_length()
    return [indices[i] for i in sorted(range(len(indices)), key=lambda i: f"{i:0{width}b}"[::-1])]
