"""A law for the ledger's claims on tensors, in exact arithmetic on the Gram matrices of a random measure."""

from functools import reduce
from operator import add

import mpmath
from hypothesis import assume, given
from hypothesis import strategies as st
from sympy import QQ_I, I, Matrix, Rational
from sympy.polys.matrices import DomainMatrix

vectors = st.tuples(st.integers(-5, 5), st.integers(-5, 5)).map(Matrix)
rates = st.lists(st.integers(0, 30), min_size=5, max_size=5, unique=True)
nodes = st.lists(st.integers(1, 20), min_size=1, max_size=2, unique=True).map(lambda omega: [-I * w for w in omega])
ROTATION = Matrix([[3, -4], [4, 3]]) / 5


def exact(matrix):
    return DomainMatrix.from_Matrix(matrix.expand(complex=True)).convert_to(QQ_I)


@st.composite
def measures(draw):
    """Half of them have the symmetry of a square, so that every rate of the interpolant repeats."""
    squares = {rate: (v := draw(vectors)) * v.T for rate in draw(rates)}
    return {t: w.trace() * Matrix.eye(2) for t, w in squares.items()} if draw(st.booleans()) else squares


def value(measure, s):
    return reduce(add, (w * (1 / (s + t)).expand(complex=True) for t, w in measure.items()))


def pencil(measure, nodes):
    """A, E and b as integrals, where the claims have divided differences. E must be positive definite."""

    def gram(power):
        def block(j, k):
            return value({t: w * t**power * (1 / (t - j)).expand(complex=True) for t, w in measure.items()}, k)

        return Matrix.vstack(*(Matrix.hstack(*(block(j, k) for k in nodes)) for j in nodes)).expand()

    assume(exact(gram(0)).det())
    return gram(1), gram(0), Matrix.vstack(*(value(measure, -s) for s in nodes))


def interpolant(a, e, b, s):
    return (exact(b.H) * exact(a + s * e).inv() * exact(b)).to_Matrix()


@given(measures(), nodes)
def test_tensor_interpolation_and_rotation(measure, nodes):
    matrices, elsewhere = pencil(measure, nodes), Rational(1, 2) + 3 * I
    for s in (nodes[-1], -nodes[0]):
        assert interpolant(*matrices, s) == value(measure, s)
    rotated = pencil({t: ROTATION * w * ROTATION.T for t, w in measure.items()}, nodes)
    assert interpolant(*rotated, elsewhere) == (ROTATION * interpolant(*matrices, elsewhere) * ROTATION.T).expand()


@given(measures(), nodes)
def test_tensor_residues(measure, nodes):
    with mpmath.workdps(80):
        a, e, b = (mpmath.matrix(matrix.evalf(80).tolist()) for matrix in pencil(measure, nodes))
        root, slack = mpmath.inverse(mpmath.cholesky(e)), mpmath.mpf(10) ** -40
        found, modes = mpmath.eighe(root * a * root.H)
        rows = modes.H * root * b
        for rate in found:
            residue = reduce(
                add, (rows[k, :].H * rows[k, :] for k, each in enumerate(found) if abs(each - rate) < slack)
            )
            assert rate > -slack and mpmath.norm(residue - residue.T) < slack
