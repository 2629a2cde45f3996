"""Why the kernels are passive and converge, for every number M of nodes. The paper cites this; here it is proved.

`stieltjes` has the inequalities for one function, `interpolant` and `convergence` the theory of its interpolants, and
`multipoint` that for any nodes. `fraction`, `pivots` and `endings` have the test by which the library certifies them.
`special_cases` has those for JKD and for finite sums, and `tensors` those of an anisotropic medium. `sectors` and
`atoms` have the rules of `derive`. Importing a module enters its claims. One that Coq proves needs only cross-checks.
"""

from importlib import import_module

_OF_INTERPOLANTS = "stieltjes", "interpolant", "multipoint", "convergence"

for _name in (*_OF_INTERPOLANTS, "fraction", "pivots", "endings", "special_cases", "tensors", "sectors", "atoms"):
    import_module(f"{__name__}.{_name}")
