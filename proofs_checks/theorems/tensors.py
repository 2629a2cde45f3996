"""Why a tensor kernel is passive; and the exact interpolant of n × n samples, which is not `fit_tensor`'s result.

The letters are those of the claim interpolant.gram; here the matrices have nM rows.
"""

from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from sympy import Adjoint, I, Identity, MatrixSymbol, conjugate

from precise_stieltjes import TensorKernel

from ..checks import equation, follows, identical, nonnegative, positive
from ..evidence import Evidence, all_of, by, let
from ..ledger import claim
from ..paper.symbols import Expr, M, n, s
from ..textbook import INTEGRAL, RESIDUES, SPECTRAL, SYLVESTER
from .interpolant import DIFFERENCES
from .setting import FREQUENCIES, MEASURE, imag, on_the_instance, size_squared, t

_SAMPLES = "symmetric n × n samples Fₖ at sₖ = −iωₖ, for M distinct ωₖ > 0"
_EXACT = "This is the exact interpolant, not the least-squares fit in float64 that fit_tensor returns"

_S_J, _S_K = (-I * omega for omega in sympy.symbols("omega_j omega_k", positive=True))
_DIVISOR = conjugate(_S_J) - _S_K
_F_J, _F_K = MatrixSymbol("F_j", n, n), MatrixSymbol("F_k", n, n)
A, E, X = (MatrixSymbol(name, M, M) for name in "AEX")
x, tau = MatrixSymbol("x", M, 1), sympy.Symbol("tau", real=True)
b, e = MatrixSymbol("b", M, n), MatrixSymbol("e_k", M, n)
d, v = MatrixSymbol("d", n, 1), MatrixSymbol("v", n, 1)
_ONE = Identity(1)
_C_RE, _C_IM, _D_RE, _D_IM = sympy.symbols("c_1 c_2 d_1 d_2", real=True)
_C, _D = _C_RE + I * _C_IM, _D_RE + I * _D_IM

#: The blocks jk of E and of A, times the divisor.
_BLOCKS = (_F_K - Adjoint(_F_J), conjugate(_S_J) * Adjoint(_F_J) - _S_K * _F_K)

#: For the cross-checks: two nodes, a point that is none, and a direction for each atom of the shared instance.
_NODES, _ELSEWHERE = -1j * np.array(FREQUENCIES[:2]), np.array([0.5 + 3j])
_VECTORS = [[mass * np.cos(angle), mass * np.sin(angle)] for angle, mass in enumerate(MEASURE.values())]


def _instance(atoms: int = len(MEASURE)) -> TensorKernel:
    return TensorKernel([-rate for rate in MEASURE][:atoms], _VECTORS[:atoms])


