"""The unit in a column's heading. A unit counts only if all of it is understood."""

import re
from typing import NamedTuple

from flint import fmpq

from ...arithmetic.exact import exact_real
from ...errors import InputError
from ...units import ANY_POROUS_UNIT

FREQUENCY_UNIT = re.compile(
    r"(?:(?<![^\W\d_])|(?<=[a-z])(?=[kMG]Hz|Hz))(kilo|mega|[kmgtuμ]?)"
    r"(hz|hertz|rad(?:ians?)?[ _.·*/]*(?:per[ _])?s(?:ec(?:ond)?)?(?:\^?-1)?)(?![a-z])",
    re.IGNORECASE,
)
#: Units that are recognised without brackets, at the end of a heading.
_BARE_UNIT = rf"{ANY_POROUS_UNIT}|[kmg]?(?:ohms?|(?-i:Ω)|pa)|deg|rad|ppm|%|rpm"
_SUFFIX = re.compile(rf"[ _](?!d$)({_BARE_UNIT})$", re.IGNORECASE)  # a bare D is a name, not darcy
_UNIT_THEN_A_WORD = re.compile(rf"([(\[](?:{_BARE_UNIT}|°)[)\]])[-_ ]+([^\W\d_]{{3,}})$", re.IGNORECASE)
_PART = r"(?<![a-z])(?:re|im|real|imag\w*|abs|mag|arg|phase|angle|std|sd|sigma|err)"
#: Brackets that belong to the name, innermost first: K(ω) and Z'(a); Re(anything but a unit); Real part (K).
_ARGUMENTS = (
    r"(\()((?:[ij]?(?:ω|omega|w)|(?-i:[fstab])))\)",
    r"([(\[])(real|imag\w*|re|im|(?:elastic|viscous|complex) (?:component|part))[)\]]",
    rf"({_PART}[(\[])((?!(?!d[)\]])(?:{_BARE_UNIT})[)\]])[^\W\d][\w* ]*)[)\]]",
    rf"({_PART}(?: part)? [(\[])([kzyt]|rho|ρ|eps|alpha|permeability|tortuosity|density)[)\]]",
)
_NO_UNIT = ("", "-", "1", "si", "a.u.", "au", "dimensionless")
_POWER_OF_TEN = re.compile(
    r"(?:(?P<decimal>[0-9]+(?:\.[0-9]*)?e[-+]?[0-9]{1,3})|(?:10(?:\^|\*\*|(?=-))[({]?|e)(?P<power>[-+]?[0-9]{1,3})[)}]?"
    r"|(?P<whole>10+))(?![0-9.])[ *·]*",
    re.IGNORECASE,
)


class Written(NamedTuple):
    name: str
    #: Without its factor; None if there is none.
    unit: str | None
    factor: fmpq
    #: The unit with its factor.
    whole: str


def split_unit(heading: str) -> Written:
    """The name, and the unit from its brackets, from after a slash or 'in', or from the heading's end."""
    text = re.sub(r"(?i)\b(v)\(([0-9]+)\)", r"\1\2", heading)  # a circuit's node, and no factor
    text = _UNIT_THEN_A_WORD.sub(r" \2 \1", text)
    for argument in _ARGUMENTS:
        text = re.sub(argument, lambda match: f"{match[1][:-1]} {match[2]}", text, flags=re.IGNORECASE)
    forms = (r"(?<=.)\s*[(\[](.*)[)\]]$", _SUFFIX, r"\s*/\s*(.*)$", r"\s+in\s+(.*)$")
    match = min(filter(None, (re.search(form, text) for form in forms)), key=lambda found: found.start(), default=None)
    name, unit = (text[: match.start()], match[1].strip()) if match else (text, "")
    if two := re.fullmatch(r"([^()]*)[)\]] ?[(\[]([^()]*)", unit):  # a remark, then the unit
        name, unit = f"{name} {two[1]}", two[2]
    factor, whole = fmpq(1), "" if unit.lower() in _NO_UNIT else unit
    if scale := _POWER_OF_TEN.match(unit):
        factor, unit = exact_real(scale["decimal"] or scale["whole"] or f"1e{scale['power']}"), unit[scale.end() :]
    if re.search(
        r"[0-9]e[-+]?[0-9]|10(?:\^|\*\*|-[0-9])|(?:^|[ *×]|(?<![a-z])x) ?10+(?![0-9])", f"{name} {unit}", re.IGNORECASE
    ):
        raise InputError(
            f"The column {heading!r} has a factor that may multiply or divide; put it first in the unit, "
            "as in (1e-9 m2)."
        )
    return Written(name, None if unit.lower() in _NO_UNIT else unit, factor, whole)


def is_a_known_unit(cell: str) -> bool:
    """Whether it is a value's unit and no more, such as 'mD' or '[kOhm]'."""
    return re.fullmatch(_BARE_UNIT, cell.strip("()[] "), re.IGNORECASE) is not None


def is_same_unit(first: str, second: str) -> bool:
    """Whatever the case, except that m and M are different prefixes."""
    first, second = (re.sub("Ω|(?i:ohms)", "ohm", unit) for unit in (first, second))
    return first.lower() == second.lower() and (first[0] == second[0] or first[0] not in "mM")
