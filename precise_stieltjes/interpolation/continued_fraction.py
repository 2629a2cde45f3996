"""The [M−1/M] interpolant as a continued fraction, over any field: balls, rationals or residues modulo a prime.

With f₁ = f and 1/fₙ(sₙ) = aₙsₙ + bₙ, the next function is fₙ₊₁ = (aₙs + bₙ − 1/fₙ)/(s² + ωₙ²).
The interpolant is passive exactly when the pivots αₙ₊₁ = aₙ₊₁ − 1/αₙ and βₙ₊₁ = bₙ₊₁ − ωₙ²/βₙ are all positive.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpq, nmod

from ..samples import FieldRow

#: ≡ 3 mod 4, so that u² + v² vanishes only with u and v.
_PRIME = 2**61 - 1


class Step(NamedTuple):
    slope: Any
    offset: Any
    omega_squared: Any
    alpha: Any
    beta: Any


class Ending(NamedTuple):
    """The fraction stops after `steps` steps: no other Stieltjes function takes those samples."""

    steps: int
    has_constant: bool
    has_pole_at_zero: bool
    #: The position of the first later sample that disagrees.
    conflict: int | None


def is_zero(number: Any) -> bool:
    """For a ball: whether it may be zero."""
    return number.contains(0) if isinstance(number, arb) else not number


def reciprocal_tail(steps: Sequence[Step], row: FieldRow) -> tuple[Any, Any]:
    """1/fₙ₊₁ at a sample, after these n steps."""
    omega, real, imag = row
    squared, norm = omega * omega, real * real + imag * imag
    real, imag = real / norm, -imag / norm
    for slope, offset, node_squared, _, _ in steps:
        u, v = offset - real, slope * omega + imag
        norm = u * u + v * v
        if not norm:
            raise ZeroDivisionError  # each field would raise an error of its own
        factor = (node_squared - squared) / norm
        real, imag = factor * u, factor * v
    return real, imag


def next_step(steps: Sequence[Step], row: FieldRow, mass: Any = None) -> Step:
    """The step for one more sample. A static value, which comes last, fixes b; `mass`, lim s·f(s), fixes a."""
    omega = row[0]
    offset, imag = reciprocal_tail(steps, row)
    if not is_zero(omega):
        slope = -imag / omega
    elif mass is None:
        slope = 2 / steps[-1].alpha  # free: any value above 1/α is passive
    else:
        slope = 1 / mass
        for step in steps:
            slope = 1 / (step.slope - slope)
    if not steps:
        return Step(slope, offset, omega * omega, slope, offset)
    last = steps[-1]
    return Step(slope, offset, omega * omega, slope - 1 / last.alpha, offset - last.omega_squared / last.beta)


def convergents(steps: Sequence[Step]) -> tuple[arb_poly, arb_poly]:
    """Numerator and denominator of the interpolant, by the three-term recurrence."""
    numerators, denominators = (arb_poly([-1]), arb_poly()), (arb_poly(), arb_poly([1]))
    quadratic = arb_poly([1])
    for step in steps:
        linear = arb_poly([step.offset, step.slope])
        numerators = numerators[1], linear * numerators[1] - quadratic * numerators[0]
        denominators = denominators[1], linear * denominators[1] - quadratic * denominators[0]
        quadratic = arb_poly([step.omega_squared, 0, 1])
    return numerators[1], denominators[1]


def find_ending(rows: Sequence[FieldRow], within: int) -> Ending | None:
    """Decide what no ball can: whether something is exactly zero in the first `within` samples."""
    if isinstance(rows[0][0], fmpq) and _is_regular_modulo_prime(rows[:within]):
        return None
    return _ending(rows, within)


def _is_regular_modulo_prime(rows: Sequence[FieldRow]) -> bool:
    """What is not zero modulo a prime is not zero, and showing so costs almost nothing."""

    def residue(number: fmpq) -> nmod:
        return nmod(number.p, _PRIME) / nmod(number.q, _PRIME)

    try:
        return _ending([(residue(w), residue(x), residue(y)) for w, x, y in rows], len(rows)) is None
    except ZeroDivisionError:
        return False


def _ending(rows: Sequence[FieldRow], within: int) -> Ending | None:
    steps: list[Step] = []
    for position, row in enumerate(rows[:within]):
        if steps and _passes_through(steps, row):
            return _closed(steps, rows)
        try:
            steps.append(next_step(steps, row))
        except ZeroDivisionError:
            # An earlier tail vanishes here but not at its own node, which no Stieltjes function does.
            return Ending(position, False, False, position)
        if is_zero(steps[-1].alpha) or is_zero(steps[-1].beta):
            return _closed(steps, rows)
    return None


def _closed(steps: Sequence[Step], rows: Sequence[FieldRow]) -> Ending:
    conflict = next((i for i in range(len(steps), len(rows)) if not _passes_through(steps, rows[i])), None)
    return Ending(len(steps), is_zero(steps[-1].alpha), is_zero(steps[-1].beta), conflict)


def _passes_through(steps: Sequence[Step], row: FieldRow) -> bool:
    try:
        real, imag = reciprocal_tail(steps[:-1], row)
    except ZeroDivisionError:
        return False
    return is_zero(steps[-1].offset - real) and is_zero(steps[-1].slope * row[0] + imag)
