"""What the user is told of their data: every note and warning of `fit`, `check` and `bounds`."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np
from flint import arb, fmpq
from mpmath import mpf

from ..arithmetic.exact import counted, decimal_text, exact_real, figure_text
from ..arithmetic.precision import working_bits
from ..display.digits import bound_text
from ..errors import InputError, option
from ..interpolation.recipe import Recipe
from ..interpolation.wording import first_conflict
from ..kernel import Kernel
from ..least_squares.noise import ESTIMATED, Noise, Refused
from ..limits import MAX_POLES
from ..quantities import QUANTITIES
from ..samples import Band, Samples
from .allowed import Nearly, WithinNoise
from .preparation import oriented, reciprocal_of
from .reading import Conflict, Reading

if TYPE_CHECKING:
    from ..least_squares.misfit import Measure
    from ..least_squares.passive_fit import PassiveFit

#: What sets an error bound: a gap between the samples, their accuracy, or the kernel's misfit.
Limit = Literal["gap", "accuracy", "kernel"]

_FAR = 100
TOO_MANY_POLES = f"The interpolant would have more than {MAX_POLES} poles, so they were fitted by least squares."
BEYOND_LEAST_SQUARES = "Least squares in float64 cannot come within so small a noise, so the samples were interpolated."
SMALLER_THAN_THE_INTERPOLANT = "The samples are float64, and a smaller kernel fits them to their rounding."


def noise_level(noise: Noise) -> str:
    return f"{decimal_text(noise.level, 3)}, {'an estimate ' if noise.source == ESTIMATED else ''}from {noise.source}"


def assumption(reading: Reading) -> str:
    """The one thing that a bound from data assumes, and where it came from."""
    allowed = reading.allowed
    if allowed.of_values:
        return f"{assumption(reading.narrowed(allowed.of_values))}, and has the slopes to the same accuracy"
    if allowed.noise:
        return f"is within the noise ({noise_level(allowed.noise)}) at the 95% level of χ²"
    if isinstance(allowed, Nearly):
        share = decimal_text(float(np.median(np.maximum(allowed.tolerance.real, allowed.tolerance.imag))), 2)
        advice = "if the data are less accurate, give their noise"
        if reading.samples.frequency_tolerance:
            return f"is within half a unit of the last digits printed, typically {share} of a value ({advice})"
        return f"is within {share} of each value, since they are floats ({advice})"
    return "takes the values exactly, as they were given (if they are rounded or measured, give their noise)"


def distance(reading: Reading) -> str:
    """The sentence that says exactly what "within the noise" was taken to mean; empty if no noise is assumed."""
    allowed, samples = reading.allowed.of_values or reading.allowed, reading.samples
    if not isinstance(allowed, WithinNoise):
        return ""
    rms, size = allowed.radius / math.sqrt(len(samples)), allowed.norm.size
    if samples.uncertainty is None:
        return f" That means that the RMS of |f − sample|/{size} is at most {bound_text(rms, 4, 'down')}."
    scale = f", whose relative part is a share of {size}" if any(samples.proportional or ()) else ""
    times = bound_text(rms / math.sqrt(np.mean(np.square(samples.uncertainty))), 4, "down")
    return f" That means that the RMS of |f − sample|/u is at most {times}, where u is the row's uncertainty{scale}."


def boxes_bounded(reading: Reading) -> str:
    sharp = "" if isinstance(reading.allowed, Nearly) else " and sharp"
    return f"Certified{sharp}: these boxes hold every Stieltjes function that {assumption(reading)}.{distance(reading)}"


def nothing_bounded(frequencies: Sequence[fmpq], unit: str) -> str:
    where = ", ".join(decimal_text(frequency) for frequency in frequencies[:5])
    return (
        f"At {where} {unit} the data bound next to nothing: they allow a response of zero. Add samples nearer to there."
    )


def kernel_bounded(reading: Reading, band: Band, bound: mpf, worst: arb, limit: Limit) -> str:
    place = f"near {decimal_text(worst, 4 + band.shared_digits())} {band.unit}"
    advice = {
        "gap": f"One more sample would help most {place}.",
        "accuracy": f"The accuracy of the samples sets that, most of all {place}; more precise ones would help.",
        "kernel": f"The kernel's own distance from the data sets that, {place}; more samples would hardly help.",
    }[limit]
    if bound == math.inf:
        return f"The data bound no relative error over {band}: somewhere they allow a response near zero. {advice}"
    return (
        f"Certified: over {band} the relative error is at most {decimal_text(bound)}, against every Stieltjes function "
        f"that {assumption(reading)}.{distance(reading)} {advice}"
    )


def doubts_about_the_accuracy(reading: Reading) -> Iterator[str]:
    """For what is bounded. Only noisy samples have a least-squares fit to be doubted."""
    noise = reading.allowed.noise
    if noise and noise.refused:
        yield _too_small(noise.refused, noise)
    if noise:
        yield from _misfits(reading, with_outliers=True)
    if reading.mirror:
        yield (
            "The loss is too small to show the sign convention, so the bounds allow for both; "
            f"give {option('convention')}."
        )
    if reading.has_a_flimsy_estimate:
        degrees = counted(max(reading.degrees_of_freedom, 0), "degree")
        yield f"The noise is estimated with only {degrees} of freedom, and may be much larger; state it if you can."


def tolerance_missed(kernel: Kernel, tolerance: fmpq, reading: Reading, *, by_noise: bool) -> str:
    count, bound = len(reading.samples), figure_text(kernel.evidence.error_bound, 3)
    noise = f"The noise ({noise_level(reading.allowed.noise)})" if reading.allowed.noise else "The noise of rounding"
    result = f"after {count} values the proved error is {bound}"
    if by_noise:
        return (
            f"{noise} forbids the tolerance {decimal_text(tolerance)}: {result}, and more would hardly lower it. "
            "Raise the tolerance, or measure more precisely."
        )
    return f"The tolerance {decimal_text(tolerance)} was not reached: {result}. Raise it, or narrow the band."


def slopes_left_out(slip: str | None) -> str:
    cause = f"They would fit if {slip}." if slip else "If they are less accurate than float64, give their noise."
    return (
        "The slopes do not fit the values, so they were left out. Each must be the derivative of the value with "
        f"respect to the frequency that `measure` was given. {cause}"
    )


def values_so_far(measured: Sequence[tuple[object, object]]) -> str:
    return f"The values so far are this exception's `measured`. To go on, give reconstruct known={list(measured)!r}"


def repeats(reading: Reading) -> Iterator[str]:
    groups, samples = reading.differing_repeats, reading.samples
    if groups:
        noun = "lines" if samples.origin else "samples"
        named = "; ".join(f"{noun} {' and '.join(str(samples.lines[i]) for i in group[:4])}" for group in groups[:3])
        more = f"; and {len(groups) - 3} more frequencies" if len(groups) > 3 else ""
        yield f"Different values share a frequency ({named}{more}); they count as repeated measurements."


def repeats_refused(reading: Reading, method: str) -> InputError:
    return InputError(f"{next(repeats(reading))} The method {method} cannot take those; leave the method out.")


def not_exactly_stieltjes(reading: Reading, conflict: Conflict) -> Iterator[str]:
    if conflict.position is None:
        yield "As exact data they are not Stieltjes (different values share a frequency)."
    else:
        yield f"As exact data they are not Stieltjes ({first_conflict(reading.distinct, conflict.position)})."
    if not reading.allowed.noise:
        yield "Their rounding may be all that is wrong with them."


def fitted_instead(reading: Reading, conflict: Conflict) -> str:
    if conflict.position is None:
        return "Repeated measurements cannot be interpolated, so they were fitted by least squares."
    return (
        f"No Stieltjes function passes exactly through the samples "
        f"({first_conflict(reading.distinct, conflict.position)}), so they were fitted by least squares."
    )


def made_from(count: int) -> str:
    return f"The kernel is made from {count} of the samples; its error is over all."


def least_squares(fit: "PassiveFit", measure: "Measure") -> Iterator[str]:
    yield (
        f"The best Stieltjes fit has {counted(fit.optimum.poles, 'pole')} and the RMS error "
        f"{decimal_text(fit.rms(fit.optimum), 3)}. Its optimality condition "
        f"{'holds' if fit.is_optimal else 'is not met in float64'} (checked: one more pole removes a share "
        f"{decimal_text(fit.gap, 2)} of the squared residual)."
    )
    level = decimal_text(fit.noise.level, 3)
    yield f"The noise is {level}, from {fit.noise.source}. Least squares computes in float64."
    if measure.poles < fit.optimum.poles:
        yield (
            f"Reducing it to {counted(measure.poles, 'pole')} takes the RMS error to "
            f"{decimal_text(fit.rms(measure), 3)}."
        )


def capped(fit: "PassiveFit", cap: fmpq) -> str:
    return (
        f"With no pole above {decimal_text(cap)} {fit.floats.samples.unit}, and a constant for the faster terms, "
        f"the best fit has the RMS error {decimal_text(fit.rms(fit.optimum), 3)}."
    )


def far_poles(kernel: Kernel) -> Iterator[str]:
    """A permeability has neither a constant nor a pole at zero, so its far poles stand for nothing else."""
    quantity = QUANTITIES[kernel.quantity]
    if not quantity.has_a_constant or not kernel.poles:
        return
    with working_bits(64):
        low, high = map(arb, kernel.evidence.band)
        fastest, slowest = -arb(kernel.poles[-1]), -arb(kernel.poles[0])
        weight = arb(kernel.weights[-1]) + arb(kernel.constant)
        is_far_above, is_far_below = fastest > _FAR * high, slowest * _FAR < low
    if is_far_above:
        yield f"The fastest pole lies far above the band, and stands for a constant near {decimal_text(weight, 2)}."
    if is_far_below and quantity.has_a_pole_at_zero:
        yield "The slowest pole lies far below the band, and stands for a pole at zero."


def shortcomings(kernel: Kernel, recipe: Recipe) -> Iterator[str]:
    count, evidence = len(kernel.poles), kernel.evidence
    if count < (recipe.poles or 0) and evidence.method != "tikhonov":
        why = "the samples determine no more" if evidence.certified else "within the noise, no further pole helps"
        yield f"The kernel has fewer poles than asked for ({count}, not {recipe.poles}): {why}."
    if not evidence.target_reached and evidence.max_relative_error is not None:
        error = decimal_text(evidence.max_relative_error, 3)
        yield (
            f"The tolerance {recipe.tol} was not reached: the greatest error is {error}. Raise it, or narrow the band."
        )
    quantity = QUANTITIES[kernel.quantity]
    has_a_stray_constant = kernel.constant and not quantity.has_a_constant and not recipe.fastest_pole
    if has_a_stray_constant or (kernel.residue_at_zero and not quantity.has_a_pole_at_zero):
        parts = "a pole at zero" if quantity.has_a_constant else "a constant or a pole at zero"
        yield f"The kernel has {parts}, which no {kernel.quantity} has; check the quantity."


def doubts(reading: Reading, *, with_outliers: bool = True) -> Iterator[str]:
    """The warnings of a least-squares fit, each with its place and its likely cause."""
    if refused := reading.refused_noise:
        yield _too_small(refused, reading.passive.noise)
    yield from _misfits(reading, with_outliers=with_outliers)


def _misfits(reading: Reading, *, with_outliers: bool) -> Iterator[str]:
    yield from _poor_fit(reading)
    found = reading.diagnosis
    if found.inductive or found.grows or (found.is_poor and found.is_smooth):
        return  # the residuals are then no noise, and the rows are not at fault
    yield from _absolute_noise(reading)
    if with_outliers:
        yield from _rows_that_stand_out(reading)


def _too_small(refused: Refused, used: Noise) -> str:
    least = f"The least that would do is {decimal_text(refused.least * 1.005, 3)}; " if refused.least else ""
    return (
        f"The stated noise, {decimal_text(refused.level, 3)}, is too small: no Stieltjes function comes that close. "
        f"{least}{decimal_text(used.level, 3)}, from the residuals, is used instead."
    )


def _absolute_noise(reading: Reading) -> Iterator[str]:
    if fit := reading.absolute_fit:
        size = decimal_text(exact_real(fit.estimated_noise.level) * fit.floats.value_unit, 2)
        yield (
            f"The noise looks absolute, about {size} whatever the value; "
            f"state that with {option('absolute_noise', size)}."
        )


def _rows_that_stand_out(reading: Reading) -> Iterator[str]:
    if rows := reading.outliers:
        stand = "row stands" if len(rows) == 1 else "rows stand"
        yield f"{len(rows)} {stand} out ({_labels(reading.samples, rows)}); correct or remove what is wrong."


def _poor_fit(reading: Reading) -> Iterator[str]:
    found, samples = reading.diagnosis, reading.samples
    if not found.is_poor:
        return
    verdict = (
        f"A poor fit: the best Stieltjes one has an RMS error of {_percent(found.rms)}, "
        f"and is worst ({_percent(found.worst_error)}) at {samples.label(found.worst)}."
    )
    if found.is_smooth and not found.has_a_cause:
        verdict += (
            " The misfit is systematic, not noise: the data are not Stieltjes there. `check` names the rows to blame."
        )
    yield verdict
    is_an_impedance = not QUANTITIES[samples.quantity].is_passive_times_s
    if is_an_impedance and found.is_smooth and len(found.negative_loss) > 1 and not found.negative_real:
        yield (
            f"The imaginary part changes sign ({_labels(samples, found.negative_loss)}) while the real part stays "
            "positive. So the response may be passive, but it resonates, as the surface impedance of a layer does, and "
            "no sum of relaxations follows that. Of a porous layer, fit the density and the compressibility."
        )
        return
    if found.inductive:
        yield (
            f"The {len(found.inductive)} highest frequencies (from {samples.label(found.inductive[0])}) are inductive: "
            f"their imaginary part has the wrong sign. {_without_the_inductive_rows(reading)}"
        )
    if rows := found.negative_loss:
        where = f"{len(rows)} of the rows ({_labels(samples, rows)})"
        yield f"The imaginary part has the wrong sign in {where}; no relaxation has that."
    if rows := found.negative_real:
        yield f"The real part is negative in {len(rows)} of the rows ({_labels(samples, rows)}); check its sign."
    if found.grows:
        yield f"The response grows with frequency, so it is not Stieltjes. {_as_its_reciprocal(reading)}"


def _without_the_inductive_rows(reading: Reading) -> str:
    found, samples = reading.diagnosis, reading.samples
    remedy = option("band", 0, decimal_text(samples.frequencies[found.last_passive] * 1001 / 1000, 4))
    inductive = set(found.inductive)
    rest = reading.tried(samples.take([index for index in range(len(samples)) if index not in inductive]))
    if rest is None or rest.rms > 0.9 * found.rms:
        return f"Leaving them out, with {remedy}, does not mend the fit; subtract the inductance."
    result = f"Leaving them out, with {remedy}, takes the RMS error to {_percent(rest.rms)}"
    if rest.is_poor or rest.is_smooth or rest.worst == rest.last_passive:
        return (
            f"{result}. That helps only in part, since an inductance bends the rows below too; subtract it if you can."
        )
    return f"{result}."


def _as_its_reciprocal(reading: Reading) -> str:
    other = reading.tried(oriented(reciprocal_of(reading.samples)))
    if other is None or other.rms > reading.diagnosis.rms / 2:
        return "Its reciprocal fits no better: it may resonate, or the columns may be the wrong ones."
    return (
        "Its reciprocal (a compliance, an admittance) fits to "
        f"{_percent(other.rms)} RMS: try {option('reciprocal', True)}."
    )


def _labels(samples: Samples, rows: Sequence[int]) -> str:
    return "; ".join(map(samples.label, rows[:3])) + ("; …" if len(rows) > 3 else "")


def _percent(share: float) -> str:
    return f"{decimal_text(100 * share, 2)}%"
