"""A search for evidence that a user's function is not Stieltjes. Passing it proves nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from flint import acb, arb, fmpq

from ..arithmetic.exact import rounded
from ..arithmetic.precision import on_axis, widened, working_bits
from ..interpolation.certified import CertifiedFraction
from ..samples import Band
from .nodes import fixed_nodes
from .response import Response, ResponseSamples

_WIDENING = 1000
#: A sample whose own relative error may be as great is no evidence.
_USELESS_ERROR = 0.01


@dataclass(frozen=True, kw_only=True)
class _Probe(ResponseSamples):
    """Samples of the whole function, with its own error in their balls: a negative pivot is never mere rounding."""

    error_at: Callable[[fmpq], float]

    def enclose(self, index: int) -> tuple[arb, acb]:
        omega, value = super().enclose(index)
        constant, residue_at_zero = self.response.known_parts()
        value += constant + residue_at_zero / on_axis(omega)
        return omega, widened(value, abs(value) * self.error_at(self.frequencies[index]))

    def field_rows(self, indices: Sequence[int]) -> None:
        return None

    @property
    def may_conflict_by_rounding(self) -> bool:
        return False


def screen(response: Response, band: Band) -> None:
    """Try the pivots on the band and three decades either side, first on few nodes, for the shortest evidence."""
    wide = Band(band.low / _WIDENING if band.low else band.high / _WIDENING**3, band.high * _WIDENING, band.unit)
    error_at = cache(response.data_error_at)
    for count in (5, 13, 41):
        nodes = [rounded(node, 3) for node in fixed_nodes(wide, count, "log", 3)]
        nodes = [node for node in nodes if error_at(node) < _USELESS_ERROR]
        if not nodes:
            continue
        fraction = CertifiedFraction(_Probe(response, nodes, error_at=error_at), reorder=False)
        with working_bits(2 * fraction.first_bits(30)):
            fraction.steps()
