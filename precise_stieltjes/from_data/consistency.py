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
    """Whether some data are Stieltjes, and how far off they are. It comes from `check`, and is not made by hand.

    Attributes
    ----------
    stieltjes
        Whether a Stieltjes function takes the values exactly. Either answer is certified. Rounding alone often makes
        it false, so read `noise` too.
    noise
        The RMS relative change of the values that makes them Stieltjes, by least squares in float64; 0 if none is
        needed.
    within_noise
        Whether the noise that was stated covers that change; None if none was stated.
    outliers
        The frequencies of the rows to blame, in `unit`.
    outlier_lines
        The lines of those rows in the file, or else their positions from 1.
    notes
        Sentences that say what was understood and found.
    warnings
        Sentences that say what is doubtful.
    unit
        The samples' unit of frequency.

    Examples
    --------
    >>> from precise_stieltjes import check
    >>> found = check([1, 2, 3], ["0.51+0.5j", "0.2+0.39j", "0.1+0.31j"], noise=0.05)
    >>> found.stieltjes, found.within_noise, found.outliers
    (False, True, ())
    """

    stieltjes: bool
    noise: float
    within_noise: bool | None
    outliers: tuple[Fraction, ...]
    outlier_lines: tuple[int, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    unit: str = "rad/s"

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `check`, as plain data.

        Returns
        -------
        dict
            The attributes `stieltjes`, `noise`, `within_noise`, `outliers`, `outlier_lines`, `unit`, `notes` and
            `warnings`. Real numbers are decimal text.

        Examples
        --------
        >>> from precise_stieltjes import check
        >>> check([1, 2], ["0.5+0.5j", "0.2+0.4j"]).to_dict()["noise"]
        '0'
        """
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
    """Find whether data can come from a Stieltjes function; and if not, how far off they are, and which rows to blame.

    Parameters
    ----------
    omega
        The frequencies, in `unit`; or `Samples`, such as `read_samples` gives.
    values
        The complex value at each frequency, in either sign convention. Leave it out with `Samples`.
    noise
        The RMS error of a value, as a share of its size: 0.01 is 1%. The data are judged against it.
    unit
        "rad/s", "Hz", "kHz", "MHz" or "GHz". The default is that of the `Samples`, or else "rad/s".
    exact
        Take the values as exact, and not as rounded to their digits. No noise may then be given.
    absolute_noise
        An RMS error of one size for all samples, in the SI unit of the values. It adds to `noise` in squares.

    Returns
    -------
    Consistency
        The verdict, the change that would make the data Stieltjes, and the rows that stand out.

    Raises
    ------
    InputError
        If the input is bad, two options conflict, or no Stieltjes function fits better than zero does.

    Notes
    -----
    A row is blamed if leaving it out helps the best Stieltjes fit more than noise explains. With Gaussian noise alone,
    that happens in at most about 1% of data sets, however few their rows.

    Examples
    --------
    >>> from precise_stieltjes import check
    >>> check([1, 2, 3], ["0.5+0.5j", "0.2+0.4j", "0.1+0.3j"]).stieltjes  # values of 1/(s + 1)
    True

    Measured data are seldom Stieltjes exactly, so ask whether they are within their noise:

    >>> check([1, 2, 3], ["0.51+0.5j", "0.2+0.39j", "0.1+0.31j"], noise=0.05).within_noise
    True

    One wrong value among twenty is found:

    >>> import numpy as np
    >>> omega = np.geomspace(0.1, 100, 20)
    >>> values = 1 / (1 - 1j * omega)
    >>> values[7] *= 1.2
    >>> check(omega, values).outlier_lines
    (8,)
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
