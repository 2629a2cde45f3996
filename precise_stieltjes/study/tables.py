"""The rows of a study as a table in CSV or LaTeX. A user's text stays text in both."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

#: The headings of a report, and the fields under them.
HEADINGS = {
    "M": "poles",
    "method": "method",
    "precision": "arithmetic",
    "poles": "correct_digits",
    "moments": "moment_digits",
    "values": "band_digits",
    "spurious": "spurious_poles",
    "error": "max_relative_error",
    "bound": "a_priori_bound",
}
_DIGITS = "correct_digits", "moment_digits", "band_digits"
_IN_LATEX = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater", "|": "bar"}


def as_text(cell: object) -> str:
    """On one line, and never a formula to a spreadsheet."""
    text = "" if cell is None else " ".join(str(cell).split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def csv_lines(rows: Iterable[Iterable[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def _cell(row: Mapping[str, Any], field: str) -> Any:
    """A row that was refused has no digits, which is not to say 0."""
    return None if field in _DIGITS and row["status"] != "ok" else row[field]


def as_csv(rows: Sequence[Mapping[str, Any]]) -> str:
    return csv_lines([list(rows[0]), *([as_text(_cell(row, field)) for field in row] for row in rows)])


def as_latex(rows: Sequence[Mapping[str, Any]]) -> str:
    """A tabular that needs no package."""
    lines = [" & ".join(HEADINGS), *(" & ".join(_latex(_cell(row, f), f) for f in HEADINGS.values()) for row in rows)]
    head, *body = (f"{line} \\\\\n" for line in lines)
    return f"\\begin{{tabular}}{{rllrrrrrr}}\n\\hline\n{head}\\hline\n{''.join(body)}\\hline\n\\end{{tabular}}\n"


def _latex(cell: Any, field: str) -> str:
    if cell is None:
        return "--"
    if field in ("method", "arithmetic"):
        text = " ".join(cell.split())
        return re.sub(
            r"[\\^~<>|&%$#_{}]", lambda c: f"\\text{_IN_LATEX[c[0]]}{{}}" if c[0] in _IN_LATEX else f"\\{c[0]}", text
        )
    mantissa, _, power = str(cell).replace("inf", "\\infty").partition("e")
    return f"${mantissa} \\times 10^{{{power}}}$" if power else f"${mantissa}$"
