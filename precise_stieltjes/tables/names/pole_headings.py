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
_UNIT = re.compile(
    r"(?:[(\[]([^()\[\]]+)[)\]]|[\s_](1/s|rad[/_]s|[kmg]?hz|[muµμnp]?s|min|h)|(?:\sin\s|/)\s*([^/]+))\s*$",
    re.IGNORECASE,
)
#: A logarithm, a power of ten, a reciprocal or a minus sign.
_SCALED = re.compile(
    r"(?<![a-z])(?:log|ln|lg)(?![a-z])|1e[-+]?[0-9]|10\s*[-^*⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|^\s*(?:[-−]|1\s*/)", re.IGNORECASE
)
_MAY_BE_A_TERM = {"constant", "const", "offset", "d", "c", "direct", "inf", "static", *_PARTS}


class Heading(NamedTuple):
    kind: str
    #: 'real', 'imag', or empty for the whole number.
    part: str
    unit: str
    is_scaled: bool = False


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def _heading_of(text: str) -> Heading | None:
    """Such as 'Re(pole)', 'residue_imag' or 'relaxation time [ms]'."""
    words = _words(text[:200])
    kinds = {_KINDS[word] for word in words if word in _KINDS}
    if len(kinds) != 1 or {"number", "no", "index"} & set(words):
        return None
    found = _UNIT.search(text[:200])
    unit = next(filter(None, found.groups())).strip() if found else ""
    is_a_unit = not any(word in _KINDS or word in _PARTS or word in "ijkn" for word in _words(unit))
    part = next((_PARTS[word] for word in words if word in _PARTS), "")
    return Heading(kinds.pop(), part, unit.replace("_", "/") * is_a_unit, bool(_SCALED.search(text[:200])))


def headings_in(names: Sequence[str]) -> dict[int, Heading]:
    """By their columns. A bare 'Im' belongs to the heading before it."""
    headings: dict[int, Heading] = {}
    for column, text in enumerate(names[:100]):
        if heading := _heading_of(text):
            headings[column] = heading
        elif column - 1 in headings and [_PARTS.get(word) for word in _words(text[:200])[:1]] == ["imag"]:
            headings[column] = headings[column - 1]._replace(part="imag")
    return headings


def may_hold_a_term(name: str) -> bool:
    """Of a column that is not read."""
    return not _words(name[:200]) or bool(_MAY_BE_A_TERM & set(_words(name[:200])))


def is_a_pole_header(names: Sequence[str]) -> bool:
    kinds = {heading.kind for heading in headings_in(names).values()}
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
