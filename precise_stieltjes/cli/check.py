from collections.abc import Iterator
from typing import Any

import click

from ..arithmetic.exact import decimal_text
from ..from_data.consistency import consistency_of
from . import options as shared
from .fit import draw
from .output import deliver, finish, table
from .terminal import progress_bar

_MOST_LISTED = 40


@click.command("check")
@shared.data_file
@shared.output
@shared.plot
def command(**options: Any) -> None:
    """Can these data come from a Stieltjes function, and within what noise?

    Exits 0 if they do exactly, or within the noise that is stated; else 1.
    """
    reading = shared.take_reading(options)
    with progress_bar("Checking"):
        found = consistency_of(reading)
    outliers = [decimal_text(frequency, 20) for frequency in found.outliers]

    def result() -> Iterator[str]:
        if found.stieltjes:
            yield "Stieltjes: yes. Certified: a Stieltjes function takes these values exactly."
            return
        yield f"Stieltjes: not as they stand. An RMS relative change of {decimal_text(found.noise, 3)} makes them so."
        if found.within_noise is not None:
            yield f"That is {'within' if found.within_noise else 'beyond'} the stated noise."
        if not outliers:
            yield "No row stands out from the rest, at a rate of false alarms of 1% a file."
            return
        yield f"Rows that stand out, at a rate of false alarms of 1% a file: {len(outliers)}.\n"
        yield from table(
            ("line", f"frequency ({reading.samples.unit})"),
            list(zip(found.outlier_lines, outliers, strict=True))[:_MOST_LISTED],
        )
        if len(outliers) > _MOST_LISTED:
            yield "… and more, which --json lists."

    document = {
        "stieltjes": found.stieltjes,
        "noise": decimal_text(found.noise),
        "within_noise": found.within_noise,
        "outliers": outliers,
        "outlier_lines": found.outlier_lines,
        "unit": reading.samples.unit,
        "notes": found.notes,
        "warnings": found.warnings,
    }
    deliver(document, lambda: [*result(), "", *found.notes], options)
    draw(options["plot"], reading, blamed=found.outlier_lines)
    finish(found.stieltjes or bool(found.within_noise))
