"""Whether data can come from a Stieltjes function, and if not, how far off they are and which rows are to blame."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..arithmetic.exact import Number, as_fraction
from ..errors import NotStieltjesError
from ..interpolation.certified import CertifiedFraction
from ..samples import Samples
from .fitting import repeat_warnings
from .preparation import as_samples


@dataclass(frozen=True)
class Consistency:
    #: Whether a Stieltjes function takes the values exactly; certified.
    stieltjes: bool
    #: The RMS relative change that makes them so; 0 if none is needed.
    noise: float
    #: Whether the noise that was stated covers that change; None if none was stated.
    within_noise: bool | None
    #: The frequencies of the rows to blame, in the samples' unit, and their lines or positions.
    outliers: tuple[Fraction, ...]
    outlier_lines: tuple[int, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def exact_conflict(samples: Samples) -> str | None:
    """Why no Stieltjes function takes the samples exactly; None if one does."""
    distinct = samples.distinct()
    if distinct is None:
        return "different values share a frequency"
    try:
        CertifiedFraction(distinct).require_stieltjes()
    except NotStieltjesError as error:
        return f"first conflict: {distinct.label(error.index or 0)}"
    return None


def check(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    noise: Number | None = None,
    unit: str | None = None,
) -> Consistency:
    """Test samples, or the result of `read_samples`.

    >>> check([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"]).stieltjes
    True
    """
    from ..least_squares.passive_fit import PassiveFit, stated_noise
    from .diagnosis import diagnose, outliers

    samples = as_samples(omega, values, unit)
    is_stated = stated_noise(samples, noise)[0] is not None
    conflict = exact_conflict(samples)
    if conflict is None:
        return Consistency(True, 0.0, is_stated or None, (), (), samples.notes, samples.warnings)
    fit = PassiveFit(samples, noise)
    blamed = outliers(fit)
    return Consistency(
        stieltjes=False,
        noise=fit.rms(fit.optimum),
        within_noise=not fit.noise.warnings if is_stated else None,
        outliers=tuple(as_fraction(samples.frequencies[row]) for row in blamed),
        outlier_lines=tuple(samples.lines[row] for row in blamed),
        notes=(*samples.notes, f"As exact data they are not Stieltjes ({conflict})."),
        warnings=(*samples.warnings, *repeat_warnings(samples), *fit.noise.warnings, *diagnose(fit)),
    )
