"""A search for evidence that a user's function is not Stieltjes. Passing it proves nothing."""

from collections.abc import Sequence

from flint import acb, arb

from ..arithmetic.exact import rounded
from ..arithmetic.precision import on_axis, working_bits
from ..interpolation.certified import CertifiedFraction
from ..samples import Band
from .nodes import fixed_nodes
from .response import Response, ResponseSamples

_WIDENING = 1000
#: A sample whose own relative error may be as great is no evidence.
_USELESS_ERROR = 0.01


class _Probe(ResponseSamples):
    """Samples of the whole function, with its own error in their balls: a negative pivot is never mere rounding."""

    def enclose(self, index: int) -> tuple[arb, acb]:
        omega, value = super().enclose(index)
        constant, residue_at_zero = self.response.known_parts()
        value += constant + residue_at_zero / on_axis(omega)
        slack = arb(0, abs(value) * self.response.data_error_at(omega))
        return omega, value + acb(slack, slack)

    def field_rows(self, indices: Sequence[int]) -> None:
        return None

    @property
    def may_conflict_by_rounding(self) -> bool:
        return False


def screen(response: Response, band: Band) -> None:
    """Try the pivots on the band and three decades either side, first on few nodes, for the shortest evidence."""
    wide = Band(band.low / _WIDENING if band.low else band.high / _WIDENING**3, band.high * _WIDENING, band.unit)
    for count in (5, 13, 41):
        nodes = [rounded(node, 3) for node in fixed_nodes(wide, count, "log", 3)]
        with working_bits(64):
            nodes = [node for node in nodes if response.data_error_at(arb(node)) < _USELESS_ERROR]
        if not nodes:
            continue
        fraction = CertifiedFraction(_Probe(response, nodes), reorder=False)
        with working_bits(2 * fraction.first_bits(30)):
            fraction.steps()
