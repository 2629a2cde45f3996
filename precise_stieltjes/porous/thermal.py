"""The compressibility of a gas in the pores: φβ/(γp₀), with β = γ − (γ − 1)·s·P′(s).

P′ is the P of a twin of the model, in which heat diffuses as momentum does in the model itself.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.exact import decimal_text, exact_real
from ..errors import InputError, option
from ..from_model.response import Response
from . import wording
from .datasheet import DENSEST_GAS
from .jkd_formulas import jkd_constants, jkd_memory, longest_time
from .medium import Medium, required

_AIR = {"prandtl": "0.71", "heat_ratio": "1.4", "pressure": "101325"}


class Gas(NamedTuple):
    prandtl: fmpq
    heat_ratio: fmpq
    pressure: fmpq


def _left_out(medium: Medium) -> list[str]:
    return [name for name in _AIR if getattr(medium, name) is None]


def gas_of(medium: Medium) -> Gas:
    if _left_out(medium) and medium.fluid_density > DENSEST_GAS:
        flags = ", ".join(map(option, _left_out(medium)))
        raise InputError(
            f"The compressibility is that of an ideal gas, but a density of {decimal_text(medium.fluid_density)} kg/m³ "
            f"is a liquid's. Use a constant for a liquid; for a dense gas give {flags}."
        )
    return Gas(**{name: exact_real(getattr(medium, name) or default) for name, default in _AIR.items()})


def thermal_medium(medium: Medium, **geometry: Any) -> Medium:
    """With α∞ = 1, and the diffusivity of heat, ν/Pr, in place of ν."""
    viscosity = exact_real(medium.viscosity) / gas_of(medium).prandtl
    return Medium(phi=medium.phi, viscosity=viscosity, fluid_density=medium.fluid_density, alpha_inf=1, **geometry)


class Twin(NamedTuple):
    """Its tortuosity is 1 + a/s + memory(s)."""

    a: fmpq
    memory: Callable[[acb], acb]
    slowest_rate: Callable[[], arb]


def lafarge_twin(medium: Medium, model: str) -> Twin:
    """JKD with k₀′ and Λ′: Lafarge's model, which with k₀′ = φΛ′²/8 is that of Champoux and Allard."""
    length = required(medium, "thermal_length", f"{model}, for its compressibility,")
    k0 = medium.thermal_k0 or exact_real(medium.phi) * length**2 / 8
    _, _, c1, c2 = jkd_constants(thermal_medium(medium, k0=k0, viscous_length=length), model)
    return Twin(1 / c2, partial(jkd_memory, 1 / c2, c1), lambda: 1 / longest_time(c1, c2))


class Compressibility(Response):
    """In 1/Pa. The known constant is the adiabatic limit, φ/(γp₀)."""

    quantity = "compressibility"

    def __init__(self, medium: Medium, twin: Twin, description: str, warnings: Sequence[str]) -> None:
        gas = gas_of(medium)
        self.description, self.warnings, self._twin = description, warnings, twin
        self._adiabatic = exact_real(medium.phi) / (gas.heat_ratio * gas.pressure)
        self._excess = self._adiabatic * (gas.heat_ratio - 1)
        taken = ", ".join(f"{name} = {_AIR[name]}" for name in _left_out(medium))
        self.notes = [
            wording.transition(self._twin.a, "The thermal", "φν/(Pr·k₀′)"),
            *([f"Taken as air's: {taken}."] if taken else []),
        ]

    def remainder(self, s: acb) -> acb:
        # 1 − sP′ = 1 − 1/T′, in a form that does not cancel at high frequency.
        friction = self._twin.a + s * self._twin.memory(s)
        return self._excess * friction / (friction + s)

    def known_parts(self) -> tuple[arb, arb]:
        return arb(self._adiabatic), arb(0)

    def static_and_mass(self) -> tuple[arb, arb]:
        raise InputError("A compressibility kernel has its adiabatic limit already; leave match_limits out.")

    def slowest_rate(self) -> arb:
        return self._twin.slowest_rate()
