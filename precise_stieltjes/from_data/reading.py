"""One reading of some samples: how accurate they are, and the Stieltjes functions that they then allow.

Everything that `fit`, `check`, `bounds`, `params` and their plots need is solved here, when first asked for, and once.
scipy loads only if the samples need least squares.
"""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..arithmetic.exact import Number
from ..interpolation.certified import CertifiedFraction, ConflictError
from ..kernel import GUARD_DIGITS, Kernel
from ..least_squares.noise import StatedNoise, stated_noise
from ..samples import Samples

if TYPE_CHECKING:
    from ..least_squares.passive_fit import PassiveFit
    from .diagnosis import Diagnosis
    from .noisy_range import NoisyRange


class Conflict(NamedTuple):
    """Why no Stieltjes function takes the samples exactly."""

    #: The first of the distinct samples that none can take; None if different values share a frequency.
    position: int | None


class Reading:
    def __init__(self, samples: Samples, noise: Number | None = None, digits: int = 1) -> None:
        """`digits` are those that an interpolant will be wanted to, so that one run of its fraction serves."""
        self.samples, self.given_noise, self._digits = samples, noise, digits
        self._interpolants: dict[int, Kernel] = {}

    @cached_property
    def stated_noise(self) -> StatedNoise | None:
        return stated_noise(self.samples, self.given_noise)

    @property
    def is_exact(self) -> bool:
        """The one place where it is decided that the values are taken as they stand."""
        return self.stated_noise is None and self.conflict is None

    @cached_property
    def _repeats(self) -> list[list[int]]:
        return self.samples.repeats()

    @cached_property
    def differing_repeats(self) -> list[list[int]]:
        """The groups of samples that share a frequency, and not a value."""
        real, imag = self.samples.real, self.samples.imag
        return [
            group
            for group in self._repeats
            if any((real[i], imag[i]) != (real[group[0]], imag[group[0]]) for i in group)
        ]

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
            self._interpolants[digits] = self.fraction.kernel(digits)
        return self._interpolants[digits]

    @cached_property
    def passive(self) -> "PassiveFit":
        from ..least_squares.passive_fit import PassiveFit

        return PassiveFit(self.samples, self.stated_noise)

    @cached_property
    def diagnosis(self) -> "Diagnosis":
        from .diagnosis import diagnose

        return diagnose(self.passive)

    @cached_property
    def outliers(self) -> list[int]:
        from .diagnosis import outliers

        return outliers(self.passive)

    @cached_property
    def ranges(self) -> "NoisyRange":
        from .noisy_range import NoisyRange

        return NoisyRange(self.passive)
