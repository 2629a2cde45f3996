"""The audit of a table of poles."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from flint import arb, fmpq
from mpmath import inf, mpf

from ..arithmetic.exact import (
    Number,
    Rounding,
    decimal_mpf,
    decimal_text,
    digits_carried,
    exact_complex,
    exact_real,
    positive,
)
from ..arithmetic.precision import working_bits
from ..display.digits import optional_text
from ..display.kernels import error_over_the_band, error_over_the_samples
from ..display.summary import Block, Result
from ..errors import InputError, NotStieltjesError, option
from ..evidence import FIGURE_DIGITS
from ..from_data.preparation import within
from ..from_model.approximation import response_of, usable_on
from ..from_model.band_error import error_of_the_loss
from ..from_model.response import Model, Response
from ..from_model.user_functions import as_model
from ..from_model.wording import conflicts_explained, doubts_about, small_loss
from ..kernel import Kernel
from ..limits import check_choice
from ..quantities import MODEL_QUANTITIES, QUANTITIES
from ..samples import Band, Samples
from . import signs, wording
from .mending import GREAT_ERROR, POINTS, Target, mend, target_of
from .points import points_of
from .pole_sum import PoleTable, sum_of

_OMEGA_DIGITS = 17


@dataclass(frozen=True)
class Audit(Result):
    """The three verdicts are proved, for the coefficients as given. Frequencies are in rad/s."""

    stable: bool
    passive: bool
    stieltjes: bool
    #: A frequency at which the real part of the impedance is negative, if there is one.
    active_omega: mpf | None
    quantity: str
    max_relative_error: mpf | None = None
    #: Certified over the whole band, against a model.
    error_bound: mpf | None = None
    worst_omega: mpf | None = None
    #: Against data.
    rms_relative_error: mpf | None = None
    #: The kernel that minimax, or for data least squares, makes of as many poles; and its greatest error.
    best: Kernel | None = field(default=None, compare=False)
    best_error: mpf | None = None
    #: With which that method reaches the table's error.
    fewest_poles: int | None = None
    target_reached: bool = True
    #: The findings, in sentences that name the terms at fault and any likely slip.
    findings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    #: "value", or "loss" if the errors are relative to f − f(∞).
    relative_to: str = "value"

    def to_dict(self) -> dict[str, Any]:
        omega, errors = self.active_omega, ("max_relative_error", "rms_relative_error", "error_bound", "best_error")
        return {
            **{name: getattr(self, name) for name in ("stable", "passive", "stieltjes", "quantity")},
            "active_omega": optional_text(omega, max(_OMEGA_DIGITS, digits_carried(omega or 0) - 15)),
            **{name: optional_text(getattr(self, name)) for name in errors},
            "worst_omega": optional_text(self.worst_omega, _OMEGA_DIGITS),
            **{name: getattr(self, name) for name in ("relative_to", "fewest_poles", "target_reached")},
            **{name: list(getattr(self, name)) for name in ("findings", "notes", "warnings")},
        }

    def _report(self) -> list[Block]:
        return [*self.findings, "", *self.notes]

    def __str__(self) -> str:
        return "\n".join(self.findings)


def audit(
    poles: Iterable[Number],
    residues: Iterable[Number],
    model: Any = None,
    band: Sequence[Number] | None = None,
    *,
    constant: Number = 0,
    residue_at_zero: Number = 0,
    form: str = "pole",
    add_conjugates: bool = False,
    quantity: str | None = None,
    unit: str = "rad/s",
    relative_to: str = "value",
    data: Samples | None = None,
    tol: Number | None = None,
    parameters: Mapping[str, Number] | None = None,
) -> Audit:
    """Is constant + residue_at_zero/s + Σ residues/(s − poles) stable, passive, Stieltjes; and what is its error?

    Terms may be negative or complex. With `form="rate"` or `"time"`, the first two arguments are rates and residues, or
    times and weights. The error is against a `model` over a `band`, as `approximate` takes them, or against the `data`
    that `read_samples` gave. `unit` is the band's alone.

    >>> found = audit([-1, -2], [3, -2])
    >>> found.stable, found.passive, found.stieltjes
    (True, False, False)
    """
    table = completed(PoleTable.of(poles, residues, form), constant, residue_at_zero, add_conjugates)
    model = as_model(model, parameters)
    return Auditor(table, model, band, quantity=quantity, unit=unit, relative_to=relative_to, data=data).audit(tol)


def completed(table: PoleTable, constant: Number, residue_at_zero: Number, add_conjugates: bool) -> PoleTable:
    real, imag = exact_complex(constant, "The constant")
    return replace(
        table,
        constant=table.constant + real,
        imaginary_constant=table.imaginary_constant + imag,
        residue_at_zero=table.residue_at_zero + exact_real(residue_at_zero, "The residue at zero"),
        add_conjugates=add_conjugates,
    )


def _about_the_conjugates(table: PoleTable) -> list[str]:
    with suppress(InputError):
        if table.add_conjugates and sum_of(replace(table, add_conjugates=False)).unreal_share:
            return [wording.conjugates_double_it()]
    return []


def _figure(number: arb, rounding: Rounding = "nearest") -> mpf:
    return decimal_mpf(number, FIGURE_DIGITS, rounding) if number.is_finite() else inf


def _why_no_kernel_serves(response: Response, band: Band) -> str:
    """A table has an error against any function; but only a Stieltjes one has a best passive kernel."""
    try:
        with conflicts_explained():
            usable_on(response, band)
    except NotStieltjesError as error:
        return str(error).rpartition(" Check its signs")[0] or str(error)
    return ""


class Auditor:
    """A table, and what it is to be compared with."""

    def __init__(
        self,
        table: PoleTable,
        model: Any,
        band: Sequence[Number] | None,
        *,
        quantity: str | None,
        unit: str,
        relative_to: str,
        data: Samples | None,
    ) -> None:
        if data is not None and not isinstance(data, Samples):
            raise InputError(f"The data are a {type(data).__name__}; give the result of read_samples.")
        if model is not None and data is not None:
            raise InputError("Both a model and data are given; give one of them.")
        if model is not None and band is None:
            raise InputError("The error against a model needs a band; give one.")
        if model is None and relative_to != "value":
            raise InputError(f"The loss is known only for a model; give one, or leave {option('relative_to')} out.")
        if model is None and data is None and band is not None:
            raise InputError("There is a band, but nothing to compare the table with; give a model or data.")
        self._table, self._model, self.function = table, model, sum_of(table)
        self.band = None if band is None else Band.of(band, unit)
        quantity = quantity or table.quantity
        self.response: Response | None = None
        if model is not None and self.band:
            self.response = response_of(model, self.band, quantity, relative_to)
            quantity = self.response.quantity
        if data is not None and self.band:
            data = within(data, self.band)
        self.quantity = check_choice(quantity or (data.quantity if data else "stieltjes"), "quantity", QUANTITIES)
        self.data = data and replace(data, quantity=self.quantity)

    def audit(self, tol: Number | None = None) -> Audit:
        tolerance = None if tol is None else positive(tol, "tol")
        if self.response and self.band:
            with conflicts_explained():
                found = self._against_the_model(self._of_the_signs(), self.response, self.band, tolerance)
        elif self.data:
            found = self._against_the_data(self._of_the_signs(), self.data)
        elif tolerance:
            raise InputError("There is a tolerance, but no error to hold to it; give a model or data.")
        else:
            return self._of_the_signs()
        sampled: mpf = found.max_relative_error
        error = sampled if found.error_bound is None else found.error_bound
        if tolerance is None or (error != inf and exact_real(error) <= tolerance):
            return found
        is_missed = sampled == inf or exact_real(sampled) > tolerance
        warning = (
            f"The table {'misses' if is_missed else 'is not proved to meet'} the tolerance {decimal_text(tolerance)}."
        )
        return replace(found, target_reached=False, warnings=(*found.warnings, warning))

    def _of_the_signs(self) -> Audit:
        function, table, times_s = self.function, self._table, QUANTITIES[self.quantity].is_passive_times_s
        found = signs.passivity(function, times_s=times_s)
        findings = [
            wording.stability(function, table.form),
            wording.passivity(found, function, self.quantity, times_s),
            wording.stieltjes(function),
        ]
        if not found.holds and not QUANTITIES[self.quantity].is_named and signs.passivity(function, times_s=True).holds:
            findings[1] += f" {wording.AS_A_PERMITTIVITY}"
        omega = found.active[0].omega if found.active else None
        doubt = f"The table says that it is a {table.quantity}, but it is taken as a {self.quantity}, as asked."
        return Audit(
            stable=not signs.unstable_terms(function),
            passive=found.holds,
            stieltjes=signs.is_stieltjes(function),
            active_omega=omega and decimal_mpf(omega, max(_OMEGA_DIGITS, omega.height_bits())),
            quantity=self.quantity,
            findings=(*findings, *wording.not_quite_real(function)),
            notes=(*table.notes, *wording.merged(function), wording.how_proved(function)),
            warnings=(
                *table.warnings,
                *_about_the_conjugates(table),
                *([doubt] if table.quantity not in (None, self.quantity) else []),
            ),
        )

    def _against_the_model(self, found: Audit, response: Response, band: Band, tolerance: fmpq | None) -> Audit:
        from .against_a_model import Better, better_than, error_of

        objection = _why_no_kernel_serves(response, band)
        error = error_of(self.function, response, band)
        if tolerance and error.bound is not None and error.peak < tolerance < error.bound:
            error = error_of(self.function, response, band, tight=True)
        best, best_error, fewest, method = (
            Better() if objection else better_than(self.function, error.peak, response, band)
        )
        found = replace(
            found,
            max_relative_error=_figure(error.peak),
            error_bound=None if error.bound is None else _figure(error.bound, "up"),
            worst_omega=decimal_mpf(error.worst_omega, _OMEGA_DIGITS),
            best=best,
            best_error=None if best_error is None else _figure(best_error),
            fewest_poles=fewest,
            relative_to="loss" if response.is_relative_to_loss else "value",
            notes=(
                *found.notes,
                f"The model is {response.description}, over {band}.",
                objection or wording.FORM_OF_MINIMAX,
            ),
            warnings=(*found.warnings, *response.warnings, *doubts_about(response, is_bounded=error.bound is not None)),
        )
        bound = None if found.error_bound == inf else found.error_bound
        sentence = error_over_the_band(found.max_relative_error, bound, found.relative_to)
        found = self._with_findings(found, sentence, method, error.peak, self._targets(response, band))
        of_the_loss = small_loss(error.peak, error_of_the_loss(response, self.function, band))
        return replace(found, findings=(*found.findings, *of_the_loss))

    def _targets(self, response: Response, band: Band) -> Iterator[Target]:
        yield target_of(response, band)
        others = MODEL_QUANTITIES if isinstance(self._model, Model) and not response.is_relative_to_loss else ()
        for quantity in (quantity for quantity in others if quantity != self.quantity):
            try:
                other = response_of(self._model, band, quantity)
            except InputError:  # the medium lacks what that needs
                continue
            yield target_of(other, band, f"it stands for the {quantity} ({option('quantity', quantity)})")

    def _against_the_data(self, found: Audit, data: Samples) -> Audit:
        from .against_data import fits_beside, misfit_of

        def targets() -> Iterator[Target]:
            yield Target(points_of(data, POINTS))

        misfit = misfit_of(self.function, data)
        best, fewest = fits_beside(self.function, misfit.greatest, data)
        found = replace(
            found,
            max_relative_error=_figure(misfit.greatest),
            rms_relative_error=_figure(misfit.rms),
            worst_omega=decimal_mpf(misfit.worst_omega, _OMEGA_DIGITS),
            best=best,
            best_error=best and best.evidence.max_relative_error,
            fewest_poles=fewest,
            notes=(*found.notes, *data.notes),
            warnings=(*found.warnings, *data.warnings),
        )
        sentence = error_over_the_samples(len(data), found.max_relative_error, found.rms_relative_error)
        return self._with_findings(found, sentence, "least-squares", misfit.greatest, targets())

    def _with_findings(self, found: Audit, sentence: str, method: str, error: arb, targets: Iterable[Target]) -> Audit:
        place = "A pole lies at" if found.max_relative_error == inf else "It is greatest near"
        with working_bits(128):
            slip = list(wording.mended(mend(self._table, list(targets)))) if error > GREAT_ERROR else []
        best_error = None if found.best_error is None else decimal_text(found.best_error, 3)
        findings = (
            f"{sentence} {place} {optional_text(found.worst_omega, 4)} rad/s.",
            *slip,
            wording.better(method, len(self.function.terms), best_error, found.fewest_poles),
        )
        return replace(found, findings=(*found.findings, *findings))
