"""Touchstone files, whose option line takes the place of a header: '# MHz S MA R 50'."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import arb, fmpq

from ..arithmetic.exact import decimal_text, positive, rounded
from ..arithmetic.precision import bits_for, working_bits
from ..errors import InputError, option
from ..from_data.preparation import NO_TOLERANCE
from ..units import HERTZ
from .cells import Line, Row
from .table import Table
from .values import Numbers, Values

_UNITS = {unit.upper(): unit for unit in HERTZ}
_OPTIONS = re.compile(r"#((?:\s*(?:[KMG]?HZ|DB|MA|RI|R\s*\+?[0-9.]+(?:E[-+]?[0-9]+)?|[SYZGH])(?!\w)){0,6})\s*")
_KEYWORD = re.compile(r"\[([A-Z -]+)\]\s*(.*)")
_NAMES = {"RI": ("Re {}", "Im {}"), "MA": ("|{}|", "Phase (deg)"), "DB": ("|{}|", "Phase (deg)")}
_LOOKED_AT = 2000


class Network(NamedTuple):
    #: The file's, for messages.
    name: str
    table: Table
    parameter: str
    form: str
    resistance: fmpq
    #: Version 1 divides an impedance by the resistance, and multiplies an admittance; version 2 does not.
    is_normalised: bool
    has_one_port: bool
    warnings: list[str]

    def require_one_port(self) -> None:
        if self.parameter in "GH" or not self.has_one_port:
            raise InputError(
                f"{self.name} holds the {self.parameter} parameters of several ports, which are no one response. "
                "Export the impedance of one port, or take two columns as they "
                f"stand, as in {option('columns', 'f=1,re=2,im=3')}."
            )

    def magnitudes(self, numbers: Numbers) -> Numbers:
        """Plain, if they are in decibels."""
        if self.form != "DB":
            return numbers
        if max(map(abs, numbers.values)) > 2000 or max(numbers.log_rounding) > 2:
            raise InputError(f"{self.name}: a level in dB is absurdly large; check the option line.")
        digits = numbers.digits + 20
        with working_bits(bits_for(digits + 10)):
            sizes = [rounded(arb(10) ** arb(level / 20), digits) for level in numbers.values]
        shares = [
            math.expm1(10 ** max(half, -250) * math.log(10) / 20) + 10.0 ** (2 - min(digits, 250))
            for half in numbers.log_rounding
        ]
        logs = [math.log10(share) + float(level) / 20 for share, level in zip(shares, numbers.values, strict=True)]
        return numbers._replace(values=sizes, log_rounding=logs)

    def response(self, values: Values) -> Values:
        """In ohms, or for an admittance in siemens."""
        if self.parameter == "S":
            return _impedance(values, self.resistance, self.name)
        factor = self.resistance ** (1 if self.parameter == "Z" else -1) if self.is_normalised else fmpq(1)
        notes = (
            [f"The values are multiplied by {decimal_text(factor)}, as the option line says."] if factor != 1 else []
        )
        real, imag = ([part * factor for part in parts] for parts in (values.real, values.imag))
        return values._replace(real=real, imag=imag, notes=[*values.notes, *notes])


def network_in(lines: Sequence[Line], name: str) -> Network | None:
    """None if this is no Touchstone file. Without the suffix, the option line must name a form or a resistance."""
    said = [text[:200] for _, text in _without_remarks(lines[:_LOOKED_AT])]
    keywords = {found[1]: found[2] for found in map(_KEYWORD.fullmatch, said) if found}
    options = _OPTIONS.fullmatch(next((text for text in said if text[0] != "["), ""))
    if not options or not (re.search(r"DB|MA|R", options[1]) or re.search(r"(?i)\.(?:[szy]\d+p|ts)$", name)):
        return None
    words = options[1].split()

    def chosen(choices: Sequence[str], default: str) -> str:
        return next((word for word in words if word in choices), default)

    stated = re.search(r"R\s*\+?([0-9.]\S*)", options[1])
    resistance = stated[1] if stated else "50"
    reference = next((i for i, text in enumerate(said) if text.startswith("[REFERENCE]")), None)
    if reference is not None:  # its value may stand on the next line
        resistance = [*" ".join(said[reference : reference + 2])[len("[REFERENCE]") :].split(), ""][0]
    parameter, form = chosen(tuple("SYZGH"), "S"), chosen(tuple(_NAMES), "MA")
    rows = _data_lines(lines)
    suffix = re.search(r"(?i)\.[szy](\d+)p$", name)
    ports = keywords.get("NUMBER OF PORTS") or (suffix and suffix[1])
    rows = list(_points(rows)) if ports == "1" else [row for row in rows if len(row.cells) > 1]
    if not rows:
        raise InputError(f"{name} has Touchstone's option line, but no data; check the export.")
    names = [f"f ({_UNITS[chosen(tuple(_UNITS), 'GHZ')]})", *(form.format(parameter) for form in _NAMES[form])]
    table = Table(names + [""] * (len(rows[0].cells) - 3), rows, [], None, (0, 1, 2), has_blanks=True)
    has_one_port = len(rows[0].cells) == 3 and keywords.get("NUMBER OF PORTS", "1") == "1"
    count, warnings = keywords.get("NUMBER OF FREQUENCIES"), []
    if has_one_port and count and count.lstrip("+0") != str(len(rows)):
        warnings = [f"The file announces {count[:20]} frequencies and has {len(rows)}; it may be cut short or damaged."]
    ohms = positive(resistance, f"{name}: the resistance")
    return Network(name, table, parameter, form, ohms, "VERSION" not in keywords, has_one_port, warnings)


def _without_remarks(lines: Sequence[Line]) -> Iterator[Line]:
    """In upper case, up to [End], and without comments and the block of information."""
    is_information = False
    for number, line in lines:
        text = line.partition("!")[0].strip().upper()
        if text.startswith(("[BEGIN INFORMATION]", "[END INFORMATION]")):
            is_information = text.startswith("[BEGIN")
        elif text.startswith("[END]"):
            return
        elif text and not is_information:
            yield number, text


def _data_lines(lines: Sequence[Line]) -> list[Row]:
    """Those after [Network Data], if the file has that keyword, and before [Noise Data]."""
    rows: list[Row] = []
    is_reference = False
    for number, text in _without_remarks(lines):
        if text.startswith("[NETWORK DATA]"):
            rows = []
        elif text.startswith("[NOISE DATA]"):
            break
        elif text[0] not in "#[" and not is_reference:
            rows.append(Row(number, cells := text.split(), fields=len(cells)))
        is_reference = text == "[REFERENCE]"  # its value stands on the next line
    return rows


def _points(rows: Sequence[Row]) -> Iterator[Row]:
    """One port's point has three numbers. It starts a line, and may run on over the next."""
    point = None
    for row in rows:
        if point and len(point.cells) + len(row.cells) <= 3:
            point = point._replace(cells=[*point.cells, *row.cells], fields=point.fields + row.fields)
            continue
        if point:
            yield point
        point = row
    if point:
        yield point


