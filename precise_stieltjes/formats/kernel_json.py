"""The kernel's JSON form. Real numbers are decimal strings, so no digit is lost."""

import json
from collections.abc import Callable
from typing import Any

from flint import acb, arb
from mpmath import inf, mpc

from ..arithmetic.exact import Rounding, decimal_mpf, decimal_text, digits_carried, exact_real, figure_text
from ..arithmetic.precision import to_mpc
from ..errors import InputError
from ..evidence import FIGURE_DIGITS, Discarded, Evidence
from ..kernel import DEFAULT_DIGITS, GUARD_DIGITS, Kernel
from ..limits import MAX_DIGITS, check_count
from .files import PathLike, decode, display_name, read_bytes, write_atomically

FORMAT = "precise-stieltjes/kernel/1"
_MOMENTS = 10
_TERM_DIGITS = 17
_FIGURES = (
    "max_relative_error",
    "rms_relative_error",
    "error_bound",
    "error_lower_bound",
    "gamma",
    "noise",
    "optimal_rms_relative_error",
    "optimality_gap",
)
_ROUNDING: dict[str, Rounding] = {"error_bound": "up", "error_lower_bound": "down"}
_PLAIN = {
    "method": str,
    "certified": bool,
    "source": str,
    "samples": int,
    "target_reached": bool,
    "noise_source": str,
    "relative_to": str,
}


def dumps(document: Any) -> str:
    return json.dumps(document, indent=2) + "\n"


def coefficients_document(kernel: Kernel) -> dict[str, Any]:
    def text(number: Any) -> str:
        return decimal_text(number, kernel.stored_digits)

    return {
        "constant": text(kernel.constant),
        "residue_at_zero": text(kernel.residue_at_zero),
        "poles": list(map(text, kernel.poles)),
        "residues": list(map(text, kernel.residues)),
    }


def kernel_document(kernel: Kernel) -> dict[str, Any]:
    evidence = kernel.evidence
    figures = {name: getattr(evidence, name) for name in _FIGURES}
    return {
        "format": FORMAT,
        "quantity": kernel.quantity,
        "digits": kernel.digits,
        **{name: getattr(evidence, name) for name in _PLAIN},
        **coefficients_document(kernel),
        "moments": [decimal_text(moment, kernel.digits) for moment in kernel.moments(_MOMENTS)],
        **{name: None if value is None else figure_text(value) for name, value in figures.items()},
        "worst_omega": None if evidence.worst_omega is None else decimal_text(evidence.worst_omega, _TERM_DIGITS),
        **{
            name: [decimal_text(omega, kernel.stored_digits) for omega in getattr(evidence, name)]
            for name in ("band", "nodes")
        },
        "discarded": [
            {"pole": _pair(term.pole), "residue": _pair(term.residue), "reason": term.reason}
            for term in evidence.discarded
        ],
        "notes": list(evidence.notes),
        "warnings": list(evidence.warnings),
    }


def _pair(number: mpc) -> list[str]:
    return [decimal_text(number.real, _TERM_DIGITS), decimal_text(number.imag, _TERM_DIGITS)]


def save_kernel(kernel: Kernel, path: PathLike) -> None:
    write_atomically(path, dumps(kernel_document(kernel)))


def load_kernel(path: PathLike) -> Kernel:
    """A kernel saved by `save_kernel` or by -o, with its evidence. A damaged one, or a wrong sign, is refused."""
    name = display_name(path)
    text, encoding = decode(read_bytes(path), name)
    if not encoding.startswith("utf"):
        raise InputError(f"{name} is not in UTF-8, as JSON must be; save it in that encoding.")
    try:
        document = json.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{name} is not valid JSON ({error}); give a file saved by `fit -o` or `approximate -o`."
        ) from None
    found = document.get("format") if isinstance(document, dict) else None
    if found != FORMAT:
        raise InputError(
            f"{name} has the format {found!r}, not {FORMAT!r}; give a saved kernel, or upgrade if it is newer."
        )
    try:
        return _kernel(document)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _field(document: dict[str, Any], key: str, kind: Any, default: Any = ...) -> Any:
    value = document.get(key)
    if value is None and default is not ...:
        return default
    if not isinstance(value, kind):
        raise InputError(f"The field {key!r} is missing or of the wrong type; restore it, or make the kernel again.")
    return value


def _kernel(document: dict[str, Any]) -> Kernel:
    poles, residues = _field(document, "poles", list), _field(document, "residues", list)
    ends = [_field(document, key, str | int) for key in ("constant", "residue_at_zero")]
    written = max(digits_carried(str(number)) for number in (*poles, *residues, *ends))
    digits = max(
        check_count(_field(document, "digits", int, DEFAULT_DIGITS), "digits", 3 * MAX_DIGITS), written - GUARD_DIGITS
    )
    quantity = _field(document, "quantity", str, "stieltjes")
    return Kernel(
        poles, residues, *ends, digits=digits, quantity=quantity, evidence=_evidence(document, digits + GUARD_DIGITS)
    )


def _evidence(document: dict[str, Any], stored_digits: int) -> Evidence:
    def each(key: str, read: Callable[[Any], Any]) -> tuple[Any, ...]:
        return tuple(map(read, _field(document, key, list, [])))

    def figure(key: str) -> Any:
        if document.get(key) is None:
            return None
        if key == "error_bound" and document[key] == "inf":
            return inf
        return decimal_mpf(exact_real(document[key], key), FIGURE_DIGITS, _ROUNDING.get(key, "nearest"))

    def frequency(text: Any) -> Any:
        return decimal_mpf(exact_real(text, "A frequency"), stored_digits)

    band, worst = each("band", frequency), document.get("worst_omega")
    if len(band) not in (0, 2):
        raise InputError("The field 'band' does not hold two frequencies; restore it, or make the kernel again.")
    return Evidence(
        **{key: _field(document, key, kind, getattr(Evidence, key)) for key, kind in _PLAIN.items()},
        **{key: figure(key) for key in _FIGURES},
        worst_omega=None if worst is None else decimal_mpf(exact_real(worst, "worst_omega"), _TERM_DIGITS),
        band=band,
        nodes=each("nodes", frequency),
        discarded=each("discarded", _discarded),
        notes=each("notes", str),
        warnings=each("warnings", str),
    )


def _discarded(term: Any) -> Discarded:
    try:
        pole, residue = (
            to_mpc(acb(*(arb(decimal_mpf(exact_real(x), _TERM_DIGITS)) for x in term[key][:2])))
            for key in ("pole", "residue")
        )
        return Discarded(pole, residue, str(term["reason"]))
    except (KeyError, TypeError):
        raise InputError("An entry of 'discarded' lacks its pole, residue or reason; restore it.") from None
