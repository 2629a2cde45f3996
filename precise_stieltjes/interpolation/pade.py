"""The readable reference: solve the paper's linear system, then take partial fractions."""

from flint import arb

from ..arithmetic.exact import BITS_PER_DIGIT
from ..evidence import Evidence
from ..kernel import GUARD_DIGITS, Kernel
from ..samples import SampleSource
from .digit_loss import estimate_lost_bits, span_bits
from .linear_algebra import Arithmetic, Multiprecision, arithmetic_for
from .linear_system import PadeSystem, Term
from .pole_filter import filter_terms
from .wording import not_proved


def pade_terms(source: SampleSource, arithmetic: Arithmetic) -> list[Term]:
    system = PadeSystem.of(source, arithmetic)
    return system.partial_fractions(arithmetic.solve(system.matrix, system.right))


def pade_kernel(source: SampleSource, digits: int, dps: int | str | None = None) -> Kernel:
    """At `dps` digits, or else at a precision that should leave `digits` right. Nothing is proved."""
    arithmetic = Multiprecision(digits + GUARD_DIGITS + digits_lost(source)) if dps is None else arithmetic_for(dps)
    kept = filter_terms(pade_terms(source, arithmetic), arb(0), arithmetic.digits)
    count = len(source.frequencies)
    if len(kept.poles) < count:
        raise arithmetic.too_low(f"give {count} relaxation poles ({count - len(kept.poles)} came out spurious)")
    evidence = Evidence(method="pade", notes=(not_proved(arithmetic.name),))
    return Kernel(
        kept.poles, kept.residues, digits=digits if dps is None else arithmetic.kernel_digits, evidence=evidence
    )


def digits_lost(source: SampleSource) -> int:
    """The problem's own loss, plus that of the monomial basis, whose sᴹ spans M times the decades of the nodes."""
    count = len(source.frequencies)
    return (
        int((estimate_lost_bits(source, range(count)) + count * (span_bits(source.frequencies) + 4)) / BITS_PER_DIGIT)
        + 10
    )
