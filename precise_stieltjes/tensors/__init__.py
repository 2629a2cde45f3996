"""Which passive kernel serves a whole tensor?

Start with `fitting`. It checks the `samples`, takes a first set of `terms` from a `pencil` or from `least_squares`,
makes them fewer by `reduction`, and returns a `kernel` with its error over all `directions`. It computes in float64.

Each entry's misfit, the rule for the noise, the units, the evidence and the certificate are those of the scalar fit.
"""
