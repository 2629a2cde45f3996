"""Why the kernels are passive and converge, for every number M of nodes. The paper cites this; here it is proved.

`stieltjes` has the inequalities for one function, `interpolant` and `convergence` the theory of its interpolants, and
`pivots` the test by which the library certifies them. `special_cases` has those that Coq proves whole, and `tensors`
those of an anisotropic medium. Importing a module enters its claims.
"""

from importlib import import_module

for _name in ("stieltjes", "interpolant", "convergence", "pivots", "special_cases", "tensors"):
    import_module(f"{__name__}.{_name}")
