"""Expected values by routes that share no code with the library, and the strategies that feed them."""

import os
from fractions import Fraction

import mpmath
import numpy as np
import sympy
from hypothesis import strategies as st
from mpmath import mpf
from scipy.optimize import nnls

from precise_stieltjes import JKD, Medium

IS_THOROUGH = os.environ.get("HYPOTHESIS_PROFILE") == "thorough"
BONE = JKD(Medium.bone())
PHI, ALPHA, K0, LENGTH = Fraction("0.67"), Fraction("1.08"), Fraction("7e-9"), Fraction("1e-5")
NU = Fraction("0.03") / 1060
C2 = ALPHA / PHI * K0 / NU
C1 = 4 * C2 * ALPHA / PHI * K0 / LENGTH**2
ONE_POLE = "1,0.5,0.5\n2,0.2,0.4\n3,0.1,0.3\n"


def if_thorough(*cases):
    """Cases that take long, and try nothing that the others of their test do not."""
    return cases if IS_THOROUGH else ()


def real(number):
    return mpf(number.numerator) / number.denominator if isinstance(number, Fraction) else mpmath.mpmathify(number)


def close(found, expected, digits):
    """To this many significant digits, number by number."""
    if not isinstance(expected, list | tuple):
        found, expected = [found], [expected]
    pairs = zip(map(real, found), map(real, expected), strict=True)
    return all(abs(a - b) <= abs(b) * mpf(10) ** -digits for a, b in pairs)


def jkd_p(s, c1=C1, c2=C2):
    return real(c2) / (real(c2) * s + mpmath.sqrt(1 + real(c1) * s))


def bone_k(omega):
    s = -1j * np.asarray(omega)
    return float(K0) / (np.sqrt(1 + float(C1) * s) + float(C2) * s)


def with_noise(values, sigma, seed):
    generator = np.random.default_rng(seed)
    return values * (
        1 + sigma * (generator.normal(size=len(values)) + 1j * generator.normal(size=len(values))) / 2**0.5
    )


def inside(box, value, slack=0):
    margin = slack * abs(value)
    return (
        box.real[0] - margin <= value.real <= box.real[1] + margin
        and box.imag[0] - margin <= value.imag <= box.imag[1] + margin
    )


def best_on_a_grid(omega, values):
    rates = np.geomspace(omega.min() / 1e4, omega.max() * 1e4, 1500)
    s = -1j * omega[:, None]
    columns = np.hstack([1 / (s + rates), 1 / s, np.ones_like(s)]) / values[:, None]
    matrix = np.vstack([columns.real, columns.imag])
    target = np.repeat([1.0, 0.0], len(omega))
    return nnls(matrix / np.linalg.norm(matrix, axis=0), target, maxiter=10**6)[1] / np.sqrt(len(omega))


def write_table(path, omega, values, header="omega (rad/s),Re,Im"):
    np.savetxt(path, np.column_stack([omega, values.real, values.imag]), "%.10e", ",", header=header, comments="")
    return path


def value_of(document, s):
    """A kernel's JSON, evaluated from its text."""
    terms = sum(mpf(r) / (s - mpf(p)) for p, r in zip(document["poles"], document["residues"], strict=True))
    return terms + mpf(document["constant"]) + mpf(document["residue_at_zero"]) / s


def exact_value(measure, omega, constant=0, at_zero=0):
    """Σ r/(t − iω) + constant + at_zero/(−iω) in rationals, for a measure {t: r}."""
    x = constant + sum(r * t / (t * t + omega * omega) for t, r in measure.items())
    y = at_zero / Fraction(omega) + sum(r * omega / (t * t + omega * omega) for t, r in measure.items())
    return sympy.Rational(x) + sympy.I * sympy.Rational(y)


def decades(low, high):
    return st.builds(
        lambda digits, power: Fraction(digits, 100) * Fraction(10) ** power,
        st.integers(100, 999),
        st.integers(low, high),
    )


def measures(least=1, most=6):
    return st.dictionaries(decades(-3, 4), decades(-3, 3), min_size=least, max_size=most)


def node_sets(least=1, most=6):
    return st.lists(decades(-2, 4), min_size=least, max_size=most, unique=True)


#: (C₁, C₂), with their ratio across fourteen decades.
media = st.builds(lambda c2, ratio: (c2 * ratio, c2), decades(-4, 1), decades(-7, 6))


def jkd_samples(constants, omega, size=1):
    with mpmath.workdps(400):
        return [real(size) * jkd_p(-1j * real(w), *constants) for w in omega]


def integral_up_to(end, function, reach):
    """From 0, for a function with peaks down to e^−reach of the range from either end.

    u = end/(1 + e⁻ᵗ) spreads those peaks, and the trapezoid rule then converges geometrically.
    """
    total = 0
    for k in range(-int(8 * reach) - 48, int(8 * reach) + 48):
        t = mpf(k) / 4
        x = 1 / (1 + mpmath.exp(-t - mpmath.sinh(t / 2) * mpmath.exp(-reach)))
        slope = 1 + mpmath.cosh(t / 2) * mpmath.exp(-reach) / 2
        total += function(end * x) * end * x * (1 - x) * slope / 4
    return total
