"""How many digits of a kernel are right: of its poles, moments and values, by the exact interpolant or the model."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.precision import bits_for, log_size, on_axis, working_bits
from ..from_model.response import Response
from ..kernel import Kernel, PartialFractions, enclose_value
from ..samples import Band

#: The moments that the study judges.
MOMENTS = 10


class CorrectDigits(NamedTuple):
    """Each is for the worst of its kind."""

    #: 0 if a pole is missing.
    poles_and_residues: float
    moments: float
    band_values: float


def frequencies_between(nodes: Sequence[fmpq], band: Band) -> list[arb]:
    """The ends of the band, and four frequencies between each two nodes."""
    low, high = band.edges()
    gaps = pairwise([low, *map(arb, nodes), high])
    return [low, *(a + (b - a) * share for a, b in gaps for share in (0.1, 0.3, 0.5, 0.7)), high]


def correct_digits(found: PartialFractions, exact: Kernel, nodes: Sequence[fmpq], band: Band) -> CorrectDigits:
    """Of any sum of poles, whether or not it is real or stable."""
    with working_bits(bits_for(exact.stored_digits)):
        points = [on_axis(omega) for omega in frequencies_between(nodes, band)]
        of_values = _shared((enclose_value(found, s), enclose_value(exact, s)) for s in points)
        if found.residue_at_zero:
            return CorrectDigits(0, 0, of_values)
        of_moments = _shared(zip(_moments(found), _moments(exact), strict=True))
        if len(found._terms) != len(exact.poles):
            return CorrectDigits(0, of_moments, of_values)
        coefficients = ([number for term in one._terms for number in term] for one in (found, exact))
        return CorrectDigits(_shared(zip(*coefficients, strict=True)), of_moments, of_values)


def digits_of_moments(found: PartialFractions, moments: Sequence[arb], digits: int) -> float:
    with working_bits(bits_for(digits)):
        return 0.0 if found.residue_at_zero else _shared(zip(_moments(found), moments, strict=True))


def digits_of_values(found: PartialFractions, model: Response, nodes: Sequence[fmpq], band: Band, digits: int) -> float:
    with working_bits(bits_for(digits)):
        frequencies = [omega.mid() for omega in frequencies_between(nodes, band) if omega > 0]
        return _shared((enclose_value(found, on_axis(w)), model.remainder_at(w, digits)) for w in frequencies)


def _moments(function: PartialFractions) -> list[arb | acb]:
    return [
        sum(
            (residue / (-pole) ** (k + 1) for pole, residue in function._terms), acb(arb(0 if k else function.constant))
        )
        for k in range(MOMENTS)
    ]


def _shared(pairs: Iterable[tuple[arb | acb, ...]]) -> float:
    errors = [found / true - 1 for found, true in pairs]
    return max(0.0, -max(map(log_size, errors)) / math.log(10)) if all(x.is_finite() for x in errors) else 0.0
