"""Seeded media with known answers, and data from them: noisy, or rounded as a file would be."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import ive
from scipy.stats import chi2

from precise_stieltjes import Medium

AIR = Medium(phi="0.95", viscosity="1.8e-5", fluid_density="1.2")
PHI_NU = 0.95 * 1.5e-5
KINDS = ("JKD", "tube", "two porosities", "random measure")


class Truth(NamedTuple):
    #: Of ω, in long doubles where the formula allows, so that 16 printed digits are right.
    permeability: Callable
    k0: float
    alpha_inf: float


def jkd(generator):
    k0, alpha = 10 ** generator.uniform(-9.5, -8.5), generator.uniform(1, 3)
    c2 = alpha * k0 / PHI_NU
    c1 = c2 * 10 ** generator.uniform(-1, 1)
    return Truth(lambda w: k0 / (np.sqrt(1 - 1j * c1 * np.longdouble(w)) - 1j * c2 * np.longdouble(w)), k0, alpha)


def tube(generator):
    alpha, tau = generator.uniform(1, 2), 10 ** generator.uniform(-3.5, -2.5)

    def permeability(w):
        z = np.sqrt(-1j * np.asarray(w) * tau)
        return PHI_NU / alpha * ive(2, z) / ive(0, z) / (-1j * np.asarray(w))

    return Truth(permeability, PHI_NU / alpha * tau / 8, alpha)


def two_porosities(generator):
    first, second, slower = jkd(generator), jkd(generator), 10 ** generator.uniform(1, 2.5)
    return Truth(
        lambda w: (first.permeability(w) + second.permeability(np.longdouble(w) / slower) / slower) / 2,
        (first.k0 + second.k0 / slower) / 2,
        2 / (1 / first.alpha_inf + 1 / second.alpha_inf),
    )


def random_measure(generator):
    count, alpha = generator.integers(1, 12), generator.uniform(1, 3)
    rates, masses = 10 ** generator.uniform(1, 7, count), generator.dirichlet(np.ones(count)) * PHI_NU / alpha
    return Truth(
        lambda w: (masses / (rates - 1j * np.longdouble(w)[:, None])).sum(axis=1), (masses / rates).sum(), alpha
    )


def truth_of(kind, generator):
    return dict(zip(KINDS, (jkd, tube, two_porosities, random_measure), strict=True))[kind](generator)


def frequencies(generator, rows):
    """From a tenth of a decade to six decades, anywhere about the transition."""
    width, centre = 10 ** generator.uniform(-1, np.log10(6)), generator.uniform(2.5, 5.5)
    return np.logspace(centre - width / 2, centre + width / 2, rows)


def radius(sigma, rows):
    """Of what "within the noise" allows."""
    return sigma * np.sqrt(chi2.ppf(0.95, 2 * rows) / 2)


def with_noise(values, sigma, generator, *, within=True):
    """If `within`, drawn again until the truth is within the noise."""
    while True:
        noise = generator.normal(size=len(values)) + 1j * generator.normal(size=len(values))
        data = (values * (1 + sigma * noise / np.sqrt(2))).astype(complex)
        if not within or np.linalg.norm((values - data) / np.abs(data)) < radius(sigma, len(values)):
            return data
