"""Does an implementation of the paper's interpolation obey its theorems?

`check_method` and `parametrize_with_laws` run the laws, and `problems` is the hypothesis strategy that feeds them.
Start reading at `theorems`. A `trial` calls the method, `search` looks for counter-examples, and `slips` explains them.
"""

from .running import check_method, parametrize_with_laws
from .strategies import problems

__all__ = ["check_method", "parametrize_with_laws", "problems"]
