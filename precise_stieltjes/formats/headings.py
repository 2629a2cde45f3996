"""What a column's heading says: its role, its sign, its unit and the quantity it names."""

import re
import unicodedata
from dataclasses import dataclass

from flint import fmpq

from ..errors import InputError

_TEN = fmpq(10)
_DARCY = 9869233 * _TEN**-19
_PREFIXES = {"": 0, "k": 3, "m": -3, "M": 6, "g": 9, "t": 12, "u": -6, "μ": -6}
_FREQUENCY_UNIT = re.compile(
    r"(?:(?<![^\W\d_])|(?<=[a-z])(?=[kMG]Hz|Hz))(kilo|mega|[kmgtuμ]?)"
    r"(hz|hertz|rad(?:ians?)?[ _.·*/]*(?:per[ _])?s(?:ec(?:ond)?)?(?:\^?-1)?)(?![a-z])",
    re.IGNORECASE,
)
#: Units that name a quantity, with their size in SI.
_VALUE_UNITS = (
    (r"millidarc(?:y|ys|ies)|mdarcy|(?<=[(\[/_ ])md", "permeability", _DARCY / 1000),
    (r"darc(?:y|ys|ies)|(?<=[(\[/])d(?=[)\]]?$)", "permeability", _DARCY),
    (r"kg[ /_.·*]*m\^?-?3", "density", fmpq(1)),
    (r"g[ /_.·*]*(?:cm\^?-?3|cc)", "density", fmpq(1000)),
    *(
        (rf"(?<![·*.]){prefix}m(?:\^|\*\*)?2", "permeability", _TEN**power)
        for prefix, power in (("", 0), ("c", -4), ("m", -6), ("[uμ]", -12), ("n", -18))
    ),
)
_OTHER_UNIT = re.compile(r"(?<![a-z])[kmgμu]?(?:ohms?|(?-i:Ω)|pa)(?![a-z])", re.IGNORECASE)
_SYMBOL = "(?:[zykteghpdmf]|eps|rho|alpha)?"
#: In order of precedence; each pattern is matched against whole words.
_ROLES = {
    "other": r"tan|tand|tangent|factor|time|temp|temperature|fit|fitted",
    "uncertainty": r"σ|sigma|std|stdev|stddev|sd|deviation|err|error|unc|uncertainty|noise",
    "frequency": r"freq\w*|fréq\w*|frecuencia|omega|ω|angular|pulsation",
    "imag": rf"{_SYMBOL}(?:im|imag){_SYMBOL}|imagin\w*|loss|reactance",
    "real": rf"{_SYMBOL}(?:re|real){_SYMBOL}|realteil|réel\w*|stor|storage|resistance",
    "phase": r"z?(?:phase|phz)|arg|angle|theta|θ|deg|degrees",
    "magnitude": r"z?(?:abs|mag|magn|magnitude|mod|modulus|amp|ampl|amplitude)|betrag",
}
_QUANTITIES = {
    "permeability": r"permeab\w*|perm|kappa|κ|k|k(?:re|im|real|imag)|(?:re|im|real|imag)k",
    "tortuosity": r"tortuos\w*|alpha|α|t|(?:re|im)t",
    "density": r"density|rho|ρ",
}


@dataclass(frozen=True)
class Heading:
    text: str
    role: str | None = None
    is_negated: bool = False
    quantity: str | None = None
    #: Hz or rad/s for a frequency; deg or rad for a phase; relative for an uncertainty; else as written.
    unit: str | None = None
    #: What brings the column to that unit, or to SI.
    factor: fmpq = _TEN**0
    warning: str | None = None


def _normal(text: str) -> str:
    text = re.sub('[″”“"]', "''", re.sub("[′’‘`´]", "'", text))
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-").strip()


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower())


def _first_match(patterns: dict[str, str], words: list[str]) -> str | None:
    return next((key for key, pattern in patterns.items() if any(re.fullmatch(pattern, word) for word in words)), None)


