"""The kernel F(s) = constant + Σ v·vᵀ/(s − pole) of an anisotropic medium."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from flint import acb, arb, fmpq, fmpq_mat
from mpmath import mpf
from numpy.typing import NDArray

from ..arithmetic.exact import (
    ZERO,
    Number,
    counted,
    decimal_mpf,
    decimal_text,
    digits_carried,
    exact_real,
    figure_text,
    positive,
)
from ..arithmetic.precision import bits_for, private_context, to_ball, to_mp, to_mpf, working_bits
from ..display.digits import digits_for
from ..display.kernels import TERM_DIGITS, ShownKernel, error_over_the_samples, texts
from ..display.summary import Block, Table
from ..errors import InputError
from ..evidence import Evidence
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS, Kernel
from ..limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from ..quantities import QUANTITIES
from .directions import text_of

Rows: TypeAlias = tuple[tuple[mpf, ...], ...]
SIZES = (2, 3)
TENSOR_FORMAT = "precise-stieltjes/tensor-kernel/1"


class TensorCoefficients(NamedTuple):
    poles: NDArray[np.float64]
    vectors: NDArray[np.float64]
    constant: NDArray[np.float64]


@dataclass(frozen=True, init=False, repr=False)
class TensorKernel(ShownKernel):
    """A passive 2 × 2 or 3 × 3 matrix function of s = −iω: F(s) = constant + Σ v·vᵀ/(s − pole).

    It is the kernel of an anisotropic medium, and usually comes from `fit_tensor`. Each term is one memory variable,
    and the sum is passive however the poles and vectors are rounded. It is immutable. `save_kernel`, `export`, `plot`,
    `Stepper` and `Medium.convert` take it as they take a `Kernel`.

    Parameters
    ----------
    poles
        Up to 500 poles, in rad/s. None may be positive, but one may repeat, or be 0.
    vectors
        A real vector v for each pole, all of 2 or all of 3 numbers.
    constant
        A symmetric, positive semidefinite matrix of that size. The default is zero.
    digits
        How many significant digits to keep; five more are stored. The default is 30, or more if the input has more.
    quantity
        "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other response.
    evidence
        What is known of how the kernel was made, and of its error. By default nothing is.

    Attributes
    ----------
    poles
        A tuple of mpmath numbers, with the slowest pole first.
    vectors
        A row of mpmath numbers for each pole.
    constant
        The rows of the matrix, in mpmath numbers.
    digits
        How many significant digits were asked for.
    quantity
        Which response it stands for.
    evidence
        How it was made, and its error. After `fit_tensor` with `bound`, `evidence.direction_bounds` has the certified
        errors, each with its `direction`, `error_bound` and `worst_omega` in rad/s.

    Raises
    ------
    InputError
        If a pole is positive, the sizes do not agree, the constant is not symmetric and positive semidefinite, or the
        whole kernel is zero.

    Examples
    --------
    >>> from precise_stieltjes import TensorKernel
    >>> kernel = TensorKernel(poles=[-1, -1], vectors=[[1, 1], [2, 0]])
    >>> kernel(1).astype(float).tolist()
    [[2.5, 0.5], [0.5, 0.5]]
    """

    poles: tuple[mpf, ...]
    vectors: Rows
    constant: Rows
    digits: int
    quantity: str
    evidence: Evidence = field(compare=False)

    _FORMAT = TENSOR_FORMAT
    _COEFFICIENTS = ("constant", "poles", "vectors")

    def __init__(
        self,
        poles: Iterable[Number] = (),
        vectors: Iterable[Iterable[Number]] = (),
        constant: Iterable[Iterable[Number]] | None = None,
        *,
        digits: int | None = None,
        quantity: str = "stieltjes",
        evidence: Evidence | None = None,
    ) -> None:
        (poles,), rows = _rows([poles], "poles"), _rows(vectors, "vectors")
        size = len(rows[0]) if rows else 0
        matrix = [[0] * size] * size if constant is None else _rows(constant, "constant")
        if len(matrix) not in SIZES or any(len(row) != len(matrix) for row in (*rows, *matrix)):
            raise InputError("Give vectors of 2 or of 3 numbers, and a constant that is a square matrix of that size.")
        if len(poles) != len(rows):
            raise InputError(f"There are {len(poles)} poles and {len(rows)} vectors; give one vector each.")
        check_count(len(poles), "The number of poles", MAX_POLES, least=0)
        if digits is None:
            digits = max(DEFAULT_DIGITS, *(digits_carried(x) for row in (poles, *rows, *matrix) for x in row))
        kept = check_count(digits, "digits", 3 * MAX_DIGITS) + GUARD_DIGITS

        def stored(numbers: Iterable[Number]) -> tuple[mpf, ...]:
            return tuple(decimal_mpf(exact_real(number, "A coefficient"), kept) for number in numbers)

        terms = sorted(zip(stored(poles), map(stored, rows), strict=True), key=lambda term: term[0], reverse=True)
        if terms and terms[0][0] > 0:
            raise InputError(f"The pole {decimal_text(terms[0][0])} grows with time; a pole is minus its rate.")
        fields = {
            "poles": tuple(pole for pole, _ in terms),
            "vectors": tuple(vector for _, vector in terms),
            "constant": _semidefinite(matrix, stored, fmpq(1, 10 ** (kept - 1)), lambda x: decimal_text(x, kept)),
            "digits": digits,
            "quantity": check_choice(quantity, "quantity", QUANTITIES),
            "evidence": evidence or Evidence(),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)  # the class is frozen
        if not any(map(any, (*self.vectors, *self.constant))):
            raise InputError("The kernel is zero; give a vector or a constant that is not.")

    def __repr__(self) -> str:
        shape, method = f"{self.size} × {self.size}", self.evidence.method
        return f"<TensorKernel: {shape} {self.quantity}, {len(self.poles)} terms, {self.digits} digits, {method}>"

    @property
    def size(self) -> int:
        """The number of rows of the matrix, which is 2 or 3."""
        return len(self.constant)

    @property
    def stored_digits(self) -> int:
        """The significant digits that each coefficient is stored with, which is five more than `digits`."""
        return self.digits + GUARD_DIGITS

    def _digits_that_matter(self) -> int:
        return digits_for(self.evidence.max_relative_error, self.digits)

    def _headline(self) -> Iterator[Block]:
        evidence = self.evidence
        errors = evidence.max_relative_error, evidence.rms_relative_error
        yield f"A passive {self.size} × {self.size} {self.quantity} kernel with {counted(len(self.poles), 'term')}."
        if evidence.samples and None not in errors:
            yield error_over_the_samples(evidence.samples, *errors, where=", in the worst direction")
        if bounds := evidence.direction_bounds:
            rows = [(text_of(np.array(bound.direction, float)), figure_text(bound.error_bound)) for bound in bounds]
            yield ""
            yield Table(("direction, rounded", "certified bound over the band"), rows)
        yield "\nF(s) = constant + Σ v·vᵀ/(s − pole), with s = −iω\n"

    def _coefficients(self, digits: int) -> Iterator[Block]:
        constant, poles, vectors = texts((self.constant, self.poles, self.vectors), digits)
        rows = [("constant", "", *row) for row in constant] if any(map(any, self.constant)) else []
        rows += [(j + 1, pole, *vectors[j]) for j, pole in enumerate(poles)]
        yield Table(("term", "pole (rad/s)", *("v₁", "v₂", "v₃")[: self.size]), rows)

    def _particulars(self) -> dict[str, Any]:
        return {
            "direction_bounds": [
                {
                    "direction": texts(bound.direction, self.stored_digits),
                    "error_bound": figure_text(bound.error_bound),
                    "worst_omega": decimal_text(bound.worst_omega, TERM_DIGITS),
                }
                for bound in self.evidence.direction_bounds
            ]
        }

    def __call__(self, s: Any) -> NDArray[Any]:
        """Evaluate F(s).

        Parameters
        ----------
        s
            A number, a list or a numpy array, in rad/s. For the frequency ω, give −iω.

        Returns
        -------
        numpy.ndarray
            It has two more axes than `s`, for the matrix. A number or a list gives mpmath numbers with all the
            kernel's digits. A numeric array is evaluated in float64.

        Raises
        ------
        InputError
            If a number, or an entry of a list, is a pole.

        Examples
        --------
        >>> import numpy as np
        >>> from precise_stieltjes import TensorKernel
        >>> kernel = TensorKernel([-1], [[1, 2]])
        >>> kernel(1).astype(float).tolist()
        [[0.5, 1.0], [1.0, 2.0]]
        >>> kernel(-1j * np.array([1, 10, 100])).shape
        (3, 2, 2)
        """
        if isinstance(s, np.ndarray) and s.dtype != object:
            poles, vectors, constant = self.as_float64()
            return np.asarray(constant + np.einsum("...j,ja,jb->...ab", 1 / (s[..., None] - poles), vectors, vectors))
        if isinstance(s, list | tuple | np.ndarray):
            return np.array([self(item) for item in s], object)
        with working_bits(2 * bits_for(self.stored_digits) + 64):
            point, vectors = to_ball(s, "s"), np.array([list(map(arb, row)) for row in self.vectors], object)
            total = np.array([[acb(arb(x)) for x in row] for row in self.constant], object)
            for pole, vector in zip(self.poles, vectors, strict=True):
                total = total + np.outer(vector, vector) * np.array(1 / (point - arb(pole)), object)
        if not all(entry.is_finite() for entry in total.flat):
            raise InputError(f"s = {s} is a pole of the kernel; evaluate it elsewhere.")
        return np.array([list(map(to_mp, row)) for row in total], object)

    def as_float64(self) -> TensorCoefficients:
        """Round the coefficients to float64, for numpy. A singular constant is kept from turning indefinite.

        Returns
        -------
        tuple
            The arrays `poles`, `vectors` and `constant`, which it also has by those names. For M terms of the size n,
            their shapes are (M,), (M, n) and (n, n).

        Raises
        ------
        InputError
            If a coefficient other than 0 has a size outside 1e-150 to 1e150, since its square must fit in float64.

        Examples
        --------
        >>> from precise_stieltjes import TensorKernel
        >>> poles, vectors, constant = TensorKernel([-3, -1], [[0, 2], [1, 1]]).as_float64()
        >>> poles.tolist(), vectors.tolist()
        ([-1.0, -3.0], [[1.0, 1.0], [0.0, 2.0]])
        """

        def floats(numbers: Iterable[Number]) -> list[float]:
            found = [(number, float(arb(exact_real(number)))) for number in numbers]
            for number, nearest in found:
                if number and not 1e-150 < abs(nearest) < 1e150:
                    raise InputError(f"The coefficient {decimal_text(number)} is outside float64; rescale the kernel.")
            return [nearest for _, nearest in found]

        with working_bits(128):
            vectors = np.array(list(map(floats, self.vectors))).reshape(-1, self.size)
            constant = _semidefinite(self.constant, floats, fmpq(1, 2**51), float)
            return TensorCoefficients(np.array(floats(self.poles)), vectors, np.array(constant))

    def along(self, direction: Sequence[Number]) -> Kernel:
        """Give the scalar kernel dᵀF(s)d of one direction d.

        Parameters
        ----------
        direction
            2 or 3 real numbers, which are scaled to the length 1.

        Returns
        -------
        Kernel
            It has the same quantity and digits, and none of the evidence. Equal poles are merged.

        Raises
        ------
        InputError
            If the direction has the wrong size or is zero, or if it is blocked: the kernel is zero there.

        Examples
        --------
        >>> from precise_stieltjes import TensorKernel
        >>> scalar = TensorKernel([-1, -3], [[1, 0], [0, 2]]).along([1, 1])
        >>> [float(residue) for residue in scalar.residues]
        [0.5, 2.0]
        """
        return scalar_kernel(self, direction, self.digits)

    def dual(self, scale: Number = 1) -> "TensorKernel":
        """Give the kernel of scale·(s·F)⁻¹, which is passive too.

        Parameters
        ----------
        scale
            A positive factor. With φν, the porosity times the kinematic viscosity, it turns a permeability into a
            tortuosity, and back.

        Returns
        -------
        TensorKernel
            Its quantity is "stieltjes"; `Medium.convert` does the same and names the quantity. It is computed in mpmath
            at three times the digits, and is not certified.

        Raises
        ------
        InputError
            If the scale is not positive, or if a direction is blocked, since F then has no inverse.

        Examples
        --------
        The dual of diag(1/(s + 1), 4/(s + 3)) is diag(1 + 1/s, 1/4 + 3/(4s)):

        >>> from precise_stieltjes import TensorKernel
        >>> TensorKernel([-1, -3], [[1, 0], [0, 2]]).dual().as_float64().constant.tolist()
        [[1.0, 0.0], [0.0, 0.25]]
        """
        from .pencil import dual_terms

        context = private_context(3 * self.stored_digits)
        factor = context.sqrt(context.mpf(decimal_mpf(positive(scale, "scale"), context.dps)))
        poles, vectors, constant = dual_terms(self.poles, self.vectors, self.constant, context, self.digits)
        vectors, constant = [[x * factor for x in row] for row in vectors], constant * factor**2
        return TensorKernel(poles, vectors, constant.tolist(), digits=self.digits, evidence=Evidence(method="dual"))


def _rows(rows: Iterable[Iterable[Number]], name: str) -> list[list[Number]]:
    try:
        found = list(rows)
        if any(isinstance(row, str) for row in found):
            raise TypeError
        return [list(row) for row in found]
    except TypeError:
        raise InputError(f"Give the {name} as {'a list' if name == 'poles' else 'rows'} of numbers.") from None


def _semidefinite(
    matrix: Sequence[Sequence[Number]], stored: Callable[[Any], Any], unit: fmpq, written: Callable[[Any], Any]
) -> Any:
    """The matrix as `stored`, with its diagonal raised by a few units of rounding if it needs that as `written`."""
    exact = [[exact_real(x, "An entry of the constant") for x in row] for row in matrix]
    subsets = [rows for count in (1, 2, 3) for rows in combinations(range(len(exact)), count)]
    for lift in (0, 4 * unit):
        rows = tuple(stored(x * (1 + lift * (i == j)) for j, x in enumerate(row)) for i, row in enumerate(exact))
        found = [[exact_real(written(x)) for x in row] for row in rows]
        if fmpq_mat(found) != fmpq_mat(found).transpose():
            raise InputError("The constant is not symmetric; give the mean of it and its transpose.")
        if all(fmpq_mat([[found[i][j] for j in kept] for i in kept]).det() >= 0 for kept in subsets):
            return rows
    raise InputError("The constant is negative in some direction, which no sum of relaxations is; check its entries.")


def scalar_kernel(kernel: TensorKernel, direction: Sequence[Number], digits: int) -> Kernel:
    (numbers,) = _rows([direction], "direction") if hasattr(direction, "__len__") else ([],)
    d = [exact_real(x, "A component of the direction") for x in numbers]
    if len(d) != kernel.size or not any(d):
        raise InputError(f"The direction is {direction!r}; give {kernel.size} numbers, not all zero.")

    def dot(row: Iterable[Number]) -> fmpq:
        return sum((x * exact_real(y) for x, y in zip(d, row, strict=True)), ZERO)

    residues: dict[fmpq, fmpq] = {}
    for pole, vector in zip(map(exact_real, kernel.poles), kernel.vectors, strict=True):
        residues[pole] = residues.get(pole, ZERO) + dot(vector) ** 2 / dot(d)
    at_zero, constant = residues.pop(ZERO, ZERO), max(dot(map(dot, kernel.constant)) / dot(d), ZERO)
    residues = {pole: residue for pole, residue in residues.items() if residue}
    if not (residues or at_zero or constant):
        raise InputError("The kernel is zero in that direction, which is blocked; choose another.")
    return Kernel(residues, residues.values(), constant, at_zero, digits=digits, quantity=kernel.quantity)


def scaled_tensor(kernel: TensorKernel, factor: Number) -> TensorKernel:
    """factor·F(s), without the evidence."""
    with working_bits(bits_for(kernel.stored_digits + 10)):
        ratio = arb(exact_real(factor))
        vectors = [[to_mpf(arb(x) * ratio.sqrt()) for x in row] for row in kernel.vectors]
        constant = [[to_mpf(arb(x) * ratio) for x in row] for row in kernel.constant]
    return TensorKernel(kernel.poles, vectors, constant, digits=kernel.digits)
