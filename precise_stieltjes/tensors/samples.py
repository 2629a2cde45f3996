"""Samples of a tensor, and what they show before it is fitted: their accuracy, any blocked direction, and plain faults.

A Stieltjes tensor F is symmetric, and for every real direction d the scalar dᵀFd is a Stieltjes function, so neither of
its parts is negative. The tests here are in float64, and refuse only what noise plainly cannot explain. Passing them
proves nothing. An entry's size is √|Fᵢᵢ·Fⱼⱼ|, and a level of noise is an entry's RMS error as a share of that size.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from flint import arb

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import Number, decimal_text, exact_complex
from ..arithmetic.precision import to_ball, working_bits
from ..errors import InputError, NotStieltjesError
from ..from_data.preparation import as_samples, oriented
from ..least_squares.float_samples import Complexes, Floats, FloatSamples
from ..least_squares.noise import FEWEST_DEGREES, Noise, is_bias_telling, rms, stated_noise
from ..least_squares.passive_fit import PassiveFit
from ..limits import check_choice
from ..quantities import QUANTITIES
from ..samples import FLOAT64_ROUNDING, FLOAT_TOLERANCE, Samples, tolerance_of
from .directions import text_of
from .kernel import SIZES
from .terms import entry_sizes, whitening

#: No solver's error explains Kxy and Kyx that differ by this share of √|Kxx·Kyy|, unless the noise says so.
_PLAINLY_UNSYMMETRIC = 0.1
#: A negative part is plain if it is so many times the noise, and also this share of the value in its direction.
_DEVIATIONS, _PLAIN_SHARE = 8, 0.01
#: A direction this much weaker than the strongest holds only a solver's rounding, if its signs are wrong too.
_DUST = 1e-9
#: A greater misfit is put down to the data, and not to a noise that nobody stated.
_MOST_NOISE = 0.05
_ENOUGH_TO_TRIM = 15


class Accuracy(NamedTuple):
    """What is known of the entries' errors before the tensor is fitted, as levels of noise."""

    stated: Noise | None
    #: That of one entry, if all have independent errors of one level: the RMS of Fᵢⱼ − Fⱼᵢ, over √2.
    from_asymmetry: float
    #: The stated level; or else the greater of that from the asymmetry and that which the diagonal shows.
    level: float
    #: What the way of writing the entries explains: the greater of their digits' rounding and their asymmetry.
    rounding: float


class Directions(NamedTuple):
    #: Orthonormal columns that span the directions in which the data are not zero. Without a blocked one, the identity.
    frame: Floats
    #: The unit vectors that complete them.
    blocked: list[Floats]


class _Fault(NamedTuple):
    row: int
    #: "real" or "imaginary".
    part: str
    direction: str


