"""From data to a passive kernel with its true error."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from flint import arb
from mpmath import mpf

from ..arithmetic.exact import Number, decimal_mpf, exact_real, positive
from ..arithmetic.precision import log_size, working_bits
from ..errors import InputError, option
from ..evidence import FIGURE_DIGITS, Evidence
from ..interpolation.certified import CertifiedFraction, ConflictError, TooManyPolesError
from ..interpolation.fewest import fewest_poles
from ..interpolation.pade import pade_kernel
from ..interpolation.recipe import METHODS, Recipe
from ..interpolation.tikhonov import tikhonov_kernel
from ..interpolation.wording import fast_pole, no_interpolant
from ..kernel import DEFAULT_DIGITS, Kernel, annotated, with_evidence
from ..least_squares.float_samples import FloatSamples, sample_errors
from ..least_squares.passive_fit import PassiveFit
from ..limits import MAX_POLES, check_choice
from ..quantities import QUANTITIES
from ..samples import Samples
from ..units import radians_per
from . import wording
from .kernel_bound import with_error_bound
from .preparation import as_samples
from .reading import Reading, interpolant_in_form, is_interpolated_as_a_dual

#: Data rounded in this range have been through float64.
_FLOAT64_ROUNDINGS = 1e-20, 1e-14
#: Least squares on so few takes no time.
_FEW_SAMPLES = 8


def fit(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    poles: int | None = None,
    tol: Number | None = None,
    noise: Number | None = None,
    quantity: str | None = None,
    unit: str | None = None,
    method: str = "auto",
    digits: int = DEFAULT_DIGITS,
    dps: int | str | None = None,
    gamma: Number | None = None,
    bound: bool = False,
    exact: bool = False,
    absolute_noise: Number | None = None,
    fastest_pole: Number | None = None,
) -> Kernel:
    """Find a passive kernel for samples of a response.

    By default it is the certified interpolant, if one exists and no noise is stated. Otherwise it is the best
    Stieltjes fit by least squares, with as few poles as the noise justifies.

    Parameters
    ----------
    omega
        The frequencies, in `unit`; or `Samples`, such as `read_samples` gives. A frequency of 0 gives the static value,
        and a repeated one is a repeated measurement.
    values
        The complex value at each frequency, in either sign convention. Leave it out with `Samples`.
    poles
        The number of poles, up to 500. The kernel has fewer if more would not fit better.
    tol
        In place of `poles`: find the fewest poles whose relative error is within this at every sample.
    noise
        The RMS error of a value, as a share of its size: 0.01 is 1%. If the file has an uncertainty column, that still
        weighs the rows against each other. If the noise is too small for the data, a warning gives the least that
        would do.
    quantity
        "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other response. It sets the
        kernel's form: a tortuosity or a density keeps its constant and its pole at zero, and a compressibility has no
        pole at zero. The default is that of the `Samples`, or else "stieltjes".
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz". The default is that of the `Samples`, or else "rad/s".
    method
        "auto" chooses between the next two. "certified" interpolates in ball arithmetic, which proves the digits and
        the signs. "least-squares" gives the best Stieltjes fit, in float64. "pade" solves the paper's linear system in
        mpmath. "tikhonov" is the paper's regularised algorithm, and reports γ and each pole that it discards.
        "certified", "pade" and "tikhonov" take no noise.
    digits
        How many significant digits of each pole and residue are wanted from "certified" or "pade".
    dps
        The working precision of "pade" or "tikhonov": a number of digits, or "float64". By default "pade" takes what
        should give `digits`, and "tikhonov" takes float64.
    gamma
        The regularisation of "tikhonov". The default is the corner of the L-curve.
    bound
        Also certify `evidence.error_bound`: the greatest relative error over the whole band of the data, against every
        Stieltjes function that they allow. It assumes their accuracy, as `bounds` does, and is `inf` if they bound
        nothing.
    exact
        Take the values as exact, and not as rounded to their digits. An uncertainty column is then disregarded, and
        no noise may be given.
    absolute_noise
        An RMS error of one size for all samples, in the SI unit of the values. It adds to `noise` in squares, and
        cannot go with an uncertainty column.
    fastest_pole
        Allow no pole above this frequency, in `unit`; a constant then stands for the faster terms. Only "auto" and
        "least-squares" take it.

    Returns
    -------
    Kernel
        Its poles are in rad/s, whatever `unit` is. `evidence.max_relative_error` is its error over all the samples.
        Data that are far from Stieltjes give a poor kernel and no exception, so read that and `evidence.warnings`. If
        `tol` cannot be reached, you get the closest kernel, with `evidence.target_reached` false.

    Raises
    ------
    InputError
        If the input is bad, two options conflict, or no Stieltjes function fits better than zero does.
    NotStieltjesError
        If the method is "certified" or "pade", and no Stieltjes function passes exactly through the samples.
    PrecisionError
        If `dps` is too low.

    Notes
    -----
    With a noise or an uncertainty column, "auto" interpolates only if least squares cannot come within that noise.
    Without one, it still prefers least squares where that meets `poles` or `tol` better, or where the interpolant of
    float64 values spends poles on their rounding.

    Given `poles`, the methods that interpolate use as many of the samples, evenly spread, and report the error on all.

    With `bound`, `evidence.notes` say what would lower the bound, and where: one more sample, more precise samples, or
    a kernel that is closer to the data.

    Examples
    --------
    Three exact values of 1/(s + 1) give that function back:

    >>> from precise_stieltjes import fit
    >>> kernel = fit([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"])
    >>> float(kernel.poles[0]), float(kernel.residues[0]), kernel.evidence.method
    (-1.0, 1.0, 'certified')

    Values of 1/(s + 1) + 2/(s + 10) that are off by 0.1% give its two poles:

    >>> import numpy as np
    >>> omega = np.geomspace(0.1, 100, 20)
    >>> values = (1 / (1 - 1j * omega) + 2 / (10 - 1j * omega)) * np.tile([1.001, 0.999], 10)
    >>> kernel = fit(omega, values, noise=0.001)
    >>> [round(float(pole), 1) for pole in kernel.poles], kernel.evidence.method
    ([-1.0, -10.0], 'least-squares')
    """
    if method == "minimax":
        raise InputError("minimax needs a function; fit the data first, and give that kernel to approximate.")
    recipe = Recipe(check_choice(method, "method", METHODS), digits, dps, gamma, poles, tol, fastest_pole)
    samples = as_samples(omega, values, unit)
    samples = replace(samples, quantity=check_choice(quantity or samples.quantity, "quantity", QUANTITIES))
    reading = Reading(samples, noise, digits, exact=exact, absolute_noise=absolute_noise)
    kernel = fit_of(reading, recipe)
    return with_error_bound(kernel, reading, reading.band) if bound else kernel


def fit_of(reading: Reading, recipe: Recipe) -> Kernel:
    """With no pole above the recipe's cap; or, without a cap, with a warning if a pole is very fast."""
    kernel = kernel_of(reading, recipe)
    if recipe.fastest_pole is None:
        return annotated(kernel, warnings=fast_pole(kernel, reading.band))
    cap = exact_real(recipe.fastest_pole)
    with working_bits(128):
        if all(-arb(pole) < cap * radians_per(reading.samples.unit) for pole in kernel.poles):
            return kernel
    capped = reading.capped(cap)
    kernel = annotated(_least_squares(reading, recipe, capped), notes=[wording.capped(capped, cap)])
    return _finished(kernel, reading, recipe)


def kernel_of(reading: Reading, recipe: Recipe) -> Kernel:
    if recipe.method == "auto":
        kernel = _automatic(reading, recipe)
    elif recipe.method == "least-squares":
        kernel = _least_squares(reading, recipe)
    elif reading.has_noise_option:
        raise InputError(f"The method {recipe.method} takes no noise level; leave out one of the two.")
    else:
        kernel = _interpolated(reading, recipe)
    return _finished(kernel, reading, recipe)


def finished(kernel: Kernel, reading: Reading) -> Kernel:
    """A kernel that was made elsewhere, with the evidence that a fit of these samples has."""
    return _finished(_with_errors(kernel, reading.samples), reading, Recipe(digits=kernel.digits))


def _automatic(reading: Reading, recipe: Recipe) -> Kernel:
    if reading.stated_noise:
        fitted = _least_squares(reading, recipe)
        has_stalled = arb(fitted.evidence.optimal_rms_relative_error) > reading.stated_noise.noise.level
        if recipe.poles or recipe.tol or not (has_stalled and reading.has_an_interpolant()):
            return fitted
        kernel = _with_errors(reading.interpolant(recipe.digits), reading.samples)
        return annotated(kernel, notes=[wording.BEYOND_LEAST_SQUARES])
    try:
        conflict = reading.conflict
    except TooManyPolesError:
        return annotated(_least_squares(reading, recipe), notes=[wording.TOO_MANY_POLES])
    if conflict:
        return annotated(_least_squares(reading, recipe), notes=[wording.fitted_instead(reading, conflict)])
    interpolant, rounding = reading.interpolant(recipe.digits), reading.samples.rounding
    if recipe.tol is not None or len(interpolant.poles) > (recipe.poles or MAX_POLES):
        candidates = [_interpolated(reading, recipe), _least_squares(reading, recipe)]
        return min(candidates, key=lambda kernel: _rank(kernel, recipe))
    if _FLOAT64_ROUNDINGS[0] < rounding < _FLOAT64_ROUNDINGS[1] and _may_fit_rounding(interpolant, reading):
        with suppress(InputError):
            fitted = _least_squares(reading, replace(recipe, poles=None))
            if _size(fitted) < _size(interpolant) and _error(fitted) < 2e-15 + 4 * rounding:
                return annotated(fitted, notes=[wording.SMALLER_THAN_THE_INTERPOLANT])
    return _with_errors(interpolant, reading.samples)


def _may_fit_rounding(interpolant: Kernel, reading: Reading) -> bool:
    """Whether poles may be spent on float64's errors: one lies absurdly far out, or the other samples predict one."""
    samples = reading.distinct
    if len(samples) <= _FEW_SAMPLES or not all(samples.frequencies) or len(interpolant.poles) < len(samples):
        return True
    middle = sorted(range(len(samples)), key=samples.frequencies.__getitem__)[len(samples) // 2]
    without = CertifiedFraction(samples.take([i for i in range(len(samples)) if i != middle])).kernel(20)
    with working_bits(64):
        low, high = reading.band.edges()
        is_far_out = -arb(interpolant.poles[-1]) > high * 1e7 or -arb(interpolant.poles[0]) < low / 1e7
    return is_far_out or sample_errors(without, samples.take([middle]))[0] < 1e-12


def _error(kernel: Kernel) -> mpf:
    return kernel.evidence.max_relative_error


def _size(kernel: Kernel) -> int:
    return 2 * len(kernel.poles) + bool(kernel.constant) + bool(kernel.residue_at_zero)


def _misses(kernel: Kernel, recipe: Recipe) -> bool:
    return recipe.tol is not None and exact_real(_error(kernel)) > exact_real(recipe.tol)


def _rank(kernel: Kernel, recipe: Recipe) -> tuple[float, Number]:
    count = math.inf if recipe.tol is None or _misses(kernel, recipe) else len(kernel.poles)
    return count, _error(kernel)


def _interpolated(reading: Reading, recipe: Recipe) -> Kernel:
    if reading.differing_repeats:
        raise wording.repeats_refused(reading, recipe.method)
    distinct = reading.distinct
    is_certified = recipe.method in ("auto", "certified")
    usable = [i for i in range(len(distinct)) if is_certified or distinct.frequencies[i]]
    if len(usable) > MAX_POLES and not (is_certified or recipe.poles or recipe.tol):
        raise InputError(
            f"{len(usable):,} samples would give more than the limit of {MAX_POLES} poles; give {option('poles')}."
        )

    @cache
    def through(count: int) -> Kernel:
        count += is_certified and is_interpolated_as_a_dual(distinct)
        chosen = distinct.take(usable if count >= len(usable) else _spread(distinct, count))
        try:
            kernel = _solved(reading, chosen, recipe)
        except ConflictError as conflict:
            raise no_interpolant(chosen, conflict.index) from None
        if len(chosen) < len(distinct):
            kernel = annotated(kernel, notes=[wording.made_from(len(chosen))])
        return _with_errors(kernel, reading.samples)

    def log_error(count: int) -> float:
        return max(log_size(arb(_error(through(count)))), -1e6)

    if recipe.tol is None:
        return through(recipe.poles or len(usable))
    with working_bits(64):
        log_tolerance = log_size(arb(exact_real(recipe.tol)))
    return through(fewest_poles(log_error, log_tolerance, min(len(usable), MAX_POLES)))


def _solved(reading: Reading, chosen: Samples, recipe: Recipe) -> Kernel:
    if recipe.method == "tikhonov":
        return tikhonov_kernel(chosen, recipe.gamma, recipe.dps)
    are_all = chosen.lines == tuple(reading.distinct.lines)
    fraction = reading.fraction if are_all else CertifiedFraction(chosen)
    if recipe.method == "pade":
        fraction.require_stieltjes()  # else spurious poles would be put down to the precision
        return pade_kernel(chosen, recipe.digits, recipe.dps)
    return reading.interpolant(recipe.digits) if are_all else interpolant_in_form(chosen, recipe.digits, fraction)


def _spread(samples: Samples, count: int) -> list[int]:
    """The middles of `count` equal runs of the samples, in order of frequency."""
    ordered = sorted((i for i in range(len(samples)) if samples.frequencies[i]), key=samples.frequencies.__getitem__)
    return [ordered[int(place)] for place in (np.arange(count) + 0.5) * len(ordered) / count]


def _least_squares(reading: Reading, recipe: Recipe, capped: PassiveFit | None = None) -> Kernel:
    """What is said of the data comes from the fit without a cap."""
    passive, source = reading.passive, capped or reading.passive
    if recipe.tol is not None:
        measure = source.within(tolerance_in_float64(recipe.tol))
    else:
        measure = source.with_poles(recipe.poles) if recipe.poles else source.justified
    least_rms = passive.rms(passive.optimum)
    kernel = annotated(
        source.kernel(measure),
        **figures(noise=passive.noise.level, optimal_rms_relative_error=least_rms, optimality_gap=passive.gap),
        noise_source=passive.noise.source,
        notes=wording.least_squares(passive, passive.optimum if capped else measure),
        warnings=wording.doubts(reading),
    )
    return _with_errors(kernel, reading.samples, passive.floats)


def _with_errors(kernel: Kernel, samples: Samples, floats: FloatSamples | None = None) -> Kernel:
    greatest, rms = sample_errors(kernel, samples, floats)
    return annotated(kernel, **figures(max_relative_error=greatest, rms_relative_error=rms))


def _finished(kernel: Kernel, reading: Reading, recipe: Recipe) -> Kernel:
    samples = replace(reading.samples, warnings=(*reading.samples.warnings, *wording.repeats(reading)))
    kernel = annotated(kernel, target_reached=not _misses(kernel, recipe))
    kernel = with_evidence(kernel, traced_to(samples, kernel.evidence, kernel.stored_digits), samples.quantity)
    return annotated(kernel, notes=wording.far_poles(kernel), warnings=wording.shortcomings(kernel, recipe))


def traced_to(samples: Samples, evidence: Evidence, stored_digits: int) -> Evidence:
    """A fit's evidence, scalar or tensor, with the origin and band of its samples, and first what was said of them."""
    with working_bits(128):
        edges = [edge(samples.frequencies) * radians_per(samples.unit) for edge in (min, max)]
    return replace(
        evidence,
        source=samples.origin,
        samples=len(samples),
        rounding=samples.rounding,
        band=tuple(decimal_mpf(edge, min(stored_digits, 30)) for edge in edges),
        notes=(*samples.notes, *evidence.notes),
        warnings=(*samples.warnings, *evidence.warnings),
    )


def figures(**numbers: Number) -> dict[str, Any]:
    """Fields of the evidence, rounded to the digits that it keeps."""
    return {name: decimal_mpf(number, FIGURE_DIGITS) for name, number in numbers.items()}


def tolerance_in_float64(tol: Number) -> float:
    """A relative error above 10 allows no more than 10 does, and could overflow."""
    return float(min(positive(tol, "tol"), exact_real(10)))
