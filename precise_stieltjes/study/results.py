"""What a study and a sweep return: lists of rows, which also show themselves."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..display.summary import Block, Result, Table
from .conditioning import Conditioning
from .tables import Row, cell_of, columns_of

_COUNTS = ("poles", "seed", "correct_digits", "spurious_poles")


@dataclass(eq=False, repr=False)
class StudyRows(list[dict[str, Any]], Result):
    #: The model, and the nodes and the band, in words.
    model: str
    setting: str
    unit: str
    warnings: tuple[str, ...]
    #: The report says how many digits of data give this many.
    correct_digits: int
    #: What the problem of each spacing and size loses. A fitter's problems have no entry.
    losses: dict[tuple[str, int], Conditioning] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        conditioning = [
            {
                "poles": count,
                "spacing": spacing,
                "correct_digits": self.correct_digits,
                "data_digits_needed": loss.digits_needed(self.correct_digits),
                "digits_lost": loss.to_dict(),
            }
            for (spacing, count), loss in self.losses.items()
        ]
        rows = list(map(dict, self))
        return {"rows": rows, "conditioning": conditioning, "unit": self.unit, "warnings": list(self.warnings)}

    def _report(self) -> Iterator[Block]:
        yield from self._of_the_methods()
        if self.losses:
            yield from self._of_the_problems()
        yield f"\n{self.model}\n{self.setting}"

    def _of_the_methods(self) -> Iterator[Block]:
        settings, results = columns_of(self)
        if "found" in results:
            yield "From M samples: the poles found; and correct digits, and the error over the band, against the model:"
        else:
            yield "Correct digits, against the exact interpolant; and true moments, and the error, against the model:"
        yield ""
        reasons = list(dict.fromkeys(row["message"] for row in self if row["status"] != "ok"))

        def cells(row: Row) -> list[Any]:
            found = [cell_of(row, key) for key in (settings | results).values()]
            if row["status"] != "ok":
                found[len(settings)] = f"refused ({reasons.index(row['message']) + 1})"
            return ["–" if cell is None else cell for cell in found]

        yield Table([*settings, *results], list(map(cells, self)))
        if reasons:
            yield ""
            yield from (f"({number}) {reason}" for number, reason in enumerate(reasons, 1))
        if all(row["true_moments"] is None for row in self) and any(row["status"] == "ok" for row in self):
            yield "\nThe model has no moments to compare with, since it was not found to be analytic at s = 0."
        if "bound" in results:
            yield "\nThe bound is the exact interpolant's, from the nodes alone."

    def _of_the_problems(self) -> Iterator[Block]:
        conditions = {(row["spacing"], row["poles"]): row["condition_number"] for row in self}
        rows = [
            (count, spacing, *loss.to_dict().values(), conditions.get((spacing, count), "–"))
            for (spacing, count), loss in self.losses.items()
        ]
        yield "\nDigits that the problem itself loses, whatever the method:\n"
        yield Table(("M", "spacing", "poles", "residues", "moments", "band values", "condition of the system"), rows)
        yield ""
        has_one_spacing = len({spacing for spacing, _ in self.losses}) == 1
        for (spacing, count), loss in self.losses.items():
            nodes = "on these nodes" if has_one_spacing else f"on {spacing} nodes"
            yield (
                f"For {count} poles {'from moments' if spacing == 'moments' else nodes}, "
                f"{self.correct_digits} correct digits need {loss.digits_needed(self.correct_digits)} digits of data."
            )


class SweepRows(list[dict[str, str]], Result):
    """Each cell is text, as in the file."""

    def __init__(self, rows: Iterable[dict[str, str]], output: str) -> None:
        super().__init__(rows)
        self.output = output

    @property
    def warnings(self) -> tuple[str, ...]:
        failed = sum(row["status"] == "failed" for row in self)
        return (f"Cases that failed: {failed}; see the column 'message'.",) if failed else ()

    def to_dict(self) -> dict[str, Any]:
        rows = [
            {key: int(cell) if key in _COUNTS and cell.isdigit() else cell or None for key, cell in row.items()}
            for row in self
        ]
        return {"output": self.output, "rows": rows, "warnings": list(self.warnings)}

    def _report(self) -> list[Block]:
        statuses = ", ".join(f"{count} {status}" for status, count in Counter(row["status"] for row in self).items())
        return [f"{len(self)} cases in {Path(self.output)}: {statuses}."]
