"""From samples of a tensor to a passive kernel, with its error over all directions."""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np
from flint import arb

from ..arithmetic.exact import Number, decimal_mpf, exact_real, positive
from ..arithmetic.precision import to_mpf, working_bits
from ..errors import InputError
from ..evidence import FIGURE_DIGITS, DirectionBound, Evidence
from ..from_data.kernel_bound import Progress, bound_over
from ..from_data.reading import Reading
from ..kernel import FLOAT64_DIGITS, annotated
from ..least_squares.float_samples import Complexes, Floats, FloatSamples
from ..least_squares.noise import Noise, noise_of, relative_noise
from ..samples import FLOAT_TOLERANCE, INERTIAL
from ..units import radians_per
from . import wording
from .directions import greatest_errors, upright
from .kernel import TensorKernel, scalar_kernel
from .samples import TensorSamples, rms
from .terms import Terms, entry_sizes

if TYPE_CHECKING:
    from .least_squares import TensorMisfit
    from .reduction import Reduction

#: Unless it can interpolate them, the fit comes about this close to the most precise data.
_RESOLVED = 1e-8
#: With up to nine directions to bound, a quick box serves sooner than for a scalar.
_LEEWAY = 1.8


def fit_tensor(
    omega: Iterable[Number],
    values: Any,
    *,
    tol: Number | None = None,
    noise: Number | None = None,
    quantity: str | None = None,
    unit: str | None = None,
    bound: bool = False,
) -> TensorKernel:
    """A passive kernel for values of the shape (rows, n, n), with n = 2 or 3, in either sign convention.

    It has as few terms as the data justify, or as reach `tol` at every sample in every direction. `noise` is each
    entry's relative RMS error, as a share of √|Fᵢᵢ·Fⱼⱼ|. `bound` proves `evidence.direction_bounds` over the band.

    >>> omega = np.array([1.0, 2, 4])
    >>> kernel = fit_tensor(omega, TensorKernel([-1, -3], [[1, 1], [0, 2]])(-1j * omega))
    >>> [round(float(pole), 9) for pole in kernel.poles]
    [-1.0, -3.0]

    Raises NotStieltjesError, naming the row and the direction, for a tensor that is plainly not symmetric or lossy.
    """
    fit = TensorFit(TensorSamples.of(omega, values, unit or "rad/s").as_a(quantity or "stieltjes"), noise)
    kernel = fit.kernel(tol)
    return fit.bounded(kernel) if bound else kernel


def _axes_of(values: Complexes) -> Floats:
    """Those of the row that is farthest from isotropic."""
    sizes, axes = np.linalg.eigh(values.real + values.imag)
    return np.asarray(axes[np.argmin(np.abs(sizes[:, 0] / sizes[:, -1]))])


