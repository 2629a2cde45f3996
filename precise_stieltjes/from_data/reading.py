"""One reading of some samples: how accurate they are, and the Stieltjes functions that they then allow.

Everything that `fit`, `check`, `bounds`, `params` and their plots need is solved here, when first asked for, and once.
scipy loads only if the samples need least squares.

The accuracy is an assumption, and every report names it. What is then said of the functions `allowed` is proved. The
fit, the diagnosis and the outliers are estimates in float64: they may choose the assumption, and never enter a proof.
"""

from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from flint import arb, fmpq

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import Number
from ..arithmetic.precision import working_bits
from ..errors import InputError
from ..interpolation.certified import CertifiedFraction, ConflictError, TooManyPolesError
from ..kernel import GUARD_DIGITS, Kernel
from ..least_squares.float_samples import FloatSamples
from ..least_squares.noise import ESTIMATED, FEWEST_DEGREES, Noise, Norm, Refused, Shares, StatedNoise, stated_noise
from ..quantities import QUANTITIES
from ..samples import Band, Samples
from .allowed import Allowed, Exactly, Nearly, WithinNoise
from .preparation import dual_of, total_tolerance, with_absolute_noise
from .ranges.boxes import Box, Effort, hull

if TYPE_CHECKING:
    from ..least_squares.passive_fit import PassiveFit
    from .diagnosis import Diagnosis

#: Least squares may stall above a noise below the first level, so only a proof shows that such a noise is too small.
#: Below the second, it cannot tell at all.
_MAY_STALL, _BEYOND_LEAST_SQUARES = 1e-5, 1e-13
_MOST_SUSPECTS = 20
_FAR_BELOW = 1e20
#: Calls of `give_up_the_accuracy`. Each at least quadruples a noise that starts at 1e-15 or more, and ends below 1.
MOST_RETREATS = 30


class Conflict(NamedTuple):
    """Why no Stieltjes function takes the samples exactly.

    `position` is that of the first distinct sample that none can take; None if different values share a frequency.
    """

    position: int | None


def is_interpolated_as_a_dual(samples: Samples) -> bool:
    return QUANTITIES[samples.quantity].is_inertial and all(samples.frequencies)


def interpolant_in_form(samples: Samples, digits: int, fraction: CertifiedFraction) -> Kernel:
    """A tortuosity's has a constant and a pole at zero, and so one pole fewer: it is the dual of a permeability's."""
    if not is_interpolated_as_a_dual(samples):
        return fraction.kernel(digits)
    fraction.require_stieltjes()  # so that a conflict is that of the samples as given
    return CertifiedFraction(dual_of(samples)).kernel(digits, dual_in=samples.unit)


