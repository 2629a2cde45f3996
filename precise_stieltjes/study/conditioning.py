"""How the interpolant answers to its samples, from its derivative and apart from any method.

With Q its denominator and Ω = Π(s − sₖ) over the nodes and their conjugates, changing the samples by δfₖ changes it by

    δr(s) = Σₖ δfₖ · Q(sₖ)²/Ω′(sₖ) · Ω(s)/((s − sₖ)·Q(s)²),

whose double and simple poles give the changes of the poles and of the residues. For n moments, δr is the first n
terms of the series of Q²·δf, over Q². Either way, each datum changes r by a polynomial T over Q².
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from flint import acb, acb_poly, arb, fmpq

from ..arithmetic.exact import Number
from ..arithmetic.precision import bits_for, log_size, on_axis, working_bits
from ..display.summary import Block, Result, Table
from ..errors import InputError
from ..from_model.approximation import response_of, usable_on
from ..from_model.response import ResponseSamples
from ..from_model.wording import conflicts_explained
from ..interpolation.certified import certified_kernel
from ..interpolation.conditions import as_conditions
from ..kernel import Kernel, enclose_sum
from ..limits import MAX_DIGITS, MAX_POLES, check_count
from ..samples import Band
from .digits import MOMENTS, frequencies_between
from .real_data import RealData, study_data


@dataclass(frozen=True)
class Conditioning(Result):
    """The digits that a problem of interpolation loses by itself, whatever the method.

    It comes from `conditioning`, and is not made by hand. Each figure is log₁₀ of the greatest relative change of a
    result per relative change of the samples, to first order.

    Attributes
    ----------
    poles
        The digits lost in the worst pole.
    residues
        The digits lost in the worst residue.
    moments
        The digits lost in the worst of the first ten moments.
    band_values
        The digits lost in the worst value over the band.

    Examples
    --------
    Values are far better conditioned than poles.

    >>> from precise_stieltjes import JKD, Medium, conditioning
    >>> loss = conditioning(JKD(Medium.bone()), (1, 51), 10, spacing="equal")
    >>> round(loss.digits_lost), round(loss.band_values)
    (9, 2)
    """

    poles: float
    residues: float
    moments: float
    band_values: float

    def to_dict(self) -> dict[str, Any]:
        """Give what the JSON of `study precision` has as `digits_lost`.

        Returns
        -------
        dict
            It has `poles`, `residues`, `moments` and `band_values`, each as text with one decimal.

        Examples
        --------
        >>> from precise_stieltjes import JKD, Medium, conditioning
        >>> conditioning(JKD(Medium.bone()), (1, 51), 10, spacing="equal").to_dict()["moments"]
        '6.9'
        """
        return {name: f"{lost:.1f}" for name, lost in vars(self).items()}

    def _report(self) -> list[Block]:
        rows = [(name.replace("_", " "), lost) for name, lost in self.to_dict().items()]
        return ["What the problem itself loses, whatever the method.\n", Table(("in", "digits lost"), rows)]

    @property
    def digits_lost(self) -> float:
        """The digits lost in the worst pole or residue."""
        return max(self.poles, self.residues)

    def digits_needed(self, correct_digits: int) -> int:
        """Find how many significant digits the data need, to first order.

        Parameters
        ----------
        correct_digits
            How many digits of every pole and residue should be right.

        Returns
        -------
        int
            The digits to which the samples must be given.

        Raises
        ------
        InputError
            If `correct_digits` is not a whole number from 1 to 10,000.

        Examples
        --------
        >>> from precise_stieltjes import JKD, Medium, conditioning
        >>> conditioning(JKD(Medium.bone()), (1, 51), 10, spacing="equal").digits_needed(30)
        40
        """
        check_count(correct_digits, "correct_digits", MAX_DIGITS)
        return math.ceil(correct_digits + self.digits_lost + math.log10(5))  # n digits err by up to 5·10⁻ⁿ


def conditioning(
    model: Any,
    band: Sequence[Number],
    poles: int,
    *,
    spacing: str = "optimal",
    quantity: str | None = None,
    unit: str = "rad/s",
) -> Conditioning:
    """Predict how many digits are lost in interpolating a model, whatever the method.

    The figures come from the derivative of the exact interpolant with respect to its samples. `precision_study`
    measures what a method really loses.

    Parameters
    ----------
    model
        A porous model such as `JKD(medium)`, a `Kernel`, a function of s, or a formula in s with numbers for its
        parameters, as text or in sympy.
    band
        The lowest and the highest frequency, in `unit`.
    poles
        The size M of the interpolant, up to 500.
    spacing
        Where the M frequencies lie: "optimal", "log", or the paper's "equal" and "modified". In place of frequencies,
        "real" takes 2M values at log-spaced real s over the band, and "moments" takes 2M moments, for which the model
        must be analytic at s = 0.
    quantity
        Which response of a porous model to take: "permeability" (the default), "tortuosity", "density" or
        "compressibility".
    unit
        The unit of `band`: "rad/s", "Hz", "kHz", "MHz" or "GHz".

    Returns
    -------
    Conditioning
        The digits lost in the poles, the residues, the moments and the values.

    Raises
    ------
    InputError
        If an argument is out of range, or the model has fewer poles than are asked for.
    NotStieltjesError
        If the model is found not to be a Stieltjes function.

    Examples
    --------
    Ten poles cost nine digits on the paper's narrow band, and three on a wide one.

    >>> from precise_stieltjes import JKD, Medium, conditioning
    >>> bone = JKD(Medium.bone())
    >>> round(conditioning(bone, (1, 51), 10, spacing="equal").digits_lost)
    9
    >>> round(conditioning(bone, (1, 1e6), 10, spacing="log").digits_lost)
    3
    """
    exact_band = Band.of(band, unit)
    response = response_of(model, exact_band, quantity)
    with conflicts_explained():
        data = study_data(response, exact_band, check_count(poles, "The number of poles", MAX_POLES), spacing)
        if isinstance(data, RealData):
            usable_on(response, exact_band)  # a conflict is best explained by values at frequencies
        return sensitivity(data, certified_kernel(data, 30), exact_band)


def sensitivity(data: ResponseSamples | RealData, kernel: Kernel, band: Band) -> Conditioning:
    count = as_conditions(data).count
    if 2 * len(kernel.poles) < count:
        raise InputError(f"The function has only {len(kernel.poles)} poles, so more have no derivative; ask for fewer.")
    are_moments = isinstance(data, RealData) and data.are_moments
    # The sums for moments cancel, the more so the farther the poles lie apart.
    spare = (
        count * (8 + int(1.5 * (log_size(arb(kernel.poles[-1])) - log_size(arb(kernel.poles[0])))))
        if are_moments
        else 0
    )
    with working_bits(bits_for(kernel.stored_digits + band.shared_digits()) + 64 + spare):
        derivative: _Derivative
        if are_moments:
            derivative = _ByMoments(kernel)
        elif isinstance(data, RealData):
            derivative = _ByValues(kernel, [acb(x).mid() for x in data.frequencies])
        else:
            derivative = _ByValues(kernel, _both_signs(data.frequencies))
        poles, residues = derivative.of_terms()
        values = map(derivative.of_value, frequencies_between(data.frequencies, band))
        return Conditioning(*map(_digits, (poles, residues, derivative.of_moments(), values)))


def digits_lost_in_terms(nodes: Sequence[fmpq], kernel: Kernel) -> float:
    """log₁₀ of the condition number κ of the worst pole or residue."""
    with working_bits(bits_for(kernel.stored_digits) + 64):
        return max(map(_digits, _ByValues(kernel, _both_signs(nodes)).of_terms()))


def _both_signs(frequencies: Sequence[fmpq]) -> list[acb]:
    return [on_axis(sign * omega).mid() for sign in (1, -1) for omega in frequencies]


def _digits(factors: Iterable[arb]) -> float:
    return max(log_size(factor) for factor in factors if factor.is_finite()) / math.log(10)


def _product(factors: Iterable[acb]) -> acb:
    total = acb(1)
    for factor in factors:
        total = (total * factor).mid()  # products lose no digits, whatever their balls would say
    return total


def _without(points: Sequence[acb], skipped: int, s: acb) -> acb:
    return _product(s - point for k, point in enumerate(points) if k != skipped)


def _series(factors: Iterable[acb_poly]) -> acb_poly:
    """Their product, as far as the moments that are judged."""
    series = acb_poly([1])
    for factor in factors:
        series = acb_poly([coefficient.mid() for coefficient in (series * factor).coeffs()[:MOMENTS]])
    return series


def _inverse(root: acb) -> acb_poly:
    """The series of 1/(s − root)."""
    return acb_poly([-(root ** -(k + 1)) for k in range(MOMENTS)])


class _Derivative(ABC):
    """Each result is the worst case over all phases of the changes, Σ|what each datum does|, relative to its size."""

    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._poles = [acb(arb(pole)) for pole in kernel.poles]

    @abstractmethod
    def _changes(self, s: acb) -> list[tuple[acb, acb]]:
        """T(s) and T′(s), for a relative change of 1 in each datum."""

    @abstractmethod
    def _changes_at_zero(self) -> list[acb_poly]:
        """The first terms of each T."""

    def _denominator(self, s: acb) -> acb:
        return _product(s - pole for pole in self._poles)

    def of_terms(self) -> tuple[Sequence[arb], Sequence[arb]]:
        """Of the poles, and of the residues."""
        poles, residues = zip(*map(self._of_term, range(len(self._poles))), strict=True)
        return poles, residues

    def _of_term(self, index: int) -> tuple[arb, arb]:
        pole, changes = self._poles[index], self._changes(self._poles[index])
        size = abs(_without(self._poles, index, pole) ** 2) * arb(self._kernel.residues[index])
        rise = 2 * sum((1 / (pole - other) for k, other in enumerate(self._poles) if k != index), acb(0))
        of_pole = sum((abs(value) for value, _ in changes), arb(0)) / abs(pole)
        return of_pole / size, sum((abs(slope - rise * value) for value, slope in changes), arb(0)) / size

    def of_value(self, omega: arb) -> arb:
        s = on_axis(omega).mid()
        total = sum((abs(value) for value, _ in self._changes(s)), arb(0))
        return total / abs(self._denominator(s) ** 2 * enclose_sum(self._kernel, s))

    def of_moments(self) -> list[arb]:
        over_q_squared = _series(map(_inverse, 2 * self._poles))
        changes = [over_q_squared * change for change in self._changes_at_zero()]
        moments = self._kernel.moments(MOMENTS)
        return [sum((abs(change[k]) for change in changes), arb(0)) / arb(moment) for k, moment in enumerate(moments)]


class _ByValues(_Derivative):
    def __init__(self, kernel: Kernel, nodes: Sequence[acb]) -> None:
        """The nodes are distinct, and their conjugates are among them."""
        super().__init__(kernel)
        self._nodes = nodes
        self._weights = [
            enclose_sum(kernel, node) * self._denominator(node) ** 2 / _without(nodes, k, node)
            for k, node in enumerate(nodes)
        ]

    def _changes(self, s: acb) -> list[tuple[acb, acb]]:
        inverses = [1 / (s - node) for node in self._nodes]
        product, rise = _product(s - node for node in self._nodes), sum(inverses, acb(0))
        values = [product * weight * inverse for weight, inverse in zip(self._weights, inverses, strict=True)]
        return [(value, value * (rise - inverse)) for value, inverse in zip(values, inverses, strict=True)]

    def _changes_at_zero(self) -> list[acb_poly]:
        product = _series(acb_poly([-node, 1]) for node in self._nodes)
        return [product * _inverse(node) * weight for node, weight in zip(self._nodes, self._weights, strict=True)]


class _ByMoments(_Derivative):
    def __init__(self, kernel: Kernel) -> None:
        super().__init__(kernel)
        self._moments = list(map(arb, kernel.moments(2 * len(kernel.poles))))
        self._q_squared = acb_poly.from_roots(2 * self._poles).coeffs()[:-1]

    def _changes(self, s: acb) -> list[tuple[acb, acb]]:
        powers = list(accumulate([s] * (len(self._moments) - 1), lambda x, y: (x * y).mid(), initial=acb(1)))
        terms = [coefficient * power for coefficient, power in zip(self._q_squared, powers, strict=True)]
        sums, weighted = (list(accumulate(each))[::-1] for each in (terms, (j * x for j, x in enumerate(terms))))
        return [
            (moment * powers[k] * sums[k], moment * powers[k] * (k * sums[k] + weighted[k]) / s)
            for k, moment in enumerate(self._moments)
        ]

    def _changes_at_zero(self) -> list[acb_poly]:
        count = len(self._moments)
        return [
            acb_poly([*[acb(0)] * k, *self._q_squared[: count - k]][:MOMENTS]) * moment
            for k, moment in enumerate(self._moments[:MOMENTS])
        ]
