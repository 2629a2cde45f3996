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
    """A porous medium and the fluid in its pores.

    It needs the porosity and the fluid; each model says what else it needs. A value is a positive number in SI, or text
    with a unit, such as "80 um". It is taken as exact, so write "0.67" rather than 0.67. A medium is immutable.

    Parameters
    ----------
    phi
        The porosity φ, in (0, 1], or as a percentage such as "67%".
    fluid
        "air" (1.813e-5 Pa·s and 1.204 kg/m³) or "water" (1.002e-3 Pa·s and 998.2 kg/m³), at 20 °C. It gives the
        viscosity and the density, except where you give those yourself.
    viscosity
        The fluid's dynamic viscosity, in Pa·s; or with `Pa.s`, `mPa.s`, `uPa.s` or `cP`.
    fluid_density
        The fluid's density, in kg/m³; or with `kg/m3` or `g/cm3`.
    alpha_inf
        The tortuosity α∞ at infinite frequency, which is at least 1.
    k0
        The static permeability K₀, in m²; or with `m2`, `cm2`, `mm2`, `um2` or `nm2`, or in darcys with `D`, `mD`, `uD`
        or `nD`.
    flow_resistivity
        In place of `k0`, the viscosity over K₀, in Pa·s/m²; or with `Pa.s/m2`, `N.s/m4` or `rayl/m`, each of which may
        have the prefix `k` or `M`.
    viscous_length
        The viscous length Λ, in m; or with `m`, `cm`, `mm`, `um` or `nm`.
    thermal_length
        The thermal length Λ′, in the units of Λ. This and the next four serve only the compressibility.
    thermal_k0
        The thermal permeability k₀′, in the units of K₀. Without it, φΛ′²/8 is used.
    prandtl
        The gas's Prandtl number. Without it, air's 0.71 is used.
    heat_ratio
        The gas's ratio γ of specific heats, which is above 1. Without it, 1.4 is used.
    pressure
        The static pressure p₀, in Pa; or with `Pa`, `hPa`, `kPa`, `MPa`, `mbar`, `bar` or `atm`. Without it, 101325 Pa
        is used.

    Attributes
    ----------
    phi
        The porosity, as a `Fraction`. In the same way `viscosity`, `fluid_density`, `alpha_inf`, `k0`,
        `viscous_length`, `thermal_length`, `thermal_k0`, `prandtl`, `heat_ratio` and `pressure` each hold a `Fraction`
        in SI, or None if it was not given.

    Raises
    ------
    InputError
        If the fluid is missing, a value is out of its range, a unit is not known, or both `k0` and `flow_resistivity`
        are given. A value that is only implausible is accepted here; a kernel that is made from it gets a warning that
        names the likely slip.

    Examples
    --------
    >>> from precise_stieltjes import Medium
    >>> foam = Medium(phi="98%", fluid="air", alpha_inf="1.1", flow_resistivity="10 kPa.s/m2", viscous_length="90um")
    >>> float(foam.k0), float(foam.viscous_length)
    (1.813e-09, 9e-05)
    """

    phi: Fraction
    viscosity: Fraction
    fluid_density: Fraction
    alpha_inf: Fraction | None = None
    k0: Fraction | None = None
    viscous_length: Fraction | None = None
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
        """Give the cancellous bone of the paper's Table 2.

        Returns
        -------
        Medium
            It has φ = 0.67, α∞ = 1.08, K₀ = 7e-9 m² and Λ = 1e-5 m, and a fluid of 0.03 Pa·s and 1060 kg/m³.

        Examples
        --------
        >>> from precise_stieltjes import Medium
        >>> Medium.bone().phi
        Fraction(67, 100)
        """
        return cls(**BONE)

    @property
    def kinematic_viscosity(self) -> Fraction:
        """The fluid's ν, which is its viscosity over its density, in m²/s.

        Examples
        --------
        >>> from precise_stieltjes import Medium
        >>> Medium(phi="0.5", viscosity="1 cP", fluid_density=1000).kinematic_viscosity
        Fraction(1, 1000000)
        """
        return self.viscosity / self.fluid_density

    def convert(self, kernel: AnyKernel, quantity: str) -> AnyKernel:
        """Turn a permeability, tortuosity or density kernel into another of the three.

        The tortuosity is T = φν/(sK), and the density is T/φ times the fluid's density.

        Parameters
        ----------
        kernel
            A `Kernel` or a `TensorKernel` whose `quantity` is one of the three.
        quantity
            The one that you want: "permeability", "tortuosity" or "density".

        Returns
        -------
        Kernel or TensorKernel
            The kernel itself if it is of that quantity already. Otherwise its method is "converted", and it does not
            carry over the band, the error or the warnings; `error_bound` certifies a scalar one against a model.

        Raises
        ------
        InputError
            If either quantity is none of the three, or a tensor has a blocked direction and so no tortuosity.

        Examples
        --------
        >>> from precise_stieltjes import Kernel, Medium
        >>> medium = Medium(phi="0.5", fluid="water")
        >>> float(medium.convert(Kernel(constant=2, quantity="tortuosity"), "density").constant)
        3992.8
        """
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
        """Give the factor that turns a tortuosity into a density.

        Parameters
        ----------
        quantity
            "density" or "tortuosity".

        Returns
        -------
        Fraction
            The fluid's density over φ, in kg/m³, for "density"; and otherwise 1.

        Examples
        --------
        >>> from precise_stieltjes import Medium
        >>> float(Medium(phi="0.5", fluid="water").per_tortuosity("density"))
        1996.4
        """
        return Fraction(self.fluid_density / self.phi if quantity == "density" else 1)

    def parameters(self) -> dict[str, Fraction]:
        """List the parameters that the medium has.

        Returns
        -------
        dict
            A `Fraction` in SI for each attribute that is not None. `Medium` takes these back as keywords.

        Examples
        --------
        >>> from precise_stieltjes import Medium
        >>> changed = Medium(**Medium.bone().parameters() | {"phi": "0.8"})
        >>> float(changed.phi), float(changed.k0)
        (0.8, 7e-09)
        """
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
