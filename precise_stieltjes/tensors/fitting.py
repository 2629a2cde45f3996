"""From samples of a tensor to a passive kernel, with its error over all directions.

The kernel is a sum of terms v·vᵀ/(s + t) with t ≥ 0, so it is passive whatever the search in float64 does.

1. `TensorFit(samples, noise)` inspects the samples, finds the terms that fit them best, and takes the noise from those.
2. `kernel(tol)` keeps as few terms as the noise or the tolerance justifies. Its error is measured at the samples.
3. `bounded(kernel)` alone proves something: a bound over the whole band, in a few directions.
"""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import Any

import mpmath
import numpy as np
from flint import arb

from ..arithmetic.exact import Number, decimal_mpf, exact_real
from ..arithmetic.precision import to_mpf, working_bits
from ..errors import InputError
from ..evidence import FIGURE_DIGITS, DirectionBound, Evidence
from ..from_data.fitting import figures, tolerance_in_float64, traced_to
from ..from_data.kernel_bound import Progress, bound_over
from ..from_data.reading import Reading
from ..kernel import FLOAT64_DIGITS, annotated, with_evidence
from ..least_squares.float_samples import Complexes, Floats, FloatSamples, Units
from ..least_squares.noise import PRINTED, Noise, noise_of, rms
from ..quantities import QUANTITIES
from ..samples import FLOAT_TOLERANCE
from . import wording
from .directions import greatest_errors, upright
from .kernel import TensorKernel, scalar_kernel
from .least_squares import TensorMisfit
from .pencil import dual_in_float64, interpolants
from .reduction import REACH, Reduction
from .samples import TensorSamples
from .terms import Terms, entry_sizes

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
    """Find one passive kernel for samples of a symmetric 2 × 2 or 3 × 3 tensor, such as an anisotropic permeability.

    Parameters
    ----------
    omega
        The frequencies, in `unit`.
    values
        A complex matrix for each frequency, in the shape (rows, n, n), and in either sign convention.
    tol
        Find the fewest terms whose relative error is within this, at every sample and in every direction. By default
        the kernel has as few terms as the noise justifies.
    noise
        The RMS error of the entry ij, as a share of `√|Fᵢᵢ·Fⱼⱼ|`. By default it is estimated from the data.
    quantity
        "permeability", "tortuosity", "density", "compressibility", or the default "stieltjes" for any other response.
    unit
        "rad/s", which is the default, "Hz", "kHz", "MHz" or "GHz".
    bound
        Also certify the error over the whole band, along the kernel's principal axes at the foot of the band and along
        their bisectors. These `evidence.direction_bounds` say nothing of other directions, so `evidence.error_bound`
        stays None. The report rounds each direction, and the evidence has it whole.

    Returns
    -------
    TensorKernel
        `evidence.max_relative_error` is its greatest error at the samples. If `tol` is not reached,
        `evidence.target_reached` is false.

    Raises
    ------
    NotStieltjesError
        If the tensor is plainly not symmetric, or if a real or an imaginary part is negative beyond the noise in some
        direction. The message names the row and the direction.
    InputError
        If the values have another shape, or other input is bad.

    Notes
    -----
    The error of the kernel G at a sample F is the greatest of `|dᵀ(G − F)d|/|dᵀFd|` over all real directions d, as
    found by a search.

    The fit is computed in float64. A few precise rows are interpolated, with n terms each. Many rows are fitted to
    about eight digits at best.

    The entries Fᵢⱼ and Fⱼᵢ are averaged, and their difference counts as noise. A difference above a tenth of
    `√|Fᵢᵢ·Fⱼⱼ|` is refused, unless it is within eight times the stated noise.

    A direction is blocked if the data are zero there, within their accuracy. A note then says so, the kernel is zero
    there, and the error leaves that direction out. Such a permeability has no tortuosity. A weak direction that is
    tilted against the axes can be fitted only if the noise is below its share of the entries.

    Examples
    --------
    Three values of a kernel with two terms give its poles back:

    >>> import numpy as np
    >>> from precise_stieltjes import TensorKernel, fit_tensor
    >>> omega = np.array([1.0, 2, 4])
    >>> values = TensorKernel([-1, -3], [[1, 1], [0, 2]])(-1j * omega)
    >>> [round(float(pole), 9) for pole in fit_tensor(omega, values).poles]
    [-1.0, -3.0]
    """
    fit = TensorFit(TensorSamples.of(omega, values, unit or "rad/s").as_a(quantity or "stieltjes"), noise)
    kernel = fit.kernel(tol)
    return fit.bounded(kernel) if bound else kernel


