"""A kernel's coefficients in the formats of solvers, each with a statement of what they mean and how good they are."""

import io
import math
import re
import textwrap
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ..arithmetic.exact import counted, decimal_mpf, decimal_text, exact_real, figure_text
from ..display.kernels import coefficients_document
from ..errors import InputError
from ..kernel import Kernel
from ..limits import check_choice
from ..quantities import QUANTITIES
from ..tensors.kernel import TensorKernel
from .files import PathLike, write_atomically

Exported: TypeAlias = Kernel | TensorKernel
#: Each term moves by at most 2·2⁻⁵³ of itself, and on the frequency axis the terms' sizes sum to at most √2·|f|.
FLOAT64_LOSS = fmpq(32, 10**17)
#: An export is plain ASCII.
_UNITS = {"m²": "m^2", "kg/m³": "kg/m^3", "": "1 (dimensionless)", None: "the unit of the data"}
_FORMULAS = (
    "Formula: f(s) = constant + residue_at_zero/s + sum over j of residues[j]/(s - poles[j])",
    "In time: constant delta(t) + residue_at_zero H(t) + sum over j of residues[j] exp(poles[j] t)",
)
_TENSOR_FORMULAS = (
    "Formula: f(s)[a][b] = constant[a][b] + sum over j of v[a] v[b]/(s - poles[j]) where v is vector j",
    "In time: constant[a][b] delta(t) + sum over j of v[a] v[b] exp(poles[j] t). A pole may repeat or be 0.",
)
_MOST_IN_A_STATEMENT = 600


def export(kernel: Exported, path: PathLike, to: str, *, name: str = "kernel") -> None:
    """Write a kernel's coefficients in a form that a solver can read or compile.

    The file also states the formula, the units, the sign convention, the band and the error. To keep a kernel for this
    library, use `save_kernel`.

    Parameters
    ----------
    kernel
        A `Kernel` or a `TensorKernel`.
    path
        The file to write. One that exists is replaced atomically.
    to
        The format: "csv", "npz" for numpy, "mat" for MATLAB, "c" for a C99 header, or "fortran" for a Fortran 2008
        module. CSV keeps every digit, and the others hold float64. The manual's page on formats lists what each
        contains.
    name
        The prefix of the identifiers in C and Fortran, and the name of the Fortran module. It has up to 40 letters,
        digits and underscores, and starts with a letter.

    Raises
    ------
    InputError
        If the format or the name is not allowed, or the file cannot be written; or if the format holds float64 and the
        size of a coefficient lies outside 1e-300 to 1e300.

    Examples
    --------
    >>> import tempfile
    >>> from pathlib import Path
    >>> from precise_stieltjes import Kernel, export
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "kernel.csv")
    ...     export(Kernel([-1], [2]), path, "csv")
    ...     path.read_text().splitlines()[-4:]
    ['term,pole,residue', 'constant,,0', 'residue_at_zero,0,0', 'pole,-1,2']
    """
    write_atomically(path, exported(kernel, to, name))


def exported(kernel: Exported, to: str, name: str) -> str | bytes:
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise InputError(
            f"The name {name!r} is no identifier; use up to 40 letters, digits and underscores, a letter first."
        )
    return EXPORTERS[check_choice(to, "The format", EXPORTERS)](kernel, name)


def _is_bounded(kernel: Exported) -> bool:
    return kernel.evidence.error_bound is not None and bool(kernel.evidence.error_bound < math.inf)


def _error_in_float64(kernel: Exported) -> tuple[str, str] | None:
    """The error as written out and after rounding to float64, both rounded up."""
    evidence = kernel.evidence
    error = evidence.error_bound if _is_bounded(kernel) else evidence.max_relative_error
    if error is None:
        return None
    written = exact_real(decimal_text(error))
    return decimal_text(error), decimal_text(decimal_mpf(written + (1 + written) * FLOAT64_LOSS, 7, "up"), 7)


