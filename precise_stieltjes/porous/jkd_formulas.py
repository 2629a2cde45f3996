"""The formulas of Johnson, Koplik and Dashen that several models share, for the flow and for the heat."""

from typing import NamedTuple

from flint import acb, arb, fmpq

from ..arithmetic.exact import exact_real
from .medium import Medium, required


class JKDConstants(NamedTuple):
    alpha_inf: fmpq
    k0: fmpq
    c1: fmpq
    c2: fmpq


def jkd_constants(medium: Medium, model: str) -> JKDConstants:
    alpha_inf, k0, length = (required(medium, name, model) for name in ("alpha_inf", "k0", "viscous_length"))
    formation_k0 = alpha_inf / exact_real(medium.phi) * k0
    c2 = formation_k0 / exact_real(medium.kinematic_viscosity)
    return JKDConstants(alpha_inf, k0, 4 * c2 * formation_k0 / length**2, c2)


def jkd_memory(a: fmpq, c1: fmpq, s: acb) -> acb:
    """T − α∞ − a/s."""
    return (a * c1) / (1 + (1 + s * c1).sqrt())


def longest_time(c1: fmpq, c2: fmpq) -> arb:
    """The paper's ξp."""
    return (c1 + arb(c1**2 + 4 * c2**2).sqrt()) / 2
