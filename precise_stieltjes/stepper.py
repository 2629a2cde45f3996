"""The convolution with a kernel in the time domain, by memory variables."""

import math
from typing import Any

import numpy as np
from flint import arb
from numpy.typing import ArrayLike, NDArray

from .arithmetic.exact import Number, positive, shown
from .errors import InputError
from .kernel import Kernel, as_float64

Floats = NDArray[np.float64]

_SERIES_BELOW, _SERIES_TERMS = 1.0, 20


class Stepper:
    """y = kernel ∗ u for an array of cells, in float64: exact for piecewise linear input, and stable at any step.

    `initial` is the input at t = 0, before which it was zero; its shape is that of the cells.

    >>> stepper = Stepper(Kernel(poles=[-1], residues=[1]), dt=0.5, initial=1.0)
    >>> round(float(stepper.step(1.0)), 12) == round(1 - math.exp(-0.5), 12)
    True
    """

    def __init__(self, kernel: Kernel, dt: Number, initial: ArrayLike = 0.0) -> None:
        poles, residues, self._constant, residue_at_zero = as_float64(kernel)
        if residue_at_zero:
            poles, residues = np.append(poles, 0.0), np.append(residues, residue_at_zero)
        self._poles, self._residues = poles, residues
        self._input = np.array(initial, dtype=np.result_type(np.asarray(initial), np.float64))
        #: ∫ e^{p(t − τ)} u(τ) dτ in each cell: a row for each pole, in order, then one for a pole at zero.
        self.memory = np.zeros((len(poles), *self._input.shape), self._input.dtype)
        self.dt = dt

    @property
    def dt(self) -> float:
        """The time step, which may be changed between steps."""
        return self._dt

    @dt.setter
    def dt(self, value: Number) -> None:
        step = float(arb(positive(value, "The time step dt")))
        if not 0 < step < math.inf:
            raise InputError(f"The time step dt is {shown(value)}, which is outside float64; rescale the time.")
        self._dt = step
        with np.errstate(over="ignore"):  # a pole that is infinitely fast for this step follows its input at once
            z = self._poles * step
        self._decay = np.exp(z)
        self._old_weight, self._new_weight = _linear_weights(z, self._poles, step)

    @property
    def gain(self) -> float:
        """The next output is gain·(next input) + history(), which an implicit solver can solve for the input."""
        return float(self._constant + self._residues @ self._new_weight)

    def history(self) -> NDArray[Any]:
        carried = np.tensordot(self._residues * self._decay, self.memory, axes=1)
        return np.asarray(carried + (self._residues @ self._old_weight) * self._input)

    def step(self, value: ArrayLike) -> NDArray[Any]:
        """Advance by dt to the input `value`, and return the output there."""
        try:
            new = np.broadcast_to(value, self._input.shape).astype(self._input.dtype, casting="safe")
        except (ValueError, TypeError):
            raise InputError(
                f"The input does not match the cells ({self._input.dtype}, shape {self._input.shape}); "
                "give `initial` the type and shape of the input."
            ) from None
        for pole in range(len(self._poles)):
            self.memory[pole] *= self._decay[pole]
            self.memory[pole] += self._old_weight[pole] * self._input + self._new_weight[pole] * new
        self._input = new
        return np.asarray(self._constant * new + np.tensordot(self._residues, self.memory, axes=1))


def _linear_weights(z: Floats, poles: Floats, dt: float) -> tuple[Floats, Floats]:
    """dt·∫₀¹ e^{zx}·x dx and dt·∫₀¹ e^{zx}·(1 − x) dx for z = pole·dt, by series where the closed forms cancel."""
    is_small = z > -_SERIES_BELOW
    small, large, fast = np.where(is_small, z, 0.0), np.where(is_small, -1.0, z), np.where(is_small, -1.0, poles)
    terms = [dt * (small**k / math.factorial(k + 2)) for k in range(_SERIES_TERMS)]
    mean = np.expm1(large) / large
    old = np.where(is_small, sum((k + 1) * term for k, term in enumerate(terms)), (np.exp(large) - mean) / fast)
    return old, np.where(is_small, sum(terms), (mean - 1) / fast)
