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
    """The rows of a study of precision: a list of dictionaries, which also shows itself as a report.

    It comes from `precision_study`, and is not made by hand. `to_dict` names the keys of a row.

    Attributes
    ----------
    model
        The model, in words.
    setting
        The quantity, the nodes and the band, in words.
    unit
        The unit in which the frequencies were given.
    warnings
        Sentences on anything that is doubtful about the model.
    correct_digits
        The study's `digits`: the report says how many digits of data give this many correct ones.
    losses
        The `Conditioning` of each problem, under the key (spacing, size). It is empty in a study of fitters.

    Examples
    --------
    >>> from precise_stieltjes import precision_study
    >>> rows = precision_study("log(1 + s)/s", nodes=[1, 2, 5], methods="certified", dps=[20, 30])
    >>> [row["correct_digits"] for row in rows]
    [18, 28]
    >>> round(rows.losses["given", 3].digits_lost, 1)
    2.4
    """

    model: str
    setting: str
    unit: str
    warnings: tuple[str, ...]
    correct_digits: int
    losses: dict[tuple[str, int], Conditioning] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of `study precision`, as plain data. Real numbers are text.

        Returns
        -------
        dict
            It has `rows`, `conditioning`, `unit` and `warnings`. `conditioning` has an entry for each spacing and size,
            with `poles`, `spacing`, `digits_lost` (see `Conditioning`), and the `data_digits_needed` for
            `correct_digits` correct ones.

        Notes
        -----
        Each row has the keys below. Read `status` first: a refused row was not measured, though an interpolator's has
        0 for its digits. No count of correct digits exceeds `dps`.

        `method`, `poles`, `spacing`, `noise`
            What was run. The spacing of your own nodes is "given".
        `dps`, `data_digits`, `arithmetic`
            The digits of the arithmetic and of the samples, with 16 for float64; and both in words.
        `status`, `message`
            "ok"; or "refused" if the method gave no answer, with the reason.
        `correct_digits`
            Those of the worst pole or residue, against the exact interpolant; 0 if any is missing.
        `moment_digits`, `band_digits`
            The same for the worst of the moments μ₀ to μ₉; and for the worst value, at the ends of the band and at
            four frequencies between each two nodes.
        `true_moments`
            The correct digits of the worst of μ₀ to μ₉, against the model's own. It is None for a model that is not
            analytic at 0.
        `spurious_poles`
            How many poles are complex, have a negative residue, or are slower than the model allows.
        `max_relative_error`
            The greatest over the band of frequencies, against the model, whatever the spacing.
        `a_priori_bound`
            A certified bound on the error of the exact interpolant of any Stieltjes function on these nodes. It is the
            greatest 4B/(1 − B)² over the band, where B is the Blaschke product of the nodes. It is None for a band
            from 0, and for moments.
        `predicted_loss`
            The digits that the problem itself loses in its worst pole or residue.
        `condition_number`
            That of the paper's linear system, with its columns scaled.
        `found_poles`
            How many poles a fitter chose; other rows lack this key. A fitter has no interpolant to be compared with,
            so its `band_digits` are against the model, and it has None for `correct_digits`, `moment_digits`,
            `a_priori_bound`, `predicted_loss` and `condition_number`.

        Examples
        --------
        >>> from precise_stieltjes import precision_study
        >>> rows = precision_study("log(1 + s)/s", nodes=[1, 2, 5], methods="certified", dps=20, digits=6)
        >>> rows.to_dict()["conditioning"][0]["data_digits_needed"]
        10
        """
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
    """The rows of a sweep: a list of dictionaries whose cells are text, as in the CSV file.

    It comes from `sweep`, which has an example, and is not made by hand. `to_dict` names the keys of a row.

    Attributes
    ----------
    output
        The path of the CSV file.
    """

    def __init__(self, rows: Iterable[dict[str, str]], output: str) -> None:
        super().__init__(rows)
        self.output = output

    @property
    def warnings(self) -> tuple[str, ...]:
        """A sentence that counts the cases that failed, if any did."""
        failed = sum(row["status"] == "failed" for row in self)
        return (f"Cases that failed: {failed}; see the column 'message'.",) if failed else ()

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of `study sweep`, as plain data.

        Returns
        -------
        dict
            It has `output`, `rows` and `warnings`. In these rows an empty cell is None, and `poles`, `seed`,
            `correct_digits` and `spurious_poles` are integers. All other cells stay text.

        Notes
        -----
        A row has these keys, which are also the columns of the CSV file.

        `case`
            An id that is made from the case's settings, by which a later run knows that it is done.
        `material`, `model`, `quantity`, `low`, `high`, `unit`, `spacing`, `poles`, `noise`, `seed`, `method`, `dps`
            The settings. `low` and `high` are the ends of the band, in `unit`.
        `correct_digits`, `spurious_poles`, `max_relative_error`, `condition_number`, `predicted_loss`
            The results, as `StudyRows.to_dict` describes them.
        `status`, `message`
            "ok"; "refused" if the method gave no Stieltjes kernel; or "failed" if the case raised an error. The
            message gives the reason.
        """
        rows = [
            {key: int(cell) if key in _COUNTS and cell.isdigit() else cell or None for key, cell in row.items()}
            for row in self
        ]
        return {"output": self.output, "rows": rows, "warnings": list(self.warnings)}

    def _report(self) -> list[Block]:
        statuses = ", ".join(f"{count} {status}" for status, count in Counter(row["status"] for row in self).items())
        return [f"{len(self)} cases in {Path(self.output)}: {statuses}."]
