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
    """The verdicts on a table of poles, and its error. It comes from `audit`, and is not made by hand.

    The three verdicts are proved in rational arithmetic, for the coefficients as given. Each implies the one before it.
    A field that does not apply is None. `print` shows the findings.

    Attributes
    ----------
    stable
        Whether no pole has a positive real part.
    passive
        Whether the impedance is positive real. That is f for a permeability or a plain response, and s·f for a
        tortuosity, a density or a compressibility.
    stieltjes
        Whether, once equal poles are merged, all are real and at most 0, and no residue and no constant is negative.
    active_omega
        A frequency in rad/s at which the real part of the impedance is negative. It is None if no real frequency shows
        a fault, which can be so for a table that is not passive.
    quantity
        What the table was taken to stand for.
    max_relative_error
        The greatest error that was found over the band, or at the samples; `inf` if a pole lies there.
    error_bound
        Against a model: a certified bound on the error over the whole band, however near a pole lies to it; `inf` if
        one lies in it. A model that allows no proof, such as a callable, gives None.
    worst_omega
        Where the error is greatest, in rad/s.
    rms_relative_error
        Against data: the RMS error over the samples.
    relative_to
        "value", or "loss" if the errors are relative to f − f(∞).
    best
        Our own `Kernel` of as many poles. It comes from minimax, or for data from least squares.
    best_error
        That kernel's greatest error.
    fewest_poles
        The fewest poles with which that method reaches the table's error.
    target_reached
        False if the table misses `tol`, or is not proved to meet it.
    findings
        The verdicts and errors in sentences, which name the terms at fault and any likely slip.
    notes
        Sentences that say what was understood.
    warnings
        Sentences that say what is doubtful.

    Examples
    --------
    >>> from precise_stieltjes import audit
    >>> found = audit([-1, -2], [3, -2])  # the real part is negative above √8 rad/s
    >>> found.passive, found.active_omega > 8**0.5
    (False, True)
    """

    stable: bool
    passive: bool
    stieltjes: bool
    active_omega: mpf | None
    quantity: str
    max_relative_error: mpf | None = None
    error_bound: mpf | None = None
    worst_omega: mpf | None = None
    rms_relative_error: mpf | None = None
    best: Kernel | None = field(default=None, compare=False)
    best_error: mpf | None = None
    fewest_poles: int | None = None
    target_reached: bool = True
    findings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    relative_to: str = "value"

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON of the command `audit`, as plain data.

        Returns
        -------
        dict
            Every attribute but `best`, under its own name. Real numbers are decimal text, and the errors are "inf" for
            a pole in the band.

        Examples
        --------
        >>> from precise_stieltjes import audit
        >>> document = audit([-1], [1]).to_dict()
        >>> document["stieltjes"], document["error_bound"]
        (True, None)
        """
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
    """Judge whether a sum of poles is stable, passive and Stieltjes, and find its error.

    The sum is f(s) = constant + residue_at_zero/s + Σ residues/(s − poles), and its terms may be negative or complex.
    Give a `model` and a `band`, or `data`, to get its error too. With neither, only the signs are judged.

    Parameters
    ----------
    poles
        Up to 500 poles, in rad/s whatever `unit` is. With another `form`, they are rates in rad/s or times in seconds.
    residues
        One for each pole. With the form "time", they are weights.
    model
        What the table stands for, as `approximate` takes it: a porous model, a `Kernel`, a formula in s as text or
        from sympy, or a callable of s.
    band
        (low, high), in `unit`, over which the table is compared with the model. With `data` it is optional, is in the
        samples' own unit, and chooses the samples to use.
    constant, residue_at_zero
        The two other terms of the sum.
    form
        "pole" for Σ residue/(s − pole), "rate" for Σ residue/(s + rate), or "time" for Σ weight/(1 + s·time).
    add_conjugates
        Only one member of each complex pair is listed, so add the other.
    quantity
        "permeability", "tortuosity", "density", "compressibility", or "stieltjes" for any other response. It decides
        what passive means; see `Audit`. The default is a porous model's permeability, the quantity of a kernel or of
        the data, or else "stieltjes".
    unit
        The unit of a model's band: "rad/s", "Hz", "kHz", "MHz" or "GHz".
    relative_to
        "value" divides the error by f. "loss" divides it by f − f(∞), and needs a model.
    data
        In place of a model: `Samples`, such as `read_samples` gives. The error is then taken at those.
    tol
        The relative error that the table must meet, for `target_reached`. The certified bound is held to it; or, if
        there is none, the sampled error.
    parameters
        The values of a formula's other names, such as `{"tau": "1e-3"}`.

    Returns
    -------
    Audit
        The verdicts, the error, and our own kernel of the same size. A table that fails raises nothing.

    Raises
    ------
    InputError
        If the input is bad, the options conflict, or the sum is zero or far from real.
    PrecisionError
        If a pole lies so near the band that the error cannot be bounded.

    Notes
    -----
    Against a model, the table is set beside the minimax kernel of its size. That has the model's own constant and pole
    at 0, so a table with another constant can beat it. Past 40 poles the levelled interpolant, which errs about twice
    as much, stands in for minimax, and past 100 there is no comparison. Nor is there one if the model is not Stieltjes.

    An error above 2% is tried against the usual slips: Hz for rad/s, another form or sign convention, swapped columns,
    a factor of 2, another quantity or scale, and a missing constant or pole at 0. A slip is named if undoing it leaves
    under a quarter of the error, and under 0.25, and if the table's own terms then fit better than chance would. A
    table that fits the model only round its own poles is said to be meant for another band.

    Examples
    --------
    >>> from precise_stieltjes import Samples, audit
    >>> found = audit([-1, -2], [3, -2])
    >>> found.stable, found.passive, found.stieltjes
    (True, False, False)

    A residue that is 1% too large, against two values of 1/(s + 1):

    >>> found = audit([-1], ["1.01"], data=Samples.of([1, 2], ["0.5+0.5j", "0.2+0.4j"]))
    >>> found.stieltjes, float(found.max_relative_error)
    (True, 0.01)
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
        self.band = None if band is None else Band.of(band, unit if data is None else data.unit)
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
