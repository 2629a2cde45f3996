"""The medium's parameters from moments: the paper's formulas, and the inversion that does not beg the question."""

from collections.abc import Sequence
from dataclasses import replace

from flint import acb, arb, fmpq
from mpmath import mpf

from ..arithmetic.exact import Number, as_fraction, exact_real, positive, rounded
from ..errors import InputError
from ..kernel import DEFAULT_DIGITS
from .medium import Medium, required
from .model import evaluate


def alpha_inf_from_moments(lambda_moments: Sequence[Number], sigma_0: Number, digits: int = DEFAULT_DIGITS) -> mpf:
    """Evaluate the paper's formula α∞ = μ₀(dσ)·μ₀(dλ)²/μ₁(dλ).

    This is an identity, and no way to measure α∞: dλ is the measure of P = (α∞/φν)·K, which presupposes it. To find α∞
    from K, use `jkd_from_moments` or `estimate_parameters`.

    Parameters
    ----------
    lambda_moments
        The moments μ₀ and μ₁ of P, in s and s². Any further ones are ignored.
    sigma_0
        The moment μ₀ of dσ, which is the value of D = T − a/s at s = 0.
    digits
        How many digits are certified for these moments, up to 10,000.

    Returns
    -------
    mpf
        The tortuosity α∞ at infinite frequency.

    Raises
    ------
    InputError
        If there are fewer than two moments, or a number is not positive.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, alpha_inf_from_moments
    >>> bone = JKD(Medium.bone())
    >>> float(alpha_inf_from_moments(bone.moments(2), bone.moments(1, "sigma")[0]))
    1.08
    """
    mu_0, mu_1 = _first(lambda_moments, 2)
    return evaluate(lambda: acb(positive(sigma_0, "sigma_0") * mu_0**2 / mu_1), digits)


def viscous_length_from_moments(lambda_moments: Sequence[Number], medium: Medium, digits: int = DEFAULT_DIGITS) -> mpf:
    """Evaluate the paper's formula Λ = √(2K₀α∞/(φ(μ₁/μ₀² − 1))), which holds under JKD.

    It presupposes α∞. `jkd_from_moments` finds Λ from the moments of K without it.

    Parameters
    ----------
    lambda_moments
        The moments μ₀ and μ₁ of P = (α∞/φν)·K, in s and s². Any further ones are ignored.
    medium
        It gives φ, and must have `k0` and `alpha_inf`.
    digits
        How many digits are certified for these moments, up to 10,000.

    Returns
    -------
    mpf
        The viscous length Λ, in m.

    Raises
    ------
    InputError
        If there are fewer than two moments, one is not positive, μ₁ does not exceed μ₀², or the medium lacks a
        parameter.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, viscous_length_from_moments
    >>> float(viscous_length_from_moments(JKD(Medium.bone()).moments(2), Medium.bone()))
    1e-05
    """
    mu_0, mu_1 = _first(lambda_moments, 2)
    if mu_1 <= mu_0**2:
        raise InputError("μ₁ does not exceed μ₀², as it does for JKD; give the moments of P = (F/ν)·K, not of K.")
    product = 2 * required(medium, "k0", "jkd") * required(medium, "alpha_inf", "jkd") / exact_real(medium.phi)
    return _root(product / (mu_1 / mu_0**2 - 1), digits)


def jkd_from_moments(permeability_moments: Sequence[Number], medium: Medium, digits: int = DEFAULT_DIGITS) -> Medium:
    """Find K₀, α∞ and Λ from the first three moments of the permeability, assuming JKD.

    The result rests on a small difference, so the moments must be very accurate. For noisy data, use
    `estimate_parameters`.

    Parameters
    ----------
    permeability_moments
        μ₀, μ₁ and μ₂ of K(s) = Σ (−s)ᵏμₖ itself, with K in m² and s in rad/s. Any further ones are ignored.
    medium
        It gives the porosity and the fluid.
    digits
        How many digits α∞ and Λ are rounded to, up to 5,000.

    Returns
    -------
    Medium
        A copy of the medium with the `k0`, `alpha_inf` and `viscous_length` that were found.

    Raises
    ------
    InputError
        If there are fewer than three moments, or they belong to no JKD medium with α∞ ≥ 1.

    Examples
    --------
    >>> from precise_stieltjes import JKD, Medium, jkd_from_moments
    >>> bone = JKD(Medium.bone())
    >>> moments = [moment * bone.medium.k0 / bone.c2 for moment in bone.moments(3)]  # from those of P
    >>> found = jkd_from_moments(moments, Medium(phi="0.67", viscosity="0.03", fluid_density=1060))
    >>> float(found.k0), float(found.alpha_inf), float(found.viscous_length)
    (7e-09, 1.08, 1e-05)
    """
    m_0, m_1, m_2 = _first(permeability_moments, 3)
    variance = m_2 / m_0 - (m_1 / m_0) ** 2
    phi, nu = exact_real(medium.phi), exact_real(medium.kinematic_viscosity)
    c1 = exact_real(_root(8 * abs(variance), 2 * digits))
    c2 = m_1 / m_0 - c1 / 2
    alpha_inf = phi * nu * c2 / m_0
    if variance <= 0 or rounded(alpha_inf, digits) < 1:
        raise InputError("These moments belong to no JKD medium with α∞ ≥ 1; use more samples, or estimate_parameters.")
    length = _root(4 * nu * c2**2 / c1, digits)
    found_alpha, found_length = (as_fraction(rounded(value, digits)) for value in (alpha_inf, length))
    return replace(medium, k0=as_fraction(m_0), alpha_inf=found_alpha, viscous_length=found_length)


def _first(moments: Sequence[Number], count: int) -> list[fmpq]:
    if len(moments) < count:
        raise InputError(f"There are {len(moments)} moments; give the first {count}.")
    return [positive(moment, "A moment") for moment in moments[:count]]


def _root(number: fmpq, digits: int) -> mpf:
    return evaluate(lambda: acb(arb(number).sqrt()), digits)
