"""What the headings of a table of poles say."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

#: The kinds of number that say where a term lies; the others say how strong it is.
FIRSTS = ("pole", "rate", "time")

_KINDS = {
    **{word: kind for kind in (*FIRSTS, "residue", "weight") for word in (kind, f"{kind}s")},
    **dict.fromkeys(("tau", "τ"), "time"),
}
_PARTS = {"re": "real", "real": "real", "im": "imag", "imag": "imag", "imaginary": "imag"}
_UNIT = re.compile(r"(?:[(\[]([^()\[\]]+)[)\]]|\s(?:in|/)\s+(\S+)|_(hz|[mun]s))\s*$", re.IGNORECASE)


class Heading(NamedTuple):
    kind: str
    #: 'real', 'imag', or empty for the whole number.
    part: str
    unit: str


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def heading_of(text: str) -> Heading | None:
    """Such as 'Re(pole)', 'residue_imag' or 'relaxation time [ms]'."""
    words = _words(text[:200])
    kinds = {_KINDS[word] for word in words if word in _KINDS}
    if len(kinds) != 1 or {"number", "no", "index"} & set(words):
        return None
    found = _UNIT.search(text[:200])
    unit = next(filter(None, found.groups())).strip() if found else ""
    is_a_unit = not any(word in _KINDS or word in _PARTS or word in "ijkn" for word in _words(unit))
    return Heading(kinds.pop(), next((_PARTS[word] for word in words if word in _PARTS), ""), unit * is_a_unit)


def is_a_pole_header(names: Sequence[str]) -> bool:
    kinds = {heading.kind for name in names[:100] if (heading := heading_of(name))}
    return bool(kinds & set(FIRSTS)) and bool(kinds - set(FIRSTS))


def with_under_it(names: list[str], line: list[str]) -> list[str]:
    """A line under the headings gives the parts of each, or their units."""
    joined, above = [], ""
    for name, cell in zip_longest(names, line, fillvalue=""):
        is_a_part = bool(cell) and all(word in _PARTS for word in _words(cell) or [""])
        above = name or above * is_a_part  # a merged cell is saved in its first column alone
        is_empty = not cell.strip("-:– ")
        joined.append(above if is_empty else f"{cell} {above}" if is_a_part else f"{above} ({cell.strip('()[]')})")
    return joined
