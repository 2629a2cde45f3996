"""A kernel's coefficients in the formats of solvers, each with a statement of what they mean and how good they are."""

import io
import math
import re
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np
from flint import fmpq

from ..arithmetic.exact import counted, decimal_mpf, decimal_text, exact_real
from ..errors import InputError
from ..kernel import Kernel, as_float64
from ..limits import check_choice
from .files import PathLike, write_atomically
from .kernel_json import coefficients_document

#: Each term moves by at most 2·2⁻⁵³ of itself, and on the frequency axis the terms' sizes sum to at most √2·|f|.
FLOAT64_LOSS = fmpq(32, 10**17)
_UNITS = {
    "permeability": "m^2",
    "tortuosity": "1 (dimensionless)",
    "density": "kg/m^3",
    "compressibility": "1/Pa",
    "stieltjes": "the unit of the data",
}


def export(kernel: Kernel, path: PathLike, to: str, *, name: str = "kernel") -> None:
    """Write `csv`, `npz`, `mat`, `c` or `fortran`. `name` prefixes the identifiers in code."""
    write_atomically(path, exported(kernel, to, name))


def exported(kernel: Kernel, to: str, name: str) -> str | bytes:
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise InputError(
            f"The name {name!r} is no identifier; use up to 40 letters, digits and underscores, a letter first."
        )
    return EXPORTERS[check_choice(to, "The format", EXPORTERS)](kernel, name)


def _is_bounded(kernel: Kernel) -> bool:
    return kernel.evidence.error_bound is not None and bool(kernel.evidence.error_bound < math.inf)


def _error_in_float64(kernel: Kernel) -> tuple[str, str] | None:
    """The error as written out and after rounding to float64, both rounded up."""
    evidence = kernel.evidence
    error = evidence.error_bound if _is_bounded(kernel) else evidence.max_relative_error
    if error is None:
        return None
    written = exact_real(decimal_text(error))
    return decimal_text(error), decimal_text(decimal_mpf(written + (1 + written) * FLOAT64_LOSS, 7, "up"), 7)


def _statement(kernel: Kernel) -> list[str]:
    evidence = kernel.evidence
    lines = [
        f"Passive kernel: {kernel.quantity} with {counted(len(kernel.poles), 'pole')} (precise-stieltjes: "
        f"{evidence.method}).",
        *([f"Source: {evidence.source}"] if evidence.source else []),
        "Formula: f(s) = constant + residue_at_zero/s + sum over j of residues[j]/(s - poles[j])",
        "In time: constant delta(t) + residue_at_zero H(t) + sum over j of residues[j] exp(poles[j] t)",
        "Sign convention: s = -i omega for a time dependence exp(-i omega t). For exp(+i omega t) use s = +i omega.",
        f"Units: omega and poles in rad/s. f and constant in {_UNITS[kernel.quantity]}. "
        "Residues in that unit times rad/s.",
        f"Band: {' to '.join(decimal_text(edge, 9) for edge in evidence.band)} rad/s."
        if evidence.band
        else "Band: not known.",
    ]
    errors = _error_in_float64(kernel)
    if errors is None:
        lines.append("Relative error: not known.")
    else:
        kind = "at the samples (greatest)" if evidence.samples else "over the band (checked)"
        kind = "over the whole band (rigorous bound)" if _is_bounded(kernel) else kind
        # The loss is never larger than the value, so its bound serves the value too.
        of_loss, of_value = (" of the loss f - f(inf)", " of f") if evidence.relative_to == "loss" else ("", "")
        lines.append(f"Relative error{of_loss} {kind}: {errors[0]}")
        lines.append(f"The same{of_value} with the coefficients rounded to float64: {errors[1]}")
    lines.append(f"Rounding to float64 changes f by at most {decimal_text(FLOAT64_LOSS)} of itself.")
    lines += [f"Warning: {warning}" for warning in evidence.warnings]
    # Only characters that can neither end a comment nor start a formula; so users' text stays text.
    return [re.sub(r"\s+", " ", re.sub(r"[^A-Za-z0-9 .:_=()\[\]/+^%-]", " ", line)).strip() for line in lines]