def _terms(samples: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The rates and the residues of the interpolant at the two nodes."""

    def differences(values: NDArray[Any]) -> NDArray[Any]:
        pairs = list(zip(_NODES, values, strict=True))
        return np.block([[(f_k - f_j.conj()) / (s_j.conj() - s_k) for s_k, f_k in pairs] for s_j, f_j in pairs])

    root = np.linalg.inv(np.linalg.cholesky(differences(samples)))
    rates, modes = np.linalg.eigh(root @ differences(-_NODES[:, None, None] * samples) @ root.conj().T)
    rows = modes.conj().T @ root @ np.vstack(list(samples.conj()))
    return rates, rows.conj()[:, :, None] * rows[:, None, :]


def _interpolant(samples: NDArray[Any], points: NDArray[Any]) -> NDArray[Any]:
    rates, residues = _terms(samples)
    return np.tensordot(1 / (points[:, None] + rates), residues, axes=1)


def _close(found: NDArray[Any], expected: NDArray[Any]) -> bool:
    return bool(np.abs(found - expected).max() < 1e-8 * np.abs(expected).max())


def _is_a_square(product: Expr, square: Expr) -> Evidence:
    """d†vv†d is `square`, and so not negative, where d†v is `product`."""
    left, right = equation(Adjoint(d) * v, product * _ONE), equation(Adjoint(v) * d, conjugate(product) * _ONE)
    return all_of(
        let("For two vectors d and v, write their product and its conjugate as", left, right),
        follows(
            equation(Adjoint(d) * v * Adjoint(v) * d, square * _ONE),
            "In the direction d, the matrix vv† is a square",
            (1, left, Adjoint(v) * d),
            (product, right),
        ),
        nonnegative(square, "That is never negative"),
    )


@claim(
    "tensor.passive",
    _C_RE**2,
    [],
    "Take F = C + Σvvᵀ/(s − p), with real vectors v, poles p ≤ 0, and C real, symmetric and positive semidefinite, as "
    "in any TensorKernel. For every real d, dᵀFd is in the class S, or zero: its residues are the (dᵀv)²",
    rests_on=[INTEGRAL],
)
def passive(residue: Expr) -> Evidence:
    kernel, direction = _instance(), np.array([0.6, -0.8])
    return all_of(
        let("Take a real d, and write c₁ for dᵀv and c for dᵀCd. The hypothesis on C is c ≥ 0."),
        _is_a_square(_C_RE, residue),
        by(INTEGRAL, "So dᵀFd = c + ∫dμ(t)/(s + t), where μ has these squares as its masses at the points t = −p ≥ 0."),
        on_the_instance(
            _close(kernel.along([3, -4])(_ELSEWHERE), direction @ kernel(_ELSEWHERE) @ direction),
            "dᵀFd is the library's scalar kernel along d = (3, −4)/5",
        ),
    )


def _summed_at_a_node() -> Evidence:
    """From (A + sₖE)eₖ = b to Σ(b†x)(x†b)/(sₖ + τ) = b†eₖ."""
    column = equation((A + _S_K * E) * e, b)
    complete = equation(X * Adjoint(X) * E, Identity(M))
    eigenvector = equation(Adjoint(x) * A, tau * Adjoint(x) * E)
    return all_of(
        by(
            SPECTRAL,
            "So some matrix X, whose columns x have x†Ex = 1 and each a real τ, obeys",
            complete,
            eigenvector,
        ),
        follows(
            equation((tau + _S_K) * Adjoint(x) * E * e, Adjoint(x) * b),
            "Each column then has the coordinate x†Eeₖ = x†b/(τ + sₖ), since",
            (Adjoint(x), column),
            (-1, eigenvector, e),
        ),
        positive(sympy.expand(size_squared(tau + _S_K)), "That divisor is never zero"),
        follows(
            equation(Adjoint(b) * X * Adjoint(X) * E * e, Adjoint(b) * e),
            "Summed over the columns, (b†x)(x†Eeₖ) gives the adjoint of bₖ",
            (Adjoint(b), complete, e),
        ),
    )


@claim(
    "tensor.interpolation",
    DIFFERENCES,
    [],
    f"Take {_SAMPLES}. Let E and A have the blocks (Fₖ − Fⱼ†)/(conj sⱼ − sₖ) and (conj sⱼ·Fⱼ† − sₖFₖ)/(conj sⱼ − sₖ), "
    "and b the blocks Fⱼ†. If E is positive definite, G = Σ(b†x)(x†b)/(s + τ) is Fₖ at sₖ, and conj Fₖ at conj sₖ. The "
    f"sum runs over the nM eigenpairs (τ, x) of the pencil (A, E), with X†EX = I. {_EXACT}",
    rests_on=[SPECTRAL],
)
def interpolation(entries: Expr) -> Evidence:
    f_j, f_k = sympy.symbols("f_j f_k")
    exchange = {f_j: conjugate(f_k), f_k: conjugate(f_j), I * _S_J: I * _S_K, I * _S_K: I * _S_J}
    of_e, of_a = (conjugate(entry.xreplace(exchange)) for entry in entries)
    samples = _instance()(_NODES)
    return all_of(
        let("Write fⱼ for any entry of Fⱼ†, and fₖ for the same entry of Fₖ."),
        positive(_DIVISOR / I, "The entries of E and A there have a divisor that is i times a positive number"),
        identical(of_e, entries[0], "Across the diagonal j and k are exchanged, and E has the conjugate entry"),
        identical(of_a, entries[1], "So has A, and both are Hermitian"),
        identical(entries[1] + _S_K * entries[0], f_j, "Entry by entry, the block jk of A + sₖE is bⱼ"),
        let("Write eₖ for the block column k of the identity, so that this reads", equation((A + _S_K * E) * e, b)),
        _summed_at_a_node(),
        by(SPECTRAL, "So G(sₖ) = bₖ† = Fₖ. Each τ is real, so G(conj sₖ) = Fₖ†, which for a symmetric Fₖ is conj Fₖ."),
        on_the_instance(_close(_interpolant(samples, _NODES), samples), "the pencil of two 2 × 2 samples takes both"),
    )


def _has_the_same_blocks(blocks: Expr, rates: Expr, rows: Expr) -> Evidence:
    v_j, v_k = MatrixSymbol("V_j", M, n), MatrixSymbol("V_k", M, n)
    column = equation(rates * v_k + _S_K * v_k, rows)
    row = equation(Adjoint(v_j) * rates + conjugate(_S_J) * Adjoint(v_j), Adjoint(rows))
    at_k, at_j = equation(Adjoint(rows) * v_k, _F_K), equation(Adjoint(v_j) * rows, Adjoint(_F_J))
    return all_of(
        let("For the real T and a node that is not, define Vₖ by this equation, or by its adjoint", column, row),
        let("The hypothesis that H takes the samples is", at_k, at_j),
        follows(
            equation(_DIVISOR * Adjoint(v_j) * v_k, blocks[0]),
            "So Vⱼ†Vₖ is the block of E",
            (1, row, v_k),
            (-Adjoint(v_j), column),
            (1, at_k),
            (-1, at_j),
        ),
        follows(
            equation(_DIVISOR * Adjoint(v_j) * rates * v_k, blocks[1]),
            "And Vⱼ†TVₖ is that of A",
            (conjugate(_S_J) * Adjoint(v_j), column),
            (-_S_K, row, v_k),
            (conjugate(_S_J), at_j),
            (-_S_K, at_k),
        ),
    )


@claim(
    "tensor.unique",
    _BLOCKS,
    [],
    "Under the hypotheses of tensor.interpolation, every sum H of nM terms vv†/(s + τ), with complex v and real τ, "
    "that takes the samples is b†(A + sE)⁻¹b. So the exact interpolant G is the only one",
    rests_on=["tensor.interpolation", SYLVESTER],
)
def unique(blocks: Expr) -> Evidence:
    rates, square = MatrixSymbol("T", M, M), MatrixSymbol("V", M, M)
    rows, y = MatrixSymbol("C", M, n), MatrixSymbol("y", M, n)
    is_e, is_a = equation(Adjoint(square) * square, E), equation(Adjoint(square) * rates * square, A)
    is_b, is_b_adjoint = equation(Adjoint(square) * rows, b), equation(Adjoint(rows) * square, Adjoint(b))
    solves, four = equation(rates * square * y + s * square * y, rows), _instance(4)
    return all_of(
        let("Write H = C†(T + s)⁻¹C, where C has the nM rows v†, and T is diagonal with the entries τ."),
        _has_the_same_blocks(blocks, rates, rows),
        by(
            "tensor.interpolation",
            "Those are all its blocks. With V the Vₖ side by side,",
            is_e,
            is_a,
            is_b,
            is_b_adjoint,
        ),
        by(
            SYLVESTER,
            "V is square, and sends only 0 to 0, as V†V is positive definite. So elimination inverts it; and off the "
            "points −τ, A + sE = V†(T + s)V is invertible too, and some y has",
            solves,
        ),
        follows(
            equation((A + s * E) * y, b),
            "That y is (A + sE)⁻¹b",
            (Adjoint(square), solves),
            (-1, is_a, y),
            (-s, is_e, y),
            (1, is_b),
        ),
        follows(
            equation(Adjoint(rows) * square * y, Adjoint(b) * y), "And H(s), on the left, is b†y", (1, is_b_adjoint, y)
        ),
        by("tensor.interpolation", "G is such a sum too, with v = b†x; so H = G."),
        on_the_instance(
            _close(_interpolant(four(_NODES), _ELSEWHERE), four(_ELSEWHERE)),
            "the sum of the first 4 is the interpolant of its own two samples",
        ),
    )


@claim(
    "tensor.residues",
    (tau, _C_RE**2 + _C_IM**2),
    [],
    "Let the samples of tensor.interpolation be those of F = ∫W(t)dμ(t)/(s + t) over t ≥ 0, with μ ≥ 0 and each W(t) "
    "real, symmetric and positive semidefinite, and let E be positive definite. Then no rate τ of G is negative, and "
    "each (b†x)(x†b) is positive semidefinite. Summed over equal rates, these residues are real and symmetric. "
    f"{_EXACT}",
    rests_on=["tensor.interpolation", "tensor.unique", SPECTRAL, INTEGRAL, RESIDUES],
)
def residues(stated: Expr) -> Evidence:
    rate, square = stated
    eigenvector, normal = equation(Adjoint(x) * A, tau * Adjoint(x) * E), equation(Adjoint(x) * E * x, _ONE)
    u_j, u_k = 1 / (conjugate(_S_J) + t), 1 / (_S_K + t)
    entry, across = _C * conjugate(_D), _D * conjugate(_C)
    rates, found = _terms(_instance()(_NODES))
    return all_of(
        _is_a_square(_C, square),
        by("tensor.interpolation", "So each residue, with v = b†x, is semidefinite. Its x obeys", eigenvector, normal),
        follows(
            equation(Adjoint(x) * A * x, rate * _ONE),
            "So its rate is a quadratic form",
            (1, eigenvector, x),
            (tau, normal),
        ),
        identical(
            t * u_j * u_k,
            (conjugate(_S_J) * u_j - _S_K * u_k) / _DIVISOR,
            "With uₖ = 1/(sₖ + t), the block jk of A for one atom is W times",
        ),
        by(INTEGRAL, "That is linear in the measure. So x†Ax = ∫t·d†Wd dμ, where d = Σuₖxₖ over the blocks xₖ of x."),
        by(SPECTRAL, "W is a sum of matrices vv†, so d†Wd is a sum of squares, for a complex d too."),
        by(INTEGRAL, "So τ is not negative."),
        let("Write c₁ + ic₂ and d₁ + id₂ for any two entries of v."),
        identical(across, conjugate(entry), "The transpose of vv† is its conjugate, the same matrix for conj v"),
        by("tensor.unique", "So Gᵀ is a sum of nM such terms, and takes the samples, which are symmetric: Gᵀ = G."),
        by(RESIDUES, "The residue of G at −τ is the sum R of the vv† with that rate, so R − Rᵀ = 0."),
        identical(entry - across, 2 * I * imag(entry), "Term by term R − Rᵀ is 2i·Im R, so R is real"),
        on_the_instance(
            rates.min() > 0 and _close(found.real, found) and np.linalg.eigvalsh(found).min() > -1e-8,
            "the 4 rates from two 2 × 2 samples are positive, and their residues real and semidefinite",
        ),
    )


_Q, _G_K = MatrixSymbol("Q", n, n), MatrixSymbol("G_k", n, n)


@claim(
    "tensor.rotation",
    _Q * _G_K * Adjoint(_Q),
    [],
    "Under the hypotheses of tensor.interpolation, and for a real orthogonal Q, the samples QFₖQᵀ meet them too. Their "
    f"interpolant is QGQᵀ, so it has the same poles. {_EXACT}",
    rests_on=["tensor.interpolation", "tensor.unique"],
)
def rotation(rotated: Expr) -> Evidence:
    new_j, new_k = MatrixSymbol("H_j", n, n), MatrixSymbol("H_k", n, n)
    new_e, turn = MatrixSymbol("E_H", M, M), MatrixSymbol("U", M, M)
    at_k, at_j = equation(new_k, _Q * _F_K * Adjoint(_Q)), equation(Adjoint(new_j), _Q * Adjoint(_F_J) * Adjoint(_Q))
    congruent, unitary = equation(new_e, turn * E * Adjoint(turn)), equation(Adjoint(turn) * turn, Identity(M))
    takes = equation(_G_K, _F_K)
    samples, q = _instance()(_NODES), np.array([[0.6, -0.8], [0.8, 0.6]])
    return all_of(
        let("Write the rotated samples, for a real Q, as", at_k, at_j),
        follows(
            equation(new_k - Adjoint(new_j), _Q * _BLOCKS[0] * Adjoint(_Q)),
            "Each block of their E is the old one rotated",
            (1, at_k),
            (-1, at_j),
        ),
        let("Write U for M copies of Q along a diagonal."),
        by(
            "tensor.interpolation",
            "Its E is made of those blocks. Block by block, that and QᵀQ = I are",
            congruent,
            unitary,
        ),
        follows(
            equation(Adjoint(x) * Adjoint(turn) * new_e * turn * x, Adjoint(x) * E * x),
            "Every vector is some Ux, so the new E is positive definite as well",
            (Adjoint(x) * Adjoint(turn), congruent, turn * x),
            (Adjoint(x), unitary, E * Adjoint(turn) * turn * x),
            (Adjoint(x) * E, unitary, x),
        ),
        by("tensor.interpolation", "G is a sum of nM terms vv†/(s + τ), and its value Gₖ at sₖ is the sample", takes),
        follows(equation(rotated, new_k), "So QGQᵀ takes the rotated one", (_Q, takes, Adjoint(_Q)), (-1, at_k)),
        by("tensor.unique", "It is the same sum for the vectors Qv, and so it is their interpolant."),
        on_the_instance(
            _close(_interpolant(q @ samples @ q.T, _ELSEWHERE), q @ _interpolant(samples, _ELSEWHERE) @ q.T),
            "turning two 2 × 2 samples by 53° turns their interpolant",
        ),
    )
