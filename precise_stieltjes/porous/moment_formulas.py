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
    """α∞ = μ₀(dσ)·μ₀(dλ)²/μ₁(dλ). An identity, not a measurement: dλ is the measure of (α∞/φν)·K."""
    mu_0, mu_1 = _first(lambda_moments, 2)
    return evaluate(lambda: acb(positive(sigma_0, "sigma_0") * mu_0**2 / mu_1), digits)


def viscous_length_from_moments(lambda_moments: Sequence[Number], medium: Medium, digits: int = DEFAULT_DIGITS) -> mpf:
    """Λ = √(2K₀α∞/(φ(μ₁/μ₀² − 1))) under JKD, with K₀ and α∞ taken from the medium."""
    mu_0, mu_1 = _first(lambda_moments, 2)
    if mu_1 <= mu_0**2:
        raise InputError("μ₁ does not exceed μ₀², as it does for JKD; give the moments of P = (F/ν)·K, not of K.")
    product = 2 * required(medium, "k0", "jkd") * required(medium, "alpha_inf", "jkd") / exact_real(medium.phi)
    return _root(product / (mu_1 / mu_0**2 - 1), digits)


def jkd_from_moments(permeability_moments: Sequence[Number], medium: Medium, digits: int = DEFAULT_DIGITS) -> Medium:
    """The medium with K₀, α∞ and Λ found from the first three moments of K itself, assuming JKD.

    C₂ is a small difference, so the moments must be very accurate: for noisy data use `estimate_parameters`.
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