def role_of(text: str, ignoring: str = "") -> str | None:
    text = _normal(text)
    if text[:1] == "'" == text[-1:] and text.strip("'"):
        text = text[1:-1]
    name = _OTHER_UNIT.sub("", text)
    words = _words(name)
    role = _first_match({role: pattern for role, pattern in _ROLES.items() if role != ignoring}, words)
    if role:
        return role
    if "''" in text or "'" in text:
        return "imag" if "''" in text else "real"
    if text.count("|") == 2:
        return "magnitude"
    bare = _words(re.split(r"[(\[/]", name)[0])
    if _FREQUENCY_UNIT.search(text) or bare in (["f"], ["w"], ["nu"], ["ν"]):
        return "frequency"
    if bare in (["phi"], ["φ"]) and re.search("°|rad", text):
        return "phase"
    if len(bare) == 2 and (bare[1] in ("r", "i") or bare[0] in ("eps", "epsilon", "ε")):
        return {"r": "real", "1": "real", "i": "imag", "2": "imag"}.get(bare[1])
    return None


def understand(text: str, role: str | None) -> Heading:
    """The heading of a column that is known to have this role."""
    normal = _normal(text)
    words = _words(normal)
    if role and any(word in ("log", "lg", "ln", "db") for word in words):
        raise InputError(f"The column {text!r} is logarithmic; give plain values.")
    is_negated = bool(re.match(r"[(\[]?-|(?:minus|neg|negative)(?![a-z])", normal.lower())) or words[:1] in (
        ["minus"],
        ["neg"],
    )
    scale = _written_scale(normal)
    if role == "frequency":
        unit, factor, warning = _frequency_unit(normal, words)
        return Heading(text, role, unit=unit, factor=factor * scale, warning=warning)
    if role == "phase":
        unit = (
            "deg"
            if re.search("deg|°|(?<![a-z])grad", normal.lower())
            else "rad"
            if {"rad", "radian", "radians"} & set(words)
            else None
        )
        return Heading(text, role, is_negated, unit=unit, factor=_TEN**0)
    if role == "uncertainty" and ("%" in normal or {"rel", "relative", "percent", "pct"} & set(words)):
        return Heading(
            text, role, unit="relative", factor=_TEN ** (-2 if "%" in normal or {"percent", "pct"} & set(words) else 0)
        )
    if other := _OTHER_UNIT.search(normal):
        return Heading(text, role, is_negated, unit=other[0], factor=scale)
    for pattern, quantity, factor in _VALUE_UNITS:
        if re.search(rf"(?<![^\W\d_])(?:{pattern})(?![^\W_]|/)", normal.lower()):
            return Heading(text, role, is_negated, quantity, "SI", factor * scale)
    return Heading(text, role, is_negated, _first_match(_QUANTITIES, words), factor=scale)


def _written_scale(text: str) -> fmpq:
    """The power of ten in a unit such as (1e-9 m²) or [10^-12 m²]."""
    match = re.search(r"(?:1e|10\^[({]?|10(?=-))([-+]?[0-9]{1,3})(?![0-9])", text.lower())
    if match is None:
        return _TEN**0
    if not re.search(r"[(\[/] ?(?:[x×] ?)?$", text[: match.start()]):
        raise InputError(
            f"The column {text!r} has a factor that may multiply or divide; write it inside the unit's brackets."
        )
    return _TEN ** int(match[1])


def _frequency_unit(text: str, words: list[str]) -> tuple[str | None, fmpq, str | None]:
    if {"rpm", "min", "cm", "day"} & set(words):
        raise InputError(f"The unit of the column {text!r} is not known; give frequencies in Hz or rad/s.")
    match = _FREQUENCY_UNIT.search(text)
    if match is None:
        if re.search(r"/ ?\(?2 ?\*?(?:pi|π)", text.lower()):
            return "Hz", _TEN**0, None
        return "rad/s" if {"omega", "ω", "w", "angular", "pulsation"} & set(words) else None, _TEN**0, None
    unit = "Hz" if match[2][0] in "hH" else "rad/s"
    prefix, warning = (
        {"kilo": "k", "mega": "M"}.get(match[1].lower(), match[1] if match[1] == "M" else match[1].lower()),
        None,
    )
    if match[0] in ("mhz", "MHZ"):
        prefix, warning = "M", f"{match[0]!r} is read as megahertz; write mHz for millihertz."
    return unit, _TEN ** _PREFIXES[prefix], warning


def mentions_frequency_unit(text: str) -> str | None:
    match = _FREQUENCY_UNIT.search(_normal(text))
    return match[0] if match else None
