"""Numbers as people type them: decimal commas, thousands marks, and the many ways to say "missing"."""

import math
import re
import statistics
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..arithmetic.exact import split_complex
from ..errors import InputError, option

DECIMAL_MARKS = ("auto", "point", "comma")


class Typed(str):
    """A workbook's number, which has a decimal point whatever the text cells beside it have."""

    __slots__ = ()


class Ratio(Typed):
    """Such as -1/3, in a table that takes those."""

    __slots__ = ()


#: Stands in a workbook's cell whose formula has no stored value.
UNCOMPUTED = "a formula with no stored value"

#: The `unevenness` of a sweep stays under this, even in steps of 1, 2, 5.
EVEN = 0.15

_FEWEST_TO_JUDGE = 6
_GAPS = " \u00a0\u202f\u2009'’"
_IN_GROUPS = rf"[1-9][0-9]{{0,2}}(?:[.,{_GAPS}][0-9]{{3}})+(?:[.,][0-9]*)?"
_UNSIGNED = rf"(?:{_IN_GROUPS}|[0-9]+(?:[.,][0-9]+|\.)?|[.,][0-9]+)(?:[eEdD][-+−]?[0-9]+)?"
_REAL = re.compile(rf"[-+−–]?{_UNSIGNED}(?: ?%)?")
_COMPLEX = re.compile(rf"\(?(?:[-+−–]?{_UNSIGNED} ?(?=[-+−–]))?[-+−–]{{0,2}} ?(?:{_UNSIGNED}\*?|(?<=[-+−–]))[ijIJ]\)?")
_RATIO = re.compile(r"[-+−]?[0-9]+/[0-9]+")
_STARTS_AS_A_NUMBER = re.compile(r"[\W_]{0,4}\d")
_MISSING = re.compile(
    r"|[-–—?.*]+|[-+]?(?:nan|inf|infinity)|n[./]?a\.?|null|none|missing|#[a-z/0]+[!?]?", re.IGNORECASE
)
_GROUPED = {
    ",": re.compile(r"[-+−–]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ".": re.compile(r"[-+−–]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
_TO_PLAIN = {
    "point": str.maketrans("−–", "--", _GAPS + ","),
    "comma": str.maketrans("−–,", "--.", _GAPS + "."),
}


def is_complex(cell: str) -> bool:
    return cell[-1:] in "ijIJ)" and _COMPLEX.fullmatch(cell) is not None


def is_numeric(cell: str) -> bool:
    return _REAL.fullmatch(cell) is not None or is_complex(cell) or isinstance(cell, Ratio)


def looks_like_a_ratio(cell: str) -> bool:
    return _RATIO.fullmatch(cell) is not None


def is_meant_as_a_number(cell: str) -> bool:
    """Whether or not it can be read, as (31.9) and 31.9- cannot."""
    return _STARTS_AS_A_NUMBER.match(cell) is not None


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell) is not None


def is_overload(cell: str) -> bool:
    """SCPI instruments write ±9.9E37 for an overload and 9.91E37 for no number."""
    return (cell.endswith("37") or len(cell) > 37) and 9.8999e37 < abs(roughly(cell)) < 9.9101e37


def plain(cell: str, mark: str) -> str:
    """With a decimal point, an ASCII minus and no thousands marks."""
    return cell if isinstance(cell, Typed) else cell.translate(_TO_PLAIN[mark])


def roughly(cell: str) -> float:
    """The real part of a numeric cell, before the decimal mark is known."""
    text = plain(cell, "comma" if cell.rfind(",") > cell.rfind(".") else "point").removesuffix("%")
    try:
        return float((split_complex(text) or (text,))[0].lower().replace("d", "e"))
    except ValueError:
        return math.nan


def unevenness(numbers: Sequence[float]) -> float:
    """How far the steps differ, as a share of their mean, on a linear or a logarithmic scale."""
    values = sorted({number for number in numbers if number and math.isfinite(number)})
    if len(values) < _FEWEST_TO_JUDGE or values[0] < 0:
        return math.inf
    shares = [math.inf]
    for scale in (values, [math.log(value) for value in values]):
        steps = [after - before for before, after in pairwise(scale)]
        usual = statistics.median(steps)
        if total := sum(steps):
            shares.append(sum(abs(step - usual) for step in steps) / total)
    return min(shares)


def has_imaginary_part(cell: str) -> bool:
    parts = split_complex(plain(cell, "comma" if "," in cell else "point")) if is_complex(cell) else None
    return parts is not None and re.match("[-+0.]*[1-9]", parts[1]) is not None


def decimal_mark(cells: Iterable[tuple[int, str]], given: str, name: str) -> tuple[str, list[str]]:
    """The one decimal mark of these (line, cell) pairs, with a warning if the other mark groups thousands."""
    sure: dict[str, tuple[int, str]] = {}
    doubtful: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        for sign in ".,":
            if sign in cell and not isinstance(cell, Typed):
                (doubtful if _GROUPED[sign].fullmatch(cell) else sure).setdefault(sign, (line, cell))
    signs = {"point": ".", "comma": ","}
    if len(sure) == 2:
        raise InputError(
            f"{name} mixes decimal points ({_place(sure['.'])}) with decimal commas ({_place(sure[','])}); "
            "use one of them."
        )
    if given == "auto" and not sure and "," in doubtful:
        raise InputError(
            f"{name}, {_place(doubtful[','])}: the comma may mark decimals or thousands. "
            f"Give {option('decimal', 'comma')} or {option('decimal', 'point')}."
        )
    mark = given if given != "auto" else "comma" if "," in sure else "point"
    other = "." if mark == "comma" else ","
    if other in sure:
        raise InputError(f"{name}, {_place(sure[other])}: that has no decimal {mark}; leave {option('decimal')} out.")
    if other in doubtful:
        return mark, [
            f"{name}, {_place(doubtful[other])}: {other!r} is read as a thousands mark, {signs[mark]!r} as the decimal."
        ]
    return mark, []


def _place(found: tuple[int, str]) -> str:
    return f"line {found[0]}, {found[1][:30]!r}"
