"""What the user is told of their data: every note and warning of `fit`, `check` and `bounds`."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..arithmetic.exact import counted, decimal_text
from ..errors import InputError
from ..interpolation.recipe import Recipe
from ..interpolation.wording import first_conflict
from ..kernel import Kernel
from ..least_squares.noise import Noise
from ..limits import MAX_POLES
from ..samples import Samples
from .reading import Conflict, Reading

if TYPE_CHECKING:
    from ..least_squares.misfit import Measure
    from ..least_squares.passive_fit import PassiveFit

TOO_MANY_POLES = f"The interpolant would have more than {MAX_POLES} poles, so they were fitted by least squares."
SMALLER_THAN_THE_INTERPOLANT = "The samples are float64, and a smaller kernel fits them to their rounding."
SHARP_BOXES = (
    "Certified and sharp: every Stieltjes function through the samples, taken as exact, lies in these boxes. "
    "If the samples are rounded or measured, give their noise."
)


def noise_level(noise: Noise) -> str:
    return f"{decimal_text(noise.level, 3)}, from {noise.source}"


def checked_boxes(noise: Noise) -> str:
    return (
        "Checked, not rigorous: the range over all positive measures, on a fine grid of poles, that fit within the "
        f"noise ({noise_level(noise)}) at the 95% level of χ²."
    )


def repeats(reading: Reading) -> Iterator[str]:
    groups, samples = reading.differing_repeats, reading.samples
    if groups:
        noun = "lines" if samples.origin else "samples"
        named = "; ".join(f"{noun} {' and '.join(str(samples.lines[i]) for i in group[:4])}" for group in groups[:3])
        more = f"; and {len(groups) - 3} more frequencies" if len(groups) > 3 else ""
        yield f"Different values share a frequency ({named}{more}); they count as repeated measurements."


def repeats_refused(reading: Reading, method: str) -> InputError:
    return InputError(f"{next(repeats(reading))} The method {method} cannot take those; leave the method out.")


def not_exactly_stieltjes(reading: Reading, conflict: Conflict) -> str:
    if conflict.position is None:
        return "As exact data they are not Stieltjes (different values share a frequency)."
    return f"As exact data they are not Stieltjes ({first_conflict(reading.distinct, conflict.position)})."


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
        f"The best passive fit has {counted(fit.optimum.poles, 'pole')} and the RMS error "
        f"{decimal_text(fit.rms(fit.optimum), 3)}. Its optimality condition "
        f"{'holds' if fit.is_optimal else 'is not met in float64'} (checked: one more pole removes a share "
        f"{decimal_text(fit.gap, 2)} of the squared residual)."
    )
    yield f"The noise is {noise_level(fit.noise)}. Least squares computes in float64."
    if measure.poles < fit.optimum.poles:
        yield (
            f"Reducing it to {counted(measure.poles, 'pole')} takes the RMS error to "
            f"{decimal_text(fit.rms(measure), 3)}."
        )


def shortcomings(kernel: Kernel, recipe: Recipe) -> Iterator[str]:
    count, evidence = len(kernel.poles), kernel.evidence
    if count < (recipe.poles or 0) and evidence.method != "tikhonov":
        why = (
            "the samples determine no more" if evidence.certified else "within the noise, no further passive pole helps"
        )
        yield f"The kernel has fewer poles than asked for ({count}, not {recipe.poles}): {why}."
    if not evidence.target_reached:
        error = decimal_text(evidence.max_relative_error, 3)
        yield (
            f"The tolerance {recipe.tol} was not reached: the greatest error is {error}. Raise it, or narrow the band."
        )
    if kernel.quantity == "permeability" and (kernel.constant or kernel.residue_at_zero):
        yield "The kernel has a constant or a pole at zero, which no permeability has; check the quantity."


def doubts(reading: Reading) -> Iterator[str]:
    """The warnings of a least-squares reading, each with its place and its likely cause."""
    noise, found, samples = reading.passive.noise, reading.diagnosis, reading.samples
    if noise.refused:
        yield (
            f"The stated noise, {decimal_text(noise.refused.level, 3)}, is too small: no Stieltjes function comes that "
            f"close. The least that would do is {decimal_text(noise.refused.least * 1.005, 3)}; "
            f"{decimal_text(noise.level, 3)}, from the residuals, is used instead."
        )
    if not found.is_poor:
        return
    verdict = (
        f"A poor fit: the best passive one has an RMS error of {_percent(found.rms)}, "
        f"and is worst ({_percent(found.worst_error)}) at {samples.label(found.worst)}."
    )
    if found.is_smooth and not found.has_a_cause:
        verdict += (
            " The misfit is systematic, not noise: the data are not Stieltjes there. `check` names the rows to blame."
        )
    yield verdict
    if found.inductive:
        yield (
            f"The {len(found.inductive)} highest frequencies (from {samples.label(found.inductive[0])}) are inductive: "
            "their imaginary part has the wrong sign. Leave them out with --band 0 "
            f"{decimal_text(samples.frequencies[found.last_passive] * 1001 / 1000, 4)}."
        )
    if rows := found.negative_loss:
        where = f"{len(rows)} of the rows ({_labels(samples, rows)})"
        yield f"The loss is negative in {where}; no passive response has that."
    if rows := found.negative_real:
        yield f"The real part is negative in {len(rows)} of the rows ({_labels(samples, rows)}); check its sign."
    if found.grows:
        yield (
            "The response grows with frequency, so it is not Stieltjes. "
            "Its reciprocal (a compliance, an admittance) may be: try --reciprocal."
        )


def _labels(samples: Samples, rows: Sequence[int]) -> str:
    return "; ".join(map(samples.label, rows[:3])) + ("; …" if len(rows) > 3 else "")


def _percent(share: float) -> str:
    return f"{decimal_text(100 * share, 2)}%"
