"""What follows from the physical quantity that a response stands for.

Callers, files and pickles hold a quantity's name; code that needs a fact about it asks `QUANTITIES[name]`.
"""

from typing import NamedTuple


class Quantity(NamedTuple):
    symbol: str
    #: In SI. Empty for a pure number, and None for whatever unit the data have.
    unit: str | None
    #: Which of these two parts it can have, beside its relaxations.
    has_a_constant: bool
    has_a_pole_at_zero: bool
    #: Whether it is passive when s·f is positive real. Otherwise f itself must be.
    is_passive_times_s: bool
    #: The quantity that is a multiple of 1/(s·f), which a porous medium fixes.
    dual: str | None = None

    @property
    def label(self) -> tuple[str, str]:
        return self.symbol, self.unit or ""

    @property
    def is_named(self) -> bool:
        """If not, nothing is known of it but that it is Stieltjes."""
        return self.unit is not None

    @property
    def has_known_parts(self) -> bool:
        """Whether its constant, and any pole at zero, are parameters of the medium, which a kernel must keep."""
        return self.is_named and self.has_a_constant

    @property
    def is_inertial(self) -> bool:
        """A tortuosity or a density: the inertia is its constant, and Darcy's drag its pole at zero."""
        return self.is_named and self.has_a_pole_at_zero


#: The name of a response that is no particular quantity.
UNNAMED = "stieltjes"
QUANTITIES = {
    "permeability": Quantity(
        "K", "m²", has_a_constant=False, has_a_pole_at_zero=False, is_passive_times_s=False, dual="tortuosity"
    ),
    "tortuosity": Quantity(
        "T", "", has_a_constant=True, has_a_pole_at_zero=True, is_passive_times_s=True, dual="permeability"
    ),
    "density": Quantity(
        "ρ", "kg/m³", has_a_constant=True, has_a_pole_at_zero=True, is_passive_times_s=True, dual="permeability"
    ),
    "compressibility": Quantity("C", "1/Pa", has_a_constant=True, has_a_pole_at_zero=False, is_passive_times_s=True),
    UNNAMED: Quantity("f", None, has_a_constant=True, has_a_pole_at_zero=True, is_passive_times_s=False),
}
#: Those that a porous model gives, and those that a medium converts into each other.
MODEL_QUANTITIES = tuple(name for name, quantity in QUANTITIES.items() if quantity.is_named)
POROUS_QUANTITIES = tuple(name for name, quantity in QUANTITIES.items() if quantity.dual)
