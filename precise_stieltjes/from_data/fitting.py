"""From data to a passive kernel with its true error."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np
from flint import arb
from mpmath import mpf

from ..arithmetic.exact import Number, decimal_mpf, decimal_text, exact_real
from ..arithmetic.precision import log_size, working_bits
from ..errors import InputError, NotStieltjesError
from ..evidence import FIGURE_DIGITS
from ..interpolation.certified import CertifiedFraction, certified_kernel
from ..interpolation.fewest import fewest_poles
from ..interpolation.pade import pade_kernel
from ..interpolation.recipe import Recipe
from ..interpolation.tikhonov import tikhonov_kernel
from ..kernel import DEFAULT_DIGITS, QUANTITIES, Kernel, annotated, with_evidence
from ..least_squares.float_samples import FloatSamples, sample_errors
from ..limits import MAX_POLES, check_choice
from ..samples import Samples, radians_per
from .preparation import as_samples

#: Data rounded in this range have been through float64.
_FLOAT64_ROUNDINGS = 1e-20, 1e-14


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
) -> Kernel:
    """A passive kernel for samples, in either sign convention, or for the result of `read_samples`.

    `auto` gives the certified interpolant where one exists and no noise is stated. Otherwise it gives the best passive
    least-squares fit, reduced to the poles that the noise justifies, or to `poles`, or to the fewest within `tol`.

    >>> kernel = fit([1, 2, 3], [0.5 + 0.5j, 0.2 + 0.4j, 0.1 + 0.3j])
    >>> [round(float(pole), 12) for pole in kernel.poles]
    [-1.0]

    Data that are far from Stieltjes raise nothing: read `evidence.max_relative_error` and `evidence.warnings`.
    """
    recipe = Recipe(method, digits, dps, gamma, poles, tol)
    samples = as_samples(omega, values, unit)
    samples = replace(samples, quantity=check_choice(quantity or samples.quantity, "quantity", QUANTITIES))
    samples = replace(samples, warnings=(*samples.warnings, *repeat_warnings(samples)))
    if method == "least-squares" or (method == "auto" and (noise is not None or samples.uncertainty)):
        kernel = _least_squares(samples, recipe, noise)
    elif method == "auto":
        kernel = _automatic(samples, recipe)
    elif noise is not None:
        raise InputError(f"The method {method} takes no noise level; leave out one of the two.")
    else:
        kernel = _interpolated(samples, recipe)
    return _finished(kernel, samples, recipe)


def repeat_warnings(samples: Samples) -> list[str]:
    groups = [group for group in samples.repeats() if samples.differ(group)]
    if not groups:
        return []
    noun = "lines" if samples.origin else "samples"
    named = "; ".join(f"{noun} {' and '.join(str(samples.lines[i]) for i in group[:4])}" for group in groups[:3])
    more = f"; and {len(groups) - 3} more frequencies" if len(groups) > 3 else ""
    return [f"Different values share a frequency ({named}{more}); they count as repeated measurements."]


def _automatic(samples: Samples, recipe: Recipe) -> Kernel:
    distinct = samples.distinct()
    reason = "Repeated measurements cannot be interpolated"
    interpolant = None
    try:
        interpolant = distinct and certified_kernel(distinct, recipe.digits)
    except NotStieltjesError as error:
        assert distinct is not None and error.index is not None
        reason = (
            f"No Stieltjes function passes exactly through the samples (first conflict: {distinct.label(error.index)})"
        )
    except InputError:
        reason = f"The interpolant would have more than {MAX_POLES} poles"
    if not interpolant:
        return annotated(_least_squares(samples, recipe), notes=[f"{reason}, so they were fitted by least squares."])
    if recipe.tol is not None or len(interpolant.poles) > (recipe.poles or MAX_POLES):
        candidates = [_interpolated(samples, recipe), _least_squares(samples, recipe)]
        return min(candidates, key=lambda kernel: _rank(kernel, recipe))
    if _FLOAT64_ROUNDINGS[0] < samples.rounding < _FLOAT64_ROUNDINGS[1]:
        # The interpolant of floats may spend poles on their rounding errors.
        with suppress(InputError):
            fitted = _least_squares(samples, replace(recipe, poles=None))
            if _size(fitted) < _size(interpolant) and _error(fitted) < 2e-15 + 4 * samples.rounding:
                return annotated(
                    fitted, notes=["The samples are float64, and a smaller kernel fits them to their rounding."]
                )
    return _with_errors(interpolant, samples)


def _error(kernel: Kernel) -> mpf:
    return kernel.evidence.max_relative_error


def _size(kernel: Kernel) -> int:
    return 2 * len(kernel.poles) + bool(kernel.constant) + bool(kernel.residue_at_zero)


def _misses(kernel: Kernel, recipe: Recipe) -> bool:
    return recipe.tol is not None and exact_real(_error(kernel)) > exact_real(recipe.tol)


def _rank(kernel: Kernel, recipe: Recipe) -> tuple[float, Number]:
    count = math.inf if recipe.tol is None or _misses(kernel, recipe) else len(kernel.poles)
    return count, _error(kernel)


def _interpolated(samples: Samples, recipe: Recipe) -> Kernel:
    distinct = samples.distinct()
    if distinct is None:
        raise InputError(
            f"{repeat_warnings(samples)[0]} The method {recipe.method} cannot take those; leave the method out."
        )
    is_certified = recipe.method in ("auto", "certified")
    usable = [i for i in range(len(distinct)) if is_certified or distinct.frequencies[i]]
    if len(usable) > MAX_POLES and not (is_certified or recipe.poles or recipe.tol):
        raise InputError(f"{len(usable):,} samples would give more than the limit of {MAX_POLES} poles; give --poles.")

    @cache
    def through(count: int) -> Kernel:
        chosen = distinct.take(usable if count >= len(usable) else _spread(distinct, count))
        if is_certified:
            kernel = certified_kernel(chosen, recipe.digits)
        elif recipe.method == "pade":
            CertifiedFraction(chosen).require_stieltjes()  # else spurious poles would be put down to the precision
            kernel = pade_kernel(chosen, recipe.digits, recipe.dps)
        else:
            kernel = tikhonov_kernel(chosen, recipe.gamma, recipe.dps)
        notes = [f"The kernel is made from {len(chosen)} of the samples; its error is over all."] * (
            len(chosen) < len(distinct)
        )
        return _with_errors(annotated(kernel, notes=notes), samples)

    def log_error(count: int) -> float:
        return max(log_size(arb(_error(through(count)))), -1e6)

    if recipe.tol is None:
        return through(recipe.poles or len(usable))
    with working_bits(64):
        log_tolerance = log_size(arb(exact_real(recipe.tol)))
    return through(fewest_poles(log_error, log_tolerance, min(len(usable), MAX_POLES)))


def _spread(samples: Samples, count: int) -> list[int]:
    """The middles of `count` equal runs of the samples, in order of frequency."""
    ordered = sorted((i for i in range(len(samples)) if samples.frequencies[i]), key=samples.frequencies.__getitem__)
    return [ordered[int(place)] for place in (np.arange(count) + 0.5) * len(ordered) / count]


def _least_squares(samples: Samples, recipe: Recipe, noise: Number | None = None) -> Kernel:
    from ..least_squares.passive_fit import PassiveFit
    from .diagnosis import diagnose

    passive = PassiveFit(samples, noise)
    if recipe.tol is not None:
        measure = passive.within(float(min(exact_real(recipe.tol), exact_real(10))))
    else:
        measure = passive.with_poles(recipe.poles) if recipe.poles else passive.justified()
    return _with_errors(annotated(passive.kernel(measure), warnings=diagnose(passive)), samples, passive.floats)


def _with_errors(kernel: Kernel, samples: Samples, floats: FloatSamples | None = None) -> Kernel:
    greatest, rms = (decimal_mpf(error, FIGURE_DIGITS) for error in sample_errors(kernel, samples, floats))
    return annotated(kernel, max_relative_error=greatest, rms_relative_error=rms)


def _finished(kernel: Kernel, samples: Samples, recipe: Recipe) -> Kernel:
    warnings = []
    count = len(kernel.poles)
    if count < (recipe.poles or 0) and kernel.evidence.method != "tikhonov":
        why = (
            "the samples determine no more"
            if kernel.evidence.certified
            else "within the noise, no further passive pole helps"
        )
        warnings.append(f"The kernel has fewer poles than asked for ({count}, not {recipe.poles}): {why}.")
    if _misses(kernel, recipe):
        error = decimal_text(_error(kernel), 3)
        warnings.append(
            f"The tolerance {recipe.tol} was not reached: the greatest error is {error}. Raise it, or narrow the band."
        )
    if samples.quantity == "permeability" and (kernel.constant or kernel.residue_at_zero):
        warnings.append("The kernel has a constant or a pole at zero, which no permeability has; check the quantity.")
    with working_bits(128):
        band = tuple(
            decimal_mpf(edge(samples.frequencies) * radians_per(samples.unit), min(kernel.stored_digits, 30))
            for edge in (min, max)
        )
    evidence = replace(
        kernel.evidence,
        source=samples.origin,
        samples=len(samples),
        band=band,
        target_reached=not _misses(kernel, recipe),
        notes=(*samples.notes, *kernel.evidence.notes),
        warnings=(*samples.warnings, *kernel.evidence.warnings, *warnings),
    )
    return with_evidence(kernel, evidence, samples.quantity)
