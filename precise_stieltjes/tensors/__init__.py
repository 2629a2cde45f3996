"""Which passive kernel serves a whole tensor?

Start with `fitting`. It checks the `samples`, takes a first set of `terms` from a `pencil` or from `least_squares`,
makes them fewer, and returns a `kernel` with its error over all `directions`. It computes in float64.
"""
