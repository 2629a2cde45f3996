"""Whether data can come from a Stieltjes function, and if not, how far off they are and which rows are to blame."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..arithmetic.exact import Number, as_fraction, decimal_text
from ..display.summary import Block, Result, Table
from ..errors import spelt
from ..samples import Samples
from . import wording
from .preparation import as_samples
from .reading import Reading

_MOST_LISTED = 40


@dataclass(frozen=True)
class Consistency(Result):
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
    unit: str = "rad/s"

    def to_dict(self) -> dict[str, Any]:
        return {
            "stieltjes": self.stieltjes,
            "noise": decimal_text(self.noise),
            "within_noise": self.within_noise,
            "outliers": self._outlier_texts(),
            "outlier_lines": list(self.outlier_lines),
            "unit": self.unit,
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }

    def _outlier_texts(self) -> list[str]:
        return [decimal_text(frequency, 20) for frequency in self.outliers]

    def _report(self) -> list[Block]:
        return [*self._verdict(), "", *self.notes]

    def _verdict(self) -> Iterator[Block]:
        if self.stieltjes:
            yield "Stieltjes: yes. Certified: a Stieltjes function takes these values exactly."
            return
        yield f"Stieltjes: not as they stand. An RMS relative change of {decimal_text(self.noise, 3)} makes them so."
        if self.within_noise is not None:
            yield f"That is {'within' if self.within_noise else 'beyond'} the stated noise."
        rows = list(zip(self.outlier_lines, self._outlier_texts(), strict=True))
        if not rows:
            yield "No row stands out from the rest, at a rate of false alarms of 1% a file."
            return
        yield f"Rows that stand out, at a rate of false alarms of 1% a file: {len(rows)}.\n"
        yield Table(("line", f"frequency ({self.unit})"), rows[:_MOST_LISTED])
        if len(rows) > _MOST_LISTED:
            yield f"… and more, which {spelt(command='--json', python='`outliers`')} lists."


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
        return Consistency(
            True, 0.0, True if is_stated else None, (), (), samples.notes, samples.warnings, samples.unit
        )
    return Consistency(
        stieltjes=False,
        noise=reading.diagnosis.rms,
        within_noise=reading.refused_noise is None if is_stated else None,
        outliers=tuple(as_fraction(samples.frequencies[row]) for row in reading.outliers),
        outlier_lines=tuple(samples.lines[row] for row in reading.outliers),
        notes=(*samples.notes, *wording.not_exactly_stieltjes(reading, reading.conflict)),
        warnings=(*samples.warnings, *wording.repeats(reading), *wording.doubts(reading, with_outliers=False)),
        unit=samples.unit,
    )
