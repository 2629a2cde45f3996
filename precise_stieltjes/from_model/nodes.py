"""The fixed spacings of interpolation nodes."""

from flint import arb, fmpq

from ..arithmetic.exact import rounded
from ..arithmetic.precision import bits_for, working_bits
from ..samples import Band

FIXED_SPACINGS = ("equal", "modified", "log")
SPACINGS = (*FIXED_SPACINGS, "optimal")
#: No node may be 0, so a band from 0 is sampled from this share of its top, as the paper's text has [40, 4000].
FIRST_NODE_SHARE = fmpq(1, 100)


def fixed_nodes(band: Band, count: int, spacing: str, digits: int) -> list[fmpq]:
    """Ascending nodes in rad/s, as decimals so long that rounding them moves none of a kernel's `digits`."""
    digits += band.shared_digits() + 15
    with working_bits(bits_for(digits + 5)):
        low, high = band.edges()
        if low.is_zero():
            low = high * FIRST_NODE_SHARE
        if spacing == "modified" and count > 2:
            shares = sorted([*_shares(count - 1), fmpq(1, 10 * (count - 2))])
        else:
            shares = _shares(count)
        nodes = [low * (high / low) ** arb(x) if spacing == "log" else low + (high - low) * x for x in shares]
        return [rounded(node, digits) for node in nodes]


def _shares(count: int) -> list[fmpq]:
    return [fmpq(k, count - 1) for k in range(count)] if count > 1 else [fmpq(1, 2)]
