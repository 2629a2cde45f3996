"""The readable reference: solve the paper's linear system, then take partial fractions."""

from flint import arb

from ..arithmetic.exact import BITS_PER_DIGIT
from ..evidence import Evidence
from ..kernel import GUARD_DIGITS, Kernel
from ..samples import SampleSource
from .conditions import Conditions, as_conditions
from .linear_algebra import Arithmetic, Multiprecision, arithmetic_for
from .linear_system import PadeSystem, Term
from .pole_filter import filter_terms
from .wording import not_proved


def pade_terms(source: Conditions | SampleSource, arithmetic: Arithmetic) -> tuple[list[Term], arb]:
    """With the constant."""
    system = PadeSystem.of(source, arithmetic)
    solution = arithmetic.solve(system.matrix, system.right)
    return system.partial_fractions(solution), system.constant(solution)


def pade_kernel(source: Conditions | SampleSource, digits: int, dps: int | str | None = None) -> Kernel:
    """At `dps` digits, or else at a precision that should leave `digits` right. Nothing is proved."""
    arithmetic = Multiprecision(digits + GUARD_DIGITS + digits_lost(source)) if dps is None else arithmetic_for(dps)
    terms, constant = pade_terms(source, arithmetic)
    kept, count = filter_terms(terms, arb(0), arithmetic.digits), as_conditions(source).count // 2
    if len(kept.poles) < count:
        raise arithmetic.too_low(f"give {count} relaxation poles ({count - len(kept.poles)} came out spurious)")
    if not constant >= 0:
        raise arithmetic.too_low("give a positive constant")
    evidence = Evidence(method="pade", notes=(not_proved(arithmetic.name),))
    digits = digits if dps is None else arithmetic.kernel_digits
    return Kernel(kept.poles, kept.residues, constant, digits=digits, evidence=evidence)


def digits_lost(source: Conditions | SampleSource) -> int:
    """The problem's own loss, plus that of the monomial basis, whose sᴹ spans M times the decades of the nodes."""
    conditions = as_conditions(source)
    return int((conditions.lost_bits() + conditions.count // 2 * (conditions.span_bits() + 4)) / BITS_PER_DIGIT) + 10
