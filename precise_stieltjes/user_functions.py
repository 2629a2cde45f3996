"""A user's own function of s as a response: a sympy expression, or any callable."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from flint import acb, arb, ctx, fmpq
from mpmath import mp

from .errors import InputError
from .exact import decimal_text, is_sympy
from .precision import on_axis, to_ball, to_mpc, working_bits
from .response import Response
from .samples import Band, FieldRow

_FLOAT64_ERROR = 2.0**-46


def user_response(function: Any, band: Band) -> Response:
    if not is_sympy(function):
        if not callable(function):
            raise InputError(f"The model is {function!r}; give a porous model, a sympy expression in s or a callable.")
        return CallableResponse(function, band)
    import sympy

    from .symbolic import NoBallFormError

    response = ExpressionResponse(function.expr if isinstance(function, sympy.Lambda) else function)
    try:
        with working_bits(64):
            response.remainder(on_axis(band.high))
    except NoBallFormError:
        return CallableResponse(sympy.lambdify(response.s, response.expression, "mpmath"), band, str(function))
    return response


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
        from .symbolic import enclose

        return enclose(self.expression, {self.s: s})

    def analytic_remainder(self, s: acb) -> acb:
        from .symbolic import NoBallFormError, enclose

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

        from .symbolic import field_rows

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
        self.data_error = _FLOAT64_ERROR if self._computes_in_float64(band) else 0.0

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

    def _computes_in_float64(self, band: Band) -> bool:
        """A sixth difference over steps of 1e-9 is about 1e-54 of the value, unless float64 rounding shows in it."""
        with working_bits(256):
            for omega in (band.edges()[1], (band.edges()[0] + band.edges()[1] / 1000).mid()):
                values = [self._call(on_axis(omega * (1 + arb(k) / 10**9))) for k in range(7)]
                difference = sum(((-1) ** k * math.comb(6, k) * value for k, value in enumerate(values)), acb(0))
                if not abs(difference / values[0]) < 1e-40:
                    return True
        return False
