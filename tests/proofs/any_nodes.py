"""Conditions at real, complex and repeated nodes, as exact polynomials; and what their Hankel matrices say of them."""

import math
from fractions import Fraction

import sympy
from flint import fmpq, fmpq_mat, fmpq_poly
from hypothesis import strategies as st
from oracles import decades

from precise_stieltjes import multipoint_pade

S = fmpq_poly([0, 1])
#: A node x + iy is (x, y). So few that they often repeat.
_COMPLEX = st.sampled_from([(0, 1), (0, 30), (-2, 1), (-50, Fraction(1, 10)), (3, 4)])
_REAL = st.sampled_from([(0, 0), (0, 0), (Fraction(1, 20), 0), (1, 0), (7, 0), (400, 0)])
constants = st.sampled_from([0, Fraction(3, 7)])
points = decades(-3, 5)


@st.composite
def node_lists(draw, parity=None, least=1, most=7):
    """In the fraction's order: real ones last, and 0 last of all. The bounds are on the number of conditions."""
    count = draw(st.sampled_from([n for n in range(least, most + 1) if parity in (None, n % 2)]))
    pairs = draw(st.integers(0, count // 2))
    return sorted(draw(_COMPLEX) for _ in range(pairs)) + sorted(
        (draw(_REAL) for _ in range(count - 2 * pairs)), reverse=True
    )


def exact(number):
    return number if isinstance(number, fmpq) else fmpq(*Fraction(number).as_integer_ratio())


def as_fraction(number):
    return Fraction(int(number.p), int(number.q))


def omega_of(nodes):
    factors = ((S - exact(x)) ** 2 + exact(y) ** 2 if y else S - exact(x) for x, y in nodes)
    return math.prod(factors, start=fmpq_poly([1]))


def data_of(measure, nodes, constant=0):
    """The polynomial of least degree that meets the conditions of constant + Σ r/(s + t), for a measure {t: r}."""
    omega = omega_of(nodes)
    return sum(
        (-exact(r) * (omega // (S + exact(t))) / omega(-exact(t)) for t, r in measure.items()), exact(constant) + 0 * S
    )


def derivatives(data, nodes):
    """For each entry of the list, as a real and an imaginary part."""
    for place, (x, y) in enumerate(nodes):
        derived = data
        for _ in range(nodes[:place].count((x, y))):
            derived = derived.derivative()
        line = derived % omega_of([(x, y)])
        yield line(exact(x)), line[1] * exact(y)


def kernel_of(data, nodes, digits=60):
    def number(parts):
        x, y = (sympy.Rational(as_fraction(exact(part))) for part in parts)
        return x + sympy.I * y

    return multipoint_pade(map(number, nodes), map(number, derivatives(data, nodes)), digits)


def divided_differences(data, nodes):
    """Those of (−s)ʲF over all n nodes, for j < n, with the sign that makes them moments."""
    omega = omega_of(nodes)
    count = omega.degree()
    return [(-1) ** (count - 1) * ((-S) ** j * data % omega)[count - 1] for j in range(count)]


def is_definite(entry, size):
    minors = (fmpq_mat([[entry(i, j) for j in range(k)] for i in range(k)]).det() for k in range(1, size + 1))
    return all(minor > 0 for minor in minors)


def is_strictly_stieltjes(data, nodes):
    """Stieltjes's criterion: both Hankel matrices are positive definite."""
    moments = divided_differences(data, nodes)
    return is_definite(lambda i, j: moments[i + j], (len(moments) + 1) // 2) and is_definite(
        lambda i, j: moments[i + j + 1], len(moments) // 2
    )
