"""What every model of a porous medium shares. A model gives only α∞, K₀ and the memory of its tortuosity."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, ClassVar, TypeAlias

import numpy as np
from flint import acb, arb, fmpq
from numpy.typing import NDArray

from ..arithmetic.exact import Number, decimal_text, exact_real
from ..arithmetic.precision import accurate, to_ball, to_mp
from ..errors import InputError
from ..from_model.response import Model, Response
from ..kernel import DEFAULT_DIGITS, evaluated
from ..limits import MAX_DIGITS, check_choice, check_count
from ..quantities import MODEL_QUANTITIES, QUANTITIES
from . import wording
from .datasheet import slips
from .medium import Medium
from .thermal import Compressibility, Twin, lafarge_twin

Points: TypeAlias = Number | list[Number] | tuple[Number, ...] | NDArray[Any]


class PorousModel(Model):
    """T(s) = α∞ + a/s + memory(s), with a = φν/K₀, and K = φν/(sT).

    To add a model to the commands, put a subclass in a new file under `models/`; `pride.py` is the pattern. It gives
    α∞, K₀ and the memory in balls, and its flags appear by themselves. The error bound assumes that the memory is a
    Stieltjes function, so prove that in the ledger.
    """

    name: ClassVar[str]
    # The model's own arguments after the medium, with the help text of their flags.
    parameters: ClassVar[Mapping[str, str]] = {}
    # For `derive`: P = α∞K/(φν) as a formula in s, and what its own names stand for.
    formula: ClassVar[str] = ""
    legend: ClassVar[str] = ""

    def __init__(self, medium: Medium, alpha_inf: fmpq, k0: fmpq) -> None:
        self.medium, self._alpha_inf, self._k0 = medium, alpha_inf, k0
        self._phi_nu = exact_real(medium.phi * medium.kinematic_viscosity)
        self._a = self._phi_nu / k0

    @classmethod
    def as_formula(cls, quantity: str) -> tuple[str, str]:
        """For the library's own use: a quantity as text, and a sentence on what that stands for.

        :meta private:

        Parameters
        ----------
        quantity
            "permeability", "tortuosity", "density" or "compressibility".
        """
        if not cls.formula:
            raise InputError(f"The model {cls.name} has no formula; write yours out in s.")
        if quantity == "compressibility":
            what = "the compressibility over its adiabatic limit, with g + 1 for the ratio of specific heats"
            return f"1 + g*(1 - s*({cls.formula}))", f"This is {what}; the other constants are the thermal ones."
        formula, what = {
            "permeability": (cls.formula, "the permeability, times α∞/(φ ν)"),
            "tortuosity": (f"alpha_inf/(s*({cls.formula}))", "the tortuosity"),
            "density": (f"rho*alpha_inf/(phi*s*({cls.formula}))", "the density, for a fluid of the density ρ"),
        }[quantity]
        return formula, f"This is {what}, with {cls.legend}."

    @abstractmethod
    def _memory(self, s: acb) -> acb:
        """T − α∞ − a/s, in a form that does not cancel near s = 0."""

    def _slowest_rate(self) -> arb:
        return arb(0)

    def _permeability(self, s: acb) -> acb:
        return self._phi_nu / (self._a + s * (self._alpha_inf + self._memory(s)))

    def K(self, omega: Points, digits: int = DEFAULT_DIGITS) -> Any:
        """Evaluate the dynamic permeability, in m².

        Parameters
        ----------
        omega
            A frequency in rad/s, in the convention exp(−iωt); or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Examples
        --------
        >>> from precise_stieltjes import JKD, Medium
        >>> float(JKD(Medium.bone()).K(0))  # K₀
        7e-09
        """
        return evaluate_at(omega, lambda omega: self._permeability(_s_at(omega)), digits)

    def T(self, omega: Points, digits: int = DEFAULT_DIGITS) -> Any:
        """Evaluate the dynamic tortuosity T = φν/(sK), with s = −iω.

        Parameters
        ----------
        omega
            A frequency in rad/s, in the convention exp(−iωt); or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Raises
        ------
        InputError
            At ω = 0, where T has a pole.

        Examples
        --------
        >>> from precise_stieltjes import JKD, Medium
        >>> round(float(JKD(Medium.bone()).T("1e18").real), 4)  # it tends to α∞
        1.08
        """

        def tortuosity(omega: Number) -> acb:
            s = _s_at(omega)
            if s.is_zero():
                raise InputError("The tortuosity has a pole at ω = 0; give another frequency.")
            return self._alpha_inf + self._a / s + self._memory(s)

        return evaluate_at(omega, tortuosity, digits)

    def compressibility(self, omega: Points, digits: int = DEFAULT_DIGITS) -> Any:
        """Evaluate the compressibility of the gas in the pores, times the porosity, in 1/Pa.

        It falls from the isothermal φ/p₀ to the adiabatic φ/(γp₀). `JKD` and `Pride` need the medium's
        `thermal_length`, which gives the model of Champoux and Allard; `thermal_k0` makes it Lafarge's. A `Tube` or a
        `Slit` uses its own size.

        Parameters
        ----------
        omega
            A frequency in rad/s, in the convention exp(−iωt); or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Raises
        ------
        InputError
            If the thermal length is needed and missing; or if the fluid is denser than 100 kg/m³, and so taken for a
            liquid, unless the medium gives all of `prandtl`, `heat_ratio` and `pressure`.

        Notes
        -----
        The value is φβ/(γp₀), with β = γ − (γ − 1)·s·P′(s). Here P′ is JKD's P, or a duct's own, with α∞ = 1, ν/Pr for
        ν, k₀′ for K₀ and Λ′ for Λ. For `JKD` and `Pride`, the ledger's claim `compressibility.stieltjes` proves that it
        is a Stieltjes function, with steps in prose. For ducts that is only argued.

        Examples
        --------
        >>> from precise_stieltjes import Medium, Tube
        >>> float(Tube(Medium(phi="0.5", fluid="air", pressure="1 bar"), "1 mm").compressibility(0))  # φ/p₀
        5e-06
        """
        response = self._compressibility()
        return evaluate_at(omega, lambda omega: response.known_parts()[0] + response.remainder(_s_at(omega)), digits)

    def _compressibility(self) -> Compressibility:
        return Compressibility(self.medium, self._thermal_twin(), str(self), self.doubts())

    def _thermal_twin(self) -> Twin:
        return lafarge_twin(self.medium, self.name)

    def response(self, quantity: str | None = None) -> Response:
        """For the library's own use: a quantity as a function of s, in balls.

        :meta private:

        Parameters
        ----------
        quantity
            "permeability" (the default), "tortuosity", "density" or "compressibility".
        """
        quantity = check_choice(quantity or "permeability", "For a porous model, quantity", MODEL_QUANTITIES)
        return self._compressibility() if quantity == "compressibility" else _ModelResponse(self, quantity)

    def doubts(self) -> list[str]:
        """For the library's own use: the likely slips in the parameters.

        :meta private:
        """
        return list(slips(self.medium.parameters() | {name: getattr(self, name) for name in self.parameters}))

    def __str__(self) -> str:
        own = "".join(f"{name} = {decimal_text(getattr(self, name))}, " for name in self.parameters)
        return f"{self.name} ({own}{self.medium})"


def evaluate(compute: Callable[[], acb], digits: int) -> Any:
    check_count(digits, "digits", MAX_DIGITS)
    return to_mp(accurate(compute, digits + 3, "evaluate the model there, which may be a pole"))


def evaluate_at(points: Points, compute: Callable[[Number], acb], digits: int) -> Any:
    """As for a kernel: an mpmath number for a number, a list for a list, and float64 values for a numpy array."""

    def at(point: Number) -> Any:
        return evaluate(partial(compute, point), digits)

    return evaluated(points, at, lambda array: np.vectorize(at, otypes=[object])(array).astype(complex))


def _s_at(omega: Number) -> acb:
    return acb(0, -1) * to_ball(omega, "omega")


class _ModelResponse(Response):
    """One quantity of a model. For tortuosity and density the remainder is the memory alone."""

    def __init__(self, model: PorousModel, quantity: str) -> None:
        self.description = str(model)
        self.quantity = quantity
        self.has_exact_limits = QUANTITIES[quantity].has_known_parts
        self.notes = [wording.transition(model._a / model._alpha_inf)]
        self.warnings = model.doubts()
        self._model = model
        self._factor = exact_real(model.medium.per_tortuosity(quantity))

    def remainder(self, s: acb) -> acb:
        if not self.has_exact_limits:
            return self._model._permeability(s)
        return self._factor * self._model._memory(s)

    def known_parts(self) -> tuple[arb, arb]:
        if not self.has_exact_limits:
            return super().known_parts()
        return arb(self._factor * self._model._alpha_inf), arb(self._factor * self._model._a)

    def static_and_mass(self) -> tuple[arb, arb]:
        return arb(self._model._k0), arb(self._model._phi_nu / self._model._alpha_inf)

    def slowest_rate(self) -> arb:
        return self._model._slowest_rate()
