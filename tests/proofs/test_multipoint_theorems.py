"""A law for each theorem on real, complex and repeated nodes. Each test is named for its claim."""

from itertools import pairwise

import mpmath
from any_nodes import (
    S,
    as_fraction,
    constants,
    data_of,
    divided_differences,
    exact,
    kernel_of,
    node_lists,
    omega_of,
    points,
)
from flint import fmpq_mat
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import close, jkd_p, measures, media, real

from precise_stieltjes import from_moments, multipoint_pade

rich_measures = measures(least=4, most=6)


def value(measure, s, constant=0):
    return real(constant) + sum(real(r) / (s + real(t)) for t, r in measure.items())


def functional(measure, nodes, constant):
    """L(tʲ) for j < n, from its definition."""
    count = omega_of(nodes).degree()

    def weight(t):
        return mpmath.fprod(abs(real(t) + real(x) + 1j * real(y)) ** (2 if y else 1) for x, y in nodes)

    return [
        sum(real(r) * real(t) ** j / weight(t) for t, r in measure.items()) + real(constant) * (j == count - 1)
        for j in range(count)
    ]


def measure_of(kernel):
    return {-pole: residue for pole, residue in zip(kernel.poles, kernel.residues, strict=True)}


def has_the_sign(error, nodes, x):
    omega = omega_of(nodes)
    return error * (-1) ** omega.degree() * real(as_fraction(omega(exact(x)))) > 0


@given(measures(), node_lists(), constants)
def test_multipoint_functional(measure, nodes, constant):
    """L depends on the conditions alone: its moments are their divided differences."""
    found = divided_differences(data_of(measure, nodes, constant), nodes)
    assert close(list(map(as_fraction, found)), functional(measure, nodes, constant), 80)


@given(measures(least=3), node_lists(parity=0), constants)
def test_multipoint_even_and_gauss_rule(measure, nodes, constant):
    kernel = kernel_of(data_of(measure, nodes, constant), nodes)
    rule = measure_of(kernel)
    assert close(functional(rule, nodes, 0), functional(measure, nodes, constant), 50)
    assert 2 * len(rule) == omega_of(nodes).degree() and min(rule.values()) > 0 and not kernel.constant
    slack = 1 + mpmath.mpf(10) ** -50
    assert real(min(measure)) <= min(rule) * slack and (constant or max(rule) <= real(max(measure)) * slack)


@given(rich_measures, node_lists(parity=1), constants)
def test_multipoint_odd(measure, nodes, constant):
    kernel = kernel_of(data_of(measure, nodes, constant), nodes, 100)
    rule = measure_of(kernel)
    assert close(functional(rule, nodes, kernel.constant), functional(measure, nodes, constant), 50)
    assert 2 * len(rule) + 1 == omega_of(nodes).degree() and kernel.constant > real(constant)
    assert all(r > 0 for r in rule.values())
    assert all(a < b for a, b in pairwise([real(min(measure)), *rule, real(max(measure))]))


@given(rich_measures, node_lists(), points)
def test_interpolant_unique_at_any_nodes(measure, nodes, x):
    """Ω divides N − FQ for just one N/Q, which is the library's."""
    data, omega = data_of(measure, nodes), omega_of(nodes)
    count, top = omega.degree(), (omega.degree() + 1) // 2
    columns = [S**k for k in range(top)] + [-data * S**k % omega for k in range(count + 1 - top)]
    basis, dimension = fmpq_mat([[column[i] for column in columns] for i in range(count)]).numer_denom()[0].nullspace()
    solution = [basis[i, 0] for i in range(count + 1)]
    above, below = (sum(c * exact(x) ** k for k, c in enumerate(part)) for part in (solution[:top], solution[top:]))
    assert dimension == 1 and close(kernel_of(data, nodes)(x), as_fraction(above / below), 40)


@given(rich_measures, node_lists(), constants, points)
def test_multipoint_sign_and_atoms(measure, nodes, constant, x):
    assume((x, 0) not in nodes)
    kernel = kernel_of(data_of(measure, nodes, constant), nodes, 110)
    assert has_the_sign(value(measure, real(x), constant) - kernel(x), nodes, x)


@given(rich_measures, st.integers(1, 3), constants, points)
def test_multipoint_moments(measure, size, constant, x):
    moments = [sum(r / t ** (k + 1) for t, r in measure.items()) + constant * (k == 0) for k in range(2 * size + 1)]
    assert from_moments(moments[:-1], 110)(x) < value(measure, real(x), constant) < from_moments(moments, 110)(x)


@given(media, node_lists(most=5), points)
def test_multipoint_jkd(medium, nodes, x):
    assume((x, 0) not in nodes)
    listed = [mpmath.mpc(real(u), real(v)) if v else real(u) for u, v in nodes]
    with mpmath.workdps(250):
        values = [mpmath.diff(lambda s: jkd_p(s, *medium), z, listed[:k].count(z)) for k, z in enumerate(listed)]
        kernel = multipoint_pade(listed, values, 150)
        assert has_the_sign(jkd_p(real(x), *medium) - kernel(x), nodes, x)
    assert (len(kernel.poles), kernel.constant > 0) == divmod(omega_of(nodes).degree(), 2)


@given(rich_measures, node_lists(), constants, points, st.integers(-999, 999))
def test_interpolant_error_at_any_nodes(measure, nodes, constant, size, angle):
    assume(set(nodes) != {(0, 0)})
    s = real(size) * mpmath.expjpi(mpmath.mpf(angle) / 1000)
    roots = [mpmath.sqrt(real(x) + 1j * sign * real(y)) for x, y in nodes for sign in ((1, -1) if y else (1,))]
    product = abs(mpmath.fprod((mpmath.sqrt(s) - root) / (mpmath.sqrt(s) + root) for root in roots))
    error = abs(kernel_of(data_of(measure, nodes, constant), nodes)(s) / value(measure, s, constant) - 1)
    assert error <= 4 * product / (1 - product) ** 2 + mpmath.mpf(10) ** -50