def _wrapped(kernel: Kernel, prefix: str) -> str:
    return "".join(f"{prefix}{part}\n" for line in _statement(kernel) for part in textwrap.wrap(line, 116))


def _csv(kernel: Kernel, name: str) -> str:
    numbers = coefficients_document(kernel)
    rows = [
        ("term", "pole", "residue"),
        ("constant", "", numbers["constant"]),
        ("residue_at_zero", "0", numbers["residue_at_zero"]),
    ]
    rows += [("pole", pole, residue) for pole, residue in zip(numbers["poles"], numbers["residues"], strict=True)]
    return _wrapped(kernel, "# ") + "".join(",".join(row) + "\n" for row in rows)


def _arrays(kernel: Kernel) -> dict[str, Any]:
    errors = _error_in_float64(kernel)
    return {
        **dict(zip(("poles", "residues", "constant", "residue_at_zero"), as_float64(kernel), strict=True)),
        "band": np.array([float(decimal_text(edge, 17)) for edge in kernel.evidence.band]),
        "relative_error": float(errors[1]) if errors else np.nan,
        "description": "\n".join(_statement(kernel)),
    }


def _npz(kernel: Kernel, name: str) -> bytes:
    buffer = io.BytesIO()
    np.savez(buffer, **_arrays(kernel))
    return buffer.getvalue()


def _mat(kernel: Kernel, name: str) -> bytes:
    from scipy.io import savemat

    buffer = io.BytesIO()
    savemat(buffer, _arrays(kernel), oned_as="column")
    return buffer.getvalue()


def _c(kernel: Kernel, name: str) -> str:
    poles, residues, constant, residue_at_zero = as_float64(kernel)

    def array(label: str, numbers: Any) -> str:
        entries = "".join(
            f"    {number:.16e},\n" for number in (numbers if len(numbers) else [0.0])
        )  # C has no empty array
        return f"static const double {name}_{label}[] = {{\n{entries}}};\n"

    macro = name.upper()
    return (
        f"/*\n{_wrapped(kernel, ' * ')} */\n#ifndef {macro}_H\n#define {macro}_H\n\n"
        f"#define {macro}_POLE_COUNT {len(poles)}\n"
        f"static const double {name}_constant = {constant:.16e};\n"
        f"static const double {name}_residue_at_zero = {residue_at_zero:.16e};\n"
        f"{array('poles', poles)}{array('residues', residues)}\n#endif\n"
    )


def _fortran(kernel: Kernel, name: str) -> str:
    if name.lower() in ("real64", "iso_fortran_env"):
        raise InputError(f"The Fortran module uses the name {name!r} itself; choose another.")
    poles, residues, constant, residue_at_zero = as_float64(kernel)

    def array(label: str, numbers: Any) -> str:
        # Three to a line keeps 500 poles within the standard's 132 columns and 255 continuation lines.
        rows = [", ".join(f"{number:.16e}_real64" for number in numbers[i : i + 3]) for i in range(0, len(numbers), 3)]
        entries = " &\n    " + ", &\n    ".join(rows) if rows else ""
        return f"  real(real64), parameter :: {name}_{label}({len(numbers)}) = [real(real64) ::{entries}]\n"

    return (
        f"{_wrapped(kernel, '! ')}module {name}\n"
        "  use, intrinsic :: iso_fortran_env, only: real64\n  implicit none\n"
        f"  integer, parameter :: {name}_pole_count = {len(poles)}\n"
        f"  real(real64), parameter :: {name}_constant = {constant:.16e}_real64\n"
        f"  real(real64), parameter :: {name}_residue_at_zero = {residue_at_zero:.16e}_real64\n"
        f"{array('poles', poles)}{array('residues', residues)}end module {name}\n"
    )


EXPORTERS: dict[str, Callable[[Kernel, str], str | bytes]] = {
    "csv": _csv,
    "npz": _npz,
    "mat": _mat,
    "c": _c,
    "fortran": _fortran,
}