class TensorFit:
    """It fits frameᵀ·F·frame, in the units of the trace's `FloatSamples`.

    So the kernel is zero in a blocked direction, up to the rounding of that frame in float64.
    """

    def __init__(self, samples: TensorSamples, noise: Number | None) -> None:
        self.samples, trace = samples, samples.trace
        self._is_inertial = QUANTITIES[trace.quantity].is_inertial
        if self._is_inertial and not all(trace.frequencies):
            raise InputError(f"The {trace.quantity} is infinite at zero frequency; remove that row.")
        self._accuracy = accuracy = samples.accuracy(noise)
        self.frame, self._blocked = samples.directions(accuracy.level)
        samples.require_loss(self.frame, accuracy.level)
        self._floats = FloatSamples.of(trace)
        data_error = max(accuracy.level, accuracy.rounding)
        #: Whether the fit's own error may be greater than that of the data.
        self._is_precise = data_error < _RESOLVED
        if self._is_precise:  # on the tensor's own axes, that error does not spill from strong directions to weak ones
            self.frame = self.frame @ _own_axes(self.frame.T @ samples.symmetric @ self.frame)
        self._misfit = self._misfit_in(self.frame, inherited=data_error / _RESOLVED if self._is_precise else 0)
        self._best = _best_terms(self._misfit)
        self.noise = self._noise_from(self._best)

    def _misfit_in(self, frame: Floats, inherited: float = 0) -> TensorMisfit:
        """The misfit of frameᵀ·F·frame, with each entry's error counted against its size in that frame.

        Errors of at most E in the entries as given make errors of at most |frame|ᵀ·E·|frame| in these. So the share
        `inherited` of that, with the given sizes for E, is added: a weak entry is not fitted closer than it is known.
        """
        with working_bits(64):
            unit = float(arb(self._floats.value_unit))
        given = self.samples.symmetric / unit
        sizes = self.samples.true_sizes(frame, self._accuracy.level) / unit
        sizes += inherited * np.abs(frame.T) @ entry_sizes(given) @ np.abs(frame)
        values = frame.T @ given @ frame
        return TensorMisfit(self._floats.omega, values, self._floats.ends(), sizes, is_inertial=self._is_inertial)

    def _noise_from(self, terms: Terms) -> Noise:
        """By the scalar rule. A stated noise that is finer than the fit resolves cannot be tested, and is left out."""
        accuracy, misfit = self._accuracy, self._misfit
        stated = None if self._is_precise else accuracy.stated
        noise = noise_of(misfit.squares(terms), terms.parameters, misfit.rows, stated, accuracy.rounding)
        return Noise(noise.level, wording.FROM_THE_ASYMMETRY) if noise.level == accuracy.from_asymmetry else noise

    def kernel(self, tol: Number | None) -> TensorKernel:
        """With the fewest terms found within `tol`; without one, or if none are, with those that the noise justifies.

        If these happen to fit better than the first ones did, `noise` is taken from them instead.
        """
        terms = None if tol is None else self._within(tolerance_in_float64(tol))
        if terms is None:
            terms = Reduction(self._misfit).justified(self._best, self.noise)
        if self._misfit.squares(terms) < self._misfit.squares(self._best):
            self.noise = self._noise_from(terms)
        with working_bits(128):
            kernel = _kernel_of(terms.turned(self.frame.T), self._floats.units())
        trace, errors = self.samples.trace, self.errors(kernel)
        is_missed = tol is not None and exact_real(float(errors.max())) > exact_real(tol)
        evidence = Evidence(
            method="least-squares",
            **figures(max_relative_error=errors.max(), rms_relative_error=rms(errors), noise=self.noise.level),
            noise_source=self.noise.source,
            target_reached=not is_missed,
            notes=tuple(wording.notes(self.noise, self.samples.asymmetry.max(), self._blocked)),
            warnings=tuple(wording.doubts(self.noise, errors, trace, tol if is_missed else None)),
        )
        return with_evidence(kernel, traced_to(trace, evidence, kernel.stored_digits), trace.quantity)

    def _within(self, tolerance: float) -> Terms | None:
        """Reduced on the tensor's own axes, so that weak directions weigh as strong ones do, and then turned back."""
        axes = _own_axes(self._misfit.values)
        terms = Reduction(self._misfit_in(self.frame @ axes)).within(self._best.turned(axes), tolerance)
        return None if terms is None else terms.turned(axes.T)

    def errors(self, kernel: TensorKernel) -> Floats:
        """At each sample, the greatest |dᵀ(kernel − F)d|/|dᵀFd| that a search finds over the open directions d."""
        with working_bits(64):
            s = -1j * self._floats.omega * float(self._floats.omega_unit())
        return greatest_errors(*(self.frame.T @ each @ self.frame for each in (kernel(s), self.samples.symmetric)))

    def bounded(self, kernel: TensorKernel, progress: Progress | None = None) -> TensorKernel:
        """With a proved bound in each of a few directions d. Nothing is proved for any other direction.

        dᵀFd is a scalar Stieltjes function. So the scalar certificate, on the samples along d, bounds the relative
        error of dᵀ·kernel·d over the band, against every function that those samples allow.
        """
        level = self._level_to_assume()
        entry_noise = None if level is None else level * self.samples.true_sizes(np.eye(kernel.size), level)
        directions, bounds, warnings = self._directions_to_bound(kernel), [], []
        for done, direction in enumerate(directions, 1):
            reading = Reading(self.samples.along(direction, entry_noise))
            bounds.append(_bound_along(direction, kernel, reading))
            assumed = reading.allowed.noise
            if assumed and (level is None or assumed.refused):  # no function is as near the samples as was offered
                warnings.append(wording.less_accurate(direction, assumed))
            if progress:
                progress(done, len(directions))
        note = wording.directions_bounded(level, reading.band, len(reading.samples))
        return annotated(kernel, direction_bounds=tuple(bounds), notes=[note], warnings=warnings)

    def _level_to_assume(self) -> float | None:
        """The entries' noise, for the bounds; None if their rounding is all the error that they have."""
        if not self._is_precise:
            return None if self.noise.source == PRINTED else self.noise.level
        # The residuals may be the fit's own, and so say nothing of the data.
        stated, from_asymmetry = self._accuracy.stated, self._accuracy.from_asymmetry
        if stated:
            return stated.level
        return from_asymmetry if from_asymmetry > max(FLOAT_TOLERANCE, self.samples.trace.rounding) else None

    def _directions_to_bound(self, kernel: TensorKernel) -> Floats:
        """Its open principal axes at the foot of the band, the strongest first; then both bisectors of each pair."""
        foot = kernel(np.array(-1j * float(kernel.evidence.band[0])))
        in_the_frame = np.linalg.eigh(self.frame.T @ (foot.real + foot.imag) @ self.frame)[1]
        axes = (self.frame @ in_the_frame).T[::-1]
        bisectors = [(one + sign * other) / math.sqrt(2) for one, other in combinations(axes, 2) for sign in (1, -1)]
        return upright(np.array([*axes, *bisectors]))


