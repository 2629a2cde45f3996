"""The rows of a study as a table in CSV or LaTeX. A user's text stays text in both."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, groupby
from typing import Any, TypeAlias

#: The headings of a report, and the fields under them: what was run, and what came of it.
_SETTINGS = {"M": "poles", "spacing": "spacing", "noise": "noise", "method": "method", "precision": "arithmetic"}
_RESULTS = {
    "found": "found_poles",
    "poles": "correct_digits",
    "moments": "moment_digits",
    "true moments": "true_moments",
    "values": "band_digits",
    "spurious": "spurious_poles",
    "error": "max_relative_error",
    "bound": "a_priori_bound",
}
_WORDS = "spacing", "method", "arithmetic"
_LINES_ON_A_PAGE = 36
_IN_LATEX = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater", "|": "bar"}

Row: TypeAlias = Mapping[str, Any]


def columns_of(rows: Sequence[Row]) -> tuple[dict[str, str], dict[str, str]]:
    """The settings and the results, without those that say nothing of these rows."""
    silent = {"spacing"} if len({row["spacing"] for row in rows}) == 1 else set()
    silent |= {"noise"} if all(row["noise"] == "0" for row in rows) else set()
    silent |= {"correct_digits", "moment_digits", "a_priori_bound"} if "found_poles" in rows[0] else {"found_poles"}
    settings, results = (
        {name: key for name, key in part.items() if key not in silent} for part in (_SETTINGS, _RESULTS)
    )
    return settings, results


def as_text(cell: object) -> str:
    """On one line, and never a formula to a spreadsheet."""
    text = "" if cell is None else " ".join(str(cell).split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def csv_lines(rows: Iterable[Iterable[str]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def cell_of(row: Row, field: str) -> Any:
    """A row that was refused has no digits, which is not to say 0."""
    return None if row["status"] != "ok" and field in _RESULTS.values() and not row[field] else row[field]


def as_csv(rows: Sequence[Row]) -> str:
    return csv_lines([list(rows[0]), *([as_text(cell_of(row, field)) for field in row] for row in rows)])


def as_latex(rows: Sequence[Row]) -> str:
    """It needs no package. A tabular cannot cross a page, so many rows get several.

    A refused row has its reason in place of its results.
    """
    settings, results = columns_of(rows)
    results = {
        name: key for name, key in results.items() if name == "error" or any(row[key] is not None for row in rows)
    }

    def line(row: Row) -> list[str]:
        cells = [_latex(row[field], field) for field in settings.values()]
        if row["status"] == "ok":
            return [*cells, *(_latex(row[field], field) for field in results.values())]
        reason = f"\\raggedright Refused: {_latex_text(row['message'])}"
        return [*cells, f"\\multicolumn{{{len(results)}}}{{p{{20em}}}}{{{reason}}}"]

    headings = [
        "\\shortstack[r]{" + name.replace(" ", "\\\\") + "}" if " " in name else name for name in settings | results
    ]
    head, *body = (f"{' & '.join(cells)} \\\\\n" for cells in (headings, *map(line, rows)))
    layout = "".join("l" if field in _WORDS else "r" for field in (settings | results).values())
    heights = accumulate(1 if row["status"] == "ok" else 2 + len(row["message"]) // 35 for row in rows)
    pages = groupby(zip(heights, body, strict=True), key=lambda pair: (pair[0] - 1) // _LINES_ON_A_PAGE)
    start, end = f"\\noindent\\begin{{tabular}}{{{layout}}}\n\\hline\n{head}\\hline\n", "\\hline\n\\end{tabular}"
    tabulars = "\\par\\medskip\n".join(start + "".join(text for _, text in page) + end for _, page in pages)
    size = "footnotesize" if len(layout) <= 10 else "scriptsize"
    return f"{{\\{size}\\setlength{{\\tabcolsep}}{{2pt}}\\renewcommand{{\\arraystretch}}{{1.2}}%\n{tabulars}}}\n"


def _latex_text(text: str) -> str:
    """A character that plain LaTeX cannot set is given by its name."""

    def escaped(character: str) -> str:
        if character in _IN_LATEX:
            return f"\\text{_IN_LATEX[character]}{{}}"
        if character in "&%$#_{}":
            return f"\\{character}"
        if " " <= character <= "~" or ("À" <= character <= "ÿ" and unicodedata.decomposition(character)):
            return character
        return f"({unicodedata.name(character, '?').lower()})"

    return "".join(map(escaped, " ".join(text.replace("−", "-").split()))).replace("--", "-{}-")


def _latex(cell: Any, field: str) -> str:
    if cell is None:
        return "--"
    if field in _WORDS:
        return _latex_text(cell)
    mantissa, _, power = str(cell).replace("inf", "\\infty").partition("e")
    return f"${mantissa} \\times 10^{{{power}}}$" if power else f"${mantissa}$"
