from collections.abc import Mapping
from typing import ClassVar

from flint import fmpq

from ...arithmetic.exact import Number, as_fraction
from ..duct import Duct
from ..medium import Medium, size_of


class Tube(Duct):
    """Circular tubes of one radius, in m: P = (1 − 2I₁(z)/(z·I₀(z)))/s with z² = s·radius²/ν."""

    name = "tube"
    formula = "(1 - 2*besseli(1, sqrt(tau*s))/(sqrt(tau*s)*besseli(0, sqrt(tau*s))))/s"
    legend = "τ = radius²/ν"
    parameters: ClassVar[Mapping[str, str]] = {"radius": "The radius of a tube, in m."}

    def __init__(self, medium: Medium, radius: Number) -> None:
        size = size_of("radius", radius)
        super().__init__(medium, size, order=fmpq(1))
        self.radius = as_fraction(size)
