"""The model of Johnson, Koplik and Dashen, with the auxiliary functions and the measures of Ou's paper."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import acb, arb, fmpq
from mpmath import mpf

from ...arithmetic.exact import Number, as_fraction, exact_real, positive
from ...arithmetic.precision import to_ball
from ...errors import InputError
from ...kernel import DEFAULT_DIGITS
from ...limits import check_choice, check_count
from ..jkd_formulas import jkd_constants, jkd_memory, longest_time
from ..medium import Medium
from ..model import Points, PorousModel, evaluate, evaluate_at

MEASURES = ("lambda", "G", "sigma")
_SIDES = ("above", "below")


@dataclass(frozen=True)
class Measure:
    """density(t)·dt on `support`, plus `atoms` as (place, mass)."""

    density: Callable[[Number], mpf]
    support: tuple[mpf, mpf]
    atoms: tuple[tuple[mpf, mpf], ...]


class JKD(PorousModel):
    """The model of Johnson, Koplik and Dashen, with the auxiliary functions and the measures of Ou's paper.

    The permeability is K = (φν/α∞)·P, where P(s) = C₂/(C₂s + √(1 + C₁s)) and s = −iω. Give the model to `approximate`
    for a kernel, or evaluate it with the methods below.

    Parameters
    ----------
    medium
        It must have `alpha_inf`, `k0` and `viscous_length`.

    Attributes
    ----------
    medium
        The `Medium` that was given.

    Raises
    ------
    InputError
        If the medium lacks one of those.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium
    >>> bone = JKD(Medium.bone())
    >>> float(bone.K(0)), round(float(bone.c1), 2)
    (7e-09, 0.18)
    """

    name = "jkd"
    formula = "C2/(C2*s + sqrt(1 + C1*s))"
    legend = "C₂ = α∞ K₀/(φ ν) and C₁ = 4 ν C₂²/Λ²"

    def __init__(self, medium: Medium) -> None:
        alpha_inf, k0, self._c1, self._c2 = jkd_constants(medium, self.name)
        super().__init__(medium, alpha_inf, k0)

    @classmethod
    def from_constants(cls, c1: Number, c2: Number) -> "JKD":
        """Make the model from the paper's two constants, with no medium.

        Parameters
        ----------
        c1, c2
            The positive constants C₁ and C₂, in seconds.

        Returns
        -------
        JKD
            The model with φ = α∞ = ν = 1, whose permeability is P itself.

        Raises
        ------
        InputError
            If a constant is not positive.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> float(JKD.from_constants(c1=3, c2=2).K(0))
        2.0
        """
        model = cls.__new__(cls)
        model._c1, model._c2 = positive(c1, "c1"), positive(c2, "c2")
        medium = Medium(phi=1, viscosity=1, fluid_density=1, alpha_inf=1, k0=model._c2)
        PorousModel.__init__(model, medium, fmpq(1), model._c2)
        return model

    @property
    def c1(self) -> Fraction:
        """The constant C₁ = 4νC₂²/Λ², in seconds, as an exact fraction."""
        return as_fraction(self._c1)

    @property
    def c2(self) -> Fraction:
        """The constant C₂ = α∞K₀/(φν), in seconds, as an exact fraction."""
        return as_fraction(self._c2)

    @property
    def a(self) -> Fraction:
        """The residue a = φν/K₀ of the tortuosity at s = 0, in rad/s, as an exact fraction."""
        return as_fraction(self._a)

    def P(self, s: Points, digits: int = DEFAULT_DIGITS, side: str = "below") -> Any:
        """Evaluate P(s) = C₂/(C₂s + √(1 + C₁s)), which is (α∞/φν)·K, in seconds.

        Parameters
        ----------
        s
            A real or complex number in rad/s, or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.
        side
            On the cut s < −1/C₁, whether to take the limit from "above" or from "below". The paper's branch is that
            from below.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Raises
        ------
        PrecisionError
            At the pole s = −1/ξp.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> model = JKD.from_constants(c1=3, c2=2)
        >>> float(model.P(1))
        0.5
        >>> model.P(-1).imag > 0 > model.P(-1, side="above").imag
        True
        """
        return evaluate_at(s, lambda s: self._c2 / (self._c2 * to_ball(s, "s") + self._root(s, side)), digits)

    def D(self, s: Points, digits: int = DEFAULT_DIGITS, side: str = "below") -> Any:
        """Evaluate D(s) = T − a/s, which is the tortuosity without its pole at 0.

        Parameters
        ----------
        s
            A real or complex number in rad/s, or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.
        side
            On the cut s < −1/C₁, whether to take the limit from "above" or from "below". The paper's branch is that
            from below.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> float(JKD.from_constants(c1=3, c2=2).D(1))  # α∞ + aC₁/(1 + √(1 + C₁s)), with a = 1/2
        1.5
        """
        return evaluate_at(s, lambda s: self._alpha_inf + self._a * self._c1 / (1 + self._root(s, side)), digits)

    def R(self, xi: Points, digits: int = DEFAULT_DIGITS, side: str = "above") -> Any:
        """Evaluate R(ξ), which is −s·P(s) at s = −1/ξ.

        Parameters
        ----------
        xi
            A real or complex ξ in seconds, or a list or numpy array of them.
        digits
            How many digits are certified, up to 10,000.
        side
            On the cut 0 < ξ < C₁, whether to take the limit from "above" or from "below". The paper's branch is that
            from above.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number for a number, a list for a list, and complex128 values for a numpy array.

        Raises
        ------
        PrecisionError
            At the pole ξp.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> float(JKD.from_constants(c1=3, c2=2).R(-1))  # −P(1)
        -0.5
        """

        def value(xi: Number) -> acb:
            point = to_ball(xi, "xi")
            root = point.sqrt() * _affine(xi, fmpq(1), -self._c1).sqrt()
            return self._c2 / (_from_side(root, point, side) - self._c2)

        return evaluate_at(xi, value, digits)

    def xi_p(self, digits: int = DEFAULT_DIGITS) -> mpf:
        """Compute ξp = (C₁ + √(C₁² + 4C₂²))/2, which is the pole of R and the longest relaxation time.

        Parameters
        ----------
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpf
            ξp, in seconds.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> float(JKD.from_constants(c1=3, c2=2).xi_p())
        4.0
        """
        return evaluate(lambda: acb(self._xi_p()), digits)

    def r(self, digits: int = DEFAULT_DIGITS) -> mpf:
        """Compute r = 2C₂²/√(C₁² + 4C₂²), which is the residue of R at ξp.

        Parameters
        ----------
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpf
            The residue, in seconds.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> float(JKD.from_constants(c1=3, c2=2).r())
        1.6
        """
        return evaluate(lambda: acb(self._r()), digits)

    def psi(self, u: Number, digits: int = DEFAULT_DIGITS) -> mpf:
        """Evaluate ψ(u) = C₂√(u(C₁ − u))/(π(C₂² + u(C₁ − u))), which is the density of dλ on the cut.

        Parameters
        ----------
        u
            One relaxation time, in seconds.
        digits
            How many digits are certified, up to 10,000.

        Returns
        -------
        mpf
            The density. It is 0 outside 0 < u < C₁.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> round(float(JKD.from_constants(c1=2, c2=1).psi(1)), 6)  # 1/(2π)
        0.159155
        """
        return self.measure("lambda", digits).density(u)

    def measure(self, name: str, digits: int = DEFAULT_DIGITS) -> Measure:
        """Give one of the paper's three measures on the relaxation times u, which are in seconds.

        Parameters
        ----------
        name
            "lambda" for dλ, with P(s) = ∫ dλ(u)/(1 + su); "G" for the probability measure dλ/u; or "sigma" for dσ, with
            D(s) = ∫ dσ(u)/(1 + su).
        digits
            How many digits of each number are certified, up to 10,000.

        Returns
        -------
        Measure
            It has three attributes. `density` is a function of one time u. `support` is the pair (0, C₁), outside which
            the density is 0. `atoms` is a tuple of pairs (time, mass): dλ and dG have one at ξp, and dσ has the mass α∞
            at 0.

        Raises
        ------
        InputError
            If the name is none of the three. The densities of dG and dσ raise it at u = 0, where they are infinite.

        Examples
        --------
        >>> import mpmath
        >>> from precise_stieltjes import JKD
        >>> measure = JKD.from_constants(c1=3, c2=2).measure("G")
        >>> time, mass = measure.atoms[0]
        >>> float(time), float(mass), round(float(mpmath.quad(measure.density, measure.support)), 6)
        (4.0, 0.4, 0.6)
        """
        check_choice(name, "The measure", MEASURES)

        def value(compute: Callable[[], arb | fmpq]) -> mpf:
            return evaluate(lambda: acb(compute()), digits)

        def density(t: Number) -> mpf:
            place = exact_real(t, "The argument of a density")
            if place == 0 and name != "lambda":
                raise InputError(f"The density of d{name} is infinite at 0; evaluate it at a positive time.")
            return value(lambda: self._density(name, place))

        if name == "sigma":
            atom = value(lambda: fmpq(0)), value(lambda: self._alpha_inf)
        else:
            atom = self.xi_p(digits), value(lambda: self._r() / (self._xi_p() if name == "G" else 1))
        return Measure(density, (value(lambda: fmpq(0)), value(lambda: self._c1)), (atom,))

    def moments(self, count: int, measure: str = "lambda") -> list[Fraction]:
        """Compute the moments μₖ of a measure exactly. Each is the integral of uᵏ against it.

        Parameters
        ----------
        count
            How many are wanted, up to 10,000.
        measure
            "lambda", "G" or "sigma", as for the method `measure`. The moments of "lambda" are those of P(s) = Σ
            (−s)ᵏμₖ; multiply them by φν/α∞ for those of K. The moments of "sigma" are those of D.

        Returns
        -------
        list of Fraction
            μ₀, μ₁ and so on.

        Examples
        --------
        >>> from precise_stieltjes import JKD
        >>> JKD.from_constants(c1=3, c2=2).moments(3)
        [Fraction(2, 1), Fraction(7, 1), Fraction(107, 4)]
        """
        check_count(count, "The number of moments", 10_000, least=0)
        # The coefficients of √(1 + C₁s) in powers of −s.
        root = [fmpq(1)]
        for k in range(count + 1):
            root.append(root[-1] * self._c1 * fmpq(2 * k - 1, 2 * k + 2))
        if check_choice(measure, "The measure", MEASURES) == "sigma":
            series = [-self._a * coefficient for coefficient in root[1:]]
            series[0] += self._alpha_inf
        else:
            root[1] -= self._c2
            series = [self._c2]
            for k in range(1, count):
                series.append(-sum((root[j] * series[k - j] for j in range(1, k + 1)), fmpq(0)))
        return [as_fraction(moment) for moment in ([fmpq(1), *series] if measure == "G" else series)[:count]]

    def _memory(self, s: acb) -> acb:
        return jkd_memory(self._a, self._c1, s)

    def _slowest_rate(self) -> arb:
        return 1 / self._xi_p()

    def _root(self, s: Number, side: str) -> acb:
        radicand = _affine(s, self._c1, fmpq(1))
        return _from_side(radicand.sqrt(), radicand, side)

    def _xi_p(self) -> arb:
        return longest_time(self._c1, self._c2)

    def _r(self) -> arb:
        return 2 * self._c2**2 / arb(self._c1**2 + 4 * self._c2**2).sqrt()

    def _density(self, name: str, t: fmpq) -> arb:
        if not 0 < t < self._c1:
            return arb(0)
        product = t * (self._c1 - t)
        if name == "sigma":
            return self._a * arb(product).sqrt() / (arb.pi() * t)
        psi = self._c2 * arb(product).sqrt() / (arb.pi() * (self._c2**2 + product))
        return psi / t if name == "G" else psi


def _affine(number: Number, factor: fmpq, shift: fmpq) -> acb:
    """factor·number + shift; exactly zero at a branch point, where a ball's square root would lose half its digits."""
    ball = to_ball(number) * factor + shift
    if ball.contains(0) and ball.imag.is_zero() and exact_real(number) * factor + shift == 0:
        return acb(0)
    return ball


def _from_side(root: acb, point: acb, side: str) -> acb:
    """On the real axis the principal root is the limit from above."""
    below = check_choice(side, "side", _SIDES) == "below"
    return root.conjugate() if below and point.imag.is_zero() else root
