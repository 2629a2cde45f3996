"""What the headings of a table of poles say: which number a column holds, which part of it, and in which unit.

Only the first 200 characters of a heading, and the first 100 columns, are looked at.
"""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

#: The kinds of number that say where a term lies. The others, residue and weight, say how strong it is.
POSITIONS = ("pole", "rate", "time")

_KINDS = {
    **{word: kind for kind in (*POSITIONS, "residue", "weight") for word in (kind, f"{kind}s")},
    **dict.fromkeys(("tau", "τ"), "time"),
}
_PARTS = {"re": "real", "real": "real", "im": "imag", "imag": "imag", "imaginary": "imag"}
#: Such as '(ms)', '[ms]', '/ms' or ' in ms', whatever it says.
_MARKED_UNIT = re.compile(r"[(\[](?P<bracketed>[^()\[\]]+)[)\]]|(?:\sin\s|/)\s*(?P<last>[^()\[\]]+)$", re.IGNORECASE)
#: A unit of frequency or of time. It starts a word, or follows one as in 'ratehz' or 'tauMs', and no letter follows it.
_BARE_UNIT = re.compile(
    r"(?:(?<![^\W\d_])|(?<=pole)|(?<=poles)|(?<=rate)|(?<=rates)|(?-i:(?<=[a-z])(?=[A-Z])))"
    r"((?:kilo|mega|giga|[kmgtuµμ])?(?:hz|hertz)|(?:1|[km]?rad)(?:[/_ ]|[_ ]?per[_ ]?)[muµμnp]?s(?:ec)?|rpm|cps"
    r"|(?:milli|micro|nano|pico|femto|[kmuµμnpf])?sec(?:ond)?s?|[kmuµμnpf]s|(?<![^\W\d_])s(?:\^?-1|⁻¹)?"
    r"|min(?:ute)?s?$|h(?:ou)?rs?|h|days?|y(?:ea)?rs?)(?![^\W\d_])",
    re.IGNORECASE,
)
_KIND = f"(?:{'|'.join(_KINDS)})"
_SCALED = re.compile(
    rf"(?<![a-z])(?:log|ln|lg){_KIND}?(?![a-z])|1e[-+]?[0-9]|10\s*[-^*⁻⁰¹²³⁴⁵⁶⁷⁸⁹]"
    rf"|^\s*[-−](?:\W*[^\W\d_]|.*{_KIND})|[(\[][-−][^\W\d_]"
)
#: Such as '1/tau', 'inverse time' or 'tau^-1'. The units '1/s' and 'inverse seconds' are none.
_RECIPROCAL = re.compile(
    rf"(?:^\s*1\s*/|(?<![a-z])(?:inv|inverse|reciprocal){_KIND}?(?![a-z]))(?!\s*s(?:ec|\b))"
    rf"|{_KIND}\)?(?:[ ^*({{]*[-−]1|⁻¹)"
)
_UNCERTAIN = {"error", "errors", "err", "std", "stdev", "stddev", "stderr", "uncertainty", "unc"}
_MAY_BE_A_TERM = {"constant", "const", "offset", "d", "c", "direct", "inf", "static", *_PARTS}


class Heading(NamedTuple):
    #: pole, rate, time, residue or weight.
    kind: str
    #: Else the column holds the real part, or the whole number.
    is_imaginary: bool


