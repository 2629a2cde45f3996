"""Tables 2 to 5: as printed, recomputed and certified."""

import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import Any

from precise_stieltjes import Medium
from precise_stieltjes.arithmetic.exact import decimal_text, exact_real

from ...values import ball
from .. import printed, printed_tables
from ..experiments import LOW_BAND, Experiment, as_in_the_tables, exact, true_moments
from ..numerics import parameters
from ..symbols import C1, C2, F, a, nu

_COMPARED = ("printed", "recomputed", "certified", "remark")


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""

    def csv(self) -> str:
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator="\n").writerows([self.headings, *self.rows])
        return buffer.getvalue()

    def markdown(self) -> str:
        lines = [f"| {' | '.join(row)} |" for row in (self.headings, ["---"] * len(self.headings), *self.rows)]
        return f"# {self.title}\n\n{self.note}\n\n" + "\n".join(lines) + "\n"


def _compared(stated: Any, recomputed: Any, certified: Any) -> list[str]:
    cells = [
        "" if number is None else decimal_text(number, digits)
        for number, digits in ((stated, 7), (recomputed, 8), (certified, 15))
    ]
    is_misprint = stated is not None and abs(float(exact_real(stated) / exact_real(cells[1])) - 1) > 1e-4
    return [*cells, "misprint" if is_misprint else ""]


def _parameters() -> Table:
    medium = Medium.bone()
    c1, c2, pole, static = printed.BONE_CONSTANTS
    given = [(name, value, value) for name, value in medium.parameters().items()]
    formulas = {"nu": (None, nu), "F": (None, F), "C1": (c1, C1), "C2": (c2, C2), "a": (static, a)}
    formulas |= {"branch point -1/C1": (printed.BONE_BRANCH_POINT, -1 / C1), "pole -1/xi_p": (pole, -1 / printed.XI_P)}
    derived = [(name, stated, ball(formula, parameters(medium)).real) for name, (stated, formula) in formulas.items()]
    rows = [[name, *_compared(stated, value, value)] for name, stated, value in given + derived]
    return Table(
        "Table 2: the parameters of bone",
        ("parameter", *_COMPARED),
        rows,
        "In SI, with the constants given in the text.",
    )


def _moments(number: int, function: str, sizes: Sequence[int], columns: printed_tables.Columns) -> Table:
    true = true_moments(function)
    rows = [["exact", str(k), *_compared(stated, true[k], true[k])] for k, stated in enumerate(columns[0])]
    for size, column in zip(sizes, columns[1:], strict=True):
        found = as_in_the_tables(function, size).moments(10), exact(Experiment(function, LOW_BAND, size)).moments(10)
        rows += [
            [str(size), str(k), *_compared(*entries)] for k, entries in enumerate(zip(column, *found, strict=True))
        ]
    note = (
        "The paper's algorithm keeps M − 1 poles. The certified interpolant keeps all M, "
        "and is nearer the exact moments."
    )
    return Table(f"Table {number}: the moments of {function} from ω = 1 to 51", ("M", "k", *_COMPARED), rows, note)


def _poles_and_residues() -> Table:
    rows = []
    for index, size in enumerate(printed_tables.TABLE_5_SIZES):
        kernels = as_in_the_tables("D", size), exact(Experiment("D", LOW_BAND, size))
        for offset, name in enumerate(("poles", "residues")):
            slowest_first = (
                printed_tables.TABLE_5[2 * index + offset][::-1],
                *(getattr(kernel, name) for kernel in kernels),
            )
            entries = list(zip_longest(*slowest_first))[::-1]
            rows += [[str(size), name[:-1], str(j), *_compared(*entry)] for j, entry in enumerate(entries)]
    note = (
        "The certified interpolant has one more pole, listed as j = 0; its poles are other poles, "
        "not more digits of the same."
    )
    return Table("Table 5: the poles and residues of D from ω = 1 to 51", ("M", "entry", "j", *_COMPARED), rows, note)


TABLES: dict[str, Callable[[], Table]] = {
    "table2": _parameters,
    "table3": partial(_moments, 3, "P", printed_tables.TABLE_3_SIZES, printed_tables.TABLE_3),
    "table4": partial(_moments, 4, "D", printed_tables.TABLE_4_SIZES, printed_tables.TABLE_4),
    "table5": _poles_and_residues,
}
