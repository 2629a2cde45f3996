"""From samples as given to samples of a Stieltjes function: the band, the reciprocal and the sign convention."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from flint import acb, arb

from ..arithmetic.exact import Number, decimal_text, positive
from ..arithmetic.precision import working_bits
from ..errors import InputError
from ..least_squares.float_samples import Complexes
from ..least_squares.noise import relative_noise
from ..limits import check_choice
from ..samples import Band, Labels, Samples

#: The tolerance of a value that may be anything.
NO_TOLERANCE = 1e200
CONVENTIONS = ("auto", "physics", "engineering")


def as_samples(omega: Samples | Iterable[Number], values: Iterable[Number] | None, unit: str | None) -> Samples:
    """The first two arguments of `fit` and its kin: frequencies and values, or what `read_samples` gave."""
    if isinstance(omega, Samples):
        if values is not None:
            raise InputError("The samples hold their values already; leave the second argument out.")
        if unit not in (None, omega.unit):
            raise InputError(f"The samples are in {omega.unit} already; to change that, give the unit to read_samples.")
        samples = omega
    elif values is None:
        raise InputError("The values are missing; give frequencies and values, or the result of read_samples.")
    else:
        samples = oriented(Samples.of(omega, values, unit or "rad/s"))
    if not any(samples.frequencies):
        raise InputError("There is only a static value; give at least one frequency above zero.")
    return samples


def within(samples: Samples, band: Band) -> Samples:
    kept = [index for index, frequency in enumerate(samples.frequencies) if band.low <= frequency <= band.high]
    if not kept:
        low, high = (decimal_text(edge(samples.frequencies)) for edge in (min, max))
        raise InputError(f"No row lies in the band {band}; the frequencies run from {low} to {high} {samples.unit}.")
    note = f"The band {band} keeps {len(kept)} of {len(samples)} rows."
    return replace(samples.take(kept), notes=(*samples.notes, note))


def reciprocal_of(samples: Samples) -> Samples:
    norms = [real * real + imag * imag for real, imag in zip(samples.real, samples.imag, strict=True)]
    return replace(
        samples,
        real=tuple(real / norm for real, norm in zip(samples.real, norms, strict=True)),
        imag=tuple(-imag / norm for imag, norm in zip(samples.imag, norms, strict=True)),
        tolerance=tuple(map(_of_the_reciprocal, samples.tolerance)) if samples.tolerance else None,
        notes=(*samples.notes, "The reciprocal of each value is used."),
        labels=_labels_of_the_reciprocal(samples.labels) if samples.labels else None,
    )


def dual_of(samples: Samples) -> Samples:
    """1/(s·f), with s = −i times the frequency in its own unit. It is a Stieltjes function just when f is."""
    if not all(samples.frequencies):
        raise InputError(f"The {samples.quantity} is infinite at zero frequency; remove that row.")
    if samples.tolerance:
        samples = replace(samples, tolerance=tuple(total_tolerance(samples).tolist()), frequency_tolerance=None)
    inverse = reciprocal_of(samples)
    symbolic = None
    if samples.symbolic:
        from sympy import I

        symbolic = tuple((omega, I / (omega * value)) for omega, value in samples.symbolic)
    return replace(
        inverse,
        real=tuple(-imag / f for imag, f in zip(inverse.imag, samples.frequencies, strict=True)),
        imag=tuple(real / f for real, f in zip(inverse.real, samples.frequencies, strict=True)),
        symbolic=symbolic,
        notes=samples.notes,
        labels=Labels(samples.labels.frequency_unit, "", "") if samples.labels else None,
    )


def _labels_of_the_reciprocal(labels: Labels) -> Labels:
    symbol, unit = (f"1/{text}" if text.isalnum() else text and f"1/({text})" for text in (labels.symbol, labels.unit))
    return Labels(labels.frequency_unit, symbol, unit, 1 / labels.size)


def _of_the_reciprocal(tolerance: complex) -> complex:
    radius = abs(tolerance)
    return (1 + 1j) * (radius / (1 - radius) if radius < 1 else NO_TOLERANCE)


def total_tolerance(samples: Samples) -> Complexes:
    """With the rounding of the frequency, since a relative change δ of it moves f by at most δ/(1 − δ) of its size."""
    tolerance = np.array(samples.tolerance)
    if samples.frequency_tolerance is None:
        return tolerance
    shift = np.array(samples.frequency_tolerance)
    return np.asarray(tolerance + (1 + 1j) * shift / (1 - shift) * (1 + np.abs(tolerance)))


def with_absolute_noise(samples: Samples, size: Number, noise: Number | None) -> Samples:
    """The two kinds of noise, added in squares, as each sample's uncertainty."""
    if samples.uncertainty is not None:
        raise InputError("The file has an uncertainty column; leave out either that or the absolute noise.")
    absolute, relative = positive(size, "The absolute noise"), 0.0 if noise is None else relative_noise(noise)
    with working_bits(64):
        shares = [float(absolute / abs(acb(arb(x), arb(y)))) for x, y in zip(samples.real, samples.imag, strict=True)]
    if not 1e-30 < min(shares) < 1:
        raise InputError(f"The absolute noise {size} is out of scale with the values; give it in their unit, in SI.")
    totals = tuple(math.hypot(share, relative) for share in shares)
    return replace(samples, uncertainty=totals, proportional=tuple((relative / total) ** 2 for total in totals))


def oriented(samples: Samples, convention: str = "auto") -> Samples:
    """Conjugated if need be. With e^{−iωt} the imaginary part is positive; rows vote by their share of it."""
    if check_choice(convention, "convention", CONVENTIONS) == "auto":
        shares = [float(imag / (abs(real) + abs(imag))) for real, imag in zip(samples.real, samples.imag, strict=True)]
        # The square root keeps a few strongly inductive rows from outvoting many that are weakly lossy.
        vote = sum(abs(share) ** 0.5 * (1 if share > 0 else -1) for share in shares)
        conjugate, how = vote < 0, "recognised from the imaginary parts"
    else:
        conjugate, how = convention == "engineering", "as given"
    samples = replace(samples, is_convention_guessed=convention == "auto")
    if not conjugate:
        return replace(samples, notes=(*samples.notes, f"Sign convention: e^{{−iωt}} (physics), {how}."))
    return replace(
        samples,
        imag=tuple(-imag for imag in samples.imag),
        symbolic=tuple((omega, value.conjugate()) for omega, value in samples.symbolic) if samples.symbolic else None,
        conjugated=True,
        notes=(*samples.notes, f"Sign convention: e^{{+iωt}} (engineering), {how}; the values were conjugated."),
    )
