"""Whether data can come from a Stieltjes function, and if not, how far off they are and which rows are to blame."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..arithmetic.exact import Number, as_fraction, decimal_text
from ..display.summary import Summarised, Summary
from ..samples import Samples
from . import wording
from .preparation import as_samples
from .reading import Reading


@dataclass(frozen=True)
class Consistency(Summarised):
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

    def _summary(self) -> Summary:
        rows = [
            ("Stieltjes, exactly", "yes" if self.stieltjes else "no"),
            ("RMS relative change that makes them so", decimal_text(self.noise, 3)),
            ("within the stated noise", {True: "yes", False: "no", None: "none was stated"}[self.within_noise]),
            ("rows that stand out", textwrap.shorten(", ".join(map(str, self.outlier_lines)), 80) or "none"),
        ]
        return Summary("Can the data come from a Stieltjes function?", ("question", "answer"), rows, self.warnings)


def check(
    omega: Samples | Iterable[Number],
    values: Iterable[Number] | None = None,
    *,
    noise: Number | None = None,
    unit: str | None = None,
    exact: bool = False,
    absolute_noise: Number | None = None,
) -> Consistency:
    """Test samples, or the result of `read_samples`.

    >>> check([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"]).stieltjes
    True
    """
    return consistency_of(Reading(as_samples(omega, values, unit), noise, exact=exact, absolute_noise=absolute_noise))


def consistency_of(reading: Reading) -> Consistency:
    samples, is_stated = reading.samples, reading.stated_noise is not None
    if reading.conflict is None:
        return Consistency(True, 0.0, True if is_stated else None, (), (), samples.notes, samples.warnings)
    return Consistency(
        stieltjes=False,
        noise=reading.diagnosis.rms,
        within_noise=reading.refused_noise is None if is_stated else None,
        outliers=tuple(as_fraction(samples.frequencies[row]) for row in reading.outliers),
        outlier_lines=tuple(samples.lines[row] for row in reading.outliers),
        notes=(*samples.notes, *wording.not_exactly_stieltjes(reading, reading.conflict)),
        warnings=(*samples.warnings, *wording.repeats(reading), *wording.doubts(reading, with_outliers=False)),
    )
