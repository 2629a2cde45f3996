"""What a column's heading says: its role, its sign, its unit and the quantity it names."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from flint import fmpq

from ...errors import InputError
from ...units import PREFIXES, other_measure, porous_unit
from .heading_units import FREQUENCY_UNIT, Written, split_unit

RELATIVE_DENSITY = "relative density"
VALUE_ROLES = ("real", "imag", "magnitude", "phase", "tan")
#: Symbols for a real and an imaginary part that count only in pairs, and whose parts they are.
PARTS_OF = {
    ("r", "x"): "Z",
    ("rs", "xs"): "Z",
    ("g", "b"): "Y",
    **{(f"{name.lower()}r", name.lower() + i): name for name in ("Z", "Y", "K", "E", "G", "Eps", "ε") for i in "ij"},
}

_TEN = fmpq(10)
_SUPERSCRIPTS = re.compile("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PHASE_UNITS = {"deg": r"deg\w*|°|grad", "rad": r"m?rad(?:ians?)?"}
_SHARES = {"%": -2, "percent": -2, "pct": -2, "ppm": -6}
_OTHER_UNIT = re.compile(r"(?<![a-z])[kmgμu]?(?:ohms?|(?-i:Ω)|pa)(?![a-z])", re.IGNORECASE)
_SYMBOL = "(?:[zykteghpdmf]|eps|rho|alpha)?"
#: In order of precedence; each pattern is matched against whole words.
_ROLES = {
    "other": r"factor|time|temp|temperature|fit|fitted",
    "uncertainty": r"σ|sigma|std|stdev|stddev|sd|deviation|err|error|unc|uncertainty|noise",
    "tan": r"tan|tg|(?:tan|tg)(?:d|δ|delta)|tangent",
    "frequency": r"freq\w*|fréq\w*|frecuencia|omega|ω|angular|pulsation",
    "imag": rf"{_SYMBOL}(?:im|imag){_SYMBOL}|imagin\w*|loss|reactance",
    "real": rf"{_SYMBOL}(?:re|real){_SYMBOL}|realteil|réel\w*|stor|storage|resistance",
    "phase": r"z?(?:phase|phz|pha|phs)|arg|angle|theta|θ|deg|degrees",
    "magnitude": r"z?(?:abs|mag|magn|magnitude|mod|modulus|amp|ampl|amplitude)|betrag",
}
#: What is left of Zreal or Kim without its role.
_MARKERS = r"real|imag|re|im|phase|phz|pha|phs|abs|magn?|mod|ampl?"
_FILLERS = {"part", "of", "the", "minus", "neg", "negative", "complex", "value", "component", "teil"}
_FILLERS |= {"elastic", "viscous"}
_ANGLES = {"delta", "δ", "d", "df", "phi", "φ", "loss", "shift", "dissipation", "factor"}
_QUANTITIES = {
    "permeability": r"permeab\w*|perm|kappa|κ|k|k(?:re|im|real|imag)|(?:re|im|real|imag)k",
    "tortuosity": r"tortuos\w*|alpha|α|t|(?:re|im)t",
    "density": r"density|rho|ρ",
}
#: The fluid's density, as the unit of a relative one.
_FLUID_DENSITY = re.compile(r"(?i)(?:rho|ρ)[ _]?(?:0|o|f|air|fluid)")


@dataclass(frozen=True)
class Heading:
    text: str
    role: str
    is_negated: bool = False
    quantity: str | None = None
    #: Hz or rad/s for a frequency; deg or rad for a phase; relative for an uncertainty; else as written.
    unit: str | None = None
    #: What brings the column to that unit, or to SI.
    factor: fmpq = _TEN**0
    warning: str | None = None
    #: The unit as written, with its factor, for a plot's axis.
    written: str = ""
    #: Of a phase: it is a modulus's δ, a right angle ahead of the viscosity whose magnitude is given.
    is_ahead: bool = False


def _normal(text: str) -> str:
    text = re.sub('[″”“"]', "''", re.sub("[′’‘`´]", "'", text))
    text = _SUPERSCRIPTS.sub(lambda match: f"^{match[0]}", text)  # else 10³ would become 103
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-").strip()


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def _first_match(patterns: dict[str, str], words: list[str]) -> str | None:
    return next((key for key, pattern in patterns.items() if any(re.fullmatch(pattern, word) for word in words)), None)


@lru_cache(maxsize=4096)
def role_of(text: str, ignoring: str = "") -> str | None:
    text = _normal(text)
    if text[:1] == "'" == text[-1:] and text.strip("'"):
        text = text[1:-1]
    name = _OTHER_UNIT.sub("", re.sub(r"(?<=[\w'])\([ij]?(?:ω|omega|freq)\)", "", text))  # K(ω) is no frequency
    name = re.sub(r"(?i)loss angle", "angle", re.sub(r"(?i)dissipation factor", "tan", name))
    words = _words(name)
    role = _first_match({role: pattern for role, pattern in _ROLES.items() if role != ignoring}, words)
    if role:
        return role
    if "''" in text or "'" in text:
        return "imag" if "''" in text else "real"
    if text.count("|") == 2:
        return "magnitude"
    bare = _words(re.split(r"[(\[/]", name)[0])
    if FREQUENCY_UNIT.search(text) or bare in (["f"], ["w"], ["nu"], ["ν"]):
        return "frequency"
    if bare in (["phi"], ["φ"]) and re.search(r"°|rad|[(\[][ZY]", text):
        return "phase"
    if bare in (["delta"], ["δ"]) and re.search(r"°(?! ?[CF])|rad", text):
        return "phase"
    if len(bare) == 2 and (bare[1] in ("r", "i") or bare[0] in ("eps", "epsilon", "ε")):
        return {"r": "real", "1": "real", "i": "imag", "2": "imag"}.get(bare[1])
    return None


def subject_of(text: str, role: str) -> str:
    """What a column is a part of: 'Z' for Re(Z)/Ohm, Z'(a) and Zreal. Empty if the heading does not say."""
    normal = _normal(text)
    with suppress(InputError):
        normal = split_unit(normal).name
    name = re.sub(r"(?<=[\w'*]) (?:[ij]?(?:ω|omega|w)|[fstab])$", "", normal) if "(" in text else normal
    words = re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))
    if role in ("real", "imag") and "'" not in name and not _first_match(_ROLES, _words(name)):
        if whole := next((whole for pair, whole in PARTS_OF.items() if name.lower() == pair[role == "imag"]), None):
            return whole
        words = words[:1] if len(words) == 2 and len(words[1]) == 1 else words  # Eps1 or Z_r
    kept = []
    for word in words:
        if role in _ROLES and re.fullmatch(_ROLES[role], word.lower()):
            word = re.sub(_MARKERS, "", word, flags=re.IGNORECASE)
            word = word if re.fullmatch(_SYMBOL, word.lower()) else ""
        if word and word.lower() not in _FILLERS and not (role in ("tan", "phase") and word.lower() in _ANGLES):
            kept.append(word)
    return " ".join(kept)


