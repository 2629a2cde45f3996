from typing import Any

import click

from ..arithmetic.exact import decimal_text, exact_real, figure_text
from ..display.digits import range_texts
from ..from_data.bounding import bounds_of
from . import options as shared
from .fit import draw
from .output import are_digits_asked_for, deliver, finish, table
from .terminal import progress_bar


@click.command("bounds")
@shared.data_file
@click.option("--at", multiple=True, required=True, metavar="X", help="A frequency to bound at; may be repeated.")
@shared.digits
@shared.output
@shared.plot
def command(at: tuple[str, ...], digits: int, **options: Any) -> None:
    """Where every Stieltjes function that the data allow lies."""
    reading = shared.take_reading(options, digits)
    with progress_bar("Bounding"):
        found = bounds_of(reading, at, digits)

    def text(number: Any) -> str:
        return figure_text(number, found.digits)

    boxes = [(text(box.omega), list(map(text, box.real)), list(map(text, box.imag))) for box in found.boxes]
    rows = [
        (label, name, *(map(text, part) if are_digits_asked_for() else range_texts(*part, found.digits)))
        for frequency, box in zip(at, found.boxes, strict=True)
        for label, name, part in ((frequency, "real", box.real), ("", "imaginary", box.imag))
    ]
    document = {
        "bounds": [{"omega": omega, "real": real, "imag": imag} for omega, real, imag in boxes],
        "rigorous": found.rigorous,
        "noise": None if found.noise is None else decimal_text(found.noise),
        "notes": found.notes,
        "warnings": found.warnings,
    }
    headings = f"frequency ({reading.samples.unit})", "part", "at least", "at most"
    deliver(
        document,
        lambda: [*table(headings, rows), "", found.notes[-1], "The signs are the file's own.", *found.notes[:-1]],
        options,
    )
    draw(options["plot"], reading, at=[exact_real(frequency) for frequency in at])
    finish(found.within_noise)
