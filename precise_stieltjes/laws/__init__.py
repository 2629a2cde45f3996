"""Does an interpolator obey the paper's theorems, does a fitter keep its promises, and has either got worse?

`check_method` and `parametrize_with_laws` run the laws, and `problems` is the hypothesis strategy that feeds them.

In the source, start at `theorems`, or in `fitters/`. An `examination` gives each law its problems, `slips` explains a
failure, the `ladder` follows a method as it grows, and a `baseline` remembers a run.
"""

from .problem import Problem
from .results import Report
from .running import check_method, parametrize_with_laws
from .strategies import problems

__all__ = ["Problem", "Report", "check_method", "parametrize_with_laws", "problems"]
