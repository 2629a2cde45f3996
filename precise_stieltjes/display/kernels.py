"""The report and the JSON of a kernel: all that a scalar one and a tensor share, which is mostly their evidence."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from mpmath import mpc

from ..arithmetic.exact import counted, decimal_text, figure_text
from ..errors import spelt
from ..evidence import Evidence
from .digits import optional_text
from .summary import Block, PreciseResult

#: Of a frequency or a discarded term, which only point to a place.
TERM_DIGITS = 17
#: The fields of the evidence that are written with six digits; and those that JSON takes as they are.
FIGURES = (
    "max_relative_error",
    "rms_relative_error",
    "error_bound",
    "error_lower_bound",
    "gamma",
    "noise",
    "optimal_rms_relative_error",
    "optimality_gap",
)
PLAIN = {
    "method": str,
    "certified": bool,
    "source": str,
    "samples": int,
    "target_reached": bool,
    "noise_source": str,
    "relative_to": str,
}


class ShownKernel(PreciseResult):
    #: The JSON's `format`, and the attributes that hold the coefficients.
    _FORMAT: ClassVar[str]
    _COEFFICIENTS: ClassVar[tuple[str, ...]]

    digits: int
    quantity: str
    evidence: Evidence

    @property
    @abstractmethod
    def stored_digits(self) -> int: ...

    @abstractmethod
    def _digits_that_matter(self) -> int: ...

    @abstractmethod
    def _headline(self) -> Iterable[Block]:
        """What it is, its error, and its formula."""

    @abstractmethod
    def _coefficients(self, digits: int) -> Iterable[Block]: ...

    @abstractmethod
    def _particulars(self) -> dict[str, Any]:
        """The fields of the JSON that only this kind of kernel has."""

    def _warnings(self) -> Iterable[str]:
        return self.evidence.warnings

    def _report(self, *, all_digits: bool = False) -> Iterator[Block]:
        return kernel_report(self, all_digits=all_digits)

    def to_dict(self) -> dict[str, Any]:
        """Give the kernel as the JSON that `save_kernel` writes, and that a command prints with `--json`.

        Returns
        -------
        dict
            Plain data. Real numbers are decimal strings, a complex number is `[real, imag]`, and a field that does not
            apply is None or empty. The fields are these:

            - `format` is "precise-stieltjes/kernel/1", or "precise-stieltjes/tensor-kernel/1".
            - `quantity` and `digits` are the kernel's own.
            - `constant`, `residue_at_zero`, `poles` and `residues` have `digits` + 5 significant digits, without
              trailing zeros. All of those are right if `certified` is true.
            - `moments` has the first ten moments, to `digits` digits.
            - `method`, `certified`, `source`, `band`, `nodes`, `samples`, `max_relative_error`, `rms_relative_error`,
              `error_bound`, `error_lower_bound`, `relative_to`, `worst_omega`, `target_reached`, `gamma`, `discarded`,
              `noise`, `noise_source`, `optimal_rms_relative_error`, `optimality_gap`, `notes` and `warnings` are
              explained under `Evidence`. Frequencies are in rad/s, and a bound may be "inf".

            A tensor has no `residues`, `residue_at_zero` or `moments`. It has `vectors`, with a row of n numbers for
            each pole, and its `constant` is an n × n matrix even when that is zero. If it comes from a file, its axes
            are the file's in alphabetical order. It also has `direction_bounds`, each with `direction`, `error_bound`
            and `worst_omega`.

        Examples
        --------
        >>> from precise_stieltjes import Kernel
        >>> document = Kernel([-1], ["1/3"], digits=5).to_dict()
        >>> document["poles"], document["residues"], document["error_bound"]
        (['-1'], ['0.3333333333'], None)
        """
        evidence = self.evidence
        return {
            "format": self._FORMAT,
            "quantity": self.quantity,
            "digits": self.digits,
            **{name: getattr(evidence, name) for name in PLAIN},
            **coefficients_document(self),
            **self._particulars(),
            **{name: optional_text(getattr(evidence, name)) for name in FIGURES},
            "worst_omega": optional_text(evidence.worst_omega, TERM_DIGITS),
            "band": texts(evidence.band, self.stored_digits),
            "nodes": texts(evidence.nodes, self.stored_digits),
            "discarded": [
                {"pole": _pair(term.pole), "residue": _pair(term.residue), "reason": term.reason}
                for term in evidence.discarded
            ],
            "notes": list(evidence.notes),
            "warnings": list(evidence.warnings),
        }


def texts(numbers: Any, digits: int) -> Any:
    """Of a number; or of tuples of them, as lists."""
    return [texts(each, digits) for each in numbers] if isinstance(numbers, tuple) else figure_text(numbers, digits)


def _pair(number: mpc) -> Any:
    return texts((number.real, number.imag), TERM_DIGITS)


def coefficients_document(kernel: ShownKernel) -> dict[str, Any]:
    return {name: texts(getattr(kernel, name), kernel.stored_digits) for name in kernel._COEFFICIENTS}


def kernel_report(kernel: ShownKernel, others: Iterable[ShownKernel] = (), *, all_digits: bool) -> Iterator[Block]:
    """The `others` are the same kernel as other quantities."""
    evidence, digits = kernel.evidence, kernel.digits if all_digits else kernel._digits_that_matter()
    yield from kernel._headline()
    yield from kernel._coefficients(digits)
    for other in others:
        yield f"\nThe same as a {other.quantity}:\n"
        yield from other._coefficients(digits)
    yield ""
    if evidence.samples is None and evidence.source:
        yield f"The model is {evidence.source}."
    yield from evidence.notes
    if evidence.gamma is not None:
        yield f"γ = {decimal_text(evidence.gamma)}"
    for term in evidence.discarded:
        imaginary = f" + {decimal_text(term.pole.imag)}i" if term.reason == "complex pole" else ""
        yield f"Discarded the pole {decimal_text(term.pole.real)}{imaginary.replace('+ -', '- ')}: {term.reason}."
    if evidence.certified:
        whose = "at its nodes" if evidence.samples is None else "of the samples as given, not the function behind them"
        yield f"Certified: the signs and {counted(kernel.digits, 'digit')}, for the interpolant {whose}."
    if digits < kernel.digits:
        whole = spelt(command="-o and --json give", python="save_kernel and to_dict give")
        yield f"{digits} digits are shown; {whole} them all."


def error_over_the_band(greatest: Any, bound: Any, relative_to: str) -> str:
    of_loss = " of the loss, f − f(∞)," if relative_to == "loss" else ""
    certified = "" if bound is None else f"; certified at most {figure_text(bound)} everywhere"
    return f"Relative error{of_loss} over the band: {figure_text(greatest, 3)}{certified}."


def error_over_the_samples(count: int, greatest: Any, rms: Any, bound: Any = None, where: str = "") -> str:
    certified = "" if bound is None else f"; certified at most {figure_text(bound)} over the band"
    errors = f"{figure_text(greatest, 3)} at most, {figure_text(rms, 3)} RMS"
    return f"Relative error over the {counted(count, 'sample')}{where}: {errors}{certified}."