def _statement(kernel: Exported) -> list[str]:
    evidence, is_scalar, unit = kernel.evidence, isinstance(kernel, Kernel), QUANTITIES[kernel.quantity].unit
    lines = [
        f"Passive kernel: {kernel.quantity} with {counted(len(kernel.poles), 'pole')} (precise-stieltjes: "
        f"{evidence.method}).",
        *([f"Source: {evidence.source}"] if evidence.source else []),
        *(_FORMULAS if is_scalar else _TENSOR_FORMULAS),
        "Sign convention: s = -i omega for a time dependence exp(-i omega t). For exp(+i omega t) use s = +i omega.",
        f"Units: omega and poles in rad/s. f and constant in {_UNITS.get(unit, unit)}. "
        f"{'Residues' if is_scalar else 'Products of two components'} in that unit times rad/s.",
        f"Band: {' to '.join(decimal_text(edge, 9) for edge in evidence.band)} rad/s."
        if evidence.band
        else "Band: not known.",
        *(_errors(kernel) if isinstance(kernel, Kernel) else _errors_of_a_tensor(kernel)),
        *_assumptions(kernel),
        *(f"Warning: {warning}" for warning in evidence.warnings),
    ]
    # Only characters that can neither end a comment nor start a formula; so users' text stays text.
    return [re.sub(r"\s+", " ", re.sub(r"[^A-Za-z0-9 .:_=()\[\]/+^%-]", " ", line)).strip() for line in lines]


def _assumptions(kernel: Exported) -> Iterator[str]:
    """A bound from data is conditional. Its note, which a stored kernel keeps, says on what."""
    for note in kernel.evidence.notes:
        if found := re.search(r"^Certified: .* against every Stieltjes function that (.*?)\.( |$)", note):
            yield f"The bound assumes that the truth is a Stieltjes function that {found[1].replace('χ²', 'chi^2')}."


def _errors(kernel: Kernel) -> Iterator[str]:
    evidence, errors = kernel.evidence, _error_in_float64(kernel)
    if errors is None:
        yield "Relative error: not known."
    else:
        kind = "at the samples (greatest)" if evidence.samples else "over the band (checked)"
        kind = "over the whole band (rigorous bound)" if _is_bounded(kernel) else kind
        # The loss is never larger than the value, so its bound serves the value too.
        of_loss, of_value = (" of the loss f - f(inf)", " of f") if evidence.relative_to == "loss" else ("", "")
        yield f"Relative error{of_loss} {kind}: {errors[0]}"
        yield f"The same{of_value} with the coefficients rounded to float64: {errors[1]}"
    yield f"Rounding to float64 changes f by at most {decimal_text(FLOAT64_LOSS)} of itself."


def _errors_of_a_tensor(kernel: TensorKernel) -> Iterator[str]:
    error = kernel.evidence.max_relative_error
    greatest = "not known." if error is None else decimal_text(error)
    yield f"Relative error at the samples (greatest in any direction): {greatest}"
    for bound in kernel.evidence.direction_bounds:
        direction, limit = " ".join(decimal_text(x, 4) for x in bound.direction), figure_text(bound.error_bound)
        yield f"Over the whole band along ({direction}) (rigorous bound before rounding to float64): {limit}"
    yield "The sum is passive however its poles and vectors are rounded."


def _wrapped(kernel: Exported, prefix: str) -> str:
    return "".join(f"{prefix}{part}\n" for line in _statement(kernel) for part in textwrap.wrap(line, 116))


def _csv(kernel: Exported, name: str) -> str:
    numbers = coefficients_document(kernel)
    if isinstance(kernel, TensorKernel):
        headings, by_pole = [f"v{k + 1}" for k in range(kernel.size)], numbers["vectors"]
        ends = [["constant", "", *row] for row in numbers["constant"]]
    else:
        headings, by_pole = ["residue"], [[residue] for residue in numbers["residues"]]
        ends = [["constant", "", numbers["constant"]], ["residue_at_zero", "0", numbers["residue_at_zero"]]]
    poles = [["pole", pole, *row] for pole, row in zip(numbers["poles"], by_pole, strict=True)]
    rows = [["term", "pole", *headings], *ends, *poles]
    return _wrapped(kernel, "# ") + "".join(",".join(row) + "\n" for row in rows)


def _arrays(kernel: Exported) -> dict[str, Any]:
    errors = _error_in_float64(kernel)
    return {
        **kernel.as_float64()._asdict(),
        "band": np.array([float(decimal_text(edge, 17)) for edge in kernel.evidence.band]),
        "relative_error": float(errors[1]) if errors else np.nan,
        "description": "\n".join(_statement(kernel)),
    }


