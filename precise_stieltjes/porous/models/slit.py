from collections.abc import Mapping
from typing import ClassVar

from flint import fmpq

from ...arithmetic.exact import Number, as_fraction
from ..duct import Duct
from ..medium import Medium, size_of


class Slit(Duct):
    """Plane slits of one half-width, in m: P = (1 − tanh(z)/z)/s with z² = s·half_width²/ν."""

    name = "slit"
    formula = "(1 - tanh(sqrt(tau*s))/sqrt(tau*s))/s"
    legend = "τ = (half-width)²/ν"
    parameters: ClassVar[Mapping[str, str]] = {"half_width": "The half-width of a slit, in m."}

    def __init__(self, medium: Medium, half_width: Number) -> None:
        size = size_of("half_width", half_width)
        super().__init__(medium, size, order=fmpq(1, 2))
        self.half_width = as_fraction(size)