class Reading:
    """Samples, with what the user says of their accuracy.

    Parameters
    ----------
    noise, absolute_noise
        The RMS error of a value, as a share of it and in its unit. With the file's own uncertainty column, if it has
        one, they make the `stated_noise`.
    digits
        Those that an interpolant or a lens is wanted to, so that one run of the continued fraction serves.
    exact
        Disregard the samples' rounding and their uncertainty column.
    """

    def __init__(
        self,
        samples: Samples,
        noise: Number | None = None,
        digits: int = 1,
        *,
        exact: bool = False,
        absolute_noise: Number | None = None,
    ) -> None:
        self.has_noise_option = noise is not None or absolute_noise is not None
        if exact and self.has_noise_option:
            raise InputError("The values cannot be both exact and noisy; leave out one of the two options.")
        if exact:
            samples = replace(samples, uncertainty=None, rounding=0.0, tolerance=None, frequency_tolerance=None)
        self.stated_noise = stated_noise(samples, noise)
        if absolute_noise is not None:  # it becomes an uncertainty column, which takes in the relative noise too
            samples = with_absolute_noise(samples, absolute_noise, noise)
            column = stated_noise(samples, None)
            assert column is not None
            self.stated_noise = StatedNoise(Noise(column.noise.level, "the absolute noise stated"), column.shares)
        self.samples, self._digits = samples, digits
        self._interpolants: dict[int, Kernel] = {}

    @cached_property
    def allowed(self) -> Allowed:
        """The one place where the accuracy is decided. It is the first of these that applies:

        1. the noise that was stated, unless it is found to be too small;
        2. none, if the samples have no rounding, and a Stieltjes function passes through them;
        3. their rounding, unless it is proved that no function comes so close;
        4. the noise that the residuals of the best fit show. Exact samples get this too, if their interpolant would
           have more poles than the limit.
        """
        if self.stated_noise:
            return self._within_the_stated_noise(self.stated_noise)
        if self.samples.tolerance is None:
            if self.has_an_interpolant():
                return Exactly(self.distinct, self.fraction, self._digits + 2)
        else:
            rounded = self._within_the_rounding()
            if self.has_an_interpolant() or not rounded.is_empty():
                return rounded
        return self._within(self.passive.estimated_noise)

    def _within(self, noise: Noise) -> WithinNoise:
        """In the norm of the best fit."""
        return WithinNoise(self.floats, self.passive.norm, noise)

    def _within_the_stated_noise(self, stated: StatedNoise) -> WithinNoise:
        """Or within the estimated noise, if the stated one is refused.

        The misfit of least squares refuses a noise only where that can be relied on. Below, it takes a proof that no
        function is allowed.
        """
        if stated.noise.level < _BEYOND_LEAST_SQUARES:
            values = self.floats.values
            allowed = WithinNoise(self.floats, Norm(stated.shares.weights(values, np.abs(values))), stated.noise)
            if not allowed.is_empty():
                return allowed
            refused = self.passive.noise.refused or Refused(stated.noise.level, least=None)
        else:
            allowed = self._within(stated.noise)
            if self.passive.noise.refused is None:
                return allowed
            refused = self.passive.noise.refused
            if (refused.least or 0) < _MAY_STALL and not allowed.is_empty():
                return allowed
        return self._within(self.passive.estimated_noise._replace(refused=refused))

    def _within_the_rounding(self) -> Nearly:
        tolerance = total_tolerance(self.samples)

        def suspects() -> list[int]:
            excess = self.passive.errors(self.passive.optimum) / np.abs(tolerance)
            return [int(row) for row in np.argsort(excess)[-_MOST_SUSPECTS:]]

        return Nearly(self.floats, tolerance, suspects)

    @cached_property
    def mirror(self) -> Nearly | None:
        """What the other sign convention allows, where the loss is too small beside the noise to tell the two apart."""
        is_in_doubt = self.samples.is_convention_guessed
        return self.allowed.mirrored() if is_in_doubt and isinstance(self.allowed, Nearly) else None

    def box(self, frequency: fmpq | arb, effort: Effort = Effort.FULL) -> Box:
        """Of f(−iω), in whichever convention the data were given."""
        return hull([allowed.box(frequency, effort) for allowed in (self.allowed, self.mirror) if allowed])

    def narrowed(self, allowed: Allowed) -> "Reading":
        """For when more is known than these samples say. The other sign convention stays as wide as it was."""
        other = copy(self)
        other.allowed, other.mirror = allowed, self.mirror
        return other

    def give_up_the_accuracy(self) -> bool:
        """For when two proved bounds cross, so that no function is allowed. False if there is no coarser one.

        The next accuracy is the estimated noise; or, if that is no coarser than the last, four times the last. One of
        100% or more is not taken, and then nothing changes.
        """
        noise = self.passive.estimated_noise
        if self.allowed.noise and self.allowed.noise.level >= noise.level:
            noise = noise._replace(level=4 * self.allowed.noise.level)
        if self.stated_noise:
            noise = noise._replace(refused=Refused(self.stated_noise.noise.level, least=None))
        if noise.level < 1:
            self.allowed = self._within(noise)
            for stale in ("mirror", "absolute_fit", "outliers"):
                vars(self).pop(stale, None)
        return noise.level < 1

    def has_an_interpolant(self) -> bool:
        """True only if it is certified."""
        try:
            return self.conflict is None
        except TooManyPolesError:
            return False

    @property
    def band(self) -> Band:
        return Band(min(self.samples.frequencies), max(self.samples.frequencies), self.samples.unit)

    @cached_property
    def floats(self) -> FloatSamples:
        return FloatSamples.of(self.samples)

    @cached_property
    def _repeats(self) -> list[list[int]]:
        return self.samples.repeats()

    @cached_property
    def differing_repeats(self) -> list[list[int]]:
        """The groups of samples that share a frequency, and not a value."""
        real, imag = self.samples.real, self.samples.imag
        return [group for group in self._repeats if len({(real[row], imag[row]) for row in group}) > 1]

    @cached_property
    def distinct(self) -> Samples:
        """The first sample at each frequency."""
        extra = {index for group in self._repeats for index in group[1:]}
        return self.samples.take([i for i in range(len(self.samples)) if i not in extra]) if extra else self.samples

    @cached_property
    def fraction(self) -> CertifiedFraction:
        return CertifiedFraction(self.distinct)

    @cached_property
    def conflict(self) -> Conflict | None:
        """Certified either way. Raises TooManyPolesError if only a longer fraction than the limit could tell."""
        if self.differing_repeats:
            return Conflict(None)
        try:
            self.fraction.require_stieltjes(self._digits + GUARD_DIGITS)
        except ConflictError as error:
            return Conflict(error.index)
        return None

    def interpolant(self, digits: int) -> Kernel:
        if digits not in self._interpolants:
            self._interpolants[digits] = interpolant_in_form(self.distinct, digits, self.fraction)
        return self._interpolants[digits]

    @cached_property
    def passive(self) -> "PassiveFit":
        """The Stieltjes function that is nearest to the samples, by least squares."""
        from ..least_squares.passive_fit import PassiveFit

        return PassiveFit(self.floats, *self.stated_noise) if self.stated_noise else PassiveFit(self.floats)

    def capped(self, fastest: fmpq) -> "PassiveFit":
        """The fit with no pole above this frequency. It keeps the weights of the best fit, so that the two compare."""
        from ..least_squares.passive_fit import PassiveFit

        with working_bits(64):
            rate = float(arb(fastest / self.floats.frequency_unit)) * (1 - 1e-13)  # so that rounding stays below
        if not rate > self.floats.omega.max() / _FAR_BELOW:
            raise InputError("The fastest pole lies far below the data; give a frequency in their unit, near the band.")
        shares = Shares(1 / (self.passive.weights * np.abs(self.floats.values)), proportional=0)
        return PassiveFit(self.floats, self.passive.stated, shares, rate)

    @cached_property
    def diagnosis(self) -> "Diagnosis":
        from .diagnosis import diagnose

        return diagnose(self.passive)

    @cached_property
    def absolute_fit(self) -> "PassiveFit | None":
        """The fit for noise of one absolute size, if the residuals call for that and rounding does not explain them."""
        from .outliers import with_absolute_weights

        found = with_absolute_weights(self.passive)
        return found if found and self.allowed.noise else None

    @cached_property
    def outliers(self) -> list[int]:
        """The rows to blame. None is, if rounding explains the residuals."""
        from .outliers import outliers

        found = outliers(self.absolute_fit or self.passive)
        return found if found and self.allowed.noise else []

    @property
    def refused_noise(self) -> Refused | None:
        """The stated noise, if no Stieltjes function comes that close."""
        if not self.stated_noise or not self.passive.noise.refused:
            return None
        return self.allowed.noise.refused if self.allowed.noise else None

    @property
    def degrees_of_freedom(self) -> int:
        return 2 * len(self.samples) - self.passive.optimum.parameters

    @property
    def has_a_flimsy_estimate(self) -> bool:
        """Whether the noise that is assumed comes from too few residuals to be relied on."""
        noise = self.allowed.noise
        return noise is not None and noise.source == ESTIMATED and self.degrees_of_freedom < FEWEST_DEGREES

    def tried(self, samples: Samples) -> "Diagnosis | None":
        """How the samples that some advice would lead to fit; None if not at all."""
        try:
            return Reading(samples).diagnosis if any(samples.frequencies) else None
        except InputError:
            return None

    def of_other(self, samples: Samples) -> "Reading":
        """Samples made from these, row by row, with the same noise."""
        other = Reading(samples, digits=self._digits)
        other.stated_noise, other.has_noise_option = self.stated_noise, self.has_noise_option
        return other
