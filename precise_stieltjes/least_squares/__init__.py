"""Which positive measure comes nearest to these samples? This folder computes in float64.

Start with `passive_fit`. It minimises the `misfit` by `optimum`, weighs the result against the `noise`, and drops the
poles that it can spare by `reduction`. `float_samples` leads into float64, and back to a kernel's units.
"""
