"""Samples of a tensor: made symmetric, in our sign convention, checked for loss, and with blocked directions found."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from flint import arb

from ..arithmetic.exact import Number, decimal_text, exact_complex
from ..arithmetic.precision import working_bits
from ..errors import InputError, NotStieltjesError
from ..from_data.preparation import as_samples, oriented
from ..kernel import QUANTITIES
from ..least_squares.float_samples import Complexes, Floats, FloatSamples
from ..least_squares.noise import FEWEST_DEGREES, Noise, is_bias_telling
from ..limits import check_choice
from ..samples import FLOAT64_ROUNDING, FLOAT_TOLERANCE, Samples, tolerance_of
from .directions import text_of
from .kernel import SIZES
from .terms import entry_sizes, whitening

if TYPE_CHECKING:
    from ..least_squares.passive_fit import PassiveFit

#: No solver's error explains Kxy and Kyx that differ by this share of √|Kxx·Kyy|, unless the noise says so.
_PLAINLY_UNSYMMETRIC = 0.1
#: A negative part is plain if it is so many times the noise, and also this share of the value in its direction.
_DEVIATIONS, _PLAIN_SHARE = 8, 0.01
#: A direction this much weaker than the strongest holds only a solver's rounding, if its signs are wrong too.
_DUST = 1e-9
#: A greater misfit is put down to the data, and not to a noise that nobody stated.
_MOST_NOISE = 0.05
_ENOUGH_TO_TRIM = 15


@dataclass(frozen=True)
class TensorSamples:
    #: Of the sum of the diagonal. It holds the frequencies, the lines, the quantity and all that was said of them.
    trace: Samples
    #: In SI, with the shape (rows, n, n).
    values: Complexes
    #: How far rounding may have moved each entry.
    tolerance: Floats
    #: The names of the axes, as in "xz".
    axes: str

    @classmethod
    def of(cls, omega: Iterable[Number], values: Any, unit: str) -> "TensorSamples":
        """A negative frequency stands for its mirror image."""
        matrices, share = _as_floats(values)
        frequencies = list(omega) if isinstance(omega, Iterable) and not isinstance(omega, str) else omega
        trace = replace(Samples.of(frequencies, traces(matrices), unit), rounding=share / 100)
        mirrored = np.array(
            [exact_complex(frequency)[0] < 0 if not trace.symbolic else False for frequency in frequencies]
        )
        matrices = np.where(mirrored[:, None, None], matrices.conj(), matrices)
        return cls(trace, matrices, share * entry_sizes(matrices), "123"[: matrices.shape[1]]).oriented("auto")

    def oriented(self, convention: str) -> "TensorSamples":
        trace = as_samples(oriented(self.trace, convention), None, None)
        return replace(self, trace=trace, values=self.values.conj() if trace.conjugated else self.values)

    def as_a(self, quantity: str) -> "TensorSamples":
        return replace(self, trace=replace(self.trace, quantity=check_choice(quantity, "quantity", QUANTITIES)))

    def asymmetry(self) -> Floats:
        return np.asarray(np.abs(self.values - self.values.transpose(0, 2, 1)) / self._sizes())

    def _sizes(self) -> Floats:
        """As for the noise, but not so small that a blocked direction's rounding would count."""
        sizes = entry_sizes(self.values)
        return np.asarray(np.maximum(sizes, _DUST * sizes.max(axis=(1, 2), keepdims=True)))

    @property
    def symmetric(self) -> Complexes:
        return np.asarray((self.values + self.values.transpose(0, 2, 1)) / 2)

    def require_symmetry(self, noise: float) -> None:
        asymmetry = self.asymmetry()
        for row, i, j in np.argwhere(asymmetry > max(_PLAINLY_UNSYMMETRIC, _DEVIATIONS * noise))[:1]:
            first, second = self.axes[i], self.axes[j]
            raise NotStieltjesError(
                f"{self._row(row)}: the tensor is not symmetric between the directions {first} and {second}. Its "
                f"entries {first}{second} and {second}{first} differ by {decimal_text(asymmetry[row, i, j], 2)} of the "
                "diagonal's size. Check their order and signs, or give the noise if the data are that noisy.",
                int(row),
            )

    def _row(self, row: int) -> str:
        return f"{self.trace.origin}, {self.trace.label(row)}" if self.trace.origin else f"At {self.trace.label(row)}"

    def noise_of_the_diagonal(self) -> float:
        """The least that any entry of it shows by itself, without its worst rows; 0 if too few rows show none."""
        levels = []
        for entry in np.einsum("kii->ik", self.values):
            fit = self._scalar_fit(entry)
            if fit and len(entry) >= _ENOUGH_TO_TRIM:
                fit = self._scalar_fit(entry, np.argsort(fit.errors(fit.optimum))[: -1 - len(entry) // 10].tolist())
            if fit is None:
                continue
            is_telling = 2 * fit.misfit.rows - fit.optimum.parameters >= FEWEST_DEGREES / 2
            levels.append(fit.estimated_noise.level if is_telling else 0)
        return min(*levels, _MOST_NOISE) if levels else 0

    def open_directions(self, noise: float) -> tuple[Floats, list[Floats]]:
        """Orthonormal columns, and the directions that they leave out, in which the data are zero within the noise."""
        values = self.symmetric
        sizes = np.abs(values).max(axis=(1, 2))
        axes = np.linalg.eigh(np.sum((values.real + values.imag) / sizes[:, None, None], axis=0))[1]
        blocked = []
        for axis in axes.T[:-1]:
            along = axis @ values @ axis
            is_rounding = np.abs(along) <= np.abs(axis) @ self.tolerance @ np.abs(axis) + FLOAT_TOLERANCE * sizes
            # In units of the noise there: it is no larger than that, has both signs, and leans to neither.
            faint = along / (noise * _noise_along(axis, entry_sizes(self.values)) + _DUST * sizes)
            leaning = np.mean(faint.real + faint.imag) * math.sqrt(len(faint))
            is_noise = rms(np.abs(faint)) < 3 and leaning < 4 and min(faint.real.min(), faint.imag.min()) < 0
            is_rounding &= np.abs(along) < _PLAIN_SHARE * sizes  # short numbers such as 0.5 may be exact
            if not (is_rounding.all() or is_noise):
                break
            blocked.append(axis)
        return (axes[:, len(blocked) :] if blocked else np.eye(len(axes))), blocked

    def require_loss(self, frame: Floats, noise: float) -> None:
        """In the columns of the frame, neither part of vᵀFv may be plainly negative."""
        values, sizes = self.symmetric, entry_sizes(self.values)
        bases = frame @ whitening(frame.T @ values @ frame)
        faults = []
        for name, part in (("real", values.real), ("imaginary", values.imag)):
            least, axes = np.linalg.eigh(bases.transpose(0, 2, 1) @ part @ bases)
            directions = (bases @ axes)[:, :, 0]
            errors = _DEVIATIONS * noise * sizes + self.tolerance
            margins = np.einsum("ki,kij,kj->k", np.abs(directions), errors, np.abs(directions))
            rows = np.flatnonzero(least[:, 0] < -np.maximum(margins, _PLAIN_SHARE))
            faults += [(int(row), name, text_of(directions[row])) for row in rows[:1]]
        for row, name, direction in sorted(faults)[:1]:
            raise NotStieltjesError(
                f"{self._row(row)}: the tensor is not dissipative in the direction {direction}, where its {name} part "
                "has the wrong sign. Check that row's entries, or give the noise if the data are that noisy.",
                row,
            )

    def along(self, direction: Floats, noise: Floats | None) -> Samples:
        """The scalar samples dᵀFd/dᵀd, with what they inherit of each entry's absolute noise, or of its rounding."""
        d = direction / np.linalg.norm(direction)
        values = d @ self.symmetric @ d
        samples = Samples.of(self.trace.frequencies, values, self.trace.unit)
        # The second term is for this sum's own rounding.
        errors = np.abs(d) @ (self.tolerance + 40 * FLOAT64_ROUNDING * np.abs(self.values)) @ np.abs(d)
        samples = replace(
            self.trace,
            real=samples.real,
            imag=samples.imag,
            tolerance=tuple(((1 + 1j) * errors / np.abs(values)).tolist()),
            symbolic=None,
            notes=(),
            warnings=(),
        )
        if noise is None:
            return samples
        return replace(samples, uncertainty=tuple((_noise_along(d, noise) / np.abs(values)).tolist()))

    def true_sizes(self, frame: Floats, noise: float) -> Floats:
        """√|Fᵢᵢ·Fⱼⱼ| in this frame, to which the noise is relative. For noisy samples, fits of the diagonal give it."""
        values = frame.T @ self.symmetric @ frame
        for axis in range(frame.shape[1]) if is_bias_telling(noise, len(values)) else ():
            if fit := self._scalar_fit(values[:, axis, axis], noise=noise):
                values[:, axis, axis] *= fit.sizes / np.abs(fit.floats.values)
        return entry_sizes(values)

    def _scalar_fit(self, entry: Complexes, rows: Sequence[int] | None = None, noise: float = 0) -> "PassiveFit | None":
        """None if the entry is blocked, or no Stieltjes function at all."""
        from ..least_squares.passive_fit import PassiveFit

        try:
            samples = Samples.of(self.trace.frequencies, entry, self.trace.unit)
            floats = FloatSamples.of(samples if rows is None else samples.take(rows))
            return PassiveFit(floats, Noise(noise, "the tensor") if noise else None)
        except InputError:
            return None


def _noise_along(d: Floats, of_entries: Floats) -> Floats:
    """Of dᵀFd. An entry off the diagonal stands in that sum twice."""
    return np.asarray(np.sqrt(d**2 @ (of_entries**2 * (2 - np.eye(len(d)))) @ d**2))


def traces(matrices: Complexes) -> Complexes:
    sums: Complexes = np.einsum("kii->k", matrices)
    for row in np.flatnonzero(
        ~(np.isfinite(matrices).all(axis=(1, 2)) & (np.abs(sums) > 1e-140) & (np.abs(sums) < 1e140))
    )[:1]:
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
        return given.astype(complex), max(FLOAT_TOLERANCE, tolerance_of(given.dtype.type(1)))
    with working_bits(64):
        parts = [[float(arb(x)) for x in exact_complex(entry, "An entry")] for entry in given.ravel().tolist()]
    return np.reshape([complex(*pair) for pair in parts], given.shape), FLOAT_TOLERANCE


def _nested(matrix: Any) -> Any:
    """mpmath's and sympy's matrices are no sequences of rows."""
    return matrix if isinstance(matrix, np.ndarray) or not hasattr(matrix, "tolist") else matrix.tolist()


def rms(numbers: Floats) -> float:
    return math.sqrt(np.mean(numbers**2))
