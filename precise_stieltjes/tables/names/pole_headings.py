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
#: What stands in brackets, after a slash or after 'in' is a unit, whatever it says.
_MARKED_UNIT = re.compile(r"[(\[]([^()\[\]]+)[)\]]|(?:\sin\s|/)\s*([^()\[\]]+)$", re.IGNORECASE)
_BARE_UNIT = re.compile(
    r"(?:(?<![^\W\d_])|(?<=pole)|(?<=poles)|(?<=rate)|(?<=rates)|(?-i:(?<=[a-z])(?=[A-Z])))"
    r"((?:kilo|mega|giga|[kmgtuµμ])?(?:hz|hertz)|(?:1|[km]?rad)(?:[/_ ]|[_ ]?per[_ ]?)[muµμnp]?s(?:ec)?|rpm|cps"
    r"|(?:milli|micro|nano|pico|femto|[kmuµμnpf])?sec(?:ond)?s?|[kmuµμnpf]s|(?<![^\W\d_])s(?:\^?-1|⁻¹)?"
    r"|min(?:ute)?s?$|h(?:ou)?rs?|h|days?|y(?:ea)?rs?)(?![^\W\d_])",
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


def unit_in(text: str) -> str:
    """Wherever it stands in the heading; empty if there is none. An index, as in 'pole (k)', is none."""
    for found in _MARKED_UNIT.finditer(text[:200]):
        unit = (found[1] or found[2]).strip()
        is_a_name = any(word in _KINDS or word in _PARTS for word in _words(unit)) or unit in list("ijknIJKN")
        if not is_a_name and not (found[2] and text[: found.start()].endswith(("1", "rad"))):
            return unit.replace("_", "/")
    found_bare = _BARE_UNIT.search(text[:200])
    return re.sub(r"(?i)[_ ]?per[_ ]?|[_ ]", "/", found_bare[1]) if found_bare else ""


def _heading_of(text: str) -> Heading | None:
    """Such as 'Re(pole)', 'residue_imag' or 'relaxation time [ms]'."""
    words = _words(re.sub(r"(?i)(pole|rate)s?(?=[kmg]?hz)", r"\g<0> ", text[:200]))
    kinds = {_KINDS[word] for word in words if word in _KINDS}
    if len(kinds) != 1 or {"number", "no", "index"} & set(words):
        return None
    part = next((_PARTS[word] for word in words if word in _PARTS), "")
    return Heading(kinds.pop(), part, unit_in(text), bool(_SCALED.search(text[:200])))


def headings_in(names: Sequence[str]) -> dict[int, Heading]:
    """By their columns. A bare 'Im' belongs to the heading before it."""
    headings: dict[int, Heading] = {}
    for column, text in enumerate(names[:100]):
        if heading := _heading_of(text):
            headings[column] = heading
        elif column - 1 in headings and [_PARTS.get(word) for word in _words(text[:200])[:1]] == ["imag"]:
            headings[column] = headings[column - 1]._replace(part="imag", unit=unit_in(text))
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
