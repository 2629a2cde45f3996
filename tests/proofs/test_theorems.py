"""A law for each theorem of the ledger, over random measures and frequencies. Each test is named for its claim."""

from fractions import Fraction
from itertools import pairwise

import mpmath
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import close, decades, exact_value, jkd_p, measures, media, node_sets, real

from precise_stieltjes import JKD, Kernel, interpolate

SLACK = mpmath.mpf(10) ** -29
#: More atoms than nodes, as the theorems ask.
rich_measures, few_nodes = measures(least=5, most=8), node_sets(most=4)
angles = st.integers(-999, 999).map(lambda k: mpmath.pi * k / 1000)
constants = st.sampled_from([0, Fraction(3, 7)])


def value(measure, s, constant=0):
    return real(constant) + sum(real(r) / (s + real(t)) for t, r in measure.items())


def interpolant(measure, omega, digits=60):
    return interpolate(omega, [exact_value(measure, w) for w in omega], digits=digits)


def blaschke(omega, s):
    roots = [mpmath.sqrt(sign * 1j * real(w)) for w in omega for sign in (1, -1)]
    return abs(mpmath.fprod((mpmath.sqrt(s) - root) / (mpmath.sqrt(s) + root) for root in roots))


@given(rich_measures, few_nodes, decades(-2, 4))
def test_interpolant_exists_and_is_the_pencil_of_the_gram_matrices(measure, omega, x):
    def gram(power):
        def entry(j, k):
            return sum(real(r * t**power) / ((real(t) + 1j * j) * (real(t) - 1j * k)) for t, r in measure.items())

        return mpmath.matrix([[entry(real(j), real(k)) for k in omega] for j in omega])

    b = mpmath.matrix([value(measure, 1j * real(w)) for w in omega])
    assert close(interpolant(measure, omega)(x), (b.H * mpmath.lu_solve(gram(1) + real(x) * gram(0), b))[0], 40)


@given(rich_measures, node_sets(most=3))
def test_interpolant_unique(measure, omega):
    """The paper's linear system, with no coefficient fixed, has a null space of one dimension."""
    count, rows = len(omega), []
    for w in omega:
        s, f = -sympy.I * sympy.Rational(w), exact_value(measure, w)
        row = [s**k for k in range(count)] + [-f * s**k for k in range(count + 1)]
        rows += zip(*(entry.expand().as_real_imag() for entry in row), strict=True)
    (solution,) = sympy.Matrix(rows).to_DM().nullspace().to_Matrix().tolist()
    at_one = sum(solution[:count]) / sum(solution[count:])
    assert close(interpolant(measure, omega)(1), Fraction(at_one.p, at_one.q), 40)


@given(rich_measures, few_nodes)
def test_interpolant_poles_residues_mass_and_static(measure, omega):
    kernel = interpolant(measure, omega, 90)
    rates = [real(min(measure)), *(-pole for pole in kernel.poles), real(max(measure))]
    assert len(kernel.poles) == len(omega) and all(slow < fast for slow, fast in pairwise(rates))
    assert min(kernel.residues) > 0 and sum(kernel.residues) < real(sum(measure.values()))
    assert kernel(0) < value(measure, 0)


@given(rich_measures, node_sets(least=2, most=5))
def test_interpolant_interlacing(measure, omega):
    old, new = (interpolant(measure, nodes, 100).poles for nodes in (omega[:-1], omega))
    assert all(slow > pole > fast for (slow, fast), pole in zip(pairwise(new), old, strict=True))


@given(rich_measures, few_nodes, decades(-3, 5), angles)
def test_interpolant_error(measure, omega, size, angle):
    s = real(size) * mpmath.expj(angle)
    product = blaschke(omega, s)
    assert abs(interpolant(measure, omega)(s) / value(measure, s) - 1) <= 4 * product / (1 - product) ** 2 + SLACK


@given(node_sets(most=12), decades(-3, 5), angles)
def test_interpolant_convergence(omega, size, angle):
    s, low, high = real(size) * mpmath.expj(angle), real(min(omega)), real(max(omega))
    ratio = 1 - mpmath.sqrt(2 * low) * mpmath.sqrt(s).real / (abs(s) + high)
    assert blaschke(omega, s) <= ratio ** len(omega) < 1


@given(measures(least=2), constants, decades(-3, 5), angles)
def test_t_reciprocal_and_its_support(measure, constant, size, angle):
    s, dual = real(size) * mpmath.expj(angle), Kernel([-t for t in measure], measure.values(), constant).dual()
    assert min(dual.residues) > 0 and dual.residue_at_zero > 0 and dual.constant >= 0
    assert -dual.poles[0] > real(min(measure))
    assert close(dual(s), 1 / (s * value(measure, s, constant)), 20)


@given(media)
def test_jkd_taylor_p(medium):
    """Against Cauchy's formula, by the trapezoid rule on a circle well inside the pole."""
    c1, c2 = map(real, medium)
    radius, count = 1 / (4 * (c1 + c2)), 64
    points = [radius * root for root in mpmath.unitroots(count)]
    values = [jkd_p(s, *medium) for s in points]
    moments = [sum(f / (-s) ** k for s, f in zip(points, values, strict=True)).real / count for k in range(9)]
    recurred = [c2, c2 * (c2 + c1 / 2)]
    for k in range(2, 9):
        recurred.append(c1 * recurred[-1] + c2**2 * recurred[-2] + c2 * mpmath.binomial(0.5, k) * (-c1) ** k)
    assert close(recurred, moments, 25) and close(JKD.from_constants(*medium).moments(9), moments, 25)


@given(measures(), constants, decades(-4, 5), angles)
def test_sector(measure, constant, x, angle):
    kernel, cosine = Kernel([-t for t in measure], measure.values(), constant), mpmath.cos(angle / 2)
    ratio = abs(kernel(real(x) * mpmath.expj(angle))) / value(measure, real(x), constant)
    assert cosine * (1 - SLACK) <= ratio <= (1 + SLACK) / cosine
