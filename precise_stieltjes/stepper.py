"""The convolution with a kernel in the time domain, by memory variables."""

import math
from typing import Any, Protocol

import numpy as np
from flint import arb
from numpy.typing import ArrayLike, NDArray

from .arithmetic.exact import Number, positive, shown
from .errors import InputError
from .kernel import Kernel

Floats = NDArray[np.float64]

_SERIES_BELOW, _SERIES_TERMS = 1.0, 20


class _Tensor(Protocol):
    def as_float64(self) -> tuple[Floats, Floats, Any]: ...


class Stepper:
    """Convolve an input u with a kernel, one time step after another, in each cell of an array.

    It computes in float64, with one memory variable for each pole in each cell. It is exact for input that is linear
    between steps, and so of second order for smooth input. It is stable at any step, however fast the poles.

    Parameters
    ----------
    kernel
        A `Kernel` or a `TensorKernel`, with coefficients between 1e-300 and 1e300 in size.
    dt
        The time step, in seconds.
    initial
        The input at t = 0, before which it was zero. Its shape is that of the cells; make it complex if later input
        will be. For a tensor, the components of input and output come first, as in the shape (2, cells).

    Attributes
    ----------
    memory
        The memory variables ∫ exp(p·(t − τ))·u(τ) dτ, which start at zero. The array has a row of cells for each pole
        p, in the kernel's order, and a last row if a scalar kernel has a residue at zero. For a tensor, u is the input
        along that pole's vector.

    Raises
    ------
    InputError
        If `kernel` is not one kernel, `dt` is not positive, or `initial` lacks a tensor's components.

    Examples
    --------
    The response of 1/(s + 1) to a unit step is 1 − exp(−t).

    >>> from precise_stieltjes import Kernel, Stepper
    >>> stepper = Stepper(Kernel(poles=[-1], residues=[1]), dt=0.5, initial=1.0)
    >>> [round(float(stepper.step(1.0)), 6) for _ in range(2)]
    [0.393469, 0.632121]
    """

    def __init__(self, kernel: Kernel | _Tensor, dt: Number, initial: ArrayLike = 0.0) -> None:
        if not hasattr(kernel, "as_float64") or isinstance(kernel, type):
            remedy = (
                "make one Stepper for each" if isinstance(kernel, list | tuple) else "give a Kernel or a TensorKernel"
            )
            raise InputError(f"The kernel is a {type(kernel).__name__}, and a Stepper takes one kernel; {remedy}.")
        self._input = np.array(initial, dtype=np.result_type(np.asarray(initial), np.float64))
        #: For a tensor, each memory variable follows the input along one of these.
        self._vectors: Floats | None = None
        if isinstance(kernel, Kernel):
            poles, residues, self._constant, residue_at_zero = kernel.as_float64()
            if residue_at_zero:
                poles, residues = np.append(poles, 0.0), np.append(residues, residue_at_zero)
        else:
            poles, residues, self._constant = kernel.as_float64()
            self._vectors, self._input = residues, _as_vectors(self._input, residues.shape[1])
        self._poles, self._residues = poles, residues.T
        cells = self._input.shape[self._vectors is not None :]
        self.memory = np.zeros((len(poles), *cells), self._input.dtype)
        self.dt = dt

    @property
    def dt(self) -> float:
        """The time step in seconds. You may set it to another positive value between steps."""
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
    def gain(self) -> Any:
        """The factor of the next input in the next output, which is `gain * next_input + history()`.

        An implicit scheme solves that equation for the input. The gain is a float, or for a tensor a matrix, and it
        changes only when `dt` does.

        Examples
        --------
        >>> from precise_stieltjes import Kernel, Stepper
        >>> Stepper(Kernel(residue_at_zero=1), dt=0.5).gain  # 1/s integrates, by the trapezoidal rule
        0.25
        """
        if self._vectors is None:
            return float(self._constant + self._residues @ self._new_weight)
        return self._constant + (self._residues * self._new_weight) @ self._vectors

    def history(self) -> NDArray[Any]:
        """Compute the part of the next output that the past has fixed. This does not advance the time.

        Returns
        -------
        ndarray
            The output that `step` would give for an input of zero.

        Examples
        --------
        >>> from precise_stieltjes import Kernel, Stepper
        >>> stepper = Stepper(Kernel(residue_at_zero=1), dt=0.5, initial=1.0)
        >>> float(stepper.gain * 3 + stepper.history()), float(stepper.step(3))
        (1.0, 1.0)
        """
        carried = np.tensordot(self._residues * self._decay, self.memory, axes=1)
        if self._vectors is None:
            return np.asarray(carried + (self._residues @ self._old_weight) * self._input)
        return np.asarray(
            carried + np.tensordot((self._residues * self._old_weight) @ self._vectors, self._input, axes=1)
        )

    def step(self, value: ArrayLike) -> NDArray[Any]:
        """Advance the time by `dt`.

        Parameters
        ----------
        value
            The input at the end of the step. It is broadcast to the shape of `initial`; for a tensor, a single vector
            of components serves all the cells.

        Returns
        -------
        ndarray
            The convolution at the end of the step, with the shape of `initial`.

        Raises
        ------
        InputError
            If the value does not fit that shape, or is complex where `initial` was real.

        Examples
        --------
        >>> from precise_stieltjes import Kernel, Stepper
        >>> stepper = Stepper(Kernel(residue_at_zero=1), dt=1, initial=[0, 0])
        >>> stepper.step([1, 4]).tolist()  # the integrals of t and 4t, from 0 to 1
        [0.5, 2.0]
        """
        try:
            if self._vectors is not None and np.ndim(value):  # it is spread over the cells, not over the components
                value = np.expand_dims(value, tuple(range(1, 1 + self._input.ndim - np.ndim(value))))
            new = np.broadcast_to(value, self._input.shape).astype(self._input.dtype, casting="safe")
        except (ValueError, TypeError):
            raise InputError(
                f"The input does not match the cells ({self._input.dtype}, shape {self._input.shape}); "
                "give `initial` the type and shape of the input."
            ) from None
        for pole in range(len(self._poles)):
            change = self._old_weight[pole] * self._input + self._new_weight[pole] * new
            self.memory[pole] *= self._decay[pole]
            self.memory[pole] += change if self._vectors is None else np.tensordot(self._vectors[pole], change, axes=1)
        self._input = new
        direct = self._constant * new if self._vectors is None else np.tensordot(self._constant, new, axes=1)
        return np.asarray(direct + np.tensordot(self._residues, self.memory, axes=1))


def _as_vectors(initial: NDArray[Any], size: int) -> NDArray[Any]:
    if initial.ndim and len(initial) != size:
        raise InputError(f"`initial` has the shape {initial.shape}; put the {size} components on its first axis.")
    return initial if initial.ndim else np.full(size, initial)


def _linear_weights(z: Floats, poles: Floats, dt: float) -> tuple[Floats, Floats]:
    """dt·∫₀¹ e^{zx}·x dx and dt·∫₀¹ e^{zx}·(1 − x) dx for z = pole·dt, by series where the closed forms cancel."""
    is_small = z > -_SERIES_BELOW
    small, large, fast = np.where(is_small, z, 0.0), np.where(is_small, -1.0, z), np.where(is_small, -1.0, poles)
    terms = [dt * (small**k / math.factorial(k + 2)) for k in range(_SERIES_TERMS)]
    mean = np.expm1(large) / large
    old = np.where(is_small, sum((k + 1) * term for k, term in enumerate(terms)), (np.exp(large) - mean) / fast)
    return old, np.where(is_small, sum(terms), (mean - 1) / fast)
