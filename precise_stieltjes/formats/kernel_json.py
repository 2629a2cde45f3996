"""The kernel's file, which holds its `to_dict()`. Real numbers are decimal strings, so no digit is lost."""

import json
from collections.abc import Callable
from typing import Any

from flint import acb, arb
from mpmath import inf

from ..arithmetic.exact import Rounding, decimal_mpf, digits_carried, exact_real
from ..arithmetic.precision import to_mpc
from ..display.kernels import FIGURES, PLAIN, TERM_DIGITS
from ..errors import InputError
from ..evidence import FIGURE_DIGITS, DirectionBound, Discarded, Evidence
from ..kernel import DEFAULT_DIGITS, FORMAT, GUARD_DIGITS, Kernel
from ..limits import MAX_DIGITS, check_count
from ..tensors.kernel import TENSOR_FORMAT, TensorKernel
from .files import PathLike, decode, display_name, read_bytes, write_atomically

_ROUNDING: dict[str, Rounding] = {"error_bound": "up", "error_lower_bound": "down"}


def dumps(document: Any) -> str:
    return json.dumps(document, indent=2) + "\n"


def save_kernel(kernel: Kernel | TensorKernel, path: PathLike) -> None:
    """Save a kernel and its evidence as JSON, without losing a digit.

    `load_kernel` and the command `export` read the file. `Kernel.to_dict` lists its fields.

    Parameters
    ----------
    kernel
        A `Kernel` or a `TensorKernel`.
    path
        The file to write. One that exists is replaced atomically.

    Raises
    ------
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import tempfile
    >>> from precise_stieltjes import Kernel, load_kernel, save_kernel
    >>> kernel = Kernel([-1], ["1/3"], digits=100)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save_kernel(kernel, f"{folder}/kernel.json")
    ...     load_kernel(f"{folder}/kernel.json") == kernel
    True
    """
    write_atomically(path, dumps(kernel.to_dict()))


def load_kernel(path: PathLike) -> Kernel | TensorKernel:
    """Read a kernel that `save_kernel`, or a command with `-o`, has written.

    Parameters
    ----------
    path
        The JSON file, or "-" for standard input.

    Returns
    -------
    Kernel or TensorKernel
        The kernel, with every digit that was written. The signs of its coefficients are checked again, but its evidence
        is taken on trust; `error_bound` certifies a scalar kernel's error anew.

    Raises
    ------
    InputError
        If the file cannot be read, is damaged, has an unknown `format`, or holds a coefficient of the wrong sign.

    Examples
    --------
    >>> import tempfile
    >>> from precise_stieltjes import Kernel, load_kernel, save_kernel
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save_kernel(Kernel([-1], [2], quantity="permeability"), f"{folder}/kernel.json")
    ...     load_kernel(f"{folder}/kernel.json")
    <Kernel: permeability, 1 pole, 30 digits, given>
    """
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
    if found not in (FORMAT, TENSOR_FORMAT):
        raise InputError(
            f"{name} has the format {found!r}, not {FORMAT!r}; give a saved kernel, or upgrade if it is newer."
        )
    try:
        return _kernel(document) if found == FORMAT else _tensor_kernel(document)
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
    return Kernel(poles, residues, *ends, **_common(document, [*poles, *residues, *ends]))


def _tensor_kernel(document: dict[str, Any]) -> TensorKernel:
    constant, poles, vectors = (_field(document, key, list) for key in TensorKernel._COEFFICIENTS)
    numbers = [x for row in (poles, *vectors, *constant) if isinstance(row, list) for x in row]
    return TensorKernel(poles, vectors, constant, **_common(document, numbers))


def _common(document: dict[str, Any], numbers: list[Any]) -> dict[str, Any]:
    """The arguments that both kinds of kernel take. No digit that was written is lost."""
    written = max((digits_carried(str(number)) for number in numbers), default=0)
    digits = max(
        check_count(_field(document, "digits", int, DEFAULT_DIGITS), "digits", 3 * MAX_DIGITS), written - GUARD_DIGITS
    )
    quantity = _field(document, "quantity", str, "stieltjes")
    return {"digits": digits, "quantity": quantity, "evidence": _evidence(document, digits + GUARD_DIGITS)}


def _evidence(document: dict[str, Any], stored_digits: int) -> Evidence:
    def each(key: str, read: Callable[[Any], Any]) -> tuple[Any, ...]:
        return tuple(map(read, _field(document, key, list, [])))

    def figure(key: str, document: dict[str, Any] = document) -> Any:
        if document.get(key) is None:
            return None
        if key == "error_bound" and document[key] == "inf":
            return inf
        return decimal_mpf(exact_real(document[key], key), FIGURE_DIGITS, _ROUNDING.get(key, "nearest"))

    def frequency(text: Any) -> Any:
        return decimal_mpf(exact_real(text, "A frequency"), stored_digits)

    def direction_bound(entry: Any) -> DirectionBound:
        if not isinstance(entry, dict) or None in (entry.get("error_bound"), entry.get("worst_omega")):
            raise InputError("An entry of 'direction_bounds' lacks its bound or its frequency; restore it.")
        direction = (decimal_mpf(exact_real(x, "A direction"), stored_digits) for x in _field(entry, "direction", list))
        worst = decimal_mpf(exact_real(entry["worst_omega"], "worst_omega"), TERM_DIGITS)
        return DirectionBound(tuple(direction), figure("error_bound", entry), worst)

    band, worst = each("band", frequency), document.get("worst_omega")
    if len(band) not in (0, 2):
        raise InputError("The field 'band' does not hold two frequencies; restore it, or make the kernel again.")
    return Evidence(
        **{key: _field(document, key, kind, getattr(Evidence, key)) for key, kind in PLAIN.items()},
        **{key: figure(key) for key in FIGURES},
        worst_omega=None if worst is None else decimal_mpf(exact_real(worst, "worst_omega"), TERM_DIGITS),
        band=band,
        nodes=each("nodes", frequency),
        discarded=each("discarded", _discarded),
        direction_bounds=each("direction_bounds", direction_bound),
        notes=each("notes", str),
        warnings=each("warnings", str),
    )


def _discarded(term: Any) -> Discarded:
    try:
        pole, residue = (
            to_mpc(acb(*(arb(decimal_mpf(exact_real(x), TERM_DIGITS)) for x in term[key][:2])))
            for key in ("pole", "residue")
        )
        return Discarded(pole, residue, str(term["reason"]))
    except (KeyError, TypeError):
        raise InputError("An entry of 'discarded' lacks its pole, residue or reason; restore it.") from None
