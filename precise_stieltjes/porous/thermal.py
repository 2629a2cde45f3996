"""The compressibility of a gas in the pores: φβ/(γp₀), with β = γ − (γ − 1)·s·P′(s).

P′ is the P of a twin of the model, in which heat diffuses as momentum does in the model itself.
"""

from typing import TYPE_CHECKING, NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.exact import Number, decimal_text, exact_real
from ..errors import InputError
from ..from_model.response import Response
from . import wording
from .datasheet import DENSEST_GAS
from .medium import Medium, flag

if TYPE_CHECKING:
    from .model import PorousModel

_AIR = {"prandtl": "0.71", "heat_ratio": "1.4", "pressure": "101325"}


class Gas(NamedTuple):
    prandtl: fmpq
    heat_ratio: fmpq
    pressure: fmpq


def _left_out(medium: Medium) -> list[str]:
    return [name for name in _AIR if getattr(medium, name) is None]


def gas_of(medium: Medium) -> Gas:
    if _left_out(medium) and medium.fluid_density > DENSEST_GAS:
        flags = ", ".join(map(flag, _left_out(medium)))
        raise InputError(
            f"The compressibility is that of an ideal gas, but a density of {decimal_text(medium.fluid_density)} kg/m³ "
            f"is a liquid's. Use a constant for a liquid; for a dense gas give {flags}."
        )
    return Gas(**{name: exact_real(getattr(medium, name) or default) for name, default in _AIR.items()})


def thermal_medium(medium: Medium, **geometry: Number) -> Medium:
    """With α∞ = 1, and the diffusivity of heat, ν/Pr, in place of ν."""
    viscosity = exact_real(medium.viscosity) / gas_of(medium).prandtl
    return Medium(phi=medium.phi, viscosity=viscosity, fluid_density=medium.fluid_density, alpha_inf=1, **geometry)


class Compressibility(Response):
    """In 1/Pa. The known constant is the adiabatic limit, φ/(γp₀)."""

    quantity = "compressibility"

    def __init__(self, model: "PorousModel") -> None:
        gas = gas_of(model.medium)
        self.description, self.warnings, self._twin = str(model), model.doubts(), model._thermal_twin()
        self._adiabatic = exact_real(model.medium.phi) / (gas.heat_ratio * gas.pressure)
        self._excess = self._adiabatic * (gas.heat_ratio - 1)
        taken = ", ".join(f"{name} = {_AIR[name]}" for name in _left_out(model.medium))
        self.notes = [
            wording.transition(self._twin._a, "The thermal", "φν/(Pr·k₀′)"),
            *([f"Taken as air's: {taken}."] if taken else []),
        ]

    def remainder(self, s: acb) -> acb:
        # 1 − sP′ = 1 − 1/T′, in a form that does not cancel at high frequency.
        friction = self._twin._a + s * self._twin._memory(s)
        return self._excess * friction / (friction + s)

    def known_parts(self) -> tuple[arb, arb]:
        return arb(self._adiabatic), arb(0)

    def static_and_mass(self) -> tuple[arb, arb]:
        raise InputError("A compressibility kernel has its adiabatic limit already; leave match_limits out.")

    def slowest_rate(self) -> arb:
        return self._twin._slowest_rate()
