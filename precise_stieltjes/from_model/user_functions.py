"""A user's own function of s as a response: a sympy expression, or any callable."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from flint import acb, arb, ctx, fmpq
from mpmath import mp

from ..arithmetic.caching import cached_property
from ..arithmetic.exact import counted, decimal_text, exact_real, is_sympy
from ..arithmetic.precision import on_axis, to_ball, to_mpc, working_bits
from ..errors import InputError
from ..kernel import Kernel, enclose_sum
from ..samples import Band, FieldRow
from .response import Response

#: Steps of 10⁻ⁿ for a sixth difference, which then shows rounding errors down to about 10⁻⁶ⁿ.
_PROBES = (9, 45)


def user_response(function: Any, band: Band) -> Response:
    if isinstance(function, Kernel):
        return KernelResponse(function)
    if not is_sympy(function):
        if not callable(function) or isinstance(function, type):
            raise InputError(
                f"The model is {function!r}; give a porous model such as JKD(medium), a kernel, "
                "a sympy expression in s or a callable."
            )
        return CallableResponse(function, band)
    import sympy

    from ..arithmetic.symbolic import NoBallFormError

    response = ExpressionResponse(function.expr if isinstance(function, sympy.Lambda) else function)
    try:
        with working_bits(64):
            response.remainder(on_axis(band.high))
    except NoBallFormError:
        return CallableResponse(sympy.lambdify(response.s, response.expression, "mpmath"), band, str(function))
    return response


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


class ExpressionResponse(Response):
    is_proved_stieltjes = False

    def __init__(self, expression: Any) -> None:
        import sympy

        if len(expression.free_symbols) > 1:
            names = ", ".join(sorted(map(str, expression.free_symbols)))
            raise InputError(f"The expression has the symbols {names}; substitute numbers for all but s.")
        self.description = str(expression)
        self.s = sympy.Dummy("s")
        exact = {number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}
        self.expression = expression.xreplace(exact | dict.fromkeys(expression.free_symbols, self.s))

    def remainder(self, s: acb) -> acb:
        from ..arithmetic.symbolic import enclose

        return enclose(self.expression, {self.s: s})

    def analytic_remainder(self, s: acb) -> acb:
        from ..arithmetic.symbolic import NoBallFormError, enclose

        try:
            return enclose(self.expression, {self.s: s}, analytic=True)
        except NoBallFormError:
            return super().analytic_remainder(s)

    @cached_property
    def _limits(self) -> tuple[Any, Any]:
        import sympy

        try:
            limits = sympy.limit(self.expression, self.s, 0), sympy.limit(self.s * self.expression, self.s, sympy.oo)
        except (NotImplementedError, sympy.PoleError):
            limits = sympy.nan, sympy.nan
        if not all(limit.is_positive and limit.is_finite for limit in limits):
            raise InputError(
                f"For {self.description}, f(0) is {limits[0]} and s·f(s) tends to {limits[1]}; "
                "both must be finite and positive to be matched. Leave match_limits out."
            )
        return limits

    def static_and_mass(self) -> tuple[arb, arb]:
        return to_ball(self._limits[0]).real, to_ball(self._limits[1]).real

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        import sympy

        from ..arithmetic.symbolic import field_rows

        if not self.expression.is_rational_function(self.s):
            return None
        reduced = sympy.cancel(self.expression)
        nodes = [sympy.Rational(int(node.p), int(node.q)) for node in omega]
        return field_rows([(node, reduced.subs(self.s, -sympy.I * node)) for node in nodes])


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
        slack = arb(0, 0 if self.data_error else abs(value).upper() * arb(2) ** (8 - ctx.prec))
        return value + acb(slack, slack)

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        if self.data_error:
            return None
        values = [self.remainder(on_axis(node)) for node in omega]
        return [(arb(node), value.real, value.imag) for node, value in zip(omega, values, strict=True)]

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
            except (ArithmeticError, TypeError, ValueError) as error:
                raise InputError(f"{self.description} fails {where} ({error}); it must take a complex s.") from error
        ball = to_ball(value, f"The value of {self.description} {where}")
        if ball.is_zero():
            raise InputError(f"{self.description} is zero {where}, which no passive response is; check its formula.")
        return ball

    def _rounding(self, band: Band) -> float:
        """The relative error of a function that computes at a precision of its own, such as float64; else 0."""
        with working_bits(1024):
            low, high = band.edges()
            for power in _PROBES:
                roughness = max(
                    self._sixth_difference(omega.mid(), power) for omega in (high, low + high / 1000, high / 3)
                )
                if roughness > 10.0 ** (10 - 6 * power):
                    return 64 * roughness
        return 0.0

    def _sixth_difference(self, omega: arb, power: int) -> float:
        values = [self._call(on_axis(omega * (1 + arb(k) / 10**power))) for k in range(7)]
        difference = sum(((-1) ** k * math.comb(6, k) * value for k, value in enumerate(values)), acb(0))
        return float(abs(difference / values[0]))