def _own_axes(values: Complexes) -> Floats:
    """As columns: those of Re F + Im F, in the row that is farthest from isotropic."""
    sizes, axes = np.linalg.eigh(values.real + values.imag)
    return np.asarray(axes[np.argmin(np.abs(sizes[:, 0] / sizes[:, -1]))])


def _best_terms(misfit: TensorMisfit) -> Terms:
    """The best of the interpolants, which serve precise data; unless that is within _RESOLVED, least squares competes.

    Either has far more terms than it needs. So it is cut to the first projection that fits about as well, and polished.
    """
    candidates = [misfit.within(terms, REACH) for terms in _interpolants(misfit)]
    if not candidates or min(map(misfit.squares, candidates)) > misfit.rows * _RESOLVED**2:
        candidates.append(misfit.optimum())
    start = min(candidates, key=misfit.squares)
    if not len(start.rates):
        raise InputError("No Stieltjes tensor fits these data better than zero does; check their signs.")
    # Two standard deviations of χ², for 2·rows real data.
    goal = misfit.squares(start) * (1 + 2 / misfit.rows**0.5) + misfit.rounding

    def is_enough(terms: Terms) -> bool:
        has_a_parameter_for_each_datum = terms.parameters >= 2 * misfit.rows
        return misfit.squares(terms) <= goal or has_a_parameter_for_each_datum

    return misfit.polished(Reduction(misfit).first(start, is_enough), REACH)


