"""That one equation follows from others, for scalars or for matrices of any size.

The certificate is a sum of multiples of the premises. Symbolically it is expanded with each matrix a letter that does
not commute; numerically the letters become random matrices of whole numbers.
"""

import random
from collections.abc import Sequence
from functools import reduce
from operator import add, mul
from typing import NamedTuple

import sympy
from sympy import Adjoint, Identity, MatAdd, MatMul, MatPow, MatrixSymbol

from . import Expr
from .algebra import is_regular
from .samples import sample_points

_TRIAL_SIZE = 3


class Use(NamedTuple):
    """left · (the premise's left side − its right side) · right."""

    left: Expr
    premise: Expr
    right: Expr = 1


def _gap(equation: Expr) -> Expr:
    return equation.lhs - equation.rhs


def remainder(conclusion: Expr, uses: Sequence[Use]) -> Expr:
    """What the premises leave of the conclusion. sympy refuses it if the shapes do not fit."""
    return reduce(add, (-(use.left * _gap(use.premise) * use.right) for use in uses), _gap(conclusion))


def _in_letters(expression: Expr) -> Expr:
    if not expression.is_Matrix:
        return expression
    if expression.is_ZeroMatrix or isinstance(expression, Identity):
        return sympy.S.Zero if expression.is_ZeroMatrix else sympy.S.One
    if isinstance(expression, MatAdd | MatMul):
        return reduce(add if isinstance(expression, MatAdd) else mul, map(_in_letters, expression.args))
    if isinstance(expression, MatPow) and expression.exp.is_positive:
        return _in_letters(expression.base) ** expression.exp
    if isinstance(expression.arg if isinstance(expression, Adjoint) else expression, MatrixSymbol):
        return sympy.Symbol(str(expression), commutative=False)
    raise ValueError(f"{expression} is no sum of products of matrices and their adjoints")


def expands_to_zero(expression: Expr, uses: Sequence[Use]) -> bool:
    """A multiplier that may divide by zero proves nothing."""
    factors = [sympy.sympify(factor) for use in uses for factor in (use.left, use.right)]
    are_finite = all(is_regular(_in_letters(factor), {}) for factor in factors)
    return are_finite and bool(sympy.expand(sympy.numer(sympy.together(_in_letters(expression)))) == 0)


def vanishes_on_a_trial(expression: Expr) -> bool:
    generator = random.Random(1311)
    matrices = sorted(expression.atoms(MatrixSymbol), key=str)
    sizes = {size: _TRIAL_SIZE for matrix in matrices for size in matrix.shape if size.is_Symbol}
    scalars = [symbol for symbol in expression.free_symbols if symbol.is_Symbol and symbol not in sizes]
    point = sample_points(scalars)[0]

    def entry(*_: int) -> Expr:
        return generator.randint(-9, 9) + sympy.I * generator.randint(-9, 9)

    values = {matrix: sympy.Matrix(*(size.subs(sizes) for size in matrix.shape), entry) for matrix in matrices}

    def value(part: Expr) -> Expr:
        if not part.is_Matrix:
            return part.subs(point)
        if part.is_ZeroMatrix or isinstance(part, Identity):
            return part.subs(sizes).as_explicit()
        if isinstance(part, MatAdd | MatMul):
            return reduce(add if isinstance(part, MatAdd) else mul, map(value, part.args)).expand()
        if isinstance(part, MatPow):
            return value(part.base) ** part.exp
        return values[part.arg].H if isinstance(part, Adjoint) else values[part]

    result = value(expression)
    return all(sympy.simplify(number) == 0 for number in (result if result.is_Matrix else [result]))