@dataclass(frozen=True)
class TensorSamples:
    #: Scalar samples of the sum of the diagonal. They hold the frequencies, the lines, the quantity, the sign
    #: convention and all that was said of them, so that a tensor needs no code of its own for those.
    trace: Samples
    #: In SI, with the shape (rows, n, n). They are not yet made symmetric.
    values: Complexes
    #: How far rounding may have moved each entry, in SI.
    tolerance: Floats
    #: The names of the axes, as in "xz".
    axes: str

    @classmethod
    def of(cls, omega: Iterable[Number], values: Any, unit: str) -> "TensorSamples":
        """A negative frequency stands for its mirror image."""
        matrices, trusted_share = _as_floats(values)
        frequencies = list(omega) if isinstance(omega, Iterable) and not isinstance(omega, str) else omega
        # A float is trusted to about a hundred times its own rounding.
        trace = replace(Samples.of(frequencies, traces(matrices), unit), rounding=trusted_share / 100)
        with working_bits(128):
            mirrored = np.array([to_ball(frequency).real < 0 for frequency in frequencies])
        matrices = np.where(mirrored[:, None, None], matrices.conj(), matrices)
        return cls(trace, matrices, trusted_share * entry_sizes(matrices), "123"[: matrices.shape[1]]).oriented("auto")

    def oriented(self, convention: str) -> "TensorSamples":
        """In our sign convention, which the trace decides as a scalar would. Call it once, on the values as given."""
        trace = as_samples(oriented(self.trace, convention), None, None)
        return replace(self, trace=trace, values=self.values.conj() if trace.conjugated else self.values)

    def as_a(self, quantity: str) -> "TensorSamples":
        return replace(self, trace=replace(self.trace, quantity=check_choice(quantity, "quantity", QUANTITIES)))

    @cached_property
    def symmetric(self) -> Complexes:
        """The mean of the values and their transposes, which is what is fitted."""
        return np.asarray((self.values + self.values.transpose(0, 2, 1)) / 2)

    @cached_property
    def asymmetry(self) -> Floats:
        """|Fᵢⱼ − Fⱼᵢ| over the entry's size, which is raised so that a blocked direction's rounding does not count."""
        sizes = entry_sizes(self.values)
        sizes = np.maximum(sizes, _DUST * sizes.max(axis=(1, 2), keepdims=True))
        return np.asarray(np.abs(self.values - self.values.transpose(0, 2, 1)) / sizes)

    def accuracy(self, noise: Number | None) -> Accuracy:
        """`noise` is the user's option. It refuses an asymmetry that is too great to be taken for noise."""
        given = stated_noise(self.trace, noise)
        stated = given.noise if given else None
        self._require_symmetry(stated.level if stated else 0)
        from_asymmetry = rms(self.asymmetry[self.asymmetry > 0]) / math.sqrt(2) if self.asymmetry.any() else 0.0
        level = stated.level if stated else max(from_asymmetry, self._noise_of_the_diagonal())
        return Accuracy(stated, from_asymmetry, level, rounding=max(self.trace.rounding, from_asymmetry))

    def _require_symmetry(self, level: float) -> None:
        for row, i, j in np.argwhere(self.asymmetry > max(_PLAINLY_UNSYMMETRIC, _DEVIATIONS * level)):
            first, second, gap = self.axes[i], self.axes[j], decimal_text(self.asymmetry[row, i, j], 2)
            raise self._refusal(
                int(row),
                f"the tensor is not symmetric between the directions {first} and {second}. Its entries {first}{second} "
                f"and {second}{first} differ by {gap} of the diagonal's size. Check their order and signs",
            )

    def _refusal(self, row: int, advice: str) -> NotStieltjesError:
        where = f"{self.trace.origin}, {self.trace.label(row)}" if self.trace.origin else f"At {self.trace.label(row)}"
        return NotStieltjesError(f"{where}: {advice}, or give the noise if the data are that noisy.", row)

    def _noise_of_the_diagonal(self) -> float:
        """The least level that a scalar fit of one of its entries shows, and at most _MOST_NOISE.

        A fault must not pass for noise, and so excuse itself. So the quietest entry counts, each loses its worst rows,
        and a fit with too few rows to spare shows 0.
        """
        levels = []
        for entry in np.einsum("kii->ik", self.values):
            fit = self._scalar_fit(entry)
            if fit and len(entry) >= _ENOUGH_TO_TRIM:
                best_first, trimmed = np.argsort(fit.errors(fit.optimum)).tolist(), 1 + len(entry) // 10
                fit = self._scalar_fit(entry, rows=best_first[:-trimmed])
            if fit:
                degrees_of_freedom = 2 * fit.misfit.rows - fit.optimum.parameters
                levels.append(fit.estimated_noise.level if degrees_of_freedom >= FEWEST_DEGREES / 2 else 0)
        return min(*levels, _MOST_NOISE) if levels else 0

    def directions(self, level: float) -> Directions:
        """Which are open, and which blocked, at this level of noise.

        Neither Re F nor Im F is negative, so a direction is blocked just if it is in the null space of their sum over
        all rows. That sum's axes are tried from the weakest up, and the strongest is always open.
        """
        values = self.symmetric
        row_sizes = np.abs(values).max(axis=(1, 2))
        axes = np.linalg.eigh(np.sum((values.real + values.imag) / row_sizes[:, None, None], axis=0))[1]
        blocked = list(takewhile(lambda axis: self._is_blocked(axis, row_sizes, level), axes.T[:-1]))
        return Directions(axes[:, len(blocked) :] if blocked else np.eye(len(axes)), blocked)

    def _is_blocked(self, d: Floats, row_sizes: Floats, level: float) -> bool:
        """Whether dᵀFd is within the rounding of zero in every row, or else looks like noise about zero."""
        along = d @ self.symmetric @ d
        rounding = np.abs(d) @ self.tolerance @ np.abs(d) + FLOAT_TOLERANCE * row_sizes
        # It must be small too, since short numbers such as 0.5 may be exact.
        if np.all((np.abs(along) <= rounding) & (np.abs(along) < _PLAIN_SHARE * row_sizes)):
            return True
        in_deviations = along / (level * _noise_along(d, entry_sizes(self.values)) + _DUST * row_sizes)
        # A weak response is positive, so its mean stands out by the root of the number of rows.
        leaning = np.mean(in_deviations.real + in_deviations.imag) * math.sqrt(len(along))
        has_a_wrong_sign = min(in_deviations.real.min(), in_deviations.imag.min()) < 0
        return bool(rms(in_deviations) < 3 and leaning < 4 and has_a_wrong_sign)

    def require_loss(self, frame: Floats, level: float) -> None:
        """Refuse the first row in which a part of dᵀFd is plainly negative, for a direction d in the frame's span.

        Errors of at most Eᵢⱼ in the entries move dᵀFd by at most |d|ᵀE|d|, so a part below minus that is no error's
        work. In each row d is the direction in which the part is the most negative share of the value.
        """
        values = self.symmetric
        errors = _DEVIATIONS * level * entry_sizes(self.values) + self.tolerance
        bases = frame @ whitening(frame.T @ values @ frame)  # in these, dᵀFd is near 1 in size for a unit vector
        faults = []
        for name, part in (("real", values.real), ("imaginary", values.imag)):
            shares, axes = np.linalg.eigh(bases.transpose(0, 2, 1) @ part @ bases)
            least, directions = shares[:, 0], (bases @ axes)[:, :, 0]
            margins = np.einsum("ki,kij,kj->k", np.abs(directions), errors, np.abs(directions))
            rows = np.flatnonzero(least < -np.maximum(margins, _PLAIN_SHARE))
            faults += [_Fault(int(row), name, text_of(directions[row])) for row in rows[:1]]
        if faults:
            first = min(faults)
            raise self._refusal(
                first.row,
                f"the tensor is not dissipative in the direction {first.direction}, where its {first.part} part has "
                "the wrong sign. Check that row's entries",
            )

    def along(self, direction: Floats, entry_noise: Floats | None) -> Samples:
        """The scalar samples dᵀFd of the unit vector d in this direction, with the accuracy that they inherit.

        A certificate rests on that accuracy. Their tolerance is |d|ᵀE|d| in each part, which bounds the effect of
        errors of at most Eᵢⱼ. With `entry_noise`, each entry's RMS error in SI, they get an uncertainty too. A
        `Reading` then assumes that alone, in place of the tolerance; so it must take in the rounding.
        """
        d = direction / np.linalg.norm(direction)
        values = d @ self.symmetric @ d
        # The mean, the unit vector and the two products round by under 20 units in all, for n ≤ 3. This is twice that.
        rounding_of_this_sum = 40 * FLOAT64_ROUNDING * np.abs(self.values)
        errors = np.abs(d) @ (self.tolerance + rounding_of_this_sum) @ np.abs(d)
        exact = self._scalar(values)
        return replace(
            self.trace,
            real=exact.real,
            imag=exact.imag,
            tolerance=tuple(((1 + 1j) * errors / np.abs(values)).tolist()),
            uncertainty=None if entry_noise is None else tuple((_noise_along(d, entry_noise) / abs(values)).tolist()),
            symbolic=None,
            notes=(),
            warnings=(),
        )

    def true_sizes(self, frame: Floats, level: float) -> Floats:
        """Estimates of the true entries' sizes in this frame, to which the noise is relative.

        The samples' own sizes serve, unless the noise is so large that they would bias a fit. Then each entry of the
        diagonal takes its size from its own scalar fit.
        """
        values = frame.T @ self.symmetric @ frame
        if is_bias_telling(level, len(values)):
            for axis in range(frame.shape[1]):
                if fit := self._scalar_fit(values[:, axis, axis], noise=Noise(level, "the tensor")):
                    values[:, axis, axis] *= fit.sizes / np.abs(fit.floats.values)
        return entry_sizes(values)

    def _scalar(self, values: Complexes) -> Samples:
        return Samples.of(self.trace.frequencies, values, self.trace.unit)

    def _scalar_fit(
        self, entry: Complexes, *, rows: Sequence[int] | None = None, noise: Noise | None = None
    ) -> PassiveFit | None:
        """None if the entry is blocked, or no Stieltjes function at all."""
        try:
            samples = self._scalar(entry)
            return PassiveFit(FloatSamples.of(samples if rows is None else samples.take(rows)), noise)
        except InputError:
            return None


