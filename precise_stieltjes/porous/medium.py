"""A porous medium and its pore fluid."""

from dataclasses import dataclass, fields
from fractions import Fraction

from flint import fmpq

from ..arithmetic.exact import Number, as_fraction, decimal_text, exact_real, positive
from ..errors import InputError
from ..kernel import Kernel, annotated, scaled
from ..limits import check_choice

POROUS_QUANTITIES = ("permeability", "tortuosity", "density")
#: Table 2 of the paper.
BONE = {
    "phi": "0.67",
    "alpha_inf": "1.08",
    "k0": "7e-9",
    "viscous_length": "1e-5",
    "viscosity": "0.03",
    "fluid_density": "1060",
}


def flag(parameter: str) -> str:
    return "--" + parameter.replace("_", "-")


@dataclass(frozen=True, kw_only=True)
class Medium:
    """Parameters in SI, taken as exact and kept as fractions. Each model says which of the optional ones it needs.

    >>> Medium(phi="0.5", viscosity="1e-3", fluid_density=1000).kinematic_viscosity
    Fraction(1, 1000000)
    """

    phi: Number
    #: Dynamic, in Pa·s.
    viscosity: Number
    fluid_density: Number
    alpha_inf: Number = None
    k0: Number = None
    viscous_length: Number = None

    def __post_init__(self) -> None:
        if not 0 < exact_real(self.phi, "The porosity phi") <= 1:
            raise InputError(f"The porosity phi is {self.phi}; give a fraction in (0, 1], not a percentage.")
        if self.alpha_inf is not None and exact_real(self.alpha_inf, "alpha_inf") < 1:
            raise InputError(f"The tortuosity alpha_inf is {self.alpha_inf}; give 1 or more.")
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not None or field.default is not None:
                object.__setattr__(self, field.name, as_fraction(positive(value, field.name)))

    @classmethod
    def bone(cls) -> "Medium":
        """The cancellous bone of the paper's Table 2."""
        return cls(**BONE)

    @property
    def kinematic_viscosity(self) -> Fraction:
        return Fraction(self.viscosity / self.fluid_density)

    def convert(self, kernel: Kernel, quantity: str) -> Kernel:
        """A permeability, tortuosity or density kernel as another of them: T = φν/(sK) and density = ρ_f·T/φ."""
        check_choice(quantity, "quantity", POROUS_QUANTITIES)
        check_choice(kernel.quantity, "The kernel's quantity", POROUS_QUANTITIES)
        if quantity == kernel.quantity:
            return kernel
        if "permeability" in (quantity, kernel.quantity):
            inertial = quantity if kernel.quantity == "permeability" else kernel.quantity
            converted = kernel.dual(self.phi * self.kinematic_viscosity * self.per_tortuosity(inertial))
        else:
            converted = scaled(kernel, self.per_tortuosity(quantity) / self.per_tortuosity(kernel.quantity))
        return annotated(converted, quantity, method="converted", source=f"a {kernel.quantity} kernel")

    def per_tortuosity(self, quantity: str) -> Fraction:
        return Fraction(self.fluid_density / self.phi if quantity == "density" else 1)

    def __str__(self) -> str:
        given = ((field.name, getattr(self, field.name)) for field in fields(self))
        return ", ".join(f"{name} = {decimal_text(value)}" for name, value in given if value is not None)


def required(medium: Medium, parameter: str, model: str) -> fmpq:
    value = getattr(medium, parameter)
    if value is None:
        raise InputError(f"The model {model} needs {parameter}; give it in the medium ({flag(parameter)}).")
    return exact_real(value)
