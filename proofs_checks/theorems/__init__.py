"""Why the kernels are passive and converge, for every number M of nodes. The paper cites this; here it is proved.

`stieltjes` has the inequalities for one function, `interpolant` and `convergence` the theory of its interpolants, and
`multipoint` that for any nodes. `fraction`, `pivots` and `endings` have the test by which the library certifies them.
`special_cases` has those that Coq proves whole. Importing a module enters its claims.
"""

from importlib import import_module

_MODULES = "stieltjes", "interpolant", "multipoint", "convergence", "fraction", "pivots", "endings", "special_cases"

for _name in _MODULES:
    import_module(f"{__name__}.{_name}")
