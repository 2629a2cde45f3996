"""From samples as given to samples of a Stieltjes function: the band, the reciprocal and the sign convention."""

from collections.abc import Iterable
from dataclasses import replace

from ..arithmetic.exact import Number, decimal_text
from ..errors import InputError
from ..limits import check_choice
from ..samples import Band, Samples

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
        notes=(*samples.notes, "The reciprocal of each value is used."),
    )


def oriented(samples: Samples, convention: str = "auto") -> Samples:
    """Conjugated if need be. With e^{−iωt} the imaginary part is positive; rows vote by their share of it."""
    if check_choice(convention, "convention", CONVENTIONS) == "auto":
        shares = [float(imag / (abs(real) + abs(imag))) for real, imag in zip(samples.real, samples.imag, strict=True)]
        # The square root keeps a few strongly inductive rows from outvoting many that are weakly lossy.
        vote = sum(abs(share) ** 0.5 * (1 if share > 0 else -1) for share in shares)
        conjugate, how = vote < 0, "recognised from the imaginary parts"
    else:
        conjugate, how = convention == "engineering", "as given"
    if not conjugate:
        return replace(samples, notes=(*samples.notes, f"Sign convention: e^{{−iωt}} (physics), {how}."))
    return replace(
        samples,
        imag=tuple(-imag for imag in samples.imag),
        symbolic=tuple((omega, value.conjugate()) for omega, value in samples.symbolic) if samples.symbolic else None,
        conjugated=True,
        notes=(*samples.notes, f"Sign convention: e^{{+iωt}} (engineering), {how}; the values were conjugated."),
    )