def _npz(kernel: Exported, name: str) -> bytes:
    buffer = io.BytesIO()
    np.savez(buffer, **_arrays(kernel))
    return buffer.getvalue()


def _mat(kernel: Exported, name: str) -> bytes:
    from scipy.io import savemat

    buffer = io.BytesIO()
    savemat(buffer, _arrays(kernel), oned_as="column")
    return buffer.getvalue()


def _coefficients(kernel: Exported) -> list[tuple[str, NDArray[np.float64]]]:
    """By name, with the plain numbers first."""
    named = [(label, np.asarray(numbers)) for label, numbers in kernel.as_float64()._asdict().items()]
    return sorted(named, key=lambda pair: pair[1].ndim > 0)


def _counts(kernel: Exported) -> dict[str, int]:
    return {"pole_count": len(kernel.poles)} | ({"dimension": kernel.size} if isinstance(kernel, TensorKernel) else {})


def _c(kernel: Exported, name: str) -> str:
    def text(numbers: NDArray[np.float64]) -> str:
        return f"{{{', '.join(map(text, numbers))}}}" if numbers.ndim else f"{numbers:.16e}"

    def definition(label: str, numbers: NDArray[np.float64]) -> str:
        if not numbers.ndim:
            return f"static const double {name}_{label} = {text(numbers)};\n"
        rows = numbers if len(numbers) else np.zeros((1, *numbers.shape[1:]))  # C has no empty array
        shape, entries = "".join(f"[{n}]" for n in numbers.shape[1:]), "".join(f"    {text(row)},\n" for row in rows)
        return f"static const double {name}_{label}[]{shape} = {{\n{entries}}};\n"

    macro = name.upper()
    counts = "".join(f"#define {macro}_{label.upper()} {count}\n" for label, count in _counts(kernel).items())
    definitions = "".join(definition(*pair) for pair in _coefficients(kernel))
    return f"/*\n{_wrapped(kernel, ' * ')} */\n#ifndef {macro}_H\n#define {macro}_H\n\n{counts}{definitions}\n#endif\n"


def _fortran(kernel: Exported, name: str) -> str:
    if name.lower() in ("real64", "iso_fortran_env", "reshape"):
        raise InputError(f"The Fortran module uses the name {name!r} itself; choose another.")

    def constructor(items: list[str]) -> str:
        # Three to a line keeps 500 numbers within the standard's 132 columns and 255 continuation lines.
        rows = [", ".join(items[i : i + 3]) for i in range(0, len(items), 3)]
        return "[real(real64) ::" + (" &\n    " + ", &\n    ".join(rows) if rows else "") + "]"

    def definition(label: str, numbers: NDArray[np.float64]) -> str:
        texts, start = [f"{number:.16e}_real64" for number in numbers.flat], "  real(real64), parameter"
        if not numbers.ndim:
            return f"{start} :: {name}_{label} = {texts[0]}\n"
        parts, values = "", constructor(texts)
        if len(texts) > _MOST_IN_A_STATEMENT:
            chunks = [texts[i : i + _MOST_IN_A_STATEMENT] for i in range(0, len(texts), _MOST_IN_A_STATEMENT)]
            names = [f"{name}_{label[0]}{k}" for k in range(len(chunks))]
            for part, chunk in zip(names, chunks, strict=True):
                parts += f"{start}, private :: {part}({len(chunk)}) = {constructor(chunk)}\n"
            values = "[ &\n    " + ", &\n    ".join(names) + "]"
        shape = ", ".join(map(str, numbers.shape[::-1]))  # so that vector j is the column (:, j)
        values = f"reshape({values}, [{shape}])" if numbers.ndim == 2 else values
        return f"{parts}{start} :: {name}_{label}({shape}) = {values}\n"

    counts = "".join(f"  integer, parameter :: {name}_{label} = {count}\n" for label, count in _counts(kernel).items())
    return (
        f"{_wrapped(kernel, '! ')}module {name}\n"
        "  use, intrinsic :: iso_fortran_env, only: real64\n  implicit none\n"
        f"{counts}{''.join(definition(*pair) for pair in _coefficients(kernel))}end module {name}\n"
    )


EXPORTERS: dict[str, Callable[[Exported, str], str | bytes]] = {
    "csv": _csv,
    "npz": _npz,
    "mat": _mat,
    "c": _c,
    "fortran": _fortran,
}
