"""Units of frequency, of the porous quantities and of a medium's parameters, with their exact sizes in SI."""

import re
import unicodedata

from flint import arb, fmpq

from .arithmetic.exact import Number, exact_real
from .errors import InputError
from .limits import check_choice

HERTZ = {"Hz": 1, "kHz": 10**3, "MHz": 10**6, "GHz": 10**9}
UNITS = ("Hz", "rad/s", "kHz", "MHz", "GHz")
#: The power of ten of each prefix, in each spelling. Whoever reads a unit says which of them it may have.
PREFIXES = {"": 0, "t": 12, "G": 9, "g": 9, "M": 6, "k": 3, "h": 2, "c": -2, "m": -3, "u": -6, "n": -9, "p": -12}
PREFIXES |= {"mega": 6, "kilo": 3, "milli": -3, "micro": -6, "µ": -6, "μ": -6, "nano": -9, "pico": -12}

_TEN = fmpq(10)
_DARCY = 9869233 * _TEN**-19
#: Units that name a quantity, with their size in SI.
_POROUS_UNITS = (
    (r"millidarc(?:y|ys|ies)|mdarcy|md", "permeability", _DARCY / 1000),
    (r"darc(?:y|ys|ies)|d", "permeability", _DARCY),
    (r"kg[ /_.·*]*m\^?-?3", "density", fmpq(1)),
    (r"g[ /_.·*]*(?:cm\^?-?3|cc)", "density", fmpq(1000)),
    *((rf"{prefix}m(?:\^|\*\*)?2", "permeability", _TEN ** (2 * PREFIXES[prefix])) for prefix in ("", *"cmuμn")),
)
ANY_POROUS_UNIT = "|".join(pattern for pattern, _, _ in _POROUS_UNITS)
#: Units of what is no permeability, tortuosity or density, in lower case and without dots, blanks and carets.
_OTHER_MEASURES = {
    "modulus": r"[hkmg]?pa|n/m2|m?bar",
    "compressibility": r"1/pa|pa-1|m2/n",
    "characteristic impedance": r"pas/m|pasm-1|rayls?|ns/m3|nsm-3|kg/m2/?s|kg/\(m2s\)|kgm-2s-1",
    "wavenumber": r"(?:1|rad)/m|(?:rad)?m-1",
    "impedance": r"[kmg]?(?:ohms?|ω)|z_?0",
}


def _prefixed(unit: str, prefixes: str, power: int = 1) -> dict[str, fmpq]:
    return {prefix + unit: _TEN ** (power * PREFIXES[prefix]) for prefix in ("", *prefixes)}


#: What may follow a parameter's value, spelt without dots, blanks and carets.
_PARAMETER_UNITS: dict[str, dict[str, fmpq]] = {
    "share": {"%": fmpq(1, 100)},
    "length": _prefixed("m", "cmun") | dict.fromkeys(("micron", "microns"), _TEN**-6),
    "area": _prefixed("m2", "cmun", 2)
    | {name: _DARCY * size for unit in ("D", "darcy", "d") for name, size in _prefixed(unit, "mun").items()},
    "viscosity": _prefixed("Pas", "mu") | {"cP": _TEN**-3, "cp": _TEN**-3, "P": _TEN**-1, "Ns/m2": fmpq(1)},
    "density": dict.fromkeys(("kg/m3", "kgm-3", "g/L", "g/l"), fmpq(1))
    | dict.fromkeys(("g/cm3", "gcm-3", "g/cc", "g/mL", "g/ml", "kg/L", "kg/l"), fmpq(1000)),
    "resistivity": {
        name: size
        for unit in ("Pas/m2", "Ns/m4", "Pasm-2", "Nsm-4", "Nm-4s", "rayl/m", "rayls/m")
        for name, size in _prefixed(unit, "kM").items()
    },
    "pressure": _prefixed("Pa", "hkM") | {"bar": _TEN**5, "mbar": _TEN**2, "atm": fmpq(101325)},
}
_EXAMPLES = {
    "share": "%",
    "length": "m, cm, mm, um or nm",
    "area": "m2, cm2, um2, D or mD",
    "viscosity": "Pa.s, mPa.s, uPa.s or cP",
    "density": "kg/m3 or g/cm3",
    "resistivity": "Pa.s/m2, kPa.s/m2 or N.s/m4",
    "pressure": "Pa, hPa, kPa, bar or atm",
}
_WITH_A_UNIT = re.compile(r"([-+]?[0-9.]+(?:[eEdD][-+]?[0-9]+)?+)\s*((?:[^\W\d_]|%).*)")


def in_si(value: Number, kind: str | None, name: str) -> fmpq:
    """A number in SI, or text such as '3.8um' or '100 mD'.

    >>> in_si("2.5 mm", "length", "radius")
    1/400
    """
    found = _WITH_A_UNIT.fullmatch(value.strip().replace("−", "-")) if isinstance(value, str) else None
    if not found or kind is None:
        return exact_real(value, name)
    unit = re.sub(r"[\s.·⋅*^]", "", unicodedata.normalize("NFKC", found[2])).replace("μ", "u").replace("−", "-")
    sizes = _PARAMETER_UNITS[kind]
    size = sizes.get(unit) or sizes.get(re.sub("Darcy|Rayl", lambda word: word[0].lower(), unit))
    if size is None:
        raise InputError(f"{name} is {value!r}, whose unit is not known for it; use {_EXAMPLES[kind]}.")
    return exact_real(found[1], name) * size


def radians_per(unit: str) -> arb:
    return 2 * HERTZ[unit] * arb.pi() if check_choice(unit, "unit", UNITS) in HERTZ else arb(1)


def other_measure(unit: str) -> str | None:
    plain = re.sub(r"[\s.·⋅*^]", "", unit.lower())
    return next((measure for measure, form in _OTHER_MEASURES.items() if re.fullmatch(form, plain)), None)


def pascals_in(unit: str) -> fmpq | None:
    return (_PARAMETER_UNITS["pressure"] | _prefixed("Pa", "G") | {"N/m2": fmpq(1)}).get(unit.replace("^", ""))


def porous_unit(unit: str) -> tuple[str, fmpq] | None:
    """The quantity that this unit measures, and its size in SI."""
    return next(((quantity, size) for form, quantity, size in _POROUS_UNITS if re.fullmatch(form, unit.lower())), None)