def understand(text: str, role: str) -> Heading:
    """The heading of a column that is known to have this role."""
    normal = _normal(text)
    words = _words(normal)
    if {"log", "lg", "ln"} & set(words) or re.search("(?<![a-z])db(?![a-z])", normal.lower()):
        raise InputError(f"The column {text!r} is logarithmic; give plain values.")
    written = split_unit(normal)
    is_negated = bool(re.match(r"[(\[]?-", normal)) or words[:1] in (["minus"], ["neg"], ["negative"])
    is_negated = is_negated and role not in ("frequency", "uncertainty")
    heading = Heading(text, role, is_negated, factor=written.factor, written=written.whole)
    if role == "frequency":
        return _as_frequency(heading, normal, written)
    if role == "phase":
        unit = _first_match(_PHASE_UNITS, [*words, *re.findall("°", normal)])
        return replace(heading, unit=unit, factor=written.factor / (1000 if "mrad" in words else 1))
    shares = [power for word, power in _SHARES.items() if word in words or word == "%" in normal]
    if role == "tan":
        return replace(heading, factor=written.factor * _TEN ** min(shares, default=0))
    if role == "uncertainty" and (shares or {"rel", "relative"} & set(words)):
        return replace(heading, unit="relative", factor=written.factor * _TEN ** min(shares, default=0))
    return _as_value(heading, written)


def _as_frequency(heading: Heading, normal: str, written: Written) -> Heading:
    """In Hz or rad/s, with the factor of any prefix; or with no unit, if the heading implies none."""
    if found := FREQUENCY_UNIT.search(normal):
        if found[0] in ("mhz", "MHZ"):
            warning = f"{found[0]!r} is read as megahertz; write mHz for millihertz."
            return replace(heading, unit="Hz", factor=written.factor * 10**6, warning=warning)
        prefix = _TEN ** PREFIXES[found[1] if found[1] == "M" else found[1].lower()]
        return replace(heading, unit="Hz" if found[2][0] in "hH" else "rad/s", factor=written.factor * prefix)
    if re.search(r"/ ?\(?2 ?\*?(?:pi|π)", normal.lower()):
        return replace(heading, unit="Hz")
    if written.unit and not re.fullmatch(r"(?:1/)?s(?:ec)?(?:\^?-1)?|ω|omega|f", written.unit):
        raise InputError(f"The unit of the column {heading.text!r} is not known; give frequencies in Hz or rad/s.")
    is_angular = {"omega", "ω", "w", "angular", "pulsation"} & set(_words(normal))
    return replace(heading, unit="rad/s" if is_angular else None)


def _as_value(heading: Heading, written: Written) -> Heading:
    named = _first_match(_QUANTITIES, _words(written.name))
    if written.unit is None:
        return replace(heading, quantity=named)
    if found := porous_unit(written.unit):
        return replace(heading, quantity=found[0], unit="SI", factor=written.factor * found[1])
    if named == "density" and _FLUID_DENSITY.fullmatch(written.unit):
        return replace(heading, quantity=RELATIVE_DENSITY, unit=written.unit)
    if is_a_compressibility(subject_of(heading.text, heading.role), written.unit):
        return replace(heading, quantity="compressibility", unit=written.unit)
    if re.search("(?i)ohm|(?-i:Ω)", written.unit):  # this ρ is a resistivity
        return replace(heading, unit=written.unit)
    warning = (
        f"{heading.text!r} has no unit of a {named} that is known, so its values are taken as they are, "
        "as any response."
    )
    return replace(heading, unit=written.unit, warning=warning if named else None)


def is_a_compressibility(subject: str, unit: str) -> bool:
    """A unit of 1/Pa is not enough, since a solid's compliance J has it too."""
    is_named_so = re.match(r"(?i)(?:c|beta|β|kappa|κ)(?:eq|eff)?\b|.*compressib", subject)
    return other_measure(unit) == "compressibility" and is_named_so is not None


def unit_of(text: str) -> str:
    with suppress(InputError):
        return split_unit(_normal(text)).unit or ""
    return ""


def mentions_frequency_unit(text: str) -> str | None:
    match = FREQUENCY_UNIT.search(_normal(text))
    return match[0] if match else None
