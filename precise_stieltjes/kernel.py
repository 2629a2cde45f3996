"""The kernel f(s) = constant + residue_at_zero/s + Σ residues/(s − poles)."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from operator import itemgetter
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from flint import acb, arb, arb_poly
from mpmath import mpf
from numpy.typing import NDArray

from .arithmetic.caching import cached_property
from .arithmetic.exact import (
    Number,
    Real,
    counted,
    decimal_mpf,
    decimal_text,
    digits_carried,
    exact_real,
    figure_text,
    positive,
)
from .arithmetic.precision import accurate, bits_for, escalate, to_ball, to_mp, to_mpf, working_bits
from .arithmetic.rational import expand
from .display.digits import digits_for
from .display.kernels import ShownKernel, error_over_the_band, error_over_the_samples, texts
from .display.summary import Block, Table, Verbatim
from .errors import InputError
from .evidence import Evidence
from .limits import MAX_DIGITS, MAX_POLES, check_choice, check_count
from .quantities import QUANTITIES

DEFAULT_DIGITS = 30
#: Kept beyond `digits`, so that values and moments formed from the coefficients still have `digits`.
GUARD_DIGITS = 5
#: With the guard digits, the 17 that identify a float64.
FLOAT64_DIGITS = 12
FORMAT = "precise-stieltjes/kernel/1"
_MOMENTS_SAVED = 10
_ZERO = mpf(0)


class Coefficients(NamedTuple):
    poles: NDArray[np.float64]
    residues: NDArray[np.float64]
    constant: float
    residue_at_zero: float


@dataclass(frozen=True, init=False, repr=False)
class Kernel(ShownKernel):
    """A sum of relaxations, f(s) = constant + residue_at_zero/s + Σ residues[j]/(s − poles[j]).

    Here s = −iω, with ω in rad/s. For the convention exp(+iωt), use the same coefficients with s = +iω. Every kernel is
    passive, and its imaginary part is not negative for ω > 0. Most kernels come from `approximate`, `fit` or
    `load_kernel`; make one yourself if you have its coefficients. A kernel is immutable, and two are equal if their
    coefficients, digits and quantity are.

    Parameters
    ----------
    poles
        Up to 500 distinct negative numbers, in rad/s and in any order.
    residues
        A positive number for each pole, in the unit of f times rad/s.
    constant
        The limit of f at infinite frequency. It may not be negative.
    residue_at_zero
        The coefficient of 1/s, in the unit of the residues. It may not be negative.
    digits
        The coefficients are rounded to five more significant digits than this, so that values formed from them still
        have this many. The default is 30, or more if a coefficient is given with more.
    quantity
        What f stands for: "permeability" (m²), "tortuosity", "density" (kg/m³), "compressibility" (1/Pa), or
        "stieltjes" for any other response.
    evidence
        What is known of the kernel. By default nothing is.

    Attributes
    ----------
    poles
        A tuple of mpmath numbers, with the slowest pole, which is that nearest to 0, first.
    residues
        A tuple of mpmath numbers, in the order of the poles.
    constant
        An mpmath number.
    residue_at_zero
        An mpmath number.
    digits
        How many significant digits were asked for. They are proved only if `evidence.certified` is true.
    quantity
        The name of what f stands for.
    evidence
        An `Evidence`, which has the method, the error and the warnings.

    Raises
    ------
    InputError
        If a coefficient has the wrong sign, two poles are equal, the counts of poles and residues differ, or the whole
        kernel is zero. Use `audit` for a table whose terms may be negative or complex.

    Examples
    --------
    >>> from precise_stieltjes import Kernel
    >>> kernel = Kernel(poles=[-1], residues=[2], constant=1)  # 1 + 2/(s + 1)
    >>> float(kernel(1))
    2.0
    """

    poles: tuple[mpf, ...]
    residues: tuple[mpf, ...]
    constant: mpf
    residue_at_zero: mpf
    digits: int
    quantity: str
    evidence: Evidence = field(compare=False)

    _FORMAT = FORMAT
    _COEFFICIENTS = ("constant", "residue_at_zero", "poles", "residues")

    def __init__(
        self,
        poles: Iterable[Number] = (),
        residues: Iterable[Number] = (),
        constant: Number = 0,
        residue_at_zero: Number = 0,
        *,
        digits: int | None = None,
        quantity: str = "stieltjes",
        evidence: Evidence | None = None,
    ) -> None:
        poles, residues = list(poles), list(residues)
        if len(poles) != len(residues):
            raise InputError(f"There are {len(poles)} poles and {len(residues)} residues; give one residue each.")
        check_count(len(poles), "The number of poles", MAX_POLES, least=0)
        if digits is None:
            digits = max(DEFAULT_DIGITS, *map(digits_carried, [*poles, *residues, constant, residue_at_zero]))
        digits = check_count(digits, "digits", 3 * MAX_DIGITS)

        def stored(number: Number) -> mpf:
            finite = number if isinstance(number, arb) else exact_real(number, "A coefficient")
            return decimal_mpf(finite, digits + GUARD_DIGITS)

        terms = sorted(zip(map(stored, poles), map(stored, residues), strict=True), key=itemgetter(0), reverse=True)
        fields = {
            "poles": tuple(pole for pole, _ in terms),
            "residues": tuple(residue for _, residue in terms),
            "constant": stored(constant),
            "residue_at_zero": stored(residue_at_zero),
            "digits": digits,
            "quantity": check_choice(quantity, "quantity", QUANTITIES),
            "evidence": evidence or Evidence(),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)  # the class is frozen
        self._require_relaxations()

    def _require_relaxations(self) -> None:
        for pole, residue in zip(self.poles, self.residues, strict=True):
            if pole < _ZERO < residue:
                continue
            term = f"The term with the pole {decimal_text(pole)} and the residue {decimal_text(residue)}"
            if pole > 0:
                raise InputError(f"{term} grows with time. A pole must be negative: minus its rate.")
            if not pole:
                raise InputError(f"{term} does not decay; give its residue as residue_at_zero.")
            raise InputError(f"{term} is no relaxation. A Kernel holds only terms with positive residues.")
        for name, part in (("constant", self.constant), ("residue at zero", self.residue_at_zero)):
            if part < 0:
                raise InputError(f"The {name} is {decimal_text(part)}, but a sum of relaxations has none below 0.")
        if not (self.poles or self.constant or self.residue_at_zero):
            raise InputError("The kernel is zero; give a pole, a constant or a residue at zero.")
        if len({pole._mpf_ for pole in self.poles}) < len(self.poles):
            raise InputError("Two poles are equal to the digits kept; merge them, or raise digits.")

    def __repr__(self) -> str:
        poles = counted(len(self.poles), "pole")
        return f"<Kernel: {self.quantity}, {poles}, {self.digits} digits, {self.evidence.method}>"

    def _digits_that_matter(self) -> int:
        """Those that its error, or the rounding of its data, leaves; and enough to tell its poles apart."""
        digits = digits_for(max(self.evidence.max_relative_error or 0, self.evidence.rounding), self.digits)
        while digits < self.digits and len({decimal_text(pole, digits) for pole in self.poles}) < len(self.poles):
            digits = min(2 * digits, self.digits)
        return digits

    def _headline(self) -> Iterator[Block]:
        evidence = self.evidence
        greatest, rms, bound = evidence.max_relative_error, evidence.rms_relative_error, evidence.error_bound
        yield f"A passive {self.quantity} kernel with {counted(len(self.poles), 'pole')} ({evidence.method})."
        if greatest is not None and evidence.samples is None:
            yield error_over_the_band(greatest, bound, evidence.relative_to)
        elif evidence.samples and None not in (greatest, rms):
            yield error_over_the_samples(evidence.samples, greatest, rms, bound)
        if least := evidence.error_lower_bound:
            yield f"Certified: no kernel of this form and size does better than {figure_text(least)}."
        yield "\nf(s) = constant + (residue at zero)/s + Σ residue/(s − pole), with s = −iω\n"

    def _coefficients(self, digits: int) -> Iterator[Block]:
        constant, at_zero, poles, residues = texts(
            (self.constant, self.residue_at_zero, self.poles, self.residues), digits
        )
        yield Verbatim(f"constant         {constant}\nresidue at zero  {at_zero}")
        if poles:
            yield Table(("j", "pole (rad/s)", "residue"), list(zip(itertools.count(1), poles, residues)))

    def _particulars(self) -> dict[str, Any]:
        return {"moments": [decimal_text(moment, self.digits) for moment in self.moments(_MOMENTS_SAVED)]}

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_terms"}  # balls do not pickle

    @property
    def stored_digits(self) -> int:
        """How many significant digits each coefficient holds, which is `digits` + 5."""
        return self.digits + GUARD_DIGITS

    def __call__(self, s: Any) -> Any:
        """Evaluate f(s).

        Parameters
        ----------
        s
            A real or complex number in rad/s, or a list or numpy array of them. For the frequency ω, give −iω.

        Returns
        -------
        mpf, mpc, list or ndarray
            An mpmath number with the kernel's digits for a number, and a list of them for a list or a tuple. A numpy
            array is evaluated in float64, unless its dtype is `object`.

        Raises
        ------
        InputError
            If s is a pole. In float64 that gives an infinite value or NaN instead.

        Examples
        --------
        >>> import numpy as np
        >>> from precise_stieltjes import Kernel
        >>> kernel = Kernel([-1], [2])
        >>> complex(kernel(-1j))  # at ω = 1 rad/s
        (1+1j)
        >>> kernel(np.array([0, 1, 3])).tolist()
        [2.0, 1.0, 0.5]
        """
        return evaluated(s, self._value, self._values)

    def impulse_response(self, t: Any) -> Any:
        """Evaluate the kernel in time, residue_at_zero + Σ residues[j]·exp(poles[j]·t).

        That is the inverse Laplace transform of f, without its term constant·δ(t). It is 0 for t < 0.

        Parameters
        ----------
        t
            A time in seconds, or a list or numpy array of times.

        Returns
        -------
        mpf, list or ndarray
            An mpmath number for a number, a list for a list, and float64 values for a numpy array.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> [round(float(value), 4) for value in Kernel([-1], [2]).impulse_response([-1, 0, 1])]
        [0.0, 2.0, 0.7358]
        """
        return evaluated(t, self._response, self._responses)

    def moments(self, count: int) -> list[mpf]:
        """Compute the moments, which are the μₖ of f(s) − residue_at_zero/s = Σ (−s)ᵏμₖ.

        Parameters
        ----------
        count
            How many are wanted, up to 100,000.

        Returns
        -------
        list of mpf
            μ₀, μ₁ and so on, rounded to about the precision of the coefficients. μ₀ includes the constant.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> [float(moment) for moment in Kernel([-2], [2], constant=1).moments(3)]
        [2.0, 0.5, 0.25]
        """
        check_count(count, "The number of moments", 100_000, least=0)
        with working_bits(bits_for(self.stored_digits) + 32):
            sums = [sum((r / (-p) ** (k + 1) for p, r in self._terms), arb(0)) for k in range(count)]
            return [to_mpf(total if k else total + arb(self.constant)) for k, total in enumerate(sums)]

    @property
    def relaxation_times(self) -> tuple[mpf, ...]:
        """The times −1/pole in seconds, longest first. With `weights`, the sum over the poles is Σ weight/(1 + s·time).

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> float(Kernel([-4], [2]).relaxation_times[0])
        0.25
        """
        with working_bits(bits_for(self.stored_digits)):
            return tuple(to_mpf(-1 / pole) for pole, _ in self._terms)

    @property
    def weights(self) -> tuple[mpf, ...]:
        """The weights −residue/pole that go with `relaxation_times`, in the unit of f.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> float(Kernel([-4], [2]).weights[0])
        0.5
        """
        with working_bits(bits_for(self.stored_digits)):
            return tuple(to_mpf(-residue / pole) for pole, residue in self._terms)

    def as_float64(self) -> Coefficients:
        """Round each coefficient to the nearest float64, for use with numpy.

        Returns
        -------
        Coefficients
            A named tuple of the arrays `poles` and `residues`, and the floats `constant` and `residue_at_zero`.

        Raises
        ------
        InputError
            If the size of a coefficient that is not 0 lies outside 1e-300 to 1e300.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> poles, residues, constant, residue_at_zero = Kernel([-2, -1], [4, 3]).as_float64()
        >>> poles, residues
        (array([-1., -2.]), array([3., 4.]))
        """
        numbers = [*self.poles, *self.residues, self.constant, self.residue_at_zero]
        floats = np.array([float(arb(number)) for number in numbers])
        for number, nearest in zip(numbers, floats, strict=True):
            if number and not 1e-300 < abs(nearest) < 1e300:
                raise InputError(f"The coefficient {decimal_text(number)} is outside float64; rescale the kernel.")
        count = len(self.poles)
        return Coefficients(floats[:count], floats[count:-2], float(floats[-2]), float(floats[-1]))

    def dual(self, scale: Number = 1) -> "Kernel":
        """Find the kernel of scale/(s·f(s)), which is a sum of relaxations too.

        With scale = φν that turns a permeability into a tortuosity, and back. `Medium.convert` does this for you, and
        names the new quantity.

        Parameters
        ----------
        scale
            A positive factor.

        Returns
        -------
        Kernel
            Its quantity is "stieltjes". Its evidence holds only the method, "dual", and so no error.

        Raises
        ------
        InputError
            If the scale is not positive.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> dual = Kernel([-3], [1]).dual()  # (s + 3)/s
        >>> float(dual.constant), float(dual.residue_at_zero), dual.poles
        (1.0, 3.0, ())
        """
        factor = positive(scale, "scale")

        def attempt() -> Kernel | None:
            numerator, denominator = arb_poly([arb(self.constant)]), arb_poly([1])
            for pole, residue in self._terms:
                linear = arb_poly([-pole, 1])
                numerator, denominator = numerator * linear + denominator * residue, denominator * linear
            times_s = numerator.left_shift(1) + denominator * arb(self.residue_at_zero)
            return from_polynomials(denominator * arb(factor), times_s, self.digits)

        first_bits = bits_for(self.stored_digits) + 6 * len(self.poles) + 64
        return annotated(escalate(attempt, first_bits, "separate the zeros of the kernel"), method="dual")

    @cached_property
    def _terms(self) -> list[tuple[arb, arb]]:
        return [(arb(pole), arb(residue)) for pole, residue in zip(self.poles, self.residues, strict=True)]

    def _value(self, s: Number) -> Any:
        with working_bits(2 * bits_for(self.stored_digits) + 64):
            value = enclose_value(self, to_ball(s, "s"))
        if not value.is_finite():
            raise InputError(f"s = {s} is a pole of the kernel; evaluate it elsewhere.")
        return to_mp(value)

    def _values(self, s: NDArray[Any]) -> NDArray[Any]:
        poles, residues, constant, residue_at_zero = self.as_float64()
        total = np.full(s.shape, constant, dtype=np.result_type(s, np.float64))
        for pole, residue in zip(poles, residues, strict=True):
            total += residue / (s - pole)
        return total + residue_at_zero / s if residue_at_zero else total

    def _response(self, t: Number) -> mpf:
        time = exact_real(t, "t")

        def total() -> arb:
            return sum((r * (p * arb(time)).exp() for p, r in self._terms), arb(self.residue_at_zero))

        return to_mpf(accurate(total, self.stored_digits, "evaluate the kernel") if time >= 0 else arb(0))

    def _responses(self, t: NDArray[Any]) -> NDArray[np.float64]:
        poles, residues, _, residue_at_zero = self.as_float64()
        elapsed = np.maximum(t, 0)
        total = sum((r * np.exp(p * elapsed) for p, r in zip(poles, residues, strict=True)), residue_at_zero)
        return np.where(t < 0, 0.0, total)


def evaluated(argument: Any, one: Callable[[Number], Any], many: Callable[[NDArray[Any]], Any]) -> Any:
    """By `one` for a number, and for each in a list or an array of objects; by `many` for any other numpy array."""
    if isinstance(argument, np.ndarray):
        return np.vectorize(one, otypes=[object])(argument) if argument.dtype == object else many(argument)
    return [one(item) for item in argument] if isinstance(argument, list | tuple) else one(argument)


class PartialFractions(Protocol):
    """A kernel, or a table that need not be one."""

    @property
    def constant(self) -> Real: ...

    @property
    def residue_at_zero(self) -> Real: ...

    @property
    def stored_digits(self) -> int: ...

    @property
    def _terms(self) -> Sequence[tuple[arb | acb, arb | acb]]:
        """Balls round each pole and its residue, slowest first."""


def enclose_sum(kernel: PartialFractions, s: acb) -> acb:
    """A ball round Σ residues/(s − poles), at the working precision."""
    return sum((residue / (s - pole) for pole, residue in kernel._terms), acb(0))


def enclose_value(kernel: PartialFractions, s: acb) -> acb:
    """A ball round f(s), at the working precision."""
    value = enclose_sum(kernel, s) + arb(kernel.constant)
    return value + arb(kernel.residue_at_zero) / s if kernel.residue_at_zero else value


_Evidenced = TypeVar("_Evidenced", bound=ShownKernel)


def annotated(kernel: _Evidenced, quantity: str | None = None, **evidence: Any) -> _Evidenced:
    """The same function with other evidence. Notes and warnings are added to those it has."""
    for name in ("notes", "warnings"):
        evidence[name] = (*getattr(kernel.evidence, name), *evidence.get(name, ()))
    return with_evidence(kernel, replace(kernel.evidence, **evidence), quantity)


def with_evidence(kernel: _Evidenced, evidence: Evidence, quantity: str | None = None) -> _Evidenced:
    """A copy, which spares rounding every coefficient again."""
    other = copy(kernel)
    object.__setattr__(other, "quantity", quantity or kernel.quantity)
    object.__setattr__(other, "evidence", evidence)
    return other


def from_polynomials(numerator: arb_poly, denominator: arb_poly, digits: int) -> Kernel | None:
    """The kernel with all stored digits proved, and more of them if its poles need that; None if they are not."""
    expansion = expand(numerator, denominator, digits + GUARD_DIGITS)
    if expansion is None:
        return None
    digits = max(digits, expansion.digits_to_separate())
    return Kernel(*expansion, digits=digits) if expansion.is_positive_to(digits + GUARD_DIGITS + 1) else None


def scaled(kernel: Kernel, factor: Number) -> Kernel:
    """factor·f(s), without the evidence."""
    residues = [
        exact_real(number) * exact_real(factor)
        for number in (kernel.constant, kernel.residue_at_zero, *kernel.residues)
    ]
    return Kernel(kernel.poles, residues[2:], *residues[:2], digits=kernel.digits)
