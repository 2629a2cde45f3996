"""From a formula to its proof or counter-example, its measure and its series. It knows no paper and no medium.

Start with `deriving`. A `search` through `forms`, led by `numbers`, proposes a proof from the `rules` and `atoms`; only
`replay` accepts one. A `refutation` is a point in balls. The `measure` comes from `poles` and from `boundary` values,
and counts once `rebuilding` bears it out.
"""

import sympy

#: The variable on the positive axis. A formula in it stands for its analytic continuation from there.
X = sympy.Symbol("s", positive=True)


class StuckError(Exception):
    """No method applies. The message says where, as the end of a sentence."""


#: sympy has many ways to give up on a formula. Each leaves a question open, and is no fault of the user's.
GIVING_UP = sympy.BasePolynomialError, ArithmeticError, NotImplementedError, RecursionError, TypeError, ValueError
