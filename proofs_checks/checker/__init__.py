"""Is this statement true? Two routes answer, and share no step.

The symbolic route is `algebra`, `signs`, `closed_forms` and `limits`; the numerical one is `evaluation` and
`estimates`, at the points of `samples`. `comparison` lays one beside the other: start there. `certificates` checks that
one equation follows from others.
"""

from typing import Any, TypeAlias

from .guesses import stop_sympys_wrong_guess

#: A sympy expression.
Expr: TypeAlias = Any

stop_sympys_wrong_guess()
