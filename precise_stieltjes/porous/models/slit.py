from collections.abc import Mapping
from typing import ClassVar

from flint import fmpq

from ...arithmetic.exact import Number, as_fraction
from ..duct import Duct
from ..medium import Medium, size_of


class Slit(Duct):
    """The exact model of plane slits of one width.

    The permeability is K = (φν/α∞)·P, where P = (1 − tanh(z)/z)/s and z² = s·half_width²/ν. So K₀ is
    φ·half_width²/(3α∞).

    Parameters
    ----------
    medium
        It gives the porosity and the fluid. α∞ is 1 unless it has `alpha_inf`. Its `k0` and its lengths are not used.
    half_width
        Half the distance between the walls, in m, or as text with `m`, `cm`, `mm`, `um` or `nm`.

    Attributes
    ----------
    medium
        The `Medium` that was given.
    half_width
        The half-width in m, as a `Fraction`.

    Raises
    ------
    InputError
        If the half-width is not positive, or its unit is not known.

    Examples
    --------
    >>> from precise_stieltjes import Medium, Slit
    >>> float(Slit(Medium(phi="0.3", fluid="air"), half_width="1 mm").K(0))
    1e-07
    """

    name = "slit"
    formula = "(1 - tanh(sqrt(tau*s))/sqrt(tau*s))/s"
    legend = "τ = (half-width)²/ν"
    parameters: ClassVar[Mapping[str, str]] = {"half_width": "For slit: half the width, in m, or such as 50um."}

    def __init__(self, medium: Medium, half_width: Number) -> None:
        size = size_of("half_width", half_width)
        super().__init__(medium, size, order=fmpq(1, 2))
        self.half_width = as_fraction(size)
