"""Step 4 of the paper, corrected: keep the terms with a positive residue and a real pole in (−∞, −rate]."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import acb, arb

from ..arithmetic.exact import decimal_text
from ..arithmetic.precision import bits_for, to_mpc, working_bits
from ..evidence import Discarded
from .linear_system import Term

#: A pole that converges to the edge may land just past it; discarding it would lose the dominant term.
_EDGE_SLACK = 0.01


class Filtered(NamedTuple):
    poles: list[arb]
    residues: list[arb]
    discarded: tuple[Discarded, ...]
    #: How far past the edge the slowest pole lay, as a share of it, if it was moved there.
    overshoot: arb | None


def filter_terms(terms: Sequence[Term], slowest_rate: arb, digits: int) -> Filtered:
    poles: list[arb] = []
    residues, discarded, overshoot = [], [], None
    with working_bits(bits_for(digits + 5)):
        edge = -slowest_rate.mid()
        for term in terms:
            pole = term.pole.real.mid()
            may_move = not poles and pole <= edge * (1 - _EDGE_SLACK)
            reason = _objection(term, digits)
            if reason is None and pole > edge and not may_move:
                reason = f"right of the slowest singularity, {decimal_text(edge)}"
            if reason:
                discarded.append(Discarded(_reported(term.pole), _reported(term.residue), reason))
                continue
            if pole > edge:
                overshoot = 1 - pole / edge
            poles.append(min(pole, edge))
            residues.append(term.residue.real)
    return Filtered(poles, residues, tuple(discarded), overshoot)


def _objection(term: Term, digits: int) -> str | None:
    if not (term.pole.is_finite() and term.residue.is_finite()):
        return "overflow"
    if not abs(term.pole.imag) <= abs(term.pole.real) * arb(10) ** -(3 * digits // 4):
        return "complex pole"
    if not term.pole.real < 0:
        return "pole not negative"
    return None if term.residue.real > 0 else "residue not positive"


def _reported(number: acb) -> object:
    return to_mpc(number if number.is_finite() else acb(0))
