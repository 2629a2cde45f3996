"""A function of s that can be evaluated anywhere: what `approximate` starts from."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from flint import acb, arb, fmpq

from ..arithmetic.exact import ZERO
from ..arithmetic.precision import accurate, bits_for, on_axis, working_bits
from ..errors import InputError
from ..interpolation.certified import ConflictError
from ..kernel import Kernel
from ..samples import FieldRow


class Response(ABC):
    """f(s) = constant + residue_at_zero/s + remainder(s). Balls are at the working precision."""

    description: str
    quantity: str = "stieltjes"
    #: Whether the balls are rigorous.
    is_rigorous: bool = True
    #: Whether a proof says that f is Stieltjes; otherwise it is screened, and bounded from its formula.
    is_proved_stieltjes: bool = True
    #: A relative error in every value that no working precision removes.
    data_error: float = 0.0
    #: Whether the known parts are all that f has at 0 and at ∞, so that a kernel's limits need no matching.
    has_exact_limits: bool = False
    #: Whether errors are relative to f − f(∞), and not to f.
    is_relative_to_loss: bool = False
    #: What the user is told of the function itself.
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    @abstractmethod
    def remainder(self, s: acb) -> acb: ...

    def remainder_at(self, omega: arb | fmpq, digits: int) -> acb:
        """At a frequency, with this many correct digits however its formula cancels."""
        return accurate(lambda: self.remainder(on_axis(omega)), digits, f"evaluate {self.description}")

    def analytic_remainder(self, s: acb) -> acb:
        """Like `remainder`, but not finite unless the function is analytic throughout the ball."""
        return acb(arb("nan"))

    def remainder_round_zero(self, s: acb) -> acb:
        """Like `remainder`, for a ball that holds 0."""
        return self.remainder(s)

    def data_error_at(self, omega: fmpq) -> float:
        """Far from the band, a formula may cancel and so err by more than `data_error`."""
        return self.data_error

    def known_parts(self) -> tuple[arb, arb]:
        """The constant and the residue at zero, where they are known and so need no interpolation."""
        return arb(0), arb(0)

    def reference(self, s: acb, remainder: acb) -> acb:
        """What an error is relative to."""
        constant, residue_at_zero = self.known_parts()
        rest = remainder if residue_at_zero.is_zero() else remainder + residue_at_zero / s
        return rest if self.is_relative_to_loss else rest + constant

    def knows_its_loss(self) -> bool:
        """Whether the known constant is f(∞), and f is more than that."""
        return self.is_rigorous

    def static_and_mass(self) -> tuple[arb, arb]:
        """f(0), and the limit of s·f(s) at infinity."""
        raise InputError(f"The limits of {self.description} are not known; give a sympy expression to match them.")

    @property
    def own_digits(self) -> int:
        """Those that a function with a `data_error` computes with."""
        return round(-math.log10(self.data_error)) + 3

    def slowest_rate(self) -> arb:
        """No singularity of the remainder lies to the right of minus this."""
        return arb(0)

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        """Values of the remainder in a field where zero can be recognised, if it may be a rational function."""
        return None


class Model(ABC):
    """Something that has a response for each of several quantities."""

    @abstractmethod
    def response(self, quantity: str | None = None) -> Response: ...


@dataclass(frozen=True)
class ResponseSamples:
    """A response's remainder at nodes in rad/s, evaluated afresh at each precision. A node at 0 matches both limits."""

    response: Response
    frequencies: Sequence[fmpq]
    #: Leave the constant in, as the paper does for D = T − a/s.
    with_constant: bool = False

    def enclose(self, index: int) -> tuple[arb, acb]:
        omega = arb(self.frequencies[index])
        if omega.is_zero():
            return omega, acb(self.response.static_and_mass()[0])
        value = self.response.remainder(on_axis(omega))
        return omega, value + self.response.known_parts()[0] if self.with_constant else value

    def enclose_mass(self) -> arb | None:
        return None if all(self.frequencies) else self.response.static_and_mass()[1]

    def field_rows(self, indices: Sequence[int]) -> list[FieldRow] | None:
        return self.response.field_rows([self.frequencies[i] for i in indices])

    @property
    def may_conflict_by_rounding(self) -> bool:
        """Whether the function's own rounding errors, and not its nature, could make the samples conflict."""
        return bool(self.response.data_error)


def fewest_poles_carried(search: Callable[[int], int], most: int) -> int:
    """The result of a search up to `most` poles, or up to as many as the function's own rounding errors allow."""
    while True:  # each pass lowers `most`
        try:
            return search(most)
        except ConflictError as conflict:
            samples = conflict.source
            if not (isinstance(samples, ResponseSamples) and samples.may_conflict_by_rounding) or most < 2:
                raise
            most = max(min(len(samples.frequencies), most) - 1, 1)


def with_a_static_node(nodes: Sequence[fmpq], is_wanted: bool) -> list[fmpq]:
    return [*nodes, ZERO] if is_wanted else list(nodes)


def with_known_parts(kernel: Kernel, response: Response, *, constant: bool = True) -> Kernel:
    """Add a response's pole at zero, and its constant unless the kernel has absorbed that."""
    with working_bits(bits_for(kernel.stored_digits + 10)):
        known_constant, known_residue = response.known_parts()
        parts = (known_constant if constant else 0) + arb(kernel.constant), known_residue + arb(kernel.residue_at_zero)
    return Kernel(kernel.poles, kernel.residues, *parts, digits=kernel.digits, evidence=kernel.evidence)