def _noise_along(d: Floats, of_entries: Floats) -> Floats:
    """The RMS error of dᵀFd, if the entries on and above the diagonal have independent errors of these RMS sizes.

    Its square is Σ dᵢ⁴σᵢᵢ² + Σ (2dᵢdⱼσᵢⱼ)² over i < j, since an entry off the diagonal stands in dᵀFd twice. That is
    too much, and so safe, if the entry is the mean of two with independent errors.
    """
    return np.asarray(np.sqrt(d**2 @ (of_entries**2 * (2 - np.eye(len(d)))) @ d**2))


def traces(matrices: Complexes) -> Complexes:
    sums: Complexes = np.einsum("kii->k", matrices)
    is_usable = np.isfinite(matrices).all(axis=(1, 2)) & (np.abs(sums) > 1e-140) & (np.abs(sums) < 1e140)
    for row in np.flatnonzero(~is_usable):
        raise InputError(f"Tensor {row + 1} is zero, NaN or outside float64; remove that row, or rescale the data.")
    return sums


def _as_floats(values: Any) -> tuple[Complexes, float]:
    """And the share of their size that they are trusted to."""
    try:
        given = np.asarray(values if isinstance(values, np.ndarray) else [_nested(matrix) for matrix in values])
    except (TypeError, ValueError):
        given = np.empty(0)
    if given.ndim != 3 or given.shape[1] != given.shape[2] or given.shape[1] not in SIZES:
        found = f"have the shape {given.shape}" if given.size else "are no array of numbers"
        raise InputError(f"The values {found}; give one 2 × 2 or 3 × 3 matrix for each frequency, as (rows, n, n).")
    if given.dtype.kind in "fc":
        return given.astype(complex), tolerance_of(given.dtype.type(1))
    with working_bits(64):
        entries = [complex(*map(arb, exact_complex(entry, "An entry"))) for entry in given.ravel().tolist()]
    return np.reshape(entries, given.shape), FLOAT_TOLERANCE


def _nested(matrix: Any) -> Any:
    """mpmath's and sympy's matrices are no sequences of rows."""
    return matrix if isinstance(matrix, np.ndarray) or not hasattr(matrix, "tolist") else matrix.tolist()
