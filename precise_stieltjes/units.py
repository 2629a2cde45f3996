"""Units of frequency and of the porous quantities, with their exact sizes in SI."""

import re

from flint import arb, fmpq

from .limits import check_choice

HERTZ = {"Hz": 1, "kHz": 10**3, "MHz": 10**6, "GHz": 10**9}
UNITS = ("Hz", "rad/s", "kHz", "MHz", "GHz")

_TEN = fmpq(10)
_DARCY = 9869233 * _TEN**-19
_AREAS = {"": 0, "c": -4, "m": -6, "[uμ]": -12, "n": -18}
#: Units that name a quantity, with their size in SI.
_POROUS_UNITS = (
    (r"millidarc(?:y|ys|ies)|mdarcy|md", "permeability", _DARCY / 1000),
    (r"darc(?:y|ys|ies)|d", "permeability", _DARCY),
    (r"kg[ /_.·*]*m\^?-?3", "density", fmpq(1)),
    (r"g[ /_.·*]*(?:cm\^?-?3|cc)", "density", fmpq(1000)),
    *((rf"{prefix}m(?:\^|\*\*)?2", "permeability", _TEN**power) for prefix, power in _AREAS.items()),
)
ANY_POROUS_UNIT = "|".join(pattern for pattern, _, _ in _POROUS_UNITS)


def radians_per(unit: str) -> arb:
    return 2 * HERTZ[unit] * arb.pi() if check_choice(unit, "unit", UNITS) in HERTZ else arb(1)


def porous_unit(unit: str) -> tuple[str, fmpq] | None:
    """The quantity that this unit measures, and its size in SI."""
    return next(((quantity, size) for form, quantity, size in _POROUS_UNITS if re.fullmatch(form, unit.lower())), None)