def _impedance(values: Values, resistance: fmpq, name: str) -> Values:
    """Z = R(1 + S)/(1 − S). A change ρ in S moves it by at most 2ρ/(|1 + S|(|1 − S| − ρ)) of its size."""
    real, imag, tolerance, gains = [], [], [], []
    for x, y, share in zip(values.real, values.imag, values.tolerance, strict=True):
        gap = (1 - x) ** 2 + y**2
        if not gap or max(abs(x), abs(y)) > 1000:
            raise InputError(f"{name}: an S parameter is 1 or absurdly large, and so no impedance; remove that row.")
        real.append(resistance * (1 - x * x - y * y) / gap)
        imag.append(2 * resistance * y / gap)
        size, below, above = (math.hypot(float(part), float(y)) for part in (x, 1 - x, 1 + x))
        change = abs(share) * size * (1 + 1e-9)
        is_bounded = size > 0 and above > 0 and below > 2 * change
        tolerance.append((1 + 1j) * (2 * change / (above * (below - change)) if is_bounded else NO_TOLERANCE))
        gains.append(2 * size / (above * below) if is_bounded else 0.0)
    note = f"The S parameters are converted to the impedance R(1 + S)/(1 − S), with R = {decimal_text(resistance)} Ω."
    rounding = values.rounding * math.sqrt(math.fsum(gain * gain for gain in gains) / len(gains))
    return values._replace(real=real, imag=imag, tolerance=tuple(tolerance), rounding=rounding, notes=[note])
