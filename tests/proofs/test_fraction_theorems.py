"""A law for each theorem on the continued fraction and its pivots. Each test is named for its claim."""

import math
from fractions import Fraction
from types import SimpleNamespace

import pytest
from any_nodes import (
    S,
    as_fraction,
    constants,
    data_of,
    derivatives,
    exact,
    is_definite,
    is_strictly_stieltjes,
    kernel_of,
    node_lists,
    omega_of,
)
from flint import acb, arb, fmpq
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import close, decades, measures, node_sets, real

from precise_stieltjes import NotStieltjesError
from precise_stieltjes.arithmetic.gaussian import Gaussian
from precise_stieltjes.interpolation.certified import certified_kernel
from precise_stieltjes.interpolation.continued_fraction import Node, steps_through

pytestmark = pytest.mark.quick

rich_measures, pairs = measures(least=4), node_lists(parity=0)
errors = st.sampled_from([0, *(sign * fmpq(7, 10**power) for sign in (1, -1) for power in (0, 3, 6, 12, 24))])


def steps_of(data, nodes):
    series = {}
    for node, parts in zip(nodes, derivatives(data, nodes), strict=True):
        x, y = (part / math.factorial(len(series.setdefault(node, []))) for part in parts)
        series[node].append(Gaussian(x, y) if node[1] else x)
    found = (Node(Gaussian(exact(x), exact(y)) if y else exact(x), each) for (x, y), each in series.items())
    try:
        return [step for _, step in steps_through(found)]
    except ZeroDivisionError:
        assume(False)


def spoiled(data, nodes, error):
    """In its last condition alone."""
    before = omega_of(nodes[:-1])
    return data + error * data.leading_coefficient() * before


def levels(steps):
    """Each as a numerator and a denominator, from the first on."""
    found = [(0 * S, 0 * S + 1)]
    for step in reversed(steps):
        top, bottom = found[0]
        found.insert(0, (bottom, step.line(S) * bottom - step.quadratic(S) * top))
    return found[:-1]


def takes(data, nodes):
    try:
        return kernel_of(data, nodes)
    except NotStieltjesError:
        return None


@given(rich_measures, pairs, errors)
def test_fraction_remainder(measure, nodes, error):
    """Whatever the signs of the pivots."""
    data = spoiled(data_of(measure, nodes), nodes, error)
    top, bottom = levels(steps_of(data, nodes))[0]
    assert (data * bottom - top) % omega_of(nodes) == 0


@given(rich_measures, pairs)
def test_fraction_levels(measure, nodes):
    """Each has as many relaxations as steps, by Stieltjes's criterion on its own moments."""
    for top, bottom in levels(steps_of(data_of(measure, nodes), nodes)):
        at_zero = [(0, 0)] * (2 * bottom.degree())
        _, inverse, _ = bottom.xgcd(omega_of(at_zero))
        assert top.degree() < bottom.degree() and is_strictly_stieltjes(top * inverse, at_zero)


