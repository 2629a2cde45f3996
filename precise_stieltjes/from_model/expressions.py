"""A user's sympy expression in s as a response."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import sympy
from flint import acb, arb, fmpq
from sympy.core.function import AppliedUndef

from ..arithmetic.caching import cached_property
from ..arithmetic.effort import within_steps
from ..arithmetic.exact import as_fraction, rounded
from ..arithmetic.precision import on_axis, to_ball, working_bits
from ..arithmetic.rewriting import for_wide_balls, with_zeros_factored_out
from ..arithmetic.symbolic import NoBallFormError, enclose, field_rows, long_numbers, text_of
from ..errors import InputError
from ..samples import Band, FieldRow
from .response import Response

#: A limit is sought only where the values at 10^±n, for these n, agree to six digits.
_FAR_POWERS = (150, 300)
#: For one call into sympy, which may never return on a ratio of Bessel's functions.
_STEPS = 3_000_000


def _cancelled(rational: Any) -> Any:
    reduced = within_steps(_STEPS, lambda: sympy.cancel(rational))
    return rational if reduced is None else reduced


class _Parts(NamedTuple):
    constant: Any
    residue_at_zero: Any
    rest: Any


class ExpressionResponse(Response):
    is_proved_stieltjes = False

    def __init__(self, expression: Any) -> None:
        if isinstance(expression, sympy.Lambda):
            expression = expression.expr
        if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
            raise InputError(f"The model is a sympy {type(expression).__name__}; give one expression in s.")
        if len(expression.free_symbols) > 1:
            names = ", ".join(sorted(map(str, expression.free_symbols)))
            raise InputError(f"The expression has the symbols {names}; substitute numbers for all but s.")
        if undefined := sorted(call.name for call in expression.atoms(AppliedUndef)):
            raise InputError(f"The function {undefined[0]} is not defined; write out its formula.")
        self.description = text_of(expression)
        self._s = sympy.Dummy("s")
        exact = {number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}
        self._whole = expression.xreplace(exact | dict.fromkeys(expression.free_symbols, self._s))
        #: A search for the size covers the band with the same boxes for every kernel.
        self._boxes: dict[tuple[Any, ...], acb] = {}

    def has_a_ball_form(self, band: Band) -> bool:
        try:
            with working_bits(64):
                enclose(self._whole, {self._s: on_axis(band.high)})
        except NoBallFormError:
            return False
        return True

    def as_callable(self) -> Callable[[Any], Any]:
        # Numbers go in as arguments, since generated code cannot hold a very long one.
        long = long_numbers(self._whole)
        names = {number: sympy.Dummy() for number in long}
        unknown = InputError(f"mpmath cannot evaluate {self.description}; rewrite it, or give a callable.")
        try:
            function = sympy.lambdify([self._s, *names.values()], self._whole.xreplace(names), "mpmath")
        except (NotImplementedError, ValueError) as error:
            raise unknown from error

        def evaluate(s: Any) -> Any:
            try:
                return function(s, *(s.context.mpf(number.p) / number.q for number in long))
            except NameError as error:
                raise unknown from error

        return evaluate

    @cached_property
    def _parts(self) -> _Parts:
        """The bound holds for any split, so a wrong limit is safe."""
        s = self._s
        constant, residue = self._positive_limit(self._whole, sympy.oo), self._positive_limit(s * self._whole, 0)
        rest = self._whole - constant - residue / s
        if (constant or residue) and rest.is_rational_function(s):
            rest = _cancelled(rest)
        return _Parts(0, 0, self._whole) if rest == 0 else _Parts(constant, residue, rest)

    def _limit(self, expression: Any, point: Any) -> Any:
        """By sympy, which may be wrong; NaN if it gives none."""
        try:
            limit = within_steps(_STEPS, lambda: sympy.limit(expression, self._s, point))
        except (NotImplementedError, sympy.PoleError, ValueError, TypeError, RecursionError):
            return sympy.nan
        return sympy.nan if limit is None else limit

    def _positive_limit(self, expression: Any, point: Any) -> Any:
        """Or 0. It is a short fraction if the values show one, and else sympy's if the values agree with that."""
        with working_bits(4096):
            near, far = (enclose(expression, {self._s: acb(10) ** (n if point else -n)}) for n in _FAR_POWERS)
            if not (far.real > 0 and abs(near / far - 1) < 1e-6):
                return 0
            if 1e-20 < far.real < 1e20:
                short = as_fraction(rounded(far.real, 200)).limit_denominator(10**20)
                if short and abs(far * short.denominator / short.numerator - 1) < 1e-100:
                    return sympy.Rational(short)
        limit = self._limit(expression, point)
        try:
            with working_bits(64):
                return limit if limit.is_positive and abs(enclose(limit, {}) / far - 1) < 1e-6 else 0
        except NoBallFormError:
            return 0

    def known_parts(self) -> tuple[arb, arb]:
        return to_ball(self._parts.constant).real, to_ball(self._parts.residue_at_zero).real

    def knows_its_loss(self) -> bool:
        rest = self._parts.rest
        with working_bits(4096):
            near, far = (enclose(rest, {self._s: acb(10) ** n}) for n in _FAR_POWERS)
            # A Stieltjes function falls towards its limit, which is then far too small to move a bound.
            if abs(far) < abs(near) * 1e-30:
                return True
        return bool(rest != 0 and abs(far) < abs(near) and self._limit(rest, sympy.oo) == 0)

    def remainder(self, s: acb) -> acb:
        return enclose(self._parts.rest, {self._s: s})

    @cached_property
    def _for_wide_balls(self) -> Any:
        return for_wide_balls(self._parts.rest, self._s)

    def analytic_remainder(self, s: acb) -> acb:
        box = tuple(number.man_exp() for part in (s.real, s.imag) for number in (part.mid(), part.rad()))
        if box not in self._boxes:
            try:
                self._boxes[box] = enclose(self._for_wide_balls, {self._s: s}, analytic=True)
            except NoBallFormError:
                return super().analytic_remainder(s)
        return self._boxes[box]

    @cached_property
    def _for_zero(self) -> Any:
        return with_zeros_factored_out(self._parts.rest, self._s)

    def remainder_round_zero(self, s: acb) -> acb:
        return enclose(self._for_zero, {self._s: s})

    @cached_property
    def _limits(self) -> tuple[Any, Any]:
        rest = self._parts.rest
        wanted = (rest, 0), (self._s * rest, sympy.oo)
        limits = self._positive_limit(*wanted[0]), self._positive_limit(*wanted[1])
        if not all(limits):
            guesses = (limit or self._limit(*pair) for limit, pair in zip(limits, wanted, strict=True))
            formula, static, mass = map(text_of, (rest.subs(self._s, sympy.Symbol("s")), *guesses))
            raise InputError(
                f"For f = {formula}, f(0) is {static} and s·f(s) tends to {mass}; "
                "both must be finite and positive to be matched. Leave match_limits out."
            )
        return limits

    def static_and_mass(self) -> tuple[arb, arb]:
        return to_ball(self._limits[0]).real, to_ball(self._limits[1]).real

    def field_rows(self, omega: Sequence[fmpq]) -> list[FieldRow] | None:
        if not self._parts.rest.is_rational_function(self._s):
            return None
        reduced = _cancelled(self._parts.rest)
        nodes = [sympy.Rational(int(node.p), int(node.q)) for node in omega]
        return field_rows([(node, reduced.subs(self._s, -sympy.I * node)) for node in nodes])
