"""A formula's values at many points at once, in balls; and the sectors that those values allow."""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import product
from operator import add, mul

import sympy
from flint import acb

from precise_stieltjes.arithmetic.precision import working_bits
from precise_stieltjes.arithmetic.symbolic import NAN, NoBallFormError, enclose

from ..checker import Expr
from ..checker.evaluation import evaluate
from ..checker.samples import Point
from . import X
from .sectors import Sector

_RADII = 1e-5, 3e-3, 0.07, 0.37, 1.1, 3.1, 13, 310, 1e5
_ANGLES = 0.4 * math.pi, 0.985 * math.pi
_SLACK = 1e-9


class Values:
    """For one set of parameters. Each subexpression is computed once."""

    def __init__(self, parameters: Point, variable: Expr, points: Sequence[acb], bits: int) -> None:
        self._parameters = {symbol: evaluate(value, {}, bits).ball for symbol, value in parameters.items()}
        self._variable, self._bits, self._count = variable, bits, len(points)
        self._known = {variable: list(points)}

    def of(self, formula: Expr) -> list[acb]:
        with working_bits(self._bits):
            return self._of(formula)

    def _of(self, formula: Expr) -> list[acb]:
        if formula not in self._known:
            self._known[formula] = self._computed(formula)
        return self._known[formula]

    def _computed(self, formula: Expr) -> list[acb]:
        if not formula.has(self._variable):
            return [evaluate(formula, self._parameters, self._bits).ball] * self._count
        if not (formula.is_Add or formula.is_Mul or formula.is_Pow or formula.is_Function) or formula.is_Piecewise:
            return [NAN] * self._count
        rows = zip(*map(self._of, formula.args), strict=True)
        if formula.is_Add or formula.is_Mul:
            operation = add if formula.is_Add else mul
            return [reduce(operation, row) for row in rows]
        if formula.is_Pow:
            return [base**exponent for base, exponent in rows]
        givens = [dict(zip(formula.args, row, strict=True)) for row in rows]
        try:
            return [enclose(formula, given) for given in givens]
        except NoBallFormError:
            return [evaluate(formula, given, self._bits).ball for given in givens]


class Guide:
    """It only spares the search what is hopeless; no verdict rests on it."""

    def __init__(self, parameters: Sequence[Point], *, is_lenient: bool = False) -> None:
        places = list(product(_RADII, _ANGLES))
        points = [acb(radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in places]
        self._angles, self._is_lenient = [angle for _, angle in places], is_lenient
        self._above = [Values(each, X, points, 160) for each in parameters]
        self._on_the_axis = [Values(each, X, [acb(0.7), acb(19)], 160) for each in parameters]

    def allows(self, formula: Expr, sector: Sector) -> bool:
        """For all its parameters; or, if it is lenient, for some."""
        verdicts = (self._allows(values, formula, sector) for values in self._above)
        return any(verdicts) if self._is_lenient else all(verdicts)

    def _allows(self, values: Values, formula: Expr, sector: Sector) -> bool:
        low, high = (float(values.of(end)[0].real) for end in sector[:2])
        for value, angle in zip(values.of(formula), self._angles, strict=True):
            past_the_low_end = (float(value.mid().arg()) - low * angle + _SLACK) % math.tau
            if past_the_low_end > (high - low) * angle + 2 * _SLACK and value.rel_accuracy_bits() > 50:
                return False
        return True

    def is_negative(self, formula: Expr) -> bool:
        return all(values.of(formula)[0].real < 0 for values in self._on_the_axis)

    def size(self, number: Expr) -> float:
        return float(self._on_the_axis[0].of(sympy.S(number))[0].real)

    def tells_apart(self, left: Expr, right: Expr) -> bool:
        gaps = (gap for values in self._on_the_axis for gap in map(acb.__sub__, values.of(left), values.of(right)))
        return any(gap.is_finite() and not gap.contains(0) for gap in gaps)
