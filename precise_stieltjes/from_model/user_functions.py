"""A user's own function of s as a response: a kernel or any callable; sympy expressions have their own module."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flint import acb, arb, ctx, fmpq
from mpmath import mp

from ..arithmetic.exact import Number, counted, decimal_text, exact_real, is_sympy
from ..arithmetic.precision import on_axis, to_ball, to_mpc, widened, working_bits
from ..errors import InputError, spelt
from ..kernel import Kernel, enclose_sum
from ..samples import Band, FieldRow
from .response import Response

#: Steps of 10⁻ⁿ for a sixth difference, which then shows rounding errors down to about 10⁻⁶ⁿ.
_PROBES = (9, 45)
#: Where a formula cancels, it moves in stairs that only a longer step crosses.
_LOCAL_PROBES = (3, 6, 9)


def as_model(model: Any, parameters: Mapping[str, Number] | None) -> Any:
    """A formula gets its values, and text becomes a sympy expression; any other model stays as it is."""
    if isinstance(model, str) or (parameters and is_sympy(model)):
        from .formula_text import is_a_formula, with_values

        if not isinstance(model, str) or is_a_formula(model):
            return with_values(model, parameters)
    if parameters:
        values = spelt(command="--set", python="`parameters`")
        raise InputError(f"Only a formula takes values by name; leave out {values}, or give a formula.")
    return model


def user_response(function: Any, band: Band) -> Response:
    if isinstance(function, Kernel):
        return KernelResponse(function)
    if hasattr(function, "along"):
        raise InputError(
            "The model is a tensor kernel; take it `along` one direction, or give its values to fit_tensor."
        )
    if not is_sympy(function):
        if not callable(function) or isinstance(function, type):
            raise InputError(
                f"The model is {function!r}; give a porous model such as JKD(medium), a kernel, "
                "a formula in s or a callable."
            )
        return CallableResponse(function, band)
    from .expressions import ExpressionResponse

    response = ExpressionResponse(function)
    if response.has_a_ball_form(band):
        return response
    return CallableResponse(response.as_callable(), band, response.description)


class KernelResponse(Response):
    """A kernel as the model of a smaller one."""

    def __init__(self, kernel: Kernel) -> None:
        self._kernel, self.quantity = kernel, kernel.quantity
        self.description = f"a kernel of {counted(len(kernel.poles), 'pole')}"
        if not kernel.poles:
            raise InputError("The kernel has no poles, so none can be spared; use it as it is.")

    def remainder(self, s: acb) -> acb:
        return enclose_sum(self._kernel, s)

    def known_parts(self) -> tuple[arb, arb]:
        return arb(self._kernel.constant), arb(self._kernel.residue_at_zero)

    def static_and_mass(self) -> tuple[arb, arb]:
        return self.remainder(acb(0)).real, sum(map(arb, self._kernel.residues), arb(0))

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        terms = [
            (-exact_real(p), exact_real(r)) for p, r in zip(self._kernel.poles, self._kernel.residues, strict=True)
        ]
        shares = [[(t, r / (t * t + w * w)) for t, r in terms] for w in omega]
        return [
            (w, sum(t * x for t, x in row), w * sum(x for _, x in row)) for w, row in zip(omega, shares, strict=True)
        ]


class CallableResponse(Response):
    """Called with an mpmath number, with `mp.prec` raised for the length of the call. Nothing about it is proved."""

    is_rigorous = False
    is_proved_stieltjes = False

    def __init__(self, function: Callable[[Any], Any], band: Band, description: str | None = None) -> None:
        self._function = function
        self.description = description or f"the function {getattr(function, '__name__', type(function).__name__)}"
        self.data_error = self._rounding(band)

    def remainder(self, s: acb) -> acb:
        value = self._call(s)
        return widened(value, arb(0) if self.data_error else abs(value).upper() * arb(2) ** (8 - ctx.prec))

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        if self.data_error:
            return None
        values = [self.remainder(on_axis(node)) for node in omega]
        return [(arb(node), value.real, value.imag) for node, value in zip(omega, values, strict=True)]

    def data_error_at(self, omega: fmpq) -> float:
        if not self.data_error:
            return 0.0
        try:
            with working_bits(1024):
                return max(self.data_error, *(64 * self._sixth_difference(arb(omega).mid(), n) for n in _LOCAL_PROBES))
        except InputError:  # it overflows there, or cancels to nothing
            return math.inf

    def _call(self, s: acb) -> acb:
        point = to_mpc(s)
        where = f"at s = {decimal_text(s.real)} − {decimal_text(-s.imag)}i"
        # The function's own mpmath calls read the global setting; the lock of working_bits is held meanwhile.
        with mp.workprec(2 * ctx.prec):
            try:
                try:
                    value = self._function(point)
                except (TypeError, AttributeError):  # numpy and scipy functions take no mpmath numbers
                    value = self._function(complex(point))
            except InputError:
                raise
            except Exception as error:
                raise InputError(f"{self.description} fails {where} ({error}); it must take a complex s.") from error
        ball = to_ball(value, f"The value of {self.description} {where}")
        if ball.is_zero():
            raise InputError(
                f"{self.description} is zero {where}, which a Stieltjes function never is; check its formula."
            )
        return ball

    def _rounding(self, band: Band) -> float:
        """The relative error of a function that computes at a precision of its own, such as float64; else 0."""
        with working_bits(1024):
            low, high = band.edges()
            places = (high, high / 3, low + high / 1000, low if low > 0 else high / 100)
            for power in _PROBES:
                roughness = max(self._sixth_difference(omega.mid(), power) for omega in places)
                if roughness > 10.0 ** (10 - 6 * power):
                    return 64 * roughness
        return 0.0

    def _sixth_difference(self, omega: arb, power: int) -> float:
        values = [self._call(on_axis(omega * (1 + arb(k) / 10**power))) for k in range(7)]
        difference = sum(((-1) ** k * math.comb(6, k) * value for k, value in enumerate(values)), acb(0))
        return float(abs(difference / values[0]))
