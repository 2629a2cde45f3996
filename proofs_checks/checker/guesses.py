"""sympy 1.14 takes 100/(n + l) − 1 to be positive, and drops an `Abs` or a root of a square on that ground.

That happens as an expression is built, before any check can see it. The private function at fault bounds a quotient by
its value at the least n and l. So it is kept to polynomials, which can only make sympy simplify less.
"""

from typing import Any

from sympy.core import exprtools
from sympy.core.cache import clear_cache


def stop_sympys_wrong_guess() -> None:
    guess = getattr(exprtools, "_monotonic_sign", None)
    if guess is None:
        return

    def of_polynomials(expression: Any) -> Any:
        return guess(expression) if expression.is_polynomial() else None

    exprtools._monotonic_sign = of_polynomials
    clear_cache()