def _lowered(text: str) -> str:
    """A capital after a small letter starts a word, as in 'polesIm', and so gets a blank before it."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]).lower()


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", _lowered(text))


def headings_in(names: Sequence[str]) -> dict[int, Heading]:
    """Those that name one kind of number, by their columns, such as 'Re(pole)', 'residue_imag' or 'time [ms]'.

    'pole number' and 'residue error' name none. A bare 'Im', or a heading that starts so and names no kind, is the
    imaginary part of the one before it.
    """
    headings: dict[int, Heading] = {}
    for column, text in enumerate(names[:100]):
        words = _words(re.sub(r"(?i)(pole|rate)s?(?=[kmg]?hz)", r"\g<0> ", text))  # 'ratehz' is two words
        kinds = {_KINDS[word] for word in words if word in _KINDS}
        parts = [_PARTS[word] for word in words if word in _PARTS]
        if is_an_uncertainty(text):
            continue
        if len(kinds) == 1 and not {"number", "no", "index"} & set(words):
            headings[column] = Heading(kinds.pop(), is_imaginary=parts[:1] == ["imag"])
        elif column - 1 in headings and words and _PARTS.get(words[0]) == "imag":
            headings[column] = Heading(headings[column - 1].kind, is_imaginary=True)
    return headings


def is_a_pole_header(names: Sequence[str]) -> bool:
    """Whether they name both a position and a strength."""
    kinds = {heading.kind for heading in headings_in(names).values()}
    return bool(kinds & set(POSITIONS)) and bool(kinds - set(POSITIONS))


def unit_in(text: str) -> str:
    """The first marked unit of a heading, or else a bare one anywhere in it; empty if there is none.

    What is marked is no unit if it is a name, as in 'Re(pole)', or an index, as in 'pole (k)'. The slash of '1/s' or
    'rad/s' marks nothing: those are found whole, as bare units. 'rad_s' and 'rad per s' come back as 'rad/s'.
    """
    for marked in _MARKED_UNIT.finditer(text[:200]):
        unit = (marked["bracketed"] or marked["last"]).strip()
        is_a_name = any(word in _KINDS or word in _PARTS for word in _words(unit))
        is_an_index = unit in list("ijknIJKN")
        is_a_denominator = marked["last"] and text[: marked.start()].endswith(("1", "rad"))
        if not (is_a_name or is_an_index or is_a_denominator):
            return unit.replace("_", "/")
    bare = _BARE_UNIT.search(re.sub(r"(?<=[a-z])Ms", " ms", text[:200]))  # the capital of 'tauMs' only starts a word
    return re.sub(r"(?i)[_ ]?per[_ ]?|[_ ]", "/", bare[1]) if bare else ""


def lone_unit(cell: str) -> str:
    """The unit of time or of frequency that is all of a cell, as in 'ms' or '[Hz]'; else empty."""
    return unit_in(cell) if _BARE_UNIT.fullmatch(cell[:200].strip("()[] ")) else ""


def is_scaled(text: str) -> bool:
    """Whether a heading has a logarithm, a power of ten or a minus sign."""
    return _SCALED.search(_lowered(text)) is not None


def is_a_reciprocal(text: str) -> bool:
    return _RECIPROCAL.search(_lowered(text)) is not None


def is_an_uncertainty(text: str) -> bool:
    return bool(_UNCERTAIN & set(_words(text)))


def may_hold_a_term(text: str) -> bool:
    """Whether a column with this heading may belong to the sum: it has no name, or that of a constant or a part."""
    return not _words(text) or bool(_MAY_BE_A_TERM & set(_words(text)))


def with_under_it(names: list[str], line: list[str]) -> list[str]:
    """Join a line under the headings to them: 'Re' goes before its heading, and all else behind it, as a unit.

    A merged cell is saved in its first column alone, so a part with nothing over it takes the heading to its left:

    >>> with_under_it(["pole", "", "residue"], ["Re", "Im", "[Pa]"])
    ['Re pole', 'Im pole', 'residue (Pa)']
    """
    joined, heading = [], ""
    for above, cell in zip_longest(names, line, fillvalue=""):
        is_a_part = bool(_words(cell)) and all(word in _PARTS for word in _words(cell))
        if above or not is_a_part:
            heading = above
        if is_a_part:
            joined.append(f"{cell} {heading}")
        elif cell.strip("-:– "):
            joined.append(f"{heading} ({cell.strip('()[]')})")
        else:  # an empty cell, or a rule
            joined.append(heading)
    return joined
