"""Straight ducts. With z² = sτ and m = 1 for a tube, ½ for a slit, s·P(s) = I_{m+1}(z)/I_{m−1}(z)."""

from flint import acb, fmpq

from ..arithmetic.exact import exact_real
from .medium import Medium
from .model import PorousModel
from .thermal import Twin, thermal_medium


class Duct(PorousModel):
    """K = (ν/F)·P with F = α∞/φ. Unless the medium says otherwise the ducts follow the flow, and α∞ = 1."""

    def __init__(self, medium: Medium, size: fmpq, order: fmpq) -> None:
        alpha_inf = exact_real(medium.alpha_inf or 1)
        super().__init__(medium, alpha_inf, exact_real(medium.phi) * size**2 / (4 * order * (order + 1) * alpha_inf))
        self._order, self._tau = order, size**2 / exact_real(medium.kinematic_viscosity)

    def _thermal_twin(self) -> Twin:
        """The same duct: the temperature obeys the equation of the flow."""
        # From the public attribute, which is all that an older pickle has.
        size = next(getattr(self, name) for name in self.parameters)
        twin = Duct(thermal_medium(self.medium), exact_real(size), self._order)
        return Twin(twin._a, twin._memory, twin._slowest_rate)

    def _memory(self, s: acb) -> acb:
        # 2m·I_{m+2}/(z·I_{m+1}) as a ratio of entire functions of s: no square root, and nothing cancels.
        m, argument = self._order, s * (self._tau / 4)
        ratio = argument.hypgeom_0f1(acb(m + 3)) / argument.hypgeom_0f1(acb(m + 2))
        return ratio * (self._alpha_inf * m / (m + 2))
