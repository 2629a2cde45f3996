"""A medium's parameters as a datasheet gives them: their units, the usual fluids, and the slips made in copying."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from flint import arb, fmpq

from ..arithmetic.exact import Number, decimal_text, exact_real
from ..arithmetic.precision import log_size, working_bits
from ..units import in_si

#: At 20 °C and 101325 Pa.
FLUIDS = {
    "air": {"viscosity": "1.813e-5", "fluid_density": "1.204"},
    "water": {"viscosity": "1.002e-3", "fluid_density": "998.2"},
}
#: Denser fluids are liquids.
DENSEST_GAS = 100
_KINDS = {
    "phi": "share",
    "viscosity": "viscosity",
    "fluid_density": "density",
    "flow_resistivity": "resistivity",
    "pressure": "pressure",
    **dict.fromkeys(("k0", "thermal_k0"), "area"),
    **dict.fromkeys(("viscous_length", "thermal_length", "radius", "half_width"), "length"),
}


class _Plausible(NamedTuple):
    least: float
    greatest: float
    unit: str
    #: The unit that was probably dropped from a value that is too great.
    dropped: str


_PLAUSIBLE = {
    "k0": _Plausible(1e-24, 1e-3, "m²", "mD"),
    "thermal_k0": _Plausible(1e-24, 1e-3, "m²", "um2"),
    "viscous_length": _Plausible(1e-10, 0.05, "m", "um"),
    "thermal_length": _Plausible(1e-10, 0.1, "m", "um"),
    "radius": _Plausible(1e-10, 1, "m", "mm"),
    "half_width": _Plausible(1e-10, 1, "m", "mm"),
}
#: Of 8α∞K₀/(φΛ²), which is 1 for tubes, and 900 for the paper's bone.
_SHAPE_FACTORS = 2e-3, 3e3


def parameter_in_si(name: str, value: Number, origin: str = "") -> fmpq:
    return in_si(value, _KINDS.get(name), f"{origin}{name}")


def usual_length(alpha_inf: Number, k0: Number, phi: Number) -> arb:
    """√(8α∞K₀/φ), which is Λ for tubes."""
    with working_bits(64):
        return arb(8 * exact_real(alpha_inf) * exact_real(k0) / exact_real(phi)).sqrt()


def slips(values: Mapping[str, Fraction]) -> Iterator[str]:
    """A warning for each likely slip. A fluid of unit viscosity and density is taken to be scaled on purpose."""
    viscosity, density = values["viscosity"], values["fluid_density"]
    if viscosity == density == 1:
        return
    found = [_out_of_range(name, values[name]) for name in _PLAUSIBLE if name in values]
    yield from filter(None, found)
    if (density < DENSEST_GAS and viscosity > 2e-4) or (990 <= density <= 1050 and 0.3 < viscosity < 2):
        yield (
            f"A viscosity of {decimal_text(viscosity)} Pa·s is implausible for a density of {decimal_text(density)} "
            "kg/m³: a unit was probably dropped, such as cP, uPa.s or g/cm3. Write it after the value."
        )
    if values.get("pressure", math.inf) < 1200:
        pressure = decimal_text(values["pressure"])
        yield f"A pressure of {pressure} Pa is near a vacuum: a unit was probably dropped, such as kPa or bar."
    if any(found):
        return
    if values.get("thermal_length", math.inf) < values.get("viscous_length", 0):
        yield "The thermal length is below the viscous length, which is implausible; they may be swapped."
    if values.keys() >= {"alpha_inf", "k0", "viscous_length"}:
        usual = usual_length(values["alpha_inf"], values["k0"], values["phi"])
        log_shape = 2 * (log_size(usual) - log_size(arb(exact_real(values["viscous_length"]))))
        if not math.log(_SHAPE_FACTORS[0]) < log_shape < math.log(_SHAPE_FACTORS[1]):
            yield (
                f"Λ = {decimal_text(values['viscous_length'])} m is implausibly far from √(8α∞K₀/φ) = "
                f"{decimal_text(usual, 3)} m: the unit of Λ or of K₀ is probably wrong."
            )


def _out_of_range(name: str, value: Fraction) -> str | None:
    least, greatest, unit, dropped = _PLAUSIBLE[name]
    number = decimal_text(value)
    if value < least:
        return f"{name} = {number} {unit} is implausibly small; check its exponent and its unit."
    if value <= greatest:
        return None
    dropped = "mm" if dropped == "um" and value < 2 else dropped
    other = " If it is a flow resistivity, give it as that." if name == "k0" and value > 100 else ""
    remedy = f"Write it, as in {number}{dropped}.{other}"
    return f"{name} = {number} {unit} is implausible: a unit was probably dropped. {remedy}"
