from collections.abc import Mapping
from typing import ClassVar

from flint import fmpq

from ...arithmetic.exact import Number, as_fraction
from ..duct import Duct
from ..medium import Medium, size_of


class Tube(Duct):
    """The exact model of circular tubes of one radius.

    The permeability is K = (φν/α∞)·P, where P = (1 − 2I₁(z)/(z·I₀(z)))/s and z² = s·radius²/ν. So K₀ is
    φ·radius²/(8α∞).

    Parameters
    ----------
    medium
        It gives the porosity and the fluid. α∞ is 1 unless it has `alpha_inf`. Its `k0` and its lengths are not used.
    radius
        The radius in m, or as text with `m`, `cm`, `mm`, `um` or `nm`.

    Attributes
    ----------
    medium
        The `Medium` that was given.
    radius
        The radius in m, as a `Fraction`.

    Raises
    ------
    InputError
        If the radius is not positive, or its unit is not known.

    Examples
    --------
    >>> from precise_stieltjes import Medium, Tube
    >>> float(Tube(Medium(phi="0.8", fluid="air"), radius="1 mm").K(0))
    1e-07
    """

    name = "tube"
    formula = "(1 - 2*besseli(1, sqrt(tau*s))/(sqrt(tau*s)*besseli(0, sqrt(tau*s))))/s"
    legend = "τ = radius²/ν"
    parameters: ClassVar[Mapping[str, str]] = {"radius": "For tube: the radius, in m, or such as 0.5mm."}

    def __init__(self, medium: Medium, radius: Number) -> None:
        size = size_of("radius", radius)
        super().__init__(medium, size, order=fmpq(1))
        self.radius = as_fraction(size)