class TensorFit:
    """It works in the open directions, and in the units of `FloatSamples`. scipy loads when one is made."""

    def __init__(self, samples: TensorSamples, noise: Number | None) -> None:
        self.samples, trace = samples, samples.trace
        if trace.quantity in INERTIAL and not all(trace.frequencies):
            raise InputError(f"The {trace.quantity} is infinite at zero frequency; remove that row.")
        self._stated = None if noise is None else Noise(relative_noise(noise), "the value stated")
        samples.require_symmetry(self._stated.level if self._stated else 0)
        asymmetry = samples.asymmetry()
        self._asymmetry = rms(asymmetry[asymmetry > 0]) / 2 if asymmetry.any() else 0.0
        level = self._stated.level if self._stated else max(self._asymmetry, samples.noise_of_the_diagonal())
        self._level = level
        self.frame, self._blocked = samples.open_directions(level)
        samples.require_loss(self.frame, level)
        self._floats = FloatSamples.of(trace)
        rounding = max(trace.rounding, self._asymmetry)
        self._is_precise = max(level, rounding) < _RESOLVED
        if self._is_precise:
            # The fit's own error is then the greater, and must not spill from strong directions into weak ones.
            self.frame = self.frame @ _axes_of(self.frame.T @ samples.symmetric @ self.frame)
        self._misfit = self._misfit_in(self.frame, max(level, rounding) / _RESOLVED if self._is_precise else 0)
        self._best = self._best_terms()
        self.noise = self._noise_from(self._best)

    def _noise_from(self, terms: Terms) -> Noise:
        stated, rounding = None if self._is_precise else self._stated, max(self.samples.trace.rounding, self._asymmetry)
        noise = noise_of(self._misfit.squares(terms), terms.parameters, self._misfit.rows, stated, rounding)
        return Noise(noise.level, wording.FROM_THE_ASYMMETRY) if noise.level == self._asymmetry else noise

    def _misfit_in(self, frame: Floats, share_of_the_given: float = 0) -> "TensorMisfit":
        """An entry's size is √|Fᵢᵢ·Fⱼⱼ| in this frame, and a share of what those of the samples' own frame give it."""
        from .least_squares import TensorMisfit

        with working_bits(64):
            unit, trace = float(arb(self._floats.value_unit)), self.samples.trace
        given = self.samples.symmetric / unit
        values, sizes = frame.T @ given @ frame, self.samples.true_sizes(frame, self._level) / unit
        sizes += share_of_the_given * np.abs(frame.T) @ entry_sizes(given) @ np.abs(frame)
        is_finite_at_zero = trace.quantity in ("permeability", "compressibility") or not all(trace.frequencies)
        ends = [*([] if is_finite_at_zero else [0.0]), *([] if trace.quantity == "permeability" else [np.inf])]
        return TensorMisfit(self._floats.omega, values, ends, sizes)

    def _reduction(self, misfit: "TensorMisfit") -> "Reduction":
        from .reduction import Reduction

        return Reduction(misfit, is_inertial=self.samples.trace.quantity in INERTIAL)

    def _best_terms(self) -> Terms:
        """The pencil serves precise data, and least squares any others."""
        from .pencil import dual_in_float64, interpolants
        from .reduction import REACH

        misfit, omega = self._misfit, self._floats.omega
        if self.samples.trace.quantity in INERTIAL:
            duals: Any = np.linalg.pinv(-1j * omega[:, None, None] * misfit.values, rcond=1e-30)
            starts = [dual for terms in interpolants(omega, duals) if (dual := dual_in_float64(terms))]
        else:
            starts = list(interpolants(omega, misfit.values))
        found = [misfit.within(terms, REACH) for terms in starts]
        if not found or min(map(misfit.squares, found)) > misfit.rows * _RESOLVED**2:
            found.append(misfit.optimum())
        start = min(found, key=misfit.squares)
        if not len(start.rates):
            raise InputError("No Stieltjes tensor fits these data better than zero does; check their signs.")
        goal = misfit.squares(start) * (1 + 2 / misfit.rows**0.5) + misfit.rounding

        def is_enough(terms: Terms) -> bool:
            return misfit.squares(terms) <= goal or terms.parameters >= 2 * misfit.rows

        return misfit.polished(self._reduction(misfit).first(start, is_enough), REACH)

    def kernel(self, tol: Number | None) -> TensorKernel:
        terms = None if tol is None else self._within(float(min(positive(tol, "tol"), exact_real(10))))
        terms = terms or self._reduction(self._misfit).justified(self._best, self.noise)
        if self._misfit.squares(terms) < self._misfit.squares(self._best):  # the first fit had yet to settle
            self.noise = self._noise_from(terms)
        kernel, trace = self._in_si(terms), self.samples.trace
        errors = self.errors(kernel)
        is_missed = tol is not None and exact_real(float(errors.max())) > exact_real(tol)
        with working_bits(128):
            band = tuple(decimal_mpf(edge(trace.frequencies) * radians_per(trace.unit), 17) for edge in (min, max))
        figures = {"max_relative_error": errors.max(), "rms_relative_error": rms(errors), "noise": self.noise.level}
        evidence: dict[str, Any] = {name: decimal_mpf(figure, FIGURE_DIGITS) for name, figure in figures.items()}
        return annotated(
            kernel,
            trace.quantity,
            **evidence,
            source=trace.origin,
            band=band,
            samples=len(trace),
            noise_source=self.noise.source,
            target_reached=not is_missed,
            notes=[*trace.notes, *wording.notes(self.noise, self.samples.asymmetry().max(), self._blocked)],
            warnings=[*trace.warnings, *wording.doubts(self.noise, errors, trace, tol if is_missed else None)],
        )

    def errors(self, kernel: TensorKernel) -> Floats:
        """At each sample, the greatest over the open directions."""
        with working_bits(64):
            s = -1j * self._floats.omega * float(self._floats.omega_unit())
        return greatest_errors(*(self.frame.T @ each @ self.frame for each in (kernel(s), self.samples.symmetric)))

    def _within(self, tolerance: float) -> Terms | None:
        """On the tensor's own axes, so that weak directions weigh as strong ones do."""
        axes = _axes_of(self._misfit.values)
        terms = self._reduction(self._misfit_in(self.frame @ axes)).within(self._best.turned(axes), tolerance)
        return None if terms is None else terms.turned(axes.T)

    def _in_si(self, terms: Terms) -> TensorKernel:
        rates, vectors = terms.turned(self.frame.T)
        is_finite = np.isfinite(rates)
        vectors[np.abs(vectors) < 1e-30 * np.abs(vectors).max(axis=1, keepdims=True)] = 0
        vectors = upright(vectors)
        with working_bits(128):
            rate_unit, value_unit = self._floats.omega_unit(), arb(self._floats.value_unit)
            poles = [to_mpf(-rate * rate_unit) for rate in rates[is_finite].tolist()]
            roots = [((1 + arb(rate)) * rate_unit * value_unit).sqrt() for rate in rates[is_finite].tolist()]
            rows = [
                [to_mpf(x * root) for x in row] for row, root in zip(vectors[is_finite].tolist(), roots, strict=True)
            ]
            far = np.array([[arb(x) for x in row] for row in vectors[~is_finite].tolist()], object).reshape(
                -1, len(self.frame)
            )
            constant = [[to_mpf(x * value_unit) for x in row] for row in far.T @ far]
        return TensorKernel(poles, rows, constant, digits=FLOAT64_DIGITS, evidence=Evidence(method="least-squares"))

    def bounded(self, kernel: TensorKernel, progress: Progress | None = None) -> TensorKernel:
        """With the scalar bound along its principal axes at the foot of the band, and along their bisectors."""
        level: float | None = self.noise.level
        if self._is_precise:  # the residuals may then be the fit's own
            level = (
                self._stated.level if self._stated else self._asymmetry * (self._asymmetry > FLOAT_TOLERANCE) or None
            )
        elif self.noise.source == "the digits given":
            level = None
        directions, bounds, warnings = self._directions(kernel), [], []
        noise = None if level is None else level * self.samples.true_sizes(np.eye(len(self.frame)), level)
        for done, direction in enumerate(directions, 1):
            reading = Reading(self.samples.along(direction, noise))
            written = tuple(decimal_mpf(x, kernel.stored_digits) for x in direction.tolist())
            scalar = scalar_kernel(kernel, written, 3 * kernel.digits)
            limit, _, worst_omega = bound_over(reading.band, scalar, reading, leeway=_LEEWAY)
            if limit < mpmath.inf:  # the scalar kernel was rounded, by far less than this
                limit = decimal_mpf(exact_real(limit) + (1 + exact_real(limit)) / 10**30, FIGURE_DIGITS, "up")
            bounds.append(DirectionBound(written, limit, worst_omega))
            if reading.allowed.noise and (level is None or reading.allowed.noise.refused):
                warnings.append(wording.less_accurate(direction, reading.allowed.noise))
            if progress:
                progress(done, len(directions))
        note = wording.directions_bounded(level, reading.band, len(reading.samples))
        return annotated(kernel, direction_bounds=tuple(bounds), notes=[note], warnings=warnings)

    def _directions(self, kernel: TensorKernel) -> Floats:
        foot = kernel(np.array(-1j * float(kernel.evidence.band[0])))
        axes = (self.frame @ np.linalg.eigh(self.frame.T @ (foot.real + foot.imag) @ self.frame)[1]).T[::-1]
        bisectors = [
            (first + sign * second) / math.sqrt(2) for first, second in combinations(axes, 2) for sign in (1, -1)
        ]
        return upright(np.array([*axes, *bisectors]))