def _interpolants(misfit: TensorMisfit) -> Iterable[Terms]:
    """A tortuosity F is interpolated as the permeability (s·F)⁻¹ and turned back, which gives it both of its ends."""
    if not misfit.is_inertial:
        return interpolants(misfit.omega, misfit.values)
    duals: Any = np.linalg.pinv(-1j * misfit.omega[:, None, None] * misfit.values, rcond=1e-30)
    return filter(None, map(dual_in_float64, interpolants(misfit.omega, duals)))


def _kernel_of(terms: Terms, units: Units) -> TensorKernel:
    """A term v·vᵀ is a scalar one of mass 1, so v grows by the root of that residue. Those at ∞ sum to the constant."""
    is_dust = np.abs(terms.vectors) < 1e-30 * np.abs(terms.vectors).max(axis=1, keepdims=True)
    vectors = upright(np.where(is_dust, 0, terms.vectors))
    poles, rows, constant = [], [], np.zeros((vectors.shape[1],) * 2, object)
    for rate, vector in zip(terms.rates.tolist(), vectors.tolist(), strict=True):
        if rate == math.inf:
            constant += [[arb(x) * y for y in vector] for x in vector]
        else:
            poles.append(to_mpf(units.pole(rate)))
            rows.append([to_mpf(x * units.residue(rate).sqrt()) for x in vector])
    in_si = [[to_mpf(x * units.value) for x in row] for row in constant]
    return TensorKernel(poles, rows, in_si, digits=FLOAT64_DIGITS)


def _bound_along(direction: Floats, kernel: TensorKernel, reading: Reading) -> DirectionBound:
    """The certificate is for the scalar kernel along the direction as written, rounded to three times the digits.

    That rounding moves its value by a share δ far below 10⁻³⁰. So an error of at most e in the scalar kernel is one of
    at most e + (1 + e)·δ in the tensor kernel.
    """
    written = tuple(decimal_mpf(x, kernel.stored_digits) for x in direction.tolist())
    found = bound_over(reading.band, scalar_kernel(kernel, written, 3 * kernel.digits), reading, leeway=_LEEWAY)
    if not found.error < mpmath.inf:
        return DirectionBound(written, found.error, found.worst_omega)
    error = exact_real(found.error)
    return DirectionBound(written, decimal_mpf(error + (1 + error) / 10**30, FIGURE_DIGITS, "up"), found.worst_omega)