@given(rich_measures, pairs)
def test_fraction_tails(measure, nodes):
    bottom = math.prod(S + exact(t) for t in measure)
    top = sum(exact(r) * (bottom // (S + exact(t))) for t, r in measure.items())
    for step in steps_of(data_of(measure, nodes), nodes):
        later, rest = divmod(step.line(S) * top - bottom, step.quadratic(S))
        mass, later_mass = (a.leading_coefficient() / b.leading_coefficient() for a, b in ((top, bottom), (later, top)))
        assert rest == 0 and step.slope == 1 / mass + later_mass and step.alpha > later_mass > 0
        assert step.beta > step.root_product * later(0) / top(0) and later(0) / top(0) > 0
        top, bottom = later, top


@given(rich_measures, pairs, constants, errors)
def test_pivots_sufficient_necessary_and_definite(measure, nodes, constant, error):
    data = spoiled(data_of(measure, nodes, constant), nodes, error)
    steps = steps_of(data, nodes)
    is_passive = all(pivot > 0 for step in steps for pivot in step.pivots)
    assert is_passive == is_strictly_stieltjes(data, nodes) and (is_passive or error)

    def tridiagonal(diagonal, above):
        """With the minors of the symmetric one, but no root."""
        return lambda i, j: {0: diagonal(steps[i]), 1: above(steps[i]), -1: 1}.get(j - i, 0)

    matrices = tridiagonal(lambda k: k.slope, lambda k: 1), tridiagonal(lambda k: k.offset, lambda k: k.root_product)
    assert is_passive == all(is_definite(matrix, len(steps)) for matrix in matrices)


@given(measures(most=2), st.sampled_from([0, Fraction(3, 7)]), st.booleans(), node_lists(least=8, most=10), errors)
def test_pivots_boundary_and_ending(measure, constant, has_pole_at_zero, nodes, error):
    """With conditions to spare, a small kernel comes back, and no change of the last one is taken."""
    at_zero = {0: Fraction(2, 3)} if has_pole_at_zero and (0, 0) not in nodes else {}
    assume(omega_of(nodes[:-1]).degree() > 2 * len(measure) + bool(constant) + len(at_zero))
    kernel = takes(spoiled(data_of(measure | at_zero, nodes, constant), nodes, error), nodes)
    assert (kernel is None) == bool(error)
    if kernel is not None:
        rates = sorted(measure)
        found = [*(-pole for pole in kernel.poles), *kernel.residues, kernel.constant, kernel.residue_at_zero]
        assert close(found, [*rates, *map(measure.get, rates), constant, at_zero.get(0, 0)], 50)


@given(measures(most=2), node_lists(least=6), decades(-3, 3), st.integers(1, 3))
def test_pivots_zero_last(measure, nodes, static, count):
    """The other nodes show a pole at 0, so that no value there is taken."""
    others = [(x, y) if x or y else (2, 0) for x, y in nodes]
    omega, data = omega_of(others), data_of(measure | {0: 1}, others)
    data += omega * (exact(static) - data(0)) / omega(0)
    assert takes(data, others).residue_at_zero > 0 and takes(data, others + [(0, 0)] * count) is None


@given(decades(-2, 2), decades(-2, 2))
def test_pivots_zero_first(rate, excess):
    """The values of 1/(s + t), but too great at 0."""
    nodes = [(x, 0) for x in range(4)]
    data = data_of({rate: 1}, nodes) - exact(excess) * omega_of(nodes[1:])
    first, second = steps = steps_of(data, nodes)
    top, bottom = levels(steps)[0]
    assert min(first.pivots) > 0 and second.alpha > 0 and second.beta == 0
    assert top * (S + exact(rate)) == bottom and takes(data, nodes) is None


@given(rich_measures, node_lists(parity=1), constants, errors)
def test_pivots_constant(measure, nodes, constant, error):
    data = spoiled(data_of(measure, nodes, constant), nodes, error)
    last = steps_of(data, nodes)[-1]
    assume(last.beta != 0)
    kernel, is_stieltjes = takes(data, nodes), is_strictly_stieltjes(data, nodes)
    assert last.alpha == 0 and (last.beta > 0) == (kernel is not None) == is_stieltjes and (is_stieltjes or error)
    assert kernel is None or (kernel.constant > 0 and len(kernel.poles) == omega_of(nodes).degree() // 2)


def with_a_static_value(data, nodes, mass):
    values = list(derivatives(data, nodes))
    return SimpleNamespace(
        frequencies=[exact(y) for _, y in nodes],
        enclose=lambda k: (arb(exact(nodes[k][1])), acb(arb(values[k][0]), -arb(values[k][1]))),
        enclose_mass=lambda: mass and arb(exact(mass)),
        field_rows=lambda _: None,
    )


@given(rich_measures, node_sets(most=3), errors, st.booleans())
def test_pivots_static_and_mass(measure, omega, error, with_the_mass):
    nodes, mass = [(0, w) for w in (*omega, 0)], sum(measure.values()) if with_the_mass else None
    data = spoiled(data_of(measure, nodes), nodes, error)
    if not is_strictly_stieltjes(data, nodes):
        with pytest.raises(NotStieltjesError):
            certified_kernel(with_a_static_value(data, nodes, mass), 60)
        return
    kernel = certified_kernel(with_a_static_value(data, nodes, mass), 60)
    assert len(kernel.poles) == len(nodes) and not kernel.constant and not kernel.residue_at_zero
    wanted = [real(as_fraction(x)) + 1j * real(as_fraction(y)) for x, y in derivatives(data, nodes)]
    assert close([kernel(1j * real(y)) for _, y in nodes], wanted, 50)
    assert mass is None or close(sum(kernel.residues), mass, 50)
