"""A porous medium and its pore fluid."""

from dataclasses import dataclass, fields
from fractions import Fraction
from typing import TypeVar

from flint import fmpq

from ..arithmetic.exact import Number, as_fraction, decimal_text, exact_real, shown
from ..errors import InputError, option
from ..kernel import Kernel, annotated, scaled
from ..limits import check_choice
from ..quantities import POROUS_QUANTITIES, QUANTITIES
from ..tensors.kernel import TensorKernel, scaled_tensor
from .datasheet import FLUIDS, parameter_in_si, usual_length

AnyKernel = TypeVar("AnyKernel", Kernel, TensorKernel)
#: Table 2 of the paper.
BONE = {
    "phi": "0.67",
    "alpha_inf": "1.08",
    "k0": "7e-9",
    "viscous_length": "1e-5",
    "viscosity": "0.03",
    "fluid_density": "1060",
}


@dataclass(frozen=True, init=False, repr=False)
class Medium:
    """Parameters in SI or with a unit, taken as exact and kept as fractions. Each model says which ones it needs.

    `fluid`, "air" or "water" at 20 °C, gives the viscosity and the density, unless they are given themselves.
    `flow_resistivity` gives k0.

    >>> Medium(phi="0.5", viscosity="1 cP", fluid_density=1000).kinematic_viscosity
    Fraction(1, 1000000)
    """

    phi: Fraction
    #: Dynamic, in Pa·s.
    viscosity: Fraction
    fluid_density: Fraction
    alpha_inf: Fraction | None = None
    k0: Fraction | None = None
    viscous_length: Fraction | None = None
    #: For the compressibility.
    thermal_length: Fraction | None = None
    thermal_k0: Fraction | None = None
    prandtl: Fraction | None = None
    heat_ratio: Fraction | None = None
    pressure: Fraction | None = None

    def __init__(
        self,
        *,
        phi: Number,
        viscosity: Number | None = None,
        fluid_density: Number | None = None,
        alpha_inf: Number | None = None,
        k0: Number | None = None,
        viscous_length: Number | None = None,
        fluid: str | None = None,
        flow_resistivity: Number | None = None,
        thermal_length: Number | None = None,
        thermal_k0: Number | None = None,
        prandtl: Number | None = None,
        heat_ratio: Number | None = None,
        pressure: Number | None = None,
    ) -> None:
        of_the_fluid = {} if fluid is None else FLUIDS[check_choice(str(fluid).lower(), "The fluid", FLUIDS)]
        given = {
            "phi": phi,
            "viscosity": of_the_fluid.get("viscosity") if viscosity is None else viscosity,
            "fluid_density": of_the_fluid.get("fluid_density") if fluid_density is None else fluid_density,
            "alpha_inf": alpha_inf,
            "k0": k0,
            "viscous_length": viscous_length,
            "thermal_length": thermal_length,
            "thermal_k0": thermal_k0,
            "prandtl": prandtl,
            "heat_ratio": heat_ratio,
            "pressure": pressure,
        }
        if not 0 < parameter_in_si("phi", phi, "The porosity ") <= 1:
            raise InputError(f"The porosity phi is {shown(phi)}; give a fraction in (0, 1], not a percentage.")
        if alpha_inf is not None and exact_real(alpha_inf, "alpha_inf") < 1:
            raise InputError(f"The tortuosity alpha_inf is {shown(alpha_inf)}; give 1 or more.")
        if heat_ratio is not None and exact_real(heat_ratio, "heat_ratio") <= 1:
            raise InputError(f"The ratio of specific heats heat_ratio is {shown(heat_ratio)}; give more than 1.")
        if given["viscosity"] is None or given["fluid_density"] is None:
            raise InputError("The medium lacks its fluid; give viscosity and fluid_density, or fluid='air' or 'water'.")
        if flow_resistivity is not None:
            if k0 is not None:
                raise InputError("Both k0 and flow_resistivity are given, and each fixes the other; keep one.")
            given["k0"] = size_of("viscosity", given["viscosity"]) / size_of("flow_resistivity", flow_resistivity)
        for name, value in given.items():
            object.__setattr__(self, name, None if value is None else as_fraction(size_of(name, value)))  # it is frozen

    @classmethod
    def bone(cls) -> "Medium":
        """The cancellous bone of the paper's Table 2."""
        return cls(**BONE)

    @property
    def kinematic_viscosity(self) -> Fraction:
        return self.viscosity / self.fluid_density

    def convert(self, kernel: AnyKernel, quantity: str) -> AnyKernel:
        """A permeability, tortuosity or density kernel as another of them: T = φν/(sK) and density = ρ_f·T/φ."""
        check_choice(quantity, "quantity", POROUS_QUANTITIES)
        check_choice(kernel.quantity, "The kernel's quantity", POROUS_QUANTITIES)
        if quantity == kernel.quantity:
            return kernel
        if QUANTITIES[quantity].dual != QUANTITIES[kernel.quantity].dual:
            inertial = quantity if QUANTITIES[quantity].is_inertial else kernel.quantity
            converted = kernel.dual(self.phi * self.kinematic_viscosity * self.per_tortuosity(inertial))
        else:
            factor = self.per_tortuosity(quantity) / self.per_tortuosity(kernel.quantity)
            converted = scaled(kernel, factor) if isinstance(kernel, Kernel) else scaled_tensor(kernel, factor)
        return annotated(converted, quantity, method="converted", source=f"a {kernel.quantity} kernel")

    def per_tortuosity(self, quantity: str) -> Fraction:
        return Fraction(self.fluid_density / self.phi if quantity == "density" else 1)

    def parameters(self) -> dict[str, Fraction]:
        """Those that were given, in SI."""
        return {field.name: value for field in fields(self) if (value := getattr(self, field.name)) is not None}

    def __str__(self) -> str:
        return ", ".join(f"{name} = {decimal_text(value)}" for name, value in self.parameters().items())

    def __repr__(self) -> str:
        texts = (
            f"{name}={value!r}"
            if value.numerator + value.denominator < 10**600
            else f"{name}={decimal_text(value, 20)}…"
            for name, value in self.parameters().items()
        )
        return f"Medium({', '.join(texts)})"


def size_of(name: str, value: Number) -> fmpq:
    """A positive parameter, in SI."""
    size = parameter_in_si(name, value)
    if size <= 0:
        raise InputError(f"{name} is {shown(value)}; give a positive number.")
    return size


def required(medium: Medium, parameter: str, model: str) -> fmpq:
    value = getattr(medium, parameter)
    if value is None:
        raise InputError(
            f"The model {model} needs {parameter}; "
            f"give it in the medium ({option(parameter)}).{_hint(medium, parameter)}"
        )
    return exact_real(value)


def _hint(medium: Medium, parameter: str) -> str:
    if parameter == "viscous_length" and medium.alpha_inf and medium.k0:
        usual = decimal_text(usual_length(medium.alpha_inf, medium.k0, medium.phi), 3)
        return f" If it was not measured, the usual estimate √(8α∞K₀/φ) is {option(parameter, usual)}."
    if parameter == "thermal_length" and medium.viscous_length:
        usual = decimal_text(2 * medium.viscous_length, 3)
        return f" If it was not measured, the usual estimate 2Λ is {option(parameter, usual)}."
    return f" {option('flow_resistivity')} gives it too." if parameter == "k0" else ""
