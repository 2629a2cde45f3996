from collections.abc import Mapping
from typing import ClassVar

from flint import acb

from ...arithmetic.exact import Number, as_fraction, decimal_text, exact_real
from ...errors import InputError, flag
from ..jkd_formulas import jkd_constants
from ..medium import Medium
from ..model import PorousModel


class Pride(PorousModel):
    """The model of Pride, Morgan and Gangi, which gives JKD the right tortuosity at low frequency.

    It is `JKD` with √(1 + C₁s) replaced by 1 − b + b√(1 + C₁s/b²), where b = C₁/(2C₂(α₀/α∞ − 1)).

    Parameters
    ----------
    medium
        It must have `alpha_inf`, `k0` and `viscous_length`.
    alpha_0
        The static tortuosity α₀, which is the limit of the real part of T at ω = 0. It must exceed α∞.

    Attributes
    ----------
    medium
        The `Medium` that was given.
    alpha_0
        The static tortuosity, as a `Fraction`.

    Raises
    ------
    InputError
        If the medium lacks a parameter, or α₀ does not exceed α∞.

    Examples
    --------
    >>> from precise_stieltjes import Medium, Pride
    >>> round(float(Pride(Medium.bone(), alpha_0="1.5").T("1e-6").real), 6)
    1.5
    """

    name = "pride"
    formula = "C2/(C2*s + 1 - b + sqrt(b^2 + C1*s))"
    legend = "C₁ and C₂ as for JKD, and b = C₁/(2 C₂ (α₀/α∞ − 1))"
    parameters: ClassVar[Mapping[str, str]] = {
        "alpha_0": f"For pride: the static tortuosity, above {flag('alpha_inf')}."
    }

    def __init__(self, medium: Medium, alpha_0: Number) -> None:
        alpha_inf, k0, self._c1, c2 = jkd_constants(medium, self.name)
        static = exact_real(alpha_0, "alpha_0")
        if static <= alpha_inf:
            raise InputError(f"alpha_0 is {alpha_0}; give more than alpha_inf, {decimal_text(alpha_inf)}.")
        super().__init__(medium, alpha_inf, k0)
        self.alpha_0 = as_fraction(static)
        self._b = self._c1 / (2 * c2 * (static / alpha_inf - 1))

    def _memory(self, s: acb) -> acb:
        return (self._a * self._c1 / self._b) / (1 + (1 + s * (self._c1 / self._b**2)).sqrt())
